"""The parsers that fields.yaml names. Each turns one field's cells into its typed columns."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from compliance.base.compare import Floats
from compliance.base.wording import listed
from compliance.intake.apply.batch_fields import amount_taken
from compliance.intake.apply.fields import FieldColumns, TypedColumns, absent, stamps
from compliance.intake.field_names import InputField, typed_fields
from compliance.intake.values import spans
from compliance.intake.values.column import TextColumn, strings
from compliance.intake.values.spellings import codes, key, words

Parser = Callable[[FieldColumns, InputField, TextColumn], TypedColumns]  # the last is each row's units

_FRACTION = 3  # an upper recovery limit this small is 1.5 written for 150%
_ABOVE_ZERO = "but it must be above zero. Correct it, or leave it empty."


def _text(fields: FieldColumns, field: InputField, _: TextColumn) -> TypedColumns:
    return {field.name: fields.text(field.name)}


def _code(fields: FieldColumns, field: InputField, _: TextColumn) -> TypedColumns:
    return {field.name: fields.text(field.name).map(str.upper)}


def _choice(fields: FieldColumns, field: InputField, _: TextColumn) -> TypedColumns:
    """One of the meanings that codes.yaml lists under the field's name."""
    why = f"but should be {', '.join(words('codes')[field.name])} or empty."
    return {field.name: fields.coded(field.name, codes(field.name), why).otherwise(field.empty)}


def _yes_no(fields: FieldColumns, field: InputField, _: TextColumn) -> TypedColumns:
    answers = fields.yes_no(field.name)
    if field.columns(fields.plan.kind)[field.name] == "number":
        return {field.name: answers}
    return {field.name: answers != 0 if field.empty == "yes" else answers == 1}


def _date(fields: FieldColumns, field: InputField, _: TextColumn) -> TypedColumns:
    return {field.name: stamps(fields.moments(field.name))}


def _dates(fields: FieldColumns, field: InputField, _: TextColumn) -> TypedColumns:
    """In order, as 2025-03-31;2026-03-30."""

    def nth(turn: int, text: str) -> str:
        return "".join(text.split(";")[turn : turn + 1]).strip()

    name, typed, days = field.name, fields.text(field.name), []
    for turn in range(max((text.count(";") for text in typed.texts), default=0) + 1):
        alone = replace(fields.holding(name, typed.map(partial(nth, turn))), how=fields.how | {name: ""})
        days.append(stamps(alone.seconds(name)).astype("datetime64[D]").astype(str))
    joined = [";".join(sorted(set(row) - {"NaT"})) for row in zip(*days, strict=True)]
    return {name: TextColumn.encoded(strings(joined))}


def concentration(fields: FieldColumns, name: str, units: TextColumn) -> Floats:
    """A limit or a level, in the row's units."""
    if fields.plan.kind != "results":
        values = fields.amounts(name, units)
        fields.refuse(name, values <= 0, _ABOVE_ZERO)
        return values
    values = fields.amounts(name, units, "limit_units")
    fields.refuse(name, values < 0, "but a limit cannot be negative. Correct it, or leave it empty.")
    return np.where(values > 0, values, np.nan)  # 0 is how a LIMS writes none


def _limit(fields: FieldColumns, field: InputField, units: TextColumn) -> TypedColumns:
    return {field.name: concentration(fields, field.name, units)}


def _amount(fields: FieldColumns, field: InputField, _: TextColumn) -> TypedColumns:
    return {field.name: amount_taken(fields, field.name)}


def _ratio(fields: FieldColumns, field: InputField, _: TextColumn) -> TypedColumns:
    """>100 and 10:1 are read as 100 and 10."""
    bare = fields[field.name].map(lambda text: re.sub(r"^>|:1$", "", text))
    return {field.name: fields.holding(field.name, bare).amounts(field.name)}


def _percent(fields: FieldColumns, field: InputField, _: TextColumn) -> TypedColumns:
    """An upper limit, typed as 20, 20%, <20 or 0-20."""
    name = field.name
    bare = fields[name].map(lambda text: re.sub(r"^(?:<=?|≤|±|\+/-|0 ?[-–]) ?(?=\d)", "", text))
    values = fields.holding(name, bare).amounts(name)
    if fields.plan.kind == "results":
        values[values == 0] = np.nan  # how a LIMS writes none
    fields.refuse(name, values < 1, "but this limit is in percent. Type 20 or 20%, or leave it empty.")
    return {name: np.where(values >= 1, values, np.nan)}


def checked_range(fields: FieldColumns, names: tuple[str, str], low: Floats, high: Floats) -> tuple[Floats, Floats]:
    """Both ends are left empty where they cannot be recovery limits."""
    fields.refuse(names[0], low < 0, "but a recovery limit cannot be negative. Correct it.")
    swapped = "which is above the upper recovery limit. Swap or correct them."
    if names[0] == names[1]:
        swapped = "but the lower limit comes first. Write it like 85-115."
    fields.refuse(names[0], low > high, swapped)
    why = "but recovery limits are in percent. Type 50 and 150, or 50% and 150%."
    fields.refuse(names[1], high <= _FRACTION, why)
    faulty = (low < 0) | (low > high) | (high <= _FRACTION)
    return np.where(faulty, np.nan, low), np.where(faulty, np.nan, high)


def range_texts(fields: FieldColumns, name: str, example: str) -> tuple[TextColumn, TextColumn]:
    ranges = fields.text(name)
    unreadable = ranges.each(lambda text: bool(text) and not spans.range_ends(text))
    fields.refuse(name, unreadable, f"which is not a range. Write it like {example}.")

    def end(side: int, text: str) -> str:
        return (spans.range_ends(text) or ("", ""))[side]

    return ranges.map(partial(end, 0)), ranges.map(partial(end, 1))


