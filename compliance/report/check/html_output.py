"""report.html: one offline page with every finding."""

import base64
import hashlib
import json
import re
from pathlib import Path
from typing import Any
from urllib.parse import quote

import jinja2
from markupsafe import Markup

from compliance.assessment.check.figure_names import spelt_out
from compliance.assessment.check.model import Assessment
from compliance.assessment.todo.model import SECTION_WORDS
from compliance.base.resources import TEMPLATES
from compliance.base.version import __version__
from compliance.report.check.html_data import page_data
from compliance.report.formats.provenance import column_readings
from compliance.report.formats.words import FILTERS
from compliance.report.screens.detail import Details
from compliance.report.screens.overview import overview_of
from compliance.rules.loading.parameters import as_text

_FOLDER, _PAGE = TEMPLATES / "html", TEMPLATES / "app"


def write_html(assessment: Assessment, path: Path) -> None:
    """It shares its view model, macros and styles with the page's report."""
    style, script = _style(), (_FOLDER / "report.js").read_text(encoding="utf-8")
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader([_FOLDER, _PAGE]),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(FILTERS, spelt_out=spelt_out, as_text=as_text, for_the_page=str)
    environment.globals.update(SECTION_WORDS=SECTION_WORDS)
    overview, of_study = overview_of(assessment), environment.get_template("study.html")
    details = Details(assessment).of_studies(with_results=False)
    studies = (
        of_study.render(overview=overview, study=study, detail=detail)
        for study, detail in zip(overview.studies, details, strict=True)
    )
    findings, rows = page_data(assessment, studies)
    page = environment.get_template("report.html").generate(
        assessment=assessment,
        overview=overview,
        version=__version__,
        readings=column_readings(assessment.intake.sources, assessment.intake.plans),
        style=Markup(style),
        script=Markup(script),
        style_hash=_policy_hash(style),
        script_hash=_policy_hash(script),
        findings=_inert_json(findings),
        rows=_inert_json(rows),
    )
    with path.open("w", encoding="utf-8", errors="replace", newline="\n") as file:
        file.writelines(page)


def _style() -> str:
    """The page's style sheets with the status shapes inside them, and without the fonts, which are large."""

    def embedded(shape: re.Match[str]) -> str:
        svg = (TEMPLATES / "pdf" / "shapes" / shape[1]).read_text(encoding="utf-8")
        return f'url("data:image/svg+xml,{quote(svg.strip())}")'

    sheets = (_PAGE / "static" / "page.css", _PAGE / "static" / "report.css", _FOLDER / "report.css")
    style = "".join(sheet.read_text(encoding="utf-8") for sheet in sheets)
    return re.sub(r'url\("(\w+\.svg)"\)', embedded, re.sub(r"@font-face \{[^}]*\}", "", style))


def _policy_hash(text: str) -> str:
    return f"sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}"


def _inert_json(data: Any) -> Markup:
    """With no < in it, no text can close the element that holds it."""
    return Markup(json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c"))
