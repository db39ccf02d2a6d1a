"""Checks a scheme's files, and turns them into steps."""

import re
from collections.abc import Callable
from functools import cache
from typing import Any, cast

import numpy as np

from compliance.base.errors import InputError, Problems, nearest
from compliance.base.resources import RULESETS
from compliance.base.strict_yaml import Document, Place, read_yaml
from compliance.base.terms import terms_of
from compliance.facts.catalog import catalog
from compliance.rules.language.expression import ExpressionError, Term
from compliance.rules.loading.parameters import declared
from compliance.rules.loading.schema import RulesetFile, Wording
from compliance.rules.loading.standard import Standard
from compliance.rules.loading.vocabulary import Variant, located
from compliance.rules.schemes.drafts import FIRST_THAT_HOLDS, Draft, Files, gather_drafts
from compliance.rules.schemes.schema import EffectSpec, LegendEntry
from compliance.rules.schemes.steps import (
    QUALIFIED,
    RELEASE,
    REVIEWS,
    SCOPE,
    Code,
    Effect,
    Step,
    Steps,
    facts_in,
    terms_in,
)
from compliance.studies.procedure import Procedure

_LETTERS = re.compile(r"[A-Za-z0-9*#^!?&$][A-Za-z0-9*#^!?&$+-]{0,3}")
_SETTING = re.compile(r"\{(\w+)\}")
_MOST_CODES = 50
_FIGURES, _MOST_FIGURES = "significant_figures", 10


@cache
def check_procedure() -> Procedure:
    """The constants that lie under `check`, so that both commands read qualifiers and exclusions alike."""
    document = read_yaml(RULESETS / "common" / "studies.yaml")
    parameters = declared([(document, document.validated(RulesetFile))], Problems())
    return terms_of(Procedure, {name: parameter.value for name, parameter in parameters.items()})


def refuse_later_facts(term: Term, scope: str, group: str) -> Term:
    """Some facts follow from what the scheme itself decides, so the steps that decide cannot use them."""
    facts = catalog().facts(scope)
    if not any(fact.group == group for fact in facts.values()):
        return term
    if early := sorted(name for name in facts_in(term) if facts[name].group == group):
        raise ExpressionError(f"'{early[0]}' follows from this step, so it cannot be used in it.")
    return term


