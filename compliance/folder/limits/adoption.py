"""Takes a report's proposed limits into limits.csv, cell by cell, so that the lab's own columns and notes stay."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from compliance.base.errors import InputError
from compliance.folder.exports import folder_stamp, stamp
from compliance.folder.kept_report import latest_report
from compliance.folder.lab_file import lab_of
from compliance.folder.limits.columns import LABELS, OWN
from compliance.folder.limits.edits import Edit
from compliance.folder.limits.file import Cells, LimitsFile, open_limits
from compliance.folder.limits.grid import save_grid
from compliance.folder.limits.studies import RowsByStudy, StudyKey
from compliance.folder.limits.typed import TypedRow, read_typed
from compliance.folder.store import WRITING, ChangedMeanwhile, LabFolder, content_of
from compliance.intake.tables import STUDY_KEYS

_NOTE = f"{OWN}note"
_DEFAULTS = {
    "basis": "spiked",
    "holding_until": "analysis",
    "reports_below_loq": "yes",
    "single_point_cal": "no",
    "info_rich": "no",
}


@dataclass(frozen=True)
class StudyChange:
    before: Cells  # the row that served until now; empty if there was none
    after: Cells
    note: str
    edits: list[Edit]

    @cached_property
    def keys(self) -> list[str]:
        """The columns that change."""
        differ = (key for key in self.before | self.after if self.before.get(key) != self.after.get(key))
        return [key for key in differ if key not in STUDY_KEYS]


@dataclass(frozen=True)
class Adoption:
    changes: list[StudyChange]
    stamp: str  # of all that the changes were worked out from


def proposed_changes(folder: LabFolder) -> Adoption:
    report = latest_report(folder)
    if report is None or report.stale:
        why = "There is no report yet" if report is None else "The lab's files have changed since the last report"
        raise InputError(f"{why}. Run the check, and its proposed limits will show here.")
    proposal = folder.inside(report.path, "proposed-limits.csv")
    return Adoption(changes_from(folder, proposal), folder_stamp(folder) + stamp(proposal))


def adopt(folder: LabFolder, seen_stamp: str, chosen: Collection[int]) -> int:
    """Make the chosen changes, by their places among those that were seen, and give their number."""
    with WRITING:
        adoption = proposed_changes(folder)
        if adoption.stamp != seen_stamp:
            raise ChangedMeanwhile("The proposal has changed since this page was opened. Look at it again.")
        changes = [change for place, change in enumerate(adoption.changes) if place in chosen]
        edits = {id(edit): edit for change in changes for edit in change.edits}  # studies may share a general row
        grid = save_grid(folder, list(edits.values()), keep_history=False)
    if not grid.saved:
        raise InputError(*grid.problems, *(fault for row in grid.rows for fault in row.faults.values()))
    return len(changes)


def changes_from(folder: LabFolder, proposal: Path) -> list[StudyChange]:
    """A change for each study, those to an MDL first. Each brings with it any tidying of the row that it follows."""
    lab = lab_of(folder).lab
    file = open_limits(content_of(folder.limits), lab)
    own = read_typed(file.holding(file.rows), lab)
    proposed = read_typed(content_of(proposal) or b"", lab, proposal.name)
    if problems := own.problems + proposed.problems:
        raise InputError(*problems)
    by_study = RowsByStudy((row.cells for row in own.rows), lab)
    decided: dict[StudyKey, tuple[StudyChange, int | None]] = {}
    tidying: dict[int | None, list[Edit]] = defaultdict(list)
    for row in sorted(proposed.rows, key=lambda row: _start(row.cells)):
        after, day, note = _limits(row.cells), _start(row.cells), row.cells.get(_NOTE, "")
        same = [own.rows[place] for place in by_study.respelt(after) if _start(own.rows[place].cells) == day]
        ranks = ([own.rows[place] for place in rank] for rank in by_study.ranks(after))
        earlier = next(filter(None, ([old for old in rank if _start(old.cells) <= day] for rank in ranks)), [])
        old = max(same or earlier, key=lambda found: _start(found.cells), default=None)
        change = StudyChange(_limits(old.cells) if old else {}, after, note, [])
        change.edits.extend(_edits(file, change, same, old))
        number = old.number if old else None
        if not note:
            tidying[number] += change.edits
        elif (key := by_study.key(after)) in decided:  # a planned row, copied so that the study's own does not hide it
            decided[key][0].edits.extend(change.edits)
        else:
            decided[key] = change, number
    changes = [
        replace(change, edits=change.edits + tidying[number])
        for change, number in decided.values()
        if "mdl" in change.after and change.keys
    ]
    return sorted(changes, key=lambda change: "mdl" not in change.keys)


def _edits(file: LimitsFile, change: StudyChange, same_day: list[TypedRow], old: TypedRow | None) -> list[Edit]:
    styled = file.in_own_style(change.after)
    if same_day:
        rows = [file.rows[row.number - file.first_row] for row in same_day] if change.keys else []
        return [Edit(row, row | {key: styled.get(key, "") for key in change.keys}) for row in rows]
    typed = file.rows[old.number - file.first_row] if old else {}
    carried = {key: text for key, text in typed.items() if key not in LABELS}
    return [Edit(None, styled | carried | {_NOTE: change.note})]


def _start(cells: Cells) -> str:
    return cells.get("effective_from", "")


def _limits(cells: Cells) -> Cells:
    """Without the lab's own columns, or the defaults that a proposal spells out."""
    return {key: text for key, text in cells.items() if key in LABELS and _DEFAULTS.get(key) != text}
