"""A table's own cells, with what each column and row was taken for."""

from dataclasses import dataclass

from compliance.api.inspect import InspectedTable, WindowRow
from compliance.folder.confirm.choices import capital
from compliance.folder.kept_report import ROWS_SHOWN
from compliance.intake.answers import letters
from compliance.intake.describe import label

_CELL_LENGTH = 120
_ROW_WORDS = {
    "header": "headers", "units": "units", "spike": "spike", "loq_spike": "LOQ spike", "blank": "blank",
    "sample": "sample", "multilevel": "multi-level", "other": "other QC", "mixed": "results", "unplaced": "left out",
}  # fmt: skip


@dataclass(frozen=True)
class SheetColumn:
    letter: str
    role: str
    words: str


@dataclass(frozen=True)
class SheetRow:
    number: int
    cells: list[str]
    role: str
    words: str


@dataclass(frozen=True)
class MarkedSheet:
    columns: list[SheetColumn]
    rows: list[SheetRow]  # a long sheet's are not all here
    partly: bool  # some are missed out


def _row(row: WindowRow) -> SheetRow:
    return SheetRow(row.number, [cell[:_CELL_LENGTH] for cell in row.cells], row.role, _ROW_WORDS.get(row.role, ""))


def marked_sheet(table: InspectedTable) -> MarkedSheet:
    width = max([len(table.roles), *(len(row.cells) for row in table.window)])
    roles = table.roles if table.plan.use.value == "read" else []
    analytes = {each.column: each.constants.get("analyte") for each in table.plan.results}
    columns = []
    for place, role in enumerate([*roles, *[""] * (width - len(roles))]):
        named = role == "analyte_result" and analytes.get(place)
        columns.append(
            SheetColumn(letters(place), role, f"Results: {named}" if named else capital(label("role", role)))
        )
    rows = list(map(_row, table.window))
    # The last rows may be missed out too, where the sheet runs on below its table.
    partly = bool(rows) and (len(rows) < rows[-1].number or len(rows) >= ROWS_SHOWN)
    return MarkedSheet(columns, rows, partly)
