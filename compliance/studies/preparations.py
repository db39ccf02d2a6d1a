"""Tells separate preparations from one extract that was run again."""

import numpy as np

from compliance.base.compare import Flags, Ints
from compliance.limits import grouped
from compliance.studies.rows import StudyRows, combined


def _sharing_an_id(rows: StudyRows, qc: Flags) -> tuple[Ints, Ints]:
    """The rows whose id recurs in their study, and a code for that id. Only they can be one extract."""
    named = np.flatnonzero(qc & (rows.sample_id >= 0))
    same_id = combined(rows.study[named] * (rows.sample_id.max(initial=0) + 1) + rows.sample_id[named])
    repeated = np.bincount(same_id)[same_id] > 1
    return named[repeated], combined(same_id[repeated])


def possible_reruns(rows: StudyRows, qc: Flags) -> Flags:
    """Rows that lack the preparation batch or date by which to tell them from another of the same id."""
    possible = np.zeros(len(rows), bool)
    no_batch, no_date = rows.prep_batch < 0, np.isnan(rows.prep_day)
    if all(lacks[qc].all() or not lacks[qc].any() for lacks in (no_batch, no_date)):
        return possible
    named, same_id = _sharing_an_id(rows, qc)
    for lacks, alike in ((no_batch[named], same_id), (no_date[named], combined(same_id, rows.prep_batch[named]))):
        possible[named] |= lacks & (grouped.count(alike[~lacks], len(named))[alike] > 0)
    return possible


def number_preparations(rows: StudyRows, qc: Flags) -> Ints:
    """A number for each row, shared by the runs of one extract."""
    numbers = np.arange(len(rows))
    named, same_id = _sharing_an_id(rows, qc)
    extract = combined(same_id, rows.is_blank[named], rows.prep_batch[named], rows.prep_day[named])
    # Rows that share an id within one run are replicates, not reruns: the nth of each run is the same preparation.
    run = combined(extract, rows.instrument[named], rows.batch[named])
    order = np.argsort(run, kind="stable")
    nth = np.empty(len(named), np.int64)
    nth[order] = grouped.position(run[order])
    numbers[named] = len(rows) + combined(extract, nth)
    return numbers
