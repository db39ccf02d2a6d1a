"""Instruments that joined a study within the window: by the lab's word, or by the look of the rows."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from compliance.base import days
from compliance.base.compare import Flags, Floats, Ints
from compliance.base.wording import name_key
from compliance.limits import grouped
from compliance.studies.studies import Studies


@dataclass(frozen=True)
class Additions:
    """The instruments that were added to studies, in order of study and name."""

    study: Ints
    names: list[str]
    instrument: Ints  # -2 for one that has no rows
    day: Floats
    inferred: Flags  # no event says so


class _Addition(NamedTuple):
    name: str
    instrument: int
    day: float
    inferred: bool


def additions(studies: Studies, *, inferring: bool) -> Additions:
    events, window_start = studies.events, studies.keeping.window_start
    found = _first_appearances(studies) if inferring else {}
    for event, day in sorted(events.of_kind("instrument_added"), key=lambda dated: dated[1]):
        addition = _Addition(event.instrument, events.instrument_code(event), day, inferred=False)
        for study in np.flatnonzero(events.studies_adding(event)).tolist():
            found[study, name_key(event.instrument)] = addition
    kept = [(study, one) for (study, _), one in sorted(found.items()) if one.day >= window_start[study]]
    return Additions(
        study=np.array([study for study, _ in kept], np.int64),
        names=[one.name for _, one in kept],
        instrument=np.array([one.instrument for _, one in kept], np.int64),
        day=np.array([one.day for _, one in kept], float),
        inferred=np.array([one.inferred for _, one in kept], bool),
    )


def looks_new_from(studies: Studies) -> Floats:
    """An instrument that is first seen earlier may just have been idle when the export began."""
    return days.add_months(studies.export_begins, studies.procedure.new_instrument_after_months)


def _first_appearances(studies: Studies) -> dict[tuple[int, str], _Addition]:
    rows, span = studies.rows, max(len(studies.rows.instruments), 1)
    named = ~rows.is_multilevel & (rows.instrument >= 0) & (rows.day <= studies.as_of)
    first = grouped.lowest((rows.study * span + rows.instrument)[named], rows.day[named], studies.size * span)
    first = first.reshape(studies.size, span)
    late = (first > studies.ongoing_since[:, None]) & (first >= looks_new_from(studies)[:, None])
    late[studies.names.of_one_instrument] = False
    return {
        (study, name_key(rows.instruments[code])): _Addition(rows.instruments[code], code, first[study, code], True)
        for study, code in np.argwhere(late).tolist()
    }
