"""Uses the grid as the page does."""

import csv
from datetime import date

from compliance import check
from compliance.folder.lab_file import lab_of
from compliance.folder.limits.edits import Edit
from compliance.folder.limits.grid import save_grid, show_grid
from compliance.folder.limits.meaning import Answer

TODAY = date(2026, 6, 1)
MISTAKE = {"undated": Answer("correction")}


def since(day):
    return {"undated": Answer("new", day)}


def edit(folder, name, **cells):
    row = next(row for row in show_grid(folder, today=TODAY).rows if row.now["analyte"] == name and not row.earlier)
    return Edit(row.was, row.now | cells)


def edits_in(grid):
    return [Edit(row.was, row.now) for row in grid.rows if not row.offered and row.was != row.now]


def review(folder, edits, answers=None, today=TODAY):
    return save_grid(folder, edits, answers, "", today=today)


def save(folder, edits, answers=None, today=TODAY):
    """Agrees to the review, if there is one to agree to."""
    grid = review(folder, edits, answers, today)
    return save_grid(folder, edits, answers, grid.review.stamp, today=today) if grid.review else grid


def said(grid):
    return [line for group in grid.review.said for line in group.lines]


def saved(folder, *columns):
    rows = list(csv.DictReader(folder.limits.read_text(encoding="utf-8-sig").splitlines()))
    return [tuple(row.get(column) for column in columns) for row in rows] if columns else rows


def faults(grid):
    return {(row.now.get("analyte"), key): why for row in grid.rows for key, why in row.faults.items()}


def in_force(folder, day=TODAY):
    found = check(folder.exports, folder.limits, lab_of(folder), as_of=day)
    return {study.analyte: study.limits for study in found.studies}
