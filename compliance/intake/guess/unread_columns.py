"""Every column is accounted for. One that is not read, and could change a result, is asked about by name."""

import re

import numpy as np

from compliance.base.compare import Flags
from compliance.base.wording import listed
from compliance.intake.answers import inline
from compliance.intake.apply.fields import FieldColumns
from compliance.intake.describe import header_of
from compliance.intake.guess.content import take, unknown_columns
from compliance.intake.guess.headers import is_date
from compliance.intake.guess.planned_table import PlannedTable
from compliance.intake.guess.titles import type_in
from compliance.intake.guess.vocabulary import hints, mentions, tokens
from compliance.intake.plan import Choice, Doubt, Evidence, UnreadColumn, UnreadKind
from compliance.intake.values.column import TextColumn
from compliance.intake.values.qualifier_codes import says_nondetect
from compliance.intake.values.spellings import codes, key

_DILUTION = re.compile(r"\b(dil|diln|dilut\w+|df)\b|dil(ution|n)?fac")
_FACTOR = re.compile(r"\b(factor|fact|fac|mult\w*)\b")
_NOT_A_DILUTION = re.compile(r"corr|adj|result|conc|vol|solids|moist|resp|cal|tail|peak|sym|conv|tox|tef|cover|\bml\b")
_USUAL_DILUTIONS = {1, 2, 4, 5, 10, 20, 25, 40, 50, 100, 200, 250, 500, 1000, 2000, 5000, 10000}
_MOST_CODES = 6
_LONGEST_CODE, _LONGEST_BARE_CODE = 24, 3  # letters: under a telling header, and under any other


def _ask(
    table: PlannedTable, index: int, kind: UnreadKind, doubt: Doubt, cells: tuple[str, ...] = (), low: str = ""
) -> None:
    evidence = Evidence(cells or table.evidence(index).cells, len(table.sheet))
    table.plan.unread += (UnreadColumn(index, Choice(kind, "content", (), evidence, doubt), low),)


def _factors(table: PlannedTable, index: int) -> set[float]:
    """A column's numbers, if they are all such as a dilution is written with."""
    found = [re.fullmatch(r"(?:1 ?: ?|[x×] ?)?(\d+(?:\.\d+)?) ?[x×]?", text, re.I) for text in table.texts(index)]
    return {float(each[1]) for each in found if each} if all(found) else set()


def _dilution_columns(table: PlannedTable) -> tuple[list[int], list[int]]:
    """Those whose headers say so, and those that only look it."""
    named, likely = [], []
    for index in unknown_columns(table):
        words, factors = " ".join(tokens(table.plan.headers[index])), _factors(table, index)
        if not factors or min(factors) <= 0 or table.headings[index].units or _NOT_A_DILUTION.search(words):
            continue
        usual = 1 in factors and max(factors) >= 5 and factors <= _USUAL_DILUTIONS
        if _DILUTION.search(words):
            named.append(index)
        elif factors != {1} and (_FACTOR.search(words) or (usual and not mentions(words, "harmless_codes"))):
            likely.append(index)
    return named, likely


def find_dilution(table: PlannedTable) -> None:
    """A sample's limits rise with its dilution, so a run does not go on without one that may be there."""
    plan = table.plan
    if table.purpose != "qualify" or plan.kind != "results" or plan.decoder or not table.is_open("dilution"):
        return
    named, likely = _dilution_columns(table)
    diluted = [index for index in named if _factors(table, index) != {1}]
    if len(diluted) > 1:
        plan.columns["dilution"] = Choice(None, "content", tuple(diluted), table.evidence(diluted[0]), "stops")
    elif named:
        take(table, "dilution", (diluted or named)[0])
    elif not (plan.has("mdl") or plan.has("loq")):  # a row's own limits are adjusted already
        for index in likely:
            _ask(table, index, "dilution", "stops")


def _is_beside_the_result(table: PlannedTable, index: int) -> bool:
    """With nothing between them but the result's units, flags and limits."""
    plan, result = table.plan, table.plan.column("result")
    own = {plan.column(name) for name in ("units", "qualifier", "detected", "mdl", "loq", "own_mdl")}
    own |= set(plan.limit_columns)
    return result is not None and (index == result - 1 or (index > result and own >= set(range(result + 1, index))))


