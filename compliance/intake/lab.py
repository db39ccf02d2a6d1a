"""The lab file: how to read a lab's exports, its settings and its events."""

from datetime import date as Date
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid")


class Event(_Strict):
    kind: Literal["method_changed", "instrument_added", "instrument_retired", "batch_rejected", "corrective_action"]
    date: Date | None = None
    method: str = ""
    matrix: str = ""
    prep_method: str = ""
    analyte: str = ""
    instrument: str = ""
    batch: str = ""
    action: Literal["repeat", "review_limits", "raise_level"] | None = None
    reason: str = ""


class Lab(_Strict):
    name: str = ""
    rules: list[str] = []
    records_from: Date | None = None
    zero_is_nondetect: bool = False
    # Ruleset or scheme id, then setting. Values stay text until the ruleset that declares them reads them.
    settings: dict[str, dict[str, Any]] = {}
    events: list[Event] = []
    # The report's look. Paths are relative to the lab file.
    logo: str = ""
    paper: Literal["letter", "a4"] = "letter"
    templates: str = ""
