"""From plans to the questions that they leave open."""

from compliance.intake.ask.about_overlaps import about_overlaps
from compliance.intake.ask.questions import questions
from compliance.intake.ask.text import as_lines, as_notice, refusals

__all__ = ["about_overlaps", "as_lines", "as_notice", "questions", "refusals"]
