"""The interlaboratory PQL of Sanders, Lippincott and Eaton. Nothing is rounded on the way."""

import math
from dataclasses import dataclass

import numpy as np

from compliance.base.compare import Floats, at_least


@dataclass(frozen=True)
class Quantitation:
    """NaN where the labs did not give what a figure needs."""

    median_mdl: float
    median_spike_ratio: float
    median_calibration_ratio: float
    multiplier: float
    pql: float
    rql: float
    percent_at_pql: float
    percent_at_rql: float


def _median(values: Floats) -> float:
    given = values[~np.isnan(values)]
    return float(np.median(given)) if len(given) else math.nan


def quantitation(mdl: Floats, spike: Floats, low_cal: Floats, rdl_factor: float, rql_factor: float) -> Quantitation:
    """From one MDL for each lab that is kept. A spiking level or lowest standard may be NaN."""

    def percent_at(level: float) -> float:
        return math.nan if math.isnan(level) else 100 * float(at_least(level, rdl_factor * mdl).mean())

    median, by_spike, by_calibration = _median(mdl), _median(spike / mdl), _median(low_cal / mdl)
    multiplier = float(np.minimum(by_spike, by_calibration))
    pql, rql = multiplier * median, rql_factor * median
    return Quantitation(median, by_spike, by_calibration, multiplier, pql, rql, percent_at(pql), percent_at(rql))