def _range(fields: FieldColumns, field: InputField, _: TextColumn) -> TypedColumns:
    name = field.name
    low, high = (fields.holding(name, ends).amounts(name) for ends in range_texts(fields, name, "85-115"))
    low, high = checked_range(fields, (name, name), low, high)
    texts = ["" if np.isnan(ends).any() else "{:g}-{:g}".format(*ends) for ends in zip(low, high, strict=True)]
    return {name: TextColumn.listing(texts), f"{name}_low": low, f"{name}_high": high}


def _duration(fields: FieldColumns, field: InputField, _: TextColumn) -> TypedColumns:
    """14, 14 days, 48 h, 15 min or 6 months. A bare number is in its header's unit, or else in days."""
    name, typed = field.name, fields.text(field.name)
    in_header = spans.unit_of_header(fields.labels.get(name, ""))
    if in_header not in ("", "days"):
        typed = typed.map(lambda text: f"{text} {in_header}" if re.fullmatch(r"[\d.,]+", text) else text)
    bare, said = (typed.map(lambda text, side=side: spans.split_duration(text)[side]) for side in (0, 1))  # type: ignore[misc]
    unreadable = bare.each(lambda text: not re.fullmatch(r"-?[\d.,]*", text))
    fields.refuse(name, unreadable, "which is not a length of time. Write it like 14 days, 48 h, 15 min or 6 months.")
    number = fields.holding(name, bare.where(unreadable, "")).amounts(name)
    amount = number * said.each(lambda unit: spans.counted_as(unit)[0], float)
    unit = said.map(lambda unit: spans.counted_as(unit)[1])
    fields.refuse(name, amount <= 0, _ABOVE_ZERO)
    fields.refuse(name, unit.among(["months"]) & (amount % 1 > 0), "but months are counted whole. Give it in days.")
    if (short := said.empty & np.isin(amount, (1, 2))).any():
        fields.note("short_holding", fields.rows[short])
    return {
        name: amount * unit.each(spans.DAYS_IN.get, float),
        f"{name}_text": typed,
        f"{name}_amount": amount,
        f"{name}_unit": unit.where(np.isnan(amount), ""),
    }


def _names(fields: FieldColumns, field: InputField, _: TextColumn) -> TypedColumns:
    """Parted by semicolons, since an analyte's name may hold a comma."""
    tidy = fields.text(field.name).map(lambda text: ";".join(filter(None, map(str.strip, re.split(r"[;\n|]", text)))))
    return {field.name: tidy}


def _needs(fields: FieldColumns, field: InputField, _: TextColumn) -> TypedColumns:
    name, known = field.name, codes("qc_needs")

    def needs(text: str) -> list[str]:
        parts = [key(text)] if key(text) in known else map(key, re.split(r"[;,+&/]|\band\b", text, flags=re.I))
        parts = [part for part in parts if part]
        if len(parts) == 1 and parts[0] not in known:
            parts = list(map(key, text.split()))
        return sorted({known.get(part, "?") for part in parts})

    def is_faulty(text: str) -> bool:
        return "?" in needs(text) or ("none" in needs(text) and len(needs(text)) > 1)

    typed = fields.text(name).where(fields[name].each(lambda text: key(text) == "none"), "none")
    kinds = listed([kind for kind in words("codes")["qc_needs"] if kind != "none"])
    fields.refuse(name, typed.each(is_faulty), f"but should be none, or a list such as 'blank; lcs' from {kinds}.")
    return {name: typed.map(lambda text: "" if is_faulty(text) else ";".join(needs(text)))}


def _cas(fields: FieldColumns, field: InputField, _: TextColumn) -> TypedColumns:
    """With its hyphens, which some databases drop. A lab's own code in its place is kept."""

    def hyphenated(text: str) -> str:
        found = re.fullmatch(r"0*([1-9]\d{1,6})-?(\d\d)-?(\d)", text)
        return "-".join(found.groups()) if found else text

    return {field.name: fields.text(field.name).map(hyphenated)}


def _fraction(fields: FieldColumns, field: InputField, _: TextColumn) -> TypedColumns:
    named = fields.text(field.name).map(lambda text: codes("fraction").get(key(text), text.casefold()))
    return {field.name: named.without(["none"])}


def _status(fields: FieldColumns, field: InputField, _: TextColumn) -> TypedColumns:
    status, withdrawn = fields.text(field.name), codes("status")
    return {field.name: status, "withdrawn": status.each(lambda text: withdrawn.get(key(text)) == "withdrawn")}


PARSERS: dict[str, Parser] = {
    "text": _text,
    "code": _code,
    "choice": _choice,
    "yes_no": _yes_no,
    "date": _date,
    "dates": _dates,
    "limit": _limit,
    "amount": _amount,
    "ratio": _ratio,
    "percent": _percent,
    "range": _range,
    "duration": _duration,
    "names": _names,
    "needs": _needs,
    "cas": _cas,
    "fraction": _fraction,
    "status": _status,
}


def parse_fields(fields: FieldColumns, units: TextColumn, purpose: str = "") -> TypedColumns:
    """Every column of the table. One that no parser fills is empty, and takes no memory."""
    kind, part = fields.plan.kind, TypedColumns()
    for field in typed_fields(kind, purpose):
        part |= {name: absent(stored, len(fields), field.empty) for name, stored in field.columns(kind).items()}
        if field.parser and field.name in fields:
            with fields.forgiving(field.detail and kind == "results") as view:
                part |= PARSERS[field.parser](view, field, units)
    return part | {"units": units, "file": TextColumn.constant(fields.name, len(fields)), "row": fields.rows}
