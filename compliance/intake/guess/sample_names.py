"""Spikes and blanks that only their names tell apart. MB-1 may be a monitoring bore, so the lab is asked."""

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import replace

import pyarrow.compute as pc

from compliance.base.compare import Flags
from compliance.base.wording import name_key
from compliance.intake.apply.fields import FieldColumns
from compliance.intake.apply.sample_types import matcher, named_types, sample_types
from compliance.intake.describe import label
from compliance.intake.guess.codes import names_a_limit, type_of_name
from compliance.intake.guess.name_evidence import borne_out
from compliance.intake.guess.planned_table import PlannedTable
from compliance.intake.plan import UNPLACED, Choice, Doubt, Evidence
from compliance.intake.values.column import TextColumn, flags
from compliance.intake.values.spellings import key

QC_TYPES = ("spike", "loq_spike", "blank")
_MAY_BE_QC = r"(?i)mdl|lod|loq|mb|lrb|bl(an)?k|spi?k|^[lp]b[sw]?[ _#-]*\d*$|^di|^m(illi)?-?q"
_MOST_NAMES = 2000
_MOST_PATTERNS = 12


def _ordered(patterns: dict[str, str]) -> dict[str, str]:
    """The first that fits wins: whole names, then the longest pattern."""
    return dict(sorted(patterns.items(), key=lambda item: ("*" in item[0], -len(item[0]))))


def stated_names(table: PlannedTable) -> None:
    plan = table.plan
    numbering = table.headed("replicate_labels") if plan.column("sample_type") is None else []
    ids = [] if (index := plan.column("sample_id")) is None else [index]
    others = [index for index, (name, _) in enumerate(table.guesses) if name == "sample_id" and not plan.decoder]
    more = others if len(table.sheet) <= _MOST_NAMES and not table.headed("sample_names") else []
    plan.name_columns = tuple(dict.fromkeys([*table.headed("sample_names"), *ids, *more[:3], *numbering]))
    if table.reading.sample_names:
        plan.sample_names = Choice(_ordered(dict(table.reading.sample_names)), "user")


def _pattern(name: str) -> str:
    """A pattern that fits a name with any number: 'MDL*' for 'MDL 3'."""
    stem = re.split(r"[ _#-]*\d", name)[0]
    return name if stem == name else f"{stem}*" if type_of_name(stem, loosely=True) else re.sub(r"\d+", "*", name)


def _patterns(wanted: dict[str, str], others: dict[str, str]) -> dict[str, str]:
    """Patterns for the wanted names, with an exception for each other name that they would catch."""
    found = {_pattern(name): kind for name, kind in sorted(wanted.items())}
    tests = [(matcher(pattern), kind) for pattern, kind in found.items()]
    for name, kind in others.items():
        if name not in wanted and any(test.match(name_key(name)) and kind != meant for test, meant in tests):
            found[name if _pattern(name) in found else _pattern(name)] = kind
    return dict(sorted(found.items()))


def _evidence(names: dict[str, str], rows: int) -> Evidence:
    return Evidence(tuple({_pattern(name): name for name in names}.values())[:6], rows)


def _add(
    table: PlannedTable, guessed: dict[str, str], alternative: dict[str, str], evidence: Evidence, doubt: Doubt
) -> None:
    """Add guessed names to the plan, after the lab's own patterns. `alternative` is what the lab is offered."""
    stated = table.plan.sample_names
    value = stated.value | {name: kind for name, kind in _ordered(guessed).items() if name not in stated.value}
    table.plan.sample_names = Choice(value, stated.by if stated.value else "content", (alternative,), evidence, doubt)


def _names(table: PlannedTable) -> dict[str, int]:
    """The names of a short table, with their numbers of rows."""
    if len(table.sheet) > _MOST_NAMES:
        return {}
    counts = [table.sheet.column(index).counts() for index in table.plan.name_columns]
    counts += [{name: len(table.sheet)}] if (name := table.plan.constant("sample_id")) else []
    return max(counts, key=lambda names: sum(bool(type_of_name(name)) for name in names), default={})


def _names_of_results(table: PlannedTable, fields: FieldColumns, wanted: Collection[str]) -> TextColumn:
    """For each result, the name by which its sample was taken for QC, or else any."""
    found = fields["sample_id"]
    for index in table.plan.name_columns:
        names = fields.spread(table.sheet.column(index))
        found = found.where(names.among(list(wanted)), names)
    return found


