"""Other spellings of the lab's analytes, methods, matrices and instruments."""

from collections.abc import Iterable
from typing import NamedTuple

from compliance.base.errors import InputError
from compliance.folder.lab_file import branch, changing_lab, lab_of, tree_of
from compliance.folder.store import LabFolder
from compliance.folder.yaml_text import Tree
from compliance.intake.lab import Aliases

FIELDS = tuple(Aliases.model_fields)


class Alias(NamedTuple):
    field: str
    spelling: str
    name: str  # the one to use


def list_aliases(folder: LabFolder) -> list[Alias]:
    """As they were typed: the lab's model has already followed one to the next."""
    typed = tree_of(lab_of(folder).document).get("aliases") or {}
    return [Alias(field, *pair) for field in FIELDS for pair in (typed.get(field) or {}).items()]


def add_aliases(folder: LabFolder, typed: Iterable[Alias]) -> None:
    """A line with neither name is passed over."""
    aliases = [Alias(*(" ".join(text.split()) for text in alias)) for alias in typed]
    aliases = [alias for alias in aliases if alias.spelling or alias.name]
    if not aliases or not all(alias.spelling and alias.name and alias.field in FIELDS for alias in aliases):
        raise InputError("Give both the other spelling and the name to use.")
    with changing_lab(folder) as tree:
        for field, spelling, name in aliases:
            if (earlier := branch(tree, "aliases", field).setdefault(spelling, name)) != name:
                raise InputError(f"'{spelling}' is already read as '{earlier}'. Remove that first.")


def remove_alias(folder: LabFolder, field: str, spelling: str) -> Tree:
    """Gives the answer that would put it back."""
    with changing_lab(folder) as tree:
        name = ((tree.get("aliases") or {}).get(field) or {}).pop(spelling, None)
    return {"aliases": {field: {spelling: name}}} if name else {}
