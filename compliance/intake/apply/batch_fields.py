"""The fields of a result that only a batch review reads. A fault matters only in a row that needs the field."""

import re
from dataclasses import replace

import numpy as np

from compliance.base.compare import Flags, Floats
from compliance.intake.apply.fields import FieldColumns, TypedColumns, stamps
from compliance.intake.values.column import TextColumn
from compliance.intake.values.weight_basis import is_per_mass, says_dry

_GRAMS_OR_ML = {"kg": 1000, "g": 1, "gm": 1, "gram": 1, "mg": 0.001, "l": 1000, "liter": 1000, "litre": 1000, "ml": 1}
_AMOUNT = re.compile(r"(?P<number>.*?\d\.?) ?(?P<unit>[^\W\d]+\d?)?(?: (?:wet|dry))?")
_IN_HEADER = re.compile(r"[(\[, _](\w+)[)\]]?$")


def _only_in(fields: FieldColumns, rows: Flags, **columns: TextColumn) -> FieldColumns:
    """A view that refuses faults only in these rows."""
    ignorable = ~rows if fields.ignorable is None else fields.ignorable | ~rows
    return replace(fields, ignorable=ignorable, columns=fields.columns | columns)


def _percent(fields: FieldColumns, name: str, needed: Flags) -> Floats:
    if name not in fields:
        return np.full(len(fields), np.nan)
    view = _only_in(fields, needed, **{name: fields[name].map(lambda text: text.strip("<>% "))})
    values = view.amounts(name)
    given = needed & (values > 0) & (values != 100)  # a blank is often given 100
    if given.any() and (values[given] < 1).all() and not fields[name].each(lambda text: "%" in text).any():
        view.refuse(name, given, "which looks like a fraction. Type 82 for 82%, or add the % sign if it is so little.")
    return values


def amount_taken(fields: FieldColumns, name: str) -> Floats:
    """A weight or volume of sample. One whose cell or header names its unit is put in grams or millilitres."""
    if name not in fields:
        return np.full(len(fields), np.nan)
    in_header = _IN_HEADER.search(fields.labels.get(name, ""))

    def size(text: str) -> float:
        unit = ((found := _AMOUNT.fullmatch(text)) and found["unit"]) or (in_header[1] if in_header else "")
        return _GRAMS_OR_ML.get(unit.lower().removesuffix("s"), 1)

    bare = fields[name].map(lambda text: found["number"] if (found := _AMOUNT.fullmatch(text)) else text)
    values = fields.holding(name, bare).amounts(name) * fields[name].each(size, float)
    fields.refuse(name, values < 0, "but an amount cannot be negative. Correct it, or leave it empty.")
    return np.where(values > 0, values, np.nan)  # 0 is how a LIMS writes none


def _collection_dates(fields: FieldColumns, samples: Flags) -> Floats:
    """Only holding times need these, so one that cannot be read does not stop other schemes."""
    with _only_in(fields, samples).forgiving(then="No holding time was reviewed there.") as view:
        return view.moments("collection_date")


def batch_fields(fields: FieldColumns, units: TextColumn, types: TextColumn) -> TypedColumns:
    samples = types.among(["sample"])
    as_received = np.zeros(len(fields), bool)
    for index, marks in fields.plan.wet_marks.items():
        as_received |= fields.cells(index).among(marks) & ~units.each(says_dry)
    solid = samples & ~as_received & (units.empty | units.each(is_per_mass))
    solids = _percent(fields, "percent_solids", solid)
    moisture = _percent(fields, "percent_moisture", solid & np.isnan(solids))
    in_samples = _only_in(fields, samples)
    high_cal = in_samples.amounts("high_cal", units, "limit_units")
    return {
        "as_received": as_received,
        "percent_solids": np.select([as_received, np.isnan(solids)], [np.nan, 100 - moisture], solids),
        "sample_amount": amount_taken(in_samples, "sample_amount"),
        "high_cal": np.where(high_cal > 0, high_cal, np.nan),
        "collection_date": stamps(_collection_dates(fields, samples)),
    }
