"""Rows that were left out with an open question, and the studies that they might belong to."""

import numpy as np

from compliance.base.wording import listed
from compliance.facts.sheet import FactColumn, Facts
from compliance.intake.tables import STUDY_KEYS
from compliance.studies.studies import Studies

_PLACES_SHOWN = 3


def unplaced_facts(studies: Studies) -> Facts:
    names = {key: np.array(studies.names.texts(key), object) for key in STUDY_KEYS}
    places: list[set[str]] = [set() for _ in range(studies.size)]
    for part in studies.intake.results.unplaced:
        # A name that either side leaves empty rules nothing out.
        fits = np.ones(studies.size, bool)
        for key, own in names.items():
            if name := getattr(part, key):
                fits &= (own == name) | (own == "")
        for study in np.flatnonzero(fits).tolist():
            places[study].add(part.file)
    return {
        "unplaced_parts": np.array([len(found) for found in places], float),
        "unplaced_in": FactColumn.of_texts([listed(sorted(found), _PLACES_SHOWN) for found in places]),
    }