def name_every_row(table: PlannedTable, fields: FieldColumns) -> bool:
    """In a table that holds nothing but QC, such as 'Spike 1' to 'Blank 7', the names are enough to go on."""
    kinds = {name: type_of_name(name) for name in _names(table)}
    if table.reading.sample_names or not all(kinds.values()) or not set(kinds.values()) & set(QC_TYPES):
        return False
    kinds = {name: kind.replace("replicate", "spike") for name, kind in kinds.items()}
    table.plan.constants["sample_type"] = Choice("sample")
    table.plan.likely_names = borne_out(fields, _names_of_results(table, fields, kinds), kinds)
    table.plan.names_borne_out = table.plan.likely_names == kinds
    doubt: Doubt = "assumed" if table.plan.names_borne_out else "unsure"
    _add(table, kinds, _patterns(kinds, {}), _evidence(kinds, len(table.sheet)), doubt)
    return True


def _unanswered(table: PlannedTable, names: dict[str, int]) -> dict[str, int]:
    """The names that none of the lab's patterns covers, with their numbers of rows."""
    stated = [matcher(pattern) for pattern in table.plan.sample_names.value]
    return {name: n for name, n in names.items() if not any(test.match(name_key(name)) for test in stated)}


def _doubt_odd_names(table: PlannedTable, whole: Choice[str], counts: dict[str, int]) -> None:
    kinds = {name: type_of_name(name) for name in counts}
    fitting = {whole.value, "replicate", ""} | (set() if whole.value == "blank" else {"spike", "loq_spike"})
    if set(kinds.values()) <= {"other", "blank"}:  # a worksheet's spikes may all be called LFB or Std
        fitting.add("other")
    odd = {name: kind for name, kind in kinds.items() if kind not in fitting}
    if odd and len(odd) < len(kinds):
        evidence = _evidence(odd, sum(counts[name] for name in odd))
        patterns = _patterns(odd, dict.fromkeys(kinds, whole.value))
        if whole.by == "user":
            _add(table, dict.fromkeys(odd, UNPLACED), patterns, evidence, "left_out")
        else:
            _add(table, odd, patterns, evidence, "unsure")
        table.plan.likely_names = odd


def check_against_names(table: PlannedTable) -> None:
    """In a table of spikes, 'Blank 1' is not a spike. In one of client samples, 'Cal 1' is not a sample."""
    plan, whole = table.plan, table.plan.constants.get("sample_type")
    if not whole or plan.column("sample_type") is not None or plan.sample_names.doubt or table.purpose != "check":
        return
    if whole.value in QC_TYPES:
        _doubt_odd_names(table, whole, _unanswered(table, _names(table)))
    names = _unanswered(table, _names(table)) if whole.value == "sample" and whole.by != "user" else {}
    if others := [name for name in names if type_of_name(name, loosely=True) == "other"]:
        _add(table, dict.fromkeys(others, "other"), {}, Evidence(), "")


def leave_siblings_open(table: PlannedTable) -> None:
    """Once the lab has said that LLS-1 is a spike, LLS-2 is not taken for a client's sample unasked."""
    plan = table.plan
    if plan.constants.get("sample_type") != Choice("sample") or plan.sample_names.doubt or table.purpose != "check":
        return
    series = {
        name_key(_pattern(name)): kind
        for name, kind in table.reading.sample_names.items()
        if kind in QC_TYPES and "*" not in name and re.match(r"[^\W\d_]{2}", name)
    }
    columns = plan.name_columns if series else ()
    counts = _unanswered(table, {name: n for i in columns for name, n in table.sheet.column(i).counts().items()})
    if siblings := {name: kind for name in counts if (kind := series.get(name_key(_pattern(name))))}:
        evidence = _evidence(siblings, sum(counts[name] for name in siblings))
        patterns = {_pattern(name): kind for name, kind in siblings.items()}
        _add(table, dict.fromkeys(siblings, UNPLACED), patterns, evidence, "left_out")
        plan.likely_names = {name: kind for name, kind in siblings.items() if type_of_name(name) == kind}
        plan.names_borne_out = plan.likely_names == siblings


def _likely(fields: FieldColumns, index: int, rows: Flags) -> dict[str, int]:
    names = fields.sheet.column(index)
    likely = fields.spread(names).rows_with(flags(pc.match_substring_regex(names.values, _MAY_BE_QC))) & rows
    return dict(list(fields.spread(names).take(likely).compact().counts().items())[:_MOST_NAMES])


