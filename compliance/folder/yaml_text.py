"""Changes the data in a YAML text, and leaves its comments and its other lines as the user typed them."""

import io
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from ruamel.yaml import YAML, YAMLError
from ruamel.yaml.comments import CommentedMap, CommentedSeq
from ruamel.yaml.constructor import DuplicateKeyError
from ruamel.yaml.resolver import VersionedResolver

from compliance.base.errors import InputError
from compliance.base.strict_yaml import Document, parse_yaml

Tree = dict[str, Any]  # as the strict loader gives it: text, None, lists and dicts


def as_tree(value: Any) -> Any:
    """Data as they will be read back, with numbers and flags as text."""
    if isinstance(value, dict):
        return {str(key): as_tree(inner) for key, inner in value.items()}
    if isinstance(value, list | tuple):
        return list(map(as_tree, value))
    return None if value is None else str(value).lower() if isinstance(value, bool) else str(value)


class _AllText(VersionedResolver):
    """Like the strict loader, it leaves 007, 1.10 and True as they are spelt."""

    def add_version_implicit_resolver(self, version: Any, tag: Any, regexp: Any, first: Any) -> None:
        if tag.endswith(":null"):
            super().add_version_implicit_resolver(version, tag, regexp, first)


def _ruamel(text: str) -> YAML:
    yaml = YAML()
    yaml.Resolver = _AllText
    yaml.preserve_quotes, yaml.width = True, 10_000
    dash = re.search(r"^( *)- ", text, re.MULTILINE)
    offset = 0 if dash and not dash[1] else 2
    yaml.indent(mapping=2, sequence=offset + 2, offset=offset)
    return yaml


def _styled(value: Any) -> Any:
    """Lists of words go on one line."""
    if isinstance(value, dict):
        return CommentedMap({key: _styled(inner) for key, inner in value.items()})
    if isinstance(value, list):
        items = CommentedSeq(map(_styled, value))
        if not any(isinstance(item, dict) for item in value):
            items.fa.set_flow_style()
        return items
    return value


def _updated(node: Any, old: Any, new: Any) -> Any:
    """`node`, which holds `old`, made to hold `new` with the fewest changes."""
    if old == new:
        return node
    if not (old and new and type(old) is type(new)) or isinstance(new, str):
        return _styled(new)
    if node.anchor.value:  # other places share it, and must not change with it
        return _styled(new)
    if isinstance(new, dict):
        for key in old.keys() - new.keys():
            del node[key]
        for key, value in new.items():
            node[key] = _updated(node.get(key), old.get(key), value)
        return node
    if len(old) == len(new):
        for place, (before, after) in enumerate(zip(old, new, strict=True)):
            node[place] = _updated(node[place], before, after)
        return node
    kept = 0
    for item in old:
        if new[kept : kept + 1] == [item]:
            kept += 1
        else:
            del node[kept]
    node.extend(map(_styled, new[kept:]))
    return node


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith("#")


def _round_trip(text: str, old: Tree, new: Tree) -> str:
    yaml, out = _ruamel(text), io.StringIO()
    if new:
        yaml.dump(_updated(yaml.load(text), old, new), out)
    # A comment goes when the entry above it does, though it is usually about the entry below.
    lost = [line for line in text.splitlines() if _is_comment(line) and line.strip() not in out.getvalue()]
    return out.getvalue() + "".join(f"{line}\n" for line in lost)


def _section_changed(document: Document, key: str, new: Tree) -> str:
    """Only the lines of one top-level key go through the library, which would respace the others."""
    lines, own = document.text.split("\n"), {key: new[key]} if key in new else {}
    if (key,) not in document.lines:
        return (document.text.rstrip("\n") + "\n\n").lstrip("\n") + _round_trip("", {}, own)
    start = document.lines[(key,)] - 1
    later = [line - 1 for place, line in document.lines.items() if len(place) == 1 and line - 1 > start]
    end = min(later, default=len(lines))
    while _is_comment(lines[end - 1]) or not lines[end - 1].strip():
        end -= 1
    try:
        section = _round_trip("\n".join([*lines[start:end], ""]), {key: document.data[key]}, own)
    except DuplicateKeyError:  # pasted answers that share an entry of `files` are written out afresh, as one
        section = _round_trip("", {}, own) + "".join(f"{line}\n" for line in lines[start:end] if _is_comment(line))
    return "\n".join([*lines[:start], *section.split("\n")[:-1], *lines[end:]])


def _attempts(document: Document, new: Tree) -> Iterator[str]:
    old = document.data or {}
    with suppress(YAMLError, InputError):
        changed = document
        for key in dict.fromkeys([*old, *new]):
            if (key in old, old.get(key)) != (key in new, new.get(key)):
                changed = parse_yaml(_section_changed(changed, key, new), document.name)
        yield changed.text
    with suppress(YAMLError):  # sections that share anchors, or a file all in braces
        yield _round_trip(document.text, old, new)


def rewritten(document: Document, new: Tree) -> Document:
    """The document with `new` as its data, which is proved by reading it back."""
    ending = "\r\n" if "\r\n" in document.text else "\n"
    for text in _attempts(parse_yaml(document.text.replace("\r\n", "\n"), document.name), new):
        with suppress(InputError):
            if ((changed := parse_yaml(text.replace("\n", ending), document.name)).data or {}) == new:
                return changed
    raise InputError(f"{document.name} is laid out in a way that cannot be changed safely. Change it in a text editor.")
