"""What a table with no column of QC codes holds."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from compliance.base.compare import Floats, Ints
from compliance.intake.apply.fields import FieldColumns
from compliance.intake.apply.sample_types import named_types
from compliance.intake.describe import header_of, label
from compliance.intake.guess.constants import file_stem, put
from compliance.intake.guess.headers import is_value
from compliance.intake.guess.planned_table import PlannedTable
from compliance.intake.guess.rows import value_columns
from compliance.intake.guess.sample_names import QC_TYPES, name_every_row
from compliance.intake.guess.sample_types import code_meaning
from compliance.intake.guess.titles import SPIKES_BY_ANOTHER_NAME, heading_type, type_in
from compliance.intake.guess.vocabulary import tokens
from compliance.intake.guess.worksheets import looks_like_a_study, own_mdl_agrees, speaks_of_mdls
from compliance.intake.lab import LAYOUT_ENTRY
from compliance.intake.plan import Choice, Evidence
from compliance.intake.values import numbers
from compliance.intake.values.column import TextColumn

_STEADY = 0.2  # an SD over the mean that spikes keep under, and blanks seldom
_HIGHER = 4  # times the other blanks
_NEAR = 1.7  # times the usual spike, or a share of it: no two such spikes are far apart
_MOSTLY = 0.75
_ASSUMED = {"qualify": "sample", "estimate": "multilevel"}


def _implied(table: PlannedTable) -> tuple[str, str]:
    """The type that a heading or a name gives every row, and which of them did."""
    plan, result = table.plan, table.plan.column("result")
    for lines, source in ((table.titles, "the heading above it"), ([[table.grid.origin.tab]], "the sheet's name")):
        if plan.layout.value == "replicates_across":  # over an MDL study's, these are not the LCS or a client's samples
            lines = [[SPIKES_BY_ANOTHER_NAME.sub("spike", cell) for cell in line] for line in lines]
        if found := heading_type(lines):
            return found, source
    if result is not None and "blank" in tokens(plan.headers[result]) and "corr" not in plan.headers[result].lower():
        return "blank", f"the header '{header_of(plan, result)}'"
    found = type_in(file_stem(table))
    return (found, "the file's name") if found in QC_TYPES else ("", "")


def _mention_default(table: PlannedTable) -> None:
    plan, default = table.plan, table.reading.defaults["sample_type"]
    passed = [index for index, (name, _) in enumerate(table.guesses) if name == "sample_type"]
    if (column := plan.column("sample_type")) is None and passed:
        table.note("default_beats_column", kind=default, header=header_of(plan, passed[0]))
    elif column is not None and not plan.results and not table.sheet.column(column).empty.any():
        meanings = {code_meaning(table, code).value for code in table.texts(column)}
        if meanings - {code_meaning(table, default).value}:
            table.note("default_unused", kind=default, header=header_of(plan, column))


def _may_be_clients(table: PlannedTable) -> bool:
    """Sample 1 to Sample 7 across, with no sign of an MDL study."""
    plan = table.plan
    samples = all("sample" in plan.headers[each.column].lower() for each in plan.results)
    return samples and not (plan.has("spike_level") or speaks_of_mdls(table))


def said_of_the_layout(table: PlannedTable) -> str:
    """The type that the lab gave to every such file, unless it has said otherwise of this one."""
    entries = [entry for entry, own in table.answers.items() if "sample_type" in own.defaults]
    whole = table.plan.constants.get("sample_type")
    lasting = entries and LAYOUT_ENTRY.fullmatch(entries[-1]) and table.plan.column("sample_type") is None
    return whole.value if whole and lasting and not whole.doubt and table.purpose == "check" else ""


def _contradict(table: PlannedTable, why: str) -> None:
    whole = table.plan.constants["sample_type"]
    evidence = Evidence(table.evidence(value_columns(table)[0]).cells, len(table.sheet), why)
    table.plan.constants["sample_type"] = replace(whole, evidence=evidence, doubt="unsure")


def _check_lasting_answer(table: PlannedTable, fields: FieldColumns) -> None:
    """A LIMS may export spikes and blanks with the same headers."""
    if (said := said_of_the_layout(table)) not in QC_TYPES or not value_columns(table) or not len(fields):
        return
    (implied, source), found = _implied(table), fields.parsed("result")
    nothing = (found.value <= 0) | np.isin(found.kind, (numbers.NONDETECT, numbers.LESS_THAN))
    if implied and implied.removeprefix("loq_") != said.removeprefix("loq_"):
        _contradict(table, f"{source} says {label('sample_type', implied)}")
    elif said != "blank" and nothing.mean() > 1 / 3 and not table.plan.blocks and not table.reading.sample_names:
        _contradict(table, "many of its results are zero or not detected")
    elif said == "blank" and (fields.parsed("spike_level").value > 0).mean() > 1 / 2:
        _contradict(table, "its rows have spiking levels")


def doubt_unlike_blanks(tables: Sequence[tuple[PlannedTable, FieldColumns]]) -> None:
    """Among the files that the lab said hold blanks, one whose results are steady and far higher may hold spikes."""
    said = [(table, fields) for table, fields in tables if said_of_the_layout(table) == "blank"]
    if len(said) < 2:
        return
    unlike = _unlike_blanks(
        np.repeat(np.arange(len(said)), [len(fields) for _, fields in said]),
        TextColumn.stacked([fields["analyte"] for _, fields in said]),
        np.concatenate([fields.parsed("result").value for _, fields in said]),
    )
    for number in unlike:
        _contradict(said[number][0], "its results are steady, and far above the other blanks")


def _unlike_blanks(tables: Ints, analytes: TextColumn, values: Floats) -> list[int]:
    results = pd.DataFrame({"table": tables, "analyte": analytes.compact().codes, "value": np.nan_to_num(values)})
    own = results.groupby(["table", "analyte"])["value"].agg(["mean", "std", "size"])
    usual = (own["mean"].abs() + own["std"].fillna(0)).groupby("analyte").transform("min")
    unlike = (own["size"] > 2) & (own["std"] < _STEADY * own["mean"]) & (own["mean"] > _HIGHER * usual)
    shares = unlike.groupby("table").mean()
    return list(shares.index[shares > 1 / 2])


def fits_every_file(table: PlannedTable, fields: FieldColumns, files: Ints) -> bool:
    """Whether no file of a stack could cast doubt on the type that the lab gave to them all.

    Each row must be dated and numbered like the rest, so that none is a statistic, a standard or a repeat.
    """
    passed = table.plan.passed_over
    if any(is_value(table.grid.lines(row, row)[0][index]) for row in passed for index in value_columns(table)):
        return False
    ids, found = fields["sample_id"], fields.parsed("result")
    forms = ids.map(lambda text: re.sub(r"\d+", "0", text)).counts()
    rows = pd.DataFrame({"file": files, "analyte": fields["analyte"].compact().codes, "id": ids.compact().codes})
    if (
        len(forms) != 1
        or "0" not in next(iter(forms))
        or fields["analysis_date"].empty.any()
        or rows.duplicated().any()
    ):
        return False
    if said_of_the_layout(table) == "blank":
        return not (
            (fields.parsed("spike_level").value > 0).any() or _unlike_blanks(files, fields["analyte"], found.value)
        )
    measured = (found.kind == numbers.NUMERIC) & (found.value > 0)
    usual = pd.Series(np.where(measured, found.value, np.nan)).groupby(rows["analyte"]).transform("median")
    near = measured & (found.value > usual / _NEAR) & (found.value < usual * _NEAR)
    return bool((near.groupby(files).mean() > _MOSTLY).all())


def _has_types(table: PlannedTable, fields: FieldColumns) -> bool:
    plan = table.plan
    by_columns = plan.results and all(each.constants.get("sample_type") for each in plan.results)
    by_format = (plan.decoder or plan.joins) and "sample_type" in fields
    return bool("sample_type" in plan.columns or plan.constant("sample_type") or by_format or by_columns)


def _type_replicates(table: PlannedTable) -> None:
    implied, source = _implied(table)
    if implied:
        _put_implied(table, implied, source)
    elif table.purpose == "check" and _may_be_clients(table):
        put(table, "sample_type", "spike", "its numbered columns", "unsure")
    else:
        table.plan.constants["sample_type"] = Choice("spike")


def _put_implied(table: PlannedTable, implied: str, source: str) -> None:
    """Where some columns are headed as blanks, a title about blanks is about those."""
    mixed = implied == "blank" and any(each.constants.get("sample_type") for each in table.plan.results)
    put(table, "sample_type", "spike" if mixed else implied, source)


def _type_rows(table: PlannedTable, fields: FieldColumns) -> None:
    plan, (implied, source) = table.plan, _implied(table)
    if implied:
        _put_implied(table, implied, source)
    elif "result" in fields and own_mdl_agrees(fields):
        put(table, "sample_type", "spike", "its own MDL, which is t times the SD of these results")
        plan.own_mdl_in_force = False
    elif name_every_row(table, fields):
        return
    elif looks_like_a_study(table) and not plan.constant("sample_id"):
        put(table, "sample_type", "spike", "its look of an MDL worksheet", "unsure")
    elif table.reading.sample_names or table.reading.blocks or plan.constant("sample_id"):
        plan.constants["sample_type"] = Choice("sample")
        if plan.name_columns and not table.reading.blocks and named_types(fields).empty.all():
            table.note("names_unmatched")


def _mention_type(table: PlannedTable, replicates: bool) -> None:
    choice, by_hand = table.plan.constants.get("sample_type"), table.reading.sample_names or table.reading.blocks
    if choice is None or choice.doubt or by_hand:
        return
    if choice.evidence.source:
        table.note("one_type", kind=label("sample_type", choice.value), source=f", going by {choice.evidence.source}")
    elif table.purpose == "qualify" and not replicates:
        table.note("one_type", kind=label("sample_type", choice.value), source="")


def type_whole_table(table: PlannedTable, fields: FieldColumns) -> None:
    """For a table with no column of types."""
    replicates = table.plan.layout.value == "replicates_across"
    if table.reading.defaults.get("sample_type"):
        _mention_default(table)
        _check_lasting_answer(table, fields)
    if _has_types(table, fields):
        return
    if replicates:
        _type_replicates(table)
    elif table.purpose in _ASSUMED:
        table.plan.constants["sample_type"] = Choice(_ASSUMED[table.purpose])
    else:
        _type_rows(table, fields)
    _mention_type(table, replicates)
