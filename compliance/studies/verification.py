"""What followed a failed verification spike or a new instrument."""

import numpy as np

from compliance.base.compare import Flags, Floats, Ints, above, at_least
from compliance.limits import grouped
from compliance.studies.levels import SpikeSeries
from compliance.studies.rows import combined
from compliance.studies.studies import Studies


def loq_spike_passed(
    detected: Flags, result: Floats, recovery: Floats, dl: Floats, low: Floats, high: Floats
) -> Floats:
    """TNI 1.5.2.2.2 a): identified, above the DL and within the recovery limits. 1, 0, or NaN for unknown."""
    failed = ~detected | at_least(dl, result) | above(low, recovery) | above(recovery, high)
    return np.where(failed, 0, np.where(np.isnan(dl + recovery + low + high), np.nan, 1))


def new_study_day(
    studies: Studies, series: SpikeSeries, study: Ints, since: Floats, ignoring: Ints, spikes: float, batches: float
) -> Floats:
    """For each study and day, the date of the first later limits row that has a study's worth of spikes behind it.

    `ignoring` is a row that does not count towards each (the spike that failed), or -1.
    """
    rows, history = studies.rows, studies.history
    found = np.full(len(study), np.nan)
    latest = np.append(history.start, -np.inf)[studies.in_force]
    usable = np.flatnonzero(series.kept & studies.numeric)
    bounds = np.searchsorted(rows.study[usable], np.arange(studies.size + 1))
    entries = np.searchsorted(history.study, np.arange(studies.size + 1))
    for item in np.flatnonzero(latest[study] > since).tolist():
        own = usable[bounds[study[item]] : bounds[study[item] + 1]]
        own = own[(rows.day[own] >= since[item]) & (own != ignoring[item])]
        for day in history.start[entries[study[item]] : studies.in_force[study[item]] + 1].tolist():
            behind = own[rows.day[own] <= day]
            preparations, prepared_in = set(studies.preparation[behind].tolist()), set(rows.prep_batch[behind].tolist())
            if day > since[item] and len(preparations) >= spikes and len(prepared_in - {-1}) >= batches:
                found[item] = day
                break
    return found


def samples_in_batch(studies: Studies, spikes: Ints) -> tuple[Ints, Ints]:
    """Pairs: a place in `spikes`, and a sample row of the same study and analysis batch."""
    rows = studies.rows
    samples = np.flatnonzero(studies.samples & (rows.batch >= 0))
    span = rows.batch.max(initial=0) + 2
    keys, wanted = (rows.study[places] * span + rows.batch[places] + 1 for places in (samples, spikes))
    samples, keys = samples[np.isin(keys, wanted)], keys[np.isin(keys, wanted)]
    order = np.argsort(keys, kind="stable")
    first, last = np.searchsorted(keys[order], wanted, "left"), np.searchsorted(keys[order], wanted, "right")
    owner = np.repeat(np.arange(len(spikes)), last - first)
    return owner, samples[order[first[owner] + grouped.position(owner)]]


def analysed_again(studies: Studies, samples: Ints) -> Flags:
    """For each of these sample rows: the same sample has a later row in another batch."""
    rows = studies.rows
    span = rows.sample_id.max(initial=0) + 2
    key = rows.study * span + rows.sample_id + 1
    runs = np.flatnonzero(studies.samples & (rows.sample_id >= 0) & (rows.batch >= 0) & np.isin(key, key[samples]))
    sample = combined(key[runs])
    # Rows are in order of time, so a sample's last dated run is its greatest place.
    dated = ~np.isnan(rows.moment[runs])
    last = grouped.highest(sample[dated], runs[dated].astype(float), len(runs))[sample]
    last_run = np.where(np.isnan(last), runs, last).astype(np.int64)
    again = np.zeros(len(rows), bool)
    again[runs] = (rows.batch[last_run] != rows.batch[runs]) & (rows.moment[last_run] > rows.moment[runs])
    return again[samples]
