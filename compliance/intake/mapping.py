"""From a sheet to its fields."""

from typing import Literal

import numpy as np

from compliance.intake.fields import Fields
from compliance.intake.headers import lab_lines, match_columns, shown_headers
from compliance.intake.lab import Reading
from compliance.intake.sheet import Sheet
from compliance.intake.vocabulary import FIELDS, ROW_LIMITS, Kind

Purpose = Literal["check", "qualify", "estimate"]


def map_sheet(sheet: Sheet, kind: Kind, purpose: str, reading: Reading) -> Fields:
    wanted = [name for name in FIELDS[kind] if kind != "results" or purpose == "qualify" or name not in ROW_LIMITS]
    sheet = sheet.only(np.any([~sheet.column(i).empty for i in range(len(sheet.headers))], axis=0))
    match = match_columns(sheet, kind, wanted, reading)
    fields = Fields(sheet, reading, np.arange(len(sheet)), problems=match.problems, notices=match.notices)
    for name, index in match.columns.items():
        fields.put_cells(name, index)
    for name, text in reading.defaults.items():
        if name in wanted and name not in fields:
            fields.put_constant(name, text, f"'{text}', from the lab file")
    if kind == "results" and purpose != "check" and "sample_type" not in fields:
        fields.put_constant("sample_type", "sample" if purpose == "qualify" else "multilevel", "assumed")
    for name in ("analyte", "result", "sample_type") if kind == "results" else ("analyte",):
        if name not in fields and name not in match.tied:
            fields.problems.append(
                f"{sheet.name}: no {name} among {shown_headers(sheet)}.\n" + lab_lines(sheet, "columns:")
            )
    return fields
