"""A reviewed batch, kept in the lab's folder with all that the page shows of it.

batches/2026-11-12 run 14/   files/   review.json   results.xlsx   results.csv   summary.pdf   narratives/
"""

import hashlib
import json
import shutil
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import cached_property
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from compliance.base.drafts import move
from compliance.base.errors import InputError
from compliance.base.file_names import free_name, safe_name
from compliance.base.wording import name_key
from compliance.folder.lab_file import lab_of
from compliance.folder.store import WRITING, LabFolder, content_of, draft_beside, writing
from compliance.intake.lab import Lab
from compliance.report.qualify.view import BatchView
from compliance.report.screens.parts import Badge
from compliance.report.screens.tools import ToolResult

_RECORD, _FILES = "review.json", "files"


@dataclass(frozen=True)
class Reviewing:
    """How a batch is reviewed, so that it can be done again."""

    scheme: str
    audit: bool = False


@dataclass(frozen=True)
class BatchRecord:
    reviewing: Reviewing
    answers: str  # JSON: the answers that hold for its files alone
    reviewed: datetime
    names: list[str]  # the batches and samples in it, by which records find it
    limits_stamp: str
    records_stamp: str
    view: BatchView
    brief: ToolResult
    downloads: dict[str, str]  # by each file, the words for it
    format_version: int = 1
    warnings: list[str] = field(default_factory=list)


_ADAPTER = TypeAdapter(BatchRecord)


@dataclass(frozen=True)
class KeptBatch:
    folder: LabFolder
    name: str

    @property
    def path(self) -> Path:
        return self.folder.inside("batches", self.name)

    @property
    def files(self) -> tuple[Path, ...]:
        return _visible(self.folder.inside("batches", self.name, _FILES))

    @cached_property
    def record(self) -> BatchRecord | None:
        """None if it is damaged. The files are still there to review again."""
        try:
            return _ADAPTER.validate_json(content_of(self.path / _RECORD) or b"")
        except ValidationError:
            return None

    def download(self, name: str) -> Path | None:
        """Where one of the record's downloads is, or soon will be."""
        return self.folder.inside(self.path, name) if self.record and name in self.record.downloads else None

    @property
    def finished(self) -> bool:
        return self.record is not None and all((self.path / name).is_file() for name in self.record.downloads)

    def changed(self, lab: Lab) -> str:
        """What is no longer as it was at the review: "records", "limits" or nothing."""
        if self.record is None or self.record.records_stamp != records_stamp(lab, self.record.names):
            return "records"
        return "limits" if self.record.limits_stamp != limits_stamp(self.folder, lab) else ""

    def badge(self, lab: Lab) -> Badge:
        if self.record is None or self.changed(lab) == "records":
            return Badge("undecided", "Review it again")
        return self.record.view.badge

    def keep(self, files: tuple[Path, ...], record: BatchRecord) -> None:
        """An earlier review's outputs, which may have been edited or signed, go to previous/."""
        with WRITING, writing(self.path):
            (self.path / _FILES).mkdir(parents=True, exist_ok=True)
            for file in files:
                if not (kept := self.path / _FILES / file.name).exists():
                    with draft_beside(kept) as draft:
                        shutil.copyfile(file, draft)
                        move(draft, kept)
            if earlier := [path for path in _visible(self.path) if path.name != _FILES]:
                (aside := self._place_in_previous()).mkdir()
                for path in sorted(earlier, key=lambda path: path.name == _RECORD):
                    move(path, aside / path.name)
            self.write(record)

    def write(self, record: BatchRecord) -> None:
        with writing(self.path), draft_beside(self.path / _RECORD) as draft:
            draft.write_bytes(_ADAPTER.dump_json(record))
            move(draft, self.path / _RECORD)

    def remove(self) -> Path:
        with WRITING, writing(self.path):
            move(self.path, aside := self._place_in_previous())
        return aside

    def _place_in_previous(self) -> Path:
        return self.folder.place_in_previous(Path(f"batch {self.name}".replace(".", " ")))


def _visible(folder: Path) -> tuple[Path, ...]:
    return tuple(sorted(path for path in folder.glob("*") if not path.name.startswith((".", "~$"))))


def kept_batches(folder: LabFolder) -> list[KeptBatch]:
    """The latest first."""
    found = [KeptBatch(folder, path.name) for path in _visible(folder.inside("batches")) if (path / _FILES).is_dir()]
    return sorted(found, key=lambda batch: batch.name, reverse=True)


def batch_for(folder: LabFolder, files: tuple[Path, ...], day: date) -> KeptBatch:
    """The kept batch with these very files, else a new one. A LIMS gives every export the same name."""
    kept = kept_batches(folder)
    sizes = {(file.name, file.stat().st_size) for file in files}
    for batch in kept:
        if {(file.name, file.stat().st_size) for file in batch.files} == sizes and all(
            file.read_bytes() == (batch.path / _FILES / file.name).read_bytes() for file in files
        ):
            return batch
    name = safe_name(f"{day} {files[0].stem[:60]}".replace(".", " "))
    return KeptBatch(folder, free_name(name, [batch.name for batch in kept]))


def _digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, default=str).encode()).hexdigest()


def limits_stamp(folder: LabFolder, lab: Lab) -> str:
    return _digest(content_of(folder.limits), lab.settings, lab.aliases.model_dump())


def records_stamp(lab: Lab, names: list[str]) -> str:
    own = set(names)
    return _digest([e.model_dump() for e in lab.events if {name_key(e.batch), name_key(e.sample_id)} & own])


def current_lab(folder: LabFolder) -> Lab:
    try:
        return lab_of(folder).lab
    except InputError:  # every screen already says so, and kept batches can still be read
        return Lab()