def _named_like_qc(table: PlannedTable, fields: FieldColumns, types: TextColumn) -> tuple[dict[str, str], Counter[str]]:
    """What each name that may be QC suggests, and its number of results."""
    free = named_types(fields).empty
    listed_codes = [code for code, choice in table.plan.sample_types.items() if choice.by == "format"]
    groups = {True: types.among(["sample", ""]) & free, False: fields["sample_type"].among(listed_codes) & free}
    kinds, counts = {}, Counter[str]()
    for index in table.plan.name_columns:
        for loosely, among in groups.items():
            for name, count in _likely(fields, index, among).items() if among.any() else ():
                kinds[name] = type_of_name(name, loosely=loosely) or ("sample" if loosely else "other")
                if not loosely and key(name) == "blank":  # the calibration's, as its code says
                    kinds[name] = "other"
                counts[name] = max(counts[name], count)
    samples = {key(name) for name in _names(table)} - {""} if "spike" in kinds.values() else set()
    spiked = [name for name, kind in kinds.items() if kind == "spike" and _is_a_spiked_sample(name, samples)]
    return kinds | dict.fromkeys(spiked, "other"), counts


def _is_a_spiked_sample(name: str, names: Collection[str]) -> bool:
    """Whether a name is like 'Spike 26', in a table that has a sample called 26."""
    return not names_a_limit(name) and key(re.sub(r"(?i)spi?ked?|spk|sample", "", name)) in names


def suggest_names(table: PlannedTable, fields: FieldColumns) -> None:
    """For the samples that are named like spikes or blanks, where the table has none of that type or goes by names."""
    plan, types = table.plan, sample_types(fields)
    missing = {kind for kind in ("spike", "blank") if not types.among([kind]).any()}
    whole = plan.constants.get("sample_type")
    by_names = whole == Choice("sample") and bool(table.reading.sample_names)
    if not (missing or by_names) or plan.sample_names.doubt or plan.decoder or (whole and whole.value != "sample"):
        return
    kinds, counts = _named_like_qc(table, fields, types)
    if wanted := _wanted(kinds, missing, by_names):
        names = _names_of_results(table, fields, wanted)
        plan.likely_names = borne_out(fields, names, wanted, has_blanks="blank" not in missing)
        _suggest(table, plan.likely_names or wanted, kinds, counts)


def _wanted(kinds: dict[str, str], missing: set[str], by_names: bool) -> dict[str, str]:
    if "spike" in missing and {"spike", "loq_spike"} & set(kinds.values()):
        missing = {"spike", "blank"}  # where the spikes were logged as samples, so were their blanks
    return {
        name: kind
        for name, kind in kinds.items()
        if kind.removeprefix("loq_") in missing or (by_names and kind in QC_TYPES and type_of_name(name) == kind)
    }


def _suggest(table: PlannedTable, wanted: dict[str, str], kinds: dict[str, str], counts: Counter[str]) -> None:
    plan = table.plan
    others = {name: "other" if kind in QC_TYPES else kind for name, kind in kinds.items()}  # that a pattern may catch
    if len(patterns := _patterns(wanted, others)) <= _MOST_PATTERNS:
        evidence = _evidence(wanted, -(-sum(counts[name] for name in wanted) // max(len(plan.results), 1)))
        plan.sample_names = replace(plan.sample_names, alternatives=(patterns,), evidence=evidence, doubt="assumed")
        plan.names_borne_out = bool(plan.likely_names)


def mention_overruled(table: PlannedTable) -> None:
    """Say so when a pattern such as 'MDL*: spike' catches a name such as 'MDL Blank 1'."""
    patterns = [(pattern, kind) for pattern, kind in _ordered(dict(table.reading.sample_names)).items()]
    for name in _names(table) if patterns else ():
        pattern, kind = next(((text, kind) for text, kind in patterns if matcher(text).match(name_key(name))), ("", ""))
        usual = type_of_name(name)
        if (
            "*" in pattern
            and kind in QC_TYPES
            and usual in ("blank", "spike", "other")
            and usual != kind.removeprefix("loq_")
            and type_of_name(pattern.replace("*", "")) != usual
        ):
            kinds = {"usual": label("sample_type", usual), "kind": label("sample_type", kind)}
            table.note("pattern_overrules", code=name, pattern=pattern, **kinds)
            return
