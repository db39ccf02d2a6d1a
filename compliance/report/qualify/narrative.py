"""What each client is told of its own results, in the scheme's words. Nothing here names another client's sample."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from compliance.assessment.qualify.model import Qualified
from compliance.assessment.qualify.review.model import Finding
from compliance.base.compare import Ints
from compliance.base.errors import InputError
from compliance.base.file_names import free_name, safe_name
from compliance.base.wording import counted, listed, long_date
from compliance.intake.lab_events import Event
from compliance.report.qualify.words import distinct, kind_words

_MOST_ANALYTES = 12
_BATCH_QC = ("lcs", "lcsd", "icv", "ccv")


@dataclass(frozen=True)
class Section:
    method: str
    paragraphs: list[tuple[str, str]]  # each one's opening words, which stand out, and the rest


@dataclass(frozen=True)
class Narrative:
    work_order: str
    client: str
    draft: str  # empty once nothing is held or incomplete
    opening: str
    samples: list[tuple[str, str]]  # each with its methods
    sections: list[Section]
    codes: list[tuple[str, str]]

    @property
    def name(self) -> str:
        return self.work_order or self.client


def narratives(result: Qualified) -> Iterator[tuple[str, Narrative]]:
    """One for each work order, else client, else the whole file, each with its file's name."""
    if result.review is None or not result.scheme.narrative:
        raise InputError(f"The scheme {result.scheme.id} reviews no QC, so it has no narrative. Use batch-qc.")
    return ((name, _Writer(result, own).narrative()) for name, own in recipients(result).items())


def recipients(result: Qualified) -> dict[str, pd.DataFrame]:
    """By the name of each narrative's file, the results that it covers."""
    found: dict[str, pd.DataFrame] = {}
    for own in _by_recipient(result.review.results) if result.review and result.scheme.narrative else ():
        name = listed(distinct(own["work_order"]) or distinct(own["client"]))
        stem = re.sub(r"[/\\]", "-", f"narrative {name}").strip()
        found[free_name(safe_name(f"{stem}.docx"), found)] = own
    return found


def _by_recipient(results: pd.DataFrame) -> Iterator[pd.DataFrame]:
    for _, order in results.groupby("work_order", observed=True, sort=True):
        shared = order["work_order"].iloc[0] and len(distinct(order["client"])) < 2
        yield from [order] if shared else (own for _, own in order.groupby("client", observed=True, sort=True))


