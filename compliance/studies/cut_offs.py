"""The sets of rows on which a lab may have calculated an episode."""

from dataclasses import dataclass

import numpy as np

from compliance.base import days
from compliance.base.compare import Flags, Floats, Ints
from compliance.limits import grouped
from compliance.studies.episodes import Episodes, judged_episodes, period_start
from compliance.studies.fresh_studies import DatedSpikes, causes, is_compact
from compliance.studies.levels import same_level
from compliance.studies.rows import combined, spanned
from compliance.studies.studies import Studies
from compliance.studies.virtual import Periods, qc_timeline


@dataclass(frozen=True)
class CutOffs:
    episode: Ints  # places among the judged episodes
    first: Floats
    last: Floats
    fresh: Flags  # only the rows of a new study
    unexplained: Flags  # a new study for which the lab has given no cause

    def taken(self, places: Ints) -> "CutOffs":
        return CutOffs(*(column[places] for column in vars(self).values()))

    def periods(self, studies: Studies) -> Periods:
        episodes = studies.once(judged_episodes).taken(self.episode)
        # Undated rows can only be an initial study's when nothing is known to have been run since.
        nothing_since = studies.once(qc_timeline).count(episodes.study, episodes.day + 1) == 0
        return Periods(episodes.study, episodes.entry, self.first, self.last, episodes.initial & nothing_since)


def _pooled(studies: Studies, episode: Ints, last: Floats) -> CutOffs:
    first = period_start(studies, studies.once(judged_episodes).study[episode], last)
    return CutOffs(episode, first, last, np.zeros(len(last), bool), np.zeros(len(last), bool))


def stated_cut_offs(studies: Studies) -> CutOffs:
    """Each episode's own months, up to its date or to the day on which the lab says that it calculated."""
    episodes = studies.once(judged_episodes)
    return _pooled(studies, np.arange(len(episodes)), np.fmin(episodes.day, episodes.calculated_on))


def other_cut_offs(studies: Studies, places: Ints) -> CutOffs:
    """For these episodes, the likeliest first: earlier days of the lag, then a fresh study. None repeats another."""
    episodes, procedure = studies.once(judged_episodes).taken(places), studies.procedure
    lags = ~episodes.initial & np.isnan(episodes.calculated_on)
    owner, lag = spanned(np.zeros(len(places), np.int64), np.where(lags, int(procedure.lag_days), 0) + 1)
    pooled = _pooled(studies, places[owner], studies.once(stated_cut_offs).last[places[owner]] - lag)
    starts = _starts_with_a_cause(studies, episodes) if procedure.revised_history else _any_starts(studies, episodes)
    parts = [pooled, *(_fresh(pooled, first[owner]) for first in starts)]
    if procedure.revised_history:
        parts.append(_fresh(pooled, pooled.last - procedure.fresh_study_days, unexplained=True))
    every = CutOffs(*(np.concatenate(column) for column in zip(*(vars(part).values() for part in parts), strict=True)))

    timeline, study = studies.once(qc_timeline), studies.once(judged_episodes).study[every.episode]
    recent = days.add_months(every.last, -procedure.recent_blank_months)
    rows = combined(every.episode, *timeline.span(study, every.first, every.last), timeline.count(study, recent))
    return every.taken(np.unique(rows, return_index=True)[1])


def _fresh(pooled: CutOffs, first: Floats, *, unexplained: bool = False) -> CutOffs:
    every = CutOffs(pooled.episode, first, pooled.last, ~pooled.fresh, np.full(len(first), unexplained))
    return every.taken(np.flatnonzero(first > pooled.first))


def _starts_with_a_cause(studies: Studies, episodes: Episodes) -> list[Floats]:
    """Days from which each episode's new study may have run, since something called for one then."""
    study, starts = episodes.study, []
    failed, added, _ = causes(studies, study, episodes.previous, episodes.day)
    # An initial study cannot begin again after a failed spike of its own.
    for cause in (np.where(episodes.initial, np.nan, day) for day in (failed, added)):
        cause = np.where(is_compact(studies, study, cause, episodes.day), cause, np.nan)
        starts += [
            cause,
            cause + 1,
        ]  # rows of the day itself may have been the last of the old, or the first of the new
    # Older results stay unrepresentative at the next verification too.
    changed = studies.events.latest("sensitivity_changed", study, episodes.day)
    return [*starts, changed, changed + 1, _new_level_began(studies, episodes)]


def _new_level_began(studies: Studies, episodes: Episodes) -> Floats:
    """The first spike at the episode's level, where that came after the episode before and after another level."""
    rows, size, tolerance = studies.rows, len(episodes), studies.procedure.level_tolerance
    since = np.where(episodes.initial, np.nan_to_num(episodes.previous, nan=-np.inf), -np.inf)
    owner, spikes = studies.once(DatedSpikes).within(episodes.study, since, episodes.day)
    own, day = studies.own_level[spikes], rows.day[spikes]
    at_level = same_level(own, studies.declared_levels[episodes.entry][owner], tolerance)
    began = grouped.lowest(owner[at_level], day[at_level], size)
    other = ~at_level & (own > 0) & rows.having("sample_type", "spike")[spikes]
    follows_another = grouped.lowest(owner[other], day[other], size) < began
    follows_another |= episodes.initial & ~np.isnan(episodes.previous)
    return np.where(follows_another & ~(began < episodes.previous), began, np.nan)


def _any_starts(studies: Studies, episodes: Episodes) -> list[Floats]:
    """Without `revised_history`, a new row may also stand on all the rows since the episode before, with no cause."""
    rows, size, known = studies.rows, len(episodes), ~np.isnan(episodes.previous) & episodes.new_row
    previous = np.where(known, episodes.previous, np.nan)
    owner, spikes = studies.once(DatedSpikes).within(episodes.study, np.nan_to_num(previous, nan=np.inf), episodes.day)
    failed = ~studies.detected[spikes]
    added = studies.events.latest("instrument_added", episodes.study, episodes.day)
    cause = grouped.highest(owner[failed], rows.day[spikes[failed]], size)
    cause = np.where(episodes.initial, np.nan, np.fmax(cause, np.where(added >= previous, added, np.nan)))
    new_level = np.where(episodes.initial & known, _new_level_began(studies, episodes), np.nan)
    return [previous, previous + 1, cause, cause + 1, new_level]
