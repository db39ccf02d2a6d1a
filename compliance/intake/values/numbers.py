"""Numbers as labs type them: 0.12, 1,2E-3, <0.5, 0.12 J, ND, >200."""

import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from compliance.base.compare import Flags, Floats, at_least, equal
from compliance.intake.values.column import TextColumn, flags, strings
from compliance.intake.values.qualifier_codes import says_below_loq, says_nondetect
from compliance.intake.values.spellings import codes, key, placeholders, words
from compliance.intake.values.units import canonical, is_unit

# The first four are in the order of tables.RESULT_KINDS.
NUMERIC, NONDETECT, ABOVE_RANGE, EMPTY, LESS_THAN, PLACEHOLDER, UNREADABLE, AMBIGUOUS = range(8)

LARGEST = 1e30  # far past any measurement, and safe to square
_WORD_KINDS = {"nondetect": NONDETECT, "above_range": ABOVE_RANGE, "empty": EMPTY}
_PLAIN = r"^-?([0-9]{1,20}(\.[0-9]{0,30})?|\.[0-9]{1,30})([eE][+-]?[0-9]{1,3})?$"
# Lower-case letters that no lab uses as codes, a cut-off exponent, and the letter O typed for a zero.
_NOT_QUALIFIERS = r"[efghklopqswxyz]|^O|^E[+\d-]"
_THOUSANDS = r"[1-9][0-9]{{0,2}}(?:{0}[0-9]{{3}})+"
# Tidied, 10² would become 102, and 80 on a line above 317 would become 80,317.
_SMALL_DIGITS = "[²³¹⁰-⁹₀-₉¼-¾①-⒛]"
_WOULD_MERGE = re.compile(rf"[\d.,]{_SMALL_DIGITS}|{_SMALL_DIGITS}[\d.,]|\d\s*[\t\r\n]\s*\d")
_CELL = re.compile(
    r"(?P<before>[A-Za-z.]{1,4}(?<!\.)|N\.D\.)? ?\(?(?P<sign><=?|>=?|=)? ?"
    r"(?P<number>[+-]?(?:[1-9]\d{0,2}(?:[ ']\d{3})+(?:[.,]\d+)?|[.,]?\d[\d.,]*)(?:[eE][+-]?\d{1,3})?)\)?"
    r" ?(?P<after>\D.*)?",
    re.ASCII,
)
_WORD_AND_LEVEL = re.compile(
    r"(?P<word><? ?[A-Za-z][A-Za-z./ -]*?)(?: at | ?[@,:] ?| ?)(?P<bracket>[(\[] ?)?(?:<=? ?)?(?P<level>[.,]?\d.*)"
)
_WORD_AND_CODES = re.compile(r"(?P<word>N\.?D\.?|BDL|AQL)[ ,]+\(?(?P<codes>(?:[A-Z*]\d?[+-]?,? ?){1,3})\)?")
_AS_DNQ = re.compile(r"^(?:trace|DNQ,? est[a-z]*\.?(?: conc[a-z]*\.?)?)(?=:? ?[(\[]?\.?\d)", re.IGNORECASE)
_TWO_FIGURES = 0.05  # the most that rounding to two figures moves a number, as a share of it


class Cell(NamedTuple):
    kind: int
    digits: str = ""
    letters: str = ""
    units: str = ""


class Marks(NamedTuple):
    """What stands for the mark in 1,234 and in 1.234: "." if it is decimal, "" if thousands, None if unknown."""

    comma: str | None = ""
    point: str | None = "."


POINT = Marks()


def find_marks(columns: Iterable[TextColumn], stated: str | None, separator: str) -> Marks:
    """Settle the marks from a file's other numbers and the lab file. A workbook has no separator."""
    values = [column.values for column in columns]

    def found(pattern: str) -> bool:
        return any(flags(pc.match_substring_regex(each, pattern)).any() for each in values)

    def proven(mark: str, other: str) -> bool:
        alone = rf"\d*{mark}(\d{{1,2}}|\d{{4,}}|\d+[eE][+-]?\d+)|(0|\d{{4,}}){mark}\d+"
        return found(rf"^[^\d.,]*({alone}|\d+([{other} ']\d{{3}})+{mark}\d+)([^\d.,]\D*)?$")

    commas = any(flags(pc.match_substring(each, ",")).any() for each in values)
    if stated == "point" or not (commas or (stated and separator not in ("", ","))):
        return POINT
    by_point, by_comma = proven(r"\.", ","), bool(stated) or proven(",", ".")
    comma = "." if stated or (by_comma and not by_point) else "" if by_point and not by_comma else None
    if by_point or not by_comma or not separator:  # a workbook's own numbers always have points
        return Marks(comma, ".")
    return Marks(comma, "" if stated or found(r"\d\.\d{3}[.,]\d") else None)


