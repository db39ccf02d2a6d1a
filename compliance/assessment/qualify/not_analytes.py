"""Rows that are listed among a sample's results, but are no analyte to be qualified."""

import re

import numpy as np

from compliance.base.compare import Flags
from compliance.facts.qualify.limits import RowLimits
from compliance.intake.values.weight_basis import names_moisture, names_solids, says_percent

_SURROGATE = re.compile(r"[(\[](sur|istd|is)[)\]]|\bsurr(ogate)?\b", re.IGNORECASE)
_PERCENT = re.compile(r"(%|percent|pct) ?(r|rec\.?|recov\.?|recovery)?|rec(overy)? ?%", re.IGNORECASE)
_RECOVERY = re.compile(r"(%|percent|pct) ?r(ec|$)|rec(overy)? ?%", re.IGNORECASE)


def marked_as_surrogates(limits: RowLimits) -> Flags:
    """Only for the evidence of releases before 1.2, whose rows do not say which are surrogates."""
    return limits.having("analyte", _SURROGATE.search)


def percentages(limits: RowLimits) -> Flags:
    """A recovery, or another percentage that has no limits."""
    found = limits.having("units", _RECOVERY.match)
    if (percent := limits.having("units", _PERCENT.fullmatch)).any():  # organic carbon, too, may be in percent
        found |= percent & np.isnan(limits.concentration("mdl")) & np.isnan(limits.concentration("loq"))
    return found


def solids(limits: RowLimits) -> Flags:
    """The sample's percent solids or moisture, unless the limits table makes an analyte of it."""
    found = limits.having("analyte", lambda name: names_solids(name) or names_moisture(name))
    if found.any():
        found &= limits.having("units", lambda units: says_percent(units) or not units)
        found &= np.isnan(limits.listed("mdl") * limits.factor) & np.isnan(limits.listed("loq") * limits.factor)
    return found
