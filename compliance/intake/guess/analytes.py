"""Sheets with one column, or one group of columns, for each analyte."""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np

from compliance.base import substances
from compliance.base.wording import listed, name_key
from compliance.intake.answers import letters
from compliance.intake.apply.fields import FieldColumns
from compliance.intake.describe import header_of
from compliance.intake.guess.analyte_names import is_condition, is_known_analyte
from compliance.intake.guess.content import analyte_columns, first_numbers, holds_signs, scatters, unknown_columns
from compliance.intake.guess.headers import field_of
from compliance.intake.guess.headings import RESULT_WORD, Heading
from compliance.intake.guess.planned_table import PlannedTable
from compliance.intake.guess.rows import summary_of
from compliance.intake.guess.titles import type_in
from compliance.intake.guess.vocabulary import hints, mentions, tokens
from compliance.intake.guess.worksheets import own_mdl_agrees
from compliance.intake.plan import Choice, ResultColumn
from compliance.intake.values.column import TextColumn

_STEADY = 0.8  # of the spikes
_WRAPPED = re.compile(r"(?:results?|conc\.?|concentration|amount)(?: ?[(\[](.+)[)\]]| of (.+))", re.I)


def _cleaned(label: str) -> str:
    """'Result(NPOC)', 'Lead Results' and 'Lead Method' without the words round the name."""
    if found := _WRAPPED.fullmatch(label):
        return found[1] or found[2]
    return re.sub(r" Method$", "", RESULT_WORD.sub("", label))


def _generic_words(name: str) -> tuple[set[str], set[str]]:
    """A header's words: those that any table might use, and the others."""
    words = set(tokens(re.sub(r"\[.*?\]|\(Diff\.?\)", "", name)))
    generic = words & (hints("not_analytes") | hints("not_results") | hints("conditions"))
    return (words, set()) if words <= hints("results") | hints("result_filler") else (generic, words - generic)


def _could_be_analyte(name: str) -> bool:
    if name == "NO" or (substances.find(name, exactly=True) and is_known_analyte(name) and len(name) > 2):
        return True
    generic, others = _generic_words(name)
    return any(map(str.isalpha, name)) and bool(others) and not generic and not type_in(name)


def _names(table: PlannedTable) -> list[str]:
    """Each column's analyte, from the row of headers that names the most."""
    rows = [[_cleaned(label) for label in row] for row in zip(*(each.labels for each in table.headings), strict=True)]

    def named(row: list[str]) -> tuple[int, int]:
        names = {name for index, name in enumerate(row) if _could_be_analyte(name) and table.holds_results(index)}
        names = {name for name in names if not field_of(name, "results")}
        return sum(map(is_known_analyte, names)), len(names)

    return max(rows, key=named)


def _with_own_columns(table: PlannedTable, names: list[str], chosen: dict[int, Choice[bool]]) -> list[ResultColumn]:
    """'Lead Qual' belongs to Lead, as does 'Exp. Conc.' under a heading of Lead, and a column of < before it."""
    own: dict[str, dict[str, int]] = {name_key(names[index]): {} for index in chosen}
    for index, heading in enumerate(table.headings):
        splits = [(names[index], part) for part in heading.parts[1:]]
        splits += [
            (heading.label[: gap.start()], heading.label[gap.end() :]) for gap in re.finditer(r"[ _.-]+", heading.label)
        ]
        for owner, rest in splits:
            name = field_of(rest, "results")
            name = "own_mdl" if name == "mdl" and "own_mdl" in table.wanted else name
            if name_key(owner) in own and name in table.wanted and name not in ("result", "analyte"):
                own[name_key(owner)][name] = index
    taken = {index for columns in own.values() for index in columns.values()}
    found = []
    for index in sorted(chosen.keys() - taken):
        signs = {"detected": index - 1} if index and index - 1 not in taken and holds_signs(table, index - 1) else {}
        name = names[index] or f"column {letters(index)}"
        found.append(ResultColumn(index, chosen[index], signs | own[name_key(names[index])], {"analyte": name}))
    return found


def _is_candidate(table: PlannedTable, index: int, name: str) -> bool:
    heading = table.headings[index]
    if heading.not_results or not _could_be_analyte(name) or table.guesses[index][0] not in ("", "result"):
        return False
    if not table.holds_results(index):
        return bool(heading.units and not table.sheet.column(index).empty.all())
    # Beside concentrations, percentages of about 100 are an internal standard's or a spike's recoveries.
    concentrations = any(each.units not in ("", "%") for each in table.headings)
    values = first_numbers(table, index) if heading.units == "%" and concentrations else np.array([])
    return not (np.isfinite(values).any() and (len(heading.parts) > 1 or 50 < np.nanmedian(values) < 150))


