import re
import shutil
import statistics
from itertools import pairwise

import pytest

from compliance.report.check.packets.files import packet_name
from tests import labs
from tests.report import printed

T_7 = 2.998  # the regulation's table, for eight results
MARKUP = "<b>Zinc</b> & {{ 7 * 7 }} ≥ µ"


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    rows = labs.initial_study()
    rows += [
        labs.row("spike", 7.77, "2026-10-21", exclusion_reason="The vial cracked"),
        labs.row("sample", 123.456, "2026-10-21", sample_id="Mrs Client's well"),
    ]
    rows += labs.change(labs.initial_study(analyte=MARKUP), {"result": "ND"}, sample_id="blank-A-2026-10-05")
    rows += [
        row | {"prep_batch": f"P{row['batch']}"} for row in labs.two_years(method="../../Soil: digest", analyte="Tin")
    ]
    folder = tmp_path_factory.mktemp("packets")
    labs.check(rows, [labs.LIMITS, labs.ONGOING | {"analyte": "Tin"}], out=folder, formats="json", packets=True)
    return folder


def page_of(out, analyte, method="EPA 200.8"):
    pages = printed.pages(out / "packets" / packet_name(method))
    (page,) = (page for page in pages if "From spikes" in page and printed.squeezed(analyte) in printed.squeezed(page))
    return printed.squeezed(page)


def test_the_mdl_is_worked_with_its_numbers(out):
    sd, page = statistics.stdev(labs.SPIKES), page_of(out, "Lead")
    assert f"={T_7}×{sd:.5f}={T_7 * sd:.3f}µg/L" in page
    mean, sd = statistics.mean(labs.BLANKS), statistics.stdev(labs.BLANKS)
    assert "All8arenumeric" in page and f"={mean:.6f}+{T_7}×{sd:.6f}={mean + T_7 * sd:.4f}µg/L" in page


def test_each_spike_and_exclusion_is_on_the_analytes_page(out):
    page = page_of(out, "Lead")
    for n, result in enumerate(labs.SPIKES):
        day, instrument = 5 + 2 * n, "AB"[n % 2]
        assert f"{day}Oct2026{day}Oct2026{instrument}-2026-10-{day:02}{instrument}{result}{result * 200:.1f}" in page
    assert "7.77Excluded:Thevialcracked" in page


def test_the_blank_rule_is_explained_and_markup_stays_text(out):
    page = page_of(out, MARKUP)
    assert "Of8blanks,7arenumeric" in page and "highestblank=0.0170µg/L" in page


def test_checks_that_lack_an_input_share_a_line(out):
    assert page_of(out, MARKUP).count("Notyetjudged,forwantof") == 1


def test_two_years_of_an_analyte_fit_one_page(out):
    page = page_of(out, "Tin", "../../Soil: digest")
    assert page.count("Oct2026") >= 8 and "Nospikeorblankofthisperiodwasexcluded" in page


def test_the_front_has_the_checklist_and_approval_lines_and_no_client_is_named(out):
    text = printed.text(out / "packets" / "EPA_200.8.pdf")
    assert all(words in text for words in ("Approved by", "Checklist, clause by clause", "At least 7 spikes"))
    assert "Client's" not in text and "123.456" not in text
    assert "Tin" not in text.partition("Notices are those of the whole run")[0]


def test_a_packet_lists_unmet_clauses_but_no_step_and_a_failing_analyte_opens_on_its_failure(tmp_path):
    rows = labs.without(labs.two_years(), sample_id="spike-B-2026-04-22")
    assessment = labs.check(
        rows, labs.ONGOING, {"records_from": "2024-12-01"}, out=tmp_path, formats="json", packets=True
    )
    text = printed.text(tmp_path / "packets" / "EPA_200.8.pdf")
    order = [text.index(words) for words in ("Not met", "Approved by", "Limits, recalculated", "Requirements not met")]
    message = labs.open_finding(assessment, "epa-mdl/quarterly-spikes").message
    assert order == sorted(order) and message in text[order[-1] :].partition("Quarterly verification")[0]
    assert assessment.actions and not any(action.text in text for action in assessment.actions)
    assert "complete from 1 December 2024" in text
    page = page_of(tmp_path, "Lead")
    assert page.index(printed.squeezed(message)) < page.index("Keep")


def test_a_method_cannot_steer_its_packets_path(out):
    assert [path.parent for path in out.rglob("*.pdf")] == [out / "packets"] * 2
    methods = ["", "..", "CON", "nul.txt", "a/b", "a\\b", "a_b", "a b", "C:\\x", "水", "x" * 300, "a.", "a:b"]
    names = [packet_name(method) for method in methods]
    assert len({name.lower() for name in names}) == len(methods)
    for name in names:
        assert name[0].isalnum() and len(name) < 80 and not set(name) & set('/\\:*?"<>| ')
        assert name.partition(".")[0].lower() not in ("con", "nul")


def test_a_packet_of_a_method_that_is_gone_is_removed_but_a_renamed_one_stays(out, tmp_path):
    shutil.copytree(out / "packets", tmp_path / "packets")
    shutil.copy(out / "packets" / "EPA_200.8.pdf", tmp_path / "packets" / "signed.pdf")
    assessment = labs.check(labs.initial_study(), out=tmp_path, formats="json", packets=True)
    assert sorted(path.name for path in (tmp_path / "packets").iterdir()) == ["EPA_200.8.pdf", "signed.pdf"]
    assert "signed.pdf" in assessment.warnings[0]


def test_lists_too_long_to_go_under_the_chart_start_the_next_page_whole(tmp_path):
    more = [labs.row("spike", 0.5, f"2026-09-{day:02}", sample_id=f"extra-{day}") for day in range(1, 11)]
    cracked = [labs.row("spike", 0.1, f"2026-08-{day:02}", exclusion_reason="Cracked vial") for day in range(1, 5)]
    labs.check(labs.two_years() + more + cracked, labs.ONGOING, out=tmp_path, formats="json", packets=True)
    pages = printed.pages(tmp_path / "packets" / "EPA_200.8.pdf")
    first, second = next(pair for pair in pairwise(pages) if "From spikes" in pair[0])
    assert "History" in first and "Prepared" not in first
    assert all(f"extra-{day} " in second for day in range(1, 11)) and second.count("Cracked vial") == 4


def test_any_instruments_name_can_stand_in_a_charts_legend(tmp_path):
    names = {"A": "O'Neil #2 & 50% <b>", "B": "\U00016a40 µ"}  # few fonts have the script
    rows = [row | {"instrument": names[row["instrument"]]} for row in labs.initial_study()]
    labs.check(rows, out=tmp_path, formats="json", packets=True)
    page = page_of(tmp_path, "Lead")
    assert printed.squeezed(f"Spikes, {names['A']}") in page and re.search(r"Spikes,(\[U\+16A40\]|.)µ", page)
