"""Each narrative as a Word file, for the lab to edit and sign."""

import re
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path
from typing import Any

import docx
from docx.oxml.ns import qn
from docx.shared import Inches, Mm, Pt, RGBColor

from compliance.assessment.qualify.model import Qualified
from compliance.base.output import Staging
from compliance.report.qualify.narrative import Narrative, narratives

_BLUE, _RED = RGBColor(0x17, 0x50, 0x7E), RGBColor(0xB3, 0x26, 0x1E)
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write_narratives(result: Qualified, folder: Path, staging: Staging) -> None:
    for name, narrative in narratives(result):
        _document(result, narrative).save(str(staging.path(folder / name)))


def _clean(text: str) -> str:
    return _NOT_XML.sub(" ", text)


def _document(result: Qualified, narrative: Narrative) -> Any:
    words, lab = result.scheme.narrative, result.intake.lab
    document = _blank(lab.paper)
    about = document.core_properties
    about.author = about.last_modified_by = _clean(lab.name)[:255]
    about.title, about.comments = _clean(f"{words.get('title', '')} {narrative.name}")[:255], ""
    about.created = about.modified = datetime.now()
    if narrative.draft:  # atop the first page, and in the header of the others
        document.sections[0].different_first_page_header_footer = True
        for paragraph in (document.add_paragraph(), document.sections[0].header.paragraphs[0]):
            mark = paragraph.add_run(_clean(narrative.draft))
            mark.bold, mark.font.color.rgb = True, _RED
    document.add_heading(_clean(words.get("title", "")), 0)
    for label, text in (("Laboratory", lab.name), ("Client", narrative.client), ("Work order", narrative.work_order)):
        if text:
            line = document.add_paragraph(style="No Spacing")
            line.add_run(f"{label}: ").bold = True
            line.add_run(_clean(text))
    document.add_paragraph(_clean(narrative.opening)).paragraph_format.space_before = Pt(10)
    _table(document, ("Sample", "Methods"), narrative.samples, 2.5)
    for section in narrative.sections:
        document.add_heading(_clean(section.method or "Method not named"), 1)
        for opening, rest in filter(any, section.paragraphs):
            paragraph = document.add_paragraph()
            paragraph.add_run(_clean(opening and f"{opening} ")).bold = True
            paragraph.add_run(_clean(rest))
    if narrative.codes:
        document.add_heading(_clean(words.get("codes", "")), 1)
        _table(document, ("Code", "Meaning"), narrative.codes, 0.7)
    signature = document.add_paragraph(f"{_clean(words.get('signature', ''))}: {'_' * 36}    Date: {'_' * 16}")
    signature.paragraph_format.space_before = Pt(30)
    return document


def _blank(paper: str) -> Any:
    document = docx.Document()
    page = document.sections[0]
    page.page_width, page.page_height = (Mm(210), Mm(297)) if paper == "a4" else (Inches(8.5), Inches(11))
    page.left_margin = page.right_margin = Inches(1)
    for name, size in (("Normal", 10.5), ("No Spacing", 10.5), ("Title", 22), ("Heading 1", 13)):
        style: Any = document.styles[name]
        style.font.name, style.font.size = "Calibri", Pt(size)
        style.element.rPr.rFonts.attrib.pop(qn("w:asciiTheme"), None)
        if size > 11:
            style.font.color.rgb = _BLUE
    document.styles["Normal"].paragraph_format.space_after = Pt(6)
    return document


def _table(document: Any, headers: Sequence[str], rows: Sequence[Sequence[str]], first_inches: float) -> None:
    table = document.add_table(0, 2, "Light List Accent 1")
    table.autofit = False
    for column, inches in zip(table.columns, (first_inches, 6.25 - first_inches), strict=True):
        column.width = Inches(inches)
    for row in (headers, *rows):
        for cell, text in zip(table.add_row().cells, row, strict=True):
            cell.text = _clean(text)
