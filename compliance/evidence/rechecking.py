"""Runs a check again from its evidence."""

from dataclasses import replace
from typing import Any

import pandas as pd
from pandas.api.types import union_categoricals

from compliance.assessment.check.assess import assess
from compliance.assessment.check.model import Assessment
from compliance.evidence import columns, first_format, layout
from compliance.evidence.comparing import differences, use_differences
from compliance.evidence.results import recorded_waits, verdicts_of
from compliance.evidence.samples import STAND_IN_CLASSES, with_stand_ins
from compliance.evidence.stored import StoredEvidence
from compliance.evidence.typed_csv import empty_column
from compliance.evidence.verifying import Recomputed, comparing_results


def recheck(stored: StoredEvidence) -> Recomputed:
    assessment, found = reassess(stored)
    verdicts = verdicts_of(assessment, stored.manifest.method)
    return Recomputed(len(assessment.rows), len(assessment.studies), found, verdicts)


def reassess(stored: StoredEvidence) -> tuple[Assessment, list[str]]:
    """The assessment, and how it differs from the recorded one."""
    manifest, rulesets = stored.manifest, stored.rulesets()
    qc_rows, lab_file = stored.table(layout.QC_ROWS, columns.QC_COLUMNS), stored.lab_file(rulesets)
    lab = lab_file.lab.model_copy(update={"exclusion_reasons": lab_file.lab.exclusion_reasons | STAND_IN_CLASSES})
    if manifest.format_version == 1:
        rulesets = list(map(first_format.with_its_constants, rulesets))
        qc_rows = first_format.with_its_reasons(qc_rows, rulesets)
    rows = _stacked(qc_rows, with_stand_ins(stored.table(layout.CLIENT_SAMPLES, columns.SAMPLE_COLUMNS), rulesets, lab))
    intake = stored.intake(rows.drop(columns="use"), layout.QC_ROWS, replace(lab_file, lab=lab))
    with comparing_results():
        recorded = stored.results()
        waiting = recorded_waits(recorded)
    assessment = assess(
        intake,
        rulesets,
        manifest.as_of,
        export_begins=manifest.export_begins or None,
        waiting=waiting,
        first_rows=manifest.first_rows or None,
    )
    with comparing_results():
        found = list(differences(recorded, assessment, manifest.method, wording=manifest.by_this_release))
    found += use_differences(rows["use"], assessment.rows)
    return assessment, found


def _stacked(*parts: pd.DataFrame) -> pd.DataFrame:
    whole: dict[str, Any] = {}
    for name, kind in columns.RESULT_COLUMNS.items():
        pieces = [part[name] if name in part else pd.Series(empty_column(kind, len(part))) for part in parts]
        is_text = isinstance(pieces[0].dtype, pd.CategoricalDtype)
        whole[name] = union_categoricals(pieces, sort_categories=True) if is_text else pd.concat(pieces).to_numpy()
    return pd.DataFrame(whole, copy=False)
