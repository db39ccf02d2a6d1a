id: epa-mdl
title: EPA method detection limit
short_title: EPA
source: 40 CFR Part 136, Appendix B, Revision 2
headline: true
include: [common/history, epa/one-result]

settings:
  blank_window:
    default: all
    choices: [all, recent]
    section: 4(e)
    means: Which blanks an ongoing study uses. Recent is the last 6 months or the latest 50, whichever are more.
  blank_percentile:
    default: rank
    choices: [rank, interpolate, highest]
    section: 2(d)(iii)(B)
    means: >-
      How the 99th percentile of blanks is found. Interpolate is a spreadsheet's PERCENTILE, with non-detects as zero.
      Highest takes the highest blank, however many there are.
  percentile_when_all_numeric:
    default: false
    section: 2(d)(iii)(C)
    means: Use the 99th percentile for 100 or more blanks even when all are numeric.
  single_batch_quarter:
    default: false
    section: 3(a)
    means: Accept one spike in a quarter when the instrument ran one batch. The regulation does not; some accreditors do.
  prepared_within_days:
    default: 40
    section: 3(a)
    means: A spike counts for a quarter if it was prepared at most this many days before the quarter began.

constants:
  validation_days: {value: 14, min: 0, section: 3(e), means: A new instrument has its spikes and blanks within so many days of its first sample.}
  blank_options: [recent, percentile, interpolate, highest]
  spikes_per_quarter: {value: 2, min: 1, section: 3(a), means: "Each instrument in use has so many spikes a quarter, in separate batches."}
  most_percent_failed: {value: 5, min: 0, max: 100, section: 3(c), means: At most this percentage of the spikes may fail.}
  most_rounding_up: {value: 2, min: 1, section: 4(f), means: A changed MDL may be rounded up to so many times the recalculated one. This is our reading.}

readings:
  - Quarters are calendar quarters. One is judged if it began within the window, and after the study's first spike,
    first sample or first MDL.
  - An instrument is in use in a quarter if it ran a client sample. Where a study has no sample rows, a blank in a
    batch with no spike is the sign.
  - Each instrument's two spikes, and two blanks, need two preparation dates and two analysis dates. This is the letter
    of 2(b)(ii), and is stricter than TNI's example.
  - Minimum counts are of preparations, so one extract run twice counts once. Student's t is for the number of results.
  - A non-detect spike has no value. It counts as a failed spike, and as a quarterly spike that was run.
  - The 3% of 4(f) is taken of all the blanks used, non-detects included.
  - 4(f) binds at the annual verification. Drift since the last one is due at the next, and is not yet a failure.
  - So do the minimums of 2(b), once an MDL is in force. A shortfall since the last verification is due at the next.
  - A verification may have been calculated on any of the 30 days before its date, unless calculated_on gives the day.
  - A new MDL has 30 days to follow the verification that calls for it. It may be rounded up, to at most twice the
    recalculated one.
  - A past calculation may have used the blanks in any way that 2(d)(iii) and 4(e) allow. The lab's settings choose only
    the figure that is shown and proposed.
  - The 5% of 3(c) binds at the yearly verification, as 4(f) does.
  - 3(e) sets no order, but nothing may be reported against an MDL that is not yet validated. A new instrument has 14
    days from its first sample. Where blanks set the MDL and mdl_s is not given, the other instruments' spikes give it.
  - Where the limits table shows an earlier spiking level, the quarters of that time are held to it.
  - Spiking levels within 10% of the declared one, as a solid's are, are one level.

define:
  # 2(b). The rules below give the names enough_spikes, enough_blanks, enough_batches and so on to what they require.
  enough_qc:
    means: There are enough blanks, and enough spikes where the limit needs them.
    is: enough_blanks and (not spiked or enough_spikes)
  well_spread:
    means: The spikes and the blanks span enough batches and dates.
    is: enough_batches and enough_prep_dates and enough_analysis_dates
  spikes_span_3:
    means: The spikes alone do. This only chooses the wording.
    is: >-
      not spiked or min(spike_prep_batches - batches_per_study, min(spike_prep_dates, spike_analysis_dates) -
      dates_per_study) >= 0
  blanks_span_3:
    means: The blanks alone do. This only chooses the wording.
    is: min(blank_prep_batches - batches_per_study, min(blank_prep_dates, blank_analysis_dates) - dates_per_study) >= 0
  spikes_on_each:
    means: Each instrument then in use had its spikes, on different dates.
    is: >-
      not spiked or (fewest_spikes >= qc_per_instrument and fewest_spike_prep_dates >= qc_per_instrument and
      fewest_spike_analysis_dates >= qc_per_instrument)
  blanks_on_each:
    means: Each instrument then in use had its blanks, on different dates.
    is: >-
      fewest_blanks >= qc_per_instrument and fewest_blank_prep_dates >= qc_per_instrument and
      fewest_blank_analysis_dates >= qc_per_instrument
  spikes_detected:
    means: No spike of the initial study failed, or it needs none.
    is: not spiked or initial_spikes_detected
  minimum_can_wait:
    means: >-
      A shortfall can still be made up: before the next verification, or in the study after a method change.
    is: (stage == 'ongoing' and recalculation_in_time) or restudy_in_time
  minimum_due:
    means: The day by which it must be made up.
    is: restudy_due if restudy else recalculation_due
  spikes_short:
    means: The spikes still to run.
    is: spikes_per_study - spike_preparations
    type: count
  blanks_short:
    means: The blanks still to run.
    is: blanks_per_study - blank_preparations
    type: count
  spike_days_short:
    means: The further days on which spikes must be run.
    is: max(batches_per_study - spike_prep_batches, dates_per_study - min(spike_prep_dates, spike_analysis_dates))
    type: count
  blank_days_short:
    means: The further days on which blanks must be run.
    is: max(batches_per_study - blank_prep_batches, dates_per_study - min(blank_prep_dates, blank_analysis_dates))
    type: count
  instrument_spikes_short:
    means: The spikes still to run on the instrument.
    is: qc_per_instrument - min(instrument_spikes, min(instrument_spike_prep_dates, instrument_spike_analysis_dates))
    type: count
  instrument_blanks_short:
    means: The blanks still to run on the instrument.
    is: qc_per_instrument - min(instrument_blanks, min(instrument_blank_prep_dates, instrument_blank_analysis_dates))
    type: count
  # 2(a), 2(e), III
  mdl_not_zero:
    means: The results vary enough to give an MDL.
    is: not (known(mdl) and mdl == 0)
    otherwise: The results give an MDL of zero.
  spike_ratio:
    means: The spiking level, as a multiple of the MDL.
    is: spike_level / mdl
    type: ratio
  nothing_run_since:
    means: No spike or blank is later than the study, so the export holds all that it used.
    is: qc_after_episode == 0
  units_named:
    means: The units, for a message.
    is: either(units, 'not given')
  # 3(a)
  quarter_met:
    means: The instrument had the quarter's spikes, in separate batches.
    is: quarter_spikes >= spikes_per_quarter and quarter_spike_batches >= spikes_per_quarter
  one_spike_will_do:
    means: It ran one batch, and the lab's accreditor then accepts one spike.
    is: single_batch_quarter and quarter_batches == 1
  short_on_any_instrument:
    means: No instrument is named, but there were too few spikes even for one.
    is: not known(instrument) and spikes_anywhere < (1 if single_batch_quarter else spikes_per_quarter)
  level_changed:
    means: The spikes have moved to another level, and not just while the first MDL was being found.
    is: >-
      known(new_level_since) and not (stage == 'ongoing' and not new_level_limits_unknown and new_level_since <=
      ongoing_since)
    otherwise: The spiking level has not changed since the initial study.
  new_level_due:
    means: When the study at the new level must be complete.
    is: new_level_since + new_level_days
  # 3(c)
  has_spikes:
    means: There is a spike at the current level.
    is: spikes > 0
    otherwise: There is no spike at the current level.
  percent_failed:
    means: The percentage of them that gave no identified result above zero.
    is: 100 * failed_spikes / spikes
    type: ratio
  spikes_failed_when_verified:
    means: Too many had already failed at the last verification.
    is: percent_failed_at_last_episode > most_percent_failed
  level_review_due:
    means: A year from the last verification.
    is: add_months(verified_date, 12)
  # 3(d)
  mdl_came_in_time:
    means: No sample was run more than lag_days before the new MDL took effect.
    is: samples_since_change == 0 or ongoing_since <= first_sample_since_change + lag_days
  spikes_came_in_time:
    means: >-
      A study's worth of spikes followed the change, and no sample was run more than lag_days before the last of them.
    is: known(restudied_on) and (samples_since_change == 0 or restudied_on <= first_sample_since_change + lag_days)
  new_mdl_undated:
    means: The table has only today's limits, so it does not show when the new MDL took effect.
    is: only_todays_limits and not old_mdl_listed
  # 3(e)
  blanks_set_mdl:
    means: The blanks set the existing MDL, so it cannot stand in for the MDL from spikes.
    is: either(mdl_b_when_added > others_mdl_s and mdl_b_when_added >= keep_ratio_low * existing_mdl, false)
  pooled_ratio:
    means: The MDL from all the spikes, the new instrument's included, as a multiple of the existing one.
    is: pooled_mdl_s / either(existing_mdl_s, others_mdl_s if blanks_set_mdl else existing_mdl)
    type: ratio
  new_instrument_has_qc:
    means: The new instrument has its first spikes and blanks.
    is: >-
      new_instrument_blanks >= new_instrument_first_blanks and (basis == 'blank_only' or new_instrument_spikes >=
      new_instrument_first_spikes)
  new_instrument_agrees:
    means: Its first blanks are below the MDL, and its spikes leave the MDL from spikes near where it was.
    is: high_first_blanks == 0 and (basis == 'blank_only' or keep_ratio_low <= pooled_ratio <= keep_ratio_high)
  new_instrument_valid:
    means: It supports the existing MDL, or a new study included it.
    is: new_instrument_has_qc and (new_instrument_agrees or new_study_followed)
  validated_in_time:
    means: It had those spikes and blanks soon enough after its first sample.
    is: days_unvalidated <= validation_days
  validation_due:
    means: The last day for them.
    is: first_sample_on + validation_days
  still_validating:
    means: It has begun to run samples, and still has time for them.
    is: not new_instrument_has_qc and known(first_sample_on) and as_of <= validation_due
  pool_too_thin:
    means: Only the pooled MDL is off, and the export lacks some of the spikes that belong in it.
    is: >-
      pool_cut_short and not keep_ratio_low <= pooled_ratio <= keep_ratio_high and new_instrument_has_qc and
      high_first_blanks == 0 and validated_in_time
  old_limits_needed:
    means: It had its spikes and blanks in time, but the MDL of that day is not in the table.
    is: joined_limits_unknown and known(validated_on) and validated_in_time
  # 4(a), and 4(f) at each verification
  recalculation_due:
    means: The last day for the next verification.
    is: add_months(verified_date, verification_months)
  recalculation_in_time:
    means: That day has not passed.
    is: as_of <= recalculation_due
  mdl_kept:
    means: The verification left the MDL as it was.
    is: mdl_in_force == mdl_before
  change_due:
    means: The last day for a new MDL that the verification called for.
    is: episode_date + lag_days
  rightly_kept:
    means: 4(f) let the MDL stay, or a new one followed in time.
    is: may_keep_mdl or (known(mdl_changed_on) and mdl_changed_on <= min(change_due, report_date))
  rightly_changed:
    means: The new MDL is the recalculated one, or that rounded up.
    is: mdl <= mdl_in_force <= most_rounding_up * mdl
  mdl_supported:
    means: The verification's results support the MDL that it left in force.
    is: mdl_unchanged or (mdl_kept and rightly_kept) or (mdl_was_changed and rightly_changed)
  # 4(f) today. Drift since the last verification is due at the next; what was already wrong then is a failure.
  judged_when_verified:
    means: The last verification had enough results to apply 4(f).
    is: >-
      blanks_at_last_episode >= blanks_per_study and (basis == 'blank_only' or spikes_at_last_episode >=
      spikes_per_study)
  ratio_failed_when_verified:
    means: The ratio was already out of range at the last verification.
    is: >-
      judged_when_verified and known(mdl_at_last_episode) and not keep_ratio_low <= mdl_at_last_episode / mdl_in_force
      <= keep_ratio_high
  last_shortfall:
    means: How far the MDL in force is below the one recalculated then, to two significant figures.
    is: round_figures(mdl_at_last_episode, 2) - round_figures(mdl_in_force, 2)
  mdl_adopted_when_verified:
    means: >-
      The MDL in force is the one recalculated then, or a new one rounded up from it. The test of the blanks is only for
      keeping an MDL.
    is: last_shortfall <= 0 if mdl_new_at_last_episode or old_mdl_unknown_at_last_episode else last_shortfall == 0
  blanks_failed_when_verified:
    means: Too many blanks were already above the MDL at the last verification.
    is: judged_when_verified and percent_above_at_last_episode >= keep_blank_percent and not mdl_adopted_when_verified
  just_verified:
    means: The last verification is so recent that the lab still has time to act on it.
    is: known(last_episode) and as_of <= last_episode + lag_days
  change_in_hand:
    means: It left the MDL as it was, and a new one may still follow.
    is: just_verified and not mdl_new_at_last_episode
  last_verification_in_doubt:
    means: Some of its results may be missing from the export, or await the lab's word.
    is: not last_episode_reached or not last_episode_rows_clear
  new_mdl_entered:
    means: The limits table already has another MDL, to take effect before the next verification.
    is: known(next_mdl_from) and next_mdl_from <= recalculation_due
  mdl_change_due:
    means: >-
      The last day to change the MDL: soon after a verification that called for it, and otherwise at the next.
    is: >-
      last_episode + lag_days if change_in_hand and (ratio_failed_when_verified or blanks_failed_when_verified) else
      recalculation_due
  adjustment_due:
    means: That day, or the earlier one on which an MDL that is already entered takes effect.
    is: min(next_mdl_from, mdl_change_due) if new_mdl_entered else mdl_change_due