class _Writer:
    def __init__(self, result: Qualified, own: pd.DataFrame) -> None:
        assert result.review is not None
        self.result, self.review, self.own = result, result.review, own
        self.told = [*self.review.findings, *self.review.notes]
        self.reported = own[own["review"] != "superseded"]

    def say(self, key: str, **details: object) -> str:
        text = self.result.scheme.narrative.get(key, "")
        return re.sub(r"\{(\w+)\}", lambda found: str(details.get(found[1], found[0])), text).strip()

    def narrative(self) -> Narrative:
        reported = self.reported
        still_open = int(reported["review"].isin(["hold", "incomplete"]).sum())
        samples = [
            (str(name), listed(distinct(rows["method"]))) for name, rows in reported.groupby("sample", observed=True)
        ]
        by_method = reported.groupby("method", observed=True)
        return Narrative(
            work_order=listed(distinct(self.own["work_order"])),
            client=listed(distinct(self.own["client"])),
            draft=self.draft(still_open),
            opening=self.say("opening", samples=counted(len(samples), "sample")),
            samples=sorted(samples),
            sections=[Section(str(method), list(dict.fromkeys(self.paragraphs(rows)))) for method, rows in by_method],
            codes=self.codes(),
        )

    def draft(self, still_open: int) -> str:
        if still_open:
            return self.say("draft", results=still_open, is_are="is" if still_open == 1 else "are")
        return self.say("draft_until_answered") if self.result.open_questions else ""

    def paragraphs(self, rows: pd.DataFrame) -> Iterator[tuple[str, str]]:
        places = rows.index.to_numpy()
        general = self.general_notes(places)
        alike: dict[tuple[object, ...], list[tuple[Finding, Ints]]] = {}
        for finding in self.told:
            if finding.kind == "note" and finding.sentence in general:
                continue
            if len(reached := np.intersect1d(finding.rows, places)):
                still_open = bool(np.isin(finding.open_rows, reached).any())
                samples = tuple(distinct(rows["sample"][reached]))
                key = (finding.id, finding.batch, finding.review, finding.bias, still_open, samples)
                alike.setdefault(key, []).append((finding, reached))
        yield from (self.failure(group, rows) for group in alike.values())
        for release in self.review.releases:
            if len(freed := np.intersect1d(release.rows, places)):
                yield "", self.release(release.event, rows.loc[freed])
        for rerun in self.review.reruns:
            if np.isin(rerun.reported_rows, places).any():
                analytes = listed(rerun.analytes, _MOST_ANALYTES)
                yield (
                    "",
                    self.say(
                        "rerun", sample=rerun.sample, reported=rerun.reported_id, analytes=analytes, why=rerun.why
                    ),
                )
        yield "", " ".join([self.rest_of_the_qc(rows), *general]).strip()

    def general_notes(self, places: Ints) -> list[str]:
        """Notes that are true of every result of a method. Said for each batch, they would bury the failures."""
        noted: dict[str, list[Ints]] = {}
        for note in self.review.notes:
            if note.qc_row is None and not note.codes and not note.bias:
                noted.setdefault(note.sentence, []).append(note.rows)
        return [
            sentence
            for sentence, rows in noted.items()
            if len(places) > 1 and np.isin(places, np.concatenate(rows)).all()
        ]

    def failure(self, group: list[tuple[Finding, Ints]], rows: pd.DataFrame) -> tuple[str, str]:
        """Failures of one kind that affect the same samples share a paragraph."""
        first, reached = group[0][0], rows.loc[np.unique(np.concatenate([places for _, places in group]))]
        still_open = np.isin(first.open_rows, reached.index).any()
        sentences = [
            *dict.fromkeys(finding.sentence for finding, _ in group),
            self.say(f"bias_{first.bias}"),
            self.say("flagged", codes=first.codes) if first.codes else "",
            self.say(first.review) if still_open else "",
        ]
        names = _names(reached)
        whole = len(distinct(reached["analyte"])) == len(distinct(rows["analyte"])) > 1
        return self.say("affects_all" if whole else "affects", **names), " ".join(filter(None, sentences))

    def release(self, event: Event, freed: pd.DataFrame) -> str:
        when, who = f" on {long_date(event.date)}" if event.date else "", f" ({event.by})" if event.by else ""
        return self.say("released", **_names(freed), when=when, who=who, reason=event.reason)

    def rest_of_the_qc(self, rows: pd.DataFrame) -> str:
        places = rows.index.to_numpy()
        qc = self.review.qc.loc[self.review.qc_of(places)]
        qc = qc[qc["counts"] & (qc["kind"] != "internal_standard")]
        failed, unjudged = (set(qc["kind"][qc["status"] == status]) for status in ("fail", "not_judged"))
        met = set(qc["kind"][qc["status"] == "pass"]) | self.clean_blanks(rows)
        faults = any(np.isin(finding.rows, places).any() for finding in self.review.findings if finding.kind != "gap")
        if met:
            said = [self.say("others_met" if failed or faults else "all_met", kinds=kind_words(met))]
            said += [self.say("not_judged", kinds=kind_words(unjudged))] if unjudged else []
        else:
            said = [] if failed or faults else [self.say("none_judged")]
        # A failed LCS or check is told even where it changes none of this client's results.
        told = {finding.qc_row for finding in self.told if np.isin(finding.rows, places).any()}
        harmless = qc[(qc["status"] == "fail") & qc["kind"].isin(_BATCH_QC) & ~qc.index.isin(told)]
        if len(harmless):
            names = {
                "kinds": kind_words(harmless["kind"]),
                "analytes": listed(distinct(harmless["analyte"]), _MOST_ANALYTES),
            }
            said.insert(0, self.say("harmless", **names))
        return " ".join(said)

    def clean_blanks(self, rows: pd.DataFrame) -> set[str]:
        method, samples = rows["method"].iloc[0], set(rows["sample_id"])
        blanks = [b for b in self.result.blank_review.listing if b.method == method and samples.intersection(b.samples)]
        return {"blank"} if blanks and not any(blank.found for blank in blanks) else set()

    def codes(self) -> list[tuple[str, str]]:
        places = self.reported.index.to_numpy()
        used = {text for name in ("assigned_remark", "assigned_codes") for text in self.shown(name, places)}
        legend = [symbol for symbol in self.result.code_counts if symbol and any(symbol in text for text in used)]
        return [(symbol, self.result.meaning(symbol)) for symbol in legend]

    def shown(self, column: str, places: Ints) -> list[str]:
        return self.result.added[column].take(places).compact().texts


def _names(rows: pd.DataFrame) -> dict[str, str]:
    return {"samples": listed(distinct(rows["sample"])), "analytes": listed(distinct(rows["analyte"]), _MOST_ANALYTES)}
