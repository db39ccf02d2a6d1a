"""Which column holds which field, by the lab file, the format and the headers."""

import re
from difflib import get_close_matches

from compliance.base.wording import listed
from compliance.intake.answers import inline
from compliance.intake.describe import header_of
from compliance.intake.field_names import BATCH_FIELDS, DATE_FIELDS, DETAIL_FIELDS
from compliance.intake.guess.clues import Clues
from compliance.intake.guess.headers import is_date
from compliance.intake.guess.vocabulary import hints
from compliance.intake.plan import By, Choice
from compliance.intake.values.spellings import codes, key


def _fits(clues: Clues, index: int, field: str) -> bool:
    """Whether a guessed column holds the kind of thing that the field does. 'Remark' may be a flag or a comment."""
    if field in BATCH_FIELDS:
        return any(map(is_date, clues.texts(index))) if field in DATE_FIELDS else clues.holds_results(index)
    if field not in ("detected", "censored", "spike_level"):
        return True
    texts = [key(text) for text in clues.texts(index) if key(text)]
    if field == "spike_level":
        return not texts or any(re.search(r"\d", text) for text in texts)
    if field == "censored":
        return not texts or any(text in codes("yes_no") or text in ("<", "nd") for text in texts)
    return not texts or any(text in codes("detected") or len(text) == 1 for text in texts)


def _choose(clues: Clues, field: str, columns: list[int], by: By) -> None:
    cells = [clues.sheet.column(index) for index in columns]
    if all(other.cells().equals(cells[0].cells()) for other in cells[1:]):
        clues.plan.columns[field] = Choice(columns[0], by)
    elif field in BATCH_FIELDS:
        clues.plan.columns[field] = Choice(columns[0], by, tuple(columns[1:]), clues.evidence(columns[0]), "assumed")
    else:
        clues.plan.columns[field] = Choice(None, by, tuple(columns), clues.evidence(columns[0]), "stops")


def _ranks(clues: Clues, field: str) -> dict[int, int]:
    return {index: rank for index, (found, rank) in enumerate(clues.guesses) if found == field}


def _stated(clues: Clues, field: str, header: str) -> None:
    plan, own_name = clues.plan, [index for index, rank in _ranks(clues, field).items() if rank == 0]
    if named := clues.named(header):
        _choose(clues, field, named, "user")
    elif header and own_name:
        _choose(clues, field, own_name, "header")
        clues.note("column_stands_in", missing=header, header=header_of(plan, own_name[0]))
    elif header:
        plan.columns[field] = Choice(None, "user")
        plan.problems.append(
            f"{plan.name}: the lab file reads {field} from '{header}', but there is no such column."
            f"{clues.hint(header)} If that line is meant for other files, move it under files."
        )


def _best_guesses(clues: Clues, field: str) -> list[int]:
    claimed = {choice.value for choice in clues.plan.columns.values() if choice.by in ("user", "format")}
    plain = 2 if field == "analysis_date" else 0  # 'Date Analyzed' may serve as the preparation date too
    ranks = {index: rank for index, rank in _ranks(clues, field).items() if rank <= plain or index not in claimed}
    if field in clues.reading.defaults or clues.format.decoder:
        return [index for index, rank in ranks.items() if rank == 0]
    ranks = {index: rank for index, rank in ranks.items() if rank == 0 or _fits(clues, index, field)}
    if len(ranks) > 1 and field == "sample_id":  # 'Untitled' in every row tells nothing apart
        ranks = {index: rank for index, rank in ranks.items() if clues.texts(index)[1:]} or ranks
    elif len(ranks) > 1:
        ranks = {i: rank for i, rank in ranks.items() if rank == 0 or not clues.sheet.column(i).empty.all()} or ranks
    return [index for index, rank in ranks.items() if rank == min(ranks.values())]


def _by_format(clues: Clues) -> None:
    plan, reading = clues.plan, clues.reading
    for field, headers in clues.format.columns.items():
        field = "own_mdl" if field == "mdl" and "own_mdl" in clues.wanted else field
        found = [index for header in headers for index in clues.named(header)[:1] if index not in plan.ignored]
        found = found if clues.format.decoder else [index for index in found if clues.texts(index)][:1]
        if found and field not in reading.columns and field not in reading.defaults:
            plan.columns[field] = Choice(found[0], "format")
            plan.fallbacks |= {field: tuple(found[1:])} if found[1:] else {}
    if clues.format.decoder:
        plan.decoded = tuple(f for f in clues.wanted if f not in reading.columns and f not in reading.defaults)


def match_columns(clues: Clues) -> None:
    """The lab file's columns come first, then a field's own name, then the lab file's defaults, then guesses."""
    plan = clues.plan
    plan.ignored = tuple(clues.listed("ignore_columns"))
    for field, header in clues.reading.columns.items():
        if field in clues.wanted:
            _stated(clues, field, header)
    _by_format(clues)
    for field in clues.wanted:
        settled = field in plan.columns or field in clues.reading.columns or field == "own_mdl"
        if not settled and (best := _best_guesses(clues, field)):
            _choose(clues, field, best, "header")
    if plan.decoder:
        plan.decoded += tuple(field for field, choice in plan.columns.items() if choice.by == "header")


def mention_unread(clues: Clues) -> None:
    """A misspelt header would otherwise drop its column unseen."""
    plan, unread = clues.plan, []
    absent = {key(name): name for name in clues.wanted if not plan.has(name) and name not in clues.reading.columns}
    absent = {spelt: name for spelt, name in absent.items() if plan.kind != "results" or name not in DETAIL_FIELDS}
    for index in clues.free():
        header, field = header_of(plan, index), clues.guesses[index][0]
        close = [] if field else get_close_matches(key(header)[:60], absent, n=1, cutoff=0.87)
        if close and len(close[0]) > 5 and not plan.decoder:
            clues.note(
                "misspelt_header",
                header=header,
                field=absent[close[0]],
                fix=f"columns: {inline({absent[close[0]]: header})}",
            )
        elif field == "result" and re.search("raw|uncensored|unrounded", header, re.I):
            if (read := plan.column("result")) is not None and plan.columns["result"].by != "user":
                fix = f"columns: {inline({'result': header})}"
                clues.note("raw_result_unread", read=header_of(plan, read), header=header, fix=fix)
        elif (
            plan.kind == "limits"
            and key(header) not in hints("remarks")
            and (plan.headers[index].strip() or clues.texts(index))
        ):
            unread.append(f"'{header}'")
    if unread:
        clues.note("columns_unread", columns=listed(unread, 6), were="were" if unread[1:] else "was")
