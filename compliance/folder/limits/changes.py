"""A change to a study's limits, and the one function that applies changes to the lab's own rows.

Typing, pasting, importing and adopting all end here.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Literal

from compliance.base.wording import long_date
from compliance.folder.limits.columns import CONCENTRATIONS, NAMES, START, VERIFICATIONS, label_of
from compliance.folder.limits.file import Row
from compliance.folder.limits.studies import StudyKey, in_force
from compliance.folder.limits.table import Table
from compliance.folder.limits.values import (
    Cells,
    day_of,
    differing,
    filled,
    in_units,
    is_limit,
    names_in,
    same_value,
    start_of,
    verified_days,
)
from compliance.intake.values.units import factor

Kind = Literal["new_limits", "verification", "correction"]


@dataclass(frozen=True)
class Change:
    """New limits hold from `day`, and leave the days before it alone. A verification was made on `day`.

    A correction rewrites the row in force on `day`, or with no day all of the study's rows. It alone changes the past.
    """

    kind: Kind
    study: Cells  # its names
    day: date | None = None
    fields: Cells = field(default_factory=dict)  # values; "" empties a cell
    units: str = ""  # of the concentrations in `fields`. The row keeps its own, unless `fields` gives it others.
    row: Row | None = None  # the row that was typed in, so that none need be found
    removes: bool = False  # a correction that takes `row` out
    as_named: bool = False  # a new row that was typed: it has just these names and fields


@dataclass(frozen=True)
class Effect:
    """What a change did to one row."""

    kind: Kind
    change: Change
    row: Row
    before: Cells  # the values that held until now; empty if there were none
    after: Cells  # for a removal, those of the row that takes its place
    text_before: Cells
    until: date | None  # when a later row takes over
    parted: bool = False  # the study leaves a row that it shared with others


def apply_changes(table: Table, changes: Sequence[Change]) -> list[Effect]:
    """Make the changes to the table's rows. One that cannot be made leaves a fault on its row."""
    applying = _Applying(table, changes)
    for change, names in zip(changes, applying.homes(changes), strict=True):
        applying.make(change, names)
    applying.keep_units()
    return applying.effects


