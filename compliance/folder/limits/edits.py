"""What the user changed, laid over the file as it is now. Only a cell that both have changed is a conflict."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import lru_cache

from pydantic import TypeAdapter, ValidationError

from compliance.base.errors import InputError
from compliance.folder.limits.columns import LABELS, OWN
from compliance.folder.limits.file import Cells, filled
from compliance.folder.limits.studies import RowsByStudy
from compliance.intake.lab import Lab
from compliance.intake.tables import LIMIT_NUMBERS
from compliance.intake.values.calendar import readings

_readings = lru_cache(maxsize=4096)(readings)
VERIFICATIONS = ("last_verified", "verified_on", "calculated_on")


@dataclass(frozen=True)
class Edit:
    was: Cells | None  # as the user saw it in the file; None for a new row
    now: Cells | None  # None removes the row


def read_edits(text: str) -> list[Edit]:
    """From the JSON that the page sends."""
    try:
        edits = TypeAdapter(list[Edit]).validate_json(text)
        if all(key in LABELS or key.startswith(OWN) for edit in edits for key in edit.now or ()):
            return edits
    except ValidationError:
        pass
    raise InputError("The changes could not be read, and nothing was saved. Reload the page.")


@dataclass
class GridRow:
    was: Cells | None  # as in the file
    now: Cells | None
    faults: dict[str, str] = field(default_factory=dict)  # by column key
    earlier: bool = False  # a later row of its study has taken over
    offered: bool = False  # a study of the exports that has no row. It is saved only once it is changed.
    exported: Cells = field(default_factory=dict)  # limits that the exports give for its study


def merged(saved: Sequence[Cells], edits: Sequence[Edit], lab: Lab) -> list[GridRow]:
    rows, added = [GridRow(cells, cells) for cells in saved], []
    places: dict[frozenset[tuple[str, str]], list[int]] = defaultdict(list)
    for place, cells in enumerate(saved):
        places[frozenset(cells.items())].append(place)
    moved, taken = [], set()
    for edit in edits:
        now = filled(edit.now.items()) or None if edit.now else None
        if edit.was is None:
            added += [GridRow(None, now)] if now else []
        elif found := places[frozenset(edit.was.items())]:
            taken.add(place := found.pop(0))
            rows[place].now = now
        else:
            moved.append((edit.was, now))
    by_study = RowsByStudy(saved if moved else [], lab)
    for was, now in moved:
        own = [place for place in by_study.named(was) if place not in taken]
        same_day = [place for place in own if saved[place].get("effective_from") == was.get("effective_from")]
        if found := same_day or (own if len(own) == 1 else []):  # Excel rewrites dates when it saves
            taken.add(found[0])
            rows[found[0]] = _joined(was, now, saved[found[0]])
        elif now:
            gone = "This row was removed or renamed elsewhere since you opened it. Save again to add yours."
            added.append(GridRow(None, now, {"analyte": gone}))
    return rows + added


def _joined(was: Cells, mine: Cells | None, theirs: Cells) -> GridRow:
    if mine is None:
        kept = "This row was changed elsewhere since you opened it. Remove it again if it should still go."
        return GridRow(theirs, theirs, {"analyte": kept})
    row, changed = dict(theirs), [key for key in was | mine if was.get(key) != mine.get(key)]
    faults = {
        key: f"{LABELS.get(key, key.removeprefix(OWN))} was changed to '{theirs.get(key, '')}' elsewhere since you "
        "opened it. Type that to keep it, or save again to keep yours."
        for key in changed
        if theirs.get(key) not in (was.get(key), mine.get(key))
    }
    return GridRow(theirs, filled((row | {key: mine.get(key, "") for key in changed}).items()), faults)


def day_in(cells: Cells, key: str, lab: Lab) -> date | None:
    found = _readings(cells.get(key, "").removesuffix(" 00:00:00"))
    return getattr(found, lab.date_order or "mdy") or found.dmy


def with_history(row: GridRow, lab: Lab) -> list[GridRow]:
    """Typing this year's limits or verification over last year's must not erase last year's."""
    was, now = row.was, row.now
    if not was or not now or was == now:
        return [row]

    def later(key: str) -> bool:
        old, new = day_in(was, key, lab), day_in(now, key, lab)
        return bool(old and new and new > old)

    if later("effective_from") and any(was.get(key) not in (None, now.get(key)) for key in LIMIT_NUMBERS):
        own = {key: text for key, text in now.items() if key not in VERIFICATIONS or text != was.get(key)}
        return [GridRow(was, was), GridRow(None, own, row.faults)]
    start, last = day_in(was, "effective_from", lab), day_in(was, "last_verified", lab)
    if later("last_verified") and last and last >= (start or last):
        days = [*now.get("verified_on", "").split(";"), was["last_verified"], now["last_verified"]]
        listed = ";".join(dict.fromkeys(filter(None, map(str.strip, days))))
        return [GridRow(was, now | {"verified_on": listed}, row.faults)]
    return [row]
