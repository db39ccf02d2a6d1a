"""Sets a PDF beside what follows from the evidence inside it."""

import hashlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from compliance.base.errors import InputError
from compliance.base.resources import RULESETS
from compliance.base.version import __version__
from compliance.base.wording import listed
from compliance.evidence.first_format import RULESET_DIGESTS
from compliance.evidence.layout import MANIFEST, RESULTS, Manifest
from compliance.evidence.pages.inspecting import inspect_pages
from compliance.evidence.pdf_contents import read_pdf
from compliance.evidence.stored import StoredEvidence, damaged, read_manifest
from compliance.evidence.verification import RecomputedVerdict, Verification
from compliance.rules.rulesets.finding import Verdict
from compliance.rules.rulesets.labels import tally, verdict_words

_NO_EVIDENCE = (
    "It carries no evidence to recompute. Printing to a new PDF drops that, and release 1.0.0 put it only in "
    "report.pdf and the packets. Ask for the file as lab-compliance wrote it."
)


@dataclass
class Recomputed:
    rows: int
    studies: int
    differences: list[str]
    verdicts: list[Verdict] = field(default_factory=list)
    account: str = ""
    notices: list[str] = field(default_factory=list)


@contextmanager
def comparing_results() -> Iterator[None]:
    """The recorded results may be of any shape."""
    try:
        yield
    except (LookupError, TypeError, AttributeError, ArithmeticError):
        raise damaged(RESULTS) from None


def verify_pdf(path: Path, recompute: Callable[[StoredEvidence], Recomputed]) -> Verification:
    contents = read_pdf(path, MANIFEST)
    files = dict(contents.attachments)
    manifest = read_manifest(files)
    if manifest is None:
        raise InputError(_NO_EVIDENCE)
    stored, altered = StoredEvidence(manifest, files), list(_altered_files(manifest, contents.attachments))
    try:
        again, own_templates = recompute(stored), stored.own_templates
    except InputError as error:
        if not altered:
            raise
        again = Recomputed(0, 0, [f"Nothing could be recomputed: {problem}" for problem in error.problems])
        own_templates = False
    verdicts = [
        RecomputedVerdict(each.ruleset.id, each.ruleset.title, each.status, verdict_words(each), tally(each))
        for each in again.verdicts
    ]
    pages = inspect_pages(path, contents.pages, manifest, verdicts, own_templates=own_templates)
    styled = ["Its pages were printed from the lab's own templates, which can show anything."] if own_templates else []
    return Verification(
        as_of=manifest.as_of,
        method=manifest.method,
        written_by=manifest.product_version,
        inputs=manifest.inputs,
        rows=again.rows,
        studies=again.studies,
        pages=sum(page.written_as is not None for page in contents.pages),
        differences=[*altered, *pages.differences, *again.differences],
        notices=[*_notices(manifest, files), *styled, *again.notices],
        command=manifest.command,
        verdicts=verdicts,
        account=again.account,
        notes=pages.notes,
        fonts_checked=bool(manifest.pages),
        verdicts_read_back=pages.verdicts_read_back,
    )


def _altered_files(manifest: Manifest, attachments: list[tuple[str, bytes]]) -> Iterator[str]:
    digests: dict[str, set[str]] = {}
    for name, content in attachments:
        digests.setdefault(name, set()).add(hashlib.sha256(content).hexdigest())
    if len(digests[MANIFEST]) > 1:
        yield f"There is more than one {MANIFEST}."
    for name, digest in manifest.files.items():
        if name not in digests:
            yield f"The embedded {name} has been taken out."
        elif digests[name] != {digest}:
            yield f"The embedded {name} has been changed since the report was written."


def _notices(manifest: Manifest, files: dict[str, bytes]) -> Iterator[str]:
    if not manifest.by_this_release:
        yield (
            f"The report was written by lab-compliance {manifest.product_version[:40]}, and this is {__version__}. "
            "Wording was not compared, and a difference may come from a correction between the two."
        )
    ours = {hashlib.sha256(path.read_text("utf-8").encode()).hexdigest() for path in RULESETS.rglob("*.yaml")}
    ours |= RULESET_DIGESTS if manifest.format_version == 1 else set()
    documents = {name: file for stored in manifest.rulesets for name, file in stored.documents.items()}
    if own := [name for name, file in documents.items() if manifest.files.get(file) not in ours]:
        yield f"It was judged by rules that are not the product's own. Read them in its attachments: {listed(own, 5)}."
    if others := sorted(files.keys() - manifest.files.keys() - {MANIFEST}):
        yield f"These attachments are no part of the evidence, and were not checked: {listed(others, most=5)}."
