"""Fits a batch's names to the limits table, where it spells a method otherwise or leaves a column out."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from compliance.assessment.qualify.summaries import row_list
from compliance.assessment.qualify.texts import categories
from compliance.base.compare import Flags, Ints
from compliance.base.errors import InputError
from compliance.base.method_names import method_key
from compliance.base.wording import counted, listed, name_key
from compliance.facts.qualify.qc.batch import STANDARDS
from compliance.facts.qualify.qc.joins import marked, one_of_each, packed
from compliance.intake.tables import Intake
from compliance.intake.values.column import TextColumn, strings
from compliance.intake.values.weight_basis import nominal_factor, says_percent

_FIELDS = {"method": "method", "matrix": "matrix", "prep_method": "preparation method"}
_SAYS_NOTHING = re.compile(
    r"sw[ _-]?846|\b(rev(ision)?|v|version)\.? ?[\d.]+|[\d.]+[a-z]?(?![a-z])|"
    r"(?<![a-z])(us ?epa|epa|e|sw|method)(?![a-z])"
)
_Names = tuple[str, ...]  # one for each of _FIELDS


class WhichLimits(InputError):
    """Asks for a name that the batch leaves out. `tables` names those that leave it out."""

    def __init__(self, asked: str, field: str, choices: Sequence[str], tables: tuple[str, ...]) -> None:
        lines = "".join(f'\n  defaults: {{{field}: "{choice}"}}' for choice in choices)
        super().__init__(f"{asked} Add a column for it to the export, or put one of these in the lab file:{lines}")
        self.asked, self.field, self.choices, self.tables = asked, field, list(choices), tables


def same_method(name: str) -> str:
    """What EPA 200.8 and E200.8 share. A word such as SIM or TCLP makes it another test."""
    key = method_key(name)
    words = re.findall(r"[a-z]+", _SAYS_NOTHING.sub(" ", name_key(name))) if key[:1].isdigit() else []
    return " ".join([key, *sorted(words)])


def with_one_spelling(intake: Intake) -> Intake:
    """Of each method, as the results spell it. Where the limits table tells two spellings apart, they stay apart."""
    tables = [table for table in (intake.results, intake.limits) if table]
    spellings: list[dict[str, list[str]]] = [defaultdict(list), defaultdict(list)]
    for found, table in zip(spellings, tables, strict=False):
        for name in sorted(filter(None, table.rows["method"].unique())):
            found[same_method(name)].append(name)
    ours, listed_as = spellings
    one = {
        name: names[0]
        for key, names in ours.items()
        for name in (*names, *listed_as[key])
        if len(listed_as[key]) < 2 and name != names[0]
    }
    if not one:
        return intake
    respelt = (categories(table.rows["method"]).map(lambda name: one.get(name, name)) for table in tables)
    results, *limits = (
        replace(t, rows=t.rows.assign(method=c.categorical())) for t, c in zip(tables, respelt, strict=True)
    )
    return replace(intake, results=results, limits=limits[0] if limits else None)


def _left_out(rows: pd.DataFrame, field: str) -> Flags:
    """The rows of the files that never give the field."""
    file = rows["file"].cat.codes.to_numpy().astype(np.int64)
    return ~marked(file[(rows[field] != "").to_numpy()], len(rows["file"].cat.categories))[file]


class _Fitter:
    """Rows that agree in all their names and units are one case, with the names that the limits table could give it."""

    def __init__(self, rows: pd.DataFrame, limits: pd.DataFrame, gaps: list[Flags], methods: Sequence[str]) -> None:
        self.rows, self.places, self.methods = rows, np.flatnonzero(np.logical_or.reduce(gaps)), methods
        self.listed: dict[str, set[tuple[str, ...]]] = defaultdict(set)
        for analyte, *names in limits[["analyte", *_FIELDS, "units"]].drop_duplicates().to_numpy().tolist():
            self.listed[analyte].add(tuple(names))
        columns = [*_FIELDS, "analyte", "units"]
        self.case = packed(*map(self._codes, columns), *(gap[self.places] for gap in gaps))
        examples = self.places[one_of_each(self.case)]
        open_fields = np.array(gaps).T[examples].tolist()
        cases = zip(rows[columns].iloc[examples].to_numpy().tolist(), open_fields, strict=True)
        self.options = [self._options(tuple(own), analyte, units, gap) for (*own, analyte, units), gap in cases]

    def _codes(self, field: str) -> Ints:
        return self.rows[field].cat.codes.to_numpy()[self.places].astype(np.int64)

    def _options(self, own: _Names, analyte: str, units: str, gaps: list[bool]) -> set[_Names]:
        found = set()
        for *names, listed_units in self.listed.get(analyte, ()):
            alike = [not b or a == b for a, b in zip(own, names, strict=True)]
            alike[0] |= same_method(own[0]) == same_method(names[0])
            if all(alike):
                return set()  # it has limits as it is
            converts = nominal_factor(listed_units, units) is not None or says_percent(units)
            if converts and all(same or gap for same, gap in zip(alike, gaps, strict=True)):
                found.add(tuple(name if gap else "" for name, gap in zip(names, gaps, strict=True)))
        asked_for = {names for names in found if same_method(names[0]) in map(same_method, self.methods)}
        return asked_for or found

    def fitted(self) -> tuple[list[_Names], Ints]:
        """The names to fill in, and which are each row's. Of several, those that fit the whole batch are taken."""
        batch = packed(self._codes("file"), self._codes("prep_batch"))
        standard = self.rows["qc_kind"].isin(STANDARDS).to_numpy()[self.places]
        needy = ((self.rows["sample_type"] == "sample") & self.rows["loq"].isna()).to_numpy()[self.places]
        which = packed(self.case, batch, standard, needy)
        examples = one_of_each(which)
        whole: dict[int, set[_Names]] = {}
        for own, case in zip(batch[examples].tolist(), self.case[examples].tolist(), strict=True):
            if options := self.options[case]:
                whole[own] = whole.get(own, options) & options
        names, doubtful = [], np.zeros(len(examples), bool)
        for code, place in enumerate(examples.tolist()):
            options = self.options[self.case[place]]
            if len(options) > 1 or (standard[place] and not options):
                options = whole.get(batch[place]) or options
            doubtful[code] = len(options) > 1 and needy[place]
            names.append(next(iter(options)) if len(options) == 1 else ("",) * len(_FIELDS))
        if doubtful.any():
            raise self._question(np.flatnonzero(doubtful[which]))
        return names, which

    def _question(self, doubtful: Ints) -> WhichLimits:
        places, options = self.places[doubtful], self.options[self.case[doubtful[0]]]
        columns = {field: sorted(set(names)) for field, names in zip(_FIELDS, zip(*options, strict=True), strict=True)}
        field = next(field for field, names in columns.items() if len(names) > 1)
        choices, words = [name for name in columns[field] if name], _FIELDS[field]
        return WhichLimits(
            f"{row_list(self.rows, places)}: no {words} is given, and the limits table has limits for "
            f"{self.rows['analyte'].iloc[places[0]]} under {listed(choices)}. Which {words} is this batch?",
            field,
            choices,
            tuple(self.rows["file"].iloc[places].unique()),
        )


