from datetime import date

import pypdf
import pytest

from compliance.base import drafts
from compliance.base.errors import InputError
from compliance.folder.kept_report import make_report, remove_report, report_of
from compliance.folder.packets import make_packets
from tests import labs
from tests.app.folders import DAY, checked, missed_quarter
from tests.evidence import pdfs

AS_OF = date.fromisoformat(DAY)
PACKET = "packets/EPA_200.8.pdf"


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_packets_come_from_the_reports_evidence_and_a_signed_one_is_kept(tmp_path):
    report = checked(tmp_path, missed_quarter(), lab={"name": "Then"}, formats=["pdf"])
    folder, before = report.folder, contents(report.path)
    labs.table(labs.two_years(analyte="Tin")).to_csv(folder.exports / "results.csv", index=False)
    folder.limits.unlink()
    folder.lab.write_text("name: Now\n")
    (report.path / "packets").mkdir()
    (report.path / PACKET).write_bytes(b"signed")

    make_packets(folder, AS_OF)

    packet = report_of(folder, DAY).file(PACKET)
    text = " ".join(page.extract_text() for page in pypdf.PdfReader(packet).pages)
    assert "Lead" in text and "Not met" in text and "Then" in text and "limits.csv" in text and "Tin" not in text
    assert pdfs.verified(packet).consistent
    assert all((report.path / name).read_bytes() == before[name] for name in ("report.pdf", "screens.zip"))
    assert list(contents(folder.previous).values()) == [b"signed"]


def test_packets_are_refused_where_the_evidence_is_gone(tmp_path):
    report = checked(tmp_path, missed_quarter())
    with pytest.raises(InputError, match=r"report\.pdf, which is not there"):
        make_packets(report.folder, AS_OF)
    (report.path / "report.pdf").write_bytes(b"scanned")
    with pytest.raises(InputError, match="could not be read"):
        make_packets(report.folder, AS_OF)


@pytest.fixture
def signed(tmp_path):
    report = checked(tmp_path, missed_quarter())
    (report.path / "packets").mkdir()
    (report.path / PACKET).write_bytes(b"signed")
    return report


def test_a_report_that_is_replaced_goes_whole_to_previous(signed):
    before = contents(signed.path)
    make_report(signed.folder, AS_OF, formats=["json"])
    [kept] = signed.folder.previous.iterdir()
    assert contents(kept) == before
    assert not (signed.path / "packets").exists()
    assert kept.name in report_of(signed.folder, DAY).warnings[0]


def test_a_file_held_open_leaves_the_report_as_it_was(signed, monkeypatch):
    before, replace = contents(signed.path), type(signed.path).replace

    def held(source, target):
        if source.name == "screens.zip":
            raise PermissionError
        return replace(source, target)

    monkeypatch.setattr(drafts, "_PAUSES", ())
    monkeypatch.setattr(type(signed.path), "replace", held)
    with pytest.raises(InputError, match=r"screens\.zip could not be changed"):
        make_report(signed.folder, AS_OF, formats=["json"])
    assert contents(signed.path) == before
    assert not list(signed.folder.previous.iterdir())


def test_a_removed_report_goes_to_previous(signed):
    before = contents(signed.path)
    assert contents(signed.folder.root / remove_report(signed)) == before
    assert not signed.path.exists()
