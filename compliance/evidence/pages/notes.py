"""Notes, marks and signatures laid on a page, and whether they change what it says."""

from dataclasses import dataclass
from typing import Any

from scipy.ndimage import maximum_filter

from compliance.evidence.layout import Box
from compliance.evidence.pages.look import box_of, entry
from compliance.evidence.pages.picture import Picture

_KINDS = {
    "/Text": "a note",
    "/Popup": "an open note",
    "/FreeText": "a text box",
    "/Highlight": "a highlight",
    "/Underline": "an underline",
    "/Squiggly": "an underline",
    "/StrikeOut": "a strike-through",
    "/Stamp": "a stamp",
    "/Watermark": "a watermark",
    "/Redact": "a redaction",
    "/Widget": "a form field",
    "/Link": "a link",
    "/FileAttachment": "an attached file",
}
# Viewers draw these alike, so a picture settles what they hide. Any other is taken to fill its box.
_SEE_THROUGH = ("/Highlight", "/Underline", "/Squiggly", "/Square", "/Circle", "/Ink")
# These are not comments. They can pass for the report's own print, even where they hide none of it.
_PRINT_LIKE = ("/Stamp", "/Watermark", "/Widget", "/Link", "/Redact", "/Screen", "/RichMedia", "/3D", "/Movie")
_APPROVAL = ("Review and approval", "Prepared by", "Name and position")  # a packet's heading, first line and caption
_APPROVAL_DEPTH = 110  # points
_ICON = 24  # points
_FADED = 0.4  # print that keeps less of its contrast is hidden
_NEAR = 4  # pixels: a stroke this close to a figure reads as part of it


@dataclass(frozen=True)
class Note:
    what: str  # "a note by Ann ('See page 2')"
    reach: Box  # all that it may draw on
    fills: Box  # all that a viewer may cover with it
    see_through: bool
    may_touch: bool  # it belongs against the print, as an underline does
    print_like: bool
    scripted: bool


def read_notes(page: Any) -> list[Note]:
    found = (item.get_object() for item in entry(page, "/Annots", []))
    return [_note(item) for item in found if isinstance(item, dict) and not _never_shows(item)]


def _border(item: Any) -> float:
    return float(entry(entry(item, "/BS"), "/W", entry(item, "/Border", [0, 0, 1])[2]))


def _scripted(item: Any) -> bool:
    action = entry(item, "/A")
    return bool(entry(item, "/AA") or entry(action, "/Next")) or entry(action, "/S", "/URI") not in ("/GoTo", "/URI")


def _never_shows(item: Any) -> bool:
    """The report's own links, and a note's closed window."""
    kind, is_open = entry(item, "/Subtype"), getattr(entry(item, "/Open"), "value", False)
    plain = not entry(item, "/AP") and not _scripted(item)
    return plain and ((kind == "/Link" and not _border(item)) or (kind == "/Popup" and not is_open))


def _note(item: Any) -> Note:
    kind, appearance = str(entry(item, "/Subtype")), entry(item, "/AP", {})
    reach = fills = box_of(item["/Rect"]) if "/Rect" in item else (0.0, 0.0, 0.0, 0.0)
    if not appearance and kind == "/Text":
        fills = reach[0], reach[3] - _ICON, reach[0] + _ICON, reach[3]
    elif not appearance and (reach[2] > reach[0] or kind != "/Widget"):
        # With no drawing of its own, a viewer makes one from these, which can lie outside its box.
        lines = [entry(item, key, []) for key in ("/Rect", "/QuadPoints", "/L", "/CL", "/Vertices")]
        lines += [line.get_object() for line in entry(item, "/InkList", [])]
        points = [number for line in lines for number in line]
        left, bottom, right, top = box_of(points) if points else reach
        spread = max(_border(item) - 1, 0) / 2
        reach = fills = left - spread, bottom - spread, right + spread, top + spread
    signature = _signature_field(item)
    one_look = appearance.keys() <= {"/N"} and "/AS" not in item and "/OC" not in item
    return Note(
        what=_described(item, kind) if signature is None else _signed(signature),
        reach=reach,
        fills=fills,
        see_through=kind in _SEE_THROUGH and one_look,
        may_touch=kind in ("/Highlight", "/Underline", "/Squiggly"),
        print_like=kind in _PRINT_LIKE and signature is None,
        scripted=_scripted(item),
    )


def _signature_field(item: Any) -> Any:
    field = item if "/FT" in item else entry(item, "/Parent")
    return field if entry(item, "/Subtype") == "/Widget" and entry(field, "/FT") == "/Sig" else None


def _signed(field: Any) -> str:
    signature = entry(field, "/V")
    name = str(entry(signature, "/Name", ""))[:60]
    return f"a signature{name and f' by {name}'}" if signature else "a place for a signature"


def _described(item: Any, kind: str) -> str:
    author = "" if kind == "/Widget" else str(entry(item, "/T", ""))[:60]
    text = " ".join(str(entry(item, "/Contents", entry(item, "/V", ""))).split())[:200]
    return _KINDS.get(kind, "a drawing") + (author and f" by {author}") + (text and f" ('{text}')")


def objections(notes: list[Note], page: Any) -> list[str]:
    """For each note, how it changes this page, which is PDFium's; or "" if it is only a comment or a signature."""
    bare, noted, to_sign = Picture(page), Picture(page, with_notes=True), _lines_to_sign(page)
    if to_sign:
        bare.print[bare.within(to_sign)] = False
    faded = bare.print & (noted.contrast < _FADED * bare.contrast)
    touched = noted.print & (noted.contrast * _FADED > bare.contrast) & maximum_filter(bare.print, 2 * _NEAR + 1)

    def hides(note: Note) -> bool:
        reach = bare.within(note.reach)
        seen = note.see_through and (bare.grey[reach] != noted.grey[reach]).any()
        if not seen and bare.print[bare.within(note.fills)].any():
            return True
        return bool(faded[reach].any() or (not note.may_touch and touched[reach].any()))

    def objection(note: Note) -> str:
        if note.scripted:
            return "has a script, which can change what is shown"
        if hides(note):
            return "lies over what was printed"
        # Viewers save a drawn signature as a stamp, and a typed name as a form field.
        added = note.print_like and not (to_sign and _centred_in(note.reach, to_sign))
        return "has been added, and could be taken for part of the report" if added else ""

    return list(map(objection, notes))


def _lines_to_sign(page: Any) -> Box | None:
    """Where a packet is meant to be written on."""
    text, boxes = page.get_textpage(), []
    for words in _APPROVAL:
        if not (found := text.search(words, match_case=True).get_next()) or not text.count_rects(*found):
            return None
        boxes.append(text.get_rect(0))
    heading, first, caption = boxes
    if not 0 < heading[1] - first[3] < heading[1] - caption[1] < _APPROVAL_DEPTH:
        return None
    return caption[0] - 3, caption[1] - 3, page.get_width(), heading[1]


def _centred_in(inner: Box, outer: Box) -> bool:
    return all(outer[side] < (inner[side] + inner[side + 2]) / 2 < outer[side + 2] for side in (0, 1))
