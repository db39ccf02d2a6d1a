"""Columns that say more about each result, such as its recovery or its client. They are matched last.

A worksheet has columns called Recovery and RPD too, so these headers must not bear on how a table's shape is guessed.
"""

from functools import cache

from compliance.intake.field_names import ALL_FIELDS, DETAIL_FIELDS
from compliance.intake.guess.headers import split_header
from compliance.intake.guess.planned_table import PlannedTable
from compliance.intake.plan import Choice
from compliance.intake.values.spellings import codes, key

_MOST_FRACTIONS = 6
_OF_RECOVERY = ("recovery", "recovery_high", "recovery_range")


def _key(header: str) -> str:
    return key(split_header(header).label).replace("%", "")


@cache
def _known_headers() -> dict[str, tuple[str, int]]:
    """Each header's field and rank. Lower ranks are better."""
    return {
        _key(header): (name, rank)
        for name in DETAIL_FIELDS
        for rank, headers in enumerate([[name], *ALL_FIELDS[name].headers])
        for header in headers
    }


def detail_of(header: str) -> tuple[str, int] | None:
    return _known_headers().get(_key(header))


def _fits(table: PlannedTable, index: int, name: str) -> bool:
    """'Rec' may number the records or date their receipt, and a fraction may be a number."""
    texts, header = table.texts(index), table.plan.headers[index]
    if name == "recovery" and key(header) == "rec":
        return table.holds_results(index) and bool(table.sheet.column(index).empty.any())
    if name == "fraction":
        return any(key(text) in codes("fraction") for text in texts)
    return True


def fraction_columns(table: PlannedTable) -> list[int]:
    """Those that say total in some rows and dissolved in others, whatever their headers. T and F are true and false."""
    found = []
    for index in table.free():
        texts = table.texts(index)
        meanings = {codes("fraction").get(key(text)) for text in texts} if len(texts) <= _MOST_FRACTIONS else {None}
        plain = any(
            codes("fraction").get(key(text)) == "dissolved" and key(text) != "f" for text in texts[:_MOST_FRACTIONS]
        )
        if plain and None not in meanings and meanings & {"total", "total recoverable"}:
            found.append(index)
    return found


def match_details(table: PlannedTable) -> None:
    plan = table.plan
    if plan.kind != "results":
        return
    plan.detect_codes = dict(table.reading.detect_codes)
    found = [(detail_of(plan.headers[index]), index) for index in table.free()]
    ranked = sorted((not table.texts(index), known[1], index, known[0]) for known, index in found if known)
    for _, _, index, name in ranked:
        # Beside several columns of results, a recovery belongs to just one of them.
        of_one_result = ALL_FIELDS[name].type == "number" or name == "recovery_range"
        if table.is_open(name) and not (plan.results and of_one_result) and _fits(table, index, name):
            plan.columns[name] = Choice(index, "header")
            if plan.decoder and name not in plan.decoded:
                plan.decoded += (name,)
    if not plan.decoder:
        _find_others(table, {index: name for _, _, index, name in ranked})


def _find_others(table: PlannedTable, details: dict[int, str]) -> None:
    """A fraction under an unknown header, and the recoveries by which any command tells a surrogate."""
    plan = table.plan
    if table.is_open("fraction") and (fractions := fraction_columns(table)):
        plan.columns["fraction"] = Choice(fractions[0], "content")
    if "recovery" not in table.wanted and not plan.results:
        plan.recovery_columns = tuple(
            i for i, name in details.items() if name in _OF_RECOVERY and _fits(table, i, name)
        )
