"""Times the page on many small exports: python tests/benchmarks/many_files_page.py [FILES]

It prints processor seconds, and exits with 1 if a change on Confirm takes a second.
"""

import gc
import html
import io
import re
import sys
import tempfile
import time
from pathlib import Path

from many_files import write_exports

from compliance.app.desk import Desk
from compliance.app.factory import create_app
from compliance.app.guards import Guards

MOST_SECONDS = 1.0
CHANGES = {
    "a row of one file": ("rows", "3", "other"),
    "a value for one file": ("constant", "technology", "ICP-MS"),
    "a code in every file": ("code", "N", "other"),
    "a value for every file": ("standing", "prep_method", "EPA 200.2"),
    "undo": ("undo", "", ""),
}


def timed(words, work):
    start = time.process_time()
    result = work()
    print(f"{words}: {(seconds := time.process_time() - start):.2f} s")
    return result, seconds


def client_of(root):
    guards = Guards(port=80)
    (root / "lab").mkdir(exist_ok=True)
    client = create_app(root / "lab", Desk(root), guards).test_client()
    client.get("/assets/page.css", query_string={"token": guards.token}).close()
    client.environ_base["HTTP_X_FORM_TOKEN"] = guards.form_token
    return client


def hidden_fields(content):
    found = re.findall(r'<input type="hidden" name="(changes|stamp|table)" value="(.*?)">', content)
    return {name: html.unescape(value) for name, value in found}


def main():
    count = int(sys.argv[1]) if sys.argv[1:] else 400
    gc.set_threshold(200_000)  # as the command does
    with tempfile.TemporaryDirectory() as name:
        write_exports(root := Path(name), count)
        client = client_of(root)
        files = [(io.BytesIO(path.read_bytes()), path.name) for path in sorted((root / "many").iterdir())]
        for half, some in (("first", files[: count // 2]), ("second", files[count // 2 :])):
            timed(f"adding the {half} half", lambda some=some: client.post("/files", data={"exports": some}))
        content, slowest = timed("opening Confirm", lambda: client.get("/confirm").text)[0], 0.0
        for words, change in CHANGES.items():
            form = hidden_fields(content) | dict(zip(("topic", "subject", "value"), change, strict=True))
            reply, seconds = timed(words, lambda form=form: client.post("/confirm", data=form))
            content, slowest = reply.json["content"], max(slowest, seconds)
            assert "That could not be done" not in content
    return int(slowest >= MOST_SECONDS)


if __name__ == "__main__":
    sys.exit(main())
