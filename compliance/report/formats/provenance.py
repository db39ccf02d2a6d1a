"""How a report was made, in words."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from compliance.intake.answers import lab_lines
from compliance.intake.describe import describe
from compliance.intake.plan import Question, ReadPlan
from compliance.intake.tables import Source
from compliance.report.formats.words import clipped
from compliance.rules.loading.parameters import Value, as_text
from compliance.rules.loading.standard import Standard

_FIELD_WORDS = {
    "prep_method": "Preparation method",
    "prep_batch": "Preparation batch",
    "prep_date": "Preparation date",
    "batch": "Analysis batch",
    "sample_id": "Sample ID",
    "spike_level": "Spiking level",
    "detected": "Detection flag",
    "id_ok": "Identification met",
    "mdl": "MDL",
    "mdl_s": "MDL from spikes",
    "loq": "LOQ",
    "low_cal": "Lowest standard",
    "single_point_cal": "Single-point calibration",
    "recovery_low": "Lower recovery limit",
    "recovery_high": "Upper recovery limit",
    "reports_below_loq": "Reports below the LOQ",
    "info_rich": "Information-rich",
}


@dataclass
class ColumnReading:
    """Files whose columns were read alike."""

    columns: list[tuple[str, str]]  # what it holds, and how it was read
    ignored: list[str]
    files: list[str] = field(default_factory=list)


def how_read(source: Source, plans: Sequence[ReadPlan]) -> list[tuple[str, str]]:
    """Each topic, and what was taken for it. Evidence from a stored report has no plans, and gives its columns."""
    plan = next((plan for plan in plans if plan.name == source.name and plan.use.value == "read"), None)
    if plan is None:
        return [(_field_words(name), how) for name, how in source.columns.items()]
    return [(line.topic, f"{line.text} · {line.by}" if line.by else line.text) for line in describe(plan)]


def not_read(plans: Sequence[ReadPlan]) -> list[tuple[str, tuple[str, str]]]:
    """Each table that was passed over, with why."""
    unread = (plan for plan in plans if plan.use.value != "read")
    return [(plan.name, (line.topic, line.text)) for plan in unread for line in describe(plan)]


def column_readings(sources: Iterable[Source], plans: Sequence[ReadPlan] = ()) -> list[ColumnReading]:
    alike: dict[object, ColumnReading] = {}
    read = [(source.name, how_read(source, plans), source.ignored) for source in sources if source.columns]
    for name, lines, ignored in (*read, *((name, [line], ()) for name, line in not_read(plans))):
        columns = [(topic, clipped(how, 200)) for topic, how in lines]
        reading = ColumnReading(columns, [clipped(header, 40) for header in ignored])
        alike.setdefault((tuple(columns), ignored), reading).files.append(clipped(name, 80))
    return list(alike.values())


def confirming(question: Question | None) -> str:
    """The lab-file lines that would settle a question with its best guess."""
    return "\n".join(lab_lines(question.best.keys)) if question and question.best else ""


def _field_words(name: str) -> str:
    return _FIELD_WORDS.get(name) or name.replace("_", " ").capitalize()


def ruleset_digests(rulesets: Iterable[Standard]) -> list[tuple[str, str]]:
    return list(dict.fromkeys(pair for ruleset in rulesets for pair in ruleset.digests.items()))


def setting_value(value: Value) -> str:
    return ("yes" if value else "no") if isinstance(value, bool) else clipped(as_text(value), 200) or "none"
