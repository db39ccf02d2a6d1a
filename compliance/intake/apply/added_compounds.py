"""Surrogates and internal standards. The lab adds them to every run, so they are QC and never analytes."""

import re

import numpy as np

from compliance.base import substances
from compliance.base.compare import Flags
from compliance.base.wording import counted, listed
from compliance.intake.apply.fields import FieldColumns
from compliance.intake.apply.joins import keyed
from compliance.intake.values.column import TextColumn
from compliance.intake.values.qc_codes import ADDED_KINDS, kind_of_code
from compliance.intake.values.spellings import codes, key

_LABELLED = "labelled_standard"
_RECOVERY = re.compile(r"(%|percent|pct)[ _]?(r$|rec)|rec(overy)?[ _]?\(?%", re.IGNORECASE)
_LEAST_RECOVERED = 0.3
_A_FIGURE = re.compile("[1-9]")


def _standard(name: str) -> str:
    kind = substances.kind_of(name)
    return kind if kind in substances.STANDARDS else ""


def _by_name(analytes: TextColumn) -> TextColumn:
    return analytes.map(_standard)


def _stated(fields: FieldColumns) -> TextColumn:
    return fields["analyte_type"].map(lambda text: codes("analyte_type").get(key(text), ""))


def _is_compound(name: str) -> bool:
    return substances.kind_of(name) == "compound"


def _in_a_run_with(fields: FieldColumns, others: Flags) -> Flags:
    runs = keyed([fields["method"], fields["sample_id"]]).compact().codes
    return np.isin(runs, runs[others])


def _always_recovered(fields: FieldColumns, figures: list[TextColumn], rows: Flags, in_blanks: bool) -> Flags:
    """Those of `rows` whose analyte has an amount added and a recovery in all of them, beside analytes with neither."""
    added = fields.parsed("spike_level").value
    if not (spiked := added > 0)[rows].any():
        return spiked & rows
    spiked &= np.any([cells.each(_A_FIGURE.search) for cells in figures], axis=0)
    tests = keyed([fields["method"], fields["analyte"]]).compact().codes
    found = rows & ~np.isin(tests, tests[rows & ~spiked]) & _in_a_run_with(fields, ~spiked)
    if in_blanks:  # an MDL study may repeat its spiking level beside its blanks, and work out their recoveries
        low = ~(fields.parsed("result").value > _LEAST_RECOVERED * added)
        found &= ~np.isin(tests, tests[rows & low]) & fields["analyte"].each(_is_compound)
    return found


def _by_figures(fields: FieldColumns, planned: TextColumn) -> Flags:
    """Nothing is recovered from a client's sample or a blank, unless it was added.

    A gas may be in percent, and spikes may be logged as samples. But then so are the run's other analytes.
    """
    recovery_units = fields["units"].each(_RECOVERY.match)
    percent = fields["units"].among(["%"])
    figures = [fields[name] for name in ("recovery", "recovery_high", "recovery_range") if name in fields]
    figures += [fields.spread(fields.sheet.column(index)) for index in fields.plan.recovery_columns]
    if not (recovery_units.any() or percent.any() or (figures and "spike_level" in fields)):
        return recovery_units
    samples, unspiked = planned.among(["sample"]), planned.among(["sample", "blank"])
    likely = np.zeros(len(fields), bool)
    if (unspiked & percent).any():
        limited = (fields.parsed("mdl").value > 0) | (fields.parsed("loq").value > 0)
        likely = unspiked & percent & ~limited & fields["analyte"].each(_is_compound)
        likely &= _in_a_run_with(fields, ~percent)
    if figures:
        likely |= _always_recovered(
            fields, figures, samples if samples.any() else unspiked, in_blanks=not samples.any()
        )
    found = likely | (unspiked & recovery_units)
    if not found.any():
        return found
    # It is a surrogate in the method's other QC too, unless a sample has it as an analyte.
    tests = keyed([fields["method"], fields["analyte"]]).compact().codes
    return found | (np.isin(tests, tests[found]) & ~np.isin(tests, tests[samples & ~found]))


def added_kinds(fields: FieldColumns, planned: TextColumn) -> TextColumn:
    """Each row's kind, or "". What the export or the lab file says outranks the analyte's name and figures."""
    kinds = _stated(fields).otherwise(fields["analyte"].parsed(_by_name))
    if (recovered := _by_figures(fields, planned)).any():
        kinds = kinds.where(recovered & kinds.empty, "surrogate")
    if (labelled := kinds.among([_LABELLED])).any():
        # It could be either. With a recovery to judge, it serves as a surrogate.
        judged = fields["units"].each(lambda text: "%" in text) | ~fields.text("recovery").empty
        judged |= fields.parsed("spike_level").value > 0
        kinds = kinds.where(labelled, "internal_standard").where(labelled & judged, "surrogate")
    return kinds.map(lambda kind: kind if kind in ADDED_KINDS else "")


def mention_added(fields: FieldColumns, kinds: TextColumn) -> None:
    """Those that no column marks."""
    if len(rows := np.flatnonzero(kinds.among(ADDED_KINDS))):
        rows = rows[(_stated(fields).empty & ~fields["sample_type"].map(kind_of_code).among(ADDED_KINDS))[rows]]
    if len(rows):
        names = list(fields["analyte"].take(rows).counts())
        fields.note("added_by_name", count=counted(len(rows), "row"), names=listed(names, 4))
