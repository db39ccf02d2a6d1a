"""From what the user named (files, folders, wildcards or DataFrames) to grids of cells."""

import glob
import hashlib
import os
from collections import Counter
from collections.abc import Collection, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path

import pandas as pd

from compliance.base import ceilings
from compliance.base.errors import InputError, Problems, nearest
from compliance.base.progress import step
from compliance.base.wording import listed
from compliance.intake.notices import Notice, notice
from compliance.intake.open.grid import SheetCells, frame_grid
from compliance.intake.open.header_row import Score
from compliance.intake.open.sheet import Origin
from compliance.intake.open.text_files import text_grid
from compliance.intake.open.workbook import is_workbook, read_workbook

OneTable = str | os.PathLike[str] | pd.DataFrame
Data = OneTable | Sequence[OneTable]

SUFFIXES = {".csv", ".tsv", ".tab", ".txt", ".rdb", ".psv", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods"}
_WORTH_A_THREAD = 4 * ceilings.MB


@dataclass(frozen=True)
class Input:
    name: str
    content: Path | pd.DataFrame
    named: bool = True  # False when a folder or a wildcard brought it in


def _is_table(path: Path) -> bool:
    return path.is_file() and not path.name.startswith((".", "~$"))  # ~$ marks Excel's lock files


def _expand(given: Path, notices: list[Notice]) -> list[Path]:
    if given.is_dir():
        inside = sorted(given.iterdir())
        found = [path for path in inside if _is_table(path) and path.suffix.lower() in SUFFIXES]
        if not found:
            raise InputError(
                f"{given}: this folder holds no CSV, text or Excel file. For the folders inside it, "
                f'use a wildcard such as "{given / "*" / "*.csv"}".'
            )
        if folders := [path.name for path in inside if path.is_dir() and not path.name.startswith(".")]:
            notices.append(notice("inner_folders", given.resolve().name, folders=listed(folders, 3)))
        return found
    # Windows shells leave wildcards to the program.
    matches = sorted(map(Path, glob.glob(str(given), recursive=True)))  # noqa: PTH207
    if found := [path for path in matches if _is_table(path)]:
        return found
    if any(mark in str(given) for mark in "*?"):
        raise InputError(f"{given}: no file matches. Check the name and the folder.")
    beside = [path.name for path in given.parent.iterdir()] if given.parent.is_dir() else []
    raise InputError(f"{given}: there is no such file.{nearest(given.name, beside) or ' Check the name and folder.'}")


def find_inputs(
    data: Data, label: str, problems: Problems, notices: list[Notice], apart: Collection[Path] = ()
) -> list[Input]:
    """Each file once, in the order given. Folders and wildcards do not bring in the files in `apart`."""
    items = [data] if isinstance(data, str | os.PathLike | pd.DataFrame) else list(data)
    if not items:
        problems.add(f"No {label} were given. Name at least one file.")
    found: dict[Path | int, Input] = {}
    for number, item in enumerate(items, 1):
        if isinstance(item, pd.DataFrame):
            found[number] = Input(f"{label} DataFrame" + (f" {number}" if len(items) > 1 else ""), item)
            continue
        given = Path(os.path.expanduser(item))  # noqa: PTH111
        with problems.gathering():
            try:
                named = given.exists() and not given.is_dir()
                paths = [given] if named else [p for p in _expand(given, notices) if p.resolve() not in apart]
            except (OSError, ValueError) as error:
                raise InputError(
                    f"{str(given)[:200]}: could not be read ({getattr(error, 'strerror', error)})."
                ) from None
            if not paths:
                raise InputError(f"{given}: holds no {label}. Name the files to read.")
            for path in paths:
                found.setdefault(path.resolve(), Input(path.name, path, named))
    return _named_apart(list(found.values()))


def _named_apart(inputs: list[Input]) -> list[Input]:
    """Files of one name in different folders are told apart by their folders."""
    counts, seen, result = Counter(item.name for item in inputs), Counter[str](), []
    for item in inputs:
        name = item.name
        if counts[name] > 1 and isinstance(item.content, Path):
            name = f"{name} (in {item.content.resolve().parent.name})"
        seen[name] += 1
        result.append(replace(item, name=name if seen[name] == 1 else f"{name} ({seen[name]})"))
    return result


def _workbook_grids(raw: bytes, origin: Origin) -> list[SheetCells]:
    tabs = [tab for tab in read_workbook(raw, origin.name) if any(not cells.empty.all() for cells in tab.columns)]
    if not tabs:
        raise InputError(f"{origin.name}: is empty. It needs a row of headers, and the data below them.")
    several, grids = sum(tab.visible for tab in tabs) > 1, []
    for tab in tabs:
        name = f"{origin.name}, sheet {tab.name}" if several or not tab.visible else origin.name
        own = replace(origin, name=name, tab=tab.name, dates_from_1904=tab.dates_from_1904)
        grids.append(SheetCells(own, [], tab.columns, tab=tab))
    return grids


def open_grids(item: Input, score: Score, encoding: str = "") -> list[SheetCells]:
    if isinstance(item.content, pd.DataFrame):
        return [frame_grid(item.content, item.name)]
    step(f"Reading {item.name}")
    try:
        if not item.content.is_file():
            raise InputError(f"{item.content}: is not an ordinary file. Save the data to a file first.")
        if item.content.stat().st_size > ceilings.FILE_BYTES:
            size = ceilings.FILE_BYTES // ceilings.MB
            raise InputError(f"{item.name}: is over {size:,} MB. Export one method or one year at a time.")
        raw = item.content.read_bytes()
    except OSError as error:
        raise InputError(f"{item.content}: could not be read ({error.strerror}). Close it in other programs.") from None
    origin = Origin(item.name, "", item.content, file=item.name)

    def read() -> list[SheetCells]:
        return _workbook_grids(raw, origin) if is_workbook(raw) else [text_grid(raw, origin, score, encoding)]

    if len(raw) < _WORTH_A_THREAD:
        grids, digest = read(), hashlib.sha256(raw)
    else:
        with ThreadPoolExecutor(1) as pool:
            hashing = pool.submit(lambda: hashlib.sha256(raw))
            grids, digest = read(), hashing.result()
    for grid in grids:
        grid.origin = replace(grid.origin, sha256=digest.hexdigest())
    return grids
