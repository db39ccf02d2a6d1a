"""What the limits table alone shows of the past: superseded limits, and the time between episodes."""

import numpy as np

from compliance.base import days
from compliance.base.compare import Floats, Ints
from compliance.facts.sheet import FactColumn, Facts, RowSet
from compliance.limits import grouped
from compliance.studies.episodes import all_episodes
from compliance.studies.history import study_days
from compliance.studies.quarters import routine_work
from compliance.studies.rows import spanned
from compliance.studies.studies import Studies
from compliance.studies.virtual import Timeline


def past_limits_facts(studies: Studies) -> tuple[Ints, Facts]:
    history = studies.history
    entries = np.flatnonzero(
        (history.end <= studies.as_of) & (history.end > studies.keeping.window_start[history.study])
    )
    return history.study[entries], {
        "past_from": studies.limit("effective_from", entries),
        "past_until": history.end[entries] - 1,
        **{f"past_{field}": studies.limit(field, entries) for field in ("mdl", "loq", "spike_level", "low_cal")},
        "past_loq_spike_level": _loq_spike_levels(studies, entries),
        "past_single_point_cal": studies.limit("single_point_cal", entries) == 1,
        "rows:past_limits": lambda: RowSet(np.arange(len(entries)), history.row[entries], "limits"),
    }


def _loq_spike_levels(studies: Studies, entries: Ints) -> Floats:
    """The lowest level of separate LOQ spikes from the last one before each entry until it gave way."""
    history, rows = studies.history, studies.rows
    spikes = Timeline(studies, studies.usable_qc & rows.having("sample_type", "loq_spike") & (studies.own_level > 0))
    earliest, begin = spikes.span(history.study[entries], -np.inf, history.start[entries])
    end = spikes.span(history.study[entries], -np.inf, history.end[entries] - 1)[1]
    # With none before it, the first that follow may be the study for the next LOQ.
    owner, places = spanned(np.where(begin > earliest, begin - 1, end), end)
    return grouped.lowest(owner, studies.own_level[spikes.rows[places]], len(entries))


def _listed_days(studies: Studies) -> tuple[Ints, Floats]:
    """Each study's episodes from its earliest listed verification on, in order. One may predate its first row."""
    episodes, dates = studies.once(all_episodes), studies.history.verifications
    owner = studies.history.study[dates.entry]
    before_table = dates.listed & (dates.day < np.fmin(studies.first_mdl_day, studies.as_of + 1)[owner])
    study, day = np.append(episodes.study, owner[before_table]), np.append(episodes.day, dates.day[before_table])
    wanted = np.flatnonzero(day >= studies.verified.listed_from[study])
    wanted = wanted[np.unique(study_days(study[wanted], day[wanted]), return_index=True)[1]]
    return study[wanted], day[wanted]


def gap_facts(studies: Studies) -> tuple[Ints, Facts]:
    study, day = _listed_days(studies)
    ends = np.flatnonzero((study[1:] == study[:-1]) & (day[1:] >= studies.keeping.window_start[study[1:]])) + 1
    return study[ends], {"gap_start": day[ends - 1], "gap_end": day[ends]}


def span_facts(studies: Studies) -> tuple[Ints, Facts]:
    """Every stretch of time that ends in an episode, whether or not the table claims to list all of them."""
    episodes, history, dates = studies.once(all_episodes), studies.history, studies.history.verifications
    owner = history.study[dates.entry]
    before_table = dates.listed & (dates.day < np.fmin(studies.first_mdl_day, studies.as_of + 1)[owner])
    study, end = np.append(episodes.study, owner[before_table]), np.append(episodes.day, dates.day[before_table])
    order = np.unique(study_days(study, end), return_index=True)[1]
    study, end = study[order], end[order]

    def of_episode(values: np.ndarray, otherwise: float) -> np.ndarray:
        return np.append(values, np.full(before_table.sum(), otherwise, values.dtype))[order]

    stated, new_row = (
        of_episode(history.numbers("last_verified")[episodes.entry], np.nan),
        of_episode(episodes.new_row, 0),
    )
    first = grouped.position(study) == 0
    # A method change restarts the data, but not the duty to verify.
    window_start = days.add_months(studies.as_of, -studies.procedure.window_months)
    work_began = np.maximum(studies.first_day(studies.once(routine_work)), window_start)
    start = np.where(first, work_began[study], np.roll(end, 1))
    # A superseded row's own last verification is the last before the next row.
    shown = ~first & ((start >= studies.verified.listed_from[study]) | (np.roll(stated == end, 1) & new_row))
    wanted = (end >= window_start) & (start < end) & ~(first & of_episode(episodes.initial, 0))
    # The verification behind a new row may be dated some days before that row took effect.
    verified = np.where(new_row & (start < stated) & (stated < end), stated, end)
    study, start, end = study[wanted], start[wanted], end[wanted]

    retired = studies.events.latest("method_retired", study, end)
    work = Timeline(studies, studies.once(routine_work))
    idle = work.count(study, np.nan_to_num(retired, nan=np.inf) + 1, end - studies.procedure.lag_days) == 0
    return study, {
        "gap_start": start,
        "gap_end": end,
        "verified_again": verified[wanted],
        "gap_shown": shown[wanted],
        "years_apart": days.month_of(verified[wanted]) // 12 - days.month_of(start) // 12,
        "retired_meanwhile": (retired >= start) & idle,
    }


def year_facts(studies: Studies) -> tuple[Ints, Facts]:
    listing = np.flatnonzero(~np.isnan(studies.verified.listed_from))
    since = np.maximum(studies.verified.listed_from, studies.keeping.window_start)[listing]
    first, current = ((days.month_of(day) // 12).astype(np.int64) for day in (since, studies.until[listing]))
    owner, year = spanned(first, current)
    study, start, end = listing[owner], days.month_start(year * 12), days.month_start(year * 12 + 12) - 1
    dated_study, day = _listed_days(studies)
    keys = study_days(dated_study, day)
    after = np.searchsorted(keys, study_days(study, end), "right")
    return study, {
        "year": FactColumn.of_texts([str(1970 + number) for number in year.tolist()]),
        "year_end": end,
        "year_episodes": after - np.searchsorted(keys, study_days(study, start), "left"),
        "next_episode": np.where(np.append(dated_study, -1)[after] == study, np.append(day, np.nan)[after], np.nan),
    }
