"""rulesets/common/problems.yaml: the built-in causes, and the figures behind the bench plan."""

from dataclasses import dataclass
from functools import cache
from typing import Literal

from compliance.base.errors import Problems
from compliance.base.resources import RULESETS
from compliance.base.strict_yaml import parse_yaml
from compliance.rules.loading.schema import RulesetFile, Strict
from compliance.rules.loading.vocabulary import Vocabulary
from compliance.rules.rulesets.causes import Cause, compile_causes
from compliance.rules.rulesets.finding import Verdict
from compliance.rules.rulesets.ruleset import Rule

_FILE = "common/problems.yaml"


class Quota(Strict):
    """So many spikes, wherever a rule applies. `done`, `level` and `when` are expressions in that rule's scope."""

    rule: str
    needed: int
    set_by: str = ""  # a constant that takes the place of `needed`, where the ruleset has it
    done: tuple[str, ...] = ()  # the least of these counts, as far as the rows show it
    level: str
    series: Literal["dl", "loq"] = "dl"  # which spikes count towards a verification
    when: str = "true"


class _GuideFile(RulesetFile):
    listed_singly: int
    each_quarter: list[Quota]
    each_verification: list[Quota]
    yearly_deadlines: dict[str, str]


@dataclass(frozen=True)
class Guide:
    causes: tuple[Cause, ...]
    listed_singly: int
    each_quarter: list[Quota]
    each_verification: list[Quota]
    yearly_deadlines: dict[str, str]  # by rule: what falls due on its date
    vocabulary: Vocabulary


@cache
def guide() -> Guide:
    document = parse_yaml((RULESETS / _FILE).read_text(encoding="utf-8"), f"rulesets/{_FILE}")
    file, faults = document.validated(_GuideFile), Problems()
    vocabulary = Vocabulary([(document, file)], {})
    causes = compile_causes([(document, file)], vocabulary, faults)
    faults.raise_any()
    return Guide(
        causes, file.listed_singly, file.each_quarter, file.each_verification, file.yearly_deadlines, vocabulary
    )


def rule_names(verdict: Verdict, rule: Rule) -> set[str]:
    """A rule answers to its bare id, and to its id in its own ruleset and in each that it extends."""
    names = (rule.spec.id, *(f"{owner}/{rule.spec.id}" for owner in verdict.ruleset.lineage))
    return {name.casefold() for name in names}


def rule_named(verdict: Verdict, name: str) -> Rule | None:
    return next((rule for rule in verdict.ruleset.rules if name in rule_names(verdict, rule)), None)
