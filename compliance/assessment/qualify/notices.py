"""What was assumed, or could not be settled, on the way to the qualifiers."""

from collections.abc import Iterator

import numpy as np

from compliance.assessment.qualify import model
from compliance.assessment.qualify.lab_codes import LabCodes
from compliance.assessment.qualify.model import Qualified
from compliance.assessment.qualify.summaries import Gap, row_list, sample_list
from compliance.base.advice import advice
from compliance.base.compare import Flags
from compliance.base.wording import counted
from compliance.facts.qualify.batches import LoqSpikes
from compliance.facts.qualify.limits import RowLimits
from compliance.rules.schemes.steps import Decision

_HOLDING_TIMES, _MAY_MEAN_HOURS = ("holding_days", "extract_holding"), ("1", "2", "1.0", "2.0")
_AboutRows = Iterator[tuple[Flags, str]]  # results, and a notice with {} for their count and place


def gaps(limits: RowLimits, decision: Decision) -> list[Gap]:
    return [
        Gap(step.not_reviewed, int(rows.sum()), sample_list(limits.table, limits.places[rows]))
        for step, rows in decision.taken
        if step.not_reviewed and rows.any()
    ]


def notices(result: Qualified, lab_codes: LabCodes, spikes: LoqSpikes) -> list[str]:
    """Those that could change a code come first, since a terminal shows only a few."""
    intake, limits = result.intake, result.limits
    about_rows = [*_about_spikes(result, spikes), *_about_codes(result, lab_codes), *_about_limits(result, lab_codes)]
    wanted = result.outcome[limits.places] != model.NOT_SELECTED
    about_rows = [(rows & wanted, notice) for rows, notice in (*about_rows, *_about_holding(result))]
    said = [
        notice.replace("{}", f"{counted(int(rows.sum()), 'result')} ({row_list(limits.table, limits.places[rows])})", 1)
        for rows, notice in about_rows
        if rows.any()
    ]
    read = [*intake.results.notices, *(intake.limits.notices if intake.limits else ())]
    return [*said, *_about_the_input(result), *read]


def _about_spikes(result: Qualified, spikes: LoqSpikes) -> _AboutRows:
    if "loq_spike_failed" not in result.scheme.steps.facts_used or not len(spikes.place):
        return
    study, batch = result.limits.study, result.limits.codes("batch")[0]
    unflagged = ~spikes.failed_beside(study, batch)
    yield (
        spikes.may_reach(study, batch) & unflagged,
        "An LOQ spike failed, but without batches there is no telling whether it affects {}. "
        "No flag was added: add the analysis batch to the export.",
    )
    yield (
        spikes.unjudged_beside(study, batch) & unflagged,
        "The LOQ spike in the batch of {} could not be judged, so no flag was added. "
        "It needs its date and spiking level, and an MDL and recovery limits in the limits table.",
    )


def _about_codes(result: Qualified, lab_codes: LabCodes) -> _AboutRows:
    yield result.set_aside, "Do not release {}: each is excluded or in a rejected batch, and says which."
    for step, rows in lab_codes.decision.taken:
        if step.notice:
            yield rows, "In {}, " + step.notice
    if result.verdict is None:
        yield (
            lab_codes.made_a_detection,
            "The lab marked {} as not detected, but each number is a reading, as the lab has said, and was reported.",
        )
        for code, rows in zip(result.scheme.steps.legend, lab_codes.overruled, strict=True):
            dropped = f"The lab's own {code.letters} was dropped from {{}}, where the scheme finds no ground for it."
            yield rows & ~lab_codes.made_a_detection, dropped


def _about_limits(result: Qualified, lab_codes: LabCodes) -> _AboutRows:
    limits, assigned, sheet = result.limits, lab_codes.decision.assigned, lab_codes.evaluator.sheet
    by_table = assigned & limits.from_table(result.scheme.steps.facts_used)
    yield (
        by_table & limits.lacks_solids,
        "The limits were not scaled for solids in {}, whose units say dry. Add their percent solids to the export.",
    )
    has_amount, has_nominal = limits.has_own("sample_amount"), ~np.isnan(limits.listed("nominal_amount"))
    yield (
        by_table & has_amount & ~has_nominal,
        "The limits were not scaled for the sample amount in {}. Add the nominal amount to the limits table.",
    )
    yield by_table & has_nominal & ~has_amount, "No sample amount is given for {}, so the nominal amount was assumed."
    yield (
        assigned & (sheet.column("dilution_assumed").values == 1),
        "No dilution factor is given for {}, so a factor of 1 was used.",
    )
    yield (
        assigned & ~limits.has_own("units") & ~np.isnan(limits.units.values),
        "No units are given for {}, so those of the limits table were assumed.",
    )
    yield (
        assigned & np.isnan(limits.day) & ~np.isnan(limits.listed("effective_from")),
        "No analysis date is given for {}. The table's limits for them never changed, and were used.",
    )


def _about_holding(result: Qualified) -> _AboutRows:
    if "days_held" in result.scheme.steps.facts_used:
        bare = (result.limits.listed_as(f"{field}_text", *_MAY_MEAN_HOURS) for field in _HOLDING_TIMES)
        yield (
            np.logical_or(*bare),
            "The holding time of {} is a bare 1 or 2, so it was counted in calendar days. "
            "If the method gives hours, type it as 24 h or 48 h. If days are meant, type 1 day or 2 days.",
        )


def _about_the_input(result: Qualified) -> Iterator[str]:
    rows = result.intake.results.rows
    if result.review and result.open_questions:
        yield (
            f"Release nothing yet: {counted(len(result.open_questions), 'question')} about how the files were read "
            "could change this review."
        )
    if len(unmatched := result.blank_review.unmatched):
        yield (
            f"In {counted(len(unmatched), 'method blank result')} ({row_list(rows, unmatched)}) something was found, "
            "but no sample was compared with it. A blank goes with samples of its own batch, method and "
            "fraction, in units that convert."
        )
    if not (result.outcome < model.NOT_A_SAMPLE).any():
        yield "No row is a client sample, so nothing was assigned."
    elif result.did_nothing and not result.counts["unassigned"]:
        yield "No client sample has a result that the scheme can judge, so nothing was assigned."
    elif result.verdict is not None and (rows["qualifier"] == "").all():
        yield advice(
            "The input holds none of the lab's own codes, so the audit takes it that the lab gave none.",
            "columns: {qualifier: HEADER}",
            " If they are in a column that was not read, mark it as the qualifier (columns in the lab file).",
        )
    if result.intake.results.as_typed is None:
        return
    if result.headers[: result.as_typed.shape[1]] != [str(header) for header in result.as_typed.columns]:
        yield f"The input already has columns of the same names as the new ones. They now start with {model.EARLIER}."
