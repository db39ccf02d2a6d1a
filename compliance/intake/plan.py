"""How one table is read, as data. Guessing makes a plan, questions come from it, and applying it never guesses.

Rows are numbered from 1, as a spreadsheet shows them. Columns are counted from 0, so column 0 is A.
"""

import copy
from dataclasses import dataclass, field
from typing import Generic, Literal, TypeVar

from compliance.intake.field_names import Kind
from compliance.intake.notices import Notice
from compliance.intake.open.join import Join
from compliance.intake.values.numbers import Marks

T = TypeVar("T")

By = Literal["user", "format", "header", "content", "default"]
Doubt = Literal[
    "",
    "assumed",  # the guess is used, and the report says so
    "unsure",  # the guess is used, but its studies cannot pass
    "left_out",  # the rows are not used, and their studies cannot pass
    "stops",  # nothing can be read
]
Layout = Literal["rows", "analytes_across", "replicates_across"]
UnreadKind = Literal["codes", "dilution", "blanks"]
# The lab file's other layouts, and what names the analyte in each.
NAMED_BY = {"analyte_per_sheet": "the sheet's name", "analyte_per_table": "the heading above it"}
UNPLACED = "unplaced"  # in place of a sample type: left out until the lab says what the rows are
Use = Literal[
    "read",
    "skipped",  # by the lab file
    "hidden",
    "no_table",  # a cover page, a summary or another kind of table
    "no_rows",
    "joined",  # such as an EQuIS sample table, read through its results
    "not_concentrations",  # areas, counts or recoveries
    "copy",  # the same samples and numbers as an earlier table
    "repeat",  # the same samples, with other numbers
]


@dataclass(frozen=True)
class Evidence:
    cells: tuple[str, ...] = ()  # a few, as typed
    rows: int = 0  # how many rows the choice bears on
    source: str = ""  # where the value was found, such as "the sheet's name"
    place: str = ""  # such as 'rows 14 and 15'


@dataclass(frozen=True)
class Choice(Generic[T]):
    value: T
    by: By = "default"
    alternatives: tuple[T, ...] = ()  # the likeliest first
    evidence: Evidence = Evidence()
    doubt: Doubt = ""

    @property
    def needs_answer(self) -> bool:
        return bool(self.doubt)


@dataclass(frozen=True)
class Region:
    """The rows and columns of the data, ends included. The headers lie outside it."""

    top: int
    bottom: int
    left: int
    right: int


@dataclass(frozen=True)
class ResultColumn:
    """One of several columns of results, with what belongs to it alone."""

    column: int
    read: Choice[bool] = Choice(True, "header")
    columns: dict[str, int] = field(default_factory=dict)  # such as its qualifier
    constants: dict[str, str] = field(default_factory=dict)  # such as its analyte, sample type or date


@dataclass(frozen=True)
class UnreadColumn:
    """One that could change a result, and that the lab is asked about."""

    column: int
    holds: Choice[UnreadKind]
    lowest: str = ""  # of its codes, the one beside the lowest results


@dataclass(frozen=True)
class Block:
    """Rows that are of one type whatever the rest of the table is, or that could not be placed."""

    name: str  # its key under the lab file's `blocks`: 'block 2' or 'rows 14-17'
    rows: tuple[int, ...]
    sample_type: Choice[str]  # a type, UNPLACED, or "keep" to read them like the other rows


@dataclass(frozen=True)
class Entries:
    """The keys under the lab file's `files` that match a table, from the widest to the narrowest."""

    family: str  # every sheet with these headers and any analytes across, in any file
    layout: str  # every sheet with just these headers, in any file
    part: str  # this sheet, or this table of it, in any such file
    sheet: str  # a sheet with just these cells
    table: str  # this table of such a sheet


