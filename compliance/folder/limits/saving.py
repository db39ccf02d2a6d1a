"""Saves changes to the lab's limits."""

from collections.abc import Mapping, Sequence

from compliance.base.errors import InputError
from compliance.base.wording import listed
from compliance.folder.limits.edits import Edit
from compliance.folder.limits.file import filled
from compliance.folder.limits.grid import Editing, save_grid
from compliance.folder.limits.studies import RowsByStudy
from compliance.folder.store import WRITING, LabFolder


def mark_exempt(folder: LabFolder, studies: Sequence[Mapping[str, str]]) -> str:
    """Record that these tests have no MDL, and say so. Each is given by its analyte and any of its other names."""
    with WRITING:
        editing, edits = Editing(folder, ()), []
        by_study = RowsByStudy(editing.file.rows, editing.lab)
        for names in (filled(study.items()) for study in studies):
            rows = [editing.file.rows[place] for place in by_study.named(names)]
            edits += [Edit(row, (row or names) | {"basis": "exempt"}) for row in rows or [None]]  # type: ignore[list-item]
        grid = save_grid(folder, edits, keep_history=False)
    if not grid.saved:
        raise InputError(*grid.problems, *(fault for row in grid.rows for fault in row.faults.values()))
    return f"Your limits table now says that there is no MDL for {listed([each['analyte'] for each in studies], 5)}."
