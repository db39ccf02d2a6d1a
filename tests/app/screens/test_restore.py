import html
import json
import shutil

import pytest

FILES = {
    "lab.yaml": "name: Creek Lab\nrules: [state.yaml]\n",
    "limits.csv": "analyte,mdl\nLead,0.1\n",
    "state.yaml": "id: state\ntitle: State rules\nextend: epa-mdl\n",
}
DAMAGE = {
    "cannot be read": lambda path: path.write_bytes(b"\x01\x02 {[: \x7f"),
    "has been emptied": lambda path: path.write_bytes(b""),
    "is missing": lambda path: path.unlink(),
}


@pytest.fixture(autouse=True)
def lab(folder, client):
    for name, text in FILES.items():
        (folder / name).write_text(text)
    assert "Restore an earlier" not in shown(client, "/")


def shown(client, path):
    return html.unescape(client.get(path).text)


def versions(folder, name):
    return sorted(path.name for path in (folder / "previous").glob(name.replace(".", " 2*.")))


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("harm", DAMAGE)
def test_a_harmed_file_is_warned_of_and_restored(client, folder, name, harm):
    DAMAGE[harm](folder / name)
    for screen in ("/", "/limits", "/report", "/records"):
        assert f"{name} {harm}" in shown(client, screen) and 'href="/restore"' in shown(client, screen)
    [version] = versions(folder, name)
    assert version in shown(client, "/restore")
    client.post("/restore", data={"name": name, "version": version})
    assert (folder / name).read_text() == FILES[name]
    assert harm not in shown(client, "/")


def test_a_ruleset_that_no_longer_loads_is_damaged(client, folder):
    (folder / "state.yaml").write_text(FILES["state.yaml"] + "rulez: []\n")
    assert "state.yaml cannot be read" in shown(client, "/") and "rulez" in shown(client, "/restore")


def test_the_last_save_can_be_restored(client, folder):
    client.post("/limits/save", data={"edits": json.dumps([{"was": None, "now": {"analyte": "Tin", "mdl": "2"}}])})
    (folder / "limits.csv").unlink()
    assert "2 rows" in shown(client, "/restore")


@pytest.mark.parametrize("name", FILES)
def test_the_lab_can_go_on_without_a_file(client, folder, name):
    (folder / name).write_bytes(damaged := b"\x01\x02 {[: \x7f")
    client.post("/restore/aside", data={"name": name})
    assert client.get("/records/settings").status_code == 200 and "Restore an earlier" not in shown(client, "/")
    assert {damaged, FILES[name].encode()} <= {path.read_bytes() for path in (folder / "previous").iterdir()}


@pytest.mark.parametrize(
    "copy",
    [
        "limits-LAB-PC2.csv",
        "limits (Dana's conflicted copy 2026-03-02).csv",
        "limits (1).csv",
        "limits 2.csv",
        "limits.sync-conflict-20260302-101500-ABCDEFG.csv",
    ],
)
def test_a_sync_conflict_copy_is_warned_of_and_compared(client, folder, copy):
    (folder / copy).write_text("analyte,mdl\nLead,0.2\n")
    assert f"{copy} looks like a copy of limits.csv" in shown(client, "/")
    assert "MDL 0.1 → 0.2" in shown(client, "/restore")
    client.post("/restore", data={"name": "limits.csv", "version": copy})
    assert "0.2" in (folder / "limits.csv").read_text() and "looks like a copy" not in shown(client, "/")


def test_a_copy_can_be_put_away(client, folder):
    (folder / "lab-LAB-PC2.yaml").write_text("name: Other\n")
    client.post("/restore/aside", data={"name": "lab.yaml", "rival": "lab-LAB-PC2.yaml"})
    assert (folder / "lab.yaml").read_text() == FILES["lab.yaml"] and "looks like a copy" not in shown(client, "/")


@pytest.mark.parametrize("name", ["limits-old.csv", "limits 2024.csv", "lab-rules.yaml", "labels.yaml"])
def test_the_labs_other_files_raise_no_alarm(client, folder, name):
    (folder / name).write_text(FILES["state.yaml"])
    assert "looks like a copy" not in shown(client, "/")


@pytest.mark.parametrize(
    "sent", [{"name": "../x.yaml", "version": "a"}, {"name": "lab.yaml", "version": "../limits.csv"}]
)
def test_only_a_listed_version_is_restored(client, folder, sent):
    assert client.post("/restore", data=sent).status_code == 400
    assert (folder / "lab.yaml").read_text() == FILES["lab.yaml"]


def test_a_folder_that_was_moved_is_not_made_again(client, folder):
    shutil.move(folder, moved := folder.with_name("Moved"))
    for screen in ("/", "/limits", "/report"):
        assert "was moved, renamed or deleted while this page was open" in shown(client, screen)
    assert not folder.exists()
    shutil.move(moved, folder)
    assert client.get("/").status_code == 200
