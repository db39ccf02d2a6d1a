"""Draws the evidence of a check from its Assessment."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from compliance.assessment.check.model import Assessment, Study
from compliance.base.compare import Ints
from compliance.base.wording import name_key
from compliance.evidence import layout
from compliance.evidence.attachment import Attachment
from compliance.evidence.bundle import bundle, side_tables
from compliance.evidence.columns import QC_COLUMNS, SAMPLE_COLUMNS
from compliance.evidence.results import results_document
from compliance.evidence.samples import anonymous
from compliance.evidence.typed_csv import to_csv
from compliance.intake.lab_events import Event
from compliance.intake.read import selected
from compliance.studies.rows import earliest_rows


def evidence(assessment: Assessment, method: str | None = None) -> list[Attachment]:
    """The files to embed in a PDF, manifest first: for the whole run, or for one method ("" is the unnamed one)."""
    studies = [study for study in assessment.studies if method in (None, study.method)]
    if not studies:
        raise ValueError(f"The assessment has no study by the method {method!r}.")
    intake = assessment.intake
    unplaced = [
        rows for rows in intake.results.unplaced if method is None or name_key(rows.method) in ("", name_key(method))
    ]
    beside = side_tables(_limits(assessment, studies, method), _events(assessment, method), unplaced)
    return bundle(
        [*_rows(assessment, studies), *beside],
        intake.lab_file,
        [verdict.ruleset for verdict in assessment.verdicts],
        results_document(assessment, method),
        intake.sources,
        as_of=assessment.as_of,
        method=method,
        narrowed_to={"methods": list(assessment.methods), "analytes": list(assessment.analytes)},
        export_begins={name: day for name, day in assessment.export_begins.items() if method in (None, name)},
        first_rows={name: day for name, day in earliest_rows(intake).items() if method in (None, name)},
        rows_not_embedded=_not_embedded(assessment, method),
    )


def _rows(assessment: Assessment, studies: list[Study]) -> Iterator[Attachment]:
    """All of each study's rows, since its past episodes rest on some that are older than the window."""
    rows, rulesets = assessment.rows, [verdict.ruleset for verdict in assessment.verdicts]
    places: Ints = np.concatenate([study.rows for study in studies])
    is_sample = (rows["sample_type"] == "sample").to_numpy()[places]
    yield Attachment(
        layout.QC_ROWS,
        to_csv(rows[list(QC_COLUMNS)].take(places[~is_sample]), QC_COLUMNS),
        "Spikes and blanks as they were read, used or not",
    )
    yield Attachment(
        layout.CLIENT_SAMPLES,
        to_csv(anonymous(rows, places[is_sample], rulesets, assessment.intake.lab), SAMPLE_COLUMNS),
        "When and where client samples were run, without their names or results",
    )


def _limits(assessment: Assessment, studies: list[Study], method: str | None) -> pd.DataFrame | None:
    if assessment.intake.limits is None:
        return None
    limits = assessment.intake.limits.rows
    wanted = selected(limits, assessment.intake.lab, assessment.methods, assessment.analytes, wildcard=True)
    if method is not None:
        any_method = (limits["method"] == "") & limits["analyte"].isin({study.analyte for study in studies})
        wanted = wanted & (any_method | (limits["method"] == method)).to_numpy()
    return limits[wanted]


def _events(assessment: Assessment, method: str | None) -> list[Event]:
    events, rows = assessment.intake.lab.events, assessment.rows
    if method is None:
        return events

    def concerns_method(event: Event) -> bool:
        if event.method:
            return name_key(event.method) == name_key(method)
        if event.kind != "instrument_added" or event.analyte:
            return True
        # Such an event reaches only the methods that the instrument has run, which one method's rows cannot show.
        ran = rows["method"][(rows["instrument"] == event.instrument) & (rows["study"] >= 0)]
        return ran.empty or bool((ran == method).any())

    return list(filter(concerns_method, events))


def _not_embedded(assessment: Assessment, method: str | None) -> dict[str, int]:
    rows = assessment.rows
    outside = rows["study"] < 0
    uses = rows["use"][outside if method is None else outside & (rows["method"] == method)]
    return {str(use): int(count) for use, count in uses.value_counts(sort=False).items() if count}