def with_missing_names(intake: Intake, methods: Sequence[str]) -> tuple[Intake, list[str]]:
    """With the method, matrix or preparation method that a file leaves out, where only one fits; and notices of that.

    Raises WhichLimits where a sample needs the table's limits and several fit. `methods` are those asked for.
    """
    if intake.limits is None:
        return intake, []
    rows, limits = intake.results.rows, intake.limits.rows
    gaps = [_left_out(rows, field) & bool((limits[field] != "").any()) for field in _FIELDS]
    if not any(gap.any() for gap in gaps):
        return intake, []
    fitter, notices = _Fitter(rows, limits, gaps, methods), []
    names, which = fitter.fitted()
    for (field, words), texts in zip(_FIELDS.items(), zip(*names, strict=True), strict=True):
        codes = np.full(len(rows), len(texts), np.int32)
        codes[fitter.places] = which
        filled = TextColumn(codes, strings([*texts, ""]))
        if len(places := np.flatnonzero(~filled.empty)):
            rows = rows.assign(**{field: categories(rows[field]).otherwise(filled).categorical()})
            notices.append(
                f"No {words} is given for {counted(len(places), 'row')} ({row_list(rows, places)}). Only one in the "
                f"limits table fits each, and it was used: {listed(sorted(set(texts) - {''}), 4)}."
            )
    return replace(intake, results=replace(intake.results, rows=rows)), notices
