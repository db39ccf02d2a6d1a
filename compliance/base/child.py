"""Runs our functions in a process of their own, one call after another.

Not multiprocessing: its children import the caller's main script again, and so rerun one that has no __main__ guard.
"""

import gc
import os
import pickle
import signal
import subprocess
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Any, TypeVar

from compliance.base.errors import InputError

T = TypeVar("T")


class Stopped(Exception):
    """The process ended with no answer: it was stopped, or ran out of memory."""


class Fault(Exception):
    """An error in the child that no input explains. The text gives its kind and message."""


class Child:
    """Calls and their results must pickle."""

    def __init__(self) -> None:
        # The child imports nothing from the current folder, which may hold a stranger's files.
        search = [entry for entry in sys.path if Path(entry).resolve() != Path.cwd().resolve()]
        if (home := str(Path(__file__).parents[2])) not in search:
            search.insert(0, home)
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", f"import {__name__} as child; child._serve()"],
            env=os.environ | {"PYTHONPATH": os.pathsep.join(search)},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),  # or Windows may open a console for it
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=None if sys.__stderr__ and os.environ.get("COMPLIANCE_DEBUG") else subprocess.DEVNULL,
        )
        self._unanswered = 0

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def prepare(self, call: Callable[[], object]) -> None:
        """Start a call, such as slow imports, without waiting. Whatever comes of it is ignored."""
        with suppress(OSError):
            self._send(call)

    def run(self, call: Callable[[], T], on_news: Callable[[Any], None] = lambda news: None) -> T:
        """Raises the call's own InputError, OSError or MemoryError; a Fault for any other; or Stopped."""
        assert self._process.stdout
        try:
            self._send(call)
            while self._unanswered:
                kind, said = pickle.load(self._process.stdout)
                if kind == "news":
                    on_news(said)
                else:
                    self._unanswered -= 1
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            raise Stopped from None
        if kind == "error":
            raise said
        return said

    def _send(self, call: Callable[[], object]) -> None:
        assert self._process.stdin
        self._process.stdin.write(pickle.dumps(call))
        self._process.stdin.flush()
        self._unanswered += 1

    def kill(self) -> None:
        """For another thread than the one in `run`, which then raises Stopped."""
        self._process.kill()

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        for pipe in filter(None, (self._process.stdin, self._process.stdout)):
            with suppress(OSError):
                pipe.close()


def load(*modules: str) -> None:
    """A call that only imports."""
    for module in modules:
        import_module(module)


def tell(news: object) -> None:
    """From within a call, to the parent's `on_news`."""
    _say("news", news)


def _say(kind: str, what: object) -> None:
    assert sys.__stdout__
    sys.__stdout__.buffer.write(pickle.dumps((kind, what)))
    sys.__stdout__.buffer.flush()


def _serve() -> None:
    sys.stdout = sys.stderr  # a stray print would garble the answers
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background process starts with it ignored
    gc.set_threshold(200_000)  # findings live to the end, so frequent collections would find nothing
    with suppress(EOFError, KeyboardInterrupt, BrokenPipeError):  # the parent is gone, or cancelled the call
        while sys.stdin.buffer.peek(1):  # type: ignore[union-attr]
            _say(*_answer())


def _answer() -> tuple[str, object]:
    try:
        return "result", pickle.load(sys.stdin.buffer)()
    except (InputError, OSError, MemoryError) as error:
        return "error", error
    except Exception as error:
        traceback.print_exc()
        return "error", Fault(f"{type(error).__name__}: {error}")
