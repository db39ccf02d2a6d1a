"""Serves the page to this computer alone."""

import logging
import socket
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from waitress import create_server, wasyncore

from compliance.app.desk import Desk
from compliance.app.factory import create_app
from compliance.app.guards import LOOPBACK, UPLOAD_BYTES, Guards
from compliance.base.errors import InputError
from compliance.folder.kept_report import warm_up
from compliance.folder.store import LabFolder


@dataclass(frozen=True)
class Served:
    address: str  # with the token
    quit: threading.Event


@contextmanager
def serving(folder: Path, port: int = 0, *, ready: bool = False) -> Iterator[Served]:
    """Port 0 is any free one. With `ready`, a process stands by for the next check."""
    root = LabFolder.open(folder).root
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a browser asks for many files at once
    with (
        _listener(port) as listener,
        tempfile.TemporaryDirectory(prefix="compliance-", ignore_cleanup_errors=True) as scratch,
    ):
        guards, desk = Guards(listener.getsockname()[1]), Desk(Path(scratch))
        app = create_app(root, desk, guards)
        connections: dict[int, Any] = {}
        # Waitress refuses a larger upload on reading its stated length, before any of it arrives.
        server = create_server(app, connections, sockets=[listener], max_request_body_size=UPLOAD_BYTES, ident=None)
        thread = threading.Thread(target=server.run, daemon=True)
        thread.start()
        try:
            if ready:
                desk.keep_a_process_ready(warm_up)
            yield Served(guards.address, desk.quit)
        finally:
            desk.clear()
            server.task_dispatcher.shutdown()
            server.trigger.pull_trigger(lambda: wasyncore.close_all(connections))
            thread.join()


def _listener(port: int) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, port))
    except (OSError, OverflowError):
        raise InputError(f"Port {port} is in use, or not allowed. Leave out --port to take any free one.") from None
