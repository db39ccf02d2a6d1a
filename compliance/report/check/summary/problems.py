"""Fits the problems to report.pdf: each with its first findings in front, and the rest of them further on."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from compliance.report.formats.causes import lines
from compliance.report.screens.problems import MethodLine, ProblemLine, QuestionLine, Seen, StepLine

MOST_SEEN = 40  # findings printed for one problem
_IN_FRONT = 10  # this many problems fit on the first two pages, whatever findings must give way
_TWO_PAGES = 1300  # points, less what is lost where a page breaks
_LINE = 11  # points
_MOST_STEPS = 10
_FIRST_FEW = 8  # of each section


@dataclass(frozen=True)
class Printed:
    line: ProblemLine
    steps: list[StepLine]
    beneath: list[Seen]
    later: list[Seen]

    @property
    def steps_left_out(self) -> int:
        return len(self.line.steps) - len(self.steps)

    @property
    def seen_left_out(self) -> int:
        return len(self.line.seen) + self.line.more_seen - len(self.beneath) - len(self.later)


def height_above(questions: Sequence[QuestionLine], verdicts: int, methods: Sequence[MethodLine]) -> float:
    """Of what stands before the problems, in points. These figures follow check.css."""
    asked = sum(5 + _LINE * (lines(each.text, 115) + lines(each.meanwhile + each.about, 110) + 1) for each in questions)
    rows = sum(4 + _LINE * max(lines(each.method, 32), lines(each.due, 44)) for each in methods)
    return 140 + (45 + asked if questions else 0) + 46 * verdicts + rows


def printed(problems: Sequence[ProblemLine], above: float, room: int, later_room: int) -> list[Printed]:
    """In about `room` lines, and `later_room` more for the findings that do not fit beneath their problem."""
    front = problems[:_IN_FRONT]
    space = _TWO_PAGES - above - 28 * len({line.section for line in front})
    most = next((most for most in (8, 5, 3, 2, 1) if sum(_height(line, most) for line in front) <= space), 0)
    chosen, left = [], float(room * _LINE)
    for line in _in_turn(problems):
        if (left := left - _height(line, most)) < 0:
            break
        chosen.append(line)
    chosen.sort(key=lambda line: line.number)
    more = next(
        (more for more in (MOST_SEEN, 12, 4, 1) if sum(_later(line, most, more) for line in chosen) <= later_room), 0
    )
    return [Printed(line, line.steps[:_MOST_STEPS], line.seen[:most], line.seen[most : most + more]) for line in chosen]


def _in_turn(problems: Sequence[ProblemLine]) -> list[ProblemLine]:
    """The first few of each section come before the rest, so that a long section cannot crowd out another."""
    earlier: Counter[str] = Counter()
    turns = {}
    for line in problems:
        turns[line.number] = min(earlier[line.section], _FIRST_FEW)
        earlier[line.section] += 1
    return sorted(problems, key=lambda line: turns[line.number])


def _height(line: ProblemLine, most_seen: int) -> float:
    seen = (sum(map(_seen_lines, line.seen[:most_seen])) + bool(line.seen[most_seen:])) * 9.2
    if line.section == "input":
        return 5 + 10 * lines(line.title + "".join(step.text for step in line.steps[:_MOST_STEPS]), 104) + seen
    about = lines(line.also_covers, 112) * 9.8 if line.also_covers else 0
    steps = sum(lines(step.text + step.covers, 104) for step in line.steps[:_MOST_STEPS]) * 10.5
    return 10 + lines(line.title + "; ".join(line.citations[:3]), 98) * _LINE + about + steps + seen


def _later(line: ProblemLine, shown: int, more: int) -> int:
    later = line.seen[shown : shown + more]
    return 3 + sum(map(_seen_lines, later)) if later else 0


def _seen_lines(seen: Seen) -> int:
    return lines(seen.who + seen.message + seen.source_rows, 122)
