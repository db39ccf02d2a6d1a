"""Turns a reviewer's release of some holds into `released` events that lift those holds and no others."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import date

import numpy as np
import pandas as pd

from compliance.assessment.qualify.review.model import Finding, Review
from compliance.base.errors import InputError
from compliance.folder.yaml_text import Tree
from compliance.report.qualify.viewing import finding_key

# The ways to narrow an event, the fewest events first.
_NARROWINGS = ((), ("analyte",), ("sample_id",), ("sample_id", "analyte"))


@dataclass(frozen=True)
class Decision:
    holds: tuple[str, ...]  # their keys
    by: str
    reason: str
    day: date


def release_events(review: Review, decision: Decision) -> list[Tree]:
    chosen = _chosen(review, decision.holds)
    events: list[Tree] = []
    for codes in dict.fromkeys(map(_codes, chosen)):
        held = review.results.loc[
            np.unique(np.concatenate([f.open_rows for f in review.findings if _codes(f) == codes]))
        ]
        freed = pd.concat([_named(review.results.loc[f.open_rows], f.batch) for f in chosen if _codes(f) == codes])
        events += [
            {"kind": "released", "date": str(decision.day), **names, "codes": list(codes)}
            | {"by": decision.by, "reason": decision.reason}
            for names in _naming(freed, held)
        ]
    return events


def _chosen(review: Review, keys: Collection[str]) -> list[Finding]:
    by_key = {finding_key(f): f for f in review.findings if len(f.open_rows) and f.releasable}
    if not keys or not by_key.keys() >= set(keys):
        raise InputError("The limits or records have changed since this batch was reviewed. Review it again first.")
    return [by_key[key] for key in keys]


def _codes(finding: Finding) -> tuple[str, ...]:
    return tuple(finding.release_codes) or (finding.codes or finding.review,)


def _named(rows: pd.DataFrame, batch: str) -> pd.DataFrame:
    """Under the batch of the QC that failed, or else the result's own."""
    own = rows["prep_batch"].mask((rows["batch"] == batch) & bool(batch), batch)
    return rows[["method", "sample_id", "analyte"]].assign(batch=own)


def _naming(freed: pd.DataFrame, held: pd.DataFrame) -> Iterator[Tree]:
    for (method, batch), own in freed.groupby(["method", "batch"]):
        in_batch = (held["prep_batch"] == batch) | (held["batch"] == batch) | (batch == "")
        others = held[(held["method"] == method) & in_batch & ~held.index.isin(freed.index)]
        ways = [list(way) for way in _NARROWINGS if batch or "sample_id" in way]
        # An event outlives this file, so one for a single sample or analyte always names it.
        single = [name for name in ("sample_id", "analyte") if own[name].nunique() == 1 and own[name].iloc[0]]
        way = next((way for way in ways if not _shared(own, others, way)), ways[-1])
        if not batch and (own["sample_id"] == "").any():
            raise InputError("These results name neither a batch nor a sample, so no release can be recorded for them.")
        for names in own[["method", "batch", *dict.fromkeys([*way, *single])]].drop_duplicates().to_dict("records"):
            yield {str(name): text for name, text in names.items() if text}


def _shared(own: pd.DataFrame, others: pd.DataFrame, way: list[str]) -> bool:
    return not (own[way].drop_duplicates().merge(others[way]) if way else others).empty
