"""Rows that a cell marks as no result of a target analyte: surrogates, single readings, and what the lab file lists."""

import numpy as np

from compliance.base.wording import counted, listed, name_key
from compliance.intake.apply.fields import Fields
from compliance.intake.apply.sample_types import matcher
from compliance.intake.describe import header_of
from compliance.intake.guess.clues import Clues
from compliance.intake.guess.vocabulary import hints, meaning_of
from compliance.intake.values.column import TextColumn
from compliance.intake.values.spellings import codes, key

_MOST_INJECTIONS = 6  # of one sample; beyond that, the column numbers the whole run


def _stated(clues: Clues) -> None:
    plan = clues.plan
    for header, patterns in clues.reading.ignore_rows.items():
        if len(named := clues.named(header)) != 1:
            plan.problems.append(
                f"{plan.name}: ignore_rows in the lab file lists '{header}', which must name one column."
                f"{clues.hint(header)}"
            )
            continue
        tests = [matcher(pattern).match for pattern in patterns]
        cells = [text for text in clues.sheet.column(named[0]).counts() if any(fits(name_key(text)) for fits in tests)]
        plan.ignored_rows[named[0]] = tuple(cells)
        if cells:
            clues.note("ignored_rows", header=header, cells=listed([f"'{cell}'" for cell in cells], 4))


def _not_targets(clues: Clues) -> None:
    """Surrogates and internal standards are added to every blank and spike, and have no MDL."""
    plan, marks, kinds = clues.plan, {}, hints("not_target_codes")
    for index in set(clues.headed("not_target_flags")).intersection(clues.free()):
        marks[index] = [text for text in clues.texts(index) if codes("yes_no").get(key(text)) == "yes"]
    for index in set(clues.headed("not_target_kinds")).intersection(clues.free()):
        marks[index] = [text for text in clues.texts(index) if key(text) in kinds]
    for index, cells in marks.items():
        if cells and index not in plan.ignored_rows:
            plan.ignored_rows[index] = tuple(cells)
            count = counted(int(clues.sheet.column(index).among(cells).sum()), "row")
            clues.note("not_targets", count=count, header=header_of(plan, index))


def _readings(clues: Clues) -> None:
    """Where a column of replicate numbers says Mean, that is a sample's result, or else a summary of the samples."""
    plan, sheet, ids = clues.plan, clues.sheet, clues.plan.column("sample_id")
    for index in set(clues.headed("replicate_labels")) - plan.ignored_rows.keys():
        cells = sheet.column(index)
        summaries = [text for text in clues.texts(index) if key(text) in meaning_of("hints", "summary")]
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
            clues.note("readings", header=header_of(plan, index), mean=mean)
        else:
            clues.pass_over(sheet.rows[cells.among(summaries)].tolist(), "passed_over")


def _injections(clues: Clues) -> None:
    """A sample that was injected three times is one result, which each of its rows may repeat."""
    plan, result = clues.plan, clues.plan.column("result")
    for index in set(clues.headed("injections")) - plan.ignored_rows.keys() if result is not None else ():
        numbers, results = clues.sheet.column(index), clues.sheet.column(result or 0).compact().codes
        later = np.flatnonzero(~numbers.among(["1", ""])[1:]) + 1
        if not len(later) or numbers.among(["1"]).sum() < max(2, len(numbers) / _MOST_INJECTIONS):
            continue
        if (results[later] == results[later - 1]).all():
            plan.ignored_rows[index] = tuple(sorted(set(numbers.counts()) - {"1", ""}))
            if "excluded" in plan.columns and plan.columns["excluded"].by != "user":
                del plan.columns["excluded"]  # it marks an injection that the result leaves out
            clues.note("injections_repeat", header=header_of(plan, index))
        else:
            clues.note("injections_differ", header=header_of(plan, index))


def mention_reinjections(clues: Clues, fields: Fields, types: TextColumn) -> None:
    plan, sheet, ids = clues.plan, clues.sheet, clues.plan.column("sample_id")
    for vial in clues.headed("vials")[:1] if ids is not None and clues.purpose == "check" else ():
        columns = [sheet.column(index) for index in (ids, vial, plan.column("analyte")) if index is not None]
        again = np.all([(np.diff(cells.compact().codes) == 0) & ~cells.empty[1:] for cells in columns], axis=0)
        counting = fields.rows[types.among(["spike", "loq_spike", "blank"])]
        if len(rows := np.intersect1d(sheet.rows[1:][again], counting)):
            clues.note("same_vial", rows)


def find_ignored_rows(clues: Clues) -> None:
    _stated(clues)
    if not clues.plan.decoder:
        _not_targets(clues)
        _injections(clues)
        if clues.plan.column("sample_type") is not None:
            _readings(clues)
