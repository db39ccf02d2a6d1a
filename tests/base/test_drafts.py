import os
import time
from pathlib import Path

import pytest

from compliance.base import drafts
from compliance.base.errors import InputError
from compliance.base.output import staged


def held(monkeypatch, tries):
    """Each rename is refused so many times first, as while a scanner reads the file."""
    refusals, rename = {}, Path.replace

    def replace(source, target):
        refusals[source] = refusals.get(source, 0) + 1
        if refusals[source] <= tries:
            raise PermissionError(13, "in use")
        return rename(source, target)

    monkeypatch.setattr(Path, "replace", replace)
    monkeypatch.setattr(drafts, "_PAUSES", (0, 0, 0))


def write(path, text):
    with staged() as staging:
        staging.path(path).write_text(text)


def test_a_file_that_is_held_for_a_moment_is_still_replaced(tmp_path, monkeypatch):
    write(report := tmp_path / "report.txt", "old")
    held(monkeypatch, 2)
    write(report, "new")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("report.txt", "new")]


def test_a_file_that_stays_held_is_left_as_it_was(tmp_path, monkeypatch):
    write(report := tmp_path / "report.txt", "old")
    held(monkeypatch, 99)
    with pytest.raises(InputError, match="open in another program"):
        write(report, "new")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("report.txt", "old")]


def test_only_our_own_old_drafts_are_cleared(tmp_path):
    ages = {".0123456789ab.part": 2, ".ba9876543210.part": 0, ".my download.part": 2}
    for name, days in ages.items():
        (tmp_path / name).touch()
        os.utime(tmp_path / name, (then := time.time() - days * 86400, then))
    write(tmp_path / "report.txt", "new")
    assert {path.name for path in tmp_path.iterdir()} == {".ba9876543210.part", ".my download.part", "report.txt"}
