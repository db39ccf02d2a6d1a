"""Hands a file to the browser to save. None is shown in the page, whose origin it would then share."""

from pathlib import Path

from flask import Response, abort, send_file


def download(path: Path, name: str = "") -> Response:
    if not path.is_file():
        abort(404)
    media_type = "application/pdf" if path.suffix == ".pdf" else "application/octet-stream"
    return send_file(path, media_type, as_attachment=True, download_name=name or path.name)