# Only these rules choose the cut-off day and the blanks on which an initial study or verification is judged.
cut_off_rules: [initial-study, initial-mdl, past-verification]
sound_episode: enough_qc and well_spread and either(spikes_on_each and blanks_on_each, true)

example_defaults:
  inferred: false
  pool_cut_short: false
  addition_reached: true
  addition_reached_by_rows: false
  joined_limits_unknown: false
  days_unvalidated: 0
  mdl_was_changed: false
  mdl_new_at_last_episode: false
  old_mdl_unknown_at_last_episode: false
  last_episode_reached: true
  last_episode_rows_clear: true
  percent_failed_at_last_episode: 0
  old_mdl_listed: true
  new_level_limits_unknown: false
  all_blanks_censored: false
  unquantified_blanks: 0
  true_nondetects: false

rules:
  - {id: mdl-needed, section: I(2)}
  - {id: study-in-use, section: "2, 3(a)"}

  - id: spike-count
    title: At least {spikes_per_study} spikes
    section: 2(b), 3(b)
    asks: An MDL rests on at least {spikes_per_study} spiked samples, taken through the whole method.
    judged: >-
      Spikes of the last {window_months} months at the current level count, if they gave a number. One extract run twice
      counts once. Once an MDL is in force, a shortfall is due at the next verification.
    bench: >-
      Prepare each spike separately, at one level. A method that is seldom run needs extra spikes before its
      verification.
    design: true
    applies_when: spiked and running
    require: spike_preparations >= spikes_per_study
    known_as: enough_spikes
    undecided_when: restudy_stalled
    due_when: minimum_can_wait
    due_date: minimum_due
    lenient_as_written: true
    rows: [spikes]
    message:
      - when: status != 'pass' and spikes_at_other_levels > 0
        text: >-
          {spike_preparations} {spike_preparations:spike was/spikes were} prepared at the current level, {spike_level}
          {units}, and gave a numeric result; at least {spikes_per_study} are needed. The {spikes_at_other_levels} at
          other levels cannot count.
      - >-
        {spike_preparations} {spike_preparations:spike was/spikes were} prepared[ at {spike_level} {units}] and gave a
        numeric result; at least {spikes_per_study} are needed.
    remedy:
      - when: spikes == 0 and spikes_at_other_levels == 0 and n_blanks > 0
        cause: spikes
        covers: [spikes, instrument-spikes, quarterly-spikes, adjust-mdl, recalculate-later, spike_level]
        text: >-
          There are blanks but no spikes. If spikes were run, add them to the export. If not, run at least
          {spikes_per_study}, in {batches_per_study} batches on {dates_per_study} days, with {qc_per_instrument} on each instrument.
      - cause: spikes
        covers: [spikes, recalculate-later]
        text: >-
          Prepare and run {spikes_short:words} more [{spike_level} {units} ]{spikes_short:spike/spikes}, to make
          {spikes_per_study} in at least {batches_per_study} batches on {dates_per_study} days.
    examples:
      - {given: {spike_preparations: 7}, expect: pass}
      - {given: {stage: initial, spike_preparations: 6, spike_level: 0.5}, expect: fail, says: one more 0.5 µg/L spike}
      - {given: {stage: initial, spike_preparations: 0, spike_level: 0.05, spikes_at_other_levels: 8}, expect: fail, says: 8 at other levels}
      - {given: {spike_preparations: 4 to 8}, expect: undecided}
      - {given: {spike_preparations: 0, basis: blank_only}, expect: not_applicable}
      - {given: {spike_preparations: 0, exempt: true}, expect: not_applicable}
      - {given: {spike_preparations: 5, last_verified: 2025-10-15}, expect: due, due_date: 2026-11-15, says: two more spikes}
      - {given: {spike_preparations: 5, last_verified: 2025-10-14}, expect: fail}
      - {given: {spike_preparations: 5, last_verified: null}, expect: undecided}
      - {given: {spike_preparations: 3, stage: initial, method_changed: 2026-08-15}, expect: due, due_date: 2026-11-15}
      - {given: {spike_preparations: 3, stage: initial, method_changed: 2026-08-14}, expect: undecided}
      - {given: {spike_preparations: 3, stage: initial, method_changed: 2026-11-01, samples_since_change: 1}, expect: fail}
      - {given: {spike_preparations: 3, study_dormant: true}, expect: not_applicable}

  - id: blank-count
    title: At least {blanks_per_study} method blanks
    section: 2(b), 3(b)
    asks: An MDL rests on at least {blanks_per_study} method blanks.
    judged: >-
      Every method blank of the last {window_months} months counts, detected or not. Once an MDL is in force, a
      shortfall is due at the next verification.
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
      covers: [blanks]
      text: >-
        Export or run {blanks_short:words} more method {blanks_short:blank/blanks}, to make {blanks_per_study} in at
        least {batches_per_study} batches on {dates_per_study} days.
    examples:
      - {given: {blank_preparations: 7}, expect: pass}
      - {given: {stage: initial, blank_preparations: 6}, expect: fail, says: one more method blank}
      - {given: {stage: initial, blank_preparations: 6, basis: blank_only}, expect: fail}

  - id: batches
    title: Spikes and blanks come from {batches_per_study} preparation batches
    section: 2(b)
    asks: The spikes and blanks are prepared in at least {batches_per_study} batches.
    judged: >-
      Preparation batches are counted for the spikes and for the blanks. Where the export has only one kind of batch,
      that serves.
    bench: Spread the study over {batches_per_study} or more preparation batches.
    design: true
    applies_when: covered and running
    require: blank_prep_batches >= batches_per_study and (not spiked or spike_prep_batches >= batches_per_study)
    known_as: enough_batches
    undecided_when: restudy_stalled
    due_when: minimum_can_wait
    due_date: minimum_due
    lenient_as_written: true
    rows: [spikes, blanks]
    message:
      - when: spiked
        text: >-
          The spikes come from {spike_prep_batches} preparation {spike_prep_batches:batch/batches} and the blanks from
          {blank_prep_batches}; at least {batches_per_study} are needed for each.
      - The blanks come from {blank_prep_batches} preparation {blank_prep_batches:batch/batches}; at least {batches_per_study} are needed.
    remedy:
      - when: spiked and spike_prep_batches < batches_per_study and blank_prep_batches < batches_per_study and enough_blanks
        cause: spikes
        covers: [spikes]
        text: &more-of-both Run more spikes and blanks, so that both span {batches_per_study} batches, {dates_per_study} preparation dates and {dates_per_study} analysis dates.
      - when: spiked and spike_prep_batches < batches_per_study
        cause: spikes
        covers: [spikes]
        text: &more-spikes Run more spikes[ (at least {spike_days_short:words})], so that they span {batches_per_study} batches, {dates_per_study} preparation dates and {dates_per_study} analysis dates.
      - cause: blanks
        covers: [blanks]
        text: &more-blanks Run more method blanks[ (at least {blank_days_short:words})], so that they span {batches_per_study} batches, {dates_per_study} preparation dates and {dates_per_study} analysis dates.
    examples:
      - {given: {spike_prep_batches: 3, blank_prep_batches: 3}, expect: pass}
      - {given: {stage: initial, spike_prep_batches: 2, blank_prep_batches: 3}, expect: fail}
      - {given: {stage: initial, spike_prep_batches: 3, blank_prep_batches: 2}, expect: fail}
      - {given: {spike_prep_batches: 3 to 5, blank_prep_batches: 3}, expect: pass}
      - {given: {spike_prep_batches: 2 to 5, blank_prep_batches: 3}, expect: undecided}
      - {given: {stage: initial, spike_prep_batches: 0 to 7, blank_prep_batches: 0}, expect: fail, says: from 0 to 7 preparation batches}
      - {given: {stage: initial, spike_prep_batches: 0 to 7, blank_prep_batches: 0}, expect: fail, says: Run more method blanks}
      - {given: {spike_prep_batches: 0, blank_prep_batches: 3, basis: blank_only}, expect: pass}

  - id: prep-dates
    title: Spikes and blanks were prepared on {dates_per_study} dates
    section: 2(b)
    asks: The spikes and blanks are prepared on at least {dates_per_study} calendar dates.
    judged: Preparation dates are counted for the spikes and for the blanks.
    bench: Prepare them on {dates_per_study} or more days, and export the preparation date.
    design: true
    applies_when: covered and running
    require: blank_prep_dates >= dates_per_study and (not spiked or spike_prep_dates >= dates_per_study)
    known_as: enough_prep_dates
    undecided_when: restudy_stalled
    due_when: minimum_can_wait
    due_date: minimum_due
    lenient_as_written: true
    rows: [spikes, blanks]
    message:
      - when: spiked
        text: >-
          The spikes were prepared on {spike_prep_dates} {spike_prep_dates:date/dates} and the blanks on
          {blank_prep_dates}; at least {dates_per_study} are needed for each.
      - The blanks were prepared on {blank_prep_dates} {blank_prep_dates:date/dates}; at least {dates_per_study} are needed.
    remedy:
      - when: spiked and spike_prep_dates < dates_per_study and blank_prep_dates < dates_per_study and enough_blanks
        cause: spikes
        covers: [spikes]
        text: *more-of-both
      - {when: spiked and spike_prep_dates < dates_per_study, cause: spikes, covers: [spikes], text: *more-spikes}
      - {cause: blanks, covers: [blanks], text: *more-blanks}
    examples:
      - {given: {spike_prep_dates: 3, blank_prep_dates: 3}, expect: pass}
      - {given: {stage: initial, spike_prep_dates: 2, blank_prep_dates: 3}, expect: fail}
      - {given: {stage: initial, spike_prep_dates: 3, blank_prep_dates: 2}, expect: fail}
      - {given: {spike_prep_dates: 0 to 8, blank_prep_dates: 0 to 8}, expect: undecided}

  - id: analysis-dates
    title: Spikes and blanks were analysed on {dates_per_study} dates
    section: 2(b)
    asks: The spikes and blanks are analysed on at least {dates_per_study} calendar dates.
    judged: Analysis dates are counted for the spikes and for the blanks.
    bench: Analyse them on {dates_per_study} or more days. That may be the day on which each was prepared.
    design: true
    applies_when: covered and running
    require: blank_analysis_dates >= dates_per_study and (not spiked or spike_analysis_dates >= dates_per_study)
    known_as: enough_analysis_dates
    undecided_when: restudy_stalled
    due_when: minimum_can_wait
    due_date: minimum_due
    lenient_as_written: true
    rows: [spikes, blanks]
    message:
      - when: spiked
        text: >-
          The spikes were analysed on {spike_analysis_dates} {spike_analysis_dates:date/dates} and the blanks on
          {blank_analysis_dates}; at least {dates_per_study} are needed for each.
      - The blanks were analysed on {blank_analysis_dates} {blank_analysis_dates:date/dates}; at least {dates_per_study} are needed.
    remedy:
      - when: spiked and spike_analysis_dates < dates_per_study and blank_analysis_dates < dates_per_study and enough_blanks
        cause: spikes
        covers: [spikes]
        text: *more-of-both
      - {when: spiked and spike_analysis_dates < dates_per_study, cause: spikes, covers: [spikes], text: *more-spikes}
      - {cause: blanks, covers: [blanks], text: *more-blanks}
    examples:
      - {given: {spike_analysis_dates: 3, blank_analysis_dates: 3}, expect: pass}
      - {given: {stage: initial, spike_analysis_dates: 2, blank_analysis_dates: 3}, expect: fail}
      - {given: {stage: initial, spike_analysis_dates: 3, blank_analysis_dates: 2}, expect: fail}

  - id: instrument-spikes
    title: Each instrument has {qc_per_instrument} spikes, on different dates
    section: 2(b)(i-ii)
    asks: >-
      Each instrument that shares the MDL runs at least {qc_per_instrument} spikes, prepared and analysed on different
      dates.
    judged: >-
      Each instrument needs both different preparation dates and different analysis dates. One that is retired, or has
      been idle for {dormant_months} months, is passed over.
    bench: Run spikes from different days on every instrument. Record an instrument's retirement.
    design: true
    for_each: instrument
    applies_when: spiked and instrument_counts and running
    require: >-
      instrument_spikes >= qc_per_instrument and instrument_spike_prep_dates >= qc_per_instrument
      and instrument_spike_analysis_dates >= qc_per_instrument
    undecided_when: restudy_stalled
    due_when: minimum_can_wait
    due_date: minimum_due
    lenient_as_written: true
    rows: [instrument_spikes]
    message: >-
      {instrument} has {instrument_spikes} {instrument_spikes:spike/spikes}, with {instrument_spike_prep_dates}
      preparation and {instrument_spike_analysis_dates} analysis {instrument_spike_analysis_dates:date/dates}; it needs
      at least {qc_per_instrument} of each.
    remedy:
      cause: instrument-spikes
      covers: [instrument-spikes]
      text: >-
        Run [{instrument_spikes_short:words} ]more [{spike_level} {units} ]{instrument_spikes_short:spike/spikes} on
        {instrument}, so that it has {qc_per_instrument:words} that were prepared, and analysed, on different days.
        If it is no longer used, record that it was retired.
    examples:
      - {given: {instrument_spikes: 2, instrument_spike_prep_dates: 2, instrument_spike_analysis_dates: 2}, expect: pass}
      - {given: {stage: initial, instrument_spikes: 1, instrument_spike_prep_dates: 2, instrument_spike_analysis_dates: 2}, expect: fail}
      - {given: {stage: initial, instrument_spikes: 2, instrument_spike_prep_dates: 1, instrument_spike_analysis_dates: 2}, expect: fail}
      - {given: {stage: initial, instrument_spikes: 2, instrument_spike_prep_dates: 2, instrument_spike_analysis_dates: 1}, expect: fail}
      - {given: {instrument_spikes: 0, retired: true}, expect: not_applicable}
      - {given: {instrument_spikes: null}, expect: undecided}
      - {given: {instrument_spikes: 0, dormant: true}, expect: not_applicable}

  - id: instrument-blanks
    title: Each instrument has {qc_per_instrument} blanks, on different dates
    section: 2(b)(i-ii)
    asks: >-
      Each instrument that shares the MDL runs at least {qc_per_instrument} method blanks, prepared and analysed on
      different dates.
    judged: As for the spikes on each instrument.
    bench: Run blanks from different days on every instrument.
    design: true
    for_each: instrument
    applies_when: covered and instrument_counts and running
    require: >-
      instrument_blanks >= qc_per_instrument and instrument_blank_prep_dates >= qc_per_instrument
      and instrument_blank_analysis_dates >= qc_per_instrument
    undecided_when: restudy_stalled
    due_when: minimum_can_wait
    due_date: minimum_due
    lenient_as_written: true
    rows: [instrument_blanks]
    message: >-
      {instrument} has {instrument_blanks} method {instrument_blanks:blank/blanks}, with {instrument_blank_prep_dates}
      preparation and {instrument_blank_analysis_dates} analysis {instrument_blank_analysis_dates:date/dates}; it needs
      at least {qc_per_instrument} of each.
    remedy:
      cause: instrument-blanks
      covers: [instrument-blanks]
      text: >-
        Run [{instrument_blanks_short:words} ]more method {instrument_blanks_short:blank/blanks} on {instrument}, so that
        it has {qc_per_instrument:words} that were prepared, and analysed, on different days.
    examples:
      - {given: {instrument_blanks: 2, instrument_blank_prep_dates: 2, instrument_blank_analysis_dates: 2}, expect: pass}
      - {given: {stage: initial, instrument_blanks: 1, instrument_blank_prep_dates: 2, instrument_blank_analysis_dates: 2}, expect: fail}
      - {given: {stage: initial, instrument_blanks: 2, instrument_blank_prep_dates: 1, instrument_blank_analysis_dates: 2}, expect: fail}
      - {given: {stage: initial, instrument_blanks: 2, instrument_blank_prep_dates: 2, instrument_blank_analysis_dates: 1}, expect: fail}

  - id: spike-results
    title: Every initial spike is above zero and identified
    section: 2(c)
    asks: >-
      Every spike of an initial study is identified and gives a number above zero. Otherwise the study is repeated at a
      higher level.
    judged: Spikes at the current level count, up to the day on which the first MDL took effect.
    bench: If one is lost, raise the level and start again. Do not just replace it.
    design: true
    applies_when: spiked and history_complete
    require: failed_initial_spikes == 0
    known_as: initial_spikes_detected
    ended_on: ongoing_since
    ended_when: last_sound_episode > ongoing_since
    rows: [failed_initial_spikes]
    message:
      - {when: status == 'pass', text: No spike of the initial study failed to give an identified result above zero.}
      - >-
        {failed_initial_spikes} {failed_initial_spikes:spike/spikes} of the initial study gave no identified result
        above zero; every one must.
    remedy:
      cause: raise-level
      text: Repeat the initial study at a higher spiking level[ than {spike_level} {units}], since a spike gave no identified result above zero.
    examples:
      - {given: {failed_initial_spikes: 0}, expect: pass}
      - {given: {failed_initial_spikes: 1, ongoing_since: 2025-03-01, last_sound_episode: 2025-03-01}, expect: fail, ended_on: null}
      - {given: {failed_initial_spikes: 1, ongoing_since: 2025-03-01, last_sound_episode: 2025-03-02}, expect: fail, ended_on: 2025-03-01}
      - {given: {failed_initial_spikes: 1, quarters_before_first_mdl: 1}, expect: not_applicable}
      - {given: {failed_initial_spikes: 1, quarters_before_first_mdl: 1, stage: initial}, expect: fail}

  - id: mdl-above-zero
    title: The results give an MDL above zero
    section: 2(d)
    asks: The MDL is computed from the scatter of the results.
    judged: >-
      Results that are all alike give an MDL of zero, which usually means that they were rounded. That is asked about,
      not failed.
    bench: Export results with all their digits.
    applies_when: computable and running
    excused_when: restudy
    require: known(mdl) and mdl > 0
    undecided_when: true
    rows: [spikes, blanks]
    message:
      - {when: status == 'pass', text: "The results give an MDL of {mdl} {units}."}
      - {when: known(mdl), text: "The results do not vary, so they give an MDL of zero. They may have been rounded."}
      - The MDL rests on blanks alone, and they have too few numeric results to give one.
    remedy:
      cause: as-measured
      text: Export the spikes and method blanks as measured, with all their digits and not cut off at a reporting limit.
    examples:
      - {given: {mdl_s: 0.001, mdl: 0.001}, expect: pass}
      - {given: {mdl_s: 0, mdl: 0}, expect: undecided, says: rounded}
      - {given: {basis: blank_only, mdl: null}, expect: undecided, says: blanks alone}
      - {given: {mdl_s: null}, expect: not_applicable}

  - id: initial-study
    title: The initial study had the spikes and blanks that it needs
    section: 2(b)
    asks: Before an MDL is first used, its study has the spikes, blanks, batches and dates of 2(b).
    judged: >-
      Each initial study of the last {window_months} months is judged on the results that the lab had on its date, by
      the same minimums as today's. It covers the instruments used in the {episode_instrument_days} days before. If the
      export is too short to show it, it is not failed.
    bench: Finish the study before the MDL takes effect. If you calculate it earlier, enter that day as calculated_on.
    for_each: episode
    applies_when: at_initial_study
    require: enough_qc and well_spread and spikes_on_each and blanks_on_each and spikes_detected and not cause_missing
    excused_when: out_of_reach
    not_applicable: &unreached The export does not go back far enough to judge it.
    undecided_when: in_doubt
    ended_on: episode_date
    ended_when: put_right
    settled_by: [initial-study]
    pass_shown_when: calculated_earlier
    rows: [limits, spikes, blanks]
    when_none: &no-initial-study {message: No initial study is dated within the window.}
    message:
      - when: status == 'pass'
        text: The initial study of {episode_date} had the spikes, blanks, batches and dates that it needs, in its results up to {as_of}.
      - &no-cause
        when: cause_missing
        text: >-
          The limits of {episode_date} are supported only by the results from {window_start} to {as_of}, and not by all
          those of the {window_months} months before.
      - &short-export
        when: status == 'undecided' and not reached
        text: >-
          On the results at hand, the limits of {episode_date} are not supported[ ({n_spikes} spikes and {n_blanks}
          blanks)], but the export is not known to be complete from {needed_from}.
      - when: spiked and (spike_preparations < spikes_per_study or blank_preparations < blanks_per_study)
        text: >-
          The initial study of {episode_date} had {spike_preparations} {spike_preparations:spike/spikes} and
          {blank_preparations} {blank_preparations:blank/blanks}; {spikes_per_study} and {blanks_per_study} are needed.
      - when: blank_preparations < blanks_per_study
        text: The initial study of {episode_date} had {blank_preparations} {blank_preparations:blank/blanks}; {blanks_per_study} are needed.
      - when: not spikes_span_3
        text: >-
          The spikes of the initial study of {episode_date} had {spike_prep_batches} preparation
          {spike_prep_batches:batch/batches}, {spike_prep_dates} preparation {spike_prep_dates:date/dates} and
          {spike_analysis_dates} analysis {spike_analysis_dates:date/dates}; {batches_per_study} batches and
          {dates_per_study} dates are needed.
      - when: not blanks_span_3
        text: >-
          The blanks of the initial study of {episode_date} had {blank_prep_batches} preparation
          {blank_prep_batches:batch/batches}, {blank_prep_dates} preparation {blank_prep_dates:date/dates} and
          {blank_analysis_dates} analysis {blank_analysis_dates:date/dates}; {batches_per_study} batches and
          {dates_per_study} dates are needed.
      - when: not spikes_on_each
        text: In the initial study of {episode_date}, {instrument_with_fewest_spikes} did not have {qc_per_instrument} spikes that were prepared, and analysed, on different dates.
      - when: not blanks_on_each
        text: In the initial study of {episode_date}, {instrument_with_fewest_blanks} did not have {qc_per_instrument} blanks that were prepared, and analysed, on different dates.
      - when: failed_initial_spikes > 0 and spiked
        text: >-
          In the initial study of {episode_date}, {failed_initial_spikes} {failed_initial_spikes:spike/spikes} gave no
          identified result above zero; every one must.
      - >-
        The initial study of {episode_date} did not meet the minimums for a study. It had {spike_preparations}
        {spike_preparations:spike/spikes} and {blank_preparations} {blank_preparations:blank/blanks}.
    remedy:
      - &ask-why
        when: cause_missing
        cause: sensitivity
        text: >-
          Had the method's sensitivity changed, so that only the latest results were used for the limits[ of
          {episode_date}]? If so, record when it changed (a sensitivity_changed event in the lab file). If not, verify the
          limits again on all the results.
      - &ask-earlier
        when: status == 'undecided' and follows_samples
        cause: mdl-history
        text: >-
          Were there limits before those[ of {episode_date}] with which the table begins? Samples were run earlier, and as
          an initial study these limits do not hold. If there were, add them with their dates. If not, verify the limits
          again and record a nonconformance.
      - &check-first-day
        when: status == 'undecided' and not reached and reached_by_rows
        cause: records-from
        text: &first-day >-
          The export has results from before {records_from}, the day from which it is said to be complete, and they show a
          shortfall. If that day is wrong, correct it (records_from in the lab file). If not, export the earlier results
          in full.
      - &export-earlier
        when: status == 'undecided' and not reached
        cause: earlier-rows
        text: >-
          Export the results of the {window_months} months before the latest initial study or verification[, from
          {needed_from}]. Once the export is complete from then, say so (records_from in the lab file).
      - &class-reasons
        when: status == 'undecided'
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
      - when: put_right
        cause: initial-study
        text: Record a nonconformance for the incomplete initial study[ of {episode_date}]. A later study or verification met the rules.
      - cause: initial-study
        covers: [spikes, loq-spikes, blanks, instrument-spikes, instrument-blanks, new-level]
        text: >-
          The initial study[ of {episode_date}] was incomplete. Once there are {spikes_per_study} spikes and
          {blanks_per_study} blanks, in {batches_per_study} batches on {dates_per_study} days and with {qc_per_instrument}
          on each instrument, verify the limits again and record a nonconformance. If they were calculated before they
          took effect, enter the last day of data used as calculated_on in the limits table.
    examples:
      - given: {spike_preparations: 7, spike_prep_batches: 3, spike_prep_dates: 3, spike_analysis_dates: 3,
          blank_preparations: 7, blank_prep_batches: 3, blank_prep_dates: 3, blank_analysis_dates: 3,
          fewest_spikes: 2, fewest_spike_prep_dates: 2, fewest_spike_analysis_dates: 2, failed_initial_spikes: 0,
          fewest_blanks: 2, fewest_blank_prep_dates: 2, fewest_blank_analysis_dates: 2, reached: false}
        expect: pass
      - {given: {basis: blank_only, spike_preparations: 0, blank_preparations: 7, well_spread: true, blanks_on_each: true}, expect: pass}
      - {given: {spike_preparations: 6}, expect: fail, says: calculated_on, ended_on: null}
      - {given: {blank_preparations: 6}, expect: fail}
      - {given: {spike_prep_batches: 2}, expect: fail}
      - {given: {spike_prep_dates: 2}, expect: fail}
      - {given: {spike_analysis_dates: 2}, expect: fail}
      - {given: {blank_prep_batches: 2}, expect: fail}
      - {given: {blank_prep_dates: 2}, expect: fail}
      - {given: {blank_analysis_dates: 2}, expect: fail}
      - {given: {fewest_spikes: 1}, expect: fail}
      - {given: {fewest_spike_prep_dates: 1}, expect: fail}
      - {given: {fewest_spike_analysis_dates: 1}, expect: fail}
      - {given: {fewest_blanks: 1}, expect: fail}
      - {given: {fewest_blank_prep_dates: 1}, expect: fail}
      - {given: {fewest_blank_analysis_dates: 1}, expect: fail}
      - {given: {failed_initial_spikes: 1}, expect: fail}
      - {given: {enough_qc: false, episode_date: 2025-03-01, last_sound_episode: 2025-03-01}, expect: fail, ended_on: null}
      - {given: {enough_qc: false, episode_date: 2025-03-01, last_sound_episode: 2025-03-02}, expect: fail, ended_on: 2025-03-01}
      - {given: {enough_qc: false, reached: false}, expect: undecided, says: records_from}
      - {given: {enough_qc: false, reached: false, is_latest: false}, expect: not_applicable}
      - {given: {enough_qc: false, unclassed_exclusions: 1}, expect: undecided, says: exclusion_reasons}
      - {given: {enough_qc: false, all_rows_placed: null}, expect: undecided}
      - {given: {enough_qc: false, episode: verification}, expect: not_applicable}
      - {given: {enough_qc: false, reached: false, is_latest: false, reached_by_rows: true}, expect: undecided, says: If that day is wrong}
      - {given: {cause_missing: true}, expect: undecided, says: sensitivity_changed}
      - {given: {enough_qc: false, follows_samples: true}, expect: undecided, says: Were there limits before}

  - id: initial-mdl
    title: A new MDL is not below the computed one
    section: 2(e)
    asks: The initial MDL is the greater of the MDL from spikes and the MDL from blanks.
    judged: >-
      The MDL that was set must not be below the one that its study gives, to two significant figures. A higher one
      passes.
    bench: Compute both figures, take the greater, and round up.
    for_each: episode
    applies_when: at_initial_study and computable
    require: not_below_computed and not cause_missing
    excused_when: out_of_reach and not nothing_run_since
    not_applicable: *unreached
    undecided_when: unclassed_exclusions > 0 or cause_missing or follows_samples or (in_doubt and not nothing_run_since)
    ended_on: episode_date
    ended_when: put_right
    settled_by: [initial-mdl]
    pass_shown_when: calculated_earlier
    rows: [limits]
    when_none: {message: No initial study within the window gives an MDL.}
    message:
      - *no-cause
      - *short-export
      - >-
        The MDL set on {episode_date} was {mdl_in_force} {units}; it must not be below the {mdl} {units} that its study
        gives, on the results up to {as_of}[ and {blanks_used}].
    remedy:
      - *ask-why
      - *ask-earlier
      - *check-first-day
      - *export-earlier
      - *class-reasons
      - when: put_right
        text: Record a nonconformance for the MDL[ of {episode_date}] that was set too low. A later study or verification met the rules.
      - when: nothing_run_since and is_latest
        cause: low-mdl
        covers: [adjust-mdl, recalculate-later]
        text: Raise the newly set MDL to the value that its study gives[, {mdl} {units}].
      - cause: low-mdl
        covers: [adjust-mdl, recalculate-later]
        text: >-
          The MDL[ of {episode_date}] was set below what its study gave. Verify it now, by adopting this report's proposed
          limits, and record a nonconformance. If it was calculated before it took effect, enter the last day of data used as
          calculated_on in the limits table.
    examples:
      - {given: {mdl_s: 0.1, mdl_in_force: 0.11, mdl: 0.1149}, expect: pass}
      - {given: {mdl_s: 0.1, mdl_in_force: 0.11, mdl: 0.115, qc_after_episode: 9}, expect: fail, says: calculated_on}
      - {given: {mdl_s: 0.1, mdl_in_force: 0.106, mdl: 0.11}, expect: pass}
      - {given: {mdl_s: 0.1, mdl_in_force: 0.16, mdl: 0.17, qc_after_episode: 0, reached: false}, expect: fail, says: Raise}
      - {given: {mdl_s: 0.1, mdl_in_force: 0.5, mdl: 0.11}, expect: pass}
      - {given: {mdl_s: 0.1, not_below_computed: false, qc_after_episode: 0, unclassed_exclusions: 1}, expect: undecided}
      - {given: {mdl_s: 0.1, not_below_computed: false, qc_after_episode: 1, reached: false}, expect: undecided}
      - {given: {mdl_s: 0.1, not_below_computed: false, qc_after_episode: 1, reached: false, is_latest: false}, expect: not_applicable}
      - {given: {mdl_s: null}, expect: not_applicable}

  - id: mdl-in-force
    title: The limits table covers the routine work
    section: 2(e), 4
    asks: Results are reported against an MDL that has been determined.
    judged: >-
      Samples from more than {lag_days} days before the table's first MDL are asked about, since the table may only be
      incomplete. An earlier row settles it, and so does a nonconformance.
    bench: Determine the MDL before the first client sample. Keep superseded rows in the limits table.
    applies_when: covered
    require: quarters_before_first_mdl == 0 and not samples_before_mdl
    undecided_when: true
    ended_on: first_mdl_date - 1
    settled_by: [tni-v1m4/dl-in-force]
    settled_as: pass
    rows: [limits]
    message:
      - {when: status == 'pass', text: No routine work came before the table's first MDL.}
      - when: quarters_before_first_mdl == 0
        text: Samples were run from {first_sample}, but the table's first MDL took effect only on {first_mdl_date}.
      - when: known(first_mdl_date)
        text: >-
          Samples were run in {quarters_before_first_mdl} {quarters_before_first_mdl:quarter/quarters} before the table's
          first MDL, of {first_mdl_date}, so earlier verifications cannot be judged.
      - >-
        Samples were run in {quarters_before_first_mdl} {quarters_before_first_mdl:quarter/quarters}, but no MDL in
        force is given, so its verification cannot be judged.
    remedy:
      - when: known(first_mdl_date)
        cause: mdl-history
        text: >-
          Add the earlier MDLs to the limits table, each with the date on which it took effect. If samples were reported
          before there was an MDL, record a nonconformance.
      - {cause: mdl-history, text: "Enter the MDL in force in the limits table, with the date on which it took effect."}
    examples:
      - {given: {quarters_before_first_mdl: 0}, expect: pass}
      - {given: {quarters_before_first_mdl: 1}, expect: undecided}
      - {given: {first_sample: 2026-03-01, first_mdl_date: 2026-03-31}, expect: pass}
      - {given: {first_sample: 2026-03-01, first_mdl_date: 2026-04-01}, expect: undecided, ended_on: 2026-03-31, says: nonconformance}

  - id: spike-ratio
    title: The spiking level is 2 to 10 times the MDL
    section: 2(a)
    asks: The spiking level is usually 2 to 10 times the MDL, and more where recovery is poor.
    judged: >-
      Only a study that is not yet in force is looked at. Above 10 times, the mean result is compared in place of the
      level.
    bench: Choose the level from an estimate of the MDL, such as the blanks' mean plus three standard deviations.
    level: advisory
    applies_when: fortified and initial and mdl_not_zero and running
    excused_when: restudy and not enough_spikes
    # Where recovery is poor, it is the recovered amount that should be within 10 times the MDL.
    require: spike_ratio >= 2 and (spike_ratio <= 10 or spike_mean / mdl <= 10)
    rows: [spikes]
    message: The spiking level, {spike_level} {units}, is {spike_ratio} times the MDL of {mdl} {units}; 2 to 10 is usual.
    remedy:
      - {when: spike_ratio < 2, text: "Consider a higher spiking level: it is less than twice the MDL."}
      - "Consider a lower spiking level: it is more than 10 times the MDL."
    examples:
      - {given: {stage: initial, spike_level: 0.2, mdl: 0.1, spike_mean: 0.2}, expect: pass}
      - {given: {stage: initial, spike_level: 0.199, mdl: 0.1, spike_mean: 0.2}, expect: fail}
      - {given: {stage: initial, spike_level: 1, mdl: 0.1, spike_mean: 1.1}, expect: pass}
      - {given: {stage: initial, spike_level: 1.01, mdl: 0.1, spike_mean: 1.01}, expect: fail}
      - {given: {stage: initial, spike_level: 100, mdl: 3, spike_mean: 10}, expect: pass}
      - {given: {stage: initial, spike_level: 100, mdl: 3, spike_mean: 30}, expect: pass}
      - {given: {stage: ongoing}, expect: not_applicable}
      - {given: {stage: initial, spike_level: 0.5, mdl: 0}, expect: not_applicable}
      - {given: {stage: initial, basis: native}, expect: not_applicable}

  - id: same-spike-level
    title: Spikes stay at one level
    section: 3(a), 4(b)
    asks: Ongoing spikes are at the level of the initial study, and only that level is used in the calculation.
    judged: A spike at another level, after the first at the current one, is pointed out. It does not count.
    bench: Keep one spiking level for each analyte.
    level: advisory
    applies_when: fortified
    require: stray_spikes == 0
    rows: [stray_spikes]
    message:
      - {when: status == 'pass', text: No spike at another level follows the first at the current one.}
      - >-
        {stray_spikes} later {stray_spikes:spike is/spikes are} not at the current level of {spike_level} {units}, and
        cannot count.
    remedy:
      cause: stray-level
      text: Keep to the study's one spiking level[ of {spike_level} {units}]. Spikes at other levels do not count.
    examples:
      - {given: {stray_spikes: 0}, expect: pass}
      - {given: {stray_spikes: 1}, expect: fail}

  - id: exclusions-documented
    title: Every exclusion has a reason on record
    section: 2(b), 4(b), III
    asks: The reason for leaving out any result is on file.
    judged: A spike or blank that is marked as excluded with no reason stays in the calculation, and fails this rule.
    bench: Write down what went wrong when it happens, with the result.
    applies_when: covered
    require: undocumented_exclusions == 0
    rows: [undocumented_exclusions]
    message:
      - {when: status == 'pass', text: No spike or blank is excluded without a reason.}
      - >-
        {undocumented_exclusions} {undocumented_exclusions:result is/results are} marked as excluded with no reason, and
        so stayed in the calculation.
    remedy: Record the gross failure behind each excluded spike or blank, or take the exclusion off.
    examples:
      - {given: {undocumented_exclusions: 0}, expect: pass}
      - {given: {undocumented_exclusions: 1}, expect: fail}

  - id: no-statistical-outliers
    title: Only gross failures are excluded
    section: 2(b), 4(b)
    asks: Only documented gross failures may be left out. Outlier tests may not be used.
    judged: >-
      A reason that plainly names a failure, such as a cracked vial, excludes its result. One that names only a test or
      the result fails. The lab is asked about any other.
    bench: Keep every result unless something went wrong with that sample or run.
    applies_when: covered
    require: statistical_exclusions == 0 and unclassed_exclusions == 0
    undecided_when: statistical_exclusions == 0
    rows: [statistical_exclusions, unclassed_exclusions]
    message:
      - {when: status == 'pass', text: No spike or blank is excluded as a mere outlier.}
      - when: status == 'undecided'
        text: >-
          The words {unclassed_reasons} do not show whether there was a gross failure, so the
          {unclassed_exclusions:result/results} stayed in the calculation.
      - >-
        {statistical_exclusions} {statistical_exclusions:exclusion rests/exclusions rest} on an outlier test, the result
        itself or something else that is no gross failure, so the {statistical_exclusions:result/results} stayed in the calculation.
    remedy:
      - *class-reasons
      - >-
        Put back the results excluded as outliers. If one had a gross failure, such as a cracked vial, name that in its
        reason.
    examples:
      - {given: {statistical_exclusions: 0}, expect: pass}
      - {given: {statistical_exclusions: 1, unclassed_exclusions: 1}, expect: fail}
      - {given: {statistical_exclusions: 1}, expect: fail}
      - {given: {statistical_exclusions: 0, unclassed_exclusions: 1}, expect: undecided, says: exclusion_reasons}

  - id: quarterly-spikes
    title: Each instrument in use has {spikes_per_quarter} spikes a quarter, in separate batches
    section: 3(a)
    asks: >-
      In each quarter in which samples are run, each instrument runs at least {spikes_per_quarter} spikes, in separate
      batches.
    judged: >-
      Quarters are calendar quarters. A spike counts if it is at the level of its day and was prepared at most
      {prepared_within_days} days before the quarter. A quarter that the export shows only in part is asked about.
    bench: >-
      Put the spikes in the first batches of each quarter, on every instrument. A missed quarter cannot be made up, and
      needs a nonconformance.
    for_each: quarter
    applies_when: spiked
    require: (quarter_met or (one_spike_will_do and quarter_spikes >= 1)) and not short_on_any_instrument
    undecided_when: quarter_in_doubt
    due_when: as_of <= quarter_end
    due_date: quarter_end
    ended_on: quarter_end
    settled_by: [quarterly-spikes]
    rows: [quarter]
    when_none: {message: No instrument ran samples in a quarter that is judged.}
    message:
      - when: not known(instrument)
        text: >-
          In {quarter_name}, samples were run and there {spikes_anywhere:was/were} {spikes_anywhere:words}
          {spikes_anywhere:spike/spikes} that can count; each instrument needs {spikes_per_quarter}, in separate batches.
      - when: quarter_spikes_not_counted > 0 and quarter_spikes == 0
        text: >-
          In {quarter_name}, {instrument} was in use and had no spike that can count; {spikes_per_quarter} in separate batches are needed.
          It ran {quarter_spikes_not_counted:words} at a different level, or prepared too long before the quarter.
      - when: quarter_spikes_not_counted > 0
        text: >-
          In {quarter_name}, {instrument} was in use and had {quarter_spikes:words} {quarter_spikes:spike/spikes} that
          can count, in {quarter_spike_batches:words} {quarter_spike_batches:batch/batches}; {spikes_per_quarter} in separate batches are
          needed. Another {quarter_spikes_not_counted:words} {quarter_spikes_not_counted:was/were} at a different level
          or prepared too long before.
      - when: quarter_spikes == 0
        text: In {quarter_name}, {instrument} was in use and had no spike; {spikes_per_quarter} in separate batches are needed.
      - >-
        In {quarter_name}, {instrument} was in use and had {quarter_spikes:words} {quarter_spikes:spike/spikes} in
        {quarter_spike_batches:words} {quarter_spike_batches:batch/batches}; {spikes_per_quarter} in separate batches are needed.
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
        text: Run [{spike_level} {units} ]spikes until each instrument in use has {spikes_per_quarter:words}, in separate batches, by {quarter_end}.
      - when: not known(instrument)
        cause: quarterly-spikes
        text: >-
          Quarterly spikes were missed in {quarter_name}. They cannot be made up now: record a nonconformance and its
          corrective action.
      - when: status == 'due' and quarter_spikes == 0
        cause: quarterly-spikes
        text: Run {spikes_per_quarter:words} [{spike_level} {units} ]spikes on {instrument}, in separate batches, by {quarter_end}.
      - when: status == 'due'
        cause: quarterly-spikes
        text: Run one more [{spike_level} {units} ]spike on {instrument}, in a new batch, by {quarter_end}.
      - cause: quarterly-spikes
        text: >-
          {instrument} missed quarterly spikes in {quarter_name}. They cannot be made up now: record a
          nonconformance and its corrective action.
    examples:
      - {given: {quarter_spikes: 2, quarter_spike_batches: 2, quarter_end: 2026-09-30}, expect: pass}
      - {given: {quarter_spikes: 2, quarter_spike_batches: 1, quarter_end: 2026-09-30}, expect: fail}
      - {given: {quarter_spikes: 1, quarter_spike_batches: 2, quarter_end: 2026-09-30}, expect: fail}
      - {given: {quarter_spikes: 1, quarter_cut_short: true, quarter_end: 2026-09-30}, expect: undecided, says: records_from}
      - {given: {quarter_spikes: 1, quarter_spike_batches: 1, quarter_batches: 1, quarter_end: 2026-09-30}, expect: fail}
      - {given: {quarter_spikes: 0, quarter_end: 2026-12-31, as_of: 2026-12-31}, expect: due, due_date: 2026-12-31}
      - {given: {quarter_spikes: 0, quarter_end: 2026-12-31, as_of: 2027-01-01}, expect: fail, ended_on: 2026-12-31}
      - {given: {instrument: null, spikes_anywhere: 1, quarter_end: 2026-09-30}, expect: fail, never_says: not given was}
      - {given: {instrument: null, spikes_anywhere: 2, quarter_end: 2026-09-30}, expect: undecided}
      - {given: {instrument: null, spikes_anywhere: 1, single_batch_quarter: true, quarter_end: 2026-09-30}, expect: undecided}
      - {given: {instrument: null, spikes_anywhere: 0, single_batch_quarter: true, quarter_end: 2026-09-30}, expect: fail}
      - {given: {single_batch_quarter: true, quarter_spikes: 1, quarter_batches: 1}, expect: pass}
      - {given: {single_batch_quarter: true, quarter_spikes: 1, quarter_batches: 2, quarter_end: 2026-09-30}, expect: fail}
      - {given: {single_batch_quarter: true, quarter_spikes: 0, quarter_batches: 1, quarter_end: 2026-09-30}, expect: fail}
      - {given: {quarter_spikes: 1, quarter_cut_short: true, quarter_end: 2026-11-15}, expect: due}
      - {given: {samples_exported: false, quarter_spikes: 0, quarter_spikes_run: 0, quarter_batches: 1, quarter_end: 2026-09-30}, expect: undecided, says: client samples}
      - {given: {samples_exported: false, quarter_spikes: 0, quarter_spikes_run: 0, quarter_batches: 2, quarter_end: 2026-09-30}, expect: fail}
      - {given: {samples_exported: false, quarter_spikes: 1, quarter_spikes_run: 1, quarter_batches: 1, quarter_end: 2026-09-30}, expect: fail}

  - id: new-level
    title: A new spiking level has its own study
    section: 3(a)
    asks: Ongoing spikes stay at the level of the initial study, so another level needs a study of its own.
    judged: >-
      A change has lasted once {lasting_level_spikes} spikes, and all later ones, are at the new level. It then has
      {new_level_days} days from the first to reach {spikes_per_study} spikes in {batches_per_study} batches. With only
      today's limits in the table, a shortfall is asked about.
    bench: Run a full initial study at the new level, and enter its MDL and level as a new row.
    applies_when: fortified and level_changed and running
    require: new_level_spikes >= spikes_per_study and new_level_batches >= batches_per_study
    undecided_when: new_level_limits_unknown and as_of > new_level_due
    due_when: as_of <= new_level_due
    due_date: new_level_due
    ended_on: new_level_due
    ended_when: last_sound_episode > new_level_since
    rows: [new_level]
    message: >-
      The spiking level went from {old_level} to {new_level} {units} on {new_level_since}. By {new_level_due} the new
      level needs {spikes_per_study} spikes in {batches_per_study} batches; the results show {new_level_spikes} in
      {new_level_batches}.
    remedy:
      - when: status == 'due'
        cause: new-level
        covers: &at-the-new-level [other-level, stray-level]
        text: >-
          Complete the study at the new spiking level[ of {new_level} {units}] by {new_level_due}, with {spikes_per_study}
          spikes in {batches_per_study} batches, and put its MDL in force.
      - when: status == 'undecided'
        cause: mdl-history
        covers: *at-the-new-level
        text: >-
          The spiking level changed[ on {new_level_since}], and the results show no study at the new level. Add the
          earlier limits to the limits table, each with its date and level. If a study was run, export it.
      - when: last_sound_episode > new_level_since
        cause: new-level
        covers: *at-the-new-level
        text: Record a nonconformance for the change of spiking level[ on {new_level_since}], which had no study in time.
      - cause: new-level
        covers: *at-the-new-level
        text: >-
          The spiking level changed[ on {new_level_since}] with no new study. Bring the new level up to {spikes_per_study}
          spikes in {batches_per_study} batches, put its MDL in force, and record a nonconformance.
    examples:
      - {given: {new_level_since: 2026-03-01, ongoing_since: 2026-02-28, new_level_spikes: 7, new_level_batches: 3}, expect: pass}
      - {given: {new_level_since: 2026-08-15, ongoing_since: 2025-01-01, new_level_spikes: 6}, expect: due, due_date: 2026-11-15}
      - {given: {new_level_since: 2026-08-14, ongoing_since: 2025-01-01, new_level_batches: 2}, expect: fail, ended_on: null}
      - {given: {new_level_since: 2026-03-01, ongoing_since: 2025-01-01, new_level_spikes: 6, last_sound_episode: 2026-09-01}, expect: fail, ended_on: 2026-06-01}
      - {given: {new_level_since: 2026-08-15, new_level_spikes: 6, new_level_limits_unknown: true}, expect: due}
      - {given: {new_level_since: 2026-08-14, new_level_spikes: 6, new_level_limits_unknown: true}, expect: undecided}
      - {given: {new_level_since: 2026-03-01, ongoing_since: 2026-03-01}, expect: not_applicable}
      - {given: {new_level_since: null}, expect: not_applicable}

  - id: spike-failure-rate
    title: At most {most_percent_failed}% of spikes fail
    section: 3(c)
    asks: >-
      The spiking level is reviewed each year. If over {most_percent_failed}% of spikes gave no identified result above
      zero, it is raised and the MDL determined again.
    judged: >-
      It fails if that was already so at the last verification, or if the verification is overdue. Failures since then
      are due at the next.
    bench: Raise the level and repeat the initial study.
    holds_proposal: true
    applies_when: spiked and ongoing and has_spikes and running
    require: failed_spikes == 0 or percent_failed <= most_percent_failed
    due_when: recalculation_in_time and (just_verified or last_verification_in_doubt or not spikes_failed_when_verified)
    due_date: last_episode + lag_days if just_verified and spikes_failed_when_verified else recalculation_due
    rows: [failed_spikes]
    message: >-
      {failed_spikes} of {spikes} spikes[ ({percent_failed}%)] gave no identified result above zero; at most
      {most_percent_failed}% may.
    remedy:
      - when: status == 'due' and not (just_verified and spikes_failed_when_verified)
        cause: raise-level
        text: >-
          Raise the spiking level[ above {spike_level} {units}] and repeat the initial study, unless the failed spikes are
          down to {most_percent_failed}% at the yearly review, by {recalculation_due}.
      - cause: raise-level
        text: >-
          Raise the spiking level[ above {spike_level} {units}] and repeat the initial study, since more than
          {most_percent_failed}% of spikes gave no identified result above zero.
    examples:
      - {given: {failed_spikes: 0, spikes: 0}, expect: not_applicable}
      - {given: {failed_spikes: 0, spikes: 1}, expect: pass}
      - {given: {failed_spikes: 0, spikes: 1 to 9}, expect: pass}
      - {given: {failed_spikes: 2, spikes: 40}, expect: pass}
      - {given: {failed_spikes: 50, spikes: 999, last_verified: 2025-10-14}, expect: fail}
      - {given: {failed_spikes: 1, spikes: 8, last_verified: 2026-03-01, percent_failed_at_last_episode: 5}, expect: due, due_date: 2027-04-01}
      - {given: {failed_spikes: 1, spikes: 8, last_verified: 2026-03-01, percent_failed_at_last_episode: 5.1}, expect: fail}
      - {given: {failed_spikes: 1, spikes: 8, last_verified: 2026-03-01, percent_failed_at_last_episode: 6, last_episode_reached: false}, expect: due}
      - {given: {failed_spikes: 1, spikes: 8, last_verified: 2026-10-16, last_episode: 2026-10-16, percent_failed_at_last_episode: 6}, expect: due, due_date: 2026-11-15}
      - {given: {stage: initial}, expect: not_applicable}

  - id: spike-level-review
    title: The spiking level is reviewed every year
    section: 3(c)
    asks: The spiking level is reviewed at least once a year.
    judged: The last verification is taken as the last review.
    bench: Look at the failed spikes when you verify the MDL, and do so within 12 months.
    level: advisory
    applies_when: fortified and ongoing and running
    require: as_of <= level_review_due
    rows: [limits]
    message: The limits were last verified on {last_verified}; the spiking level needs its yearly review by {level_review_due}.
    remedy: {cause: annual, text: "Review the spiking level, and enter the date in the limits table."}
    examples:
      - {given: {last_verified: 2025-11-15}, expect: pass}
      - {given: {last_verified: 2025-11-14}, expect: fail}

  - id: method-change
    title: The MDL was determined again after a method change
    section: 3(d)
    asks: After a change that may affect sensitivity, the initial MDL is determined again and the data start afresh.
    judged: >-
      While no sample is run, the study is due for {restudy_days} days. It fails if samples were run with no new MDL, or
      more than {lag_days} days before it. Where the table has only today's limits, the spikes must show that the study
      came first.
    bench: Record the change, run the new study before any client sample, and enter its MDL as a new row.
    applies_when: covered and known(method_changed) and known(mdl_in_force)
    not_applicable: No method change is on record, no MDL is in force, or the method has not been used since.
    require: ongoing and ((spikes_came_in_time or method_changed < window_start) if new_mdl_undated else mdl_came_in_time)
    excused_when: restudy and not running
    undecided_when: not old_mdl_listed or restudy_stalled or not (ongoing or restudy or known(last_verified))
    due_when: restudy_in_time
    due_date: restudy_due
    ended_on: ongoing_since - 1
    ended_when: ongoing
    rows: [limits, samples_on_old_mdl]
    message:
      - {when: status == 'pass', text: "The MDL in force follows the method change of {method_changed}."}
      - when: restudy
        text: The method changed on {method_changed}. No sample has been run since, and no new MDL is in force yet.
      - when: status == 'undecided'
        text: >-
          The method changed on {method_changed}[, and samples were run from {first_sample_since_change}]. Neither the
          limits table nor the spikes show that a new MDL came first.
      - when: ongoing
        text: >-
          The method changed on {method_changed}. Samples were run from {first_sample_since_change}, but the new MDL took
          effect only on {ongoing_since}.
      - >-
        The method changed on {method_changed}. Samples have been run since {first_sample_since_change}, and the MDL in
        force is older[ ({effective_from})].
    remedy:
      - when: status == 'due'
        cause: method-change
        text: Finish the new initial study that the method change of {method_changed} calls for, and put its MDL in force before any sample is run.
      - when: restudy
        cause: change-pending
        covers: &the-new-study [spikes, loq-spikes, blanks, instrument-spikes, instrument-blanks]
        text: >-
          Is the method still in use? It changed on {method_changed}, and has had no sample or new MDL since. Finish the
          new initial study and enter its MDL, or record that the method was retired.
      - when: status == 'undecided'
        cause: mdl-history
        text: Enter in the limits table the MDLs from before and after the method change of {method_changed}, each with its date.
      - when: ongoing
        cause: method-change
        text: >-
          Samples were reported against the old MDL after the method change of {method_changed}. Review those results, and
          record a nonconformance.
      - cause: method-change
        covers: *the-new-study
        text: >-
          Determine a new initial MDL from results since the method change of {method_changed}, and enter it as a new row
          of the limits table. Then review the samples that were reported against the old one.
    examples:
      - {given: {method_changed: 2026-04-01, mdl_in_force: 0.1}, expect: pass}
      - {given: {method_changed: 2026-04-01, mdl_in_force: 0.1, samples_since_change: 1, first_sample_since_change: 2026-04-02, ongoing_since: 2026-05-02}, expect: pass}
      - {given: {method_changed: 2026-04-01, mdl_in_force: 0.1, samples_since_change: 1, first_sample_since_change: 2026-04-02, ongoing_since: 2026-05-03}, expect: fail, ended_on: 2026-05-02}
      - {given: {method_changed: 2026-04-01, mdl_in_force: 0.1, stage: initial, samples_since_change: 1, last_verified: 2026-01-05}, expect: fail, ended_on: null}
      - {given: {method_changed: 2026-04-01, mdl_in_force: 0.1, stage: initial, samples_since_change: 1, last_verified: null}, expect: undecided}
      - {given: {method_changed: 2026-08-15, mdl_in_force: 0.1, stage: initial}, expect: due, due_date: 2026-11-15}
      - {given: {method_changed: 2026-08-14, mdl_in_force: 0.1, stage: initial}, expect: undecided, says: retired}
      - {given: {method_changed: 2026-08-14, mdl_in_force: 0.1, stage: initial, method_retired: true}, expect: not_applicable}
      - {given: {method_changed: 2026-04-01, mdl_in_force: 0.1, new_mdl_undated: true, restudied_on: 2026-09-01}, expect: pass}
      - given: {method_changed: 2026-04-01, mdl_in_force: 0.1, new_mdl_undated: true, restudied_on: 2026-05-02, samples_since_change: 1, first_sample_since_change: 2026-04-02}
        expect: pass
      - given: {method_changed: 2026-04-01, window_start: 2026-04-01, mdl_in_force: 0.1, only_todays_limits: true, old_mdl_listed: false, restudied_on: 2026-05-03, samples_since_change: 1, first_sample_since_change: 2026-04-02}
        expect: undecided
        says: before and after
      - {given: {method_changed: 2024-11-14, window_start: 2024-11-15, mdl_in_force: 0.1, new_mdl_undated: true}, expect: pass}
      - {given: {method_changed: null, mdl_in_force: 0.1}, expect: not_applicable}

  - id: past-method-change
    title: The MDL was determined again after each earlier method change
    section: 3(d)
    asks: Every change that may affect sensitivity is followed by a new initial MDL.
    judged: >-
      A later change does not undo an earlier one. It fails if samples of the last {window_months} months were run more
      than {lag_days} days before the next MDL.
    bench: Review the results that were reported against the old MDL, and record a nonconformance.
    for_each: earlier_change
    applies_when: covered and limits_cover_change and known(first_sample_after)
    require: known(new_mdl_on) and new_mdl_on <= first_sample_after + lag_days
    ended_on: new_mdl_on - 1
    rows: [limits]
    when_none: {message: No samples of the window were run between two method changes.}
    message:
      - when: known(new_mdl_on)
        text: The method changed on {changed_on}. Samples were run from {first_sample_after}, and the next MDL took effect on {new_mdl_on}.
      - The method changed on {changed_on}. Samples were run from {first_sample_after}, and no new MDL has taken effect.
    remedy:
      cause: method-change
      text: >-
        Samples were reported against the old MDL after the method change of {changed_on}. Review those results, and
        record a nonconformance.
    examples:
      - {given: {limits_cover_change: true, first_sample_after: 2025-06-02, new_mdl_on: 2025-07-02}, expect: pass}
      - {given: {limits_cover_change: true, first_sample_after: 2025-06-02, new_mdl_on: 2025-07-03}, expect: fail, ended_on: 2025-07-02}
      - {given: {limits_cover_change: true, first_sample_after: 2025-06-02, new_mdl_on: null}, expect: fail, ended_on: null}
      - {given: {limits_cover_change: true, first_sample_after: null}, expect: not_applicable}

  - id: new-instrument
    title: An added instrument is validated against the MDL
    section: 3(e)
    asks: >-
      An instrument that joins a pooled MDL runs two spikes and two blanks. Both blanks are below the MDL, and the
      pooled MDL from spikes stays within the range of 4(f). Otherwise a new MDL is determined.
    judged: >-
      It is judged on the results of that time. The clause sets no order, so our reading allows {validation_days} days
      from its first sample. An instrument that just appears in the results is asked about.
    bench: Run its spikes and blanks before any client sample, and record the day on which it was added.
    for_each: new_instrument
    applies_when: ongoing and (has_run_samples or in_use)
    require: new_instrument_valid and validated_in_time
    excused_when: not addition_reached and not addition_reached_by_rows and last_episode > added_on
    not_applicable: *unreached
    undecided_when: >-
      (inferred and has_run_samples and not still_validating) or not addition_reached
      or either(pool_too_thin, false) or either(old_limits_needed, false)
    due_when: not has_run_samples or still_validating
    due_date: validation_due
    ended_on: either(validated_on, first_sample_on)
    ended_when: new_instrument_valid or retired
    rows: [validation]
    when_none: {message: No instrument was added within the window.}
    message:
      - when: status == 'undecided' and not addition_reached
        text: The export is not known to be complete from {added_on}, when {instrument} was added, so its first spikes and blanks may be missing.
      - when: status == 'undecided' and inferred
        text: >-
          {instrument} first appears on {added_on}. If it was new then, the results do not show that 2 spikes and 2 blanks
          validated it before it ran samples.
      - when: not new_instrument_has_qc
        text: >-
          {instrument}, added on {added_on}, has {new_instrument_spikes} {new_instrument_spikes:spike/spikes} and
          {new_instrument_blanks} {new_instrument_blanks:blank/blanks}; it needs 2 of each before it runs samples.
      - when: not validated_in_time
        text: >-
          {instrument} ran samples from {first_sample_on}, but did not have 2 spikes and 2 blanks until {validated_on}; at
          most {validation_days} days may pass.
      - {when: new_study_followed, text: "A new study followed the addition of {instrument} on {added_on}."}
      - when: high_first_blanks > 0
        text: >-
          Of the first two blanks on {instrument}, {high_first_blanks:words} {high_first_blanks:was/were} not below the
          MDL of {existing_mdl} {units}; both must be.
      - >-
        The first two blanks on {instrument} are below the MDL[, and with its spikes the MDL from spikes is
        {pooled_ratio} times the existing one; {keep_ratio_low} to {keep_ratio_high} is allowed].
    remedy:
      - when: status == 'undecided' and not inferred and addition_reached and old_limits_needed
        cause: mdl-history
        text: Add to the limits table the MDL that was in force when {instrument} was added[, on {added_on}], with its date and spiking level.
      - when: status == 'undecided' and not inferred
        cause: earlier-rows
        text: Export the results of the {window_months} months before {instrument} was added[, on {added_on}], so that its spikes can be pooled with them.
      - when: status == 'undecided'
        cause: new-instrument
        text: >-
          Was {instrument} new[ on {added_on}]? Record the date on which it came into use (an instrument_added event in the
          lab file). A date before {window_start} says that it is not new.
      - when: status == 'due' and has_run_samples
        covers: &its-minimums [instrument-spikes, instrument-blanks]
        text: "{instrument} has begun to run samples. Bring it up to two spikes and two method blanks, on different days, by {validation_due}."
      - when: not new_instrument_has_qc and status == 'due'
        covers: *its-minimums
        text: Bring {instrument} up to two [{spike_level} {units} ]spikes and two method blanks, on different days, before it runs samples.
      - when: not new_instrument_has_qc
        covers: *its-minimums
        text: "{instrument} ran samples before it was validated. Run two spikes and two method blanks on it now, on different days."
      - when: new_instrument_valid
        text: "{instrument} ran samples before it was validated. Review those results, and record a nonconformance."
      - "{instrument} does not support the existing MDL. Determine a new initial MDL that includes it."
    examples:
      - {given: {new_instrument_valid: true, days_unvalidated: 14}, expect: pass}
      - {given: {new_instrument_valid: true, new_instrument_has_qc: true, days_unvalidated: 15, has_run_samples: true, validated_on: 2026-05-04}, expect: fail, ended_on: 2026-05-04}
      - {given: {new_instrument_has_qc: true, days_unvalidated: 15, has_run_samples: true, inferred: true}, expect: undecided, says: instrument_added}
      - {given: {new_instrument_has_qc: false, has_run_samples: true, first_sample_on: 2026-11-01}, expect: due, due_date: 2026-11-15}
      - {given: {new_instrument_has_qc: false, has_run_samples: true, first_sample_on: 2026-10-31}, expect: fail, ended_on: null}
      - given: {new_instrument_spikes: 2, new_instrument_blanks: 2, high_first_blanks: 0, pooled_mdl_s: 0.2, existing_mdl: 0.1}
        expect: pass
      - {given: {new_instrument_has_qc: true, high_first_blanks: 0, pooled_mdl_s: 0.05, existing_mdl_s: 0.1, existing_mdl: 1}, expect: pass}
      - given: {new_instrument_has_qc: true, high_first_blanks: 0, pooled_mdl_s: 0.1, others_mdl_s: 0.1, mdl_b_when_added: 0.2, existing_mdl: 0.4}
        expect: pass
      - given: {new_instrument_has_qc: true, pooled_mdl_s: 0.1, others_mdl_s: 0.1, mdl_b_when_added: 0.199, existing_mdl: 0.4, new_study_followed: false, has_run_samples: true}
        expect: fail
      - given: {new_instrument_has_qc: true, pooled_mdl_s: 0.19, others_mdl_s: 0.2, mdl_b_when_added: 0.2, existing_mdl: 0.4, new_study_followed: false, has_run_samples: true}
        expect: fail
      - {given: {new_instrument_spikes: 1, new_instrument_blanks: 2, new_study_followed: true, has_run_samples: true}, expect: fail}
      - {given: {new_instrument_spikes: 2, new_instrument_blanks: 1, has_run_samples: false}, expect: due}
      - {given: {new_instrument_has_qc: true, high_first_blanks: 1, new_study_followed: false, has_run_samples: true}, expect: fail}
      - {given: {new_instrument_has_qc: true, high_first_blanks: 1, new_study_followed: true}, expect: pass}
      - {given: {new_instrument_has_qc: true, pooled_ratio: 2.01, new_study_followed: false, has_run_samples: true}, expect: fail}
      - {given: {new_instrument_has_qc: true, pooled_ratio: 0.499, new_study_followed: false, has_run_samples: true}, expect: fail}
      - given: {new_instrument_has_qc: true, pooled_ratio: 0.499, high_first_blanks: 0, new_study_followed: false, has_run_samples: true, pool_cut_short: true}
        expect: undecided
        says: Export the results
      - {given: {new_instrument_valid: false, new_instrument_has_qc: true, pooled_ratio: 0.5, high_first_blanks: 0, has_run_samples: true, pool_cut_short: true}, expect: fail}
      - {given: {new_instrument_valid: false, new_instrument_has_qc: true, pooled_ratio: 2, high_first_blanks: 0, has_run_samples: true, pool_cut_short: true}, expect: fail}
      - {given: {new_instrument_valid: false, has_run_samples: true, addition_reached: false, added_on: 2025-01-06, last_episode: 2025-01-06}, expect: undecided}
      - {given: {new_instrument_valid: false, has_run_samples: true, addition_reached: false, added_on: 2025-01-06, last_episode: 2025-01-07}, expect: not_applicable}
      - {given: {new_instrument_valid: false, has_run_samples: true, joined_limits_unknown: true, validated_on: 2025-01-08}, expect: undecided, says: was in force when}
      - {given: {new_instrument_has_qc: false, retired: true, has_run_samples: false}, expect: not_applicable}
      - {given: {new_instrument_has_qc: false, retired: true, has_run_samples: true}, expect: fail}
      - {given: {basis: blank_only, new_instrument_spikes: 0, new_instrument_blanks: 2, high_first_blanks: 0}, expect: pass}

  - id: recalculation
    title: The MDL is recalculated every {verification_months} months
    section: 4(a)
    asks: The MDL is recalculated at least once every {verification_months} months.
    judged: >-
      The months run from the last verification in the limits table, or else from the day on which the MDL took effect.
      A row that only edits an LOQ or the like does not restart them.
    bench: Verify the MDL each year, and enter the date even when the MDL stays.
    applies_when: covered and (ongoing or overdue_before_change) and running
    not_applicable: No MDL is in force yet, so this is an initial study.
    require: recalculation_in_time
    due_date: recalculation_due
    rows: [limits]
    message: The MDL was last verified on {last_verified}, which sets a deadline of {recalculation_due}.
    remedy:
      - when: overdue_before_change
        cause: annual
        text: >-
          The annual verification was already overdue[ (last done on {last_verified})] when the method changed. Put the
          new MDL in force, then record a nonconformance for the gap.
      - cause: annual
        text: >-
          The annual verification is overdue[ (last done on {last_verified})]. Review the recalculated limits in this
          report, adopt those that must change, and enter the date in the limits table.
    reminder:
      when: recalculation_due - as_of <= reminder_days
      text: Recalculate the MDL by {recalculation_due}.
    examples:
      - {given: {last_verified: 2025-10-15}, expect: pass}
      - {given: {last_verified: 2026-01-13}, expect: pass, says: Recalculate the MDL by 13 February 2027}
      - {given: {last_verified: 2026-01-14}, expect: pass, never_says: Recalculate}
      - {given: {last_verified: 2025-10-14}, expect: fail, due_date: 2026-11-14}
      - {given: {last_verified: 2025-01-31, as_of: 2026-03-01}, expect: fail, due_date: 2026-02-28}
      - {given: {last_verified: null}, expect: undecided}
      - {given: {last_verified: 2024-01-10, verification_stated: null}, expect: undecided}
      - {given: {stage: initial, mdl_in_force: 0.1, last_verified: 2025-03-10, last_routine_work: 2026-04-11, method_changed: 2026-11-01}, expect: fail}
      - {given: {stage: initial, mdl_in_force: 0.1, last_verified: 2025-03-10, last_routine_work: 2026-04-10, method_changed: 2026-11-01}, expect: not_applicable}

  - id: verification-gaps
    title: No more than {verification_months} months passed between verifications
    section: 4(a)
    asks: The MDL is recalculated at least once every {verification_months} months.
    judged: >-
      A gap is judged where the table shows that nothing came between: from the first date under verified_on, or from a
      superseded row's last verification to the next row.
    bench: List every verification under verified_on. A late one needs a nonconformance.
    for_each: span
    applies_when: covered and gap_shown and not retired_meanwhile
    require: verified_again <= gap_due
    known_as: verified_in_time
    ended_on: gap_end - 1
    rows: [limits]
    when_none: {message: The limits table does not show two verifications in a row.}
    message: After {gap_start}, the MDL was next verified on {verified_again}; the deadline was {gap_due}.
    remedy:
      cause: late-verification
      covers: [missed-year]
      text: >-
        Record a nonconformance for the late verification[ of {gap_end}]. If there was one in between, add its date to
        verified_on in the limits table.
    examples:
      - {given: {gap_start: 2024-12-10, verified_again: 2026-01-10}, expect: pass}
      - {given: {gap_start: 2024-12-10, verified_again: 2026-01-11, gap_end: 2026-01-11}, expect: fail, ended_on: 2026-01-10}
      - {given: {gap_shown: false}, expect: not_applicable}
      - {given: {retired_meanwhile: true}, expect: not_applicable}

  - id: verification-record
    title: The limits table shows each year's verification
    section: 4(a)
    asks: The lab can show each year's recalculation.
    judged: >-
      Any other stretch of over {verification_months} months with no date in the table is asked about. It is not taken
      as a missed verification.
    bench: List every verification under verified_on.
    level: advisory
    for_each: span
    applies_when: covered and not gap_shown and not retired_meanwhile
    require: verified_in_time
    undecided_when: true
    rows: [limits]
    when_none: {message: The limits table leaves no time unexplained.}
    message:
      - {when: status == 'pass', text: "No verification was needed between {gap_start} and {verified_again}."}
      - The limits table shows no verification between {gap_start} and {verified_again}, which is over {verification_months} months.
    remedy:
      cause: verified_on
      text: An assessor will ask for each year's verification. List the dates[ before {gap_end}] under verified_on in the limits table.
    examples:
      - {given: {gap_shown: false, gap_start: 2024-12-10, verified_again: 2026-01-10}, expect: pass}
      - {given: {gap_shown: false, gap_start: 2024-12-10, verified_again: 2026-01-11}, expect: undecided, says: verified_on}
      - {given: {gap_shown: true}, expect: not_applicable}

  - id: past-verification
    title: Each verification had enough results, and kept or changed the MDL as they required
    section: 3(b), 4(f)
    asks: >-
      A verification has enough spikes and blanks. The MDL may stay if the recalculated one is {keep_ratio_low} to
      {keep_ratio_high} times it and fewer than {keep_blank_percent}% of blanks are above it. Otherwise the recalculated
      one is adopted.
    judged: >-
      Each is judged on its own {window_months} months, ending on its date or up to {lag_days} days before, with the
      blanks used in any way that the regulation allows. A new MDL has {lag_days} days to follow. Our reading lets it be
      rounded up, to at most {most_rounding_up} times the recalculated one.
    bench: >-
      Use all the results of the last {window_months} months. Put a new MDL in force promptly, and do not round it down.
    for_each: episode
    applies_when: at_verification
    require: enough_qc and mdl_supported and not cause_missing
    excused_when: out_of_reach
    not_applicable: *unreached
    undecided_when: in_doubt
    due_when: enough_qc and mdl_kept and known(episode_date) and report_date <= change_due
    due_date: change_due
    ended_on: episode_date
    ended_when: put_right
    settled_by: [past-verification]
    pass_shown_when: calculated_earlier or either(blanks_used != 'all blanks', false)
    rows: [limits, spikes, blanks_above_mdl]
    when_none: {message: No verification is dated within the window.}
    message:
      - *no-cause
      - *short-export
      - when: not enough_qc and spiked
        text: >-
          The verification of {episode_date} had {spike_preparations} {spike_preparations:spike/spikes} and
          {blank_preparations} {blank_preparations:blank/blanks}, which is too few.
      - when: not enough_qc
        text: The verification of {episode_date} had {blank_preparations} {blank_preparations:blank/blanks}, which is too few.
      - when: status == 'pass' and mdl_kept and not may_keep_mdl and known(mdl_changed_on)
        text: The verification of {episode_date} gave {mdl} {units}, and the MDL was changed on {mdl_changed_on}.
      - when: status == 'pass'
        text: >-
          The verification of {episode_date} supports the MDL of {mdl_in_force} {units}. It gives {mdl} {units}[ on the
          results from {window_start} to {as_of}, with {blanks_used}].
      - when: mdl_kept and not ratio_holds
        text: >-
          On {episode_date} the MDL of {mdl_in_force} {units} was kept, but the recalculated {mdl} {units} was {mdl_ratio}
          times it; outside {keep_ratio_low} to {keep_ratio_high} it must be adopted.
      - when: mdl_kept
        text: >-
          On {episode_date} the MDL of {mdl_in_force} {units} was kept, but {percent_above_mdl}% of the blanks were above
          it; at {keep_blank_percent}% or more the recalculated {mdl} {units} must be adopted.
      - when: mdl_in_force < mdl
        text: >-
          On {episode_date} the MDL was changed from {mdl_before} to {mdl_in_force} {units}, which is below the
          recalculated {mdl} {units}.
      - >-
        On {episode_date} the MDL was changed from {mdl_before} to {mdl_in_force} {units}, but 4(f) calls for the
        recalculated {mdl} {units}. Our reading allows that to be rounded up, to at most {most_rounding_up} times.
    remedy:
      - *ask-why
      - when: status == 'undecided' and before_its_level
        cause: mdl-history
        text: Add to the limits table the MDL and spiking level that were in force at the verification[ of {episode_date}], with their date.
      - *check-first-day
      - *export-earlier
      - *class-reasons
      - when: status == 'due' and known(mdl_changed_on) and mdl_changed_on <= change_due
        cause: mdl-entered
        covers: [adjust-mdl, high-blanks, mdl-entered]
        text: The new MDL is already in the limits table. Report against it from {mdl_changed_on}.
      - when: status == 'due'
        cause: verify-again
        covers: [adjust-mdl, high-blanks, recalculate-later]
        text: The verification of {episode_date} calls for a new MDL[, {mdl} {units}]. Put it in force by {change_due}.
      - when: put_right
        text: Record a nonconformance for the verification[ of {episode_date}], whose results did not support its MDL. A later one met the rules.
      - when: not enough_qc
        cause: verify-again
        covers: [spikes, loq-spikes, blanks, recalculate-later]
        text: >-
          The verification[ of {episode_date}] had too few results. Once there are {spikes_per_study} spikes and
          {blanks_per_study} blanks, verify the MDL again and record a nonconformance.
      - cause: verify-again
        covers: [adjust-mdl, high-blanks, recalculate-later]
        text: >-
          The verification[ of {episode_date}] left an MDL that its results did not support. Verify the MDL again now,
          adopt the one that this report proposes, and record a nonconformance.
    examples:
      - {given: {episode: verification, enough_qc: true, mdl_before: 0.1, mdl_in_force: 0.1, mdl: 0.2, percent_above_mdl: 0}, expect: pass}
      - {given: {episode: verification, enough_qc: true, mdl_before: 0.1, mdl_in_force: 0.1, mdl: 0.21}, expect: fail, says: 2.1 times}
      - {given: {episode: verification, enough_qc: true, mdl_before: 0.1, mdl_in_force: 0.1, mdl: 0.15, percent_above_mdl: 3}, expect: fail, says: 3% of the blanks}
      - {given: {episode: verification, enough_qc: true, mdl_before: 0.1, mdl_in_force: 0.21, mdl: 0.214}, expect: pass}
      - {given: {episode: verification, enough_qc: true, mdl_was_changed: true, mdl_before: 0.1, mdl_in_force: 0.2, mdl: 0.214}, expect: fail}
      - {given: {episode: verification, enough_qc: true, mdl_was_changed: true, mdl_before: 0.1, mdl_in_force: 0.3, mdl: 0.3, mdl_unchanged: false}, expect: pass}
      - {given: {episode: verification, enough_qc: true, mdl_was_changed: true, mdl_before: 0.1, mdl_in_force: 0.6, mdl: 0.3}, expect: pass}
      - {given: {episode: verification, enough_qc: true, mdl_was_changed: true, mdl_before: 0.1, mdl_in_force: 0.61, mdl: 0.3}, expect: fail, says: Our reading}
      - {given: {episode: verification, enough_qc: true, mdl_kept: true, mdl_in_force: 0.1, mdl: 0.3, episode_date: 2026-03-01, mdl_changed_on: 2026-03-31}, expect: pass}
      - {given: {episode: verification, enough_qc: true, mdl_kept: true, mdl_in_force: 0.1, mdl: 0.3, episode_date: 2026-03-01, mdl_changed_on: 2026-04-01}, expect: fail}
      - {given: {episode: verification, spike_preparations: 6, mdl_unchanged: true}, expect: fail, says: too few results}
      - {given: {episode: initial}, expect: not_applicable}
      - {given: {episode: verification, enough_qc: true, mdl_kept: true, mdl_in_force: 0.1, mdl: 0.3, episode_date: 2026-10-16}, expect: due, due_date: 2026-11-15}
      - {given: {episode: verification, enough_qc: true, mdl_kept: true, mdl_in_force: 0.1, mdl: 0.3, episode_date: 2026-10-15}, expect: fail}
      - given: {episode: verification, enough_qc: true, mdl_kept: true, mdl_in_force: 0.1, mdl: 0.3, episode_date: 2026-11-09, mdl_changed_on: 2026-12-01}
        expect: due
        says: Report against it from 1 December 2026
      - {given: {episode: verification, enough_qc: true, mdl_kept: true, mdl_was_changed: null, mdl_in_force: 0.2, mdl: 0.16, percent_above_mdl: 4}, expect: undecided}
      - {given: {episode: verification, enough_qc: false, before_its_level: true}, expect: undecided, says: spiking level that were in force}

  - id: mdl-ratio
    title: The recalculated MDL is {keep_ratio_low} to {keep_ratio_high} times the one in force
    section: 4(f)
    asks: The MDL may stay only if the recalculated one is {keep_ratio_low} to {keep_ratio_high} times it.
    judged: >-
      Today's results are compared with the MDL in force. Drift since the last verification is due at the next. It fails
      if the ratio was already out of range then, or if the verification is overdue.
    bench: Adopt the recalculated MDL at the verification, and check that the LOQ is still above it.
    applies_when: ongoing and running
    require: ratio_holds
    undecided_when: recalculation_in_time and ratio_failed_when_verified and last_verification_in_doubt
    due_when: recalculation_in_time and (change_in_hand or not ratio_failed_when_verified)
    due_date: adjustment_due
    rows: [limits, spikes, blanks_above_mdl]
    message:
      - when: status == 'fail' and recalculation_in_time
        text: >-
          The recalculated MDL, {mdl} {units}, is {mdl_ratio} times the {mdl_in_force} {units} in force; outside
          {keep_ratio_low} to {keep_ratio_high} it must be adopted. That was already so at the verification of
          {last_verified}.
      - >-
        The recalculated MDL, {mdl} {units}, is {mdl_ratio} times the {mdl_in_force} {units} in force; outside
        {keep_ratio_low} to {keep_ratio_high} it must be adopted.
    remedy:
      - &export-for-last
        when: status == 'undecided' and not last_episode_reached
        cause: earlier-rows
        text: >-
          Export the results of the {window_months} months before the latest initial study or verification[, from
          {last_episode_needed_from}]. Once the export is complete from then, say so (records_from in the lab file).
      - &clear-up-last
        when: status == 'undecided'
        cause: exclusion-class
        text: >-
          Some results behind the last verification lack a date or units, or were excluded for a reason that may not be a
          gross failure. Complete them, or class the reason (exclusion_reasons in the lab file).
      - &already-entered
        when: new_mdl_entered and status == 'due'
        cause: mdl-entered
        text: A new MDL[ of {next_mdl} {units}] is already in the limits table. Report against it from {next_mdl_from}.
      - &entered-late
        when: known(next_mdl_from)
        cause: adjust-mdl
        text: >-
          The MDL in force no longer holds, and the new one[ of {next_mdl} {units}] does not take effect until
          {next_mdl_from}. Bring that date forward.
      - &too-few-to-tell
        when: spiked and not enough_spikes
        cause: recalculate-later
        text: The MDL in force may no longer hold. Recalculate it once there are {spikes_per_study} spikes at the current level.
      - &choose-blanks
        when: status == 'due' and known(other_blanks_at_last_episode)
        cause: recalculate-later
        text: >-
          The last verification holds with {other_blanks_at_last_episode}. If that is the lab's practice, choose it in the
          EPA settings, so that today's MDL is worked out in the same way. If not, change the MDL by {adjustment_due}.
      - when: status == 'due' and sensitivity_changed >= window_start
        cause: recalculate-later
        text: >-
          This figure includes results from before the change of sensitivity on {sensitivity_changed}. At the annual
          verification, by {adjustment_due}, the MDL may be recalculated on the later ones alone.
      - &adjust-by
        when: status == 'due'
        cause: adjust-mdl
        text: Change the MDL to its recalculated value[ (now {mdl} {units})] at the annual verification, by {adjustment_due}.
      - &adjust-now
        cause: adjust-mdl
        text: "Change the MDL to its recalculated value[, {mdl} {units}]: the one in force no longer holds."
    examples:
      - {given: {mdl: 0.2, mdl_in_force: 0.1}, expect: pass}
      - {given: {mdl: 0.15, mdl_in_force: 0.3}, expect: pass}
      - {given: {mdl: 0.201, mdl_in_force: 0.1, last_verified: 2025-10-14}, expect: fail}
      - {given: {mdl: 0.0499, mdl_in_force: 0.1, last_verified: 2025-10-14}, expect: fail}
      - given: {mdl: 0.3, mdl_in_force: 0.1, last_verified: 2026-01-10, judged_when_verified: true, mdl_at_last_episode: 0.2}
        expect: due
        due_date: 2027-02-10
      - {given: {mdl: 0.3, mdl_in_force: 0.1, last_verified: 2026-01-10, judged_when_verified: true, mdl_at_last_episode: 0.05}, expect: due}
      - {given: {mdl: 0.3, mdl_in_force: 0.1, judged_when_verified: true, mdl_at_last_episode: 0.201}, expect: fail}
      - {given: {mdl: 0.3, mdl_in_force: 0.1, judged_when_verified: true, mdl_at_last_episode: 0.0499}, expect: fail}
      - {given: {mdl: 0.3, mdl_in_force: 0.1, spikes_at_last_episode: 7, blanks_at_last_episode: 7, mdl_at_last_episode: 0.3}, expect: fail}
      - {given: {mdl: 0.3, mdl_in_force: 0.1, last_verified: 2026-01-10, spikes_at_last_episode: 6, blanks_at_last_episode: 7, mdl_at_last_episode: 0.3}, expect: due}
      - {given: {mdl: 0.3, mdl_in_force: 0.1, last_verified: 2026-01-10, spikes_at_last_episode: 7, blanks_at_last_episode: 6, mdl_at_last_episode: 0.3}, expect: due}
      - {given: {mdl: null, mdl_in_force: 0.1}, expect: undecided}
      - given: {mdl: 0.3, mdl_in_force: 0.1, last_verified: 2026-01-10, ratio_failed_when_verified: true, last_episode_reached: false}
        expect: undecided
        says: Export the results
      - {given: {mdl: 0.3, mdl_in_force: 0.1, last_verified: 2025-10-14, spike_preparations: 6}, expect: fail, says: once there are 7}
      - {given: {ratio_holds: false, ratio_failed_when_verified: true, last_verified: 2026-10-16, last_episode: 2026-10-16}, expect: due, due_date: 2026-11-15}
      - {given: {ratio_holds: false, ratio_failed_when_verified: true, last_verified: 2026-10-15, last_episode: 2026-10-15}, expect: fail}
      - given: {ratio_holds: false, ratio_failed_when_verified: false, last_verified: 2026-10-01, next_mdl_from: 2026-12-01}
        expect: due
        due_date: 2026-12-01
        never_says: "2027"
      - {given: {ratio_holds: false, ratio_failed_when_verified: false, last_verified: 2026-01-10, next_mdl_from: 2027-02-10}, expect: due, says: already in}
      - {given: {ratio_holds: false, ratio_failed_when_verified: false, last_verified: 2026-01-10, next_mdl_from: 2027-02-11}, expect: due, says: Bring that date forward}

  - id: blank-exceedance
    title: Fewer than {keep_blank_percent}% of blanks are above the MDL in force
    section: 4(f)
    asks: The MDL may stay only if fewer than {keep_blank_percent}% of the method blanks are above it.
    judged: >-
      Non-detects count among the blanks. An MDL that already is the recalculated one passes. As with the ratio, drift
      since the last verification is due at the next.
    bench: Look for the source of high blanks first. If they are routine, adopt the recalculated MDL.
    applies_when: ongoing and running
    require: blanks_hold
    undecided_when: recalculation_in_time and blanks_failed_when_verified and last_verification_in_doubt
    due_when: recalculation_in_time and (change_in_hand or not blanks_failed_when_verified)
    due_date: adjustment_due
    rows: [limits, blanks_above_mdl]
    message:
      - when: status == 'pass' and percent_above_mdl >= keep_blank_percent
        text: "{percent_above_mdl}% of the blanks are above the MDL in force, but it already is the recalculated one."
      - >-
        {blanks_above_mdl} of {n_blanks} blanks[ ({percent_above_mdl}%)] {blanks_above_mdl:is/are} above the MDL in
        force, {mdl_in_force} {units}; at {keep_blank_percent}% or more it cannot simply be kept.
    remedy:
      - *export-for-last
      - *clear-up-last
      - *already-entered
      - *entered-late
      - *too-few-to-tell
      - *choose-blanks
      - when: mdl <= mdl_in_force
        cause: high-blanks
        text: >-
          Find and remove the source of the high method blanks. A new MDL will not cure them, since the recalculated
          one[ ({mdl} {units})] is no higher than the one in force. Verify the MDL again once they are put right[, by
          {adjustment_due}].
      - *adjust-by
      - *adjust-now
    examples:
      - {given: {percent_above_mdl: 2.99, mdl: 0.15, mdl_in_force: 0.1}, expect: pass}
      - {given: {percent_above_mdl: 3, mdl: 0.11, mdl_in_force: 0.1, last_verified: 2025-10-14}, expect: fail}
      - {given: {percent_above_mdl: 3, mdl: 0.114, mdl_in_force: 0.106}, expect: pass}
      - given: {blanks_hold: false, last_verified: 2026-01-10, judged_when_verified: true, percent_above_at_last_episode: 2.99}
        expect: due
      - given: {blanks_hold: false, judged_when_verified: true, percent_above_at_last_episode: 3, mdl_at_last_episode: 0.11, mdl_in_force: 0.1}
        expect: fail
      - given: {blanks_hold: false, judged_when_verified: true, percent_above_at_last_episode: 3, mdl_at_last_episode: 0.1, mdl_in_force: 0.11}
        expect: fail
      - given: {blanks_hold: false, last_verified: 2026-01-10, mdl_at_last_episode: 0.114, mdl_in_force: 0.106}
        expect: due
      - given: {blanks_hold: false, last_verified: 2026-01-10, mdl_new_at_last_episode: true, mdl_at_last_episode: 0.111, mdl_in_force: 0.12}
        expect: due
      - given: {blanks_hold: false, judged_when_verified: true, percent_above_at_last_episode: 3, mdl_new_at_last_episode: true, mdl_at_last_episode: 0.13, mdl_in_force: 0.12}
        expect: fail
      - given: {percent_above_mdl: 4, mdl: 0.162, mdl_in_force: 0.17, last_verified: 2026-01-10, judged_when_verified: false}
        expect: due
        says: source of the high method blanks
        never_says: Change the MDL
      - given: {blanks_hold: false, last_verified: 2026-01-10, old_mdl_unknown_at_last_episode: true, mdl_at_last_episode: 0.111, mdl_in_force: 0.12}
        expect: due
      - given: {blanks_hold: false, last_verified: 2026-01-10, mdl_new_at_last_episode: true, mdl_at_last_episode: 0.12, mdl_in_force: 0.12}
        expect: due

  - id: documentation
    title: The method, matrix and units are named
    section: III
    asks: The MDL is stated with its method, its matrix and its units.
    judged: All three must be named in the export, the limits table or the lab file.
    bench: Nothing. Complete the export.
    applies_when: covered
    require: known(method) and known(matrix) and known(units)
    undecided_when: true
    rows: [spikes]
    message:
      - {when: status == 'pass', text: "The MDL is for {method}, in {matrix}, in {units}."}
      - "The MDL must name its method ({method}), its matrix ({matrix}) and its units ({units_named})."
    remedy:
      cause: names
      text: Name the method, matrix and units of every result, in the export or once for all rows (defaults in the lab file).
    examples:
      - {given: {method: EPA 200.8, matrix: Water}, expect: pass}
      - {given: {method: null, matrix: Water}, expect: undecided}
      - {given: {method: EPA 200.8, matrix: null}, expect: undecided}
      - {given: {method: EPA 200.8, matrix: Water, units: null}, expect: undecided}

  - id: native-signal
    title: Unspiked matrix gives a signal-to-noise ratio of 5 to 20
    section: Addendum
    asks: An MDL may be found in unspiked matrix whose signal-to-noise ratio is about 5 to 20.
    judged: The mean ratio of the replicates is used.
    bench: Spike a matrix with too little of the analyte. Choose another if it has too much.
    level: advisory
    applies_when: covered and basis == 'native'
    not_applicable: The study does not use unspiked matrix.
    require: 5 <= signal_to_noise <= 20
    rows: [spikes]
    message: The replicates' mean signal-to-noise ratio is {signal_to_noise}; about 5 to 20 is needed.
    remedy:
      - {when: signal_to_noise < 5, text: "Spike the matrix to a signal-to-noise ratio of 10 to 20, and repeat the study."}
      - Use a matrix sample with less of the analyte. Above a signal-to-noise ratio of 20, the MDL is likely too high.
    examples:
      - {given: {basis: native, signal_to_noise: 5}, expect: pass}
      - {given: {basis: native, signal_to_noise: 20}, expect: pass}
      - {given: {basis: native, signal_to_noise: 4.99}, expect: fail}
      - {given: {basis: native, signal_to_noise: 20.01}, expect: fail}
      - {given: {basis: spiked}, expect: not_applicable}

  - id: censored-blanks
    title: Blanks are not censored at or above the MDL
    section: 2(d)(iii)
    asks: A blank's number counts even when it is below the MDL. Only a blank that gave no number is a non-detect.
    judged: >-
      The lab is asked when a blank is written as less than a value above the MDL, or when every blank is written as
      less than the MDL in force or more.
    bench: Export blanks as the instrument gave them, before any reporting limit is applied.
    applies_when: covered
    require: unquantified_blanks == 0 and (true_nondetects or (censored_blanks == 0 and not all_blanks_censored))
    undecided_when: true
    rows: [censored_blanks, all_blanks_censored, unquantified_blanks]
    message:
      - {when: status == 'pass' and true_nondetects, text: The lab says that blanks written as "less than" gave no number.}
      - {when: status == 'pass', text: No blank is written so as to hide a number that would set the MDL.}
      - when: unquantified_blanks > 0
        text: >-
          {unquantified_blanks} {unquantified_blanks:blank is/blanks are} reported as detected, with no number. That
          number may be the one that sets the MDL from blanks.
      - when: censored_blanks > 0
        text: >-
          {censored_blanks} {censored_blanks:blank is/blanks are} written as less than a value above the MDL[ of {mdl}
          {units}]. Read as non-detects, they may hide the number that sets the MDL from blanks.
      - >-
        Every blank is written as less than the MDL in force, {mdl_in_force} {units}, or less than some higher value. If
        they gave numbers, the MDL from blanks has not been computed.
    remedy:
      - {when: unquantified_blanks > 0, cause: as-measured, text: "Export the method blanks as measured, with their numbers."}
      - cause: true-nondetects
        text: >-
          Did the method blanks written as "less than" give a number? If so, export them as measured. If they gave none,
          as when there is no peak, say so for the method (true_nondetects in the lab file).
    examples:
      - {given: {censored_blanks: 0}, expect: pass}
      - {given: {censored_blanks: 1}, expect: undecided}
      - {given: {censored_blanks: 0, all_blanks_censored: true}, expect: undecided, says: true_nondetects}
      - {given: {censored_blanks: 1, all_blanks_censored: true, true_nondetects: true}, expect: pass}
      - {given: {unquantified_blanks: 1, true_nondetects: true}, expect: undecided}

  - id: blank-recording
    title: Non-detect blanks are told apart from numeric ones
    section: 2(d)(iii)
    asks: Numeric blanks and non-detects lead to different equations, so they must be told apart.
    judged: It points out blanks flagged as not detected beside a measured number, and blanks that are mostly exactly 0.
    bench: Flag only the blanks that gave no peak, and do not write those as 0.
    level: advisory
    applies_when: covered
    require: flagged_blanks_with_numbers == 0 and percent_zero_blanks <= 50
    rows: [doubtful_blanks]
    message:
      - {when: status == 'pass', text: Numeric blanks and non-detects are recorded distinctly.}
      - when: flagged_blanks_with_numbers > 0
        text: >-
          {flagged_blanks_with_numbers} {flagged_blanks_with_numbers:blank is/blanks are} flagged as not detected beside
          what looks like a measured number. A number below the MDL is still a numeric result.
      - "{percent_zero_blanks}% of the blanks are exactly 0, and were read as numeric results."
    remedy:
      - when: flagged_blanks_with_numbers > 0
        text: Check the blanks that have both a non-detect flag and a number. Flag only those that gave no peak.
      - cause: zero
        text: "If a blank of 0 means 'no peak', say so ('zero_is_nondetect: true' in the lab file)."
    examples:
      - {given: {flagged_blanks_with_numbers: 0, percent_zero_blanks: 50}, expect: pass}
      - {given: {flagged_blanks_with_numbers: 0, percent_zero_blanks: 50.1}, expect: fail}
      - {given: {flagged_blanks_with_numbers: 1, percent_zero_blanks: 0}, expect: fail}

not_checked:
  - section: I(1), 2(b)
    asks: Spikes and blanks go through every step of the method.
    because: Bench records show this; results do not.
  - section: I(2)
    asks: Spikes are made in a clean reference matrix, and the procedure is used only where it suits the method.
    because: The export does not describe the spikes. Mark other unsuitable methods, such as titrations, as exempt.
  - section: "1"
    asks: An initial estimate of the MDL guides the spiking level.
    because: Most ways of estimating it leave no result. The estimate from blanks is shown.
  - section: 2(b), 4(d)
    asks: All routine data are used, and only those with acceptable calibration and batch QC.
    because: An export cannot show what it leaves out. Name rejected batches in the lab file.
  - section: 2(d), III
    asks: Results are computed as the method says, and the MDL is in the method's reporting units.
    because: The method's text shows this. The MDL is given in the units of the limits table, or of the results.
  - section: 3(d), 4(b)
    asks: The lab judges whether a change affects the method's sensitivity.
    because: That is the lab's judgement. Name such a change in the lab file.
  - section: Addendum (1), (3)
    asks: The native concentration is measured first, and blanks are method blanks and not the matrix.
    because: The export does not say what a blank was made of.
