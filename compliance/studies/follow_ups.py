"""What followed a failed verification spike or a new instrument."""

import numpy as np

from compliance.base.compare import Flags, Floats, Ints
from compliance.limits import grouped
from compliance.studies.levels import SpikeSeries
from compliance.studies.rows import combined, spanned
from compliance.studies.studies import Studies

NEW_STUDY_LACKS = ("batch", "analysis_date")


def new_study_day(
    studies: Studies, series: SpikeSeries, study: Ints, since: Floats, ignoring: Ints, spikes: float, batches: float
) -> tuple[Floats, Ints]:
    """For each study and day, the date of the first later limits row that has a study's worth of spikes behind it,
    and what it would take to be sure of that: a place in NEW_STUDY_LACKS, or -1 for nothing.

    `ignoring` is a row that does not count towards each (the spike that failed), or -1.
    """
    rows, history = studies.rows, studies.history
    found, lacks = np.full(len(study), np.nan), np.full(len(study), -1)
    latest = np.append(history.start, -np.inf)[studies.in_force]
    usable = np.flatnonzero(series.kept & studies.numeric)
    bounds = np.searchsorted(rows.study[usable], np.arange(studies.size + 1))
    entries = np.searchsorted(history.study, np.arange(studies.size + 1))

    def enough(behind: Ints, *, hopeful: bool) -> bool:
        """If hopeful, each spike that names no batch is taken to be a preparation and a batch of its own."""
        named = behind[rows.prep_batch[behind] >= 0]
        extra = len(behind) - len(named) if hopeful else 0
        preparations = set(studies.preparation[named if hopeful else behind].tolist())
        return len(preparations) + extra >= spikes and len(set(rows.prep_batch[named].tolist())) + extra >= batches

    for item in np.flatnonzero(latest[study] > since).tolist():
        own = usable[bounds[study[item]] : bounds[study[item] + 1]]
        own = own[~(rows.day[own] < since[item]) & (own != ignoring[item])]
        for day in history.start[entries[study[item]] : studies.in_force[study[item]] + 1].tolist():
            if day > since[item] and enough(own[~(rows.day[own] > day)], hopeful=True):
                dated = own[rows.day[own] <= day]
                found[item] = day
                if not enough(dated, hopeful=False):
                    lacks[item] = 0 if enough(dated, hopeful=True) else 1
                break
    return found, lacks


def samples_in_batch(studies: Studies, spikes: Ints) -> tuple[Ints, Ints]:
    """Pairs: a place in `spikes`, and a sample row of the same study and analysis batch."""
    rows = studies.rows
    samples = np.flatnonzero(studies.samples & (rows.batch >= 0))
    span = rows.batch.max(initial=0) + 2
    keys, wanted = (rows.study[places] * span + rows.batch[places] + 1 for places in (samples, spikes))
    samples, keys = samples[np.isin(keys, wanted)], keys[np.isin(keys, wanted)]
    order = np.argsort(keys, kind="stable")
    first, last = np.searchsorted(keys[order], wanted, "left"), np.searchsorted(keys[order], wanted, "right")
    owner, places = spanned(first, last)
    return owner, samples[order[places]]


def analysed_again(studies: Studies, samples: Ints) -> Floats:
    """For each of these sample rows: the same sample has a later row in another batch. 1, 0, or NaN for unknown."""
    rows = studies.rows
    span = rows.sample_id.max(initial=0) + 2
    key = rows.study * span + rows.sample_id + 1
    runs = np.flatnonzero(studies.samples & np.isin(key, key[samples]))
    sample, batch, moment = combined(key[runs]), rows.batch[runs], rows.moment[runs]
    placed = (batch >= 0) & ~np.isnan(moment)

    def latest_elsewhere(wanted: Flags, when: Floats) -> Floats:
        """For each run, the latest of the wanted runs of its sample that are in another batch."""
        latest = grouped.highest(sample[wanted], when[wanted], len(runs))[sample]
        last = wanted & (when == latest)
        its_batch = grouped.highest(sample[last], batch[last].astype(float), len(runs))[sample]
        others = wanted & (batch != its_batch)
        return np.where(batch != its_batch, latest, grouped.highest(sample[others], when[others], len(runs))[sample])

    surely = (latest_elsewhere(placed, moment) > moment) & (rows.sample_id[runs] >= 0)
    # A run at the same time, or with no date, batch or id to go by, may be the later one.
    latest = latest_elsewhere(np.ones(len(runs), bool), np.where(np.isnan(moment), np.inf, moment))
    maybe = latest >= np.where(np.isnan(moment), -np.inf, moment)
    again = np.zeros(len(rows))
    again[runs] = np.select([surely, maybe], [1, np.nan], 0)
    return again[samples]
