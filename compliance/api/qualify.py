"""Batch qualifier assignment."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from compliance.api.arguments import as_names
from compliance.assessment.qualify.assign import assign
from compliance.assessment.qualify.model import Qualified
from compliance.base.errors import Problems
from compliance.base.progress import step
from compliance.intake.read import Data, read_intake, read_lab
from compliance.intake.tables import Intake, LabFile
from compliance.report.qualify.outputs import check_names, write_outputs
from compliance.rules.rulesets.selection import check_other_settings
from compliance.rules.schemes.scheme import Scheme, load_scheme


def qualify(
    results: Data,
    limits: Any = None,
    lab: Any = None,
    *,
    scheme: str | Path | None = None,
    audit: bool = False,
    method: str | Sequence[str] | None = None,
    analyte: str | Sequence[str] | None = None,
    out: str | Path | None = None,
    report: str | Path | None = None,
    narrative: str | Path | None = None,
) -> Qualified:
    """Give each client sample's result its remark, value and codes.

    `results` and `limits` are paths or DataFrames, and `lab` is a path or a mapping. `scheme` is a built-in id or a
    YAML file. With none, it is the lab file's; else nwql where any level code is given; else batch-qc. `out` names a
    CSV or xlsx file to write, `report` a PDF, and `narrative` a folder for a Word file for each work order. With
    `audit`, the lab's own codes are compared with the scheme's.
    Raises InputError, with every problem found, when the work cannot be done.
    """
    out_path, report_path = (None if name is None else Path(name) for name in (out, report))
    problems = Problems()
    with problems.gathering():
        check_names(out_path, report_path)
    with problems.gathering():
        lab_file = read_lab(lab)
        if chosen := scheme or _labs_own_scheme(lab_file):
            with problems.gathering():
                loaded, notices = _load(chosen, lab_file)
        step("Reading the results")
        intake = read_intake(results, limits, lab_file, purpose="qualify")
    problems.raise_any()
    if not chosen:
        loaded, notices = _load("nwql" if _gives_level_codes(intake) else "batch-qc", lab_file)

    result = assign(intake, loaded, as_names(method), as_names(analyte), audited=audit)
    result.notices += notices
    write_outputs(result, out_path, report_path, intake.paths, None if narrative is None else Path(narrative))
    return result


def _labs_own_scheme(lab_file: LabFile) -> str | Path:
    """A file that the lab file names is looked for beside it."""
    name = lab_file.lab.scheme
    return lab_file.folder / name if name.lower().endswith((".yaml", ".yml")) else name


def _gives_level_codes(intake: Intake) -> bool:
    return any((table.rows["report_code"] != "").any() for table in (intake.results, intake.limits) if table)


def _load(scheme: str | Path, lab_file: LabFile) -> tuple[Scheme, list[str]]:
    loaded = load_scheme(scheme, lab_file.lab, lab_file.document)
    return loaded, check_other_settings(lab_file.lab, lab_file.document, [loaded])
