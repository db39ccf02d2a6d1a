"""Times each screen of the page on a large lab: python tests/benchmarks/page_speed.py [--rows N] [--folder DIR]

The default is 2,000 studies. With --folder, a lab and report that are already there are used again. The server is
started after the check, so "First" is what a user meets on opening the folder. Exits with 1 if a screen takes a second.
"""

import argparse
import gc
import re
import sys
import tempfile
import time
import urllib.request
from concurrent.futures import ProcessPoolExecutor
from datetime import date
from multiprocessing import get_context
from pathlib import Path

from large_lab import AS_OF, write_lab

from compliance.app.server import serving
from compliance.folder.kept_report import latest_report, make_report
from compliance.folder.store import LabFolder

MOST_SECONDS = 1.0
POSTED = ("/limits/rows",)  # the grid fetches its rows once its screen is open


def prepare(folder, rows):
    if not folder.limits.exists():
        write_lab(folder.root, rows)
        (folder.root / "results.csv").replace(folder.exports / "results.csv")
    if not (report := latest_report(folder)) or report.stale:
        start = time.process_time()
        make_report(folder, date.fromisoformat(AS_OF), formats=["xlsx"])  # which brings the proposed limits
        print(f"The check took {time.process_time() - start:.0f} s of processor time.")
    return latest_report(folder).overview


def screens(overview):
    report, last = f"/report/{AS_OF}", len(overview.studies) - 1
    actions = [f"{report}/problems", f"{report}/problems/1"] if overview.problems else []
    analytes = [f"{report}/analytes", f"{report}/analytes?find=compound+7", f"{report}/analytes/{last}"]
    records = ["/records", "/records/nonconformance", "/records/exclusions", "/records/settings"]
    return [
        "/",
        "/report",
        *analytes,
        *actions,
        "/confirm",
        "/limits",
        "/limits/rows",
        "/limits/adopt",
        *records,
        "/tools",
    ]


def time_screens(root, paths):
    """For each path, the clock and processor seconds of a first visit, and of a second."""
    gc.set_threshold(200_000)  # as the command does
    browser = urllib.request.build_opener(urllib.request.HTTPCookieProcessor(), urllib.request.ProxyHandler({}))

    def seconds(path):
        clock, processor = time.perf_counter(), time.process_time()
        browser.open(origin + path, form if path in POSTED else None).read()
        return time.perf_counter() - clock, time.process_time() - processor

    with serving(root) as served:
        origin = served.address.partition("/?")[0]
        form = b"form_token=" + re.search(b'"form-token" content="(.+?)"', browser.open(served.address).read())[1]
        return {path: (*seconds(path), *seconds(path)) for path in paths}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000)
    parser.add_argument("--folder", type=Path)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = LabFolder.open(options.folder or scratch)
        overview = prepare(folder, options.rows)
        with ProcessPoolExecutor(1, get_context("spawn")) as fresh:  # so that nothing is left over from the check
            times = fresh.submit(time_screens, folder.root, screens(overview)).result()
    print(f"{len(overview.studies):,} studies. Seconds:\n")
    print("| Screen | First | of processor | Again | of processor |\n|---|---:|---:|---:|---:|")
    for path, figures in times.items():
        print(f"| {path} |", *(f"{figure:.2f} |" for figure in figures))
    sys.exit(any(max(figures) >= MOST_SECONDS for figures in times.values()))


if __name__ == "__main__":
    main()
