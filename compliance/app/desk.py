"""What one start of the page holds in memory: its long work, and whether it was asked to quit."""

import secrets
import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from flask import abort, current_app

from compliance.base.child import Child
from compliance.base.work import Work


@dataclass(frozen=True)
class Job:
    key: str
    kind: str  # the command that it runs
    title: str
    lab: Path
    call: Callable[[], Any]
    work: Work
    day: str = ""  # of the report that it makes or adds to


@dataclass
class Desk:
    scratch: Path  # a private folder for what is not the lab's, such as the example
    quit: threading.Event = field(default_factory=threading.Event)
    _jobs: dict[str, Job] = field(default_factory=dict)
    _starting: threading.RLock = field(default_factory=threading.RLock)
    _warm_up: Callable[[], object] | None = None
    _spare: Child | None = None

    def keep_a_process_ready(self, warm_up: Callable[[], object]) -> None:
        """Starting Python and its libraries takes longer than checking a small lab, so it is done ahead."""
        with self._starting:
            self._warm_up, self._spare = warm_up, Child()
            self._spare.prepare(warm_up)

    def renew_scratch(self) -> None:
        """Windows clears old temporary folders, even under a page that is still running."""
        self.scratch.mkdir(0o700, parents=True, exist_ok=True)

    def start(self, kind: str, title: str, lab: Path, call: Callable[[], Any], day: str = "") -> Job:
        """It takes the place of the lab's running job of that kind and day, whose inputs may be out of date."""
        with self._starting:
            for earlier in self._running(lab):
                if (earlier.kind, earlier.day) == (kind, day):
                    earlier.work.cancel()
            job = Job(secrets.token_hex(8), kind, title, lab, call, Work(call, self.scratch, self._take_spare()), day)
            self._jobs[job.key] = job
        return job

    def _take_spare(self) -> Child | None:
        spare = self._spare
        if spare is None or self._warm_up is None:
            return None
        self.keep_a_process_ready(self._warm_up)
        if spare.alive:
            return spare
        spare.close()
        return None

    def _running(self, lab: Path) -> list[Job]:
        return [job for job in list(self._jobs.values()) if (job.lab, job.work.state) == (lab, "running")]

    def running(self, kind: str, lab: Path) -> Job | None:
        """One that has nothing to show yet."""
        return next((job for job in self._running(lab) if job.kind == kind and not job.work.can_be_shown), None)

    def finishing(self, kind: str, lab: Path) -> Job | None:
        """One that can be shown, and is still making its downloads."""
        return next((job for job in self._running(lab) if job.kind == kind and job.work.can_be_shown), None)

    def last_for(self, lab: Path, day: str) -> Job | None:
        return next((job for job in reversed(list(self._jobs.values())) if (job.lab, job.day) == (lab, day)), None)

    def cancel_for(self, lab: Path, day: str) -> None:
        for job in self._running(lab):
            if job.day == day:
                job.work.cancel()

    def job(self, key: str) -> Job:
        return self._jobs.get(key) or abort(404)

    def clear(self) -> None:
        with self._starting:
            for job in self._jobs.values():
                job.work.cancel()
            if self._spare:
                self._spare.close()
            self._warm_up = self._spare = None


def desk() -> Desk:
    return current_app.extensions["desk"]
