"""The one spike or blank that weighs most on each study's MDL. It is only named: nothing is left out here."""

import numpy as np

from compliance.base.compare import Flags, Floats, Ints, above
from compliance.base.days import date_of
from compliance.facts.check.detection import Detection
from compliance.facts.sheet import FactColumn, Facts, RowSet
from compliance.limits import grouped, mdl
from compliance.studies.procedure import Procedure
from compliance.studies.result_events import confirmed
from compliance.studies.studies import Studies


def _extremes(studies: Studies, wanted: Flags) -> list[Ints]:
    """Each study's highest row and its lowest, or -1. Leaving out any other moves the MDL less."""
    places = np.flatnonzero(wanted & studies.numeric)
    study, value, found = studies.rows.study[places], studies.value[places], []
    for extreme in (grouped.highest, grouped.lowest):
        at_end = value == extreme(study, value, studies.size)[study]
        found.append(np.nan_to_num(grouped.highest(study[at_end], places[at_end].astype(float), studies.size), nan=-1))
    return [rows.astype(np.int64) for rows in found]


def _without(studies: Studies, wanted: Flags, left_out: Ints) -> tuple[Ints, Floats]:
    kept = wanted.copy()
    kept[left_out[left_out >= 0]] = False
    return studies.rows.study[kept], studies.value[kept]


def _trials(studies: Studies, found: Detection, procedure: Procedure) -> tuple[Ints, Floats]:
    """Four rows of each study, and the MDL without each of them."""
    rows, mdls = [], []
    for left_out in _extremes(studies, found.spike_rows):
        spikes = mdl.from_spikes(*_without(studies, found.spike_rows, left_out), studies.size, procedure.confidence)
        rows.append(left_out)
        mdls.append(np.where(np.isnan(spikes.mdl), np.nan, np.fmax(spikes.mdl, found.blanks.mdl)))
    for left_out in _extremes(studies, found.blank_rows):
        blanks = mdl.from_blanks(
            *_without(studies, found.blank_rows, left_out),
            studies.size,
            procedure.confidence,
            percentile_from=np.inf if procedure.blank_percentile == "highest" else procedure.percentile_from,
            interpolate=procedure.blank_percentile == "interpolate",
            percentile_when_all_numeric=procedure.percentile_when_all_numeric,
        )
        rows.append(left_out)
        mdls.append(np.fmax(found.spikes.mdl, blanks.mdl))
    return np.array(rows), np.array(mdls)


def deciding_facts(studies: Studies, found: Detection, procedure: Procedure) -> Facts:
    rows, every = studies.rows, np.arange(studies.size)
    tried, mdls = _trials(studies, found, procedure)
    mdls[(tried < 0) | np.isnan(mdls) | np.isnan(found.mdl.exact)] = np.inf
    best = mdls.argmin(axis=0)
    known = np.isfinite(mdls[best, every])
    row = np.where(known, tried[best, every], -1)

    def of_row(values: np.ndarray) -> Floats:
        return np.append(values, np.nan)[row]

    blank_study, blank_value = _without(studies, found.blank_rows, row)
    limit, blanks = studies.limit("mdl"), grouped.count(blank_study, studies.size)
    high = grouped.count(blank_study[above(blank_value, limit[blank_study])], studies.size)
    ids, labels = rows.codes("sample_id"), rows.table["sample_id"].cat.categories
    names = ["" if at < 0 else labels[ids[at]] if ids[at] >= 0 else f"in {rows.where(at)}" for at in row.tolist()]
    return {
        "mdl_without_one": np.where(known, mdls[best, every], np.nan),
        "percent_above_without_one": 100 * high / np.where((blanks > 0) & ~np.isnan(limit), blanks, np.nan),
        "deciding_kind": FactColumn(of_row(rows.is_blank), labels=("spike", "blank")),
        "deciding_name": FactColumn.of_texts(names),
        "deciding_date": of_row(rows.day),
        "deciding_value": of_row(studies.value),
        "deciding_confirmed": of_row(_confirmed(studies)) == 1,
        "rows:deciding_result": lambda: RowSet(every[known], rows.place[row[known]]),
    }


def _confirmed(studies: Studies) -> Flags:
    study, as_of = np.full(len(studies.rows.table), -1), date_of(studies.as_of)
    assert as_of is not None
    study[studies.rows.place] = studies.rows.study
    return confirmed(studies.intake, as_of, study)[studies.rows.place]
