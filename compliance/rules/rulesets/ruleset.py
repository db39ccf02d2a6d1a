"""Loads a ruleset strictly: every name, expression, message and example is checked before any data is read."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from compliance.base import ceilings
from compliance.base.errors import InputError, Problems, nearest
from compliance.base.strict_yaml import Document, Place
from compliance.facts.catalog import catalog
from compliance.intake.lab import Lab
from compliance.rules.language.expression import ExpressionError, Term, expect, parse
from compliance.rules.loading import schema
from compliance.rules.loading.library import command_of, common_layer, find_layers
from compliance.rules.loading.parameters import as_text
from compliance.rules.loading.standard import Standard, read_standard
from compliance.rules.loading.vocabulary import Variant, located
from compliance.rules.rulesets.causes import Cause, compile_causes

_NEEDED = ("title", "require", "message", "remedy")
_IN_WORDS = ("title", "asks", "judged", "bench")
_DECIDED_ON = ("settles_mdl", "rules_unmet")  # what the rules' outcomes tell a decision
Files = list[tuple[Document, schema.RulesetFile]]


@dataclass(frozen=True)
class Rule:
    id: str  # with its ruleset's: "ruleset/rule"
    citation: str  # "EPA 3(a)"
    spec: schema.Rule  # as written: title, section, level, examples...
    scope: str
    applies_when: Term | None
    require: Term
    excused_when: Term | None
    undecided_when: Term | None
    due_when: Term | None
    due_date: Term | None
    ended_on: Term | None
    ended_when: Term | None
    pass_shown_when: Term | None
    message: tuple[Variant, ...]
    remedy: tuple[Variant, ...]
    reminder: tuple[Variant, ...]
    where: Callable[[Place], tuple[Document, Place]]  # the file and place of one of its keys


@dataclass(frozen=True)
class Ruleset(Standard):
    rules: tuple[Rule, ...]
    study_scope: str  # the scope of `values`, and of rules that name none
    values: dict[str, Term]
    headline: bool
    not_checked: tuple[schema.Clause, ...]
    sound_episode: Term | None
    cut_off_rules: tuple[str, ...] | None  # None: all the required rules for episodes
    loq_spike_passes: Term | None
    decisions: tuple[tuple[schema.Decision, Term], ...]
    causes: tuple[Cause, ...] = ()

    def required_rules(self, scope: str) -> list[Rule]:
        return [rule for rule in self.rules if rule.scope == scope and rule.spec.level == "required"]


@dataclass
class _Draft:
    """A rule as the files so far have it, and the file that gave each key."""

    spec: schema.Rule
    origins: dict[str, tuple[Document, int]]
    cited_as: str

    def where(self, place: Place) -> tuple[Document, Place]:
        document, index = self.origins.get(str(place[0]), self.origins["id"])
        return document, ("rules", index, *place)


def load_ruleset(
    name: str | Path,
    lab: Lab | None = None,
    lab_document: Document | None = None,
    *,
    stored: Mapping[str, str] | None = None,
) -> Ruleset:
    """Load a built-in id or a YAML file, with the lab's settings. See find_layers for `stored`."""
    layers = find_layers(name, stored)
    if command_of(layers) == "qualify":
        raise InputError(f"{name} is a qualifier scheme. Use it with `compliance qualify --scheme`.")
    return compile_ruleset([(layer, layer.validated(schema.RulesetFile)) for layer in layers], lab, lab_document)


