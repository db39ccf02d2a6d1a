"""The answers that reach a table, in words, so that the user can see each one and clear it."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from compliance.base.wording import counted, listed
from compliance.folder.confirm.choices import DETECT_MEANINGS, NOTATION, capital
from compliance.folder.exports import is_about
from compliance.folder.yaml_text import Tree
from compliance.intake.answers import LISTED_ROLES, under
from compliance.intake.describe import label
from compliance.intake.lab import LAYOUT_ENTRY, Reading
from compliance.intake.plan import LabKeys, ReadPlan

_HEADER_KEYS = ("header_rows", "units_row")  # one answer gives both
_CHANGED = {"use_newer": "the newer result", "use_older": "the older result", "rerun": "both results, as a rerun"}
_ROLES = {key: role for role, key in LISTED_ROLES.items()}
_SWITCHES = {
    ("skip", "true"): "Do not read it",
    ("skip", "false"): "Read it",
    ("only", "true"): "Read only this sheet of the workbook",
}


@dataclass(frozen=True)
class Remembered:
    id: str
    words: str
    cleared: LabKeys  # the keys that take it back


@dataclass(frozen=True)
class Reach:
    """Answers that hold for the same files."""

    words: str
    own: bool  # for this file alone
    answers: list[Remembered]


def _of_item(key: str, name: str, value: Any) -> str:
    """One line of a key that holds a mapping."""
    match key:
        case "columns":
            return f"“{value}” is the {label('role', name)}" if value else f"No column is the {label('role', name)}"
        case "defaults" if name == "sample_type":
            return f"The rows are {label('sample_type', value)}"
        case "defaults":
            return f"The {label('role', name)} is {value}"
        case "sample_types":
            return f"The code “{name}” means {label('sample_type', value)}"
        case "sample_names":
            return f"Samples named “{name}” are {label('sample_type', value)}"
        case "blocks":
            return f"{capital(name)}: {label('sample_type', value)}"
        case "result_words":
            return f"“{name}” is {label('result_word', value)}"
        case "detect_codes":
            return f"The flag “{name}”: {dict(DETECT_MEANINGS).get(value, value)}"
        case "changed_results":
            return f"For {name}, use {_CHANGED.get(value, value)}"
        case "ignore_rows":
            return f"Rows with {_plainly(value)} under “{name}” are not read"
    return f"{capital(label('role', key))}, {name}: {_plainly(value)}"


def _of_key(key: str, value: Any) -> str:
    text = _plainly(value)
    if key in NOTATION:
        words, options = NOTATION[key]
        said = dict(options).get(text.lower(), text)
        return f"{words}: {said[:1].lower()}{said[1:]}"
    if key == "join" and value:
        return f"It is read with {listed([each['table'] for each in (value if isinstance(value, list) else [value])])}"
    if key in _ROLES:
        return f"{capital(label('role', _ROLES[key]))}: {text}"
    sentences = {
        "range": f"The table is {text}",
        "layout": f"There is {label('layout', text)}",
        "fill_down": f"An empty cell means “as above” in: {text}",
        "tables": f"The sheet holds {counted(len(value or ()), 'table')}",
    }
    return _SWITCHES.get((key, text.lower())) or sentences.get(key) or f"{capital(label('role', key))}: {text}"


def _plainly(value: Any) -> str:
    if isinstance(value, dict):
        return "; ".join(f"{label('role', name)}: {_plainly(inner)}" for name, inner in value.items())
    return listed(list(map(_plainly, value)), 8) if isinstance(value, list) and value else str(value or "none")


def _of_headers(keys: Tree) -> str:
    said = []
    if "header_rows" in keys:
        rows = _plainly(keys["header_rows"])
        said.append("there are no headers" if rows in ("none", "0") else f"the headers are in row {rows}")
    if keys.get("units_row") not in (None, "0"):
        said.append(f"the units are in row {keys['units_row']}")
    return capital(", and ".join(said) or "which rows hold the headers and units")


def _answers_in(keys: Tree) -> Iterator[tuple[str, LabKeys]]:
    """Each answer's words, and the keys that would clear it."""
    if any(key in keys for key in _HEADER_KEYS):
        yield _of_headers(keys), dict.fromkeys(key for key in _HEADER_KEYS if key in keys)
    for key, value in keys.items():
        if isinstance(value, dict) and key != "join":
            for name, inner in value.items():
                yield _of_item(key, name, inner), {key: {name: None}}
        elif key == "ignore_columns":
            for column in value or ():
                yield f"“{column}” is not read", {key: [other for other in value if other != column] or None}
        elif key not in (*_HEADER_KEYS, "layout_row"):  # which only says where the others were counted from
            yield _of_key(key, value), {key: None}


def _remembered(words: str, cleared: LabKeys) -> Remembered:
    return Remembered(json.dumps(cleared), words, cleared)


def other_files(entries: Sequence[str], plan: ReadPlan, plans: Sequence[ReadPlan]) -> list[str]:
    """The files, besides the table's own, that any of these entries reach."""
    reached = (other.file for other in plans if other.file != plan.file and set(entries) & set(other.answered))
    return list(dict.fromkeys(reached))


def _reach_words(entry: str, plan: ReadPlan, plans: Sequence[ReadPlan]) -> str:
    if is_about(entry, plan.file):
        return "For this file alone"
    layout = LAYOUT_ENTRY.fullmatch(entry)
    if layout is None:
        words = f"For files named {entry}"
    else:
        words = f"For {'this sheet in ' if layout[2] and plan.sheet else ''}every file with these columns"
    others = other_files([entry], plan, plans)
    return f"{words}, including {listed(others, 2)}" if others else words


def remembered(tree: Tree, plan: ReadPlan, plans: Sequence[ReadPlan]) -> list[Reach]:
    """The narrowest come first. `tree` holds the lab file's reading keys."""
    found: dict[str, Reach] = {}
    files = tree.get("files") or {}
    for entry in reversed(plan.answered):
        for words, cleared in _answers_in(files.get(entry) or {}):
            heading = _reach_words(entry, plan, plans)
            reach = found.setdefault(heading, Reach(heading, is_about(entry, plan.file), []))
            reach.answers.append(_remembered(words, under(entry, **cleared)))
    everywhere = {key: value for key, value in tree.items() if key in Reading.model_fields}
    for_all = [_remembered(*answer) for answer in _answers_in(everywhere)]
    return [*found.values(), *([Reach("For every file", False, for_all)] if for_all else [])]
