"""Fills in a cause's title and steps. The facts are declared in facts/declared/problem.yaml."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from compliance.assessment.todo.naming import Naming
from compliance.base.compare import Floats, above
from compliance.base.days import day_of
from compliance.base.wording import listed
from compliance.facts.check.sheets import CheckFacts
from compliance.facts.sheet import FactColumn, FactSheet, FactValue
from compliance.limits import grouped
from compliance.rules.language.evaluator import Evaluator
from compliance.rules.loading.vocabulary import Variant, chosen
from compliance.rules.rulesets.actions import Action
from compliance.rules.rulesets.finding import Finding

_MOST_LISTED = {"batch": 12, "instrument": 3, "quarter": 3}


def moment(finding: Finding) -> tuple[str, ...]:
    """Sorts findings by when they happened. One about a study as it stands today comes last."""
    subject = finding.subject
    quarter = subject.get("quarter", "")
    quarter_end = f"{quarter[:4]}-{int(quarter[-1]) * 3:02}-31" if quarter else ""
    year_end = f"{subject['year']}-12-31" if subject.get("year") else ""
    return subject.get("date") or quarter_end or year_end or "9999", subject.get("analyte", "").casefold()


def named(findings: Sequence[Finding], key: str) -> list[str]:
    """The batches, instruments or quarters of these findings, in time order."""
    return list(dict.fromkeys(f.subject[key] for f in sorted(findings, key=moment) if f.subject.get(key)))


class Wording:
    def __init__(self, facts: CheckFacts, naming: Naming) -> None:
        self.facts, self.naming = facts, naming

    def __call__(self, variants: Sequence[Variant], about: Action) -> str:
        """The first wording that holds for these findings. `about.text` is their {remedy}."""
        studies = sorted({finding.study for finding in about.findings if finding.study is not None})
        facts = self._of_findings(about) | {"n_studies": float(len(studies))}
        facts |= {name: float(column[studies[0]]) for name, column in self._loq_checks.items()}
        parent = self.facts.sheet("study")
        evaluator = Evaluator(FactSheet("problem", 1, {"problem": lambda: facts}, {}, parent, np.array(studies[:1])))
        variant, items = next(chosen(variants, evaluator, np.ones(1, bool)))
        return variant.template.render(evaluator, items)[0]

    def _of_findings(self, about: Action) -> dict[str, FactValue]:
        texts = {"analytes": self.naming.analytes(about.findings), "worst": about.status, "remedy": about.text}
        texts["remedy_cause"] = about.cause
        counts = {"n_analytes": len({finding.subject.get("analyte") for finding in about.findings})}
        counts["n_rules"] = len(about.rules)
        for key, plural in (("batch", "batches"), ("instrument", "instruments"), ("quarter", "quarters")):
            names = named(about.findings, key)
            names = sorted(names) if key == "instrument" else names
            names = [name.replace("-", " ") for name in names] if key == "quarter" else names
            texts[plural], counts[f"n_{plural}"] = listed(names, _MOST_LISTED[key]), len(names)
        facts: dict[str, FactValue] = {name: FactColumn.of_texts([text]) for name, text in texts.items()}
        facts |= {name: float(count) for name, count in counts.items()}
        return facts | {"deadline": day_of(about.due_date) if about.due_date else np.nan}

    @cached_property
    def _loq_checks(self) -> dict[str, Floats]:
        """For each study."""
        sheet, size = self.facts.sheet("loq_spike"), self.facts.studies.size
        study, recovery = sheet.parents, sheet.column("recovery").values
        assert study is not None
        failed = sheet.column("spike_passed").values == 0
        low, high = (sheet.column(f"recovery_{end}_that_day").values for end in ("low", "high"))
        measured = failed & ~np.isnan(recovery)
        middle = (grouped.count(study[measured], size) + 1) / 2
        ends = (grouped.ranked(study[measured], recovery[measured], rank(middle), size) for rank in (np.floor, np.ceil))
        return {
            "loq_checks": grouped.count(study, size),
            "failed_loq_checks": grouped.count(study[failed], size),
            "low_loq_checks": grouped.count(study[above(low, recovery)], size),
            "high_loq_checks": grouped.count(study[above(recovery, high)], size),
            "failed_recovery": np.floor(sum(ends) / 2 + 0.5),
            "usual_recovery": np.floor(self.facts.sheet("study").column("loq_spike_mean_recovery").values + 0.5),
        }
