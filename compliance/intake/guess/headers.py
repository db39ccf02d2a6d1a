"""What one header, or one row of them, says."""

import re
from collections.abc import Collection, Sequence
from functools import lru_cache
from typing import NamedTuple

from compliance.intake.field_names import ALL_FIELDS
from compliance.intake.guess.analyte_names import is_known_analyte
from compliance.intake.guess.known_formats import public_marks
from compliance.intake.guess.vocabulary import known_headers
from compliance.intake.open.header_row import Score
from compliance.intake.plan import Kind
from compliance.intake.values import numbers
from compliance.intake.values.calendar import readings
from compliance.intake.values.spellings import key
from compliance.intake.values.units import canonical, is_unit

DATE_HINT = re.compile(r"[dmy/. :h-]{6,}|y/n|yes/no", re.I)
_GLOSSED = re.compile(r"(.+?) ?[(\[][^()]{1,12}[)\]]")
_MAY_BE_GLOSSED = (
    "sample_amount",
    "nominal_amount",
    "matrix",
    *(n for n, f in ALL_FIELDS.items() if f.type == "duration"),
)
_IN_PERCENT = {n for n, f in ALL_FIELDS.items() if f.parser in ("range", "percent") or n.startswith("recovery_")}
REPLICATE = re.compile(
    r"(?!(?-i:NO[23])$)"  # nitrite and nitrate, not No. 2 and No. 3
    r"(?P<word>(?:mdl|lod|loq)?[ _-]?(?:replicate|repl?|spiked? sample|spike|spk|run|trial|result|aliquot|"
    r"sample|injection|inj|method blank|blank|blk|mb|lrb|lfb|r|s|b|x|no)?(?: rep(?:licate)?)?)"
    r"[ ._#-]*(?P<number>\d{1,3})",
    re.I,
)


@lru_cache(maxsize=16384)
def is_result(text: str) -> bool:
    if re.match(r"\d{1,3} *[A-Z][a-z]\b", text) and is_known_analyte(text):  # 63Cu is not in colour units
        return False
    return numbers.read_cell(text).kind not in (numbers.EMPTY, numbers.UNREADABLE)


def is_date(text: str) -> bool:
    day = re.sub(r"[ T]+\d{1,2}:\d\d.*", "", text)
    return len(day) > 5 and not is_result(day) and any(readings(day))


def is_value(cell: str) -> bool:
    """A number or a date, as against a word such as ND that may be a header too."""
    return bool(re.search(r"\d", cell)) and (is_result(cell) or is_date(cell))


def bare(cell: str) -> str:
    return cell[1:-1].strip() if cell[:1] in "([" and cell[-1:] in ")]" else cell


def unit_in(cell: str) -> str:
    """The unit that a cell holds and nothing else, or "". Cu is copper, not colour units."""
    return canonical(bare(cell)) if is_unit(bare(cell)) and not is_known_analyte(cell) else ""


class Header(NamedTuple):
    label: str
    units: str


@lru_cache(maxsize=8192)
def split_header(header: str) -> Header:
    """'Lead (µg/L)' as Lead and ug/L."""
    text = " ".join(header[:300].split())
    for found in re.finditer(r"[(\[]|[ ,_]", text):
        label, rest = text[: found.start()].rstrip(" ,_"), text[found.end() :]
        if found[0] in "([":
            rest = rest[:-1] if rest.endswith((")", "]")) else re.sub(r"[)\]]", " ", rest, count=1)
            if DATE_HINT.fullmatch(rest):
                return Header(label, "")
        if found[0] == "_":
            rest = rest.replace("_per_", "/").replace("_", "/", "/" not in rest)
        if label and is_unit(rest := rest.removeprefix("in ")):
            return Header(label.removesuffix(" in"), canonical(rest))
    return Header(text, "")


def guess(header: str, kind: Kind) -> tuple[str, int] | None:
    known = known_headers(kind)
    label, units = split_header(header)
    if label.lower() == "sn" or label == "Nd":  # tin and neodymium, not S/N and ND
        return None
    found = known.get(key(label))
    if not found and (glossed := _GLOSSED.fullmatch(label)):  # 'Sample Wt (g)' and 'Matrix (Gas)'
        field, rank = known.get(key(glossed[1]), ("", 0))
        return (field, rank + 3) if field in _MAY_BE_GLOSSED else None
    if "%" in label or units == "%":
        if (found := found or known.get(key(label) + "%")) and found[0].startswith("percent_"):
            return found
        found = known.get(key(label).replace("%", ""))
        # A percentage is a recovery, unless it is the result's own unit.
        return found if found and (found[0] in _IN_PERCENT or (units and found[0] == "result")) else None
    return found


def field_of(header: str, kind: Kind) -> str:
    """The field that `guess` finds, or ""."""
    found = guess(header, kind)
    return found[0] if found else ""


def scorer(kind: Kind, given: Collection[str] = ()) -> Score:
    """Counts the cells of a row that are known headers. 'Method:' is a label in a title block, not a header."""
    named = {key(header) for header in given if header} | public_marks()

    def score(line: Sequence[str]) -> int:
        cells = {cell.strip() for cell in line if len(cell) < 100 and re.search(r"[^\d\s.,:/<-]", cell)}
        labels = {cell for cell in cells if cell.endswith(":")}
        cells -= labels if len(labels) < len(cells - {""}) else set()
        fields = {field_of(cell, kind) for cell in cells} - {""}
        repeats = sum(bool(found and not cell.isdigit()) for cell in cells for found in [REPLICATE.fullmatch(cell)])
        return len(fields) + sum(key(cell) in named for cell in cells) + (2 if repeats >= 3 else 0)

    return score