def _follows_the_analyte(cells: TextColumn, analytes: TextColumn) -> bool:
    count = len(analytes.counts())
    return len(cells) >= 2 * count and len(cells.combine(analytes, lambda a, b: f"{a}\t{b}").counts()) == count


def _is_a_code(text: str) -> bool:
    return len(text) <= _LONGEST_CODE and not is_date(text) and not re.fullmatch(r"-?\d*[.,]\d+|\d{3,}", text)


def _says_not_detected(text: str) -> bool:
    """A lone U may be anything."""
    return len(text) > 1 and says_nondetect(text) and len(text.split()) <= 2


def _may_be_telling(table: PlannedTable, index: int, cells: TextColumn, analytes: TextColumn) -> bool:
    """Whether these cells are a few codes that may say 'not detected' or 'do not use'."""
    found, header = cells.counts(), table.plan.headers[index]
    meanings = {codes("status").get(key(text), "") for text in found if text}
    if len(found) > _MOST_CODES or meanings <= {"in_use"}:
        return False
    if index == table.plan.column("status"):  # the words that are known are acted on later
        return "" in meanings and len(found) > 1
    if "withdrawn" in meanings or any(map(_says_not_detected, found)):
        return True
    if len(found) == 1 or table.headings[index].not_results or not all(map(_is_a_code, found)):
        return False
    if mentions(header, "telling_codes"):
        return True
    bare = max(map(len, found)) <= _LONGEST_BARE_CODE and len(found) < len(cells)
    harmless = mentions(header, "harmless_codes") or _follows_the_analyte(cells, analytes)
    return bare and not harmless and _is_beside_the_result(table, index)


def _lowest_code(cells: TextColumn, results: np.ndarray) -> str:
    """The code that stands beside the lowest results, and so is the likeliest to mean 'not detected'."""
    return min(cells.counts(), key=lambda text: float(np.median(results[cells.among([text])])))


def _codes(table: PlannedTable, fields: FieldColumns, used: Flags) -> None:
    plan = table.plan
    taken = {*plan.ignored_rows, *plan.other_qualifiers, *plan.wet_marks, *plan.name_columns, *plan.limit_columns}
    taken |= {each.column for each in plan.unread} | {i for name in plan.columns for i in plan.candidates(name)}
    columns = [index for index in table.free() if table.guesses[index][0] in ("", "detected", "censored")]
    if (status := plan.column("status")) is not None and plan.columns["status"].by == "header":
        columns.append(status)
    for index in columns:
        if index in taken or len(table.texts(index)) > 2 * _MOST_CODES:
            continue
        cells = fields.spread(table.sheet.column(index)).take(used).compact()
        if _may_be_telling(table, index, cells, fields["analyte"].take(used)):
            counts = cells.counts()
            shown = tuple(sorted(counts, key=lambda text: -counts[text]))
            low = _lowest_code(cells, np.nan_to_num(fields.parsed("result").value[used]))
            _ask(table, index, "codes", "unsure", shown, "" if plan.results or plan.has("detected") else low)


def ask_about_unread(table: PlannedTable, fields: FieldColumns, types: TextColumn) -> None:
    plan = table.plan
    if plan.decoder or "result" not in fields or table.purpose == "draft":
        return
    used = types.among(["spike", "loq_spike", "blank", "sample" if table.purpose == "qualify" else "multilevel"])
    if used.any():
        _codes(table, fields, used)
    for index in table.free() if plan.layout.value == "replicates_across" else ():
        if type_in(table.headings[index].label) == "blank" and table.holds_results(index):
            _ask(table, index, "blanks", "unsure")


def mention_unread(table: PlannedTable) -> None:
    """The columns that raise no question, but that a user may expect to have been read."""
    plan, result = table.plan, table.plan.column("result")
    if plan.kind == "limits":
        filled = [index for index in table.free() if plan.headers[index].strip() or table.texts(index)]
        if unread := [f"'{header_of(plan, i)}'" for i in filled if key(header_of(plan, i)) not in hints("remarks")]:
            table.note("columns_unread", columns=listed(unread, 6), were="were" if unread[1:] else "was")
    elif result is not None and plan.columns["result"].by != "user":
        for header in [header_of(plan, index) for index in table.free() if table.guesses[index][0] == "result"]:
            if re.search("raw|uncensored|unrounded", header, re.I):
                fix = f"columns: {inline({'result': header})}"
                table.note("raw_result_unread", read=header_of(plan, result), header=header, fix=fix)
