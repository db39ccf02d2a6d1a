"""What a hand-kept MDL worksheet gives away: its own MDL, and from that, that its rows are spikes."""

import re
from dataclasses import replace
from itertools import chain, pairwise

import numpy as np
import pandas as pd

from compliance.intake.apply.fields import FieldColumns
from compliance.intake.guess.constants import file_stem, put
from compliance.intake.guess.headers import is_value
from compliance.intake.guess.planned_table import PlannedTable
from compliance.intake.guess.rows import names_own_mdl, summary_of
from compliance.intake.guess.titles import MDL_WORDS
from compliance.intake.guess.vocabulary import hints
from compliance.intake.plan import Choice
from compliance.intake.values.spellings import key
from compliance.intake.values.units import factor

_CONFIDENCE = 0.99  # of the t that worksheets use
_MOST_REPLICATES = 100
_IN_FORCE = re.compile(r"current|existing|force|previous|prior|old", re.I)


def _result_units(table: PlannedTable) -> str:
    plan = table.plan
    column = plan.results[0].column if plan.results else plan.column("result")
    stated = table.texts(index)[:1] if (index := plan.column("units")) is not None else []
    return plan.header_units.get(-1 if column is None else column) or "".join(stated)


def _has_statistics(table: PlannedTable) -> bool:
    labels = [table.headings[index].label for index in table.free()]
    labels = [label for label in labels if not re.search("rec|rsd", label, re.I)]  # a LIMS gives these too
    return any(summary_of(label) == "statistic" or label == "s" for label in labels)


def _own_mdl_at_the_side(table: PlannedTable) -> bool:
    """A worksheet for one analyte may work out its statistics beside the replicates, each after its label."""
    plan, sheet = table.plan, table.sheet
    if plan.results or not plan.constant("analyte") or len(sheet) > _MOST_REPLICATES or not table.is_open("own_mdl"):
        return False
    free = set(table.free())
    found = [
        value
        for line in sheet.lines(np.arange(len(sheet)))
        for index, (label, value) in enumerate(pairwise(line))
        if {index, index + 1} <= free and names_own_mdl(label) and is_value(value)
    ]
    if len(found) == 1 and not plan.own_mdl_rows:
        put(table, "own_mdl", found[0], "the cells beside the results")
    return plan.has("own_mdl")


def find_own_mdl(table: PlannedTable) -> None:
    plan = table.plan
    if "own_mdl" not in table.wanted:
        return
    if table.is_open("own_mdl") and not plan.own_mdl_rows and not plan.decoder:
        units, last = _result_units(table), max((each.column for each in plan.results), default=0)
        found = [
            (
                table.guesses[index][0] != "own_mdl",
                bool(_IN_FORCE.search(table.headings[index].label)),
                index < last,
                table.guesses[index][1] > 1,  # a DL before an LOD
                index,
            )
            for index in table.free()
            if table.guesses[index][0] in ("own_mdl", "mdl")
            and factor(table.headings[index].units, units)
            and table.holds_results(index)
        ]
        if found and plan.layout.value != "analytes_across":
            plan.columns["own_mdl"] = Choice(min(found)[-1], "header")
    _give_blanks_their_own(table)
    column = plan.column("own_mdl")
    worked_out = plan.own_mdl_rows or plan.layout.value == "replicates_across" or _has_statistics(table)
    worked_out = _own_mdl_at_the_side(table) or worked_out
    worked_out = worked_out or (column is not None and table.guesses[column][0] == "own_mdl")
    plan.own_mdl_in_force = not worked_out or (
        column is not None and bool(_IN_FORCE.search(table.headings[column].label))
    )


def _give_blanks_their_own(table: PlannedTable) -> None:
    """Beside spikes and blanks together, 'MDL' is not the blanks' own figure, but 'MDLb' is."""
    plan = table.plan
    own = [index for index in table.free() if key(table.headings[index].label) in hints("blank_mdls")]
    blank = [each.constants.get("sample_type") == "blank" for each in plan.results]
    if any(blank) and (own or not all(blank)):
        column = plan.columns.pop("own_mdl", Choice(None)).value
        mdls = {True: {"own_mdl": own[0]} if own else {}, False: {} if column is None else {"own_mdl": column}}
        plan.result_columns = tuple(
            replace(each, columns=each.columns | mdls[is_blank])
            for each, is_blank in zip(plan.results, blank, strict=True)
        )


def own_mdl_agrees(fields: FieldColumns) -> bool:
    """Whether the table's own MDL is t times the SD of its results, for most analytes."""
    from scipy.special import stdtrit

    if "own_mdl" not in fields:
        return False
    rows = pd.DataFrame({"result": fields.parsed("result").value, "mdl": fields.parsed("own_mdl").value})
    groups = rows.groupby(fields["analyte"].compact().codes)
    ours = groups["result"].std() * stdtrit(groups["result"].count() - 1, _CONFIDENCE)
    return bool(np.isclose(ours, groups["mdl"].last(), rtol=0.05).mean() > 0.5)


def speaks_of_mdls(table: PlannedTable) -> bool:
    origin = table.grid.origin
    words = [
        origin.tab,
        file_stem(table) if origin.name == origin.file else "",
        *table.plan.headers,
        *chain(*table.titles),
    ]
    return bool(MDL_WORDS.search(" ".join(words)))


def looks_like_a_study(table: PlannedTable) -> bool:
    """Whether a table works out an MDL, or is called an MDL study and has a level or numbered replicates."""
    plan = table.plan
    words = " ".join([table.grid.origin.tab, file_stem(table), *(cell for line in table.titles for cell in line)])
    called = MDL_WORDS.search(words)
    works_out = bool(plan.own_mdl_rows or plan.has("own_mdl")) and not plan.own_mdl_in_force
    return works_out or bool(called and (plan.has("spike_level") or table.headed("replicate_labels")))
