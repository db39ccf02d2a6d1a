"""Each client sample's result, with its limits, its blank and its holding time."""

import numpy as np

from compliance.base import days
from compliance.base.compare import Flags, Floats
from compliance.facts.qualify.blanks import MethodBlanks
from compliance.facts.qualify.limits import CONCENTRATIONS, RowLimits
from compliance.facts.sheet import FactColumn, Facts, FactSheet
from compliance.intake.values.qualifier_codes import says_nondetect

_NAMES = ("method", "matrix", "prep_method", "analyte", "instrument", "batch", "prep_batch")


def result_sheet(blanks: MethodBlanks, used: set[str], loq_spike_failed: Flags, rejected: Flags) -> FactSheet:
    """`used` names the facts that the scheme decides by."""
    limits = blanks.samples
    groups = {
        "result": lambda: _facts(limits, used, loq_spike_failed),
        "result_names": lambda: _names(limits),
        "result_sample": lambda: _sample(limits, rejected),
        "result_blank": lambda: _blank(blanks),
        "result_holding": lambda: _holding(limits),
    }
    return FactSheet("result", len(limits.places), groups)


def _facts(limits: RowLimits, used: set[str], loq_spike_failed: Flags) -> Facts:
    identified = limits.numbers("id_ok").astype(bool)
    from_table, code = limits.from_table(used), limits.text("report_code")
    info_rich = np.where(limits.has_own("info_rich"), limits.numbers("info_rich"), limits.listed("info_rich"))
    # An export with no dilution factors at all is of undiluted samples; only a gap among them is worth a word.
    gaps = ~limits.has_own("dilution") & bool(limits.table["dilution"].notna().any())
    return {
        **{name: limits.numbers(name) for name in ("result", "less_than", "flagged_number")},
        **{name: FactColumn(limits.concentration(name), lacks=limits.lacks) for name in CONCENTRATIONS},
        "units": limits.units,
        "detected": limits.has_own("result") & identified,
        "identified": identified,
        "dilution": limits.dilution,
        "limits_diluted": from_table & (limits.dilution != 1),
        "dilution_assumed": from_table & gaps,
        "report_code": FactColumn(code.values, labels=code.labels, lacks=limits.lacks),
        "info_rich": info_rich == 1,
        "loq_spike_failed": loq_spike_failed,
    }


def _names(limits: RowLimits) -> Facts:
    dates = {"prep_date": limits.days("prep_date"), "analysis_date": limits.day}
    return dates | {name: FactColumn.text(*limits.codes(name)) for name in _NAMES}


def _sample(limits: RowLimits, rejected: Flags) -> Facts:
    return {
        "above_range": limits.is_kind("above_range"),
        "lab_nondetect": limits.is_kind("nondetect") | limits.having("qualifier", says_nondetect),
        "percent_solids": limits.numbers("percent_solids"),
        "scale": limits.scale,
        "excluded": limits.numbers("excluded"),
        "batch_rejected": rejected,
    }


def _blank(blanks: MethodBlanks) -> Facts:
    return {
        "has_blank": blanks.chosen >= 0,
        "blank": blanks.level,
        "blank_mdl": blanks.limit("mdl"),
        "blank_loq": blanks.limit("loq"),
        "blank_name": FactColumn.text(*blanks.texts("sample_id")),
    }


def _days_held(start: Floats, end: Floats, allowed: Floats) -> Floats:
    held = np.floor(end) - np.floor(start)
    if (in_hours := allowed % 1 > 0).any():
        # Without both times, the dates decide only where no time of day could change the answer.
        by_dates = np.where((held > allowed) | (held + 1 <= allowed), held, np.nan)
        held = np.where(in_hours, np.where((start % 1 > 0) & (end % 1 > 0), np.round(end - start, 3), by_dates), held)
    return held


def _holding(limits: RowLimits) -> Facts:
    start, prepared, analysed = (
        days.moments(limits.numbers(f"{step}_date")) for step in ("collection", "prep", "analysis")
    )
    allowed, until_prep = limits.listed("holding_days"), limits.listed_as("holding_until", "preparation")
    held = _days_held(start, analysed, allowed)
    if until_prep.any():
        # Preparation comes first, so an analysis in time settles it for a row with no preparation date.
        to_prep = np.where(np.isnan(prepared) & (held <= allowed), held, _days_held(start, prepared, allowed))
        held = np.where(until_prep, to_prep, held)
    distinct, which = np.unique(np.where(np.isnan(limits.day), np.floor(start), limits.day), return_inverse=True)
    month = days.month_of(distinct)
    return {
        "collection_date": np.floor(start),
        "holding_days": allowed,
        "holding_until": FactColumn(until_prep.astype(float), labels=("analysis", "preparation")),
        "days_held": held,
        "month": ((1970 + month // 12) * 100 + month % 12 + 1)[which],
    }
