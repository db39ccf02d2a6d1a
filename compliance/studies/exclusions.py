"""Reads the reason given for an exclusion, and the qualifier given to a sample."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

_WORD = re.compile(r"[^\W\d_]+")


def _has(words: list[str], terms: Sequence[str]) -> bool:
    """A term is one or more words; a final * stands for any ending."""
    text = f" {' '.join(words)} "
    return any((f" {term[:-1]}" if term.endswith("*") else f" {term} ").casefold() in text for term in terms)


def is_statistical(reason: str, procedure: Mapping[str, Any]) -> bool:
    """The reason names an outlier test or the result itself, and no gross failure."""
    words = _WORD.findall(reason.casefold())
    for place in reversed(range(1, len(words))):
        if words[place - 1] in procedure["denial_words"]:  # "no instrument problem found" names no failure
            words[place] = "-" if _has([words[place]], procedure["gross_failure_words"]) else words[place]
    return _has(words, procedure["outlier_words"]) and not _has(words, procedure["gross_failure_words"])


def is_empty(reason: str, procedure: Mapping[str, Any]) -> bool:
    """The reason says no more than that the row is excluded."""
    words = _WORD.findall(reason.casefold())
    cites_a_record = bool(re.search(r"\d{2}", reason))
    return not cites_a_record and all(word in procedure["empty_reason_words"] for word in words)


def beyond_routine(qualifier: str, routine: Sequence[str]) -> bool:
    """The qualifier holds more than the letters that every low result gets."""
    for letters in sorted(routine, key=len, reverse=True):
        qualifier = qualifier.replace(letters, "")
    return bool(qualifier.strip(" ,;/|"))
