"""Why each row got what it did. A scheme words its own steps; the sentences here hold for every scheme."""

from functools import cached_property

import numpy as np

from compliance.assessment.qualify import audit, model, texts
from compliance.assessment.qualify.lab_codes import LabCodes
from compliance.base.compare import Flags, Floats, Ints
from compliance.base.wording import listed
from compliance.facts.catalog import catalog
from compliance.facts.qualify.limits import CONCENTRATIONS, RowLimits
from compliance.facts.qualify.qc.batch import STANDARDS
from compliance.facts.qualify.qc.joins import one_of_each
from compliance.facts.sheet import FactColumn
from compliance.intake.values.column import TextColumn
from compliance.intake.values.numbers import rounded
from compliance.rules.language.evaluator import Evaluator
from compliance.rules.loading.vocabulary import chosen
from compliance.rules.schemes.steps import LESS_THAN, Decision
from compliance.studies.rows import combined

_SCALED_FIGURES = 3


class Reasons:
    """Flags have a place for each client sample's result, unless they are said to be of the table."""

    def __init__(self, limits: RowLimits, evaluator: Evaluator) -> None:
        self.limits, self.evaluator = limits, evaluator
        self.sentences = texts.Sentences(len(limits.table))

    def column(self, wanted: Flags) -> TextColumn:
        """`wanted` is of the table."""
        return self.sentences.column().where(~wanted, "Passed through: not one of the methods or analytes asked for.")

    def _say(self, rows: Flags, sentence: str, fill: TextColumn | None = None) -> None:
        if fill is None:
            self.sentences.add(self.limits.places[rows], [sentence])
        elif rows.any():
            own = fill.take(rows).compact()
            self.sentences.add(self.limits.places[rows], list(map(sentence.format, own.texts)), own.codes.astype(int))

    def pass_over(self, outcome: Ints, passing: dict[str, Ints], reviewed: Ints) -> None:
        """All are of the table. `passing` are samples' rows that are no analytes, and `reviewed` the judged QC."""
        others, own = outcome == model.NOT_A_SAMPLE, outcome[self.limits.places]
        others[reviewed] = False
        standards = others & self.limits.table["qc_kind"].isin(STANDARDS).to_numpy()
        for places in (standards, *passing.values()):
            others[places] = False
        for why, places in (
            ("not a client sample", np.flatnonzero(others)),
            ("a surrogate or internal standard", np.flatnonzero(standards)),
            *passing.items(),
        ):
            self.sentences.add(places, [f"Passed through: {why}."])
        for rows, why in (
            (own == model.EXEMPT, "the analyte is exempt, and has no limits"),
            ((own == model.NO_VALUE) & self.limits.is_kind("empty"), "there is no result"),
            (
                (own == model.NO_VALUE) & self.limits.is_kind("above_range"),
                "the result is above the range, so it has no value to judge",
            ),
        ):
            self._say(rows, f"Passed through: {why}.")

    @cached_property
    def shown(self) -> Evaluator:
        """For wording only: a limit scaled by solids or by amount would run to twelve figures."""
        limits, sheet = self.limits, self.evaluator.sheet
        if not (scaled := limits.scale != limits.dilution).any():
            return self.evaluator

        def short(name: str) -> FactColumn:
            values = sheet.column(name).values.copy()
            rows = scaled & ~limits.has_own(name) & ~np.isnan(values)
            exact, result = values[rows], limits.numbers("result")[rows]
            near = rounded(exact, _SCALED_FIGURES)
            values[rows] = np.where(np.isclose(near, result, rtol=0.005, atol=0), rounded(exact, 6), near)
            return FactColumn(values)

        return Evaluator(sheet, {name: short(name) for name in CONCENTRATIONS})

    def explain(self, decision: Decision, stopped: dict[str, Flags]) -> None:
        self._ask_for(decision, stopped)
        for taken, here in decision.taken:
            for variant, items in chosen(taken.reason, self.evaluator, here):
                self.sentences.add(self.limits.places[items], *texts.rendered(variant.template, self.shown, items))

    def _ask_for(self, decision: Decision, stopped: dict[str, Flags]) -> None:
        lacking = dict(stopped)
        for term, where in decision.unknown:
            unexplained = where
            for need, rows in self.evaluator.missing(term, where):
                lacking[need or "value"] = lacking.get(need or "value", False) | rows
                unexplained = unexplained & ~rows
            lacking["value"] = lacking.get("value", False) | unexplained  # such as a division by zero
        needs = [(need, lacking[name]) for name, need in catalog().needs.items() if np.any(lacking.get(name))]
        if needs:
            places = np.flatnonzero(np.logical_or.reduce([rows for _, rows in needs]))
            which = combined(*(rows[places] for _, rows in needs))
            lacks = [[need for need, rows in needs if rows[place]] for place in places[one_of_each(which)]]
            sentences = [
                f"Not assigned: it needs {listed([need.what for need in found])}. {' '.join(n.supply for n in found)}"
                for found in lacks
            ]
            self.sentences.add(self.limits.places[places], sentences, which)

    def tell_scaling(self, by_table: Flags) -> None:
        def tell(factor: Floats, field: str, sentence: str) -> None:
            if (rows := by_table & ~np.isnan(factor) & (factor != 1)).any():
                self._say(rows, sentence, texts.amounts(np.where(rows, self.limits.numbers(field), np.nan)))

        tell(self.limits.by_amount, "sample_amount", "The limits allow for a sample amount of {}.")
        tell(self.limits.by_solids, "percent_solids", "The limits allow for {}% solids.")
        unscaled = "Its units are on a dry basis, but it has no percent solids, so the limits were not scaled for them."
        self._say(by_table & self.limits.lacks_solids, unscaled)

    def tell_lab_codes(self, lab_codes: LabCodes, verdicts: Ints | None) -> None:
        if verdicts is None:
            self._say(lab_codes.made_a_detection, "The lab marked it as not detected, but its number is a reading.")
            dropped = lab_codes.letters(lab_codes.overruled)
            self._say(~dropped.empty & ~lab_codes.made_a_detection, "The lab's own {} does not apply.", dropped)
            return
        differs = np.isin(verdicts, (audit.BOUNDARY, audit.DIFFERS))
        remark = texts.letters([LESS_THAN], [lab_codes.censored], len(verdicts))
        compared = [a & (b | lab_codes.censored) for a, b in zip(lab_codes.gave, lab_codes.judged, strict=True)]
        gave = texts.joined(remark, lab_codes.letters(compared), gap=False)
        self._say(differs & ~gave.empty, "The lab gave '{}'.", gave)
        self._say(differs & gave.empty, "The lab gave the value with none of the scheme's codes.")

    def tell_set_aside(self, rejected: Flags) -> None:
        """`rejected` is of the table."""
        table = self.limits.table
        if len(places := np.flatnonzero(table["excluded"].to_numpy(bool))):
            why = texts.categories(table["exclusion_reason"]).take(places).compact()
            said = [
                f"The row is excluded: {text.rstrip('.')}." if text else "The row is excluded." for text in why.texts
            ]
            self.sentences.add(places, said, why.codes.astype(int))
        self.sentences.add(np.flatnonzero(rejected), ["Its batch was rejected, as the lab's records say."])
