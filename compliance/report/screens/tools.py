"""The results of `qualify`, `verify`, `estimate` and `pql`, in brief. Their files hold the rest."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from compliance.assessment.estimates import Estimates
from compliance.assessment.qualify.model import Qualified
from compliance.assessment.run import Run
from compliance.assessment.survey import Survey, why_no_pql
from compliance.base.wording import counted, listed, long_date, unit_sign
from compliance.evidence.verification import Verification
from compliance.report.estimate.lines import closing_notes, study_lines
from compliance.report.formats.words import figures
from compliance.report.qualify.viewing import batch_badge
from compliance.report.screens.parts import Badge, Listing, VerdictLine, badge, verdict_lines
from compliance.rules.rulesets.labels import reach


@dataclass(frozen=True)
class ToolResult:
    title: str
    verdicts: list[VerdictLine]
    listings: list[Listing]
    notices: list[str]
    files: list[Path] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def qualified_result(found: Qualified) -> ToolResult:
    verdicts = [VerdictLine(found.scheme.title, "", batch_badge(found), found.account)]
    if found.audit_counts:
        verdicts.append(VerdictLine("Audit of the lab's own codes", "", _audit_badge(found), found.audit_account))
    codes = Listing(
        "Remarks and codes",
        ["Code", "Results", "Meaning"],
        [[code, f"{count:,}", found.meaning(code)] for code, count in found.code_counts.items() if count],
        numbers=[1],
    )
    left = Listing(
        "Left unassigned",
        ["Results", "Analytes", "Where", "Why"],
        [[f"{rest.count:,}", listed(rest.analytes, 3), rest.where, rest.reason] for rest in found.left_unassigned],
        numbers=[0],
    )
    differing = Listing(
        "Where the lab's codes differ",
        ["Analyte", "Month", "Results"],
        [[line["analyte"], line["month"] or "undated", f"{line['differs']:,}"] for line in found.differing],
        numbers=[2],
    )
    unreviewed = Listing("Not reviewed", ["What, and why"], [[line] for line in found.not_reviewed])
    listings = [left, differing, unreviewed, codes]
    return ToolResult("Qualified batch", verdicts, listings, list(found.notices), found.written, found.warnings)


def _audit_badge(found: Qualified) -> Badge:
    counts = found.audit_counts
    if counts["differs"]:
        return Badge("fail", "They differ")
    return Badge("pass", "They agree") if counts["agrees"] else Badge("undecided", "Cannot tell")


def verified_result(name: str, found: Verification) -> ToolResult:
    what = "As" if found.method is None else f"Packet for {found.method or 'the unnamed method'}, as"
    source = f"{what} of {long_date(found.as_of)}, by lab-compliance {found.written_by}"
    status = Badge("pass", "Consistent") if found.consistent else Badge("fail", "Not consistent")
    detail = f"Recomputed from {counted(found.rows, 'embedded row')}" if found.rows else "Nothing could be recomputed"
    recomputed: list[list[str | Badge]] = [[v.title, Badge(v.status, v.words), v.tally] for v in found.verdicts]
    listings = [
        Listing("Differences", ["What differs"], [[difference] for difference in found.differences]),
        Listing("The verdicts, as they work out", ["Standard", "Verdict", "Checks"], recomputed),
        Listing("The batch, as it works out", ["Its rows"], [[found.account]] if found.account else []),
        Listing(
            "Added since, and hiding nothing",
            ["Note or signature"],
            [[note] for note in found.notes],
            note="These are no part of the report, and no signature was validated.",
        ),
    ]
    caution = (
        "This checks consistency and is no signature: it does not show who made the report, or that its data are true. "
        "Someone who edits a page can also remake its marks."
    )
    notices = [*found.page_claims, *found.notices, caution]
    return ToolResult("Verify a PDF", [VerdictLine(name, source, status, detail)], listings, notices)


def estimates_result(found: Estimates) -> ToolResult:
    rows: list[list[str | Badge]] = []
    for study in found.studies:
        names = (study.analyte, study.method, study.matrix, study.prep_method, unit_sign(study.units))
        name = _joined(names) + (" (provisional)" if study.provisional else "")
        rows += [["" if turn else name, *line] for turn, line in enumerate(study_lines(study))]
    limits = Listing("Limits", ["Analyte", "Procedure", "Found"], rows, note=" ".join(closing_notes(found.studies)))
    return _run_result("Limits from multi-level spikes", found, limits)


def survey_result(found: Survey) -> ToolResult:
    rows: list[list[str | Badge]] = [
        [
            _joined((study.analyte, study.method)),
            unit_sign(study.units),
            f"{study.n_labs:,}",
            *map(figures, (study.figures.pql, study.figures.percent_at_pql)),
            why_no_pql(study) or ("Provisional." if provisional else ""),
        ]
        for study, provisional in zip(found.studies, found.provisional, strict=True)
    ]
    headers = ["Analyte", "Units", "Laboratories", "PQL", "Reached by (%)", "Note"]
    return _run_result("Interlaboratory PQL", found, Listing("Levels", headers, rows, numbers=[2, 3, 4]))


def _run_result(title: str, run: Run, levels: Listing) -> ToolResult:
    rows: list[list[str | Badge]] = [[badge(a.status, a.level), a.text, reach(a)] for a in run.actions]
    listings = [levels, Listing("What to do", ["Status", "What to do", "For"], rows)]
    files = sorted(run.written, key=lambda path: path.suffix != ".pdf")
    return ToolResult(title, verdict_lines(run.verdicts), listings, list(run.notices), files, run.warnings)


def _joined(names: Sequence[str]) -> str:
    return ", ".join(filter(None, names))
