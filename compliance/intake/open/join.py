"""What a table of results takes from another table, whose rows it matches by the cells of some columns."""

from dataclasses import dataclass
from typing import Annotated, Any, NamedTuple

from pydantic import AfterValidator, BeforeValidator, Field

from compliance.base.errors import nearest
from compliance.intake.field_names import FIELDS
from compliance.intake.lab_values import Strict, Text


def _as_pairs(given: Any) -> Any:
    """A header that both tables have need be given only once."""
    given = [given] if isinstance(given, str) else given
    return (
        {header: header for header in given}
        if isinstance(given, list) and all(isinstance(h, str) for h in given)
        else given
    )


def _known_fields(columns: dict[str, str]) -> dict[str, str]:
    for name in columns.keys() - set(FIELDS["results"]):
        raise ValueError(f"'{name}' is not a field. The field goes first.{nearest(name, FIELDS['results'])}")
    return columns


class Joined(Strict):
    """An entry under the lab file's `join`."""

    table: Annotated[Text, Field(min_length=1)]  # a sheet of the same workbook, or a file in the same folder
    by: Annotated[dict[Text, Text], BeforeValidator(_as_pairs), Field(min_length=1)]  # our header: theirs
    columns: Annotated[dict[str, Text], AfterValidator(_known_fields)] = Field({})  # field: their header


class Taken(NamedTuple):
    column: int
    only: tuple[int, str] | None = None  # from the rows that have this word in this column


@dataclass(frozen=True)
class Join:
    header_row: int  # of the other table; 0 if it has none
    headers: tuple[str, ...]
    keys: tuple[tuple[int, int], ...]  # each a column of the results, and the other table's that must equal it
    fields: dict[str, Taken]
