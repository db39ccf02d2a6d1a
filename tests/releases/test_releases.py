"""What each release stored still opens. Each folder here was written by that release, and is never remade.

The lab is synthetic: instrument B ran one spike, not two, in the second quarter of 2026.
"""

import json
import shutil
from pathlib import Path

import pytest

import compliance
from tests.app.conftest import client, folder  # noqa: F401
from tests.labs import AS_OF, open_rules

RELEASES = sorted(path for path in Path(__file__).parent.iterdir() if path.name[0].isdigit())
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


@each_release
def test_its_pdf_verifies(release):
    found = compliance.verify(next(release.rglob("report.pdf")))
    assert (found.written_by, found.differences) == (release.name, [])


@each_release
def test_its_inputs_give_the_same_mdl_and_the_same_failure(release):
    found = compliance.check(release / "exports", release / "limits.csv", release / "lab.yaml", as_of=AS_OF)
    stored = json.loads(next(release.rglob("assessment.json")).read_text("utf-8"))
    assert found.studies[0].values["mdl"] == pytest.approx(stored["studies"][0]["values"]["mdl"])
    assert open_rules(found) == {"epa-mdl/quarterly-spikes": "fail"}


@pytest.mark.parametrize("screen", ["/", "/confirm", "/limits", "/records", "/batches"])
@each_release
def test_its_folder_opens_on_the_page(release, screen, folder, client):  # noqa: F811
    shutil.copytree(release, folder, dirs_exist_ok=True)
    assert client.get(screen).status_code == 200


def test_a_report_that_the_page_kept_is_still_shown(folder, client):  # noqa: F811
    shutil.copytree(RELEASES[1], folder, dirs_exist_ok=True)
    shown = client.get("/report", follow_redirects=True).text
    assert "15 November 2026" in shown and "Not met" in shown
