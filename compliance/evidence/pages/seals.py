"""Ties each printed page to the evidence that it was printed from, so that `verify` notices an edited page.

The manifest lists how each page looks, and each page bears a mark made from the manifest, its number and its drawing.
"""

import hashlib
import io
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from pypdf.generic import IndirectObject, read_object

from compliance.evidence.attachment import Attachment
from compliance.evidence.layout import Manifest
from compliance.evidence.pages.look import Looks

MARK_KEY = "LabCompliancePage"


def page_mark(manifest: bytes, number: int, total: int, drawing: bytes) -> str:
    digest = hashlib.sha256(hashlib.sha256(manifest).digest() + f"{number} {total} ".encode() + drawing.strip())
    return f"{number} {total} {digest.hexdigest()}"


def mark_pages(pdf: Any, evidence: Sequence[Attachment]) -> list[Attachment]:
    """Call it in WeasyPrint's `finisher`, once the pages are final. Returns the evidence with the pages listed."""
    import pydyf

    unwritten = _UnwrittenPdf(pdf)
    pages = [pdf.objects[number] for number in pdf.pages["Kids"][::3]]
    drawings = [_drawing(pdf.objects[int(page["Contents"].split()[0])]) for page in pages]
    looks = Looks(unwritten.parsed(pdf.catalog))
    manifest = Manifest.model_validate_json(evidence[0].content)
    manifest.pages = [looks.record(unwritten.parsed(p), drawing) for p, drawing in zip(pages, drawings, strict=True)]
    content = manifest.content()
    for number, (page, drawing) in enumerate(zip(pages, drawings, strict=True), 1):
        page[MARK_KEY] = pydyf.String(page_mark(content, number, len(pages), drawing))
    return [replace(evidence[0], content=content), *evidence[1:]]


def _drawing(contents: Any) -> bytes:
    drawing = _unpacked(contents).partition(b"\nstream\n")[2].removesuffix(b"\nendstream")
    contents.stream = [drawing]  # so that its many steps are spelt out only once
    return drawing


def _unpacked(item: Any) -> bytes:
    import pydyf

    return (pydyf.Stream(item.stream, item.extra) if isinstance(item, pydyf.Stream) else item).data


class _UnwrittenPdf:
    """Shows WeasyPrint's objects as pypdf will read them, so that writing and verifying share one digest."""

    strict = False

    def __init__(self, pdf: Any) -> None:
        self._objects = pdf.objects
        self._parsed: dict[int, Any] = {}

    def parsed(self, item: Any) -> Any:
        return read_object(io.BytesIO(_unpacked(item) + b"\nendobj\n"), self)  # type: ignore[arg-type]

    def get_object(self, reference: IndirectObject) -> Any:
        if reference.idnum not in self._parsed:
            self._parsed[reference.idnum] = self.parsed(self._objects[reference.idnum])
        return self._parsed[reference.idnum]
