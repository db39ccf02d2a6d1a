"""Each batch's QC, set in lines for the summary PDF."""

from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

from compliance.base.wording import listed
from compliance.report.formats.pdf.aligned import AlignedColumn, AlignedTable, aligned, fitted
from compliance.report.formats.words import clipped
from compliance.report.qualify.view import BatchQc, QcLine

_TYPE, _PAGE_WIDTH = 7.5, 504.0  # points


class QcTable(NamedTuple):
    batch: BatchQc
    table: AlignedTable | None
    sources: list[str]  # whose limits were used, each with the number that its lines carry
    reasons: list[str]  # why rows were not judged


def qc_table(batch: BatchQc) -> QcTable:
    lines = batch.lines
    if not lines:
        return QcTable(batch, None, [], [])
    sources = {
        source: str(n) for n, source in enumerate(dict.fromkeys(filter(None, (q.limits_from for q in lines))), 1)
    }
    failed = frozenset(place for place, line in enumerate(lines) if line.status == "fail")

    def column(title: str, cell: Callable[[QcLine], str], number: bool = False) -> AlignedColumn:
        return AlignedColumn(title, [clipped(cell(line), 44) for line in lines], number, failed)

    columns = [
        column("QC sample", lambda line: line.sample),
        column("Kind", lambda line: line.kind),
        column("Analyte", lambda line: line.analyte),
        column("Result", lambda line: line.result, number=True),
        column("Added", lambda line: line.added, number=True),
        column("Recovery", lambda line: line.recovery, number=True),
        column("Limits", lambda line: line.limits),
        column("RPD", lambda line: line.rpd, number=True),
        column("Limit", lambda line: line.rpd_limit),
        column("From", lambda line: sources.get(line.limits_from, "")),
        column("Status", lambda line: line.badge.word.upper() if line.status == "fail" else line.badge.word),
    ]
    table = aligned(columns, fitted([each.width(_TYPE) for each in columns], _PAGE_WIDTH), _TYPE)
    return QcTable(batch, table, [f"{number} = {source}" for source, number in sources.items()], _reasons(lines))


def _reasons(lines: list[QcLine]) -> list[str]:
    samples: dict[str, dict[str, None]] = defaultdict(dict)
    for line in lines:
        if line.status == "not_judged" and line.reason:
            samples[line.reason][f"{line.analyte} in {line.sample or line.kind}"] = None
    return [f"{listed(list(names), 3)}: {reason}" for reason, names in samples.items()]
