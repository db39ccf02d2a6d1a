"""The lab file: how to read a lab's exports, its settings and its events."""

import re
from datetime import date as Date
from fnmatch import fnmatchcase
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, model_validator

from compliance.base.errors import nearest
from compliance.base.wording import name_key
from compliance.intake.calendar import unambiguous_date
from compliance.intake.vocabulary import FIELDS, key

_EVENT_NEEDS = {
    "method_changed": ("date",),
    "instrument_added": ("date", "instrument"),
    "instrument_retired": ("date", "instrument"),
    "batch_rejected": ("batch",),
    "corrective_action": ("batch", "action"),
}


def _keyword(value: Any) -> Any:
    return re.sub(r"[\s-]+", "_", value.strip().lower()) if isinstance(value, str) else value


def _date(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    if day := unambiguous_date(value):
        return day
    raise ValueError(f"'{value[:40]}' is not a real date, or could be read in two ways. Write it like 2026-03-31.")


def _text(value: Any) -> Any:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else str(value).strip() if isinstance(value, str | int | float | Date) else value


def _known_fields(given: dict[str, str]) -> dict[str, str]:
    known = {key(field): field for fields in FIELDS.values() for field in fields}
    for field in given:
        if key(field) not in known:
            hint = nearest(field, known.values()) or f" The fields are: {', '.join(known.values())}."
            raise ValueError(f"'{field}' is not a field. The field goes first, as in 'result: Final Conc'.{hint}")
    return {known[key(field)]: value for field, value in given.items()}


def _followed(aliases: dict[str, str]) -> dict[str, str]:
    """Each alias with the name at the end of its chain."""
    targets: dict[str, str] = {}
    for alias, name in aliases.items():
        if not name:
            raise ValueError(f"the alias '{alias}' has no name after it. Write 'other spelling: name to use'.")
        if name_key(targets.setdefault(name_key(alias), name)) != name_key(name):
            raise ValueError(f"the alias '{alias}' is given twice, for different names. Keep one.")
    followed = {}
    for alias, name in aliases.items():
        seen = {name_key(name)}
        while name_key(following := targets.get(name_key(name), name)) != name_key(name):
            if name_key(following) in seen:
                raise ValueError(f"the alias '{alias}' leads round in a circle. Give each spelling one name to use.")
            seen.add(name_key(name := following))
        followed[alias] = name
    return followed


Keyword = BeforeValidator(_keyword)
MayBeEmpty = BeforeValidator(lambda given: {} if given is None else given)
Text = Annotated[str, BeforeValidator(_text)]
Day = Annotated[Date, BeforeValidator(_date)]
ByField = Annotated[dict[str, Text], AfterValidator(_known_fields)]
AliasList = Annotated[dict[Text, Text], AfterValidator(_followed)]
SampleType = Annotated[Literal["spike", "loq_spike", "blank", "sample", "multilevel", "other"], Keyword]


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid")

    @model_validator(mode="before")
    @classmethod
    def _drop_empty(cls, given: Any) -> Any:
        """A known key with nothing after it, as when the lines below it are commented out, is as if left out."""
        if not isinstance(given, dict):
            return given
        return {name: value for name, value in given.items() if value is not None or name not in cls.model_fields}


class Event(_Strict):
    kind: Annotated[
        Literal["method_changed", "instrument_added", "instrument_retired", "batch_rejected", "corrective_action"],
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

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if missing := [name for name in _EVENT_NEEDS[self.kind] if not getattr(self, name)]:
            choices = " An action is repeat, review_limits or raise_level." if "action" in missing else ""
            raise ValueError(f"this {self.kind} event has no {' or '.join(missing)}. Add it.{choices}")
        if self.action and self.kind != "corrective_action":
            raise ValueError(f"only a corrective_action event has an action. Remove it from this {self.kind} event.")
        return self


class Aliases(_Strict):
    """Another spelling, then the name to use."""

    analyte: AliasList = {}
    method: AliasList = {}
    matrix: AliasList = {}
    prep_method: AliasList = {}
    instrument: AliasList = {}


class Reading(_Strict):
    """How to read a file. The lab file gives these keys for all files, and under `files` for some."""

    columns: ByField = {}  # an empty header says that the field is not to be read
    defaults: ByField = {}
    analyte_columns: list[Text] = []  # for a sheet with one column for each analyte
    replicate_columns: list[Text] = []
    sample_types: dict[Text, SampleType] = {}
    sample_names: dict[Text, SampleType] = {}  # patterns for the samples' names, which outrank their QC codes
    zero_is_nondetect: bool = False
    empty_is_nondetect: bool = False
    u_is_nondetect: bool | None = None  # None: judged from the numbers beside the U
    date_order: Annotated[Literal["mdy", "dmy", "ymd"], Keyword] | None = None
    decimal_mark: Annotated[Literal["point", "comma"], Keyword] | None = None
    encoding: Text = ""

    def headers(self) -> list[str]:
        return [*self.columns.values(), *self.analyte_columns, *self.replicate_columns]


class FileReading(Reading):
    skip: bool = False


class Lab(Reading):
    name: Text = ""
    rules: Annotated[
        list[str], BeforeValidator(lambda ids: re.split(r"\s*,\s*", ids) if isinstance(ids, str) else ids)
    ] = []
    files: dict[str, Annotated[FileReading, MayBeEmpty]] = {}
    aliases: Aliases = Aliases()
    records_from: Day | None = None
    # Ruleset or scheme id, then setting. Values stay text until the ruleset that declares them reads them.
    settings: dict[str, Annotated[dict[str, Any], MayBeEmpty]] = {}
    events: list[Event] = []
    # The report's look. Paths are relative to the lab file.
    logo: str = ""
    paper: Annotated[Literal["letter", "a4"], Keyword] = "letter"
    templates: str = ""

    def patterns_for(self, *names: str) -> list[str]:
        """The entries of `files` that match any of a file's names."""
        return [
            pattern
            for pattern in self.files
            if any(
                name.casefold() == pattern.casefold() or fnmatchcase(name.casefold(), pattern.casefold())
                for name in names
                if name
            )
        ]

    def reading_for(self, *names: str, results: bool = True) -> FileReading:
        """The keys for one file; later entries win. The top-level columns and defaults describe results only."""
        merged = {name: getattr(self, name) for name in Reading.model_fields}
        if not results:
            merged |= {"columns": {}, "defaults": {}}
        for pattern in self.patterns_for(*names):
            entry = self.files[pattern]
            if results:  # a file's own constant beats a column that is named for all files
                merged["columns"] = {f: header for f, header in merged["columns"].items() if f not in entry.defaults}
            for name in entry.model_fields_set:
                value = getattr(entry, name)
                merged[name] = merged[name] | value if isinstance(value, dict) else value
        return FileReading.model_construct(**merged)
