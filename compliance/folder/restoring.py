"""Puts an earlier version of one of the lab's files back. What it replaces is kept too."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from compliance.base.drafts import move
from compliance.base.errors import InputError
from compliance.folder.lab_file import changing_lab, lab_of
from compliance.folder.limits.effects import differences
from compliance.folder.limits.file import open_limits
from compliance.folder.store import WRITING, LabFolder, content_of, writing
from compliance.folder.trouble import Trouble, lab_or_default, own_files, summary, troubles

_VERSIONS_SHOWN = 10


@dataclass(frozen=True)
class Candidate:
    """A readable version that could take the file's place."""

    name: str  # in previous/, or beside the file if it is a rival copy
    kept: datetime
    rival: bool
    summary: str
    differences: list[str]  # from the present file, if that can be read


@dataclass(frozen=True)
class Restorable:
    name: str
    troubles: list[Trouble]
    candidates: list[Candidate]


def restorable(folder: LabFolder) -> list[Restorable]:
    """Each of the lab's files, those in trouble first."""
    found = troubles(folder)
    files = [_restorable(folder, name, [each for each in found if each.name == name]) for name in own_files(folder)]
    return sorted(files, key=lambda file: not file.troubles)


def _restorable(folder: LabFolder, name: str, own: list[Trouble]) -> Restorable:
    now = content_of(folder.inside(name)) or b""
    readable = not any(trouble.kind != "rival" for trouble in own)
    seen, candidates = {now}, list[Candidate]()
    for path, kept in _sources(folder, name, own):
        if len(candidates) == _VERSIONS_SHOWN:
            break
        with suppress(InputError):
            if (content := content_of(path) or b"") not in seen:
                seen.add(content)
                changed = _differences(folder, name, now, content) if readable else []
                rival = path.parent == folder.root
                candidates.append(Candidate(path.name, kept, rival, summary(folder, name, content), changed))
    return Restorable(name, own, candidates)


def _sources(folder: LabFolder, name: str, own: list[Trouble]) -> list[tuple[Path, datetime]]:
    rivals = [folder.inside(trouble.rival) for trouble in own if trouble.rival]
    versions = [(version.path, version.kept) for version in folder.versions(folder.inside(name))]
    return [(path, datetime.fromtimestamp(path.stat().st_mtime)) for path in rivals] + versions


def _differences(folder: LabFolder, name: str, now: bytes, other: bytes) -> list[str]:
    if name != "limits.csv":
        return [f"Brings: {line}" for line in _only_in(other, now)] + [
            f"Takes away: {line}" for line in _only_in(now, other)
        ]
    lab = lab_or_default(folder)
    return differences(*([row.values for row in open_limits(content, lab).rows] for content in (now, other)))


def _only_in(content: bytes, other: bytes) -> list[str]:
    own, others = (each.decode("utf-8-sig", errors="replace").splitlines() for each in (content, other))
    shared = {"", *map(str.strip, others)}
    return [line for line in map(str.strip, own) if line not in shared]


def _troubles_of(folder: LabFolder, name: str) -> list[Trouble]:
    if name not in own_files(folder):
        raise InputError(f"{name} is not one of the lab's files. Reload the page.")
    return [trouble for trouble in troubles(folder) if trouble.name == name]


def restore(folder: LabFolder, name: str, version: str) -> str:
    """Gives what was done, in words."""
    with WRITING:
        sources = [path for path, _ in _sources(folder, name, _troubles_of(folder, name)) if path.name == version]
        if not sources:
            raise InputError(f"{version} is no longer there. Reload the page.")
        path, content = folder.inside(name), content_of(sources[0]) or b""
        summary(folder, name, content)
        folder.replace(path, content, content_of(path))
        if sources[0].parent == folder.root:
            _to_previous(folder, sources[0])
    return f"Restored {name}. What it replaced is in the folder “previous”."


def set_aside(folder: LabFolder, name: str, rival: str = "") -> str:
    """Go on without a rival copy of the file, or else without the file itself. Gives what was done, in words."""
    with WRITING:
        rivals = [trouble.rival for trouble in _troubles_of(folder, name)]
        if rival:
            if rival in rivals:
                _to_previous(folder, folder.inside(rival))
            return f"{rival} is now in the folder “previous”."
        path = folder.inside(name)
        if path not in (folder.lab, folder.limits):
            _stop_using(folder, name)
        if path.exists():
            _to_previous(folder, path)
        with writing(path):
            folder.keep(path, b"")
    return f"The lab goes on without {name}. Its earlier versions are in the folder “previous”."


def _stop_using(folder: LabFolder, name: str) -> None:
    with changing_lab(folder) as tree:
        if tree.get("scheme") == name:
            del tree["scheme"]
        if name in (rules := lab_of(folder).lab.rules):
            tree["rules"] = [other for other in rules if other != name]


def _to_previous(folder: LabFolder, path: Path) -> None:
    with writing(path):
        move(path, folder.place_in_previous(path))
