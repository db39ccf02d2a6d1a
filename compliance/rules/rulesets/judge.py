"""Runs a ruleset over sheets of facts and puts each outcome into words."""

from collections.abc import Callable, Iterator
from functools import cache

import numpy as np

from compliance.base.compare import Flags, Ints
from compliance.base.days import date_of
from compliance.base.wording import listed
from compliance.facts.catalog import Need, catalog
from compliance.facts.sheet import FactSheet
from compliance.rules.language.evaluator import Evaluator
from compliance.rules.language.expression import Term
from compliance.rules.language.text import joined
from compliance.rules.loading.schema import Status
from compliance.rules.loading.vocabulary import STATUSES, chosen
from compliance.rules.rulesets.finding import Finding, Task, Verdict
from compliance.rules.rulesets.outcome import DUE, NOT_APPLICABLE, PASS, decide
from compliance.rules.rulesets.ruleset import Rule, Ruleset

_OTHER_NEED = "value"  # for a fact that names no input


def judge(ruleset: Ruleset, sheet_of: Callable[[str], FactSheet]) -> Verdict:
    """`sheet_of` gives the facts of a scope. It is asked only for the scopes that the rules use."""
    evaluator_of = cache(lambda scope: Evaluator(sheet_of(scope)))
    verdict = Verdict(ruleset, [], [], {}, {})
    for rule in ruleset.rules:
        hearing = _Hearing(rule, evaluator_of)
        verdict.findings.extend(hearing.findings())
        verdict.tasks.extend(hearing.tasks)
        verdict.statuses[rule.id] = hearing.outcome.status
        verdict.outcomes[rule.id] = hearing.outcome
    return verdict


def _conditions(term: Term, seen: set[Term]) -> Iterator[Term]:
    """The parts of a condition that must each hold, innermost first."""
    if term not in seen:
        seen.add(term)
        if term.role in ("and", "definition"):
            for operand in term.operands:
                yield from _conditions(operand, seen)
        yield term


