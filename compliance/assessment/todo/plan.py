"""The bench plan: the spikes to run in this quarter and the next, and those still needed to reach seven."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any

import numpy as np

from compliance.assessment.check.model import Study
from compliance.assessment.todo.guide import Quota, guide, rule_named
from compliance.assessment.todo.model import PlanLine, SpikesToSeven
from compliance.base import days
from compliance.base.compare import Flags, Floats, Ints
from compliance.base.wording import name_key, plain
from compliance.facts.catalog import catalog
from compliance.facts.check import counts
from compliance.facts.check.instrument import dormant
from compliance.facts.check.quarter import quarter_facts
from compliance.facts.check.sheets import CheckFacts
from compliance.facts.sheet import FactSheet
from compliance.limits import grouped
from compliance.rules.language.evaluator import Evaluator
from compliance.rules.rulesets.finding import Verdict
from compliance.rules.rulesets.outcome import DUE
from compliance.rules.rulesets.ruleset import Rule
from compliance.studies.quarters import Quarters, routine_work
from compliance.studies.studies import Studies

Judged = Sequence[tuple[Verdict, CheckFacts]]
Level = float | None
# For each study, instrument, quarter's last day and spiking level: how many spikes are needed, and how many are done.
Duties = dict[tuple[int, str, date, Level], tuple[int, int]]


def bench_plan(judged: Judged, studies: Sequence[Study]) -> tuple[list[PlanLine], list[SpikesToSeven]]:
    duties = _duties(judged)
    lines = defaultdict(list)
    for (place, instrument, end, level), (needed, done) in duties.items():
        study = studies[place]
        lines[end, instrument, *_names(study), level, study.units, needed, done].append(study.analyte)
    plan = [
        PlanLine(method, matrix, prep, instrument, _quarter(end), level, units, analytes, needed, done, end)
        for (end, instrument, method, matrix, prep, level, units, needed, done), analytes in lines.items()
    ]
    plan.sort(key=lambda line: (line.due_date, line.instrument.casefold(), *_line_order(line)))
    return plan, _to_seven(judged, studies, duties)


def _names(study: Study) -> tuple[str, str, str]:
    return study.method, study.matrix, study.prep_method


def _quarter(day: date) -> str:
    return f"{day.year}-Q{(day.month + 2) // 3}"


def _line_order(line: PlanLine | SpikesToSeven) -> tuple[Any, ...]:
    return line.method, line.matrix, line.prep_method, line.units, line.spike_level or 0, line.done


def _quotas(judged: Judged, quotas: Sequence[Quota]) -> Iterator[tuple[Quota, Verdict, Rule, CheckFacts]]:
    for quota in quotas:
        for verdict, facts in judged:
            if rule := rule_named(verdict, quota.rule):
                needed = verdict.ruleset.parameter_values.get(quota.set_by, quota.needed)
                yield quota.model_copy(update={"needed": int(needed)}), verdict, rule, facts


def _column(text: str, evaluator: Evaluator) -> Floats:
    return evaluator.column(guide().vocabulary.expression(text, evaluator.sheet.scope)).values


def _binds(quota: Quota, rule: Rule, evaluator: Evaluator) -> Flags:
    applies = rule.applies_when is None or evaluator.column(rule.applies_when).values != 0
    return (_column(quota.when, evaluator) == 1) & applies


def _levels(quota: Quota, evaluator: Evaluator) -> list[Level]:
    """Without the binary noise that converting units leaves, which would split a line in two."""
    return [None if np.isnan(level) else float(plain(level)) for level in _column(quota.level, evaluator).tolist()]


def _duties(judged: Judged) -> Duties:
    """Where two standards ask for spikes at one level, the same spikes serve both."""
    found: Duties = {}
    sheets: dict[CheckFacts, FactSheet] = {}
    for quota, _, rule, facts in _quotas(judged, guide().each_quarter):
        if rule.scope != "quarter":
            continue
        if facts not in sheets:
            sheets[facts] = _coming_sheet(facts)
        sheet, evaluator = sheets[facts], Evaluator(sheets[facts])
        assert sheet.parents is not None
        instruments, ends = sheet.column("instrument").texts(), sheet.column("quarter_end").values.tolist()
        levels = _levels(quota, evaluator)
        done = np.nan_to_num([_column(count, evaluator) for count in quota.done]).min(axis=0).clip(max=quota.needed)
        for item in np.flatnonzero(_binds(quota, rule, evaluator)).tolist():
            end = days.date_of(ends[item])
            assert end is not None
            key = (int(sheet.parents[item]), instruments[item], end, levels[item])
            needed, so_far = found.get(key, (0, 0))
            left = max(needed - so_far, quota.needed - int(done[item]))
            found[key] = (max(needed, quota.needed), max(needed, quota.needed) - left)
    return found


def _in_use(studies: Studies) -> tuple[Ints, Ints]:
    """Pairs of study and instrument (-1 if none is named) that can be expected to run samples."""
    rows, span = studies.rows, len(studies.rows.instruments) + 1
    routine = studies.past_initial_study | (studies.count(studies.once(routine_work) & studies.kept) > 0)
    ran = studies.kept & ~rows.is_multilevel & routine[rows.study]
    ran &= (rows.instrument >= 0) | (studies.count(ran & (rows.instrument >= 0)) == 0)[rows.study]
    key = rows.study[ran] * span + rows.instrument[ran] + 1
    pairs = grouped.unique(key)
    study, instrument = pairs // span, pairs % span - 1
    last = grouped.highest(grouped.place_in(pairs, key), np.nan_to_num(rows.day[ran], nan=np.inf), len(pairs))
    names = np.array([*map(name_key, rows.instruments), ""])[instrument]
    idle = dormant(studies, study, last) | studies.events.retired(study, names, studies.until[study])
    for event, day in studies.events.of_kind("method_retired"):
        idle |= studies.names.reached_by(event)[study] & ~(last > day)
    return study[~idle], instrument[~idle]


def _coming_quarters(studies: Studies) -> Quarters:
    """This quarter and the next for each instrument in use, whether or not it has run a sample in them yet."""
    rows, span = studies.rows, len(studies.rows.instruments) + 1
    study, instrument = _in_use(studies)
    this, of_row = days.month_of(studies.as_of) // 3, days.month_of(rows.day) // 3
    pair = grouped.place_in(study * span + instrument + 1, rows.study * span + rows.instrument + 1)
    month = np.repeat([this * 3, this * 3 + 3], len(study))
    return Quarters(
        study=np.tile(study, 2),
        instrument=np.tile(np.maximum(instrument, 0), 2),  # 0 is then the empty name, whose spikes can be counted
        start=days.month_start(month),
        end=days.month_start(month + 3) - 1,
        item_of_row=np.where((of_row == this) & studies.kept, pair, -1),
        row_start=days.month_start(of_row * 3),
        active=np.zeros(len(rows), bool),
    )


def _coming_sheet(facts: CheckFacts) -> FactSheet:
    quarters = facts.studies.once(_coming_quarters)
    found = dict(quarter_facts(facts.studies, quarters, facts.procedure))
    groups = dict.fromkeys(catalog().groups_below("quarter", "study"), lambda: found)
    return FactSheet("quarter", len(quarters.study), groups, {}, facts.sheet("study"), quarters.study)


def _to_seven(judged: Judged, studies: Sequence[Study], duties: Duties) -> list[SpikesToSeven]:
    quarterly = defaultdict(list)
    for (place, _, end, level), (needed, done) in duties.items():
        quarterly[place, level].append((end, needed - done))
    lines, seen = defaultdict(list), set()
    for quota, verdict, rule, facts in _quotas(judged, guide().each_verification):
        if rule.scope != "study":
            continue
        evaluator, own = Evaluator(facts.sheet("study")), facts.studies
        outcome = verdict.outcomes[rule.id]
        due = np.where(own.past_initial_study | (outcome.status == DUE), np.maximum(outcome.due, own.as_of), np.nan)
        levels, counted = _levels(quota, evaluator), _spikes_left(own, quota, due)
        in_use = ~own.past_initial_study | np.isin(np.arange(own.size), own.once(_coming_quarters).study)
        for place in np.flatnonzero(_binds(quota, rule, evaluator) & in_use).tolist():
            study, level, day = studies[place], levels[place], days.date_of(due[place])
            if (place, level) not in seen and counted[place] < quota.needed:
                planned = sum(left for end, left in quarterly[place, level] if day and end <= day)
                lines[*_names(study), level, study.units, quota.needed, int(counted[place]), planned, day].append(
                    study.analyte
                )
            seen.add((place, level))
    found = [SpikesToSeven(*key[:5], analytes, *key[5:]) for key, analytes in lines.items()]
    return sorted(found, key=lambda line: (line.due_date or date.min, *_line_order(line)))


def _spikes_left(studies: Studies, quota: Quota, due: Floats) -> Floats:
    """The preparations that will still be in the window on each study's day."""
    rows, series = studies.rows, studies.loq_spikes if quota.series == "loq" else studies.dl_spikes
    too_old = rows.day < days.add_months(due, -studies.procedure.window_months)[rows.study]
    return counts.preparations(studies, rows.study, series.at_level & studies.numeric & ~too_old, studies.size).upper
