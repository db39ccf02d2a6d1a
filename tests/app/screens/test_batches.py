import html
import io
import re

import docx
import pytest
from playwright.sync_api import expect

from compliance.folder.kept_batch import current_lab, kept_batches
from compliance.folder.records import list_records, remove_record
from compliance.folder.store import LabFolder
from tests.app.browsing import WORK_MS, assert_accessible
from tests.app.folders import finished

LIMITS = "method,analyte,units,mdl,loq\nEPA 200.8,Lead,ug/L,0.1,0.5\nEPA 200.8,Zinc,ug/L,1,5\n"
# Both LCSs are under Method 200.8's 85%.
BATCH = """work_order,method,sample_id,sample_type,analyte,result,units,spike_level,prep_batch
,EPA 200.8,MB1,MB,Lead,ND,ug/L,,P1
,EPA 200.8,MB1,MB,Zinc,ND,ug/L,,P1
,EPA 200.8,LCS1,LCS,Lead,12.4,ug/L,20,P1
,EPA 200.8,LCS1,LCS,Zinc,14,ug/L,20,P1
WO-7,EPA 200.8,<b>W1,sample,Lead,3.1,ug/L,,P1
WO-7,EPA 200.8,<b>W1,sample,Zinc,22,ug/L,,P1
"""


@pytest.fixture(autouse=True)
def lab(folder):
    (folder / "limits.csv").write_text(LIMITS, encoding="utf-8")
    return LabFolder.open(folder)


def dropped(client, text=BATCH):
    return finished(client, client.post("/batches", data={"file": (io.BytesIO(text.encode()), "run.csv")}))


def holds(screen):
    return re.findall(r'name="hold" value="(\w+)"', screen.text)


def released(client, screen, keys, **form):
    form = {"hold": keys, "by": "QA", "reason": "No sample left"} | form
    return client.post(f"{screen.request.path}/release", data=form)


def test_from_a_dropped_file_through_a_release_to_the_narrative(page, tmp_path):
    (tmp_path / "run.csv").write_text(BATCH, encoding="utf-8")
    page.get_by_role("link", name="Batches").click()
    assert_accessible(page)
    page.get_by_label("Choose files").set_input_files(tmp_path / "run.csv")
    expect(page.locator(".verdicts")).to_contain_text("2 results held", timeout=WORK_MS)
    expect(page.locator(".hold")).to_contain_text("62%")
    expect(page.locator(".status.pass:visible")).to_have_count(0)
    assert "--limits" not in page.content()
    page.get_by_text("Release with a reason").click()
    assert_accessible(page)
    page.get_by_label("Your name").fill("QA manager")
    page.get_by_label("Why these results may go out").fill("No sample is left")
    page.get_by_role("button", name="Release").click()
    expect(page.locator(".verdicts")).to_contain_text("Ready to release", timeout=WORK_MS)
    with page.expect_download(timeout=WORK_MS) as saved:
        page.get_by_role("link", name="Narrative WO-7").click(timeout=WORK_MS)
    said = "\n".join(paragraph.text for paragraph in docx.Document(saved.value.path()).paragraphs)
    assert "No sample is left" in said and "62%" in said and "<b>W1" in said and "DRAFT" not in said


def test_releasing_one_hold_leaves_the_other_and_can_be_taken_back(client, lab):
    screen = dropped(client)
    assert released(client, screen, holds(screen), reason=" ").status_code == 400
    screen = finished(client, released(client, screen, holds(screen)[:1]))
    assert "1 result held" in screen.text
    (event,) = current_lab(lab).events
    assert (event.batch, event.analyte, event.codes, event.by) == ("P1", "Lead", ("L",), "QA")
    screen = finished(client, released(client, screen, holds(screen)))
    assert "Ready to release" in screen.text and len(list(lab.previous.glob("batch */summary.pdf"))) == 2

    remove_record(lab, list_records(lab)[0].id)
    for address in ("/batches", screen.request.path):
        shown = client.get(address).text
        assert "Review it again" in shown and "Ready to release" not in shown
    assert "1 result held" in finished(client, client.post(f"{screen.request.path}/review")).text


def test_a_batch_is_kept_once_and_the_next_export_of_that_name_is_another(client, lab):
    first = dropped(client).request.path
    assert dropped(client).request.path == first
    assert "Ready to release" in dropped(client, BATCH.replace("12.4", "20").replace(",14,", ",20,")).text
    assert [len(batch.record.view.holds) for batch in kept_batches(lab)] == [0, 1]
    with client.get(f"{first}/download/results.csv") as saved:
        assert saved.text.count(",hold") == 2
    assert client.get(f"{first}/download/../../lab.yaml").status_code == 404

    (kept_batches(lab)[1].path / "review.json").write_text("{", encoding="utf-8")
    assert "can no longer be read" in client.get(first).text
    assert "2 results held" in finished(client, client.post(f"{first}/review")).text
    client.post(f"{first}/remove")
    assert len(kept_batches(lab)) == 1 and list(lab.previous.glob("batch */files/run.csv"))


def test_a_batch_with_no_method_is_asked_about_when_two_fit(client, lab):
    lab.limits.write_text(LIMITS + "EPA 200.7,Lead,ug/L,2,10\nEPA 200.7,Zinc,ug/L,2,10\n", encoding="utf-8")
    asked = html.unescape(dropped(client, BATCH.replace("EPA 200.8,", "").replace("method,", "")).text)
    assert "EPA 200.7" in asked and "EPA 200.8" in asked and not kept_batches(lab)


def test_a_scheme_that_reviews_no_qc_offers_the_review(client, lab):
    lab.limits.write_text("analyte,units,mdl,loq,report_code\nLead,ug/L,0.1,0.5,DLDQC\nZinc,ug/L,1,5,DLDQC\n")
    screen = dropped(client)
    assert "results held" not in screen.text and "Review the QC instead" in screen.text
    (scheme,) = re.findall(r'type="hidden" name="scheme" value="([^"]+)"', screen.text)
    screen = finished(client, client.post(f"{screen.request.path}/review", data={"scheme": scheme}))
    assert "2 results held" in screen.text and "Review the QC instead" not in screen.text


def test_a_kept_notice_does_not_send_the_reader_to_the_lab_file(client):
    shown = dropped(client, BATCH.replace("Zinc", "Zincc")).text
    assert "If they are one" in shown and "add to the lab file" not in shown
