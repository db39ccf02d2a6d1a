import errno
import os
import sys
import time
from contextlib import closing
from functools import partial
from types import SimpleNamespace

import pytest

from compliance.base.child import Child, Stopped
from compliance.base.errors import InputError
from compliance.base.output import staged
from compliance.base.progress import step
from compliance.base.work import Afterwards, Work
from compliance.report.formats.pdf import workers


def refuse():
    raise InputError("a.csv, row 2: bad.", "a.csv, row 3: worse.")


def write_for_ever(target):
    with staged() as staging:
        staging.path(target).write_text("half")
        step("Writing")
        while True:
            time.sleep(0.02)


def test_a_result_comes_back_from_another_process(tmp_path):
    work = Work(os.getpid, tmp_path)
    assert work.wait() == "done"
    assert work.result not in (None, os.getpid())
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (refuse, "a.csv, row 2: bad. a.csv, row 3: worse."),
        (partial(int, "x"), "a fault of its own (ValueError"),
        (partial(os._exit, 9), "lack of memory"),
    ],
)
def test_a_failure_is_put_in_words(tmp_path, call, words):
    work = Work(call, tmp_path)
    assert work.wait() == "failed"
    assert words in " ".join(work.problems)


def test_cancelling_leaves_the_earlier_file_and_nothing_else(tmp_path):
    (target := tmp_path / "report.txt").write_text("earlier")
    work = Work(partial(write_for_ever, target), tmp_path)
    while work.doing != "Writing":
        assert work.wait(0.02) == "running"
    work.cancel()
    assert work.state == "cancelled"
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("report.txt", "earlier")]


def fill_the_disk():
    raise OSError(errno.ENOSPC, "No space left on device")


def show_then_wait():
    return Afterwards(partial(time.sleep, 600))


def test_a_full_disk_is_no_fault_of_the_product(tmp_path):
    work = Work(fill_the_disk, tmp_path)
    assert work.wait() == "failed"
    assert work.problems[0].startswith("The disk is full") and "fault" not in work.problems[0]


def test_work_can_be_shown_while_the_rest_goes_on(tmp_path):
    work = Work(show_then_wait, tmp_path)
    while not work.can_be_shown:
        assert work.wait(0.02) == "running"
    assert work.state == "running"
    work.cancel()


def test_one_process_answers_call_after_call_whatever_came_of_its_preparation():
    with closing(Child()) as child:
        child.prepare(refuse)
        first = child.run(os.getpid)
        with pytest.raises(InputError, match="row 2"):
            child.run(refuse)
        assert child.run(os.getpid) == first != os.getpid()
    with pytest.raises(Stopped):
        child.run(os.getpid)


@pytest.mark.parametrize(("gigabytes", "most"), [(3, 3), (64, 16)])
def test_packet_workers_are_capped_by_memory_on_windows(monkeypatch, gigabytes, most):
    windows = SimpleNamespace(GlobalMemoryStatusEx=lambda: {"TotalPhys": gigabytes * 2**30})
    monkeypatch.setitem(sys.modules, "win32api", windows)
    monkeypatch.setattr(workers, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(workers, "os", SimpleNamespace(cpu_count=lambda: 16))
    assert workers._most_workers() == most
