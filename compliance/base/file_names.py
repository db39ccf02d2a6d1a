"""File names that are safe on every system, from names that a browser sent."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from itertools import count
from pathlib import PurePosixPath

_LONGEST = 120  # bytes before the suffix, which leaves room in Windows' 260 characters for the folders
_DEVICE = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)", re.IGNORECASE)


def safe_name(sent: str) -> str:
    """The last part of a name, as one ordinary, visible file."""
    name = re.split(r"[/\\]", unicodedata.normalize("NFC", sent))[-1]
    name = "".join(letter if letter.isprintable() and letter not in '<>:"|?*' else "_" for letter in name)
    name = re.sub(r"^(?:[. ]|~\$)+", "", name).rstrip(". ")  # a folder's reader passes over .name and ~$name
    path = PurePosixPath(name or "export")
    name = path.stem.encode()[:_LONGEST].decode(errors="ignore") + path.suffix[:10].rstrip(". ")
    return f"_{name}" if _DEVICE.match(name) else name


def numbered_names(name: str) -> Iterator[str]:
    """The name, then 'name (2).csv', and so on."""
    path = PurePosixPath(name)
    return (f"{path.stem} ({turn}){path.suffix}" if turn > 1 else name for turn in count(1))


def free_name(name: str, taken: Collection[str]) -> str:
    """The first of those that is not taken. Windows and macOS ignore case, so this does too."""
    used = {other.casefold() for other in taken}
    return next(option for option in numbered_names(name) if option.casefold() not in used)
