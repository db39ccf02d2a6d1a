"""A study's computed MDL, today and at its last verification, and how its blanks stand to it."""

from dataclasses import dataclass

import numpy as np

from compliance.base import days
from compliance.base.compare import Flags, Floats, Ints, above, at_least, equal
from compliance.facts.check import counts
from compliance.facts.check.study import exempt
from compliance.facts.sheet import FactColumn, Facts
from compliance.limits import grouped, mdl
from compliance.studies.blank_options import blank_options
from compliance.studies.procedure import Procedure
from compliance.studies.studies import Studies

_TAKING = {"highest": ", taking the highest", "percentile": ", taking their 99th percentile"}
_BLANKS_USED = [
    which + _TAKING.get(basis, "") for which in ("all blanks", "the recent blanks") for basis in mdl.BLANK_BASES
]


@dataclass(frozen=True)
class Detection:
    spike_rows: Flags
    blank_rows: Flags
    spikes: mdl.SpikeLimit
    blanks: mdl.BlankLimit
    mdl: FactColumn
    only_recent: Flags  # for each study: older blanks were left out, as 4(e) allows


def detection(
    studies: Studies, procedure: Procedure, until: Floats | None = None, options: Ints | int = 0
) -> Detection:
    """From the kept rows, or from those analysed up to a day for each study.

    `options` says how each uses its blanks: a place among the ruleset's blank options, of which 0 is the lab's own.
    """
    rows, size = studies.rows, studies.size
    recent, percentile, interpolate, highest = np.array(blank_options(procedure))[np.broadcast_to(options, size)].T
    in_time = np.ones(len(rows), bool) if until is None else rows.day <= until[rows.study]
    spike_rows, every_blank = studies.dl_spikes.at_level & in_time, studies.blanks & in_time
    blank_rows, only_recent = every_blank, np.zeros(size, bool)
    if recent.any():
        blank_rows = _recent(studies, every_blank, studies.until if until is None else until, procedure)
        blank_rows |= every_blank & ~recent[rows.study]
        only_recent = studies.count(every_blank & ~blank_rows) > 0
    spikes = mdl.from_spikes(rows.study[spike_rows], studies.value[spike_rows], size, procedure.confidence)
    blanks = mdl.from_blanks(
        rows.study[blank_rows],
        studies.value[blank_rows],
        size,
        procedure.confidence,
        percentile_from=np.where(highest, np.inf, procedure.percentile_from),
        interpolate=interpolate,
        percentile_when_all_numeric=percentile,
    )
    greater = np.fmax(spikes.mdl, blanks.mdl)
    greater[exempt(studies, procedure) | (np.isnan(spikes.mdl) & (greater < 0))] = np.nan
    # Until the spikes give their figure, that of the blanks is only a floor.
    awaiting_spikes = np.isnan(spikes.mdl) & (studies.basis != "blank_only") & ~np.isnan(greater)
    limit = FactColumn(greater, np.where(awaiting_spikes, np.inf, greater))
    return Detection(spike_rows, blank_rows, spikes, blanks, limit, only_recent)


def _recent(studies: Studies, blanks: Flags, until: Floats, procedure: Procedure) -> Flags:
    """The last months' blanks or the latest few, whichever are more. Each set holds the other, so it is their union."""
    rows = studies.rows
    dated = np.flatnonzero(blanks & ~np.isnan(rows.day))[::-1]
    study = rows.study[dated]
    old = rows.day[dated] < days.add_months(until, -procedure.recent_blank_months)[study]
    old &= grouped.position(study) >= procedure.recent_blank_count
    recent = blanks.copy()
    recent[dated[old & studies.past_initial_study[study]]] = False
    return recent


def _exceedance(studies: Studies, found: Detection, limit: Floats) -> tuple[Flags, Floats, Floats]:
    """The blanks above a limit, their number and their percentage."""
    high = found.blank_rows.copy()
    high[high] = above(studies.value[high], limit[studies.rows.study[high]])
    count = np.where(np.isnan(limit), np.nan, studies.count(high))
    return high, count, 100 * count / np.where(found.blanks.n > 0, found.blanks.n, np.nan)


def _lacking(found: Detection, values: Floats) -> FactColumn:
    """A figure that needs blanks and a limit to set them against."""
    return FactColumn(values, lacks=FactColumn.text(np.where(found.blanks.n == 0, 0, -1), ["blanks"]))


