"""Which kind of QC a code or a sample's name stands for."""

import re
from functools import cache

from compliance.intake.field_names import QC_KINDS
from compliance.intake.values.spellings import key, meanings

ADDED_KINDS = ("surrogate", "internal_standard")  # added to every run, and not runs themselves
# Beside one of these, a code is QC with other limits: a low-level LCS, or a post-digestion spike.
_ANOTHER_KIND = {"low", "ll", "lo", "mdl", "loq", "lloq", "rl", "mrl", "post", "ps", "pds", "blank", "blk", "field"}
_SECOND_OF = {"lcs": "lcsd", "ms": "msd"}


@cache
def qc_codes() -> dict[str, str]:
    return meanings({name: kind.codes for name, kind in QC_KINDS.items()})


def kind_of_code(code: str) -> str:
    """LFB, LCS-2 and B2604-BS1 are each an lcs. A code that names no kind, or two, gives ""."""
    known = qc_codes()
    if found := known.get(key(code)) or known.get(key(re.sub(r"[ _#-]*\d+$", "", code))):
        return found
    words = set(re.findall(r"[a-z]+", code[:80].casefold()))
    kinds = {known[word] for word in words if word in known}
    if words & _ANOTHER_KIND:
        return ""
    if len(kinds) == 2 and "duplicate" in kinds:  # LCS 2 Dup
        return _SECOND_OF.get(min(kinds - {"duplicate"}), "")
    return kinds.pop() if len(kinds) == 1 else ""
