"""Single spikes and blanks, each with what a record needs in order to exclude or confirm it."""

from dataclasses import dataclass

from compliance.assessment.check.model import Assessment
from compliance.base.compare import Ints
from compliance.base.wording import unit_sign
from compliance.report.check.packets.results import Result, results_at
from compliance.report.check.row_words import TYPE_WORDS
from compliance.report.formats.words import full_date
from compliance.studies.result_events import finders


@dataclass(frozen=True)
class ResultLine:
    words: str  # "Lead: the spike of 8 April 2026, 4.9 µg/L"
    finder: dict[str, str] | None  # the fields of an event that find this row alone. None: it has a twin


def result_lines(assessment: Assessment, places: Ints) -> list[ResultLine]:
    if not len(places):
        return []
    studies = [assessment.studies[place] for place in assessment.rows["study"].to_numpy()[places].tolist()]
    results = results_at(assessment, places, [study.units for study in studies])
    return [
        ResultLine(f"{study.analyte}: {_in_words(result, study.units)}", finder)
        for study, result, finder in zip(studies, results, finders(assessment.rows, places), strict=True)
    ]


def _in_words(result: Result, units: str) -> str:
    kind = TYPE_WORDS[result.sample_type]
    named = f"{kind} {result.sample_id}".strip() + (f" of {full_date(result.analysed)}" if result.analysed else "")
    return f"{named}, {result.shown} {unit_sign(units)}".strip()
