"""The ways in: a run's results, limits and lab file, or a survey."""

import hashlib
import os
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, Literal

import pandas as pd
import yaml

from compliance.base.errors import Problems
from compliance.base.progress import step
from compliance.base.strict_yaml import parse_yaml, read_yaml
from compliance.base.wording import listed
from compliance.intake.apply import assemble
from compliance.intake.apply.limit_tables import conflicts
from compliance.intake.apply.names import selected, unify
from compliance.intake.apply.own_mdls import stated_mdls
from compliance.intake.apply.solids import join_solids
from compliance.intake.apply.undetected import apply_u
from compliance.intake.ask import about_overlaps, as_notice, refusals
from compliance.intake.cache import ReadCache
from compliance.intake.guess.gather import PlannedFiles, gather, settle
from compliance.intake.lab import Lab, is_coded
from compliance.intake.notices import Notice, notice, worded
from compliance.intake.open.files import Data
from compliance.intake.plan import Kind
from compliance.intake.review.copies import mark_copies
from compliance.intake.review.overlaps import mark_overlaps
from compliance.intake.review.traps import mixed_bases, naming_notices
from compliance.intake.tables import STUDY_KEYS, Intake, LabFile, Source, Table, Unplaced
from compliance.intake.typed_files import TypedFiles, apply_plans

__all__ = ["Data", "LabData", "attempt", "read_intake", "read_lab", "read_survey", "selected"]

LabData = str | os.PathLike[str] | Mapping[str, Any] | LabFile | None
Purpose = Literal["check", "qualify", "estimate"]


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


def _finish(found: TypedFiles, purpose: str) -> None:
    """From the typed columns, with their names unified, to the table."""
    if found.part is None:
        return
    table = found.table = assemble.make_table(found.part, assemble.COLUMNS[found.kind], found.typed)
    table.sources = found.sources(table.sources)
    table.plans, table.questions = found.plans, found.questions
    if found.kind == "results":
        table.unplaced, table.stated_mdls = assemble.unplaced(found.part), stated_mdls(found.part)
        found.clashes = mixed_bases(table.rows) if purpose != "qualify" else []
    elif found.kind == "limits":
        found.clashes = conflicts(table.rows)


def _in_doubt(rows: pd.DataFrame) -> list[Unplaced]:
    """One for each study of each table."""
    first = rows[[*STUDY_KEYS, "file", "row"]].drop_duplicates([*STUDY_KEYS, "file"])
    return [Unplaced(*cells) for cells in zip(*(first[name].tolist() for name in first), strict=True)]


def _review(found: TypedFiles, lab: Lab, purpose: str) -> list[Notice | str]:
    """Count each result once, and keep from passing the studies that rest on a guess. Returns the notices."""
    if found.table is None or found.kind != "results" or purpose not in ("check", "estimate"):
        return []
    rows, unsure = found.table.rows, found.with_doubt("unsure")
    copies = mark_copies(rows, partial(assemble.unread_cells, found.typed)) if purpose == "check" else []
    overlaps = mark_overlaps(rows, found.plans, lab)
    found.questions += about_overlaps(overlaps, rows, found.plans)
    unsure |= {plan.name for pair in overlaps.alike for plan in pair}
    doubted = rows["file"].isin(unsure).to_numpy(copy=True) & (rows["sample_type"] != "other").to_numpy()
    doubted[[each.newer for each in overlaps.changed]] = True
    found.table.unplaced += _in_doubt(rows[doubted]) if doubted.any() else []
    return [*copies, *overlaps.notices]


def _notices(found: TypedFiles, purpose: str) -> list[Notice | str]:
    # Only a check's report has a place of its own for questions.
    return [*(map(as_notice, found.questions) if purpose not in ("check", "draft") else ()), *found.said()]


def attempt(
    data: Data, kind: Kind, lab: LabData = None, purpose: str = "check", cache: ReadCache | None = None
) -> TypedFiles:
    """Read files of one kind as far as they can be read. Raises only for a fault in the lab file."""
    settings, cache = read_lab(lab).lab, cache or ReadCache()
    with cache.reading():
        settle(planned := gather(data, kind, purpose, settings, cache=cache))
        found = apply_plans(planned)
    if found.part:
        unify(found.part, None, settings, found.notices)
        if kind == "results" and purpose in ("check", "estimate"):
            apply_u(found.part, purpose)
    _finish(found, purpose)
    if found.table:
        first = naming_notices(found.table.rows, None, settings, "check") if kind == "results" else []
        found.table.notices = worded([*first, *_review(found, settings, purpose), *_notices(found, purpose)])
    return found


def _raise_any(*attempts: TypedFiles) -> None:
    problems = Problems()
    problems.found += [problem for each in attempts for problem in each.problems]
    problems.found += refusals([question for each in attempts for question in each.questions])
    problems.raise_any()


def _unmatched(lab: Lab, planned: list[PlannedFiles]) -> list[Notice]:
    """A layout's or a content's answers are kept for whenever such a file comes again, and need not match."""
    matched = set().union(*(each.patterns for each in planned))
    names = [f"'{name}'" for name in lab.files if name not in matched and not is_coded(name)]
    return [notice("unmatched_files", names=listed(names, 5))] if names else []


def _add_limits(results: Table, found: TypedFiles, purpose: str) -> None:
    """Finish the limits table, and tell the results what bears on them."""
    if (table := found.table) is None:
        results.notices += worded(found.notices)
        return
    table.notices = worded(_notices(found, purpose))
    if purpose == "check":
        table.as_typed = assemble.as_typed(found.typed)  # changes to limits are written in the lab's own columns
        results.unplaced += _in_doubt(table.rows[table.rows["file"].isin(found.with_doubt("unsure"))])


def read_intake(results: Data, limits: Data | None = None, lab: LabData = None, *, purpose: Purpose) -> Intake:
    """Read a run's input. Raises InputError with the problems and questions of all its files."""
    lab_file = read_lab(lab)
    apart = {Path(limits).resolve()} if isinstance(limits, str | os.PathLike) else set()
    planned = [gather(results, "results", purpose, lab_file.lab, apart)]
    planned += [] if limits is None else [gather(limits, "limits", purpose, lab_file.lab)]
    step("Reading the values")
    settle(*planned)
    found, *others = attempts = [apply_plans(each) for each in planned]
    _raise_any(*attempts)
    assert found.part is not None

    limit_part = others[0].part if others else None
    lab_file = replace(lab_file, lab=unify(found.part, limit_part, lab_file.lab, found.notices))
    said = [*apply_u(found.part, purpose), *(join_solids(found.part) if purpose == "qualify" else ())]
    for each in attempts:
        _finish(each, purpose)
    _raise_any(*attempts)
    table, limit_table = found.table, others[0].table if others else None
    assert table is not None

    # The notices that can change a verdict come first, since a terminal shows only a few.
    first = naming_notices(table.rows, limit_table.rows if limit_table else None, lab_file.lab, purpose)
    first += _unmatched(lab_file.lab, planned)
    overlaps = _review(found, lab_file.lab, purpose)
    table.notices = worded([*first, *overlaps, *_notices(found, purpose), *said])
    if purpose == "qualify":
        table.as_typed = assemble.as_typed(found.typed)
    for limits_read in others:
        _add_limits(table, limits_read, purpose)
    return Intake(table, limit_table, lab_file)


def read_survey(survey: Data, lab: LabData = None) -> Table:
    """Read an interlaboratory survey. Raises InputError with all its problems."""
    _raise_any(found := attempt(survey, "survey", lab, "pql"))
    assert found.table is not None
    return found.table
