"""report.html: one offline page with every finding."""

import base64
import hashlib
import json
from pathlib import Path
from typing import Any
from urllib.parse import quote

import jinja2
from markupsafe import Markup

from compliance.assessment.check.figure_names import spelt_out
from compliance.assessment.check.model import Assessment
from compliance.assessment.check.needs import need_lines, still_needs
from compliance.base.resources import TEMPLATES
from compliance.base.version import __version__
from compliance.base.wording import counted, listed, long_date
from compliance.report.check.history import closed_records, unreached
from compliance.report.check.html_data import page_data
from compliance.report.formats.provenance import column_readings, confirming
from compliance.rules.loading.parameters import as_text
from compliance.rules.rulesets.labels import PART_WORDS, STATUS_WORDS, reach, tally, verdict_words
from compliance.studies.uses import USES

_FOLDER = TEMPLATES / "html"


def write_html(assessment: Assessment, path: Path) -> None:
    style = (_FOLDER / "report.css").read_text(encoding="utf-8") + _shapes()
    script = (_FOLDER / "report.js").read_text(encoding="utf-8")
    findings, rows = page_data(assessment)
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_FOLDER),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        counted=counted,
        listed=listed,
        long_date=long_date,
        spelt_out=spelt_out,
        as_text=as_text,
        reach=reach,
        tally=tally,
        verdict_words=verdict_words,
        confirming=confirming,
    )
    page = environment.get_template("report.html").generate(
        assessment=assessment,
        version=__version__,
        STATUS_WORDS=STATUS_WORDS,
        PART_WORDS=PART_WORDS,
        needs=need_lines(still_needs(assessment)),
        records=closed_records(assessment.verdicts, assessment.rules),
        unreached=unreached(assessment.studies),
        readings=column_readings(assessment.intake.sources, assessment.intake.plans),
        USES=USES,
        style=Markup(style),
        script=Markup(script),
        style_hash=_policy_hash(style),
        script_hash=_policy_hash(script),
        findings=_inert_json(findings),
        rows=_inert_json(rows),
    )
    with path.open("w", encoding="utf-8", errors="replace", newline="\n") as file:
        file.writelines(page)


def _shapes() -> str:
    """Each status has the shape that it has in the PDFs."""
    shapes = {s: (TEMPLATES / "pdf" / "shapes" / f"{s}.svg").read_text(encoding="utf-8") for s in STATUS_WORDS}
    return "".join(
        f'.status.{status}::before {{ background-image: url("data:image/svg+xml,{quote(svg.strip())}"); }}\n'
        for status, svg in shapes.items()
    )


def _policy_hash(text: str) -> str:
    return f"sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}"


def _inert_json(data: Any) -> Markup:
    """With no < in it, no text can close the element that holds it."""
    return Markup(json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c"))
