"""The table of fields and the table of QC kinds, and the lists of names that follow from them."""

from functools import cache
from pathlib import Path
from typing import Literal

from pydantic import BaseModel, Field, RootModel

from compliance.base.strict_yaml import read_yaml

Kind = Literal["results", "limits", "survey"]
Stored = Literal["text", "number", "date", "flag"]

# The endings of the columns of a field that is more than one value. A duration's own column is in days.
_PARTS: dict[str, dict[str, Stored]] = {
    "range": {"": "text", "_low": "number", "_high": "number"},
    "duration": {"": "number", "_text": "text", "_amount": "number", "_unit": "text"},
    "none": {},
}


class InputField(BaseModel, extra="forbid"):
    """An entry of fields.yaml, which explains its keys."""

    name: str = ""
    label: str = ""
    tables: list[Kind] = Field(alias="in")
    type: Literal[Stored, "range", "duration", "none"] = "text"
    parser: str = ""
    empty: str = ""
    beside: dict[str, Stored] = {}
    commands: list[Literal["check", "qualify", "estimate", "draft"]] = []
    detail: bool = False
    headers: list[list[str]] = []

    def read_by(self, purpose: str) -> bool:
        return not self.commands or purpose in self.commands

    def columns(self, kind: Kind) -> dict[str, Stored]:
        """Its columns in a typed table. A result's yes or no may be unknown, but a limits table's never is."""
        if self.parser == "yes_no" and kind == "limits":
            return {self.name: "flag"}
        if self.type == "range" or self.type == "duration" or self.type == "none":
            return {self.name + ending: stored for ending, stored in _PARTS[self.type].items()}
        return {self.name: self.type, **self.beside}


class QcKind(BaseModel, extra="forbid"):
    label: str
    codes: list[str]


_FOLDER = Path(__file__).with_name("values")
QC_KINDS = read_yaml(_FOLDER / "qc_kinds.yaml").validated(RootModel[dict[str, QcKind]]).root
ALL_FIELDS = {
    name: field.model_copy(update={"name": name, "label": field.label or name.replace("_", " ")})
    for name, field in read_yaml(_FOLDER / "fields.yaml").validated(RootModel[dict[str, InputField]]).root.items()
}


@cache
def fields_of(kind: Kind) -> tuple[InputField, ...]:
    return tuple(field for field in ALL_FIELDS.values() if kind in field.tables)


def wanted_fields(kind: Kind, purpose: str) -> list[str]:
    """The fields that a command reads."""
    return [field.name for field in fields_of(kind) if kind != "results" or field.read_by(purpose)]


@cache
def typed_fields(kind: Kind, purpose: str) -> tuple[InputField, ...]:
    """The fields that have columns in a command's table, even if only empty ones."""
    return tuple(field for field in fields_of(kind) if kind != "results" or not field.detail or field.read_by(purpose))


def columns_of(kind: Kind, purpose: str) -> dict[str, Stored]:
    return {name: stored for field in typed_fields(kind, purpose) for name, stored in field.columns(kind).items()}


_KINDS: tuple[Kind, ...] = ("results", "limits", "survey")
FIELDS = {kind: tuple(field.name for field in fields_of(kind)) for kind in _KINDS}
DETAIL_FIELDS = tuple(field.name for field in fields_of("results") if field.detail)
BATCH_FIELDS = tuple(each.name for each in fields_of("results") if each.commands == ["qualify"] and not each.detail)
DATE_FIELDS = tuple(field.name for field in ALL_FIELDS.values() if field.type == "date" or field.parser == "dates")
AMOUNT_FIELDS = tuple(field.name for field in ALL_FIELDS.values() if field.type in ("number", "duration"))
# The numbers whose commas and points show which is a file's decimal mark.
NUMBER_FIELDS = ("result", "spike_level", "dilution", "signal_to_noise", "mdl", "mdl_s", "loq", "low_cal")
# What one replicate may have of its own.
RUN_FIELDS = ("analysis_date", "prep_date", "batch", "prep_batch", "instrument", "sample_id")
STUDY_KEYS = ("method", "matrix", "prep_method", "analyte")
