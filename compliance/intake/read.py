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

from compliance.base.errors import InputError, Problems
from compliance.base.strict_yaml import parse_yaml, read_yaml
from compliance.intake import tables
from compliance.intake.column import Column
from compliance.intake.fields import Fields, Part
from compliance.intake.files import Data, find_inputs, open_sheets
from compliance.intake.headers import scorer
from compliance.intake.lab import Lab
from compliance.intake.limit_tables import conflicts, type_limits, type_survey
from compliance.intake.mapping import Purpose, map_sheet
from compliance.intake.names import selected, unify
from compliance.intake.results import type_results
from compliance.intake.tables import Intake, LabFile, Source, Table
from compliance.intake.vocabulary import Kind

__all__ = ["Data", "LabData", "read_intake", "read_lab", "read_survey", "selected"]

LabData = str | os.PathLike[str] | Mapping[str, Any] | LabFile | None

_RESULT_COLUMNS = (*tables.RESULT_TEXT, "row", *tables.RESULT_NUMBERS, *tables.RESULT_DATES, *tables.RESULT_FLAGS)
_LIMIT_COLUMNS = (*tables.LIMIT_TEXT, "row", *tables.LIMIT_NUMBERS, *tables.LIMIT_DATES, *tables.LIMIT_FLAGS)
_SURVEY_COLUMNS = (*tables.SURVEY_TEXT, "row", *tables.SURVEY_NUMBERS)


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


def _mapped(data: Data, kind: Kind, purpose: str, lab: Lab, problems: Problems, notices: list[str]) -> list[Fields]:
    found = []
    for item in find_inputs(data, kind, problems, notices):
        with problems.gathering():
            reading = lab.reading_for(item.name, results=kind == "results")
            for sheet in open_sheets(item, scorer(kind, reading.columns.values()), reading.encoding, notices):
                fields = map_sheet(sheet, kind, purpose, reading)
                if fields.problems:
                    raise InputError(*fields.problems)
                found.append(fields)
    return found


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


def _table(part: Part, names: Sequence[str], sheets: list[Fields], notices: list[str]) -> Table:
    unsorted = ("result_text", "number_text")
    columns = {
        name: column.categorical(ordered=name not in unsorted) if isinstance(column := part[name], Column) else column
        for name in names
    }
    said = [notice for fields in sheets for notice in (*fields.sheet.notices, *fields.notices)]
    return Table(pd.DataFrame(columns, copy=False), [f.source() for f in sheets], list(dict.fromkeys(said + notices)))


def read_intake(results: Data, limits: Data | None = None, lab: LabData = None, *, purpose: Purpose) -> Intake:
    """Read a run's input. Raises InputError with the problems of all the files."""
    lab_file, problems, notices, limit_notices = read_lab(lab), Problems(), list[str](), list[str]()
    sheets = _mapped(results, "results", purpose, lab_file.lab, problems, notices)
    limit_sheets = [] if limits is None else _mapped(limits, "limits", purpose, lab_file.lab, problems, limit_notices)
    orders = set().union(*(fields.date_orders() for fields in sheets + limit_sheets))
    parts = [type_results(fields, orders) for fields in sheets]
    limit_parts = [type_limits(fields, orders) for fields in limit_sheets]
    problems.found += [problem for fields in sheets + limit_sheets for problem in fields.problems]
    problems.raise_any()
    part, limit_part = _stacked(parts), _stacked(limit_parts) if limit_parts else None
    lab_file = replace(lab_file, lab=unify(part, limit_part, lab_file.lab, notices))
    table = _table(part, _RESULT_COLUMNS, sheets, notices)
    limit_table = _table(limit_part, _LIMIT_COLUMNS, limit_sheets, limit_notices) if limit_part else None
    if limit_table and (found := conflicts(limit_table.rows)):
        raise InputError(*found)
    if purpose == "qualify":
        table.as_typed = pd.concat([fields.sheet.as_typed() for fields in sheets], ignore_index=True)
    return Intake(table, limit_table, lab_file)


def read_survey(survey: Data, lab: LabData = None) -> Table:
    """Read an interlaboratory survey."""
    settings, problems, notices = read_lab(lab).lab, Problems(), list[str]()
    sheets = _mapped(survey, "survey", "", settings, problems, notices)
    parts = [type_survey(fields) for fields in sheets]
    problems.found += [problem for fields in sheets for problem in fields.problems]
    problems.raise_any()
    part = _stacked(parts)
    unify(part, None, settings, notices)
    return _table(part, _SURVEY_COLUMNS, sheets, notices)
