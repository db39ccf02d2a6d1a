"""Typesets several PDFs at once, in a process for each core."""

import gc
import os
import sys
from collections.abc import Iterable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from datetime import date
from functools import partial
from pathlib import Path
from typing import NamedTuple

from compliance.base.child import Child, Stopped, load
from compliance.base.errors import InputError
from compliance.evidence.attachment import Attachment

_BYTES_FOR_A_WORKER = 2**30


class Job(NamedTuple):
    """The arguments of typeset()."""

    html: str
    as_of: date
    attachments: list[Attachment]
    path: Path
    tighter: tuple[str, ...] = ()  # for a PDF of one page: what to try in turn while it runs over


def typeset_all(jobs: Iterable[Job], count: int) -> None:
    """Takes each job only as a worker is about to be free for it, so that few are in memory at once."""
    size = min(count, _most_workers())
    if size < 2 or not sys.executable or getattr(sys, "frozen", False):
        for job in jobs:
            _typeset(job)
        return
    workers: list[Child] = []
    busy: dict[Future[None], Child] = {}
    with ThreadPoolExecutor(size) as waiters:
        try:
            workers.extend(Child() for _ in range(size))
            for worker in workers:
                worker.prepare(partial(load, "compliance.report.formats.pdf.typeset"))
            idle = list(workers)
            for job in jobs:
                for finished in () if idle else wait(busy, return_when=FIRST_COMPLETED).done:
                    finished.result()
                    idle.append(busy.pop(finished))
                worker = idle.pop()
                busy[waiters.submit(_have_typeset, worker, job)] = worker
            for unfinished in busy:
                unfinished.result()
        finally:
            for worker in workers:
                worker.close()


def _most_workers() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _memory() // _BYTES_FOR_A_WORKER)


def _memory() -> int:
    """The computer's, in bytes. One that does not say is taken to have enough for two workers."""
    if sys.platform == "win32":
        import win32api

        return win32api.GlobalMemoryStatusEx()["TotalPhys"]
    with suppress(ValueError, OSError):
        return os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    return 2 * _BYTES_FOR_A_WORKER


def _have_typeset(worker: Child, job: Job) -> None:
    try:
        worker.run(partial(_typeset, job))
    except Stopped:
        raise InputError(
            "A process that was making a PDF stopped, most likely for lack of memory. Close other programs, or "
            "check one method at a time, with --method. Earlier outputs are unchanged."
        ) from None


def _typeset(job: Job) -> None:
    from compliance.report.formats.pdf.typeset import typeset

    for html in (job.html, *job.tighter):
        if typeset(html, job.as_of, job.attachments, job.path) == 1:
            break
    gc.collect()  # also clears away the job's temporary font files, before a worker can be stopped
