"""How far back the export goes, and which episodes it holds in full."""

from datetime import date

import numpy as np

from compliance.base.compare import Flags, Floats
from compliance.base.errors import InputError
from compliance.base.wording import long_date
from compliance.intake.tables import Intake, LabFile
from compliance.limits import grouped
from compliance.studies.episodes import Episodes, all_episodes
from compliance.studies.rows import earliest_rows
from compliance.studies.studies import Studies


def first_exported_days(intake: Intake) -> dict[str, date]:
    """For each method: `records_from`, else its earliest row of any analyte and type."""
    if intake.lab.records_from:
        return dict.fromkeys(intake.results.rows["method"].cat.categories.tolist(), intake.lab.records_from)
    return earliest_rows(intake)


def refuse_late_records_from(lab_file: LabFile, as_of: date) -> None:
    """A mistyped year would otherwise leave every quarter unjudged."""
    if (stated := lab_file.lab.records_from) and stated > as_of:
        where = lab_file.document.where(["records_from"]) if lab_file.document else "The lab file"
        raise InputError(
            f"{where}: records_from is {long_date(stated)}, which is after the day of the report, {long_date(as_of)}. "
            "Give the first day from which the export is complete."
        )


def _first_row_of_whole_study(studies: Studies) -> Floats:
    """The day of the study's first row, where the export holds its first initial study. Otherwise NaN."""
    episodes = studies.once(all_episodes)
    began = episodes.initial & (episodes.day == studies.first_mdl_day[episodes.study])
    first_row = studies.first_day(np.ones(len(studies.rows), bool))
    shows_it = first_row <= grouped.lowest(episodes.study[began], episodes.day[began], studies.size)
    return np.where(shows_it, first_row, np.nan)


def reached(studies: Studies, episodes: Episodes, needed_from: Floats, begins: Floats) -> Flags:
    """An export that begins on each study's day in `begins` holds all the rows of the episode."""
    quiet_from = studies.once(_first_row_of_whole_study) - studies.procedure.quiet_days
    return begins[episodes.study] <= np.fmax(needed_from, quiet_from[episodes.study])
