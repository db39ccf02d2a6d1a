"""A study's names, limits, design and records."""

from collections.abc import Iterable

import numpy as np

from compliance.base import substances
from compliance.base.compare import Flags
from compliance.base.wording import listed, name_key
from compliance.facts.check import counts
from compliance.facts.sheet import FactColumn, Facts, FactValue, RowSet
from compliance.intake.tables import STUDY_KEYS
from compliance.limits import grouped
from compliance.studies.levels import SpikeSeries
from compliance.studies.procedure import Procedure
from compliance.studies.quarters import Quarters
from compliance.studies.studies import Studies

_REASONS_SHOWN = 3


def exempt(studies: Studies, procedure: Procedure) -> Flags:
    analytes = studies.names.texts("analyte")
    without = needing_no_mdl(analytes, procedure)
    found = np.array([analyte in without for analyte in analytes], bool) | (studies.basis == "exempt")
    if procedure.revised_history:
        # A surrogate or internal standard is no analyte, unless the lab treats it as one.
        standards = {name for name in set(analytes) if substances.kind_of(name) in substances.STANDARDS}
        if standards:
            found |= np.array([analyte in standards for analyte in analytes], bool) & ~has_spike_or_limits(studies)
    return found


def needing_no_mdl(analytes: Iterable[str], procedure: Procedure) -> set[str]:
    """Those that the ruleset lists, or that the table of substances knows as tests with no MDL."""
    listed_names = {name_key(name) for name in procedure.exempt_analytes}
    return {
        name
        for name in set(analytes)
        if name_key(name) in listed_names or (procedure.revised_history and substances.kind_of(name) == "no_mdl")
    }


def has_spike_or_limits(studies: Studies) -> Flags:
    """The lab has shown that it means the study to have an MDL."""
    spiked = studies.count(studies.rows.is_spike | studies.rows.is_multilevel) > 0
    return spiked | (grouped.count(studies.history.study, studies.size) > 0)


def identity_facts(studies: Studies, procedure: Procedure) -> Facts:
    since, limit, in_force = studies.ongoing_since, studies.limit, studies.in_force
    with_limits = np.flatnonzero(in_force >= 0)
    mdl_since = np.append(studies.history.start, np.nan)[in_force]
    return {
        **{key: FactColumn.of_texts(studies.names.texts(key)) for key in STUDY_KEYS},
        "units": FactColumn.of_texts(studies.units),
        "as_of": studies.until,
        "window_start": studies.keeping.window_start,
        "stage": FactColumn.text(~np.isnan(since), ["initial", "ongoing"]),
        "ongoing_since": np.where(np.isfinite(since), since, np.nan),
        "basis": FactColumn.of_texts(studies.basis.tolist()),
        "exempt": exempt(studies, procedure),
        "limits_given": studies.intake.limits is not None,
        "has_limits": in_force >= 0,
        "effective_from": limit("effective_from"),
        "last_verified": studies.last_verified,
        "verification_stated": studies.verified.stated,
        "lists_verifications": ~np.isnan(studies.verified.listed_from),
        "mdl_in_force": limit("mdl"),
        "mdl_s_in_force": limit("mdl_s"),
        **{field: limit(field) for field in ("loq", "low_cal", "recovery_low", "recovery_high", "regulatory_limit")},
        "single_point_cal": limit("single_point_cal") == 1,
        "reports_below_loq": limit("reports_below_loq") != 0,
        "info_rich": limit("info_rich") == 1,
        "report_code": FactColumn.of_texts(studies.history.texts("report_code")[in_force].tolist()),
        "method_changed": studies.events.method_changed,
        "mdl_predates_method_change": mdl_since < studies.events.method_changed,
        "rows:limits": lambda: RowSet(with_limits, studies.history.row[in_force[with_limits]], "limits"),
    }


def _series_facts(studies: Studies, series: SpikeSeries, spike: str) -> dict[str, FactValue]:
    rows, study = studies.rows, studies.rows.study
    numeric = series.at_level & studies.numeric
    failed, withheld = series.at_level & studies.lost, series.at_level & studies.unquantified
    stray = series.other_level & (rows.day > series.first_day[study])
    no_date = np.isnan(rows.day)
    level_undated = (studies.count(series.at_level & no_date) > 0)[study]
    unordered = series.other_level & ~stray & (level_undated | (no_date & np.isfinite(series.first_day)[study]))
    recovery = grouped.spread(study[numeric], studies.recovery[numeric], studies.size)
    unplaced, lost = series.unplaced, series.unplaced & ~studies.detected

    def at_least(count: FactColumn, might_count: Flags, needs_number: bool = True) -> FactColumn:
        unseen = studies.count(withheld & needs_number)
        return counts.widened(count, {"spike_level": studies.count(might_count), "as-measured": unseen})

    design = counts.design(studies, study, numeric, studies.size)
    undated = studies.count(failed & studies.may_be_verifying)
    initial = FactColumn(studies.count(failed & ~studies.verifying) - undated)
    sets = {
        f"{spike}s": series.at_level,
        f"failed_{spike}s": failed,
        f"failed_initial_{spike}s": failed & ~studies.verifying,
        f"stray_{spike}s": stray,
    }
    return {
        f"{spike}_level": series.level,
        f"{spike}_mean_recovery": recovery.mean,
        f"{spike}_sd_recovery": recovery.sd,
        f"n_{spike}_results": studies.count(numeric),
        **{f"{spike}_{name}": at_least(count, unplaced & studies.numeric) for name, count in design.items()},
        f"{spike}s": at_least(FactColumn(studies.count(series.at_level)), unplaced, needs_number=False),
        f"failed_{spike}s": at_least(FactColumn(studies.count(failed)), lost),
        f"failed_initial_{spike}s": counts.widened(
            initial,
            {
                "analysis_date": undated,
                "spike_level": studies.count(lost & ~studies.verifying),
                "as-measured": studies.count(withheld & ~studies.verifying),
            },
        ),
        f"stray_{spike}s": counts.widened(
            FactColumn(studies.count(stray)), {"analysis_date": studies.count(unordered)}
        ),
        f"{spike}s_at_other_levels": studies.count(series.other_level),
        **{f"rows:{name}": lambda w=wanted: counts.row_set(studies, study, w) for name, wanted in sets.items()},
    }


