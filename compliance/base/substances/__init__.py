"""The one table of substances, which serves guessing, synonyms, exemptions and the rules' tables."""

from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

from compliance.base.substances import names

KINDS = ("element", "compound", "property", "no_mdl", "surrogate", "internal_standard", "labelled_standard")
STANDARDS = ("surrogate", "internal_standard", "labelled_standard")  # added by the lab, so never analytes
_LONGEST_NAME = 120


@dataclass(frozen=True)
class Substance:
    name: str
    cas: str  # empty for a sum or a property
    kind: str  # one of KINDS
    names: tuple[str, ...]  # the one to show comes first


@cache
def substances() -> tuple[Substance, ...]:
    found, kind = [], ""
    for line in Path(__file__).with_name("substances.txt").read_text(encoding="utf-8").splitlines():
        if line.startswith("["):
            kind = line.strip("[]")
        elif line and not line.startswith("#"):
            cas, *spellings = line.split(" | ")
            found.append(Substance(spellings[0], cas.strip("-"), kind, tuple(spellings)))
    return tuple(found)


@cache
def _by_name() -> dict[str, Substance]:
    return {names.spelling_key(name): each for each in substances() for name in each.names}


@cache
def _by_cas() -> dict[str, Substance]:
    return {each.cas: each for each in substances() if each.cas}


@lru_cache(maxsize=16384)
def find(name: str, exactly: bool = False) -> Substance | None:
    """By any usual name, symbol or CAS number.

    'Lead, dissolved' and 'Pb 208' are lead, but not `exactly`: two such names may well be two analytes of one lab.
    """
    name = " ".join(name.split())
    if not name or len(name) > _LONGEST_NAME:
        return None
    if cas := names.CAS.fullmatch(name):
        return _by_cas().get(cas[1])
    for order in names.word_orders(name):
        if found := _by_name().get(names.spelling_key(order)):
            return found
    if (parts := names.bracketed(name)) and (found := find(parts[0], exactly)) and found == find(parts[1], True):
        return found
    return None if exactly else next(filter(None, map(find, names.barer(name))), None)


@lru_cache(maxsize=16384)
def kind_of(name: str) -> str:
    """One of KINDS, or "" if unknown. The lab's own mark, such as 'Surr:' or '(IS)', outranks the table."""
    name = name.strip()[:_LONGEST_NAME]
    if names.SURROGATE.search(name):
        return "surrogate"
    if names.INTERNAL_STANDARD.search(name):
        return "internal_standard"
    if found := find(name):
        return found.kind
    if (parts := names.bracketed(name)) and parts[1] in ("S", "SS") and kind_of(parts[0]) in STANDARDS:
        return "surrogate"  # after any other name, (S) may be sulfur or an isomer
    return "labelled_standard" if names.ISOTOPE.search(name) else ""


def identity(name: str) -> str:
    """What all the names of one substance share. An unknown name matches only its own spellings."""
    found = find(name)
    return names.spelling_key(found.name if found else name)
