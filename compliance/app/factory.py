"""Puts the page together."""

import pkgutil
from importlib import import_module
from pathlib import Path

import jinja2
from flask import Flask, current_app, jsonify, render_template, request
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException, NotFound, RequestEntityTooLarge

from compliance.app import screens
from compliance.app.assets import assets
from compliance.app.desk import Desk
from compliance.app.guards import UPLOAD_BYTES, Guards
from compliance.app.labs import EXAMPLE, Labs, in_example, lab_path
from compliance.base.advice import for_the_page
from compliance.base.ceilings import MB
from compliance.base.errors import InputError
from compliance.base.resources import TEMPLATES
from compliance.base.version import __version__
from compliance.base.wording import counted, listed, unit_sign
from compliance.base.work import own_fault
from compliance.report.formats import words

_PLAINER = {
    NotFound: "There is no such page or file.",
    RequestEntityTooLarge: f"That is more than the page takes at once, {UPLOAD_BYTES // MB} MB.",
}


def create_app(folder: Path, desk: Desk, guards: Guards) -> Flask:
    app = Flask(__name__, static_folder=None, template_folder=TEMPLATES / "app")
    app.jinja_options = {"undefined": jinja2.StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.filters.update(
        figures=words.figures,
        plain=words.typed,
        count="{:,}".format,
        counted=counted,
        listed=listed,
        long_date=words.full_date,
        short_date=words.short_date,
        units=unit_sign,
        clipped=words.clipped,
        for_the_page=for_the_page,
    )
    app.jinja_env.globals.update(
        version=__version__, lab_path=lab_path, in_example=in_example, example_path=EXAMPLE, upload_bytes=UPLOAD_BYTES
    )
    app.extensions["desk"] = desk
    guards.protect(app)
    app.register_blueprint(assets)
    for found in pkgutil.iter_modules(screens.__path__):
        app.register_blueprint(import_module(f"{screens.__name__}.{found.name}").screen)
    app.register_error_handler(Exception, _explain)
    app.wsgi_app = Labs(app.wsgi_app, folder, desk.scratch / "Example lab")  # type: ignore[method-assign]
    return app


def _explain(error: Exception) -> ResponseReturnValue:
    if isinstance(error, InputError):
        status, problems = 400, str(error).splitlines()
    elif isinstance(error, HTTPException):
        status, problems = error.code or 400, [_PLAINER.get(type(error), error.description or error.name)]
    else:
        current_app.logger.error("A fault at %s", request.path, exc_info=error)
        status, problems = 500, [own_fault(error)]
    if request.accept_mimetypes.best == "application/json":
        return jsonify(problems=problems), status
    if status == 403:
        return render_template("closed.html", title="Not opened", problems=problems), status
    return render_template("problem.html", problems=problems), status
