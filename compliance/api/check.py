"""The pre-audit check."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import Any

from compliance.api.arguments import as_date, as_formats, as_names
from compliance.assessment.check.assess import assess
from compliance.assessment.check.model import Assessment
from compliance.assessment.check.own_mdl import own_mdl_notices
from compliance.base.errors import InputError, Problems
from compliance.base.progress import step
from compliance.intake.read import Data, read_intake, read_lab
from compliance.intake.tables import LabFile
from compliance.report.check.outputs import FORMATS, write_outputs
from compliance.rules.loading.library import built_in_ids
from compliance.rules.rulesets.selection import Names, load_rulesets
from compliance.studies.reach import refuse_late_records_from
from compliance.studies.result_events import with_exclusions

DEFAULT_RULES = ("epa-mdl", "tni-v1m4")


def check(
    results: Data,
    limits: Any = None,
    lab: Any = None,
    *,
    rules: Names | None = None,
    as_of: date | str | None = None,
    method: str | Sequence[str] | None = None,
    analyte: str | Sequence[str] | None = None,
    out: str | Path | None = None,
    formats: str | Sequence[str] = FORMATS,
    packets: bool = False,
) -> Assessment:
    """Check spikes and blanks against rulesets.

    `results` and `limits` are paths or DataFrames, and `lab` is a path or a mapping. Files are written only when `out`
    names a folder. Raises InputError, with every problem found, when the check cannot run.
    """
    problems, day = Problems(), date.max
    with problems.gathering():
        day = as_date(as_of)
    with problems.gathering():
        wanted = as_formats(formats, FORMATS)
    with problems.gathering():
        if packets and out is None:
            raise InputError("Packets need a folder to go in. Give `out`.")
        lab_file = read_lab(lab)
        with problems.gathering():
            refuse_late_records_from(lab_file, day)
        with problems.gathering():
            names = _lab_rules(lab_file) if rules is None else rules
            rulesets = load_rulesets(names, "check", lab_file.lab, lab_file.document)
        step("Reading the results")
        intake = read_intake(results, limits, lab_file, purpose="check")
    problems.raise_any()

    assessment = assess(with_exclusions(intake, day), rulesets, day, as_names(method), as_names(analyte))
    assessment.notices[:0] = own_mdl_notices(assessment)
    if out is not None:
        write_outputs(assessment, Path(out), wanted, packets=packets)
    return assessment


def _lab_rules(lab_file: LabFile) -> Names:
    """A path in the lab file is read from the lab file's own folder."""
    names = lab_file.lab.rules or DEFAULT_RULES
    return [name if name.lower() in built_in_ids() or "." not in name else lab_file.folder / name for name in names]
