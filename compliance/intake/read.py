"""The ways in: a run's results, limits and lab file, or a survey."""

import hashlib
import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import yaml

from compliance.base.errors import Problems
from compliance.base.progress import step
from compliance.base.strict_yaml import parse_yaml, read_yaml
from compliance.base.wording import listed
from compliance.intake import tables
from compliance.intake.column import Column
from compliance.intake.fields import Fields, Part
from compliance.intake.files import Data
from compliance.intake.gather import Gathered, gather
from compliance.intake.lab import Lab
from compliance.intake.limit_tables import conflicts, type_limits, type_survey
from compliance.intake.mapping import Purpose
from compliance.intake.names import selected, unify
from compliance.intake.overlaps import mark_overlaps
from compliance.intake.results import type_results
from compliance.intake.tables import Intake, LabFile, Source, Table
from compliance.intake.traps import mixed_bases, naming_notices
from compliance.intake.undetected import apply_u

__all__ = ["Data", "LabData", "read_intake", "read_lab", "read_survey", "selected"]

LabData = str | os.PathLike[str] | Mapping[str, Any] | LabFile | None

_RESULT_COLUMNS = (*tables.RESULT_TEXT, "row", *tables.RESULT_NUMBERS, *tables.RESULT_DATES, *tables.RESULT_FLAGS)
_LIMIT_COLUMNS = (*tables.LIMIT_TEXT, "row", *tables.LIMIT_NUMBERS, *tables.LIMIT_DATES, *tables.LIMIT_FLAGS)
_SURVEY_COLUMNS = (*tables.SURVEY_TEXT, "row", *tables.SURVEY_NUMBERS)
_AS_FOUND = ("result_text", "number_text")  # the categories of all other text are sorted


def _plain(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {str(name): _plain(inner) for name, inner in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(inner) for inner in value]
    return value if value is None or type(value) in (bool, int, float) else str(value)


def read_lab(lab: LabData) -> LabFile:
    """The lab file, from a path or from a mapping with the same keys."""
    if lab is None or isinstance(lab, LabFile):
        return lab or LabFile(Lab())
    path = None if isinstance(lab, Mapping) else Path(lab)
    if path:
        document = read_yaml(path)
    else:
        document = parse_yaml(yaml.safe_dump(_plain(lab), sort_keys=False, allow_unicode=True), "lab.yaml")
    digest = hashlib.sha256(path.read_bytes() if path else document.text.encode()).hexdigest()
    return LabFile(document.validated(Lab), document, Source(document.name, digest, 0, {}, path=path))


def _stacked(parts: Sequence[Part]) -> Part:
    columns: dict[str, list[Any]] = {name: [part[name] for part in parts] for name in parts[0]}
    return {
        name: Column.stacked(found)
        if isinstance(found[0], Column)
        else np.concatenate(found)
        if found[1:]
        else found[0]
        for name, found in columns.items()
    }


def _table(part: Part, names: Sequence[str], gathered: Gathered) -> Table:
    def finished(name: str) -> Any:
        column = part[name]
        return column.categorical(ordered=name not in _AS_FOUND) if isinstance(column, Column) else column

    sheets = gathered.sheets
    said = [notice for fields in sheets for notice in (*fields.sheet.notices, *fields.notices)]
    sources = {source.name: source for fields in sheets for source in (fields.source(), *fields.companions)}
    rows = pd.DataFrame({name: finished(name) for name in names}, copy=False)
    return Table(rows, list(sources.values()), list(dict.fromkeys(said + gathered.notices)))


def _as_typed(sheets: Sequence[Fields]) -> pd.DataFrame:
    """The input's own columns. A wide sheet's row repeats for each of its results, and says which."""
    frames = []
    for fields in sheets:
        frame = fields.sheet.as_typed()
        if fields.result_headers is not None:
            frame = frame.take(fields.positions).reset_index(drop=True)
            frame.insert(frame.shape[1], "result_column", fields.result_headers.cells().to_pandas(), True)
        frames.append(frame)
    if len(frames) == 1:
        return frames[0]
    for frame in frames:  # headers may repeat, so each is matched by its turn too
        turns = frame.columns.to_series().groupby(level=0).cumcount()
        frame.columns = pd.MultiIndex.from_arrays([frame.columns, turns.to_numpy()])
    joined = pd.concat(frames, ignore_index=True, sort=False).fillna("")
    return joined.set_axis(joined.columns.get_level_values(0), axis="columns")


def _paths(*given: Data | None) -> set[Path]:
    return {Path(item).resolve() for item in given if isinstance(item, str | os.PathLike)}


def _readable(gathered: Gathered) -> list[Fields]:
    return [fields for fields in gathered.sheets if not fields.problems]


def _raise_any(problems: Problems, *gathered: Gathered) -> None:
    problems.found += [problem for each in gathered for fields in each.sheets for problem in fields.problems]
    problems.raise_any()


def read_intake(results: Data, limits: Data | None = None, lab: LabData = None, *, purpose: Purpose) -> Intake:
    """Read a run's input. Raises InputError with the problems of all its files."""
    lab_file, problems = read_lab(lab), Problems()
    found = gather(results, "results", purpose, lab_file.lab, problems, apart=_paths(limits))
    found_limits = Gathered() if limits is None else gather(limits, "limits", purpose, lab_file.lab, problems)
    step("Reading the values")
    orders = set().union(*(fields.date_orders() for fields in _readable(found) + _readable(found_limits)))
    parts = [type_results(fields, orders) for fields in _readable(found)]
    limit_parts = [type_limits(fields, orders) for fields in _readable(found_limits)]
    _raise_any(problems, found, found_limits)

    part, limit_part = _stacked(parts), _stacked(limit_parts) if limit_parts else None
    lab_file = replace(lab_file, lab=unify(part, limit_part, lab_file.lab, found.notices))
    found.notices += apply_u(part, limit_part, purpose)
    table = _table(part, _RESULT_COLUMNS, found)
    limit_table = _table(limit_part, _LIMIT_COLUMNS, found_limits) if limit_part else None
    problems.found += conflicts(limit_table.rows) if limit_table else []
    problems.found += mixed_bases(table.rows) if purpose != "qualify" else []
    problems.raise_any()

    # The notices that can change a verdict come first, since a terminal shows only a few.
    first = naming_notices(table.rows, limit_table.rows if limit_table else None, lab_file.lab, purpose)
    if unmatched := [f"'{name}'" for name in lab_file.lab.files if name not in found.patterns | found_limits.patterns]:
        first.append(f"Under files, the lab file names {listed(unmatched, 5)}, which no file of this run matches.")
    if purpose == "check":
        first += mark_overlaps(table.rows)
    table.notices = first + table.notices + ([] if limit_table else found_limits.notices)
    if purpose == "qualify":
        table.as_typed = _as_typed(found.sheets)
    return Intake(table, limit_table, lab_file)


def read_survey(survey: Data, lab: LabData = None) -> Table:
    """Read an interlaboratory survey. Raises InputError with all its problems."""
    settings, problems = read_lab(lab).lab, Problems()
    found = gather(survey, "survey", "", settings, problems)
    parts = [type_survey(fields) for fields in _readable(found)]
    _raise_any(problems, found)
    part = _stacked(parts)
    unify(part, None, settings, found.notices)
    return _table(part, _SURVEY_COLUMNS, found)
