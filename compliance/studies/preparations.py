"""Tells separate preparations from one extract that was run again."""

import numpy as np

from compliance.base.compare import Flags, Ints
from compliance.limits import grouped
from compliance.studies.rows import StudyRows, combined


def number_preparations(rows: StudyRows, qc: Flags) -> Ints:
    """A number for each row, shared by the runs of one extract."""
    numbers = np.arange(len(rows))
    named = np.flatnonzero(qc & (rows.sample_id >= 0))
    # Most ids occur once in their study; only the others can be one extract.
    same_id = combined(rows.study[named] * (rows.sample_id.max(initial=0) + 1) + rows.sample_id[named])
    repeated = np.bincount(same_id)[same_id] > 1
    named = named[repeated]
    extract = combined(same_id[repeated], rows.is_blank[named], rows.prep_batch[named], rows.prep_day[named])
    # Rows that share an id within one run are replicates, not reruns: the nth of each run is the same preparation.
    run = combined(extract, rows.instrument[named], rows.batch[named])
    order = np.argsort(run, kind="stable")
    nth = np.empty(len(named), np.int64)
    nth[order] = grouped.position(run[order])
    numbers[named] = len(rows) + combined(extract, nth)
    return numbers
