from io import BytesIO

import pytest

from compliance import check
from compliance.base.errors import InputError
from compliance.folder.exports import add_export, folder_stamp, list_exports, remove_export, run_files


def spikes(*values):
    return BytesIO(("analyte,result\n" + "".join(f"Lead,{value}\n" for value in values)).encode())


@pytest.mark.parametrize(
    ("sent", "kept"),
    [
        ("../../lab.csv", "lab.csv"),
        ("C:\\Users\\Zoë\\Q3 µg.csv", "Q3 µg.csv"),
        ("C:q3.csv", "C_q3.csv"),
        ("NUL.csv", "_NUL.csv"),
        ("com1 .tar.csv", "_com1 .tar.csv"),
        ("console.csv", "console.csv"),
        (".~$q3.csv. ", "q3.csv"),
        ("q\x003*.csv", "q_3_.csv"),
        ("é" * 300 + ".csv", "é" * 60 + ".csv"),
    ],
)
def test_a_name_cannot_steer_a_path(folder, sent, kept):
    assert add_export(folder, sent, spikes(1)).name == kept
    assert [path for path in folder.root.parent.rglob("*") if path.is_file()] == [folder.exports / kept]


@pytest.mark.parametrize(("sent", "content"), [("run.exe", b"x"), ("..", b"x"), ("q3.csv", b"")])
def test_what_is_no_export_is_refused(folder, sent, content):
    with pytest.raises(InputError):
        add_export(folder, sent, BytesIO(content))
    assert not list(folder.exports.iterdir())


def test_next_quarters_file_of_the_same_name_is_read_alike_and_beside_the_last(folder):
    folder.lab.write_text("files:\n  '*d.csv': {defaults: {sample_type: spike}}\n  lead.csv: {defaults: {method: M}}\n")
    add_export(folder, "lead.csv", spikes(1.1, 1.2, 1.3))
    added = add_export(folder, "Lead.csv", spikes(0.9, 1.0))
    assert (added.name, added.outcome) == ("Lead (2).csv", "beside")
    [study] = check(folder.exports, lab=folder.lab).studies
    assert (study.method, study.values["n_spikes"]) == ("M", 5)


def test_the_same_bytes_are_not_counted_twice(folder):
    add_export(folder, "a.csv", spikes(1))
    before = folder_stamp(folder)
    assert add_export(folder, "b.csv", spikes(1)).outcome == "already"
    assert folder_stamp(folder) == before
    add_export(folder, "b.csv", spikes(2))
    assert folder_stamp(folder) != before


def test_a_removed_export_is_kept(folder):
    add_export(folder, "a.csv", spikes(1))
    with pytest.raises(InputError):
        remove_export(folder, "../exports/a.csv")
    remove_export(folder, "a.csv")
    assert not list_exports(folder)
    assert [path.read_bytes() for path in folder.previous.iterdir()] == [spikes(1).read()]


@pytest.mark.parametrize("line", ["logo: ../logo.png", "rules: [../state.yaml]", "templates: .."])
def test_the_lab_file_cannot_lead_outside(folder, line):
    folder.lab.write_text(line)
    with pytest.raises(InputError, match="outside the lab's folder"):
        run_files(folder)


@pytest.mark.parametrize("link", ["exports/a.csv", "limits.csv", "lab.yaml"])
def test_a_link_cannot_lead_outside(folder, tmp_path, link):
    (tmp_path / "other.csv").write_text("name: Other")
    try:
        (folder.root / link).symlink_to(tmp_path / "other.csv")
    except OSError:
        pytest.skip("this account may not make links")
    with pytest.raises(InputError, match="outside the lab's folder"):
        run_files(folder)
