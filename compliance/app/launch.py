"""Starts the page from a terminal or a shortcut, and stays until it is asked to quit."""

import hashlib
import os
import sys
import time
import webbrowser
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from html import escape
from pathlib import Path

import platformdirs
from filelock import FileLock, Timeout

from compliance.base.errors import InputError
from compliance.base.work import own_fault

_NAME = "lab-compliance"
_SECONDS_TO_START = 60


def default_folder() -> Path:
    return platformdirs.user_documents_path() / _NAME


def launch(folder: Path, port: int = 0, *, browser: bool = True) -> None:
    with _heard_without_a_terminal():
        if port or not browser:
            _serve(folder, port, browser=browser, note=None)
        else:
            _serve_or_reopen(folder)


def _serve_or_reopen(folder: Path) -> None:
    """A second double-click opens the page that is running. Its address is noted outside the lab's shared folder."""
    note = _private_folder() / hashlib.sha256(os.fsencode(os.path.normcase(folder))).hexdigest()[:16]
    lock = FileLock(note.with_suffix(".lock"))
    for turn in range(_SECONDS_TO_START * 4):
        try:
            lock.acquire(blocking=False)
        except Timeout:
            # Not on the first turn: the other may be about to clear away a note that a crash left.
            if turn and note.exists() and (address := note.read_text(encoding="ascii")):
                _announce("lab-compliance is already running for this folder, at:", address, browser=True)
                return
            time.sleep(0.25)
            continue
        try:
            note.unlink(missing_ok=True)
            return _serve(folder, 0, browser=True, note=note)
        finally:
            note.unlink(missing_ok=True)
            lock.release()
    raise InputError("lab-compliance is already starting for this folder, but does not answer. Restart the computer.")


def _serve(folder: Path, port: int, *, browser: bool, note: Path | None) -> None:
    from compliance.app.server import serving  # slow to import, and a second start does without it

    with suppress(KeyboardInterrupt), serving(folder, port, ready=True) as served:
        if note:
            note.touch(0o600)
            note.write_text(served.address, encoding="ascii")
        _announce(
            f"Your lab's folder is {folder}. To stop, choose Quit or press Ctrl+C. Open:", served.address, browser
        )
        while not served.quit.wait(0.5):  # on Windows, Ctrl+C cannot end a wait that has no limit
            pass


def _announce(words: str, address: str, browser: bool) -> None:
    print(words, address, sep="\n", flush=True)
    if browser:
        webbrowser.open(address)


def _private_folder() -> Path:
    folder = platformdirs.user_state_path(_NAME, appauthor=False)
    folder.mkdir(0o700, parents=True, exist_ok=True)
    return folder


@contextmanager
def _heard_without_a_terminal() -> Iterator[None]:
    """A shortcut's Python has nowhere to print, so a failure to start is shown in the browser."""
    if sys.stderr is not None:
        yield
        return
    sys.stdout = sys.stderr = Path(os.devnull).open("w", encoding="utf-8")  # noqa: SIM115
    try:
        yield
    except Exception as error:
        words = str(error) if isinstance(error, InputError) else own_fault(error)
        page = _private_folder() / "not-started.html"
        heading = "lab-compliance could not start"
        text = f'<!DOCTYPE html><meta charset="utf-8"><title>{heading}</title><h1>{heading}</h1><p>{escape(words)}</p>'
        page.write_text(text, encoding="utf-8", errors="replace")
        webbrowser.open(page.as_uri())
        raise
