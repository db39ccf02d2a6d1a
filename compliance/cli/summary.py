"""Verdicts and actions, as the terminal shows them."""

from collections.abc import Sequence

from compliance.assessment.check.needs import NeedLine
from compliance.base.wording import counted
from compliance.cli.terminal import say
from compliance.intake.answers import lab_lines
from compliance.intake.describe import describe
from compliance.intake.plan import ReadPlan
from compliance.rules.rulesets.actions import Action
from compliance.rules.rulesets.finding import Verdict
from compliance.rules.rulesets.labels import PART_WORDS, STATUS_WORDS, reach, tally, verdict_words

ACTIONS_SHOWN = 10
TABLES_SHOWN = 4
_TELLING_TOPICS = ("Cells", "Analyte", "Result", "Sample type", "Spik", "Non-detects", "Not read")
_STYLES = {"fail": "bold red", "undecided": "bold magenta", "due": "bold yellow", "pass": "bold green"}


def say_verdicts(verdicts: Sequence[Verdict]) -> None:
    for verdict in verdicts:
        words = verdict_words(verdict).upper()
        say(f"{verdict.ruleset.title}: {words} ({tally(verdict)})", _STYLES.get(verdict.status, ""))


def say_actions(actions: Sequence[Action], needs: Sequence[NeedLine] | None = None) -> None:
    """With `needs`, what is undecided is listed apart, as those lines."""
    parts = ("must_do", "still_needs") if needs is None else ("must_do",)
    required = [action for action in actions if action.part in parts]
    if required:
        say()
        say("To do" if needs is None else PART_WORDS["must_do"], "bold")
    for action in required[:ACTIONS_SHOWN]:
        say(f"{STATUS_WORDS[action.status]}: {reach(action)}".rstrip(": "), _STYLES.get(action.status, "bold"), 2)
        say(action.text, indent=4)
    _say_needs(needs or ())
    rest = len(required[ACTIONS_SHOWN:]) + len((needs or ())[ACTIONS_SHOWN:])
    advice = sum(action.part == "advice" for action in actions)
    more = [counted(rest, "more action")] * bool(rest) + [counted(advice, "advisory point")] * bool(advice)
    if more:
        say(f"The report also has {' and '.join(more)}.")


def _say_needs(needs: Sequence[NeedLine]) -> None:
    if needs:
        say()
        say(PART_WORDS["still_needs"], "bold")
    for need in needs[:ACTIONS_SHOWN]:
        say(f"{need.where}: {need.reach}".rstrip(": "), _STYLES["undecided"], 2)
        say(need.text, indent=4)
        if need.question and need.question.best:
            say(f"The best guess is “{need.question.best.label}”. To give it, add to the lab file:", "dim", 4)
            for line in lab_lines(need.question.best.keys):
                say(line, indent=6)


def say_tables(plans: Sequence[ReadPlan]) -> None:
    """A line for each table: what was taken for the fields that decide an MDL."""
    for plan in plans[:TABLES_SHOWN]:
        lines = [line for line in describe(plan) if line.topic.startswith(_TELLING_TOPICS)]
        say(f"{plan.name}: {'; '.join(f'{line.topic.lower()} {line.text}' for line in lines)}", "dim")
    if plans:
        more = f"It read {counted(len(plans) - TABLES_SHOWN, 'more table')}. " if plans[TABLES_SHOWN:] else ""
        say(f"{more}The report, and `compliance inspect`, show the whole reading.", "dim")
