"""What the record and settings forms share."""

from collections.abc import Mapping
from dataclasses import dataclass

from compliance.base.errors import InputError

Options = tuple[tuple[str, str], ...]  # each value, and its words


@dataclass(frozen=True)
class FormField:
    name: str
    label: str
    hint: str = ""
    # Or: date, textarea, choice (one of the options), several (any of them, parted by commas), or each (several
    # texts, with one event for each).
    kind: str = "text"
    needed: bool = False
    options: Options = ()

    def words(self, value: str) -> str:
        known = dict(self.options)
        return "; ".join(known.get(one, one) for one in parted(value)) if self.options else value


class FormError(InputError):
    """The form comes back as it was typed, with each fault at its field."""

    def __init__(self, faults: Mapping[str, str]) -> None:
        super().__init__(*faults.values())
        self.faults = dict(faults)


def parted(several: str) -> list[str]:
    return [one.strip() for one in several.split(",") if one.strip()]
