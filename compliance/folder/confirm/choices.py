"""The choices that can be changed for a table, with what each is now."""

from dataclasses import dataclass
from typing import get_args

from compliance.folder.forms import Options
from compliance.intake.answers import LISTED_ROLES
from compliance.intake.describe import label
from compliance.intake.field_names import QC_KINDS, wanted_fields
from compliance.intake.notices import row_list
from compliance.intake.plan import NAMED_BY, Layout, ReadPlan
from compliance.intake.tables import SAMPLE_TYPES

UNSAID = "unsaid"  # as a choice's value, it takes the lab's answer back
_YES_NO = (("false", "No"), ("true", "Yes"))
_SHARED = (
    "method", "matrix", "prep_method", "technology", "analyte", "units", "spike_level", "instrument", "batch",
    "prep_batch", "analysis_date", "prep_date",
)  # fmt: skip


@dataclass(frozen=True)
class PlanChoice:
    label: str
    topic: str  # with `subject`, as in a Pointing
    subject: str
    value: str
    options: Options


def capital(words: str) -> str:
    return words[:1].upper() + words[1:]


def _options(group: str, *codes: str) -> Options:
    return tuple((code, capital(label(group, code))) for code in codes)


NOTATION: dict[str, tuple[str, Options]] = {
    "date_order": ("Dates", _options("date_order", "mdy", "dmy", "ymd")),
    "decimal_mark": ("Numbers have", _options("decimal_mark", "point", "comma")),
    "zero_is_nondetect": ("0 is a non-detect", _YES_NO),
    "empty_is_nondetect": ("Empty is a non-detect", _YES_NO),
    "u_is_nondetect": (
        "A number marked U is",
        ((UNSAID, "Judged from the numbers"), ("true", "A limit: not detected"), ("false", "A measurement")),
    ),
}


DETECT_MEANINGS: Options = (
    ("detected", "Detected"),
    ("nondetect", "Not detected"),
    ("below_loq", "Detected below the LOQ"),
    ("above_range", "Above the range"),
    ("no_value", "No result"),
)


def sample_types(command: str, now: str = "") -> Options:
    """Only a batch review tells the kinds of other QC apart, but one that rows have `now` is always offered."""
    kinds = [kind for kind in QC_KINDS if command == "qualify" or kind == now]
    return _options("sample_type", *SAMPLE_TYPES, *kinds)


def _fields(command: str) -> list[str]:
    return wanted_fields("survey" if command == "pql" else "results", command)


def column_roles(command: str) -> Options:
    fields = sorted(_options("role", *_fields(command)), key=lambda option: option[1].lower())
    return (*_options("role", *(["ignored"] if command == "pql" else LISTED_ROLES)), *fields)


def row_roles(command: str) -> Options:
    shape = (("header", "Headers"), ("units", "Units"))
    types = () if command == "pql" else (*sample_types(command), *_options("sample_type", "keep"))
    return (*shape, *types, ("no_headers", "Data: there are no headers"))


def shared_fields(command: str) -> Options:
    """Those that every row of a table may have alike."""
    return _options("role", *(name for name in _SHARED if name in _fields(command)))


def apart_fields(command: str) -> Options:
    """Those that can make one sheet's results another study, or another instrument's."""
    return _options("role", *(name for name in ("matrix", "method", "instrument") if name in _fields(command)))


def _types(plan: ReadPlan, command: str) -> list[PlanChoice]:
    def choice(words: str, topic: str, subject: str, now: str, *more: str) -> PlanChoice:
        return PlanChoice(words, topic, subject, now, (*sample_types(command, now), *_options("sample_type", *more)))

    found = []
    if plan.column("sample_type") is None:
        words = "Other rows are" if plan.sample_names.value or plan.blocks else "The rows are"
        found.append(choice(words, "constant", "sample_type", plan.constant("sample_type")))
    patterns = {pattern: kind for pattern, kind in plan.sample_names.value.items() if "*" in pattern}
    found += [choice(f"Named “{pattern}”", "names", pattern, kind) for pattern, kind in patterns.items()]
    return found + [
        choice(capital(row_list(block.rows)), "block", block.name, block.sample_type.value, "keep")
        for block in plan.blocks
    ]


def _notation(plan: ReadPlan) -> list[PlanChoice]:
    order = next((choice.value for choice in plan.date_orders.values() if choice.value), "")
    marks = plan.decimal_marks.get("result") or plan.decimal_marks.get("")
    mark = "comma" if marks and marks.value.comma == "." else "point"
    values = {"date_order": order} if plan.date_orders else {}
    values["decimal_mark"] = mark
    if plan.kind == "results":
        values |= {key: str(getattr(plan, key).value).lower() for key in ("zero_is_nondetect", "empty_is_nondetect")}
        if plan.has("qualifier"):
            values["u_is_nondetect"] = {None: UNSAID, True: "true", False: "false"}[plan.u_is_nondetect.value]
    found = [PlanChoice(NOTATION[key][0], "notation", key, value, NOTATION[key][1]) for key, value in values.items()]
    meanings = _options("result_word", "nondetect", "above_range", "empty")
    return found + [
        PlanChoice(f"“{text}”", "word", text, one.value, meanings) for text, one in plan.result_words.items()
    ]


def _prep_date(plan: ReadPlan) -> list[PlanChoice]:
    analysed = plan.column("analysis_date")
    same = plan.column("prep_date") == analysed
    if analysed is None or (plan.has("prep_date") and not same):
        return []
    options = ((UNSAID, "Not given"), ("analysis_date", "The analysis date"))
    return [PlanChoice("The preparation date is", "same_as", "prep_date", options[same][0], options)]


def choices_of(plan: ReadPlan, command: str) -> dict[str, list[PlanChoice]]:
    """Under their headings."""
    read = plan.use.value == "read"
    use = PlanChoice("This table is", "use", "", "read" if read else "skip", (("read", "Read"), ("skip", "Not read")))
    if not read:
        return {"The table": [use]}
    if plan.kind == "survey":
        return {"The table": [use, *_notation(plan)]}
    layouts = _options("layout", *get_args(Layout), *NAMED_BY)
    layout = PlanChoice("Its layout", "layout", "", plan.layout.value, layouts)
    groups = {
        "The table": [use, layout],
        "Sample types": _types(plan, command),
        "Results and dates": _notation(plan) + _prep_date(plan),
    }
    return {heading: group for heading, group in groups.items() if group}
