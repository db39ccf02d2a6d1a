"""What reading has to tell the user. A notice is a code and its particulars until it is printed."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from compliance.base.advice import advice
from compliance.base.strict_yaml import read_yaml
from compliance.base.wording import counted, listed


@cache
def sentences(name: str) -> Any:
    return read_yaml(Path(__file__).with_name("wording") / f"{name}.yaml").data


def row_list(rows: ArrayLike) -> str:
    """'row 7', or 'rows 7, 9, 12 and 30 more'."""
    found = np.unique(rows)
    shown = [str(row) for row in found[:4]]
    if len(found) > 4:
        shown[3] = f"{len(found) - 3:,} more"
    return f"{'rows' if len(found) > 1 else 'row'} {listed(shown)}"


@dataclass(frozen=True)
class Notice:
    code: str  # its sentence in wording/notices.yaml
    subject: str = ""  # a file, sheet or table
    rows: tuple[int, ...] = ()
    details: dict[str, str] = field(default_factory=dict)  # `fix` is a line for the lab file
    keys: dict[str, Any] = field(default_factory=dict)  # what `fix` says, for a form

    def __str__(self) -> str:
        place = f"{self.subject}, {row_list(self.rows)}" if self.rows else self.subject
        sentence = sentences("notices").get(self.code) or sentences("values")[self.code]
        text = sentence.format(subject=self.subject, place=place, **self.details)
        return advice(text, self.details["fix"], keys=self.keys) if "fix" in self.details else text


def notice(code: str, subject: str = "", rows: ArrayLike = (), /, **details: str) -> Notice:
    return Notice(code, subject, tuple(np.unique(rows).tolist()), details)


def worded(notices: Iterable[Notice | str]) -> list[str]:
    """What is said alike of many sheets or files is said once."""
    alike: dict[object, list[Notice | str]] = {}
    for each in notices:
        shared = isinstance(each, Notice) and not each.rows and each.code in sentences("notices")["said_once"]
        alike.setdefault(
            (each.code, *each.details.values()) if isinstance(each, Notice) and shared else str(each), []
        ).append(each)
    found = []
    for first, *rest in alike.values():
        others = {each.subject for each in rest if isinstance(each, Notice)}
        if isinstance(first, Notice) and (others := others - {first.subject}):
            first = replace(first, subject=f"{first.subject} (and {counted(len(others), 'other table')})")
        found.append(first if isinstance(first, str) else str(first))  # str() would flatten an Advice
    return found