class _Applying:
    def __init__(self, table: Table, changes: Sequence[Change]) -> None:
        self.table, self.by_study = table, table.by_study
        self.effects: list[Effect] = []
        # Studies that share a row may go on sharing it if each of them is changed in the same way.
        self.alike: dict[object, set[StudyKey]] = defaultdict(set)
        for change in changes:
            if not (change.row or change.as_named):
                self.alike[_likeness(change)] |= set(map(self.by_study.key, table.studies_named(change.study)))

    def homes(self, changes: Sequence[Change]) -> list[Cells]:
        """For each change, the names of the rows that take it. Two studies that differ never go to the same rows."""
        key, homes = self.by_study.key, [self._home(change) for change in changes]
        taking: dict[StudyKey, dict[StudyKey, set[object]]] = defaultdict(lambda: defaultdict(set))
        for change, names in zip(changes, homes, strict=True):
            taking[key(names)][key(change.study)].add(_likeness(change))
        contested = {home for home, studies in taking.items() if len(set(map(frozenset, studies.values()))) > 1}
        return [
            change.study if key(names) in contested else names for change, names in zip(changes, homes, strict=True)
        ]

    def make(self, change: Change, names: Cells) -> None:
        if change.removes and change.row:
            self._remove(change, change.row)
        elif change.kind == "new_limits":
            self._add(change, names)
        else:
            had = bool(self.by_study.named(names))
            for row in [change.row] if change.row else self._own_rows(change, names):
                parted = row.was is None and not had and bool(row.values.keys() - set(NAMES))
                fields = _verified(row.values, change) if change.kind == "verification" else change.fields
                self._rewrite(change.kind, change, row, fields, parted)

    def keep_units(self) -> None:
        """A row with no units is read in those of the study's present row. Where these change, it must say its own."""
        for effect in list(self.effects):
            units = effect.after.get("units", "")
            if effect.change.removes or same_value("units", units, effect.before.get("units", "")):
                continue
            for row in self.by_study.history(effect.after):
                if "units" not in row.values and row.values.keys() & set(CONCENTRATIONS):
                    own = self.table.export_units(row.values)
                    if factor(own, units) != 1:
                        self.make(Change("correction", names_in(row.values), fields={"units": own}, row=row), {})

    def _home(self, change: Change) -> Cells:
        """The names that the lab's own rows give this study, unless that would change another study too."""
        if change.as_named or change.row:
            return change.study
        if len(own := self.table.own_rows(change.study)) == 1:
            return names_in(own[0][0].values)
        history = self.by_study.history(change.study)
        if general := in_force(history, change.day or date.max) or next(iter(history), None):
            sharing = self.table.studies_using(general, change.day or date.min)
            if sharing and set(map(self.by_study.key, sharing)) <= self.alike[_likeness(change)]:
                return names_in(general.values)
        return change.study

    def _own_rows(self, change: Change, names: Cells) -> list[Row]:
        """The rows to rewrite. A row that other studies share is first copied under this study's names."""
        history = self.by_study.history(names)
        if change.day:
            history = [row for row in [in_force(history, change.day)] if row]
        if not history:
            return [self._copy(None, names, date.min)]
        if history[0] not in self.by_study.named(names):
            self._copy_general_rows(names, start_of(history[0].values))
        starts = {start_of(row.values) for row in history}
        return [row for row in self.by_study.named(names) if start_of(row.values) in starts]

    def _copy_general_rows(self, names: Cells, since: date) -> None:
        """A study's own row hides every later general one, so the study needs its own copy of each."""
        own = self.by_study.named(names)[:]
        for row in self.by_study.history(names):
            if row not in own and start_of(row.values) >= since:
                self._copy(row, names, start_of(row.values))

    def _copy(self, old: Row | None, names: Cells, day: date) -> Row:
        text, values = (old.now or {}, old.values) if old else ({}, {})
        given = dict.fromkeys(NAMES, "") | names | {START: "" if day == date.min else day.isoformat()}
        values = filled((values | given).items())
        # A name that comes from a title or the lab file needs no column.
        keys = [
            key for key in given if key in self.table.file.headers or not old or old.values.get(key) != values.get(key)
        ]
        row = Row(None, self.table.file.written(text, values, keys), values)
        self.table.insert(row, after=old)
        return row

    def _add(self, change: Change, names: Cells) -> None:
        day = change.day or date.min
        names = filled((names | names_in(change.fields)).items())
        old = in_force(self.by_study.history(names), day)
        own = self.by_study.named(names)
        if old in own and old and start_of(old.values) == day:
            self._add_on_same_day(change, old)
            return
        parted = bool(old) and not own
        if change.day:
            self._copy_general_rows(names, date.fromordinal(day.toordinal() + 1))
        row = self._copy(None if change.as_named else change.row or old, names, day)
        # A verification belongs to the limits that it verified, and an MDL from spikes to its MDL.
        lapsed = dict.fromkeys(VERIFICATIONS, "")
        if "mdl" in differing(row.values, self._changed(row, change, change.fields)):
            lapsed["mdl_s"] = ""
        self._write(row, change, lapsed | change.fields)
        before, text = (old.values, old.now or {}) if old else ({}, {})
        self.effects.append(Effect("new_limits", change, row, before, row.values, text, self._until(row), parted))

    def _add_on_same_day(self, change: Change, row: Row) -> None:
        new = self._changed(row, change, change.fields)
        replaced = [key for key in differing(row.values, new) if is_limit(key) and key in row.values]
        if replaced and row.was and start_of(row.values) < self.table.today:
            since = f"from {long_date(change.day)}" if change.day else "with no date"
            row.faults[START] = f"This study already has other limits {since}. Give the new ones a later day."
        else:
            self._rewrite("new_limits", change, row, change.fields)

    def _rewrite(self, kind: Kind, change: Change, row: Row, fields: Cells, parted: bool = False) -> None:
        before, text = row.values, row.now or {}
        self._write(row, change, fields)
        if row.now != text:
            self.effects.append(Effect(kind, change, row, before, row.values, text, self._until(row), parted))

    def _remove(self, change: Change, row: Row) -> None:
        until, text = self._until(row), row.now or {}
        self.by_study.drop(row)
        row.now, row.faults = None, {}
        instead = in_force(self.by_study.history(row.values), start_of(row.values)) if row.values else None
        self.effects.append(
            Effect("correction", change, row, row.values, instead.values if instead else {}, text, until)
        )

    def _until(self, row: Row) -> date | None:
        starts = (start_of(other.values) for other in self.by_study.named(row.values))
        return min((start for start in starts if start > start_of(row.values)), default=None)

    def _changed(self, row: Row, change: Change, fields: Cells) -> Cells:
        """The row's values with these fields. No number that is left alone changes its meaning."""
        stated = row.values.get("units", "")
        left_alone = any(key in row.values and key not in fields for key in CONCENTRATIONS)
        old_units = stated or (self.table.export_units(row.values) if left_alone else "")
        if "units" in fields or not any(fields.get(key) for key in CONCENTRATIONS):
            units = fields.get("units", stated)
        else:
            units = _units_for(change.units, stated, old_units, left_alone)
        values = in_units(row.values, old_units, units) | in_units(fields, change.units, units) | {"units": units}
        return filled(values.items())

    def _write(self, row: Row, change: Change, fields: Cells) -> None:
        """Only the cells whose value changes are touched."""
        old, new = row.values, self._changed(row, change, fields)
        keys = [key for key in old | new if not same_value(key, old.get(key, ""), new.get(key, ""))]
        if row.was is None:  # in a new row even a default is worth saying
            keys += [key for key in new if key not in old]
        if "units" in keys:
            keys += CONCENTRATIONS
        self.by_study.drop(row)
        row.now = self.table.file.written(row.now or {}, new, keys)
        row.values = filled((old | {key: new.get(key, "") for key in keys}).items())
        self.by_study.add(row)
        if keys:  # any other fault shows when the row is read again
            row.faults = future_faults(old, row.values, self.table.today)


