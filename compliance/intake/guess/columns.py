"""Which column holds which field, by the lab file, the format and the headers."""

import re

from compliance.intake.describe import header_of
from compliance.intake.field_names import BATCH_FIELDS, DATE_FIELDS
from compliance.intake.guess.headers import is_date
from compliance.intake.guess.planned_table import PlannedTable
from compliance.intake.plan import By, Choice
from compliance.intake.values.spellings import codes, key


def _fits(table: PlannedTable, index: int, field: str) -> bool:
    """Whether a guessed column holds the kind of thing that the field does. 'Remark' may be a flag or a comment."""
    if field in BATCH_FIELDS:
        return any(map(is_date, table.texts(index))) if field in DATE_FIELDS else table.holds_results(index)
    if field not in ("detected", "censored", "spike_level"):
        return True
    texts = [key(text) for text in table.texts(index) if key(text)]
    if field == "spike_level":
        return not texts or any(re.search(r"\d", text) for text in texts)
    if field == "censored":
        return not texts or any(text in codes("yes_no") or text in ("<", "nd") for text in texts)
    return not texts or any(text in codes("detected") or len(text) == 1 for text in texts)


def _choose(table: PlannedTable, field: str, columns: list[int], by: By) -> None:
    cells = [table.sheet.column(index) for index in columns]
    if all(other.cells().equals(cells[0].cells()) for other in cells[1:]):
        table.plan.columns[field] = Choice(columns[0], by)
    elif field in BATCH_FIELDS:
        table.plan.columns[field] = Choice(columns[0], by, tuple(columns[1:]), table.evidence(columns[0]), "assumed")
    else:
        table.plan.columns[field] = Choice(None, by, tuple(columns), table.evidence(columns[0]), "stops")


def _ranks(table: PlannedTable, field: str) -> dict[int, int]:
    return {index: rank for index, (found, rank) in enumerate(table.guesses) if found == field}


def _stated(table: PlannedTable, field: str, header: str) -> None:
    plan, own_name = table.plan, [index for index, rank in _ranks(table, field).items() if rank == 0]
    if named := table.named(header):
        _choose(table, field, named, "user")
    elif header and own_name:
        _choose(table, field, own_name, "header")
        table.note("column_stands_in", missing=header, header=header_of(plan, own_name[0]))
    elif header:
        plan.columns[field] = Choice(None, "user")
        plan.problems.append(
            f"{plan.name}: the lab file reads {field} from '{header}', but there is no such column."
            f"{table.hint(header)} If that line is meant for other files, move it under files."
        )


def _telling(table: PlannedTable, field: str, ranks: dict[int, int]) -> dict[int, int]:
    """Of several columns, those whose cells say something. 'Untitled' in every row tells no samples apart."""
    if field == "sample_id":
        return {index: rank for index, rank in ranks.items() if len(table.texts(index)) > 1}
    return {index: rank for index, rank in ranks.items() if rank == 0 or not table.sheet.column(index).empty.all()}


def _best_guesses(table: PlannedTable, field: str) -> list[int]:
    if not (ranks := _ranks(table, field)):
        return []
    claimed = {choice.value for choice in table.plan.columns.values() if choice.by in ("user", "format")}
    plain = 2 if field == "analysis_date" else 0  # 'Date Analyzed' may serve as the preparation date too
    ranks = {index: rank for index, rank in ranks.items() if rank <= plain or index not in claimed}
    if field in table.reading.defaults or table.format.decoder:
        return [index for index, rank in ranks.items() if rank == 0]
    ranks = {index: rank for index, rank in ranks.items() if rank == 0 or _fits(table, index, field)}
    if len(ranks) > 1:
        ranks = _telling(table, field, ranks) or ranks
    return [index for index, rank in ranks.items() if rank == min(ranks.values())]


def _by_format(table: PlannedTable) -> None:
    plan, reading = table.plan, table.reading
    for field, headers in table.format.columns.items():
        field = "own_mdl" if field == "mdl" and "own_mdl" in table.wanted else field
        found = [index for header in headers for index in table.named(header)[:1] if index not in plan.ignored]
        found = found if table.format.decoder else [index for index in found if table.texts(index)][:1]
        if found and field not in reading.columns and field not in reading.defaults:
            plan.columns[field] = Choice(found[0], "format")
            plan.fallbacks |= {field: tuple(found[1:])} if found[1:] else {}
    if table.format.decoder:
        plan.decoded = tuple(f for f in table.wanted if f not in reading.columns and f not in reading.defaults)


def match_columns(table: PlannedTable) -> None:
    """The lab file's columns come first, then a field's own name, then the lab file's defaults, then guesses."""
    plan = table.plan
    plan.ignored = tuple(table.listed("ignore_columns"))
    for field, header in table.reading.columns.items():
        if field in table.wanted:
            _stated(table, field, header)
    _by_format(table)
    for field in table.wanted:
        settled = field in plan.columns or field in table.reading.columns or field == "own_mdl"
        if not settled and (best := _best_guesses(table, field)):
            _choose(table, field, best, "header")
    if plan.decoder:
        plan.decoded += tuple(field for field, choice in plan.columns.items() if choice.by == "header")
