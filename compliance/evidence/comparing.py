"""Sets a check's recorded results beside recomputed ones, and says in a chemist's words where they differ."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import zip_longest
from typing import Any

import numpy as np
import pandas as pd

from compliance.assessment.check.figure_names import figure_name, figure_text, limit_name
from compliance.assessment.check.model import Assessment
from compliance.base.wording import counted, listed
from compliance.evidence.contrasts import Item, differing, item_differences, one_sided, shown, subject_words
from compliance.evidence.results import results_document
from compliance.intake.tables import STUDY_KEYS
from compliance.rules.rulesets.labels import STATUS_WORDS, VERDICT_WORDS
from compliance.studies.uses import USES

_STUDY_FIELDS = {
    "units": "the unit",
    "stage": "the stage",
    "basis": "the basis",
    "provisional": "whether the MDL is provisional",
    "decision": "the decision on the MDL",
    "window_start": "the start of the window",
}


def differences(recorded: Item, assessment: Assessment, method: str | None, *, wording: bool) -> Iterator[str]:
    """`wording` compares sentences too, which only the release that wrote them can be held to."""
    fresh = results_document(assessment, method)
    titles = {verdict.ruleset.id: verdict.ruleset.title for verdict in assessment.verdicts}
    for name, old, new in _paired(recorded["standards"], fresh["standards"], lambda item: item["id"]):
        verdicts = (item and VERDICT_WORDS.get(item["verdict"], item["verdict"]) for item in (old, new))
        yield from differing(titles.get(name, name), "the verdict", *verdicts)
    for key, old, new in _paired(recorded["studies"], fresh["studies"], lambda s: tuple(s[k] for k in STUDY_KEYS)):
        yield from _study(subject_words(dict(zip(STUDY_KEYS, key, strict=True))), old, new, wording)
    for (rule, *subject), old, new in _paired(recorded["findings"], fresh["findings"], _finding_key):
        if old != new:
            known = assessment.rules.get(rule)
            what = f"'{known.spec.title}' ({known.citation})" if known else rule
            yield from _finding(f"{subject_words(dict(subject))}, {what}", old, new, wording)
    yield from _actions(recorded["actions"], fresh["actions"], wording)


def use_differences(recorded: pd.Series, rows: pd.DataFrame) -> Iterator[str]:
    fresh = rows["use"]
    in_fresh_codes = fresh.cat.categories.get_indexer(recorded.cat.categories)[recorded.cat.codes]
    places = np.flatnonzero(in_fresh_codes != fresh.cat.codes.to_numpy())
    for place in places[:20].tolist():
        old, new = (USES.get(use, use) for use in (recorded.iloc[place], fresh.iloc[place]))
        yield from differing(f"{rows['file'].iloc[place]}, row {rows['row'].iloc[place]}", "its use", old, new)
    if len(places) > 20:
        yield f"The use of {counted(len(places) - 20, 'more row')} differs too."


def _paired(old: Iterable[Item], new: Iterable[Item], key: Callable[[Item], Any]) -> Iterator[tuple[Any, Any, Any]]:
    """Items with one key are paired in order. One that has no partner is paired with None."""
    sides: dict[Any, tuple[list[Item], list[Item]]] = defaultdict(lambda: ([], []))
    for side, items in enumerate((old, new)):
        for item in items:
            sides[key(item)][side].append(item)
    return ((name, *pair) for name, both in sides.items() for pair in zip_longest(*both))


def _finding_key(finding: Item) -> tuple[Any, ...]:
    return finding["rule"], *sorted(finding["subject"].items())


def _study(where: str, old: Item | None, new: Item | None, wording: bool) -> Iterator[str]:
    if old is None or new is None:
        yield one_sided(where, "this study", old)
        return
    for name in old["values"] | new["values"]:
        values = (figure_text(name, study["values"].get(name)) for study in (old, new))
        yield from differing(where, figure_name(name), *values)
    for name, words in _STUDY_FIELDS.items():
        yield from differing(where, words, old[name], new[name])
    for name in old["limits"] or new["limits"] or ():
        limits = ((study["limits"] or {}).get(name) for study in (old, new))
        yield from differing(where, f"{limit_name(name)} in the limits table", *limits)
    rest = {name: value for name, value in old.items() if name not in ("values", "limits", *_STUDY_FIELDS)}
    yield from item_differences(rest, {name: new.get(name) for name in rest}, where, wording=wording)


def _finding(where: str, old: Item | None, new: Item | None, wording: bool) -> Iterator[str]:
    if old is None or new is None:
        status = (old or new or {})["status"]
        yield one_sided(where, f"a finding of '{STATUS_WORDS.get(status, status)}'", old)
    elif old["status"] != new["status"]:
        yield from differing(where, "the status", *(STATUS_WORDS.get(f["status"], f["status"]) for f in (old, new)))
    else:
        yield from differing(where, "the deadline", old.get("due_date"), new.get("due_date"))
        yield from differing(where, "the number of checks", old.get("count", 1), new.get("count", 1))
        yield from item_differences(old.get("closed"), new.get("closed"), where, "its nonconformance", wording=True)
        for name, value in old.get("values", {}).items():
            yield from differing(where, figure_name(name), value, new.get("values", {}).get(name))
        if wording:
            yield from differing(where, "the message", old.get("message"), new.get("message"))


def _actions(recorded: list[Item], fresh: list[Item], wording: bool) -> Iterator[str]:
    def asks(actions: list[Item]) -> dict[tuple[Any, ...], str]:
        """What is asked for each analyte, however a release words and gathers it."""
        return {
            (action["status"], action["level"], str(action["due_date"]), action["text"] * wording, method, analyte): (
                action["text"]
            )
            for action in actions
            for method, analytes in action["analytes"].items()
            for analyte in analytes or [""]
        }

    old, new = asks(recorded), asks(fresh)
    for ours, others, is_recorded in ((old, new, True), (new, old, False)):
        lacking = defaultdict(list)
        for ask, text in ours.items():
            if ask not in others:
                lacking[text].append(ask[-1] or ask[-2] or "The limits table")
        for text, names in lacking.items():
            yield one_sided(listed(names, most=3), f"the action {shown(text)}", {} if is_recorded else None)
