import errno
from pathlib import Path

import pytest

from compliance.api.init import init
from compliance.base.errors import InputError
from compliance.folder.lab_file import branch, changing_lab, lab_of
from compliance.folder.store import ChangedMeanwhile

TYPED = """\
# Kept by the QA office
name:   Creek Lab   # as on the certificate
zero_is_nondetect: True

sample_types:
    007: spike  # the old code
    1.10: blank
    NO: other

events:
- {kind: batch_rejected, batch: 0012}
# Ask Dana about this one
- kind: method_changed
  date: 2026-03-01

# The look
paper: a4
"""


def test_only_the_changed_lines_change(folder):
    folder.lab.write_bytes(TYPED.replace("\n", "\r\n").encode())
    with changing_lab(folder) as tree:
        tree["events"].append({"kind": "batch_rejected", "batch": "1e3"})
    wanted = TYPED.replace("03-01\n", "03-01\n- kind: batch_rejected\n  batch: 1e3\n")
    assert folder.lab.read_bytes() == wanted.replace("\n", "\r\n").encode()
    assert [path.read_text() for path in folder.previous.iterdir()] == [TYPED]


def test_a_changed_section_keeps_its_spellings_and_comments(folder):
    folder.lab.write_text(TYPED)
    with changing_lab(folder) as tree:
        tree["sample_types"]["7"] = "blank"
        del tree["events"][0]
    assert lab_of(folder).lab.sample_types == {"007": "spike", "1.10": "blank", "NO": "other", "7": "blank"}
    assert [event.kind for event in lab_of(folder).lab.events] == ["method_changed"]
    assert "# the old code" in folder.lab.read_text()
    assert "# Ask Dana about this one" in folder.lab.read_text()


@pytest.mark.parametrize("text", ["null", "~", "a: b # c", "*x", "- 1", "two\nlines", "µg 'x' \"y\"", "<<", "=", "{a}"])
def test_any_text_comes_back_as_typed(folder, text):
    with changing_lab(folder) as tree:
        tree["name"] = text
        branch(tree, "exclusion_reasons")[text] = "gross_failure"
    lab = lab_of(folder).lab
    assert (lab.name, list(lab.exclusion_reasons)) == (text, [text])


def test_the_starter_file_keeps_every_line(folder):
    init(folder.root)
    before = folder.lab.read_text(encoding="utf-8").splitlines()
    with changing_lab(folder) as tree:
        tree["events"] = [{"kind": "batch_rejected", "batch": "B1"}]
        branch(tree, "settings", "epa-mdl")["blank_window"] = "recent"
    after = iter(folder.lab.read_text(encoding="utf-8").splitlines())
    assert all(line in after for line in before)
    assert lab_of(folder).lab.settings == {"epa-mdl": {"blank_window": "recent"}}


@pytest.mark.parametrize(
    "text",
    [
        "defaults: &d {matrix: Water}\nfiles:\n  a.csv: {defaults: *d}\n",
        "{files: {a.csv: {}}, defaults: {matrix: Water}}",
    ],
)
def test_anchors_and_braces(folder, text):
    folder.lab.write_text(text)
    with changing_lab(folder) as tree:
        branch(tree, "files", "a.csv", "defaults")["matrix"] = "Soil"
    lab = lab_of(folder).lab
    assert (lab.defaults, lab.files["a.csv"].defaults) == ({"matrix": "Water"}, {"matrix": "Soil"})


@pytest.mark.parametrize(
    "change",
    [{"paper": "scroll"}, {"settings": {"epa-mdl": {"blank_window": "all of them"}}}, {"logo": "../logo.png"}],
)
def test_a_faulty_change_replaces_nothing(folder, change):
    folder.lab.write_text(TYPED)
    with pytest.raises(InputError), changing_lab(folder) as tree:
        tree |= change
    assert folder.lab.read_text() == TYPED


def test_a_change_made_while_saving_stands(folder):
    folder.lab.write_text(TYPED)
    with pytest.raises(ChangedMeanwhile), changing_lab(folder) as tree:
        tree["name"] = "Mine"
        folder.lab.write_text("name: Theirs\n")
    assert folder.lab.read_text() == "name: Theirs\n"


def test_a_file_held_open_gives_a_plain_message_and_leaves_nothing(folder, monkeypatch):
    def held(*_):
        raise PermissionError(errno.EACCES, "Access is denied")

    folder.lab.write_text(TYPED)
    monkeypatch.setattr(Path, "replace", held)
    with pytest.raises(InputError, match="open in Excel"), changing_lab(folder) as tree:
        tree["name"] = "Mine"
    assert [path.name for path in folder.root.rglob("*") if path.is_file()] == ["lab.yaml"]
    assert folder.lab.read_text() == TYPED


def test_pasted_answers_that_share_an_entry_survive_a_save(folder):
    folder.lab.write_text("files:\n  # pasted\n  a.csv: {date_order: dmy}\n  a.csv: {zero_is_nondetect: true}\n")
    with changing_lab(folder) as tree:
        tree["files"]["b.csv"] = {"skip": "true"}
    own = lab_of(folder).lab.files["a.csv"]
    assert (own.date_order, own.zero_is_nondetect) == ("dmy", True) and "# pasted" in folder.lab.read_text()
