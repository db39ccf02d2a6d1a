"""deadlines.ics: the deadlines that are still ahead, for a calendar program (RFC 5545)."""

import hashlib
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path

from compliance.assessment.check.model import Assessment
from compliance.assessment.todo.methods import yearly_deadlines
from compliance.base.wording import counted, listed
from compliance.report.check.summary.pointers import Pointers
from compliance.report.screens.plan import Spikes, bench_plan

_LINE_BYTES = 74  # and a space, where a line is continued
_WARNING_DAYS = 21


@dataclass(frozen=True)
class Deadline:
    day: date
    key: str  # the same in next month's file, so that importing that updates the entry
    title: str
    details: str


def write_calendar(assessment: Assessment, path: Path) -> None:
    lab = assessment.intake.lab.name
    lines = ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//lab-compliance//deadlines//EN"]
    for deadline in deadlines(assessment):
        uid = hashlib.sha256(f"{lab}|{deadline.key}|{deadline.day}".encode(errors="replace")).hexdigest()[:32]
        lines += [
            "BEGIN:VEVENT",
            f"UID:{uid}@lab-compliance",
            f"DTSTAMP:{assessment.as_of:%Y%m%d}T000000Z",
            f"DTSTART;VALUE=DATE:{deadline.day:%Y%m%d}",
            f"DTEND;VALUE=DATE:{deadline.day + timedelta(1):%Y%m%d}",
            f"SUMMARY:{_escaped(deadline.title)}",
            f"DESCRIPTION:{_escaped(deadline.details)}",
            "TRANSP:TRANSPARENT",
            "BEGIN:VALARM",
            "ACTION:DISPLAY",
            f"DESCRIPTION:{_escaped(deadline.title)}",
            f"TRIGGER:-P{_WARNING_DAYS}D",
            "END:VALARM",
            "END:VEVENT",
        ]
    path.write_bytes(b"".join(map(_folded, [*lines, "END:VCALENDAR"])))


def deadlines(assessment: Assessment) -> list[Deadline]:
    found = [*_of_the_plan(assessment), *_of_problems(assessment), *_yearly(assessment)]
    ahead = {(each.key, each.day): each for each in found if each.day >= assessment.as_of}
    return sorted(ahead.values(), key=lambda each: (each.day, each.title))


def _of_the_plan(assessment: Assessment) -> Iterator[Deadline]:
    plan = bench_plan(assessment)
    for each in plan.instruments:
        for day in sorted({line.deadline for line in each.lines if line.left and line.deadline}):
            own = [line for line in each.lines if line.left and line.deadline == day]
            title = f"Quarterly MDL spikes due on {each.instrument}" if each.instrument else "Quarterly MDL spikes due"
            yield Deadline(day, f"quarter {each.instrument}", title, "\n".join(map(_spikes, own)))
    short: dict[tuple[date, str], list[Spikes]] = {}
    for line in plan.to_seven:
        if line.extra and line.deadline:
            short.setdefault((line.deadline, line.method), []).append(line)
    for (day, method), own in short.items():
        title = f"More MDL spikes needed for the annual verification of {method}"
        yield Deadline(day, f"spikes {method}", title, "\n".join(f"{_spikes(line)} {line.note}" for line in own))


def _spikes(line: Spikes) -> str:
    method = ", ".join(filter(None, (line.method, line.matrix)))
    return f"{method}: {counted(line.left, 'spike')} at {line.level}, for {listed(line.analytes, 12)}."


def _of_problems(assessment: Assessment) -> Iterator[Deadline]:
    """Not the quarterly spikes, which the plan gives, nor the reminders of yearly duties."""
    pointers = Pointers(assessment)
    for problem in assessment.problems:
        for step in problem.steps:
            if step.due_date and step.status != "upcoming" and any(rule.scope != "quarter" for rule in step.rules):
                covers = pointers.covers(step.findings, 3)
                key = f"{step.rules[0].id} {step.cause} {covers}"
                yield Deadline(step.due_date, key, f"{step.text} ({covers})", problem.title)


def _yearly(assessment: Assessment) -> Iterator[Deadline]:
    """These are given however far off they are."""
    for method, day, what in yearly_deadlines(assessment):
        yield Deadline(day, f"{what} {method}", f"{what} due for {method}" if method else f"{what} due", "")


def _escaped(text: str) -> str:
    marked = re.sub(r"[\\;,]", r"\\\g<0>", text)
    return re.sub(r"[\x00-\x1f\x7f]", " ", re.sub(r"\r\n?|\n", r"\\n", marked))


def _folded(line: str) -> bytes:
    """A line is broken between letters, never inside one."""
    pieces = [b""]
    for letter in (letter.encode(errors="replace") for letter in line):
        if len(pieces[-1]) + len(letter) > _LINE_BYTES:
            pieces.append(b"")
        pieces[-1] += letter
    return b"\r\n ".join(pieces) + b"\r\n"
