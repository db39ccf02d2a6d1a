"""Fills the PDF templates: ours, or a lab's own in their place.

Filters: `figures` (3 significant, or `figures(4)`), `plain`, `fixed(1)`, `count` (1,200), `counted("spike")`,
`listed(most)`, `long_date`, `short_date`, `units` and `clipped(80)`. Those for numbers and dates show None and NaN as
a dash. Globals: `lab_name`, `as_of`, `version`, and what parts.html needs. An unknown name is an error.
"""

import hashlib
import re
import traceback
from collections.abc import Mapping
from datetime import date
from pathlib import Path
from typing import Any

import jinja2
import numpy as np
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup
from pydantic import BaseModel

from compliance.assessment.check.own_mdl import AGREEMENT_WORDS
from compliance.assessment.todo.model import SECTION_WORDS
from compliance.base.errors import InputError, nearest
from compliance.base.resources import TEMPLATES
from compliance.base.version import __version__
from compliance.base.wording import listed
from compliance.intake.tables import LabFile
from compliance.report.formats import provenance, words
from compliance.report.formats.causes import to_do
from compliance.report.formats.logo import logo_address
from compliance.rules.rulesets.labels import PART_WORDS, STATUS_WORDS, VERDICT_WORDS, reach, tally, verdict_words

_OURS = TEMPLATES / "pdf"
_LABS_STYLES = "lab.css"
_CONTROLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_OPEN_PACKAGES = {"compliance", "builtins", "collections", "datetime", "jinja2", "markupsafe"}


class _Sandbox(ImmutableSandboxedEnvironment):
    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        # Paths, DataFrames, arrays and pydantic models all have public methods that read or write files.
        if isinstance(obj, BaseModel) and attr not in type(obj).model_fields:
            return False
        known = type(obj).__module__.partition(".")[0] in _OPEN_PACKAGES or isinstance(obj, np.floating)
        return known and attr not in ("tofile", "dump") and super().is_safe_attribute(obj, attr, value)


class Templates:
    """Raises InputError if the lab's logo or templates cannot be used."""

    def __init__(self, lab_file: LabFile, as_of: date) -> None:
        self._own = _labs_templates(lab_file)
        ours = jinja2.FileSystemLoader(_OURS)
        own = jinja2.FunctionLoader(lambda name: (self._own[name], name, None) if name in self._own else None)
        self._environment = _Sandbox(
            loader=jinja2.ChoiceLoader([own, ours, jinja2.PrefixLoader({"standard": ours})]),
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            finalize=_printable,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        self._environment.filters.update(words.FILTERS)
        self._environment.globals.update(
            lab_name=lab_file.lab.name,
            paper=lab_file.lab.paper,
            logo=logo_address(lab_file),
            as_of=as_of,
            version=__version__,
            own_templates={name: hashlib.sha256(text.encode()).hexdigest() for name, text in self._own.items()},
            STATUS_WORDS=STATUS_WORDS,
            VERDICT_WORDS=VERDICT_WORDS,
            AGREEMENT_WORDS=AGREEMENT_WORDS,
            PART_WORDS=PART_WORDS,
            SECTION_WORDS=SECTION_WORDS,
            verdict_words=verdict_words,
            tally=tally,
            reach=reach,
            to_do=to_do,
            column_readings=provenance.column_readings,
            confirming=provenance.confirming,
            ruleset_digests=provenance.ruleset_digests,
            setting_value=provenance.setting_value,
        )

    def fill(self, template: str, context: Mapping[str, Any]) -> str:
        try:
            return self._environment.get_template(template).render(context)
        except InputError:
            raise
        except Exception as error:
            places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
            if not self._own:
                raise
            own = [f"{name}, line {line}" for name, line in places if name in self._own]
            raise InputError(
                f"The lab's template {own[-1] if own else listed(list(self._own))}: {error}. "
                "Correct it, or take it out of the templates folder."
            ) from None


def _printable(value: Any) -> Any:
    return _CONTROLS.sub(" ", value) if isinstance(value, str) and not isinstance(value, Markup) else value


def _labs_templates(lab_file: LabFile) -> dict[str, str]:
    if not lab_file.lab.templates:
        return {}
    where = lab_file.document.where(["templates"]) if lab_file.document else "The lab's templates"
    folder = lab_file.folder / lab_file.lab.templates
    if not folder.is_dir():
        raise InputError(f"{where}: there is no folder {folder}. Name it as seen from the lab file's own folder.")
    files = sorted(path for path in folder.iterdir() if path.suffix in (".html", ".css") and path.is_file())
    known = [_LABS_STYLES, *sorted(path.name for path in _OURS.iterdir() if path.is_file())]
    if not any(path.name in known for path in files):
        hint = "".join(nearest(path.name, known) for path in files[:1])
        raise InputError(f"{where}: nothing in {folder} would be used.{hint} Name a file one of: {', '.join(known)}.")
    return {path.name: _text(path) for path in files}


def _text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except (OSError, UnicodeDecodeError):
        raise InputError(f"{path}: could not be read. Save it as UTF-8, and close it in other programs.") from None
