"""From one file's sheets, and the lab's answers for each, to a plan for each of their tables."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from compliance.intake.guess.entries import Answers, LabEntries, sheet_suffix
from compliance.intake.guess.fingerprints import LayoutCodes, family, fingerprint
from compliance.intake.guess.headers import scorer
from compliance.intake.guess.headings import Heading, headings
from compliance.intake.guess.known_formats import COMPANIONS, KnownFormat, format_of
from compliance.intake.guess.planned_table import PlannedTable
from compliance.intake.guess.regions import TablePlace, find_frames
from compliance.intake.guess.table import guess_table, holds_other_quantities, holds_something_else
from compliance.intake.lab import CONTENT_ENTRY, FileReading
from compliance.intake.open.grid import SheetCells
from compliance.intake.open.header_row import HEADER_SEARCH
from compliance.intake.plan import By, Choice, Entries, Evidence, Kind, ReadPlan

_OF_A_TABLE = re.compile(r", table \d+$")


@dataclass(frozen=True)
class AnsweredSheet:
    grid: SheetCells
    content: str  # its code
    codes: LayoutCodes
    by_layout: Answers
    by_name: Answers
    by_content: Answers


@dataclass(frozen=True)
class Planner:
    kind: Kind
    purpose: str
    entries: LabEntries
    grids: dict[str, SheetCells]  # all of the run's, since one table may be joined to another

    def tables(self, sheets: Sequence[AnsweredSheet], *, named: bool, alone: bool) -> list[PlannedTable]:
        """Of one file. `named` says that the user named it, and `alone` that the run has no other."""
        tables = [table for sheet in sheets for table in self._found_in(sheet)]
        alike = Counter(code for code, _ in {(table.plan.fingerprint, table.grid.name) for table in tables})
        chosen = {table.grid.name for table in tables if table.reading.only}
        for table in tables:
            table.alike_sheets = alike[table.plan.fingerprint]
            table.optional = len(tables) > 1 or not named or table.format.decoder in COMPANIONS
            unchosen = chosen and table.grid.name not in chosen and table.reading.skip is None
            if unchosen or _is_skipped(table, alone):
                table.plan.use = Choice("skipped", "user")
            elif table.reading.skip is None and table.grid.tab and not table.grid.tab.visible:
                table.plan.use = Choice("hidden", "content")
            else:
                guess_table(table, self.grids)
                _find_family(table)
                _find_use(table)
        return tables

    def _answers(self, sheet: AnsweredSheet, table: str) -> Answers:
        """For the sheet as a whole, and for one table of it if that is named, as ', table 2'."""
        by_name = sheet.by_name
        if table:
            of_table = self.entries.by_name(sheet.grid.name + table)
            by_name = {entry: own for entry, own in self.entries.files.items() if entry in by_name or entry in of_table}
        layouts, contents = (
            {
                entry: own
                for entry, own in each.items()
                if not _OF_A_TABLE.search(entry) or (table and entry.endswith(table))
            }
            for each in (sheet.by_layout, sheet.by_content)
        )
        return layouts | by_name | contents

    def _found_in(self, sheet: AnsweredSheet) -> list[PlannedTable]:
        grid, whole = sheet.grid, self.entries.merged(self._answers(sheet, "").values())
        readings = [whole.then(each) for each in whole.tables] or [whole]
        stated = [header for each in (*readings, *sheet.by_layout.values()) for header in each.headers()]
        score = scorer(self.kind, stated)
        frames = [(frame, each) for each in readings for frame in find_frames(grid, self.kind, each, score)]
        answered, main = self.entries.fingerprints(sheet.codes), frames[0][0].band.main
        code = answered[0] if answered else fingerprint(grid, main)
        layout, content = f"layout {code}", f"content {sheet.content} of {grid.name}"
        found = []
        for number, (frame, reading) in enumerate(frames, 1):
            suffix = f", table {number}" if len(frames) > 1 else ""
            answers = self._answers(sheet, suffix)
            if whole.tables:  # the lab's list of tables outranks what it says of the sheet
                for entry in [entry for entry in answers if suffix and entry.endswith(suffix)]:
                    reading = reading.then(answers[entry])
            else:
                reading = self.entries.merged(answers.values())
            entries = Entries(layout, layout, layout + sheet_suffix(grid) + suffix, content, content + suffix)
            found.append(table := self._table(grid, grid.name + suffix, frame, entries, reading))
            table.answers, table.plan.answered = answers, tuple(answers)
            rows = sheet.codes.rows.get(code, [main])
            table.plan.layout_row = min(rows, key=lambda row: abs(row - main), default=0)
            table.plan.layout_range = answers[layout].range if layout in answers else ""
            table.plan.stated_blocks = dict(answers[content].blocks) if content in answers else {}
        return found

    def _table(
        self, grid: SheetCells, name: str, frame: TablePlace, entries: Entries, reading: FileReading
    ) -> PlannedTable:
        band, region = frame.band, frame.region
        found = headings(grid, band.rows, band.units_row)[: region.right + 1]
        found = [Heading(labels=("",) * len(each.labels)) if i < region.left else each for i, each in enumerate(found)]
        known = format_of([*(each.label for each in found), *(part for each in found for part in each.parts)])
        known = known if self.kind == "results" else KnownFormat()

        def by(stated: object) -> By:
            return "user" if stated else "content"

        plan = ReadPlan(
            name,
            grid.name,
            self.kind,
            entries.layout.removeprefix("layout "),
            entries,
            Choice(region, by(reading.range)),
            Choice(band.rows, by(reading.header_rows is not None)),
            Choice(band.units_row, by(reading.units_row is not None)),
            purpose=self.purpose,
            file=grid.origin.file,
            sheet=grid.origin.tab if sheet_suffix(grid) else "",
            headers=tuple(each.text for each in found),
            header_units={index: each.units for index, each in enumerate(found) if each.units},
            format=known.title,
            layout=Choice("rows", "format" if known.decoder else "default"),
            decoder="" if known.decoder in COMPANIONS else known.decoder,
            shown_digits=self.purpose == "qualify" and self.kind == "results",
            notices=list(grid.notices),
        )
        return PlannedTable(plan, grid, found, frame.titles, known, reading, self.purpose)


def _is_skipped(table: PlannedTable, alone: bool) -> bool:
    """A pattern that skips a folder's files does not skip one that the user names."""
    singled_out = any(entry == table.plan.name or CONTENT_ENTRY.fullmatch(entry) for entry in table.answers)
    return bool(table.reading.skip) and (table.optional or (singled_out and not alone))


def _find_family(table: PlannedTable) -> None:
    plan = table.plan
    if plan.layout.value == "analytes_across" and 0 < max(plan.header_rows.value, default=0) <= HEADER_SEARCH:
        row = max(plan.header_rows.value, key=lambda row: scorer(plan.kind)(table.grid.typed(row)))
        plan.entries = replace(plan.entries, family=f"layout {family(table.grid, row)}")


def _find_use(table: PlannedTable) -> None:
    plan, unsaid = table.plan, table.reading.skip is None
    lacks_columns = any(each.by == "default" and each.alternatives for each in plan.columns.values())
    if unsaid and (title := holds_other_quantities(table)):
        plan.use = Choice("not_concentrations", "header", ("read",), Evidence((title,), len(table.sheet)))
    elif unsaid and table.optional and holds_something_else(table):
        plan.use = Choice("no_table", "content")
    elif not len(table.sheet) and not plan.problems and not lacks_columns and plan.has("analyte"):
        plan.use = Choice("no_rows", "content")
    elif table.reading.skip is False:
        plan.use = Choice("read", "user")
