"""A study's detection limit from blanks alone, after Grubbs' test. The EPA and TNI figures never see that test."""

import numpy as np

from compliance.base.compare import Flags, above
from compliance.base.wording import plain
from compliance.facts.check import counts
from compliance.facts.sheet import FactColumn, Facts
from compliance.limits import blanks, grouped
from compliance.studies.procedure import Procedure
from compliance.studies.studies import Studies


def blank_dl_facts(studies: Studies, procedure: Procedure) -> Facts:
    rows, study, size = studies.rows, studies.rows.study, studies.size
    kept, outlier = studies.blanks, np.zeros(len(rows), bool)
    outlier[kept] = blanks.grubbs_outliers(
        study[kept], studies.value[kept], size, procedure.grubbs_significance, procedure.grubbs_most_share
    )
    used = kept & ~outlier
    found = blanks.estimates(study[used], studies.value[used], size, procedure.confidence, procedure.percentile_from)
    dl = studies.limit("mdl")
    low, high = blanks.chi_square_interval(dl, found.n - 1, procedure.change_confidence)
    censored = kept & ~studies.numeric
    censored[censored] = above(studies.converted("less_than")[censored], dl[study[censored]])
    too_few = FactColumn.text(np.where(found.n < 2, 0, -1), ["blanks"])
    return {
        "first_blank": studies.first_day(kept),
        "last_blank": grouped.highest(study[kept], rows.day[kept], size),
        "undated_blanks": studies.count(kept & np.isnan(rows.day)),
        "blanks_censored_above_dl": studies.count(censored),
        "grubbs_removed": studies.count(outlier),
        "grubbs_outliers": _listed_rows(studies, outlier),
        "dlblk_n": found.n,
        "dlblk_percentile": FactColumn(found.percentile, lacks=too_few),
        "dlblk_st": FactColumn(found.st, lacks=too_few),
        "dlblk_mean_st": FactColumn(found.mean_st, lacks=too_few),
        "dlblk_interval_low": FactColumn(low, lacks=too_few),
        "dlblk_interval_high": FactColumn(high, lacks=too_few),
        "rows:grubbs_outliers": lambda: counts.row_set(studies, study, outlier),
    }


def _listed_rows(studies: Studies, wanted: Flags) -> FactColumn:
    """Each study's wanted results, with where to find them."""
    places = studies.rows.place[wanted]
    files, numbers = (studies.rows.table[field].iloc[places].tolist() for field in ("file", "row"))
    texts: list[list[str]] = [[] for _ in range(studies.size)]
    for study, value, file, number in zip(
        studies.rows.study[wanted].tolist(), studies.value[wanted].tolist(), files, numbers, strict=True
    ):
        texts[study].append(f"{plain(value)} ({file}, row {number})")
    return FactColumn.of_texts(["; ".join(parts) for parts in texts])
