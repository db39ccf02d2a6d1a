"""From typed input to an Assessment."""

from collections.abc import Callable, Mapping, Sequence
from datetime import date
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from compliance.assessment.check.coverage import coverage
from compliance.assessment.check.episodes import Past
from compliance.assessment.check.model import Assessment
from compliance.assessment.check.reasons import exclusion_reasons
from compliance.assessment.check.summaries import summarise_studies
from compliance.assessment.todo.doubts import Doubts, Selection
from compliance.assessment.todo.listing import list_what_to_do
from compliance.assessment.todo.model import Wait
from compliance.assessment.todo.questions import with_status
from compliance.assessment.todo.waiting import Outcome, held_back, held_studies
from compliance.base.compare import Flags
from compliance.base.days import day_of
from compliance.base.errors import InputError
from compliance.base.progress import step
from compliance.base.terms import terms_of
from compliance.base.wording import listed
from compliance.facts.check.sheets import CheckFacts
from compliance.facts.check.spike import qualified
from compliance.intake.read import selected
from compliance.intake.tables import Intake
from compliance.rules.rulesets.closing import Closing
from compliance.rules.rulesets.finding import Verdict
from compliance.rules.rulesets.judge import judge
from compliance.rules.rulesets.referee import RulesetReferee
from compliance.rules.rulesets.ruleset import Ruleset
from compliance.rules.rulesets.selection import check_other_settings
from compliance.studies.notices import study_notices
from compliance.studies.procedure import Procedure
from compliance.studies.reach import first_exported_days
from compliance.studies.studies import SHAPED_BY, Studies
from compliance.studies.uses import USE_CODES, USES


def assess(
    intake: Intake,
    rulesets: Sequence[Ruleset],
    as_of: date,
    methods: Sequence[str] = (),
    analytes: Sequence[str] = (),
    export_begins: Mapping[str, date] | None = None,
    first_rows: Mapping[str, date] | None = None,
    *,
    waiting: Sequence[Wait] | None = None,
) -> Assessment:
    """Reads no file and no clock: the same arguments always give the same assessment.

    With `waiting`, as a report recorded it, the input is not searched again for things to ask.
    """
    table, lab = intake.results.rows, intake.lab
    notices = [*intake.results.notices, *(intake.limits.notices if intake.limits else [])]
    notices += check_other_settings(lab, intake.lab_file.document, rulesets)
    outside = {
        "duplicate": table["duplicate"].to_numpy(bool),
        "not_selected": ~selected(table, lab, methods, analytes),
        "other_type": (table["sample_type"] == "other").to_numpy(),
        "withdrawn": with_status(table, lab, "left_out"),
    }
    wanted = _selection(intake, outside, methods, analytes)
    begins = dict(first_exported_days(intake) if export_begins is None else export_begins)

    def hear(intake: Intake, wanted: Selection) -> _Hearing:
        studies = partial(Studies, intake, wanted.rows, day_of(as_of), export_begins=begins, first_rows=first_rows)
        return _Hearing(rulesets, studies, wanted.limits, as_of)

    heard, questions = hear(intake, wanted), []
    if waiting is None:
        studies = heard.facts.studies
        doubts = Doubts(intake, wanted, studies.rows.place[studies.keeping.usable])
        questions, notices = doubts.questions, doubts.unasked(notices)
        waiting = doubts.waiting(heard.outcome(), lambda *changed: hear(*changed).outcome()) if questions else []
    heard.hold_back(waiting)

    step("Gathering the findings")
    facts, past, narrowed = heard.facts, heard.past(), bool(methods or analytes)
    notices += [*heard.closing.notices(narrowed=narrowed), *past.notices()]
    notices += study_notices(facts.studies, facts.procedure, narrowed=narrowed)
    if any(not np.array_equal(own.studies.use, facts.studies.use) for _, own in heard.judged):
        title = heard.headline.ruleset.title
        notices.append(f"The rulesets keep different rows. The account of rows is that of {title}.")
    assessment = Assessment(
        as_of=as_of,
        intake=intake,
        methods=tuple(methods),
        analytes=tuple(analytes),
        verdicts=[verdict for verdict, _ in heard.judged],
        studies=held_studies(summarise_studies(heard.judged, heard.headline, past), waiting),
        actions=[],
        coverage=coverage(heard.judged),
        rows=_accounted_rows(table, outside, facts).assign(in_episode=past.rows_used(len(table))),
        notices=notices,
        export_begins=begins,
        export_from=past.export_from,
        exclusion_reasons=exclusion_reasons(facts.studies, past.in_some_period()),
        waiting=list(waiting),
    )
    list_what_to_do(assessment, heard.judged, facts, questions)
    return assessment


