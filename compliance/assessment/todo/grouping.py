"""Sorts jobs by their cause, as the rulesets' `problems` say."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from compliance.base.compare import Flags
from compliance.facts.sheet import FactSheet
from compliance.rules.language.evaluator import Evaluator
from compliance.rules.rulesets.actions import Job
from compliance.rules.rulesets.causes import Cause, Pick

Kind = tuple[str, frozenset[tuple[str, str]]]  # a job's status, and the rule and cause of each of its tasks
Key = tuple[str, ...]  # a job's names under its cause's `shared_by`, or () if it lacks one of them


@dataclass(eq=False)
class Group:
    """The jobs of one problem."""

    cause: Cause
    shown_by: list[Job] = field(default_factory=list)
    explained: list[Job] = field(default_factory=list)

    @property
    def jobs(self) -> list[Job]:
        return [*self.shown_by, *self.explained]


class Picker:
    """Tells whether a pick means a job. `names` are those that each rule answers to, by its id."""

    def __init__(self, studies: FactSheet, names: Mapping[str, set[str]]) -> None:
        self.studies, self.names = studies, names
        self._evaluator = Evaluator(studies)
        self._holds: dict[Pick, Flags] = {}
        self._kinds: dict[Job, Kind] = {}
        self._named: dict[tuple[int, Kind], list[int]] = {}

    def first(self, picks: Sequence[Pick], job: Job) -> int | None:
        """The place of the first pick that means it."""
        study = job.lead.finding.study
        if study is None or job.lead.fills_gap:
            return None
        if job not in self._kinds:
            self._kinds[job] = job.status, frozenset((t.rule.id, t.cause) for t in job.tasks if not t.fills_gap)
        # A large lab has many thousands of jobs, but few kinds.
        key = id(picks), self._kinds[job]
        if key not in self._named:
            self._named[key] = [place for place, pick in enumerate(picks) if self._names_it(pick, key[1])]
        return next((place for place in self._named[key] if self._holds_for(picks[place], study)), None)

    def _names_it(self, pick: Pick, kind: Kind) -> bool:
        status, tasks = kind
        return status in pick.statuses and any(
            pick.cause in ("", cause) and (not pick.rule or pick.rule in self.names[rule]) for rule, cause in tasks
        )

    def _holds_for(self, pick: Pick, study: int) -> bool:
        if pick.when is not None and pick not in self._holds:
            self._holds[pick] = self._evaluator.holds(pick.when)
        return pick.when is None or bool(self._holds[pick][study])


def claim(cause: Cause, picker: Picker, jobs: Sequence[Job], listed_singly: int) -> list[Group]:
    """The problems that one cause makes of these jobs."""
    shown = [job for job in jobs if picker.first(cause.findings, job) is not None]
    keyed = {_study(job) for job in shown if _key(cause, job)}
    # A study's mean recovery names no batch. It goes with that study's failed batches, if it has any.
    later = [job for job in shown if not _key(cause, job) and _study(job) in keyed]
    shown = [job for job in shown if _key(cause, job) or _study(job) not in keyed]
    groups = [Group(cause, own) for own in _split(cause, shown, listed_singly)]
    homes: dict[tuple[int, Key], Group] = {}
    for group in groups:
        for job in group.shown_by:
            homes[_study(job), _key(cause, job)] = group
            homes.setdefault((_study(job), ()), group)
    for job in later:
        homes[_study(job), ()].shown_by.append(job)
    taken = {*shown, *later}
    for job in jobs:
        home = homes.get((_study(job), _key(cause, job))) if homes else None
        if home and job not in taken and picker.first(cause.explains, job) is not None:
            home.explained.append(job)
    return groups


def _study(job: Job) -> int:
    return -1 if job.lead.finding.study is None else job.lead.finding.study


def _key(cause: Cause, job: Job) -> Key:
    subject = job.lead.finding.subject
    # An export with no instruments still has its quarters in common.
    names = [name for name in cause.shared_by if name != "instrument" or len(cause.shared_by) == 1]
    if not all(name in subject for name in names):
        return ()
    return tuple(subject.get(name, "") for name in cause.shared_by)


def _split(cause: Cause, jobs: Sequence[Job], listed_singly: int) -> list[list[Job]]:
    """A failure belongs with its batch when more analytes failed in that batch than its analyte failed batches.

    So one bad batch of 30 analytes is one problem, and so is one analyte that failed in 9 batches.
    """
    pairs = {(_study(job), _key(cause, job)) for job in jobs}
    in_study, in_key = Counter(study for study, _ in pairs), Counter(key for _, key in pairs if key)
    shared = {pair for pair in pairs if in_key[pair[1]] > in_study[pair[0]]}
    by_key = _grouped((j for j in jobs if (_study(j), _key(cause, j)) in shared), lambda job: _key(cause, job))
    by_study = _grouped((j for j in jobs if (_study(j), _key(cause, j)) not in shared), _study)

    def same_analytes(group: list[Job]) -> Hashable:
        return frozenset(map(_study, group)), group[0].lead.finding.subject.get("instrument")

    def same_keys(group: list[Job]) -> Hashable:
        return frozenset(_key(cause, job) for job in group) - {()} or _study(group[0])

    of_methods = defaultdict(list)
    for group in _joined(by_study, same_keys):
        of_methods[group[0].lead.finding.subject.get("method", "")].append(group)
    found = _joined(by_key, same_analytes)
    for groups in of_methods.values():
        found += groups if len(groups) <= listed_singly else [[job for group in groups for job in group]]
    return found


def _grouped(jobs: Iterable[Job], key: Callable[[Job], Hashable]) -> list[list[Job]]:
    return _joined(([job] for job in jobs), lambda group: key(group[0]))


def _joined(groups: Iterable[list[Job]], key: Callable[[list[Job]], Hashable]) -> list[list[Job]]:
    found: dict[Hashable, list[Job]] = defaultdict(list)
    for group in groups:
        found[key(group)] += group
    return list(found.values())
