"""How a table writes its numbers, non-detects and dates."""

import re
from collections.abc import Collection, Iterable

import numpy as np

from compliance.base.compare import Flags
from compliance.intake.apply.fields import SPREADSHEET_ERROR, FieldColumns
from compliance.intake.field_names import AMOUNT_FIELDS, DATE_FIELDS, NUMBER_FIELDS
from compliance.intake.guess.planned_table import PlannedTable
from compliance.intake.notices import notice, row_list
from compliance.intake.plan import By, Choice, Evidence
from compliance.intake.values import numbers
from compliance.intake.values.column import TextColumn
from compliance.intake.values.dates import Dates, read_dates

_AMOUNTS = {*AMOUNT_FIELDS, "own_mdl", "percent_moisture"}
_MOST_WORDS = 8
_MANY_ZEROS = 0.2  # of the blanks; an instrument that measures seldom reads exactly 0 so often


def _evidence(fields: FieldColumns, name: str, rows: Flags) -> Evidence:
    cells = tuple(fields[name].take(np.flatnonzero(rows)[:500]).compact().texts[:5])
    return Evidence(
        cells, len(np.unique(fields.rows[rows])), fields.labels.get(name, name), row_list(fields.rows[rows])
    )


def find_marks(table: PlannedTable, fields: FieldColumns, used: Flags) -> None:
    plan, stated, separator = table.plan, table.reading.decimal_mark, table.grid.separator
    names = [name for name in fields.columns if name in _AMOUNTS and name not in fields.constants]
    marks = numbers.find_marks([fields[name] for name in names if name in NUMBER_FIELDS], stated, separator)
    plan.decimal_marks[""] = Choice(marks, "user" if stated else "content")
    for name in names if marks != numbers.POINT else ():
        if marks.comma is None:  # the file's columns may disagree, so go by this one's own numbers
            plan.decimal_marks[name] = Choice(numbers.find_marks([fields[name]], None, separator), "content")
        ambiguous = (fields.parsed(name).kind == numbers.AMBIGUOUS) & used
        if ambiguous.any() and name != "own_mdl":
            own = plan.decimal_marks.get(name, plan.decimal_marks[""]).value
            plan.decimal_marks[name] = Choice(own, "content", (), _evidence(fields, name, ambiguous), "stops")


def find_result_words(table: PlannedTable, fields: FieldColumns, types: TextColumn) -> None:
    """Text in place of a result. On a client's sample it bears on no limit, and need not stop a check."""
    plan, results = table.plan, fields["result"]
    known = {text: Choice(meaning, "format") for meaning, texts in table.format.result_words.items() for text in texts}
    known |= {"#N/A": Choice("empty")} if table.reading.empty_is_nondetect else {}  # an error is never a non-detect
    known |= {text: Choice[str](meaning, "user") for text, meaning in table.reading.result_words.items()}
    plan.result_words = {text: choice for text, choice in known.items() if results.among([text]).any()}
    unreadable = fields.parsed("result").kind == numbers.UNREADABLE
    if not unreadable.any():
        return
    unreadable &= ~results.among(list(known))
    needed = types.among(
        ["spike", "loq_spike", "blank", "multilevel", *(["sample"] if table.purpose == "qualify" else [])]
    )
    in_qc = results.take(unreadable & needed).counts()
    for text in [text for text in in_qc if not re.search(r"\d", text) and not SPREADSHEET_ERROR.fullmatch(text)][
        :_MOST_WORDS
    ]:
        plan.result_words[text] = Choice(
            "", evidence=_evidence(fields, "result", results.among([text]) & needed), doubt="stops"
        )
    if (passed := unreadable & types.among(["sample"]) & ~results.among(list(in_qc))).any():
        choice = Choice("empty", "content", (), _evidence(fields, "result", passed), "assumed")
        plan.result_words |= dict.fromkeys(results.take(passed).counts(), choice)