def _digits(number: str, marks: Marks) -> str | None:
    """The number with a decimal point and no thousands marks; "" if it is none; None if it could be two."""
    number, _, exponent = re.sub("[ '+](?=.)", "", number.replace("E", "e")).partition("e")
    sign, number = ("-", number[1:]) if number.startswith("-") else ("", number)
    if (doubtful := re.fullmatch(r"[1-9]\d{0,2}([.,])\d{3}", number)) and not exponent:
        meaning = marks.comma if doubtful[1] == "," else marks.point
        if meaning is None:
            return None
        number = number.replace(doubtful[1], meaning)
    elif number.count(",") + number.count(".") <= 1:
        number = number.replace(",", ".")
    elif re.fullmatch(_THOUSANDS.format(",") + r"(\.\d*)?", number):
        number = number.replace(",", "")
    elif re.fullmatch(_THOUSANDS.format(r"\.") + (r"(,\d*)?" if marks.point == "" else r",\d*"), number):
        number = number.replace(".", "").replace(",", ".")
    digits = sign + number + (f"e{exponent}" if exponent else "")
    return digits if re.fullmatch(_PLAIN, digits) else ""


def _level_as_sign(text: str) -> str:
    """ND(2.5), BDL [2.5] and 'not detected at 2.5' as <2.5."""
    found = _WORD_AND_LEVEL.fullmatch(text)
    if not found or key(found["word"]) in ("u", "uj") or codes("result").get(key(found["word"])) != "nondetect":
        return text
    return "<" + (re.sub(r"[)\]]", " ", found["level"], count=1).strip() if found["bracket"] else found["level"])


def estimate_in(text: str) -> str:
    """BQL (0.42) as 0.42 BQL, whose number may be a measurement or a limit. Any other cell gives ""."""
    found = _WORD_AND_LEVEL.fullmatch(text) if "<" not in text and len(text) <= 80 else None
    word = found["word"].replace(".", "").upper() if found else ""
    if not found or not (says_below_loq(word) or word == "DNQ") or " " in word:
        return ""
    return f"{found['level'].rstrip(')] ')} {word}"


def _units_and_letters(after: str) -> tuple[str, str | None]:
    """What follows a number. The letters are None if they are a word or an unknown unit, not qualifiers."""
    units, letters = "", after
    for unit, rest in ((after, ""), after.rpartition(" ")[::2], after.partition(" ")[::-2]):
        if is_unit(unit):
            units, letters = canonical(unit), rest
            break
    letters = letters.strip("()[] ")
    shaped = re.fullmatch(r"([A-Za-z*]{1,3}((?<=[A-Z])\d)?[+-]?[, ]*){0,3}", letters)
    odd = re.search(_NOT_QUALIFIERS, after if letters and not units else letters)
    return units, letters if shaped and not odd and len(re.sub("[^A-Za-z]", "", letters)) <= 4 else None


def _read_number(text: str, marks: Marks) -> Cell:
    found = _CELL.fullmatch(text)
    if not found or text.count("(") != text.count(")") or text.startswith("("):  # (0.5) may be a negative number
        return Cell(UNREADABLE)
    digits = _digits(found["number"], marks)
    if not digits:
        return Cell(AMBIGUOUS if digits is None else UNREADABLE)
    before = (found["before"] or "").replace(".", "")
    units, after = _units_and_letters(found["after"] or "")
    if before.upper() not in ("", "ND", "E", "J", "U", "UJ") or after is None:
        return Cell(UNREADABLE)
    notes = [part for part in (before, after) if part]
    letters = " ".join(part for part in notes if part.upper() not in ("ND", "BDL"))
    sign = (found["sign"] or "=")[0]
    if sign != "=":
        return Cell(LESS_THAN if sign == "<" else ABOVE_RANGE, digits, letters, units)
    return Cell(NONDETECT if any(map(says_nondetect, notes)) else NUMERIC, digits, letters, units)


