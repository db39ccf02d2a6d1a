"""Each method blank, with what was found in it and the samples that it touched."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from compliance.assessment.qualify.not_analytes import percentages
from compliance.base.compare import Flags, Ints, above
from compliance.base.wording import counted, unit_sign
from compliance.facts.qualify.blanks import MethodBlanks
from compliance.rules.schemes.steps import Decision

_KEYS = ["sample_id", "prep_batch", "method"]


@dataclass(frozen=True)
class BlankFinding:
    analyte: str
    result: str  # as typed, with its units
    flagged: list[str]  # samples


@dataclass(frozen=True)
class ReviewedBlank:
    name: str
    batch: str
    method: str
    counts: bool  # False if it is excluded, in a rejected batch, or has no result
    samples: list[str]  # those that had a result compared with it
    found: list[BlankFinding]  # analytes at or above the MDL, and any other that flagged a sample

    @property
    def outcome(self) -> str:
        if not self.counts:
            return "Not used: it is excluded, in a rejected batch, or has no result."
        if not self.found:
            return "Nothing found at or above the MDL."
        return f"{counted(len(self.found), 'analyte')} found."


@dataclass(frozen=True)
class BlankReview:
    blanks: MethodBlanks
    decision: Decision
    wanted: Flags  # of the table's rows

    @cached_property
    def _flagged(self) -> Flags | None:
        """The results that a blank gave a code, or None if the scheme looks at no blanks."""
        steps = [rows for step, rows in self.decision.taken if step.codes and "blank" in step.facts_used]
        return np.logical_or.reduce(steps) if steps else None

    def _samples(self) -> pd.DataFrame:
        """Each result that has a blank: its sample, the blank's row and group, and whether that flagged it."""
        samples, has = self.blanks.samples, self.blanks.chosen >= 0
        rows, chosen = samples.table[["sample_id", "row"]].iloc[samples.places[has]], self.blanks.chosen[has]
        name = rows["sample_id"].astype("str")
        if (name == "").any():
            name = name.where(name != "", "row " + rows["row"].astype("str"))
        assert self._flagged is not None
        blank, group = self.blanks.blanks.places[chosen], self.blanks.group[chosen]
        return pd.DataFrame({"name": name.to_numpy(), "blank": blank, "group": group, "flagged": self._flagged[has]})

    @cached_property
    def _contaminated(self) -> Flags:
        blanks, value = self.blanks.blanks, self.blanks.detected
        return (value > 0) & ~above(blanks.concentration("mdl"), value) & ~percentages(blanks)

    @property
    def unmatched(self) -> Ints:
        """The table's rows of the blanks that found something, but were compared with no sample."""
        if self._flagged is None:
            return np.zeros(0, np.int64)
        return np.sort(self.blanks.blanks.places[self._contaminated & ~self.blanks.compared])

    def _findings(self, samples: pd.DataFrame) -> dict[int, BlankFinding]:
        """By the blank's row of the table."""
        touched: dict[int, dict[str, None]] = {}
        for name, row in samples.loc[samples["flagged"], ["name", "blank"]].itertuples(index=False):
            touched.setdefault(row, {})[name] = None
        blanks = self.blanks.blanks
        places = sorted({*blanks.places[self._contaminated].tolist(), *touched})
        cells = blanks.table.iloc[places][["analyte", "number_text", "result_text", "result_kind", "units"]]
        return {
            place: BlankFinding(
                analyte,
                f"{digits if kind == 'numeric' else typed} {unit_sign(units)}".strip(),
                [*touched.get(place, ())],
            )
            for place, (analyte, digits, typed, kind, units) in zip(places, cells.itertuples(index=False), strict=True)
        }

    @cached_property
    def listing(self) -> list[ReviewedBlank]:
        """Those that flagged a sample come first, then those with a detection. Empty if the scheme uses no blanks."""
        table = self.blanks.samples.table
        rows = table.loc[self.wanted & (table["sample_type"] == "blank").to_numpy(), _KEYS]
        if self._flagged is None or rows.empty:
            return []
        samples, which = self._samples(), rows.groupby(_KEYS, observed=True, sort=False).ngroup()
        own = pd.DataFrame({"which": which.reindex(self.blanks.blanks.places), "group": self.blanks.group})
        pairs = samples[["name", "group"]].merge(own[self.blanks.compared]).drop_duplicates(["which", "name"])
        compared, counting = pairs.groupby("which")["name"].agg(list).to_dict(), set(own["which"].tolist())
        listing = [
            ReviewedBlank(name, batch, method, place in counting, compared.get(place, []), [])
            for place, (name, batch, method) in enumerate(rows.drop_duplicates().itertuples(index=False))
        ]
        findings = self._findings(samples)
        for place, finding in zip(which.loc[list(findings)].tolist(), findings.values(), strict=True):
            listing[place].found.append(finding)
        return sorted(listing, key=lambda blank: (not any(f.flagged for f in blank.found), not blank.found))
