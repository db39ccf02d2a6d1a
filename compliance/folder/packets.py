"""Makes a kept report's packets from the evidence in its own PDF, whatever has become of the lab's files since."""

import hashlib
from contextlib import ExitStack
from dataclasses import replace
from datetime import date

from compliance.assessment.check.model import Assessment
from compliance.base.errors import InputError
from compliance.base.output import staged
from compliance.base.progress import step
from compliance.folder.kept_report import KeptReport, make_report, report_of
from compliance.folder.lab_file import lab_of
from compliance.folder.origins import Origins, restore
from compliance.folder.set_aside import set_aside
from compliance.folder.store import LabFolder
from compliance.intake.tables import Source
from compliance.report.formats.pdf.render import pdf_warnings


def make_packets(folder: LabFolder, day: date) -> None:
    """A day that has no report is checked first. Packets of the same names go to previous/."""
    from compliance.report.check.packets.writing import write_packets
    from compliance.report.formats.environment import Templates

    pdf_warnings([], only_output=True)
    if report_of(folder, day) is None:
        make_report(folder, day)
    report = report_of(folder, day)
    assert report
    step("Reading the report's evidence")
    assessment, today = _as_it_was(report), lab_of(folder)
    # The logo, paper and templates are not evidence. The name is.
    assessment.intake.lab_file = replace(
        assessment.intake.lab_file, lab=assessment.intake.lab.model_copy(update={"paper": today.lab.paper})
    )
    look = replace(today, lab=today.lab.model_copy(update={"name": assessment.intake.lab.name}))
    with ExitStack() as undo, staged() as staging:
        write_packets(assessment, Templates(look, day), folder.inside(report.path, "packets"), staging)
        undo.enter_context(set_aside(folder, report.path, [path for path in staging.targets if path.exists()]))
    report.add_downloads(staging.targets)


def _as_it_was(report: KeptReport) -> Assessment:
    from compliance.evidence.layout import MANIFEST
    from compliance.evidence.pdf_contents import read_pdf
    from compliance.evidence.rechecking import reassess
    from compliance.evidence.stored import StoredEvidence, read_manifest

    def refusal(why: str) -> InputError:
        return InputError(
            f"The packets are made from reports/{report.path.name}/report.pdf, which {why}. Run the check again as "
            "of that day, and make them from the new report. This one will be kept, in the folder named previous."
        )

    pdf = report.folder.inside(report.path, "report.pdf")
    if not pdf.is_file():
        raise refusal("is not there")
    try:
        files = dict(read_pdf(pdf, MANIFEST).attachments)
    except InputError:
        raise refusal("could not be read") from None
    manifest = read_manifest(files)
    if manifest is None or (manifest.command, manifest.as_of, manifest.method) != ("check", report.making.as_of, None):
        raise refusal("no longer holds that report's evidence")
    if any(hashlib.sha256(files.get(name, b"")).hexdigest() != digest for name, digest in manifest.files.items()):
        raise refusal("has had its attachments changed")
    assessment, differences = reassess(StoredEvidence(manifest, files))
    if differences:
        raise refusal(f"was made by lab-compliance {manifest.product_version[:40]} and now works out differently")
    sources = [Source(name, digest, 0, {}) for name, digest in manifest.inputs.items()]
    notices = [notice.text for notice in report.overview.notices]
    restore(assessment, report.origins() or Origins(sources, [], [], [], notices))
    return assessment
