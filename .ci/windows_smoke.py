"""Uses the installed product as a chemist on Windows would. Run it with Windows Python, or through .ci/windows."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
import urllib.request
from pathlib import Path
from urllib.parse import urlencode, urljoin

import pythoncom
from pypdf import PdfReader
from win32com.shell import shell

HOME = Path(tempfile.mkdtemp(prefix="Zoë Müller "))
COMMAND = [sys.executable, "-m", "compliance"]
PLACE = {"cwd": HOME, "env": os.environ | {"TMP": str(HOME), "TEMP": str(HOME), "PYTHONIOENCODING": "utf-8"}}


def compliance(*arguments, exits=0):
    done = subprocess.run([*COMMAND, *arguments], **PLACE, capture_output=True, encoding="utf-8")
    assert done.returncode == exits, done.stdout + done.stderr
    return done.stdout


def the_demo_writes_its_pdfs_in_our_font():
    compliance("demo", "--out", "demo")
    pdfs = list((HOME / "demo").rglob("*.pdf"))
    assert len(pdfs) == 11, pdfs  # the report, 3 packets, 5 plans, the limit changes and the batch summary
    for pdf in pdfs:
        fonts = {font["/BaseFont"] for font in PdfReader(pdf).pages[0]["/Resources"]["/Font"].values()}
        assert fonts and all("Report-Sans" in font for font in fonts), (pdf, fonts)


def the_report_verifies():
    compliance("verify", r"demo\report.pdf")


def a_wildcard_passes_over_lock_files_and_the_limits():
    (HOME / "exports").mkdir()
    for name in ("results.csv", "limits.csv"):
        shutil.copy(HOME / "demo" / "example-lab" / name, HOME / "exports")
    (HOME / "exports" / "~$results.csv").write_bytes(b"\x05Excel")
    compliance("check", r"exports\*.csv", "--limits", r"exports\limits.csv", "--format", "json", "--out", ".", exits=1)
    read = json.loads((HOME / "assessment.json").read_text("utf-8"))["inputs"]
    assert [source["name"] for source in read] == ["results.csv", "limits.csv"], read


def the_app_serves_its_first_page_and_checks_the_example_lab():
    windowless = Path(sys.executable).with_name("pythonw.exe")  # as the shortcut starts it
    arguments = [windowless, *COMMAND[1:], "app", "My lab", "--no-browser"]
    browser = urllib.request.build_opener(urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor())
    with subprocess.Popen(arguments, **PLACE, stdout=subprocess.PIPE, encoding="utf-8") as app:
        try:
            address = next(line.strip() for line in app.stdout if line.startswith("http://127.0.0.1:"))

            def visit(path, form=None):
                return browser.open(urljoin(address, path), form and urlencode(form).encode(), timeout=120)

            assert "example lab" in visit(address).read().decode()
            token = re.search(r'name="form_token" value="([^"]+)"', visit("/example/").read().decode())[1]
            work = visit("/example/report/run", {"form_token": token}).url
            while json.load(visit(f"{work}/progress"))["state"] == "running":
                time.sleep(1)
            report = re.search(r'href="([^"]+/report\.pdf)"', visit(work).read().decode())[1]
            assert visit(report).read().startswith(b"%PDF")
        finally:
            app.terminate()


def the_shortcut_opens_the_labs_folder_with_no_console():
    said = " ".join(compliance("app", "My lab", "--shortcut").split())
    shortcut = Path(re.search(r"[A-Z]:\\[^:]*\.lnk", said)[0])
    link = pythoncom.CoCreateInstance(shell.CLSID_ShellLink, None, pythoncom.CLSCTX_INPROC_SERVER, shell.IID_IShellLink)
    link.QueryInterface(pythoncom.IID_IPersistFile).Load(str(shortcut))
    shortcut.unlink()
    assert link.GetPath(0)[0].endswith("pythonw.exe")
    assert link.GetArguments().endswith(f'app "{HOME.resolve() / "My lab"}"'), link.GetArguments()


if __name__ == "__main__":
    for trial in (
        the_demo_writes_its_pdfs_in_our_font,
        the_report_verifies,
        a_wildcard_passes_over_lock_files_and_the_limits,
        the_app_serves_its_first_page_and_checks_the_example_lab,
        the_shortcut_opens_the_labs_folder_with_no_console,
    ):
        trial()
        print("passed:", trial.__name__.replace("_", " "), flush=True)
    shutil.rmtree(HOME, ignore_errors=True)
