"""The lab file: how to read a lab's exports, its settings and its events."""

import re
from collections.abc import Iterable
from fnmatch import fnmatchcase
from functools import reduce
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, GetPydanticSchema, model_validator
from pydantic_core.core_schema import literal_schema

from compliance.base.errors import nearest
from compliance.base.wording import name_key
from compliance.intake.field_names import FIELDS, QC_KINDS
from compliance.intake.lab_events import Event, ExclusionReasons
from compliance.intake.lab_values import Day, Keyword, MayBeEmpty, Strict, Text
from compliance.intake.open.join import Joined
from compliance.intake.values.spellings import key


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


def _cell_range(text: str) -> str:
    if text and not CELL_RANGE.fullmatch(text := text.replace("$", "").replace(" ", "").upper()):
        raise ValueError(f"'{text[:40]}' is not a range of cells. Write it like A5:H40, or A5:H to read to the end.")
    return text


def _as_list(given: Any) -> Any:
    return given if isinstance(given, list) else [given]


def _row_numbers(given: Any) -> Any:
    if isinstance(given, str | int) and (found := re.fullmatch(r"(\d{1,7}) ?- ?(\d{1,7})|none|0", str(given).lower())):
        return list(range(int(found[1]), int(found[2]) + 1)[:20]) if found[1] else []
    return _as_list(given)


def _block_name(text: str) -> str:
    if found := re.fullmatch(r"(?:rows? ?)?(\d{1,8})(?: ?(?:-|to) ?(\d{1,8}))?", text.lower()):
        return f"rows {found[1]}-{found[2] or found[1]}"
    if not re.fullmatch(r"block \d+|(unnamed|odd) rows", text.lower()):
        raise ValueError(f"'{text[:40]}' does not name a block. Write it like 'rows 14-17', or 'block 2'.")
    return text.lower()


CELL_RANGE = re.compile(r"([A-Z]{1,3})([1-9]\d{0,7})?:([A-Z]{1,3})([1-9]\d{0,7})?")
LAYOUT_ENTRY = re.compile(r"layout ([0-9a-f]{8})(, .+)?")
CONTENT_ENTRY = re.compile(r"content (?P<code>[0-9a-f]{8,16}) of (?P<name>.+?)(?P<table>, table \d+)?")
RowNumber = Annotated[int, Field(ge=1)]
_TYPES = ("spike", "loq_spike", "blank", "sample", "multilevel", "other", *QC_KINDS)
BlockType = Annotated[str, GetPydanticSchema(lambda _, __: literal_schema([*_TYPES, "keep"])), Keyword]
LayoutName = Annotated[
    Literal["rows", "analytes_across", "replicates_across", "analyte_per_sheet", "analyte_per_table"], Keyword
]
ByField = Annotated[dict[str, Text], AfterValidator(_known_fields)]
AliasList = Annotated[dict[Text, Text], AfterValidator(_followed)]
SampleType = Annotated[str, GetPydanticSchema(lambda _, __: literal_schema([*_TYPES])), Keyword]


def is_coded(entry: str) -> bool:
    """Whether an entry under `files` is for a layout or a content, as against a name."""
    return bool(LAYOUT_ENTRY.fullmatch(entry) or CONTENT_ENTRY.fullmatch(entry))


class Aliases(Strict):
    """Another spelling, then the name to use."""

    analyte: AliasList = {}
    method: AliasList = {}
    matrix: AliasList = {}
    prep_method: AliasList = {}
    instrument: AliasList = {}


class Reading(Strict):
    """How to read a file. The lab file gives these keys for all files, and under `files` for some."""

    range: Annotated[Text, AfterValidator(_cell_range)] = ""
    header_rows: Annotated[list[RowNumber], BeforeValidator(_row_numbers)] | None = None
    units_row: Annotated[int, Field(ge=0)] | None = None  # 0 says that there is none
    layout: LayoutName | None = None
    columns: ByField = {}  # an empty header says that the field is not to be read
    defaults: ByField = {}
    analyte_columns: list[Text] = []  # for a sheet with one column for each analyte
    replicate_columns: list[Text] = []
    blank_columns: list[Text] = []  # replicates that are method blanks
    ignore_columns: list[Text] = []
    ignore_rows: dict[Text, Annotated[list[Text], BeforeValidator(_as_list)]] = {}  # by a column's cells
    fill_down: list[Text] | None = None  # columns in which an empty cell means 'as above'
    blocks: dict[Annotated[Text, AfterValidator(_block_name)], BlockType] = {}
    result_words: dict[Text, Annotated[Literal["nondetect", "above_range", "empty"], Keyword]] = {}
    detect_codes: dict[
        Text, Annotated[Literal["detected", "nondetect", "below_loq", "above_range", "no_value"], Keyword]
    ] = {}
    join: Annotated[list[Joined], BeforeValidator(_as_list)] = []  # other tables that say more about each row
    sample_types: dict[Text, SampleType] = {}
    sample_names: dict[Text, SampleType] = {}  # patterns for the samples' names, which outrank their QC codes
    zero_is_nondetect: bool = False
    empty_is_nondetect: bool = False
    u_is_nondetect: bool | None = None  # None: judged from the numbers beside the U
    date_order: Annotated[Literal["mdy", "dmy", "ymd"], Keyword] | None = None
    decimal_mark: Annotated[Literal["point", "comma"], Keyword] | None = None
    encoding: Text = ""

    def headers(self) -> list[str]:
        return [*self.columns.values(), *self.analyte_columns, *self.replicate_columns, *self.blank_columns]


