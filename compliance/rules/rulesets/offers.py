"""Built-in rulesets that are not run by default, but that suit a lab's methods or matrices."""

from collections.abc import Iterable
from functools import cache
from typing import Protocol

from compliance.base.resources import RULESETS
from compliance.rules.rulesets.ruleset import Ruleset, load_ruleset


class _Study(Protocol):
    @property
    def method(self) -> str: ...

    @property
    def matrix(self) -> str: ...


@cache
def _with_an_offer() -> list[Ruleset]:
    # The text is searched first, since loading every ruleset would hold up a report.
    paths = [path for path in sorted(RULESETS.glob("*.yaml")) if "\noffer:" in path.read_text(encoding="utf-8")]
    return [load_ruleset(path.stem) for path in paths]


def offered(studies: Iterable[_Study]) -> list[tuple[str, str]]:
    """Each such ruleset's id, and the sentence that suggests it."""
    names = [{"method": method, "matrix": matrix} for method, matrix in {(s.method, s.matrix) for s in studies}]
    found = []
    for ruleset in _with_an_offer():
        offer, words = ruleset.documents[-1].data["offer"], ruleset.vocabulary
        when = words.expression(offer["when"], ruleset.study_scope, "flag")
        if any(words.example(ruleset.study_scope, given, {}).holds(when).all() for given in names):
            found.append((ruleset.id, offer["text"]))
    return found
