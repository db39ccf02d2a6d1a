"""Each instrument of a study."""

import numpy as np

from compliance.base import days
from compliance.base.compare import Flags, Floats, Ints
from compliance.base.wording import name_key
from compliance.facts.check import counts
from compliance.facts.sheet import FactColumn, Facts, FactValue
from compliance.limits import grouped
from compliance.studies.studies import Studies


def instrument_facts(studies: Studies) -> tuple[Ints, Facts]:
    """Each item's study, and the facts. A study that names no instrument has one item, about which nothing is known."""
    rows = studies.rows
    named = studies.kept & ~rows.is_multilevel & (rows.instrument >= 0)
    unnamed = np.flatnonzero(studies.count(named) == 0)
    instrument = np.append(rows.instrument[named], np.full(len(unnamed), -1))
    return facts_of_instruments(studies, np.append(rows.study[named], unnamed), instrument)


def facts_of_instruments(studies: Studies, study: Ints, instrument: Ints) -> tuple[Ints, Facts]:
    """One item for each different pair of study and instrument (-1 if not named)."""
    rows = studies.rows
    span = len(rows.instruments) + 1
    items = grouped.unique(study * span + instrument + 1)
    study, instrument = items // span, items % span - 1
    item = grouped.place_in(items, rows.study * span + rows.instrument + 1)
    # An undated row may be recent.
    used = studies.kept & ~rows.is_multilevel & (item >= 0)
    last_used = grouped.highest(item[used], np.nan_to_num(rows.day[used], nan=np.inf), len(items))
    keys = np.array([*map(name_key, rows.instruments), ""])[instrument]
    facts: dict[str, FactValue] = {
        "instrument": FactColumn.text(instrument, rows.instruments),
        "retired": studies.events.retired(study, keys, studies.until[study]),
        "dormant": dormant(studies, study, last_used) & (instrument >= 0),
    }
    for kind, wanted, unplaced in (
        ("spike", studies.dl_spikes.at_level & studies.numeric, studies.dl_spikes.unplaced & studies.numeric),
        ("loq_spike", studies.loq_spikes.at_level & studies.numeric, studies.loq_spikes.unplaced & studies.numeric),
        ("blank", studies.blanks, np.zeros(len(rows), bool)),
    ):
        unnamed = studies.count((wanted | unplaced) & (rows.instrument < 0))[study]
        extra = {
            "instrument": np.where(instrument < 0, np.nan, unnamed),
            "spike_level": grouped.count(item[unplaced & (item >= 0)], len(items)),
        }
        if series := {"spike": studies.dl_spikes, "loq_spike": studies.loq_spikes}.get(kind):
            extra["as-measured"] = grouped.count(item[series.at_level & studies.unquantified & (item >= 0)], len(items))
        placed = wanted & (item >= 0)
        own = {
            f"{kind}s": counts.preparations(studies, item, placed, len(items)),
            f"{kind}_prep_dates": counts.distinct(item[placed], rows.prep_day[placed], len(items)),
            f"{kind}_analysis_dates": counts.distinct(item[placed], rows.day[placed], len(items)),
        }
        facts |= {f"instrument_{name}": counts.widened(count, extra) for name, count in own.items()}
    facts["rows:instrument_spikes"] = lambda: counts.row_set(studies, item, studies.kept & rows.is_spike)
    facts["rows:instrument_blanks"] = lambda: counts.row_set(studies, item, studies.blanks)
    return study, facts


def dormant(studies: Studies, study: Ints, last_used: Floats) -> Flags:
    return last_used < days.add_months(studies.until[study], -studies.procedure.dormant_months)
