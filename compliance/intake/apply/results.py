"""A sheet of results, typed."""

import re

import numpy as np

from compliance.base.compare import Floats
from compliance.intake.apply.added_compounds import mention_added
from compliance.intake.apply.batch_fields import batch_fields
from compliance.intake.apply.detections import lab_qualifiers, read_results, with_estimates
from compliance.intake.apply.fields import FieldColumns, TypedColumns, array_of, text_of
from compliance.intake.apply.own_mdls import own_mdls
from compliance.intake.apply.parsers import parse_fields
from compliance.intake.apply.qc_figures import qc_figures
from compliance.intake.apply.sample_types import types_and_kinds
from compliance.intake.plan import UNPLACED
from compliance.intake.values import numbers
from compliance.intake.values.column import TextColumn
from compliance.intake.values.spellings import key
from compliance.intake.values.units import factor

_BELOW_REPORTING = re.compile(r"(<|b|below)(m?rl|l?loq|p?ql|lq|lor)")
_PLAIN_WORDS = {"nondetect": "ND", "above_range": ">", "empty": "NR"}


def _results(fields: FieldColumns, purpose: str) -> tuple[TypedColumns, numbers.Numbers]:
    """The plan's own words for a result are read like the usual ones, and kept as typed."""
    typed = fields["result"]
    if words := {text: _PLAIN_WORDS.get(word.value, text) for text, word in fields.plan.result_words.items()}:
        fields.columns["result"] = typed.map(lambda text: words.get(text, text))
    fields.columns["result"] = with_estimates(fields, purpose)
    part, found = read_results(fields)
    fields.columns["result"] = typed
    return part | {"result_text": typed}, found


def _units(fields: FieldColumns, found: numbers.Numbers) -> TextColumn:
    stated = fields.units()
    units = found.units.otherwise(stated).otherwise(fields.header_units.get("result", ""))
    for own in (found.units, fields.header_units.get("result", fields[""])):
        if not own.empty.all():
            clash = stated.combine(own, lambda a, b: "" if factor(a, b) == 1 else a)
            fields.refuse("units", ~clash.empty, "but the result or its header gives another unit. Correct one.")
    units = units.otherwise(fields.units("limit_units"))
    for name in ("spike_level", "mdl", "loq"):  # on a classic sheet, these alone may name the unit
        if name in fields and units.empty.all():
            units = fields.numbers(name).units.otherwise(fields.header_units.get(name, ""))
    return units


def _exclusions(fields: FieldColumns) -> TypedColumns:
    reason, excluded = fields.text("exclusion_reason").without(["no", "n", "false", "0"]), fields.yes_no("excluded")
    if (overruled := (excluded == 0) & ~reason.empty).any():
        reason = reason.where(overruled, "")
        fields.note("kept_despite_reason", fields.rows[overruled])
    return {"exclusion_reason": reason, "excluded": (excluded == 1) | ~reason.empty}


def _levels(fields: FieldColumns, types: TextColumn, units: TextColumn) -> TypedColumns:
    level = fields.amounts("spike_level", units, "spike_units")
    fields.refuse("spike_level", level < 0, "but a spiking level cannot be negative. Correct it, or leave it empty.")
    level[(level == 0) & types.among(["spike", "loq_spike"])] = np.nan  # how a LIMS writes none
    return {"spike_level": level}


def _dilutions(fields: FieldColumns, purpose: str) -> Floats:
    if "dilution" in fields:
        forms = re.compile(r"(?:1 ?: ?|[x×] ?)?([\d.,]+) ?[x×]?", re.I)  # 10x, x10 and 1:10
        fields.columns["dilution"] = fields["dilution"].map(lambda t: m[1] if (m := forms.fullmatch(t)) else t)
        if purpose != "qualify":  # no limit is scaled by it, so a fault need not stop the run
            found = numbers.read_numbers(fields["dilution"])
            return np.where(found.value > 0, found.value, np.nan)
    dilution = fields.amounts("dilution")
    fields.refuse("dilution", dilution <= 0, "but a dilution factor is above zero. Use 1 for an undiluted sample.")
    return dilution


def _mention_hidden_blanks(fields: FieldColumns, types: TextColumn, kinds: TextColumn) -> None:
    rows = np.flatnonzero(types.among(["blank"]) & kinds.among(["nondetect"]))
    hidden = fields["result"].take(rows).compact().each(lambda text: bool(_BELOW_REPORTING.fullmatch(key(text))))
    if hidden.any():
        fields.note("censored_blanks", fields.rows[rows[hidden]])


def type_results(fields: FieldColumns, purpose: str) -> TypedColumns:
    types, kinds, added_to = types_and_kinds(fields)
    unplaced = types.among([UNPLACED])
    types = types.where(unplaced, "other")
    fields.ignorable = types.among(["other"])
    if purpose == "qualify":
        fields.reviewed = ~kinds.among(["", "internal_standard"])
    results, found = _results(fields, purpose)
    if purpose != "qualify":
        _mention_hidden_blanks(fields, types, text_of(results, "result_kind"))
    units = _units(fields, found)
    part = parse_fields(fields, units, purpose) | results
    fields.refuse("analyte", fields.text("analyte").empty, "but each result needs its analyte. Fill it in.")
    part |= _exclusions(fields) | _levels(fields, types, units) | batch_fields(fields, units, types)
    if (unnumbered := array_of(part, "below_loq") & np.isnan(array_of(part, "result"))).any():
        limit = np.where(np.isnan(array_of(part, "less_than")), array_of(part, "loq"), array_of(part, "less_than"))
        part["less_than"] = np.where(unnumbered, limit, array_of(part, "less_than"))
    part |= own_mdls(fields, units)
    batch, prep_batch = fields.text("batch"), fields.text("prep_batch")
    stated_u = fields.plan.u_is_nondetect.value
    part |= {
        "sample_type": types,
        "qc_kind": kinds,
        "unplaced": unplaced,
        "batch": batch.otherwise(prep_batch),
        "prep_batch": prep_batch.otherwise(batch),
        "qualifier": lab_qualifiers(fields, found.letters),
        "dilution": _dilutions(fields, purpose),
        "duplicate": np.zeros(len(fields), bool),
        "u_is_nondetect": np.full(len(fields), -1 if stated_u is None else stated_u, np.int8),
    }
    if purpose == "qualify":
        part |= qc_figures(fields, part, found) | {"added_to": added_to}
    else:  # `qualify` says so on each row
        mention_added(fields, kinds)
    return part
