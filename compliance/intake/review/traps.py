"""Input that reads well but is probably not what the lab meant."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from difflib import get_close_matches

import numpy as np
import pandas as pd

from compliance.base.errors import nearest
from compliance.base.method_names import method_key
from compliance.base.wording import counted, listed, name_key
from compliance.intake.answers import inline, yaml_text
from compliance.intake.lab import Lab
from compliance.intake.notices import Notice, notice
from compliance.intake.tables import STUDY_KEYS
from compliance.intake.values.spellings import key
from compliance.intake.values.units import factor

Study = tuple[str, ...]
Different = Callable[[str, str], bool]  # whether the lab has said that two names are not one
_MOST = 10  # notices of one kind
_COMPARED = 150  # names searched for a near miss, so that the search stays quick


def distinct(rows: pd.DataFrame, columns: Sequence[str]) -> list[tuple[str, ...]]:
    """The combinations of these text columns that occur, sorted."""
    codes = np.zeros(len(rows), np.int64)
    for name in columns:
        if codes.max(initial=0) > 2**31:
            codes = pd.factorize(codes)[0]
        codes = codes * len(rows[name].cat.categories) + rows[name].cat.codes.to_numpy()
    first = rows.iloc[np.flatnonzero(~pd.Series(codes).duplicated().to_numpy())]
    return sorted(zip(*(first[name].tolist() for name in columns), strict=True))


def _offering_aliases(code: str, subject: str, of: str, pairs: Sequence[tuple[str, str]], /, **details: str) -> Notice:
    """A notice that comes with the aliases that would join these names of a field."""
    aliases = {of: dict(pairs[:_MOST])}
    return replace(notice(code, subject, fix=f"aliases: {inline(aliases)}", **details), keys={"aliases": aliases})


def _near(name: str, others: Sequence[str], likeness: float = 0.8) -> str:
    """The name that this one may misspell. Numbers must agree: 1,2- is not a slip for 1,3-."""
    digits = re.findall(r"\d", name)
    alike = {key(other): other for other in others if re.findall(r"\d", other) == digits}
    close = get_close_matches(key(name), alike, n=1, cutoff=likeness)
    return alike[close[0]] if close else ""


def _split_studies(spiked: set[Study], blanked: set[Study], different: Different) -> Iterator[Notice]:
    lone_spikes, lone_blanks = sorted(spiked - blanked), sorted(blanked - spiked)
    by_analyte, splits, paired = defaultdict(list), Counter[tuple[str, str, str]](), set()
    for study in lone_blanks:
        by_analyte[study[-1]].append(study)
    for study in lone_spikes:
        if others := by_analyte[study[-1]][:_COMPARED]:
            other = min(others, key=lambda other: sum(a != b for a, b in zip(study, other, strict=True)))
            splits.update((f, a, b) for f, a, b in zip(STUDY_KEYS, study, other, strict=True) if a != b)
            paired |= {study, other}
    for (field, spikes, blanks), count in splits.most_common(_MOST):
        if different(spikes, blanks):
            continue
        a, b = (f"the {field} '{name}'" if name else f"no {field}" for name in (spikes, blanks))
        said = {"count": counted(count, "analyte"), "spikes": a, "blanks": b}
        if spikes and blanks:
            yield _offering_aliases("split_studies", field, field, [(blanks, spikes)], **said)
        else:
            yield notice("split_studies", field, fix=f"defaults: {{{field}: {yaml_text(spikes or blanks)}}}", **said)
    yield from _lone_analytes(
        [study for study in lone_spikes if study not in paired],
        [study for study in lone_blanks if study not in paired],
        different,
    )


def _lone_analytes(lone_spikes: list[Study], lone_blanks: list[Study], different: Different) -> Iterator[Notice]:
    left: dict[Study, tuple[list[str], list[str]]] = defaultdict(lambda: ([], []))
    for side, studies in enumerate((lone_spikes, lone_blanks)):
        for study in studies[:_COMPARED]:
            left[study[:-1]][side].append(study[-1])
    pairs: dict[str, str] = {}
    for spikes_only, blanks_only in left.values():
        for name in blanks_only:
            # When one of each is left over, they may be synonyms that look nothing alike.
            if found := _near(name, spikes_only, 0 if len(spikes_only) == len(blanks_only) == 1 else 0.8):
                pairs |= {} if different(name, found) else {name: found}
    if shown := list(pairs.items())[:_MOST]:
        more = f", with {counted(len(pairs) - 1, 'more such pair')}" if len(pairs) > 1 else ""
        yield _offering_aliases("lone_analytes", shown[0][1], "analyte", shown, other=shown[0][0], more=more)


def _near_twins(rows: pd.DataFrame, fixes: str, different: Different) -> Iterator[Notice]:
    """Names that differ only in punctuation, such as ICPMS-1 and ICPMS 1."""
    for field in (*STUDY_KEYS, "instrument"):
        twins = defaultdict(list)
        for name in rows[field].cat.categories:
            twins[key(name), *re.findall(r"\d+", name)].append(name)
        pairs = [(b, names[0]) for names in twins.values() for b in names[1:] if names[0] and yaml_text(b) not in fixes]
        if pairs := [pair for pair in pairs if not different(*pair)]:
            yield _offering_aliases("near_twins", pairs[0][1], field, pairs, other=pairs[0][0])


def _limits_astray(rows: pd.DataFrame, limits: pd.DataFrame, different: Different) -> Iterator[Notice]:
    for field in STUDY_KEYS:
        ours, theirs = (set(table[field].cat.categories) - {""} for table in (rows, limits))
        spare = sorted(ours - theirs)[:_COMPARED]
        pairs = [(name, found) for name in sorted(theirs - ours)[:_COMPARED] if (found := _near(name, spare))]
        if pairs := [pair for pair in pairs if not different(*pair)]:
            yield _offering_aliases("limits_astray", pairs[0][0], field, pairs, field=field, ours=pairs[0][1])


def _events_astray(rows: pd.DataFrame, lab: Lab) -> Iterator[Notice]:
    known = (
        {field: set(rows[field].cat.categories) for field in (*STUDY_KEYS, "instrument", "batch")} if lab.events else {}
    )
    if known:
        known["batch"] |= set(rows["prep_batch"].cat.categories)
    for event in lab.events:
        for field, names in known.items():
            name = getattr(event, field)
            hint = nearest(name, sorted(names)[:2000]) if name and name not in names and field != "batch" else ""
            not_yet_used = field == "instrument" and event.kind == "instrument_added" and not hint
            if name and name not in names and not not_yet_used:
                yield notice("event_astray", name, kind=event.kind, field=field, hint=hint)


def naming_notices(rows: pd.DataFrame, limits: pd.DataFrame | None, lab: Lab, purpose: str) -> list[Notice]:
    said = {frozenset(map(name_key, pair)) for pair in lab.different_names}

    def different(a: str, b: str) -> bool:
        return {name_key(a), name_key(b)} in said

    def needs_no_joining(a: str, b: str) -> bool:
        return different(a, b) or (purpose == "qualify" and {a, b} <= methods and method_key(a) == method_key(b))

    methods = {name for table in (rows, limits) if table is not None for name in table["method"].cat.categories}
    notices = list(_limits_astray(rows, limits, needs_no_joining)) if limits is not None else []
    if purpose == "check":
        found = distinct(rows, [*STUDY_KEYS, "sample_type"])
        spiked = {study[:-1] for study in found if study[-1] in ("spike", "loq_spike")}
        notices += _split_studies(spiked, {study[:-1] for study in found if study[-1] == "blank"}, different)
        notices += list({(each.subject, *each.details.values()): each for each in _events_astray(rows, lab)}.values())[
            :_MOST
        ]
    fixes = " ".join(each.details.get("fix", "") for each in notices)
    return notices + list(_near_twins(rows, fixes, different)) if purpose != "qualify" else notices


def mixed_bases(rows: pd.DataFrame) -> list[str]:
    """Units that each convert to a plain mg/L but not to each other, such as mg/L as N and mg/L as NO3."""
    if not any(re.search(r" (as|dry|wet)\b|^pp.$", unit) for unit in rows["units"].cat.categories):
        return []
    units = defaultdict(set)
    for *study, kind, unit in distinct(rows, [*STUDY_KEYS, "sample_type", "units"]):
        if unit and kind not in ("sample", "other"):
            units[tuple(study)].add(unit)
    return [
        f"{listed(sorted(rows['file'][(rows['analyte'] == study[-1]) & rows['units'].isin(clash)].unique()), 3)}: "
        f"{study[-1]} has results in {clash[0]} and in {clash[1]}, which cannot be converted. Use one unit."
        for study, found in list(units.items())
        for clash in [(a, b) for a in sorted(found) for b in sorted(found) if a < b and factor(a, b) is None][:1]
    ][:_MOST]
