id: tni-v1m4
title: TNI detection and quantitation limits
short_title: TNI
source: TNI 2016 Standard, Volume 1, Module 4, section 1.5.2, as quoted in guidance GUID-3-109 Rev 1
include: [common/history]

settings:
  false_positive_percent:
    default: 3
    min: 0
    max: 100
    section: 1.5.2.1.1 e)
    means: Fewer than this percentage of blanks may be above the DL. The standard leaves the criterion to the lab.
  prepared_within_days:
    default: 40
    section: 1.5.2.2.2
    means: A spike counts for a quarter if it was prepared at most this many days before the quarter began.
  failed_loq_flag:
    default: Q
    shared_with: [nwql, uj, batch-review]
    section: 1.5.2.2.2 b)
    means: The qualifier that tells a client that the LOQ check of its batch failed.

constants:
  analytes_without_loq:
    section: 1.5.2.2
    means: Analytes that need a DL but no LOQ.
    value: [Turbidity, Turbidity (NTU), Turbidity (field), Turbidity (lab), "Turbidity, field", "Turbidity, lab", Field turbidity]
  days_for_new_study: {value: 30, section: 1.5.2.1.2; 1.5.2.2.2 b), means: A new study follows a failed verification within so many days.}
  dl_dates: {value: 2, min: 1, section: 1.5.2.1.1 c), means: The DL spikes and the blanks each span so many days.}
  dl_per_instrument: {value: 1, min: 1, section: 1.5.2.1.1 c), means: "Each instrument has so many DL spikes, and as many blanks."}

readings:
  - The DL is computed by EPA's equations from all 24 months of blanks. Where the guidance's summary table differs
    from the standard that it quotes, the standard is followed.
  - Quarters are calendar quarters. One is judged if it began within the window, and after the study's first spike,
    first sample or first MDL.
  - An instrument's two LOQ spikes need different analysis dates but may share a preparation date, as in the
    guidance's four-instrument example.
  - The samples affected by a failed LOQ spike are those of its analysis batch.
  - Once a DL is in force, a shortfall in the design minimums is due at the next tabulation.
  - '"Once per year" is met by a gap of at most 13 months, or by one tabulation in each calendar year. The next is due
    after 12 months, and late after 13.'

define:
  loq_exempt:
    means: No LOQ can be verified for the analyte, or the standard asks for none.
    is: basis in ['blank_only', 'native'] or not covered or analyte in analytes_without_loq
  needs_loq:
    means: The analyte needs an LOQ.
    is: covered and not loq_exempt
    otherwise: The analyte needs no LOQ.
  verifies_dl:
    means: The lab reports below the LOQ, so the DL is verified too.
    is: reports_below_loq
    otherwise: The lab reports nothing below the LOQ.
  own_loq_spikes:
    means: The LOQ has a series of spikes apart from those of the DL.
    is: separate_loq_spikes and basis == 'spiked' and analyte not in analytes_without_loq
  # The minimums. The rules below give the names enough_spikes, enough_blanks and so on to what they require.
  enough_qc:
    means: There are enough blanks, and enough spikes where the limit needs them.
    is: enough_blanks and (not spiked or enough_spikes)
  dl_spikes_spread:
    means: The DL spikes were prepared, and analysed, on several days.
    is: basis == 'blank_only' or (spike_prep_dates >= dl_dates and spike_analysis_dates >= dl_dates)
  blanks_spread:
    means: So were the blanks.
    is: blank_prep_dates >= dl_dates and blank_analysis_dates >= dl_dates
  dl_design_held:
    means: The study met every minimum for a DL, on each instrument then in use.
    is: >-
      enough_qc and enough_dl_days and fewest_blanks >= dl_per_instrument and (not spiked or fewest_spikes >=
      dl_per_instrument)
  loq_spikes_spread:
    means: There are enough LOQ spikes, over enough batches and dates.
    is: enough_spikes and enough_batches and enough_prep_dates and enough_analysis_dates
  loq_design_held:
    means: The study met every minimum for an LOQ, on each instrument then in use.
    is: >-
      loq_spikes_spread and fewest_loq_spikes >= qc_per_instrument and fewest_loq_spike_analysis_dates >=
      qc_per_instrument
  spikes_detected:
    means: No spike of the initial study failed, or it needs none.
    is: not spiked or initial_spikes_detected
  recovery_held:
    means: The mean recovery was within the limits of that day.
    is: recovery_low_that_day <= loq_spike_mean_recovery <= recovery_high_that_day
  minimum_can_wait:
    means: >-
      A shortfall can still be made up: before the next tabulation, or in the study after a method change.
    is: (stage == 'ongoing' and tabulation_in_time) or restudy_in_time
  minimum_due:
    means: The day by which it must be made up.
    is: restudy_due if restudy else tabulation_deadline
  study_unfinished:
    means: The study after a method change has too few spikes yet to judge its figures.
    is: restudy and not enough_spikes
  spikes_short:
    means: The DL spikes still to run.
    is: spikes_per_study - spike_preparations
    type: count
  loq_spikes_short:
    means: The LOQ spikes still to run.
    is: spikes_per_study - loq_spike_preparations
    type: count
  blanks_short:
    means: The blanks still to run.
    is: blanks_per_study - blank_preparations
    type: count
  loq_days_short:
    means: The further days on which LOQ spikes must be run.
    is: >-
      max(batches_per_study - min(loq_spike_prep_batches, loq_spike_batches), dates_per_study -
      min(loq_spike_prep_dates, loq_spike_analysis_dates))
    type: count
  instrument_spikes_short:
    means: The LOQ spikes still to run on the instrument.
    is: qc_per_instrument - min(instrument_loq_spikes, instrument_loq_spike_analysis_dates)
    type: count
  # The LOQ
  dl_will_reach_loq:
    means: The recalculated DL must replace the one in force, and is not below the LOQ.
    is: running and mdl >= loq and not may_keep_mdl
  past_level:
    means: The level of the LOQ spikes of that time. A row's own level is that of the DL spikes.
    is: past_loq_spike_level if separate_loq_spikes else past_spike_level
    type: amount
  was_above_dl:
    means: The earlier LOQ was above the DL of its row, if that gives one.
    is: not known(past_mdl) or past_loq > past_mdl
  was_at_least_spike:
    means: It was at or above its spiking level, if that is known.
    is: not known(past_level) or past_loq >= past_level
  was_at_least_low_cal:
    means: It was at or above its lowest standard, if the calibration had one.
    is: not known(past_low_cal) or past_single_point_cal or past_loq >= past_low_cal
  # Ongoing verification. The test of one LOQ spike, which gives spike_passed, is loq_spike_passes in common/studies.yaml.
  none_on_any_instrument:
    means: No instrument is named, but the quarter has no blank, or no spike, at all.
    is: not known(instrument) and (blanks_anywhere == 0 or (spiked and spikes_anywhere == 0))
  spike_detected:
    means: The spike gave an identified result above zero.
    is: has_number and result > 0 and identified
  spike_failed:
    means: The LOQ spike is known to have failed.
    is: known(spike_passed) and not spike_passed
    otherwise: No LOQ verification spike is known to have failed.
  new_study_due:
    means: The last day for a new study after the failed spike.
    is: analysis_date + days_for_new_study
  new_study_in_time:
    means: A new study took effect by then.
    is: known(new_study_date) and new_study_date <= new_study_due and new_study_shown
  study_not_listed:
    means: The results show a new study in time, but the limits table does not go back far enough to show its row.
    is: table_silent and as_of > new_study_due and known(new_spikes_run_by) and new_spikes_run_by <= new_study_due
  corrected:
    means: A corrective action is on record, and was carried out.
    is: (repeat_recorded and later_spike_passed) or review_recorded or (raised_level_recorded and new_study_in_time)
  raise_completed:
    means: The lab chose to raise the level, and a new study followed.
    is: raised_level_recorded and known(new_study_date)
    otherwise: No new study has followed a decision to raise the spiking level.
  # The yearly tabulation
  tabulation_due:
    means: A year from the last tabulation.
    is: add_months(verified_date, 12)
  tabulation_overdue_after:
    means: The last day on which it still counts as once a year.
    is: add_months(verified_date, verification_months)
  tabulation_in_time:
    means: That day has not passed.
    is: as_of <= tabulation_overdue_after
  tabulation_deadline:
    means: The next of those two days.
    is: tabulation_due if as_of <= tabulation_due else tabulation_overdue_after

# Only this rule chooses the results on which an initial study is judged.
cut_off_rules: [initial-study]
sound_episode: >-
  enough_qc and either(dl_design_held, true)
  and (not needs_loq or (loq_spikes_spread and either(loq_design_held, true) and recovery_held))

values:
  tni_dl: mdl
  loq_spike_level: loq_spike_level
  n_loq_spikes: n_loq_spike_results
  mean_recovery: loq_spike_mean_recovery
  sd_recovery: loq_spike_sd_recovery

example_defaults:
  analyte: Lead
  is_verification: true
  new_study_shown: true
  otherwise_flagged_samples: 0
  before_limits: false
  table_silent: false

