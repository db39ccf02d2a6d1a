import errno
from pathlib import Path

import pytest

from compliance import InputError
from compliance.base.output import staged


@pytest.fixture
def folder(tmp_path):
    for name in ("a", "b"):
        (tmp_path / name).write_text("old")
    return tmp_path


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir()}


def write(folder, names, then=None, inputs=()):
    with staged(inputs) as staging:
        for name in names:
            staging.path(folder / name).write_text("new")
        if then:
            raise then


def test_files_are_replaced_together(folder):
    write(folder, "bc")
    assert contents(folder) == {"a": "old", "b": "new", "c": "new"}


def test_an_interrupt_leaves_nothing_behind(folder):
    with pytest.raises(KeyboardInterrupt):
        write(folder, ["a", "new/deeper/c"], KeyboardInterrupt())
    assert contents(folder) == {"a": "old", "b": "old"}


def test_a_full_disk_is_said_plainly(folder):
    with pytest.raises(InputError, match="the disk is full"):
        write(folder, "ab", OSError(errno.ENOSPC, "No space left on device"))
    assert contents(folder) == {"a": "old", "b": "old"}


def test_a_file_held_open_by_a_viewer_leaves_all_the_old_ones(folder, monkeypatch):
    replace = Path.replace

    def as_windows_does(source, target):
        if folder / "b" in (source, target):
            raise PermissionError(errno.EACCES, "in use")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", as_windows_does)
    with pytest.raises(InputError, match="b: it is open in another program"):
        write(folder, "ab")
    assert contents(folder) == {"a": "old", "b": "old"}


def test_an_input_is_never_overwritten(folder):
    with pytest.raises(InputError, match="one of the inputs"):
        write(folder, "ab", inputs=[folder / "." / "b"])
    assert contents(folder) == {"a": "old", "b": "old"}
