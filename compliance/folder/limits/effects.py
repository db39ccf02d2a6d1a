"""Says in words what changes will do."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date

from compliance.base.wording import long_date, unit_sign
from compliance.folder.limits.changes import Effect
from compliance.folder.limits.columns import CONCENTRATIONS, DATES, LABELS, NAMES, START, label_of
from compliance.folder.limits.values import Cells, day_of, differing, is_limit, number_of, same_value, start_of

_HEADINGS = {
    "correction": "Corrections. They change the record of past days",
    "filling": "Gaps filled in",
    "new_limits": "New limits",
    "verification": "Verifications",
}
_ORDER = {key: place for place, key in enumerate(LABELS)}


@dataclass(frozen=True)
class Said:
    heading: str
    lines: list[str]


def in_words(effects: Sequence[Effect]) -> list[Said]:
    said: dict[str, list[str]] = {kind: [] for kind in _HEADINGS}
    for effect in effects:
        kind = "filling" if effect.kind == "correction" and _only_fills(effect) else effect.kind
        said[kind].append(_sentence(effect) + _cautions(effect))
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


def _changed_keys(effect: Effect) -> list[str]:
    keys = differing(effect.before, effect.after)
    if not same_value("units", effect.before.get("units", ""), effect.after.get("units", "")):
        keys += [] if set(keys) & set(CONCENTRATIONS) else ["units"]
    return keys


def _only_fills(effect: Effect) -> bool:
    keys = _changed_keys(effect)
    return not effect.change.removes and not any(key in effect.before or key in (START, *NAMES) for key in keys)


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
    kept = " The earlier limits stay, for the days before." if before and start_of(before) < start_of(after) else ""
    return f"{study_words(after)}, {_span(after, effect.until)}: {what}.{kept}"


def _removal(effect: Effect) -> str:
    def limits(values: Cells) -> str:
        return steps({}, values, [key for key in ("mdl", "loq") if key in values])

    before, after = effect.before, effect.after
    if not before:
        return f"The line '{' '.join(effect.text_before.values())[:80]}' is removed."
    instead = f"another row holds ({limits(after) or 'with no MDL or LOQ'})" if after else "it has no limits"
    row = f"its row ({limits(before)})" if limits(before) else "its row"
    return f"{study_words(before)}, {_span(before, effect.until)}: {row} is removed. On those days {instead}."


def _cautions(effect: Effect) -> str:
    words = ""
    if effect.parted:
        words += " It gets a row of its own, so the row that it shared no longer counts for it."
    if effect.change.as_named and effect.before and START not in effect.before and START in effect.after:
        words += " If the row with no date holds today's limits, go back and give it its date too."
    mdl, loq = (number_of(effect.after.get(key)) for key in ("mdl", "loq"))
    if mdl and loq and mdl >= loq and not effect.change.removes and {"mdl", "loq"} & set(_changed_keys(effect)):
        words += f" Mind that the MDL is not below the LOQ, {value_words('loq', effect.after)}."
    return words
