"""The rows of all studies as plain arrays."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property

import numpy as np
import pandas as pd

from compliance.base import days
from compliance.base.compare import Flags, Floats, Ints
from compliance.intake.tables import Intake
from compliance.limits import grouped
from compliance.studies.names import coded, label_ranks


@dataclass(frozen=True)
class StudyRows:
    """In order of study, time of analysis (undated last), id and result: never the order of the file.

    A code of -1, or NaN, is an empty field.
    """

    table: pd.DataFrame
    place: Ints  # in the table
    study: Ints
    moment: Floats
    sample_id: Ints

    def __len__(self) -> int:
        return len(self.place)

    def taken(self, rows: Ints, study: Ints) -> "StudyRows":
        """These rows, as those of other studies."""
        return StudyRows(self.table, self.place[rows], study, self.moment[rows], self.sample_id[rows])

    def numbers(self, field: str) -> Floats:
        return self.table[field].to_numpy()[self.place]

    def flags(self, field: str) -> Flags:
        return self.table[field].to_numpy(bool)[self.place]

    def having(self, field: str, *labels: str) -> Flags:
        column = self.table[field].cat
        return np.asarray(column.categories.isin(labels)).take(column.codes.to_numpy().take(self.place))

    def codes(self, field: str) -> Ints:
        return coded(self.table[field])[0][self.place]

    def labels(self, field: str) -> list[str]:
        return self.table[field].cat.categories.tolist()

    def where(self, row: int) -> str:
        return f"{self.table['file'].iloc[self.place[row]]}, row {self.table['row'].iloc[self.place[row]]}"

    @cached_property
    def day(self) -> Floats:
        return np.floor(self.moment)

    @cached_property
    def prep_day(self) -> Floats:
        return np.floor(days.moments(self.numbers("prep_date")))

    @cached_property
    def instrument(self) -> Ints:
        """Codes into `instruments`."""
        return label_ranks(self.table["instrument"])[self.place]

    @cached_property
    def instruments(self) -> list[str]:
        return self.table["instrument"].cat.categories.sort_values().tolist()

    @cached_property
    def batch(self) -> Ints:
        return self.codes("batch")

    @cached_property
    def prep_batch(self) -> Ints:
        return self.codes("prep_batch")

    @cached_property
    def is_spike(self) -> Flags:
        """Whether each row is a spike, for the MDL or for the LOQ."""
        return self.having("sample_type", "spike", "loq_spike")

    @cached_property
    def is_multilevel(self) -> Flags:
        return self.having("sample_type", "multilevel")

    @cached_property
    def is_blank(self) -> Flags:
        return self.having("sample_type", "blank")

    @cached_property
    def is_sample(self) -> Flags:
        return self.having("sample_type", "sample")

    @cached_property
    def has_result(self) -> Flags:
        """A number or a non-detect."""
        return self.having("result_kind", "numeric", "nondetect")


def study_rows(table: pd.DataFrame, study: Ints) -> StudyRows:
    places = np.flatnonzero(study >= 0)
    moment = days.moments(table["analysis_date"].to_numpy()[places])
    sample_id = label_ranks(table["sample_id"])[places]
    # Ranks pack into whole numbers, which sort far quicker than four separate keys.
    times, distinct_times = pd.factorize(np.nan_to_num(moment, nan=np.inf), sort=True)
    runs = pd.factorize(study[places] * len(distinct_times) + times, sort=True)[0]
    key = runs * (len(table["sample_id"].cat.categories) + 1) + sample_id
    order = np.argsort(key)
    tied = np.diff(key[order]) == 0
    tied = np.append(tied, False) | np.append(False, tied) if len(order) else tied
    ties = order[tied]
    order[tied] = ties[np.lexsort((table["result"].to_numpy()[places[ties]], key[ties]))]
    return StudyRows(table, places[order], study[places[order]], moment[order], sample_id[order])


def earliest_rows(intake: Intake) -> dict[str, date]:
    """For each method, the day of its earliest row of any analyte and type."""
    table = intake.results.rows
    methods, codes = table["method"].cat.categories.tolist(), table["method"].cat.codes.to_numpy().astype(np.int64)
    earliest = grouped.lowest(codes, days.moments(table["analysis_date"].to_numpy()), len(methods))
    return {name: day for name, first in zip(methods, earliest.tolist(), strict=True) if (day := days.date_of(first))}


def spanned(begin: Ints, end: Ints) -> tuple[Ints, Ints]:
    """Pairs, in order: a place among the ranges, and each number from its beginning up to its end."""
    owner = np.repeat(np.arange(len(begin)), end - begin)
    return owner, begin[owner] + grouped.position(owner)


def combined(*columns: np.ndarray) -> Ints:
    """One code for each different combination of values."""
    codes = np.zeros(len(columns[0]), np.int64)
    for column in columns:
        own, values = pd.factorize(column, use_na_sentinel=False)
        codes = pd.factorize(codes * len(values) + own)[0]
    return codes
