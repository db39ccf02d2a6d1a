"""Fields that another table gives, such as the sample types in a deliverable's sample file."""

import re
from collections.abc import Mapping, Sequence

from compliance.intake.apply.fields import FieldColumns
from compliance.intake.open.grid import SheetCells
from compliance.intake.open.join import Join, Taken
from compliance.intake.open.sheet import TableCells
from compliance.intake.plan import Region
from compliance.intake.tables import Source
from compliance.intake.values.column import TextColumn
from compliance.intake.values.spellings import key

_CLASH = "\0"


def keyed(columns: Sequence[TextColumn]) -> TextColumn:
    """One text for each row's cells. 000101 is 101, since only one of two files may have been through Excel."""
    levelled = [column.map(lambda text: re.sub(r"^0+(?=\d+$)", "", text.casefold())) for column in columns]
    found = levelled[0]
    for column in levelled[1:]:
        found = found.combine(column, lambda a, b: f"{a}\t{b}")
    return found


def look_up(wanted: TextColumn, keys: TextColumn, values: TextColumn, clash: str = "") -> TextColumn:
    """For each wanted key, the value beside it. One with several values gives `clash`."""
    known: dict[str, str] = {}
    for pair in keys.combine(values, lambda a, b: f"{a}{_CLASH}{b}").counts():
        name, _, value = pair.partition(_CLASH)
        if value and name.strip():
            known[name] = value if known.get(name, value) == value else _CLASH
    return wanted.map(lambda name: clash if known.get(name) == _CLASH else known.get(name, ""))


def _taken(own_keys: TextColumn, other: TableCells, join: Join, taken: Taken) -> TextColumn:
    if taken.only:
        other = other.only(other.column(taken.only[0]).map(key).among([taken.only[1]]))
    keys = keyed([other.column(theirs) for _, theirs in join.keys])
    return look_up(own_keys, keys, other.column(taken.column), _CLASH)


def _join(fields: FieldColumns, grid: SheetCells, join: Join) -> None:
    other = grid.cut(Region(join.header_row + 1, grid.height, 0, grid.width - 1), join.headers)
    own_keys, how = keyed([fields.cells(own) for own, _ in join.keys]), {}
    by = fields.plan.headers[join.keys[0][0]].strip(" #")
    for name, taken in join.fields.items():
        found, header = _taken(own_keys, other, join, taken), join.headers[taken.column].strip()
        if (clashing := found.among([_CLASH]) & fields[name].empty).any():
            if name == "sample_type":
                fields.problems.append(
                    f"{fields.name}, {fields.row_list(clashing)}: {grid.name} gives this {by} more than one {header}. "
                    "Keep one row for it there."
                )
            else:
                fields.note("join_clash", fields.rows[clashing], table=grid.name, key=by, header=header)
        if fields[name].empty.all():
            fields.how[name], fields.labels[name] = f"column '{header}' of {grid.name}", f"{header} (in {grid.name})"
        fields.columns[name] = fields[name].otherwise(found.where(found.among([_CLASH]), ""))
        how[name] = f"column '{header}', joined to {fields.name}"
        if name == "sample_type" and (unlisted := fields[name].empty & ~clashing).any():
            fields.problems.append(
                f"{fields.name}, {fields.row_list(unlisted)}: {grid.name} gives no sample type for this {by}. "
                "Use the one that was delivered with these results."
            )
    if not fields.plan.decoder and "sample_type" not in join.fields:
        listed = keyed([other.column(theirs) for _, theirs in join.keys]).texts
        if (unmatched := ~own_keys.among(listed)).any():
            fields.note("join_unmatched", fields.rows[unmatched], table=grid.name, key=by)
    fields.companions.append(Source(grid.name, grid.origin.sha256, 0, how, path=grid.origin.path))


def join_tables(fields: FieldColumns, grids: Mapping[str, SheetCells]) -> None:
    """The other tables only fill gaps: what a row says of itself comes first."""
    for name, join in fields.plan.joins.values():
        _join(fields, grids[name], join)


def of_parents(fields: FieldColumns, codes: TextColumn, parents: TextColumn, values: TextColumn) -> TextColumn:
    """For each row, the value on the row of its parent sample that has the same method, analyte and fraction."""
    if parents.empty.all():
        return fields[""]
    test = [fields[name] for name in ("method", "analyte", "fraction")]
    return look_up(keyed([parents, *test]), keyed([codes, *test]), values).where(parents.empty, "")


def name_parents(fields: FieldColumns, codes: TextColumn) -> None:
    """A deliverable names a parent by the client's code for it. Give the lab's id, as in `sample_id`."""
    if "parent_id" in fields and not (parents := fields.text("parent_id")).empty.all():
        ids = fields["sample_id"]
        of_any_test = look_up(keyed([parents]), keyed([codes]), ids)
        fields.columns["parent_id"] = of_parents(fields, codes, parents, ids).otherwise(of_any_test).otherwise(parents)
