"""The sheets of `check`, each made when a rule first asks for it."""

from collections.abc import Callable
from functools import cached_property, partial

from compliance.base.compare import Flags, Ints
from compliance.facts.catalog import catalog
from compliance.facts.check import added_instrument, detection, spike, standing, study, timetable
from compliance.facts.check.blank_dl import blank_dl_facts
from compliance.facts.check.deciding import deciding_facts
from compliance.facts.check.history import History
from compliance.facts.check.instrument import instrument_facts
from compliance.facts.check.listed_method import listed_method_facts
from compliance.facts.check.new_instrument import new_instrument_facts
from compliance.facts.check.quarter import quarter_facts
from compliance.facts.check.referee import Referee
from compliance.facts.check.reporting import reporting_facts
from compliance.facts.check.unplaced import unplaced_facts
from compliance.facts.estimate.multilevel import multilevel_facts
from compliance.facts.sheet import FactColumn, Facts, FactSheet, column_of, iso_dates
from compliance.intake.tables import STUDY_KEYS
from compliance.studies.additions import additions
from compliance.studies.procedure import Procedure
from compliance.studies.quarters import find_quarters, judged_quarters
from compliance.studies.studies import Studies

Items = tuple[Ints, Facts]  # each item's study, and their facts


def _added_instruments(studies: Studies, procedure: Procedure) -> Items:
    added = additions(studies, inferring=False)
    sequel = added_instrument.sequel_facts(studies, added, procedure)
    return added.study, sequel | added_instrument.validation_facts(studies, added, procedure)


def _quarters(studies: Studies, procedure: Procedure) -> Items:
    quarters = studies.unrestarted.once(judged_quarters)
    return quarters.study, quarter_facts(studies.unrestarted, quarters, procedure)


# For each scope within a study: what makes its items, the facts that name one, and the fact that dates it.
_WITHIN_STUDY: dict[str, tuple[Callable[[Studies, Procedure], Items], tuple[str, ...], str]] = {
    "instrument": (lambda studies, _: studies.once(instrument_facts), ("instrument",), ""),
    "added_instrument": (_added_instruments, ("instrument",), ""),
    "new_instrument": (new_instrument_facts, ("instrument",), ""),
    "quarter": (_quarters, ("instrument", "quarter"), ""),
    "dl_spike": (spike.dl_spike_facts, ("instrument", "batch"), "analysis_date"),
    "past_limits": (lambda studies, _: timetable.past_limits_facts(studies), (), "past_from"),
    "gap": (lambda studies, _: timetable.gap_facts(studies), (), "gap_end"),
    "earlier_change": (lambda studies, _: standing.earlier_change_facts(studies), (), "changed_on"),
    "span": (lambda studies, _: timetable.span_facts(studies), (), "gap_end"),
    "year": (lambda studies, _: timetable.year_facts(studies), ("year",), ""),
}


class CheckFacts:
    def __init__(self, studies: Studies, wanted_limits: Flags, procedure: Procedure, referee: Referee) -> None:
        self.studies = studies
        self.wanted_limits = wanted_limits
        self.procedure = procedure
        self._sheets = {"study": self._study_sheet()}
        loq_spikes = partial(spike.loq_spike_facts, referee=referee, study_sheet=self._sheets["study"])
        self._within_study = _WITHIN_STUDY | {"loq_spike": (loq_spikes, ("instrument", "batch"), "analysis_date")}
        self.history = History(studies, procedure, referee, self._sheets["study"])

    @cached_property
    def detection(self) -> detection.Detection:
        return detection.detection(self.studies, self.procedure)

    def sheet(self, scope: str) -> FactSheet:
        if scope not in self._sheets:
            self._sheets[scope] = self._make(scope)
        return self._sheets[scope]

    def _make(self, scope: str) -> FactSheet:
        if scope == "episode":
            return self.history.sheet
        if scope == "listed_method":
            size, facts = listed_method_facts(self.studies, self.wanted_limits, self.procedure)
            unnamed = dict.fromkeys(STUDY_KEYS, FactColumn.of_texts([""] * size))
            return FactSheet(scope, size, {scope: lambda: facts}, unnamed | {"method": column_of(facts, "method")})
        make, named_by, dated_by = self._within_study[scope]
        parents, facts = make(self.studies, self.procedure)
        subject = {name: column_of(facts, name) for name in named_by}
        if dated_by:
            subject["date"] = iso_dates(column_of(facts, dated_by).values)
        groups = dict.fromkeys(catalog().groups_below(scope, "study"), lambda: facts)
        return FactSheet(scope, len(parents), groups, subject, self.sheet("study"), parents)

    def _study_sheet(self) -> FactSheet:
        studies, procedure = self.studies, self.procedure
        identity = study.identity_facts(studies, procedure)
        groups: dict[str, Callable[[], Facts]] = {
            "study": lambda: identity,
            "study_blank_dl": lambda: blank_dl_facts(studies, procedure),
            "study_coverage": lambda: study.coverage_facts(studies, studies.once(find_quarters)),
            "study_deciding": lambda: deciding_facts(studies, self.detection, procedure),
            "study_design": lambda: studies.once(study.design_facts),
            "study_history": lambda: self.history.study_facts(),
            "study_mdl": lambda: detection.mdl_facts(studies, self.detection, procedure),
            "study_method_change": lambda: studies.once(standing.method_change_facts),
            "study_new_level": lambda: standing.new_level_facts(studies, procedure),
            "study_standing": lambda: studies.once(standing.standing_facts),
            "study_multilevel": lambda: multilevel_facts(studies, procedure),
            "study_recording": lambda: studies.once(detection.recording_facts),
            "study_records": lambda: studies.once(study.record_facts),
            "study_reporting": lambda: reporting_facts(studies, procedure),
            "study_unplaced": lambda: unplaced_facts(studies),
            "study_verified": lambda: detection.verified_facts(studies, procedure),
        }
        subject = {key: column_of(identity, key) for key in STUDY_KEYS}
        subject["instrument"] = FactColumn.of_texts(studies.names.instruments)
        return FactSheet("study", studies.size, groups, subject, of_studies=True)
