"""Which blanks, control samples and other batch QC go with each result."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from compliance.base.compare import Flags, Floats, Ints
from compliance.facts.qualify.qc.joins import agree, marked, one_of_each, packed, pairs
from compliance.facts.qualify.qc.keys import RowKeys
from compliance.limits import grouped


@dataclass(frozen=True)
class Links:
    """Items meet QC rows through groups, since a batch's many results share its few QC rows."""

    group_of: Ints  # each item's group
    group: Ints  # with `qc`: each link
    qc: Ints

    @cached_property
    def groups(self) -> int:
        return int(self.group_of.max(initial=-1)) + 1

    def among(self, chosen: Flags) -> "Links":
        """Only those of the chosen QC rows."""
        kept = chosen[self.qc]
        return Links(self.group_of, self.group[kept], self.qc[kept])

    @property
    def linked(self) -> Flags:
        """For each item."""
        return marked(self.group, self.groups)[self.group_of]

    def distinct(self, codes: Ints) -> Floats:
        """For each item, how many different codes its QC rows have."""
        return grouped.distinct(self.group, codes[self.qc], self.groups)[self.group_of]

    def highest(self, values: np.ndarray) -> Floats:
        return grouped.highest(self.group, values[self.qc].astype(float), self.groups)[self.group_of]

    def reached(self) -> tuple[Ints, Ints]:
        """Every QC row with every item that it meets."""
        items = np.flatnonzero(self.linked)
        item, link = pairs([self.group_of[items]], [self.group])
        return self.qc[link], items[item]

    def bearing_on(self, items: Ints) -> Ints:
        return self.qc[marked(self.group_of[items], self.groups)[self.group]]


class Alike:
    """Results grouped so that those of one group meet the same QC. `analyte` is the one whose QC each is after."""

    def __init__(self, keys: RowKeys, rows: Ints, analyte: Ints) -> None:
        self.keys, self.rows = keys, rows
        shared = (keys.method, keys.fraction, keys.prep, keys.run, keys.instrument, keys.units)
        self.group_of = packed(analyte, *(codes[rows] for codes in shared), np.floor(keys.moment[rows]))
        example = one_of_each(self.group_of)
        self.row, self.analyte = rows[example], analyte[example]

    def meeting(self, qc_rows: Ints, chosen: Flags, *columns: np.ndarray) -> tuple[Ints, Ints]:
        """The groups and chosen QC rows that agree in method, analyte and these columns of the table."""
        keys, qc = self.keys, np.flatnonzero(chosen)
        group, found = pairs(
            [self.analyte, *(codes[self.row] for codes in (keys.method, *columns))],
            [codes[qc_rows[qc]] for codes in (keys.analyte, keys.method, *columns)],
        )
        return group, qc[found]

    def in_batch(self, qc_rows: Ints, chosen: Flags, any_units: Flags) -> Links:
        """By preparation batch; else by analysis batch, where the result or the QC names only one batch."""
        keys = self.keys
        one_batch = keys.prep == keys.run

        def usable(batch: Ints) -> tuple[Ints, Ints]:
            group, qc = self.meeting(qc_rows, chosen & (batch[qc_rows] >= 0), batch)
            own, theirs = self.row[group], qc_rows[qc]
            kept = agree(keys.fraction[own], keys.fraction[theirs])
            kept &= any_units[qc] | ~np.isnan(keys.factor(theirs, own))
            return group[kept], qc[kept]

        prepared, (group, qc) = usable(keys.prep), usable(keys.run)
        own, theirs = self.row[group], qc_rows[qc]
        lacking = ~marked(prepared[0], len(self.row))[group]
        kept = (keys.prep[own] != keys.prep[theirs]) & (one_batch[own] | (one_batch[theirs] & lacking))
        return Links(self.group_of, np.append(prepared[0], group[kept]), np.append(prepared[1], qc[kept]))

    def in_whole_batch(self, qc_rows: Ints, chosen: Flags) -> Links:
        """Every analyte of the QC row's method and preparation batch."""
        keys, qc = self.keys, np.flatnonzero(chosen & (self.keys.prep[qc_rows] >= 0))
        batch = packed(keys.method[self.row], keys.prep[self.row])
        example = self.row[one_of_each(batch)]
        group, found = pairs(*([keys.method[rows], keys.prep[rows]] for rows in (example, qc_rows[qc])))
        return Links(batch[self.group_of], group, qc[found])
