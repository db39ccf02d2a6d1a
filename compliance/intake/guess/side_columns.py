"""Columns that no list of headers names, but that bear on what a result means."""

import re

from compliance.intake.describe import header_of, label
from compliance.intake.guess.content import take
from compliance.intake.guess.planned_table import PlannedTable
from compliance.intake.guess.vocabulary import mentions
from compliance.intake.values.qualifier_codes import says_nondetect, sign_of
from compliance.intake.values.weight_basis import says_dry, says_wet

_ASSIGNED = re.compile(r"(previous_)*assigned_(remark|value|codes|level|level_code|reason|qualifier|report)")
_QUALIFIER = re.compile(r"qual(s|ifiers?)?(?![a-z])", re.IGNORECASE)
_LIMIT = re.compile(r"(?<![a-z])(l?lo[dqr]|[aeims]?[dr]l|[eps]?ql|cr[dq]l)(?![a-z])|limit", re.IGNORECASE)
_MARKS = re.compile(r"[<>]=?|[=≤≥]|[LG]T|ND|(?:(?:[A-EH-JMP-RUVX*]\d?[+-]?|F\d|SU[BR])[, ]*){1,4}")
_OF_MARKS = ("", "detected", "censored", "qualifier")
_MOST_MARKS = 30
_BASIS = re.compile(r"basis|wet.{0,4}dry|dry.{0,4}wet", re.IGNORECASE)


def ignore_earlier_run(table: PlannedTable) -> None:
    """What `qualify` once assigned is not what the lab reported."""
    table.plan.ignored += tuple(index for index in table.free() if _ASSIGNED.fullmatch(table.plan.headers[index]))


def _holds_marks(table: PlannedTable, index: int) -> bool:
    """Signs or codes under an unknown header. Left unread, a non-detect's level would pass for its result."""
    texts, result = table.texts(index), table.plan.column("result")
    if result is None or table.guesses[index][0] not in _OF_MARKS or not 0 < len(texts) < _MOST_MARKS:
        return False
    if not all(map(_MARKS.fullmatch, texts)):
        return False
    # A code in every row is more likely a place or a kind, such as U for unfiltered.
    gaps = bool(table.sheet.column(index).among(["", "="]).any())
    if any(sign_of(text) or text == "GT" for text in texts):
        of_other_numbers = index + 1 in table.free() and table.holds_results(index + 1)
        of_other_numbers = of_other_numbers and table.guesses[index + 1][0] in ("", "result")
        return not of_other_numbers and (gaps or abs(index - result) == 1)
    return gaps and any(map(says_nondetect, texts)) and not mentions(table.headings[index].label, "not_qualifiers")


def _read_marks(table: PlannedTable, index: int) -> None:
    texts = table.texts(index)
    field = "detected" if all(sign_of(text) or text in ("=", "LT", "GT") for text in texts) else "qualifier"
    if table.is_open(field):
        take(table, field, index, "unsure")
    else:
        table.plan.other_qualifiers += (index,)
        table.note("column_by_content", header=header_of(table.plan, index), field=label("role", "qualifier"))


def find_mark_columns(table: PlannedTable) -> None:
    """Every column of limits, any further column that marks non-detects, and one that says wet or dry."""
    if table.plan.kind != "results":
        return
    plan, free = table.plan, table.free()

    def headed(pattern: re.Pattern[str]) -> list[int]:
        return [index for index, header in enumerate(plan.headers) if pattern.search(header)]

    results = {plan.column("result"), *(each.column for each in plan.result_columns)}
    plan.limit_columns = tuple(index for index in headed(_LIMIT) if index not in results)
    plan.other_qualifiers = tuple(
        index
        for index in headed(_QUALIFIER)
        if index in free and not plan.results and table.sheet.column(index).each(says_nondetect).any()
    )
    for index in [] if plan.decoder else free:
        if index not in plan.other_qualifiers and _holds_marks(table, index):
            _read_marks(table, index)
    for index in set(headed(_BASIS)).intersection(free):
        if wet := [text for text in table.texts(index) if text.upper() == "W" or says_wet(text) > says_dry(text)]:
            plan.wet_marks[index] = tuple(wet)
