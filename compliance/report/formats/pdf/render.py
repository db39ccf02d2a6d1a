"""Makes a PDF from a template.

with staged(inputs) as staging:
    ...
    warnings = pdf_warnings([target], only_output=formats == ["pdf"])
    if not warnings:
        write_pdf("estimate.html", {"estimates": estimates}, lab_file, as_of, evidence, staging.path(target))

A template extends base.html, and uses the macros of parts.html and the filters of environment.py.
"""

import io
import sys
from collections.abc import Mapping, Sequence
from contextlib import redirect_stdout
from datetime import date
from importlib import import_module
from pathlib import Path
from typing import Any

from compliance.base.errors import InputError
from compliance.base.wording import listed
from compliance.evidence.attachment import Attachment
from compliance.intake.tables import LabFile
from compliance.report.formats.pdf.pango import pango_in_reach

_FIXES = {
    "darwin": "Install Homebrew (brew.sh), run `brew install pango`, and try again. If Pango is still not found, run "
    "`export DYLD_FALLBACK_LIBRARY_PATH=$(brew --prefix)/lib` first.",
    "win32": "It comes with lab-compliance on 64-bit Windows with an Intel or AMD processor, so install lab-compliance "
    "again. On other computers, "
    "install MSYS2 (msys2.org), run `pacman -S mingw-w64-ucrt-x86_64-pango` in its UCRT64 shell, and try "
    "again. If MSYS2 is not in C:\\msys64, set WEASYPRINT_DLL_DIRECTORIES to its ucrt64\\bin folder.",
    "linux": "Run `sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0` (Debian, Ubuntu) or "
    "`sudo dnf install pango` (Fedora, Red Hat), and try again.",
}


def write_pdf(
    template: str,
    context: Mapping[str, Any],
    lab_file: LabFile,
    as_of: date,
    attachments: Sequence[Attachment],
    path: Path,
) -> int:
    """Write a PDF/A-3 file and return its number of pages. The same arguments always give the same bytes."""
    from compliance.report.formats.environment import Templates
    from compliance.report.formats.pdf.typeset import typeset

    return typeset(Templates(lab_file, as_of).fill(template, context), as_of, attachments, path)


def pdf_warnings(targets: Sequence[Path], *, only_output: bool) -> list[str]:
    """Nothing if PDFs can be made here. Otherwise the fix, which is an InputError when no other output is wanted."""
    try:
        with pango_in_reach(), redirect_stdout(io.StringIO()):  # WeasyPrint prints less specific advice
            import_module("weasyprint")
    except OSError:
        fix = _FIXES.get(sys.platform, _FIXES["linux"])
        problem = f"No PDF was written, because this computer lacks Pango, the library that sets its type. {fix}"
        if only_output:
            raise InputError(problem) from None
        return [problem, *earlier_run_warnings(targets)]
    return []


def earlier_run_warnings(unwritten: Sequence[Path]) -> list[str]:
    """Names those of the files that are there although this run did not write them."""
    left = [str(path) for path in unwritten if path.is_file()]
    return [f"Left from an earlier run, and not brought up to date: {listed(left, most=5)}."] if left else []
