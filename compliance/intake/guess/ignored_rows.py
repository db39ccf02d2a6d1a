"""Rows that a cell marks as no result of a target analyte: surrogates, single readings, and what the lab file lists."""

import numpy as np

from compliance.base.wording import counted, listed, name_key
from compliance.intake.apply.fields import FieldColumns
from compliance.intake.apply.sample_types import matcher
from compliance.intake.describe import header_of
from compliance.intake.guess.planned_table import PlannedTable
from compliance.intake.guess.vocabulary import hints, meaning_of
from compliance.intake.values.column import TextColumn
from compliance.intake.values.spellings import codes, key

_MOST_INJECTIONS = 6  # of one sample; beyond that, the column numbers the whole run


def _stated(table: PlannedTable) -> None:
    plan = table.plan
    for header, patterns in table.reading.ignore_rows.items():
        if len(named := table.named(header)) != 1:
            plan.problems.append(
                f"{plan.name}: ignore_rows in the lab file lists '{header}', which must name one column."
                f"{table.hint(header)}"
            )
            continue
        tests = [matcher(pattern).match for pattern in patterns]
        cells = [text for text in table.sheet.column(named[0]).counts() if any(fits(name_key(text)) for fits in tests)]
        plan.ignored_rows[named[0]] = tuple(cells)
        if cells:
            table.note("ignored_rows", header=header, cells=listed([f"'{cell}'" for cell in cells], 4))


def _not_targets(table: PlannedTable) -> None:
    """Surrogates and internal standards are added to every blank and spike, and have no MDL."""
    plan, marks, kinds = table.plan, {}, hints("not_target_codes")
    for index in set(table.headed("not_target_flags")).intersection(table.free()):
        marks[index] = [text for text in table.texts(index) if codes("yes_no").get(key(text)) == "yes"]
    for index in set(table.headed("not_target_kinds")).intersection(table.free()):
        marks[index] = [text for text in table.texts(index) if key(text) in kinds]
    for index, cells in marks.items():
        if cells and index not in plan.ignored_rows:
            plan.ignored_rows[index] = tuple(cells)
            count = counted(int(table.sheet.column(index).among(cells).sum()), "row")
            table.note("not_targets", count=count, header=header_of(plan, index))


def _readings(table: PlannedTable) -> None:
    """Where a column of replicate numbers says Mean, that is a sample's result, or else a summary of the samples."""
    plan, sheet, ids = table.plan, table.sheet, table.plan.column("sample_id")
    for index in set(table.headed("replicate_labels")) - plan.ignored_rows.keys():
        cells = sheet.column(index)
        summaries = [text for text in table.texts(index) if key(text) in meaning_of("hints", "summary")]
        mean = next((text for text in summaries if key(text) in hints("summed_readings")), "")
        averaged = (
            set(sheet.column(ids).take(cells.among([mean])).counts()) - {""} if mean and ids is not None else set()
        )
        if (
            ids is not None
            and len(averaged) > 2
            and averaged <= set(sheet.column(ids).take(~cells.among(summaries)).counts())
        ):
            plan.ignored_rows[index] = tuple(sorted(set(cells.counts()) - {mean, ""}))
            table.note("readings", header=header_of(plan, index), mean=mean)
        else:
            table.pass_over(sheet.rows[cells.among(summaries)].tolist(), "passed_over")


def _injections(table: PlannedTable) -> None:
    """A sample that was injected three times is one result, which each of its rows may repeat."""
    plan, result = table.plan, table.plan.column("result")
    for index in set(table.headed("injections")) - plan.ignored_rows.keys() if result is not None else ():
        numbers, results = table.sheet.column(index), table.sheet.column(result or 0).compact().codes
        later = np.flatnonzero(~numbers.among(["1", ""])[1:]) + 1
        if not len(later) or numbers.among(["1"]).sum() < max(2, len(numbers) / _MOST_INJECTIONS):
            continue
        if (results[later] == results[later - 1]).all():
            plan.ignored_rows[index] = tuple(sorted(set(numbers.counts()) - {"1", ""}))
            if "excluded" in plan.columns and plan.columns["excluded"].by != "user":
                del plan.columns["excluded"]  # it marks an injection that the result leaves out
            table.note("injections_repeat", header=header_of(plan, index))
        else:
            table.note("injections_differ", header=header_of(plan, index))


def mention_reinjections(table: PlannedTable, fields: FieldColumns, types: TextColumn) -> None:
    plan, sheet, ids = table.plan, table.sheet, table.plan.column("sample_id")
    for vial in table.headed("vials")[:1] if ids is not None and table.purpose == "check" else ():
        columns = [sheet.column(index) for index in (ids, vial, plan.column("analyte")) if index is not None]
        again = np.all([(np.diff(cells.compact().codes) == 0) & ~cells.empty[1:] for cells in columns], axis=0)
        counting = fields.rows[types.among(["spike", "loq_spike", "blank"])]
        if len(rows := np.intersect1d(sheet.rows[1:][again], counting)):
            table.note("same_vial", rows)


def find_ignored_rows(table: PlannedTable) -> None:
    _stated(table)
    if not table.plan.decoder:
        _not_targets(table)
        _injections(table)
        if table.plan.column("sample_type") is not None:
            _readings(table)
