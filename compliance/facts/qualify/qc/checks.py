"""Where each result stands among the calibration checks of its analysis batch."""

from functools import cached_property

import numpy as np

from compliance.base.compare import Flags, Floats, Ints
from compliance.facts.qualify.qc.joins import agree, best, spans
from compliance.facts.qualify.qc.links import Alike, Links

_SECONDS = 2**39  # more than there are from the year 1 to 9999


def timeline(group: Ints, moment: Floats) -> Ints:
    """One number that sorts by group and then by time."""
    return group * _SECONDS + np.round(np.nan_to_num(moment) * 86400).astype(np.int64) + _SECONDS // 4


def check_links(alike: Alike, qc_rows: Ints, chosen: Flags) -> Links:
    """A check is of the instrument, so it serves samples in any units, and any fraction that has none of its own.

    One that names no batch goes with the results of its day.
    """
    keys = alike.keys
    batchless, undated = keys.run[qc_rows] < 0, np.isnan(keys.moment[qc_rows])
    found = [
        alike.meeting(qc_rows, chosen & ~batchless, keys.run),
        alike.meeting(qc_rows, chosen & batchless & ~undated, np.floor(keys.moment)),
        alike.meeting(qc_rows, chosen & batchless & undated),
    ]
    group, qc = map(np.concatenate, zip(*found, strict=True))
    kept = agree(keys.instrument[alike.row[group]], keys.instrument[qc_rows[qc]])
    group, qc = group[kept], qc[kept]
    kept = best(group, agree(keys.fraction[alike.row[group]], keys.fraction[qc_rows[qc]]))
    return Links(alike.group_of, group[kept], qc[kept])


class Neighbours:
    """The nearest checks before and after each item. Without a time of day, every check of the batch is as near."""

    def __init__(self, alike: Alike, qc_rows: Ints, links: Links, initial: Flags) -> None:
        keys = alike.keys
        self.untimed, timed = links.among(~keys.timed[qc_rows]), links.among(keys.timed[qc_rows])
        times = timeline(timed.group, keys.moment[qc_rows[timed.qc]])
        order = np.argsort(times, kind="stable")
        self._times, self._qc = times[order], timed.qc[order]
        self._initial = initial[self._qc]
        self._timed = keys.timed[alike.rows]
        self._own = timeline(links.group_of, keys.moment[alike.rows])
        edges = np.searchsorted(self._times, np.arange(links.groups + 1) * _SECONDS)
        self._first, self._end = edges[links.group_of], edges[links.group_of + 1]
        self._from, self._to = (np.searchsorted(self._times, self._own, side) for side in ("left", "right"))

    def _where_placed(self, found: Flags) -> Floats:
        return np.where(self._timed & ~self.untimed.linked, found, np.nan)

    @property
    def check_before(self) -> Floats:
        return self._where_placed(self._to > self._first)

    @property
    def check_after(self) -> Floats:
        return self._where_placed(self._from < self._end)

    @cached_property
    def _nearest(self) -> tuple[Ints, Ints]:
        """For each item, the span of the checks next to it, those with the very same time included."""
        if not len(self._times):
            return self._first, self._end
        run_starts, run_ends = (np.searchsorted(self._times, self._times, side) for side in ("left", "right"))
        start = np.where(self._from > self._first, run_starts[self._from - 1], self._from)
        end = np.where(self._to < self._end, run_ends[np.minimum(self._to, len(self._times) - 1)], self._to)
        return np.where(self._timed, start, self._first), np.where(self._timed, end, self._end)

    @cached_property
    def _behind_a_ccv(self) -> tuple[Ints, Ints]:
        """Each ICV with the first items after it, where CCVs came between: no CCV can stand in for an ICV."""
        start = self._nearest[0]
        latest = np.maximum.accumulate(np.append(-1, np.where(self._initial, np.arange(len(self._qc)), -1)))[self._from]
        items = np.flatnonzero(self._timed & (latest >= self._first) & (latest < start))
        since, until, own = self._times[latest[items]], self._times[start[items]], np.sort(self._own[self._timed])
        first = np.searchsorted(own, since, "right") == np.searchsorted(own, until, "left")
        item, place = spans(*(np.searchsorted(self._times, since[first], side) for side in ("left", "right")))
        return place[self._initial[place]], items[first][item[self._initial[place]]]

    def reached(self, chosen: Flags) -> tuple[Ints, Ints]:
        """Each chosen check with each item next to it."""
        (start, end), so_far = self._nearest, np.append(0, np.cumsum(chosen[self._qc]))
        items = np.flatnonzero(so_far[end] > so_far[start])
        item, place = spans(start[items], end[items])
        place, items = map(np.append, (place, items[item]), self._behind_a_ccv)
        kept, (other_qc, other_items) = chosen[self._qc[place]], self.untimed.among(chosen).reached()
        return np.append(self._qc[place[kept]], other_qc), np.append(items[kept], other_items)
