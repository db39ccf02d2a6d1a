"""The folder's exports. None is ever overwritten or deleted."""

import glob
import hashlib
import json
import os
import re
import shutil
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import IO, Literal

from compliance.base.drafts import move
from compliance.base.errors import InputError
from compliance.base.file_names import numbered_names, safe_name
from compliance.folder.lab_file import changing_lab, lab_of, reading_keys, tree_of
from compliance.folder.store import WRITING, LabFolder, draft_beside, writing
from compliance.folder.yaml_text import Tree, as_tree
from compliance.intake.answers import merged
from compliance.intake.lab import CONTENT_ENTRY
from compliance.intake.open.files import SUFFIXES


@dataclass(frozen=True)
class Export:
    name: str
    path: Path
    size: int
    changed: datetime


@dataclass(frozen=True)
class Added:
    name: str  # in exports/
    outcome: Literal["new", "beside", "already"]
    message: str


@dataclass(frozen=True)
class Removed:
    name: str
    kept: str  # its name in previous/
    answers: Tree  # its own entries under the lab file's `files`


@dataclass(frozen=True)
class RunFiles:
    """What to give `check` and the other commands."""

    exports: list[Path]
    limits: Path | None
    lab: Path | None
    folder: Path  # exports/. Given this, a command passes over the files that hold no results.


def list_exports(folder: LabFolder) -> list[Export]:
    """The files that `compliance check exports` would read, in its order."""
    found = []
    for path in sorted(folder.exports.glob("*")):
        if path.suffix.lower() in SUFFIXES and not path.name.startswith((".", "~$")) and path.is_file():
            facts = path.lstat()
            found.append(Export(path.name, path, facts.st_size, datetime.fromtimestamp(facts.st_mtime)))
    return found


def run_files(folder: LabFolder) -> RunFiles:
    """Raises InputError if the lab file is faulty, or if anything would be read from outside the folder."""
    lab_of(folder)
    paths = [export.path for export in list_exports(folder)]
    exports = [folder.inside(path) if path.is_symlink() else path for path in paths]
    limits, lab = (path if path.exists() else None for path in (folder.limits, folder.lab))
    return RunFiles(exports, limits, lab, folder.exports)


def stamp(*paths: Path) -> str:
    """Changes when any of these files does, without reading them."""
    facts = [(path.name, (s := path.stat()).st_size, s.st_mtime_ns, s.st_ino) for path in paths if path.exists()]
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:16]


def reading_stamp(folder: LabFolder) -> str:
    """Changes with the exports, and with what the lab file says about reading them."""
    try:
        keys = json.dumps(reading_keys(folder))
    except InputError:
        keys = ""
    return stamp(*(export.path for export in list_exports(folder))) + hashlib.sha256(keys.encode()).hexdigest()[:16]


def folder_stamp(folder: LabFolder) -> str:
    """A report made under another stamp is out of date. It begins with the reading's stamp."""
    return reading_stamp(folder) + stamp(folder.limits, *sorted(folder.root.glob("*.y*ml")))


class Adding:
    """Adds files one after another. It looks through the folder once, however many they are."""

    def __init__(self, folder: LabFolder) -> None:
        self._folder = folder
        self._names = {path.name.casefold() for path in folder.exports.glob("*")}
        self._by_digest: dict[str, str] = {}
        self._undigested: dict[int, list[Path]] = {}  # by size: only a file of the same size can be the same file
        for export in list_exports(folder):
            if not export.path.is_symlink():
                self._undigested.setdefault(export.size, []).append(export.path)

    def add(self, sent_name: str, content: IO[bytes]) -> Added:
        name, exports = safe_name(sent_name), self._folder.exports
        if Path(name).suffix.lower() not in SUFFIXES:
            raise InputError(f"{name} is not a CSV, text or Excel file. Export the results in one of those forms.")
        with writing(exports / name), draft_beside(exports / name) as draft:
            exports.mkdir(exist_ok=True)
            with draft.open("wb") as file:
                shutil.copyfileobj(content, file)
            if not draft.stat().st_size:
                raise InputError(f"{name} is empty. Export it again, with its rows.")
            with WRITING:
                return self._place(draft, name)

    def _place(self, draft: Path, name: str) -> Added:
        for path in self._undigested.pop(draft.stat().st_size, []):
            with suppress(FileNotFoundError):
                self._by_digest.setdefault(_digest(path), path.name)
        digest = _digest(draft)
        if same := self._by_digest.get(digest):
            return Added(same, "already", f"{name} is already here, as {same}, so it was not added.")
        free = self._free(name)
        shared = free != name and _share_answers(self._folder, name, free)
        move(draft, draft.with_name(free))
        self._by_digest[digest] = free
        self._names.add(free.casefold())
        if free == name:
            return Added(name, "new", f"Added {name}.")
        how = "to be read like" if shared else "beside"
        both = f"Added {name} as {free}, {how} the earlier file of that name. If it corrects it, remove that."
        return Added(free, "beside", both)

    def _free(self, name: str) -> str:
        """The disk is asked too, since another tab may be adding files."""
        unused = (option for option in numbered_names(name) if option.casefold() not in self._names)
        return next(option for option in unused if not os.path.lexists(self._folder.exports / option))


