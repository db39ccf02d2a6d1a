"""What follows once each QC row is judged: its retest, its neighbours' failures, and the QC that each result has."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from compliance.base.compare import Flags, Floats, Ints
from compliance.facts.qualify.qc.batch import CHECKS, CONTROL_SAMPLES, MATRIX_SPIKES, BatchBlanks, BatchQc
from compliance.facts.qualify.qc.checks import Neighbours, timeline
from compliance.facts.qualify.qc.joins import at, marked, packed
from compliance.facts.qualify.qc.parents import in_order
from compliance.facts.sheet import FactColumn, Facts
from compliance.limits import grouped

_NEEDS = ("blank", "lcs", "ms", "duplicate")


@dataclass(frozen=True)
class Outcomes:
    """Flags have a place for each QC row."""

    batch: BatchQc
    passed: Flags  # its recovery
    failed: Flags
    rpd_failed: Flags

    @cached_property
    def judged(self) -> Flags:
        return (self.passed | self.failed) & self.batch.counts

    @cached_property
    def neighbours(self) -> Neighbours:
        batch = self.batch
        return Neighbours(batch.alike, batch.qc.places, batch.checks.among(self.judged), batch.of_kind("icv"))

    def _successive(self, chosen: Flags, *columns: Ints) -> tuple[Ints, Ints]:
        """Each chosen QC row that failed, with the next of its test and these columns."""
        keys, rows = self.batch.keys, self.batch.qc.places
        chain = packed(*(codes[rows] for codes in (keys.method, keys.analyte, keys.fraction, *columns)))
        order = in_order(keys, rows, chosen & marked(chain[chosen & self.failed], len(rows))[chain], chain)
        kept = (chain[order[:-1]] == chain[order[1:]]) & self.failed[order[:-1]]
        return order[:-1][kept], order[1:][kept]

    def _retests(self) -> tuple[Ints, Ints]:
        keys, rows = self.batch.keys, self.batch.qc.places
        kind = keys.table["qc_kind"].cat.codes.to_numpy().astype(np.int64)
        one, two = self._successive(self.batch.counting(*CONTROL_SAMPLES), keys.prep, kind)
        a, b = rows[one], rows[two]
        later = (keys.moment[b] > keys.moment[a]) & (keys.timed[a] | (keys.moment[b] >= keys.moment[a] + 1))
        later |= (keys.stem[a] == keys.stem[b]) & (keys.rerun[b] > keys.rerun[a])
        return one[later], two[later]

    def _repeats(self) -> tuple[Ints, Ints]:
        """Only with no sample between the two, on that instrument."""
        keys, rows, results = self.batch.keys, self.batch.qc.places, self.batch.samples.places
        one, two = self._successive(self.batch.counting(*CHECKS) & keys.timed[rows], keys.run, keys.instrument)
        a, b = rows[one], rows[two]
        between = keys.moment[b] <= keys.moment[a]
        results = results[keys.timed[results] & (np.isin(keys.run[results], keys.run[a]) | (keys.run[a] < 0).any())]
        for instrument, batchless in set(zip(keys.instrument[a].tolist(), (keys.run[a] < 0).tolist(), strict=True)):
            here = (keys.instrument[a] == instrument) & ((keys.run[a] < 0) == batchless)
            near = results[(instrument < 0) | np.isin(keys.instrument[results], (instrument, -1))]
            both = np.append(a[here], near)
            sequence = packed(keys.method[both], np.zeros_like(both) if batchless else keys.run[both])
            own, times = sequence[: here.sum()], np.sort(timeline(sequence[here.sum() :], keys.moment[near]))
            start, end = (timeline(own, keys.moment[check[here]]) for check in (a, b))
            between[here] |= np.searchsorted(times, end, "left") > np.searchsorted(times, start, "right")
        return one[~between], two[~between]

    def _failures_beside(self) -> tuple[Floats, Floats]:
        """How many analytes failed in the batch's control samples, or in the one check, and of how many judged."""
        keys, rows, check = self.batch.keys, self.batch.qc.places, self.batch.of_kind(*CHECKS)
        injection = (np.where(check, codes[rows], -1) for codes in (keys.run, keys.instrument, keys.id, keys.moment))
        group = packed(check, keys.method[rows], np.where(check, -1, keys.prep[rows]), *injection)
        judged, analyte = self.judged & (check | self.batch.of_kind(*CONTROL_SAMPLES)), keys.analyte[rows] + 1
        failed, every = (
            grouped.distinct(group[x], analyte[x], len(rows))[group] for x in (judged & self.failed, judged)
        )
        return failed, every

    def _other_run_failed(self) -> Flags:
        batch, links = self.batch, self.batch.in_run.among(self.failed)
        # Runs are alternatives only where they repeat an analyte.
        results = np.flatnonzero(links.linked & batch.repeated)
        runs = grouped.distinct(batch.runs_of[results], links.group_of[results], batch.size)[batch.runs_of[results]]
        return marked(links.bearing_on(results[runs > 1]), len(self.failed))

    def qc_facts(self) -> Facts:
        size, moment = len(self.failed), self.batch.keys.moment[self.batch.qc.places]
        one, two = map(np.concatenate, zip(self._retests(), self._repeats(), strict=True))
        following = np.full(size, -1)
        following[one] = two
        failed, judged = self._failures_beside()
        kinds, names = self.batch.qc.codes("qc_kind")
        return {
            "recovery_failed": self.failed,
            "recovery_passed": self.passed,
            "rpd_failed": self.rpd_failed,
            "next_try_passed": at(self.passed.astype(float), following) == 1,
            "next_try_kind": FactColumn.text(np.append(kinds, -1)[following], names),
            "minutes_to_next_try": np.round((at(moment, following) - moment) * 1440, 3),
            "is_second_try": marked(two, size),
            "analytes_failed": failed,
            "analytes_judged": judged,
            "other_run_failed": self._other_run_failed(),
        }

    def _samples_sharing(self, lcs: Flags) -> Floats:
        """For each item, the client samples that rest on its batch's LCS. A rerun of one of them is not another."""
        batch, keys, rows = self.batch, self.batch.keys, self.batch.alike.rows
        shared_by = keys.prep[batch.qc.places] * (keys.fraction.max(initial=0) + 2) + keys.fraction[batch.qc.places]
        group = packed(keys.method[rows], batch.in_batch.among(lcs).highest(shared_by))
        named = keys.id[rows] >= 0
        counted = named & ~((keys.rerun[rows] > 0) & batch.repeated[batch.result_of])
        found = grouped.distinct(group[counted], batch.sample[batch.result_of[counted]], len(rows))[group]
        if not named.all():  # each row of an analyte is then a sample
            test = packed(group, batch.alike.analyte[batch.alike.group_of])
            found += grouped.count(test[~named], len(rows))[test]
        return found

    def _lcs_facts(self, cleared: Flags) -> Facts:
        batch, keys, rows = self.batch, self.batch.keys, self.batch.qc.places
        lcs, least = batch.of_kind("lcs"), batch.borrowing.least
        counted = lcs & self.judged & ~cleared
        # An LCS that is analysed again is still one LCS.
        which = packed(keys.prep[rows], np.where(keys.stem[rows] < 0, len(keys.ids) + rows, keys.stem[rows]))
        return {
            "has_lcs": least(batch.in_batch.among(lcs).linked),
            "judged_lcs": least(batch.in_batch.among(counted).distinct(which)),
            "batch_samples": -least(-self._samples_sharing(counted)),
        }

    def result_facts(self, blanks: BatchBlanks, cleared: Flags) -> Facts:
        batch, size, least = self.batch, self.batch.size, self.batch.borrowing.least
        surrogates, spikes = batch.in_run.among(batch.of_kind("surrogate")), batch.of_kind(*MATRIX_SPIKES)
        lacks_figures = ~self.judged & ~batch.qc.has_own("recovery") & ~batch.qc.is_kind("nondetect")
        lacks_figures &= ~batch.qc.has_own("result") | ~(batch.in_percent | batch.qc.has_own("spike_level"))
        before, after = self.neighbours.check_before, self.neighbours.check_after
        return {
            **self._lcs_facts(cleared),
            **_needs(batch),
            "qc_from": batch.borrowing.sources_in_words(size),
            "calculated_from_results": batch.borrowing.from_results(size),
            "has_batch_blank": np.maximum(blanks.links.linked[:size], least(blanks.links.linked)),
            "has_matrix_spike": least(batch.in_batch.among(spikes).linked),
            "has_duplicate": least(batch.in_batch.among(batch.of_kind("duplicate", "msd", "lcsd")).linked),
            "batch_has_matrix_spike": batch.in_whole_batch(spikes).linked[:size],
            "has_surrogate": surrogates.linked,
            "has_surrogate_recovery": surrogates.among(~lacks_figures).linked,
            "has_unjudged_surrogate": surrogates.among(~self.judged).linked,
            "has_internal_standard": batch.in_run.among(batch.of_kind("internal_standard")).linked,
            "has_check": least(batch.checks.linked),
            "has_judged_check": least(batch.checks.among(self.judged).linked),
            "run_unclosed": 1 - least(~((before == 1) & (after == 0))),
        }


def _needs(batch: BatchQc) -> Facts:
    typed = FactColumn.of_texts(batch.samples.history.texts("qc_needs").tolist())
    lists = [text.split(";") for text in typed.labels or ()]
    place = np.nan_to_num(typed.values, nan=-1).astype(np.int64)[batch.samples.entry]
    return {f"listed_needs_{need}": at(np.array([need in each for each in lists], float), place) for need in _NEEDS}
