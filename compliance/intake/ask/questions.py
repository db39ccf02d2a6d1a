"""All of a run's questions, each asked once."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import cast

from compliance.base.wording import listed
from compliance.intake.answers import merged, set_skipped
from compliance.intake.ask.about_columns import about_columns
from compliance.intake.ask.about_rows import about_rows, about_use
from compliance.intake.ask.about_values import about_values
from compliance.intake.ask.asking import short_name
from compliance.intake.plan import LabKeys, Option, Question, ReadPlan

_SKIP = "Do not read it"
_ASKED_SINGLY = 3  # tables of one layout, which may well be a file of spikes and a file of blanks
_URGENCY = ("stops", "left_out", "unsure", "assumed")


def _of(plan: ReadPlan, plans: list[ReadPlan]) -> Iterator[Question]:
    if plan.use.needs_answer:
        yield about_use(plan, plans)
    elif plan.use.value == "read":
        skip = Option(_SKIP, set_skipped(plan, True))
        for asked in (*about_columns(plan), *about_rows(plan), *about_values(plan)):
            unplaceable = asked.topic in ("missing_type", "missing_column", "tied_column") and len(plans) > 1
            yield replace(asked, options=(*asked.options, skip)) if unplaceable else asked


def _subject(asked: Question, alike: int) -> tuple[str, ...]:
    """Questions with the same subject take one answer. `alike` counts the tables that have this one's layout."""
    if asked.topic in ("zero", "empty", "sample_words"):
        return asked.topic, repr(asked.best and asked.best.label)
    if asked.topic == "repeat":
        return asked.topic, asked.tables[0].partition(", ")[0], asked.options[0].label
    if asked.topic in ("missing_type", "whole_type", "date_order") and asked.best:
        return asked.topic, asked.doubt, repr(asked.best.keys)
    if asked.topic == "missing_type" and alike > _ASKED_SINGLY:
        return asked.topic, asked.doubt, repr(asked.options[0].keys)
    return asked.topic, repr([option.keys for option in asked.options if option.label != _SKIP] or asked.id)


def _together(keys: list[LabKeys]) -> LabKeys:
    entries: dict[str, LabKeys] = {}
    for each in keys:
        for entry, own in cast(dict[str, LabKeys], each["files"]).items():
            entries[entry] = merged(entries.get(entry, {}), own)
    return {"files": entries}


def _as_one(same: list[Question], plans: list[ReadPlan]) -> Question:
    first, tables = same[0], tuple(name for each in same for name in each.tables)
    if len(same) == 1:
        return first
    options = []
    for option in first.options:
        keys = [other.keys for each in same for other in each.options if other.label == option.label]
        if option.label != _SKIP or len(set(tables)) < len(plans):
            options.append(Option(option.label, _together(keys), option.best))
    others = f" The same holds for {listed([short_name(name, tables[0]) for name in tables[1:]], 3)}."
    return replace(
        first,
        tables=tables,
        text=first.text + others,
        asked=first.asked + others,
        rows=sum(each.rows for each in same),
        options=tuple(options),
    )


def questions(plans: list[ReadPlan]) -> list[Question]:
    """Those that stop a run come first."""
    by_subject: dict[tuple[str, ...], list[Question]] = {}
    layouts = Counter(plan.entries.part for plan in plans)
    for plan in plans:
        for asked in _of(plan, plans):
            by_subject.setdefault(_subject(asked, layouts[plan.entries.part]), []).append(asked)
    found = [_as_one(same, plans) for same in by_subject.values()]
    return sorted(found, key=lambda asked: _URGENCY.index(asked.doubt))