def read_cell(text: str, marks: Marks = POINT) -> Cell:
    if len(text) > 80:
        return Cell(UNREADABLE)
    if not text or text.lower() in placeholders():
        return Cell(EMPTY)
    if _WOULD_MERGE.search(text):
        return Cell(UNREADABLE)
    text = " ".join(unicodedata.normalize("NFKC", text).split())
    text = text.translate(str.maketrans({"−": "-", "–": "-", "≤": "<", "≥": ">", "’": "'", "μ": "u"}))
    if word := codes("result").get(key(text)):
        return Cell(_WORD_KINDS[word], letters=text.upper() if key(text) in ("u", "uj") else "")
    if (found := _WORD_AND_CODES.fullmatch(text)) and (word := codes("result").get(key(found["word"]))):
        return Cell(_WORD_KINDS[word], letters=found["codes"])
    text = _AS_DNQ.sub("DNQ", text)
    if key(text[:3]) == "dnq":
        text = estimate_in(text) or text
    return _read_number(_level_as_sign(text), marks)


def rounded(values: Floats, figures: int) -> Floats:
    """Half up, to significant figures."""
    with np.errstate(all="ignore"):
        step = 10.0 ** (np.floor(np.log10(np.abs(values))) - figures + 1)
        found = np.sign(values) * np.floor(np.abs(values) / step * (1 + 1e-12) + 0.5) * step
    return np.where(values == 0, 0, found)


def last_digit(digits: TextColumn) -> Floats:
    """The size of each number's last digit: 1 for 87, 0.001 for 0.250 and 100 for 1.2e3."""
    parts = pc.extract_regex(digits.values, r"^-?\d*\.?(?P<decimals>\d*)(?:[eE]\+?(?P<power>-?\d+))?$")
    power = parts.field("power")
    power = pc.if_else(pc.equal(power, ""), "0", power).cast(pa.float64()).to_numpy(zero_copy_only=False)
    places = pc.utf8_length(parts.field("decimals")).to_numpy(zero_copy_only=False)
    with np.errstate(over="ignore"):
        return np.where(digits.empty, np.nan, (10.0 ** (power - places)).take(digits.codes))


def is_printed_limit(numbers: Floats, limits: Floats) -> Flags:
    """Whether each number could be its limit as a lab prints it, to one significant figure or more."""
    return at_least(_TWO_FIGURES * limits, np.abs(numbers - limits)) | equal(numbers, rounded(limits, 1))


@dataclass(frozen=True)
class Numbers:
    """A column, row by row."""

    kind: NDArray[np.int8]
    value: Floats
    digits: TextColumn
    letters: TextColumn
    units: TextColumn


def read_numbers(column: TextColumn, marks: Marks = POINT) -> Numbers:
    texts = column.values
    if marks.comma == "." or marks.point != ".":
        pointed = pc.replace_substring(texts, ",", ".")
        plain = flags(pc.match_substring_regex(pointed, _PLAIN)) & ~flags(pc.match_substring(texts, "."))
        texts = pointed
    else:
        plain = flags(pc.match_substring_regex(texts, _PLAIN))
    odd = np.flatnonzero(~plain)
    cells = [read_cell(text, marks) for text in column.values.take(odd).to_pylist()]
    kind = np.full(len(texts), NUMERIC, np.int8)
    kind[odd] = [cell.kind for cell in cells]
    digits = pc.replace_with_mask(texts, pa.array(~plain), strings([cell.digits for cell in cells]))
    value = pc.if_else(pc.equal(digits, ""), "nan", digits).cast(pa.float64()).to_numpy() + 0.0
    kind[np.abs(value) > LARGEST] = UNREADABLE
    kind[np.isin(value, [float(number) for number in words("codes")["placeholder_numbers"]])] = PLACEHOLDER
    value[kind >= PLACEHOLDER] = math.nan
    digits = pc.if_else(pa.array(np.isnan(value)), "", digits)

    def beside(found: list[str]) -> TextColumn:
        if not any(found):
            return TextColumn.constant("", len(column))
        coded = TextColumn.encoded(strings(["", *found]))
        places = np.zeros(len(texts), np.int32)
        places[odd] = coded.codes[1:]
        return TextColumn(places[column.codes], coded.values)

    return Numbers(
        kind.take(column.codes),
        value.take(column.codes),
        TextColumn(column.codes, digits),
        beside([cell.letters for cell in cells]),
        beside([cell.units for cell in cells]),
    )
