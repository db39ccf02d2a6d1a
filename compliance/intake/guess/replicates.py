"""Worksheets with one column for each replicate."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np

from compliance.base.wording import listed
from compliance.intake.answers import letters
from compliance.intake.describe import header_of
from compliance.intake.field_names import RUN_FIELDS
from compliance.intake.guess.codes import type_of_name
from compliance.intake.guess.content import first_numbers, scatters, step_in, take
from compliance.intake.guess.headers import REPLICATE, field_of, is_date
from compliance.intake.guess.headings import RESULT_WORD, Heading
from compliance.intake.guess.planned_table import PlannedTable
from compliance.intake.guess.rows import summary_of
from compliance.intake.guess.titles import SPIKES_BY_ANOTHER_NAME, type_in
from compliance.intake.guess.unnumbered import analytes_down, unexplained, unnumbered_sets
from compliance.intake.guess.vocabulary import mentions
from compliance.intake.guess.worksheets import speaks_of_mdls
from compliance.intake.plan import By, Choice, Evidence, ResultColumn
from compliance.intake.values.spellings import key

_BLANK = re.compile(r"blank|blk|mb|lrb", re.I)
_FEWEST = 5  # columns, before they are taken for replicates without being numbered
_MOST_ANALYTES = 1000
_OWN_FIELDS = (*RUN_FIELDS, "qualifier", "detected", "spike_level")


@dataclass
class _Series:
    """Columns that are numbered in one run, such as S1 to S8."""

    word: str
    columns: list[int] = field(default_factory=list)
    group: str = ""  # the heading over them

    @property
    def sample_type(self) -> str:
        return "blank" if _BLANK.search(self.word) else type_in(SPIKES_BY_ANOTHER_NAME.sub("spike", self.group))

    @property
    def run(self) -> dict[str, str]:
        """What a heading such as 'Batch 2' or a date says of the replicates under it."""
        if is_date(self.group):
            return {"analysis_date": self.group}
        name = field_of(re.sub(r"[ :#]+\S+$", "", self.group), "results")
        return {name: re.sub(r".*: *", "", self.group)} if name in RUN_FIELDS else {}


def _numbered(heading: Heading) -> tuple[str, int, str] | None:
    """A replicate's word and number, and the rest of its heading."""
    for part in heading.parts:
        rest = " ".join(other for other in heading.parts if other is not part)
        if is_date(part) and not rest:
            return "date", 0, ""
        if found := REPLICATE.fullmatch(RESULT_WORD.sub("", part)):
            return None if field_of(rest, "results") in RUN_FIELDS else (key(found["word"]), int(found["number"]), rest)
    return None


def _stands_apart(table: PlannedTable, before: tuple[int, int, str], last: tuple[int, int, str]) -> bool:
    """Whether the last numbered column is no replicate: a '10' after 1 to 7 and their mean is 10 times the SD."""
    between = table.headings[before[0] + 1 : last[0]]
    return last[1] > before[1] + 1 and any(summary_of(each.label) for each in between)


def _series(table: PlannedTable) -> list[_Series]:
    families: dict[tuple[str, bool], list[tuple[int, int, str]]] = {}
    for index, heading in enumerate(table.headings):
        if index not in table.plan.ignored and not heading.not_results and (found := _numbered(heading)):
            families.setdefault((found[0], heading.units == "%"), []).append((index, *found[1:]))
    found_series = []
    for (word, percent), members in families.items():
        if percent and not all(percent for _, percent in families):  # beside concentrations, these are recoveries
            continue
        while members[1:] and _stands_apart(table, members[-2], members[-1]):
            members.pop()
        restarts = [0 < b[1] <= a[1] for a, b in pairwise(members)]
        changes = [a[2] != b[2] for a, b in pairwise(members)]
        runs = []
        for (index, _, group), starts in zip(members, [True, *(restarts if any(restarts) else changes)], strict=True):
            runs += [_Series(word)] if starts else []
            runs[-1].columns.append(index)
            runs[-1].group = group  # the last column's, since a centred heading starts late
        found_series += runs if len(members) >= (2 if word else 3) else []
    return sorted(found_series, key=lambda series: series.columns)


def _own_columns(table: PlannedTable, index: int, taken: list[int]) -> dict[str, int]:
    """The columns that belong to one replicate: 'Rep 1 Date', or the nearest on its left of several for analytes."""
    label = next(
        (part for part in table.headings[index].parts if REPLICATE.fullmatch(part)), table.headings[index].label
    )
    number, found = "".join(re.findall(r"\d+", label)[-1:]), {}
    for other, heading in enumerate(table.headings if number else ()):
        rest = re.fullmatch(rf"{re.escape(label)}[ _-]+(.+)|(\D+?)[ _#-]*{number}", heading.label, re.I)
        if rest and other not in taken and (name := field_of(rest[1] or rest[2], "results")) in _OWN_FIELDS:
            found[name] = other
    for name, choice in table.plan.columns.items():
        if (
            name != "result"
            and choice.value is None
            and (left := [i for i in table.plan.candidates(name) if i < index])
        ):
            found |= {name: left[-1]} if name in ("analyte", "spike_level", "units") else {}
    return found


def _result_columns(table: PlannedTable, found: list[_Series], by: By) -> list[ResultColumn]:
    taken, columns = [index for series in found for index in series.columns], []
    for series in found:
        constants = series.run | ({"sample_type": series.sample_type} if series.sample_type else {})
        for index in series.columns:
            label = table.headings[index].label
            dated = {"analysis_date": label} if is_date(label) else {}
            columns.append(ResultColumn(index, Choice(True, by), _own_columns(table, index, taken), constants | dated))
    return sorted(columns, key=lambda each: each.column)


