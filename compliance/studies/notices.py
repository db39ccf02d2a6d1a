"""Says what was assumed about the rows, and what looks odd in them."""

from collections.abc import Iterable, Iterator

import numpy as np

from compliance.base.compare import Flags
from compliance.base.days import date_of
from compliance.base.wording import counted, listed, long_date, name_key
from compliance.limits import grouped
from compliance.studies.levels import looks_like_two_levels
from compliance.studies.procedure import Procedure
from compliance.studies.rows import combined
from compliance.studies.studies import Studies
from compliance.studies.uses import USE_CODES

_PAIRS_BEYOND_CHANCE = 3


def study_notices(studies: Studies, procedure: Procedure, *, narrowed: bool) -> list[str]:
    notices = [*_about_rows(studies), *_about_studies(studies, procedure), *_about_spikes(studies, procedure)]
    return notices if narrowed else [*notices, *_about_events(studies)]


def row_notices(studies: Studies, oddities: Iterable[tuple[Flags, str]]) -> Iterator[str]:
    """For each oddity that some rows have: how many, in which studies, and where the first is."""
    rows = studies.rows
    for wanted, what in oddities:
        if wanted.any():
            places = np.flatnonzero(wanted)
            first = rows.where(int(places[np.argmin(rows.place[places])]))
            yield f"{what}: {counted(len(places), 'row')} of {studies.names.some(rows.study[places])}; see {first}."


def _about_rows(studies: Studies) -> Iterator[str]:
    rows, kept = studies.rows, studies.kept
    qc, at_level = kept & ~rows.is_sample, studies.dl_spikes.at_level | studies.loq_spikes.at_level
    has_units = np.array([bool(units) for units in studies.units], bool)[rows.study]
    spiked = (studies.basis == "spiked")[rows.study]
    ongoing = ~np.isnan(studies.ongoing_since)[rows.study]
    on_instrument = kept & ~rows.is_multilevel  # no rule asks where those were run
    oddities: list[tuple[Flags, str]] = [
        (kept & np.isnan(rows.day), "No analysis date, so taken to be in the window"),
        (rows.day > studies.as_of, "Analysed after the day of the report, so left out"),
        (qc & rows.having("units", "") & has_units, "No units, so taken to be in the study's units"),
        (at_level & spiked & ~(studies.own_level > 0), "No spiking level, so taken to be at the study's one level"),
        (studies.use == USE_CODES["no_level"], "No spiking level in a study that has several, so left out"),
        (qc & ~rows.has_result, "No result or above the range, so left out (such a spike counts as failed)"),
        (qc & (rows.prep_day > rows.day), "Prepared after the date of analysis, so one of the dates is wrong"),
        (
            at_level & ongoing & np.isnan(rows.prep_day),
            "No preparation date, so taken to be prepared in time for the quarter of analysis",
        ),
        (
            on_instrument & (rows.instrument < 0) & (studies.count(kept & (rows.instrument >= 0)) > 0)[rows.study],
            "No instrument, so taken to be from one of those named",
        ),
        (qc & (rows.sample_id < 0), "No sample id, so each is taken to be a separate preparation"),
    ]
    return row_notices(studies, oddities)


def _about_studies(studies: Studies, procedure: Procedure) -> Iterator[str]:
    rows, series, names = studies.rows, studies.dl_spikes, studies.names
    places = np.flatnonzero(series.at_level & studies.numeric)
    bounds = np.searchsorted(rows.study[places], np.arange(studies.size + 1))
    mixed = [
        study
        for study in np.flatnonzero(studies.count(series.at_level & (studies.own_level > 0)) == 0).tolist()
        if looks_like_two_levels(
            studies.value[places[bounds[study] : bounds[study + 1]]],
            procedure.two_levels_ratio,
            procedure.two_levels_separation,
        )
    ]
    if mixed:
        yield (
            f"The spikes of {names.some(np.array(mixed))} look like more than one level, which would inflate the MDL. "
            "Add a spike_level column to the export."
        )
    if (flat := grouped.spread(rows.study[places], studies.value[places], studies.size).sd == 0).any():
        yield (
            f"Every spike of {names.some(np.flatnonzero(flat))} has the same result, so the MDL from spikes is zero. "
            "Export the results with more digits."
        )
    if (qc_only := (studies.count(rows.is_sample) == 0) & (studies.count(studies.blanks) > 0)).any():
        which = "any analyte" if qc_only.all() and studies.size > 1 else names.some(np.flatnonzero(qc_only))
        yield (
            f"There are no client samples for {which}, so a blank in a batch with no spike is taken as the sign that "
            "an instrument was in use."
        )
    if (early := np.isnan(studies.verified.stated)).any():
        yield (
            f"The last verification of {names.some(np.flatnonzero(early))} is dated after the day of the report, "
            "so the one before it is not known. List every verification under verified_on in the limits table."
        )