def add_export(folder: LabFolder, sent_name: str, content: IO[bytes]) -> Added:
    return Adding(folder).add(sent_name, content)


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _share_answers(folder: LabFolder, name: str, renamed: str) -> bool:
    """Entries that go by a file's name must still reach it when it has to be renamed. Says whether any did."""
    lab = lab_of(folder).lab
    missed = set(lab.patterns_for(name)) - set(lab.patterns_for(renamed))
    shared: Tree = {}
    for pattern, entry in (tree_of(lab_of(folder).document).get("files") or {}).items():
        if not (kept := _lasting(entry, by_name=names_file(pattern, name))):
            continue
        if pattern.casefold().startswith(f"{name.casefold()}, "):
            shared[renamed + pattern[len(name) :]] = kept
        elif pattern in missed:
            shared = merged(shared, {glob.escape(renamed): kept})
    if shared:
        with changing_lab(folder) as tree:
            tree["files"] = merged(tree["files"], shared)
    return bool(shared)


def _lasting(entry: Tree | None, by_name: bool) -> Tree:
    """Row numbers, dates and batches describe one file, and would be wrong for the next of its name.

    So may the sample type that was given to a bare name: a LIMS calls its spikes and its blanks export.csv alike.
    """
    kept = as_tree(entry or {})
    of_one_file = "date|batch|type" if by_name else "date|batch"
    if defaults := kept.get("defaults"):
        kept["defaults"] = {name: value for name, value in defaults.items() if not re.search(of_one_file, name)}
    if re.search(r":\D*\d", kept.get("range") or ""):
        del kept["range"]
    if blocks := kept.get("blocks"):
        kept["blocks"] = {name: kind for name, kind in blocks.items() if not re.match(r"rows? ?\d|\d", name.lower())}
    if by_name:
        kept.pop("skip", None)
    return {key: value for key, value in kept.items() if value != {}}


def names_file(entry: str, name: str) -> bool:
    """Whether this key under the lab file's `files` is that file's name, or one of its sheets'."""
    return any(f"{entry}, ".casefold().startswith(f"{spelt}, ".casefold()) for spelt in (name, glob.escape(name)))


def is_about(entry: str, name: str) -> bool:
    """Whether the entry holds for that file alone."""
    content = CONTENT_ENTRY.fullmatch(entry)
    return names_file(content["name"] if content else entry, name)


def remove_export(folder: LabFolder, name: str) -> Removed:
    """It moves to previous/. The answers for it alone go too, so that they never reach another file of its name."""
    if name not in [export.name for export in list_exports(folder)]:
        raise InputError(f"There is no export named {name}. It may have been removed in another tab.")
    own: Tree = {}
    with WRITING, writing(path := folder.exports / name):
        kept = folder.place_in_previous(path)
        move(path, kept)
        with suppress(InputError), changing_lab(folder) as tree:  # a faulty lab file must not keep a file here
            files = tree.get("files") or {}
            own = {entry: files.pop(entry) for entry in list(files) if is_about(entry, name)}
            if own and not files:
                del tree["files"]
    return Removed(name, kept.name, own)


def restore_export(folder: LabFolder, removed: Removed) -> None:
    """Undo a removal."""
    kept, path = folder.inside("previous", Path(removed.kept).name), folder.exports / safe_name(removed.name)
    with WRITING, writing(path):
        if not kept.is_file() or kept.suffix.lower() not in SUFFIXES:
            raise InputError(f"{removed.name} is no longer in the folder named previous.")
        if os.path.lexists(path):
            raise InputError(f"There is another {path.name} now. Add {kept.name} from the folder named previous.")
        if removed.answers:
            with changing_lab(folder) as tree:
                tree["files"] = merged(removed.answers, tree.get("files") or {})
        move(kept, path)
