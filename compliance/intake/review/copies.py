"""Rows that one export gives twice."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from compliance.base.compare import Ints
from compliance.base.wording import counted
from compliance.intake.tables import STUDY_KEYS


def groups(columns: pd.DataFrame) -> Ints:
    """A number for each row, shared by those that are alike."""
    return np.asarray(columns.groupby(list(columns), observed=True, dropna=False, sort=False).ngroup(), np.int64)


def _sharing_an_id(rows: pd.DataFrame) -> Ints:
    """The rows whose sample id recurs for their analyte. Only they can be copies."""
    ids, analytes = (rows[name].cat for name in ("sample_id", "analyte"))
    key = ids.codes.to_numpy(np.int64) * len(analytes.categories) + analytes.codes.to_numpy()
    ordered = np.sort(key)
    recurring = ordered[1:][ordered[1:] == ordered[:-1]]
    return (
        np.flatnonzero(np.isin(key, recurring) & (rows["sample_id"] != "").to_numpy()) if len(recurring) else recurring
    )


def _where(rows: pd.DataFrame, places: Ints) -> str:
    first = rows.iloc[places[0]]
    return f"{counted(len(places), 'row')}, the first being row {first['row']} of {first['file']},"


def mark_copies(rows: pd.DataFrame, unread: Callable[[Ints], Ints]) -> list[str]:
    """Set `duplicate` in place, and return the notices. `unread` numbers some rows by their other cells.

    An id that a differing row of the study also has is a name for many, such as MB.
    """
    if not len(places := _sharing_an_id(rows)):
        return []
    same_id = groups(rows[["file", *STUDY_KEYS, "sample_id"]].iloc[places])
    alike = groups(rows.drop(columns=["row", "result_text", "number_text"]).iloc[places])
    if pd.Series(alike).duplicated().any():  # a column that was not read may tell them apart
        alike = groups(pd.DataFrame({"read": alike, "unread": unread(places)}))
    repeat = pd.Series(alike).duplicated().to_numpy()
    for_many = (np.bincount(same_id[~repeat]) > 1)[same_id]
    notices = []
    if len(copies := places[repeat & ~for_many]):
        rows["duplicate"] = np.isin(np.arange(len(rows)), copies)
        notices.append(f"{_where(rows, copies)} repeated an earlier row in every column, and counted once.")
    is_spike = rows["sample_type"].iloc[places].isin(["spike", "loq_spike"]).to_numpy()
    if len(doubtful := places[repeat & for_many & is_spike]):
        notices.append(
            f"{_where(rows, doubtful)} repeated an earlier spike in every column. Other spikes share the sample id, "
            "so every copy counted. If the rows were pasted twice, remove the copies."
        )
    return notices
