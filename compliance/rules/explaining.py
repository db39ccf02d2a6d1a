"""A rule in words, for the terminal, the page and the reference."""

from dataclasses import dataclass
from typing import NamedTuple

from compliance.facts.catalog import catalog
from compliance.rules.loading.parameters import as_text
from compliance.rules.rulesets.ruleset import Rule, Ruleset

# The keys of a rule that hold expressions, and how each is introduced.
CONDITIONS = {
    "applies_when": "Applies when",
    "require": "Requires",
    "excused_when": "If not met, excused when",
    "undecided_when": "If unmet, undecided when",
    "due_when": "If unmet, only due when",
    "due_date": "Deadline",
    "ended_on": "A record closes a failure if dated after",
    "ended_when": "and if",
}


class Named(NamedTuple):
    """A definition, constant or setting that a rule's conditions use."""

    name: str
    means: str
    stands_for: str  # its expression or its value


@dataclass(frozen=True)
class Explanation:
    id: str
    title: str
    citation: str
    advisory: bool
    asks: str
    judged: str
    bench: str
    terms: list[Named]

    @property
    def parts(self) -> list[tuple[str, str]]:
        """Each heading with its text. Those that the rule's author left empty are left out."""
        parts = {
            "What the clause asks": self.asks,
            "How it is judged here": self.judged,
            "What to do at the bench": self.bench,
        }
        return [(heading, text) for heading, text in parts.items() if text]


def explain(ruleset: Ruleset, rule: Rule) -> Explanation:
    spec = rule.spec
    return Explanation(
        id=rule.id,
        title=spec.title,
        citation=rule.citation if spec.section else "",
        advisory=spec.level == "advisory",
        asks=spec.asks or f"{spec.title}.",
        judged=spec.judged or f"It is judged for {catalog().scopes[rule.scope].each}.",
        bench=spec.bench,
        terms=terms_used(ruleset, rule),
    )


def terms_used(ruleset: Ruleset, rule: Rule) -> list[Named]:
    found: dict[str, Named] = {}
    for part in (part for key in CONDITIONS if (term := getattr(rule, key)) for part in term.walk()):
        if part.role == "definition" and part.name in ruleset.vocabulary.definitions:
            definition = ruleset.vocabulary.definitions[part.name][1]
            found[part.name] = Named(part.name, definition.means, " ".join(definition.is_.split()))
        elif part.role in ("definition", "parameter") and (parameter := ruleset.parameters.get(part.name)):
            found[part.name] = Named(part.name, parameter.means, as_text(parameter.value))
    return list(found.values())
