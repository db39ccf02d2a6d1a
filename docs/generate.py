"""Writes rules.md and a page in rules/ for each of the rulesets: python docs/generate.py"""

import re
from pathlib import Path

from compliance.rules.explaining import CONDITIONS, explain, terms_used
from compliance.rules.loading.library import built_in_ids
from compliance.rules.loading.parameters import as_text
from compliance.rules.manual import cell_text, load_any
from compliance.rules.rulesets.ruleset import Ruleset

DOCS = Path(__file__).parent
GENERATED = "<!-- Made from rulesets/ by docs/generate.py. Edit the rulesets, not this page. -->"


def rulesets():
    found = [standard for standard in map(load_any, built_in_ids()) if isinstance(standard, Ruleset)]
    return sorted(found, key=lambda ruleset: (ruleset.command, not ruleset.headline, "nwql" in ruleset.id))


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return [
        "",
        *("| " + " | ".join(" ".join(cell.split()).replace("|", "\\|") for cell in line) + " |" for line in lines),
    ]


def code(expression):
    return f"`{expression}`" if expression else ""


def rule_row(rule):
    spec = rule.spec
    conditions = [f"{words} {code(getattr(spec, key))}" for key, words in CONDITIONS.items() if getattr(spec, key)]
    level = " (advisory)" if spec.level == "advisory" else ""
    return [spec.section, code(spec.id) + level, spec.title, code(rule.scope), "<br>".join(conditions)]


def in_words(ruleset, rule):
    parts = explain(ruleset, rule).parts if rule.spec.asks else []
    lines = [f"- **{heading}.** {text}" for heading, text in parts]
    return ["", f"### {rule.spec.id}", "", *lines] if lines else []


def lookup_table(each):
    rows = [
        [*(name or "any" for name in row.names), *(cell_text(row.cells.get(column, "")) for column in each.columns)]
        for row in each.rows
    ]
    return ["", f"### {each.name}", "", each.means, *table([*each.match, *each.columns], rows)]


def in_order(section):
    """Numbered clauses by their numbers, with EPA's scope (I) before them and anything else after."""
    parts = [part.zfill(3) if part.isdigit() else part for part in re.findall(r"\d+|[A-Za-z]+", section)]
    return (0 if section.startswith("I(") else 1, parts)


def settings_table(ruleset):
    rows = [
        [code(s.name), code(as_text(s.default)), ", ".join(map(code, s.choices)), s.means] for s in ruleset.settings
    ]
    return table(["Setting", "Default", "Choices", "Meaning"], rows) if rows else []


def reference(ruleset):
    rules = sorted(ruleset.rules, key=lambda rule: (not rule.spec.section, in_order(rule.spec.section)))
    unchecked = [[clause.section, clause.asks, clause.because] for clause in ruleset.not_checked]
    terms = sorted({term for rule in ruleset.rules for term in terms_used(ruleset, rule)})
    defined = [[code(term.name), term.means, code(term.stands_for)] for term in terms]
    exempt = ruleset.parameter_values.get("exempt_analytes")
    sections = {
        "Rules, by clause": table(["Clause", "Rule", "Holds when", "For each", "Conditions"], map(rule_row, rules)),
        "Each rule in words": [line for rule in rules for line in in_words(ruleset, rule)],
        "Tables": [line for each in ruleset.vocabulary.tables.values() for line in lookup_table(each)],
        "Clauses that data cannot show": unchecked and table(["Clause", "Asks", "Why there is no rule"], unchecked),
        "Settings": settings_table(ruleset),
        "Exempt analytes": exempt and ["", f"{'; '.join(exempt)}."],
        "Readings": ruleset.readings and ["", *(f"- {reading}" for reading in ruleset.readings)],
        "Names in the conditions": defined and table(["Name", "Meaning", "Stands for"], defined),
    }
    lines = [f"# {ruleset.title}", "", GENERATED, ""]
    lines += [f"Ruleset `{ruleset.id}`, for `compliance {ruleset.command}`. Source: {ruleset.source}."]
    return lines + [line for title, body in sections.items() if body for line in ("", f"## {title}", *body)]


def index():
    return [
        "# Rule reference",
        "",
        GENERATED,
        "",
        "Each page leads from a standard's clauses to their rules, and gives the clauses that data cannot show, the",
        "settings and our readings. An advisory rule never changes a verdict.",
        *table(
            ["Ruleset", "Standard", "Command"],
            [[f"[{each.id}](rules/{each.id}.md)", each.title, code(each.command)] for each in rulesets()],
        ),
        "",
        "`compliance rules show epa-mdl/spike-count` prints a rule in full, and `compliance rules facts` says what",
        "each name means. For the schemes, see [qualifiers](qualifiers.md).",
    ]


def pages():
    found = {DOCS / "rules.md": index()} | {DOCS / "rules" / f"{each.id}.md": reference(each) for each in rulesets()}
    return {path: "\n".join(lines) + "\n" for path, lines in found.items()}


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8", newline="\n")
