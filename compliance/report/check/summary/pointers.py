"""Says which study, and which rows of the lab's files, a finding is about."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from compliance.assessment.check.model import Assessment, Study
from compliance.assessment.items import RowPointer
from compliance.base.wording import counted, listed
from compliance.report.check.row_words import sources_text
from compliance.report.check.summary.limits import analyte_name
from compliance.report.formats.words import clipped
from compliance.rules.rulesets.finding import Finding

_MOST_METHODS = 4
_FEW = 10  # names
_MOST_ROWS = 10  # a longer list helps nobody; the workbook has them all


class Pointers:
    def __init__(self, assessment: Assessment) -> None:
        self._results = RowPointer(assessment.intake.results)
        self._limits = RowPointer(assessment.intake.limits)
        studies = assessment.studies
        self._analytes = list(map(analyte_name, studies))
        namesakes = Counter(zip((study.method for study in studies), self._analytes, strict=True))
        self.names = [
            f"{name} ({_matrix_and_preparation(study)})" if namesakes[study.method, name] > 1 else name
            for study, name in zip(studies, self._analytes, strict=True)
        ]
        settings = Counter(method for method, *_ in {(s.method, s.matrix, s.prep_method) for s in studies})
        self._methods = [
            f"{study.method} ({_matrix_and_preparation(study)})".strip() if settings[study.method] > 1 else study.method
            for study in studies
        ]
        self._by_method: dict[str, set[str]] = {}
        for method, name in zip(self._methods, self._analytes, strict=True):
            self._by_method.setdefault(method, set()).add(name)

    def covers(self, findings: Sequence[Finding], most: int) -> str:
        """'Lead and Zinc, EPA 200.8', with the matrix and preparation where a method has several.

        More than `most` analytes are counted.
        """
        groups: dict[str, set[str]] = {}
        for finding in findings:
            if finding.study is None:
                groups.setdefault(finding.subject.get("method", ""), set()).add(finding.subject.get("analyte", ""))
            else:
                groups.setdefault(self._methods[finding.study], set()).add(self._analytes[finding.study])
        if len(groups) > _MOST_METHODS:
            methods = sorted({finding.subject.get("method", "") or "no named method" for finding in findings})
            return f"{counted(sum(map(len, groups.values())), 'analyte')}, {listed(methods, _MOST_METHODS)}"
        share = max(1, most // max(1, len(groups)))
        return "; ".join(
            ", ".join(filter(None, (self._among(groups[method] - {""}, method, share), clipped(method, 160))))
            for method in sorted(groups)
        )

    def _among(self, names: set[str], method: str, most: int) -> str:
        whole = self._by_method.get(method, set())
        others = whole - names
        if len(names) > min(most, _FEW) and names <= whole and len(others) <= min(most, _FEW, len(names) / 4):
            return f"all {len(whole):,} analytes" + (f" except {_listed(others)}" if others else "")
        return _listed(names) if len(names) <= most else counted(len(names), "analyte")

    def name(self, finding: Finding) -> str:
        """The analyte, with its matrix and preparation where its method has several."""
        return finding.subject.get("analyte", "") if finding.study is None else self.names[finding.study]

    def source_rows(self, findings: Sequence[Finding]) -> str:
        rows = np.unique(np.concatenate([finding.rows for finding in findings]))
        limit_rows = np.unique(np.concatenate([finding.limit_rows for finding in findings]))
        if not 0 < len(rows) + len(limit_rows) <= _MOST_ROWS:
            return ""
        sources = self._results(rows) + self._limits(limit_rows)
        return f"See {sources_text([source._replace(file=clipped(source.file, 50)) for source in sources])}."


def _matrix_and_preparation(study: Study) -> str:
    return ", ".join(filter(None, (study.matrix, study.prep_method))) or "matrix not named"


def _listed(names: set[str]) -> str:
    return listed([clipped(name, 120) for name in sorted(names, key=lambda name: (name.casefold(), name))])
