"""The lab-file keys that change a plan.

What describes a layout is filed under its fingerprint, so that it holds for next quarter's file. An answer that names
no column is filed under the layout's family, so that it holds when an analyte is added too. What describes one file,
such as the numbers of its rows, is filed under the code of its cells: a LIMS reuses a file's name.
"""

import json
import re
from collections.abc import Mapping, Sequence
from functools import reduce

from compliance.intake.guess.fingerprints import of_headers
from compliance.intake.open.header_row import HEADER_SEARCH
from compliance.intake.places import column_number as column_number
from compliance.intake.places import letters as letters
from compliance.intake.plan import NAMED_BY, LabKeys, ReadPlan

# The roles of a column that are not fields, and the lab-file list that holds each.
LISTED_ROLES = {
    "analyte_result": "analyte_columns",
    "replicate": "replicate_columns",
    "blank_replicate": "blank_columns",
    "ignored": "ignore_columns",
}


def reference(plan: ReadPlan, column: int) -> str:
    """How the lab file names a column: by its header, or by its letter where that is empty or repeats."""
    headers = [" ".join(header.split()) for header in plan.headers]
    own = headers[column] if column < len(headers) else ""
    return own if own and headers.count(own) == 1 else f"column {letters(column)}"


def under(entry: str, **keys: object) -> LabKeys:
    return {"files": {entry: keys}}


def merged(old: Mapping[str, object], new: Mapping[str, object]) -> LabKeys:
    found = dict(old)
    for name, value in new.items():
        before = found.get(name)
        found[name] = merged(before, value) if isinstance(before, Mapping) and isinstance(value, Mapping) else value
    return found


def without_forgotten(keys: Mapping[str, object]) -> LabKeys:
    """Only what there is to write."""
    inner = {name: without_forgotten(own) if isinstance(own, Mapping) else own for name, own in keys.items()}
    return {name: own for name, own in inner.items() if own is not None and own != {}}


def _layout_entry(plan: ReadPlan) -> str:
    """A sheet's tables may each have their own columns."""
    return plan.entries.layout if plan.entries.table == plan.entries.sheet else plan.entries.part


def _forgetting(plan: ReadPlan, entries: Sequence[str], **keys: object) -> LabKeys:
    """These keys, whose values end in None, for those of the entries that are in the lab file."""
    return {"files": {entry: keys for entry in entries if entry in plan.answered}}


def _outranking(plan: ReadPlan, entry: str) -> list[str]:
    """The entries for this table that would outrank an answer in that one. A pattern is for other files too."""
    own = plan.entries
    order = list(
        dict.fromkeys([own.family, own.layout, own.part, plan.file, plan.origin, plan.name, own.sheet, own.table])
    )
    return order[order.index(entry) + 1 :]


def set_range(plan: ReadPlan, cells: str) -> LabKeys:
    """'A5:H40', or 'A5:H' to read on to the last row. Only the second can hold for another file."""
    if re.search(r":\D*\d", cells):
        return under(plan.entries.sheet, range=cells)
    keys: LabKeys = {"range": cells, "layout_row": plan.layout_row or None}
    if plan.header_rows.by == "user":  # counted afresh, since they may have moved in this file
        keys["header_rows"] = list(plan.header_rows.value)
    if plan.units_row.by == "user":
        keys["units_row"] = plan.units_row.value or 0
    narrower = _forgetting(plan, _outranking(plan, plan.entries.layout), range=None)
    return merged(narrower, under(plan.entries.layout, **keys))


def set_header_rows(
    plan: ReadPlan, rows: Sequence[int], units_row: int | None = None, cells: Sequence[str] = ()
) -> LabKeys:
    """No rows means that the table has no headers. `cells` are those of the last row, by which it is found again."""
    code = of_headers(cells) if rows and max(rows) <= HEADER_SEARCH else ""
    entry, layout_row = (f"layout {code}", max(rows)) if code else (plan.entries.layout, plan.layout_row or None)
    keys: LabKeys = {"header_rows": list(rows), "units_row": units_row or 0, "layout_row": layout_row}
    if plan.layout_range:
        keys["range"] = plan.layout_range
    earlier = [plan.entries.layout, *_outranking(plan, plan.entries.layout)]
    return merged(_forgetting(plan, earlier, **dict.fromkeys(keys)), under(entry, **keys))


def set_layout(plan: ReadPlan, layout: str) -> LabKeys:
    """A plan's layout, or one of NAMED_BY, which holds for all of a sheet's tables."""
    return under(plan.entries.layout if layout in NAMED_BY else _layout_entry(plan), layout=layout)


def set_skipped(plan: ReadPlan, skip: bool) -> LabKeys:
    whole_file = plan.entries.part == plan.entries.layout
    return under(plan.entries.table if whole_file else plan.entries.part, skip=skip)


def _whole_sheet(plan: ReadPlan) -> str:
    return f"{plan.entries.layout}, sheet {plan.sheet}" if plan.sheet else plan.entries.layout


def read_only(plan: ReadPlan, plans: Sequence[ReadPlan] = ()) -> LabKeys:
    """Of this workbook and any like it, read this sheet and no other. `plans` lets an earlier choice be undone."""
    others = [other for other in plans if other.file == plan.file and other.sheet != plan.sheet]
    keys = [_forgetting(other, [_whole_sheet(other), other.entries.part], only=None, skip=None) for other in others]
    if plan.use.value in ("skipped", "hidden", "no_table", "not_concentrations"):
        keys.append(set_skipped(plan, False))
    return reduce(merged, [*keys, under(_whole_sheet(plan), only=True)])


