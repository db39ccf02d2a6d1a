"""What spikes of any kind say of the detection and reporting limits, and the long-term MDL."""

import numpy as np

from compliance.base import days
from compliance.base.compare import Flags, Floats, at_least, equal
from compliance.facts.check import counts
from compliance.facts.check.study import exempt
from compliance.facts.sheet import FactColumn, Facts
from compliance.limits import grouped, mdl
from compliance.studies.procedure import Procedure
from compliance.studies.studies import Studies


def reporting_facts(studies: Studies, procedure: Procedure) -> Facts:
    rows, study, size = studies.rows, studies.rows.study, studies.size
    spikes = studies.kept & (rows.is_spike | rows.is_multilevel)
    reach_rl = _reaching(studies, spikes, studies.limit("loq"))
    level, tested = _lowest_level(studies, reach_rl)
    near_dl_level, near_dl = _lowest_level(studies, _reaching(studies, spikes & ~reach_rl, studies.limit("mdl")))
    missed, missed_near_dl = tested & ~studies.detected, near_dl & ~studies.detected

    single = studies.dl_spikes.at_level & studies.numeric
    limit = mdl.from_spikes(study[single], studies.value[single], size, procedure.confidence).mdl
    last = grouped.highest(study[single], rows.day[single], size)
    long_term = last > days.add_months(studies.first_day(single), procedure.long_term_months)
    long_term &= counts.preparations(studies, study, single, size).values >= procedure.level_replicates
    # A missed spike with no level might have been at this one.
    unplaced = studies.count(spikes & np.isnan(studies.level) & ~studies.detected)
    surely = np.where(np.isnan(level), np.nan, studies.count(missed))
    lacks = np.select([np.isnan(studies.limit("loq")), unplaced > 0], [0, 1], -1)
    coded = studies.history.texts("report_code")[studies.in_force] != ""
    return {
        "coded_studies": int(np.count_nonzero(coded & ~exempt(studies, procedure))),
        "rl_spike_level": level,
        "rl_spikes": studies.count(tested),
        "missed_rl_spikes": FactColumn(surely, surely + unplaced, lacks=FactColumn.text(lacks, ["loq", "spike_level"])),
        "near_dl_level": near_dl_level,
        "near_dl_spikes": studies.count(near_dl),
        "missed_near_dl": studies.count(missed_near_dl),
        "lt_mdl": np.where(long_term & (limit > 0), limit, np.nan),
        "rows:missed_rl_spikes": lambda: counts.row_set(studies, study, missed),
        "rows:missed_near_dl": lambda: counts.row_set(studies, study, missed_near_dl),
    }


def _reaching(studies: Studies, spikes: Flags, limit: Floats) -> Flags:
    """The spikes whose level is at or above their study's limit."""
    reaching = spikes.copy()
    reaching[spikes] = at_least(studies.level[spikes], limit[studies.rows.study[spikes]])
    return reaching


def _lowest_level(studies: Studies, spikes: Flags) -> tuple[Floats, Flags]:
    """Each study's lowest level among these spikes, and those that are at it."""
    study, own = studies.rows.study[spikes], studies.level[spikes]
    level, at_level = grouped.lowest(study, own, studies.size), spikes.copy()
    at_level[spikes] = equal(own, level[study])
    return level, at_level
