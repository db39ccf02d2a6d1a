"""The other commands, run with a lab folder's limits and lab file."""

import tempfile
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from compliance.api.estimate import estimate
from compliance.api.pql import pql
from compliance.api.qualify import qualify
from compliance.api.verify import verify
from compliance.assessment.qualify.fitting import WhichLimits
from compliance.assessment.qualify.u_flags import LevelOrReading
from compliance.base.errors import InputError
from compliance.base.progress import step
from compliance.base.work import Afterwards
from compliance.folder.confirm.given import U_MEANINGS, GivenFiles
from compliance.folder.exports import run_files
from compliance.folder.store import LabFolder
from compliance.intake.tables import LabFile
from compliance.report.screens import tools
from compliance.report.screens.tools import ToolResult
from compliance.rules.loading.library import built_in_ids, command_of, find_layers


def schemes(folder: LabFolder) -> dict[str, str]:
    """Titles, by a built-in scheme's id or the name of a YAML file in the folder."""
    layers = {name: find_layers(name) for name in built_in_ids()}
    titles = {name: own[-1].data["title"] for name, own in layers.items() if command_of(own) == "qualify"}
    for path in [folder.inside(path) for path in sorted(folder.root.glob("*.y*ml"))]:
        try:
            if path != folder.lab and command_of(find_layers(path)) == "qualify":
                titles[path.name] = path.name
        except InputError:  # choosing it shows what is wrong
            titles[path.name] = f"{path.name} (faulty)"
    return titles


def scheme_in(folder: LabFolder, scheme: str) -> str | Path:
    if scheme not in schemes(folder):  # anything else would be read as a path
        raise InputError(f"'{scheme}' is not a built-in scheme, nor one in the lab's folder.")
    return scheme if scheme in built_in_ids() else folder.inside(scheme)


@dataclass(frozen=True)
class ToolRun:
    """Calling it gives the result, or the run itself if the user must first confirm how its files are read."""

    folder: LabFolder
    given: GivenFiles
    out: Path
    work: Callable[["ToolRun"], ToolResult | Afterwards]
    batch: str = ""  # the kept batch that it reviews

    def __call__(self) -> "ToolResult | Afterwards | ToolRun":
        step("Reading the files")
        if not self.given.confirmed and self.given.inspect(self.lab).questions:
            return self
        try:
            return self.work(self)
        except LevelOrReading as doubt:
            return replace(self, given=self.given.asking(doubt.asked, doubt.tables, U_MEANINGS, for_layout=True))
        except WhichLimits as doubt:
            options = [(choice, {"defaults": {doubt.field: choice}}) for choice in doubt.choices]
            return replace(self, given=self.given.asking(doubt.asked, doubt.tables, options, for_layout=False))

    def to_confirm(self) -> "ToolRun":
        """Called in its place, this leads to the Confirm screen even with no question open."""
        return self

    def again(self, given: GivenFiles) -> "ToolRun":
        """Its outputs go to a new folder, so that an earlier result's screen still hands out its own."""
        return replace(self, given=given, out=Path(tempfile.mkdtemp(prefix=".", dir=self.out.parent)))

    @property
    def lab(self) -> LabFile:
        return self.given.lab_file(self.folder)

    @property
    def limits(self) -> Path | None:
        return run_files(self.folder).limits


def qualify_batch(run: ToolRun, *, scheme: str, audit: bool, as_csv: bool) -> ToolResult:
    chosen, files = scheme_in(run.folder, scheme), run.given.paths
    table = run.out / f"{files[0].stem} qualified.{'csv' if as_csv else 'xlsx'}"
    summary = run.out / f"{files[0].stem} summary.pdf"
    found = qualify(files, run.limits, run.lab, scheme=chosen, audit=audit, out=table, report=summary)
    return tools.qualified_result(found)


def estimate_limits(run: ToolRun, *, regression: str, sd_model: str) -> ToolResult:
    found = estimate(run.given.paths, run.limits, run.lab, regression=regression, sd_model=sd_model, out=run.out)
    return tools.estimates_result(found)


def survey_pql(run: ToolRun) -> ToolResult:
    return tools.survey_result(pql(run.given.paths, run.lab, out=run.out))


def verify_pdf(path: Path) -> ToolResult:
    return tools.verified_result(path.name, verify(path))