def _unnumbered(table: PlannedTable) -> list[_Series]:
    return [_Series("", columns, kind) for kind, columns in unnumbered_sets(table).items()]


def unnumbered_replicates(table: PlannedTable) -> list[ResultColumn]:
    plan, analyte = table.plan, analytes_down(table) if len(table.sheet) <= _MOST_ANALYTES else None
    if analyte is None or len(table.texts(analyte)) < min(len(table.sheet) / 3, 100):
        return []
    typed_by_row = any(field_of(text, "results") == "sample_type" for text in table.texts(analyte))
    found = [_Series("", unexplained(table))] if typed_by_row else _unnumbered(table)
    if sum(len(series.columns) for series in found) < _FEWEST:
        return []
    unsure = not typed_by_row and not found[0].sample_type
    if unsure and not speaks_of_mdls(table):  # they may be wells, or the levels of a calibration
        return []
    if name := table.guesses[analyte][0].removesuffix("analyte"):
        plan.columns.pop(name, None)
        take(table, "analyte", analyte)
    taken = [index for series in found for index in series.columns]
    strays = [i for i in unexplained(table) if min(taken) < i < max(taken) + 2 and i not in taken]
    if unsure or any(type_of_name(table.headings[index].label, loosely=True) in ("spike", "blank") for index in strays):
        plan.layout = Choice("replicates_across", "content", ("rows",), table.evidence(found[0].columns[0]), "unsure")
    return _result_columns(table, found, "content")


def _without_spare(table: PlannedTable, series: _Series) -> _Series:
    """A form may have room for ten replicates, and show 0 for those that were not run."""
    used = list(series.columns)
    while len(used) > 7 and series.sample_type != "blank" and table.texts(used[-1]) in (["0"], []):
        used.pop()
    zeros = [index for index in series.columns[len(used) :] if table.texts(index)]
    if sum(int((~table.sheet.column(index).empty).sum()) for index in zeros) < 3:  # one or two may have failed
        return series
    table.note("template_columns", columns=listed([f"'{header_of(table.plan, index)}'" for index in zeros]))
    return replace(series, columns=used)


def _parted(table: PlannedTable, series: _Series) -> list[_Series]:
    """Split a series where its numbers drop, since Run 8 to Run 14 may be the blanks.

    That takes seven on each side, because a few low spikes may simply have failed.
    """
    if len(series.columns) < 14 or series.sample_type == "blank":
        return [series]
    values = np.nan_to_num(np.column_stack([first_numbers(table, index) for index in series.columns]))
    (step, rows), *_ = Counter(map(step_in, values)).most_common(1) or [(0, 0)]
    filled = all(map(table.texts, series.columns))
    if not filled or rows <= len(values) / 2 or not 7 <= step <= len(series.columns) - 7:
        return [series]
    return [replace(series, columns=series.columns[:step]), replace(series, columns=series.columns[step:])]


def stated_replicates(table: PlannedTable) -> list[ResultColumn]:
    blanks, spikes = table.listed("blank_columns"), table.listed("replicate_columns")
    if not spikes and "replicate_columns" not in table.reading.model_fields_set:
        spikes = [index for series in _series(table) for index in series.columns]
    if not blanks and not spikes:  # the lab file gives only the layout
        if found := _unnumbered(table):
            return _result_columns(table, found, "user")
        spikes = unexplained(table)
    if "blank_columns" not in table.reading.model_fields_set:
        labels = {index: table.headings[index].label for index in spikes}
        blanks = [
            index for index, label in labels.items() if _BLANK.search(label) and not re.search("spi?k", label, re.I)
        ]
    return _result_columns(
        table, [_Series("", [i for i in spikes if i not in blanks]), _Series("blank", blanks)], "user"
    )


def find_replicates(table: PlannedTable) -> list[ResultColumn]:
    """Two sets that nothing tells apart may be spikes and blanks, or results and recoveries, and are never pooled."""
    plan, found = table.plan, [series for series in _series(table) if series.sample_type != "other"]
    # Beside a result of their own, a few numbered columns are an instrument's repeat readings of one sample.
    few = sum(len(series.columns) for series in found) < 5
    if plan.has("result") and (few or plan.has("sample_id") or plan.has("sample_type")):
        return []
    found = [part for series in found for part in _parted(table, _without_spare(table, series))]
    columns = _result_columns(table, found, "header")
    by_index = {each.column: each for each in columns}
    spikes = [series for series in found if series.sample_type in ("", "spike")]
    apart = {
        (series.group if series.run or mentions(re.sub(r"\bQ(?=[1-4])", "qtr ", series.group), "periods") else "")
        for series in spikes
    }
    if len(apart) < len(spikes):
        for series in spikes:
            evidence = Evidence(tuple(table.texts(series.columns[0])[:2]), len(table.sheet), letters(series.columns[0]))
            by_index |= {
                i: replace(by_index[i], read=Choice(True, "header", (), evidence, "stops")) for i in series.columns
            }
    return list(by_index.values())


def side_by_side(table: PlannedTable) -> list[ResultColumn]:
    """A column of spikes beside a column of blanks."""
    plan = table.plan
    if plan.has("sample_type") or plan.has("result"):
        return []
    found: dict[str, list[int]] = {"spike": [], "blank": []}
    for index, heading in enumerate(table.headings):
        # A column headed only Spike or Spike Conc is the level, unless its numbers scatter.
        level = index == plan.column("spike_level") and not scatters(table, index)
        if "%" not in heading.text and not level and index not in plan.ignored and table.holds_results(index):
            found.get(type_in(RESULT_WORD.sub("", heading.label)), []).append(index)
    if [len(indexes) for indexes in found.values()] != [1, 1]:
        return []
    return [ResultColumn(indexes[0], constants={"sample_type": kind}) for kind, indexes in found.items()]
