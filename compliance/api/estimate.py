"""Limits from multi-level spikes."""

from collections.abc import Mapping, Sequence
from datetime import date
from pathlib import Path

from compliance.api.arguments import as_date, as_formats, as_names
from compliance.assessment.estimates import Estimates, assess_estimates
from compliance.assessment.run import shared_procedure
from compliance.base.errors import InputError, Problems
from compliance.base.progress import step
from compliance.base.terms import terms_of
from compliance.facts.procedures import EstimateProcedure
from compliance.intake.read import Data, LabData, read_intake, read_lab
from compliance.intake.tables import LabFile
from compliance.limits.hubaux_vos import REGRESSIONS
from compliance.limits.sd_models import SD_MODELS
from compliance.report.estimate.json_output import estimates_document
from compliance.report.estimate.page import estimates_page
from compliance.report.formats.run_output import FORMATS, write_run
from compliance.rules.loading.parameters import read_as
from compliance.rules.rulesets.ruleset import Ruleset, load_ruleset
from compliance.rules.rulesets.selection import Names, load_rulesets
from compliance.studies.procedure import Procedure
from compliance.studies.result_events import with_exclusions

DEFAULT_RULES = "multilevel"
CHOICES = ("regression", "sd_model")  # the options that shape the figures
_EXCLUSIONS_AS_IN = "epa-mdl"  # an exclusion stands here when it would stand in a check


def estimate(
    results: Data,
    limits: Data | None = None,
    lab: LabData = None,
    *,
    regression: str = "auto",
    sd_model: str = "auto",
    rules: Names | None = None,
    as_of: date | str | None = None,
    method: str | Sequence[str] | None = None,
    analyte: str | Sequence[str] | None = None,
    out: str | Path | None = None,
    formats: str | Sequence[str] = FORMATS,
) -> Estimates:
    """Estimate each study's LCMRL (2010 and 2004), Hubaux-Vos and ASTM-style limits, and confirm its MRL.

    `results` and `limits` are paths or DataFrames, and `lab` is a path or a mapping. Files are written only when `out`
    names a folder. Raises InputError, with every problem found, when it cannot run.
    """
    problems, choices = Problems(), {}
    for name, typed, known in zip(CHOICES, (regression, sd_model), (REGRESSIONS, SD_MODELS), strict=True):
        choices[name] = str(typed).strip().lower()
        if choices[name] not in ("auto", *known):
            problems.add(f"--{name.replace('_', '-')} is '{typed}'. Choose one of: auto, {', '.join(known)}.")
    with problems.gathering():
        day = as_date(as_of)
    with problems.gathering():
        wanted = as_formats(formats, FORMATS)
    with problems.gathering():
        lab_file = read_lab(lab)
        with problems.gathering():
            rulesets = load_rulesets(
                DEFAULT_RULES if rules is None else rules, "estimate", lab_file.lab, lab_file.document
            )
            procedure = estimate_procedure(rulesets, lab_file, choices)
        step("Reading the results")
        intake = read_intake(results, limits, lab_file, purpose="estimate")
    problems.raise_any()

    intake = with_exclusions(intake, day)
    estimates = assess_estimates(intake, rulesets, procedure, row_terms(), day, as_names(method), as_names(analyte))
    if out is not None:
        write_run(estimates, Path(out, "estimates"), wanted, day, estimates_document, estimates_page)
    return estimates


def estimate_procedure(rulesets: Sequence[Ruleset], lab_file: LabFile, choices: Mapping[str, str]) -> EstimateProcedure:
    """`choices` has a value for each of CHOICES."""
    stated = shared_procedure(rulesets, load_ruleset(DEFAULT_RULES, lab_file.lab, lab_file.document))
    rsds = _percentages(stated["quantitation_rsds"])
    return terms_of(EstimateProcedure, {**stated, **choices, "quantitation_rsds": rsds})


def row_terms() -> Procedure:
    return terms_of(Procedure, load_ruleset(_EXCLUSIONS_AS_IN).parameter_values)


def _percentages(typed: Sequence[str]) -> list[float]:
    try:
        found = [float(read_as("number", text)) for text in typed]  # type: ignore[arg-type]
    except ValueError:
        found = []
    if not 1 <= len(found) <= 4 or not all(0.01 <= percent <= 100 for percent in found):
        raise InputError(f"quantitation_rsds is [{', '.join(typed)}]. Give one to four percentages, such as [10, 20].")
    return found
