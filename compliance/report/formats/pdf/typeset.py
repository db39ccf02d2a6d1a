"""HTML to PDF/A-3. The only module that uses WeasyPrint, which is slow to import."""

import gc
import re
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from importlib.resources import files
from pathlib import Path
from typing import Any

import pydyf

from compliance.base.environment import variables_set
from compliance.base.errors import InputError
from compliance.base.resources import TEMPLATES
from compliance.base.wording import listed
from compliance.evidence.attachment import Attachment
from compliance.evidence.pages.seals import mark_pages
from compliance.report.formats.charts.svg import CHART_FONTS
from compliance.report.formats.pdf.pango import fonts_in_reach, pango_in_reach

with pango_in_reach():
    from weasyprint import HTML, svg
    from weasyprint.text.fonts import FontConfiguration
    from weasyprint.urls import URLFetcher, URLFetcherResponse

_FONTS = Path(str(files("font_source_sans_pro"))) / "files"
_ASSETS = {
    **{f"asset:{face}.ttf": _FONTS / f"SourceSansPro-{face}.ttf" for face in ("Regular", "It", "Semibold")},
    **{f"asset:{shape.name}": shape for shape in (TEMPLATES / "pdf" / "shapes").glob("*.svg")},
}
# Not the mimetypes module, whose answers differ between computers.
_MEDIA_TYPES = {
    ".csv": "text/csv",
    ".gz": "application/gzip",
    ".json": "application/json",
    ".svg": "image/svg+xml",
    ".ttf": "font/ttf",
    ".txt": "text/plain",
    ".yaml": "application/yaml",
    ".zip": "application/zip",
}
_CODES_NOTE = (
    '<p class="note">A character that no font on the computer could print is shown as its Unicode number, in square '
    "brackets. The attachments hold every name as it was typed.</p>"
)


class _AssetsOnly(URLFetcher):
    """Serves our own assets and what an address itself holds. Every file and network address is refused."""

    def __init__(self) -> None:
        super().__init__(allowed_protocols={"data"})

    def fetch(self, url: str, headers: Any = None) -> URLFetcherResponse:
        if asset := _ASSETS.get(url):
            return URLFetcherResponse(url, asset.read_bytes(), {"Content-Type": _MEDIA_TYPES[asset.suffix]})
        return super().fetch(url, headers)


def typeset(html: str, as_of: date, attachments: Sequence[Attachment], path: Path) -> int:
    """Returns the number of pages."""
    pages, unprintable = _typeset_once(html, as_of, attachments, path)
    if unprintable:
        pages, unprintable = _typeset_once(_with_codes(html, unprintable), as_of, attachments, path)
    if unprintable:
        raise InputError(
            f"No font on this computer has {listed(sorted(map(_code, unprintable)), most=5)}, so the PDF would not be "
            "valid PDF/A. Take it out of the lab's templates, or install a font that has it."
        )
    return pages


def _typeset_once(html: str, as_of: date, attachments: Sequence[Attachment], path: Path) -> tuple[int, set[str]]:
    """The number of pages, and the characters that no font had."""
    # fontTools stamps an embedded font with the time, unless this variable gives one.
    with _collector_paused(), _labels_set_whole(), variables_set({"SOURCE_DATE_EPOCH": "0"}), fonts_in_reach():
        options = {"pdf_variant": "pdf/a-3b"}
        document = HTML(string=html, url_fetcher=_AssetsOnly()).render(FontConfiguration(), **options)
        document.write_pdf(path, finisher=lambda _, pdf: _finish(pdf, attachments, as_of), **options)
        found = len(document.pages), {chr(code) for font in document.fonts.values() for code in font.missing}
        del document
    return found


def _code(character: str) -> str:
    return f"[U+{ord(character):04X}]"


def _with_codes(html: str, characters: set[str]) -> str:
    """PDF/A forbids the empty box that stands for a character no font has, and two names could look alike in it."""
    codes = {ord(character): _code(character) for character in characters}
    parts = re.split(r"(<title>.*?</title>|<meta [^>]*>)", html, flags=re.DOTALL)  # these need no font
    parts[::2] = [part.translate(codes) for part in parts[::2]]
    return "".join(parts).replace("</body>", f"{_CODES_NOTE}</body>")


def _finish(pdf: Any, attachments: Sequence[Attachment], as_of: date) -> None:
    # PDF/A forbids this, and WeasyPrint sets it on a picture's transparency.
    for item in pdf.objects:
        if isinstance(item, pydyf.Stream):
            item.extra.pop("Interpolate", None)
    if attachments:
        _embed(pdf, mark_pages(pdf, attachments), as_of)


def _embed(pdf: Any, attachments: Sequence[Attachment], as_of: date) -> None:
    """WeasyPrint's own embedding packs each file twice at the slowest level, and lists it twice."""
    names = pydyf.Array()
    stamp = pydyf.String(f"D:{as_of.isoformat().replace('-', '')}000000Z")
    for attachment in sorted(attachments, key=lambda attachment: attachment.name):
        media_type = _MEDIA_TYPES.get(Path(attachment.name).suffix, "application/octet-stream")
        about = {
            "Type": "/EmbeddedFile",
            "Subtype": f"/{media_type.replace('/', '#2f')}",
            "Filter": "/FlateDecode",
            "Params": pydyf.Dictionary({"Size": len(attachment.content), "ModDate": stamp}),
        }
        pdf.add_object(stream := pydyf.Stream([zlib.compress(attachment.content, 3)], about))
        name = pydyf.String(attachment.name)
        entry = {
            "Type": "/Filespec",
            "F": name,
            "UF": name,
            "EF": pydyf.Dictionary({"F": stream.reference, "UF": stream.reference}),
            "Desc": pydyf.String(attachment.description),
            "AFRelationship": "/Data",
        }
        pdf.add_object(specification := pydyf.Dictionary(entry))
        names.extend((name, specification.reference))
    pdf.add_object(tree := pydyf.Dictionary({"Names": names}))
    pdf.catalog.setdefault("Names", pydyf.Dictionary())["EmbeddedFiles"] = tree.reference
    pdf.catalog["AF"] = pydyf.Array(names[1::2])


class _Label(str):
    def __iter__(self) -> Iterator[str]:
        yield str.__str__(self)


@contextmanager
def _labels_set_whole() -> Iterator[None]:
    """WeasyPrint sets a chart's text letter by letter, which is slow, and parts the letters of scripts that join.

    So it is handed each label as one letter. A release that reads the text in another way just works as it would have.
    """
    own = getattr(getattr(svg, "Node", None), "text", None)
    if not isinstance(own, property):
        yield
        return

    def text(node: Any) -> str | None:
        words = own.__get__(node)
        return _Label(words) if words and node.get("font-family") == CHART_FONTS else words

    svg.Node.text = property(text)
    try:
        yield
    finally:
        svg.Node.text = own


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Layout makes millions of objects that all stay in use, so collecting meanwhile only costs time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
