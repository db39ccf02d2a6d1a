"""The Limits screen's grid: shown, and saved once the user has seen what the save will do."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from compliance.base.wording import counted, listed, long_date
from compliance.folder.limits.columns import COLUMNS, LABELS, NAMES, LimitColumn, own_column
from compliance.folder.limits.edits import Draft, Edit
from compliance.folder.limits.effects import Said, study_words
from compliance.folder.limits.file import Row
from compliance.folder.limits.meaning import Answer, Doubt, Meaning
from compliance.folder.limits.saving import Saving, prepare, record_answer
from compliance.folder.limits.studies import StudyKey, by_date, in_force
from compliance.folder.limits.table import Table
from compliance.folder.limits.values import Cells, day_of, start_of, verified_days
from compliance.folder.store import WRITING, LabFolder
from compliance.intake.plan import Question


@dataclass(frozen=True)
class GridRow:
    was: Cells | None  # as in the file
    now: Cells | None
    faults: dict[str, str] = field(default_factory=dict)  # by column key
    earlier: bool = False  # a later or more specific row has taken over
    offered: bool = False  # a study of the exports that has no row. It is saved only once it is changed.
    exported: Cells = field(default_factory=dict)  # limits that the exports give for its study


@dataclass(frozen=True)
class Review:
    """What a save will do, and what it must be told first."""

    doubts: list[Doubt]
    said: list[Said] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    stamp: str = ""  # to send back to have just this saved. Empty while it cannot be.


@dataclass(frozen=True)
class LimitsGrid:
    columns: list[LimitColumn]
    rows: list[GridRow]
    problems: list[str] = field(default_factory=list)  # those that belong to no cell
    notices: list[str] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)  # about the table as a whole, such as its order of dates
    damage: list[str] = field(default_factory=list)  # why the file cannot be read
    done: str = ""  # what was saved or imported
    saved: bool = False
    review: Review | None = None


def grid_of(draft: Draft) -> LimitsGrid:
    table, typed = draft.table, draft.typed
    table.start_from(draft.rows)
    questions = [question for question in typed.questions if question.options] if typed else []
    questions += [each for each in table.questions if each.topic == "date_order" and not questions]
    asked = [question.text for question in questions]
    at_cells = any(row.faults for row in draft.rows)
    problems = [problem for problem in typed.problems if problem not in asked] if typed and not at_cells else []
    notices = draft.notices + _future_verifications(table) + (typed.notices if typed else [])
    return LimitsGrid(_columns(table), _arranged(table) + _offered(table), problems, notices, questions, table.damage)


def _columns(table: Table) -> list[LimitColumn]:
    def headed(column: LimitColumn) -> LimitColumn:
        units = table.file.header_units.get(column.key, "")
        return replace(column, label=f"{column.label}, {units}") if units not in ("", "%") else column

    headers = table.file.headers_for(row.now or {} for row in table.rows)
    known = [headed(column) for column in COLUMNS if column.key != "recovery_range" or column.key in headers]
    return known + [own_column(key) for key in headers if key not in LABELS]


def _arranged(table: Table) -> list[GridRow]:
    """In the file's order, which is that of the lab's own spreadsheet, but with each study's rows together."""
    studies: dict[StudyKey, list[Row]] = defaultdict(list)
    for row in table.rows:
        studies[table.by_study.key(row.values or row.was or row.now or {})].append(row)
    shown = []
    for own in map(by_date, studies.values()):
        current = in_force([row for row in own if row.now], table.today)
        since = start_of(current.values) if current else date.min
        outranked = bool(current and current.was and current.values) and table.is_outranked(own[-1])
        shown += [GridRow(row.was, row.now, row.faults, outranked or start_of(row.values) < since) for row in own]
    return shown


def _offered(table: Table) -> list[GridRow]:
    removed = {table.by_study.key(row.values) for row in table.rows if not row.now}
    offered = []
    for study in table.studies:
        if not table.by_study.ranks(study) and table.by_study.key(study) not in removed:
            cells = table.file.written({}, study, study)
            names = {key: cells.pop(key) for key in (*NAMES, "units") if key in cells}
            offered.append(GridRow(None, names, offered=True, exported=cells))
    return offered


def _future_verifications(table: Table) -> list[str]:
    ahead: dict[date, list[str]] = defaultdict(list)
    for row in table.rows:
        for day in map(day_of, verified_days(row.values)) if row.now and row.was else ():
            if day and day > table.today:
                ahead[day].append(study_words(row.values))
    return [
        f"A verification of {listed(names, 3)} is dated {long_date(day)}, which has not come yet. "
        "Type the right date over it, or clear it."
        for day, names in sorted(ahead.items())
    ]


def show_grid(folder: LabFolder, edits: Sequence[Edit] = (), today: date | None = None) -> LimitsGrid:
    return grid_of(Draft(Table(folder, today), edits))


def save_grid(
    folder: LabFolder,
    edits: Sequence[Edit],
    answers: Mapping[str, Answer] | None = None,
    seen: str | None = None,
    *,
    correcting: bool = False,
    today: date | None = None,
) -> LimitsGrid:
    """Saves all the edits or none. If none, the grid comes back with them, and with the reasons or a review.

    `seen` is the stamp of the review that the user agreed to. None saves with no review, unless there is a doubt.
    """
    with WRITING:
        draft = Draft(table := Table(folder, today), edits)
        if any(row.faults for row in draft.rows) or (draft.edited and _is_stopped(draft)):
            return grid_of(draft)
        meaning = Meaning(draft, answers or {}, correcting)
        if not meaning.settled:
            return replace(grid_of(draft), review=Review(list(meaning.doubts.values())))
        saving = prepare(table, meaning.changes)
        if saving.questions:
            return replace(grid_of(draft), questions=saving.questions, problems=["Answer the question, then save."])
        agreed = seen == saving.stamp or (seen is None and not table.damage)
        if not saving.possible or (saving.effects and not agreed):
            stamp = saving.stamp if saving.possible else ""
            return replace(
                grid_of(draft), review=Review(list(meaning.doubts.values()), saving.said, saving.problems, stamp)
            )
        saving.commit()
    return replace(show_grid(folder, (), today), done=" ".join([_done(saving), *draft.notices]), saved=True)


def _is_stopped(draft: Draft) -> bool:
    """A typed date that reads two ways stops the save too, where a check would go on with a guess."""
    if draft.typed is None:
        return False
    known = {question.topic for question in draft.table.questions}
    return bool(draft.typed.problems) or any(each.topic == "date_order" not in known for each in draft.typed.questions)


def _done(saving: Saving) -> str:
    if not saving.effects:
        return "There was nothing to save."
    return f"Saved {counted(len({effect.row for effect in saving.effects}), 'row')}."


def answer(folder: LabFolder, edits: Sequence[Edit], question_id: str, label: str) -> LimitsGrid:
    draft = Draft(table := Table(folder), edits)
    record_answer(folder, [*table.questions, *(draft.typed.questions if draft.typed else ())], question_id, label)
    return show_grid(folder, edits)
