"""A ruleset's answers to what the facts cannot settle alone: which rows suit an episode, and which spikes failed."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from compliance.base.compare import Flags, Floats
from compliance.facts.sheet import FactColumn, FactSheet
from compliance.rules.language.evaluator import Evaluator
from compliance.rules.language.expression import Term
from compliance.rules.loading.vocabulary import Vocabulary
from compliance.rules.rulesets.finding import Verdict
from compliance.rules.rulesets.ruleset import Rule, Ruleset, usual_file


@dataclass(frozen=True)
class RulesetReferee:
    ruleset: Ruleset

    def faults(self, sheet: FactSheet) -> Floats:
        """Only the rules that the ruleset names count, so that adding a rule cannot move another's figures."""
        named = self.ruleset.cut_off_rules
        if named is None:
            return _faults(self.ruleset.required_rules(sheet.scope), sheet)
        return _faults([r for r in self.ruleset.rules if r.spec.id in named and r.scope == sheet.scope], sheet)

    def sound(self, sheet: FactSheet) -> Flags:
        asked = self.ruleset.sound_episode
        met = _faults(self.ruleset.required_rules(sheet.scope), sheet) == 0
        return met & (asked is None or Evaluator(sheet).holds(asked))

    def spike_passes(self, sheet: FactSheet) -> Floats:
        assert self.ruleset.loq_spike_passes is not None
        return Evaluator(sheet).column(self.ruleset.loq_spike_passes).values


def _faults(rules: list[Rule], sheet: FactSheet) -> Floats:
    """1 for each rule that does not hold, and a half for each that cannot be told."""
    evaluator, faults = Evaluator(sheet), np.zeros(sheet.size)
    for rule in rules:
        applies = rule.applies_when is None or evaluator.column(rule.applies_when).values != 0
        faults += applies * np.nan_to_num(1 - evaluator.column(rule.require).values, nan=0.5)
    return faults


def unjudged(verdict: Verdict) -> int:
    """How many initial studies and verifications the export was too short to judge.

    A ruleset that names no `cut_off_rules` may be that of an older report, whose verdict had no such count.
    """
    rules = verdict.ruleset.required_rules("episode") if verdict.ruleset.cut_off_rules is not None else []
    outcomes = [verdict.outcomes[rule.id] for rule in rules if rule.id in verdict.outcomes]
    excused = np.any([outcome.excused for outcome in outcomes], axis=0)
    if not excused.any() or outcomes[0].studies is None:
        return 0
    # A packet's verdict holds only its own method's findings.
    own = {finding.study for finding in verdict.findings}
    return sum(study in own for study in outcomes[0].studies[excused].tolist())


@cache
def _usual_spike_test() -> Term:
    return Vocabulary([], {}).expression(usual_file()[1].loq_spike_passes, "loq_spike", "flag")


def loq_spike_passed(
    detected: Flags, result: Floats, recovery: Floats, dl: Floats, low: Floats, high: Floats
) -> Floats:
    """The built-in test of an LOQ spike, for a run that has no ruleset for `check`. 1, 0, or NaN for unknown."""
    facts = {
        "has_number": detected,
        "identified": detected,
        "result": result,
        "recovery": recovery,
        "dl_that_day": dl,
        "recovery_low_that_day": low,
        "recovery_high_that_day": high,
        "before_limits": np.zeros(len(result)),
    }
    given = {name: FactColumn(np.asarray(values, float)) for name, values in facts.items()}
    return Evaluator(FactSheet("loq_spike", len(result), {}), given).column(_usual_spike_test()).values
