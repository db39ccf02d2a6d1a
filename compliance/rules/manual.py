"""Rulesets, schemes and facts, described for people who read or write rules."""

from collections.abc import Iterator
from pathlib import Path

from compliance.base.errors import InputError, nearest
from compliance.base.wording import plain
from compliance.facts.catalog import catalog
from compliance.rules.explaining import CONDITIONS, explain, terms_used
from compliance.rules.language.figures import Figure
from compliance.rules.language.operations import FUNCTIONS
from compliance.rules.language.tables import Cell
from compliance.rules.loading.library import built_in_ids, command_of, find_layers
from compliance.rules.loading.parameters import as_text
from compliance.rules.loading.schema import RulesetFile
from compliance.rules.loading.standard import Standard
from compliance.rules.rulesets.outcome import failed_examples
from compliance.rules.rulesets.ruleset import Rule, Ruleset, compile_ruleset, load_ruleset
from compliance.rules.schemes import scheme


def load_any(name: str | Path) -> Ruleset | scheme.Scheme:
    return scheme.load_scheme(name) if command_of(find_layers(name)) == "qualify" else load_ruleset(name)


def run_examples(standard: Ruleset | scheme.Scheme) -> tuple[int, list[str]]:
    """How many examples there are, and a line for each that fails. A rule with none is a failure."""
    if not isinstance(standard, Ruleset):
        count = scheme.example_count(standard)
        return count, scheme.failed_examples(standard) if count else [f"{standard.id} has no examples. Add some."]
    failures = [failure for rule in standard.rules for failure in _failures(standard, rule)]
    for rule in standard.rules:
        if not rule.spec.examples:
            document, place = rule.where(("id",))
            failures.append(
                f"{document.where(place)}: {rule.id} has no examples. Add one that passes and one that fails."
            )
    return sum(len(rule.spec.examples) for rule in standard.rules), failures


def _failures(ruleset: Ruleset, rule: Rule) -> list[str]:
    """An inherited example was written for the inherited figures, so a changed figure alone does not make it wrong."""
    failures = failed_examples(ruleset, rule)
    if not failures:
        return failures
    files = [(document, document.validated(RulesetFile)) for document in ruleset.documents]
    written_in = next(n for n, (document, _) in enumerate(files) if document is rule.where(("examples",))[0])
    later = [file for _, file in files[written_in + 1 :]]
    restated = {each.id for file in later for each in file.rules if each.require}
    changed = {name for file in later for name in (*file.constants, *file.settings)}
    changed |= {each.spec.known_as for each in ruleset.rules if each.spec.id in restated}
    if rule.spec.id in restated or changed.isdisjoint(term.name for term in terms_used(ruleset, rule)):
        return failures
    inherited = compile_ruleset(files[: written_in + 1])
    return next(
        (failed_examples(inherited, each) for each in inherited.rules if each.spec.id == rule.spec.id), failures
    )


def describe(name: str) -> list[str]:
    """A ruleset or scheme, a rule as `ruleset/rule`, or every built-in rule with that id."""
    if name.lower() in built_in_ids() or name.lower().endswith((".yaml", ".yml")):
        return list(_standard_lines(load_any(name)))
    owner, _, wanted = name.rpartition("/")
    rulesets = [found for found in map(load_any, [owner] if owner else built_in_ids()) if isinstance(found, Ruleset)]
    rules = [(ruleset, rule) for ruleset in rulesets for rule in ruleset.rules]
    lines = [line for ruleset, rule in rules if rule.spec.id == wanted for line in (*_rule_lines(ruleset, rule), "")]
    if not lines:
        hint = nearest(wanted, [*built_in_ids(), *(rule.spec.id for _, rule in rules)])
        raise InputError(f"There is no ruleset or rule '{name}'.{hint or ' See `compliance rules list`.'}")
    return lines[:-1]


def _standard_lines(standard: Ruleset | scheme.Scheme) -> Iterator[str]:
    yield f"{standard.id}: {standard.title}"
    yield from filter(None, [standard.source])
    yield ""
    if isinstance(standard, Ruleset):
        for rule in standard.rules:
            yield f"{rule.spec.id}{' (advisory)' if rule.spec.level == 'advisory' else ''}"
            yield f"    {rule.spec.title}{f' [{rule.citation}]' if rule.spec.section else ''}"
    else:
        yield from scheme.describe(standard)
    if standard.settings:
        yield from ("", "Settings")
    for setting in standard.settings:
        choices = f" ({' or '.join(setting.choices)})" if setting.choices else ""
        yield from (f"  {setting.name}: {as_text(setting.value)}{choices}", f"    {setting.means}")
    yield from _table_lines(standard)
    if standard.readings:
        yield from ("", "Readings", *(f"  {reading}" for reading in standard.readings))


def _table_lines(standard: Standard) -> Iterator[str]:
    for table in standard.vocabulary.tables.values():
        yield from ("", f"Table {table.name}: {table.means}")
        for row in table.rows:
            cells = ", ".join(f"{column} {cell_text(cell)}" for column, cell in row.cells.items())
            yield f"  {', '.join(filter(None, row.names)) or 'Any'}: {cells or 'listed'}"


def cell_text(cell: Cell) -> str:
    return f"{plain(cell.number)} {cell.unit}" if isinstance(cell, Figure) else as_text(cell)


def _rule_lines(ruleset: Ruleset, rule: Rule) -> Iterator[str]:
    """Words first. The conditions, wordings and examples follow for those who write rules."""
    spec, explanation = rule.spec, explain(ruleset, rule)
    yield f"{rule.id}: {spec.title}"
    yield f"  {spec.level.capitalize()}; {rule.citation}"
    for heading, text in explanation.parts:
        yield from ("", heading, f"  {text}")
    yield from ("", "The rule as written", f"  For each: {catalog().scopes[rule.scope].each}")
    yield from (f"  {words}: {getattr(spec, key)}" for key, words in CONDITIONS.items() if getattr(spec, key))
    if explanation.terms:
        yield from ("", "Its terms")
    for term in explanation.terms:
        yield f"  {term.name} is {term.stands_for}"
        if term.means:
            yield f"    {term.means}"
    yield from ("", "What it says")
    yield from (f"  Message: {wording.text}" for wording in spec.message)
    yield from (f"  Remedy: {wording.text}" for wording in spec.remedy)
    for example in spec.examples:
        given = ", ".join(f"{name} {'unknown' if value is None else value}" for name, value in example.given.items())
        yield f"  Example: {given} gives {example.expect}"


def fact_lines(only: str | None = None) -> Iterator[str]:
    scopes = catalog().scopes
    if only is not None and only not in scopes:
        raise InputError(f"There is no scope '{only}'. Use one of: {', '.join(scopes)}.")
    for scope in sorted(scopes.values(), key=lambda scope: (scope.command, not scope.main)):
        if only in (None, scope.name):
            inherits = f" It also has the facts of its {scope.parent}." if scope.parent else ""
            is_wording = scope.command == "problems"
            yield "In a title or step under `problems`" if is_wording else f"for_each: {scope.name}"
            yield f"  In `{scope.command}`: {scope.each}.{inherits}"
            for name, fact in scope.facts.items():
                yield f"    {name} ({' | '.join(fact.choices) or fact.type}): {fact.means}"
            yield from (f"    rows: {name}: {means}" for name, means in scope.rows.items())
            yield ""
    yield "Functions"
    yield from (f"    {name}(): {function.means}" for name, function in FUNCTIONS.items())
