"""What has gone wrong with the lab's own files: damage, loss, or a rival copy made by a sync service."""

import re
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal

from compliance.base.drafts import clear_stale_drafts
from compliance.base.errors import InputError
from compliance.base.strict_yaml import Document, read_yaml
from compliance.base.wording import counted
from compliance.folder.exports import stamp
from compliance.folder.lab_file import lab_of, rulesets_of
from compliance.folder.limits.file import is_blank, open_limits
from compliance.folder.store import WRITING, LabFolder, content_of
from compliance.intake.lab import Lab

_YAML = (".yaml", ".yml")
# What OneDrive, Dropbox, Google Drive, iCloud, Syncthing and Nextcloud add to the name of the copy that lost.
_SYNC_MARK = re.compile(r"-.*[A-Z].*|-[\w-]+-\d{1,2}| \(.+\)| \d{1,2}|.*(?i:conflict).*")


@dataclass(frozen=True)
class Trouble:
    kind: Literal["damaged", "emptied", "missing", "rival"]
    name: str  # of the lab's file
    problems: tuple[str, ...] = ()
    rival: str = ""  # the name of the other copy

    @property
    def words(self) -> str:
        return {
            "damaged": f"{self.name} cannot be read.",
            "emptied": f"{self.name} has been emptied.",
            "missing": f"{self.name} is missing from the lab's folder.",
            "rival": f"{self.rival} looks like a copy of {self.name} that was made when two computers changed it. "
            "Changes that are only in the copy do not count.",
        }[self.kind]


def troubles(folder: LabFolder) -> list[Trouble]:
    """A copy of each sound file goes to previous/ on the way, so that there is always a version to restore."""
    with WRITING:
        files = sorted(path for path in folder.root.iterdir() if path.suffix.lower() in (".csv", *_YAML))
        return _troubles(folder, stamp(*files, folder.previous))


@lru_cache(maxsize=8)
def _troubles(folder: LabFolder, _stamp: str) -> list[Trouble]:
    found = []
    for name in own_files(folder):
        if trouble := _trouble_with(folder, name):
            found.append(trouble)
        found += [Trouble("rival", name, rival=rival) for rival in _rivals(folder, name)]
    for place in (folder.root, folder.exports, *folder.inside("reports").glob("*")):
        clear_stale_drafts(place)
    return found


def own_files(folder: LabFolder) -> list[str]:
    """The lab file, the limits, and the lab's rulesets and schemes, whether or not they are there."""
    beside = [path.name for path in sorted(folder.root.iterdir()) if path.suffix.lower() in _YAML]
    names = dict.fromkeys(["lab.yaml", "limits.csv", *_in_use(folder), *beside])
    copies = {rival for name in names for rival in _rivals(folder, name)}
    return [name for name in names if name not in copies]


def lab_or_default(folder: LabFolder) -> Lab:
    try:
        return lab_of(folder).lab
    except InputError:
        return Lab()


def _in_use(folder: LabFolder) -> list[str]:
    lab = lab_or_default(folder)
    return [name for name in (*lab.rules, lab.scheme) if name.lower().endswith(_YAML)]


def _rivals(folder: LabFolder, name: str) -> list[str]:
    own = Path(name)
    return [
        path.name
        for path in sorted(folder.root.iterdir())
        if path.suffix == own.suffix
        and path.stem.startswith(own.stem)
        and _SYNC_MARK.fullmatch(path.stem.removeprefix(own.stem))
        and path.name not in _in_use(folder)
    ]


def _trouble_with(folder: LabFolder, name: str) -> Trouble | None:
    try:
        content = content_of(path := folder.inside(name))
        if content is None or is_blank(content):
            # An empty version is the lab's word that it goes on without the file.
            versions = folder.versions(path)
            lost = name in _in_use(folder) or (versions and versions[0].path.stat().st_size > 0)
            return Trouble("missing" if content is None else "emptied", name) if lost else None
        summary(folder, name, content)
        _try_in_use(folder, name)
    except InputError as error:
        return Trouble("damaged", name, tuple(str(error).splitlines()))
    with suppress(OSError):  # a read-only folder can still be looked at
        folder.keep(path, content)
    return None


def _try_in_use(folder: LabFolder, name: str) -> None:
    if name == "lab.yaml":
        lab_of(folder)
    elif name in lab_or_default(folder).rules:
        rulesets_of(folder, Lab(rules=[name]), None)


def summary(folder: LabFolder, name: str, content: bytes) -> str:
    """What a version of a file holds, in a few words. Raises InputError if it cannot be read."""
    if is_blank(content):
        raise InputError(f"{name} is empty.")
    if name == "limits.csv":
        return counted(len(open_limits(content, lab_or_default(folder)).texts), "row")
    document = _document(Path(name).name, content)
    if name == "lab.yaml":
        return counted(len(document.validated(Lab).events), "record")
    if not isinstance(document.data, dict):
        raise InputError(f"{name} holds no ruleset or scheme.")
    return counted(len(document.text.splitlines()), "line")


def _document(name: str, content: bytes) -> Document:
    with TemporaryDirectory() as scratch:
        (path := Path(scratch) / name).write_bytes(content)
        return read_yaml(path)
