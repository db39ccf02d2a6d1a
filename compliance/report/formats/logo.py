"""The lab's logo, checked and carried inside the page so that typesetting opens no file."""

import base64
import io
from xml.etree import ElementTree

from compliance.base import ceilings
from compliance.base.errors import InputError
from compliance.intake.tables import LabFile

_MOST_PIXELS = (1600, 600)  # over 600 dots an inch, at the size that it is printed


def logo_address(lab_file: LabFile) -> str:
    """A data: address, or "" for a lab with no logo."""
    if not lab_file.lab.logo:
        return ""
    where = lab_file.document.where(["logo"]) if lab_file.document else "The lab's logo"
    path = lab_file.folder / lab_file.lab.logo
    if not path.is_file():
        raise InputError(f"{where}: there is no file {path}. Name the logo as seen from the lab file's own folder.")
    if path.stat().st_size > ceilings.LOGO_BYTES:
        raise InputError(f"{where}: {path.name} is over {ceilings.LOGO_BYTES // ceilings.MB} MB. Use a smaller logo.")
    try:
        kind, picture = (
            ("svg+xml", _drawing(path.read_bytes()))
            if path.suffix.lower() == ".svg"
            else ("png", _picture(path.read_bytes()))
        )
    except (OSError, ValueError, SyntaxError):
        raise InputError(f"{where}: {path.name} could not be read as a picture. Save it as PNG, JPEG or SVG.") from None
    return f"data:image/{kind};base64,{base64.b64encode(picture).decode()}"


def _drawing(content: bytes) -> bytes:
    if ElementTree.fromstring(content).tag.rpartition("}")[2] != "svg":
        raise ValueError("not SVG")
    return content


def _picture(content: bytes) -> bytes:
    """The logo as RGB, which is the colour space that the PDF declares."""
    from PIL import Image, ImageOps

    try:
        image = ImageOps.exif_transpose(Image.open(io.BytesIO(content), formats=("PNG", "JPEG", "GIF")))
    except Image.DecompressionBombError as error:
        raise ValueError("too many pixels") from error
    image = image.convert("RGBA")
    image.thumbnail(_MOST_PIXELS)
    image.save(saved := io.BytesIO(), "PNG", icc_profile=None)
    return saved.getvalue()
