"""Each failure, gap and note of a review, with the reported results that it concerns."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from compliance.assessment.qualify import texts
from compliance.assessment.qualify.review.marks import Mark, addition_mark, changes_the_review
from compliance.assessment.qualify.review.releases import names_of
from compliance.assessment.qualify.review.verdicts import Verdicts
from compliance.base.compare import Flags, Ints
from compliance.facts.qualify.qc.joins import packed
from compliance.facts.sheet import FactColumn
from compliance.rules.schemes.steps import INCOMPLETE, RELEASE, REVIEWS


@dataclass(frozen=True, eq=False)
class Finding:
    """Rows are places in the results table."""

    id: str  # of the scheme's step
    title: str
    kind: Literal["failure", "gap", "note"]
    codes: str
    review: str  # hold, incomplete or qualified, before any release; empty for a note
    bias: str  # low, high or empty
    method: str
    batch: str
    analytes: list[str]  # of the results that it concerns
    qc_row: int | None  # the QC row that failed, if one did
    sentence: str  # for the client; it names no sample
    action: str  # what to run again or supply
    rows: Ints
    open_rows: Ints  # those that it still keeps back
    release_codes: tuple[str, ...]  # what a release must name to lift it; empty if any release does
    releasable: bool


def groups_of(codes: Ints) -> list[Ints]:
    """The places of each code."""
    order = np.argsort(codes, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(codes[order])) + 1) if len(codes) else []


def _each_once(rows: Ints) -> Ints:
    return np.array(sorted(set(rows.tolist())), np.int64)  # for so few, quicker than numpy's way


def _of_mark(verdicts: Verdicts, mark: Mark, lifted: Flags) -> Iterator[Finding]:
    """One for each failed QC row; or for each method and batch of which the scheme says the same."""
    step, effect, keys, rows = mark.step, mark.step.effect, verdicts.judged.batch.keys, verdicts.rows[mark.results]
    sentences, sentence = texts.worded(effect.narrative, mark.evaluator, mark.items)
    actions, action = texts.worded(effect.action, mark.evaluator, mark.items)
    biases = (
        mark.evaluator.column(effect.bias) if effect.bias else FactColumn(np.full(mark.evaluator.sheet.size, np.nan))
    )
    methods, preps, runs = (texts.categories(keys.table[field]) for field in ("method", "prep_batch", "batch"))
    is_check = verdicts.judged.batch.of_kind("icv", "ccv")
    title, legend = step.spec.title or step.spec.id, verdicts.steps.legend
    batch = np.where(mark.qc < 0, keys.prep[verdicts.rows[mark.origin]], -1)
    for places in groups_of(packed(mark.qc, keys.method[rows], batch, sentence, action, mark.review)):
        first, own = places[0], _each_once(rows[places])
        qc, review = int(mark.qc[first]), int(mark.review[first])
        source = verdicts.judged.rows[qc] if qc >= 0 else verdicts.rows[mark.origin[first]]
        batches, keeps_back = runs if qc >= 0 and is_check[qc] else preps, review >= INCOMPLETE
        yield Finding(
            id=step.spec.id,
            title=title,
            kind="note" if review == RELEASE else "gap" if review == INCOMPLETE else "failure",
            codes="".join(legend[code].letters for code in step.codes),
            review="" if review == RELEASE else REVIEWS[review],
            bias=biases.take(mark.items[[first]]).texts()[0],
            method=methods.texts[methods.codes[rows[first]]],
            batch=batches.texts[batches.codes[source]],
            analytes=sorted((keys.analytes[code] for code in set(keys.analyte[own].tolist())), key=str.casefold),
            qc_row=int(source) if qc >= 0 else None,
            sentence=sentences[sentence[first]] or f"{title.rstrip('.')}.",
            action=actions[action[first]] if keeps_back else "",
            rows=own,
            open_rows=_each_once(rows[places[~lifted[places]]]) if keeps_back else own[:0],
            release_codes=names_of(step, review, legend)[:1] if keeps_back and effect.lifted_by == "naming_it" else (),
            releasable=keeps_back and effect.lifted_by != "nothing",
        )


def _sorted(found: list[Finding]) -> list[Finding]:
    worst = {review: -place for place, review in enumerate(("", *REVIEWS))}
    return sorted(
        found, key=lambda f: (not len(f.open_rows), worst[f.review], f.method, f.batch, f.id, f.analytes, f.sentence)
    )


def _reported(verdicts: Verdicts, marks: list[tuple[Mark, Ints]], shown: Flags) -> list[Finding]:
    found: list[Finding] = []
    for mark, event in marks:
        kept = shown[mark.results]
        found += _of_mark(verdicts, mark.take(kept), event[kept] >= 0)
    return _sorted(found)


def findings(verdicts: Verdicts, shown: Flags) -> list[Finding]:
    """`shown` are the results that are wanted and reported."""
    return _reported(verdicts, [pair for pair in verdicts.marks if changes_the_review(pair[0].step)], shown)


def notes(verdicts: Verdicts, shown: Flags) -> list[Finding]:
    marks = [pair for pair in verdicts.marks if not changes_the_review(pair[0].step) and pair[0].step.effect.narrative]
    for step, here in verdicts.decision.taken:
        if step.effect.narrative and not changes_the_review(step):
            mark = addition_mark(step, verdicts.evaluator, here)
            marks.append((mark, mark.qc))  # all -1, as nothing lifts a note
    return _reported(verdicts, marks, shown)
