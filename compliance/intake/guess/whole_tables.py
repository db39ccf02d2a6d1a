"""What a table with no column of QC codes holds."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from compliance.intake.apply.fields import Fields
from compliance.intake.apply.sample_types import named_types
from compliance.intake.describe import header_of, label
from compliance.intake.guess.clues import Clues
from compliance.intake.guess.constants import file_stem, put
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
_ASSUMED = {"qualify": "sample", "estimate": "multilevel"}


def _implied(clues: Clues) -> tuple[str, str]:
    """The type that a heading or a name gives every row, and which of them did."""
    plan, result = clues.plan, clues.plan.column("result")
    for lines, source in ((clues.titles, "the heading above it"), ([[clues.grid.origin.tab]], "the sheet's name")):
        if plan.layout.value == "replicates_across":  # over an MDL study's, these are not the LCS or a client's samples
            lines = [[SPIKES_BY_ANOTHER_NAME.sub("spike", cell) for cell in line] for line in lines]
        if found := heading_type(lines):
            return found, source
    if result is not None and "blank" in tokens(plan.headers[result]) and "corr" not in plan.headers[result].lower():
        return "blank", f"the header '{header_of(plan, result)}'"
    found = type_in(file_stem(clues))
    return (found, "the file's name") if found in QC_TYPES else ("", "")


def _mention_default(clues: Clues) -> None:
    plan, default = clues.plan, clues.reading.defaults["sample_type"]
    passed = [index for index, (name, _) in enumerate(clues.guesses) if name == "sample_type"]
    if (column := plan.column("sample_type")) is None and passed:
        clues.note("default_beats_column", kind=default, header=header_of(plan, passed[0]))
    elif column is not None and not plan.results and not clues.sheet.column(column).empty.any():
        meanings = {code_meaning(clues, code).value for code in clues.texts(column)}
        if meanings - {code_meaning(clues, default).value}:
            clues.note("default_unused", kind=default, header=header_of(plan, column))


def _may_be_clients(clues: Clues) -> bool:
    """Sample 1 to Sample 7 across, with no sign of an MDL study."""
    plan = clues.plan
    samples = all("sample" in plan.headers[each.column].lower() for each in plan.results)
    return samples and not (plan.has("spike_level") or speaks_of_mdls(clues))


def _said_of_the_layout(clues: Clues) -> str:
    """The type that the lab gave to every such file, unless it has said otherwise of this one."""
    entries = [entry for entry, own in clues.answers.items() if "sample_type" in own.defaults]
    whole = clues.plan.constants.get("sample_type")
    lasting = entries and LAYOUT_ENTRY.fullmatch(entries[-1]) and clues.plan.column("sample_type") is None
    return whole.value if whole and lasting and not whole.doubt and clues.purpose == "check" else ""


def _contradict(clues: Clues, why: str) -> None:
    whole = clues.plan.constants["sample_type"]
    evidence = Evidence(clues.evidence(value_columns(clues)[0]).cells, len(clues.sheet), why)
    clues.plan.constants["sample_type"] = replace(whole, evidence=evidence, doubt="unsure")


def _check_lasting_answer(clues: Clues, fields: Fields) -> None:
    """A LIMS may export spikes and blanks with the same headers."""
    if (said := _said_of_the_layout(clues)) not in QC_TYPES or not value_columns(clues) or not len(fields):
        return
    (implied, source), found = _implied(clues), fields.parsed("result")
    nothing = (found.value <= 0) | np.isin(found.kind, (numbers.NONDETECT, numbers.LESS_THAN))
    if implied and implied.removeprefix("loq_") != said.removeprefix("loq_"):
        _contradict(clues, f"{source} says {label('sample_type', implied)}")
    elif said != "blank" and nothing.mean() > 1 / 3 and not clues.plan.blocks and not clues.reading.sample_names:
        _contradict(clues, "many of its results are zero or not detected")
    elif said == "blank" and (fields.parsed("spike_level").value > 0).mean() > 1 / 2:
        _contradict(clues, "its rows have spiking levels")


def doubt_unlike_blanks(tables: Sequence[tuple[Clues, Fields]]) -> None:
    """Among the files that the lab said hold blanks, one whose results are steady and far higher may hold spikes."""
    said = [(clues, fields) for clues, fields in tables if _said_of_the_layout(clues) == "blank"]
    if len(said) < 2:
        return
    results = pd.DataFrame(
        {
            "table": np.repeat(np.arange(len(said)), [len(fields) for _, fields in said]),
            "analyte": TextColumn.stacked([fields["analyte"] for _, fields in said]).compact().codes,
            "value": np.nan_to_num(np.concatenate([fields.parsed("result").value for _, fields in said])),
        }
    )
    own = results.groupby(["table", "analyte"])["value"].agg(["mean", "std", "size"])
    usual = (own["mean"].abs() + own["std"].fillna(0)).groupby("analyte").transform("min")
    unlike = (own["size"] > 2) & (own["std"] < _STEADY * own["mean"]) & (own["mean"] > _HIGHER * usual)
    for table in np.flatnonzero(unlike.groupby("table").mean().reindex(range(len(said))) > 1 / 2).tolist():
        _contradict(said[table][0], "its results are steady, and far above the other blanks")


def _has_types(clues: Clues, fields: Fields) -> bool:
    plan = clues.plan
    by_columns = plan.results and all(each.constants.get("sample_type") for each in plan.results)
    by_format = (plan.decoder or plan.joins) and "sample_type" in fields
    return bool("sample_type" in plan.columns or plan.constant("sample_type") or by_format or by_columns)


def _type_replicates(clues: Clues) -> None:
    implied, source = _implied(clues)
    if implied:
        _put_implied(clues, implied, source)
    elif clues.purpose == "check" and _may_be_clients(clues):
        put(clues, "sample_type", "spike", "its numbered columns", "unsure")
    else:
        clues.plan.constants["sample_type"] = Choice("spike")


def _put_implied(clues: Clues, implied: str, source: str) -> None:
    """Where some columns are headed as blanks, a title about blanks is about those."""
    mixed = implied == "blank" and any(each.constants.get("sample_type") for each in clues.plan.results)
    put(clues, "sample_type", "spike" if mixed else implied, source)


def _type_rows(clues: Clues, fields: Fields) -> None:
    plan, (implied, source) = clues.plan, _implied(clues)
    if implied:
        _put_implied(clues, implied, source)
    elif "result" in fields and own_mdl_agrees(fields):
        put(clues, "sample_type", "spike", "its own MDL, which is t times the SD of these results")
        plan.own_mdl_in_force = False
    elif name_every_row(clues, fields):
        return
    elif looks_like_a_study(clues) and not plan.constant("sample_id"):
        put(clues, "sample_type", "spike", "its look of an MDL worksheet", "unsure")
    elif clues.reading.sample_names or clues.reading.blocks or plan.constant("sample_id"):
        plan.constants["sample_type"] = Choice("sample")
        if plan.name_columns and not clues.reading.blocks and named_types(fields).empty.all():
            clues.note("names_unmatched")


def _mention_type(clues: Clues, replicates: bool) -> None:
    choice, by_hand = clues.plan.constants.get("sample_type"), clues.reading.sample_names or clues.reading.blocks
    if choice is None or choice.doubt or by_hand:
        return
    if choice.evidence.source:
        clues.note("one_type", kind=label("sample_type", choice.value), source=f", going by {choice.evidence.source}")
    elif clues.purpose == "qualify" and not replicates:
        clues.note("one_type", kind=label("sample_type", choice.value), source="")


def type_whole_table(clues: Clues, fields: Fields) -> None:
    """For a table with no column of types."""
    replicates = clues.plan.layout.value == "replicates_across"
    if clues.reading.defaults.get("sample_type"):
        _mention_default(clues)
        _check_lasting_answer(clues, fields)
    if _has_types(clues, fields):
        return
    if replicates:
        _type_replicates(clues)
    elif clues.purpose in _ASSUMED:
        clues.plan.constants["sample_type"] = Choice(_ASSUMED[clues.purpose])
    else:
        _type_rows(clues, fields)
    _mention_type(clues, replicates)
