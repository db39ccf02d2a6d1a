"""The lowest concentration minimum reporting level, by EPA's 2004 graphical protocol."""

import math
from dataclasses import dataclass
from typing import Literal

from compliance.base.compare import above
from compliance.base.wording import plain, significant
from compliance.limits.hubaux_vos import HubauxVos
from compliance.limits.levels import Levels


@dataclass(frozen=True)
class Lcmrl:
    """`reason` says why the value is None."""

    reason: str = ""
    value: float | None = None
    raised_to_ld: bool = False
    position: Literal["below", "within", "above"] | None = None  # against the spiked range


def lcmrl(levels: Levels, found: HubauxVos, low: float, high: float) -> Lcmrl:
    """Where the Hubaux-Vos band comes inside `low` to `high` percent recovery, and stays there."""
    if found.band is None or found.ld is None:
        return Lcmrl(found.reason)
    band, line = found.band, found.band.line
    window = f"{plain(low)} to {plain(high)}% recovery"
    if not low < 100 * line.slope < high:
        return Lcmrl(
            f"The slope is {significant(line.slope)}, outside {window}. Either recovery is poor, or the results are "
            "instrument responses and not concentrations."
        )
    over_low = band.within(line.intercept, line.slope - low / 100)
    under_high = band.within(-line.intercept, high / 100 - line.slope)
    if over_low is None or under_high is None:
        return Lcmrl(f"The band never comes inside {window}.")
    start, end = max(over_low[0], under_high[0], found.ld), min(over_low[1], under_high[1])
    if end < (math.inf if start > levels.top else levels.top):
        return Lcmrl(f"The band does not stay inside {window}.")
    lowest = levels.level[levels.level > 0][0]
    position: Literal["below", "within", "above"]
    position = "below" if above(lowest, start) else "above" if above(start, levels.top) else "within"
    return Lcmrl("", start, start == found.ld, position)
