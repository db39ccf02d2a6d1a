"""Which lab a request is about. The example lab has the same screens under /example, on a folder of its own."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import request

from compliance.base.errors import InputError
from compliance.folder.store import LabFolder

EXAMPLE = "/example"
_FOLDER = "compliance.folder"


@dataclass(frozen=True)
class Labs:
    """The address says which lab, so a form left open in one tab can never be saved into the other lab."""

    screens: WSGIApplication
    own: Path
    example: Path

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        environ[_FOLDER] = self.own
        if environ["PATH_INFO"].startswith(f"{EXAMPLE}/"):
            path = environ["PATH_INFO"].removeprefix(EXAMPLE)
            environ |= {_FOLDER: self.example, "SCRIPT_NAME": EXAMPLE, "PATH_INFO": path}
        return self.screens(environ, start_response)


def lab_path() -> Path:
    return request.environ[_FOLDER]


def lab_folder() -> LabFolder:
    """The lab's own folder was made when the page started. To make it again would hide that it has gone."""
    if not in_example() and not lab_path().is_dir():
        raise InputError(
            f"The lab's folder is no longer at {lab_path()}. It was moved, renamed or deleted while this page was "
            "open, or its drive is not connected. Put it back and reload, or choose Quit and open it in its new place."
        )
    return LabFolder.open(lab_path())


def in_example() -> bool:
    return request.script_root == EXAMPLE
