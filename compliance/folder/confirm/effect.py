"""A change must never be reported as made while the reading stays as it was."""

from collections.abc import Mapping
from dataclasses import replace

from compliance.api.inspect import InspectedTable
from compliance.folder.confirm.pointing import Pointing, ReadingChange
from compliance.folder.exports import is_about
from compliance.folder.yaml_text import Tree, as_tree
from compliance.intake.answers import merged, without_forgotten
from compliance.intake.describe import column_named
from compliance.intake.lab import is_coded
from compliance.intake.plan import LabKeys, ReadPlan
from compliance.intake.tables import SAMPLE_TYPES


def _in_both(new: Tree, old: Tree) -> Tree:
    """The part of `new` whose keys `old` gives too."""
    found = {}
    for key in new.keys() & old.keys():
        nested = isinstance(new[key], dict) and isinstance(old[key], dict)
        if own := _in_both(new[key], old[key]) if nested else new[key]:
            found[key] = own
    return found


def _as_forgotten(keys: Mapping[str, object]) -> LabKeys:
    return {key: _as_forgotten(own) if isinstance(own, dict) else None for key, own in keys.items()}


def prevailing(change: ReadingChange, plan: ReadPlan, tree: Tree) -> ReadingChange:
    """An entry that goes by a file's name outranks one for its layout, and would silently undo the new answer.

    An entry for this file alone gives way. A pattern is for other files too, so this file gets its own answer over it.
    """
    given = as_tree(without_forgotten(change.keys)).get("files", {})
    keys = change.keys
    for entry in (entry for entry in plan.answered if not is_coded(entry)):
        for layout in given.keys() & {plan.entries.family, plan.entries.layout, plan.entries.part}:
            if clash := _in_both(given[layout], (tree.get("files") or {}).get(entry) or {}):
                mended = {entry: _as_forgotten(clash)} if is_about(entry, plan.file) else {plan.entries.table: clash}
                keys = merged(keys, {"files": mended})
    return replace(change, keys=keys)


def caveat(pointing: Pointing, before: InspectedTable, after: InspectedTable) -> str:
    """What to add to a change's words, where it did less than they say."""
    plan = after.plan
    if pointing.topic in ("constant", "standing") and (column := plan.column(pointing.subject)) is not None:
        return f", but only where {column_named(plan, column)} is empty"
    # The sheet does not mark one kind of other QC apart from another.
    if pointing.gives_type and pointing.value in SAMPLE_TYPES and _same_types(before, after):
        marked = pointing.topic != "rows" and plan.blocks
        return ". No row changed: rows marked by number keep that mark" if marked else ". No row changed"
    return ""


def _same_types(before: InspectedTable, after: InspectedTable) -> bool:
    """The counts alone would not tell one kind of spike or of other QC from another."""
    was = {(each.of, each.text): each.sample_type for each in before.labels}
    return (
        before.counts == after.counts
        and [row.role for row in before.window] == [row.role for row in after.window]
        and all(was.get((each.of, each.text), each.sample_type) == each.sample_type for each in after.labels)
    )
