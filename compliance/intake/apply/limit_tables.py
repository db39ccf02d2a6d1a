"""A sheet of a lab's limits, or of an interlaboratory survey, typed."""

import numpy as np
import pandas as pd

from compliance.base.wording import listed
from compliance.intake.apply.fields import FieldColumns, TypedColumns
from compliance.intake.apply.parsers import checked_range, concentration, parse_fields
from compliance.intake.apply.qc_figures import recovery_limits
from compliance.intake.field_names import FIELDS
from compliance.intake.tables import STUDY_KEYS

CONCENTRATIONS = ("mdl", "mdl_s", "loq", "spike_level", "low_cal", "high_cal")
# Rows that differ only in these give the same limits.
_NOT_LIMITS = ("file", "row", "technology", "holding_days_text", "extract_holding_text")


def _with_concentrations(fields: FieldColumns) -> TypedColumns:
    """A row with no units of its own takes those in a header or beside a number."""
    units = fields.units()
    for name in CONCENTRATIONS:
        if name in fields:
            units = units.otherwise(fields.header_units.get(name, "")).otherwise(fields.numbers(name).units)
    fields.refuse("analyte", fields.text("analyte").empty, "but each row needs its analyte. Fill it in.")
    levels = [name for name in ("spike_level", "high_cal") if name in FIELDS[fields.plan.kind]]
    return parse_fields(fields, units) | {name: concentration(fields, name, units) for name in levels}


def type_limits(fields: FieldColumns) -> TypedColumns:
    low, high = recovery_limits(fields)
    checked_range(fields, ("recovery_low", "recovery_high"), low, high)
    return _with_concentrations(fields) | {"recovery_low": low, "recovery_high": high}


def type_survey(fields: FieldColumns) -> TypedColumns:
    return _with_concentrations(fields)


def conflicts(limits: pd.DataFrame) -> list[str]:
    """Rows that give one study different limits from the same day."""
    rows = limits.assign(effective_from=limits["effective_from"].to_numpy().astype("datetime64[D]").view(np.int64))
    rows = rows.drop_duplicates([name for name in rows if name not in _NOT_LIMITS])
    same = [*STUDY_KEYS, "instrument", "effective_from"]
    return [
        f"{group['file'].iloc[0]}, rows {listed([str(row) for row in group['row']], 5)}: these give "
        f"{group['analyte'].iloc[0]} different limits for the same method, matrix and date. Keep one, or give each "
        "its own effective_from."
        for _, group in rows[rows.duplicated(same, keep=False)].head(200).groupby(same, observed=True, sort=False)
    ]
