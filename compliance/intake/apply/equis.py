"""What an EQuIS deliverable needs beyond its columns."""

from compliance.base.wording import counted
from compliance.intake.apply.fields import FieldColumns
from compliance.intake.apply.joins import name_parents
from compliance.intake.values.qc_codes import kind_of_code
from compliance.intake.values.spellings import key

# Each field's column for the first of a pair of spikes, and for the second.
_PAIRED = {
    "spike_level": ("qc_spike_added", "qc_dup_spike_added"),
    "parent_result": ("qc_original_conc", "qc_dup_original_conc"),
    "recovery": ("qc_spike_recovery", "qc_dup_spike_recovery"),
}
_MEASURED = ("qc_spike_measured", "qc_dup_spike_measured")


def _put_qc_figures(fields: FieldColumns) -> None:
    """The second of a pair may repeat the first's figures beside its own."""
    second = fields["sample_type"].map(kind_of_code).among(["msd", "lcsd"])
    for name, headers in (*_PAIRED.items(), ("result", _MEASURED)):
        own, others = (fields.under(header) for header in headers)
        figures = own.otherwise(others).where(second & ~others.empty, others)
        if figures.empty.all():
            continue
        how = " or ".join(f"'{header}'" for header in headers)
        if name == "result":  # some labs give a spike's result only among its QC figures
            gaps = fields["result"].empty & ~fields["detected"].map(key).among(["n", "no"])
            fields.columns[name] = fields[name].where(gaps, figures)
        else:
            fields.put(name, figures, f"column {how}")
            fields.labels[name] = headers[0]


def _set_aside(fields: FieldColumns) -> None:
    """Library matches, and runs that the lab does not report. `qualify` says of a sample's that it is superseded."""
    unreported = fields.under("reportable_result").map(key).among(["n", "no"])
    if "reportable" in fields.plan.decoded:
        samples = [code for code, choice in fields.plan.sample_types.items() if choice.value == "sample"]
        unreported &= ~fields["sample_type"].among(samples)
    if (ignored := unreported | fields.under("result_type_code").map(key).among(["tic"])).any():
        fields.set_aside = ignored
        fields.note("unreported", count=counted(int(ignored.sum()), "row"))


def finish_equis(fields: FieldColumns) -> None:
    _put_qc_figures(fields)
    name_parents(fields, fields.under("sys_sample_code"))
    _set_aside(fields)
