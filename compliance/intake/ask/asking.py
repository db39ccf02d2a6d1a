"""The wording of one question."""

import hashlib
import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from compliance.intake.answers import without_forgotten
from compliance.intake.notices import sentences
from compliance.intake.plan import Choice, Option, Question, ReadPlan

STOPPED = "Nothing can be read until this is answered."


def short_name(name: str, beside: str) -> str:
    """A table's name, without its file's where the other table is in the same file."""
    file, comma, rest = re.sub(r", (?=(sheet|table) )", "\0", name, count=1).partition("\0")
    return rest if comma and beside.startswith(f"{file}, ") else name


def question(topic: str, plan: ReadPlan, choice: Choice[Any], options: Iterable[Option], **details: str) -> Question:
    wording, evidence = sentences("questions")[topic], choice.evidence
    place = ", ".join(filter(None, (plan.name, evidence.place)))
    said = {"name": plan.name, "place": place, "source": short_name(evidence.source, plan.name)} | details
    identity = hashlib.sha256(
        "\x1f".join([plan.name, *(text for name, text in details.items() if name != "cells")]).encode()
    ).hexdigest()[:8]
    opening, _, rest = wording["text"].partition(": ")
    where, asked = (opening, rest) if opening in ("{name}", "{place}") else ("", wording["text"])
    asked = asked.format(**said)
    options = [replace(option, keys=without_forgotten(option.keys)) for option in options]
    return Question(
        f"{topic}-{identity}",
        topic,
        (plan.name,),
        wording["text"].format(**said),
        STOPPED if choice.doubt == "stops" else wording["meanwhile"].format(**said),
        choice.doubt,
        evidence.cells,
        evidence.rows,
        tuple(sorted(options, key=lambda option: not option.best)),
        where.format(**said),
        asked[:1].upper() + asked[1:] if where else asked,
    )
