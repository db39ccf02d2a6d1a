"""The sheets that say what to do: questions, methods, problems with their steps, and the bench plan."""

from collections.abc import Sequence

from compliance.assessment.check.figure_names import limit_name
from compliance.assessment.check.model import Assessment
from compliance.assessment.check.needs import KIND_WORDS, still_needs
from compliance.assessment.todo.model import SECTION_WORDS, PlanLine, SpikesToSeven
from compliance.assessment.todo.questions import how_to_give
from compliance.base.wording import listed, unit_sign
from compliance.report.check.workbook.result_sheets import LEVELS, STATUS_TINTS
from compliance.report.formats.provenance import confirming
from compliance.report.formats.workbook.cells import WorksheetColumn
from compliance.report.formats.workbook.xlsx import Worksheet
from compliance.rules.rulesets.actions import analytes_by_method
from compliance.rules.rulesets.labels import VERDICT_WORDS, names_reached, reach, status_words

_ANALYTES_LISTED = 30
_VERDICT_TINTS = {words: status for status, words in VERDICT_WORDS.items()}


def questions(assessment: Assessment) -> Worksheet:
    asked = [(question, answer) for question in assessment.questions for answer in question.options]
    columns = [
        WorksheetColumn("Question", [question.text for question, _ in asked], 60),
        WorksheetColumn("For", [names_reached(analytes_by_method(question.findings), 2) for question, _ in asked], 30),
        WorksheetColumn("Until you answer", [question.meanwhile for question, _ in asked], 40),
        WorksheetColumn("Answer", [answer.label for _, answer in asked], 30),
        WorksheetColumn("How to give it", ["\n".join(how_to_give(answer)) for _, answer in asked], 60),
    ]
    return Worksheet("Questions", "What only the lab can say, with a row for each answer. Answer these first.", columns)


def methods(assessment: Assessment) -> Worksheet:
    rows = assessment.by_method
    columns = [
        WorksheetColumn("Method", [row.method or "Not named" for row in rows]),
        WorksheetColumn("Status", [VERDICT_WORDS[row.status] for row in rows], tints=_VERDICT_TINTS),
        *(
            WorksheetColumn(ruleset.short_title, [VERDICT_WORDS[row.standards[ruleset.id]] for row in rows])
            for ruleset in (verdict.ruleset for verdict in assessment.verdicts)
        ),
        WorksheetColumn("Analytes", [row.studies for row in rows]),
        WorksheetColumn("Problems", [", ".join(map(str, row.problems)) for row in rows], 24),
        WorksheetColumn("Open questions", [len(row.questions) for row in rows]),
        WorksheetColumn("Next deadline", [row.next_deadline for row in rows]),
        WorksheetColumn("What is due", [row.next_due for row in rows]),
    ]
    return Worksheet("Methods", "Whether each method is ready, with the numbers of its problems.", columns, 1)


def actions(assessment: Assessment) -> Worksheet:
    problems = [problem for problem in assessment.problems for _ in problem.steps]
    steps = [step for problem in assessment.problems for step in problem.steps]
    reached = [step.analytes for step in steps]
    names = [list(dict.fromkeys(name for names in by_method.values() for name in names)) for by_method in reached]
    columns = [
        WorksheetColumn("Action", [problem.number for problem in problems]),
        WorksheetColumn("Status", [status_words(step.status, step.level) for step in steps], tints=STATUS_TINTS),
        WorksheetColumn("Level", [LEVELS[step.level] for step in steps]),
        WorksheetColumn("Deadline", [step.due_date for step in steps]),
        WorksheetColumn("Problem", [problem.title for problem in problems], 50),
        WorksheetColumn("What to do", [step.text for step in steps], 70),
        WorksheetColumn("Methods", [listed(list(filter(None, methods)), _ANALYTES_LISTED) for methods in reached], 22),
        WorksheetColumn("Number of analytes", [sum(map(len, by_method.values())) for by_method in reached]),
        WorksheetColumn("Analytes", [listed(analytes, _ANALYTES_LISTED) for analytes in names], 60),
        WorksheetColumn("Citations", ["; ".join(step.citations) for step in steps], 28),
        WorksheetColumn("Part", [SECTION_WORDS[problem.section] for problem in problems]),
    ]
    holds = "Each problem's steps, under its number. For its findings, filter Findings by that number."
    return Worksheet("Actions", holds, columns)


def needs(assessment: Assessment) -> Worksheet:
    wanted = [need for need in still_needs(assessment) if need.number or need.question]
    columns = [
        WorksheetColumn("Where", [KIND_WORDS[need.kind] for need in wanted]),
        WorksheetColumn("What to give", [need.text for need in wanted], 90),
        WorksheetColumn("For", [reach(need.action) if need.action else "" for need in wanted], 40),
        WorksheetColumn("Action", [need.number for need in wanted]),
        WorksheetColumn(
            "Lab-file lines for the best guess", [confirming(n.question) for n in wanted], 60, optional=True
        ),
    ]
    return Worksheet("Still needed", "What this check still needs. These are gaps in the input, not faults.", columns)


def _spikes(lines: Sequence[PlanLine] | Sequence[SpikesToSeven]) -> list[WorksheetColumn]:
    names = ("method", "matrix", "prep_method")
    return [
        *(WorksheetColumn(limit_name(key), [getattr(line, key) for line in lines]) for key in names),
        WorksheetColumn("Spiking level", [line.spike_level for line in lines]),
        WorksheetColumn("Units", [unit_sign(line.units) for line in lines]),
        WorksheetColumn("Analytes", [listed(line.analytes) for line in lines], 60),
        WorksheetColumn("Needed", [line.needed for line in lines]),
        WorksheetColumn("Done", [line.done for line in lines]),
        WorksheetColumn("Left", [line.left for line in lines]),
        WorksheetColumn("Deadline", [line.due_date for line in lines]),
    ]


def plan(assessment: Assessment) -> Worksheet:
    lines = assessment.plan
    columns = [
        WorksheetColumn("Quarter", [line.quarter for line in lines]),
        WorksheetColumn("Instrument", [line.instrument or "Each instrument" for line in lines]),
        *_spikes(lines),
    ]
    holds = "The spikes for this quarter and the next, in separate batches, on each instrument that runs samples."
    return Worksheet("Bench plan", holds, columns, 2)


def to_seven(assessment: Assessment) -> Worksheet:
    lines = assessment.to_seven
    columns = [
        *_spikes(lines),
        WorksheetColumn("In the bench plan by then", [line.planned for line in lines]),
        WorksheetColumn("To run as well", [line.extra for line in lines]),
    ]
    holds = "Analytes that are short of spikes for their initial study, or will be at their annual verification."
    return Worksheet("To reach seven", holds, columns)
