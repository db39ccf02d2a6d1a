"""Surrogates and internal standards. The lab adds them to every run, so they are QC and never analytes."""

import numpy as np

from compliance.base import substances
from compliance.base.wording import counted, listed
from compliance.intake.apply.fields import Fields
from compliance.intake.values.column import TextColumn
from compliance.intake.values.qc_codes import ADDED_KINDS
from compliance.intake.values.spellings import codes, key

_LABELLED = "labelled_standard"


def _standard(name: str) -> str:
    kind = substances.kind_of(name)
    return kind if kind in substances.STANDARDS else ""


def _by_name(analytes: TextColumn) -> TextColumn:
    return analytes.map(_standard)


def _stated(fields: Fields) -> TextColumn:
    return fields["analyte_type"].map(lambda text: codes("analyte_type").get(key(text), ""))


def added_kinds(fields: Fields) -> TextColumn:
    """Each row's kind, or "". What the export or the lab file says outranks the analyte's name."""
    kinds = _stated(fields).otherwise(fields["analyte"].parsed(_by_name))
    if (labelled := kinds.among([_LABELLED])).any():
        # It could be either. With a recovery to judge, it serves as a surrogate.
        judged = fields["units"].each(lambda text: "%" in text) | ~fields.text("recovery").empty
        judged |= fields.parsed("spike_level").value > 0
        kinds = kinds.where(labelled, "internal_standard").where(labelled & judged, "surrogate")
    return kinds.map(lambda kind: kind if kind in ADDED_KINDS else "")


def mention_added(fields: Fields, kinds: TextColumn) -> None:
    """Those that only their names gave away."""
    if len(rows := np.flatnonzero(kinds.among(ADDED_KINDS))):
        rows = rows[_stated(fields).empty[rows]]
    if names := [name for name in fields["analyte"].take(rows).counts() if _standard(name)]:
        fields.note("added_by_name", count=counted(len(rows), "row"), names=listed(names, 4))