class Compiler:
    def __init__(self, files: Files, standard: Standard, lab_document: Document | None, problems: Problems) -> None:
        self.files, self.standard, self.lab_document, self.problems = files, standard, lab_document, problems
        self.vocabulary = standard.vocabulary
        self.legend = {key: (document, entry) for document, file in files for key, entry in file.legend.items()}
        self.letters = {key: letters for _, file in files for key, letters in file.letters.items()}
        self.blocks = gather_drafts(files, problems)

    def steps(self) -> Steps:
        name, blocks = self.files[-1][0].name, self.blocks
        if len(self.legend) > _MOST_CODES:
            raise InputError(f"{name}: its legend has more than {_MOST_CODES} codes. Use fewer.")
        if not blocks["conditions"]:
            self.problems.add(f"{name}: has no conditions, so it would assign nothing. Add them under 'conditions:'.")
        for draft, last in ((draft, blocks[block][-1]) for block in FIRST_THAT_HOLDS for draft in blocks[block]):
            if bool(draft.spec.when) == (draft is last):
                self.refuse(draft, "when", "every condition needs a 'when' but the last, which takes all that is left.")
        for key in self.letters.keys() - self.legend.keys():
            self.problems.add(f"{name}: under letters, '{key}' is not in the legend.{nearest(key, self.legend)}")
        legend = tuple(self.code(key, *found) for key, found in self.legend.items())
        letters = [code.letters for code in legend if code.letters]
        for twice in sorted({text for text in letters if letters.count(text) > 1}):
            self.problems.add(f"{name}: the code '{twice}' would have two meanings. Change one.")
        return Steps(
            legend=legend,
            conditions=tuple(map(self.step, blocks["conditions"])),
            additions=tuple(map(self.step, blocks["additions"])),
            result=Term("number", "fact", "result", shown_as="amount"),
            level=self.last_given("level", "number"),
            level_code=self.last_given("level_code", "text"),
            boundary=self.last_given("boundary", "flag"),
            figures=self.figures(),
        )

    def figures(self) -> int:
        setting = self.standard.parameters.get(_FIGURES)
        if setting is None or setting.value in range(_MOST_FIGURES + 1):
            return int(cast(float, setting.value)) if setting else 0
        where = self.where_set(f"{{{_FIGURES}}}") or self.files[-1][0].name
        self.problems.add(f"{where}: {_FIGURES} should be a whole number up to {_MOST_FIGURES}, or 0 for no rounding.")
        return 0

    def checked(self, where: tuple[Document, Place], make: Callable[..., Any], *arguments: Any) -> Any:
        if len(self.problems.found) > 50:
            self.problems.raise_any()
        with self.problems.gathering(), located(*where):
            return make(*arguments)

    def refuse(self, draft: Draft, key: str, problem: str) -> None:
        document, place = draft.where(key)
        self.problems.add(f"{document.where(place)}: in '{draft.spec.id}', {problem}")

    def term(self, where: tuple[Document, Place], text: str, kind: str, scope: str = SCOPE) -> Any:
        return self.checked(where, self._expression, text, scope, kind) if text else None

    def _expression(self, text: str, scope: str, kind: str) -> Term:
        return refuse_later_facts(self.vocabulary.expression(text, scope, kind), scope, "result_review")

    def last_given(self, key: str, kind: str) -> Term | None:
        for document, file in reversed(self.files):
            if getattr(file, key):
                return self.term((document, (key,)), getattr(file, key), kind)
        return None

    def filled(self, text: str) -> str:
        """Text whose {names} are settings or constants."""
        template = self.vocabulary.template(text, SCOPE)
        if facts := [name for name in _SETTING.findall(text) if name not in self.standard.parameters]:
            raise ExpressionError(
                f"'{facts[0]}' is not a setting or constant, and the legend is the same for all rows."
            )
        return template.render(self.vocabulary.example(SCOPE, {}, {}), np.zeros(1, np.int64))[0]

    def code(self, key: str, document: Document, entry: LegendEntry) -> Code:
        place, written = ("legend", key), self.letters.get(key, key)
        letters = self.checked((document, place), self.filled, written)
        where = self.where_set(written) or document.where(place)
        routine = [text for text in check_procedure().routine_qualifiers if text in (letters or "")]
        if letters is not None and not _LETTERS.fullmatch(letters):
            self.problems.add(f"{where}: '{letters}' cannot be a code. Use one to four letters, digits or *.")
        elif entry.beyond_routine and routine:
            self.problems.add(
                f"{where}: the code '{letters}' would be taken for '{routine[0]}', which any low result gets. "
                "Choose other letters, such as Q."
            )
        means = self.checked((document, place), self.filled, entry.means)
        audit_when = self.term((document, (*place, "audit_when")), entry.audit_when or "true", "flag")
        return Code(letters or "", means, audit_when, tuple(entry.also_typed))

    def where_set(self, key: str) -> str:
        """The line of the lab file that chose the setting in a key, if one did."""
        setting = _SETTING.search(key)
        for scheme in reversed(self.standard.lineage) if setting else ():
            place = ("settings", scheme, setting[1] if setting else "")
            if self.lab_document and place in self.lab_document.lines:
                return self.lab_document.where(place)
        return ""

    def step(self, draft: Draft, scope: str = SCOPE, effect_scope: str = SCOPE) -> Step:
        """`scope` is that of its `when`, and `effect_scope` that of what it says and does."""
        spec, keys = draft.spec, list(self.legend)
        codes, less_than = getattr(spec, "codes", []), getattr(spec, "less_than", "")
        unassigned, not_reviewed = getattr(spec, "unassigned", False), getattr(spec, "not_reviewed", "")
        speaks = not_reviewed or getattr(spec, "narrative", []) or getattr(spec, "gives", "") == "none"
        if not spec.reason and (codes or not speaks):
            self.refuse(draft, "reason", "there is no 'reason'. Add one, since each row says why it got what it did.")
        if unassigned and (less_than or codes):
            self.refuse(draft, "unassigned", "an unassigned row gets no value or code. Remove one or the other.")
        for code in codes:
            if code not in keys:
                self.refuse(draft, "codes", f"'{code}' is not in the legend. Add it, or list several codes as [a, b].")
        for index, example in enumerate(spec.examples):
            where, defaults = draft.where("examples", index), self.standard.example_defaults
            self.checked(where, self.vocabulary.example, effect_scope, example.given, defaults)
        return Step(
            spec=spec,
            when=self.term(draft.where("when"), spec.when, "flag", scope),
            codes=tuple(keys.index(code) for code in codes if code in keys),
            reason=self.wordings(draft, "reason", effect_scope),
            examples_at=draft.where("examples"),
            less_than=self.term(draft.where("less_than"), less_than, "number"),
            unassigned=unassigned,
            joins=getattr(spec, "joins", "assigned"),
            notice=getattr(spec, "notice", ""),
            not_reviewed=not_reviewed,
            effect=self.effect(draft, effect_scope) if isinstance(spec, EffectSpec) else Effect(),
        )

    def effect(self, draft: Draft, scope: str) -> Effect:
        spec = draft.spec
        usual = QUALIFIED if spec.codes else RELEASE
        return Effect(
            review=REVIEWS.index(spec.review) if spec.review else usual,
            held_when=self.term(draft.where("held_when"), spec.held_when, "flag", scope),
            lifted_by=spec.lifted_by or ("naming_it" if spec.review == "incomplete" else "any_release"),
            action=self.wordings(draft, "action", scope),
            narrative=self.wordings(draft, "narrative", scope),
            bias=self.term(draft.where("bias"), spec.bias, "text", scope),
        )

    def wordings(self, draft: Draft, key: str, scope: str) -> tuple[Variant, ...]:
        return self.checked(draft.where(key), self._variants, getattr(draft.spec, key), scope) or ()

    def _variants(self, wordings: list[Wording], scope: str) -> tuple[Variant, ...]:
        for wording in wordings:
            if wording.when:  # a rule's wording may ask about its status, but a result has none
                self._expression(wording.when, scope, "flag")
        variants = self.vocabulary.variants(wordings, scope)
        for term in (term for variant in variants for term in terms_in(variant.template)):
            refuse_later_facts(term, scope, "result_review")
        return variants
