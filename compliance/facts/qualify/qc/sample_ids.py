"""What a sample's id says: that it is a rerun, or which sample it is a spike or duplicate of."""

import re
from collections.abc import Collection, Iterator

_GAP = r"[ _./#:(-]"
_RERUN = re.compile(
    rf"(?P<stem>.*?[^ _./#:(-])(?P<gap>{_GAP}*)(?:(?:rerun|dil|re|rx|ra|rr|dl)[ -]?(?P<number>\d{{0,2}}))\)?"
)
_DILUTED = re.compile(rf"(?P<stem>.+?){_GAP}+(?:\d{{1,5}} ?x|x ?\d{{1,5}})\)?")
_RERUN_MARKS = ("rerun", "dil", "re", "rx", "ra", "rr", "dl", "x")
# Longer marks come first, so that W1MSD is of W1 before it is of W1M.
_QC_MARKS = (
    "matrix spike duplicate", "matrix spike dup", "matrix spike", "spike dup", "ms dup", "duplicate", "lfsmd", "spike",
    "lfsm", "lfmd", "lfm", "msd", "dup", "spk", "rep", "ms", "sd", "lr", "ld", "dp", "du", "d", "s",
)  # fmt: skip
_NUMBERED = re.compile(r"[ -]?\d{0,2}\)?$")
_PREFIX = re.compile(rf"(?:msd|ms|dup|lfmd|lfm){_GAP}+(.+)")
_OF_QC = re.compile(rf"(?:\d|{_GAP})(?:msd?|dup)$")
_LONGEST = 200


def first_run(name: str, known: Collection[str]) -> tuple[str, int]:
    """The id less a suffix such as RE1 or DL, and how late a rerun that makes it. Names are in lower case.

    Straight after a letter, a suffix counts only if the rest is a `known` id, or a spike's or duplicate's such as
    W1MS: CORE1 and CORE2 are two samples.
    """
    later = 0
    while name.rstrip("0123456789 -)").endswith(_RERUN_MARKS) and len(name) <= _LONGEST:
        if (found := _RERUN.fullmatch(name)) and (
            found["gap"] or found["stem"][-1].isdigit() or found["stem"] in known or _OF_QC.search(found["stem"])
        ):
            name, later = found["stem"], later + max(int(found["number"] or 1), 1)
        elif (found := _DILUTED.fullmatch(name)) and found["stem"] in known:
            name, later = found["stem"], later + 1
        else:
            break
    return name, later


def as_first_typed(name: str, known: Collection[str]) -> str:
    """The same stem, in the lab's own capitals."""
    name = " ".join(name.split())
    return name[: len(name) - len(name.casefold()) + len(first_run(name.casefold(), known)[0])]


def possible_parents(name: str) -> Iterator[str]:
    """The id less each mark of a spike or duplicate that it could end or start with."""
    bare = name[:-4] + _NUMBERED.sub("", name[-4:], count=1)
    if bare.endswith(_QC_MARKS):
        yield from [bare[: -len(mark)].rstrip(_GAP[1:-1]) for mark in _QC_MARKS if bare.endswith(mark)]
    if found := _PREFIX.fullmatch(name):
        yield found[1]
