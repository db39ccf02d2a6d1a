"""From a run's plans to its typed columns. Nothing is guessed here."""

from dataclasses import dataclass, field, replace

import numpy as np

from compliance.intake.apply import assemble
from compliance.intake.apply.arrange import arrange
from compliance.intake.apply.fields import FieldColumns, TypedColumns, array_of
from compliance.intake.apply.limit_tables import type_limits, type_survey
from compliance.intake.apply.results import type_results
from compliance.intake.ask import questions
from compliance.intake.guess import stacks
from compliance.intake.guess.gather import PlannedFiles
from compliance.intake.guess.planned_table import PlannedTable
from compliance.intake.notices import Notice
from compliance.intake.open.grid import SheetCells
from compliance.intake.plan import Doubt, Kind, Question, ReadPlan
from compliance.intake.tables import Source, Table
from compliance.intake.values.column import TextColumn

Typed = tuple[FieldColumns, TypedColumns | None]  # None if a fault or a question stands in the way


@dataclass
class TypedFiles:
    """As much of a run's files of one kind as can be read, and what stands in the way of the rest."""

    kind: Kind
    grids: dict[str, SheetCells]
    plans: list[ReadPlan]
    questions: list[Question]
    notices: list[Notice]
    unopened: list[str]  # problems that belong to no table
    damaged: dict[str, str]  # each file that could not be read, and why
    stacks: dict[str, PlannedTable]  # by name, the tables that are many files read as one
    fields: list[FieldColumns] = field(default_factory=list)  # of the tables that are read, those with faults included
    typed: list[FieldColumns] = field(default_factory=list)  # those that went into the table
    part: TypedColumns | None = None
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

    def with_doubt(self, doubt: Doubt) -> set[str]:
        """The tables that such a question is open for. One file's question holds for all of its stack."""
        names = {name for each in self.questions if each.doubt == doubt for name in each.tables}
        for name, stack in self.stacks.items():
            if not names.isdisjoint(files := {each.grid.name for each in stack.stacked}):
                names |= {name, *files}
        return names

    def sources(self, of_tables: list[Source]) -> list[Source]:
        """With a stack's given file by file."""
        found, by_name = [], {fields.name: fields for fields in self.typed}
        for source in of_tables:
            if (stack := self.stacks.get(source.name)) is None:
                found.append(source)
                continue
            counts = np.bincount(stacks.file_numbers(stack, by_name[source.name].rows), minlength=len(stack.stacked))
            for file, rows in zip(stack.stacked, counts.tolist(), strict=True):
                origin = file.grid.origin
                found.append(replace(source, name=origin.name, sha256=origin.sha256, rows=rows, path=origin.path))
        return found


def _type(planned: PlannedFiles, plan: ReadPlan, stopped: bool) -> Typed:
    fields = arrange(planned.grids, plan)
    if planned.purpose == "draft":  # which lists the studies even before their codes are known
        stopped = "analyte" not in fields
    elif fields.problems:
        stopped = True
    if stopped or plan.problems:
        return fields, None
    if planned.kind == "results":
        return fields, type_results(fields, planned.purpose)
    return fields, (type_limits if planned.kind == "limits" else type_survey)(fields)


def _type_stack(planned: PlannedFiles, stack: PlannedTable, plans: list[ReadPlan], stopped: bool) -> list[Typed]:
    fields, part = _type(planned, replace(stack.plan, notices=[]), stopped)
    notices = [own for each in stack.plan.notices for own in stacks.located(stack, each)]
    if fields.problems or any(isinstance(each, str) for each in fields.notices):  # these must name the file and row
        typed = [_type(planned, plan, stopped) for plan in plans if plan.use.value == "read"]
        typed[0][0].notices += notices
        return typed
    fields.notices = notices + [own for each in fields.notices for own in stacks.located(stack, each)]
    if part:
        numbers = stacks.file_numbers(stack, fields.rows)
        part["file"] = TextColumn.listing([plan.name for plan in plans]).take(numbers)
        part["row"] = array_of(part, "row") - np.array([file.offset for file in stack.stacked])[numbers]
    return [(fields, part)]


def _typed(planned: PlannedFiles, table: PlannedTable, plans: list[ReadPlan], stopped: bool) -> list[Typed]:
    """A later reading that comes to the same plan has nothing to do again."""
    if table.worked_out.get("typed as") != (table.plan, stopped):
        typed = _type_stack(planned, table, plans, stopped) if table.stacked else [_type(planned, table.plan, stopped)]
        table.worked_out |= {"typed as": (table.plan, stopped), "typed": typed}
    return list(table.worked_out["typed"])


def apply_plans(planned: PlannedFiles) -> TypedFiles:
    """A table is typed unless its plan has a fault or a question that stops it."""
    tables = [
        (table, stacks.plans_of(table, planned.fields(table)) if table.stacked else [table.plan])
        for table in planned.tables
    ]
    order = {name: place for place, name in enumerate(planned.grids)}
    plans = sorted((plan for _, own in tables for plan in own), key=lambda plan: order[plan.origin])
    found = TypedFiles(
        planned.kind,
        planned.grids,
        plans,
        questions(plans),
        planned.notices,
        planned.problems.found,
        planned.unopened,
        {table.plan.name: table for table in planned.tables if table.stacked},
    )
    stopped = found.with_doubt("stops")
    typed = [
        each
        for table, own in tables
        if table.plan.use.value in ("read", "repeat")
        for each in _typed(planned, table, own, table.plan.name in stopped)
    ]
    found.fields = [fields for fields, _ in typed]
    found.typed = [fields for fields, part in typed if part is not None]
    if found.typed:
        found.part = assemble.stacked([part for _, part in typed if part is not None])
    return found
