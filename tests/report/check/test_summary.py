import json
import re
import sys
from decimal import ROUND_HALF_UP, Decimal

import pypdf
import pytest

import compliance
from compliance.api.example_lab import AS_OF, write_results
from compliance.base.resources import TEMPLATES
from compliance.intake.lab import Lab
from compliance.intake.tables import LIMIT_DATES, LIMIT_NUMBERS, LIMIT_TEXT
from compliance.report.check.summary import problems
from compliance.report.check.summary.writing import write_summary
from compliance.report.formats.environment import Templates
from compliance.report.screens.problems import problem_lines
from tests import labs
from tests.evidence import pdfs
from tests.report import printed
from tests.ten_causes import check_ten_causes


def three_figures(value):
    number = Decimal(repr(value))
    return f"{number.quantize(Decimal(1).scaleb(number.adjusted() - 2), ROUND_HALF_UP):f}"


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    folder = tmp_path_factory.mktemp("example")
    write_results(folder / "results.csv")
    inputs = (folder / "results.csv", TEMPLATES / "example" / "limits.csv", TEMPLATES / "example" / "lab.yaml")
    compliance.check(*inputs, as_of=AS_OF, out=folder, formats="pdf,json")
    return json.loads((folder / "assessment.json").read_text("utf-8")), printed.pages(folder / "report.pdf")


def test_the_first_pages_have_each_verdict_method_and_problem_of_the_json(example):
    recorded, pages = example
    for standard in recorded["standards"]:
        assert standard["verdict"] == "fail"
        assert f"{standard['required']['fail']} failed" in pages[0].partition(standard["title"])[2]
    assert "EPA 200.8 7 Not met" in pages[0] and "EPA 300.0 3 Met –" in pages[0]
    front = printed.squeezed(" ".join(pages[:2]))
    assert len(recorded["problems"]) > 5
    for problem in recorded["problems"]:
        assert re.search(
            rf"{problem['number']}[A-Z][A-Za-z0-9]+?{re.escape(printed.squeezed(problem['title']))}", front
        )
    for action in recorded["actions"]:
        assert printed.squeezed(action["text"]) in front


def test_ten_problems_of_a_lab_with_150_analytes_fit_on_the_first_two_pages(tmp_path):
    assessment = check_ten_causes()
    write_summary(assessment, Templates(assessment.intake.lab_file, assessment.as_of), tmp_path / "report.pdf")
    pages = list(map(printed.squeezed, printed.pages(tmp_path / "report.pdf")))
    front, whole = "".join(pages[:2]), "".join(pages)
    assert len(assessment.studies) >= 150 and len(assessment.problems) == 10
    titles = [printed.squeezed(problem.title) for problem in assessment.problems]
    assert sorted(titles, key=front.index) == titles and all(whole.count(title) == 1 for title in titles)
    assert all(printed.squeezed(step.text) in front for problem in assessment.problems for step in problem.steps)
    seen = [
        f.message
        for problem in assessment.problems
        for f in problem.findings
        if f.is_open and not f.missing and "quarter" not in f.subject
    ]
    assert [message for message in seen if printed.squeezed(message) not in whole] == []


def test_questions_come_before_the_verdicts_and_the_pdf_still_verifies(tmp_path):
    rows = [row | {"instrument": "ICPMS-1"} if row["instrument"] == "A" else row for row in labs.two_years()]
    for row in labs.pick(rows, instrument="ICPMS-1", analysis_date="2026-04-22"):
        row["instrument"] = "ICPMS1"
    labs.check(rows, labs.ONGOING, out=tmp_path, formats="pdf")
    first, *rest = printed.pages(tmp_path / "report.pdf")
    assert first.index("Is ICPMS1 the same") < first.index("Cannot tell yet") and "Fail" not in first
    assert "aliases:" in " ".join(rest) and pdfs.verified(tmp_path / "report.pdf").consistent


def test_the_limits_table_has_the_figures_of_the_json(example):
    recorded, pages = example
    for study in recorded["studies"]:
        v = study["values"]
        blanks = "–" if v["mdl_b"] is None else three_figures(v["mdl_b"])
        cells = (study["analyte"], f"{v['spike_level']:g}", v["n_spikes"], three_figures(v["mdl_s"]), v["n_blanks"])
        row = " ".join(map(str, (*cells, blanks, three_figures(v["mdl"]), f"{study['limits']['mdl']:g}")))
        assert printed.squeezed(row) in printed.squeezed(" ".join(pages))


def test_every_open_finding_input_and_ruleset_is_printed(example):
    recorded, pages = example
    whole = printed.squeezed(" ".join(pages))
    said = [finding["message"] for finding in recorded["findings"] if finding["status"] in ("fail", "due")]
    digests = [source["sha256"] for source in recorded["inputs"]]
    digests += [digest for standard in recorded["standards"] for digest in standard["sha256"].values()]
    assert said and len(digests) > 4
    assert [text for text in said + digests if printed.squeezed(text) not in whole] == []
    assert f"Read{recorded['rows']['read']:,}" in whole


