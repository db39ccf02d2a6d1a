"""Exports that overlap. A result counts once, with the newer file's flags, and a changed one is asked about."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from compliance.base.compare import Flags, Ints
from compliance.base.wording import counted, listed
from compliance.intake.lab import Lab
from compliance.intake.notices import Notice, notice
from compliance.intake.plan import ReadPlan
from compliance.intake.review.copies import groups
from compliance.intake.review.identity import NONE, days, identities, in_several_files, plain_id
from compliance.intake.review.matching import Matches, Result, mostly_alike

EVERY_SAMPLE = "*"  # under the lab file's changed_results
_STUDIED = ("spike", "loq_spike", "blank", "multilevel")
# A row takes these from its twin where it has none.
_DETAILS = (
    "sample_id", "instrument", "technology", "batch", "prep_batch", "analysis_date", "prep_date", "spike_level",
    "units",
)  # fmt: skip
# And these where its export has no such column: then an empty cell does not say that the flag was lifted.
_FLAGS = {
    ("excluded", "exclusion_reason"): ("excluded", "exclusion_reason"),
    ("id_ok",): ("id_ok",),
    ("qualifier",): ("qualifier",),
    ("status",): ("status", "withdrawn"),
}


@dataclass(frozen=True)
class ChangedResult:
    """One analysis, by its id, date, instrument and batch, to which two files give different values."""

    sample: str  # its id and day, as the lab file's changed_results names it
    newer: int  # rows of the table
    older: int
    replaced: bool  # meanwhile. Files that share no result are more likely two runs, so both then count


@dataclass
class Overlaps:
    notices: list[Notice] = field(default_factory=list)
    changed: list[ChangedResult] = field(default_factory=list)  # those that the lab has not answered for
    alike: list[tuple[ReadPlan, ReadPlan]] = field(default_factory=list)  # undated tables that mostly repeat each other


def _newness(rows: pd.DataFrame, file: Ints) -> Ints:
    """Each file's rank from the newest: it has the later last date, else the later name."""
    names = rows["file"].cat.categories.tolist()
    last = np.full(len(names), NONE)
    np.maximum.at(last, file, np.maximum(days(rows["analysis_date"]), days(rows["prep_date"])))
    order = sorted(range(len(names)), key=lambda each: (last[each], names[each].casefold(), names[each]), reverse=True)
    return np.argsort(order)


def _comparable(rows: pd.DataFrame, file: Ints) -> Flags:
    """Quarterly exports that share no day need no closer look."""
    day, analyte = days(rows["analysis_date"]), rows["analyte"].cat.codes.to_numpy()
    undated = np.isin(analyte, np.unique(analyte[day == NONE]))
    return (undated | in_several_files(day - day.min(), file)) & ~rows["duplicate"].to_numpy(bool)


def _sample_key(text: str) -> tuple[str, str]:
    name, comma, day = text.rpartition(", ")
    return (plain_id(name), day) if comma and day[:4].isdigit() else (plain_id(text), "")


def _rivals(matches: Matches, studied: Flags) -> Iterator[tuple[Result, Result, bool]]:
    """The newer and the older of each two results of one analysis that no file holds together.

    With them, whether their id is plainly a name for many: it stands twice in a file's day, or at two times.
    """
    found = matches.found
    analysis = groups(found[["series", "id", "day"]])
    # With no id, only the day says which analysis it is. That is enough where the exports overlap in other rows.
    identified = (found["id"] != NONE) | ((found["day"] != NONE) & found["file"].isin(matches.overlapping()))
    chosen = studied & matches.is_kept & identified.to_numpy()
    chosen[chosen] = in_several_files(analysis[chosen], matches.files[chosen])
    files, seen = matches.files_of(chosen), defaultdict[int, list[Result]](list)
    in_one_file = Counter(zip(analysis[chosen].tolist(), matches.files[chosen].tolist(), strict=True))
    for each in matches.results(chosen):
        earlier, own = seen[analysis[each.place]], files[each.place]
        newer = next((one for one in earlier if files[one.place].isdisjoint(own) and one.in_the_run_of(each)), None)
        if newer:
            files[newer.place] |= own
            twice = any(in_one_file[analysis[one.place], one.file] > 1 for one in (newer, each))
            yield newer, each, twice or newer.at_another_time(each)
        else:
            earlier.append(each)


def _of_two_nondetects(newer: Result, older: Result, overlapping: bool) -> str:
    """Nothing has changed, so there is nothing to ask: they are two runs, or one result."""
    return "rerun" if newer.id != NONE and not overlapping and newer.at_another_time(older) else "use_newer"