rules:
  - {id: mdl-needed, section: 1.5.2.1}
  - {id: study-in-use, section: 1.5.2.1.2}

  - id: spike-count
    title: At least {spikes_per_study} spikes, for the DL and for the LOQ
    section: 1.5.2.1.1 c), 1.5.2.2.1 a), 1.5.2.4
    asks: The DL and the LOQ each rest on at least {spikes_per_study} low-level spikes.
    judged: >-
      Spikes of the last {window_months} months at the current level count, if they gave a number. One series serves
      both limits, unless the LOQ has its own. Once a DL is in force, a shortfall is due at the next tabulation.
    bench: Prepare each spike separately, at or below the LOQ.
    design: true
    applies_when: spiked and running
    require: spike_preparations >= spikes_per_study and (not own_loq_spikes or loq_spike_preparations >= spikes_per_study)
    known_as: enough_spikes
    undecided_when: restudy_stalled
    due_when: minimum_can_wait
    due_date: minimum_due
    lenient_as_written: true
    rows: [spikes, loq_spikes]
    message:
      - when: own_loq_spikes
        text: >-
          {spike_preparations} DL and {loq_spike_preparations} LOQ spikes were prepared and gave a numeric result; at
          least {spikes_per_study} of each are needed.
      - when: status != 'pass' and spikes_at_other_levels > 0
        text: >-
          {spike_preparations} {spike_preparations:spike was/spikes were} prepared at the current level, {spike_level}
          {units}, and gave a numeric result; at least {spikes_per_study} are needed. The {spikes_at_other_levels} at
          other levels cannot count.
      - >-
        {spike_preparations} {spike_preparations:spike was/spikes were} prepared[ at {spike_level} {units}] and gave a
        numeric result; at least {spikes_per_study} are needed.
    remedy:
      - when: spikes == 0 and spikes_at_other_levels == 0 and n_blanks > 0 and not own_loq_spikes
        cause: spikes
        covers: [spikes, instrument-spikes, quarterly-spikes, adjust-mdl, spike_level]
        text: >-
          There are blanks but no spikes. If spikes were run, add them to the export. If not, run at least
          {spikes_per_study}, in {batches_per_study} batches on {dates_per_study} days, with {qc_per_instrument} on each instrument.
      - when: own_loq_spikes and loq_spike_preparations < spikes_per_study and spike_preparations < spikes_per_study
        text: Prepare and run more DL spikes and LOQ spikes, to make {spikes_per_study} of each in at least {batches_per_study} batches on {dates_per_study} days.
      - when: own_loq_spikes and loq_spike_preparations < spikes_per_study
        cause: loq-spikes
        text: >-
          Prepare and run {loq_spikes_short:words} more [{loq_spike_level} {units} ]LOQ {loq_spikes_short:spike/spikes},
          to make {spikes_per_study} in at least {batches_per_study} batches on {dates_per_study} days.
      - cause: spikes
        text: >-
          Prepare and run {spikes_short:words} more [{spike_level} {units} ]{spikes_short:spike/spikes}, to make
          {spikes_per_study} in at least {batches_per_study} batches on {dates_per_study} days.
    examples:
      - {given: {spike_preparations: 7}, expect: pass}
      - {given: {stage: initial, spike_preparations: 6}, expect: fail, says: one more spike}
      - {given: {spike_preparations: 7, separate_loq_spikes: true, loq_spike_preparations: 7}, expect: pass}
      - {given: {stage: initial, spike_preparations: 7, separate_loq_spikes: true, loq_spike_preparations: 6}, expect: fail, says: one more LOQ spike}
      - {given: {spike_preparations: 0, basis: blank_only}, expect: not_applicable}
      - {given: {spike_preparations: 5, last_verified: 2025-11-15}, expect: due, due_date: 2026-11-15, says: two more spikes}
      - {given: {spike_preparations: 5, last_verified: 2025-10-15}, expect: due, due_date: 2026-11-15}
      - {given: {spike_preparations: 5, last_verified: 2025-10-14}, expect: fail}
      - {given: {spike_preparations: 3, stage: initial, method_changed: 2026-08-15}, expect: due, due_date: 2026-11-15}
      - {given: {spike_preparations: 5, last_verified: null}, expect: undecided}

  - id: blank-count
    title: At least {blanks_per_study} method blanks
    section: 1.5.2.1.1 c)
    asks: The DL rests on at least {blanks_per_study} routine method blanks.
    judged: Every method blank of the last {window_months} months counts, detected or not.
    bench: Routine method blanks will do. Export all of them.
    design: true
    applies_when: covered and running
    require: blank_preparations >= blanks_per_study
    known_as: enough_blanks
    undecided_when: restudy_stalled
    due_when: minimum_can_wait
    due_date: minimum_due
    lenient_as_written: true
    rows: [blanks]
    message: "{blank_preparations} method {blank_preparations:blank was/blanks were} prepared; at least {blanks_per_study} are needed."
    remedy:
      cause: blanks
      text: Export or run {blanks_short:words} more method {blanks_short:blank/blanks}, to make {blanks_per_study} over several days.
    examples:
      - {given: {blank_preparations: 7}, expect: pass}
      - {given: {stage: initial, blank_preparations: 6}, expect: fail, says: one more method blank}
      - {given: {exempt: true}, expect: not_applicable}

  - id: dl-days
    title: DL spikes and blanks span several days
    section: 1.5.2.1.1 c)
    asks: The spikes and blanks behind a DL are prepared and analysed over several days.
    judged: >-
      "Several" is read as at least {dl_dates} preparation dates and as many analysis dates, for each.
    bench: Do not run the whole study on one day.
    design: true
    applies_when: covered and running
    require: dl_spikes_spread and blanks_spread
    known_as: enough_dl_days
    undecided_when: restudy_stalled
    due_when: minimum_can_wait
    due_date: minimum_due
    lenient_as_written: true
    rows: [spikes, blanks]
    message:
      - when: spiked
        text: >-
          The spikes have {spike_prep_dates} preparation and {spike_analysis_dates} analysis dates, and the blanks
          {blank_prep_dates} and {blank_analysis_dates}; at least {dl_dates} of each are needed.
      - The blanks have {blank_prep_dates} preparation and {blank_analysis_dates} analysis dates; at least {dl_dates} of each are needed.
    remedy:
      - when: not dl_spikes_spread and not blanks_spread
        cause: spikes
        text: Prepare and analyse spikes and method blanks on another day.
      - {when: not dl_spikes_spread, cause: spikes, text: Prepare and analyse spikes on another day.}
      - {cause: blanks, text: Prepare and analyse method blanks on another day.}
    examples:
      - {given: {spike_prep_dates: 2, spike_analysis_dates: 2, blank_prep_dates: 2, blank_analysis_dates: 2}, expect: pass}
      - {given: {stage: initial, spike_prep_dates: 1, spike_analysis_dates: 2, blanks_spread: true}, expect: fail}
      - {given: {stage: initial, spike_prep_dates: 2, spike_analysis_dates: 1, blanks_spread: true}, expect: fail}
      - {given: {stage: initial, basis: blank_only, blank_prep_dates: 1, blank_analysis_dates: 2}, expect: fail}
      - {given: {stage: initial, basis: blank_only, blank_prep_dates: 2, blank_analysis_dates: 1}, expect: fail}
      - {given: {basis: blank_only, blank_prep_dates: 2, blank_analysis_dates: 2}, expect: pass}

  - id: dl-instruments
    title: Each instrument has a DL spike and a blank
    section: 1.5.2.1.1 c)
    asks: Each instrument runs at least one spike and one blank for the DL.
    judged: An instrument that is retired, or has been idle for {dormant_months} months, is passed over.
    bench: Run a spike and a blank on every instrument.
    design: true
    for_each: instrument
    applies_when: covered and instrument_counts and running
    require: instrument_blanks >= dl_per_instrument and (not spiked or instrument_spikes >= dl_per_instrument)
    undecided_when: restudy_stalled
    due_when: minimum_can_wait
    due_date: minimum_due
    lenient_as_written: true
    rows: [instrument_spikes, instrument_blanks]
    message:
      - when: spiked
        text: >-
          {instrument} has {instrument_spikes} {instrument_spikes:spike/spikes} and {instrument_blanks} method
          {instrument_blanks:blank/blanks}; it needs at least {dl_per_instrument:words} of each.
      - "{instrument} has {instrument_blanks} method {instrument_blanks:blank/blanks}; it needs at least {dl_per_instrument:words}."
    remedy:
      - {when: not spiked or instrument_spikes >= dl_per_instrument, cause: instrument-blanks, text: "Run a method blank on {instrument}."}
      - {when: instrument_blanks >= dl_per_instrument, cause: instrument-spikes, text: "Run a [{spike_level} {units} ]spike on {instrument}."}
      - {cause: instrument-spikes, text: "Run a [{spike_level} {units} ]spike and a method blank on {instrument}."}
    examples:
      - {given: {instrument_spikes: 1, instrument_blanks: 1}, expect: pass}
      - {given: {stage: initial, instrument_spikes: 0, instrument_blanks: 1}, expect: fail}
      - {given: {stage: initial, instrument_spikes: 1, instrument_blanks: 0}, expect: fail}
      - {given: {instrument_spikes: 0, instrument_blanks: 0, retired: true}, expect: not_applicable}

  - id: batches
    title: LOQ spikes span {batches_per_study} preparation and {batches_per_study} analysis batches
    section: 1.5.2.2.1 a)
    asks: The LOQ spikes are prepared, and analysed, in at least {batches_per_study} batches.
    judged: Preparation batches and analysis batches are counted separately.
    bench: Spread the LOQ spikes over {batches_per_study} or more batches.
    applies_when: needs_loq and running
    require: loq_spike_prep_batches >= batches_per_study and loq_spike_batches >= batches_per_study
    known_as: enough_batches
    undecided_when: restudy_stalled
    due_when: minimum_can_wait
    due_date: minimum_due
    lenient_as_written: true
    rows: [loq_spikes]
    message: >-
      The LOQ spikes come from {loq_spike_prep_batches} preparation and {loq_spike_batches} analysis
      {loq_spike_batches:batch/batches}; at least {batches_per_study} of each are needed.
    remedy: &more-loq-spikes
      - when: separate_loq_spikes
        cause: loq-spikes
        text: Run more LOQ spikes[ (at least {loq_days_short:words})], so that they span {batches_per_study} batches, {dates_per_study} preparation dates and {dates_per_study} analysis dates.
      - cause: spikes
        text: Run more spikes[ (at least {loq_days_short:words})], so that they span {batches_per_study} batches, {dates_per_study} preparation dates and {dates_per_study} analysis dates.
    examples:
      - {given: {loq_spike_prep_batches: 3, loq_spike_batches: 3}, expect: pass}
      - {given: {stage: initial, loq_spike_prep_batches: 2, loq_spike_batches: 3}, expect: fail}
      - {given: {stage: initial, loq_spike_prep_batches: 3, loq_spike_batches: 2}, expect: fail}
      - {given: {analyte: turbidity}, expect: not_applicable}
      - {given: {basis: native}, expect: not_applicable}

  - id: prep-dates
    title: LOQ spikes were prepared on {dates_per_study} dates
    section: 1.5.2.2.1 a)
    asks: The LOQ spikes are prepared on at least {dates_per_study} days.
    judged: Their calendar dates of preparation are counted.
    bench: Prepare them on {dates_per_study} or more days, and export the preparation date.
    applies_when: needs_loq and running
    require: loq_spike_prep_dates >= dates_per_study
    known_as: enough_prep_dates
    undecided_when: restudy_stalled
    due_when: minimum_can_wait
    due_date: minimum_due
    lenient_as_written: true
    rows: [loq_spikes]
    message: The LOQ spikes were prepared on {loq_spike_prep_dates} {loq_spike_prep_dates:date/dates}; at least {dates_per_study} are needed.
    remedy: *more-loq-spikes
    examples:
      - {given: {loq_spike_prep_dates: 3}, expect: pass}
      - {given: {stage: initial, loq_spike_prep_dates: 2}, expect: fail}
      - {given: {loq_spike_prep_dates: 2 to 3}, expect: undecided}

  - id: analysis-dates
    title: LOQ spikes were analysed on {dates_per_study} dates
    section: 1.5.2.2.1 a)
    asks: The LOQ spikes are analysed on at least {dates_per_study} days.
    judged: Their calendar dates of analysis are counted.
    bench: Analyse them on {dates_per_study} or more days.
    applies_when: needs_loq and running
    require: loq_spike_analysis_dates >= dates_per_study
    known_as: enough_analysis_dates
    undecided_when: restudy_stalled
    due_when: minimum_can_wait
    due_date: minimum_due
    lenient_as_written: true
    rows: [loq_spikes]
    message: The LOQ spikes were analysed on {loq_spike_analysis_dates} {loq_spike_analysis_dates:date/dates}; at least {dates_per_study} are needed.
    remedy: *more-loq-spikes
    examples:
      - {given: {loq_spike_analysis_dates: 3}, expect: pass}
      - {given: {stage: initial, loq_spike_analysis_dates: 2}, expect: fail}

  - id: instrument-spikes
    title: Each instrument has {qc_per_instrument} LOQ spikes, on different dates
    section: 1.5.2.2.1 a)
    asks: Each instrument that shares the LOQ runs at least {qc_per_instrument} LOQ spikes, on different days.
    judged: They need different analysis dates. They may share a preparation date, as they do in the guidance's example.
    bench: Run LOQ spikes on every instrument, on different days. One extract may go on several instruments.
    for_each: instrument
    applies_when: needs_loq and instrument_counts and running
    require: instrument_loq_spikes >= qc_per_instrument and instrument_loq_spike_analysis_dates >= qc_per_instrument
    undecided_when: restudy_stalled
    due_when: minimum_can_wait
    due_date: minimum_due
    lenient_as_written: true
    rows: [instrument_spikes]
    message: >-
      {instrument} has {instrument_loq_spikes} LOQ {instrument_loq_spikes:spike/spikes}, with
      {instrument_loq_spike_analysis_dates} analysis {instrument_loq_spike_analysis_dates:date/dates}; it needs at least
      {qc_per_instrument} of each.
    remedy:
      - when: separate_loq_spikes
        text: Run [{instrument_spikes_short:words} ]more [{loq_spike_level} {units} ]LOQ {instrument_spikes_short:spike/spikes} on {instrument}, so that it has {qc_per_instrument:words}, analysed on different days.
      - cause: instrument-spikes
        text: Run [{instrument_spikes_short:words} ]more [{loq_spike_level} {units} ]{instrument_spikes_short:spike/spikes} on {instrument}, so that it has {qc_per_instrument:words}, analysed on different days.
    examples:
      - {given: {instrument_loq_spikes: 2, instrument_loq_spike_analysis_dates: 2}, expect: pass}
      - {given: {stage: initial, instrument_loq_spikes: 1, instrument_loq_spike_analysis_dates: 2}, expect: fail}
      - {given: {stage: initial, instrument_loq_spikes: 2, instrument_loq_spike_analysis_dates: 1}, expect: fail}

  - id: spike-results
    title: Every initial spike is above zero and identified
    section: 1.5.2.1.1 d), 1.5.2.2.1 c)
    asks: Every spike of an initial study is identified and gives a number above zero.
    judged: Spikes at the current level count, up to the day on which the first DL took effect.
    bench: If one is lost, raise the level and start again.
    design: true
    applies_when: spiked and history_complete
    require: failed_initial_spikes == 0 and (not own_loq_spikes or failed_initial_loq_spikes == 0)
    known_as: initial_spikes_detected
    ended_on: ongoing_since
    ended_when: last_sound_episode > ongoing_since
    rows: [failed_initial_spikes, failed_initial_loq_spikes]
    message:
      - {when: status == 'pass', text: No spike of the initial study failed to give an identified result above zero.}
      - when: own_loq_spikes
        text: >-
          In the initial study, {failed_initial_spikes} DL and {failed_initial_loq_spikes} LOQ spikes gave no identified
          result above zero; every one must.
      - >-
        {failed_initial_spikes} {failed_initial_spikes:spike/spikes} of the initial study gave no identified result
        above zero; every one must.
    remedy:
      - when: own_loq_spikes and failed_initial_loq_spikes > 0
        text: Repeat the initial LOQ verification at a higher level[ than {loq_spike_level} {units}], since a spike gave no identified result above zero.
      - cause: raise-level
        text: Repeat the initial study at a higher spiking level[ than {spike_level} {units}], since a spike gave no identified result above zero.
    examples:
      - {given: {failed_initial_spikes: 0}, expect: pass}
      - {given: {failed_initial_spikes: 1, ongoing_since: 2025-03-01, last_sound_episode: 2025-03-01}, expect: fail, ended_on: null}
      - {given: {failed_initial_spikes: 1, ongoing_since: 2025-03-01, last_sound_episode: 2025-03-02}, expect: fail, ended_on: 2025-03-01}
      - {given: {failed_initial_spikes: 0, separate_loq_spikes: true, failed_initial_loq_spikes: 0}, expect: pass}
      - {given: {failed_initial_spikes: 0, separate_loq_spikes: true, failed_initial_loq_spikes: 1}, expect: fail}
      - {given: {failed_initial_spikes: 1, quarters_before_first_mdl: 1}, expect: not_applicable}

  - id: initial-study
    title: The initial study met the design minimums and the recovery limits
    section: 1.5.2.1.1, 1.5.2.2.1
    asks: >-
      Before a DL and an LOQ are first used, their study meets the design minimums, and its mean recovery is within the
      lab's limits.
    judged: >-
      Each initial study of the last {window_months} months is judged on the results and the recovery limits of its day,
      by the same minimums as today's. If the export is too short to show it, it is not failed.
    bench: >-
      Finish the study before the limits take effect. If you calculate them earlier, enter that day as calculated_on.
    for_each: episode
    applies_when: at_initial_study
    require: dl_design_held and spikes_detected and (not needs_loq or (loq_design_held and recovery_held)) and not cause_missing
    excused_when: out_of_reach
    not_applicable: The export does not go back far enough to judge it.
    undecided_when: in_doubt
    ended_on: episode_date
    ended_when: put_right
    settled_by: [initial-study]
    pass_shown_when: calculated_earlier
    rows: [limits, spikes, loq_spikes, blanks]
    when_none: {message: No initial study is dated within the window.}
    message:
      - when: status == 'pass'
        text: The initial study of {episode_date} met the design minimums and any recovery limits, in its results up to {as_of}.
      - when: cause_missing
        text: >-
          The limits of {episode_date} are supported only by the results from {window_start} to {as_of}, and not by all
          those of the {window_months} months before.
      - when: status == 'undecided' and not reached
        text: >-
          On the results at hand, the limits of {episode_date} are not supported[ ({n_spikes} spikes and {n_blanks}
          blanks)], but the export is not known to be complete from {needed_from}.
      - when: not enough_qc and spiked and not (needs_loq and loq_spike_preparations < spike_preparations)
        text: >-
          The initial study of {episode_date} had {spike_preparations} {spike_preparations:spike/spikes} and
          {blank_preparations} {blank_preparations:blank/blanks}, which is too few.
      - when: not enough_blanks
        text: The initial study of {episode_date} had {blank_preparations} {blank_preparations:blank/blanks}, which is too few.
      - when: needs_loq and not loq_spikes_spread
        text: >-
          The initial study of {episode_date} had {loq_spike_preparations} LOQ spikes, with {loq_spike_prep_batches}
          preparation and {loq_spike_batches} analysis {loq_spike_batches:batch/batches}, and {loq_spike_prep_dates}
          preparation and {loq_spike_analysis_dates} analysis {loq_spike_analysis_dates:date/dates}; {spikes_per_study} spikes,
          {batches_per_study} batches and {dates_per_study} dates are needed.
      - when: not dl_spikes_spread or not blanks_spread
        text: The spikes or the blanks of the initial study of {episode_date} were all prepared, or all analysed, on one day.
      - when: needs_loq and not loq_design_held
        text: In the initial study of {episode_date}, {instrument_with_fewest_loq_spikes} did not have {qc_per_instrument} LOQ spikes that were analysed on different dates.
      - {when: fewest_blanks == 0, text: "In the initial study of {episode_date}, {instrument_with_fewest_blanks} had no method blank."}
      - {when: not dl_design_held, text: "In the initial study of {episode_date}, {instrument_with_fewest_spikes} had no DL spike."}
      - when: not spikes_detected
        text: In the initial study of {episode_date}, a spike gave no identified result above zero; every one must.
      - >-
        The mean recovery in the initial study of {episode_date} was {loq_spike_mean_recovery}%[; the limits were
        {recovery_low_that_day} to {recovery_high_that_day}%].
    remedy:
      - when: cause_missing
        cause: sensitivity
        text: >-
          Had the method's sensitivity changed, so that only the latest results were used for the limits[ of
          {episode_date}]? If so, record when it changed (a sensitivity_changed event in the lab file). If not, verify the
          limits again on all the results.
      - when: status == 'undecided' and follows_samples
        cause: mdl-history
        text: >-
          Were there limits before those[ of {episode_date}] with which the table begins? Samples were run earlier, and as
          an initial study these limits do not hold. If there were, add them with their dates. If not, verify the limits
          again and record a nonconformance.
      - when: status == 'undecided' and not reached and reached_by_rows
        cause: records-from
        text: &first-day >-
          The export has results from before {records_from}, the day from which it is said to be complete, and they show a
          shortfall. If that day is wrong, correct it (records_from in the lab file). If not, export the earlier results
          in full.
      - when: status == 'undecided' and not reached
        cause: earlier-rows
        text: >-
          Export the results of the {window_months} months before the latest initial study or verification[, from
          {needed_from}]. Once the export is complete from then, say so (records_from in the lab file).
      - when: status == 'undecided'
        cause: exclusion-class
        text: >-
          Say whether each reason for exclusion[ ({unclassed_reasons})] was a gross failure (exclusion_reasons in
          the lab file).
      - when: not spikes_detected
        cause: initial-study
        covers: [raise-level]
        text: >-
          A spike of the initial study[ of {episode_date}] gave no identified result above zero. Repeat the study at a
          higher spiking level, unless that has been done, and record a nonconformance.
      - when: needs_loq and not recovery_held and put_right
        text: Record a nonconformance for the initial study[ of {episode_date}], whose mean recovery was outside the limits. A later study or verification met the rules.
      - when: needs_loq and not recovery_held
        cause: initial-recovery
        covers: [mean-recovery]
        text: >-
          The mean recovery of the initial study[ of {episode_date}] was outside the lab's limits. Correct the bias or raise
          the LOQ, verify the limits again, and record a nonconformance.
      - when: put_right
        cause: initial-study
        text: Record a nonconformance for the incomplete initial study[ of {episode_date}]. A later study or verification met the rules.
      - cause: initial-study
        covers: [spikes, loq-spikes, blanks, instrument-spikes, instrument-blanks]
        text: >-
          The initial study[ of {episode_date}] was incomplete. Once there are {spikes_per_study} spikes and
          {blanks_per_study} blanks, in {batches_per_study} batches on {dates_per_study} days and with {qc_per_instrument}
          on each instrument, verify the limits again and record a nonconformance. If they were calculated before they
          took effect, enter the last day of data used as calculated_on in the limits table.
    examples:
      - given: {enough_qc: true, enough_spikes: true, dl_spikes_spread: true, blanks_spread: true, fewest_spikes: 1, fewest_blanks: 1,
          loq_spike_preparations: 7, loq_spike_prep_batches: 3, loq_spike_batches: 3, loq_spike_prep_dates: 3,
          loq_spike_analysis_dates: 3, fewest_loq_spikes: 2, fewest_loq_spike_analysis_dates: 2, failed_initial_spikes: 0,
          failed_initial_loq_spikes: 0, loq_spike_mean_recovery: 50, recovery_low_that_day: 50, recovery_high_that_day: 50}
        expect: pass
      - {given: {dl_design_held: true, spikes_detected: true, analyte: Turbidity, recovery_held: false}, expect: pass}
      - {given: {spike_preparations: 6}, expect: fail, says: calculated_on}
      - {given: {fewest_spikes: 0}, expect: fail}
      - {given: {fewest_blanks: 0}, expect: fail}
      - {given: {separate_loq_spikes: true, loq_spike_preparations: 6}, expect: fail}
      - {given: {loq_spike_prep_batches: 2}, expect: fail}
      - {given: {loq_spike_batches: 2}, expect: fail}
      - {given: {loq_spike_prep_dates: 2}, expect: fail}
      - {given: {loq_spike_analysis_dates: 2}, expect: fail}
      - {given: {fewest_loq_spikes: 1}, expect: fail}
      - {given: {fewest_loq_spike_analysis_dates: 1}, expect: fail}
      - {given: {failed_initial_spikes: 1}, expect: fail}
      - {given: {separate_loq_spikes: true, failed_initial_loq_spikes: 1}, expect: fail}
      - {given: {loq_spike_mean_recovery: 49.9, recovery_low_that_day: 50}, expect: fail}
      - {given: {loq_spike_mean_recovery: 150.1, recovery_high_that_day: 150}, expect: fail}
      - {given: {enough_qc: false, reached: false}, expect: undecided}
      - {given: {enough_qc: false, reached: false, is_latest: false}, expect: not_applicable}

  - id: dl-above-zero
    title: The results give a DL above zero
    section: 1.5.2.1
    asks: The lab determines a DL. The standard gives no equation, so EPA's is used.
    judged: >-
      Results that are all alike give a DL of zero, which usually means that they were rounded. That is asked about, not
      failed.
    bench: Export results with all their digits.
    applies_when: computable and running
    excused_when: restudy
    require: known(mdl) and mdl > 0
    undecided_when: true
    rows: [spikes, blanks]
    message:
      - {when: status == 'pass', text: "The results give a DL of {mdl} {units}."}
      - {when: known(mdl), text: "The results do not vary, so they give a DL of zero. They may have been rounded."}
      - The DL rests on blanks alone, and they have too few numeric results to give one.
    remedy:
      cause: as-measured
      text: Export the spikes and method blanks as measured, with all their digits and not cut off at a reporting limit.
    examples:
      - {given: {mdl_s: 0.001, mdl: 0.001}, expect: pass}
      - {given: {mdl_s: 0, mdl: 0}, expect: undecided, says: rounded}
      - {given: {basis: blank_only, mdl: null}, expect: undecided, says: blanks alone}
      - {given: {mdl_s: null}, expect: not_applicable}

  # Without this, a thin limits table would switch the verification rules off and leave TNI's verdict a pass.
  - id: dl-in-force
    title: The limits table covers the routine work
    section: 1.5.2.1
    asks: A DL is determined before a method is used on samples.
    judged: >-
      Samples from more than {lag_days} days before the table's first DL are asked about, since the table may only be
      incomplete. An earlier row settles it, and so does a nonconformance.
    bench: Determine the DL before the first client sample. Keep superseded rows in the limits table.
    applies_when: covered
    require: quarters_before_first_mdl == 0 and not samples_before_mdl
    undecided_when: true
    ended_on: first_mdl_date - 1
    settled_by: [epa-mdl/mdl-in-force]
    settled_as: pass
    rows: [limits]
    message:
      - {when: status == 'pass', text: No routine work came before the table's first DL.}
      - when: quarters_before_first_mdl == 0
        text: Samples were run from {first_sample}, but the table's first DL took effect only on {first_mdl_date}.
      - >-
        Samples were run in {quarters_before_first_mdl} {quarters_before_first_mdl:quarter/quarters} for which the limits
        table has no DL, so the verification spikes of that time cannot be judged.
    remedy:
      cause: mdl-history
      text: Enter each DL that has been in force in the limits table, with the date on which it took effect.
    examples:
      - {given: {quarters_before_first_mdl: 0}, expect: pass}
      - {given: {quarters_before_first_mdl: 1}, expect: undecided}
      - {given: {first_sample: 2026-03-01, first_mdl_date: 2026-04-01}, expect: undecided}

  - id: blank-false-positives
    title: Few blanks are above the DL
    section: 1.5.2.1.1 e)
    asks: The lab has a criterion for false positives in its method blanks, and applies it.
    judged: >-
      The standard gives no figure. Fewer than {false_positive_percent}% of the blanks may be above the DL, unless the
      lab sets another.
    bench: Watch the blanks, and find the source when they rise.
    level: advisory
    applies_when: covered and running
    excused_when: study_unfinished
    require: percent_above_dl < false_positive_percent
    rows: [blanks_above_dl]
    message: >-
      {blanks_above_dl} of {n_blanks} blanks ({percent_above_dl}%) {blanks_above_dl:is/are} above the DL; the criterion
      is fewer than {false_positive_percent}%.
    remedy: Look for the source of the high method blanks. Too many are above the DL.
    examples:
      - {given: {percent_above_dl: 2.99}, expect: pass}
      - {given: {percent_above_dl: 3}, expect: fail}
      - {given: {percent_above_dl: 3, false_positive_percent: 5}, expect: pass}

  - id: loq-selected
    title: An LOQ is selected
    section: 1.5.2.2
    asks: The lab selects an LOQ for each analyte.
    judged: A limits row with no LOQ fails. An analyte with no row at all is asked about.
    bench: Choose an LOQ that suits your clients and is above the DL.
    applies_when: needs_loq
    require: known(loq)
    undecided_when: not (limits_given and has_limits)
    rows: [limits]
    message:
      - {when: status == 'pass', text: "The LOQ is {loq} {units}."}
      - {when: not limits_given, text: "No limits table was given, so the LOQ is not known."}
      - {when: status == 'undecided', text: "No row of the limits table is in force for it, so the LOQ is not known."}
      - The limits table gives no LOQ; every analyte needs one.
    remedy:
      - {when: status == 'undecided', cause: loq, text: Enter the LOQ in the limits table.}
      - {cause: loq, text: "Select an LOQ, and enter it in the limits table."}
    examples:
      - {given: {loq: null, has_limits: false}, expect: undecided, says: No row}
      - {given: {loq: 0.5}, expect: pass}
      - {given: {loq: null}, expect: fail}
      - {given: {loq: null, limits_given: false}, expect: undecided}

  - id: recovery-criteria
    title: The lab has recovery limits for LOQ spikes
    section: 1.5.2.2 d)
    asks: The lab sets accuracy limits for its LOQ spikes.
    judged: The limits table must give both a lower and an upper recovery limit.
    bench: Take them from the method or the quality plan, or set them from your own results.
    applies_when: needs_loq
    require: known(recovery_low) and known(recovery_high)
    undecided_when: not known(loq)
    rows: [limits]
    message:
      - {when: status == 'pass', text: "The recovery limits are {recovery_low} to {recovery_high}%."}
      - The limits table does not give both recovery limits; the lab must set them.
    remedy:
      - {when: status == 'undecided', cause: recovery_limits, text: Enter the low and high recovery limits in the limits table.}
      - {cause: recovery_limits, text: "Set low and high recovery limits for the LOQ spikes, and enter them in the limits table."}
    examples:
      - {given: {loq: 0.5, recovery_low: 50, recovery_high: 150}, expect: pass}
      - {given: {loq: 0.5, recovery_low: 50}, expect: fail}
      - {given: {loq: 0.5, recovery_high: 150}, expect: fail}
      - {given: {loq: null}, expect: undecided}

  - id: recovery-criteria-reasonable
    title: The recovery limits are tighter than 0 to 200%
    section: guidance 2.3
    asks: The guidance says that limits of 0 to 200% miss the standard's intent.
    judged: The lower limit must be above 0, and the upper one below 200%.
    bench: Start from the LCS limits, and widen each by 10 to 20 points.
    level: advisory
    applies_when: needs_loq
    require: recovery_low > 0 and recovery_high < 200
    rows: [limits]
    message: The recovery limits[ are {recovery_low} to {recovery_high}%; they] should be tighter than 0 to 200%.
    remedy: Tighten the recovery limits. The guidance suggests 10 to 20 points wider than the LCS limits, on each side.
    examples:
      - {given: {recovery_low: 0.1, recovery_high: 199.9}, expect: pass}
      - {given: {recovery_low: 0, recovery_high: 150}, expect: fail}
      - {given: {recovery_low: 50, recovery_high: 200}, expect: fail}

  - id: mean-recovery
    title: The mean recovery is within the lab's limits
    section: 1.5.2.2.1 c)
    asks: The mean recovery of the LOQ spikes is within the lab's limits.
    judged: >-
      It is the mean of the numeric spikes at the current level, over the last {window_months} months. A mean on a limit
      passes.
    bench: Correct the bias, or raise the LOQ and verify it again.
    applies_when: needs_loq
    require: not study_unfinished and recovery_low <= loq_spike_mean_recovery <= recovery_high
    excused_when: not running and not enough_spikes
    not_applicable: &idle-method The method is retired, or has not been run lately.
    undecided_when: study_unfinished and restudy_stalled
    due_when: study_unfinished
    due_date: restudy_due
    rows: [loq_spikes]
    message:
      - when: study_unfinished
        text: The study after the method change of {method_changed} has too few spikes yet to judge this.
      - {when: not known(recovery_low), text: "The mean recovery is {loq_spike_mean_recovery}%; the upper limit is {recovery_high}%."}
      - {when: not known(recovery_high), text: "The mean recovery is {loq_spike_mean_recovery}%; the lower limit is {recovery_low}%."}
      - The mean recovery is {loq_spike_mean_recovery}%; the limits are {recovery_low} to {recovery_high}%.
    remedy:
      - {when: study_unfinished, cause: spikes, text: "Finish the new initial study that the method change of {method_changed} calls for."}
      - cause: mean-recovery
        text: >-
          The mean recovery[ of {loq_spike_mean_recovery}%] is outside the lab's limits. Correct the bias or raise the LOQ,
          then repeat the LOQ verification.
    examples:
      - {given: {loq_spike_mean_recovery: 50, recovery_low: 50, recovery_high: 150}, expect: pass}
      - {given: {loq_spike_mean_recovery: 150, recovery_low: 50, recovery_high: 150}, expect: pass}
      - {given: {loq_spike_mean_recovery: 49.9, recovery_low: 50, recovery_high: 150}, expect: fail}
      - {given: {loq_spike_mean_recovery: 150.1, recovery_low: 50, recovery_high: 150}, expect: fail}
      - {given: {loq_spike_mean_recovery: 214, recovery_high: 150}, expect: fail, says: the upper limit is 150%}
      - {given: {loq_spike_mean_recovery: 100}, expect: undecided}
      - {given: {stage: initial, method_changed: 2026-11-03, spike_preparations: 2}, expect: due}
      - {given: {study_dormant: true, spike_preparations: 0}, expect: not_applicable}

  - id: loq-above-dl
    title: The LOQ is above the DL
    section: 1.5.2.2.1 c)
    asks: The LOQ is greater than the DL. No ratio is required.
    judged: >-
      It is compared with the DL in force, or with the computed one until there is one. If the next tabulation will lift
      the DL to the LOQ, raising the LOQ is due then.
    bench: Raise the LOQ. That needs no new spikes.
    applies_when: needs_loq
    require: (loq > mdl_in_force and not dl_will_reach_loq) if ongoing else (not study_unfinished and loq > mdl)
    excused_when: initial and not running and not enough_spikes
    not_applicable: *idle-method
    undecided_when: study_unfinished and restudy_stalled
    due_when: study_unfinished or (ongoing and loq > mdl_in_force and tabulation_in_time)
    due_date: minimum_due
    rows: [limits]
    message:
      - when: study_unfinished
        text: The study after the method change of {method_changed} has too few spikes yet to judge this.
      - when: ongoing and loq > mdl_in_force and dl_will_reach_loq
        text: >-
          The LOQ of {loq} {units} is above the DL in force, but the recalculated DL of {mdl} {units} will replace that
          and is not below the LOQ.
      - {when: ongoing, text: "The LOQ is {loq} {units}; it must be above the DL in force, {mdl_in_force} {units}."}
      - The LOQ is {loq} {units}; it must be above the DL, {mdl} {units}.
    remedy:
      - {when: study_unfinished, cause: spikes, text: "Finish the new initial study that the method change of {method_changed} calls for."}
      - when: status == 'due'
        text: Raise the LOQ above the recalculated DL[ (now {mdl} {units})] at the annual tabulation, by {tabulation_deadline}.
      - {when: ongoing and not dl_will_reach_loq, covers: [same-loq], text: "Raise the LOQ above the DL[ of {mdl_in_force} {units}]."}
      - {covers: [same-loq], text: "Raise the LOQ above the DL[ of {mdl} {units}]."}
    examples:
      - {given: {stage: initial, loq: 0.5, mdl: 0.49}, expect: pass}
      - {given: {stage: initial, loq: 0.5, mdl: 0.5}, expect: fail}
      - {given: {stage: initial, loq: null, mdl: 0.1}, expect: undecided}
      - {given: {loq: 0.5, mdl_in_force: 0.1, mdl: 0.49}, expect: pass}
      - {given: {loq: 0.5, mdl_in_force: 0.5, mdl: 0.4, last_verified: 2026-01-10}, expect: fail}
      - {given: {loq: 0.5, mdl_in_force: 0.1, mdl: 0.5, last_verified: 2025-11-15}, expect: due, due_date: 2026-11-15}
      - {given: {loq: 0.5, mdl_in_force: 0.1, mdl: 0.5, last_verified: 2025-10-14}, expect: fail}
      - {given: {loq: 0.5, mdl_in_force: 0.3, mdl: 0.6, percent_above_mdl: 0}, expect: pass}

  - id: loq-at-least-spike
    title: The LOQ is at or above the spiking level
    section: 1.5.2.2.1 c)
    asks: The LOQ is at or above the level at which it was verified.
    judged: The LOQ in force is compared with the current level of the LOQ spikes.
    bench: Spike at or below the LOQ.
    applies_when: needs_loq
    require: loq >= loq_spike_level
    excused_when: not known(loq_spike_level) and (restudy or not running)
    not_applicable: There is no recent spike to give the level.
    rows: [limits, loq_spikes]
    message: The LOQ is {loq} {units}; it must be at or above the spiking level, {loq_spike_level} {units}.
    remedy:
      covers: [same-loq]
      text: Raise the LOQ to the spiking level[ of {loq_spike_level} {units}], or repeat the study at or below the LOQ.
    examples:
      - {given: {loq: 0.5, loq_spike_level: 0.5}, expect: pass}
      - {given: {loq: 0.4, loq_spike_level: 0.5}, expect: fail}
      - {given: {loq: null, loq_spike_level: 0.5}, expect: undecided}

  - id: loq-at-least-low-cal
    title: The LOQ is at or above the lowest calibration standard
    section: 1.5.2.2 c)
    asks: The LOQ is at or above the lowest calibration standard, unless the method is calibrated at one point.
    judged: Both figures come from the limits table.
    bench: Add a standard at or below the LOQ, or raise the LOQ.
    applies_when: needs_loq and not single_point_cal
    not_applicable: The method is calibrated at a single point.
    require: loq >= low_cal
    rows: [limits]
    message: The LOQ is {loq} {units}; it must be at or above the lowest standard, {low_cal} {units}.
    remedy:
      covers: [same-loq]
      text: Raise the LOQ to the lowest calibration standard[, {low_cal} {units}], or add a standard at or below the LOQ.
    examples:
      - {given: {loq: 0.5, low_cal: 0.5}, expect: pass}
      - {given: {loq: 0.5, low_cal: 0.51}, expect: fail}
      - {given: {loq: 0.5, low_cal: 10, single_point_cal: true}, expect: not_applicable}
      - {given: {loq: 0.5}, expect: undecided}

  - id: past-loq
    title: Each earlier LOQ was above its DL, and at or above its spiking level and lowest standard
    section: 1.5.2.2 c), 1.5.2.2.1 c)
    asks: >-
      Every LOQ that results were reported against was above its DL, and at or above its spiking level and lowest
      standard.
    judged: >-
      Each superseded row that was in force in the last {window_months} months is compared with its own figures, where
      it gives them.
    bench: Review the results reported against an LOQ that was too low, and record a nonconformance.
    for_each: past_limits
    applies_when: needs_loq and known(past_loq)
    require: was_above_dl and was_at_least_spike and was_at_least_low_cal
    ended_on: past_until
    rows: [past_limits]
    when_none: {message: No superseded LOQ was in force within the window.}
    message:
      - {when: status == 'pass', text: "The LOQ of {past_loq} {units}, in force until {past_until}, agreed with the rest of its row."}
      - when: not was_above_dl
        text: The LOQ was {past_loq} {units}[ from {past_from}] until {past_until}; it had to be above the DL, {past_mdl} {units}.
      - when: not was_at_least_spike
        text: The LOQ was {past_loq} {units}[ from {past_from}] until {past_until}; it had to be at or above the spiking level, {past_level} {units}.
      - The LOQ was {past_loq} {units}[ from {past_from}] until {past_until}; it had to be at or above the lowest standard, {past_low_cal} {units}.
    remedy:
      - when: past_loq == loq
        cause: same-loq
        text: &review-past-loq An earlier LOQ[, in force until {past_until},] was too low. Review the results reported against it, and record a nonconformance.
      - *review-past-loq
    examples:
      - {given: {past_loq: 0.5, past_mdl: 0.49, past_spike_level: 0.5, past_low_cal: 0.5}, expect: pass}
      - {given: {past_loq: 0.5}, expect: pass}
      - {given: {past_loq: 0.5, past_mdl: 0.5, past_until: 2025-11-30}, expect: fail, ended_on: 2025-11-30}
      - {given: {past_loq: 0.5, past_spike_level: 0.51}, expect: fail}
      - {given: {past_loq: 0.5, past_spike_level: 0.51, separate_loq_spikes: true}, expect: pass}
      - {given: {past_loq: 0.5, past_loq_spike_level: 0.51, separate_loq_spikes: true}, expect: fail}
      - {given: {past_loq: 0.5, past_low_cal: 0.51, past_single_point_cal: false}, expect: fail}
      - {given: {past_loq: 0.5, past_low_cal: 0.51, past_single_point_cal: true}, expect: pass}
      - {given: {past_loq: null}, expect: not_applicable}

  - id: same-spike-level
    title: LOQ spikes stay at one level
    section: 1.5.2.2.2
    asks: Ongoing LOQ spikes are at the level of the initial verification.
    judged: A spike at another level, after the first at the current one, is pointed out. It does not count.
    bench: Keep one level. Another needs a new initial study.
    level: advisory
    applies_when: needs_loq
    require: stray_loq_spikes == 0
    rows: [stray_loq_spikes]
    message:
      - {when: status == 'pass', text: No LOQ spike at another level follows the first at the current one.}
      - >-
        {stray_loq_spikes} later LOQ {stray_loq_spikes:spike is/spikes are} not at the current level of
        {loq_spike_level} {units}, and cannot count.
    remedy:
      cause: stray-level
      text: Keep to the study's one spiking level[ of {loq_spike_level} {units}]. Spikes at other levels do not count.
    examples:
      - {given: {stray_loq_spikes: 0}, expect: pass}
      - {given: {stray_loq_spikes: 1}, expect: fail}

  - id: quarterly-loq
    title: Each instrument in use has an LOQ spike every quarter
    section: 1.5.2.2.2
    asks: In each quarter in which samples are run, each instrument runs at least one LOQ spike.
    judged: >-
      Quarters are calendar quarters. A spike counts if it is at the level of its day and was prepared at most
      {prepared_within_days} days before the quarter. A quarter that the export shows only in part is asked about.
    bench: Put the spike in the first batch of each quarter, on every instrument. EPA asks for two.
    for_each: quarter
    applies_when: needs_loq
    require: quarter_loq_spikes >= 1 and (known(instrument) or loq_spikes_anywhere > 0)
    undecided_when: quarter_in_doubt
    due_when: as_of <= quarter_end
    due_date: quarter_end
    ended_on: quarter_end
    settled_by: [quarterly-loq]
    rows: [quarter]
    when_none: &idle {message: No instrument ran samples in a quarter that is judged.}
    message:
      - when: not known(instrument)
        text: In {quarter_name}, samples were run and there was no LOQ spike that can count; each instrument needs one.
      - >-
        In {quarter_name}, {instrument} was in use and had {quarter_loq_spikes:words} LOQ
        {quarter_loq_spikes:spike/spikes} that can count; at least one is needed.
    remedy:
      - &first-day-quarter
        when: status == 'undecided' and quarter_cut_short and known(records_from)
        cause: records-from
        text: *first-day
      - &cut-short
        when: status == 'undecided' and quarter_cut_short
        cause: records-from
        text: >-
          The export begins part of the way through {quarter_name}, and lacks some of that quarter's QC. Export the whole
          quarter, or give the export's first day (records_from in the lab file). If the QC was missed, record a
          nonconformance.
      - &lone-batch
        when: status == 'undecided'
        cause: client-samples
        text: >-
          Did {instrument} run client samples in {quarter_name}? It ran one batch, with no spike. Add the client samples
          to the export to show it. If it did run some, record a nonconformance.
      - &other-level
        when: known(new_level_since) and quarter_end >= new_level_since and quarter_spikes_not_counted > 0
        cause: other-level
        text: >-
          The spikes of {quarter_name} were at a level that has no MDL in force. Put a study at that level in force, or
          go back to the old level. Record a nonconformance for any quarter that has ended.
      - when: status == 'due' and not known(instrument)
        cause: quarterly-spikes
        text: Run one [{loq_spike_level} {units} ]spike on each instrument in use by {quarter_end}.
      - &missed-somewhere
        when: not known(instrument)
        cause: quarterly-spikes
        text: >-
          Quarterly spikes were missed in {quarter_name}. They cannot be made up now: record a nonconformance and its
          corrective action.
      - when: status == 'due' and separate_loq_spikes
        text: Run one [{loq_spike_level} {units} ]LOQ spike on {instrument} by {quarter_end}.
      - when: status == 'due'
        cause: quarterly-spikes
        text: Run one [{spike_level} {units} ]spike on {instrument} by {quarter_end}.
      - &missed
        cause: quarterly-spikes
        text: >-
          {instrument} missed quarterly spikes in {quarter_name}. They cannot be made up now: record a
          nonconformance and its corrective action.
    examples:
      - {given: {quarter_loq_spikes: 1}, expect: pass}
      - {given: {instrument: null, loq_spikes_anywhere: 0, quarter_end: 2026-09-30}, expect: fail}
      - {given: {instrument: null, loq_spikes_anywhere: 1, quarter_end: 2026-09-30}, expect: undecided}
      - {given: {quarter_loq_spikes: 0, quarter_end: 2026-12-31, as_of: 2026-12-31}, expect: due, due_date: 2026-12-31}
      - {given: {quarter_loq_spikes: 0, quarter_end: 2026-12-31, as_of: 2027-01-01}, expect: fail}
      - {given: {quarter_loq_spikes: 0, quarter_cut_short: true, quarter_end: 2026-09-30}, expect: undecided}

  - id: quarterly-dl
    title: Each instrument in use has a DL spike and a blank every quarter
    section: 1.5.2.1.2
    asks: >-
      In each quarter in which samples are run, each instrument runs a DL spike and a blank, unless nothing is reported
      below the LOQ.
    judged: As for the quarterly LOQ spike. One spike can serve both.
    bench: Run the spike with a routine method blank.
    for_each: quarter
    applies_when: covered and verifies_dl
    require: quarter_blanks >= 1 and (not spiked or quarter_spikes >= 1) and not none_on_any_instrument
    undecided_when: quarter_in_doubt
    due_when: as_of <= quarter_end
    due_date: quarter_end
    ended_on: quarter_end
    settled_by: [quarterly-dl]
    rows: [quarter]
    when_none: *idle
    message:
      - when: not known(instrument) and blanks_anywhere == 0
        text: In {quarter_name}, samples were run and there was no method blank; each instrument needs one.
      - when: not known(instrument)
        text: In {quarter_name}, samples were run and there was no DL spike that can count; each instrument needs one.
      - when: spiked
        text: >-
          In {quarter_name}, {instrument} was in use and had {quarter_spikes:words} DL {quarter_spikes:spike/spikes} that
          can count, and {quarter_blanks:words} {quarter_blanks:blank/blanks}; at least one of each is needed.
      - >-
        In {quarter_name}, {instrument} was in use and had {quarter_blanks:words} {quarter_blanks:blank/blanks}; at least
        one is needed.
    remedy:
      - *first-day-quarter
      - *cut-short
      - *lone-batch
      - *other-level
      - when: status == 'due' and not known(instrument) and blanks_anywhere == 0
        text: Run a method blank on each instrument in use by {quarter_end}.
      - when: status == 'due' and not known(instrument)
        cause: quarterly-spikes
        text: Run one [{spike_level} {units} ]spike on each instrument in use by {quarter_end}.
      - when: not known(instrument) and blanks_anywhere == 0
        text: There is no method blank in {quarter_name}. Export the blanks; if none was run, record a nonconformance.
      - *missed-somewhere
      - when: status == 'due' and quarter_blanks == 0 and spiked and quarter_spikes == 0
        text: Run a method blank and a spike on {instrument} by {quarter_end}.
      - when: status == 'due' and quarter_blanks == 0
        text: Run a method blank on {instrument} by {quarter_end}.
      - when: status == 'due'
        cause: quarterly-spikes
        text: Run one [{spike_level} {units} ]spike on {instrument} by {quarter_end}.
      - when: quarter_blanks == 0
        text: >-
          {instrument} has no method blank in {quarter_name}. Export its blanks; if none was run, record a nonconformance.
      - *missed
    examples:
      - {given: {quarter_spikes: 1, quarter_blanks: 1}, expect: pass}
      - {given: {instrument: null, spikes_anywhere: 0, blanks_anywhere: 1, quarter_end: 2026-09-30}, expect: fail}
      - {given: {instrument: null, spikes_anywhere: 1, blanks_anywhere: 0, quarter_end: 2026-09-30}, expect: fail}
      - {given: {instrument: null, spikes_anywhere: 1, blanks_anywhere: 1, quarter_end: 2026-09-30}, expect: undecided}
      - {given: {quarter_spikes: 0, quarter_blanks: 1, quarter_end: 2026-11-14}, expect: fail}
      - {given: {quarter_spikes: 1, quarter_blanks: 0, quarter_end: 2026-11-15}, expect: due}
      - {given: {quarter_spikes: 0, quarter_blanks: 1, basis: blank_only}, expect: pass}
      - {given: {quarter_spikes: 0, quarter_blanks: 0, reports_below_loq: false}, expect: not_applicable}

  - id: dl-verification
    title: A failed DL verification is followed by a new study within {days_for_new_study} days
    section: 1.5.2.1.2
    asks: >-
      A DL spike must be identified and above zero. If one is not, a new DL study follows within {days_for_new_study}
      days.
    judged: >-
      A new study is a new limits row with at least {new_study_spikes} spikes in {new_study_batches} batches since the
      failure. A failure from before the limits in the table is asked about.
    bench: Start the new study at once, and enter its DL as a new row. The old limits serve meanwhile.
    for_each: dl_spike
    applies_when: spiked and ongoing and verifies_dl
    require: spike_detected or new_study_in_time or not is_verification
    undecided_when: before_limits or study_not_listed
    due_when: as_of <= new_study_due
    due_date: new_study_due
    ended_on: new_study_due
    ended_when: known(new_study_date)
    rows: [spike]
    when_none: &no-spikes {status: pass, message: "No verification spike has been run yet, so none has failed."}
    message:
      - {when: spike_detected, text: "The spike[ of {analysis_date}] gave an identified result above zero."}
      - when: status == 'undecided'
        text: The spike of {analysis_date} gave no identified result above zero, and the limits table does not go back far enough to show what followed.
      - when: table_silent and status == 'fail'
        text: >-
          The spike of {analysis_date} gave no identified result above zero. A new study was needed by {new_study_due},
          and the results show none by then.
      - when: known(new_study_date)
        text: >-
          The spike of {analysis_date} gave no identified result above zero. A new study was needed by {new_study_due},
          and the next limits took effect on {new_study_date}.
      - >-
        The spike of {analysis_date} gave no identified result above zero. A new study must take effect by
        {new_study_due}, and none has.
    remedy:
      - &earlier-limits
        when: status == 'undecided' and (before_limits or study_not_listed)
        cause: mdl-history
        text: >-
          A spike failed before the limits that the table shows. Add the earlier limits, and those of any new study that
          followed it, each with the date on which it took effect.
      - when: status == 'due'
        covers: [raised-study, raise-level, new-level, other-level, stray-level]
        text: >-
          Complete a new DL study ({new_study_spikes} spikes in {new_study_batches} batches) and put it in force by {new_study_due}: the spike[ in batch
          {batch}] failed.
      - when: known(new_study_date)
        text: "Record a nonconformance: no new DL study followed the failed spike of {analysis_date} in time."
      - >-
        Run a new DL study and record a nonconformance: the spike of {analysis_date}[ in batch {batch}] failed, and
        no study followed within {days_for_new_study} days.
    examples:
      - {given: {has_number: true, result: 0.001, identified: true}, expect: pass}
      - {given: {has_number: true, result: 0, identified: true, analysis_date: 2026-10-15}, expect: fail, ended_on: null}
      - {given: {has_number: true, result: 0.5, identified: false, analysis_date: 2026-10-16}, expect: due, due_date: 2026-11-15}
      - {given: {has_number: false, analysis_date: 2026-06-02, new_study_date: 2026-07-02}, expect: pass}
      - {given: {has_number: false, analysis_date: 2026-06-02, new_study_date: 2026-07-03}, expect: fail, ended_on: 2026-07-02}
      - {given: {has_number: false, analysis_date: 2026-06-02, new_study_date: 2026-07-02, new_study_shown: null}, expect: undecided}
      - {given: {has_number: false, is_verification: null}, expect: undecided}
      - {given: {has_number: false, reports_below_loq: false}, expect: not_applicable}
      - {given: {has_number: false, analysis_date: 2025-06-02, before_limits: true}, expect: undecided, says: earlier limits}
      - {given: {has_number: false, analysis_date: 2026-06-02, table_silent: true, new_spikes_run_by: 2026-07-02}, expect: undecided}
      - {given: {has_number: false, analysis_date: 2026-06-02, table_silent: true, new_spikes_run_by: 2026-07-03}, expect: fail}
      - {given: {has_number: false, analysis_date: 2026-10-16, table_silent: true, new_spikes_run_by: 2026-11-02}, expect: due}

  - id: loq-verification
    title: Each LOQ verification passes, or is corrected
    section: 1.5.2.2.2 a-b)
    asks: >-
      Each LOQ spike is identified, above the DL and within the recovery limits. After a failure the lab repeats the
      test, reviews its limits or raises the level, and records why.
    judged: >-
      Each spike is compared with the limits of its own day. A failure passes once a corrective action names its batch
      and the results show that it was carried out. Spikes older than the limits in the table are not compared with
      them.
    bench: Check each LOQ spike when it is run. Record the action and its reason against the batch.
    for_each: loq_spike
    applies_when: needs_loq and ongoing
    require: spike_passed or corrected or not is_verification
    undecided_when: before_limits or (raised_level_recorded and study_not_listed)
    due_when: raised_level_recorded and as_of <= new_study_due
    due_date: new_study_due
    ended_on: analysis_date
    ended_when: later_spike_passed or known(new_study_date)
    rows: [spike]
    when_none: *no-spikes
    message:
      - {when: spike_passed and before_limits, text: "The LOQ spike[ of {analysis_date}] was identified. It is older than the limits in the table, and is not compared with them."}
      - {when: spike_passed, text: "The LOQ spike[ of {analysis_date}] was identified, above the DL and within the recovery limits."}
      - {when: status == 'pass', text: "The corrective action for the LOQ spike[ of {analysis_date}] was carried out."}
      - {when: not has_number or not identified, text: "The LOQ spike[ of {analysis_date}] gave no identified result."}
      - when: result <= dl_that_day
        text: The LOQ spike[ of {analysis_date}] gave {result} {units}; it must be above the DL, {dl_that_day} {units}.
      - >-
        The LOQ spike[ of {analysis_date}] recovered {recovery}%[; the limits are {recovery_low_that_day} to
        {recovery_high_that_day}%].
    remedy:
      - *earlier-limits
      - when: status == 'due'
        cause: raised-study
        text: Complete the new study at the raised level, and put it in force by {new_study_due}.
      - when: raised_level_recorded
        text: "Record a nonconformance: no new study at a raised level took effect within {days_for_new_study} days of the LOQ spike of {analysis_date}."
      - when: repeat_recorded
        cause: repeat-spike
        text: Run the repeat LOQ spike[ on {instrument}] that the corrective action for batch {batch} calls for.
      - cause: corrective-action
        text: >-
          The LOQ spike of {analysis_date}[ on {instrument}][ (batch {batch})] failed. Take a corrective action, and record
          it with its reason.
    examples:
      - {given: {spike_passed: true}, expect: pass}
      - {given: {spike_passed: false, repeat_recorded: false, review_recorded: false, raised_level_recorded: false}, expect: fail}
      - {given: {spike_passed: false, repeat_recorded: true, later_spike_passed: true}, expect: pass}
      - {given: {spike_passed: false, repeat_recorded: true, later_spike_passed: false, review_recorded: false, raised_level_recorded: false}, expect: fail}
      - {given: {spike_passed: false, review_recorded: true}, expect: pass}
      - {given: {spike_passed: false, raised_level_recorded: true, analysis_date: 2026-06-02, new_study_date: 2026-07-02}, expect: pass}
      - {given: {spike_passed: false, corrected: false, raised_level_recorded: true, analysis_date: 2026-10-16}, expect: due}
      - {given: {spike_passed: false, corrected: false, raised_level_recorded: true, analysis_date: 2026-10-15}, expect: fail}
      - {given: {spike_passed: false, corrected: false, raised_level_recorded: false, is_verification: null}, expect: undecided}
      - {given: {spike_passed: null, corrected: false}, expect: undecided}
      - {given: {spike_passed: false, corrected: false, before_limits: true}, expect: undecided, says: earlier limits}

  - id: level-raised
    title: A corrective action that raises the spiking level did raise it
    section: 1.5.2.2.2 b) iii
    asks: One corrective action is to raise the spiking level and repeat the initial study.
    judged: Where that action is on record, the current level must be above that of the failed spike.
    bench: Repeat the study at a higher level, and raise the LOQ if it is then below it.
    level: advisory
    for_each: loq_spike
    applies_when: needs_loq and ongoing and spike_failed and raise_completed
    require: loq_spike_level > level
    rows: [spike, limits]
    when_none: {message: No LOQ verification spike is known to have failed.}
    message: >-
      The LOQ spike[ of {analysis_date}] failed at {level} {units}, and its corrective action was to raise the level. It
      is now {loq_spike_level} {units}.
    remedy: >-
      The study after the failed spike[ in batch {batch}] is not at a higher level. Repeat it at one, or record the
      corrective action that was really taken.
    examples:
      - {given: {spike_passed: false, raise_completed: true, level: 0.5, loq_spike_level: 0.51}, expect: pass}
      - {given: {spike_passed: false, raise_completed: true, level: 0.5, loq_spike_level: 0.5}, expect: fail}
      - {given: {spike_passed: false, raised_level_recorded: false, new_study_date: 2026-07-02}, expect: not_applicable}
      - {given: {spike_passed: false, raised_level_recorded: true, new_study_date: null}, expect: not_applicable}

  - id: affected-samples
    title: Samples in the batch of a failed LOQ spike are qualified or analysed again
    section: 1.5.2.2.2 b)
    asks: Samples in the batch of a failed LOQ spike are analysed again, or reported with a qualifier.
    judged: >-
      Each sample of that analysis batch needs the flag {failed_loq_flag}, or a later run in another batch. A flag for a
      low result does not count, and any other is asked about.
    bench: Hold the batch until its LOQ spike has been checked.
    for_each: loq_spike
    applies_when: needs_loq and ongoing and spike_failed
    require: (neglected_samples == 0 and otherwise_flagged_samples == 0) or not is_verification
    undecided_when: neglected_samples == 0 or before_limits
    ended_on: analysis_date
    rows: [spike, neglected_samples, otherwise_flagged_samples]
    when_none: {status: pass, message: No LOQ verification spike is known to have failed.}
    message:
      - when: status == 'undecided' and not before_limits
        text: >-
          Batch {batch} has a failed LOQ spike, and {otherwise_flagged_samples:words} of its samples
          {otherwise_flagged_samples:has/have} a qualifier other than {failed_loq_flag}, the failed_loq_flag. A flag for
          something else does not tell a client of the failure.
      - >-
        Batch {batch} has a failed LOQ spike and {batch_samples:words} {batch_samples:sample/samples}, of which
        {neglected_samples} {neglected_samples:was/were} neither qualified for it nor analysed again.
    remedy:
      - *earlier-limits
      - when: status == 'undecided'
        cause: failed-loq-flag
        text: >-
          If the lab's qualifier for a failed LOQ check is not {failed_loq_flag}, give it as the setting failed_loq_flag.
          Otherwise add {failed_loq_flag} to the samples[ of batch {batch}], or analyse them again.
      - >-
        Qualify the samples of batch {batch}, or analyse them again, since its LOQ spike failed. If that was done, export
        the qualifiers, or the second runs under the same sample ids.
    examples:
      - {given: {spike_passed: false, neglected_samples: 0, otherwise_flagged_samples: 1}, expect: undecided, says: failed_loq_flag}
      - {given: {spike_passed: false, neglected_samples: 0}, expect: pass}
      - {given: {spike_passed: false, neglected_samples: 1}, expect: fail}
      - {given: {spike_passed: false, neglected_samples: 1, is_verification: null}, expect: undecided}
      - {given: {spike_passed: false, neglected_samples: null}, expect: undecided}
      - {given: {spike_passed: true}, expect: not_applicable}

  - id: annual-tabulation
    title: Verification results are tabulated every year
    section: 1.5.2.4
    asks: The verification results are tabulated at least once a year.
    judged: >-
      It is due 12 months after the last verification in the limits table, and fails after {verification_months}. A row
      that only edits an LOQ or the like does not restart the time.
    bench: Review the tabulation in the workbook each year, and enter the date.
    applies_when: covered and (ongoing or overdue_before_change) and running
    not_applicable: No MDL is in force yet, so this is an initial study.
    require: as_of <= tabulation_due
    due_when: tabulation_in_time
    due_date: tabulation_deadline
    rows: [limits]
    message: The results were last tabulated on {last_verified}, which sets a deadline of {tabulation_due}.
    remedy:
      - when: overdue_before_change
        cause: annual
        text: >-
          The annual verification was already overdue[ (last done on {last_verified})] when the method changed. Put the
          new MDL in force, then record a nonconformance for the gap.
      - when: status == 'due'
        cause: annual
        text: A year has passed since the last tabulation. Tabulate the verification results by {tabulation_deadline}, and enter the date in the limits table.
      - cause: annual
        text: >-
          The annual tabulation is overdue[ (last done on {last_verified})]. Review the one in this report's workbook, and
          enter the date in the limits table.
    reminder:
      when: tabulation_due - as_of <= reminder_days
      text: Tabulate the year's verification results by {tabulation_due}.
    examples:
      - {given: {last_verified: 2025-11-15}, expect: pass}
      - {given: {last_verified: 2026-02-13}, expect: pass, says: Tabulate the year's verification results by 13 February 2027}
      - {given: {last_verified: 2026-02-14}, expect: pass, never_says: Tabulate}
      - {given: {last_verified: 2025-11-14}, expect: due, due_date: 2026-12-14}
      - {given: {last_verified: 2025-10-15}, expect: due, due_date: 2026-11-15}
      - {given: {last_verified: 2025-10-14}, expect: fail, due_date: 2026-11-14}
      - {given: {stage: initial}, expect: not_applicable}

  - id: tabulation-gaps
    title: No year went by without a tabulation
    section: 1.5.2.4
    asks: The verification results are tabulated at least once a year.
    judged: >-
      A gap that the limits table shows passes if it is at most {verification_months} months, or if it skips no calendar
      year.
    bench: List every tabulation under verified_on. A missed year needs a nonconformance.
    for_each: span
    applies_when: covered and gap_shown and not retired_meanwhile
    require: verified_again <= gap_due or years_apart <= 1
    ended_on: gap_end - 1
    rows: [limits]
    when_none: {message: The limits table does not show two tabulations in a row.}
    message:
      - {when: status == 'pass', text: "After {gap_start}, the results were next tabulated on {verified_again}."}
      - After {gap_start}, the results were next tabulated on {verified_again}, so a calendar year had none.
    remedy:
      cause: missed-year
      text: >-
        Record a nonconformance for the late tabulation[ of {gap_end}]. If there was one in between, add its date to
        verified_on in the limits table.
    examples:
      - {given: {gap_start: 2024-12-10, verified_again: 2026-01-10, years_apart: 2}, expect: pass}
      - {given: {gap_start: 2024-12-10, verified_again: 2026-01-11, gap_end: 2026-01-11, years_apart: 2}, expect: fail, ended_on: 2026-01-10}
      - {given: {gap_start: 2025-01-10, verified_again: 2026-10-01, years_apart: 1}, expect: pass}
      - {given: {gap_shown: false}, expect: not_applicable}

  - id: records
    title: Each spike's record is complete
    section: 1.5.2.4 a)
    asks: >-
      Each verification spike is recorded with its methods, dates, batch, instrument, matrix, technology, level, units
      and result.
    judged: What the export lacks is asked about, not failed, since the lab may keep it elsewhere.
    bench: Add those columns to the export, or give once whatever never changes.
    applies_when: spiked
    require: incomplete_spikes == 0
    undecided_when: true
    rows: [incomplete_spikes]
    message:
      - {when: status == 'pass', text: "No spike lacks its methods, dates, batch, instrument, matrix, technology, level or units."}
      - "For {incomplete_spikes} {incomplete_spikes:spike/spikes}, the export does not show the {unrecorded}."
    remedy:
      cause: spike-records
      text: Add each spike's {unrecorded} to the export, or give it once for all rows (defaults in the lab file).
    examples:
      - {given: {incomplete_spikes: 0}, expect: pass}
      - {given: {incomplete_spikes: 1}, expect: undecided}

