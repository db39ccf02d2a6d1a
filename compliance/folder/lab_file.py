"""Reads and changes the folder's lab.yaml."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from compliance.api.check import DEFAULT_RULES
from compliance.base.strict_yaml import Document, parse_yaml, read_yaml
from compliance.folder.store import WRITING, LabFolder, content_of
from compliance.folder.yaml_text import Tree, as_tree, rewritten
from compliance.intake.answers import merged
from compliance.intake.lab import Lab, Reading
from compliance.intake.plan import LabKeys
from compliance.intake.read import read_lab
from compliance.intake.tables import LabFile
from compliance.rules.loading.library import built_in_ids
from compliance.rules.rulesets.ruleset import Ruleset
from compliance.rules.rulesets.selection import check_other_settings, load_rulesets

_NEW_FILE = "# The lab file: how to read your exports, and what has happened in the lab. Your comments are kept.\n"


def lab_of(folder: LabFolder) -> LabFile:
    """The lab file as it is now. Raises InputError if it is faulty, or names a file outside the folder."""
    lab_file = read_lab(folder.lab if folder.lab.exists() else None)
    _confine(folder, lab_file.lab)
    return lab_file


def _confine(folder: LabFolder, lab: Lab) -> None:
    for name in (lab.logo, lab.templates, *lab.rules):
        folder.inside(name)
    if lab.templates and folder.inside(lab.templates).is_dir():
        for path in folder.inside(lab.templates).iterdir():
            folder.inside(path)


def rulesets_of(folder: LabFolder, lab: Lab, document: Document | None) -> list[Ruleset]:
    """The standards that the lab is checked against, with its settings."""
    names = [name if name.lower() in built_in_ids() else folder.inside(name) for name in lab.rules or DEFAULT_RULES]
    return load_rulesets(names, "check", lab, document)


def tree_of(document: Document | None) -> Tree:
    """A copy to change, in which no two places share a value, as YAML's aliases do."""
    return as_tree(document.data or {}) if document else {}


def reading_keys(folder: LabFolder) -> Tree:
    """The part of the lab file that bears on how exports are read."""
    tree = tree_of(lab_of(folder).document)
    return {key: value for key, value in tree.items() if key in {*Reading.model_fields, "files", "aliases"}}


def with_keys(tree: Tree, keys: Sequence[LabKeys]) -> Tree:
    """A copy, with each answer's keys laid over it in turn."""
    tree = as_tree(tree)
    for each in keys:
        tree = merged(tree, as_tree(each))
        _forget(tree, each)
    return tree


def _forget(tree: Tree, keys: Mapping[str, object]) -> None:
    """Take out the keys that were given as None, and any entry that this leaves empty."""
    for name, value in keys.items():
        if isinstance(value, Mapping):
            _forget(tree[name], value)
        if tree[name] is None or tree[name] == {}:
            del tree[name]


def branch(tree: Tree, *place: str) -> Tree:
    """The keys under a place, which is made if it is missing or empty."""
    for key in place:
        tree[key] = tree.get(key) or {}
        tree = tree[key]
    return tree


@contextmanager
def changing_lab(folder: LabFolder) -> Iterator[Tree]:
    """The lab file's data as they are now, to be changed in place. They are saved if the commands would take them."""
    with WRITING:
        was = content_of(folder.lab)
        document = parse_yaml(_NEW_FILE, folder.lab.name) if was is None else read_yaml(folder.lab)
        if not isinstance(document.data, dict):
            document.validated(Lab)
        tree, old = tree_of(document), tree_of(document)
        yield tree
        if tree == old:
            return
        changed = rewritten(document, tree)
        lab = changed.validated(Lab)
        _confine(folder, lab)
        if any(tree.get(key) != old.get(key) for key in ("rules", "settings")):
            check_other_settings(lab, changed, rulesets_of(folder, lab, changed))
        folder.replace(folder.lab, changed.text.encode(), was)
