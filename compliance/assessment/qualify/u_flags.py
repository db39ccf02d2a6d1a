"""Settles each number that the lab marked U, by the limits in force for its row."""

import numpy as np
import pandas as pd

from compliance.assessment.qualify.summaries import row_list
from compliance.assessment.qualify.texts import categories
from compliance.base.compare import Flags, at_least, equal
from compliance.base.errors import InputError
from compliance.base.wording import counted
from compliance.facts.qualify.limits import RowLimits
from compliance.intake.values.numbers import is_printed_limit, rounded
from compliance.intake.values.qualifier_codes import says_below_loq, says_nondetect


class LevelOrReading(InputError):
    """Asks what the numbers beside a U are. `tables` names those that hold them."""

    def __init__(self, asked: str, tables: tuple[str, ...] = ()) -> None:
        super().__init__(
            f"{asked} Put one of these in the lab file:\n"
            "  u_is_nondetect: true    # a level, so report less than it\n"
            "  u_is_nondetect: false   # a reading, so judge it as any other"
        )
        self.asked, self.tables = asked, tables


def _is_a_limit(limits: RowLimits) -> Flags:
    number, found = limits.numbers("result"), []
    for field in ("mdl", "loq"):
        neat = limits.listed(field) * limits.factor
        found += [is_printed_limit(number, at) for at in (limits.concentration(field), neat * limits.dilution, neat)]
    return np.logical_or.reduce(found)


def _question(limits: RowLimits, doubtful: Flags) -> LevelOrReading:
    places = limits.places[doubtful]
    first = limits.table.iloc[places[0]]
    return LevelOrReading(
        f"{row_list(limits.table, places)}: in {counted(len(places), 'result')}, a number marked as not detected is "
        f"above the MDL but is none of the row's limits ({first['analyte']} is '{first['result_text']}', marked "
        f"'{first['qualifier']}'). Is such a number the level that the result is less than, or a reading?",
        tuple(limits.table["file"].iloc[places].unique()),
    )


def _equals_a_limit(limits: RowLimits) -> Flags:
    number, both = limits.numbers("result"), [limits.concentration(field) for field in ("mdl", "loq")]
    return np.logical_or.reduce([equal(number, rounded(at, figures)) for at in both for figures in (2, 3, 12)])


def marked(table: pd.DataFrame) -> Flags:
    """The rows whose number stands beside a mark that only their limits can settle."""
    # The lab file's "a reading" leaves no flagged number. A lower-case u may be the USGS's code for an interference.
    says_u = categories(table["qualifier"]).each(lambda text: says_nondetect(text) and not text.islower())
    return table["result"].notna().to_numpy() & (table["flagged_number"].notna().to_numpy() | says_u)


def settled(limits: RowLimits, deciding: Flags) -> pd.DataFrame:
    """The results table, with those of these rows made non-detects whose number is a limit or too low to matter.

    Any other may be a reading, and is taken for one. In a `deciding` row of the table, LevelOrReading asks instead.
    """
    table, number, unanswered = limits.table, limits.numbers("result"), limits.has_own("flagged_number")
    sure, mdl, loq = limits.having("qualifier", says_nondetect), *map(limits.concentration, ("mdl", "loq"))
    too_low = sure & ~at_least(number, np.where(np.isnan(mdl), loq, mdl))
    raised = limits.having("qualifier", says_below_loq) & at_least(number, loq)
    # Even a reading, if it is printed as the very limit and marked U, was below that limit before it was rounded.
    nondetect = np.where(unanswered, _is_a_limit(limits) | too_low | raised, _equals_a_limit(limits))
    if (doubtful := sure & unanswered & ~nondetect & deciding[limits.places]).any():
        raise _question(limits, doubtful)
    result, flagged = (table[name].to_numpy().copy() for name in ("result", "flagged_number"))
    result[limits.places[nondetect]] = np.nan
    flagged[limits.places] = np.where(nondetect, number, np.nan)
    changed = table["result"].notna().to_numpy() & np.isnan(result)
    kind = categories(table["result_kind"]).where(changed, "nondetect").categorical()
    return table.assign(result=result, flagged_number=flagged, result_kind=kind)
