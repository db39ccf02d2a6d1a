"""Classes the reason given for an exclusion. Words cannot prove a gross failure, so any doubt goes to the lab."""

import re
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Literal, get_args

from compliance.base.wording import name_key
from compliance.studies.procedure import Procedure

ReasonKind = Literal["gross_failure", "not_a_failure", "no_reason", "unclassed"]
REASON_KINDS: tuple[ReasonKind, ...] = get_args(ReasonKind)
_WORD = re.compile(r"[^\W\d_]+")


@cache
def _pattern(terms: tuple[str, ...]) -> re.Pattern[str]:
    """A term is one or more words; a final * stands for any ending."""
    longest_first = sorted((term.casefold() for term in terms), key=len, reverse=True)
    options = [re.escape(term.removesuffix("*")) + (r"\w*" if term.endswith("*") else "") for term in longest_first]
    return re.compile(rf"\b(?:{'|'.join(options) or '(?!)'})\b")


def _without(terms: Sequence[str], words: str) -> str:
    return _pattern(tuple(terms)).sub("", words)


def is_empty(reason: str, procedure: Procedure) -> bool:
    """The reason says no more than that the row is excluded."""
    words = _WORD.findall(reason.casefold())
    cites_a_record = bool(re.search(r"\d{2}", reason))
    return not cites_a_record and all(word in procedure.empty_reason_words for word in words)


def _by_its_words(reason: str, procedure: Procedure) -> ReasonKind:
    if is_empty(reason, procedure):
        return "no_reason"
    words = " ".join(_WORD.findall(reason.casefold()))
    if (rest := _without(procedure.gross_failure_words, words)) != words:
        plain = "?" not in reason and _without(procedure.doubt_words, rest) == rest
        return "gross_failure" if plain else "unclassed"
    rest = _without(procedure.outlier_words, words)
    says_no_more = not _without((*procedure.filler_words, *procedure.empty_reason_words), rest).strip()
    return "not_a_failure" if rest != words and says_no_more else "unclassed"


def classed(reason: str, procedure: Procedure, answers: Mapping[str, str]) -> tuple[ReasonKind, bool]:
    """The reason's kind, and whether the lab's answer settled it. No answer makes a failure of a mere outlier."""
    kind = _by_its_words(reason, procedure)
    answer = next((answer for text, answer in answers.items() if name_key(text) == name_key(reason)), None)
    if answer in (None, kind) or kind in ("no_reason", "not_a_failure"):
        return kind, False
    return "gross_failure" if answer == "gross_failure" else "not_a_failure", True


def excludes(reason: str, procedure: Procedure, answers: Mapping[str, str]) -> bool:
    return classed(reason, procedure, answers)[0] == "gross_failure"
