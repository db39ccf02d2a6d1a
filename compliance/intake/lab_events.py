"""What a lab records in its lab file: dated events, and its own word on why results were excluded."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, model_validator

from compliance.intake.lab_values import Day, Keyword, Strict, Text

_EVENT_NEEDS = {
    "method_changed": ("date",),
    "instrument_added": ("date", "instrument"),
    "instrument_retired": ("date", "instrument"),
    "batch_rejected": ("batch",),
    "corrective_action": ("batch", "action"),
    "nonconformance": ("date", "reference", "rule", "reason"),
    "sensitivity_changed": ("date",),
    "method_retired": ("date",),
    "result_excluded": ("date", "reason"),
    "result_confirmed": ("date", "reason"),
    "released": ("reason",),
}
# Without one of these, the event would reach every result that the lab has.
_FOUND_BY = {
    "method_retired": ("method", "analyte"),
    "result_excluded": ("sample_id", "batch", "analysis_date", "result"),
    "result_confirmed": ("sample_id", "batch", "analysis_date", "result"),
    "released": ("batch", "sample_id"),
}
_ONLY_FOR = {
    "action": ("corrective_action",),
    "codes": ("released",),
    "sample_id": ("result_excluded", "result_confirmed", "released"),
    **dict.fromkeys(("analysis_date", "result"), ("result_excluded", "result_confirmed")),
    **dict.fromkeys(("reference", "rule", "quarter"), ("nonconformance",)),
}
_HINTS = {
    "action": " An action is repeat, review_limits or raise_level.",
    "rule": " A rule is named as in the report's findings, such as epa-mdl/quarterly-spikes.",
}
_QUARTER = re.compile(r"(?P<year>\d{4})\W*Q(?P<number>[1-4])|Q(?P<number_first>[1-4])\W*(?P<year_last>\d{4})", re.I)


def _words(given: Any) -> Any:
    return re.findall(r"[^\s,;]+", given) if isinstance(given, str) else given


def _quarter(text: str) -> str:
    if found := _QUARTER.fullmatch(text):
        return f"{found['year'] or found['year_last']}-Q{found['number'] or found['number_first']}"
    if text:
        raise ValueError(f"'{text[:40]}' is not a calendar quarter. Write it like 2025-Q3.")
    return text


ExclusionReasons = dict[Text, Annotated[Literal["gross_failure", "not_a_failure"], Keyword]]


class Event(Strict):
    kind: Annotated[
        Literal[
            "method_changed",
            "instrument_added",
            "instrument_retired",
            "batch_rejected",
            "corrective_action",
            "nonconformance",
            "sensitivity_changed",
            "method_retired",
            "result_excluded",
            "result_confirmed",
            "released",
        ],
        Keyword,
    ]
    date: Day | None = None
    method: Text = ""
    matrix: Text = ""
    prep_method: Text = ""
    analyte: Text = ""
    instrument: Text = ""
    batch: Text = ""
    action: Annotated[Literal["repeat", "review_limits", "raise_level"], Keyword] | None = None
    reason: Text = ""
    reference: Text = ""
    rule: Annotated[tuple[Text, ...], BeforeValidator(_words)] = ()
    quarter: Annotated[Text, AfterValidator(_quarter)] = ""
    sample_id: Text = ""
    analysis_date: Day | None = None
    result: Text = ""  # as the export has it
    codes: Annotated[tuple[Text, ...], BeforeValidator(_words)] = ()
    by: Text = ""  # who decided it

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if missing := [name for name in _EVENT_NEEDS[self.kind] if not getattr(self, name)]:
            hints = "".join(_HINTS.get(name, "") for name in missing)
            raise ValueError(f"this {self.kind} event has no {' or '.join(missing)}. Add it.{hints}")
        if (finders := _FOUND_BY.get(self.kind)) and not any(getattr(self, name) for name in finders):
            raise ValueError(f"this {self.kind} event does not say what it is for. Add its {' or '.join(finders)}.")
        for name, kinds in _ONLY_FOR.items():
            if getattr(self, name) and self.kind not in kinds:
                has = name if name == "codes" else f"an {name}" if name[0] == "a" else f"a {name}"
                raise ValueError(f"only a {' or '.join(kinds)} event has {has}. Remove it from this {self.kind} event.")
        return self
