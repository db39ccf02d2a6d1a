"""The lab's own figures on a row of QC: recovery, RPD, their limits, and the unspiked sample's result."""

import re

import numpy as np

from compliance.base.compare import Flags, Floats
from compliance.intake.apply.fields import FieldColumns, TypedColumns, array_of, text_of
from compliance.intake.apply.parsers import checked_range, range_texts
from compliance.intake.values import numbers
from compliance.intake.values.column import TextColumn
from compliance.intake.values.spellings import codes, key

_STARRED = re.compile(r"^[*#] ?|(?<=[\d%]) ?[*#]+$")  # the lab's mark on a figure that is out of limits
_MOST_RPD = 200
_OF_A_RECOVERY = ("recovery", "result", "spike_level", "parent_result")
_LEAST_FRACTION = 0.03  # below this, a recovery fails either way
_ROUGHLY = 0.2


def recovery_limits(fields: FieldColumns) -> tuple[Floats, Floats]:
    """From two columns, or from one of ranges. They are not yet checked."""
    names = ("recovery_low", "recovery_high")
    if "recovery_range" in fields:
        for name, ends in zip(names, range_texts(fields, "recovery_range", "50-150"), strict=True):
            fields.columns[name] = fields[name].otherwise(ends)
    return fields.amounts(names[0]), fields.amounts(names[1])


def _step(found: numbers.Numbers, values: Floats) -> Floats:
    """The size of each number's last typed digit, in the units that it was converted to."""
    with np.errstate(invalid="ignore", divide="ignore"):
        scale = np.where(found.value == 0, 1, np.abs(values / found.value))
    return numbers.last_digit(found.digits) * scale


def _percentages(fields: FieldColumns, name: str) -> tuple[numbers.Numbers, Floats]:
    """A word such as NC, for not calculated, is no figure and no fault."""
    bare = fields[name].map(lambda text: "" if key(text) in codes("no_figure") else _STARRED.sub("", text))
    found = fields.holding(name, bare).numbers(name)
    fields.refuse(name, found.kind == numbers.UNREADABLE, "which is not a percentage.")
    return found, np.where(found.kind == numbers.NUMERIC, found.value, np.nan)


def _recovery(fields: FieldColumns, spiked: Flags) -> TypedColumns:
    found, values = _percentages(fields, "recovery")
    values[~spiked & (values == 0)] = np.nan  # how a LIMS writes none
    return {"recovery": values, "recovery_step": _step(found, values)}


def _as_percentages(fields: FieldColumns, part: TypedColumns) -> TypedColumns:
    """A spreadsheet that is saved without its formats has 0.95 for 95%. The row's own figures show it."""
    recovery, result, added, parent = (array_of(part, name) for name in _OF_A_RECOVERY)
    with np.errstate(invalid="ignore", divide="ignore"):
        share = (result - np.nan_to_num(parent)) / added
        fractions = (recovery > _LEAST_FRACTION) & (np.abs(share / recovery - 1) < _ROUGHLY)
    fractions &= ~text_of(part, "qc_kind").empty & ~text_of(part, "units").among(["%"])
    if not fractions.any():
        return {}
    fields.note("recovery_fractions", fields.rows[fractions])
    scale = np.where(fractions, 100, 1)
    return {"recovery": np.round(recovery * scale, 9), "recovery_step": array_of(part, "recovery_step") * scale}


def _rpd(fields: FieldColumns) -> TypedColumns:
    found, values = _percentages(fields, "rpd")
    below = found.kind == numbers.LESS_THAN
    values = np.abs(np.where(below, found.value, values))  # some labs keep the sign of the difference
    return {"rpd": values, "rpd_step": _step(found, values), "rpd_below": below & ~np.isnan(values)}


def _parent_result(fields: FieldColumns, units: TextColumn) -> TypedColumns:
    name, found = "parent_result", fields.numbers("parent_result")
    fields.refuse(name, found.kind == numbers.UNREADABLE, "which is not a result.")
    values = np.where(found.kind == numbers.NUMERIC, found.value, np.nan)
    values = fields.converted(name, values, found.units.otherwise(fields.header_units.get(name, "")), units)
    undetected = (found.kind == numbers.NONDETECT) | (found.kind == numbers.LESS_THAN)
    return {name: np.where(undetected, 0, values), "parent_result_step": _step(found, values)}


def _own_limits(fields: FieldColumns, kinds: TextColumn, rpd_limit: Floats) -> TypedColumns:
    """A duplicate has no recovery, so a limit in its recovery columns is its RPD limit."""
    (low, high), duplicate = recovery_limits(fields), kinds.among(["duplicate"])
    lone = np.where(high > 0, np.where(low > 0, np.nan, high), low)
    rpd_limit = np.where(duplicate & np.isnan(rpd_limit) & (lone >= 1) & (lone <= _MOST_RPD), lone, rpd_limit)
    none = duplicate | (~(low > 0) & (high == 0))  # a LIMS writes 0 and 0 for none
    low, high = np.where(none, np.nan, low), np.where(none, np.nan, high)
    low, high = checked_range(fields, ("recovery_low", "recovery_high"), low, high)
    return {"recovery_low": low, "recovery_high": high, "rpd_limit": rpd_limit}


def qc_figures(fields: FieldColumns, typed: TypedColumns, result: numbers.Numbers) -> TypedColumns:
    """`typed` is the rest of the table. A figure that cannot be read is left empty, with a notice."""
    kinds, units, part = text_of(typed, "qc_kind"), text_of(typed, "units"), TypedColumns()
    with fields.forgiving() as view:
        view.ignorable = kinds.empty
        if "recovery" in fields:
            part |= _recovery(view, ~kinds.among(["", "duplicate", "field_blank"]))
        if "rpd" in fields:
            part |= _rpd(view)
        if part:
            part["result_step"] = numbers.last_digit(result.digits)
            part["spike_level_step"] = _step(fields.parsed("spike_level"), array_of(typed, "spike_level"))
        if "parent_result" in fields:
            part |= _parent_result(view, units)
        if "recovery" in fields:
            part |= _as_percentages(view, typed | part)
        if fields.columns.keys() & {"recovery_low", "recovery_high", "recovery_range"}:
            part |= _own_limits(view, kinds, array_of(typed, "rpd_limit"))
    return part
