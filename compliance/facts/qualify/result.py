"""Each client sample's result, with its limits, its blank and its holding time."""

import re
from collections.abc import Callable
from functools import partial

import numpy as np

from compliance.base.compare import Flags
from compliance.base.method_names import method_key
from compliance.base.substances import kind_of
from compliance.base.wording import name_key
from compliance.facts.qualify.batches import Batches
from compliance.facts.qualify.blanks import MethodBlanks
from compliance.facts.qualify.holding import holding_facts
from compliance.facts.qualify.limits import CONCENTRATIONS, RowLimits
from compliance.facts.qualify.uniform import lean
from compliance.facts.sheet import FactColumn, Facts, FactSheet
from compliance.intake.lab import Lab
from compliance.intake.values.qualifier_codes import says_nondetect, split_codes

_NAMES = ("method", "matrix", "prep_method", "analyte", "instrument", "batch", "prep_batch", "fraction")
_EPA_NUMBER = re.compile(r"\d{3}\.\d|^(US ?)?(EPA|E)?\W*(Method )?\d{3}", re.IGNORECASE)


def result_sheet(
    blanks: MethodBlanks, used: set[str], loq_spike_failed: Flags, batches: Batches, qc: Callable[[], Facts] = dict
) -> FactSheet:
    """`used` names the facts that the scheme decides by. `qc` gives those of the batch's QC."""
    limits = blanks.samples
    groups = {
        "result": lambda: _facts(limits, used, loq_spike_failed),
        "result_names": lambda: _names(limits),
        "result_sample": lambda: _sample(limits, batches),
        "result_blank": lambda: _blank(blanks),
        "result_qc": qc,
        "result_test": lambda: _test(limits),
        "result_holding": lambda: holding_facts(limits),
    }
    return FactSheet("result", len(limits.places), {name: partial(_leanly, group) for name, group in groups.items()})


def _leanly(group: Callable[[], Facts]) -> Facts:
    return lean(group())


def _facts(limits: RowLimits, used: set[str], loq_spike_failed: Flags) -> Facts:
    identified = limits.numbers("id_ok").astype(bool)
    from_table, code = limits.from_table(used), limits.text("report_code")
    info_rich = np.where(limits.has_own("info_rich"), limits.numbers("info_rich"), limits.listed("info_rich"))
    # An export with no dilution factors at all is of undiluted samples; only a gap among them is worth a word.
    gaps = ~limits.has_own("dilution") & bool(limits.table["dilution"].notna().any())
    found = {name: limits.concentration(name) for name in CONCENTRATIONS}
    found["loq"] = np.where(limits.unquantified & np.isnan(found["loq"]), limits.numbers("less_than"), found["loq"])
    return {
        **{name: limits.numbers(name) for name in ("result", "less_than", "flagged_number")},
        **{name: FactColumn(values, lacks=limits.lacks) for name, values in found.items()},
        "unquantified": limits.unquantified,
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
    return dates | {name: limits.own_text(name) for name in _NAMES}


def _says_estimated(qualifier: str) -> bool:
    return any(code.rstrip("0123456789+-") in ("J", "j") for code in split_codes(qualifier, {"J"}))


def _withdrawn(limits: RowLimits, lab: Lab) -> Flags:
    """The lab's word on a status outranks what it seems to say."""
    answers = {name_key(status): answer for status, answer in lab.statuses.items()}
    unanswered = limits.numbers("withdrawn").astype(bool) & ~limits.having("status", lambda x: name_key(x) in answers)
    return unanswered | limits.having("status", lambda status: answers.get(name_key(status)) == "left_out")


def _sample(limits: RowLimits, batches: Batches) -> Facts:
    return {
        "above_range": limits.is_kind("above_range"),
        "lab_nondetect": limits.is_kind("nondetect") | limits.having("qualifier", says_nondetect),
        "lab_estimated": limits.having("qualifier", _says_estimated) | limits.numbers("below_loq").astype(bool),
        "lab_above_range": limits.having("qualifier", lambda text: "E" in split_codes(text, {"E"})),
        "no_result": limits.is_kind("empty") & ~limits.unquantified,
        "field_blank": limits.having("qc_kind", "field_blank".__eq__),
        "percent_solids": limits.numbers("percent_solids"),
        "scale": limits.scale,
        "excluded": limits.numbers("excluded"),
        "batch_rejected": batches.rejected[limits.places],
        "withdrawn": _withdrawn(limits, batches.lab),
    }


def _series(method: str) -> int:
    """SOP 212 has a number too, but is of no series."""
    key = method_key(method)
    return int(key[0]) * 100 if re.fullmatch(r"\d{3}\.\d", key) and _EPA_NUMBER.search(method) else 0


def _test(limits: RowLimits) -> Facts:
    (analyte, analytes), (method, methods) = limits.codes("analyte"), limits.codes("method")
    return {
        "substance_kind": FactColumn.of_texts([kind_of(name) or "unknown" for name in (*analytes, "")]).take(analyte),
        "method_series": np.array([*map(_series, methods), 0])[method],
        "exempt": limits.listed_as("basis", "exempt"),
        "listed_without_mdl": ~np.isnan(limits.listed("loq")) & np.isnan(limits.concentration("mdl")),
        "regulatory_limit": limits.listed("regulatory_limit") * limits.factor,
    }


def _blank(blanks: MethodBlanks) -> Facts:
    return {
        "has_blank": blanks.chosen >= 0,
        "blank": blanks.level,
        "blank_measured": blanks.measured,
        "blank_unquantified": blanks.unquantified,
        "blank_mdl": blanks.limit("mdl"),
        "blank_loq": blanks.limit("loq"),
        "blank_name": FactColumn.text(*blanks.texts("sample_id")),
    }
