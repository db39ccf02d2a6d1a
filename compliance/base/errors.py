"""The one error that users see, and a collector so that they see every problem at once."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches

PROBLEMS_SHOWN = 25


class InputError(Exception):
    """The work could not be done. Each of `problems` names the file, the place, the value and the fix."""

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = list(problems)

    def __str__(self) -> str:
        lines = self.problems[:PROBLEMS_SHOWN]
        if hidden := len(self.problems) - len(lines):
            lines = [*lines, f"... and {hidden:,} more."]
        return "\n".join(lines)


class Problems:
    """Gathers problems, to raise them together."""

    def __init__(self) -> None:
        self.found: list[str] = []

    def add(self, problem: str) -> None:
        self.found.append(problem)

    @contextmanager
    def gathering(self) -> Iterator[None]:
        """Note an InputError from the block and go on."""
        try:
            yield
        except InputError as error:
            self.found.extend(error.problems)

    def raise_any(self) -> None:
        if self.found:
            raise InputError(*dict.fromkeys(self.found))


def nearest(name: str, known: Iterable[str], closeness: float = 0.6) -> str:
    """' Did you mean ...?' for a misspelt name, or nothing."""
    by_lower = {option.lower(): option for option in known}
    close = get_close_matches(name.lower()[:100], by_lower, n=1, cutoff=closeness)
    return f" Did you mean '{by_lower[close[0]]}'?" if close else ""
