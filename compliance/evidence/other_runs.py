"""Draws the evidence of `estimate`, `pql` and `qualify`. Each holds its rows whole, in whatever columns they have."""

from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from compliance.assessment.estimates import Estimates
from compliance.assessment.qualify.model import NOT_SELECTED, Qualified
from compliance.assessment.run import Run
from compliance.base.compare import Flags
from compliance.evidence import layout
from compliance.evidence.attachment import Attachment
from compliance.evidence.bundle import bundle, side_tables
from compliance.evidence.typed_csv import KINDS, TEXT, WHOLE, Columns, kind_names, to_csv
from compliance.intake.tables import Intake

# These describe the files that were read, and not what follows from the rows.
_ABOUT_THE_READING = ("format_version", "product_version", "narrowed_to", "notices", "inputs", "rows")


def run_results(document: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in document.items() if key not in _ABOUT_THE_READING}


def run_evidence(run: Run, document: dict[str, Any], day: date) -> list[Attachment]:
    """`document` is the run's JSON."""
    wanted = (run.rows["study"] >= 0).to_numpy()
    if isinstance(run, Estimates):
        rows, beside, command = run.intake.results.rows[wanted], _beside(run.intake), "estimate"
    else:
        rows, beside, command = run.rows[wanted].drop(columns=["study", "use"]), [], "pql"
    left_out = run.rows["use"][~wanted].value_counts(sort=False)
    return bundle(
        [_whole(rows), *beside],
        run.lab_file,
        [verdict.ruleset for verdict in run.verdicts],
        run_results(document),
        run.sources,
        command=command,
        as_of=day,
        narrowed_to={"methods": list(run.methods), "analytes": list(run.analytes)},
        rows_not_embedded={str(use): int(count) for use, count in left_out.items() if count},
        columns=kind_names(rows),
    )


def batch_evidence(result: Qualified, day: date) -> list[Attachment]:
    """Samples that were not asked for stay out. QC does not, since one analyte's can bear on another's results.

    In a review so can another sample, by filling the batch or as a rerun, so there every row is kept.
    """
    table, chosen = result.intake.results.rows, result.outcome != NOT_SELECTED
    wanted = chosen | (table["sample_type"] != "sample").to_numpy() | (result.review is not None)
    assigned = assignments(result, wanted)
    about = "Each row's remark, value and codes"
    return bundle(
        [
            _whole(table[wanted]),
            *_beside(result.intake),
            Attachment(layout.ASSIGNED, to_csv(assigned, assignment_columns(assigned)), about),
        ],
        result.intake.lab_file,
        [result.scheme],
        batch_results(result),
        result.intake.sources,
        command="qualify",
        as_of=day,
        narrowed_to={f"{key}s": _narrowed(table[key], chosen) for key in ("method", "analyte")},
        rows_not_embedded={} if wanted.all() else {"not_selected": int((~wanted).sum())},
        choices={} if result.verdict is None else {"audit": "yes"},
        columns=kind_names(table),
    )


def assignments(result: Qualified, wanted: Flags | slice = slice(None)) -> pd.DataFrame:
    added = {name: pd.array(column.cells(), dtype="str") for name, column in result.added.items()}
    return result.intake.results.rows[["file", "row"]].assign(**added)[wanted]


def assignment_columns(assigned: pd.DataFrame) -> Columns:
    return dict.fromkeys(map(str, assigned.columns), TEXT) | {"row": WHOLE}


def batch_results(result: Qualified) -> dict[str, Any]:
    counts = {outcome: count for outcome, count in result.counts.items() if outcome != "not_selected"}
    review = {"review": result.review.counts} if result.review else {}
    return {"rows": counts, "codes": result.code_counts, "audit": result.audit_counts, **review}


def _narrowed(names: pd.Series, chosen: Flags) -> list[str]:
    """The names that pick the chosen rows again, as the rows spell them. None stands for all."""
    kept = sorted(names[chosen].unique())
    return [] if "" in kept or np.all(names.isin(kept)) else kept


def _whole(rows: pd.DataFrame) -> Attachment:
    columns = {name: KINDS[kind] for name, kind in kind_names(rows).items()}
    return Attachment(layout.ROWS, to_csv(rows, columns), "The rows as they were read")


def _beside(intake: Intake) -> list[Attachment]:
    return list(side_tables(intake.limits.rows if intake.limits else None, intake.lab.events, intake.results.unplaced))
