"""Runs a scheme on a batch's results."""

from collections.abc import Sequence

import numpy as np

from compliance.assessment.qualify import audit, model, not_analytes, texts
from compliance.assessment.qualify.blanks import BlankReview
from compliance.assessment.qualify.columns import assigned_columns
from compliance.assessment.qualify.lab_codes import LabCodes
from compliance.assessment.qualify.model import Qualified
from compliance.assessment.qualify.notices import gaps, notices
from compliance.assessment.qualify.reasons import Reasons
from compliance.assessment.qualify.u_flags import marked, settled
from compliance.base.compare import Flags, Ints
from compliance.base.progress import step
from compliance.facts.qualify.batches import Batches, loq_spikes
from compliance.facts.qualify.blanks import MethodBlanks
from compliance.facts.qualify.limits import RowLimits
from compliance.facts.qualify.result import result_sheet
from compliance.intake.read import selected
from compliance.intake.tables import Intake
from compliance.intake.values.column import TextColumn, strings
from compliance.rules.language.evaluator import Evaluator
from compliance.rules.schemes.compiler import check_procedure
from compliance.rules.schemes.scheme import Scheme
from compliance.rules.schemes.steps import LESS_THAN, Decision, decide
from compliance.studies.history import limits_history
from compliance.studies.names import name_studies


def assign(
    intake: Intake, scheme: Scheme, methods: Sequence[str] = (), analytes: Sequence[str] = (), *, audited: bool = False
) -> Qualified:
    step("Finding each result's limits")
    used, wanted = scheme.steps.facts_used, selected(intake.results.rows, intake.lab, methods, analytes)
    # An audit does not ask about a U: it must be free to show that the U was wrong.
    batches, passing = _batches(intake, wanted, [] if audited else ["sample", *["blank"] * ("blank" in used)])
    limits, spikes, rejected = batches.samples, loq_spikes(batches), batches.rejected()
    blanks, samples = MethodBlanks(limits, batches.method_blanks), limits.places
    loq_failed = spikes.failed_beside(limits.study, limits.codes("batch")[0])
    evaluator = Evaluator(result_sheet(blanks, used, loq_failed, rejected[samples]))

    step("Assigning qualifiers")
    outcome = np.where(wanted, model.NOT_A_SAMPLE, model.NOT_SELECTED)
    outcome[samples] = passed_over = _passed_over(limits, evaluator)
    judged = passed_over == model.ASSIGNED
    stopped = _stopped(limits, used, judged)
    decision = decide(scheme.steps, evaluator, judged & ~np.logical_or.reduce(list(stopped.values())))
    outcome[samples[judged & ~decision.assigned]] = model.UNASSIGNED
    lab_codes = LabCodes(scheme.steps, evaluator, decision, limits)
    verdicts = audit.verdicts(lab_codes) if audited else None

    reasons = Reasons(limits, evaluator)
    reasons.pass_over(outcome, *passing)
    reasons.explain(decision, stopped)
    reasons.tell_scaling(decision.assigned & limits.from_table(used))
    reasons.tell_lab_codes(lab_codes, verdicts)
    reasons.tell_set_aside(rejected)
    nothing = TextColumn.constant("", len(outcome))
    columns = assigned_columns(lab_codes, rejected[samples])
    added = {f"assigned_{name}": texts.spread(column, samples, nothing) for name, column in columns.items()}
    added["assigned_reason"], verdict = reasons.column(), None
    if verdicts is not None:
        verdict = np.full(len(outcome), audit.NOT_JUDGED)
        verdict[samples] = verdicts
        added["audit"] = TextColumn(verdict.astype(np.int32), strings(audit.VERDICTS))
    # Scripts may read the first release's columns by place, so later ones go after them all.
    added |= {name: added.pop(name) for name in ("assigned_qualifier", "assigned_report")}
    result = Qualified(
        intake, scheme, outcome, added, _code_counts(scheme, decision), limits, verdict,
        gaps=gaps(limits, decision),
        set_aside=rejected[samples] | limits.numbers("excluded").astype(bool),
        blank_review=BlankReview(blanks, decision, batches.study >= 0),
    )  # fmt: skip
    result.notices = notices(result, lab_codes, spikes)
    return result


def _batches(intake: Intake, wanted: Flags, deciding: list[str]) -> tuple[Batches, tuple[Ints, Ints]]:
    """The run's rows with their marks settled, and the samples' rows of surrogates and of solids."""
    table = intake.results.rows
    names, study = name_studies(table, wanted)
    nothing = RowLimits(table, np.zeros(0, np.int64), study, len(names), limits_history(names, intake.limits))
    limits = nothing.of(np.flatnonzero(wanted & (table["sample_type"] == "sample").to_numpy()))
    surrogates, solids = not_analytes.surrogates(limits), not_analytes.solids(limits)
    passing, passes = (limits.places[surrogates & ~solids], limits.places[solids]), surrogates | solids
    if len(unsettled := np.flatnonzero(wanted & marked(table))):
        rows = nothing.of(unsettled)
        table = settled(rows.of(unsettled[~(not_analytes.surrogates(rows) | not_analytes.solids(rows))]), deciding)
    if len(unsettled) or passes.any():
        limits = limits.of(limits.places[~passes], table)
    return Batches(limits, intake.lab, names, study, check_procedure()), passing


def _passed_over(limits: RowLimits, evaluator: Evaluator) -> Ints:
    """The outcome of each sample that no scheme could judge, and ASSIGNED for the rest."""
    no_limits = np.isnan(evaluator.sheet.column("mdl").values) & np.isnan(evaluator.sheet.column("loq").values)
    causes = [limits.listed_as("basis", "exempt") & no_limits, limits.is_kind("above_range") | limits.is_kind("empty")]
    return np.select(causes, [model.EXEMPT, model.NO_VALUE], model.ASSIGNED)


def _stopped(limits: RowLimits, used: set[str], judged: Flags) -> dict[str, Flags]:
    """The results whose limits cannot be trusted, by what they need."""
    undatable = limits.undatable(used)
    return {
        "date_for_limits": judged & undatable,
        "convertible_units": judged & ~undatable & limits.unconvertible(used),
        "percent_solids": judged & limits.impossible_solids,
        "like_amounts": judged & limits.unlike_amounts & limits.from_table(used),
    }


def _code_counts(scheme: Scheme, decision: Decision) -> dict[str, int]:
    symbols = [LESS_THAN, *(code.letters for code in scheme.steps.legend)]
    present = dict(zip(symbols, [decision.censored, *decision.has_code], strict=True))
    present[""] = decision.assigned & ~np.logical_or.reduce(list(present.values()))
    return {symbol: int(rows.sum()) for symbol, rows in present.items()}
