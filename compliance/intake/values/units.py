"""Units: one spelling for each, and the conversions that need no density, molar mass or moisture."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from compliance.base.compare import Floats

_PREFIXES = {"k": 3, "": 0, "m": -3, "u": -6, "n": -9, "p": -12, "f": -15}
_AMOUNTS = {"g": "g", "mol": "mol", "eq": "eq", "ci": "Ci", "bq": "Bq", "s": "S"}
# What an amount is found in: its spelling, its kind, and its power of ten.
_PER = {
    "l": ("L", "volume", 0), "dl": ("dL", "volume", -1), "ml": ("mL", "volume", -3), "ul": ("uL", "volume", -6),
    "100ml": ("100mL", "volume", -1), "m3": ("m3", "volume", 3), "dm3": ("L", "volume", 0),
    "kg": ("kg", "mass", 0), "g": ("g", "mass", -3), "mg": ("mg", "mass", -6), "100g": ("100g", "mass", -1),
    "cm": ("cm", "length", -2), "m": ("m", "length", 0), "cm2": ("cm2", "area", -4), "m2": ("m2", "area", 0),
}  # fmt: skip
_PARTS = {"ppm": -3, "ppb": -6, "ppt": -9, "ppq": -12}  # as grams in a litre of water or in a kilogram
_OTHERS = {
    "%": "%", "percent": "%", "ntu": "NTU", "ntru": "NTRU", "fnu": "FNU", "su": "SU", "s.u.": "SU", "stdunits": "SU",
    "standardunits": "SU", "phunits": "SU", "umhos/cm": "uS/cm", "umho/cm": "uS/cm", "degc": "deg C",
    "mpn/100ml": "MPN/100mL", "cfu/100ml": "CFU/100mL", "cfu/ml": "CFU/mL", "cu": "CU",
}  # fmt: skip
_WORDS = {
    r"^micro": "u", r"^mc(?=g)": "u", r"^milli": "m", r"^nano": "n", r"^pico": "p", r"kilo": "k", r"grams?": "g",
    r"milli(?=lit)": "m", r"lit(er|re)s?": "l", r"cubic met(er|re)": "m3", r" per ": "/", r"\^": "",
    r"(?<=g)_(?=l$|kg$|g$|ml$|m3$)": "/",
    r"siemens": "s", r"centimet(er|re)": "cm", r"[ .·](l|kg|g|ml)-1": r"/\1", r"[ .·]m-3": "/m3",
    r"\bas (received|rec'?d|is)\b": "wet", r" ?\(?v/v\)?|\(v\)": "v", r" ?(@|at) ?25.*": "",
}  # fmt: skip
_SPECIES = {
    "n": "N", "nitrogen": "N", "no3": "NO3", "nitrate": "NO3", "no2": "NO2", "nitrite": "NO2", "nh3": "NH3",
    "nh4": "NH4", "p": "P", "phosphorus": "P", "po4": "PO4", "phosphate": "PO4", "caco3": "CaCO3",
    "calcium carbonate": "CaCO3", "s": "S", "so4": "SO4", "c": "C", "si": "Si", "sio2": "SiO2", "cl": "Cl",
    "cl2": "Cl2", "no3-n": "N", "no2-n": "N", "nh3-n": "N", "nh4-n": "N", "po4-p": "P",
}  # fmt: skip
_WEIGHT = re.compile(r"[ ,-]*\(?\b(dry|dw|wet|ww)\b(?: ?(?:weight|wt\.?|basis))?\)?$")
_AS = re.compile(r"(.+?)[ ,]*\(?\bas ([\w +-]+?)\)?")


class _Unit(NamedTuple):
    spelling: str
    kind: str  # units of one kind differ by a power of ten
    power: int = 0
    species: str = ""
    weight: str = ""  # dry or wet


def _plain(text: str) -> _Unit | None:
    text = _OTHERS.get(text, text)
    if text[:3] in _PARTS and text[3:] in ("", "v"):
        return _Unit(text, "parts by volume" if text[3:] else "parts", _PARTS[text[:3]])
    found = re.fullmatch(r"([kmunpf]?)(g|mol|eq|ci|bq|s)/(\w+)", text.lower())
    if found and found[3] in _PER:
        per, kind, power = _PER[found[3]]
        amount = _AMOUNTS[found[2]]
        return _Unit(f"{found[1]}{amount}/{per}", f"{amount}/{kind}", _PREFIXES[found[1]] - power)
    return _Unit(text, text) if text in _OTHERS.values() else None


@lru_cache(maxsize=4096)
def _parse(units: str) -> _Unit | None:
    if len(units) > 80:
        return None
    if molar := re.fullmatch(r"([munpµμ])M", units.strip()):  # nM, but not nm
        units = f"{molar[1]}mol/L"
    # Âµ and Î¼ are what a UTF-8 µ becomes when a spreadsheet opens it as Windows text.
    text = unicodedata.normalize("NFKC", units.replace("Âµ", "u").replace("Î¼", "u")).casefold()
    text = " ".join(text.replace("μ", "u").replace("−", "-").split())
    for pattern, short in _WORDS.items():
        text = re.sub(pattern, short, text)
    weight = species = ""
    if found := _WEIGHT.search(text):
        text, weight = text[: found.start()], "dry" if found[1][0] == "d" else "wet"
    if found := _AS.fullmatch(text):
        text, species = found[1], _SPECIES.get(found[2], found[2].upper())
    elif (found := re.fullmatch(r"(\w+/\w+)[ -](.+)", text)) and found[2] in _SPECIES:
        text, species = found[1], _SPECIES[found[2]]
    elif (found := re.fullmatch(r"(\w+)[ -]([\w-]+) ?(/\w+)", text)) and found[2] in _SPECIES:
        text, species = found[1] + found[3], _SPECIES[found[2]]
    unit = _plain(text.replace(" ", ""))
    if unit is None:
        return None
    spelling = " ".join(filter(None, (unit.spelling, species and f"as {species}", weight)))
    return unit._replace(spelling=spelling, species=species, weight=weight)


def is_unit(text: str) -> bool:
    return _parse(text) is not None


def canonical(units: str) -> str:
    """The one ASCII spelling of a known unit. Any other is kept as typed."""
    unit = _parse(units)
    return unit.spelling if unit else " ".join(units.split())


def _takes_parts(unit: _Unit) -> bool:
    # A bare ppb is the lab's word for µg/L, µg/kg or ppbv. It is never µg/m3, which needs a molar mass.
    return unit.kind in ("g/volume", "g/mass", "parts by volume") and "/m3" not in unit.spelling


def factor(from_units: str, to_units: str) -> float | None:
    """What to multiply by to change units, or None if the two cannot be converted. No unit means the same unit."""
    if not from_units.strip() or not to_units.strip():
        return 1.0
    old, new = _parse(from_units), _parse(to_units)
    if old is None or new is None:
        same = "".join(from_units.casefold().split()) == "".join(to_units.casefold().split())
        return 1.0 if same else None
    if any(a and b and a != b for a, b in ((old.species, new.species), (old.weight, new.weight))):
        return None
    if old.kind == new.kind or any(a.kind == "parts" and _takes_parts(b) for a, b in ((old, new), (new, old))):
        return float(f"1e{old.power - new.power}")
    return None


def scaled(values: Floats, factors: Floats) -> Floats:
    """Each value times its factor. Dividing by 1000 is exact where multiplying by 0.001 is not."""
    return np.where(factors < 1, values / np.round(1 / np.minimum(factors, 1)), values * factors)
