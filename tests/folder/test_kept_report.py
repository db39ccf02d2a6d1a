import json
from datetime import date
from zipfile import ZipFile

import pytest

import compliance
from compliance.api.inspect import inspect
from compliance.base.errors import InputError
from compliance.folder import kept_report
from compliance.folder.kept_report import kept_reports, latest_report, make_report, make_screens, report_of
from compliance.folder.store import LabFolder
from tests import labs
from tests.app.folders import DAY, checked, missed_quarter


@pytest.fixture
def report(tmp_path):
    return checked(tmp_path / "lab", missed_quarter())


def rewrite(report, name, change):
    with ZipFile(report.path / "screens.zip") as archive:
        parts = {part: json.loads(archive.read(part)) for part in archive.namelist()}
    parts[name] |= change
    with ZipFile(report.path / "screens.zip", "w") as archive:
        for part, content in parts.items():
            archive.writestr(part, json.dumps(content))


def test_the_folder_gives_the_same_results_to_the_command(report, tmp_path):
    folder = report.folder
    compliance.check(folder.exports, folder.limits, as_of=DAY, out=tmp_path / "out", formats="json")
    assert (tmp_path / "out" / "assessment.json").read_bytes() == report.file("assessment.json").read_bytes()


@pytest.mark.parametrize("name", ["limits.csv", "lab.yaml", "exports/results.csv", "exports/more.csv"])
def test_a_change_to_any_input_makes_it_stale(report, name):
    assert not report.stale
    with (report.folder.root / name).open("a") as file:
        file.write("\n")
    assert report.stale


def test_the_reading_is_kept_whole_until_an_export_changes(report):
    assert report.reading() == inspect(report.folder.exports, rows=kept_report.ROWS_SHOWN)
    (report.folder.exports / "more.csv").write_text("analyte,result\nLead,1\n")
    assert report.reading() is None


def test_another_release_makes_it_stale(report, monkeypatch):
    monkeypatch.setattr(kept_report, "__version__", "9.0.0")
    assert report.stale


def test_reports_are_listed_by_date_and_the_latest_is_the_last_made(report):
    make_report(report.folder, date(2026, 3, 31), formats=["json"])
    assert [kept.path.name for kept in kept_reports(report.folder)] == [DAY, "2026-03-31"]
    assert latest_report(report.folder).path.name == "2026-03-31"


def test_the_screens_are_kept_before_any_download_is_made(report):
    afterwards = make_screens(report.folder, date(2026, 3, 31), ["json"])
    shown = report_of(report.folder, "2026-03-31")
    assert shown.overview.studies and shown.downloads is None and shown.file("assessment.json") is None
    afterwards.rest()
    assert report_of(report.folder, "2026-03-31").file("assessment.json").is_file()


def test_a_check_that_cannot_run_leaves_the_report_as_it_was(report):
    before = {path: path.read_bytes() for path in report.path.iterdir()}
    labs.table([labs.ONGOING | {"mdl": "soon"}]).to_csv(report.folder.limits, index=False)
    with pytest.raises(InputError, match="soon"):
        make_report(report.folder, date.fromisoformat(DAY), formats=["json"])
    assert {path: path.read_bytes() for path in report.path.iterdir()} == before


def test_an_empty_folder_is_told_what_to_add(tmp_path):
    with pytest.raises(InputError, match="Add an export"):
        make_report(LabFolder.open(tmp_path), date.fromisoformat(DAY))


def test_a_damaged_report_is_passed_over(report):
    (report.path / "screens.zip").write_bytes(b"PK and no more")
    assert latest_report(report.folder) is None


@pytest.mark.parametrize("chart", ["<svg><form></form></svg>", '<svg onload="x()"></svg>', "<svg><a href=x>"])
def test_a_kept_chart_may_hold_only_a_drawing(report, chart):
    assert report.study(0).chart.startswith("<svg")
    rewrite(report, "studies/0.json", {"chart": chart})
    with pytest.raises(InputError, match="Run the check again"):
        report.study(0)


def test_a_kept_list_of_files_cannot_lead_outside(report, tmp_path):
    (tmp_path / "private.csv").touch()
    (report.path / "link.csv").symlink_to(tmp_path / "private.csv")
    names = ["../../../private.csv", str(tmp_path / "private.csv"), "link.csv"]
    rewrite(report, "making.json", {"files": names})
    for name in names:
        with pytest.raises(InputError, match="outside"):
            latest_report(report.folder).file(name)
