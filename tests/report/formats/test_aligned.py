"""Columns of text are checked where the PDF puts them."""

from datetime import date

import pypdfium2
import pytest

from compliance.intake.read import read_lab
from compliance.report.formats.environment import Templates
from compliance.report.formats.pdf.aligned import AlignedColumn, aligned, fitted
from compliance.report.formats.pdf.typeset import typeset

NAMES = ["Zil.il", "ZWAVY To fi 0123456789", "Z<b>&amp;</b>"]
BATCHES = ["Q1", "Q22-WWW", "Q"]
NUMBERS = ["0.1%", "*120.55%", "7%"]
PAGE = """{% extends "base.html" %}{% import "analyte.html" as analyte %}
{% block styles %}{% include "packet.css" %}{% endblock %}
{% block content %}{{ analyte.aligned("Rows", table, record) }}{% endblock %}"""


def test_columns_line_up_on_the_page(tmp_path):
    columns = [
        AlignedColumn("Name", NAMES),
        AlignedColumn("Batch", BATCHES),
        AlignedColumn("Result", NUMBERS, number=True, marked=frozenset({1})),
    ]
    (tmp_path / "summary.html").write_text(PAGE)
    day = date(2026, 1, 1)
    context = {"table": aligned(columns, [200, 100, 100], 7.5), "record": {"name": "Lead"}}
    html = Templates(read_lab({"templates": str(tmp_path)}), day).fill("summary.html", context)
    typeset(html, day, [], tmp_path / "page.pdf")
    text = pypdfium2.PdfDocument(tmp_path / "page.pdf")[0].get_textpage()

    def edges(letter, side):
        places = [n for n in range(text.count_chars()) if text.get_text_range(n, 1) == letter]
        return [text.get_charbox(n, loose=True)[side] - 54 for n in places]  # from the margin

    assert edges("Z", 0) == pytest.approx([0] * 3, abs=0.3)
    assert edges("Q", 0) == pytest.approx([200] * 3, abs=0.3)
    assert edges("%", 2) == pytest.approx([400] * 3, abs=0.3)
    assert NAMES[2] in text.get_text_range()


def test_a_name_too_long_for_its_column_continues_below_and_loses_nothing():
    name = "SEQUENCE_20260105_NORTH_ANNEX_" * 4
    columns = [AlignedColumn("Batch", [name]), AlignedColumn("Result", ["0.5"], number=True)]
    table = aligned(columns, fitted([column.width(7.5) for column in columns], 200), 7.5)
    first, *rest = (line.split() for line in table.lines[0].splitlines())
    assert table.depth > 2 and first[1] == "0.5"
    assert "".join(line[0] for line in (first, *rest)) == name
