"""The example lab, as a lab's folder."""

import shutil
from pathlib import Path

from compliance.api import example_lab
from compliance.folder.store import WRITING, LabFolder


def fill_example(path: Path) -> None:
    """Does nothing to a folder that is already there."""
    with WRITING:
        if path.exists():
            return
        folder = LabFolder.open(path)
        example_lab.write_results(folder.exports / "results.csv")
        for target in (folder.lab, folder.limits):
            shutil.copyfile(example_lab.EXAMPLE / target.name, target)
