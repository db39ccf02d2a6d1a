"""Each instrument that was added to a study, and the spikes and blanks that validate it."""

import numpy as np

from compliance.base.compare import Flags, Floats, Ints, at_least
from compliance.base.wording import name_key
from compliance.facts.check import counts
from compliance.facts.sheet import FactColumn, FactValue, RowSet
from compliance.limits import grouped, mdl
from compliance.studies.additions import Additions
from compliance.studies.follow_ups import NEW_STUDY_LACKS, new_study_day
from compliance.studies.procedure import Procedure
from compliance.studies.quarters import routine_work
from compliance.studies.rows import spanned
from compliance.studies.studies import Studies


def item_of_rows(studies: Studies, added: Additions) -> Ints:
    """For each row, the addition whose study and instrument it has, or -1."""
    rows, span = studies.rows, len(studies.rows.instruments) + 2
    if not len(added.study):
        return np.full(len(rows), -1)
    codes = added.study * span + added.instrument + 2
    order = np.argsort(codes)
    return np.append(order, -1)[grouped.place_in(codes[order], rows.study * span + rows.instrument + 2)]


def sequel_facts(studies: Studies, added: Additions, procedure: Procedure) -> dict[str, FactValue]:
    """What has become of it since."""
    size, item = len(added.study), item_of_rows(studies, added)
    needed = procedure.new_study_spikes, procedure.new_study_batches
    new_study, lacks = new_study_day(studies, studies.dl_spikes, added.study, added.day, np.full(size, -1), *needed)
    keys = np.array([name_key(name) for name in added.names], str)
    return {
        "instrument": FactColumn.of_texts(added.names),
        "added_on": added.day,
        "has_run_samples": grouped.count(item[studies.once(routine_work) & studies.kept & (item >= 0)], size) > 0,
        "new_study_followed": FactColumn(
            np.where(lacks < 0, ~np.isnan(new_study), np.nan), lacks=FactColumn.text(lacks, NEW_STUDY_LACKS)
        ),
        "retired": studies.events.retired(added.study, keys, studies.until[added.study]),
    }


def validation_facts(studies: Studies, added: Additions, procedure: Procedure) -> dict[str, FactValue]:
    rows, study, size = studies.rows, added.study, len(added.study)
    item = item_of_rows(studies, added)
    on_it = item >= 0

    def counted(wanted: Flags, unplaced: Flags) -> FactColumn:
        own = counts.preparations(studies, item, wanted & on_it, size)
        unnamed = studies.count((wanted | unplaced) & (rows.instrument < 0))[study]
        return counts.widened(own, {"instrument": unnamed, "spike_level": grouped.count(item[unplaced & on_it], size)})

    blanks = np.flatnonzero(studies.blanks & on_it)
    blanks = blanks[np.argsort(item[blanks], kind="stable")]
    # An undated blank may be among the first.
    so_many = procedure.new_instrument_first_blanks
    first = blanks[(grouped.position(item[blanks]) < so_many) | np.isnan(rows.day[blanks])]
    existing_mdl = studies.limit_on("mdl", study, added.day)
    high = grouped.count(item[first][at_least(studies.value[first], existing_mdl[item[first]])], size)
    spare = np.maximum(grouped.count(item[first], size) - so_many, 0)
    high[np.isnan(existing_mdl)] = np.nan
    spikes = studies.dl_spikes.at_level & studies.numeric
    shown = np.append(first, np.flatnonzero(spikes & on_it))
    return {
        "new_instrument_spikes": counted(spikes, studies.dl_spikes.unplaced & studies.numeric),
        "new_instrument_blanks": counted(studies.blanks, np.zeros(len(rows), bool)),
        "high_first_blanks": FactColumn(
            np.maximum(high - spare, 0),
            np.minimum(high, so_many),
            lacks=FactColumn.text(np.where(np.isnan(high), -1, 0), ["analysis_date"]),
        ),
        "existing_mdl": existing_mdl,
        "existing_mdl_s": studies.limit("mdl_s", studies.history.on(study, added.day)),
        "pooled_mdl_s": _pooled_mdl_s(studies, study, added.day, item, procedure),
        "rows:validation": lambda: RowSet(item[shown], rows.place[shown]),
    }


def _pooled_mdl_s(studies: Studies, study: Ints, since: Floats, item: Ints, procedure: Procedure) -> Floats:
    """For each added instrument, the MDL from all the study's spikes for as long as the limits that it joined lasted.

    Later spikes are left out, as they belong with later limits, except to reach the instrument's own first spikes and a
    study's worth in all.
    """
    rows, history, size = studies.rows, studies.history, len(study)
    joined = history.on(study, since)
    replaced = (joined >= 0) & (joined != studies.in_force[study])
    ended = np.where(replaced, np.append(history.start, np.inf)[joined + 1], np.inf)

    spikes = np.flatnonzero(studies.dl_spikes.at_level & studies.numeric)
    own = spikes[item[spikes] >= 0]
    own = own[np.argsort(item[own], kind="stable")]
    own = own[grouped.position(item[own]) < procedure.new_instrument_first_spikes]
    validated = grouped.highest(item[own], rows.day[own], size)

    owner, places = spanned(*(np.searchsorted(rows.study[spikes], study, side) for side in ("left", "right")))
    pooled = spikes[places]
    wanted = ~(rows.day[pooled] > np.fmax(ended, validated)[owner])
    wanted |= grouped.position(owner) < procedure.new_study_spikes
    return mdl.from_spikes(owner[wanted], studies.value[pooled[wanted]], size, procedure.confidence).mdl
