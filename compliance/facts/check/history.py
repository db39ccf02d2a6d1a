"""Each study's episodes under one ruleset, each at the cut-off that serves the lab best."""

from collections.abc import Iterator
from functools import cached_property
from typing import Protocol

import numpy as np

from compliance.base.compare import Flags, Floats, Ints, equal
from compliance.facts.catalog import catalog
from compliance.facts.check.episode import Groups, Trial, stated_trial
from compliance.facts.sheet import FactColumn, Facts, FactSheet, iso_dates
from compliance.limits import grouped
from compliance.studies.cut_offs import CutOffs, other_cut_offs
from compliance.studies.episodes import judged_episodes
from compliance.studies.procedure import Procedure
from compliance.studies.studies import Studies
from compliance.studies.virtual import qc_timeline

_ROWS_AT_ONCE = 500_000
_AT_LAST_EPISODE = {"spikes": "n_spikes", "blanks": "n_blanks", "mdl": "mdl", "percent_above": "percent_above_mdl"}


class Referee(Protocol):
    """What a ruleset makes of each item of a sheet of episodes."""

    def faults(self, sheet: FactSheet) -> Floats:
        """0 where every rule is met, and more the further from it."""

    def sound(self, sheet: FactSheet) -> Flags: ...


class History:
    def __init__(self, studies: Studies, procedure: Procedure, referee: Referee, study_sheet: FactSheet) -> None:
        self.studies = studies
        self.procedure = procedure
        self.referee = referee
        self.study_sheet = study_sheet

    @cached_property
    def _settled(self) -> tuple[Trial, Groups]:
        stated = self.studies.once(stated_trial)
        groups = stated.groups(self.procedure)
        faults = self.referee.faults(self._sheet(stated, groups))
        best = self._best_cut_offs(stated.cut_offs, faults) if faults.any() else None
        if best is None:
            return stated, groups
        trial = Trial(self.studies, best)
        return trial, trial.groups(self.procedure)

    @property
    def trial(self) -> Trial:
        return self._settled[0]

    @cached_property
    def sheet(self) -> FactSheet:
        trial, groups = self._settled
        subject = {"date": iso_dates(trial.episodes.day)}
        return FactSheet("episode", trial.studies.size, groups, subject, self.study_sheet, trial.episodes.study)

    def _sheet(self, trial: Trial, groups: Groups) -> FactSheet:
        """A sheet for the referee. What follows from its rulings is not yet known there."""
        unknown = {name: np.nan for name, fact in catalog().facts("study").items() if fact.group == "study_history"}
        groups = groups | {"study_history": lambda: unknown}
        return FactSheet("episode", trial.studies.size, groups, {}, self.study_sheet, trial.episodes.study)

    def _best_cut_offs(self, stated: CutOffs, faults: Floats) -> CutOffs | None:
        """None if no episode fares better at another."""
        best, fewest = stated.taken(stated.episode), faults.copy()
        others = other_cut_offs(self.studies, np.flatnonzero(faults))
        for places in self._in_batches(others):
            tried = others.taken(places[fewest[others.episode[places]] > 0])
            found = self._faults_at(tried)
            better = np.flatnonzero(found < fewest[tried.episode])
            better = better[np.lexsort((found[better], tried.episode[better]))]
            better = better[grouped.position(tried.episode[better]) == 0]
            episode, chosen = tried.episode[better], tried.taken(better)
            fewest[episode] = found[better]
            best.first[episode], best.last[episode], best.fresh[episode] = chosen.first, chosen.last, chosen.fresh
        return best if (fewest < faults).any() else None

    def _in_batches(self, cut_offs: CutOffs) -> Iterator[Ints]:
        study = self.studies.once(judged_episodes).study[cut_offs.episode]
        batch = np.cumsum(self.studies.once(qc_timeline).count(study, cut_offs.first, cut_offs.last)) // _ROWS_AT_ONCE
        return (np.flatnonzero(batch == number) for number in np.unique(batch))

    def _faults_at(self, cut_offs: CutOffs) -> Floats:
        trial = Trial(self.studies, cut_offs)
        sheet = self._sheet(trial, trial.groups(self.procedure))
        is_new_study = sheet.column("spike_preparations").values >= self.procedure.new_study_spikes
        is_new_study &= sheet.column("spike_prep_batches").values >= self.procedure.new_study_batches
        return np.where(cut_offs.fresh & ~is_new_study, np.inf, self.referee.faults(sheet))

    def study_facts(self) -> Facts:
        episodes, size = self.trial.episodes, self.studies.size
        sheet = self._sheet(*self._settled)
        sound = self.referee.sound(sheet)
        latest = np.full(size, -1)
        latest[episodes.study[episodes.latest]] = np.flatnonzero(episodes.latest)
        is_new = episodes.initial | ~equal(sheet.column("mdl_in_force").values, sheet.column("mdl_before").values)

        def at_latest(name: str, otherwise: float) -> FactColumn:
            column = sheet.column(name)
            return FactColumn(*(np.append(end, otherwise)[latest] for end in (column.values, column.upper)))

        return {
            "last_sound_episode": grouped.highest(episodes.study[sound], episodes.day[sound], size),
            "mdl_new_at_last_episode": np.append(is_new, False)[latest],
            "last_episode_reached": at_latest("reached", 1),
            "mdl_changes_on": at_latest("mdl_changed_on", np.nan),
            **{
                f"{own}_at_last_episode": at_latest(name, 0 if name.startswith("n_") else np.nan)
                for own, name in _AT_LAST_EPISODE.items()
            },
        }
