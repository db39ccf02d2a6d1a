"""Levels the ways in which labs spell one analyte, and reads the marks that they put beside its name."""

import re
import unicodedata
from collections.abc import Iterator

_SPELLINGS = {
    "α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "&": "+", "sulph": "sulf", "colour": "color",
    "odour": "odor", "chloroethylene": "chloroethene", "chloropropylene": "chloropropene", "arochlor": "aroclor",
}  # fmt: skip
_POSITION = re.compile(r"\b(ortho|meta|para)(?=-(?!p))")
_WHERE = r"total recoverable|tot\.? ?rec\.?|total|tot\.?|dissolved|diss\.?|filtered|unfiltered|field|lab|laboratory"
_FRACTION = re.compile(rf"^(?:{_WHERE})[ ,-]+|[ ,-]+(?:{_WHERE})$", re.IGNORECASE)
_REPORTED_AS = re.compile(
    r"[ ,]+as (?:Nitrogen|Phosphorus|Calcium carbonate|N|P|NO3|NO2|NH3|NH4|PO4|SO4|CaCO3|SiO2|C|S|CN|Cl2?)$",
    re.IGNORECASE,
)
_STANDARDS_MARK = re.compile(
    r"^(?:surr(?:ogate)?|is|istd) ?: ?"
    r"|[ _(\[-]+(?:surr?|surrogate|is|istd|internal standard)\.?[)\]]?$",
    re.IGNORECASE,
)
_LAST_BRACKET = re.compile(r"(.+?)\s*[(\[]([^()\[\]]+)[)\]]")
# A bracket that says how the analyte was measured or reported, and so does not make it another one.
_ASIDE = re.compile(
    rf"{_WHERE}|as \w+|[a-zµμ]+/\w+.*|pp[mbt]v?|%|°? ?[CF]|deg\.? ?[CF]|S\.?U\.?|NTU|[TD]|He|H2|O2|No ?Gas|KED|STD|SIM"
    r"|axial|radial|calc(?:ulated|\.)?|\d ?C",
    re.IGNORECASE,
)
# A mass or a wavelength beside an element's symbol: 208Pb, Pb 208 or Pb 220.353.
_LINE = re.compile(r"\d{1,3} ?(?P<after>[A-Z][a-z]?)|(?P<before>[A-Z][a-z]?) ?\d{1,3}(?:\.\d+)?(?: ?nm)?")
# One letter and a number is more often a sample, such as B12, so it must be a real mass or a wavelength.
_ONE_LETTER_LINE = re.compile(r"B ?1[01]|P ?31|S ?3[24]|K ?39|V ?51|Y ?89|W ?18[24]|U ?23[58]|[A-Z] [1-7]\d\d\b.*")

SURROGATE = re.compile(r"[(\[]\s*sur\s*[)\]]|\bsurr(?:ogates?)?\b|-sur$|_surr?$", re.IGNORECASE)
INTERNAL_STANDARD = re.compile(
    r"[(\[]\s*(?:i\.?s\.?|eis|nis)\s*[)\]]|\bistd\b|_istd\b|\bint(?:ernal|\.)? ?(?:standard|std)\b"
    r"|^is ?:|(?-i:[ _-]IS)$",
    re.IGNORECASE,
)
ISOTOPE = re.compile(
    r"(?:^|[ ,_(\[-])(?:13C\d{1,2}(?!\d)|13C(?=-[A-Z\d])|18O\d|37Cl\d|15N\d)|[a-z]-13C$"
    r"|[A-Za-z]{7}(?<![Vv]itamin)(?<!VITAMIN)(?<![Ss]iloxane) D\d{1,2}$"
    r"|[A-Za-z)]{3}(?:-[dD]| d| ?\([dD])\d{1,2}\)?$|^[dD]\d{1,2}-(?=[A-Za-z]{3}|N-)|^M\d{1,2}-?(?:PF|HFPO|FOSA|\d:2)"
)
CAS = re.compile(r"(?<![\d-])0*(\d{2,7}-\d\d-\d)(?![\d-])")


def spelling_key(name: str) -> str:
    """What is left when case, spaces, punctuation and spelling variants are set aside."""
    text = unicodedata.normalize("NFKC", name).casefold()
    for written, levelled in _SPELLINGS.items():
        text = text.replace(written, levelled)
    return re.sub(r"[^a-z0-9+]", "", _POSITION.sub(lambda found: found[1][0], text))


def word_orders(name: str) -> Iterator[str]:
    """The name, and an index's 'Dichlorobenzene, 1,2-' turned round."""
    yield name
    if found := re.fullmatch(r"(.+?[A-Za-z)]), ?(.+)", name):
        yield f"{found[2]} {found[1]}"


def bracketed(name: str) -> tuple[str, str] | None:
    """'Lindane (gamma-BHC)' as its two parts."""
    found = _LAST_BRACKET.fullmatch(name)
    return (found[1], found[2].strip()) if found else None


def barer(name: str) -> Iterator[str]:
    """The name with one remark taken off: a fraction, a unit, 'as N', or an instrument's mass or wavelength."""
    if (parts := bracketed(name)) and _ASIDE.fullmatch(parts[1]):
        yield parts[0]
    for remark in (_STANDARDS_MARK, _REPORTED_AS, _FRACTION):
        if (shorter := remark.sub("", name, count=1)) != name:
            yield shorter
    if found := _LINE.fullmatch(name):
        symbol = found["after"] or found["before"]
        if len(symbol) > 1 or _ONE_LETTER_LINE.fullmatch(re.sub(r"^(\d+) ?(\w)$", r"\2\1", name)):
            yield symbol