def _selection(intake: Intake, outside: dict[str, Flags], methods: Sequence[str], analytes: Sequence[str]) -> Selection:
    rows = ~np.logical_or.reduce(list(outside.values()))
    if not rows.any():
        raise InputError(
            f"{listed([source.name for source in intake.results.sources], most=3)}: there is no spike, blank or sample "
            "to check. Look at the sample types, and at any --method or --analyte."
        )
    limits = selected(intake.limits.rows, intake.lab, methods, analytes, wildcard=True) if intake.limits else rows[:0]
    return Selection(rows, limits)


class _Hearing:
    """One run of the rulesets, with the lab's nonconformances applied."""

    def __init__(
        self, rulesets: Sequence[Ruleset], studies: Callable[[Procedure], Studies], wanted_limits: Flags, as_of: date
    ) -> None:
        shared: dict[tuple[Any, ...], Studies] = {}
        verdicts, sheets = [], []
        for ruleset in rulesets:
            step(f"Checking against {ruleset.title}")
            procedure = terms_of(Procedure, ruleset.parameter_values)
            shape = tuple(getattr(procedure, name) for name in SHAPED_BY)
            if shape not in shared:
                shared[shape] = studies(procedure)
            sheets.append(CheckFacts(shared[shape], wanted_limits, procedure, RulesetReferee(ruleset)))
            verdicts.append(judge(ruleset, sheets[-1].sheet))
        self.closing = Closing(sheets[0].studies.intake.lab.events, verdicts, as_of)
        self.judged = list(zip(self.closing.closed_verdicts(), sheets, strict=True))
        self._leading = next((place for place, ruleset in enumerate(rulesets) if ruleset.headline), 0)

    @property
    def headline(self) -> Verdict:
        return self.judged[self._leading][0]

    @property
    def facts(self) -> CheckFacts:
        return self.judged[self._leading][1]

    def past(self) -> Past:
        return Past(self.facts, [verdict for verdict, own in self.judged if own.studies is self.facts.studies])

    def outcome(self) -> Outcome:
        findings = [finding for verdict, _ in self.judged for finding in verdict.findings]
        return Outcome(findings, summarise_studies(self.judged, self.headline, self.past()))

    def hold_back(self, waiting: Sequence[Wait]) -> None:
        self.judged = [(held_back(verdict, facts.sheet, waiting), facts) for verdict, facts in self.judged]


def _accounted_rows(table: pd.DataFrame, outside: dict[str, Flags], facts: CheckFacts) -> pd.DataFrame:
    studies = facts.studies

    def spread(values: np.ndarray, otherwise: Any) -> np.ndarray:
        whole = np.full(len(table), otherwise, dtype=values.dtype)
        whole[studies.rows.place] = values
        return whole

    use = np.select(list(outside.values()), [USE_CODES[cause] for cause in outside], spread(studies.use, 0))
    return table.assign(
        study=spread(studies.rows.study, -1),
        use=pd.Categorical.from_codes(use, pd.Index(list(USES))),
        value=spread(studies.value, np.nan),
        level=spread(studies.level, np.nan),
        recovery=spread(studies.recovery, np.nan),
        in_mdl_s=spread(facts.detection.spike_rows, False),
        in_mdl_b=spread(facts.detection.blank_rows, False),
        in_loq=spread(studies.loq_spikes.at_level, False),
        qualified=spread(qualified(studies, facts.procedure) & studies.rows.is_sample, False),
    )
