"""Moves a report's files to previous/, all together or not at all."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from compliance.base.drafts import move
from compliance.folder.store import LabFolder, writing


def files_in(report: Path) -> list[Path]:
    """The lab's own files too, such as a signed packet under a new name: they belong with the report. Not drafts."""
    return sorted(path for path in report.rglob("*") if not path.is_dir() and not path.match(".*.part"))


@contextmanager
def set_aside(folder: LabFolder, report: Path, files: Sequence[Path]) -> Iterator[str]:
    """Gives their new folder's name, or "" if there are none. They come back if the block fails."""
    if not files:
        yield ""
        return
    with writing(folder.previous):
        place = folder.place_in_previous(report.with_name(f"report of {report.name}, moved"))
    moved: dict[Path, Path] = {}
    try:
        for path in files:
            with writing(path):
                moved[path] = place / path.relative_to(report)
                moved[path].parent.mkdir(parents=True, exist_ok=True)
                move(path, moved[path])
        _remove_empty_folders(report)
        yield place.relative_to(folder.root).as_posix()
    except BaseException:
        for path, kept in moved.items():
            with suppress(OSError):
                path.parent.mkdir(parents=True, exist_ok=True)
                move(kept, path)
        _remove_empty_folders(place)
        with suppress(OSError):
            place.rmdir()
        raise


def _remove_empty_folders(within: Path) -> None:
    for path in sorted(within.rglob("*"), reverse=True):
        with suppress(OSError):
            path.rmdir()
