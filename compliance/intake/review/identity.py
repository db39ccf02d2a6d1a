"""What makes a result the same in any file, as whole numbers that a spreadsheet's changes do not disturb."""

import re
from itertools import combinations

import numpy as np
import pandas as pd

from compliance.base.compare import Flags, Floats, Ints
from compliance.base.wording import name_key
from compliance.intake.review.copies import groups
from compliance.intake.tables import STUDY_KEYS
from compliance.intake.values.units import factor

NONE = -1  # in place of an identifier that a row does not give
ANCHORS = ["id", "day", "prep_day"]  # without one of these in common, two equal values may be chance
IDENTIFIERS = [*ANCHORS, "minute", "instrument", "batch", "prep_batch"]

_ROUNDED = 6e-6  # Excel saves as few as six figures of a long number
_THREE_FIGURES = re.compile(r"-?\d\.\d\dE[+-]\d\d")  # and three of one that was typed with an exponent
_MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
# What Excel makes of ids such as 260115000123 and 3-1. The id itself is lost.
_MANGLED = re.compile(
    rf"\d(\.\d+)?e\+\d\d|\d\d?-{_MONTH}|{_MONTH}-\d\d|\d\d?/\d\d?/\d{{4}}"
    r"|20\d\d-(0[1-9]|1[0-2])-[0-3]\d( 00:00(:00)?)?"
)
_RUN, _DISTINCT = 5, 4  # so many values in the same order, of which so many differ, do not recur by chance
_MOST_ROWS, _MOST_FILES = 300, 8  # of a series that is searched for a rounded copy
_FEWEST_LABELS = 3


def plain_id(text: str) -> str:
    """000101 is 101, and 2601.10 is 2601.1."""
    text = name_key(text)
    if number := re.fullmatch(r"0*(\d+)(?:\.(\d*?)0*)?", text):
        return f"{number[1]}.{number[2]}" if number[2] else number[1]
    return "" if _MANGLED.fullmatch(text) else text


def _coded(*columns: pd.Series) -> list[Ints]:
    """Columns of ids, numbered together."""
    numbers, found = {"": NONE}, []
    for column in columns:
        used = column.cat.remove_unused_categories().cat
        own = [numbers.setdefault(plain_id(text), len(numbers)) for text in used.categories.tolist()]
        found.append(np.array(own, np.int64)[used.codes.to_numpy()])
    return found


def days(dates: pd.Series) -> Ints:
    return np.where(dates.isna(), NONE, dates.to_numpy().astype("datetime64[D]").view(np.int64))


def _minutes(dates: pd.Series) -> Ints:
    minutes = dates.to_numpy().astype("datetime64[m]").view(np.int64) % (24 * 60)
    return np.where(dates.isna() | (minutes == 0), NONE, minutes)


def _scales(rows: pd.DataFrame, study: Ints) -> Floats:
    """So that mg/L and ug/L compare. A row with no unit takes its study's."""
    units = rows["units"].cat
    own = np.array([factor(text, "ppb") or 1.0 if text else np.nan for text in units.categories])
    scales = pd.Series(own[units.codes.to_numpy()])
    return scales.fillna(scales.groupby(study).transform("first")).fillna(1.0).to_numpy()


def _to_three_figures(numbers: Floats) -> Floats:
    with np.errstate(all="ignore"):
        step = 10.0 ** (np.floor(np.log10(np.abs(numbers))) - 2)
        return np.where(numbers == 0, 0, np.round(numbers / step * (1 + 1e-12)) * step)


def _to_decimals(numbers: Floats, decimals: int) -> Floats:
    return np.sign(numbers) * np.floor(np.abs(numbers) * 10.0**decimals + 0.5 + 1e-7) / 10.0**decimals


def _decimals(numbers: Floats) -> int:
    return next((n for n in range(-3, 12) if (np.abs(_to_decimals(numbers, n) - numbers) < 1e-11).all()), 12)


def _runs(numbers: Floats) -> set[tuple[float, ...]]:
    values = numbers.tolist()
    runs = (tuple(values[start : start + _RUN]) for start in range(len(values) - _RUN + 1))
    return {run for run in runs if len(set(run)) >= _DISTINCT}


def _shown_decimals(by_file: list[Floats]) -> int | None:
    """Of a series in several files: the fewest decimals of a file that repeats another's values, rounded."""
    ranked = sorted(((_decimals(own), own) for own in by_file), key=lambda each: each[0])
    for (fewer, short), (more, long) in combinations(ranked, 2):
        if fewer < more and _runs(_to_decimals(short, fewer)) & _runs(_to_decimals(long, fewer)):
            return fewer
    return None


