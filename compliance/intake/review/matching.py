"""Finds the rows of different files that are one result. A result counts as often as the one file that has most."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

import numpy as np
import pandas as pd

from compliance.base.compare import Flags, Ints
from compliance.intake.review.copies import groups
from compliance.intake.review.identity import ANCHORS, IDENTIFIERS, NONE, in_several_files

_FEWEST_VALUES = 3  # with fewer, a study's values may all recur by chance
_MOSTLY = 0.7  # of a series, in the same order: so much does not recur by chance
_LONGEST = 300  # a longer series is not kept by hand


class Result(NamedTuple):
    place: int  # among the rows that are compared, which are in order from the newest file's
    file: int
    study: int
    value: int
    id: int
    day: int
    prep_day: int
    minute: int
    instrument: int
    batch: int
    prep_batch: int

    @property
    def anchors(self) -> list[tuple[str, int, int]]:
        return [(name, self.value, own) for name in ANCHORS if (own := getattr(self, name)) != NONE]

    def in_the_run_of(self, other: "Result") -> bool:
        """Whether the two agree in each date, instrument and batch that both give."""
        pairs = ((self.day, other.day), (self.prep_day, other.prep_day), (self.instrument, other.instrument))
        if any(a != b and NONE not in (a, b) for a, b in pairs):
            return False
        # An export with one column of batches may give either kind.
        ours, theirs = {self.batch, self.prep_batch} - {NONE}, {other.batch, other.prep_batch} - {NONE}
        return ours <= theirs or theirs <= ours

    def at_another_time(self, other: "Result") -> bool:
        return self.minute != other.minute and NONE not in (self.minute, other.minute)

    def could_be(self, other: "Result") -> bool:
        same = self.id == other.id if NONE not in (self.id, other.id) else not self.at_another_time(other)
        return same and self.in_the_run_of(other)


class Matches:
    """`kept` gives, for each row, the newest row that is the same result."""

    def __init__(self, found: pd.DataFrame) -> None:
        self.found, self.files = found, found["file"].to_numpy()
        self.kept = np.arange(len(found))
        self.anchored = (found[ANCHORS] != NONE).any(axis=1).to_numpy()

    def results(self, chosen: Flags) -> list[Result]:
        columns = (self.found[name].to_numpy()[chosen].tolist() for name in Result._fields[1:])
        return list(map(Result, np.flatnonzero(chosen).tolist(), *columns))

    def files_of(self, chosen: Flags) -> dict[int, set[int]]:
        """For each of these kept rows, the files that hold its result."""
        found, held = defaultdict(set), chosen[self.kept]
        for place, file in zip(self.kept[held].tolist(), self.files[held].tolist(), strict=True):
            found[place].add(file)
        return found

    @property
    def is_kept(self) -> Flags:
        return self.kept == np.arange(len(self.kept))

    def overlapping(self) -> set[int]:
        """The files that share a result with another."""
        repeated = ~self.is_kept
        return set(self.files[repeated].tolist()) | set(self.files[self.kept[repeated]].tolist())

    def _first(self, place: int) -> int:
        while self.kept[place] != place:
            place = self.kept[place]
        return place

    def join(self, pairs: Iterable[tuple[int, int]]) -> None:
        for pair in pairs:
            newer, older = sorted(map(self._first, pair))
            self.kept[older] = newer
        while (self.kept[self.kept] != self.kept).any():
            self.kept = self.kept[self.kept]

    def match_alike(self) -> None:
        """Rows that give the very same identifiers. Two alike in one file match two in another."""
        own = self.found.loc[self.anchored, ["value", *IDENTIFIERS]]
        alike = groups(own.assign(minute=own["minute"].where(own["id"] == NONE, NONE)))
        turn = pd.Series(alike).groupby([alike, self.files[self.anchored]], sort=False).cumcount().to_numpy()
        places = pd.Series(np.flatnonzero(self.anchored))
        self.kept[self.anchored] = places.groupby([alike, turn], sort=False).transform("first").to_numpy()

    def match_with_gaps(self) -> None:
        """Rows of which one gives an identifier that the other leaves out."""
        found = self.found
        given = (found[IDENTIFIERS] != NONE).assign(one_batch=found["batch"] == found["prep_batch"])
        forms, values = given.to_numpy() @ (1 << np.arange(given.shape[1])), found["value"].to_numpy()
        chosen = self.anchored & self.is_kept & in_several_files(values, self.files) & in_several_files(values, forms)
        files, pairs = self.files_of(chosen), []
        seen: dict[tuple[str, int, int], list[list[Result]]] = defaultdict(list)
        for each in self.results(chosen):
            rivals = (same for anchor in each.anchors for same in seen[anchor])
            free = (same for same in rivals if files[same[0].place].isdisjoint(files[each.place]))
            same = next((same for same in free if all(map(each.could_be, same))), [])
            known = {anchor for other in same for anchor in other.anchors}
            same.append(each)
            files[same[0].place] |= files[each.place]
            pairs.append((same[0].place, each.place))
            for anchor in set(each.anchors) - known:
                seen[anchor].append(same)
        self.join(pairs)

    def part_other_runs(self) -> None:
        """Two runs in a day may each have an MB with nothing in it. That alone does not make their files overlap."""
        minute, repeated = self.found["minute"].to_numpy(), ~self.is_kept
        at_another_time = (minute != minute[self.kept]) & (minute != NONE) & (minute[self.kept] != NONE)
        by_chance = repeated & at_another_time & ~self.found["numeric"].to_numpy()
        if by_chance.any():
            pairs = self.files * (self.files.max() + 1) + self.files[self.kept]
            parted = np.flatnonzero(by_chance & ~np.isin(pairs, pairs[repeated & ~by_chance]))
            # A copy of a parted row is still that row.
            alike = groups(pd.DataFrame({"kept": self.kept[parted], "minute": minute[parted]}))
            self.kept[parted] = pd.Series(parted).groupby(alike).transform("first").to_numpy()

    def _series(self) -> dict[int, list[list[Result]]]:
        """Of each study that has rows with neither date nor id: each file's results, the fewest first."""
        studies = self.found["study"].to_numpy()
        chosen = np.isin(studies, studies[~self.anchored]) & in_several_files(studies, self.files)
        found: dict[int, dict[int, list[Result]]] = defaultdict(lambda: defaultdict(list))
        for each in self.results(chosen):
            found[each.study][each.file].append(each)
        return {study: sorted(own.values(), key=len) for study, own in found.items()}

    def match_bare(self, workbooks: Ints) -> None:
        """Rows with neither date nor id, where all of one file's values for the study recur in another.

        `workbooks` numbers the workbook that each file is a sheet of.
        """
        series, pairs = self._series(), []
        whole: dict[int, Counter[int]] = defaultdict(Counter)
        for own in (own for study in series.values() for own in study):
            whole[own[0].file].update(each.value for each in own)

        def may_repeat(own: list[Result], other: list[Result]) -> bool:
            a, b = own[0].file, other[0].file
            if len(own) >= _FEWEST_VALUES:
                return workbooks[a] != workbooks[b] or len({each.value for each in own}) >= _FEWEST_VALUES
            return workbooks[a] != workbooks[b] and whole[a] <= whole[b]

        for study in series.values():
            taken: set[int] = set()
            for own, holding in _with_holders(study):
                fits = (_paired(own, other, taken) for other in holding if may_repeat(own, other))
                pairs += (found := next(filter(None, fits), []))
                taken.update(place for _, place in found)
        self.join(pairs)


