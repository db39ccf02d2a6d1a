"""The sheets that record the data: the spikes, the rows left out, and how the inputs were read."""

import numpy as np
import pandas as pd

from compliance.assessment.check.figure_names import limit_name, spelt_out
from compliance.assessment.check.model import Assessment
from compliance.base.wording import listed
from compliance.report.check.row_words import (
    OUTSIDE_WINDOW,
    TYPE_WORDS,
    in_words,
    is_clients,
    remarks_of,
    units_of,
    uses_of,
)
from compliance.report.check.workbook.result_sheets import NAME_ORDER, figure, limit, study_names
from compliance.report.formats.provenance import how_read, not_read
from compliance.report.formats.workbook.cells import WorksheetColumn
from compliance.report.formats.workbook.xlsx import Worksheet
from compliance.rules.loading.parameters import as_text


def tabulation(assessment: Assessment) -> Worksheet:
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
        WorksheetColumn("From", [study.window_start for study in studies]),
        WorksheetColumn("To", [assessment.as_of] * len(studies)),
    ]
    return Worksheet("TNI tabulation", "The recovery statistics of each spiked study (TNI V1M4 1.5.2.4 b).", columns, 1)


def _names(rows: pd.DataFrame) -> list[WorksheetColumn]:
    return [WorksheetColumn(limit_name(key), rows[key]) for key in NAME_ORDER]


def spike_records(assessment: Assessment) -> Worksheet:
    table = assessment.rows
    wanted = (table["sample_type"].isin(["spike", "loq_spike"]) & ~table["use"].isin(OUTSIDE_WINDOW)).to_numpy()
    places = np.concatenate([study.rows for study in assessment.studies])
    rows = table.take(places[wanted[places]])
    # A row that is left out may be in units that cannot be converted. It is then shown in its own.
    own = rows["value"].isna().to_numpy() & rows["result"].notna().to_numpy()
    study_units = np.array(study_names(assessment.studies)[-1].values, object)[rows["study"]]
    columns = [
        *_names(rows),
        WorksheetColumn("Technology", rows["technology"]),
        WorksheetColumn("Type", in_words(rows["sample_type"], TYPE_WORDS)),
        WorksheetColumn("Sample ID", rows["sample_id"]),
        WorksheetColumn("Prepared", rows["prep_date"]),
        WorksheetColumn("Analysed", rows["analysis_date"]),
        WorksheetColumn("Preparation batch", rows["prep_batch"]),
        WorksheetColumn("Analysis batch", rows["batch"]),
        WorksheetColumn("Instrument", rows["instrument"]),
        WorksheetColumn("Spiking level", np.where(own, rows["spike_level"], rows["level"])),
        WorksheetColumn("Result", np.where(own, rows["result"], rows["value"])),
        WorksheetColumn("Units", np.where(own, np.asarray(units_of(rows), object), study_units)),
        WorksheetColumn("Recovery (%)", rows["recovery"], rounded=True),
        WorksheetColumn("Remark", remarks_of(rows)),
        WorksheetColumn("Use", uses_of(rows)),
        WorksheetColumn("Reason given for exclusion", rows["exclusion_reason"], optional=True),
        WorksheetColumn("File", rows["file"]),
        WorksheetColumn("Row", rows["row"]),
    ]
    return Worksheet("TNI spike records", "Each spike in the window, used or not (TNI V1M4 1.5.2.4 a).", columns, 1)


def rows_left_out(assessment: Assessment) -> Worksheet:
    rows = assessment.rows[assessment.rows["use"] != "used"]
    own_qc = ~is_clients(rows)
    columns = [
        WorksheetColumn("File", rows["file"]),
        WorksheetColumn("Row", rows["row"]),
        WorksheetColumn("Why it was left out", uses_of(rows)),
        WorksheetColumn("Type", in_words(rows["sample_type"], TYPE_WORDS)),
        *_names(rows),
        WorksheetColumn("Analysed", rows["analysis_date"]),
        WorksheetColumn("Instrument", rows["instrument"]),
        WorksheetColumn("Batch", rows["batch"]),
        WorksheetColumn("Sample ID", rows["sample_id"].where(own_qc)),
        WorksheetColumn("Spiking level", rows["spike_level"].where(own_qc)),
        WorksheetColumn("Result", rows["result"].where(own_qc)),
        WorksheetColumn("Units", units_of(rows)),
        WorksheetColumn("Remark", pd.Series(remarks_of(rows)).where(own_qc)),
        WorksheetColumn("Reason given for exclusion", rows["exclusion_reason"].where(own_qc)),
    ]
    holds = "Each row that was not used, and why. Client samples and other QC show no name or result."
    return Worksheet("Rows left out", holds, columns)


def _table(name: str, holds: str, widths: dict[str, int], lines: list[tuple[object, ...]]) -> Worksheet:
    columns = [
        WorksheetColumn(heading, [line[n] for line in lines], width)
        for n, (heading, width) in enumerate(widths.items())
    ]
    return Worksheet(name, holds, columns)


def inputs(assessment: Assessment) -> Worksheet:
    lines: list[tuple[object, ...]] = []
    for source in assessment.intake.sources:
        lines.append((source.name, "SHA-256", source.sha256))
        if source.columns:
            lines.append((source.name, "Rows", source.rows))
        lines += [(source.name, *line) for line in how_read(source, assessment.intake.plans)]
        if source.ignored:
            lines.append((source.name, "Columns not used", listed(source.ignored)))
    lines += [(name, *line) for name, line in not_read(assessment.intake.plans)]
    digests = {name: digest for verdict in assessment.verdicts for name, digest in verdict.ruleset.digests.items()}
    lines += [(name, "SHA-256", digest) for name, digest in digests.items()]
    holds = "Each file that was read, and where each field came from."
    return _table("Inputs", holds, {"File": 0, "Item": 0, "As read": 90}, lines)


def notes(assessment: Assessment) -> Worksheet:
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
