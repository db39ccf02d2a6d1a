import csv
import io
import json
import re
from html import unescape

import openpyxl
import pytest
from playwright.sync_api import expect

from compliance import verify
from tests import labs
from tests.app.browsing import WORK_MS, assert_accessible
from tests.app.folders import checked, finished

QUALIFY = {"scheme": "nwql", "format": "csv"}


def run(client, path, name, content, **form):
    return finished(client, client.post(path, data=form | {"file": (io.BytesIO(content), name)}))


def downloads(client, screen):
    links = re.findall('href="([^"]+)">Download (.+?)<', screen.text)
    return {unescape(name): client.get(address, buffered=True).data for address, name in links}


def test_a_batch_is_qualified_against_the_labs_limits_and_stays_out_of_its_folder(client, folder):
    labs.table([labs.ONGOING | {"report_code": "DLDQC", "low_cal": 0.1}]).to_csv(folder / "limits.csv", index=False)
    batch = b"analyte,result,units\nLead,0.05,ug/L\nLead,0.3,ug/L\nLead,3,ug/L\nTin,3,ug/L\n"
    screen = run(client, "/tools/qualify", "../May.csv", batch, **QUALIFY)
    assert "1 result not assigned" in screen.text
    files = downloads(client, screen)
    rows = list(csv.DictReader(io.StringIO(files["May qualified.csv"].decode("utf-8-sig"))))
    assert [(row["assigned_remark"], row["assigned_codes"]) for row in rows[:3]] == [("<", ""), ("", "n"), ("", "")]
    assert files["May summary.pdf"].startswith(b"%PDF")
    assert [path.name for path in folder.rglob("*.*") if "May" in path.name] == []


def answer(page, tool, verb, name, content, choice, value=None):
    """Gives a file to a tool, and answers its question: by a button, or with `value` from a list beside the sheet."""
    page.goto("/tools" if verb else "/batches")
    page.locator(f"#{tool}-file" if verb else "#exports").set_input_files(
        {"name": name, "mimeType": "text/csv", "buffer": content}
    )
    if verb:
        page.get_by_role("button", name=verb).click()
    expect(page.locator(".question").first).to_be_visible(timeout=WORK_MS)
    if value:
        page.locator("#names").get_by_label(choice).select_option(value)
    else:
        page.locator(".question").get_by_label(choice).check()
    expect(page.locator("#reading")).to_have_attribute("aria-busy", "false")


def result_of(page, name):
    page.locator("#save").click()
    with page.expect_download(timeout=WORK_MS) as download:
        page.get_by_role("link", name=name).click(timeout=WORK_MS)
    return download.value.path().read_bytes()


def test_a_number_marked_u_is_asked_about_once(page, client, folder):
    batch = b"analyte,result,qualifier,mdl,loq\nLead,0.7,U,0.1,0.5\n"
    answer(page, "qualify", None, "May.csv", batch, "A level")
    assert_accessible(page)
    book = openpyxl.load_workbook(io.BytesIO(result_of(page, "Results (Excel)")))
    row = dict(zip(*book.worksheets[0].iter_rows(values_only=True), strict=True))
    assert (row["assigned_remark"], float(row["assigned_value"])) == ("<", 0.7)
    assert "June qualified.csv" in run(client, "/tools/qualify", "June.csv", batch, scheme="uj", format="csv").text


def test_an_answer_for_estimate_is_in_its_evidence_and_not_in_the_labs_file(page, folder, tmp_path):
    rows = [f"Lead,ZQ7,{level},{level + error / 100}\n" for level in (1, 2, 4, 8) for error in (-5, -1, 2, 6)]
    spikes = ("Analyte,QC Type,Spike Level,Result\n" + "".join(rows)).encode()
    answer(page, "estimate", "Estimate", "levels.csv", spikes, "ZQ7", "multilevel")
    expect(page.locator("#counts")).to_contain_text("16 spikes")
    (pdf := tmp_path / "estimates.pdf").write_bytes(result_of(page, "estimates.pdf"))
    assert verify(pdf).consistent and not (folder / "lab.yaml").exists()


def test_a_surveys_column_can_be_pointed_out(page):
    survey = "Analyte,Lab,Qx,Spike Level,Low Cal\n" + "".join(f"Lead,L{n},0.{n},1,1\n" for n in range(1, 6))
    answer(page, "pql", "Find the PQL", "labs.csv", survey.encode(), "Qx")
    assert json.loads(result_of(page, "pql.json"))["studies"][0]["median_mdl"] == 0.3


def test_what_is_said_of_an_export_does_not_reach_a_batch_of_its_name(client, folder):
    (folder / "exports").mkdir()
    (folder / "exports" / "run.csv").write_text("analyte,result\nLead,0.01\n")
    (folder / "lab.yaml").write_text("files:\n  run.csv: {defaults: {sample_type: blank}}\n")
    batch = b"analyte,result,mdl,loq\nLead,0.3,0.1,0.5\n"
    screen = run(client, "/tools/qualify", "run.csv", batch, scheme="uj", format="csv")
    [row] = csv.DictReader(io.StringIO(downloads(client, screen)["run qualified.csv"].decode("utf-8-sig")))
    assert row["assigned_codes"] == "J"


def test_a_scheme_of_the_labs_own_is_offered_and_used(client, folder):
    (folder / "ours.yaml").write_text("id: ours\ntitle: Our letters\nextend: uj\n")
    (folder / "state.yaml").write_text("id: state\nextend: epa-mdl\n")
    offered = client.get("/batches").text
    assert "ours.yaml" in offered and "state.yaml" not in offered
    batch = b"analyte,result,mdl,loq\nLead,0.3,0.1,0.5\n"
    assert "Our letters" in run(client, "/tools/qualify", "May.csv", batch, scheme="ours.yaml", format="xlsx").text


def test_a_scheme_is_never_read_as_a_path(client, tmp_path):
    (scheme := tmp_path / "outside.yaml").write_text("id: mine\nextend: nwql\n")
    screen = run(client, "/tools/qualify", "May.csv", b"analyte,result\nLead,1\n", scheme=str(scheme), format="csv")
    assert "is not a built-in scheme" in screen.text


def test_a_report_verifies_and_another_file_does_not(client, folder):
    pdf = checked(folder, labs.initial_study(), [labs.LIMITS], formats=["pdf"]).file("report.pdf").read_bytes()
    assert ">Consistent<" in run(client, "/tools/verify", "report.pdf", pdf).text
    screen = run(client, "/tools/verify", "notes.pdf", b"not a PDF")
    assert "That could not be done" in screen.text and "notes.pdf" in screen.text


@pytest.mark.parametrize(
    ("tool", "form", "header"),
    [("estimate", {"regression": "ols", "sd_model": "auto"}, "Hubaux-Vos"), ("pql", {}, "Laboratories")],
)
def test_the_example_lab_brings_its_own_files(client, tool, form, header):
    screen = finished(client, client.post(f"/example/tools/{tool}", data=form))
    assert header in screen.text
    assert {name.rpartition(".")[2] for name in downloads(client, screen)} == {"pdf", "json"}
    assert "No file was chosen" in client.post(f"/tools/{tool}", data=form).text
