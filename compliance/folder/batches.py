"""The page's work on a batch: reviewing it, releasing its holds, and making its downloads."""

from dataclasses import replace
from datetime import date, datetime
from functools import partial
from pathlib import Path

from compliance.api.qualify import qualify
from compliance.assessment.qualify.model import Qualified
from compliance.base.advice import for_the_page
from compliance.base.errors import InputError
from compliance.base.progress import step
from compliance.base.wording import name_key
from compliance.base.work import Afterwards
from compliance.folder.batch_releases import Decision, release_events
from compliance.folder.confirm.given import GivenFiles
from compliance.folder.kept_batch import (
    BatchRecord,
    KeptBatch,
    Reviewing,
    batch_for,
    limits_stamp,
    records_stamp,
)
from compliance.folder.recorded_answers import save_answer
from compliance.folder.store import LabFolder
from compliance.folder.tools import ToolRun, scheme_in
from compliance.intake.lab import Lab
from compliance.report.qualify.narrative import recipients
from compliance.report.qualify.outputs import write_outputs
from compliance.report.qualify.viewing import batch_view
from compliance.report.screens.tools import qualified_result

_DOWNLOADS = {"results.xlsx": "Results (Excel)", "results.csv": "Results (CSV)", "summary.pdf": "Summary (PDF)"}
_NARRATIVES = "narratives"
_MOST_RESULTS, _MOST_QC = 5000, 3000  # on the screen; the downloads hold the rest


def first_review(folder: LabFolder, files: tuple[Path, ...], reviewing: Reviewing, day: date) -> ToolRun:
    batch = batch_for(folder, files, day)
    given = _given(batch) if batch.record else GivenFiles(files, "qualify")
    return ToolRun(folder, given, files[0].parent / ".outputs", partial(_review, reviewing), batch.name)


def review_again(batch: KeptBatch, out: Path, scheme: str = "", decision: Decision | None = None) -> ToolRun:
    """With today's limits and records, and after recording the decision if there is one."""
    reviewing = batch.record.reviewing if batch.record else Reviewing("")
    work = partial(_review, replace(reviewing, scheme=scheme or reviewing.scheme), decision=decision)
    return ToolRun(batch.folder, _given(batch), out, work, batch.name)


def _given(batch: KeptBatch) -> GivenFiles:
    record = batch.record
    return GivenFiles(batch.files, "qualify", record is not None, record.answers if record else "[]")


def _qualified(reviewing: Reviewing, run: ToolRun) -> Qualified:
    scheme = scheme_in(run.folder, reviewing.scheme) if reviewing.scheme else None
    return qualify(run.given.paths, run.limits, run.lab, scheme=scheme, audit=reviewing.audit)


def _review(reviewing: Reviewing, run: ToolRun, decision: Decision | None = None) -> Afterwards:
    result = _qualified(reviewing, run)
    if decision and result.review:
        step("Recording the release")
        save_answer(run.folder, {"events": release_events(result.review, decision)})
        result = _qualified(reviewing, run)
    rows, lab = result.intake.results.rows, result.intake.lab_file.document
    typed = lab.validated(Lab) if lab else result.intake.lab  # before names were unified
    names = {name_key(name) for field in ("batch", "prep_batch", "sample_id") for name in rows[field].unique()} - {""}
    record = BatchRecord(
        reviewing,
        run.given.keys,
        datetime.now().replace(microsecond=0),
        sorted(names),
        limits_stamp(run.folder, typed),
        records_stamp(typed, list(names)),
        batch_view(result, most_results=_MOST_RESULTS, most_qc=_MOST_QC),
        replace(qualified_result(result), notices=list(map(for_the_page, result.notices))),
        _DOWNLOADS | {f"{_NARRATIVES}/{name}": _narrative_words(name) for name in recipients(result)},
    )
    batch = KeptBatch(run.folder, run.batch)
    batch.keep(run.given.paths, record)
    return Afterwards(partial(_make_downloads, batch, record, result))


def _narrative_words(file_name: str) -> str:
    return f"Narrative{Path(file_name).stem.removeprefix('narrative')} (Word)"


def _make_downloads(batch: KeptBatch, record: BatchRecord, result: Qualified) -> None:
    """One that cannot be made, such as a workbook of too many rows, does not stop the others."""
    narratives = batch.path / _NARRATIVES if record.downloads != _DOWNLOADS else None
    wanted = [
        (batch.path / "results.csv", None, narratives),
        (batch.path / "results.xlsx", None, None),
        (None, batch.path / "summary.pdf", None),
    ]
    warnings: list[str] = []
    for table, summary, folder in wanted:
        try:
            write_outputs(result, table, summary, batch.files, folder)
        except InputError as error:
            warnings += map(for_the_page, error.problems)
    if warnings:
        made = {name: words for name, words in record.downloads.items() if (batch.path / name).is_file()}
        batch.write(replace(record, downloads=made, warnings=warnings))
