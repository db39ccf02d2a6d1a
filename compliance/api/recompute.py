"""Runs again, from its evidence, the command that wrote a PDF."""

import json
import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from compliance.api.estimate import CHOICES, estimate_procedure, row_terms
from compliance.api.pql import survey_procedure
from compliance.assessment.estimates import assess_estimates
from compliance.assessment.qualify.assign import assign
from compliance.assessment.qualify.model import Qualified
from compliance.assessment.survey import assess_survey
from compliance.base.json_lines import json_lines
from compliance.base.wording import counted
from compliance.evidence import columns, layout, other_runs
from compliance.evidence.contrasts import Item, differing, item_differences
from compliance.evidence.rechecking import recheck
from compliance.evidence.stored import StoredEvidence
from compliance.evidence.verifying import Recomputed, comparing_results
from compliance.intake.tables import Source, Table
from compliance.report.estimate.json_output import estimates_document
from compliance.report.pql.json_output import survey_document

_MOST_ROWS_NAMED = 20
# EPA's 2010 minimiser is swayed by the last bit of exp and log, in which computers differ.
_LEEWAY = {"value": 0.02, "dl": 0.05, "lc": 0.05}
_SWAYED = (
    "A 2010 LCMRL does not work out exactly as recorded. Rounding on another kind of computer can cause that, so up "
    "to 2% is allowed (5% for its detection limit and critical level), and rarely it is more. The details of its fit, "
    "and the findings' words and figures, were not compared."
)


def recompute(stored: StoredEvidence) -> Recomputed:
    return {"check": recheck, "estimate": _estimate, "pql": _pql, "qualify": _qualify}[stored.manifest.command](stored)


def _estimate(stored: StoredEvidence) -> Recomputed:
    rulesets, recorded = stored.rulesets(), stored.results()
    rows = stored.whole_rows(columns.INPUT_COLUMNS)
    intake = stored.intake(rows, layout.ROWS, stored.lab_file(rulesets))
    with comparing_results():
        procedure = estimate_procedure(
            rulesets, intake.lab_file, {name: recorded["procedure"][name] for name in CHOICES}
        )
    run = assess_estimates(intake, rulesets, procedure, row_terms(), stored.manifest.as_of)
    fresh = _as_stored(other_runs.run_results(estimates_document(run)))
    with comparing_results():
        swayed = _allow_for_rounding(recorded, fresh)
    found = _differences(stored, recorded, fresh, wording=not swayed)
    return Recomputed(len(rows), len(run.studies), found, run.verdicts, notices=[_SWAYED] if swayed else [])


def _allow_for_rounding(recorded: Item, fresh: Item) -> bool:
    """Whether a 2010 LCMRL differs at all. If it differs only as computers do, the recorded one is put right."""
    pairs = zip(recorded["studies"], fresh["studies"], strict=False)
    fits = [(old["lcmrl_2010"], new["lcmrl_2010"]) for old, new in pairs if old["lcmrl_2010"] != new["lcmrl_2010"]]
    for old, new in fits:
        near = (math.isclose(old[name] or 0, new[name] or 0, rel_tol=most) for name, most in _LEEWAY.items())
        old |= new if all(near) and old["status"] == new["status"] else {"fit": new["fit"]}
    for finding in recorded["findings"] if fits else ():
        del finding["values"]  # they quote it
    return bool(fits)


def _pql(stored: StoredEvidence) -> Recomputed:
    rulesets, rows = stored.rulesets(), stored.whole_rows(columns.SURVEY_COLUMNS)
    table = Table(rows, [Source(layout.ROWS, "", len(rows), {})])
    run = assess_survey(table, stored.lab_file(rulesets), rulesets, survey_procedure(rulesets))
    found = _differences(stored, stored.results(), _as_stored(other_runs.run_results(survey_document(run))))
    return Recomputed(len(rows), len(run.studies), found, run.verdicts)


def _qualify(stored: StoredEvidence) -> Recomputed:
    manifest, scheme, rows = stored.manifest, stored.scheme(), stored.whole_rows(columns.INPUT_COLUMNS)
    intake = stored.intake(rows, layout.ROWS, stored.lab_file([scheme]))
    intake.results.as_typed = rows[[]]  # the cells as typed are only copied to the output
    methods, analytes = (manifest.narrowed_to.get(names, []) for names in ("methods", "analytes"))
    audited, early = "audit" in manifest.choices, "qc_kind" not in manifest.columns
    result = assign(intake, scheme, methods, analytes, audited=audited, as_before_1_2=early)
    found = _differences(stored, stored.results(), _as_stored(other_runs.batch_results(result)))
    account = f"{scheme.title}: {result.account}" + (f". Audit: {result.audit_account}" if result.audit_counts else "")
    return Recomputed(len(rows), 0, [*_reassigned(stored, result), *found], account=account)


def _reassigned(stored: StoredEvidence, result: Qualified) -> Iterator[str]:
    fresh = other_runs.assignments(result)
    recorded = stored.table(layout.ASSIGNED, other_runs.assignment_columns(fresh))
    if len(recorded) != len(fresh):
        yield from differing(layout.ASSIGNED, "the number of rows", len(recorded), len(fresh))
        return
    names = [name for name in result.added if stored.manifest.by_this_release or name != "assigned_reason"]
    unlike = (recorded[names].astype("str") != fresh[names]).to_numpy()
    places = np.flatnonzero(unlike.any(axis=1))
    for place in places[:_MOST_ROWS_NAMED].tolist():
        where, name = f"{fresh['file'].iloc[place]}, row {fresh['row'].iloc[place]}", names[unlike[place].argmax()]
        yield from differing(
            where, f"the {name.replace('_', ' ')} column", recorded[name].iloc[place], fresh[name].iloc[place]
        )
    if rest := len(places[_MOST_ROWS_NAMED:]):
        yield f"What is assigned to {counted(rest, 'more row')} differs too."


def _as_stored(document: dict[str, Any]) -> Any:
    return json.loads(b"".join(json_lines(document)))


def _differences(stored: StoredEvidence, recorded: Any, fresh: Item, *, wording: bool = True) -> list[str]:
    wording = wording and stored.manifest.by_this_release
    with comparing_results():
        return list(item_differences(dict(recorded.items()), fresh, "The results", wording=wording))
