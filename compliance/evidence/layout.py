"""The evidence's files and manifest. Reports are kept for years: add to this format, but never change a meaning."""

from datetime import date
from typing import Literal

from pydantic import BaseModel, Field

from compliance.base import ceilings
from compliance.base.version import __version__

FORMAT = "lab-compliance evidence"
FORMAT_VERSION = 2

MANIFEST = "manifest.json"
QC_ROWS = "qc-rows.csv"
CLIENT_SAMPLES = "client-samples.csv"
LIMITS = "limits.csv"
EVENTS = "events.csv"
UNPLACED = "unplaced-rows.csv"
ROWS = "rows.csv"  # of estimate, pql and qualify
ASSIGNED = "assigned.csv"
LAB = "lab.yaml"
RESULTS = "results.json"

Command = Literal["check", "estimate", "pql", "qualify"]
Box = tuple[float, float, float, float]  # left, bottom, right and top, in points


class PageRecord(BaseModel):
    drawing: str  # the SHA-256 of its drawing instructions
    resources: str  # and of the fonts, pictures and colours that they use
    boxes: list[Box]  # the sheet, then any box for cropping or trimming that differs


class StoredRuleset(BaseModel):
    id: str
    # Each document's name and the attachment that holds it. The ruleset's own comes last.
    documents: dict[str, str] = Field(min_length=1)


class Manifest(BaseModel):
    format: str = FORMAT
    format_version: int = FORMAT_VERSION
    product_version: str
    command: Command = "check"
    as_of: date
    method: str | None = None  # a packet's
    narrowed_to: dict[str, list[str]] = {}
    rulesets: list[StoredRuleset] = Field(min_length=1, max_length=ceilings.PDF_ATTACHMENTS)
    inputs: dict[str, str] = {}  # the SHA-256 of each file that was read
    rows_not_embedded: dict[str, int] = {}  # by cause; no rule looks at them
    export_begins: dict[str, date] = {}  # by method; rows that are not embedded can settle it
    first_rows: dict[str, date] = {}  # by method: its earliest row, which records_from may contradict
    choices: dict[str, str] = {}  # the command's options that shape its results
    columns: dict[str, str] = {}  # the kind of each column of rows.csv
    files: dict[str, str] = {}  # the SHA-256 of each other attachment
    pages: list[PageRecord] = []  # from format 2

    @property
    def by_this_release(self) -> bool:
        """Whether this release wrote it. Only then is its wording compared too."""
        return self.product_version == __version__

    def content(self) -> bytes:
        return f"{self.model_dump_json(indent=1)}\n".encode()
