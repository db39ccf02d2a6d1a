"""The ways in: a run's results, limits and lab file, or a survey."""

import hashlib
import os
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any, Literal

import yaml

from compliance.base.errors import Problems
from compliance.base.progress import step
from compliance.base.strict_yaml import parse_yaml, read_yaml
from compliance.base.wording import listed
from compliance.intake.apply import assemble
from compliance.intake.apply.arrange import arrange
from compliance.intake.apply.fields import Fields, Part
from compliance.intake.apply.limit_tables import conflicts, type_limits, type_survey
from compliance.intake.apply.names import selected, unify
from compliance.intake.apply.own_mdls import stated_mdls
from compliance.intake.apply.results import type_results
from compliance.intake.apply.solids import join_solids
from compliance.intake.apply.undetected import apply_u
from compliance.intake.ask import as_notice, questions, refusals
from compliance.intake.guess.gather import Gathered, gather, settle
from compliance.intake.lab import LAYOUT_ENTRY, Lab
from compliance.intake.notices import Notice, notice, worded
from compliance.intake.open.files import Data
from compliance.intake.open.grid import Grid
from compliance.intake.plan import Kind, Question, ReadPlan
from compliance.intake.review.overlaps import mark_overlaps
from compliance.intake.review.traps import mixed_bases, naming_notices
from compliance.intake.tables import Intake, LabFile, Source, Table

__all__ = ["Data", "LabData", "attempt", "read_intake", "read_lab", "read_survey", "selected"]

LabData = str | os.PathLike[str] | Mapping[str, Any] | LabFile | None
Purpose = Literal["check", "qualify", "estimate"]


