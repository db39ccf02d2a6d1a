"""What the user meant by typing over a row: new limits, a verification, or the correction of a mistake.

Where the cells do not say, it is asked, once for all the rows that raise the same doubt.
"""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date

from compliance.base.wording import counted, long_date, unit_sign
from compliance.folder.limits.changes import Change
from compliance.folder.limits.columns import CONCENTRATIONS, NAMES, START, VERIFICATIONS
from compliance.folder.limits.edits import Draft
from compliance.folder.limits.effects import steps, study_words
from compliance.folder.limits.file import Row
from compliance.folder.limits.studies import in_force
from compliance.folder.limits.values import (
    Cells,
    day_of,
    differing,
    filled,
    in_units,
    is_limit,
    names_in,
    start_of,
    verified_days,
)
from compliance.intake.values.units import canonical, factor, is_unit


@dataclass(frozen=True)
class Choice:
    key: str
    label: str
    needs: str = ""  # a date or a text that goes with it


@dataclass(frozen=True)
class Answer:
    choice: str = ""
    given: str = ""  # the date or text


@dataclass
class Doubt:
    topic: str
    text: str
    choices: list[Choice]
    answer: Answer  # the user's, or else the likely one; with no choice, nothing can be saved yet
    lines: list[str] = field(default_factory=list)  # the rows that raise it
    fault: str = ""  # in the answer


_FROM = Choice("new", "They are new limits, in force from", "date")
_MISTAKE = Choice("correction", "They correct a typing mistake, so the old figures were never in force")
_WRONG_DAY = Choice("correction", "The old date was a typing mistake")
# Each topic's question, its choices, and the choice that is taken unless the user makes another.
_TOPICS = {
    "undated": ("From when do these limits hold?", [_FROM, _MISTAKE], ""),
    "filled": (
        "These cells were empty. From when do they hold?",
        [Choice("correction", "They have held for as long as the rest of the row"), _FROM],
        "correction",
    ),
    "later": (
        "These rows have other limits and a later date.",
        [Choice("new", "They are new limits. Keep the earlier ones as history"), _MISTAKE],
        "new",
    ),
    "earlier": (
        "These rows have other limits and an earlier date. What are they?",
        [Choice("new", "They are older limits. Add them to the history, and keep the present ones"), _MISTAKE],
        "",
    ),
    "verified": (
        "These rows have a later verification.",
        [Choice("new", "It is a new verification. Keep the earlier one as history"), _WRONG_DAY],
        "new",
    ),
    "mistyped": (
        "These rows had another date of verification.",
        [_WRONG_DAY, Choice("new", "Both verifications were made. Keep both")],
        "correction",
    ),
    "units": (
        "These rows have other units now. What are the numbers that you left alone in?",
        [Choice("convert", "Convert them. They are in", "text"), Choice("correction", "They are in the new units")],
        "",
    ),
}