def find_nondetects(table: PlannedTable, fields: FieldColumns, types: TextColumn) -> None:
    """Blanks that are never written as non-detects, but often as 0 or as nothing, raise a question."""
    plan, reading = table.plan, table.reading
    for name in ("zero_is_nondetect", "empty_is_nondetect", "u_is_nondetect"):
        if name in reading.model_fields_set:
            setattr(plan, name, Choice(getattr(reading, name), "user"))
    blank, found = types.among(["blank"]), fields.parsed("result")
    if (
        table.purpose != "check"
        or not blank.any()
        or "result" not in fields
        or "detected" in fields
        or "censored" in fields
    ):
        return
    if (((found.kind == numbers.NONDETECT) | (found.kind == numbers.LESS_THAN)) & blank).any():
        return
    unflagged = blank & fields["qualifier"].empty
    zero = unflagged & (found.kind == numbers.NUMERIC) & (found.value == 0)
    if plan.zero_is_nondetect.by != "user" and zero.sum() >= max(3, _MANY_ZEROS * blank.sum()):
        rivals = () if (found.value[blank] < 0).any() else (True,)
        plan.zero_is_nondetect = Choice(
            False, "default", rivals, _evidence(fields, "result", zero), "assumed" if rivals else ""
        )
    empty = unflagged & (found.kind == numbers.EMPTY)
    if plan.empty_is_nondetect.by != "user" and empty.sum() >= 2:
        # A sample with no result for any analyte was more likely not measured.
        partly = fields.which is None or np.isin(fields.positions[empty], fields.positions[~empty]).any()
        no_peak = fields["result"].take(empty).among(["n.a."]).all() and not zero.any()
        plan.empty_is_nondetect = Choice(
            False, "default", (True,) if partly or no_peak else (), _evidence(fields, "result", empty), "assumed"
        )


def _dates(fields: FieldColumns) -> dict[str, Dates]:
    columns = {name: fields[name] for name in DATE_FIELDS if name in fields}
    if "verified_on" in columns:  # each cell may hold several
        columns["verified_on"] = TextColumn.listing(
            [day.strip() for text in fields["verified_on"].texts for day in text.split(";")]
        )
    return {name: column.parsed(read_dates) for name, column in columns.items()}


def _proven(dates: Iterable[Dates]) -> set[str]:
    return set().union(*(each.proven() for each in dates))


def _tighter(dates: Dates, order: str) -> str:
    """For dates such as 26-10-01, the order that keeps them closest together. A lab's runs do not span decades."""
    spans = {
        each: np.nanmax(dates.seconds[each]) - np.nanmin(dates.seconds[each])
        for each in (order, "ymd")
        if np.isfinite(dates.seconds[each]).any()
    }
    return min(spans, key=spans.__getitem__, default=order)


def _refuse_both_orders(fields: FieldColumns, name: str, dates: Dates) -> None:
    a, b = (int(dates.only(order).argmax()) for order in ("mdy", "dmy"))
    rows = (f" in row {fields.rows[place]}" if name != "verified_on" else "" for place in (a, b))
    fields.plan.problems.append(
        f"{fields.name}: {fields.labels.get(name, name)} has the month first{next(rows)} ('{dates.column[a]}') and the "
        f"day first{next(rows)} ('{dates.column[b]}'). Write all dates one way."
    )


def _order(dates: Dates, nearby: Collection[str], elsewhere: Collection[str]) -> Choice[str]:
    """The order of day and month, going by the column's own dates, then its table's, then the other files'."""
    own = dates.proven() or nearby
    rows = int((~dates.column.empty).sum()) if dates.proven() or dates.short_years or dates.two_ways().any() else 0
    if len(own) == 1 and not dates.short_years:
        return Choice(next(iter(own)), "content", evidence=Evidence(rows=rows))
    by: By = "content" if len(own) == 1 or len(elsewhere) == 1 else "default"
    order = next(iter(own if len(own) == 1 else elsewhere)) if by == "content" else "mdy"
    doubtful = ~dates.column.empty if dates.short_years else dates.two_ways()
    if not doubtful.any():
        return Choice(order, by, evidence=Evidence(rows=rows))
    rivals = (order, "ymd") if dates.short_years else ("mdy", "dmy")
    order = _tighter(dates, order) if dates.short_years else order
    cells = sorted(dates.column.take(doubtful).counts())[:5]
    others = tuple(each for each in rivals if each != order)
    return Choice(order, by, others, Evidence(tuple(dict.fromkeys(cell.split()[0] for cell in cells)), rows), "assumed")


def find_date_orders(tables: Collection[tuple[FieldColumns, str | None]]) -> None:
    """Settle every column of dates in a run. Each table comes with the order that the lab file gives it, if any."""
    found = [_dates(fields) for fields, _ in tables]
    elsewhere = _proven(dates for each in found for dates in each.values())
    for (fields, stated), own in zip(tables, found, strict=True):
        plan = fields.plan
        for name, dates in own.items():
            choice = _order(dates, _proven(own.values()), elsewhere)
            if stated:
                choice = Choice(stated, "user", evidence=Evidence(rows=choice.evidence.rows))
            elif len(dates.proven()) == 2:
                choice = Choice("")
                _refuse_both_orders(fields, name, dates)
            plan.date_orders[name] = choice
            if dates.half_converted():
                plan.notices.append(notice("half_converted", plan.name, header=fields.labels.get(name, name)))