def _with_holders(series: Sequence[list[Result]]) -> Iterator[tuple[list[Result], Iterator[list[Result]]]]:
    """Each series, with the later ones that hold its rarest value."""
    holders: dict[int, list[int]] = defaultdict(list)
    for number, own in enumerate(series):
        for value in {each.value for each in own}:
            holders[value].append(number)
    for number, own in enumerate(series):
        rarest = min((holders[each.value] for each in own), key=len)
        yield own, map(series.__getitem__, rarest[rarest.index(number) + 1 :])


def _paired(own: list[Result], other: list[Result], taken: set[int]) -> list[tuple[int, int]]:
    """Each of `own` with one of `other`, or nothing if any is left over."""
    spare: dict[int, list[Result]] = defaultdict(list)
    for each in sorted(other, key=lambda each: each.place in taken):
        spare[each.value].append(each)
    pairs = []
    for each in own:
        bare = (twin for twin in spare[each.value] if not (each.anchors and twin.anchors))
        if (twin := next(filter(each.could_be, bare), None)) is None:
            return []
        spare[each.value].remove(twin)
        pairs.append((each.place, twin.place))
    return pairs


def _sharing_most(values: dict[int, list[int]], undated: set[int]) -> set[tuple[int, int]]:
    """Of one series' values in each file."""
    first_in: dict[tuple[int, ...], int] = {}
    sharing = {
        (first, file)
        for file in sorted(values, key=lambda file: (file not in undated, file))
        for run in zip(values[file], values[file][1:], values[file][2:], strict=False)
        if len(set(run)) == len(run) and (first := first_in.setdefault(run, file)) != file and first in undated
    }

    def shared(a: list[int], b: list[int]) -> float:
        blocks = SequenceMatcher(None, a[:_LONGEST], b[-_LONGEST:], autojunk=False).get_matching_blocks()
        return sum(block.size for block in blocks) / min(len(a), len(b))

    return {(a, b) for a, b in sharing if shared(values[a], values[b]) >= _MOSTLY}


def mostly_alike(matches: Matches) -> list[tuple[int, int]]:
    """The pairs of files of which the first is undated, and has most of its values in the second, in the same order.

    It may be a copy with one value corrected, or a worksheet typed from that export. Nothing proves it.
    """
    found = matches.found
    undated = ~found["file"].isin(found.loc[(found["day"] != NONE) | (found["prep_day"] != NONE), "file"].unique())
    unmatched = np.bincount(matches.kept, minlength=len(found))[matches.kept] == 1
    chosen = found["numeric"] & unmatched & found["series"].isin(found.loc[undated, "series"].unique())
    values: dict[int, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for series, file, value in found.loc[chosen, ["series", "file", "value"]].to_numpy().tolist():
        values[series][file].append(value)
    files = set(found.loc[undated, "file"].unique().tolist())
    pairs = Counter(pair for own in values.values() if len(own) > 1 for pair in _sharing_most(own, files))
    held = Counter(file for own in values.values() for file in own)
    return [(a, b) for (a, b), count in pairs.items() if count >= min(held[a], held[b]) / 3]
