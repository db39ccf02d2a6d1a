"""What a review found, as data for the outputs. Every row number is a place in the results table."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from compliance.assessment.qualify import texts
from compliance.assessment.qualify.review import findings
from compliance.assessment.qualify.review.columns import tell_qc
from compliance.assessment.qualify.review.findings import Finding, groups_of
from compliance.assessment.qualify.review.verdicts import VERDICTS, Verdicts
from compliance.base.compare import Flags, Ints
from compliance.facts.qualify.qc.batch import CONTROL_SAMPLES, STANDARDS
from compliance.facts.qualify.qc.joins import marked, packed
from compliance.facts.qualify.qc.sample_ids import as_first_typed
from compliance.intake.lab_events import Event
from compliance.intake.values.column import TextColumn
from compliance.limits import grouped
from compliance.rules.schemes.qc_steps import NONE, STATUSES

__all__ = ["Finding", "Release", "Rerun", "Review"]

_NAMES = ["sample_id", "method", "analyte", "fraction", "prep_batch", "batch"]


@dataclass(frozen=True, eq=False)
class Rerun:
    sample: str  # its id, less a rerun's suffix
    method: str
    analytes: list[str]
    reported_id: str  # empty if the lab reports no run
    superseded_id: str
    reported_rows: Ints
    superseded_rows: Ints
    why: str  # completes "... is reported instead, because"


@dataclass(frozen=True, eq=False)
class Release:
    event: Event
    rows: Ints  # the reported results of which it lifted something
    codes: list[str]  # what it lifted: letters, or "incomplete"


def _text(column: TextColumn) -> pd.api.extensions.ExtensionArray:
    return pd.array(column.cells(), dtype="str")


@dataclass(frozen=True, repr=False, eq=False)
class Review:
    """It covers only the `wanted` rows of the table. Tables and lists are drawn up when first asked for."""

    verdicts: Verdicts
    wanted: Flags

    def __repr__(self) -> str:
        return f"Review({self.counts})"

    @property
    def _table(self) -> pd.DataFrame:
        return self.verdicts.judged.batch.keys.table

    @cached_property
    def _asked(self) -> Flags:
        return self.wanted[self.verdicts.rows]

    @cached_property
    def _shown(self) -> Flags:
        return self._asked & ~self.verdicts.choice.superseded

    @cached_property
    def counts(self) -> dict[str, int]:
        """The client results with each review: release, qualified, incomplete, hold and superseded."""
        found = np.bincount(self.verdicts.review[self._asked], minlength=len(VERDICTS))
        return dict(zip(VERDICTS, found.tolist(), strict=True))

    @property
    def open(self) -> bool:
        return bool(self.counts["hold"] or self.counts["incomplete"])

    @property
    def reported_rows(self) -> Ints:
        return self.verdicts.rows[self._shown]

    @property
    def reports_anything(self) -> bool:
        return bool(self._shown.any())

    @cached_property
    def _samples(self) -> TextColumn:
        keys, ids = self.verdicts.judged.batch.keys, texts.categories(self._table["sample_id"])
        reruns = np.flatnonzero(keys.rerun > 0)
        return texts.spread(
            ids.take(reruns).compact().map(lambda name: as_first_typed(name, keys.typed_ids)), reruns, ids
        )

    def _cells(self, fields: list[str], rows: Ints) -> pd.DataFrame:
        return pd.DataFrame({name: _text(texts.categories(self._table[name]).take(rows)) for name in fields}, rows)

    @cached_property
    def results(self) -> pd.DataFrame:
        """One line for each client result, indexed by its row. `released_by` is a place in the lab's events, or -1."""
        verdicts, rows = self.verdicts, self.verdicts.rows
        letters = texts.letters([code.letters for code in verdicts.steps.legend], verdicts.has_code, len(rows))
        found = self._cells([*_NAMES, "work_order", "client"], rows)
        return found.assign(
            sample=_text(self._samples.take(rows)),
            field_blank=(self._table["qc_kind"] == "field_blank").to_numpy()[rows],
            review=_text(TextColumn.listing(VERDICTS).take(verdicts.review)),
            codes=_text(letters),
            released_by=verdicts.released_by,
            reported_row=np.append(rows, -1)[verdicts.choice.reported],
        )[self._asked]

    @cached_property
    def qc(self) -> pd.DataFrame:
        """One line for each QC row but the blanks, indexed by its row. A figure that it lacks has no status."""
        judged, rows = self.verdicts.judged, self.verdicts.judged.rows
        sentences, sheet = texts.Sentences(len(self._table)), judged.evaluator.sheet
        tell_qc(judged, sentences)
        statuses = TextColumn.listing(["" if status == "none" else status for status in STATUSES])
        columns = {"qc_kind": "kind", "result_text": "result"}
        found = self._cells(["qc_kind", *_NAMES, "added_to", "result_text", "units"], rows)
        figures: dict[str, object] = {name: sheet.column(name).values for name in ("spike_level", "parent_result")}
        for judgement, numbers, words in (
            (judged.recovery, ("recovery", "low", "high"), ("limits_from", "clause")),
            (judged.rpd, ("rpd", "rpd_limit"), ("rpd_limits_from", "rpd_clause")),
        ):
            has = judgement.status != NONE
            figures |= {name: np.where(has, judged.figure(name).values, np.nan) for name in numbers}
            figures |= {name: pd.array(np.where(has, judged.figure(name).texts(), ""), dtype="str") for name in words}
            figures[f"{numbers[0]}_status"] = _text(statuses.take(judgement.status))
        return found.rename(columns=columns).assign(
            parent_row=np.append(self.verdicts.rows, -1)[judged.batch.parents.result],
            **figures,  # type: ignore[arg-type]
            status=_text(statuses.take(judged.status)),
            cleared=judged.cleared,
            counts=judged.batch.counts,
            reason=_text(sentences.column().take(rows)),
        )[self.wanted[rows] | marked(self._qc_of(self._asked), len(rows))]

    def _qc_of(self, results: Flags) -> Ints:
        batch = self.verdicts.judged.batch
        own, items = np.flatnonzero(results), np.flatnonzero(results[batch.result_of])
        in_batch_qc = batch.of_kind(*STANDARDS) & batch.qc.having("added_to", ("blank", *CONTROL_SAMPLES).__contains__)
        by_item = (
            batch.in_batch.among(batch.of_kind(*CONTROL_SAMPLES)),
            batch.checks,
            batch.in_whole_batch(in_batch_qc),
        )
        found = [
            *(links.bearing_on(items) for links in by_item),
            batch.in_run.bearing_on(own),
            batch.of_parent.bearing_on(own),
        ]
        return grouped.unique(np.concatenate(found))

    def qc_of(self, rows: Ints) -> Ints:
        """The QC rows that bear on these results: their batch's, and their own spikes, duplicates and surrogates."""
        return self.verdicts.judged.rows[self._qc_of(marked(rows, len(self._table))[self.verdicts.rows])]

    @cached_property
    def findings(self) -> list[Finding]:
        """Failures and gaps that reach a reported result. Those that still keep one back come first."""
        return findings.findings(self.verdicts, self._shown)

    @cached_property
    def notes(self) -> list[Finding]:
        """What the client should be told, though it changes no review."""
        return findings.notes(self.verdicts, self._shown)

    @cached_property
    def field_blank_detections(self) -> Ints:
        verdicts, samples = self.verdicts, self.verdicts.judged.batch.samples
        detected = (verdicts.decision.assigned & ~verdicts.decision.censored) | samples.unquantified
        detected |= samples.is_kind("above_range")
        return verdicts.rows[self._shown & detected & samples.having("qc_kind", "field_blank".__eq__)]

    @cached_property
    def reruns(self) -> list[Rerun]:
        choice, keys = self.verdicts.choice, self.verdicts.judged.batch.keys
        lost = np.flatnonzero(self._asked & choice.superseded)
        rows, winners = self.verdicts.rows[lost], np.append(self.verdicts.rows, -1)[choice.reported[lost]]
        ids, methods = (texts.categories(self._table[field]) for field in ("sample_id", "method"))
        winning_id = np.where(winners < 0, -1, keys.id[winners])
        found = [
            Rerun(
                sample=self._samples[rows[places[0]]],
                method=methods[rows[places[0]]],
                analytes=sorted({keys.analytes[code] for code in keys.analyte[rows[places]]}, key=str.casefold),
                reported_id="" if winners[places[0]] < 0 else ids[winners[places[0]]],
                superseded_id=ids[rows[places[0]]],
                reported_rows=grouped.unique(winners[places][winners[places] >= 0]),
                superseded_rows=rows[places],
                why=choice.reasons[choice.why[lost[places[0]]]],
            )
            for places in groups_of(
                packed(self.verdicts.judged.batch.sample[lost], keys.id[rows], winning_id, choice.why[lost])
            )
        ]
        return sorted(found, key=lambda rerun: (rerun.method, rerun.sample, rerun.superseded_id, rerun.analytes))

    @cached_property
    def releases(self) -> list[Release]:
        """In the order of the lab's events."""
        verdicts, lifted = self.verdicts, dict[int, tuple[list[Ints], set[str]]]()
        for mark, event in verdicts.marks:
            letters = [verdicts.steps.legend[code].letters for code in mark.step.codes]
            for number in grouped.unique(event[(event >= 0) & self._shown[mark.results]]).tolist():
                here = (event == number) & self._shown[mark.results]
                rows, codes = lifted.setdefault(number, ([], set()))
                rows.append(verdicts.rows[mark.results[here]])
                codes.update(letters or [VERDICTS[mark.review[here].max()]])
        return [
            Release(verdicts.events[number], grouped.unique(np.concatenate(rows)), sorted(codes))
            for number, (rows, codes) in sorted(lifted.items())
        ]
