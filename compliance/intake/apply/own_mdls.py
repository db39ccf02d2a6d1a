"""The MDLs that a worksheet or export gives, to be shown beside ours. One that cannot be read is passed over."""

from typing import Literal

import numpy as np
import pandas as pd

from compliance.intake.apply.fields import FieldColumns, TypedColumns, array_of, text_of
from compliance.intake.open.grid import SheetCells
from compliance.intake.tables import STUDY_KEYS, StatedMdl
from compliance.intake.values import numbers
from compliance.intake.values.column import TextColumn, strings
from compliance.intake.values.units import canonical

_UNITS_OF_LIMITS = {"equis": "detection_limit_unit", "esdat": "Detection_Limit_Units"}


def put_summary_mdls(fields: FieldColumns, grid: SheetCells) -> None:
    """Give each result the MDL in the next summary row below it."""
    plan = fields.plan
    if not plan.own_mdl_rows or "own_mdl" in fields:
        return
    columns = [each.column for each in plan.results] or [plan.column("result") or 0]
    rows = sorted(plan.own_mdl_rows)
    lines = [(grid.lines(row, row)[0], plan.own_mdl_rows[row]) for row in rows]
    cells = [line[column if own is None else own] for line, own in lines for column in columns] + [""] * len(columns)
    codes = np.searchsorted(rows, fields.rows) * len(columns) + (0 if fields.which is None else fields.which)
    fields.put("own_mdl", TextColumn(codes.astype(np.int32), strings(cells)), "the summary under the results")


def own_mdls(fields: FieldColumns, units: TextColumn) -> TypedColumns:
    found = fields.parsed("own_mdl") if "own_mdl" in fields else None
    if found is None:
        return {"own_mdl": fields[""], "own_mdl_units": fields[""], "own_mdl_in_force": np.zeros(len(fields), bool)}
    header = _UNITS_OF_LIMITS.get(fields.plan.decoder)
    stated = fields.sheet.under(header).map(canonical) if header else ""
    return {
        "own_mdl": found.digits.where((found.kind != numbers.NUMERIC) | ~(found.value > 0), ""),
        "own_mdl_units": found.units.otherwise(fields.header_units.get("own_mdl", stated)).otherwise(units),
        "own_mdl_in_force": np.full(len(fields), fields.plan.own_mdl_in_force),
    }


def stated_mdls(part: TypedColumns) -> list[StatedMdl]:
    """For each study, the latest limit in force, and the last that was worked out from its spikes or blanks."""
    digits, types = text_of(part, "own_mdl"), text_of(part, "sample_type")
    if digits.empty.all():
        return []
    neat = ~(array_of(part, "dilution") > 1)  # a diluted sample's limits are raised
    rows = np.flatnonzero(~digits.empty & types.among(["spike", "blank"]) & neat)
    rows = rows[np.argsort(array_of(part, "analysis_date")[rows].view(np.int64), kind="stable")]
    kinds = np.where(array_of(part, "own_mdl_in_force")[rows], 0, 1 + types.among(["blank"])[rows])
    studies = pd.DataFrame({name: text_of(part, name).take(rows).compact().codes for name in STUDY_KEYS})
    last = ~studies.assign(kind=kinds).duplicated(keep="last").to_numpy()
    meanings: tuple[Literal["in_force", "spikes", "blanks"], ...] = ("in_force", "spikes", "blanks")
    found = []
    for row, kind in zip(rows[last].tolist(), kinds[last].tolist(), strict=True):
        method, matrix, prep_method, analyte, units, file = (
            text_of(part, name)[row] for name in (*STUDY_KEYS, "own_mdl_units", "file")
        )
        number, place = digits[row], int(array_of(part, "row")[row])
        found.append(
            StatedMdl(method, matrix, prep_method, analyte, float(number), number, units, meanings[kind], file, place)
        )
    return found
