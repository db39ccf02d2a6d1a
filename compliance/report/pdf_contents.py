"""Takes the attachments out of a PDF that anyone may have made.

The PDF is parsed in a process of its own, which is stopped if it takes too long.
"""

import logging
import os
import pickle
import subprocess
import sys
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from compliance.base import ceilings
from compliance.base.errors import InputError
from compliance.report.page_marks import MARK_KEY, page_mark

SECONDS = 20.0  # and one more for each megabyte
# Real evidence unpacks to about 20 times its size; a bomb, to about 1,000 times.
_MOST_EXPANSION = 200
_ALWAYS_ALLOWED = 32 * ceilings.MB


@dataclass(frozen=True)
class Page:
    written_as: tuple[int, int] | None  # page x of y, or None if it has no mark
    unchanged: bool


@dataclass(frozen=True)
class PdfContents:
    attachments: list[tuple[str, bytes]]
    pages: list[Page]


def read_pdf(path: Path, manifest_name: str) -> PdfContents:
    if not path.is_file():
        raise InputError(f"{path}: there is no such file. Check the name and the folder.")
    size = path.stat().st_size
    if size > ceilings.PDF_BYTES:
        raise InputError(f"{path.name}: is over {ceilings.PDF_BYTES // ceilings.MB} MB, larger than any report.")
    # Nothing is imported from the current folder, which may hold a stranger's files.
    search = [str(Path(__file__).parents[2]), *(entry for entry in sys.path if entry and Path(entry) != Path.cwd())]
    try:
        done = subprocess.run(
            [sys.executable, "-P", "-c", f"import {__name__} as worker; worker._answer()"],
            input=pickle.dumps((path, manifest_name)),
            env=os.environ | {"PYTHONPATH": os.pathsep.join(search)},
            capture_output=True,
            timeout=SECONDS + size / ceilings.MB,
        )
    except subprocess.TimeoutExpired:
        raise InputError(f"{path.name}: takes far longer to read than any report. Ask for a fresh copy.") from None
    answer = pickle.loads(done.stdout) if done.returncode == 0 else "could not be read as a PDF. Ask for a fresh copy."
    if isinstance(answer, str):
        raise InputError(f"{path.name}: {answer}")
    return answer


def _answer() -> None:
    import pypdf

    logging.disable()
    path, manifest_name = pickle.load(sys.stdin.buffer)
    pypdf.overwrite_configuration(
        maximum_declared_stream_length=ceilings.PDF_BYTES,
        zlib_maximum_output_length=_ALWAYS_ALLOWED,
        jbig2dec_binary=None,
    )
    answer: PdfContents | str
    try:
        with path.open("rb") as file:
            reader = pypdf.PdfReader(file)
            attachments = _attachments(reader, path.stat().st_size)
            manifest = dict(attachments).get(manifest_name)
            answer = PdfContents(attachments, [_page(page, manifest) for page in reader.pages] if manifest else [])
    except InputError as error:
        answer = str(error)
    except PermissionError:
        answer = "could not be opened. Close it in other programs."
    except pypdf.errors.FileNotDecryptedError:
        answer = "is locked with a password. Ask for a copy without one."
    except Exception:  # a damaged PDF can make the parser raise anything
        answer = "is not a PDF, or is damaged. Name a report.pdf or a packet, as `compliance check` wrote it."
    pickle.dump(answer, sys.stdout.buffer)


def _attachments(reader: Any, pdf_bytes: int) -> list[tuple[str, bytes]]:
    files = list(islice(reader.attachment_list, ceilings.PDF_ATTACHMENTS + 1))
    if len(files) > ceilings.PDF_ATTACHMENTS:
        raise InputError(f"has more than {ceilings.PDF_ATTACHMENTS} attachments, which no report has.")
    streams = []
    for file in files:
        # Viewers differ in which of a file's two entries they open, so both must be checked.
        forms = [file.pdf_object["/EF"][key] for key in ("/F", "/UF") if key in file.pdf_object["/EF"]]
        name = str(file.alternative_name or file.name)
        streams += [(name, form) for form in {id(form): form for form in forms}.values()]
    # Measured before any is kept, so that a bomb costs no memory.
    room = most = min(ceilings.PDF_ATTACHMENT_BYTES, max(_ALWAYS_ALLOWED, _MOST_EXPANSION * pdf_bytes))
    for piece in (piece for _, stream in streams for piece in _unpacked(stream)):
        if (room := room - len(piece)) < 0:
            raise InputError(f"its attachments unpack to over {most // ceilings.MB:,} MB, too much for such a report.")
    return [(name, b"".join(_unpacked(stream))) for name, stream in streams]


def _unpacked(stream: Any) -> Iterator[bytes]:
    from pypdf.generic import StreamObject

    packed = StreamObject.get_data(stream)
    packing = stream["/Filter"] if "/Filter" in stream else []  # noqa: SIM401  (get() would not follow a reference)
    if packing == []:
        yield packed
        return
    if packing not in ("/FlateDecode", ["/FlateDecode"]) or stream.get("/DecodeParms"):
        raise InputError("an attachment is packed in a way that no report uses. Ask for the file as it was written.")
    unpacker = zlib.decompressobj()
    for start in range(0, len(packed), 2**14):
        yield unpacker.decompress(packed[start : start + 2**14])


def _page(page: Any, manifest: bytes) -> Page:
    mark = str(page.get(f"/{MARK_KEY}", ""))
    parts = mark.split()
    if len(parts) != 3 or not (parts[0].isdecimal() and parts[1].isdecimal()):
        return Page(None, False)
    number, total, contents = int(parts[0]), int(parts[1]), page.get_contents()
    drawing = b"" if contents is None else contents.get_data()
    return Page((number, total), mark == page_mark(manifest, number, total, drawing))
