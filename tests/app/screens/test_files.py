import io

from playwright.sync_api import expect

from compliance import check
from tests import labs
from tests.app.browsing import assert_accessible
from tests.app.folders import checked


def add(client, **files):
    uploads = [(io.BytesIO(content), name.replace("_", ".")) for name, content in files.items()]
    return client.post("/files", data={"exports": uploads})


def test_a_refused_file_does_not_lose_the_others(client, folder):
    response = add(client, good_csv=b"a,b\n1,2\n", photo_png=b"x", empty_csv=b"")
    assert response.status_code == 400
    assert all(words in response.text for words in ("Added good.csv", "photo.png is not", "empty.csv is empty"))
    assert [path.name for path in (folder / "exports").iterdir()] == ["good.csv"]


def test_a_removed_export_is_kept_in_previous(client, folder):
    add(client, old_csv=b"a,b\n1,2\n")
    assert "Moved old.csv" in client.post("/files/remove", data={"name": "old.csv"}, follow_redirects=True).text
    assert not list((folder / "exports").iterdir())
    assert [path.read_bytes() for path in (folder / "previous").iterdir()] == [b"a,b\n1,2\n"]


def test_the_example_lab_leaves_the_real_one_alone(client, folder):
    report = checked(folder, labs.initial_study())
    before = {path: path.read_bytes() for path in folder.rglob("*.*")}
    assert "results.csv" in client.get("/example/").text
    assert client.post("/example/files/remove", data={"name": "results.csv"}).location == "/example/"
    assert "There is no report yet" in client.get("/example/report").text
    assert {path: path.read_bytes() for path in folder.rglob("*.*")} == before and not report.stale


def test_a_file_dropped_anywhere_on_the_screen_is_added(page, folder):
    dropped = page.evaluate_handle(
        "() => { const d = new DataTransfer(); d.items.add(new File(['a,b\\n1,2\\n'], 'Q3 <b>.csv')); return d }"
    )
    page.dispatch_event("h1", "drop", {"dataTransfer": dropped})
    expect(page.get_by_role("link", name="Q3 _b_.csv")).to_be_visible()
    assert_accessible(page)


def test_too_large_a_file_is_refused_without_being_sent(page, folder):
    chooser = page.locator("#exports")
    chooser.evaluate("input => input.dataset.most = 2 ** 20")
    chooser.set_input_files({"name": "big.csv", "mimeType": "text/csv", "buffer": b"1" * (2**20 + 1)})
    assert chooser.evaluate("input => input.validationMessage") == "That is 2 MB, and the page takes 1 MB at once."
    assert not list(folder.rglob("*.csv"))


def test_a_removal_is_undone_with_the_files_own_answers(page, folder):
    (folder / "exports" / "old.csv").write_text("Analyte,Result\nLead,0.1\n")
    (folder / "lab.yaml").write_text("files:\n  old.csv: {defaults: {sample_type: spike}}\n")
    page.reload()
    page.get_by_role("button", name="Remove old.csv").click()
    expect(page.get_by_text("Moved old.csv")).to_be_visible()
    assert "old.csv" not in (folder / "lab.yaml").read_text()
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_role("link", name="old.csv")).to_be_visible()
    assert check(folder / "exports", lab=folder / "lab.yaml").rows["sample_type"].tolist() == ["spike"]


def test_over_a_thousand_small_files_are_taken_at_once(client, folder):
    add(client, **{f"run{turn}_csv": f"a,b\n1,{turn % 1001}\n".encode() for turn in range(1003)})
    assert "Added 1,001 files. 2 were already here." in client.get("/").text
    assert len(list((folder / "exports").iterdir())) == 1001


def test_a_file_can_be_removed_while_the_lab_file_is_faulty(client, folder):
    add(client, old_csv=b"a,b\n1,2\n")
    (folder / "lab.yaml").write_text("name: [")
    assert client.post("/files/remove", data={"name": "old.csv"}).status_code == 303