def _settle_changes(rows: pd.DataFrame, places: Ints, matches: Matches, lab: Lab) -> list[ChangedResult]:
    """Join what the lab has called a correction, and return what it has not answered for."""
    said = {_sample_key(name): kind for own in lab.files.values() for name, kind in own.changed_results.items()}
    types, overlapping = rows["sample_type"].iloc[places], matches.overlapping()
    ids, dates = rows["sample_id"].array, rows["analysis_date"].to_numpy().astype("datetime64[D]")
    undetected = (rows["result_kind"] == "nondetect").to_numpy()
    changed, corrected, restored = [], [], []
    for newer, older, for_many in _rivals(matches, types.isin(_STUDIED).to_numpy()):
        new_row, old_row = int(places[newer.place]), int(places[older.place])
        name, named = ids[new_row] or "the run", newer.id != NONE
        sample = name if newer.day == NONE else f"{name}, {dates[new_row]}"
        answer, replaced = said.get(_sample_key(sample), ""), named and {newer.file, older.file} <= overlapping
        if undetected[new_row] and undetected[old_row]:
            answer = _of_two_nondetects(newer, older, replaced)
        elif named and not replaced and not answer:
            answer = "rerun" if for_many else said.get((EVERY_SAMPLE, ""), "")
        if not answer:
            changed.append(ChangedResult(sample, new_row, old_row, replaced))
        if answer == "use_newer" or (replaced and not answer):
            corrected.append((newer.place, older.place))
        elif answer == "use_older":
            restored.append((newer.place, older.place))
    matches.join(corrected)
    for newer_place, older_place in restored:
        matches.kept[matches.kept == newer_place] = older_place
    return changed


def _take(rows: pd.DataFrame, name: str, kept: Ints, twins: Ints) -> None:
    if len(kept):
        source = np.arange(len(rows))
        source[kept[::-1]] = twins[::-1]  # the newest twin is written last
        rows[name] = rows[name].array.take(source)


def _figures(rows: pd.DataFrame, places: Ints) -> Ints:
    texts = rows["number_text"].cat
    return np.asarray(texts.categories.str.replace(r"^[-0.]*|\.|[eE].*", "", regex=True).str.len())[
        texts.codes.to_numpy()[places]
    ]


def _complete(rows: pd.DataFrame, kept: Ints, twins: Ints, same_value: Flags, plans: Mapping[str, ReadPlan]) -> None:
    """What only the older export gives, such as the instrument or more figures, is not lost with its row."""
    units, results = rows["units"].to_numpy(), rows["result"].to_numpy()
    same_units = (units[kept] == units[twins]) | (units[kept] == "") | (units[twins] == "")
    rounded = same_value & same_units & (np.abs(results[kept] - results[twins]) > 0)
    if rounded.any():
        rounded &= _figures(rows, twins) > _figures(rows, kept)
        for name in ("result", "result_text", "number_text"):
            _take(rows, name, kept[rounded], twins[rounded])
    for name in _DETAILS:
        empty = (rows[name].isna() | rows[name].isin([""])).to_numpy()
        gaps = empty[kept] & ~empty[twins] & (same_units if name == "spike_level" else True)
        _take(rows, name, kept[gaps], twins[gaps])
    file = rows["file"].cat
    for fields, columns in _FLAGS.items():
        gives = np.array([bool(plans[name].decoder) or any(map(plans[name].has, fields)) for name in file.categories])
        given = gives[file.codes.to_numpy()]
        gaps = given[twins] & ~given[kept]
        for name in columns:
            _take(rows, name, kept[gaps], twins[gaps])


def _where(rows: pd.DataFrame, places: Ints) -> str:
    return f"{counted(len(places), 'row')} of {listed(sorted(rows['file'].iloc[places].unique()), 4)}"


def mark_overlaps(rows: pd.DataFrame, plans: Sequence[ReadPlan], lab: Lab) -> Overlaps:
    """Set `duplicate` in place, on every row of a result but the newest file's."""
    file, by_name = np.asarray(rows["file"].cat.codes, np.int64), {plan.name: plan for plan in plans}
    if len(rows["file"].cat.categories) < 2 or not len(places := np.flatnonzero(_comparable(rows, file))):
        return Overlaps()
    places = places[np.argsort(_newness(rows, file)[file[places]], kind="stable")]
    matches = Matches(identities(rows.iloc[places], file[places]))
    matches.match_alike()
    matches.match_with_gaps()
    matches.part_other_runs()
    names = rows["file"].cat.categories.tolist()
    matches.match_bare(np.unique([by_name[name].file for name in names], return_inverse=True)[1])
    found = Overlaps(changed=_settle_changes(rows, places, matches, lab))
    if (repeated := ~matches.is_kept).any():
        values, kept = matches.found["value"].to_numpy(), matches.kept[repeated]
        same_value = values[repeated] == values[kept]
        _complete(rows, places[kept], places[repeated], same_value, by_name)
        rows["duplicate"] = rows["duplicate"].to_numpy(bool) | np.isin(np.arange(len(rows)), places[repeated])
        for code, chosen in (("overlap", same_value), ("corrected", ~same_value)):
            if chosen.any():
                found.notices.append(notice(code, where=_where(rows, places[repeated][chosen])))
    pairs = [(by_name[names[a]], by_name[names[b]]) for a, b in mostly_alike(matches)]
    found.alike = [pair for pair in pairs if not any(plan.use.by == "user" for plan in pair)]
    return found
