"""What a QC code or a sample's name means, as a whole or by its parts."""

import re
from functools import lru_cache

from compliance.intake.guess.vocabulary import meaning_of, word_list
from compliance.intake.values.spellings import key

_UNKNOWN = "?"
_SPIKED_SAMPLE = re.compile(
    r"\d{3}|(samp\w*)?[ #]*\d[\d-]*[a-z]?[ _+-]*spi?k", re.I
)  # '26 SPIKE', but not '2 ppb spike'


def unnumbered(code: str) -> str:
    """MB-2 is an MB."""
    return key(re.sub(r"[ _#-]*\d{1,3}$", "", code))


def usual_type(code: str) -> str:
    known = meaning_of("sample_types", "sample_type")
    return known.get(key(code)) or known.get(unnumbered(code), "")


def _split(word: str) -> list[str] | None:
    """The kinds of the parts that a word is run together from."""
    known = meaning_of("sample_types", "parts")
    if word in known:
        return [known[word]]
    for end in range(len(word) - 2, 1, -1):
        if word[:end] in known and (rest := _split(word[end:])):
            return [known[word[:end]], *rest]
    return None


@lru_cache(maxsize=8192)
def _parts(code: str) -> frozenset[str]:
    words = re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", code[:60]).casefold())
    return frozenset(kind for word in words for kind in _split(word[:20]) or [_UNKNOWN]) - {"filler"}


def _meaning(parts: frozenset[str]) -> str:
    limit = "spike" if "limit" in parts else "loq_spike" if "loq" in parts else ""
    if "other" in parts:
        return "" if limit else "other"
    if "blank" in parts:
        return (limit or "other") if parts & {"spike", "control"} else "blank"
    if limit or "low" in parts:
        return limit
    return "other" if "control" in parts else "sample" if parts == {"sample"} else ""


def type_by_parts(code: str, *, loosely: bool = False) -> str:
    """MDLBLK is a blank and CalStd is other QC. `loosely` goes by the known parts when some are not."""
    parts = _parts(code)
    return _meaning(parts - {_UNKNOWN}) if loosely or _UNKNOWN not in parts else ""


def is_plain(code: str) -> bool:
    """Whether its parts leave no doubt. A standard or a check may be what a lab calls its MDL spikes."""
    parts = _parts(code)
    return (
        "other" in parts or parts == {"sample"} or ("limit" in parts and bool(parts & {"blank", "spike", "replicate"}))
    )


def names_a_limit(name: str) -> bool:
    """'MDL 3' says what its spike is for, and 'Spike 3' does not."""
    return not _parts(name).isdisjoint(("limit", "loq"))


def type_of_name(name: str, *, loosely: bool = False) -> str:
    """A sample type, 'replicate' for a name such as Rep 3, or ""."""
    parts = _parts(name)
    if key(re.sub(r"\d", "", name)) in map(key, word_list("sample_types")["blank_names"]):
        return "blank"
    if parts - {"sample", "replicate"} == {"spike"} and not _SPIKED_SAMPLE.match(name):
        return "spike"
    if "spike" in parts and not parts & {"limit", "loq", "low"}:  # a client's sample, spiked
        return "other"
    if parts == {"replicate"}:
        return "replicate"
    found = usual_type(name) or type_by_parts(name, loosely=loosely)
    return "" if found == "sample" else found
