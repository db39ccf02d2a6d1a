"""Builds the view of a qualified batch."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from compliance.assessment.qualify.model import NOT_A_SAMPLE, UNASSIGNED, Qualified
from compliance.assessment.qualify.review.model import Finding, Rerun, Review
from compliance.base.compare import Ints
from compliance.base.wording import counted, listed, long_date
from compliance.report.qualify.qc_lines import qc_by_batch
from compliance.report.qualify.view import BatchView, Fault, FaultLine, ReleaseLine, ResultLine, SampleLines
from compliance.report.qualify.words import distinct, reported_values
from compliance.report.screens.parts import Badge

_WORST_FIRST = ("hold", "incomplete", "unassigned", "qualified", "release", "superseded")
_COUNT_WORDS = {
    "hold": "held",
    "incomplete": "incomplete",
    "qualified": "qualified",
    "release": "to release",
    "superseded": "replaced by another run",
}


def batch_view(result: Qualified, most_faults: int = 1000, most_results: int = 0, most_qc: int = 0) -> BatchView:
    """The counts say how much there is room for. What is held always comes first."""
    review, unlisted = result.review, []
    samples, rest = _samples(result, most_results) if most_results else ([], 0)
    if rest:
        unlisted.append(f"{counted(rest, 'more result')} are not listed. The results file has them all.")
    view = BatchView(
        result.scheme.title,
        batch_badge(result),
        tally(result),
        result.account,
        reviewed=review is not None,
        samples=samples,
    )
    if review is None:
        return replace(view, unlisted=unlisted)
    findings = review.findings
    if rest := len(findings[most_faults:]):
        unlisted.append(f"There is no room for {rest:,} more. Each result that they affect gives its reason.")
    faults = list(_faults(review, findings[:most_faults]))
    return replace(
        view,
        questions=[question.text for question in result.open_questions],
        holds=[fault for fault in faults if fault.review != "qualified"],
        qualified=[fault for fault in faults if fault.review == "qualified"],
        releases=_releases(review),
        reruns=[_rerun(rerun) for rerun in review.reruns[:most_faults]],
        notes=_notes(review.notes[:most_faults], review),
        qc=qc_by_batch(review, most_qc) if most_qc else [],
        unlisted=unlisted,
    )


def batch_badge(result: Qualified) -> Badge:
    """Never green while a result is held, incomplete or unassigned."""
    counts = result.review.counts if result.review else {}
    if held := counts.get("hold"):
        return Badge("fail", f"{counted(held, 'result')} held")
    if incomplete := counts.get("incomplete"):
        return Badge("undecided", f"{counted(incomplete, 'result')} incomplete")
    if not counts and (missed := result.counts["unassigned"]):
        return Badge("undecided", f"{counted(missed, 'result')} not assigned")
    if result.did_nothing:
        return Badge("undecided", "Nothing was assigned")
    if result.open_questions:
        return Badge("undecided", "A question about the file is open")
    if not counts and (set_aside := int(result.set_aside.sum())):
        return Badge("undecided", f"{counted(set_aside, 'result')} excluded or rejected")
    if result.review is None:
        return (
            Badge("undecided", "Assigned, with gaps")
            if result.gaps
            else Badge("set", "Codes assigned; QC not reviewed")
        )
    words = "Ready to release, with qualifiers" if counts.get("qualified") else "Ready to release"
    return Badge("undecided", f"{words}, but not fully reviewed") if result.gaps else Badge("pass", words)


def tally(result: Qualified) -> str:
    counts = result.review.counts if result.review else {}
    return listed([f"{counts[name]:,} {words}" for name, words in _COUNT_WORDS.items() if counts.get(name)])


def finding_key(finding: Finding) -> str:
    return hashlib.sha256(repr((finding.id, finding.qc_row, finding.rows.tolist())).encode()).hexdigest()[:16]


def _faults(review: Review, findings: Sequence[Finding]) -> Iterator[Fault]:
    alike: dict[tuple[str, ...], list[Finding]] = {}
    for finding in findings:
        state = finding.review if len(finding.open_rows) else "qualified"
        alike.setdefault((state, finding.method, finding.batch, finding.title, finding.codes), []).append(finding)
    names = review.results["sample_id"]
    for (state, method, batch, title, codes), own in sorted(
        alike.items(), key=lambda item: _WORST_FIRST.index(item[0][0])
    ):
        still_open = state != "qualified"
        reached = [finding.open_rows if still_open else finding.rows for finding in own]
        lines = [
            FaultLine(
                finding_key(finding),
                _with_analytes(finding),
                distinct(names.loc[rows.tolist()]),
                still_open and finding.releasable,
            )
            for finding, rows in zip(own, reached, strict=True)
        ]
        actions = list(dict.fromkeys(finding.action for finding in own if finding.action and still_open))
        yield Fault(title, state, codes, method, batch, actions, len(np.unique(np.concatenate(reached))), lines)


def _with_analytes(finding: Finding) -> str:
    """A sentence about a whole sample, or a whole batch, names no analyte."""
    named = finding.qc_row is not None or finding.analytes[0] in finding.sentence
    return finding.sentence if named else f"{listed(finding.analytes, 5)}: {finding.sentence}"


def _rerun(rerun: Rerun) -> str:
    analytes = listed(rerun.analytes, 6)
    if not rerun.reported_id:
        return f"{rerun.superseded_id} is not reported for {analytes}, and neither is any other run of it."
    if rerun.reported_id == rerun.superseded_id:
        return f"Of the runs of {rerun.sample}, one is reported for {analytes}, because {rerun.why}."
    return f"{rerun.reported_id} is reported for {analytes} in place of {rerun.superseded_id}, because {rerun.why}."


def _notes(notes: Sequence[Finding], review: Review) -> list[str]:
    """What is said of several batches is said once."""
    alike: dict[str, list[Finding]] = {}
    for note in notes:
        alike.setdefault(note.sentence, []).append(note)
    return [_note(own, review) for own in alike.values()]


def _note(notes: list[Finding], review: Review) -> str:
    rows = np.concatenate([note.rows for note in notes])
    samples = listed(distinct(review.results["sample_id"].loc[rows.tolist()]), 4)
    places = []
    for method in dict.fromkeys(note.method for note in notes):
        batches = distinct(note.batch for note in notes if note.method == method)
        named = f"{'batches' if len(batches) > 1 else 'batch'} {listed(batches)}" if batches else ""
        places.append(", ".join(filter(None, (method, named))))
    where = "; ".join(filter(None, places))
    said = notes[0].sentence
    if len(places) > 1:
        said = f"{said} This is so for {where}."
    elif where:
        said = f"{where}: {said}"
    return f"{said} ({samples})" if samples else said


def _releases(review: Review) -> list[ReleaseLine]:
    """One decision may be several events, one for each analyte."""
    alike: dict[tuple[str, str, str], list[Ints]] = {}
    for release in review.releases:
        event = release.event
        alike.setdefault((event.by, long_date(event.date) if event.date else "", event.reason), []).append(release.rows)
    lines = []
    for (by, day, reason), places in alike.items():
        rows = review.results.loc[np.unique(np.concatenate(places))]
        what = f"{listed(distinct(rows['analyte']), 6)} in {listed(distinct(rows['sample_id']), 6)}"
        lines.append(ReleaseLine(what, by, day, reason, len(rows)))
    return [line for line in lines if line.results]


def _samples(result: Qualified, most: int) -> tuple[list[SampleLines], int]:
    """The worst samples first, each with its results that carry more than a plain non-detect's code."""
    places = result.review.results.index.to_numpy() if result.review else np.flatnonzero(result.outcome < NOT_A_SAMPLE)
    rows = result.intake.results.rows[["sample_id", "client", "method", "analyte"]].iloc[places].astype("str")
    reviews = result.review.results["review"].astype("str").to_numpy() if result.review else ""
    rows["review"] = np.where((result.outcome[places] == UNASSIGNED) & (reviews == ""), "unassigned", reviews)
    rows["rank"] = pd.Categorical(rows["review"].replace("", "release"), _WORST_FIRST).codes
    rows["worst"] = rows.groupby("sample_id")["rank"].transform("min")
    listed_rows = rows.sort_values(["worst", "sample_id", "rank"], kind="stable").head(most)
    shown = listed_rows.index.to_numpy()
    codes, remarks, reasons = (
        result.added[f"assigned_{name}"].take(shown).cells().to_pylist() for name in ("codes", "remark", "reason")
    )
    listed_rows = listed_rows.assign(codes=codes, remark=remarks, reason=reasons, value=reported_values(result, shown))
    samples = [_sample(str(name), own) for name, own in listed_rows.groupby("sample_id", sort=False)]
    return samples, len(rows) - len(listed_rows)


def _sample(name: str, rows: pd.DataFrame) -> SampleLines:
    plain_nondetect = (rows["remark"] == "<") & (rows["codes"].str.len() <= 1)
    flagged = rows[((rows["codes"] != "") & ~plain_nondetect) | ~rows["review"].isin(["", "release"])]
    columns = (flagged[column] for column in ("method", "analyte", "value", "codes", "review", "reason"))
    lines = [ResultLine(*cells) for cells in zip(*columns, strict=True)]
    return SampleLines(name, listed(distinct(rows["client"])), rows["review"].iloc[0], len(rows), lines)
