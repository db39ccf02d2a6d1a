"""Which run of which sample each surrogate or internal standard was added to."""

import numpy as np

from compliance.base.compare import Flags, Ints
from compliance.facts.qualify.qc.joins import best, marked, one_of_each, packed, pairs
from compliance.facts.qualify.qc.keys import RowKeys
from compliance.facts.qualify.qc.links import Links


def run_links(keys: RowKeys, rows: Ints, repeated: Flags, qc_rows: Ints, chosen: Flags) -> Links:
    """Where an id has several runs, a standard goes with the one that fits its batch, time and dilution best.

    `repeated` marks the results whose sample and analyte have another run.
    """
    qc = np.flatnonzero(chosen & (keys.id[qc_rows] >= 0))
    if not len(qc):
        return Links(np.zeros(len(rows), np.int64), qc, qc)
    dilution = np.nan_to_num(keys.dilution, nan=1)
    run_of = packed(*(codes[rows] for codes in (keys.method, keys.id, keys.prep, keys.run, keys.moment, dilution)))
    example = rows[one_of_each(run_of)]
    run, found = pairs([keys.id[example]], [keys.id[qc_rows[qc]]])
    method = keys.method[qc_rows[qc[found]]]
    kept = (method < 0) | (method == keys.method[example[run]])
    run, qc = run[kept], qc[found[kept]]
    own, theirs = example[run], qc_rows[qc]
    same_prep, same_run = keys.prep[own] == keys.prep[theirs], keys.run[own] == keys.run[theirs]
    same_batch = same_prep | same_run | (keys.run[theirs] < 0)
    same_dilution = np.isnan(keys.dilution[theirs]) | (dilution[own] == dilution[theirs])
    same_time = keys.moment[own] == keys.moment[theirs]
    # An empty dilution fits any run, but an undiluted one best.
    fit = 16 * same_batch + 8 * same_time + 4 * same_dilution + 2 * (same_prep & same_run)
    kept = same_batch & best(qc, fit + (dilution[own] == dilution[theirs]))
    # Some instruments stamp each analyte of one injection with its own time. That is no second run.
    alone = ~marked(run[kept], len(example)) & ~marked(run_of[repeated], len(example))
    same_day = ~(np.abs(keys.moment[own] - keys.moment[theirs]) >= 1)
    kept |= alone[run] & same_batch & same_dilution & same_day
    return Links(run_of, run[kept], qc[kept])
