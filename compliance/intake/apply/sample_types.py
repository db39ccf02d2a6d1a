"""Each result's sample type and kind of QC: by its block, else its sample's name, else its code."""

import re
from fnmatch import translate

import numpy as np

from compliance.base.wording import name_key
from compliance.intake.apply.added_compounds import added_kinds
from compliance.intake.apply.fields import FieldColumns
from compliance.intake.describe import header_of
from compliance.intake.field_names import QC_KINDS
from compliance.intake.plan import UNPLACED
from compliance.intake.values.column import TextColumn
from compliance.intake.values.qc_codes import ADDED_KINDS, kind_of_code
from compliance.intake.values.spellings import key

_VAGUE = ("", "other", "qc", "qa", "qaqc", "control", "check", "qcsample")


def matcher(pattern: str) -> re.Pattern[str]:
    """For a name's `name_key`. * and ? are wildcards, and brackets are not."""
    return re.compile(translate(name_key(pattern).replace("[", "[[]")))


def _by_name(names: TextColumn, patterns: tuple[tuple[str, str], ...]) -> TextColumn:
    tests = [(matcher(pattern).match, meaning) for pattern, meaning in patterns]

    def meaning_of(name: str) -> str:
        return next((meaning for fits, meaning in tests if fits(name)), "") if name else ""

    return names.map(lambda name: meaning_of(name_key(name)))


def named_types(fields: FieldColumns) -> TextColumn:
    """The types that the samples' names give, or ""."""
    plan, found = fields.plan, fields[""]
    for index in plan.name_columns if plan.sample_names.value else ():
        named = fields.sheet.column(index).parsed(_by_name, tuple(plan.sample_names.value.items()))
        if not named.empty.all():
            found = found.otherwise(fields.spread(named))
            fields.used.add(index)
            if "sample_type" in fields.how and header_of(plan, index) not in fields.how["sample_type"]:
                fields.how["sample_type"] += f"; or by the names in '{header_of(plan, index)}'"
    if plan.sample_names.value and "sample_id" in fields.constants:
        found = found.otherwise(_by_name(fields["sample_id"], tuple(plan.sample_names.value.items())))
    return found


def _as_planned(fields: FieldColumns) -> TextColumn:
    """The plan's word for each row, which may be a kind of QC."""
    codes = {code: choice.value for code, choice in fields.plan.sample_types.items()}
    types = named_types(fields).otherwise(fields["sample_type"].map(lambda code: codes.get(code, "")))
    if "qc_kind" in fields:
        stated = fields["qc_kind"].map(kind_of_code)
        types = types.where(~stated.empty, stated)
    for block in fields.plan.blocks:
        if block.sample_type.value != "keep":
            types = types.where(np.isin(fields.rows, block.rows), block.sample_type.value)
    if "sample_type" in fields.plan.columns and fields.plan.columns["sample_type"].doubt == "left_out":
        types = types.otherwise(UNPLACED)
    if fields.plan.use.value == "repeat":
        types = types.map(lambda kind: "other" if kind in ("sample", "other", *QC_KINDS) else UNPLACED)
    return types


def _without_kinds(fields: FieldColumns, planned: TextColumn, added: TextColumn) -> TextColumn:
    types = planned.map(lambda kind: "other" if kind in QC_KINDS else kind)
    if fields.set_aside is not None:
        types = types.where(fields.set_aside, "other")
    return types.where(~added.empty, "other")


def sample_types(fields: FieldColumns) -> TextColumn:
    """One of SAMPLE_TYPES, UNPLACED, or "" for a code that the plan does not know."""
    planned = _as_planned(fields)
    return _without_kinds(fields, planned, added_kinds(fields, planned))


def _kinds_of_runs(fields: FieldColumns, planned: TextColumn) -> TextColumn:
    """A row that is only known to be other QC has the kind of its code. If that is as vague as QC, of its name."""
    kinds, other = planned.map(lambda kind: kind if kind in QC_KINDS else ""), planned.among(["other"])
    if not other.any() or fields.plan.use.value == "repeat":
        return kinds
    named = named_types(fields).among(["other"])
    kinds = kinds.where(other & ~named, fields["sample_type"].map(kind_of_code))
    vague = named | (other & fields["sample_type"].each(lambda code: key(code) in _VAGUE))
    for names in (*map(fields.spread, map(fields.sheet.column, fields.plan.name_columns)), fields["sample_id"]):
        if (rows := vague & kinds.empty).any():
            kinds = kinds.where(rows, names.where(~rows, "").compact().map(kind_of_code))
    return kinds


def types_and_kinds(fields: FieldColumns) -> tuple[TextColumn, TextColumn, TextColumn]:
    """Each row's sample type, its kind of QC, and for a surrogate or internal standard, what it was added to."""
    planned = _as_planned(fields)
    added, runs = added_kinds(fields, planned), _kinds_of_runs(fields, planned)
    added = added.where(runs.among(ADDED_KINDS), runs)
    kinds = runs if fields.set_aside is None else runs.where(fields.set_aside, "")
    added_to = runs.otherwise(planned).where(added.empty | runs.among(ADDED_KINDS), "")
    return _without_kinds(fields, planned, added), added.otherwise(kinds), added_to
