"""Printing, and progress for long work."""

import re
import sys
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from rich.console import Console
from rich.padding import Padding
from rich.text import Text

from compliance.base.progress import listening

QUIET_SECONDS = 1.5
# Text from a user's file must not move the cursor or recolour the terminal.
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def say(text: str = "", style: str = "", indent: int = 0) -> None:
    """Print text as it is: nothing in it is read as markup."""
    console = Console(highlight=False)
    line = Text(_CONTROL.sub(" ", text), style=style)
    if console.is_terminal and text:
        console.print(Padding(line, (0, 0, 0, indent), expand=False))
    else:
        print(" " * indent + line.plain)


def complain(text: str) -> None:
    print(_CONTROL.sub(" ", text), file=sys.stderr)


def say_notices(notices: list[str], most: int = 5) -> None:
    for notice in notices[:most]:
        say(f"Note: {notice}", "dim")
    if len(notices) > most:
        say(f"... and {len(notices) - most} more notes.", "dim")


def say_written(paths: Iterable[Path]) -> None:
    for path in paths:
        say(f"Wrote {path}")


@contextmanager
def working() -> Iterator[None]:
    """Show the current step on a terminal once the work has taken a while. Shows nothing when piped."""
    if not (sys.stderr.isatty() and sys.stdout.isatty()):
        yield
        return
    status = Console(stderr=True).status("Starting")
    timer = threading.Timer(QUIET_SECONDS, status.start)
    timer.start()
    try:
        with listening(lambda doing: status.update(Text(_CONTROL.sub(" ", doing)))):
            yield
    finally:
        timer.cancel()
        timer.join()
        status.stop()