class _Hearing:
    """One rule, on every item of its sheet."""

    def __init__(self, rule: Rule, evaluator_of: Callable[[str], Evaluator]) -> None:
        self.rule = rule
        self.evaluator_of = evaluator_of
        self.evaluator = evaluator_of(rule.scope)
        self.sheet = self.evaluator.sheet
        self.outcome = decide(rule, self.evaluator)
        self.evaluator.given["status"] = self.outcome.column
        self.tasks: list[Task] = []

    def findings(self) -> list[Finding]:
        sheet, status = self.sheet, self.outcome.status
        if sheet.parent is None or sheet.parents is None:
            return self._each(np.ones(sheet.size, bool))
        parent, parents = sheet.parent, sheet.parents
        counted = status == PASS
        if self.rule.pass_shown_when is not None:
            counted &= ~self.evaluator.holds(self.rule.pass_shown_when)
        passes = np.bincount(parents[counted], minlength=parent.size)
        found = self._each((status != NOT_APPLICABLE) & (~counted | (passes[parents] == 1)))
        several = catalog().scopes[sheet.scope].several
        judged = np.bincount(parents[status != NOT_APPLICABLE], minlength=parent.size)
        for study in np.flatnonzero(passes > 1).tolist():
            count = int(passes[study])
            share = f"all {count:,}" if count == judged[study] else f"{count:,} of {judged[study]:,}"
            found.append(self._of_study(parent, study, "pass", f"Met for {share} {several}.", count))
        found += self._unjudged(parent, parents, np.flatnonzero(judged == 0))
        return sorted(found, key=lambda finding: finding.study or 0)

    def _of_study(self, parent: FactSheet, study: int, status: Status, message: str, count: int = 1) -> Finding:
        rule = self.rule
        return Finding(rule.id, rule.spec.level, status, parent.subjects[study], message, study, count=count)

    def _unjudged(self, parent: FactSheet, parents: Ints, studies: Ints) -> Iterator[Finding]:
        """One finding for each study that has no item to which the rule applies."""
        of_study = self._reasons(self.evaluator_of(parent.scope), studies)
        items = np.flatnonzero(np.isin(parents, studies))
        of_item = dict(zip(parents[items].tolist(), self._reasons(self.evaluator, items), strict=True))
        excused = set(parents[self.outcome.excused].tolist())
        for study, own_reason in zip(studies.tolist(), of_study, strict=True):
            none = self.rule.spec.when_none
            if study in excused:
                yield self._of_study(parent, study, "not_applicable", self._excuse)
            elif reason := own_reason or (none is None and of_item.get(study)):
                yield self._of_study(parent, study, "not_applicable", reason)
            elif none is not None:
                yield self._of_study(parent, study, none.status, none.message)
            else:
                several = catalog().scopes[self.sheet.scope].several
                yield self._of_study(parent, study, "not_applicable", f"There are no {several} to judge.")

    @property
    def _excuse(self) -> str:
        return self.rule.spec.not_applicable or "It cannot be judged, and is excused."

    def _reasons(self, evaluator: Evaluator, items: Ints) -> list[str]:
        """Why the rule does not apply to each item, or "", from the conditions that this sheet can answer."""
        reasons = np.full(len(items), "", dtype=object)
        if self.rule.applies_when is None or not len(items):
            return reasons.tolist()
        facts = catalog().facts(evaluator.sheet.scope)
        general = self.rule.spec.not_applicable or "The rule's conditions do not hold here."
        conditions = sorted(_conditions(self.rule.applies_when, set()), key=lambda term: not term.otherwise)
        for term in conditions:
            if all(part.name in facts for part in term.walk() if part.role == "fact"):
                reasons[(reasons == "") & (evaluator.column(term).values[items] == 0)] = term.otherwise or general
        return reasons.tolist()

    def _each(self, shown: Flags) -> list[Finding]:
        rule, sheet, status = self.rule, self.sheet, self.outcome.status
        items = np.flatnonzero(shown)
        subjects = sheet.subjects if sheet.parent is None else sheet.subjects_of(items)
        studies = items if sheet.parents is None else sheet.parents[items]
        in_study = (sheet.parent or sheet).of_studies
        found = {
            item: Finding(rule.id, rule.spec.level, STATUSES[code], subject, "", study if in_study else None)
            for item, code, subject, study in zip(
                items.tolist(), status[items].tolist(), subjects, studies.tolist(), strict=True
            )
        }
        skipped = np.flatnonzero(shown & (status == NOT_APPLICABLE))
        for item, reason in zip(skipped.tolist(), self._reasons(self.evaluator, skipped), strict=True):
            found[item].message = reason or self._excuse
        judged = shown & (status != NOT_APPLICABLE)
        unmet = judged & (status != PASS)
        for item in np.flatnonzero(shown & (status == DUE)).tolist():
            found[item].due_date = date_of(self.outcome.due[item])
        for item in np.flatnonzero(~np.isnan(self.outcome.ended)).tolist():
            found[item].ended_on = date_of(self.outcome.ended[item])
        self._add_values(found, np.flatnonzero(judged))
        self._add_rows(found, np.flatnonzero(unmet))
        lacking = self._explain_gaps(found)
        self._add_words(found, judged & ~lacking, unmet & ~lacking)
        return list(found.values())

    def _add_values(self, found: dict[int, Finding], items: Ints) -> None:
        terms = [
            term for term in self.rule.require.walk() if term.role in ("fact", "parameter") and term.kind != "list"
        ]
        names = [term.name for term in terms]
        columns = [self.evaluator.plain_values(term, items) for term in terms]
        for item, values in zip(items.tolist(), zip(*columns, strict=True), strict=True):
            found[item].values = dict(zip(names, values, strict=True))

    def _add_rows(self, found: dict[int, Finding], items: Ints) -> None:
        for name in self.rule.spec.rows if len(items) else ():
            table, row_lists = self.sheet.rows(name, items)
            attribute = "rows" if table == "results" else "limit_rows"
            for item, rows in zip(items.tolist(), row_lists, strict=True):
                earlier = getattr(found[item], attribute)
                setattr(found[item], attribute, np.union1d(earlier, rows) if len(earlier) else np.sort(rows))

    def _explain_gaps(self, found: dict[int, Finding]) -> Flags:
        """Word the findings that are undecided for want of an input, and return which they are."""
        lacking = np.zeros(self.sheet.size, bool)
        for term, where in self.outcome.unknown:
            lacking |= where
            for need, affected in self.evaluator.missing(term, where) if where.any() else ():
                for item in np.flatnonzero(affected).tolist():
                    if need and need not in found[item].missing:
                        found[item].missing += (need,)
        for item in np.flatnonzero(lacking).tolist():
            finding = found[item]
            needs, finding.message, finding.remedy = _gap_words(finding.missing)
            self.tasks += [Task(finding, self.rule, (need.supply,), name, None, True) for name, need in needs.items()]
        return lacking

    def _add_words(self, found: dict[int, Finding], judged: Flags, unmet: Flags) -> None:
        rule, evaluator = self.rule, self.evaluator
        for variant, items in chosen(rule.message, evaluator, judged):
            for item, text in zip(items.tolist(), variant.template.render(evaluator, items), strict=True):
                found[item].message = text
        for variant, items in chosen(rule.remedy, evaluator, unmet):
            for item, pieces in zip(items.tolist(), variant.template.pieces(evaluator, items), strict=True):
                found[item].remedy = joined(pieces)
                due = found[item].due_date
                self.tasks.append(Task(found[item], rule, pieces, variant.cause, due, covers=variant.covers))
        for variant, items in chosen(rule.reminder, evaluator, judged & ~unmet):
            for item, pieces in zip(items.tolist(), variant.template.pieces(evaluator, items), strict=True):
                self.tasks.append(Task(found[item], rule, pieces, variant.cause, date_of(self.outcome.due[item])))


@cache
def _gap_words(missing: tuple[str, ...]) -> tuple[dict[str, Need], str, str]:
    needs = {name: catalog().needs[name] for name in missing or (_OTHER_NEED,)}
    message = f"Cannot be judged without {listed([need.what for need in needs.values()])}."
    return needs, message, " ".join(dict.fromkeys(need.supply for need in needs.values()))
