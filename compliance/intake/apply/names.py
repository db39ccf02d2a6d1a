"""One spelling for each name, across the results, the limits and the events."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Sequence

import numpy as np
import pandas as pd

from compliance.base.compare import Flags
from compliance.base.errors import Problems, nearest
from compliance.base.wording import listed, name_key
from compliance.intake.apply.fields import TypedColumns, text_of
from compliance.intake.lab import Lab
from compliance.intake.notices import Notice, notice
from compliance.intake.tables import STUDY_KEYS
from compliance.intake.values.spellings import codes, key

_TYPOGRAPHY = str.maketrans("‐‑–—−’‘′", "-----'''")
NAMES = (*STUDY_KEYS, "instrument")


def _same(name: str) -> str:
    """What spellings of one name share. A word processor's dashes and primes are the keyboard's."""
    return name_key(name if name.isascii() else unicodedata.normalize("NFKC", name).translate(_TYPOGRAPHY))


def _as_excel_saves(method: str) -> str:
    """300.0 comes back as 300."""
    return method.rstrip("0").rstrip(".") if re.fullmatch(r"\d+\.\d*0", method) else method


def _resaved_methods(names: Collection[str], aliases: dict[str, str]) -> dict[str, str]:
    """Aliases that give a method the digits that a spreadsheet dropped. The lab's own aliases come first."""
    found: dict[str, str] = {}
    for name in sorted({*map(str.strip, names), *aliases, *aliases.values()}):
        if (short := _as_excel_saves(name)) != name and (short in names or short in aliases):
            target = aliases.get(name) or aliases.get(short) or name
            found |= {short: target, name: target}
    return found | aliases


def _aliases(lab: Lab, field: str) -> dict[str, str]:
    return {_same(alias): name for alias, name in getattr(lab.aliases, field, {}).items()}


def _spellings(counts: Counter[str], aliases: dict[str, str]) -> dict[str, str]:
    """The spelling to use for each: an alias's, else the results' commonest. Ties go by the text."""
    chosen = {_same(name): " ".join(name.split()) for name in sorted(aliases.values())}
    keys = {text: _same(text) for text in counts}
    spellings = Counter(keys.values())
    rivals = [text for text in counts if spellings[keys[text]] > 1]
    rivals.sort(key=lambda text: (-counts[text], text.isupper() or text.islower(), text))
    for text in (*rivals, *counts):
        if keys[text] not in chosen:
            chosen[keys[text]] = " ".join(unicodedata.normalize("NFC", text).split())
    return {text: chosen[_same(aliases[found]) if found in aliases else found] for text, found in keys.items()}


def quality_matrix(name: str) -> str:
    return codes("matrix").get(key(name)) or codes("narrow_matrix").get(key(name), "")


def _families(names: Collection[str]) -> dict[str, str]:
    """Each name's quality-system matrix, or ""."""
    families = {name: quality_matrix(name) for name in names}
    waters = {name for name in names if families[name] == "Water"}
    if waters and "Drinking water" in families.values() and all(key(name) in codes("qc_water") for name in waters):
        families |= dict.fromkeys(waters, "Drinking water")
    return families


def _joined_matrices(names: Collection[str], spiked: Collection[str], limited: Collection[str]) -> dict[str, str]:
    """The matrices that join their quality-system matrix. One with no company keeps the lab's own name."""
    families = _families(names)
    joined: dict[str, str] = {}
    for matrix in set(families.values()) - {""}:
        members = {name for name in names if families[name] == matrix}
        if len(with_limits := members.intersection(limited)) > 1:
            members -= {name for name in with_limits if key(name) != key(matrix)}
        if len(with_spikes := members.intersection(spiked)) > 1:
            members -= {name for name in with_spikes if key(name) in codes("narrow_matrix")}
        if len(members) > 1:
            plain = sorted(name for name in members if name_key(name) in (name_key(matrix), "aqueous"))
            joined |= dict.fromkeys(members, plain[-1] if plain else matrix)
    return joined


def _join_matrices(spelling: dict[str, str], results: TypedColumns, limits: TypedColumns | None) -> list[Notice]:
    """Change the spellings in place."""
    matrix, types = text_of(results, "matrix"), text_of(results, "sample_type")
    spiked = {spelling[name] for name in matrix.take(types.among(["spike", "loq_spike"])).counts()}
    limited = {spelling[name] for name in text_of(limits, "matrix").counts()} if limits else set()
    joined = _joined_matrices(set(spelling.values()), spiked, limited)
    spelling |= {text: joined.get(name, name) for text, name in spelling.items()}
    notices = []
    for target in sorted(set(joined.values())):
        others = sorted(name for name in joined if joined[name] == target and name != target)
        notices.append(notice("matrices_joined" if others[1:] else "matrix_joined", target, names=listed(others, 6)))
    return notices


def unify(results: TypedColumns, limits: TypedColumns | None, lab: Lab, notices: list[Notice]) -> Lab:
    """Respell the tables in place, and return the lab with its events respelt."""
    events = [event.model_dump() for event in lab.events]
    for field in (*NAMES, "batch", "lab"):
        fields = (field, "prep_batch") if field == "batch" else (field,)
        places = [(part, name) for part in (results, limits or {}) for name in fields if name in part]
        counts = Counter(dict.fromkeys((event.get(field, "") for event in events), 0))
        for part, name in places:
            found = text_of(part, name).counts()
            counts.update(found if part is results else dict.fromkeys(found, 0))
        aliases = _aliases(lab, field)
        if field in ("method", "prep_method"):
            aliases = _resaved_methods(counts, aliases)
        spelling = _spellings(counts, aliases)
        if field == "matrix" and "sample_type" in results:
            notices += _join_matrices(spelling, results, limits)
        for part, name in places:
            part[name] = text_of(part, name).map(lambda text, spelling=spelling: spelling.get(text, ""))  # type: ignore[misc]
        for event in events:
            if field in event:
                event[field] = spelling[event[field]]
    respelt = [old.model_copy(update=new) for old, new in zip(lab.events, events, strict=True)]
    return lab.model_copy(update={"events": respelt})


def selected(
    rows: pd.DataFrame, lab: Lab, methods: Sequence[str], analytes: Sequence[str], *, wildcard: bool = False
) -> Flags:
    """The rows of these methods and analytes; none given means all.

    With `wildcard`, for limits, a row with no method matches any, and a name that matches nothing is not an error.
    """
    chosen, problems = np.ones(len(rows), bool), Problems()
    for field, given in (("method", methods), ("analyte", analytes)):
        if not given:
            continue
        aliases, column = _aliases(lab, field), rows[field].astype("category")
        names = [str(name) for name in column.cat.categories]
        wanted = {
            _same(aliases.get(_same(name), name)): name for name in ([given] if isinstance(given, str) else given)
        }
        matches = [_same(name) in wanted or (wildcard and not name) for name in names]
        chosen &= np.array(matches, bool)[column.cat.codes.to_numpy()]
        present = sorted(str(name) for name in column.unique() if name)
        for missing in wanted.keys() - set(map(_same, present)) if not wildcard else ():
            known = f" The data hold {listed(present, 8)}." if present else f" The data name no {field}."
            problems.add(f"No row has the {field} '{wanted[missing]}'.{nearest(wanted[missing], present) or known}")
    problems.found.sort()
    if not (wildcard or problems.found or chosen.any()) and methods and analytes:
        problems.add(f"No row has both the method {listed(methods)} and the analyte {listed(analytes)}.")
    problems.raise_any()
    return chosen
