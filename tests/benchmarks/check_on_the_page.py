"""Times a check of three analytes on the page: python -m tests.benchmarks.check_on_the_page

It runs from the click on "Run the check" until the report's screen has arrived, and then until the last download is
made. The page is given a few seconds first, as a user would. Exits with 1 if the report takes over 2 seconds.
"""

import re
import statistics
import sys
import tempfile
import time
import urllib.request
from pathlib import Path

from compliance.app.server import serving
from compliance.folder.store import LabFolder
from tests import labs

MOST_SECONDS = 2.0
ANALYTES = ("Cadmium", "Lead", "Zinc")


def timed_checks(root, turns=3):
    browser = urllib.request.build_opener(urllib.request.HTTPCookieProcessor(), urllib.request.ProxyHandler({}))
    with serving(root, ready=True) as served:
        origin = served.address.partition("/?")[0]
        token = re.search('name="form-token" content="(.+?)"', browser.open(served.address).read().decode())[1]
        for _ in range(turns):
            time.sleep(6)
            start = time.perf_counter()
            address = browser.open(f"{origin}/report/run", f"form_token={token}&as_of={labs.AS_OF}".encode()).url
            while "/work/" in (screen := browser.open(address)).url:
                assert b"could not be done" not in screen.read()
                time.sleep(0.1)
            shown = time.perf_counter() - start
            browser.open(f"{origin}/report/{labs.AS_OF}/files/report.pdf").read()
            yield shown, time.perf_counter() - start


def main():
    with tempfile.TemporaryDirectory() as place:
        folder = LabFolder.open(Path(place))
        rows = [row for name in ANALYTES for row in labs.two_years(analyte=name)]
        labs.table(rows).to_csv(folder.exports / "results.csv", index=False)
        labs.table([labs.ONGOING | {"analyte": name} for name in ANALYTES]).to_csv(folder.limits, index=False)
        shown, finished = map(statistics.median, zip(*timed_checks(folder.root), strict=True))
    print(f"The report showed after {shown:.1f} s, and its downloads were ready after {finished:.1f} s.")
    return int(shown > MOST_SECONDS)


if __name__ == "__main__":
    sys.exit(main())
