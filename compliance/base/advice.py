"""A message that tells a terminal's user what to write in the lab file, where the page has a form instead."""

from collections.abc import Mapping
from typing import Any


class Advice(str):
    plain: str  # without that instruction
    line: str  # for the lab file, as YAML
    keys: Mapping[str, Any]  # the same as data, where the page has a form that can be filled from it


def advice(plain: str, line: str, how: str = "", keys: Mapping[str, Any] | None = None) -> Advice:
    """`how` replaces the usual instruction."""
    whole = Advice(plain + (how or f" For that, add to the lab file: {line}"))
    whole.plain, whole.line, whole.keys = plain, line, keys or {}
    return whole


def for_the_page(message: str) -> str:
    return message.plain if isinstance(message, Advice) else message
