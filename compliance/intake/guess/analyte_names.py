"""Whether a header, a sheet's name or a cell names a substance. An analyte need not be known to be read."""

import re
from functools import lru_cache

from compliance.base import substances
from compliance.intake.guess.vocabulary import hints, tokens

# An element as an instrument writes it, with its mass or charge and its mode: 9 Be [ He ], or F-.
_SYMBOL = re.compile(r"(?:\d{1,3} *)?\[?([A-Z][a-z]?)\]?(?:[ -]?\d{2,3}(?:\.\d+)?)?[+=-]? *(?:[(\[].*)?")
_WELL = re.compile(r"[A-Z][ -]?\d{1,3}")  # B-12 or W103


def _is_measured(word: str) -> bool:
    """A word such as 'lead' or 'NO3' within a longer name. Shorter ones, and 'color' or 'temp', are common words."""
    found = substances.find(word, exactly=True) if len(word) > 2 else None
    return bool(found and found.kind != "no_mdl") or word.endswith(tuple(hints("analyte_endings")))


@lru_cache(maxsize=16384)
def is_known_analyte(name: str) -> bool:
    name = name.strip()
    if symbol := _SYMBOL.fullmatch(name):
        found = substances.find(symbol[1], exactly=True)
        return bool(found and symbol[1] in found.names) and not _WELL.fullmatch(name)
    found = None if substances.names.CAS.fullmatch(name) else substances.find(name)
    if found and (len(name) > 2 or name in found.names):
        return not is_condition(name)
    return any(map(_is_measured, tokens(name)))


def is_condition(name: str) -> bool:
    """Temperature or pressure: a run records it beside its analytes."""
    return not hints("conditions").isdisjoint(tokens(name)) and substances.kind_of(name) in ("", "no_mdl")
