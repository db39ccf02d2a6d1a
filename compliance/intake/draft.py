"""What can be learnt from exports that may not yet be readable, for `init --from`."""

from collections import Counter
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from compliance.base.errors import InputError
from compliance.base.wording import plain
from compliance.intake.answers import reference
from compliance.intake.apply.fields import FieldColumns
from compliance.intake.ask import refusals
from compliance.intake.lab import Lab
from compliance.intake.open.files import Data
from compliance.intake.plan import Question, ReadPlan
from compliance.intake.read import attempt
from compliance.intake.tables import STUDY_KEYS, LabFile

# The starter lab file has lines of its own for these.
_OWN_LINES = ("tied_column", "missing_column", "missing_type", "unknown_code", "names_suggested", "zero", "empty")
_NEEDED = ("analyte", "result", "sample_type")
# Without one of these the check still runs, but some rules are undecided.
_WANTED = (
    "method", "matrix", "prep_method", "technology", "units", "spike_level", "instrument", "batch", "analysis_date",
    "prep_date", "sample_id",
)  # fmt: skip


@dataclass(frozen=True)
class DraftFile:
    name: str
    pattern: str  # its entry under `files`
    headers: dict[str, str]  # field: the header that the lab file can name
    otherwise: dict[str, str]  # field: how it was read, where that is not from one column
    choices: dict[str, list[str]]  # field: equally good headers
    needed: list[str]
    wanted: list[str]
    unread: list[str]


@dataclass
class Draft:
    files: list[DraftFile] = field(default_factory=list)
    known_codes: list[tuple[str, str, int]] = field(default_factory=list)  # code, meaning, rows
    unknown_codes: list[tuple[str, int]] = field(default_factory=list)
    name_patterns: dict[str, str] = field(default_factory=dict)  # for samples named like spikes or blanks
    questions: list[Question] = field(default_factory=list)  # any others
    zero_blanks: int = 0
    empty_results: int = 0
    limits: list[dict[str, str]] = field(default_factory=list)  # one for each study
    problems: list[str] = field(default_factory=list)  # what would stop a check
    notices: list[str] = field(default_factory=list)


def _file(fields: FieldColumns) -> DraftFile:
    plan = fields.plan
    headers = {} if plan.decoder else {name: reference(plan, index) for name, index in fields.indexes.items()}
    tied = {
        name: plan.candidates(name)
        for name, choice in plan.columns.items()
        if choice.doubt == "stops" and choice.by != "default"
    }
    absent = {name for name in (*_NEEDED, *_WANTED) if name not in fields and name not in tied}
    absent -= {"batch"} if "prep_batch" in fields else set()
    absent -= {"units"} if fields.header_units else set()
    return DraftFile(
        plan.name,
        plan.entries.part,
        headers,
        {name: how for name, how in fields.how.items() if name not in headers},
        {name: [reference(plan, index) for index in columns] for name, columns in tied.items()},
        [name for name in _NEEDED if name in absent],
        [name for name in _WANTED if name in absent],
        fields.ignored(),
    )


def _count_codes(plans: list[ReadPlan], draft: Draft) -> None:
    counts = Counter[tuple[str, str]]()
    for plan in plans:
        counts.update({(code, choice.value): choice.evidence.rows for code, choice in plan.sample_types.items()})
        draft.name_patterns |= plan.sample_names.alternatives[0] if plan.sample_names.needs_answer else {}
    for (code, meaning), count in sorted(counts.items(), key=lambda item: (-item[1], item[0])):
        if not meaning:
            draft.unknown_codes.append((code, count))
        elif code != meaning:
            draft.known_codes.append((code, meaning, count))


def _latest(rows: pd.DataFrame, name: str) -> pd.DataFrame:
    """For each study, the commonest value on the last day that has one, and how many values it has had."""
    rows = rows[rows[name].notna() & (rows[name] != "")]
    day = rows["analysis_date"].to_numpy().astype("datetime64[D]").view(np.int64)
    counts = rows.assign(day=day).groupby(["study", "day", name], observed=True).size().rename("rows").reset_index()
    by_study = counts.sort_values(["day", "rows", name]).groupby("study")[name]
    return pd.DataFrame({"value": by_study.last(), "several": by_study.nunique() > 1})


def _limits(rows: pd.DataFrame) -> list[dict[str, str]]:
    rows = rows[(rows["sample_type"] != "other") & (rows["analyte"] != "")]
    rows = rows.assign(study=rows.groupby(list(STUDY_KEYS), observed=True).ngroup())
    units = rows[rows["units"] != ""].groupby(["study", "units"], observed=True).size().sort_values(kind="stable")
    unit_of = dict(units.index.to_list())  # the commonest comes last
    in_unit = rows[rows["units"].astype(str) == rows["study"].map(unit_of).astype("str").fillna("")]
    # A diluted sample's limits are raised. USGS marks a dilution with d, and gives no factor.
    neat = in_unit[(in_unit["dilution"].fillna(1) == 1) & ~in_unit["qualifier"].str.contains("d").astype(bool)]
    found = {name: _latest(neat, name) for name in ("mdl", "loq", "low_cal", "report_code")}
    levels = _latest(in_unit[in_unit["sample_type"] == "spike"], "spike_level")
    found["spike_level"] = levels[~levels["several"]]  # with several, the check finds the current one
    by_study = {name: latest.to_dict("index") for name, latest in found.items()}
    table = []
    for first in rows.drop_duplicates("study").sort_values("study")[["study", *STUDY_KEYS]].to_dict("records"):
        study = first["study"]
        own = {name: latest[study] for name, latest in by_study.items() if study in latest}
        values = {name: v if isinstance(v := one["value"], str) else plain(float(v)) for name, one in own.items()}
        notes = (
            ["Copied from the export. Confirm the limits and add their dates."] if own.keys() & {"mdl", "loq"} else []
        )
        if any(one["several"] for one in own.values()):
            notes.append("The export has other limits too.")
        names = {name: first[name] for name in STUDY_KEYS}
        table.append({**names, "units": unit_of.get(study, ""), **values, "note": " ".join(notes)})
    return table


def draft_from(exports: Data, lab: Lab) -> Draft:
    """Raises InputError only if no file could be opened."""
    found = attempt(exports, "results", LabFile(lab), "draft")
    if not found.fields:
        raise InputError(*found.problems, *refusals(found.questions))
    draft = Draft([_file(fields) for fields in found.fields])
    _count_codes([fields.plan for fields in found.fields], draft)
    draft.questions = [each for each in found.questions if each.topic not in _OWN_LINES]
    draft.problems = refusals([each for each in found.questions if each.doubt == "stops"]) + found.problems
    if found.table:
        rows = found.table.rows
        draft.notices, draft.limits = found.table.notices, _limits(rows)
        maybe_blank = rows["sample_type"].isin(["blank", ""])
        draft.zero_blanks = int((maybe_blank & (rows["result"] == 0)).sum())
        if all("result" in fields for fields in found.fields):
            draft.empty_results = int((maybe_blank & (rows["result_kind"] == "empty")).sum())
    return draft
