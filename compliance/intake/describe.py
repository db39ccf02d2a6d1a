"""A plan in words, the same for the terminal, the report and the page."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from compliance.base.wording import counted, listed
from compliance.intake.field_names import ALL_FIELDS, QC_KINDS
from compliance.intake.notices import row_list, sentences
from compliance.intake.places import letters
from compliance.intake.plan import By, ReadPlan


class PlanLine(NamedTuple):
    topic: str
    text: str
    by: str  # who or what chose it, in words


@dataclass(frozen=True)
class NoRows:
    file: str
    why: str  # a phrase, such as 'it has headers but no rows'


def label(group: str, code: str) -> str:
    """A chemist's words for a field, role, sample type, layout, use or date order."""
    if group == "role" and code in ALL_FIELDS:
        return ALL_FIELDS[code].label
    if group == "sample_type" and code in QC_KINDS:
        return QC_KINDS[code].label
    return sentences("labels")[group].get(code) or code.replace("_", " ")


def header_of(plan: ReadPlan, column: int) -> str:
    return " ".join(plan.headers[column].split()) or f"column {letters(column)}"


def column_named(plan: ReadPlan, column: int) -> str:
    place = f"column {letters(column)}"
    return f"'{header_of(plan, column)}' ({place})" if plan.headers[column].strip() else place


def cell_range(plan: ReadPlan) -> str:
    region = plan.region.value
    return f"{letters(region.left)}{region.top}:{letters(region.right)}{max(region.bottom, region.top)}"


def _line(topic: str, text: str, by: By) -> PlanLine:
    return PlanLine(topic[:1].upper() + topic[1:], text, label("by", by))


def _shape(plan: ReadPlan) -> list[PlanLine]:
    headers = f"headers in {row_list(plan.header_rows.value)}" if plan.header_rows.value else "no headers"
    units = f", units in row {plan.units_row.value}" if plan.units_row.value else ""
    layout = label("layout", plan.layout.value) + (f" ({plan.format})" if plan.format else "")
    lines = [_line("cells", f"{cell_range(plan)}, {headers}{units}", plan.region.by)]
    lines.append(_line("layout", layout, plan.layout.by))
    by_type: dict[str, list[str]] = {}
    for each in plan.results:
        name = each.constants.get("analyte") or header_of(plan, each.column)
        by_type.setdefault(each.constants.get("sample_type", ""), []).append(name)
    for kind, names in by_type.items():
        topic = f"results ({label('sample_type', kind)})" if kind else "results"
        lines.append(_line(topic, f"{counted(len(names), 'column')}: {listed(names, 12)}", plan.layout.by))
    return lines


def _joined(plan: ReadPlan) -> list[PlanLine]:
    by: By = "format" if plan.decoder else "user"
    beside = f", beside {plan.name}"
    return [
        _line(label("role", name), f"'{join.headers[taken.column].strip()}' in {grid.removesuffix(beside)}", by)
        for grid, join in plan.joins.values()
        for name, taken in join.fields.items()
        if plan.column(name) is None
    ]


def _fields(plan: ReadPlan) -> list[PlanLine]:
    lines = [
        _line(label("role", name), column_named(plan, choice.value), choice.by)
        for name, choice in plan.columns.items()
        if choice.value is not None
    ]
    own = [name for each in plan.results for name in (*each.constants, *each.columns)]
    for name in dict.fromkeys(name for name in own if name not in ("analyte", "sample_type")):
        lines.append(
            _line(label("role", name), f"their own, for {counted(own.count(name), 'column')} of results", "header")
        )
    if plan.labelled_results:
        lines.append(_line("analyte", "the label before each result", "content"))
    for index, cells in plan.ignored_rows.items():
        if cells:
            lines.append(_line("ignored", f"rows with {listed(cells, 4)} in {column_named(plan, index)}", "content"))
    for name, choice in plan.constants.items():
        if choice.value:
            value = label("sample_type", choice.value) if name == "sample_type" else choice.value
            value = "one for the whole table" if name == "sample_id" else value  # it may be a client's
            where = "" if plan.column(name) is None else " where empty"
            source = f", from {choice.evidence.source}" if choice.evidence.source and choice.by != "user" else ""
            lines.append(_line(label("role", name), value + where + source, choice.by))
    return lines


def _types(plan: ReadPlan) -> list[PlanLine]:
    codes: dict[tuple[str, By], list[str]] = {}
    for code, choice in plan.sample_types.items():
        if plan.column("sample_type") is not None:
            shown = f"'{code}'" if code else "no code"
            codes.setdefault((choice.value, choice.by), []).append(f"{shown} ({choice.evidence.rows:,})")
    named: set[str] = set()
    for pattern, kind in plan.sample_names.value.items():
        own = codes.setdefault((kind, plan.sample_names.by), [])
        own.append(f"'{pattern}'" if kind in named else f"named '{pattern}'")
        named.add(kind)
    for block in plan.blocks:
        codes.setdefault((block.sample_type.value, block.sample_type.by), []).append(row_list(block.rows))
    return [_line(label("sample_type", kind), listed(found, 8), by) for (kind, by), found in codes.items()]


def _notation(plan: ReadPlan) -> list[PlanLine]:
    orders = {choice.value: choice.by for choice in plan.date_orders.values() if choice.evidence.rows}
    lines = [_line("dates", label("date_order", order), by) for order, by in orders.items() if order]
    for text, choice in (("0", plan.zero_is_nondetect), ("an empty cell", plan.empty_is_nondetect)):
        if choice.value:
            lines.append(_line("non-detects", f"{text} is a non-detect", choice.by))
    for text, word in plan.result_words.items():
        lines.append(_line("results", f"'{text}' is {label('result_word', word.value)}", word.by))
    if plan.passed_over:
        lines.append(_line("not data", row_list(plan.passed_over), "content"))
    return lines


def without_rows(plans: Sequence[ReadPlan]) -> list[NoRows]:
    """The files that gave no rows, unless the lab chose that or their rows are read elsewhere."""
    uses: dict[str, set[str]] = {}
    for plan in plans:
        uses.setdefault(plan.file, set()).add(plan.use.value)
    reasons = ("no_rows", "not_concentrations", "repeat", "no_table", "hidden")
    return [
        NoRows(file, label("use", next(use for use in reasons if use in own)))
        for file, own in uses.items()
        if own.isdisjoint(("read", "joined", "copy", "skipped"))
    ]


def describe(plan: ReadPlan) -> list[PlanLine]:
    if plan.use.value != "read":
        return [_line("not read", label("use", plan.use.value), plan.use.by)]
    return _shape(plan) + _fields(plan) + _joined(plan) + _types(plan) + _notation(plan)
