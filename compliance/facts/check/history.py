"""Each study's episodes under one ruleset, each at the cut-off that serves the lab best."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from compliance.base.compare import Floats, Ints, equal
from compliance.facts.catalog import catalog
from compliance.facts.check.episode import Groups, Trial, stated_trial
from compliance.facts.check.referee import Referee
from compliance.facts.sheet import FactColumn, Facts, FactSheet, iso_dates
from compliance.limits import grouped
from compliance.studies.blank_options import blank_options
from compliance.studies.cut_offs import CutOffs, other_cut_offs
from compliance.studies.episodes import judged_episodes
from compliance.studies.procedure import Procedure
from compliance.studies.studies import Studies
from compliance.studies.virtual import qc_timeline

_ROWS_AT_ONCE = 500_000
_AT_LAST_EPISODE = {"spikes": "n_spikes", "blanks": "n_blanks", "mdl": "mdl", "percent_above": "percent_above_mdl"}
# Added to a choice's faults, so that of two that fare alike the plainer wins. Together they are less than any fault.
_OTHER_BLANKS, _OTHER_ROWS, _NO_CAUSE = 0.001, 0.01, 0.1


class History:
    def __init__(self, studies: Studies, procedure: Procedure, referee: Referee, study_sheet: FactSheet) -> None:
        self.studies = studies
        self.procedure = procedure
        self.referee = referee
        self.study_sheet = study_sheet

    @cached_property
    def _settled(self) -> tuple[Trial, Groups, Ints]:
        """The episodes at their best cut-offs, their facts, and the blank option of each."""
        stated = self.studies.once(stated_trial)
        groups = stated.groups(self.procedure)
        faults = self.referee.faults(self._sheet(stated, groups))
        best = self._best_choices(stated.cut_offs, faults) if faults.any() else None
        if best is None:
            return stated, groups, np.zeros(len(faults), np.int64)
        trial = Trial(self.studies, best[0], settled=True)
        return trial, trial.groups(self.procedure, best[1]), best[1]

    @property
    def trial(self) -> Trial:
        return self._settled[0]

    @cached_property
    def sheet(self) -> FactSheet:
        trial, groups, _ = self._settled
        subject = {"date": iso_dates(trial.episodes.day)}
        return FactSheet("episode", trial.studies.size, groups, subject, self.study_sheet, trial.episodes.study)

    def _sheet(self, trial: Trial, groups: Groups) -> FactSheet:
        """A sheet for the referee. What follows from its rulings is not yet known there."""
        unknown = {name: np.nan for name, fact in catalog().facts("study").items() if fact.group == "study_history"}
        groups = groups | {"study_history": lambda: unknown}
        return FactSheet("episode", trial.studies.size, groups, {}, self.study_sheet, trial.episodes.study)

    def _best_choices(self, stated: CutOffs, faults: Floats) -> tuple[CutOffs, Ints] | None:
        """Each episode's cut-off and blank option. None if no episode fares better than on its stated ones."""
        best, options, lowest = stated.taken(stated.episode), np.zeros(len(faults), np.int64), faults.copy()
        others = other_cut_offs(self.studies, np.flatnonzero(faults))
        for places in self._in_batches(others):
            tried = others.taken(places[lowest[others.episode[places]] > _OTHER_ROWS])
            scores = self._scores(tried)
            scores += _OTHER_ROWS * (tried.fresh | (tried.last != stated.last[tried.episode]))
            score, option = scores.min(axis=0), scores.argmin(axis=0)
            better = np.flatnonzero(score < lowest[tried.episode])
            better = better[np.lexsort((score[better], tried.episode[better]))]
            better = better[grouped.position(tried.episode[better]) == 0]
            episode = tried.episode[better]
            lowest[episode], options[episode] = score[better], option[better]
            for column, chosen in zip(vars(best).values(), vars(tried.taken(better)).values(), strict=True):
                column[episode] = chosen
        return (best, options) if (lowest < faults).any() else None

    def _in_batches(self, cut_offs: CutOffs) -> Iterator[Ints]:
        study = self.studies.once(judged_episodes).study[cut_offs.episode]
        batch = np.cumsum(self.studies.once(qc_timeline).count(study, cut_offs.first, cut_offs.last)) // _ROWS_AT_ONCE
        return (np.flatnonzero(batch == number) for number in np.unique(batch))

    def _scores(self, cut_offs: CutOffs) -> Floats:
        """One row for each blank option, and one column for each cut-off. The lower the better."""
        trial, procedure = Trial(self.studies, cut_offs), self.procedure
        # With few blanks, every option gives the same figure.
        most_blanks = trial.studies.count(trial.studies.blanks).max(initial=0)
        differ = most_blanks > procedure.recent_blank_count or most_blanks >= procedure.percentile_from
        options = range(len(blank_options(procedure)) if differ else 1)
        faults = np.array([self.referee.faults(self._sheet(trial, trial.groups(procedure, each))) for each in options])
        refused = (cut_offs.fresh & ~trial.is_new_study(procedure)) | (cut_offs.unexplained & (faults > 0))
        faults[1:] += _OTHER_BLANKS
        return np.where(refused, np.inf, faults + _NO_CAUSE * cut_offs.unexplained)

    def study_facts(self) -> Facts:
        episodes, size = self.trial.episodes, self.studies.size
        trial, groups, options = self._settled
        sheet = self._sheet(trial, groups)
        sound = self.referee.sound(sheet)
        latest = np.full(size, -1)
        latest[episodes.study[episodes.latest]] = np.flatnonzero(episodes.latest)
        is_new = episodes.initial | ~equal(sheet.column("mdl_in_force").values, sheet.column("mdl_before").values)
        whole = (sheet.column("unclassed_exclusions").values == 0) & (sheet.column("all_rows_placed").values == 1)
        used = sheet.column("blanks_used")
        other_blanks = np.where(options > 0, used.values, -1)

        def at_latest(name: str, otherwise: float) -> FactColumn:
            column = sheet.column(name)
            return FactColumn(*(np.append(end, otherwise)[latest] for end in (column.values, column.upper)))

        return {
            "last_sound_episode": grouped.highest(episodes.study[sound], episodes.day[sound], size),
            "last_episode": np.append(episodes.day, np.nan)[latest],
            "mdl_new_at_last_episode": np.append(is_new, False)[latest],
            "old_mdl_unknown_at_last_episode": np.isnan(at_latest("mdl_was_changed", 0).values),
            "last_episode_needed_from": at_latest("needed_from", np.nan),
            "last_episode_reached": at_latest("reached", 1),
            "last_episode_rows_clear": np.append(whole, True)[latest],
            "percent_failed_at_last_episode": np.append(self.trial.percent_failed(), 0)[latest],
            "other_blanks_at_last_episode": FactColumn.text(np.append(other_blanks, -1)[latest], used.labels or ()),
            "mdl_changes_on": at_latest("mdl_changed_on", np.nan),
            **{
                f"{own}_at_last_episode": at_latest(name, 0 if name.startswith("n_") else np.nan)
                for own, name in _AT_LAST_EPISODE.items()
            },
        }
