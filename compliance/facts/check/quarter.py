"""Each quarter in which an instrument ran a study's samples."""

import numpy as np

from compliance.base.compare import Flags, Floats, Ints
from compliance.base.days import date_of
from compliance.facts.check import counts
from compliance.facts.sheet import FactColumn, Facts
from compliance.limits import grouped
from compliance.studies.levels import SpikeSeries, same_level
from compliance.studies.procedure import Procedure
from compliance.studies.quarters import Quarters
from compliance.studies.studies import Studies
from compliance.studies.virtual import Timeline

_ORDINALS = ("first", "second", "third", "fourth")


def _under_earlier_levels(studies: Studies, series: SpikeSeries, tolerance: float) -> tuple[Ints, Flags]:
    """Spikes at other levels that ran under superseded limits, and whether each is at the level of those limits, or at
    the next, whose study was under way.
    """
    rows, history, levels = studies.rows, studies.history, studies.declared_levels
    spikes = np.flatnonzero(series.other_level & studies.dl_spikes.kept)
    study, own = rows.study[spikes], studies.own_level[spikes]
    entry = history.on(study, rows.day[spikes])
    superseded = (entry != studies.in_force[study]) & (levels[entry] > 0)
    declared = same_level(own, levels[entry], tolerance) | same_level(own, levels[entry + 1], tolerance)
    # A table that gives today's level throughout may only have been filled down, so it rules no spike out.
    settled = superseded & (declared | ~same_level(levels[entry], series.level[study], tolerance))
    return spikes[settled], declared[settled]


def quarter_facts(studies: Studies, quarters: Quarters, procedure: Procedure) -> Facts:
    rows, item, size = studies.rows, quarters.item_of_row, len(quarters.study)
    placed = item >= 0

    stale = rows.prep_day < quarters.row_start - procedure.prepared_within_days

    def quarterly(series: SpikeSeries) -> Flags:
        counted = series.at_level | (series.kept & (rows.day < series.first_day[rows.study]))
        if procedure.level_of_its_day:
            spikes, as_declared = _under_earlier_levels(studies, series, procedure.level_tolerance)
            counted[spikes] = as_declared
        return counted & ~stale

    def honest(count: FactColumn, wanted: Flags, series: SpikeSeries | None) -> FactColumn:
        unplaced = series.unplaced & ~wanted & ~stale if series else np.zeros(len(rows), bool)
        unnamed, undated = quarters.could_join(studies, wanted | unplaced)
        return counts.widened(
            count,
            {
                "analysis_date": np.where(np.isnan(quarters.start), np.nan, undated),
                "instrument": np.where(quarters.instrument < 0, np.nan, unnamed),
                "spike_level": grouped.count(item[unplaced & placed], size),
            },
        )

    def preparations(wanted: Flags, series: SpikeSeries | None = None) -> FactColumn:
        return honest(counts.preparations(studies, item, wanted & placed, size), wanted, series)

    def batches(wanted: Flags, series: SpikeSeries | None = None) -> FactColumn:
        return honest(counts.distinct(item[wanted & placed], rows.batch[wanted & placed], size), wanted, series)

    def anywhere(wanted: Flags) -> Floats:
        """On any instrument, named or not. An undated row may be in any quarter."""
        timeline = Timeline(studies, wanted)
        undated = timeline.count(quarters.study, np.inf, np.inf)
        dated = timeline.count(quarters.study, quarters.start, quarters.end)
        return np.where(np.isnan(quarters.start), np.nan, dated + undated)

    spikes, loq_spikes = quarterly(studies.dl_spikes), quarterly(studies.loq_spikes)
    run = studies.kept & rows.is_spike & placed
    starts, which = np.unique(quarters.start, return_inverse=True)
    dates = [date_of(start) for start in starts.tolist()]
    return {
        "instrument": FactColumn.text(quarters.instrument, rows.instruments),
        "quarter": FactColumn.text(which, [f"{day.year}-Q{day.month // 3 + 1}" if day else "" for day in dates]),
        "quarter_name": FactColumn.text(
            which, [f"the {_ORDINALS[day.month // 3]} quarter of {day.year}" if day else "" for day in dates]
        ),
        "quarter_start": quarters.start,
        "quarter_end": quarters.end,
        "quarter_cut_short": quarters.start < studies.export_begins[quarters.study],
        "quarter_spikes": preparations(spikes, studies.dl_spikes),
        "quarter_spike_batches": batches(spikes, studies.dl_spikes),
        "quarter_loq_spikes": preparations(loq_spikes, studies.loq_spikes),
        "quarter_blanks": preparations(studies.blanks),
        "quarter_batches": batches(studies.kept),
        "quarter_spikes_not_counted": grouped.count(item[run & ~spikes & ~loq_spikes], size),
        "quarter_spikes_run": grouped.count(item[run], size),
        "spikes_anywhere": anywhere(spikes | studies.dl_spikes.unplaced),
        "loq_spikes_anywhere": anywhere(loq_spikes | studies.loq_spikes.unplaced),
        "blanks_anywhere": anywhere(studies.blanks),
        "rows:quarter": lambda: counts.row_set(studies, item, quarters.active | run),
    }
