"""The word lists that guessing goes by. They are kept in words/ and formats/, and applying a plan reads none."""

import re
from functools import cache
from pathlib import Path
from typing import Any

from compliance.base.strict_yaml import read_yaml
from compliance.intake.field_names import fields_of
from compliance.intake.plan import Kind
from compliance.intake.values.qc_codes import qc_codes
from compliance.intake.values.spellings import key, meanings

FOLDER = Path(__file__).parent


@cache
def word_list(name: str) -> Any:
    return read_yaml(FOLDER / "words" / f"{name}.yaml").data


@cache
def hints(name: str) -> frozenset[str]:
    """The keys of a list in hints.yaml."""
    return frozenset(map(key, word_list("hints")[name]))


@cache
def meaning_of(file: str, name: str) -> dict[str, str]:
    found = meanings(word_list(file)[name])
    return dict.fromkeys(qc_codes(), "other") | found if name == "sample_type" else found


@cache
def known_headers(kind: Kind) -> dict[str, tuple[str, int]]:
    """Each header's field and rank. Rank 0 is the field's own name, and lower ranks are better guesses."""
    fields = [field for field in fields_of(kind) if not (field.detail and kind == "results")]
    known = {
        key(header): (field.name, rank)
        for field in fields
        for rank, headers in enumerate(field.headers, 1)
        for header in headers
    }
    return known | {key(field.name): (field.name, 0) for field in fields}


def tokens(text: str) -> list[str]:
    """The words of a header or title, in lower case. 'CalBlk' is two."""
    return re.findall(r"[^\W_]+|[#%]", re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text[:300]).casefold())


def mentions(text: str, name: str) -> bool:
    """Whether any word of the text is in that list of hints.yaml."""
    return not hints(name).isdisjoint(tokens(text))
