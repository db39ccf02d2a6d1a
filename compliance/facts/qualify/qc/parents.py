"""The sample that each matrix spike or duplicate was made from, and the first row of each pair."""

from dataclasses import dataclass

import numpy as np

from compliance.base.compare import Flags, Ints
from compliance.base.wording import name_key
from compliance.facts.qualify.qc.joins import agree, firsts, marked, one_of_each, packed, pairs
from compliance.facts.qualify.qc.keys import RowKeys
from compliance.facts.qualify.qc.links import Links
from compliance.facts.qualify.qc.sample_ids import first_run, possible_parents
from compliance.limits import grouped


@dataclass(frozen=True)
class Parents:
    """Arrays have a place for each QC row."""

    named: Ints  # a code for the parent's id, whether or not it is in the input; -1 if nothing names one
    result: Ints  # the parent's place among the results, or -1


def _names(keys: RowKeys, rows: Ints, qc_rows: Ints) -> tuple[Ints, Ints, Ints]:
    """For each QC row: a code for its parent's name, and that name's id and stem, or -1."""
    clients = marked(keys.stem[rows], len(keys.ids))
    typed = keys.table[["sample_id", "parent_id"]].iloc[qc_rows]
    which = packed(*(typed[field].cat.codes.to_numpy().astype(np.int64) for field in typed))
    found, names = [], {"": -1}
    for own, given in typed.iloc[one_of_each(which)].to_numpy().tolist():
        options = [name_key(given)] if given else [*possible_parents(first_run(name_key(own), keys.typed_ids)[0])]
        stems = [(name, first_run(name, keys.typed_ids)[0]) for name in options]
        present = [(name, stem) for name, stem in stems if stem and stem in keys.ids and clients[keys.ids[stem]]]
        name, stem = (present or stems or [("", "")])[0]
        found.append((names.setdefault(stem, len(names)), keys.ids.get(name, -1), keys.ids[stem] if present else -1))
    named, ids, stem_codes = np.array(found, np.int64).reshape(-1, 3)[which].T
    return named, ids, stem_codes


def find_parents(keys: RowKeys, rows: Ints, sample: Ints, qc_rows: Ints, chosen: Flags) -> Parents:
    """Of a parent's runs, that of the QC's own batch serves, and then one in range."""
    named, result, qc = np.full(len(qc_rows), -1), np.full(len(qc_rows), -1), np.flatnonzero(chosen)
    named[qc], ids, stems = _names(keys, rows, qc_rows[qc])
    qc, ids, stems = qc[stems >= 0], ids[stems >= 0], stems[stems >= 0]
    spiked = np.flatnonzero(marked(stems, len(keys.ids))[keys.stem[rows]])
    which, found = pairs(
        [keys.method[qc_rows[qc]], keys.analyte[qc_rows[qc]], stems],
        [codes[rows[spiked]] for codes in (keys.method, keys.analyte, keys.stem)],
    )
    kept = agree(keys.fraction[qc_rows[qc[which]]], keys.fraction[rows[spiked[found]]])
    which, found = which[kept], spiked[found[kept]]
    own, theirs = qc_rows[qc[which]], rows[found]
    elsewhere = keys.prep[own] != keys.prep[theirs]
    no_value = keys.table["result_kind"].isin(["above_range", "empty"]).to_numpy()[theirs]
    dilution = np.nan_to_num(keys.dilution, nan=1)
    order = (
        elsewhere, keys.fraction[own] != keys.fraction[theirs], no_value, dilution[own] != dilution[theirs],
        keys.id[theirs] != ids[which], dilution[theirs], -keys.moment[theirs], keys.fraction[theirs] * -1,
        keys.table["result"].to_numpy()[theirs],
    )  # fmt: skip
    first = firsts(which, *order)
    # Outside its batch, an id that two samples share could be either.
    first = first[~elsewhere[first] | (grouped.distinct(which, sample[found], len(qc))[which[first]] == 1)]
    result[qc[which[first]]] = found[first]
    return Parents(named, result)


def parent_links(keys: RowKeys, rows: Ints, runs_of: Ints, parents: Parents) -> Links:
    """Every run of the parent, but for one in another batch that has a spike or duplicate of its own."""
    qc = np.flatnonzero(parents.result >= 0)
    parent = parents.result[qc]
    runs = np.flatnonzero(marked(runs_of[parent], len(rows))[runs_of])
    which, run = pairs([runs_of[parent]], [runs_of[runs]])
    run = runs[run]
    kept = (keys.prep[rows[run]] == keys.prep[rows[parent[which]]]) | ~marked(parent, len(rows))[run]
    return Links(np.arange(len(rows)), run[kept], qc[which[kept]])


def in_order(keys: RowKeys, qc_rows: Ints, chosen: Flags, group: Ints) -> Ints:
    """The chosen QC rows by group, then as they were analysed. Their order in the file plays no part."""
    qc = np.flatnonzero(chosen)
    rows = qc_rows[qc]
    figures = (keys.table[field].to_numpy()[rows] for field in ("recovery", "spike_level", "result"))
    return qc[np.lexsort((*figures, keys.rerun[rows], keys.stem[rows], keys.moment[rows], group[qc]))]


def first_of_pair(keys: RowKeys, qc_rows: Ints, first: Flags, second: Flags, parent: Ints) -> Ints:
    """For each second row, its first among the QC rows: the nth of one batch and parent goes with the nth. Else -1."""
    group = packed(parent, *(codes[qc_rows] for codes in (keys.method, keys.analyte, keys.fraction, keys.prep)))
    one, two = (in_order(keys, qc_rows, chosen, group) for chosen in (first, second))
    left, right = pairs(*([group[qc], grouped.position(group[qc])] for qc in (one, two)))
    found = np.full(len(qc_rows), -1)
    found[two[right]] = one[left]
    return found
