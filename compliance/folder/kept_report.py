"""A check of a lab's folder, kept under reports/ with all that the page shows of it, so that it outlasts a restart.

What the page shows is JSON in a zip file, and is validated when read: others may be able to write to the folder.
"""

import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import date, datetime
from functools import cache, cached_property
from pathlib import Path
from typing import Any, TypeVar
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from pydantic import TypeAdapter

from compliance.api.check import check
from compliance.api.inspect import Inspection, inspect
from compliance.assessment.check.model import Assessment
from compliance.base.ceilings import MB
from compliance.base.errors import InputError
from compliance.base.output import staged
from compliance.base.progress import step
from compliance.base.version import __version__
from compliance.folder.exports import folder_stamp, reading_stamp, run_files
from compliance.folder.lab_file import reading_keys
from compliance.folder.store import LabFolder
from compliance.report.check.outputs import FORMATS, write_outputs
from compliance.report.screens.detail import Details, FindingLine, StudyDetail
from compliance.report.screens.overview import Overview, overview_of

T = TypeVar("T")

ROWS_SHOWN = 300  # of each sheet, under Confirm
_SCREENS = "screens.zip"
_PART_BYTES = 256 * MB
_adapter: Callable[[Any], TypeAdapter[Any]] = cache(TypeAdapter)


@dataclass(frozen=True)
class Making:
    as_of: date
    made: datetime
    version: str
    stamp: str  # of the folder's inputs
    files: list[str]  # from the report's own folder
    warnings: list[str]


@dataclass(frozen=True)
class KeptReport:
    folder: LabFolder
    path: Path
    making: Making

    @property
    def stale(self) -> bool:
        """An export, the limits, the lab file or the product has changed since."""
        return (self.making.stamp, self.making.version) != (folder_stamp(self.folder), __version__)

    @cached_property
    def overview(self) -> Overview:
        return _read(self.folder, self.path, "overview", Overview)

    def reading(self) -> Inspection | None:
        """How the exports were read, if that still holds. Reading a large one again takes seconds."""
        if self.making.version == __version__ and self.making.stamp.startswith(reading_stamp(self.folder)):
            with suppress(InputError):
                return _read(self.folder, self.path, "reading", Inspection)
        return None

    def study(self, place: int) -> StudyDetail:
        return _read(self.folder, self.path, f"studies/{place}", StudyDetail)

    def findings(self, action_number: int) -> list[FindingLine]:
        return _read(self.folder, self.path, f"actions/{action_number}", list[FindingLine])

    def file(self, name: str) -> Path | None:
        return self.folder.inside(self.path, name) if name in self.making.files else None


def make_report(folder: LabFolder, as_of: date, *, packets: bool = False, formats: Sequence[str] = FORMATS) -> None:
    """Packets that were made for that day are made again, so that they never disagree with the report beside them."""
    stamp, given, out = folder_stamp(folder), run_files(folder), folder.reports(as_of)
    if not given.exports:
        raise InputError("There is nothing to check yet. Add an export under Files.")
    packets = any(folder.inside(out, "packets").glob("*.pdf")) or packets
    reading = inspect(given.folder, reading_keys(folder), rows=ROWS_SHOWN)
    if asked := [f"{each.text} Answer this under Confirm." for each in reading.questions if each.doubt == "stops"]:
        raise InputError(*asked, *reading.problems)  # the check would give lab-file lines
    assessment = check(given.folder, given.limits, given.lab, as_of=as_of)
    with staged() as staging, ZipFile(staging.path(out / _SCREENS), "w", ZIP_DEFLATED, compresslevel=1) as archive:
        for name, kind, part in _screens(assessment, reading):
            archive.writestr(f"{name}.json", _adapter(kind).dump_json(part))
        write_outputs(assessment, out, formats, packets=packets)
        files = [path.relative_to(out).as_posix() for path in assessment.written]
        making = Making(as_of, datetime.now(), __version__, stamp, files, assessment.warnings)
        archive.writestr("making.json", _adapter(Making).dump_json(making))


def _screens(assessment: Assessment, reading: Inspection) -> Iterator[tuple[str, Any, object]]:
    details = Details(assessment)
    yield "reading", Inspection, reading
    yield "overview", Overview, overview_of(assessment)
    for number, findings in enumerate(details.of_actions(), 1):
        yield f"actions/{number}", list[FindingLine], findings
    for place, study in enumerate(details.of_studies()):
        step(f"Drawing analyte {place + 1:,} of {len(assessment.studies):,}")
        yield f"studies/{place}", StudyDetail, study


def kept_reports(folder: LabFolder) -> list[KeptReport]:
    """The last made comes first. One that cannot be read is passed over, and the next check replaces it."""
    found = []
    for path in folder.inside("reports").glob("????-??-??"):
        with suppress(InputError):
            found.append(KeptReport(folder, path, _read(folder, path, "making", Making)))
    return sorted(found, key=lambda report: report.making.made.isoformat(), reverse=True)


def latest_report(folder: LabFolder) -> KeptReport | None:
    return next(iter(kept_reports(folder)), None)


def _read(folder: LabFolder, path: Path, name: str, kind: type[T]) -> T:
    with (
        _damage_explained(path),
        ZipFile(folder.inside(path, _SCREENS)) as archive,
        archive.open(f"{name}.json") as part,
    ):
        return _adapter(kind).validate_json(part.read(_PART_BYTES))


@contextmanager
def _damage_explained(path: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, EOFError, BadZipFile, zlib.error, KeyError, ValueError, RuntimeError):
        raise InputError(f"The report in reports/{path.name} can no longer be shown. Run the check again.") from None
