"""The sheets that record the data: the spikes, the rows left out, and how the inputs were read."""

import numpy as np
import pandas as pd

from compliance.assessment.model import Assessment
from compliance.base.wording import listed
from compliance.report.figure_names import limit_name, spelt_out
from compliance.report.row_words import TYPE_WORDS, in_words, is_clients, remarks_of, units_of, uses_of
from compliance.report.workbook.cells import Column
from compliance.report.workbook.result_sheets import NAME_ORDER, figure, limit, study_names
from compliance.report.workbook.xlsx import Sheet
from compliance.rules.parameters import as_text

_OUTSIDE_WINDOW = ("after_report_date", "before_window", "before_method_change")


def tabulation(assessment: Assessment) -> Sheet:
    studies = [
        study
        for study in assessment.studies
        if study.basis not in ("exempt", "blank_only") or study.values.get("n_loq_spikes")
    ]
    columns = [
        *study_names(studies),
        *(figure(studies, name) for name in ("loq_spike_level", "n_loq_spikes", "mean_recovery", "sd_recovery")),
        *(limit(studies, name) for name in ("recovery_low", "recovery_high", "loq")),
        limit(studies, "mdl", "DL in force"),
        figure(studies, "tni_dl", "Recalculated DL"),
        figure(studies, "spike_level", "DL spiking level"),
        figure(studies, "n_spikes", "Number of DL spikes"),
        figure(studies, "spike_mean", "Mean of DL spikes"),
        figure(studies, "spike_sd", "SD of DL spikes"),
        figure(studies, "spike_recovery", "Mean recovery of DL spikes (%)"),
        Column("From", [study.window_start for study in studies]),
        Column("To", [assessment.as_of] * len(studies)),
    ]
    return Sheet("TNI tabulation", "The recovery statistics of each spiked study (TNI V1M4 1.5.2.4 b).", columns, 1)


def _names(rows: pd.DataFrame) -> list[Column]:
    return [Column(limit_name(key), rows[key]) for key in NAME_ORDER]


def spike_records(assessment: Assessment) -> Sheet:
    table = assessment.rows
    wanted = (table["sample_type"].isin(["spike", "loq_spike"]) & ~table["use"].isin(_OUTSIDE_WINDOW)).to_numpy()
    places = np.concatenate([study.rows for study in assessment.studies])
    rows = table.take(places[wanted[places]])
    # A row that is left out may be in units that cannot be converted. It is then shown in its own.
    own = rows["value"].isna().to_numpy() & rows["result"].notna().to_numpy()
    study_units = np.array(study_names(assessment.studies)[-1].values, object)[rows["study"]]
    columns = [
        *_names(rows),
        Column("Technology", rows["technology"]),
        Column("Type", in_words(rows["sample_type"], TYPE_WORDS)),
        Column("Sample ID", rows["sample_id"]),
        Column("Prepared", rows["prep_date"]),
        Column("Analysed", rows["analysis_date"]),
        Column("Preparation batch", rows["prep_batch"]),
        Column("Analysis batch", rows["batch"]),
        Column("Instrument", rows["instrument"]),
        Column("Spiking level", np.where(own, rows["spike_level"], rows["level"])),
        Column("Result", np.where(own, rows["result"], rows["value"])),
        Column("Units", np.where(own, np.asarray(units_of(rows), object), study_units)),
        Column("Recovery (%)", rows["recovery"], rounded=True),
        Column("Remark", remarks_of(rows)),
        Column("Use", uses_of(rows)),
        Column("Reason given for exclusion", rows["exclusion_reason"], optional=True),
        Column("File", rows["file"]),
        Column("Row", rows["row"]),
    ]
    return Sheet("TNI spike records", "Each spike in the window, used or not (TNI V1M4 1.5.2.4 a).", columns, 1)


def rows_left_out(assessment: Assessment) -> Sheet:
    rows = assessment.rows[assessment.rows["use"] != "used"]
    own_qc = ~is_clients(rows)
    columns = [
        Column("File", rows["file"]),
        Column("Row", rows["row"]),
        Column("Why it was left out", uses_of(rows)),
        Column("Type", in_words(rows["sample_type"], TYPE_WORDS)),
        *_names(rows),
        Column("Analysed", rows["analysis_date"]),
        Column("Instrument", rows["instrument"]),
        Column("Batch", rows["batch"]),
        Column("Sample ID", rows["sample_id"].where(own_qc)),
        Column("Spiking level", rows["spike_level"].where(own_qc)),
        Column("Result", rows["result"].where(own_qc)),
        Column("Units", units_of(rows)),
        Column("Remark", pd.Series(remarks_of(rows)).where(own_qc)),
        Column("Reason given for exclusion", rows["exclusion_reason"].where(own_qc)),
    ]
    holds = "Each row that was not used, and why. Client samples and other QC show no name or result."
    return Sheet("Rows left out", holds, columns)


def _table(name: str, holds: str, widths: dict[str, int], lines: list[tuple[object, ...]]) -> Sheet:
    columns = [Column(heading, [line[n] for line in lines], width) for n, (heading, width) in enumerate(widths.items())]
    return Sheet(name, holds, columns)


def inputs(assessment: Assessment) -> Sheet:
    lines: list[tuple[object, ...]] = []
    for source in assessment.intake.sources:
        lines.append((source.name, "SHA-256", source.sha256))
        if source.columns:
            lines.append((source.name, "Rows", source.rows))
        lines += [(source.name, limit_name(field), how) for field, how in source.columns.items()]
        if source.ignored:
            lines.append((source.name, "Columns not used", listed(source.ignored)))
    digests = {name: digest for verdict in assessment.verdicts for name, digest in verdict.ruleset.digests.items()}
    lines += [(name, "SHA-256", digest) for name, digest in digests.items()]
    holds = "Each file that was read, and where each field came from."
    return _table("Inputs", holds, {"File": 0, "Item": 0, "As read": 90}, lines)


def notes(assessment: Assessment) -> Sheet:
    lines: list[tuple[object, ...]] = [("Note on the data", "", notice) for notice in assessment.notices]
    for ruleset in (verdict.ruleset for verdict in assessment.verdicts):
        for setting in ruleset.settings:
            whose = (
                f"set by the lab; the default is {as_text(setting.default)}" if setting.overridden else "the default"
            )
            text = f"{spelt_out(setting.name)}: {as_text(setting.value)} ({whose}). {setting.means}"
            lines.append(("Setting", f"{ruleset.short_title} {setting.section}".strip(), text))
        lines += [("Reading", ruleset.short_title, reading) for reading in ruleset.readings]
        lines += [
            ("Not checked", f"{ruleset.short_title} {clause.section}", f"{clause.asks} {clause.because}")
            for clause in ruleset.not_checked
        ]
    holds = "Assumptions about the data, the settings and readings used, and what data cannot show."
    return _table("Notes", holds, {"Kind": 0, "Standard": 0, "Note": 120}, lines)
