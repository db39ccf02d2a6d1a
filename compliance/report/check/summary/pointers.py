"""Says which study, and which rows of the lab's files, a finding is about."""

from collections import Counter
from collections.abc import Collection, Sequence

import numpy as np

from compliance.assessment.check.model import Assessment
from compliance.assessment.items import RowPointer
from compliance.report.check.row_words import sources_text
from compliance.report.formats.causes import Naming
from compliance.report.formats.words import clipped
from compliance.rules.rulesets.finding import Finding

_MOST_ROWS = 10  # a longer list helps nobody; the workbook has them all


class Pointers(Naming):
    def __init__(self, assessment: Assessment) -> None:
        self._results = RowPointer(assessment.intake.results)
        self._limits = RowPointer(assessment.intake.limits)
        studies = assessment.studies
        namesakes = Counter((study.method, study.analyte) for study in studies)
        self.names = [
            f"{study.analyte} ({', '.join(filter(None, (study.matrix, study.prep_method))) or 'matrix not named'})"
            if namesakes[study.method, study.analyte] > 1
            else study.analyte
            for study in studies
        ]
        self._by_method: dict[str, list[str]] = {}
        for study, name in zip(studies, self.names, strict=True):
            self._by_method.setdefault(study.method, []).append(name)

    def all_of(self, method: str) -> Collection[str]:
        return self._by_method.get(method, ())

    def name(self, finding: Finding) -> str:
        """The analyte, with its matrix and preparation where its method has several."""
        return finding.subject.get("analyte", "") if finding.study is None else self.names[finding.study]

    def source_rows(self, findings: Sequence[Finding]) -> str:
        if not 0 < sum(len(finding.rows) + len(finding.limit_rows) for finding in findings) <= _MOST_ROWS:
            return ""
        sources = self._results(np.unique(np.concatenate([finding.rows for finding in findings])))
        sources += self._limits(np.unique(np.concatenate([finding.limit_rows for finding in findings])))
        return f"See {sources_text([source._replace(file=clipped(source.file, 50)) for source in sources])}."
