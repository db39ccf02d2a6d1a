"""What a number format makes of a number: <0.50, 0.50 U, 50%, 0007. Dates arrive as dates, and never come here."""

import operator
import re
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache
from typing import NamedTuple

from compliance.intake.values.qualifier_codes import says_nondetect

BUILT_IN = {
    1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%", 11: "0.00E+00", 37: "0", 38: "0",
    39: "0.00", 40: "0.00", 41: "0", 43: "0.00", 48: "0.0E+0",
}  # fmt: skip
_TOKEN = re.compile(r'"[^"]*"?|\\.|[_*].|\[[^\]]*\]?|general|e[+-][0#]+|.', re.I | re.S)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,3})?)\]", re.I)
_TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq, "<>": operator.ne}
_DECORATION = " ()+-−–$€£¥"  # how accountants mark a sign or money; the number keeps its own sign
_WIDE = Context(prec=800, rounding=ROUND_HALF_UP)


class Formatted(NamedTuple):
    stored: str  # the format's words and signs, round every digit that the cell holds
    shown: str  # the same, round the digits that the format shows


@dataclass
class _Section:
    condition: tuple[str, float] | None = None
    before: str = ""
    digits: str = ""  # such as #0.00, or @ for all that there are
    inside: tuple[tuple[int, str], ...] = ()  # text among the digits, as in 00-000, after so many of them
    exponent: int = 0  # its digits
    after: str = ""
    shift: int = 0  # powers of ten
    foreign: bool = False  # a date or a fraction

    def add(self, token: str) -> None:
        if found := _CONDITION.fullmatch(token):
            self.condition = found[1], float(found[2])
        elif token.lower() in ("general", "@"):
            self.digits = "@"
        elif token in "0#?" or (token == "." and not self.after):
            if self.after:
                self.inside, self.after = (*self.inside, (len(self.digits), self.after)), ""
            self.digits += token
        elif token[:2].lower() in ("e+", "e-"):
            self.exponent = len(token) - 2
        elif token == "," and self.digits and not self.after:
            self.digits += token
        elif token[0] not in "[_*":
            self.shift += 2 * (token == "%")
            self.foreign |= token.lower() in "/ymdhs"
            text = token.strip('"') if token[0] == '"' else token[-1]
            self.before, self.after = (self.before, self.after + text) if self.digits else (self.before + text, "")

    def rounded(self, number: Decimal) -> str:
        whole, _, decimals = self.digits.replace(",", "").partition(".")
        power = number.adjusted() if self.exponent and number else 0
        fixed = _WIDE.quantize(number.scaleb(-power), Decimal(1).scaleb(-len(decimals)))
        if self.exponent and abs(fixed) >= 10:
            return self.rounded(fixed.scaleb(power))
        left, _, right = f"{abs(fixed):f}".partition(".")
        left, right = left.zfill(whole.count("0")), right.rstrip("0").ljust(decimals.rfind("0") + 1, "0")
        for place, text in self.inside:
            cut = len(left) - (len(whole) - place)
            left = left[:cut] + text + left[cut:] if 0 < cut < len(left) else left
        tail = f"E{power:+0{self.exponent + 1}d}" if self.exponent else ""
        digits = f"{left}.{right}{tail}" if right else f"{left}{tail}"
        return f"-{digits}" if fixed < 0 else digits

    @property
    def censors(self) -> bool:
        """Whether its words make a non-detect of the number, as < and U do."""
        return "<" in self.before or says_nondetect(f"{self.before} {self.after}")

    def worded(self, digits: str) -> str:
        before = self.before if self.before.strip(_DECORATION) else ""
        after = self.after if self.after.strip(_DECORATION) else ""
        if digits.startswith("-"):
            before = before.rstrip("-−–")
        if "(" not in before + after:
            after = after.rstrip(") ")
        return f"{before}{digits}{after}".strip()


@lru_cache(maxsize=1024)
def _sections(code: str) -> list[_Section]:
    sections = [_Section()]
    for token in _TOKEN.findall(code[:255]):
        if token == ";":
            sections.append(_Section())
        else:
            sections[-1].add(token)
    for section in sections:  # each comma after the last digit divides by a thousand
        section.shift -= 3 * (len(section.digits) - len(section.digits.rstrip(",")))
    return sections


def _section_for(value: float, sections: list[_Section]) -> _Section | None:
    sections = sections[:3]
    if not any(section.condition for section in sections):
        place = 1 if value < 0 else 2 if value == 0 else 0
        return sections[place if place < len(sections) else 0]
    for place, section in enumerate(sections):
        implied = ("<", 0.0) if place == 1 and len(sections) == 3 else None
        condition = section.condition or implied
        if condition is None or _TESTS[condition[0]](value, condition[1]):
            return section
    return None


def matters(code: str) -> str:
    """The code, or "" if it leaves every number and text as it is."""
    plain = all(s.foreign or (s.digits == "@" and s.worded("1") == "1") for s in _sections(code))
    return "" if plain else code


def format_number(value: float, code: str) -> Formatted:
    plain = f"{value:.15g}"
    section, number = _section_for(value, _sections(code)), Decimal(plain)
    if section is None or section.foreign or not number.is_finite():
        return Formatted(plain, plain)
    if not section.digits.strip("?."):  # words in place of the number; a dash or nothing only hides it
        words = (section.before + section.after).strip()
        return Formatted(*[words if words.strip(_DECORATION) else plain] * 2)
    if value < 0 and section.censors and section is not _section_for(-value, _sections(code)):
        number, plain = -number, plain[1:]  # a lab stores -0.5 to have it shown as <0.5, and 0.5 is its limit
    if section.shift:
        number = number.scaleb(section.shift)
        plain = f"{number:f}"
    shown = plain if section.digits == "@" else section.rounded(number)
    if number and not shown.strip("-0."):  # too few decimals must not turn a detection into a zero
        shown = plain
    is_id = "." not in section.digits and not section.exponent and number == number.to_integral_value()
    return Formatted(section.worded(shown if is_id else plain), section.worded(shown))


def format_text(text: str, code: str) -> str:
    section = _sections(code)[-1]
    return section.worded(text) if text and section.digits == "@" and "@" in code else text
