"""The folder's exports. None is ever overwritten or deleted."""

import filecmp
import glob
import hashlib
import json
import re
import shutil
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import IO, Literal

from compliance.base.errors import InputError
from compliance.base.file_names import free_name, safe_name
from compliance.folder.lab_file import changing_lab, lab_of, reading_keys
from compliance.folder.store import WRITING, LabFolder, draft_beside, writing
from compliance.folder.yaml_text import Tree, as_tree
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
    exports = [folder.inside("exports", export.name) for export in list_exports(folder)]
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


def add_export(folder: LabFolder, sent_name: str, content: IO[bytes]) -> Added:
    name = safe_name(sent_name)
    if Path(name).suffix.lower() not in SUFFIXES:
        raise InputError(f"{name} is not a CSV, text or Excel file. Export the results in one of those forms.")
    with writing(folder.exports / name), draft_beside(folder.exports / name) as draft:
        folder.exports.mkdir(exist_ok=True)
        with draft.open("wb") as file:
            shutil.copyfileobj(content, file)
        if not draft.stat().st_size:
            raise InputError(f"{name} is empty. Export it again, with its rows.")
        with WRITING:
            return _place(folder, draft, name)


def _place(folder: LabFolder, draft: Path, name: str) -> Added:
    for export in list_exports(folder):
        if not export.path.is_symlink() and filecmp.cmp(export.path, draft, shallow=False):
            return Added(export.name, "already", f"{name} is already here, as {export.name}, so it was not added.")
    free = free_name(name, [path.name for path in folder.exports.iterdir()])
    if free != name:
        _share_answers(folder, name, free)
    draft.replace(folder.exports / free)
    if free == name:
        return Added(name, "new", f"Added {name}.")
    both = f"Added {name} as {free}, to be read like the earlier file of that name. If it corrects it, remove that."
    return Added(free, "beside", both)


def _share_answers(folder: LabFolder, name: str, renamed: str) -> None:
    """What the lab file says of a name, or of that file's sheets, must still reach the file under its new name."""
    lab = lab_of(folder).lab
    missed = set(lab.patterns_for(name)) - set(lab.patterns_for(renamed))
    with changing_lab(folder) as tree:
        files = tree.get("files") or {}
        for pattern, entry in list(files.items()):
            if pattern.casefold().startswith(f"{name.casefold()}, "):
                files.setdefault(renamed + pattern[len(name) :], _lasting(entry))
            elif pattern in missed and entry:
                own = files[glob.escape(renamed)] = files.get(glob.escape(renamed)) or {}
                for key, value in _lasting(entry).items():
                    own[key] = (own.get(key) or {}) | value if isinstance(value, dict) else value


def _lasting(entry: Tree | None) -> Tree:
    """Row numbers, dates and batches describe one file, and would be wrong for the next of its name."""
    kept = as_tree(entry or {})
    if defaults := kept.get("defaults"):
        kept["defaults"] = {name: value for name, value in defaults.items() if not re.search("date|batch", name)}
    if re.search(r":\D*\d", kept.get("range") or ""):
        del kept["range"]
    if blocks := kept.get("blocks"):
        kept["blocks"] = {name: kind for name, kind in blocks.items() if not re.match(r"rows? ?\d|\d", name.lower())}
    return kept


def names_file(entry: str, name: str) -> bool:
    """Whether this key under the lab file's `files` is that file's name, or one of its sheets'."""
    return any(f"{entry}, ".casefold().startswith(f"{spelt}, ".casefold()) for spelt in (name, glob.escape(name)))


def _export_named(folder: LabFolder, name: str) -> Path:
    if name not in [export.name for export in list_exports(folder)]:
        raise InputError(f"There is no export named {name}. It may have been removed in another tab.")
    return folder.exports / name


def remove_export(folder: LabFolder, name: str) -> None:
    """It moves to previous/."""
    with WRITING, writing(path := _export_named(folder, name)):
        path.replace(folder.place_in_previous(path))
        with changing_lab(folder) as tree:
            files = tree.get("files") or {}
            for pattern, entry in files.items():
                if entry and names_file(pattern, name):
                    files[pattern] = _lasting(entry)
