"""Finds a run's client results, their limits and their QC, and lets the scheme decide each result."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from compliance.assessment.qualify import not_analytes
from compliance.assessment.qualify.model import ASSIGNED, EXEMPT, NO_VALUE, UNASSIGNED
from compliance.assessment.qualify.review.judging import JudgedQc, judge_qc
from compliance.assessment.qualify.u_flags import marked, settled
from compliance.base.compare import Flags, Ints
from compliance.base.progress import step
from compliance.base.substances import kind_of
from compliance.facts.qualify.batches import Batches, LoqSpikes, loq_spikes
from compliance.facts.qualify.blanks import MethodBlanks
from compliance.facts.qualify.limits import RowLimits
from compliance.facts.qualify.qc.joins import packed
from compliance.facts.qualify.result import result_sheet
from compliance.intake.tables import Intake
from compliance.limits import grouped
from compliance.rules.language.evaluator import Evaluator
from compliance.rules.rulesets.referee import loq_spike_passed
from compliance.rules.schemes.compiler import check_procedure
from compliance.rules.schemes.evaluation import LeanEvaluator
from compliance.rules.schemes.scheme import Scheme
from compliance.rules.schemes.steps import Decision, decide
from compliance.studies.history import LimitsHistory, limits_history
from compliance.studies.names import coded, name_studies


@dataclass(frozen=True)
class Decided:
    """Arrays have a place for each client result, in the order of `batches.samples`."""

    batches: Batches
    passing: dict[str, Ints]  # rows of the table that are listed under a sample but are no analyte, by why
    blanks: MethodBlanks
    spikes: LoqSpikes
    qc: JudgedQc | None
    evaluator: Evaluator
    decision: Decision
    outcome: Ints
    stopped: dict[str, Flags]  # the results whose limits cannot be trusted, by what they need


def decide_results(intake: Intake, scheme: Scheme, wanted: Flags, *, audited: bool, as_before_1_2: bool) -> Decided:
    """A review takes in every row, wanted or not: a surrogate, a rerun or a full batch bears on other analytes."""
    step("Finding each result's limits")
    used, reviews, table = scheme.steps.facts_used, scheme.qc is not None, intake.results.rows
    client = (table["sample_type"] == "sample").to_numpy()
    if reviews:
        client = client | (table["qc_kind"] == "field_blank").to_numpy()
    deciding = client | (table["sample_type"] == "blank").to_numpy() if "blank" in used else client
    # An audit does not ask about a U: it must be free to show that the U was wrong.
    batches, passing = _batches(
        intake, wanted | reviews, client, deciding & wanted & (not audited), reviews, as_before_1_2
    )
    limits, spikes = batches.samples, loq_spikes(batches, loq_spike_passed)
    qc = judge_qc(batches, scheme.qc) if scheme.qc else None
    blanks = qc.blanks if qc else MethodBlanks(limits, batches.method_blanks, as_before_1_2)
    loq_failed = spikes.failed_beside(limits.study, limits.codes("batch")[0])
    sheet = result_sheet(blanks, used, loq_failed, batches, qc.result_facts if qc else dict)

    step("Assigning qualifiers")
    evaluator = LeanEvaluator(sheet)
    outcome = _passed_over(limits, evaluator, used, reviews)
    judged = outcome == ASSIGNED
    stopped = _stopped(limits, used, judged)
    decision = decide(scheme.steps, evaluator, judged & ~np.logical_or.reduce(list(stopped.values())))
    outcome[judged & ~decision.assigned] = UNASSIGNED
    return Decided(batches, passing, blanks, spikes, qc, evaluator, decision, outcome, stopped)


def _batches(
    intake: Intake, taken: Flags, client: Flags, deciding: Flags, reviews: bool, as_before_1_2: bool
) -> tuple[Batches, dict[str, Ints]]:
    """The run's rows with their marks settled, and the samples' rows that are no analytes."""

    def passes(rows: RowLimits) -> dict[str, Flags]:
        solids = not_analytes.solids(rows)
        # To a review, a percentage that it cannot place may be a failed surrogate, so it must not slip through.
        percent = not_analytes.percentages(rows) & (not reviews)
        if as_before_1_2:
            percent |= not_analytes.marked_as_surrogates(rows)
        return {"the sample's percent solids or moisture": solids, "a percentage that has no limits": percent & ~solids}

    table = intake.results.rows
    names, study = name_studies(table, taken, intake.limits)
    history = limits_history(names, intake.limits)
    if reviews:
        study = _with_their_samples(table, study, len(names), history)
    nothing = RowLimits(table, np.zeros(0, np.int64), study, len(names), history)
    limits = nothing.of(np.flatnonzero(taken & client))
    passing = passes(limits)
    left_out, places = np.logical_or.reduce(list(passing.values())), limits.places
    if len(unsettled := np.flatnonzero(taken & marked(table))):
        rows = nothing.of(unsettled)
        table = settled(rows.of(unsettled[~np.logical_or.reduce(list(passes(rows).values()))]), deciding)
    if len(unsettled) or left_out.any():
        limits = limits.of(places[~left_out], table)
    batches = Batches(limits, intake.lab, names, study, check_procedure())
    return batches, {why: places[rows] for why, rows in passing.items()}


def _with_their_samples(table: pd.DataFrame, study: Ints, studies: int, history: LimitsHistory) -> Ints:
    """QC whose matrix has no limits, such as 'reagent water', joins the study of its analyte in its batch."""
    has_limits = (grouped.count(history.study, studies) > 0)[study]
    is_qc = ((table["qc_kind"] != "") | (table["sample_type"] == "blank")).to_numpy()
    analyte = coded(table["analyte"])[0]
    lacking = is_qc & ~has_limits & np.isin(analyte, grouped.unique(analyte[has_limits]))
    for field in ("prep_batch", "batch") if lacking.any() else ():
        batch = coded(table[field])[0]
        group = packed(coded(table["method"])[0], analyte, batch)
        donor = grouped.highest(group[has_limits], study[has_limits].astype(float), len(group))[group]
        found = lacking & ~np.isnan(donor) & (batch >= 0)
        study, lacking = np.where(found, np.nan_to_num(donor).astype(np.int64), study), lacking & ~found
    return study


def _passed_over(limits: RowLimits, evaluator: Evaluator, used: set[str], reviews: bool) -> Ints:
    """The outcome of each sample that the scheme cannot judge, and ASSIGNED for the rest."""
    no_limits = np.isnan(evaluator.sheet.column("mdl").values) & np.isnan(evaluator.sheet.column("loq").values)
    exempt = limits.listed_as("basis", "exempt")
    if reviews:  # pH needs no limits to be released
        exempt |= limits.having("analyte", lambda name: kind_of(name) == "no_mdl") & limits.has_own("result")
    empty = limits.is_kind("empty") & ~(limits.unquantified & ("unquantified" in used))
    return np.select([exempt & no_limits, limits.is_kind("above_range") | empty], [EXEMPT, NO_VALUE], ASSIGNED)


def _stopped(limits: RowLimits, used: set[str], judged: Flags) -> dict[str, Flags]:
    undatable = limits.undatable(used)
    return {
        "date_for_limits": judged & undatable,
        "convertible_units": judged & ~undatable & limits.unconvertible(used),
        "percent_solids": judged & limits.impossible_solids,
        "like_amounts": judged & limits.unlike_amounts & limits.from_table(used),
    }