def _units_for(given: str, stated: str, old_units: str, left_alone: bool) -> str:
    """The units of a row that takes numbers in `given` units. It keeps its own wherever it can."""
    if not left_alone:
        return stated if stated and factor(given, stated) else given
    if not stated and old_units and factor(given, old_units) == 1:
        return ""  # they are the results' units, which an empty cell means
    return old_units or given


def _likeness(change: Change) -> object:
    return change.kind, change.day, frozenset(change.fields.items()), change.units if change.fields else ""


def _verified(values: Cells, change: Change) -> Cells:
    """The date cells of a row that has one more verification. The earlier ones stay, as its history."""
    assert change.day
    fields, last = {}, day_of(values.get("last_verified"))
    if last and last < start_of(values) <= change.day:  # that is how a table says when the MDL was calculated
        fields["calculated_on"] = values.get("calculated_on", last.isoformat())
        values = values | {"last_verified": ""}
    days = sorted(verified_days(values) | {change.day.isoformat()})
    if days[1:]:
        fields["verified_on"] = ";".join(days)
    return fields | {"last_verified": days[-1]}


def future_faults(old: Cells, new: Cells, today: date) -> dict[str, str]:
    """A verification cannot be recorded before it is made. One that the row already has does not stop other work."""
    known, faults = verified_days(old) | {old.get("calculated_on", "")}, {}
    for key in VERIFICATIONS:
        for text in set(new.get(key, "").split(";")) - known:
            if (day := day_of(text)) and day > today:
                faults[key] = f"{label_of(key)} is {long_date(day)}, which has not come yet. Record it once it is done."
    return faults
