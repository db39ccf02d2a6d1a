"""Long work in a process of its own, so that it can be followed and cancelled."""

import _thread
import errno
import secrets
import signal
import sys
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Literal

from compliance.base.advice import for_the_page
from compliance.base.child import Child, Fault, Stopped, tell
from compliance.base.errors import InputError
from compliance.base.progress import listening

State = Literal["running", "done", "failed", "cancelled"]

_GRACE_SECONDS = 15  # to clear away half-written files, before it is killed
_NO_MEMORY = "The work stopped, most likely for lack of memory. Close other programs, and try again."
_NO_SPACE = (
    "The disk is full: either the one with the lab's folder, or the one with this computer's temporary files. "
    "Free some space, and try again."
)


@dataclass(frozen=True)
class Afterwards:
    """What a call returns when it has done enough to be shown. The work goes on with `rest`."""

    rest: Callable[[], Any]


class Work:
    """Starts `call`, which must pickle, as must its result. `scratch` is a folder that only this user can write to.

    `child` is a process that was started earlier, and so has its slow imports behind it.
    """

    def __init__(self, call: Callable[[], Any], scratch: Path, child: Child | None = None) -> None:
        self.state: State = "running"
        self.doing = "Starting"
        self.can_be_shown = False  # it has got as far as its Afterwards
        self.result: Any = None
        self.problems: list[str] = []
        # Deleting this file cancels. Windows has no gentle signal, and a thread waiting on a pipe stalls imports there.
        self._permit = scratch / f"{secrets.token_hex(8)}.running"
        self._permit.touch()
        self._child = child or Child()
        self._follower = threading.Thread(target=self._follow, args=[call], daemon=True)
        self._follower.start()

    def wait(self, seconds: float | None = None) -> State:
        self._follower.join(seconds)
        return self.state

    def cancel(self) -> None:
        """Returns once the process has gone."""
        self._permit.unlink(missing_ok=True)
        if self.wait(_GRACE_SECONDS) == "running":
            self._child.kill()
            self.wait()

    def _follow(self, call: Callable[[], Any]) -> None:
        state: State = "done"
        try:
            self.result = self._child.run(partial(_while_permitted, self._permit, call), self._hear)
        except Exception as error:
            state = "failed" if self._permit.exists() else "cancelled"
            self.problems = _in_words(error) if state == "failed" else []
        self._child.close()
        self._permit.unlink(missing_ok=True)
        self.state = state

    def _hear(self, news: tuple[str, bool]) -> None:
        self.doing, self.can_be_shown = news


def _in_words(error: Exception) -> list[str]:
    if isinstance(error, InputError):
        return str(InputError(*map(for_the_page, error.problems))).splitlines()
    return [_NO_MEMORY if isinstance(error, Stopped | MemoryError) else own_fault(error)]


def own_fault(error: Exception) -> str:
    """Words for an error that is not about the input. A full disk is no fault of the product."""
    if isinstance(error, OSError) and error.errno in (errno.ENOSPC, getattr(errno, "EDQUOT", errno.ENOSPC)):
        return _NO_SPACE
    what = str(error) if isinstance(error, Fault) else f"{type(error).__name__}: {error}"
    return f"lab-compliance met a fault of its own ({what}). Please report it."


def _while_permitted(permit: Path, call: Callable[[], Any]) -> Any:
    threading.Thread(target=_interrupt_without, args=[permit], daemon=True).start()
    with listening(lambda doing: tell((doing, False))):
        result = call()
    if not isinstance(result, Afterwards):
        return result
    tell(("Finishing", True))
    with listening(lambda doing: tell((doing, True))):
        return result.rest()


def _interrupt_without(permit: Path) -> None:
    while permit.exists():
        time.sleep(0.1)
    if sys.platform == "win32":
        _thread.interrupt_main()
    else:  # a real signal also ends a wait for another process
        signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)