def design_facts(studies: Studies) -> Facts:
    rows, study = studies.rows, studies.rows.study
    qc = studies.kept & (rows.is_spike | rows.is_blank)
    dl = _series_facts(studies, studies.dl_spikes, "spike")
    if studies.loq_spikes is studies.dl_spikes:
        loq = {name.replace("spike", "loq_spike"): fact for name, fact in dl.items()}
    else:
        loq = _series_facts(studies, studies.loq_spikes, "loq_spike")
    blanks = counts.design(studies, study, studies.blanks, studies.size)
    return {
        **dl,
        **loq,
        **{f"blank_{name}": count for name, count in blanks.items()},
        "separate_loq_spikes": studies.has_loq_series,
        "n_samples": studies.count(studies.samples),
        "qc_since_ongoing": studies.count(qc & studies.verifying),
        "rows:blanks": lambda: counts.row_set(studies, study, studies.blanks),
    }


def record_facts(studies: Studies) -> Facts:
    rows, study, keeping = studies.rows, studies.rows.study, studies.keeping
    spikes = studies.dl_spikes.kept | studies.loq_spikes.kept
    # The limits table can stand for a spike's level, units and technology. What its neighbours have cannot.
    level_listed = studies.dl_spikes.at_level & ~np.isnan(studies.limit("spike_level"))[study]
    units_listed = (studies.history.texts("units")[studies.in_force] != "")[study]
    technology_listed = (studies.history.texts("technology")[studies.in_force] != "")[study]
    empty = {
        "method": rows.having("method", ""),
        "preparation method": rows.having("prep_method", ""),
        "preparation date": np.isnan(rows.prep_day),
        "analysis date": np.isnan(rows.day),
        "batch": rows.batch < 0,
        "instrument": rows.instrument < 0,
        "matrix": rows.having("matrix", ""),
        "technology": rows.having("technology", "") & ~technology_listed,
        "spiking level": ~(studies.own_level > 0) & ~level_listed & (studies.basis != "native")[study],
        "units": rows.having("units", "") & ~units_listed,
    }
    incomplete = spikes & np.logical_or.reduce(list(empty.values()))
    lacking = np.array([studies.count(spikes & missing) > 0 for missing in empty.values()]).T.tolist()
    measured = studies.dl_spikes.kept & (studies.basis == "native")[study]
    signal = grouped.spread(study[measured], rows.numbers("signal_to_noise")[measured], studies.size)
    qc = studies.kept & studies.usable_qc
    sets = {
        "undocumented_exclusions": qc & keeping.marked_as("no_reason"),
        "statistical_exclusions": qc & keeping.marked_as("not_a_failure"),
        "unclassed_exclusions": qc & keeping.marked_as("unclassed"),
        "incomplete_spikes": incomplete,
    }
    return {
        "unrecorded": FactColumn.of_texts(
            [listed([f for f, lacks in zip(empty, row, strict=True) if lacks]) for row in lacking]
        ),
        "unclassed_reasons": _reasons(studies, sets["unclassed_exclusions"]),
        "signal_to_noise": signal.mean,
        **{name: studies.count(wanted) for name, wanted in sets.items()},
        **{f"rows:{name}": lambda w=wanted: counts.row_set(studies, study, w) for name, wanted in sets.items()},
    }


def _reasons(studies: Studies, wanted: Flags) -> FactColumn:
    rows, labels = studies.rows, studies.rows.labels("exclusion_reason")
    texts: list[set[str]] = [set() for _ in range(studies.size)]
    for study, code in zip(rows.study[wanted].tolist(), rows.codes("exclusion_reason")[wanted].tolist(), strict=True):
        texts[study].add(f'"{labels[code]}"')
    return FactColumn.of_texts([listed(sorted(own), most=_REASONS_SHOWN) for own in texts])


def coverage_facts(studies: Studies, quarters: Quarters) -> Facts:
    first_mdl = np.where(np.isnan(studies.first_mdl_day), np.inf, studies.first_mdl_day)
    uncovered = quarters.end < first_mdl[quarters.study]
    return {
        "first_mdl_date": np.where(np.isfinite(first_mdl), first_mdl, np.nan),
        "quarters_before_first_mdl": grouped.distinct(
            quarters.study[uncovered], np.unique(quarters.end[uncovered], return_inverse=True)[1], studies.size
        ),
    }
