"""proposed-limits.csv: the limits table, with a row for each study that says what becomes of its MDL."""

import csv
from pathlib import Path

import numpy as np

from compliance.assessment.check.model import Assessment
from compliance.assessment.check.proposal import COLUMNS, Cell, proposed_limits
from compliance.base.spreadsheet_text import guard


def write_proposal(assessment: Assessment, path: Path) -> None:
    # The lab file's decimal mark will govern the reading of this file too.
    comma = assessment.intake.lab.reading_for("proposed-limits.csv", results=False).decimal_mark == "comma"
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file, delimiter=";" if comma else ",")
        writer.writerow((*COLUMNS, "note"))
        for row in proposed_limits(assessment):
            writer.writerow([*(_typed(row.cells[name], comma) for name in COLUMNS), guard(row.note)])


def _typed(value: Cell, comma: bool) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return np.format_float_positional(value, trim="-").replace(".", "," if comma else ".")
    return "" if value is None else guard(str(value))
