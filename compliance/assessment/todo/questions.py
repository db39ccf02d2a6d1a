"""The questions that a check puts to the lab, and what each answer would write."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

import numpy as np
import pandas as pd

from compliance.assessment.check.model import Assessment, Study
from compliance.assessment.todo.alike_names import AlikeNames
from compliance.assessment.todo.model import Answer, LabQuestion
from compliance.base.compare import Flags
from compliance.base.wording import counted, listed, name_key
from compliance.intake.answers import lab_lines
from compliance.intake.lab import Lab
from compliance.intake.tables import STUDY_KEYS
from compliance.rules.rulesets.actions import Job
from compliance.rules.rulesets.finding import Finding

_NOUNS = {"prep_method": "preparation method"}


def how_to_give(answer: Answer) -> list[str]:
    """For a lab that has no page to click on."""
    rows = ["; ".join(f"{field} {text}" for field, text in row.items()) for row in answer.limits]
    if rows:
        return [f"Add to the limits table: {row}" for row in rows]
    return [f"Add to the lab file: {line}" for line in lab_lines(answer.keys)]


def same_name_question(pair: AlikeNames) -> LabQuestion:
    noun = _NOUNS.get(pair.field, pair.field)
    return LabQuestion(
        id=f"same {noun}: {pair.spelling}, {pair.name}",
        topic=f"same_{pair.field}",
        text=f"Is {pair.spelling} the same {noun} as {pair.name}?",
        meanwhile="They count as two, and whatever the answer would change is undecided.",
        options=(
            Answer(f"Yes, call both {pair.name}", {"aliases": {pair.field: {pair.spelling: pair.name}}}),
            Answer("No, they are different", {"different_names": [[pair.spelling, pair.name]]}),
        ),
    )


def with_status(rows: pd.DataFrame, lab: Lab, answer: str | None) -> Flags:
    """The rows whose status has this answer in the lab file. None: it says cancelled or the like, and has no answer."""
    answers = {name_key(status): given for status, given in lab.statuses.items()}
    labels = [label for label in rows["status"].cat.categories if answers.get(name_key(label)) == answer]
    found = rows["status"].isin(labels).to_numpy()
    return found & rows["withdrawn"].to_numpy(bool) if answer is None else found


def status_questions(rows: pd.DataFrame, doubtful: Flags) -> list[LabQuestion]:
    """One for each status, however it is capitalised."""
    places = np.flatnonzero(doubtful)
    typed = rows["status"].take(places).tolist()
    groups = defaultdict(list)
    for place, status in zip(places.tolist(), typed, strict=True):
        groups[name_key(status)].append(place)
    questions = []
    for _, own in sorted(groups.items()):
        first = rows.iloc[own[0]]
        status, one = first["status"], len(own) == 1
        where = ", ".join(filter(None, (first["analyte"], f"{first['file']}, row {first['row']}")))
        text = f"{counted(len(own), 'row')} {'has' if one else 'have'} the status “{status}” "
        questions.append(
            LabQuestion(
                id=f"status: {status}",
                topic="row_status",
                text=f"{text}({where if one else f'such as {where}'}). Should such rows be left out?",
                meanwhile="They count, and whatever the answer would change is undecided.",
                options=(
                    Answer("Yes, they are not valid results", {"statuses": {status: "left_out"}}),
                    Answer("No, count them", {"statuses": {status: "used"}}),
                ),
                rows=np.array(own, np.int64),
            )
        )
    return questions


def asked_by_rules(assessment: Assessment, jobs: Sequence[Job]) -> list[LabQuestion]:
    """Undecided findings whose remedy is one thing that the lab can simply say."""
    findings: dict[str, list[Finding]] = defaultdict(list)
    for job in jobs:
        if job.status == "undecided" and job.lead.cause in _ASKERS and job.lead.finding.study is not None:
            findings[job.lead.cause] += dict.fromkeys(task.finding for task in job.tasks)
    answered = set(map(name_key, assessment.intake.lab.answered))
    found = (question for cause, own in findings.items() for question in _ASKERS[cause](assessment, own))
    return [question for question in found if name_key(question.id) not in answered]


def _by(key: str, findings: Sequence[Finding]) -> list[tuple[str, list[Finding]]]:
    groups = defaultdict(list)
    for finding in findings:
        groups[finding.subject.get(key, "")].append(finding)
    return sorted(groups.items(), key=lambda pair: pair[0].casefold())


def _studies(assessment: Assessment, findings: Sequence[Finding]) -> list[Study]:
    return [assessment.studies[place] for place in sorted({f.study for f in findings if f.study is not None})]


def _names(study: Study) -> dict[str, str]:
    return {key: getattr(study, key) for key in STUDY_KEYS if getattr(study, key)}


def _has_mdl(assessment: Assessment, findings: Sequence[Finding]) -> Iterator[LabQuestion]:
    for analyte, own in _by("analyte", findings):
        names = [_names(study) for study in _studies(assessment, own)]
        yield LabQuestion(
            id=f"has an MDL: {analyte}",
            topic="has_mdl",
            text=f"Does {analyte} have an MDL?",
            meanwhile="It has no spike and no limits, so it is not judged.",
            options=(
                Answer("Yes, judge it", {}, limits=tuple(row | {"basis": "spiked"} for row in names)),
                Answer("No, it is exempt", {}, limits=tuple(row | {"basis": "exempt"} for row in names)),
            ),
            findings=own,
        )


def _still_run(assessment: Assessment, findings: Sequence[Finding]) -> Iterator[LabQuestion]:
    """A method that is idle as a whole is one question. Otherwise each analyte is."""
    for method, own in _by("method", findings):
        whole = method and len(_studies(assessment, own)) == sum(s.method == method for s in assessment.studies)
        for analyte, these in [("", own)] if whole else _by("analyte", own):
            names = [{"method": method}] if whole else [_names(study) for study in _studies(assessment, these)]
            what = " by ".join(filter(None, (analyte, method)))
            events = [{"kind": "method_retired", "date": assessment.as_of.isoformat(), **each} for each in names]
            yield LabQuestion(
                id=f"still run: {what}",
                topic="still_run",
                text=f"Do you still run {what}? The export has no recent result for it.",
                meanwhile="Its minimums and its annual verification are not judged.",
                options=(
                    Answer("Yes, we still run it", {"answered": {f"still run: {what}": "yes"}}),
                    Answer("No, it is retired", {"events": events}),
                ),
                findings=these,
            )


def _true_nondetects(assessment: Assessment, findings: Sequence[Finding]) -> Iterator[LabQuestion]:
    for method, own in _by("method", findings):
        if method:
            yield LabQuestion(
                id=f"true non-detects: {method}",
                topic="true_nondetects",
                text=f"Blanks of {method} are written as “less than” a limit. Did they all give no signal at all?",
                meanwhile="They are read as non-detects, but may hide the number that sets the MDL.",
                options=(
                    Answer("Yes, they are true non-detects", {"true_nondetects": [method]}),
                    Answer("No, some had a number", {"answered": {f"true non-detects: {method}": "no"}}),
                ),
                findings=own,
            )


def _gross_failures(assessment: Assessment, findings: Sequence[Finding]) -> Iterator[LabQuestion]:
    for reason in assessment.exclusion_reasons:
        rows = assessment.rows.take(reason.rows)
        studies = set(rows["study"].tolist())
        if reason.kind == "unclassed" and (own := [finding for finding in findings if finding.study in studies]):
            analytes = listed(sorted(set(rows["analyte"]), key=str.casefold), most=3)
            yield LabQuestion(
                id=f"gross failure: {reason.text}",
                topic="gross_failure",
                text=f"Was “{reason.text}” a gross failure? It is the reason for excluding "
                f"{counted(len(rows), 'result')} of {analytes}.",
                meanwhile="Those results stay in.",
                options=(
                    Answer("Yes, a gross failure", {"exclusion_reasons": {reason.text: "gross_failure"}}),
                    Answer("No, it was not", {"exclusion_reasons": {reason.text: "not_a_failure"}}),
                ),
                findings=own,
                rows=reason.rows,
            )


# By the cause that a remedy names.
_ASKERS: dict[str, Callable[[Assessment, Sequence[Finding]], Iterator[LabQuestion]]] = {
    "has-mdl": _has_mdl,
    "dormant": _still_run,
    "true-nondetects": _true_nondetects,
    "exclusion-class": _gross_failures,
}
