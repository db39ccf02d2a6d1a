"""What has been read already, so that a page can read again after each answer without opening every file."""

import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

T = TypeVar("T")

_READINGS_KEPT = 24  # what this many readings in a row had no use for is dropped


class ReadCache:
    """Keep one for as long as the same files may be read again. Threads may share it."""

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._readings = 0
        self._versions: dict[Hashable, list[tuple[object, Any]]] = {}
        self._last_used: dict[Hashable, int] = {}

    @contextmanager
    def reading(self) -> Iterator[None]:
        with self._lock:
            self._readings += 1
            for subject in [each for each, last in self._last_used.items() if last < self._readings - _READINGS_KEPT]:
                del self._versions[subject], self._last_used[subject]
            yield

    def forget(self, subject: Hashable) -> None:
        self._versions[subject] = []

    def recall(self, subject: Hashable, version: object, make: Callable[[], T], kept: int = 1) -> T:
        """What `make` gave for an equal version of this subject. Only the latest `kept` versions are remembered."""
        versions = self._versions.setdefault(subject, [])
        self._last_used[subject] = self._readings
        place = next((place for place, (own, _) in enumerate(versions) if own == version), None)
        found = (version, make()) if place is None else versions.pop(place)
        versions[:] = [found, *versions][:kept]
        return found[1]