def _one_for_each(table: PlannedTable, names: list[str], candidates: list[int]) -> dict[int, Choice[bool]]:
    """Of the columns under one analyte, the one with its results."""
    groups: dict[str, list[int]] = {}
    for index in candidates:
        groups.setdefault(name_key(names[index]), []).append(index)

    def merit(index: int) -> tuple[bool, bool, bool]:
        heading = table.headings[index]
        return table.guesses[index][0] == "result", bool(heading.units), mentions(heading.label, "summed_readings")

    chosen: dict[int, Choice[bool]] = {}
    for group in groups.values():
        best = [index for index in group if merit(index) == max(map(merit, group))]
        chosen |= {
            i: Choice(True, "header", (), table.evidence(i, names[i]), "stops" if best[1:] else "") for i in best
        }
    return chosen


def _doubted(table: PlannedTable, names: list[str], chosen: dict[int, Choice[bool]]) -> dict[int, Choice[bool]]:
    """A column that has no unit and no known name may be a cup or a step number."""
    whole = {index for index in chosen if all(text.isdigit() for text in table.texts(index))}
    with_units = {index for index in chosen if table.headings[index].units}
    found = dict(chosen)
    for index in chosen.keys() - with_units:
        odd = index in whole and whole != chosen.keys()
        if not is_known_analyte(names[index]) and table.guesses[index][0] != "result" and (odd or with_units):
            found[index] = Choice(not odd, "content", (odd,), table.evidence(index), "assumed" if odd else "unsure")
    return found


def _may_be_ordinary(table: PlannedTable, names: list[str], chosen: list[int]) -> bool:
    """Whether this could be a table with one result in each row, whose headers are unknown."""
    if any(is_known_analyte(names[index]) for index in chosen):
        return False
    if analyte_columns(table):
        return True
    if any(len(table.headings[index].parts) > 1 for index in chosen):
        return False
    words = [index for index in table.free() if not table.holds_results(index)]
    repeats = any(1 < len(table.texts(index)) <= min(len(table.sheet) / 2, 150) for index in words)
    ids = table.plan.column("sample_id")
    one_row_each = ids is not None and len(table.sheet.column(ids).counts()) > 0.8 * len(table.sheet)
    few = len(chosen) < 2 and not any(table.headings[index].units for index in chosen)
    return few or (repeats and not one_row_each and (len(chosen) < 2 or not table.headings[chosen[0]].units))


def _has_no_mdl(table: PlannedTable, index: int, name: str) -> bool:
    """The pH or conductivity of each sample, beside the analytes that are studied."""
    measured = re.search("/[lk]|pp", table.headings[index].units, re.I) or re.search("BOD|demand", name)
    return table.purpose != "qualify" and substances.kind_of(name) == "no_mdl" and not measured


def _strays(table: PlannedTable, names: list[str], found: list[ResultColumn]) -> list[ResultColumn]:
    """Columns of numbers that nothing explains. An analyte must not vanish because a word in its header misled."""
    taken = {index for each in found for index in (each.column, *each.columns.values())}
    read = {name_key(each.constants["analyte"]) for each in found}
    strays = []
    for index in set(unknown_columns(table)) - taken:
        heading, name = table.headings[index], names[index]
        of_another = any(re.search(rf"(?<!\w){re.escape(own)}(?!\w)", name_key(heading.label)) for own in read)
        known = is_known_analyte(name) and re.search("/|pp", heading.units)
        unfamiliar = _generic_words(name)[1] and not (heading.not_results or summary_of(name) or type_in(name))
        unfamiliar = unfamiliar and heading.units != "%" and not is_condition(name)
        scattered = len(table.texts(index)) > 1 and not all(map(str.isdigit, table.texts(index)))
        if (
            table.holds_results(index)
            and not (of_another or _has_no_mdl(table, index, name))
            and (known or (unfamiliar and scattered))
        ):
            choice = Choice(False, "content", (), table.evidence(index), "left_out")
            strays.append(ResultColumn(index, choice, constants={"analyte": name}))
    return strays


def _mention_conditions(table: PlannedTable, names: list[str], read: list[int]) -> None:
    numeric = [index for index in table.free() if index not in read and table.holds_results(index)]
    if aside := [index for index in numeric if is_condition(names[index]) or _has_no_mdl(table, index, names[index])]:
        table.note("not_analytes", columns=listed([f"'{header_of(table.plan, index)}'" for index in aside], 6))


def find_analytes(table: PlannedTable) -> list[ResultColumn]:
    names, result = _names(table), table.plan.column("result")
    columns = [*table.free(), *([] if result is None else [result])]
    candidates = sorted(index for index in columns if _is_candidate(table, index, names[index]))
    stated = table.reading.layout == "analytes_across"
    if not stated and ((result is not None and result not in candidates) or _may_be_ordinary(table, names, candidates)):
        return []
    candidates = [index for index in candidates if not _has_no_mdl(table, index, names[index])] or candidates
    found = _with_own_columns(table, names, _doubted(table, names, _one_for_each(table, names, candidates)))
    if not any(each.read.value for each in found):
        return []
    _mention_conditions(table, names, candidates)
    return sorted(found + _strays(table, names, found), key=lambda each: each.column)


