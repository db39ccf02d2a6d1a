"""Files are written under hidden names, and then moved into place in one step."""

import re
import secrets
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

_PAUSES = (0.05, 0.2, 0.5)  # seconds: a virus scanner lets go of a file that soon, and Excel does not
_DRAFT = re.compile(r"\.[0-9a-f]{12}\.part")
_STALE_SECONDS = 24 * 3600  # no run takes so long, so nothing is still writing it


def draft_name(target: Path) -> Path:
    """A hidden name on the same disk as `target`."""
    return target.with_name(f".{secrets.token_hex(6)}.part")


def move(source: Path, target: Path, check: Callable[[], None] = lambda: None) -> None:
    """Rename, replacing `target`. On Windows a scanner holds a new file for a moment, so a refusal is tried again.

    `check` is called before each try, and may raise to stop.
    """
    for pause in _PAUSES:
        check()
        try:
            source.replace(target)
            return
        except PermissionError:
            time.sleep(pause)
    check()
    source.replace(target)


def clear_stale_drafts(folder: Path) -> None:
    """Delete the drafts that a crash or a power cut left in this folder."""
    for path in folder.glob(".*.part"):
        with suppress(OSError):
            if _DRAFT.fullmatch(path.name) and time.time() - path.stat().st_mtime > _STALE_SECONDS:
                path.unlink()
