"""Whether a sample's results bear out what its name suggests."""

import re

import numpy as np
import pandas as pd

from compliance.intake.apply.fields import FieldColumns
from compliance.intake.guess.codes import names_a_limit, type_of_name, usual_type
from compliance.intake.values.column import TextColumn
from compliance.intake.values.spellings import key

_LOW = 0.5  # of the upper quartile of the other rows
_SCATTER = 0.35  # an SD over the mean that replicates keep under
_FEWEST_REPLICATES = 3
_BARE_BLANK = re.compile(r"(blanks?|blk|blnk)\d*")  # on an instrument, as often the calibration's


def _results(fields: FieldColumns, names: TextColumn) -> pd.DataFrame:
    values = np.nan_to_num(fields.parsed("result").value)
    return pd.DataFrame(
        {"name": names.cells().to_pandas(), "analyte": fields["analyte"].compact().codes, "value": values}
    )


def _are_low(results: pd.DataFrame, own: list[str], blanks: list[str]) -> bool:
    others = results[~results["name"].isin(blanks)].groupby("analyte")["value"].quantile(0.75)
    ours = results[results["name"].isin(own)].groupby("analyte")["value"].median()
    ratios = (ours / others[others > 0]).dropna()
    return ratios.empty or bool((ratios <= _LOW).mean() >= 1 / 2)


def _are_replicates(results: pd.DataFrame, own: list[str]) -> bool:
    ours = results[results["name"].isin(own)].groupby("analyte")["value"]
    return bool(((ours.size() >= _FEWEST_REPLICATES) & (ours.std() < _SCATTER * ours.mean())).mean() > 1 / 2)


def _series(kinds: dict[str, str]) -> dict[tuple[str, str], list[str]]:
    """Names that differ only in their numbers are judged together."""
    found: dict[tuple[str, str], list[str]] = {}
    for name, kind in kinds.items():
        found.setdefault((kind, key(re.sub(r"\d", "", name))), []).append(name)
    return found


def borne_out(
    fields: FieldColumns, names: TextColumn, kinds: dict[str, str], has_blanks: bool = False
) -> dict[str, str]:
    """Those of `kinds` that say plainly what they are, and whose results agree. `names` has one for each result."""
    results, found = _results(fields, names), dict[str, str]()
    blanks = [name for name, kind in kinds.items() if kind == "blank"]
    plain = [name for name in blanks if not _BARE_BLANK.fullmatch(key(name)) and _is_method_blank(name)]
    if not (plain or has_blanks):
        plain = [name for name in blanks if _is_method_blank(name)]
    for (kind, _), own in _series(kinds).items():
        if kind == "blank":
            agrees = own[0] in plain and (_is_spelt_out(own[0]) or _are_low(results, own, blanks))
        else:
            agrees = kind == "other" or names_a_limit(own[0]) or _are_replicates(results, own)
        found |= dict.fromkeys(own, kind) if agrees else {}
    return found


def _is_spelt_out(name: str) -> bool:
    """MB-1 may be a monitoring bore, but 'Method Blank' and LRB are nothing else, even when contaminated."""
    return bool(re.search("bl|lrb", key(name))) and not _BARE_BLANK.fullmatch(key(name))


def _is_method_blank(name: str) -> bool:
    """As against 'DI' or 'Acid blank'."""
    words = re.sub(r"[\d/.:_-]+", " ", name)
    return usual_type(words.strip()) == "blank" or (type_of_name(name) == "blank" and bool(re.search("(?i)b", words)))
