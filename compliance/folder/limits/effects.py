"""Says in words what changes will do."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date

from compliance.base.wording import long_date, name_key, unit_sign
from compliance.folder.limits.changes import Effect
from compliance.folder.limits.columns import CONCENTRATIONS, DATES, LABELS, NAMES, START, label_of
from compliance.folder.limits.table import Table
from compliance.folder.limits.values import (
    Cells,
    day_of,
    differing,
    is_limit,
    names_in,
    number_of,
    same_value,
    start_of,
)

_HEADINGS = {
    "correction": "Corrections. They change the record of past days",
    "filling": "Gaps filled in",
    "planned": "Changes to rows that start today or later",
    "new_limits": "New limits. Any earlier ones stay, for the days before",
    "verification": "Verifications",
}
_ORDER = {key: place for place, key in enumerate(LABELS)}


@dataclass(frozen=True)
class Said:
    heading: str
    lines: list[str]


def in_words(table: Table, effects: Sequence[Effect]) -> list[Said]:
    said: dict[str, list[str]] = {kind: [] for kind in _HEADINGS}
    for effect in effects:
        said[_group(effect, table.today)].append(_sentence(effect) + _cautions(effect, table))
    return [Said(_HEADINGS[kind], lines) for kind, lines in said.items() if lines]


def study_words(values: Cells) -> str:
    others = ", ".join(values[key] for key in NAMES if key in values and key != "analyte")
    return f"{values.get('analyte', '')} ({others})" if others else values.get("analyte", "A note")


def value_words(key: str, values: Cells) -> str:
    if not (value := values.get(key)):
        return "none"
    if key in DATES:
        return ", ".join(long_date(day) if (day := day_of(text)) else text for text in value.split(";"))
    if key in CONCENTRATIONS and number_of(value) is not None:
        return f"{value} {unit_sign(values.get('units', ''))}".strip()
    return unit_sign(value) if key == "units" else value


def steps(before: Cells, after: Cells, keys: Iterable[str]) -> str:
    """'MDL 1.2 µg/L → 1.55 µg/L; LOQ 5 µg/L', where the LOQ is new."""
    parts = []
    for key in sorted(keys, key=lambda key: _ORDER.get(key, len(_ORDER))):
        old = f"{value_words(key, before)} → " if key in before else ""
        parts.append(f"{label_of(key).removesuffix(', %')} {old}{value_words(key, after)}")
    return "; ".join(parts)


def differences(table: Sequence[Cells], other: Sequence[Cells]) -> list[str]:
    """What would change if the other table's rows took the place of these."""

    def by_row(rows: Sequence[Cells]) -> dict[object, Cells]:
        return {(name_key(study_words(values)), values.get(START)): values for values in rows if values}

    old, new, lines = by_row(table), by_row(other), []
    for row in old | new:
        values = new.get(row) or old[row]
        head = f"{study_words(values)}, {_span(values, None)}"
        if row not in old or row not in new:
            lines.append(f"{head}: {'gains a' if row in new else 'loses its'} row ({_limits(values)}).")
        elif keys := [key for key in differing(old[row], values) if key not in NAMES]:
            lines.append(f"{head}: {steps(old[row], values, keys)}.")
    return lines


def _limits(values: Cells) -> str:
    return steps({}, values, [key for key in ("mdl", "loq") if key in values]) or "no MDL or LOQ"


def _changed_keys(effect: Effect) -> list[str]:
    keys = differing(effect.before, effect.after)
    if not same_value("units", effect.before.get("units", ""), effect.after.get("units", "")):
        keys += [] if set(keys) & set(CONCENTRATIONS) else ["units"]
    return keys


def _group(effect: Effect, today: date) -> str:
    if effect.kind != "correction":
        return effect.kind
    if min(start_of(effect.before), start_of(effect.row.values)) >= today:
        return "planned"
    replaces = any(key in effect.before or key in (START, *NAMES) for key in _changed_keys(effect))
    return "correction" if replaces or effect.change.removes else "filling"


def _span(values: Cells, until: date | None) -> str:
    start = start_of(values)
    if start == date.min:
        return f"before {long_date(until)}" if until else "on every day, past days included"
    return f"from {long_date(start)}" + (f" until {long_date(until)}" if until else "")


def _sentence(effect: Effect) -> str:
    before, after, keys = effect.before, effect.after, _changed_keys(effect)
    if effect.change.removes:
        return _removal(effect)
    if effect.kind == "verification":
        assert effect.change.day
        kept = f" The MDL stays {value_words('mdl', after)}." if "mdl" in after else ""
        return f"{study_words(after)}: verified on {long_date(effect.change.day)}.{kept}"
    if effect.kind == "correction":
        return f"{study_words(before)}, {_span(after, effect.until)}: {steps(before, after, keys)}."
    keys = [key for key in keys if key not in (START, *NAMES) and (key in after or (is_limit(key) and key != "mdl_s"))]
    what = steps(before, after, keys) or ("the same limits" if before else "no limits yet")
    return f"{study_words(after)}, {_span(after, effect.until)}: {what}."


def _removal(effect: Effect) -> str:
    before, after = effect.before, effect.after
    if not before:
        return f"The line '{' '.join(effect.text_before.values())[:80]}' is removed."
    instead = f"another row holds ({_limits(after)})" if after else "it has no limits"
    row = f"its row ({_limits(before)})"
    return f"{study_words(before)}, {_span(before, effect.until)}: {row} is removed. On those days {instead}."


def _cautions(effect: Effect, table: Table) -> str:
    if effect.change.removes:
        return ""
    words, renamed = "", names_in(effect.before) != names_in(effect.after)
    if renamed and table.studies and not table.studies_named(effect.after):
        words += " None of your exports has a study of this name."
    elif effect.change.as_named and not effect.until and table.is_outranked(effect.row):
        words += " It counts for no study today, since each has a more specific row."
    if effect.parted:
        words += " It gets a row of its own, so the row that it shared no longer counts for it."
    if effect.change.as_named and effect.before and START not in effect.before and START in effect.after:
        words += " If the row with no date holds today's limits, go back and give it its date too."
    mdl, loq = (number_of(effect.after.get(key)) for key in ("mdl", "loq"))
    if mdl and loq and mdl >= loq and {"mdl", "loq"} & set(_changed_keys(effect)):
        words += f" Mind that the MDL is not below the LOQ, {value_words('loq', effect.after)}."
    return words
