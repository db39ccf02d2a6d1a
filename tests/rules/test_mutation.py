"""Every comparison and number that decides a status or a deadline is pinned by an example beside its rule."""

import pytest

from compliance.base.errors import InputError
from compliance.rules.loading.library import built_in_ids, command_of, find_layers
from compliance.rules.loading.schema import RulesetFile
from compliance.rules.rulesets.outcome import failed_examples
from compliance.rules.rulesets.ruleset import compile_ruleset, load_ruleset
from tests.mutation import mutants, wrong_numbers

RULESETS = [name for name in built_in_ids() if command_of(find_layers(name)) != "qualify"]
DECIDING = ("applies_when", "require", "excused_when", "undecided_when", "due_when", "due_date")


def names_used(rule):
    terms = [getattr(rule, key) for key in DECIDING] + [variant.when for variant in rule.reminder]
    return {part.name for term in terms if term for part in term.walk()}


def changed_files(file):
    """(what changed, the name or rule id that it touches, the file with that change)."""
    for name, definition in file.define.items():
        for wrong in mutants(definition.is_):
            changed = file.define | {name: definition.model_copy(update={"is_": wrong})}
            yield f"{name}: {wrong}", name, file.model_copy(update={"define": changed})
    for block, key in (("constants", "value"), ("settings", "default")):
        for name, parameter in getattr(file, block).items():
            typed = getattr(parameter, key)
            for wrong in wrong_numbers(float(typed)) if str(typed).replace(".", "").isdigit() else ():
                changed = getattr(file, block) | {name: parameter.model_copy(update={key: str(wrong)})}
                yield f"{name}: {wrong}", name, file.model_copy(update={block: changed})
    for rule in file.rules:
        changes = [{key: wrong} for key in DECIDING if getattr(rule, key) for wrong in mutants(getattr(rule, key))]
        for reminder in rule.reminder:
            changes += [{"reminder": [reminder.model_copy(update={"when": w})]} for w in mutants(reminder.when or "x")]
        for change in changes:
            rules = [rule.model_copy(update=change) if other is rule else other for other in file.rules]
            yield f"{rule.id}: {str(change)[-150:]}", rule.id, file.model_copy(update={"rules": rules})


def only(ids, file):
    rules = [rule for rule in file.rules if rule.id in ids]
    return file.model_copy(update={"rules": rules, "cut_off_rules": None, "problems": []})


def survivors(name, layer):
    """The changes to one of a ruleset's files that its rules depend on: all of them, and those not noticed."""
    files = [(document, document.validated(RulesetFile)) for document in find_layers(name)]
    loaded = load_ruleset(name)
    rules, definitions = loaded.rules, loaded.vocabulary.definitions
    # Compiling only the rules concerned, and those whose names they use, keeps this quick.
    needed = {files[-1][1].rules[0].id} | {rule.spec.id for rule in rules if rule.spec.known_as}
    compile_ruleset([(document, only(needed, file)) for document, file in files])  # so an error is a mutant's own
    tried, missed = set(), set()
    for what, touched, wrong in changed_files(files[layer][1]):
        users = {rule.spec.id for rule in rules if touched == rule.spec.id or touched in names_used(rule)}
        replaced = touched in definitions and definitions[touched][0] is not files[layer][0]
        if replaced or not users:
            continue
        tried.add(what)
        changed = [(document, wrong if document is files[layer][0] else file) for document, file in files]
        changed = [(document, only(users | needed, file)) for document, file in changed]
        try:
            ruleset = compile_ruleset(changed)
        except InputError:
            continue
        if not any(failed_examples(ruleset, rule) for rule in ruleset.rules):
            missed.add(what)
    return tried, missed


@pytest.mark.parametrize("name", RULESETS)
def test_an_example_catches_each_mutant(name):
    tried, missed = survivors(name, -1)
    assert tried
    assert not missed, "\n".join(sorted(missed))


@pytest.mark.parametrize("layer", [0, 1], ids=["studies", "history"])
def test_an_example_catches_each_mutant_of_the_common_files(layer):
    tried, missed = survivors("epa-mdl", layer)
    assert len(tried) > 20
    assert not missed, "\n".join(sorted(missed))
