"""Questions, verdicts and problems, as the terminal shows them."""

from collections.abc import Sequence

from compliance.assessment.check.needs import NeedLine
from compliance.assessment.todo.model import SECTION_WORDS, LabQuestion, MethodStatus, Problem
from compliance.assessment.todo.questions import how_to_give
from compliance.base.wording import counted, listed, long_date
from compliance.cli.terminal import say
from compliance.intake.answers import lab_lines
from compliance.intake.describe import describe
from compliance.intake.plan import Question, ReadPlan
from compliance.rules.rulesets.actions import Action
from compliance.rules.rulesets.finding import Verdict
from compliance.rules.rulesets.labels import STATUS_WORDS, VERDICT_WORDS, reach, status_words, tally, verdict_words

ACTIONS_SHOWN = 10
STEPS_SHOWN = 4
METHODS_SHOWN = 20
TABLES_SHOWN = 4
_TELLING_TOPICS = ("Cells", "Analyte", "Result", "Sample type", "Spik", "Non-detects", "Not read")
_STYLES = {"fail": "bold red", "undecided": "bold magenta", "due": "bold yellow", "pass": "bold green"}


def say_verdicts(verdicts: Sequence[Verdict]) -> None:
    for verdict in verdicts:
        words = verdict_words(verdict).upper()
        say(f"{verdict.ruleset.title}: {words} ({tally(verdict)})", _STYLES.get(verdict.status, ""))


def say_actions(actions: Sequence[Action]) -> None:
    required = [action for action in actions if action.part != "advice"]
    if required:
        say()
        say("To do", "bold")
    for action in required[:ACTIONS_SHOWN]:
        say(f"{STATUS_WORDS[action.status]}: {reach(action)}".rstrip(": "), _STYLES.get(action.status, "bold"), 2)
        say(action.text, indent=4)
    _say_the_rest(len(required[ACTIONS_SHOWN:]), "more action", len(actions) - len(required))


def _say_the_rest(more: int, noun: str, advice: int) -> None:
    counts = ((more, noun, ""), (advice, "point of advice", "points of advice"))
    if rest := [counted(*each) for each in counts if each[0]]:
        say(f"The report also has {' and '.join(rest)}.")


def say_questions(reading: Sequence[Question], questions: Sequence[LabQuestion]) -> None:
    """Those on how a file was read come first, since their answers can change the rest."""
    if not (reading or questions):
        return
    say("Questions to answer first", "bold")
    for asked in reading[:ACTIONS_SHOWN]:
        say(asked.text, _STYLES["undecided"], 2)
        if asked.meanwhile:
            say(f"Until you answer: {asked.meanwhile}", indent=4)
        if asked.best:
            say(f"The best guess is “{asked.best.label}”. To give it, add to the lab file:", "dim", 4)
            for line in lab_lines(asked.best.keys):
                say(line, indent=6)
    for question in questions[:ACTIONS_SHOWN]:
        say(question.text, _STYLES["undecided"], 2)
        for answer in question.options:
            say(f"{answer.label}. {' '.join(how_to_give(answer))}", indent=4)
    _say_the_rest(len(reading[ACTIONS_SHOWN:]) + len(questions[ACTIONS_SHOWN:]), "more question", 0)
    say()


def say_methods(methods: Sequence[MethodStatus]) -> None:
    say()
    say("By method", "bold")
    for row in methods[:METHODS_SHOWN]:
        parts = [VERDICT_WORDS[row.status]]
        if row.problems:
            parts.append(f"problem{'s' if row.problems[1:] else ''} {listed(list(map(str, row.problems)), most=8)}")
        if row.questions:
            parts.append(counted(len(row.questions), "question"))
        if row.next_deadline:
            parts.append(f"next deadline {long_date(row.next_deadline)} ({row.next_due.lower()})")
        say(f"{row.method or 'No method named'}: {'; '.join(parts)}", indent=2)
    _say_the_rest(len(methods[METHODS_SHOWN:]), "more method", 0)


def say_problems(problems: Sequence[Problem], needs: Sequence[NeedLine]) -> None:
    """The first few of each part, so that a long run of one kind cannot hide another."""
    left_out = len(needs[ACTIONS_SHOWN:])
    for section in ("deadline", "now", "past"):
        own = [problem for problem in problems if problem.section == section]
        if own:
            say()
            say(SECTION_WORDS[section], "bold")
        for problem in own[:ACTIONS_SHOWN]:
            status = status_words(problem.status, problem.level)
            say(f"{problem.number}. {status}: {problem.title}", _STYLES.get(problem.status, "bold"), 2)
            for step in problem.steps[:STEPS_SHOWN]:
                whose = f"{reach(step)}: " if step.analytes != problem.analytes else ""
                say(f"{whose}{step.text}", indent=5)
            if more := problem.steps[STEPS_SHOWN:]:
                say(f"... and {counted(len(more), 'more step')}.", "dim", 5)
        left_out += len(own[ACTIONS_SHOWN:])
    if needs:
        say()
        say(SECTION_WORDS["input"], "bold")
    for need in needs[:ACTIONS_SHOWN]:
        heading = f"{', '.join(map(str, need.numbers))}. {need.where}: {need.reach}"
        say(heading.rstrip(": "), _STYLES["undecided"], 2)
        say(need.text, indent=5)
    _say_the_rest(left_out, "more problem", sum(problem.section == "advice" for problem in problems))


def say_tables(plans: Sequence[ReadPlan]) -> None:
    """A line for each table: what was taken for the fields that decide an MDL."""
    for plan in plans[:TABLES_SHOWN]:
        lines = [line for line in describe(plan) if line.topic.startswith(_TELLING_TOPICS)]
        say(f"{plan.name}: {'; '.join(f'{line.topic.lower()} {line.text}' for line in lines)}", "dim")
    if plans:
        more = f"It read {counted(len(plans) - TABLES_SHOWN, 'more table')}. " if plans[TABLES_SHOWN:] else ""
        say(f"{more}The report, and `compliance inspect`, show the whole reading.", "dim")