def _is_plain(table: PlannedTable, column: ResultColumn) -> bool:
    """A known substance, or a column that says that it holds concentrations."""
    heading = table.headings[column.column]
    said = re.search("/|pp|M$", heading.units) or mentions(heading.label, "results") or "analyte" in column.columns
    return bool(said or column.constants.get("sample_type") or is_known_analyte(column.constants.get("analyte", "")))


def is_borne_out(table: PlannedTable) -> bool:
    """Whether something besides its shape says that a sheet has a column for each analyte."""
    results = table.plan.results
    return bool(table.format.title) or sum(_is_plain(table, each) for each in results) >= len(results) / 3


def _blank_shares(fields: FieldColumns, types: TextColumn) -> dict[int, float]:
    """For each column that has both: its usual blank, as a share of its usual spike."""
    blank, spiked = types.among(["blank"]), types.among(["spike", "loq_spike"])
    values, shares = np.nan_to_num(fields.parsed("result").value), {}
    for place, each in enumerate(fields.plan.results):
        low, high = (values[(fields.which == place) & kind] for kind in (blank, spiked))
        if len(low) and len(high) and np.median(high) > 0:
            shares[each.column] = float(np.median(low) / np.median(high))
    return shares


def weigh_by_results(table: PlannedTable, fields: FieldColumns, types: TextColumn) -> None:
    """An analyte is lower in the blanks than in the spikes. A worksheet's own MDL shows which cells it is of."""
    plan, across = table.plan, table.plan.layout.value == "analytes_across"
    unknown = [each for each in plan.results if each.read.by != "user" and not _is_plain(table, each)] if across else []
    shares = _blank_shares(fields, types) if unknown else {}
    steady = {each.column for each in unknown if not each.read.doubt and shares.get(each.column, 0) > _STEADY}
    if plan.layout.doubt and (own_mdl_agrees(fields) or len(shares) > 2 * len(steady)):
        plan.layout = replace(plan.layout, doubt="")
    if plan.layout.doubt:
        return
    plan.result_columns = tuple(
        replace(each, read=Choice(True, "content", (), table.evidence(each.column), "unsure"))
        if each.column in steady
        else each
        for each in plan.result_columns
    )


def _typed_analyte(heading: Heading) -> tuple[str, str]:
    """'Lead' over 'Spike', or 'Lead spike', as its analyte and its type. Either may be empty."""
    parts = [RESULT_WORD.sub("", part) for part in heading.parts]
    parts = parts if parts[1:] else [*"".join(parts).rpartition(" ")[::2]]
    kind = next((own for part in parts if (own := type_in(part)) in ("spike", "blank")), "")
    return next((part for part in parts if _could_be_analyte(part) and not field_of(part, "results")), ""), kind


def spikes_beside_blanks(table: PlannedTable) -> list[ResultColumn]:
    """Each analyte has a column of spikes and a column of blanks, as under 'Lead' or as 'Lead spike'."""
    found: dict[tuple[str, str], list[ResultColumn]] = {}
    for index, heading in enumerate(table.headings if table.plan.column("sample_type") is None else ()):
        name, kind = _typed_analyte(heading)
        if not (kind and name) or heading.not_results or index in table.plan.ignored or not table.holds_results(index):
            continue
        if kind == "blank" or scatters(table, index):  # else it is the spiking level
            constants = {"analyte": name, "sample_type": kind}
            found.setdefault((name_key(name), kind), []).append(ResultColumn(index, constants=constants))
    paired = all(
        len(own) == 1 and {(name, "spike"), (name, "blank")} <= found.keys() for (name, _), own in found.items()
    )
    return sorted((own[0] for own in found.values()), key=lambda each: each.column) if paired else []


def channels(table: PlannedTable) -> list[ResultColumn]:
    """A flow analyser repeats its columns of analyte, result and units for each channel."""
    plan = table.plan
    results = plan.candidates("result")
    tied = {
        name: own for name in plan.columns if len(own := plan.candidates(name)) == len(results) and name != "result"
    }
    if "analyte" not in tied or len(results) < 2:
        return []
    pairs = list(zip(tied["analyte"], results, strict=True))
    if any(max(a) > min(b) for a, b in pairwise(pairs)):
        return []
    return [
        ResultColumn(index, columns={name: own[turn] for name, own in tied.items()})
        for turn, index in enumerate(results)
    ]


def stated_analytes(table: PlannedTable) -> list[ResultColumn]:
    if not table.reading.analyte_columns:
        return [replace(each, read=replace(each.read, by="user")) for each in find_analytes(table)]
    names, chosen = _names(table), table.listed("analyte_columns")
    names = [name or (header_of(table.plan, index) if index in chosen else "") for index, name in enumerate(names)]
    return _with_own_columns(table, names, dict.fromkeys(chosen, Choice(True, "user")))
