"""Tells when two spellings name one method."""

import re
from functools import lru_cache

from compliance.base.wording import name_key

_NOT_EPA = re.compile(r"\b(SM|ASTM|USGS|ISO|AOAC|NIOSH|Hach|Standard Methods?)(?![a-z])|\bD ?\d{3}", re.IGNORECASE)
_REMARKS = re.compile(r"SW[ -]?846|\b(rev(ision)?|v|ver(sion)?)\.? ?\d+(\.\d+)?|\b(19|20)\d\d\b", re.IGNORECASE)
_NUMBER = re.compile(r"(?<![\d.])(?:(\d{3})(\.\d)?|(\d{4})(?: ?([A-Z])(?![A-Z]))?)(?!\.?\d)", re.IGNORECASE)
_PREPARATION = re.compile(r"[35]\d{3}[A-Z]?|200\.2")


@lru_cache(maxsize=4096)
def method_key(name: str) -> str:
    """'EPA 200.8', 'E200.8' and '200.8 Rev 5.4' share a key. Editions do not: 6020 is not 6020B, nor is 624 624.1."""
    if _NOT_EPA.search(name):
        return name_key(name).replace(" ", "")
    found = {
        f"{short}{point or '.0'}" if short else f"{long}{edition.upper()}"
        for short, point, long, edition in _NUMBER.findall(_REMARKS.sub(" ", name))
    }
    if len(found) > 1:  # as in 3005A/6020B
        found = {number for number in found if not _PREPARATION.fullmatch(number)}
    return found.pop() if len(found) == 1 else name_key(name).replace(" ", "")
