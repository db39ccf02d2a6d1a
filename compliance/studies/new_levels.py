"""Changes of spiking level that the results show, whatever the limits table says."""

from dataclasses import dataclass

import numpy as np

from compliance.base.compare import Flags, Floats
from compliance.limits import grouped
from compliance.studies.levels import same_level
from compliance.studies.procedure import Procedure
from compliance.studies.studies import Studies


@dataclass(frozen=True)
class NewLevels:
    """For each study. NaN where its level did not change for good within the window."""

    since: Floats
    level: Floats
    old_level: Floats
    spikes: Flags  # for each row: a spike of the study at the new level


def new_levels(studies: Studies, procedure: Procedure) -> NewLevels:
    rows, size, tolerance = studies.rows, studies.size, procedure.level_tolerance
    wanted = studies.usable_qc & rows.having("sample_type", "spike") & (studies.own_level > 0) & ~np.isnan(rows.day)
    spikes = np.flatnonzero(wanted & ~(rows.day < studies.events.method_changed[rows.study]))
    study, day, own, place = rows.study[spikes], rows.day[spikes], studies.own_level[spikes], np.arange(len(spikes))

    def last(chosen: Flags, values: Floats) -> Floats:
        """The value of each study's last chosen spike."""
        at = grouped.highest(study[chosen], place[chosen].astype(float), size)
        return np.append(values, np.nan)[np.nan_to_num(at, nan=-1).astype(np.int64)]

    # A solid's levels scatter about the study's, so the latest spike's own may be at one end of them.
    latest, current = last(np.ones(len(spikes), bool), own), studies.dl_spikes.level
    level = np.where(same_level(latest, current, tolerance), current, latest)
    at_level = same_level(own, level[study], tolerance)
    run = at_level & (place > last(~at_level, place.astype(float))[study])
    since = grouped.lowest(study[run], day[run], size)

    # Going back to the usual level after a few strays is no change. Spikes at the old level may overlap a new study.
    long_before = at_level & (day < since[study] - procedure.new_level_days)
    others = ~at_level & ~(place < last(long_before, place.astype(float))[study])
    first_other = grouped.lowest(study[others], day[others], size)
    entry = studies.history.on(np.arange(size), first_other)
    dated = np.isfinite(np.append(studies.history.start, np.nan)[entry])
    was_usual = grouped.count(study[long_before], size) > 0
    was_usual |= dated & same_level(level, studies.declared_levels[entry], tolerance)
    needed = np.where(was_usual, procedure.new_study_spikes, procedure.lasting_level_spikes)
    lasting = grouped.count(study[run], size) >= procedure.lasting_level_spikes
    changed = lasting & (grouped.count(study[others], size) >= needed) & (since >= studies.keeping.window_start)

    of_study = np.zeros(len(rows), bool)
    of_study[spikes] = at_level & ~long_before & changed[study]
    since, level, old_level = (np.where(changed, values, np.nan) for values in (since, level, last(~at_level, own)))
    return NewLevels(since, level, old_level, of_study)