def _about_spikes(studies: Studies, procedure: Procedure) -> Iterator[str]:
    rows, names = studies.rows, studies.names
    old = rows.is_spike & (studies.keeping.use == USE_CODES["before_window"])
    unchanged = np.isnan(studies.events.method_changed)  # after a change, older spikes could not have counted anyway
    if (stale := (studies.count(old) > 0) & (studies.count(rows.is_spike & studies.kept) == 0) & unchanged).any():
        latest = date_of(rows.day[old & stale[rows.study]].max())
        assert latest is not None
        yield (
            f"Every spike of {names.some(np.flatnonzero(stale))} is older than the window; the latest is of "
            f"{long_date(latest)}. Export newer results, or date the report earlier (--as-of)."
        )
    restarted = studies.count(rows.is_spike & (studies.keeping.use == USE_CODES["before_method_change"])) > 0
    if procedure.revised_history and restarted.any():
        yield (
            f"For {names.some(np.flatnonzero(restarted))}, the spikes and verifications from before the latest method "
            "change were not judged, though its quarters were. To judge them, date a report before it (--as-of)."
        )
    short = ~stale & (studies.count(rows.is_spike & studies.kept) < procedure.new_study_spikes)
    short &= unchanged
    what = "Older than the window, so left out, which leaves too few spikes. Check the year"
    yield from row_notices(studies, [(old & short[rows.study], what)])
    # A copy with a new id, or one changed cell, is no repeated row. Chance seldom pairs several results.
    spikes = np.flatnonzero(studies.usable_qc & rows.is_spike & studies.numeric & ~np.isnan(rows.day))
    alike = combined(rows.study[spikes], rows.day[spikes], rows.instrument[spikes], studies.value[spikes])
    twins = spikes[np.bincount(alike)[alike] > 1]
    paired = grouped.distinct(rows.study[twins], combined(studies.value[twins]), studies.size)
    twinned = np.zeros(len(rows), bool)
    twinned[twins] = paired[rows.study[twins]] >= _PAIRS_BEYOND_CHANCE
    what = "Spikes that share their day, instrument and result all counted, so remove any that are copies"
    yield from row_notices(studies, [(twinned, what)])


def _about_events(studies: Studies) -> Iterator[str]:
    events = studies.events
    idle = [
        " ".join(filter(None, (e.kind.replace("_", " "), e.batch, e.instrument, e.method, e.analyte)))
        for e in events.all
        if e.kind not in ("nonconformance", "result_excluded", "result_confirmed", "released")
        and (
            not studies.names.reached_by(e).any()
            or (e.batch and not len(events.batch_rows(e)))
            or (e.kind == "instrument_retired" and events.instrument_code(e) < 0)
        )
    ]
    if idle:
        yield f"These events of the lab file match no row, so check their spelling: {listed(idle, most=8)}."
    methods = {name_key(name) for name in studies.names.texts("method")}
    if strangers := [name for name in studies.intake.lab.true_nondetects if name_key(name) not in methods]:
        yield f"No result has these methods of true_nondetects, so check their spelling: {listed(strangers, most=8)}."
    if bare := [event.batch for event, _ in events.of_kind("batch_rejected") if not event.reason.strip()]:
        yield f"No reason is on record for rejecting {listed(bare, most=8)}. An assessor will ask for one."
