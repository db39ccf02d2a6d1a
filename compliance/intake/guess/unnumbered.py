"""Replicates that are headed by their samples' or files' names, by letters, by one merged heading, or by nothing."""

import re

import numpy as np

from compliance.intake.field_names import RUN_FIELDS
from compliance.intake.guess.analyte_names import is_known_analyte
from compliance.intake.guess.codes import type_of_name
from compliance.intake.guess.content import agrees, analyte_columns, first_numbers, holds_analytes, scatters
from compliance.intake.guess.planned_table import PlannedTable
from compliance.intake.guess.rows import summary_of
from compliance.intake.guess.titles import type_in


def unexplained(table: PlannedTable) -> list[int]:
    """The columns of numbers that have no known header, or that share one such as Result with two or more others."""
    labels = ["".join(heading.parts[-1:]) for heading in table.headings]
    return [
        index
        for index, (name, _) in enumerate(table.guesses)
        if index not in table.plan.ignored and table.holds_results(index) and not table.headings[index].not_results
        if (labels.count(labels[index]) > 2 and name in ("", "result", "mdl"))
        or (not name and not summary_of(labels[index]))
    ]


def _without_statistics(table: PlannedTable, columns: list[int]) -> list[int]:
    """Drop a spiking level before the replicates, and a mean or SD after them, whether headed or not."""
    summaries = [i for i in range(columns[0], columns[-1]) if i not in columns and summary_of(table.headings[i].label)]
    columns = [index for index in columns if index < min(summaries, default=columns[-1] + 1)]
    unheaded = [not table.headings[index].label for index in columns]
    if unheaded[0] and columns[1:] and len(table.sheet) > 2 and not scatters(table, columns[0]):
        columns, unheaded = columns[1:], unheaded[1:]
    values = np.column_stack([first_numbers(table, index) for index in columns])
    for place in range(7, len(columns)):
        before = values[:, :place]
        if unheaded[place] and any(
            agrees(each, values[:, place], 0.01) for each in (before.mean(1), before.std(1, ddof=1))
        ):
            return columns[:place]
    return columns


def _are_alike(table: PlannedTable, columns: list[int]) -> bool:
    """Whether most of each row's numbers are as near each other as replicates are."""
    values = np.column_stack([first_numbers(table, index) for index in columns])
    values = values[(values > 0).any(axis=1)]
    return bool(
        len(values)
        and (np.abs(values / np.nanmedian(np.where(values > 0, values, np.nan), axis=1)[:, None] - 1) < 0.5).mean()
        > 0.7
    )


def unnumbered_sets(table: PlannedTable) -> dict[str, list[int]]:
    """The columns of each sample type, or under "" those whose headers name none."""
    sets: dict[tuple[str, str], list[int]] = {}
    label, last = "", -2
    for index in unexplained(table):
        label, last = table.headings[index].label or (label if index == last + 1 else ""), index
        kind = type_in(label) or type_of_name(label, loosely=True)
        shape = re.sub(r"\d+|(?<![A-Za-z])[A-Za-z](?![A-Za-z])", "#", label)
        sets.setdefault((kind if kind in ("spike", "blank") else "", shape), []).append(index)
    longest = {kind: columns for (kind, _), columns in sorted(sets.items(), key=lambda item: len(item[1]))}
    found = {kind: _without_statistics(table, columns) for kind, columns in longest.items()}
    if typed := {kind: found[kind] for kind in ("spike", "blank") if len(found.get(kind, ())) > 2}:
        return typed
    return {"": found[""]} if "" in found and _are_alike(table, found[""]) else {}


def analytes_down(table: PlannedTable) -> int | None:
    """The column that names each row's analyte. With samples across, its header may be 'Sample' or 'Date'."""
    plan, left = table.plan, table.plan.region.value.left
    if "analyte" in plan.columns:
        return plan.column("analyte")
    if known := analyte_columns(table):
        return known[0]
    turned = table.guesses[left][0] in (*RUN_FIELDS, "sample_type") and holds_analytes(table, left)
    turned = turned and not any(type_of_name(text, loosely=True) for text in table.texts(left))
    return left if turned and not any(is_known_analyte(each.label) for each in table.headings) else None
