"""What the lines above a table, and its sheet's name, say about its rows."""

import re
from collections.abc import Collection, Iterator, Sequence

from compliance.intake.guess.analyte_names import is_known_analyte
from compliance.intake.guess.headers import guess, is_date, is_result, split_header, unit_in
from compliance.intake.guess.vocabulary import hints, meaning_of, mentions, tokens
from compliance.intake.plan import Kind
from compliance.intake.values.spellings import key

_IN_TITLES = ("method", "matrix", "prep_method", "analyte", "units", "spike_level", "instrument", "technology")
_FILLER = re.compile(r"\(.*?\)|\S*\d\S*|\b(results?|data|replicates?|reps|study|table|only)\b", re.I)
SPIKES_BY_ANOTHER_NAME = re.compile(r"\bblank spike|^\s*sample", re.I)
MDL_WORDS = re.compile(r"(?<![a-z])(mdls?|lod)(?![a-z])|detection limit", re.I)
# A bare number is a method only where it cannot be a year, or a year and month.
_METHOD = re.compile(
    r"(?:(?:EPA|SM|ASTM|SW|SW-?846|USGS|TO)[ -]*[A-Z]?-?\d+|(?:16|[4-9]\d)\d\d|[1-9]\d\d)(?:\.\d)?(?:[ -]?[A-Z]\b)?"
    r"(?:-[A-Z][A-Z\d]*(?: [A-Z]\b)?)?",
    re.I,
)


_LEVEL = re.compile(r"(?<![\w.,-])(\d*\.?\d+) ?([^\s\d()][^\s()]*)")


def _level_in(line: Sequence[str]) -> str:
    """The concentration in a heading such as 'Spikes at 0.5 ug/L'."""
    cells = [cell for cell in line if cell.strip()]
    found = _LEVEL.findall(cells[0][:200]) if len(cells) == 1 and re.search("spik|fortif", cells[0], re.I) else []
    about_stock = found and (":" in cells[0] or mentions(cells[0], "stocks"))
    is_level = len(found) == 1 and not about_stock and re.search("/|pp", unit_in(found[0][1]))
    return " ".join(found[0]) if is_level else ""


def _labelled(line: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Each label and its value, in one cell or two. A unit may follow in a third."""
    cells = [cell.strip() for cell in line if cell.strip()]
    if len(cells) == 3 and (units := unit_in(cells[2])) and not unit_in(cells[1]) and cells[1][-1] != ":":
        cells = [cells[0], f"{cells[1]} {units}" if cells[1][-1].isdigit() else cells[1]]
    for cell, following in zip(cells, [*cells[1:], ""], strict=False):
        label, colon, value = (part.strip() for part in cell.partition(":"))
        beside = (colon or len(cells) == 2) and (":" not in following or is_date(following))
        if value := value or (following if beside else ""):
            yield label, value


def _analyte_below(line: Sequence[str], below: Sequence[str], kind: Kind) -> str:
    """The name under 'Component Name'. Two cells on a line are more often a label and its value."""
    for cell, name in zip(line, below, strict=False):
        field, rank = guess(cell, kind) or ("", 0)
        stacked = sum(map(bool, line)) != 2 or is_known_analyte(name)
        if field == "analyte" and rank <= 2 and stacked and ":" not in cell + name and not guess(name, kind):
            return name
    return ""


def titled_fields(lines: Sequence[Sequence[str]], kind: Kind) -> dict[str, str]:
    """What lines such as 'Method: EPA 200.8' say. The first of each field is taken."""
    found: dict[str, str] = {}
    for line, below in zip(lines, [*lines[1:], []], strict=False):
        if analyte := _analyte_below(line, below, kind):
            found.setdefault("analyte", analyte)
        for label, value in _labelled(line):
            name, rank = guess(label.rstrip("0123456789 #"), kind) or ("", 0)
            if key(label) in hints("analyte_titles") and is_known_analyte(value):
                name, rank = "analyte", 0
            if name in _IN_TITLES and rank <= 2 and key(value) not in ("all", "various"):
                units = split_header(label).units if name == "spike_level" else ""
                found.setdefault(name, f"{value} {units}".strip())
    if kind == "results" and (level := next(filter(None, map(_level_in, lines[::-1])), "")):
        found.setdefault("spike_level", level)
    return found


def titled(lines: Sequence[Sequence[str]], labels: Collection[str]) -> str:
    """The value after the first of these labels, given as keys."""
    return next((value for line in lines for label, value in _labelled(line) if key(label) in labels), "")


def is_not_results(title: str) -> bool:
    """Whether a title says no more than 'Peak areas' or '% Recovery'."""
    words = set(tokens(title)) - hints("title_filler")
    return bool(words) and words <= hints("not_results")


def type_in(heading: str) -> str:
    """The sample type that a heading such as '200.8 Method Blanks' ends with, or "".

    A sheet called MDL may hold blanks too, so only words that say what the rows are will do.
    """
    text = _FILLER.sub(" ", heading[:200].replace("_", " ")).lower()
    words = re.findall(r"[a-z]+", text)
    if not re.search("spike|blank|samp", text) or re.search(r"\b(and|or|with|vs)\b|[&+]", text):
        return ""
    if "spiked" in words and words[-1] in ("spiked", "sample", "samples", "blank", "blanks"):
        return "loq_spike" if "loq" in words else "spike"
    if words[1:] and words[-1].startswith("sample") and re.match("blank|spike", words[-2]):
        words.pop()
    known = meaning_of("sample_types", "sample_type")
    for start in range(len(words)):
        phrase = "".join(words[start:])
        if meaning := known.get(phrase) or known.get(phrase.removesuffix("s")):
            # 'QC samples' and 'MDL samples' are not a client's, and 'Spikes/blanks' is both.
            unsure = start and (meaning == "sample" or re.search("spike|blank", "".join(words[:start])))
            return "" if unsure else meaning
    return ""


def heading_type(lines: Sequence[Sequence[str]]) -> str:
    """The sample type in the last heading that has one. A heading is alone on its line."""
    for line in reversed(lines):
        cells = [cell for cell in line if cell.strip()]
        if len(cells) == 1 and not cells[0].partition(":")[2].strip() and (found := type_in(cells[0])):
            return found
    return ""


def lone_name(lines: Sequence[Sequence[str]]) -> str:
    """The last of these lines, if it is only a name that could be an analyte's."""
    cells = next(filter(None, ([cell for cell in line if cell] for line in reversed(lines))), [])
    name = cells[0] if len(cells) == 1 and len(cells[0].split()) <= 5 else ""
    if not re.search(r"[^\W\d_]", name) or ":" in name or is_result(name) or is_date(name):
        return ""
    if is_known_analyte(name):
        return name
    other = any(mentions(name, words) for words in ("periods", "plain_sheets", "footers", "not_results", "places"))
    return "" if other or type_in(name) or method_in(name) or re.search(r"(?i)\b(mdl|q[1-4])", name) else name


def method_in(tab: str) -> str:
    """The method that a sheet is named after, as in 'EPA 200.8' or '8260D Blanks', or ""."""
    rest = re.sub(r"\b(method|mdl[sb]?|study|spikes?|blanks?|data|results?)\b", " ", tab.replace("_", " "), flags=re.I)
    rest = " ".join(rest.split()).strip(" -")
    return rest if _METHOD.fullmatch(rest) else ""
