"""From typed input to an Assessment."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from compliance.assessment.check.coverage import coverage
from compliance.assessment.check.episodes import Past
from compliance.assessment.check.model import Assessment
from compliance.assessment.check.reasons import exclusion_reasons
from compliance.assessment.check.summaries import summarise_studies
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
from compliance.rules.rulesets.actions import gather_actions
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
) -> Assessment:
    """Reads no file and no clock: the same arguments always give the same assessment."""
    table, lab = intake.results.rows, intake.lab
    notices = [*intake.results.notices, *(intake.limits.notices if intake.limits else [])]
    notices += check_other_settings(lab, intake.lab_file.document, rulesets)
    outside = {
        "duplicate": table["duplicate"].to_numpy(bool),
        "not_selected": ~selected(table, lab, methods, analytes),
        "other_type": (table["sample_type"] == "other").to_numpy(),
    }
    wanted = ~np.logical_or.reduce(list(outside.values()))
    if not wanted.any():
        raise InputError(
            f"{listed([source.name for source in intake.results.sources], most=3)}: there is no spike, blank or sample "
            "to check. Look at the sample types, and at any --method or --analyte."
        )
    wanted_limits = selected(intake.limits.rows, lab, methods, analytes, wildcard=True) if intake.limits else wanted[:0]
    begins = dict(first_exported_days(intake) if export_begins is None else export_begins)

    shared: dict[tuple[Any, ...], Studies] = {}
    heard: list[tuple[Verdict, CheckFacts]] = []
    for ruleset in rulesets:
        step(f"Checking against {ruleset.title}")
        procedure = terms_of(Procedure, ruleset.parameter_values)
        shape = tuple(getattr(procedure, name) for name in SHAPED_BY)
        if shape not in shared:
            shared[shape] = Studies(intake, wanted, day_of(as_of), procedure, begins)
        facts = CheckFacts(shared[shape], wanted_limits, procedure, RulesetReferee(ruleset))
        heard.append((judge(ruleset, facts.sheet), facts))

    step("Gathering the findings")
    closing, narrowed = Closing(lab.events, [verdict for verdict, _ in heard], as_of), bool(methods or analytes)
    verdicts = closing.closed_verdicts()
    judged = [(verdict, facts) for verdict, (_, facts) in zip(verdicts, heard, strict=True)]
    headline, facts = next((pair for pair in judged if pair[0].ruleset.headline), judged[0])
    past = Past(facts, [verdict for verdict, own in judged if own.studies is facts.studies])
    notices += [*closing.notices(narrowed=narrowed), *past.notices()]
    notices += study_notices(facts.studies, facts.procedure, narrowed=narrowed)
    if len(shared) > 1:
        notices.append(f"The rulesets keep different rows. The account of rows is that of {headline.ruleset.title}.")
    return Assessment(
        as_of=as_of,
        intake=intake,
        methods=tuple(methods),
        analytes=tuple(analytes),
        verdicts=verdicts,
        studies=summarise_studies(judged, headline, past),
        actions=gather_actions(verdicts),
        coverage=coverage(judged),
        rows=_accounted_rows(table, outside, facts).assign(in_episode=past.rows_used(len(table))),
        notices=notices,
        export_begins=begins,
        export_from=past.export_from,
        exclusion_reasons=exclusion_reasons(facts.studies, past.in_some_period()),
    )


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
