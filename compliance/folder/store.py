"""Where a lab's files are, and the one way in which they are replaced."""

import errno
import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import date, datetime
from pathlib import Path

from compliance.base.drafts import draft_name, move
from compliance.base.errors import InputError
from compliance.base.file_names import free_name

WRITING = threading.RLock()  # held from reading a file to replacing it, so that two tabs take turns


class ChangedMeanwhile(InputError):
    """Saving would have overwritten somebody else's change."""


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
            kept = self.place_in_previous(path)
            try:
                if was is not None:
                    kept.write_bytes(was)
                move(draft, path, lambda: _check_unchanged(path, was))
            except BaseException:
                kept.unlink(missing_ok=True)
                raise

    def place_in_previous(self, path: Path) -> Path:
        self.previous.mkdir(exist_ok=True)
        name = f"{path.stem} {datetime.now():%Y-%m-%d %H%M%S}{path.suffix}"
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
