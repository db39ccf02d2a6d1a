"""A qualified batch as a reviewer reads it. The terminal, the PDF, the workbook and the page all draw from this.

The page stores it as JSON, so a field that is added needs a default.
"""

from dataclasses import dataclass, field

from compliance.report.screens.parts import Badge

REVIEW_BADGES = {
    "hold": Badge("fail", "Held"),
    "incomplete": Badge("undecided", "Incomplete"),
    "unassigned": Badge("undecided", "Not assigned"),
    "qualified": Badge("advice", "Qualified"),
    "release": Badge("pass", "Release"),
    "superseded": Badge("not_applicable", "Not reported"),
}


@dataclass(frozen=True)
class FaultLine:
    """One QC result that failed, or one gap."""

    key: str  # the same in every review of the same rows
    sentence: str
    samples: list[str]  # those that it affects
    releasable: bool = False


@dataclass(frozen=True)
class Fault:
    """Failures of one kind in one batch, which one action mends."""

    title: str
    review: str  # hold, incomplete, or qualified once nothing is left open
    codes: str
    method: str
    batch: str
    actions: list[str]
    results: int
    lines: list[FaultLine]

    @property
    def badge(self) -> Badge:
        return REVIEW_BADGES[self.review]

    @property
    def where(self) -> str:
        return ", ".join(filter(None, (self.method, self.batch and f"batch {self.batch}")))


@dataclass(frozen=True)
class ResultLine:
    method: str
    analyte: str
    value: str  # as it is to be reported, with its units
    codes: str
    review: str
    reason: str


@dataclass(frozen=True)
class SampleLines:
    name: str
    client: str
    review: str  # the worst of its reported results'; empty if the scheme only assigns codes
    results: int
    flagged: list[ResultLine]


@dataclass(frozen=True)
class QcLine:
    sample: str
    kind: str
    analyte: str
    result: str
    added: str
    recovery: str
    limits: str
    rpd: str
    rpd_limit: str
    limits_from: str
    status: str  # pass, fail or not_judged
    reason: str

    @property
    def badge(self) -> Badge:
        return {"pass": Badge("pass", "Met"), "fail": Badge("fail", "Failed")}.get(
            self.status, Badge("undecided", "Not judged")
        )


@dataclass(frozen=True)
class BatchQc:
    title: str
    tally: str
    lines: list[QcLine]
    unlisted: int = 0  # rows for which there was no room


@dataclass(frozen=True)
class ReleaseLine:
    what: str
    by: str
    day: str
    reason: str
    results: int


@dataclass(frozen=True)
class BatchView:
    scheme: str
    badge: Badge
    tally: str
    account: str
    reviewed: bool  # the scheme judges the QC, and does not only assign codes
    questions: list[str] = field(default_factory=list)  # about the file; a review is not final while one is open
    holds: list[Fault] = field(default_factory=list)
    qualified: list[Fault] = field(default_factory=list)
    releases: list[ReleaseLine] = field(default_factory=list)
    reruns: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    samples: list[SampleLines] = field(default_factory=list)
    qc: list[BatchQc] = field(default_factory=list)
    unlisted: list[str] = field(default_factory=list)  # what there was no room for, in words
