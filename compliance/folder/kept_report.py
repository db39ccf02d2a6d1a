"""A check of a lab's folder, kept under reports/ with all that the page shows of it, so that it outlasts a restart.

What the page shows is JSON in a zip file, and is validated when read: others may be able to write to the folder.
"""

import re
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, replace
from datetime import date, datetime
from fnmatch import fnmatch
from functools import cache, cached_property, partial
from pathlib import Path, PurePosixPath
from typing import Any, TypeVar
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from pydantic import TypeAdapter

from compliance.api.check import check
from compliance.api.inspect import Inspection, inspect
from compliance.assessment.check.model import Assessment
from compliance.base.advice import for_the_page
from compliance.base.ceilings import MB
from compliance.base.errors import InputError
from compliance.base.file_names import safe_name
from compliance.base.output import staged
from compliance.base.progress import step
from compliance.base.version import __version__
from compliance.base.work import Afterwards
from compliance.folder.exports import folder_stamp, reading_stamp, run_files
from compliance.folder.lab_file import reading_keys
from compliance.folder.limits.proposals import Proposal, proposals_of
from compliance.folder.origins import Origins, origins_of
from compliance.folder.set_aside import files_in, set_aside
from compliance.folder.store import WRITING, LabFolder
from compliance.report.check.outputs import FORMATS, write_outputs
from compliance.report.check.proposal import write_proposal
from compliance.report.screens.detail import Details, FindingLine, StudyDetail
from compliance.report.screens.earlier import EarlierOverview, with_actions
from compliance.report.screens.overview import Overview, overview_of
from compliance.rules.explaining import Explanation

T = TypeVar("T")

ROWS_SHOWN = 300  # of each sheet, under Confirm
_SCREENS = "screens.zip"
_DOWNLOADS = "downloads.json"
_PROPOSAL = "proposed-limits.csv"
_DAY = "####-##-##".replace("#", "[0-9]")
_LAB_NAME_BYTES = 44  # which leaves room for the longest name of a packet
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
    downloads_follow: bool = False  # they are made after the screens, and listed in a file of their own
    first_made: date | None = None  # of the report that this one brought up to date


@dataclass(frozen=True)
class Downloads:
    files: list[str]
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
        overview = _read(self.folder, self.path, "overview", Overview)
        if overview.plan is not None:
            return overview
        return with_actions(overview, _read(self.folder, self.path, "overview", EarlierOverview))

    def reading(self) -> Inspection | None:
        """How the exports were read, if that still holds. Reading a large one again takes seconds."""
        if self.making.version == __version__ and self.making.stamp.startswith(reading_stamp(self.folder)):
            with suppress(InputError):
                return _read(self.folder, self.path, "reading", Inspection)
        return None

    def study(self, place: int) -> StudyDetail:
        return _read(self.folder, self.path, f"studies/{place}", StudyDetail)

    def findings(self, problem_number: int) -> list[FindingLine]:
        return _read(self.folder, self.path, f"actions/{problem_number}", list[FindingLine])

    def rules(self) -> dict[str, Explanation]:
        """By id. A report of release 1.1.0 kept none."""
        with suppress(InputError):
            return {rule.id: rule for rule in _read(self.folder, self.path, "rules", list[Explanation])}
        return {}

    def proposals(self) -> list[Proposal]:
        return _read(self.folder, self.path, "proposals", list[Proposal])

    def origins(self) -> Origins | None:
        """None for a report of release 1.1.0."""
        with suppress(InputError):
            return _read(self.folder, self.path, "origins", Origins)
        return None

    @cached_property
    def downloads(self) -> Downloads | None:
        """None while they are being made, or if that was cut short."""
        with suppress(OSError, ValueError):
            return _adapter(Downloads).validate_json(self.folder.inside(self.path, _DOWNLOADS).read_bytes())
        return None if self.making.downloads_follow else Downloads([], [])

    @property
    def files(self) -> list[str]:
        """Those in folders of their own, the packets and plans, come last."""
        names = dict.fromkeys([*(self.downloads.files if self.downloads else ()), *self.making.files])
        return sorted(names, key=lambda name: "/" in name)

    @property
    def warnings(self) -> list[str]:
        return [*self.making.warnings, *(self.downloads.warnings if self.downloads else ())]

    def file(self, name: str) -> Path | None:
        return self.folder.inside(self.path, name) if name in self.files else None

    def download_name(self, name: str) -> str:
        """'Example Lab 2026-11-15 report.pdf', so that two downloads can be told apart."""
        lab = re.sub(r"[/\\]", " ", self.overview.lab_name or self.folder.root.name)
        lab = lab.encode(errors="replace")[:_LAB_NAME_BYTES].decode(errors="ignore").strip()
        return safe_name(f"{lab} {self.path.name} {PurePosixPath(name).name}")

    def add_downloads(self, written: Sequence[Path], warnings: Sequence[str] = ()) -> None:
        before = self.downloads or Downloads([], [])
        files = [*before.files, *(path.relative_to(self.path).as_posix() for path in written)]
        with staged() as staging:
            listing = Downloads(list(dict.fromkeys(files)), [*before.warnings, *warnings])
            staging.path(self.path / _DOWNLOADS).write_bytes(_adapter(Downloads).dump_json(listing))


