"""Recomputes a report from the evidence inside it.

Anyone may have made the PDF, so the work is done in a process of its own, which is stopped if it takes too long.
"""

import os
import threading
import time
from contextlib import closing
from functools import partial
from pathlib import Path

from compliance.base import ceilings
from compliance.base.child import Child, Fault, Stopped, load
from compliance.base.errors import InputError
from compliance.base.progress import step
from compliance.evidence.verification import Verification

# Where the process starts in a second, a real report takes about 2 more, and 1 for each megabyte. A slow or busy
# computer shows in a slow start, which no PDF can sway, and is given so many times as long.
_QUICK_START = 1.0
_SECONDS = 45.0
_SECONDS_PER_MB = 10.0
_MOST_SECONDS = 900.0
_CLOCK_SECONDS = 0.1  # a timer can fire this much sooner than the clock says


def verify(path: str | os.PathLike[str]) -> Verification:
    """Recompute any PDF of ours from its attachments alone. Raises InputError if that cannot be tried."""
    path = Path(path)
    if not path.is_file():
        raise InputError(f"{path}: there is no such file. Check the name and the folder.")
    size = path.stat().st_size
    if size > ceilings.PDF_BYTES:
        raise InputError(f"{path.name}: It is over {ceilings.PDF_BYTES // ceilings.MB} MB, larger than any report.")
    step(f"Recomputing {path.name}")
    try:
        return _in_a_process(path, min(_SECONDS + _SECONDS_PER_MB * size / ceilings.MB, _MOST_SECONDS))
    except InputError as error:
        raise InputError(*(f"{path.name}: {problem}" for problem in error.problems)) from None
    except (Stopped, Fault, OSError, MemoryError) as error:
        why = str(error)[:200] or "the work was stopped"
        raise InputError(f"{path.name}: It could not be recomputed ({why}). Ask for a fresh copy.") from None


def _in_a_process(path: Path, seconds: float) -> Verification:
    began = time.monotonic()
    with closing(Child()) as child:
        child.run(partial(load, "compliance.api.recompute"))
        allowed = seconds * max(1.0, (time.monotonic() - began) / _QUICK_START)
        deadline, limit = time.monotonic() + allowed, threading.Timer(allowed, child.kill)
        limit.start()
        try:
            return child.run(partial(_recomputed, path))
        except Stopped:
            if time.monotonic() < deadline - _CLOCK_SECONDS:
                raise
            raise InputError(
                "It takes far longer to recompute than a real report, so was given up. That says nothing of "
                "whether it is consistent. If this computer became very busy, or slept, try again."
            ) from None
        finally:
            limit.cancel()


def _recomputed(path: Path) -> Verification:
    from compliance.api.recompute import recompute
    from compliance.evidence.verifying import verify_pdf

    return verify_pdf(path, recompute)