class Meaning:
    """The changes that a draft's edits make. With `correcting`, the user has said that all of them mend mistakes."""

    def __init__(self, draft: Draft, answers: Mapping[str, Answer], correcting: bool = False) -> None:
        self.table, self._answers, self._correcting = draft.table, answers, correcting
        self.doubts: dict[str, Doubt] = {}
        self.changes: list[Change] = []
        self._edited = {draft.saved[row] for row in draft.edited if row in draft.saved}
        self._wrong_days: dict[str, str] = {}  # each mistyped verification that is to be corrected in every study
        self._verified: dict[str, list[Row]] = defaultdict(list)
        for row in self.table.rows:
            for day in verified_days(row.values):
                self._verified[day].append(row)
        for row in draft.edited:
            if row not in draft.saved:
                self._added(row)
            elif row.now:
                self._typed_over(draft.saved[row], row)
            else:
                self.changes.append(Change("correction", names_in(row.values), row=draft.saved[row], removes=True))
        self._correct_everywhere()
        # A date that a correction or a removal sets free may be the day of new limits.
        self.changes.sort(key=lambda change: (change.kind == "new_limits", change.day or date.min))

    @property
    def settled(self) -> bool:
        return all(doubt.answer.choice and not doubt.fault for doubt in self.doubts.values())

    def _ask(self, topic: str, line: str, likely: str = "") -> Doubt:
        if topic not in self.doubts:
            text, choices, usual = _TOPICS[topic]
            answer = self._answers.get(topic, Answer("correction" if self._correcting else usual))
            given = answer.given or (likely if topic == "units" else self.table.today.isoformat())
            chosen = answer.choice if answer.choice in ("everywhere", *(each.key for each in choices)) else usual
            self.doubts[topic] = Doubt(topic, text, list(choices), Answer(chosen, given))
        self.doubts[topic].lines.append(line)
        return self.doubts[topic]

    def _from_when(self, topic: str, old: Cells, new: Cells, keys: list[str]) -> date | None:
        """The day from which the new values hold, or None if they correct the old."""
        doubt = self._ask(topic, f"{study_words(new)}: {steps(old, new, keys)}")
        if doubt.answer.choice != "new":
            return None
        if topic in ("later", "earlier"):
            return start_of(new)
        day = day_of(doubt.answer.given)
        if not day or not 1950 < day.year < 2200:
            doubt.fault = "Give the day on which they took effect."
        elif day <= start_of(old):
            doubt.fault = f"{study_words(old)} has had its limits since {long_date(start_of(old))}. Give a later day."
        return day

    def _added(self, row: Row) -> None:
        new, day = row.values, day_of(row.values.get(START))
        old = in_force(self.table.by_study.history(new), start_of(new))
        before = old.values if old and old not in self._edited else {}
        replaced = [key for key in differing(before, new) if is_limit(key) and key in before]
        rewrites_past = replaced and start_of(before) == start_of(new) < self.table.today
        if rewrites_past and (since := self._from_when("undated", before, new, replaced)):
            day = since
            new = {key: value for key, value in new.items() if key not in VERIFICATIONS or before.get(key) != value}
        fields = {key: value for key, value in new.items() if key not in (START, *NAMES)}
        self.changes.append(Change("new_limits", names_in(new), day, fields, new.get("units", ""), as_named=True))

    def _typed_over(self, saved: Row, row: Row) -> None:
        was, now = saved.now or {}, row.now or {}
        typed = {key for key in was | now if was.get(key) != now.get(key)}
        if "recovery_range" in typed:
            typed |= {"recovery_low", "recovery_high"}
        old, new = self._in_known_units(saved.values, row.values, typed)
        keys = differing(old, new)
        fields = {key: new.get(key, "") for key in keys}
        if "units" in typed or new.get("units") != saved.values.get("units"):
            fields |= {key: new.get(key, "") for key in ("units", *CONCENTRATIONS)}
        if day := self._new_from(saved, old, new, keys):
            if "units" in old and not (saved.values.get("units") or self.table.export_units(old)):  # as just answered
                self._correct(saved, {"units": old["units"]})
            fields.pop(START, None)
            self.changes.append(Change("new_limits", names_in(old), day, fields, new.get("units", ""), saved))
        else:
            self._changed_in_place(saved, fields, new)

    def _changed_in_place(self, saved: Row, fields: Cells, new: Cells) -> None:
        verified = None
        if "last_verified" in fields:
            verified = self._verification(saved, fields)
        elif "verified_on" in fields:
            fields |= _following_the_list(saved.values, new)
        self._correct(saved, fields, new.get("units", ""))
        if verified:
            self.changes.append(Change("verification", names_in(saved.values), verified, row=saved))
        if renamed := names_in(fields):  # its history goes with it
            for other in self.table.by_study.named(saved.values):
                if other not in self._edited:
                    self._correct(other, renamed)

    def _correct(self, row: Row, fields: Cells, units: str = "") -> None:
        self.changes.append(Change("correction", names_in(row.values), None, fields, units, row))

    def _in_known_units(self, old: Cells, read: Cells, typed: set[str]) -> tuple[Cells, Cells]:
        """The row before and after, such that a number that was left alone changes only if the user says so."""
        old_units, units = old.get("units") or self.table.export_units(old), read.get("units", "")
        kept = [key for key in CONCENTRATIONS if key in old and key not in typed]
        new = filled((old | {key: read.get(key, "") for key in (*typed, "units")}).items())
        if old_units:
            old = old | {"units": old_units}
        if not units or (factor(old_units, units) == 1 and (old_units or not typed & set(CONCENTRATIONS))):
            return old, new
        if not kept or (old_units and not set(differing(old, read)) & set(kept)):  # their headers give their units
            return old, new | in_units({key: old[key] for key in kept}, old_units, units)
        line = f"{study_words(new)}, now in {unit_sign(units)}: {steps({}, {key: old[key] for key in kept}, kept)}"
        doubt = self._ask("units", line, old_units)
        if doubt.answer.choice != "convert":
            return old, new
        given = canonical(doubt.answer.given)
        if not is_unit(given) or factor(given, units) is None:
            doubt.fault = f"Give units that can be converted to {unit_sign(units)}."
            return old, new
        return {"units": given} | old, new | in_units({key: old[key] for key in kept}, given, units)

    def _new_from(self, saved: Row, old: Cells, new: Cells, keys: list[str]) -> date | None:
        """The day from which the typed limits hold. None if they are a correction, or if no limit was typed."""
        limits, today = [key for key in keys if is_limit(key)], self.table.today
        replaces = any(key in old for key in limits)
        not_yet_past = start_of(old) >= max(today, start_of(new))
        if not limits or saved.faults or not_yet_past:
            return None
        if start_of(new) > start_of(old):
            dates_the_row = START not in old and not replaces and "mdl" not in limits
            return None if dates_the_row else self._from_when("later", old, new, [*limits, START])
        if start_of(new) < start_of(old):
            return self._from_when("earlier", old, new, [*limits, START]) if START in new else None
        present = in_force(self.table.by_study.history(old), today)
        if present and start_of(present.values) > start_of(old):  # history can only be corrected
            return None
        return self._from_when("undated" if replaces else "filled", old, new, limits)

    def _verification(self, saved: Row, fields: Cells) -> date | None:
        """Gives the day if it is a new verification. Otherwise the old date is corrected wherever the study has it."""
        old, new = saved.values.get("last_verified", ""), fields.pop("last_verified")
        old_day, day = day_of(old), day_of(new)
        if day and not old:
            return day
        own = self.table.by_study.named(saved.values)
        if day and old_day:
            line = f"{study_words(saved.values)}: {long_date(old_day)} → {long_date(day)}"
            doubt = self._ask("verified" if old_day < day else "mistyped", line)
            if doubt.answer.choice == "new":
                self._offer_everywhere(doubt, old, own)
                return day
            if self._offer_everywhere(doubt, old, own) and doubt.answer.choice == "everywhere":
                self._wrong_days[old] = new
        fields |= _with_day_corrected(filled((saved.values | fields).items()), old, new)
        for other in own:
            if other not in self._edited and old in verified_days(other.values):
                self._correct_day(other, old, new)
        return None

    def _offer_everywhere(self, doubt: Doubt, day: str, own: list[Row]) -> bool:
        """One slip in Adopt or in a fill-down puts the same wrong date in many studies."""
        others = sum(row not in self._edited and row not in own for row in self._verified[day])
        if others and doubt.choices[-1].key != "everywhere":
            label = f"{_WRONG_DAY.label}, here and in the other studies that have it ({counted(others, 'row')})"
            doubt.choices.append(Choice("everywhere", label))
        return bool(others)

    def _correct_everywhere(self) -> None:
        for old, new in self._wrong_days.items():
            for row in [row for row in self._verified[old] if row not in self._edited]:
                self._correct_day(row, old, new)

    def _correct_day(self, row: Row, old: str, new: str) -> None:
        self._edited.add(row)
        self._correct(row, _with_day_corrected(row.values, old, new))


def _following_the_list(old: Cells, new: Cells) -> Cells:
    """A day that is taken out of the list of verifications cannot stay as the last one."""
    before, after = (set(values.get("verified_on", "").split(";")) for values in (old, new))
    return {"last_verified": max(after)} if old.get("last_verified") in before - after else {}


def _with_day_corrected(values: Cells, old: str, new: str) -> Cells:
    """The date cells of a row, with one day in the place of another. An empty day takes it out."""
    listed = {new if day == old else day for day in values.get("verified_on", "").split(";")} - {""}
    fields = {"verified_on": ";".join(sorted(listed))}
    if values.get("last_verified") == old:
        fields["last_verified"] = max({*listed, new})
    return fields
