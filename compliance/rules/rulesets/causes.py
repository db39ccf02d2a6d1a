"""Loads a ruleset's `problems`: which findings share a cause, and what that cause is called."""

from collections.abc import Sequence
from dataclasses import dataclass

from compliance.base.errors import Problems, nearest
from compliance.base.strict_yaml import Document
from compliance.intake.field_names import STUDY_KEYS
from compliance.rules.language.expression import ExpressionError, Term
from compliance.rules.loading import schema
from compliance.rules.loading.vocabulary import Variant, Vocabulary, located

_SHARED_NAMES = (*STUDY_KEYS, "instrument", "quarter", "batch", "date", "year")


@dataclass(frozen=True, eq=False)
class Pick:
    """Which open findings are meant."""

    rule: str
    cause: str
    statuses: tuple[str, ...]
    when: Term | None  # of the study


@dataclass(frozen=True, eq=False)
class Step:
    replaces: tuple[Pick, ...]
    text: tuple[Variant, ...]


@dataclass(frozen=True, eq=False)
class Cause:
    id: str
    findings: tuple[Pick, ...]
    explains: tuple[Pick, ...]
    shared_by: tuple[str, ...]
    title: tuple[Variant, ...]
    steps: tuple[Step, ...]
    offers_rows: bool


def compile_causes(
    files: Sequence[tuple[Document, schema.RulesetFile]], vocabulary: Vocabulary, problems: Problems
) -> tuple[Cause, ...]:
    """Those of the last file come first, and replace any with the same id in the files that it extends."""
    found: dict[str, Cause] = {}
    owners, rules = {"", *(file.id for _, file in files)}, [rule.id for _, file in files for rule in file.rules]
    for document, file in reversed(files):
        for index, spec in enumerate(file.problems):
            with problems.gathering(), located(document, ("problems", index)):
                for pick in (*spec.findings, *spec.explains, *(pick for step in spec.steps for pick in step.replaces)):
                    owner, _, name = pick.rule.rpartition("/")
                    if name and owner in owners and name not in rules:
                        raise ExpressionError(f"there is no rule '{name}'.{nearest(name, rules)}")
                found.setdefault(spec.id, _compile(spec, vocabulary))
    return tuple(found.values())


def _compile(spec: schema.Cause, vocabulary: Vocabulary) -> Cause:
    def pick(one: schema.Pick) -> Pick:
        if not (one.rule or one.cause):
            raise ExpressionError("each of its findings needs a rule or a cause.")
        when = vocabulary.expression(one.when, "study", "flag") if one.when else None
        return Pick(one.rule.casefold(), one.cause, tuple(one.status), when)

    for name in spec.shared_by:
        if name not in _SHARED_NAMES:
            hint = nearest(name, _SHARED_NAMES) or f" Use any of: {', '.join(_SHARED_NAMES)}."
            raise ExpressionError(f"findings cannot be shared by '{name}'.{hint}")
    if not spec.title:
        raise ExpressionError("it needs a title.")
    steps = (Step(tuple(map(pick, step.replaces)), vocabulary.variants(step.text, "problem")) for step in spec.steps)
    return Cause(
        id=spec.id,
        findings=tuple(map(pick, spec.findings)),
        explains=tuple(map(pick, spec.explains)),
        shared_by=tuple(spec.shared_by),
        title=vocabulary.variants(spec.title, "problem"),
        steps=tuple(steps),
        offers_rows=spec.offers_rows,
    )