def compile_ruleset(
    files: list[tuple[Document, schema.RulesetFile]], lab: Lab | None = None, lab_document: Document | None = None
) -> Ruleset:
    problems = Problems()
    standard = read_standard(files, lab, lab_document, problems)
    study_scope = catalog().scopes_of(standard.command)[0]
    own_files = files[1:] if standard.command == "check" else files

    drafts = _drafts(files, problems)
    if not any(rule.id in drafts for _, file in own_files for rule in file.rules):
        problems.add(f"{files[-1][0].name}: has no rules, so it would check nothing. Add one under 'rules:'.")
    rules = [rule for draft in drafts.values() if (rule := _compile(draft, standard, study_scope, problems))]
    values, conditions = {}, {}
    for document, file in files:
        for key, text in file.values.items():
            with problems.gathering(), located(document, ("values", key)):
                values[key] = standard.vocabulary.expression(text, study_scope)
    # The rules stored in an older report lack the keys that were added since, and take the usual ones.
    with_usual = [usual_file(), *files] if standard.command == "check" else files
    for key, scope in (("sound_episode", "episode"), ("loq_spike_passes", "loq_spike")):
        for document, file in _last_giving(key, with_usual):
            with problems.gathering(), located(document, (key,)):
                conditions[key] = standard.vocabulary.expression(getattr(file, key), scope, "flag")
    cut_off_rules = _cut_off_rules(files, drafts, problems)
    decisions = _decisions(with_usual, standard, values, problems)
    causes = compile_causes(files, standard.vocabulary, problems)
    problems.raise_any()
    return Ruleset(
        **vars(standard),
        rules=tuple(rules),
        study_scope=study_scope,
        values=values,
        headline=next((file.headline for _, file in reversed(files) if file.headline is not None), False),
        not_checked=tuple(clause for _, file in files for clause in file.not_checked),
        sound_episode=conditions.get("sound_episode"),
        cut_off_rules=cut_off_rules,
        loq_spike_passes=conditions.get("loq_spike_passes"),
        decisions=decisions,
        causes=causes,
    )


@cache
def usual_file() -> tuple[Document, schema.RulesetFile]:
    return common_layer(), common_layer().validated(schema.RulesetFile)


def _last_giving(key: str, files: Files) -> Files:
    return [(document, file) for document, file in files if getattr(file, key) not in (None, "", [])][-1:]


def _cut_off_rules(files: Files, drafts: dict[str, _Draft], problems: Problems) -> tuple[str, ...] | None:
    for document, file in reversed(files):
        if file.cut_off_rules is not None:
            known = {rule.id for _, each in files for rule in each.rules if rule.for_each == "episode"}
            for name in (name for name in file.cut_off_rules if name not in known):
                where = document.where(["cut_off_rules"])
                problems.add(f"{where}: '{name}' is not a rule with 'for_each: episode'.{nearest(name, known)}")
            return tuple(name for name in file.cut_off_rules if name in drafts)
    return None


def _decisions(
    files: Files, standard: Standard, values: dict[str, Term], problems: Problems
) -> tuple[tuple[schema.Decision, Term], ...]:
    own = values | {name: Term("flag", "parameter", name) for name in _DECIDED_ON}

    def lookup(name: str, depth: int) -> Term:
        return own.get(name) or standard.vocabulary.name(name, "study", depth)

    found = []
    # A faulty value would be reported again here, as an unknown name.
    for document, file in () if problems.found else _last_giving("decisions", files):
        for index, decision in enumerate(file.decisions):
            with problems.gathering(), located(document, ("decisions", index)):
                found.append((decision, expect(parse(decision.when or "true", lookup), "flag")))
        if file.decisions[-1].when:
            problems.add(f"{document.where(['decisions'])}: the last decision must have no 'when', so that one holds.")
    return tuple(found)


def _drafts(files: list[tuple[Document, schema.RulesetFile]], problems: Problems) -> dict[str, _Draft]:
    drafts: dict[str, _Draft] = {}
    for document, file in files:
        if len(file.rules) > ceilings.RULES:
            raise InputError(f"{document.name}: has more than {ceilings.RULES} rules. Split it.")
        for index, dropped in enumerate(file.drop):
            if drafts.pop(dropped, None) is None:
                where = document.where(["drop", index])
                problems.add(f"{where}: there is no inherited rule '{dropped}' to drop.{nearest(dropped, drafts)}")
        inherited, seen = list(drafts), set()
        for index, rule in enumerate(file.rules):
            where = document.where(["rules", index])
            if rule.id in seen:
                problems.add(f"{where}: the id '{rule.id}' is used twice. Rename one.")
            seen.add(rule.id)
            draft = drafts.setdefault(rule.id, _Draft(rule, {}, ""))
            draft.spec = _overlaid(draft.spec, rule)
            draft.origins |= dict.fromkeys(rule.model_fields_set, (document, index))
            if rule.section:
                draft.cited_as = file.short_title or file.id
            if absent := [key for key in _NEEDED if not getattr(draft.spec, key)]:
                problems.add(f"{where}: rule '{rule.id}' needs: {', '.join(absent)}.{nearest(rule.id, inherited)}")
                del drafts[rule.id]
    # Rules that cite no section are housekeeping, so they come last.
    return dict(sorted(drafts.items(), key=lambda item: not item[1].spec.section))


