"""Each method of the limits table, and its limits that match no result."""

import numpy as np

from compliance.base.compare import Flags
from compliance.base.wording import listed
from compliance.facts.check.study import needing_no_mdl
from compliance.facts.sheet import FactColumn, Facts, RowSet
from compliance.intake.tables import STUDY_KEYS
from compliance.studies.procedure import Procedure
from compliance.studies.studies import Studies

_NAMES_SHOWN = 12


def listed_method_facts(studies: Studies, wanted: Flags, procedure: Procedure) -> tuple[int, Facts]:
    """`wanted` marks the limits rows that the run was not narrowed away from."""
    table = studies.history.table
    latest: dict[tuple[str, ...], tuple[int, str]] = {}
    if table is not None:
        order = table["effective_from"].reset_index(drop=True).sort_values(na_position="first").index.to_numpy()
        order = order[wanted[order]]
        columns = [table[key].iloc[order].tolist() for key in ("instrument", *STUDY_KEYS, "basis")]
        latest = {tuple(key): (row, basis) for row, *key, basis in zip(order.tolist(), *columns, strict=True)}
    exempt = needing_no_mdl((key[-1] for key in latest), procedure)
    unmatched: dict[str, dict[int, str]] = {}
    for (instrument, method, *_, analyte), (row, basis) in sorted(latest.items(), key=lambda item: item[0][1:]):
        if basis != "exempt" and analyte not in exempt:
            name = f"{analyte} on {instrument}" if instrument else analyte
            unmatched.setdefault(method, {}).update({} if studies.history.matched[row] else {row: name})
    analytes = [sorted(set(rows.values()), key=str.casefold) for rows in unmatched.values()]
    pairs = np.array([(item, row) for item, rows in enumerate(unmatched.values()) for row in rows], np.int64)
    return len(unmatched), {
        "method": FactColumn.of_texts(list(unmatched)),
        "limits_without_results": np.array([len(rows) for rows in unmatched.values()]),
        "analytes_without_results": FactColumn.of_texts([listed(names, most=_NAMES_SHOWN) for names in analytes]),
        "rows:unmatched_limits": lambda: RowSet(pairs.ravel()[::2], pairs.ravel()[1::2], "limits"),
    }
