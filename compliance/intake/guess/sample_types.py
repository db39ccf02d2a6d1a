"""What each QC code means."""

from collections.abc import Mapping
from dataclasses import replace

from compliance.base.wording import listed, name_key
from compliance.intake.apply.fields import FieldColumns
from compliance.intake.apply.sample_types import matcher, sample_types
from compliance.intake.describe import label
from compliance.intake.guess.codes import is_plain, type_by_parts, unnumbered, usual_type
from compliance.intake.guess.planned_table import PlannedTable
from compliance.intake.guess.sample_names import QC_TYPES
from compliance.intake.guess.vocabulary import word_list
from compliance.intake.notices import row_list
from compliance.intake.plan import UNPLACED, Choice, Doubt, Evidence
from compliance.intake.values.spellings import key


def _exactly(code: str, given: Mapping[str, str]) -> str:
    plain = {text: meaning for text, meaning in given.items() if "*" not in text}
    for form, wanted in ((name_key, name_key(code)), (key, key(code)), (key, unnumbered(code) or None)):
        if found := next((meaning for text, meaning in plain.items() if form(text) == wanted), ""):
            return found
    return ""


def _pattern_for(code: str, given: Mapping[str, str]) -> str:
    """The longest that fits. A lone * is for what nothing else explains."""
    fitting = (text for text in given if "*" in text and text != "*" and matcher(text).match(name_key(code)))
    return max(fitting, key=len, default="")


def _stated_meaning(table: PlannedTable, code: str) -> Choice[str] | None:
    """By the lab's own word, which always comes first, or else by the format's."""
    own = table.reading.sample_types
    if found := _exactly(code, own) or own.get(_pattern_for(code, own) or "\0"):
        return Choice(found, "user")
    listed_codes = {text: meaning for meaning, texts in table.format.sample_types.items() for text in texts}
    if found := _exactly(code, listed_codes):
        return Choice(found, "format")
    pattern = _pattern_for(code, listed_codes) or "*"
    if pattern in listed_codes and (table.format.decoder or (usual_type(code) or type_by_parts(code)) not in QC_TYPES):
        return Choice(listed_codes[pattern], "format")
    return None


def code_meaning(table: PlannedTable, code: str) -> Choice[str]:
    if stated := _stated_meaning(table, code):
        return stated
    if usual := usual_type(code):
        # A client's sample that is taken for other QC changes no MDL, but it goes without its qualifiers.
        doubt: Doubt = "unsure" if table.purpose == "qualify" else "assumed"
        return Choice(usual, "header", doubt=doubt if key(code) in word_list("sample_types")["unsure"] else "")
    if "*" in table.reading.sample_types:
        return Choice(table.reading.sample_types["*"], "user")
    if by_parts := type_by_parts(code):
        doubt = "unsure" if by_parts in QC_TYPES else "assumed"
        return Choice(by_parts, "content", doubt="" if is_plain(code) else doubt)
    likely = tuple(filter(None, [type_by_parts(code, loosely=True)]))
    # An instrument's own codes are seldom the lab's MDL spikes, and need not stop the rest.
    if table.format.title and not table.format.decoder and table.purpose == "check":
        return Choice(UNPLACED, "default", likely, doubt="left_out")
    return Choice("", "default", likely, doubt="stops")


def _require_samples(table: PlannedTable, fields: FieldColumns) -> None:
    """With no client's sample there is nothing to qualify, so a code that was only guessed is more likely theirs."""
    if table.purpose == "qualify" and not sample_types(fields).among(["sample"]).any():
        codes = table.plan.sample_types
        for code in [code for code, choice in codes.items() if choice.doubt == "unsure" and choice.value == "other"]:
            codes[code] = replace(codes[code], value="", doubt="stops")


def read_codes(table: PlannedTable, fields: FieldColumns) -> None:
    plan, codes = table.plan, fields["sample_type"]
    for code, count in codes.counts().items() if "sample_type" in fields else ():
        found = code_meaning(table, code)
        rows = -(-count // max(len(plan.results), 1))
        plan.sample_types[code] = Choice(
            found.value, found.by, found.alternatives, Evidence((code,), rows), found.doubt
        )
    doubted = {code: choice for code, choice in plan.sample_types.items() if choice.doubt}
    if doubted:  # a code need not be known if names or blocks settle all of its rows
        plan.sample_types = {code: choice for code, choice in plan.sample_types.items() if code not in doubted}
        unsettled = sample_types(fields).empty
        for turn, code in enumerate(codes.take(unsettled).counts()):
            old = doubted[code]
            place = row_list(fields.rows[unsettled & codes.among([code])]) if turn < 50 else ""
            evidence = Evidence((code,), old.evidence.rows, place=place)
            plan.sample_types[code] = Choice(old.value, old.by, old.alternatives, evidence, old.doubt)
        _require_samples(table, fields)
    _mention_codes(table)


def _mention_codes(table: PlannedTable) -> None:
    own, types = table.reading.sample_types, table.plan.sample_types
    for kind in (*QC_TYPES, "other", "sample"):
        if codes := [
            f"'{code}'" for code, each in types.items() if (each.value, each.by, each.doubt) == (kind, "content", "")
        ]:
            table.note("codes_by_parts", codes=listed(codes, 8), kind=label("sample_type", kind))
    for code, choice in types.items() if own else ():
        usual, pattern = usual_type(code), _pattern_for(code, own)
        if usual in QC_TYPES and usual != choice.value and pattern and not _exactly(code, own):
            kinds = {"usual": label("sample_type", usual), "kind": label("sample_type", choice.value)}
            table.note("pattern_overrules", code=code, pattern=pattern, **kinds)
