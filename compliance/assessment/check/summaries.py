"""Each study's figures, its limits in force, and what should become of its MDL."""

import math
from collections.abc import Callable
from typing import Any, Literal

import numpy as np

from compliance.assessment.check.episodes import Past, limit_steps
from compliance.assessment.check.model import LimitsInForce, Study
from compliance.base.compare import Flags
from compliance.base.days import date_of
from compliance.facts.check.sheets import CheckFacts
from compliance.facts.sheet import FactColumn
from compliance.rules.language.evaluator import Evaluator
from compliance.rules.loading.schema import Rule
from compliance.rules.rulesets.finding import Verdict
from compliance.studies.studies import Studies


def summarise_studies(judged: list[tuple[Verdict, CheckFacts]], headline: Verdict, past: Past) -> list[Study]:
    facts, studies = past.facts, past.facts.studies
    episodes, steps = past.episodes(), limit_steps(studies)
    values = _values(judged, headline, facts)
    designed = any(rule.spec.design for rule in headline.ruleset.rules)
    exempt = facts.sheet("study").column("exempt").values == 1
    provisional = (_unmet(headline, studies.size, lambda rule: rule.design) | (not designed)) & ~exempt
    held = provisional | _unmet(headline, studies.size, lambda rule: rule.holds_proposal)
    decisions = _decisions(headline, facts, settles_mdl=designed, unmet=held)
    bounds = np.searchsorted(studies.rows.study, np.arange(studies.size + 1)).tolist()
    summaries = []
    for place, ((method, matrix, prep_method, analyte), limits) in enumerate(
        zip(studies.names.keys, _limits_in_force(studies), strict=True)
    ):
        stage: Literal["initial", "ongoing"] = "initial" if np.isnan(studies.ongoing_since[place]) else "ongoing"
        start = date_of(studies.keeping.window_start[place])
        assert start is not None
        summaries.append(
            Study(
                method=method,
                matrix=matrix,
                prep_method=prep_method,
                analyte=analyte,
                instrument=studies.names.instruments[place],
                units=studies.units[place],
                stage=stage,
                basis="exempt" if exempt[place] else studies.basis[place],
                values=values[place],
                limits=limits,
                provisional=bool(provisional[place]),
                decision=decisions[place],
                window_start=start,
                rows=studies.rows.place[bounds[place] : bounds[place + 1]],
                episodes=tuple(episodes[place]),
                limit_steps=tuple(steps[place]),
            )
        )
    return summaries


def _decisions(headline: Verdict, facts: CheckFacts, *, settles_mdl: bool, unmet: Flags) -> list[Any]:
    """For each study, the first of the ruleset's decisions that holds."""
    given = {"settles_mdl": FactColumn(np.array([float(settles_mdl)])), "rules_unmet": FactColumn(unmet.astype(float))}
    evaluator, decisions = Evaluator(facts.sheet("study"), given), headline.ruleset.decisions
    first = np.argmax([evaluator.holds(when) for _, when in decisions], axis=0)
    return [decisions[place][0].decide for place in first.tolist()]


def _values(judged: list[tuple[Verdict, CheckFacts]], headline: Verdict, facts: CheckFacts) -> list[dict[str, Any]]:
    """The headline ruleset's figures, then those that the others add."""
    every, columns = np.arange(facts.studies.size), {}
    for verdict, own_facts in sorted(judged, key=lambda pair: pair[0] is not headline):
        evaluator = Evaluator(own_facts.sheet("study"))
        for name, term in verdict.ruleset.values.items():
            if name not in columns:
                columns[name] = evaluator.plain_values(term, every)
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def _unmet(verdict: Verdict, size: int, matters: Callable[[Rule], bool]) -> Flags:
    rules = {rule.id for rule in verdict.ruleset.rules if matters(rule.spec)}
    unmet = np.zeros(size, bool)
    unmet[[f.study for f in verdict.findings if f.rule in rules and f.is_open and f.study is not None]] = True
    return unmet


def _limits_in_force(studies: Studies) -> list[LimitsInForce | None]:
    columns: dict[str, list[Any]] = {
        "effective_from": [date_of(day) for day in studies.limit("effective_from").tolist()],
        "last_verified": [date_of(day) for day in studies.last_verified.tolist()],
        "report_code": studies.history.texts("report_code")[studies.in_force].tolist(),
    }
    for field in ("mdl", "mdl_s", "loq", "spike_level", "low_cal", "recovery_low", "recovery_high"):
        columns[field] = [None if math.isnan(value) else value for value in studies.limit(field).tolist()]
    for field in ("single_point_cal", "reports_below_loq", "info_rich"):
        columns[field] = (studies.limit(field) == 1).tolist()
    return [
        LimitsInForce(row=int(studies.history.row[entry]), **{name: column[place] for name, column in columns.items()})
        if entry >= 0
        else None
        for place, entry in enumerate(studies.in_force.tolist())
    ]
