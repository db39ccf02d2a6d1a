"""What the user changed, laid over the file as it is now. Only a cell that both have changed is a conflict."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

from pydantic import TypeAdapter, ValidationError

from compliance.base.errors import InputError
from compliance.folder.limits.changes import future_faults
from compliance.folder.limits.columns import FIELDS, NUMBERS, OWN, START, label_of
from compliance.folder.limits.effects import study_words
from compliance.folder.limits.file import Row
from compliance.folder.limits.saving import mark_rivals, with_notation
from compliance.folder.limits.table import Table
from compliance.folder.limits.typed import TypedLimits, read_typed
from compliance.folder.limits.values import Cells, filled

T = TypeVar("T")
_UNREADABLE = "The changes could not be read, and nothing was saved. Reload the page."


@dataclass(frozen=True)
class Edit:
    was: Cells | None  # as the user saw it in the file; None for a new row
    now: Cells | None  # None removes the row


def read_sent(text: str, kind: type[T]) -> T:
    """From the JSON that the page sends."""
    try:
        return TypeAdapter(kind).validate_json(text)
    except ValidationError:
        raise InputError(_UNREADABLE) from None


def read_edits(text: str) -> list[Edit]:
    edits = read_sent(text, list[Edit])
    if not all(key in FIELDS or key.startswith(OWN) for edit in edits for key in edit.now or ()):
        raise InputError(_UNREADABLE)
    return edits


class Draft:
    """The table's rows with the user's edits over them, and each fault at its cell. The table is left as it is."""

    def __init__(self, table: Table, edits: Sequence[Edit]) -> None:
        self.table, self.notices = table, list[str]()
        self.saved = {Row(row.was, row.now, row.values, dict(row.faults)): row for row in table.rows}  # by its draft
        self.rows = list(self.saved)
        self.typed = table.file.typed
        for edit in self._lay_by_text(edits):
            self._lay_by_value(edit)
        self.read()

    def _lay_by_text(self, edits: Sequence[Edit]) -> list[Edit]:
        """Gives the edits whose row is no longer in the file as the user saw it."""
        self._untouched: dict[frozenset[tuple[str, str]], list[Row]] = defaultdict(list)
        self._by_names: dict[tuple[str, ...], list[Row]] = defaultdict(list)
        for row in self.rows:
            self._untouched[frozenset((row.was or {}).items())].append(row)
        moved = []
        for sent in edits:
            edit = Edit(sent.was, filled((sent.now or {}).items()) or None)
            if edit.was is None:
                self.rows += [Row(None, edit.now)] if edit.now else []
            elif found := self._untouched[frozenset(edit.was.items())]:
                row = found.pop(0)
                row.now, row.faults = edit.now, {}
            else:
                moved.append(edit)
        for row in (row for rows in self._untouched.values() for row in rows) if moved else ():
            self._by_names[self.table.by_study.key(row.was or {})].append(row)
        return moved

    def _lay_by_value(self, edit: Edit) -> None:
        """Excel writes dates and numbers in its own way when it saves. The row is still that study's, of that day."""
        was, same = edit.was or {}, self.table.file.notation.same
        own = self._by_names[self.table.by_study.key(was)]
        found = [row for row in own if same(START, was.get(START, ""), (row.was or {}).get(START, ""))]
        if len(found) == 1:
            own.remove(found[0])
            self._join(was, edit.now, found[0])
        elif edit.now:
            gone = "This row was removed, renamed or given another date elsewhere since you opened it."
            self.rows.append(Row(None, edit.now, {}, {"analyte": f"{gone} Save again to add yours as a new row."}))
        else:
            gone = "was removed, renamed or given another date elsewhere since you opened it"
            self.notices.append(f"The row of {study_words(was)} that you removed {gone}. Check its rows.")

    def _join(self, was: Cells, mine: Cells | None, row: Row) -> None:
        theirs, same = row.was or {}, self.table.file.notation.same
        elsewhere = [key for key in was | theirs if not same(key, was.get(key, ""), theirs.get(key, ""))]
        if mine is None:
            if any(key in FIELDS for key in elsewhere):
                row.faults["analyte"] = (
                    "This row was changed elsewhere since you opened it. Remove it again if it should still go."
                )
            else:
                row.now, row.faults = None, {}
            return
        changed = {key: mine.get(key, "") for key in was | mine if was.get(key) != mine.get(key)}
        row.now = filled((theirs | changed).items())
        # A number that was typed in one unit must not land, unseen, in a row that now has another.
        if "units" in elsewhere and changed.keys() & set(NUMBERS):
            changed.setdefault("units", was.get("units", ""))
        row.faults = {
            key: f"{label_of(key)} was changed to '{theirs.get(key, '')}' elsewhere since you opened it. "
            + (
                "Check your numbers, and save again."
                if key == "units"
                else "Type that to keep it, or save again to keep yours."
            )
            for key in elsewhere
            if key in changed and not same(key, changed[key], theirs.get(key, ""))
        }

    @property
    def edited(self) -> list[Row]:
        return [row for row in self.rows if row.now != row.was]

    def read(self) -> None:
        """Give each edited row the values that a check would read in it."""
        table, kept = self.table, [row for row in self.rows if row.now]
        if self.edited:
            # Typing may have replaced the only date that showed the file's order.
            order = table.file.notation.date_order
            lab = with_notation(table.lab, {"date_order": order}) if order else table.lab
            self.typed = read_typed(table.file.holding([row.now or {} for row in kept]), lab) if kept else None
            self._take_values(kept, self.typed)
        mark_rivals(table, kept)

    def _take_values(self, kept: Sequence[Row], typed: TypedLimits | None) -> None:
        read = {found.number - self.table.file.first_row: found for found in typed.rows} if typed else {}
        for place, row in enumerate(kept):
            if not row.now or row.now == row.was:
                continue
            found, old = read.get(place), self.saved[row].values if row in self.saved else {}
            row.values = found.values if found else {}
            if found:
                row.faults = found.faults | future_faults(old, row.values, self.table.today) | row.faults
            if "analyte" not in row.now and "analyte" not in row.values:
                row.faults["analyte"] = "Each row needs its analyte. Fill it in, or remove the row."
            elif not found and typed and not typed.unread:
                row.faults["analyte"] = (
                    "This row would be taken for a note or a total. Give the analyte's full name, and a limit."
                )