def _as_shown(numbers: Floats, series: Ints, files: Ints) -> Floats:
    """A workbook that is saved as text keeps only the decimals that it shows."""
    chosen = np.isfinite(numbers) & in_several_files(series, files) & (np.bincount(series)[series] <= _MOST_ROWS)
    numbers, places = numbers.copy(), np.flatnonzero(chosen)
    for own in pd.Series(places).groupby(series[places]).indices.values():
        rows = places[own]
        holders, counts = np.unique(files[rows], return_counts=True)
        if 1 < len(holders := holders[counts >= _RUN]) <= _MOST_FILES:
            decimals = _shown_decimals([numbers[rows[files[rows] == file]] for file in holders])
            if decimals is not None:
                numbers[rows] = _to_decimals(numbers[rows], decimals)
    return numbers


def _values(rows: pd.DataFrame, study: Ints, series: Ints, files: Ints) -> Ints:
    """A number for each study, sample type and value. Non-detects are alike, whatever limit they name."""
    measured = rows["result"].notna().to_numpy()
    numbers = rows["result"].fillna(rows["flagged_number"]).to_numpy() * _scales(rows, study)
    texts = rows["result_text"].cat
    shortened = np.asarray(texts.categories.str.fullmatch(_THREE_FIGURES.pattern), bool)[texts.codes.to_numpy()]
    if shortened.any():
        numbers = np.where(np.isin(series, series[shortened]), _to_three_figures(numbers), numbers)
    numbers = _as_shown(numbers, series, files)
    order = np.lexsort((numbers, series))
    ranked, starts = numbers[order], np.ones(len(rows), bool)
    starts[1:] = (np.diff(series[order]) != 0) | ~(np.diff(ranked) <= _ROUNDED * np.abs(ranked[1:]))
    values = np.empty(len(rows), np.int64)
    values[order] = np.cumsum(starts)
    # A later export may flag as not detected the very number that an earlier one gave.
    numbered = np.isin(values, values[measured])
    kinds = rows["result_kind"].cat
    return np.where(numbered, values, len(rows) + 1 + series * len(kinds.categories) + kinds.codes.to_numpy())


def in_several_files(kinds: Ints, files: Ints) -> Flags:
    """The rows whose kind, a number from 0, is found in more than one file."""
    one_of_its_files = np.zeros(kinds.max(initial=0) + 1, files.dtype)
    one_of_its_files[kinds] = files
    shared = np.zeros(len(one_of_its_files), bool)
    shared[kinds[one_of_its_files[kinds] != files]] = True
    return shared[kinds]


def _reused_labels(found: pd.DataFrame) -> Flags:
    """Undated worksheets each have a 'Rep 1'. Such a name is no id where most of a file's recur with other values."""
    undated = (found["id"] != NONE) & (found["day"] == NONE) & (found["prep_day"] == NONE)
    own, files = found[undated], found["file"].to_numpy()
    if own.empty:
        return np.zeros(len(found), bool)
    file, numeric = files[undated], own["numeric"].to_numpy()
    recurs = in_several_files(groups(own[["study", "id"]]), file) & numeric
    agrees = in_several_files(groups(own[["value", "id"]]), file) & numeric
    recurring, agreeing = (np.bincount(file[each], minlength=files.max() + 1) for each in (recurs, agrees))
    return undated.to_numpy() & ((recurring >= _FEWEST_LABELS) & (agreeing <= recurring / 2))[files]


def identities(rows: pd.DataFrame, files: Ints) -> pd.DataFrame:
    """For each row: its file, study, series (the study and sample type) and value, and each of IDENTIFIERS."""
    study, (batch, prep_batch) = groups(rows[list(STUDY_KEYS)]), _coded(rows["batch"], rows["prep_batch"])
    series = groups(rows[["sample_type"]].assign(study=study))
    found = pd.DataFrame(
        {
            "file": files,
            "study": study,
            "series": series,
            "value": _values(rows, study, series, files),
            "numeric": (rows["result"].fillna(0) != 0).to_numpy(),
            "id": _coded(rows["sample_id"])[0],
            "day": days(rows["analysis_date"]),
            "prep_day": days(rows["prep_date"]),
            "minute": _minutes(rows["analysis_date"]),
            "instrument": _coded(rows["instrument"])[0],
            "batch": batch,
            "prep_batch": prep_batch,
        }
    )
    found.loc[_reused_labels(found), "id"] = NONE
    return found
