"""Finds a ruleset's or scheme's file, and the files that it extends or includes."""

import re
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path

from compliance.base import ceilings
from compliance.base.errors import InputError, nearest
from compliance.base.resources import RULESETS
from compliance.base.strict_yaml import Document, parse_yaml, read_yaml

BUILT_IN = "rulesets/"  # starts the name of each bundled document
_COMMON = "common/studies"  # lies under every ruleset for `check`
_FILE_NAME = re.compile(r"[^/\\:]+\.ya?ml", re.IGNORECASE)


def built_in_ids() -> list[str]:
    return sorted(path.stem for path in RULESETS.glob("*.yaml"))


@cache
def _built_in(name: str) -> Document:
    return parse_yaml((RULESETS / f"{name}.yaml").read_text(encoding="utf-8"), f"{BUILT_IN}{name}.yaml")


def common_layer() -> Document:
    return _built_in(_COMMON)


def _key(document: Document, key: str) -> str:
    value = document.data.get(key) if isinstance(document.data, dict) else None
    return value if isinstance(value, str) else ""


def command_of(layers: list[Document]) -> str:
    return next((command for layer in layers if (command := _key(layer, "command"))), "check")


def find_layers(name: str | Path, stored: Mapping[str, str] | None = None) -> list[Document]:
    """A built-in id's or a file's document, after those that it extends.

    With `stored` (document name: text), `name` is one of its keys and no file is read.
    """
    folder = Path(name).parent

    def fetch(wanted: str) -> Document:
        bundled = not _FILE_NAME.fullmatch(wanted)
        if stored is None:
            return _built_in(wanted) if bundled else read_yaml(folder / wanted)
        return from_store(f"{BUILT_IN}{wanted}.yaml" if bundled else wanted)

    def from_store(key: str) -> Document:
        if stored is None or key not in stored:
            raise InputError(f"The ruleset file {key} is not among those that were stored.")
        return parse_yaml(stored[key], key)

    if stored is not None:
        layers = [from_store(str(name))]
    elif isinstance(name, str) and name.lower() in built_in_ids():
        layers = [_built_in(name.lower())]
    elif Path(name).is_file() or Path(name).suffix.lower() in (".yaml", ".yml"):
        layers = [read_yaml(Path(name))]
    else:
        raise InputError(f"'{name}' is not a built-in ruleset or scheme, nor a YAML file.{_choices(str(name))}")

    while parent := _key(layers[0], "extend"):
        where = layers[0].where(["extend"])
        if parent not in built_in_ids() and not _FILE_NAME.fullmatch(parent):
            fix = f"Name a YAML file in the same folder, or a built-in.{_choices(parent)}"
            raise InputError(f"{where}: cannot extend '{parent}'. {fix}")
        if len(layers) > ceilings.EXTEND_DEPTH:
            raise InputError(f"{where}: the files extend each other in a circle, or too many times. Remove an extend.")
        layers.insert(0, fetch(parent))
    layers = [each for layer in layers for each in (*_included(layer, fetch), layer)]
    return [fetch(_COMMON), *layers] if command_of(layers) == "check" else layers


def _included(document: Document, fetch: Callable[[str], Document]) -> list[Document]:
    names = document.data.get("include") if isinstance(document.data, dict) else None
    if not isinstance(names, list):
        return []
    where = document.where(["include"])
    if len(names) > ceilings.EXTEND_DEPTH:
        raise InputError(f"{where}: it includes more than {ceilings.EXTEND_DEPTH} files. Join some.")
    bundled = sorted(path.relative_to(RULESETS).with_suffix("").as_posix() for path in RULESETS.glob("*/*.yaml"))
    parts = []
    for name in map(str, names):
        if name not in bundled and not _FILE_NAME.fullmatch(name):
            fix = f"Name a YAML file in the same folder, or one of: {', '.join(bundled)}."
            raise InputError(f"{where}: cannot include '{name}'. {fix}")
        parts.append(part := fetch(name))
        if isinstance(part.data, dict) and part.data.keys() & {"extend", "include"}:
            raise InputError(f"{where}: '{name}' extends or includes another file, so it cannot be included itself.")
    return parts


def _choices(name: str) -> str:
    return nearest(name, built_in_ids()) or f" The built-in ones are: {', '.join(built_in_ids())}."
