"""The studies that the lab's exports hold."""

from contextlib import suppress
from functools import lru_cache

from compliance.base.errors import InputError
from compliance.folder.exports import reading_stamp, run_files
from compliance.folder.kept_report import latest_report
from compliance.folder.lab_file import lab_of
from compliance.folder.limits.columns import NAMES
from compliance.folder.limits.file import Row
from compliance.folder.limits.studies import RowsByStudy
from compliance.folder.limits.values import Cells, filled
from compliance.folder.store import LabFolder
from compliance.intake.draft import draft_from
from compliance.intake.read import attempt
from compliance.intake.tables import LabFile

_POOLED = tuple(name for name in NAMES if name != "instrument")


def exported_studies(folder: LabFolder, limits: RowsByStudy) -> list[Cells]:
    """Each study with its units, and for a lab's first table any limits that the exports give.

    Where the limits name an instrument for a study, it is one study for each instrument that ran it.
    """
    studies = []
    with suppress(InputError):  # the Confirm screen says why
        for study in _pooled(folder):
            split = any(
                limits.ranks(study | {"instrument": name}) != limits.ranks(study) for name in limits.instruments
            )
            ran = _instruments(folder, reading_stamp(folder)).narrower(study) if split else []
            studies += [study | {"instrument": rows[0].values["instrument"]} for rows in ran] or [study]
    return studies


def _pooled(folder: LabFolder) -> list[Cells]:
    if not run_files(folder).exports:
        return []
    reading, report = reading_stamp(folder), latest_report(folder)
    if report and report.making.stamp.startswith(reading) and folder.limits.exists():
        lines = (tuple((key, getattr(study, key)) for key in (*_POOLED, "units")) for study in report.overview.studies)
        return list(map(filled, dict.fromkeys(lines)))
    return _drafted(folder, reading)


@lru_cache(maxsize=4)
def _drafted(folder: LabFolder, _stamp: str) -> list[Cells]:
    rows = draft_from(folder.exports, lab_of(folder).lab).limits
    return [filled((key, text) for key, text in row.items() if key != "note") for row in rows]


@lru_cache(maxsize=4)
def _instruments(folder: LabFolder, _stamp: str) -> RowsByStudy:
    """The names of each study, once with each of its instruments."""
    lab = lab_of(folder).lab
    table = attempt(folder.exports, "results", LabFile(lab), "draft").table
    if table is None:
        return RowsByStudy([], lab)
    rows = table.rows[(table.rows["sample_type"] != "other") & (table.rows["instrument"] != "")]
    names = sorted(rows[list(NAMES)].drop_duplicates().itertuples(index=False))
    return RowsByStudy(
        (Row(None, cells, cells) for own in names if (cells := filled(zip(NAMES, own, strict=True)))), lab
    )
