"""The columns that a review appends, and its share of each row's reason."""

import numpy as np

from compliance.assessment.qualify import texts
from compliance.assessment.qualify.review.judging import JudgedQc
from compliance.assessment.qualify.review.marks import Mark
from compliance.assessment.qualify.review.verdicts import VERDICTS, Verdicts
from compliance.base.wording import long_date
from compliance.facts.qualify.qc.joins import one_of_each, packed
from compliance.intake.lab_events import Event
from compliance.intake.values.column import TextColumn, strings
from compliance.rules.language.evaluator import Evaluator
from compliance.rules.schemes.qc_steps import NONE, STATUSES

_UNDECIDED = "Not judged: a figure that the scheme asks for is missing."


def review_columns(verdicts: Verdicts) -> dict[str, TextColumn]:
    """With a place for each row of the table."""
    judged = verdicts.judged
    nothing = TextColumn.constant("", len(judged.batch.keys.table))
    of_qc = {
        name: texts.amounts(np.where(judgement.status == NONE, np.nan, judged.figure(name).values))
        for name, judgement in (("recovery", judged.recovery), ("rpd", judged.rpd))
    }
    of_qc["qc"] = TextColumn(judged.status.astype(np.int32), strings(STATUSES))
    review = TextColumn(verdicts.review.astype(np.int32), strings(VERDICTS))
    return {"review": texts.spread(review, verdicts.rows, nothing)} | {
        name: texts.spread(column, judged.rows, nothing) for name, column in of_qc.items()
    }


def tell_qc(judged: JudgedQc, sentences: texts.Sentences) -> None:
    evaluator = judged.evaluator
    said = [(step.reason, here) for judgement in (judged.recovery, judged.rpd) for step, here in judgement.taken]
    said += [
        (each.remark, evaluator.holds(each.step.when))
        for each in judged.steps.failures
        if each.remark and each.step.when
    ]
    for wordings, here in said:
        if wordings and len(items := np.flatnonzero(here)):
            sentences.add(judged.rows[items], *texts.worded(wordings, evaluator, items))
    sentences.add(judged.rows[judged.recovery.undecided | judged.rpd.undecided], [_UNDECIDED])


def _tell_mark(verdicts: Verdicts, mark: Mark, sentences: texts.Sentences, shown: Evaluator) -> None:
    """An addition has already given its reason to the results that it joined itself."""
    mark = mark.take((mark.qc >= 0) | (mark.origin != mark.results))
    if not len(mark.results) or not (mark.step.reason or mark.step.codes):
        return
    keys, evaluator = verdicts.judged.batch.keys, shown if mark.evaluator is verdicts.evaluator else mark.evaluator
    said, which = texts.worded(mark.step.reason, evaluator, mark.items)
    source = np.where(mark.origin == mark.results, -1, keys.analyte[verdicts.rows[mark.origin]])
    both = packed(which, source)
    distinct = [(said[which[place]], source[place]) for place in one_of_each(both).tolist()]
    whole = [text if analyte < 0 else f"From its {keys.analytes[analyte]}: {text}" for text, analyte in distinct]
    sentences.add_each(verdicts.rows[mark.results], whole, both)


def _release_in_words(event: Event) -> str:
    by, when = f" by {event.by}" if event.by else "", f" on {long_date(event.date)}" if event.date else ""
    return f"Released{by}{when}: {event.reason.rstrip('.')}."


def _tell_runs(verdicts: Verdicts, sentences: texts.Sentences) -> None:
    choice, table, rows = verdicts.choice, verdicts.judged.batch.keys.table, verdicts.rows
    sentences.add(rows[choice.reported < 0], ["Superseded: the lab marked it as not to be reported."])
    lost = np.flatnonzero(choice.superseded & (choice.reported >= 0))
    ids = texts.categories(table["sample_id"])
    winner = ids.codes[rows[choice.reported[lost]]].astype(np.int64)
    winner[winner == ids.codes[rows[lost]]] = -1
    which = packed(winner, choice.why[lost])
    said = [
        f"Superseded: {'another run' if winner[place] < 0 else ids.texts[winner[place]]} is reported instead, "
        f"because {choice.reasons[choice.why[lost[place]]]}."
        for place in one_of_each(which).tolist()
    ]
    sentences.add(rows[lost], said, which)


def tell_review(verdicts: Verdicts, sentences: texts.Sentences, shown: Evaluator) -> None:
    """`shown` words the results' own facts."""
    tell_qc(verdicts.judged, sentences)
    for mark, _ in verdicts.marks:
        _tell_mark(verdicts, mark, sentences, shown)
    released = np.flatnonzero(verdicts.released_by >= 0)
    events, which = np.unique(verdicts.released_by[released], return_inverse=True)
    sentences.add(verdicts.rows[released], [_release_in_words(verdicts.events[place]) for place in events], which)
    sentences.add(verdicts.rows[verdicts.outlasted], ["The lab's release does not cover all that keeps it back."])
    _tell_runs(verdicts, sentences)