class FileReading(Reading):
    skip: bool | None = None  # false has a table read that would be passed over
    only: bool = False  # the workbook's other sheets are not read
    # Where the layout's headers stood when this entry's rows were counted. If they move, those rows move with them.
    layout_row: RowNumber | None = None
    # A sample and its day, for a result that two exports give differently.
    changed_results: dict[Text, Annotated[Literal["use_newer", "use_older", "rerun"], Keyword]] = {}
    tables: list[Reading] = []  # several on one sheet, each with its own range

    def then(self, later: Reading) -> "FileReading":
        """With the keys that a later entry gives. A file's own constant beats a column that was named before."""
        merged = {name: getattr(self, name) for name in FileReading.model_fields}
        merged["columns"] = {name: header for name, header in self.columns.items() if name not in later.defaults}
        for name in later.model_fields_set & merged.keys():
            value = getattr(later, name)
            merged[name] = merged[name] | value if isinstance(value, dict) else value
        return FileReading.model_construct(self.model_fields_set | later.model_fields_set, **merged)


_NOTATION = ("date_order", "decimal_mark", "encoding")


class Lab(Reading):
    name: Text = ""
    rules: Annotated[
        list[str], BeforeValidator(lambda ids: re.split(r"\s*,\s*", ids) if isinstance(ids, str) else ids)
    ] = []
    scheme: Text = ""  # for `qualify`: a built-in id, or a YAML file beside the lab file
    files: dict[str, Annotated[FileReading, MayBeEmpty]] = {}
    aliases: Aliases = Aliases()
    records_from: Day | None = None
    # Ruleset or scheme id, then setting. Values stay text until the ruleset that declares them reads them.
    settings: dict[str, Annotated[dict[str, Any], MayBeEmpty]] = {}
    events: list[Event] = []
    exclusion_reasons: ExclusionReasons = {}
    true_nondetects: Annotated[list[Text], BeforeValidator(_as_list)] = []  # methods whose `<x` blanks hide no number
    # Pairs of names that look alike, and that the lab says are not one instrument, analyte or method.
    different_names: list[Annotated[list[Text], Field(min_length=2, max_length=2)]] = []
    # What becomes of rows with a status such as Cancelled.
    statuses: dict[Text, Annotated[Literal["left_out", "used"], Keyword]] = {}
    # By a question's id: an answer that changes nothing else, kept so that it is not asked for again.
    answered: dict[Text, Text] = {}
    # The report's look. Paths are relative to the lab file.
    logo: str = ""
    paper: Annotated[Literal["letter", "a4"], Keyword] = "letter"
    templates: str = ""

    @model_validator(mode="before")
    @classmethod
    def _answers_in_place(cls, given: Any) -> Any:
        for keys in (
            (given, *(own for name, own in given.items() if name != "files")) if isinstance(given, dict) else ()
        ):
            if stray := next(filter(is_coded, keys), "") if isinstance(keys, dict) else "":
                raise ValueError(f"'{stray}' belongs under a line that says 'files:', indented by two spaces. Move it.")
        return given

    def patterns_for(self, *names: str) -> list[str]:
        """The entries of `files` that match any of a table's names."""
        return matching([entry for entry in self.files if not is_coded(entry)], names)

    def for_all_files(self, *, results: bool = True) -> FileReading:
        """The keys at the top level. Of these, only notation holds for a limits table."""
        shared = self.model_fields_set & set(Reading.model_fields if results else _NOTATION)
        return FileReading.model_construct(**{name: getattr(self, name) for name in shared})

    def reading_for(self, *names: str, results: bool = True) -> FileReading:
        """The keys for a table that is known only by name; later entries win."""
        entries = [self.files[pattern] for pattern in self.patterns_for(*names)]
        return reduce(FileReading.then, entries, self.for_all_files(results=results))


def matching(patterns: Iterable[str], names: Iterable[str]) -> list[str]:
    own = {name.casefold() for name in names if name}
    return [
        pattern
        for pattern in patterns
        if pattern.casefold() in own or any(fnmatchcase(name, pattern.casefold()) for name in own)
    ]
