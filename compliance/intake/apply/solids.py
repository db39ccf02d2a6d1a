"""Percent solids or moisture that an export lists among a sample's analytes."""

import numpy as np
import pandas as pd

from compliance.base.compare import Flags, Floats
from compliance.base.wording import counted, listed
from compliance.intake.apply.fields import TypedColumns, array_of, text_of
from compliance.intake.values.weight_basis import is_per_mass, names_moisture, names_solids, says_percent, says_wet

_ROUNDING = 0.5  # solids and moisture may both be listed, each rounded


def _of_each_sample(results: TypedColumns, giving: Flags) -> Floats:
    """For every row. NaN where its sample has no figure, or figures that disagree."""
    names, value = text_of(results, "sample_id").compact(), array_of(results, "result")
    usable = giving & ~names.empty & ~np.isnan(value) & ~array_of(results, "excluded")
    if (value[usable] < 1).all():  # they may be fractions
        return np.full(len(value), np.nan)
    solids = np.where(text_of(results, "analyte").each(names_moisture), 100 - value, value)
    given = pd.Series(solids[usable]).groupby(names.codes[usable])
    agreed = given.first()[given.max() - given.min() <= _ROUNDING]
    return agreed.reindex(range(len(names.values))).to_numpy()[names.codes]


def join_solids(results: TypedColumns) -> list[str]:
    """Give it, in place, to those of the sample's results that lack their own. Returns the notices."""
    analyte, units, own = text_of(results, "analyte"), text_of(results, "units"), array_of(results, "percent_solids")
    giving = analyte.each(lambda name: names_solids(name) or names_moisture(name))
    if not giving.any():
        return []
    samples = text_of(results, "sample_type").among(["sample"])
    giving &= samples & (units.each(says_percent) | units.empty)
    lacking = samples & ~giving & np.isnan(own) & ~array_of(results, "as_received") & giving.any()
    lacking &= units.each(lambda text: not text or (is_per_mass(text) and not says_wet(text)))
    solids = _of_each_sample(results, giving)
    results["percent_solids"] = np.where(lacking, solids, own)
    rows = listed([f"'{name}'" for name in analyte.take(giving).counts()], 3)
    joined, left = (int((lacking & which).sum()) for which in (~np.isnan(solids), np.isnan(solids)))
    unjoined = (
        f"The rows of {rows} give no percent solids for {counted(left, 'result')}, whose limits were not scaled for "
        "solids. Each sample needs one figure, in percent and under the same sample id."
    )
    taken = f"The percent solids of {counted(joined, 'result')} were taken from the same sample's row of {rows}."
    return [sentence for sentence, rows in ((unjoined, left), (taken, joined)) if rows]