def warm_up() -> None:
    """What every check needs, done before one is asked for. Importing this module is most of it."""
    for kind in (
        Making,
        Inspection,
        Origins,
        list[Proposal],
        Overview,
        list[FindingLine],
        list[Explanation],
        StudyDetail,
    ):
        _adapter(kind)


def make_report(folder: LabFolder, as_of: date, *, formats: Sequence[str] = FORMATS) -> None:
    make_screens(folder, as_of, formats).rest()


def make_screens(folder: LabFolder, as_of: date, formats: Sequence[str] = FORMATS) -> Afterwards:
    """Check the folder, and keep what the page shows. The downloads take longer, so they are left for afterwards.

    An earlier report of that day goes to previous/, with its packets.
    """
    stamp, given, out = folder_stamp(folder), run_files(folder), folder.reports(as_of)
    if not given.exports:
        raise InputError("There is nothing to check yet. Add an export under Files.")
    reading = inspect(given.folder, reading_keys(folder), rows=ROWS_SHOWN)
    if asked := [f"{each.text} Answer this under Confirm." for each in reading.questions if each.doubt == "stops"]:
        raise InputError(*asked, *reading.problems)  # the check would give lab-file lines
    assessment = check(given.folder, given.limits, given.lab, as_of=as_of)
    earlier = report_of(folder, as_of)
    first_made = (earlier.making.first_made or earlier.making.made.date()) if earlier else None
    with ExitStack() as undo, staged() as staging:
        write_proposal(assessment, staging.path(out / _PROPOSAL))
        with ZipFile(staging.path(out / _SCREENS), "w", ZIP_DEFLATED, compresslevel=1) as archive:
            for name, kind, part in _screens(assessment, reading):
                archive.writestr(f"{name}.json", _adapter(kind).dump_json(part))
            had_packets = any(out.glob("packets/*.pdf"))
            kept_in = undo.enter_context(set_aside(folder, out, files_in(out)))
            moved = [f"The packets of this day's earlier check are now in {kept_in}."] if had_packets else []
            making = Making(as_of, datetime.now(), __version__, stamp, [_PROPOSAL], moved, True, first_made)
            archive.writestr("making.json", _adapter(Making).dump_json(making))
    return Afterwards(partial(_make_downloads, KeptReport(folder, out, making), assessment, formats))


def _make_downloads(report: KeptReport, assessment: Assessment, formats: Sequence[str]) -> None:
    write_outputs(assessment, report.path, formats)
    report.add_downloads(assessment.written, assessment.warnings)


def remove_report(report: KeptReport) -> str:
    """Gives the folder in previous/ that now holds it."""
    with WRITING, set_aside(report.folder, report.path, files_in(report.path)) as kept_in:
        with suppress(OSError):
            report.path.rmdir()
        return kept_in


def _screens(assessment: Assessment, reading: Inspection) -> Iterator[tuple[str, Any, object]]:
    details = Details(assessment)
    # Once it is stored as text, a notice can no longer be parted from its line for the lab file.
    yield "reading", Inspection, replace(reading, notices=list(map(for_the_page, reading.notices)))
    yield "origins", Origins, origins_of(assessment)
    yield "proposals", list[Proposal], proposals_of(assessment)
    yield "overview", Overview, overview_of(assessment)
    yield "rules", list[Explanation], details.of_rules()
    for number, findings in details.of_problems():
        yield f"actions/{number}", list[FindingLine], findings
    for place, study in enumerate(details.of_studies()):
        step(f"Drawing analyte {place + 1:,} of {len(assessment.studies):,}")
        yield f"studies/{place}", StudyDetail, study


def kept_reports(folder: LabFolder) -> list[KeptReport]:
    """By date, the latest first. One that cannot be read is passed over, and the next check replaces it."""
    days = sorted((path.name for path in folder.inside("reports").glob(_DAY)), reverse=True)
    return [report for day in days if (report := report_of(folder, day))]


def report_of(folder: LabFolder, day: date | str) -> KeptReport | None:
    if fnmatch(str(day), _DAY):
        with suppress(InputError):
            path = folder.inside("reports", str(day))
            return KeptReport(folder, path, _read(folder, path, "making", Making))
    return None


def latest_report(folder: LabFolder) -> KeptReport | None:
    """The last made, whatever its date."""
    return max(kept_reports(folder), key=lambda report: report.making.made.isoformat(), default=None)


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