not_checked:
  - section: 1.5.2.1, 1.5.2.2
    asks: A mandated method's own protocol is followed, and the lab's procedures are documented.
    because: The method and the lab's written procedure show this; results do not.
  - section: 1.5.2.1.1 f), 1.5.2.2
    asks: There is a DL and an LOQ for every matrix, technology, method and analyte of interest.
    because: Only what is in the export or the limits table can be seen. Compare them with the scope of accreditation.
  - section: 1.5.2.2
    asks: The LOQ meets the clients' needs.
    because: Those needs are not in the data.
  - section: 1.5.2.2 a-b)
    asks: Verification samples are spiked matrix blanks that go through every step.
    because: Bench records show this; results do not.
  - section: 1.5.2.2.1 b)
    asks: Existing data represent current operations.
    because: That is the lab's judgement. Name a method change in the lab file.
  - section: 1.5.2.2.2 b)
    asks: The reason for a corrective action is technically valid.
    because: The check sees that there is a reason. An assessor judges it.
  - section: guidance 3.2
    asks: A failed LOQ verification is handled as a nonconformance, under Module 2, section 4.9.
    because: The lab's quality records show this; results do not.
  - section: 1.5.2.4 b)
    asks: The recovery statistics are given to clients who ask.
    because: Correspondence shows this. The packets and the workbook hold the statistics.