def mdl_facts(studies: Studies, found: Detection, procedure: Procedure) -> Facts:
    spikes, blanks, study = found.spikes, found.blanks, studies.rows.study
    shown = np.where(exempt(studies, procedure), np.nan, 1)
    dl = np.where(np.isnan(studies.ongoing_since), found.mdl.exact, studies.limit("mdl"))
    above_mdl, n_above, percent_above = _exceedance(studies, found, studies.limit("mdl"))
    above_dl, n_above_dl, percent_above_dl = _exceedance(studies, found, dl)
    censored = found.blank_rows & (studies.rows.numbers("less_than") > 0)
    typed = studies.converted("less_than")[censored]
    censored[censored] = above(typed, np.nan_to_num(found.mdl.values)[study[censored]])
    blank_only = np.where(studies.basis == "blank_only", 0, -1)
    return {
        "n_spikes": spikes.spread.n,
        "spike_mean": spikes.spread.mean,
        "spike_sd": spikes.spread.sd,
        "spike_t": spikes.t,
        "mdl_s": spikes.mdl * shown,
        "n_blanks": blanks.n,
        "n_numeric_blanks": blanks.spread.n,
        "blank_mean": blanks.spread.mean,
        "blank_sd": blanks.spread.sd,
        "blank_t": blanks.t,
        "highest_blank": blanks.highest,
        "blank_rank": blanks.rank,
        "mdl_b": blanks.mdl * shown,
        "mdl_b_basis": FactColumn.text(blanks.basis, mdl.BLANK_BASES),
        "blanks_used": FactColumn.text(found.only_recent * len(mdl.BLANK_BASES) + blanks.basis, _BLANKS_USED),
        "mdl": FactColumn(found.mdl.values, found.mdl.most, lacks=FactColumn.text(blank_only, ["numeric_blanks"])),
        "blanks_above_mdl": n_above,
        "percent_above_mdl": _lacking(found, percent_above),
        "blanks_above_dl": n_above_dl,
        "percent_above_dl": _lacking(found, percent_above_dl),
        "censored_blanks": studies.count(censored),
        "rows:blanks_above_mdl": lambda: counts.row_set(studies, study, above_mdl),
        "rows:blanks_above_dl": lambda: counts.row_set(studies, study, above_dl),
        "rows:censored_blanks": lambda: counts.row_set(studies, study, censored),
    }


def verified_facts(studies: Studies, procedure: Procedure) -> Facts:
    then = detection(studies, procedure, studies.last_verified)
    return {
        "spikes_when_verified": then.spikes.spread.n,
        "blanks_when_verified": then.blanks.n,
        "mdl_when_verified": then.mdl,
        "percent_above_when_verified": _exceedance(studies, then, studies.limit("mdl"))[2],
    }


def _cut_off_at_the_mdl(studies: Studies) -> Flags:
    """The blanks written `<x`, with x at or above the MDL in force today or on their own day."""
    rows = studies.rows
    cut_off = studies.blanks & (rows.numbers("less_than") > 0)
    study = rows.study[cut_off]
    lower = np.minimum(studies.limit("mdl")[study], studies.limit_on("mdl", study, rows.day[cut_off]))
    cut_off[cut_off] = at_least(studies.converted("less_than")[cut_off], lower)
    return cut_off


def recording_facts(studies: Studies) -> Facts:
    rows, study, size = studies.rows, studies.rows.study, studies.size
    zero = studies.blanks & (studies.value == 0)
    places = np.flatnonzero(studies.blanks & (np.abs(rows.numbers("flagged_number")) > 0))
    number, owner = np.abs(studies.converted("flagged_number")[places]), study[places]
    # Exports often write a limit in place of a non-detect: the row's own, the table's, or one figure throughout.
    stand_in = equal(grouped.lowest(owner, number, size), grouped.highest(owner, number, size))[owner]
    stand_in &= grouped.count(owner, size)[owner] > 1
    for field in ("mdl", "loq", "low_cal"):
        stand_in |= equal(number, studies.converted(field)[places])
        stand_in |= equal(number, studies.limit_on(field, owner, rows.day[places]))
    measured = np.zeros(len(rows), bool)
    measured[places[~stand_in]] = True
    cut_off = _cut_off_at_the_mdl(studies)
    all_cut_off = (studies.count(cut_off) == studies.count(studies.blanks)) & (studies.count(cut_off) > 0)
    unquantified = studies.kept & rows.is_blank & studies.unquantified
    return {
        "unquantified_blanks": studies.count(unquantified),
        "rows:unquantified_blanks": lambda: counts.row_set(studies, study, unquantified),
        "all_blanks_censored": all_cut_off,
        "rows:all_blanks_censored": lambda: counts.row_set(studies, study, cut_off & all_cut_off[study]),
        "flagged_blanks_with_numbers": studies.count(measured),
        "percent_zero_blanks": 100 * studies.count(zero) / np.maximum(studies.count(studies.blanks), 1),
        "rows:doubtful_blanks": lambda: counts.row_set(studies, study, measured | zero),
    }