def _plain(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {str(name): _plain(inner) for name, inner in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(inner) for inner in value]
    return value if value is None or type(value) in (bool, int, float) else str(value)


def read_lab(lab: LabData) -> LabFile:
    """The lab file, from a path or from a mapping with the same keys."""
    if lab is None or isinstance(lab, LabFile):
        return lab or LabFile(Lab())
    path = None if isinstance(lab, Mapping) else Path(lab)
    if path:
        document = read_yaml(path)
    else:
        document = parse_yaml(yaml.safe_dump(_plain(lab), sort_keys=False, allow_unicode=True), "lab.yaml")
    digest = hashlib.sha256(path.read_bytes() if path else document.text.encode()).hexdigest()
    return LabFile(document.validated(Lab), document, Source(document.name, digest, 0, {}, path=path))


@dataclass
class Attempt:
    """As much of a run's files of one kind as can be read, and what stands in the way of the rest."""

    kind: Kind
    grids: dict[str, Grid]
    plans: list[ReadPlan]
    questions: list[Question]
    notices: list[Notice]
    unopened: list[str]  # problems that belong to no table
    fields: list[Fields] = field(default_factory=list)  # of the tables that are read, those with faults included
    typed: list[Fields] = field(default_factory=list)  # those that went into the table
    part: Part | None = None
    table: Table | None = None
    clashes: list[str] = field(default_factory=list)  # between rows

    @property
    def problems(self) -> list[str]:
        """Faults that no answer mends."""
        own = [problem for each in self.fields for problem in (*each.plan.problems, *each.problems)]
        return list(dict.fromkeys(self.unopened + own + self.clashes))

    def said(self) -> list[Notice | str]:
        own = [
            each
            for fields in self.fields
            if fields.plan.use.value == "read"
            for each in (*fields.plan.notices, *fields.notices)
        ]
        return [*own, *self.notices]


def apply_plans(kind: Kind, grids: dict[str, Grid], plans: list[ReadPlan], purpose: str) -> Attempt:
    """Nothing is guessed from here on. A table is typed unless its plan has a fault or a question that stops it."""
    found = Attempt(kind, grids, plans, questions(plans), [], [])
    stopped = {name for each in found.questions if each.doubt == "stops" for name in each.tables}
    found.fields = [arrange(grids, plan) for plan in plans if plan.use.value in ("read", "repeat")]
    found.typed = [each for each in found.fields if not (each.plan.problems or each.problems or each.name in stopped)]
    if purpose == "draft":  # which lists the studies even before their codes are known
        found.typed = [each for each in found.fields if "analyte" in each and not each.plan.problems]
    typing = {"results": lambda fields: type_results(fields, purpose), "limits": type_limits, "survey": type_survey}
    if found.typed:
        found.part = assemble.stacked([typing[kind](fields) for fields in found.typed])
    return found


def _applied(gathered: Gathered) -> Attempt:
    found = apply_plans(gathered.kind, gathered.grids, gathered.plans, gathered.purpose)
    found.notices, found.unopened = gathered.notices, gathered.problems.found
    return found


def _finish(found: Attempt, purpose: str) -> None:
    """From the typed columns, with their names unified, to the table."""
    if found.part is None:
        return
    table = found.table = assemble.make_table(found.part, assemble.COLUMNS[found.kind], found.typed)
    table.plans, table.questions = found.plans, found.questions
    if found.kind == "results":
        table.unplaced, table.stated_mdls = assemble.unplaced(found.part), stated_mdls(found.part)
        found.clashes = mixed_bases(table.rows) if purpose != "qualify" else []
    elif found.kind == "limits":
        found.clashes = conflicts(table.rows)
    # Only a check's report has a place of its own for questions.
    table.notices = worded(
        [*(map(as_notice, found.questions) if purpose not in ("check", "draft") else ()), *found.said()]
    )


def attempt(data: Data, kind: Kind, lab: LabData = None, purpose: str = "check") -> Attempt:
    """Read files of one kind as far as they can be read. Raises only for a fault in the lab file."""
    settings = read_lab(lab).lab
    settle(gathered := gather(data, kind, purpose, settings))
    found = _applied(gathered)
    if found.part:
        unify(found.part, None, settings, found.notices)
    _finish(found, purpose)
    if found.table and kind == "results":
        found.table.notices = worded(naming_notices(found.table.rows, None, settings, "check")) + found.table.notices
    return found


def _raise_any(*attempts: Attempt) -> None:
    problems = Problems()
    problems.found += [problem for each in attempts for problem in each.problems]
    problems.found += refusals([question for each in attempts for question in each.questions])
    problems.raise_any()


def _unmatched(lab: Lab, gathered: list[Gathered]) -> list[Notice]:
    """An answer about a layout is kept for whenever such a file comes again, and need not match this run's."""
    matched = set().union(*(each.patterns for each in gathered))
    names = [f"'{name}'" for name in lab.files if name not in matched and not LAYOUT_ENTRY.fullmatch(name)]
    return [notice("unmatched_files", names=listed(names, 5))] if names else []


def read_intake(results: Data, limits: Data | None = None, lab: LabData = None, *, purpose: Purpose) -> Intake:
    """Read a run's input. Raises InputError with the problems and questions of all its files."""
    lab_file = read_lab(lab)
    apart = {Path(limits).resolve()} if isinstance(limits, str | os.PathLike) else set()
    gathered = [gather(results, "results", purpose, lab_file.lab, apart)]
    gathered += [] if limits is None else [gather(limits, "limits", purpose, lab_file.lab)]
    step("Reading the values")
    settle(*gathered)
    found, *others = attempts = [_applied(each) for each in gathered]
    _raise_any(*attempts)
    assert found.part is not None

    limit_part = others[0].part if others else None
    lab_file = replace(lab_file, lab=unify(found.part, limit_part, lab_file.lab, found.notices))
    said = [*apply_u(found.part, purpose), *(join_solids(found.part) if purpose == "qualify" else ())]
    for each in attempts:
        _finish(each, purpose)
    _raise_any(*attempts)
    table, limit_table = found.table, others[0].table if others else None
    assert table is not None

    # The notices that can change a verdict come first, since a terminal shows only a few.
    first = naming_notices(table.rows, limit_table.rows if limit_table else None, lab_file.lab, purpose)
    overlaps = mark_overlaps(table.rows, partial(assemble.unread_cells, found.typed)) if purpose == "check" else []
    unread = [each for other in others if not limit_table for each in other.notices]
    table.notices = worded([*first, *_unmatched(lab_file.lab, gathered), *overlaps, *table.notices, *said, *unread])
    if purpose == "qualify":
        table.as_typed = assemble.as_typed(found.typed)
    if purpose == "check" and limit_table:  # changes to limits are written in the lab's own columns
        limit_table.as_typed = assemble.as_typed(others[0].typed)
    return Intake(table, limit_table, lab_file)


def read_survey(survey: Data, lab: LabData = None) -> Table:
    """Read an interlaboratory survey. Raises InputError with all its problems."""
    _raise_any(found := attempt(survey, "survey", lab, "pql"))
    assert found.table is not None
    return found.table
