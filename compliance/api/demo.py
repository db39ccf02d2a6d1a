"""Checks and qualifies the bundled example lab."""

from pathlib import Path

from compliance.api import example_lab
from compliance.api.check import check
from compliance.api.qualify import qualify
from compliance.assessment.check.model import Assessment
from compliance.assessment.qualify.model import Qualified
from compliance.base.errors import InputError
from compliance.base.output import staged


def demo(out: Path) -> tuple[Assessment, Qualified]:
    """The example's input files are left in `out/example-lab`, to look at and to try other commands on."""
    inputs = out / "example-lab"
    _refuse_to_replace_real_reports(out, inputs)
    with staged() as staging:
        example_lab.write_results(staging.path(inputs / "results.csv"))
        for source in sorted(example_lab.EXAMPLE.iterdir()):
            staging.path(inputs / source.name).write_bytes(source.read_bytes())
    limits, lab = inputs / "limits.csv", inputs / "lab.yaml"
    assessment = check(inputs / "results.csv", limits, lab, as_of=example_lab.AS_OF, out=out, packets=True)
    batch = qualify(
        inputs / "batch.csv",
        limits,
        lab,
        out=out / "qualified.csv",
        report=out / "batch-summary.pdf",
        narrative=out / "narratives",
    )
    return assessment, batch


def _refuse_to_replace_real_reports(out: Path, inputs: Path) -> None:
    if not inputs.is_dir() and any((out / name).exists() for name in ("report.pdf", "assessment.json")):
        raise InputError(f"{out} holds a report that the demo would replace. Choose another --out.")