def set_constant(plan: ReadPlan, field: str, value: str, lasting: bool = False) -> LabKeys:
    """One value for every row, such as its sample_type, method or units. A lasting one holds for later files too."""
    own = plan.entries
    entry = own.table if not lasting else own.family if own.part == own.layout else own.part
    return merged(
        _forgetting(plan, _outranking(plan, entry), defaults={field: None}), under(entry, defaults={field: value})
    )


def set_rows(plan: ReadPlan, first: int, last: int, sample_type: str) -> LabKeys:
    """What a block of rows is: a sample type, 'other' to leave them out, or 'keep' to read them like the rest.

    Earlier answers are cut back to the rows that this one does not cover, so that their order never matters.
    """
    blocks: dict[str, str | None] = {}
    for name, kind in plan.stated_blocks.items():
        if (rows := re.fullmatch(r"rows (\d+)-(\d+)", name)) and int(rows[1]) <= last and first <= int(rows[2]):
            ends = ((int(rows[1]), first - 1), (last + 1, int(rows[2])))
            blocks |= {name: None} | {f"rows {top}-{bottom}": kind for top, bottom in ends if top <= bottom}
    return under(plan.entries.sheet, blocks=blocks | {f"rows {first}-{last}": sample_type})


def set_block(plan: ReadPlan, name: str, sample_type: str) -> LabKeys:
    """The same, for one of the plan's own blocks."""
    entry = plan.entries.table if name == "odd rows" else plan.entries.part  # the next file's may be odd in another way
    return under(plan.entries.sheet if name.startswith("rows") else entry, blocks={name: sample_type})


def set_code(plan: ReadPlan, code: str, sample_type: str) -> LabKeys:
    return under(plan.entries.family, sample_types={code: sample_type})


def set_names(plan: ReadPlan, patterns: Mapping[str, str]) -> LabKeys:
    return under(plan.entries.family, sample_names=dict(patterns))


def roles(plan: ReadPlan) -> list[str]:
    """For each column from A: a field, one of LISTED_ROLES, or "" if it is not read."""
    found = [""] * len(plan.headers)
    for name, choice in plan.columns.items():
        for column in (choice.value, *plan.fallbacks.get(name, ())):
            if column is not None:
                found[column] = found[column] or name
    for each in plan.results:
        for name, column in each.columns.items():
            found[column] = name
        replicate = "blank_replicate" if each.constants.get("sample_type") == "blank" else "replicate"
        found[each.column] = "analyte_result" if plan.layout.value == "analytes_across" else replicate
    return found


def set_role(plan: ReadPlan, column: int, role: str) -> LabKeys:
    """Give a column a field or one of LISTED_ROLES, in place of the role that it had."""
    return set_roles(plan, {column: role})


def _listed_columns(plan: ReadPlan, before: list[str], changes: Mapping[int, str]) -> LabKeys:
    """Each of the lab file's lists of columns that the changes touch, written out afresh."""
    after = [changes.get(column, role) for column, role in enumerate(before)]
    touched = {role for column in changes for role in (before[column], after[column])}
    if touched & {"replicate", "blank_replicate"}:
        touched |= {"replicate", "blank_replicate"}
    return {
        LISTED_ROLES[role]: [reference(plan, column) for column, own in enumerate(after) if own == role]
        for role in sorted(touched & LISTED_ROLES.keys() - {"ignored"})
    }


def set_roles(plan: ReadPlan, changes: Mapping[int, str]) -> LabKeys:
    changes = {column: role or "ignored" for column, role in changes.items()}
    fields = {name: "" for name, choice in plan.columns.items() if choice.value in changes and choice.by == "user"}
    fields |= {role: reference(plan, column) for column, role in changes.items() if role not in LISTED_ROLES}
    keys: LabKeys = {"columns": fields} if fields else {}
    keys |= _listed_columns(plan, roles(plan), changes)
    ignored = {column for column in plan.ignored if column not in changes}
    ignored |= {column for column, role in changes.items() if role == "ignored"}
    if ignored or plan.ignored:
        keys["ignore_columns"] = [reference(plan, column) for column in sorted(ignored)]
    return under(_layout_entry(plan), **keys)


def yaml_text(text: str) -> str:
    """Text as it must be typed in the lab file."""
    safe = re.fullmatch(r"\w[\w ./()+-]*", text) and text == text.strip() and text.lower() != "null"
    return text if safe else json.dumps(text, ensure_ascii=not text.isprintable())


def inline(value: object) -> str:
    """Keys as one line of YAML."""
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{yaml_text(name)}: {inline(inner)}" for name, inner in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(inline, value)) + "]"
    return yaml_text(value) if isinstance(value, str) else json.dumps(value)


def lab_lines(keys: Mapping[str, object], depth: int = 0) -> list[str]:
    """Keys as the lines of a lab file."""
    lines = []
    for name, value in keys.items():
        if isinstance(value, Mapping) and (depth == 1 or (depth == 0 and name == "files")):
            lines += [f"{yaml_text(name)}:", *(f"  {line}" for line in lab_lines(value, depth + 1))]
        else:
            lines.append(f"{yaml_text(name)}: {inline(value)}")
    return lines
