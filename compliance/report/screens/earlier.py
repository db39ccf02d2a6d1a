"""Shows a report that release 1.1.0 kept. It had a numbered list of actions, and no problems."""

from dataclasses import dataclass, replace

from compliance.assessment.todo.model import Section
from compliance.report.screens.answers import Answer
from compliance.report.screens.overview import Overview
from compliance.report.screens.parts import Badge
from compliance.report.screens.problems import ProblemLine, QuestionLine
from compliance.rules.rulesets.actions import Part


@dataclass(frozen=True)
class _ActionLine:
    number: int | None  # a question on how a file was read has none
    part: Part
    badge: Badge
    text: str
    reach: str
    when: str
    citations: list[str]
    answers: list[Answer]


@dataclass(frozen=True)
class EarlierOverview:
    actions: list[_ActionLine]


def with_actions(overview: Overview, earlier: EarlierOverview) -> Overview:
    """Each action becomes a problem under its own number, which is the one in that report's PDF."""
    return replace(
        overview,
        questions=[QuestionLine(line.text, "", "", [], True) for line in earlier.actions if line.number is None],
        problems=[
            ProblemLine(
                line.number, _section(line), line.badge, line.text, line.reach, line.when, line.citations, line.answers
            )
            for line in earlier.actions
            if line.number is not None
        ],
    )


def _section(line: _ActionLine) -> Section:
    if line.part != "must_do":
        return "advice" if line.part == "advice" else "input"
    return "now" if line.badge.shape == "fail" else "deadline"
