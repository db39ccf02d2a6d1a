"""Files that are sent to a tool or for a batch. They are none of the lab's exports, so they wait outside its folder."""

import shutil
import tempfile
from pathlib import Path

from flask import request

from compliance.api.example_lab import EXAMPLE
from compliance.app.desk import desk
from compliance.app.labs import in_example
from compliance.base.errors import InputError
from compliance.base.file_names import free_name, safe_name


def own_folder() -> Path:
    return Path(tempfile.mkdtemp(dir=desk().scratch))


def uploads(own: Path, example: str = "") -> list[Path]:
    """In the example lab, sending no file chooses the example's own."""
    files: list[Path] = []
    for upload in filter(None, request.files.getlist("file")):
        files.append(own / free_name(safe_name(upload.filename or ""), [file.name for file in files]))
        upload.save(files[-1])
    if not files and not (example and in_example()):
        raise InputError("No file was chosen.")
    return files or [Path(shutil.copy(EXAMPLE / example, own))]