def test_pages_are_numbered_and_hold_no_programmers_words(example):
    _, pages = example
    for number, page in enumerate(pages, 1):
        assert f"Page {number} of {len(pages)}" in page
    findings = " ".join(pages).partition("Where this report came from")[0]
    typed_by_the_lab = {*Lab.model_fields, *LIMIT_DATES, *LIMIT_NUMBERS, *LIMIT_TEXT}
    assert set(re.findall(r"\b(?:None|nan|True|False|[a-z]+_[a-z_]+|\d+e-\d+)\b", findings)) <= typed_by_the_lab


def test_a_lab_with_nothing_failing_is_told_so(tmp_path):
    labs.check(labs.two_years(), labs.ONGOING, out=tmp_path, formats="pdf")
    text = printed.text(tmp_path / "report.pdf")
    assert "Nothing. No check failed" in text and "Not met" not in text and "Further findings" not in text


def test_a_lab_where_everything_fails_stays_under_40_pages_and_says_what_it_left(tmp_path):
    assessment = labs.check(*printed.unruly_lab(6, 30), out=tmp_path, formats="pdf")
    pages = printed.pages(tmp_path / "report.pdf")
    assert len(pages) < 40
    work = sum(problem.section == "now" for problem in assessment.problems)
    assert f"of {work:,} such problems" in " ".join(pages) and "assessment.xlsx" in " ".join(pages)


def test_a_long_section_does_not_crowd_out_another():
    lines = problem_lines(labs.check(*printed.unruly_lab(2, 6)), 3)
    shown = [item.line for item in problems.printed(lines, 300, 100, 0)]
    assert {line.section for line in lines[: len(shown)]} < {line.section for line in shown}
    assert {line.section for line in shown} == {line.section for line in lines}
    assert [line.number for line in shown] == sorted(line.number for line in shown)


def test_the_nwql_estimates_are_printed_under_that_ruleset(tmp_path):
    limits = labs.ONGOING | {"report_code": "DLBLK"}
    labs.check(labs.two_years(), limits, rules="nwql-15.02", out=tmp_path, formats="pdf", packets=True)
    for path in (tmp_path / "report.pdf", tmp_path / "packets" / "EPA_200.8.pdf"):
        assert "NWQL detection limits" in printed.text(path)


def test_it_is_pdf_a_3_with_bookmarks_and_the_same_bytes_each_time(tmp_path):
    for name in "ab":
        labs.check(labs.initial_study(), lab={"paper": "a4"}, out=tmp_path / name, formats="pdf")
    assert (tmp_path / "a" / "report.pdf").read_bytes() == (tmp_path / "b" / "report.pdf").read_bytes()
    reader = pypdf.PdfReader(tmp_path / "a" / "report.pdf")
    assert re.search(rb'pdfaid:part(="|>)3', reader.root_object["/Metadata"].get_data())
    assert "Where this report came from" in [mark.title for mark in reader.outline if not isinstance(mark, list)]
    assert round(reader.pages[0].mediabox.width) == 595


class NoPango:
    def find_spec(self, name, *_):
        if name == "weasyprint":
            raise OSError("cannot load library 'libpango-1.0-0'")


@pytest.mark.parametrize(("system", "fix"), [("linux", "apt install"), ("darwin", "brew install"), ("win32", "MSYS2")])
def test_without_pango_the_rest_is_written_and_the_fix_is_given(tmp_path, monkeypatch, system, fix):
    monkeypatch.delitem(sys.modules, "weasyprint", raising=False)
    monkeypatch.setattr(sys, "meta_path", [NoPango(), *sys.meta_path])
    monkeypatch.setattr("compliance.report.formats.pdf.render.sys", type("System", (), {"platform": system}))
    (tmp_path / "report.pdf").write_text("last year's")
    assessment = labs.check(labs.initial_study(), out=tmp_path, formats="pdf,json")
    assert [path.name for path in assessment.written] == ["assessment.json"]
    assert fix in assessment.warnings[0] and "earlier run" in assessment.warnings[1]
    with pytest.raises(compliance.InputError, match=fix):
        labs.check(labs.initial_study(), out=tmp_path, formats="pdf")


def test_with_no_limits_table_page_one_has_the_fault_the_gaps_and_every_mdl(tmp_path):
    names = [f"Compound {n}" for n in range(60)]
    rows = [row for name in names for row in labs.two_years(analyte=name, technology="")]
    rows = labs.without(rows, sample_id="spike-B-2026-04-22")
    assessment = labs.check(rows, None, out=tmp_path, formats="pdf")
    first = printed.pages(tmp_path / "report.pdf")[0]
    work, _, rest = first.partition("Past, and needs a record")[2].partition("What this check still needs")
    assert work.count("Fail") == 1 and "missed quarterly spikes" in work and "limits table" not in work.lower()
    assert "the LOQ" in rest and "technology" in rest
    for study in assessment.studies:
        assert printed.squeezed(f"{study.analyte} {three_figures(study.values['mdl'])}") in printed.squeezed(rest)


def test_an_analyte_with_no_spikes_is_given_no_mdl_and_its_fault_is_said_once(tmp_path):
    labs.check(labs.without(labs.initial_study(), sample_type="spike"), out=tmp_path, formats="pdf")
    text = printed.text(tmp_path / "report.pdf")
    assert "Lead † – 0 – 8 0.0322 –" in text  # the blanks' mean + 2.998 × their SD of 0.00903, and then no MDL
    assert text.count("0 spikes were prepared") == 1
