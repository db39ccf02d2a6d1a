"""Each page of a PDF, as it is now."""

import re
from dataclasses import dataclass
from typing import Any

from compliance.evidence.layout import PageRecord
from compliance.evidence.pages.look import Looks, entry
from compliance.evidence.pages.notes import Note, read_notes
from compliance.evidence.pages.seals import MARK_KEY, page_mark

_MARK = re.compile(r"(\d{1,6}) (\d{1,6}) \w+")
_FIRST_STEP = re.compile(rb"\s*1 0 0 -1 0 ([\d.]{1,12}) cm")  # every drawing begins by turning the page over
_EFFECTS = ("/AA", "/Group", "/OutputIntents", "/PresSteps")  # no page is written with these


@dataclass(frozen=True)
class Page:
    number: int  # its place in the file, from 1
    written_as: tuple[int, int] | None  # page x of y, or None if it has no mark
    mark_holds: bool
    look: PageRecord
    drawn_height: float | None
    turned: bool  # or scaled
    has_effects: bool
    notes: list[Note]


def read_pages(reader: Any, manifest: bytes) -> list[Page]:
    looks, pages = Looks(reader.root_object), []
    scripted = _takes_over_viewer(reader.root_object)
    for number, page in enumerate(reader.pages, 1):
        contents, mark = page.get_contents(), str(entry(page, f"/{MARK_KEY}", ""))
        drawing = b"" if contents is None else contents.get_data()
        marked, height = _MARK.fullmatch(mark), _FIRST_STEP.match(drawing)
        written_as = (int(marked[1]), int(marked[2])) if marked else None
        pages.append(
            Page(
                number=number,
                written_as=written_as,
                mark_holds=written_as is not None and mark == page_mark(manifest, *written_as, drawing),
                look=looks.record(page, drawing),
                drawn_height=float(height[1]) if height else None,
                turned=entry(page, "/Rotate", 0) % 360 != 0 or entry(page, "/UserUnit", 1) != 1,
                has_effects=scripted or any(entry(page, key) for key in _EFFECTS),
                notes=read_notes(page),
            )
        )
    return pages


def _takes_over_viewer(catalog: Any) -> bool:
    """A script, an XFA form or a portfolio can make a viewer show anything."""
    return bool(
        entry(entry(catalog, "/OpenAction"), "/S", "/GoTo") != "/GoTo"
        or entry(entry(catalog, "/Names"), "/JavaScript")
        or entry(entry(catalog, "/AcroForm"), "/XFA")
        or entry(catalog, "/AA")
        or "/Collection" in catalog
    )
