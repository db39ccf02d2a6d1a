"""Lab folders to start from."""

import json
from datetime import date

from compliance.folder.kept_report import latest_report, make_report
from compliance.folder.store import LabFolder
from tests import labs

DAY = labs.AS_OF


def checked(path, rows, limits=(labs.ONGOING,), lab=None, formats=("json",)):
    """Fills the folder, and checks it in this process."""
    folder = LabFolder.open(path)
    labs.table(rows).to_csv(folder.exports / "results.csv", index=False)
    if limits:
        labs.table(limits).to_csv(folder.limits, index=False)
    if lab:
        folder.lab.write_text(json.dumps(lab), encoding="utf-8")
    make_report(folder, date.fromisoformat(DAY), formats=formats)
    return latest_report(folder)


def missed_quarter():
    """Instrument B ran one spike, not two, in the second quarter of 2026."""
    return labs.without(labs.two_years(), sample_id="spike-B-2026-04-22")


def finished(client, response):
    """The screen that a post's long work ends on."""
    client.application.extensions["desk"].job(response.location.rpartition("/")[2]).work.wait()
    return client.get(response.location, follow_redirects=True)
