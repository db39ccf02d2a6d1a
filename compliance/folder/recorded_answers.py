"""The lab's answers to the report's questions, which only the lab can know. Each can be taken back."""

import json
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from compliance.base.errors import InputError
from compliance.base.wording import name_key
from compliance.folder.confirm.choices import capital
from compliance.folder.lab_file import branch, changing_lab, lab_of, tree_of
from compliance.folder.records import known_names
from compliance.folder.store import LabFolder
from compliance.folder.yaml_text import Tree, as_tree


@dataclass(frozen=True)
class RecordedAnswer:
    words: str
    keys: Tree  # those that give it


def read_keys(text: str) -> Tree:
    """Lab-file keys, from the JSON that a form carries."""
    try:
        keys = json.loads(text)
    except (ValueError, RecursionError):
        keys = None
    if not isinstance(keys, dict):
        raise InputError("That could not be read, and nothing was saved. Reload the page.")
    return as_tree(keys)


def list_answers(folder: LabFolder) -> list[RecordedAnswer]:
    """Those that have no form of their own."""
    tree = tree_of(lab_of(folder).document)
    found = [
        RecordedAnswer(f"“{first}” and “{second}” are not the same.", {"different_names": [[first, second]]})
        for first, second in tree.get("different_names") or []
    ]
    for status, meaning in (tree.get("statuses") or {}).items():
        fate = "are used" if name_key(meaning) == "used" else "are left out"
        found.append(RecordedAnswer(f"Rows with the status “{status}” {fate}.", {"statuses": {status: meaning}}))
    for question, said in (tree.get("answered") or {}).items():
        found.append(RecordedAnswer(f"{capital(question)}? {capital(said or '')}", {"answered": {question: said}}))
    return found


def save_answer(folder: LabFolder, keys: Mapping[str, object]) -> None:
    """Lay lab-file keys over the saved ones. A list gains the items that it lacks, and loses none."""
    with changing_lab(folder) as tree:
        _lay_over(tree, as_tree(keys))


def _lay_over(tree: Tree, keys: Tree) -> None:
    for name, value in keys.items():
        saved = tree.get(name) or []
        if isinstance(value, dict) and not isinstance(tree.get(name), str | list):
            _lay_over(branch(tree, name), value)
        elif isinstance(value, list):
            saved = saved if isinstance(saved, list) else [saved]
            tree[name] = [*saved, *(item for item in value if item not in saved)]
        else:
            tree[name] = value


def withdraw_answer(folder: LabFolder, keys: Tree) -> None:
    """Take back one of `list_answers`."""
    with changing_lab(folder) as tree:
        if keys not in [answer.keys for answer in list_answers(folder)]:
            raise InputError("That answer was changed or removed since this page was opened. Look again.")
        [(name, given)] = keys.items()
        if isinstance(given, list):
            tree[name] = [item for item in tree[name] if item not in given]
        else:
            tree[name] = {key: value for key, value in tree[name].items() if key not in given}
        if not tree[name]:
            del tree[name]


def nondetect_methods(folder: LabFolder, asked: Collection[str] = ()) -> dict[str, bool]:
    """Each method, and whether the lab has said that its blanks written `<x` are true non-detects."""
    said = lab_of(folder).lab.true_nondetects
    methods = {name_key(name): name for name in (*asked, *known_names(folder).get("method", ()), *said) if name}
    return {name: name in said for name in methods.values()}


def set_nondetect_methods(folder: LabFolder, offered: Collection[str], ticked: Collection[str]) -> None:
    with changing_lab(folder) as tree:
        unticked = set(map(name_key, offered)) - set(map(name_key, ticked))
        kept = [name for name in lab_of(folder).lab.true_nondetects if name_key(name) not in unticked]
        methods = {name_key(name): name.strip() for name in (*kept, *ticked) if name.strip()}
        if methods:
            tree["true_nondetects"] = list(methods.values())
        else:
            tree.pop("true_nondetects", None)