def _overlaid(inherited: schema.Rule, own: schema.Rule) -> schema.Rule:
    changes = {key: getattr(own, key) for key in own.model_fields_set}
    # Such a rule can wait only because a rule for episodes enforces its minimum, which is not true of another minimum.
    if inherited.lenient_as_written and own.require not in ("", inherited.require):
        changes.setdefault("due_when", "")
    return inherited.model_copy(update=changes)


def _with_figures(spec: schema.Rule, standard: Standard) -> schema.Rule:
    """Fills the constants and settings into a rule's words, so that they stay true when a figure is changed."""

    def figure(found: re.Match[str]) -> str:
        return as_text(standard.parameters[found[1]].value) if found[1] in standard.parameters else found[0]

    return spec.model_copy(update={key: re.sub(r"\{(\w+)\}", figure, getattr(spec, key)) for key in _IN_WORDS})


def _compile(draft: _Draft, standard: Standard, study_scope: str, problems: Problems) -> Rule | None:
    spec, vocabulary = _with_figures(draft.spec, standard), standard.vocabulary
    scope = spec.for_each or study_scope
    faults_before = len(problems.found)

    def checked(place: Place, make: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
        with problems.gathering(), located(*draft.where(place)):
            return make(*arguments, **options)

    def term(key: str, kind: str = "flag") -> Any:
        text = getattr(spec, key)
        return checked((key,), vocabulary.expression, text, scope, kind) if text else None

    checked(("for_each",), _one_of, scope, catalog().scopes_of(standard.command))
    if len(problems.found) > faults_before:
        return None
    for index, rows in enumerate(spec.rows):
        checked(("rows", index), _one_of, rows, list(catalog().rows(scope)))
    # The bundled examples are tried by the tests, and checking them here would slow every run.
    for index, example in enumerate(() if standard.built_in else spec.examples):
        checked(("examples", index), vocabulary.example, scope, example.given, standard.example_defaults)
    rule = Rule(
        id=f"{standard.id}/{spec.id}",
        citation=f"{draft.cited_as or standard.short_title} {spec.section}".strip(),
        spec=spec,
        scope=scope,
        applies_when=term("applies_when"),
        require=term("require"),
        excused_when=term("excused_when"),
        undecided_when=term("undecided_when"),
        due_when=term("due_when"),
        due_date=term("due_date", "date"),
        ended_on=term("ended_on", "date"),
        ended_when=term("ended_when"),
        pass_shown_when=term("pass_shown_when"),
        message=checked(("message",), vocabulary.variants, spec.message, scope),
        remedy=checked(("remedy",), vocabulary.variants, spec.remedy, scope),
        reminder=checked(("reminder",), vocabulary.variants, spec.reminder, scope, complete=False),
        where=draft.where,
    )
    if rule.require is not None:
        checked(("require",), _reads_a_fact, rule.require)
    if len(problems.found) > 50:
        problems.raise_any()
    return rule if len(problems.found) == faults_before else None


def _one_of(name: str, choices: list[str]) -> None:
    if name not in choices:
        hint = nearest(name, choices) or f" Use one of: {', '.join(choices)}."
        raise ExpressionError(f"'{name}' is not known.{hint}")


def _reads_a_fact(require: Term) -> None:
    if not any(term.role == "fact" for term in require.walk()):
        raise ExpressionError("no fact is used, so the result would not depend on the data.")
