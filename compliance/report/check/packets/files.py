"""What packets and bench plans are called, and which of an earlier run's may be deleted."""

import hashlib
import logging
import re
from pathlib import Path

from compliance.base.wording import name_key

_PLAIN = re.compile(r"[A-Za-z0-9]([A-Za-z0-9 .-]{0,58}[A-Za-z0-9])?")
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


def packet_name(method: str) -> str:
    return pdf_name(method, "method")


def pdf_name(name: str, kind: str) -> str:
    """For a method or an instrument. It depends on that name alone, so a narrowed run cannot overwrite another's file.

    Names differ by more than case, so plain names cannot collide. Any other gets a digest, after a + that no plain
    name has.
    """
    if not name:
        return f"{kind}+not-named.pdf"
    if _PLAIN.fullmatch(name) and not _WINDOWS_DEVICE.match(name):
        return f"{name.replace(' ', '_')}.pdf"
    readable = "_".join(re.findall(r"[A-Za-z0-9]+(?:[.-][A-Za-z0-9]+)*", name))[:48]
    if not readable or _WINDOWS_DEVICE.match(readable):
        readable = f"{kind}_{readable}".rstrip("_")
    return f"{readable}+{hashlib.sha256(name_key(name).encode(errors='replace')).hexdigest()[:12]}.pdf"


def is_untouched(path: Path, lab_name: str) -> bool:
    """We wrote it for this lab, and nobody has since renamed, signed or annotated it."""
    import pypdf

    logger = logging.getLogger("pypdf")
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        with path.open("rb") as file:
            reader = pypdf.PdfReader(file, strict=True)
            about = reader.metadata or pypdf.DocumentInformation()
            notes = [note.get_object() for page in reader.pages for note in page.annotations or ()]
            return (
                about.keywords == path.name
                and str(about.creator).startswith("lab-compliance")
                and str(about.producer).startswith("WeasyPrint")
                and (about.author or "") == lab_name
                and "/Prev" not in reader.trailer
                and all(note.get("/Subtype") == "/Link" for note in notes)
            )
    except Exception:  # a damaged PDF can make the parser raise anything
        return False
    finally:
        logger.setLevel(level)