@dataclass
class ReadPlan:
    name: str  # as in the `file` column of the results
    origin: str  # the file or sheet that the cells come from, which may hold several tables
    kind: Kind
    fingerprint: str
    entries: Entries
    region: Choice[Region]
    header_rows: Choice[tuple[int, ...]]
    units_row: Choice[int | None] = Choice(None)
    purpose: str = "check"  # the command that reads it
    file: str = ""
    sheet: str = ""  # its name, where a workbook has several
    answered: tuple[str, ...] = ()  # the entries under the lab file's `files` that reach this table, weakest first
    layout_row: int = 0  # the row that the fingerprint is of, if any
    layout_range: str = ""  # the range that the lab gave for the layout, as it falls in this file
    stated_blocks: dict[str, str] = field(default_factory=dict)  # those that the lab gave for this very sheet
    headers: tuple[str, ...] = ()  # one for each column from A, stacked rows joined
    header_units: dict[int, str] = field(default_factory=dict)
    use: Choice[Use] = Choice("read")
    format: str = ""  # the title of the public or instrument format
    decoder: str = ""  # the code that finishes a public format
    decoded: tuple[str, ...] = ()  # the fields that it may fill
    joins: dict[str, tuple[str, Join]] = field(default_factory=dict)  # each other table's grid, and what it gives
    detect_codes: dict[str, str] = field(default_factory=dict)  # the lab's own codes, and what each says of a result
    layout: Choice[Layout] = Choice("rows")
    columns: dict[str, Choice[int | None]] = field(default_factory=dict)  # by field
    fallbacks: dict[str, tuple[int, ...]] = field(default_factory=dict)  # columns that fill a field's gaps
    ignored: tuple[int, ...] = ()  # columns that the lab file says not to read
    unread: tuple[UnreadColumn, ...] = ()
    result_columns: tuple[ResultColumn, ...] = ()  # in the layouts that run across
    constants: dict[str, Choice[str]] = field(default_factory=dict)  # by field; they fill a column's gaps too
    fill_down: Choice[tuple[int, ...]] = Choice(())  # columns whose empty cells mean 'as above'
    passed_over: tuple[int, ...] = ()  # rows of headings, notes and summaries
    blocks: tuple[Block, ...] = ()
    sample_types: dict[str, Choice[str]] = field(default_factory=dict)  # by code; "" if it is unknown
    name_columns: tuple[int, ...] = ()
    sample_names: Choice[dict[str, str]] = field(default_factory=lambda: Choice({}))  # pattern: type; first wins
    likely_names: dict[str, str] = field(default_factory=dict)  # names whose type is suggested, and borne out
    names_borne_out: bool = True  # whether that goes for all of the suggested patterns
    ignored_rows: dict[int, tuple[str, ...]] = field(default_factory=dict)  # by a column's cells, as for surrogates
    limit_columns: tuple[int, ...] = ()  # a number marked U that one of these repeats is a limit
    recovery_columns: tuple[int, ...] = ()  # a command that reads no recoveries still tells surrogates by them
    other_qualifiers: tuple[int, ...] = ()  # further columns of qualifiers, whose U counts too
    wet_marks: dict[int, tuple[str, ...]] = field(default_factory=dict)  # the cells that say a result is as received
    date_orders: dict[str, Choice[str]] = field(default_factory=dict)  # by field
    decimal_marks: dict[str, Choice[Marks]] = field(default_factory=dict)  # by field, and "" for the rest
    result_words: dict[str, Choice[str]] = field(default_factory=dict)  # text in place of a result
    zero_is_nondetect: Choice[bool] = Choice(False)
    empty_is_nondetect: Choice[bool] = Choice(False)
    u_is_nondetect: Choice[bool | None] = Choice(None)
    analyte_names: dict[str, str] = field(default_factory=dict)  # for labels that add a type: 'Lead blank' is Lead
    labelled_results: bool = False  # each result follows its analyte, as in NPOC:0.36mg/L
    shown_digits: bool = False  # read a workbook's numbers as it shows them
    own_mdl_rows: dict[int, int | None] = field(default_factory=dict)  # summary rows, and a column if not the result's
    own_mdl_in_force: bool = False  # the lab's own MDL is an export's limit, and not worked out from these results
    notices: list[Notice] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)  # faults that no choice of ours can mend

    def copy(self) -> "ReadPlan":
        """One whose lists and mappings can be changed without changing these."""
        other = copy.copy(self)
        vars(other).update({name: own.copy() for name, own in vars(self).items() if isinstance(own, dict | list)})
        return other

    def column(self, name: str) -> int | None:
        return self.columns[name].value if name in self.columns else None

    def constant(self, name: str) -> str:
        return self.constants[name].value if name in self.constants else ""

    def candidates(self, name: str) -> list[int]:
        """The columns that might hold a field, besides any that was chosen."""
        return [index for index in self.columns[name].alternatives if index is not None] if name in self.columns else []

    @property
    def results(self) -> list[ResultColumn]:
        return [each for each in self.result_columns if each.read.value]

    @property
    def row_of_replicates(self) -> bool:
        """As against one spike beside one blank, whose replicates run down."""
        kinds = sorted(each.constants.get("sample_type", "") for each in self.results)
        return self.layout.value == "replicates_across" and kinds != ["blank", "spike"]

    def has(self, name: str) -> bool:
        """Whether anything gives this field."""
        across = any(name == "result" or each.constants.get(name) or name in each.columns for each in self.results)
        across = across or (name == "analyte" and self.labelled_results)
        joined = any(name in join.fields for _, join in self.joins.values())
        return across or joined or self.column(name) is not None or bool(self.constant(name))


# Lab-file keys, nested from the top of the file. Mappings merge key by key, None forgets a key, and any other value
# replaces the old one.
LabKeys = dict[str, object]


@dataclass(frozen=True)
class Option:
    label: str
    keys: LabKeys
    best: bool = False  # the best guess; some questions have none


@dataclass(frozen=True)
class Question:
    id: str  # the same from one run to the next
    topic: str  # a code, such as sample_type or date_order
    tables: tuple[str, ...]  # the names of the plans that one answer settles
    text: str
    meanwhile: str  # what is done until it is answered, as a sentence
    doubt: Doubt
    cells: tuple[str, ...]
    rows: int
    options: tuple[Option, ...]  # with none, the user must point at a column or type a value
    place: str = ""  # the table and rows that `text` begins with, if it does
    asked: str = ""  # the rest of `text`

    @property
    def best(self) -> Option | None:
        return next((option for option in self.options if option.best), None)
