"""Times a batch of 2,000 rows on the page, from the drop to its screen: python tests/benchmarks/batch_on_the_page.py

The page is given a few seconds first, as a user would. Exits with 1 if it takes over 3 seconds.
"""

import io
import re
import statistics
import sys
import tempfile
import time
import urllib.request
from pathlib import Path

from large_batches import write_qc_batches
from werkzeug.datastructures import FileStorage
from werkzeug.test import encode_multipart

from compliance.app.server import serving

MOST_SECONDS = 3.0


def timed_reviews(root, content, turns=3):
    browser = urllib.request.build_opener(urllib.request.HTTPCookieProcessor(), urllib.request.ProxyHandler({}))
    with serving(root, ready=True) as served:
        origin = served.address.partition("/?")[0]
        token = re.search('name="form-token" content="(.+?)"', browser.open(served.address).read().decode())[1]
        for turn in range(turns):
            time.sleep(6)
            file = FileStorage(io.BytesIO(content), f"run {turn}.csv")
            boundary, form = encode_multipart({"form_token": token, "file": file})
            headers = {"Content-Type": f'multipart/form-data; boundary="{boundary}"'}
            start = time.perf_counter()
            address = browser.open(urllib.request.Request(f"{origin}/batches", form, headers)).url
            while "/work/" in (screen := browser.open(address)).url:
                assert b"could not be done" not in screen.read()
                time.sleep(0.1)
            assert b"Quality control" in screen.read()
            yield time.perf_counter() - start
            browser.open(f"{screen.url}/download/summary.pdf").read()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as place:
        write_qc_batches(Path(place), 2200)
        batch = Path(place, "results.csv").read_bytes()
        seconds = statistics.median(timed_reviews(Path(place), batch))
    print(f"A batch of {len(batch.splitlines()) - 1:,} rows showed after {seconds:.1f} s.")
    sys.exit(seconds > MOST_SECONDS)
