"""Where a lab's files are, and the one way in which they are replaced."""

import errno
import os
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import date, datetime
from pathlib import Path
from typing import NamedTuple

from compliance.base.drafts import draft_name, move
from compliance.base.errors import InputError
from compliance.base.file_names import free_name

WRITING = threading.RLock()  # held from reading a file to replacing it, so that two tabs take turns
_KEPT_AT = "%Y-%m-%d %H%M%S"


class ChangedMeanwhile(InputError):
    """Saving would have overwritten somebody else's change."""


class Version(NamedTuple):
    kept: datetime
    turn: int  # among those kept in the same second
    path: Path


@dataclass(frozen=True)
class LabFolder:
    root: Path

    @classmethod
    def open(cls, path: str | os.PathLike[str]) -> "LabFolder":
        """The folder, which is made if it is not there."""
        folder = cls(Path(path).expanduser().resolve())
        if folder.root.is_file():
            raise InputError(f"{folder.root} is a file. Name the lab's folder.")
        with writing(folder.root):
            folder.exports.mkdir(parents=True, exist_ok=True)
        return folder

    def inside(self, *parts: str | Path) -> Path:
        """A path under the folder. Raises InputError if it, or a link on the way, leads out."""
        path = self.root.joinpath(*parts)
        with suppress(OSError, ValueError, RuntimeError):
            # The text is judged first, because Windows resolves a network path by calling that computer.
            if Path(os.path.normpath(path)).is_relative_to(self.root) and path.resolve().is_relative_to(self.root):
                return path
        raise InputError(f"{Path(*parts)} leads outside the lab's folder, {self.root}. Put a copy of it inside.")

    @property
    def lab(self) -> Path:
        return self.inside("lab.yaml")

    @property
    def limits(self) -> Path:
        return self.inside("limits.csv")

    @property
    def exports(self) -> Path:
        return self.inside("exports")

    @property
    def previous(self) -> Path:
        return self.inside("previous")

    def reports(self, day: date) -> Path:
        return self.inside("reports", day.isoformat())

    def replace(self, path: Path, content: bytes, was: bytes | None) -> None:
        """Put `content` in the place of `was`, which goes to previous/. None stands for no file."""
        if content == was:
            return
        with WRITING, writing(path), draft_beside(path) as draft:
            with draft.open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            kept = None if was is None else self.keep(path, was)
            try:
                move(draft, path, lambda: _check_unchanged(path, was))
            except BaseException:
                if kept:
                    kept.unlink(missing_ok=True)
                raise

    def keep(self, path: Path, content: bytes) -> Path | None:
        """Put this version of a file in previous/, and give its place. None if it is the last one there already."""
        versions = self.versions(path)
        if versions and content_of(versions[0].path) == content:
            return None
        kept = self.place_in_previous(path)
        try:
            kept.write_bytes(content)
        except BaseException:
            kept.unlink(missing_ok=True)
            raise
        return kept

    def versions(self, path: Path) -> list[Version]:
        """The versions of a file that previous/ holds, the newest first."""
        named = re.compile(rf"{re.escape(path.stem)} ([\d-]{{10}} \d{{6}})(?: \((\d+)\))?{re.escape(path.suffix)}")
        found = []
        for kept in self.previous.glob("*"):
            if (name := named.fullmatch(kept.name)) and not kept.is_symlink():
                with suppress(ValueError):
                    found.append(Version(datetime.strptime(name[1], _KEPT_AT), int(name[2] or 1), kept))
        return sorted(found, reverse=True)

    def place_in_previous(self, path: Path) -> Path:
        self.previous.mkdir(exist_ok=True)
        name = f"{path.stem} {datetime.now():{_KEPT_AT}}{path.suffix}"
        return self.previous / free_name(name, [other.name for other in self.previous.iterdir()])


def _check_unchanged(path: Path, was: bytes | None) -> None:
    if content_of(path) != was:
        raise ChangedMeanwhile(f"{path.name} was changed just as it was being saved. Save again.")


def content_of(path: Path) -> bytes | None:
    """None if there is no such file."""
    try:
        return path.read_bytes()
    except FileNotFoundError:
        return None
    except OSError as error:
        raise InputError(f"{path.name} could not be read ({error.strerror}). Close it in other programs.") from None


@contextmanager
def draft_beside(path: Path) -> Iterator[Path]:
    """A hidden name on the same disk, so that one rename puts the whole file in place."""
    draft = draft_name(path)
    try:
        yield draft
    finally:
        with suppress(OSError):
            draft.unlink()


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turn the system's refusal into plain words."""
    try:
        yield
    except OSError as error:
        if isinstance(error, PermissionError):
            cause = "it is open in Excel or another program, or it is read-only. Close it there, and try again"
        elif error.errno == errno.ENOSPC:
            cause = "the disk is full. Free some space, and try again"
        else:
            cause = error.strerror or str(error)
        raise InputError(f"{path.name} could not be changed: {cause}.") from error
