"""The reasons given for excluding spikes and blanks, and how each was classed."""

import numpy as np

from compliance.assessment.check.model import ExclusionReason
from compliance.base.compare import Flags
from compliance.studies.exclusions import classed
from compliance.studies.studies import Studies
from compliance.studies.uses import USE_CODES


def exclusion_reasons(studies: Studies, in_period: Flags) -> list[ExclusionReason]:
    """Of the rows in the window, and the older ones that `in_period` marks as within an episode's months."""
    rows, keeping = studies.rows, studies.keeping
    current = studies.kept | (keeping.use == USE_CODES["excluded"])
    places = np.flatnonzero((keeping.reason >= 0) & (rows.is_spike | rows.is_blank) & (current | in_period))
    codes, texts = rows.codes("exclusion_reason")[places], [*rows.labels("exclusion_reason"), ""]
    answers = studies.intake.lab.exclusion_reasons
    found = [
        ExclusionReason(
            texts[code], *classed(texts[code], studies.procedure, answers), rows.place[places[codes == code]]
        )
        for code in np.unique(codes).tolist()
    ]
    return sorted(found, key=lambda reason: reason.text.casefold())
