"""Each study's episodes and limits over time, as the reports show them."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from typing import Literal

import numpy as np

from compliance.assessment.check.model import Episode, LimitStep
from compliance.base.advice import advice
from compliance.base.compare import Flags, Floats, equal
from compliance.base.days import date_of
from compliance.base.wording import counted, listed, long_date, plain
from compliance.facts.check.sheets import CheckFacts
from compliance.limits import grouped
from compliance.rules.loading.schema import Status
from compliance.rules.rulesets.finding import WORST_FIRST, Verdict, wholly_closed
from compliance.rules.rulesets.outcome import FAIL, PASS, UNDECIDED
from compliance.studies.studies import Studies
from compliance.studies.virtual import qc_timeline


def _numbers(values: Floats) -> list[float | None]:
    return [None if math.isnan(value) else value for value in values.tolist()]


def _dates(days: Floats) -> list[date | None]:
    return [date_of(day) for day in days.tolist()]


class Past:
    """`facts` are the headline ruleset's, and `verdicts` those of the rulesets that share its studies."""

    def __init__(self, facts: CheckFacts, verdicts: Sequence[Verdict]) -> None:
        self.facts, self.verdicts = facts, verdicts
        self.sheet, self.trial = facts.history.sheet, facts.history.trial
        self.excused, self.out_of_reach = np.zeros((2, self.sheet.size), bool)
        for verdict in verdicts:
            for outcome in (verdict.outcomes[rule.id] for rule in verdict.ruleset.required_rules("episode")):
                self.excused |= outcome.excused
                self.out_of_reach |= outcome.unmet & (outcome.status != FAIL) & (self._column("reached") == 0)

    def _column(self, name: str) -> Floats:
        return self.sheet.column(name).values

    def _statuses(self) -> list[Status]:
        """One rule's pass does not speak for an episode that another could not judge."""
        ranks = np.min([verdict.worst_ranks("episode", self.sheet.size) for verdict in self.verdicts], axis=0)
        statuses = [WORST_FIRST[rank] for rank in ranks.tolist()]
        unjudged = self.excused.tolist()
        return ["not_applicable" if s == "pass" and out else s for s, out in zip(statuses, unjudged, strict=True)]

    def _decisions(self) -> list[Literal["set", "kept", "changed"]]:
        kept = equal(self._column("mdl_in_force"), self._column("mdl_before"))
        return np.select([self.trial.episodes.initial, kept], ["set", "kept"], "changed").tolist()

    def _closed(self) -> list[bool]:
        closed = wholly_closed(self.verdicts, "episode", ["date"])
        return [
            key in closed
            for key in zip(self.trial.episodes.study.tolist(), self.sheet.subject["date"].texts(), strict=True)
        ]

    def _times_before(self) -> list[str]:
        """For each episode, how the rules judged the time since the one before."""
        found: dict[tuple[int, float], str] = {}
        rules = [(v, rule) for v in self.verdicts for rule in v.ruleset.rules if rule.scope == "span"]
        for status, word in ((PASS, "in_time"), (UNDECIDED, "not_shown"), (FAIL, "late")):
            for verdict, rule in rules:
                spans, judged = self.facts.sheet("span"), verdict.statuses[rule.id] == status
                assert spans.parents is not None
                ends = zip(spans.parents[judged].tolist(), spans.column("gap_end").values[judged].tolist(), strict=True)
                found |= dict.fromkeys(ends, word)
        episodes = self.trial.episodes
        return [found.get(key, "") for key in zip(episodes.study.tolist(), episodes.day.tolist(), strict=True)]

    def episodes(self) -> dict[int, list[Episode]]:
        """By study. An exempt one has none."""
        columns: dict[str, list] = {
            "date": _dates(self.trial.episodes.day),
            "kind": self.sheet.column("episode").texts(),
            "rows_from": _dates(self.trial.periods.first),
            "rows_to": _dates(self.trial.periods.last),
            "spike_level": _numbers(self._column("spike_level")),
            "n_spikes": self._column("n_spikes").astype(int).tolist(),
            "n_blanks": self._column("n_blanks").astype(int).tolist(),
            "mdl_computed": _numbers(self.sheet.column("mdl").exact),
            "mdl_adopted": self._column("mdl_in_force").tolist(),
            "loq": _numbers(self._column("loq")),
            "decision": self._decisions(),
            "reached": (self._column("reached") == 1).tolist(),
            "status": self._statuses(),
            "closed": self._closed(),
            "blanks_used": self.sheet.column("blanks_used").texts(),
            "fresh": self.trial.cut_offs.fresh.tolist(),
            "time_before": self._times_before(),
        }
        found = defaultdict(list)
        for place in np.flatnonzero(self._column("exempt") == 0).tolist():
            episode = Episode(**{name: column[place] for name, column in columns.items()})
            found[int(self.trial.episodes.study[place])].append(episode)
        return found

    def rows_used(self, size: int) -> Flags:
        """For each row of the results table."""
        studies, used = self.trial.studies, np.zeros(size, bool)
        judged = (self._column("exempt") == 0)[studies.rows.study]
        used[
            studies.rows.place[judged & (studies.dl_spikes.at_level | studies.loq_spikes.at_level | studies.blanks)]
        ] = True
        return used

    def in_some_period(self) -> Flags:
        """For each of the studies' rows: it is no older than the earliest that an episode can draw on."""
        studies, periods = self.facts.studies, self.trial.periods
        first = grouped.lowest(periods.study, periods.first, studies.size)[studies.rows.study]
        return (studies.rows.day >= first) & (studies.rows.day <= studies.as_of) & ~studies.events.in_rejected_batch

    @property
    def export_from(self) -> date | None:
        return date_of(self._column("needed_from")[self.out_of_reach].min(initial=np.inf))

    def notices(self) -> Iterator[str]:
        if day := self.export_from:
            names = self.facts.studies.names.some(self.trial.episodes.study[self.out_of_reach])
            count = counted(
                int(self.out_of_reach.sum()), "initial study or verification", "initial studies or verifications"
            )
            yield advice(
                f"The export does not go back far enough to judge {count} of {names}. Export the results from "
                f"{long_date(day)} or earlier, and say that the export is complete from then.",
                f"records_from: {day}",
                keys={"records_from": str(day)},
            )
        else:
            yield from self._unseen_additions()
        yield from self._stale_data()

    def _unseen_additions(self) -> Iterator[str]:
        outcomes = [v.outcomes[rule.id] for v in self.verdicts for rule in v.ruleset.required_rules("new_instrument")]
        if (excused := np.any([outcome.excused for outcome in outcomes], axis=0)).any():
            added = self.facts.sheet("new_instrument")
            names = listed(sorted(set(added.column("instrument").take(np.flatnonzero(excused)).texts())), most=3)
            day = date_of(added.column("added_on").values[excused].min())
            assert day is not None
            yield (
                f"The export does not go back far enough to judge how {names} came into use. Export the results from "
                f"{long_date(day)} or earlier."
            )

    def _stale_data(self) -> Iterator[str]:
        """An early `calculated_on` would otherwise set aside, unseen, whatever results did not suit."""
        studies, episodes = self.facts.studies, self.trial.episodes
        long_before = episodes.day - studies.procedure.stale_days
        typed = studies.history.numbers("calculated_on")[episodes.entry] == episodes.calculated_on
        passed_over = studies.once(qc_timeline).count(
            episodes.study[typed], episodes.calculated_on[typed] + 1, long_before[typed]
        )
        if len(stale := episodes.study[typed][passed_over > 0]):
            yield (
                f"By calculated_on, limits of {studies.names.some(stale)} left out spikes or blanks that were at least "
                f"{plain(studies.procedure.stale_days)} days old when they took effect. An assessor will ask why the "
                "most recent data were not used."
            )


def limit_steps(studies: Studies) -> dict[int, list[LimitStep]]:
    history, found = studies.history, defaultdict(list)
    entries = np.flatnonzero(history.start <= studies.as_of)
    limits = (_numbers(studies.limit(field, entries)) for field in ("mdl", "loq"))
    for study, start, mdl, loq in zip(
        history.study[entries].tolist(), _dates(history.start[entries]), *limits, strict=True
    ):
        found[study].append(LimitStep(start, mdl, loq))
    return found
