id: nwql-15.02
title: USGS NWQL detection and reporting limits
short_title: NWQL
source: USGS National Water Quality Laboratory Technical Memorandum 15.02

settings:
  blank_estimate:
    default: mean_st
    choices: [mean_st, st, percentile]
    section: "4"
    means: >-
      Which estimate from blanks verifies a DL: mean + t × SD, t × SD, or the percentile. The percentile is used when
      the blanks do not give the one chosen.
  sd_model:
    default: auto
    choices: [auto, constant, line, exponential, hybrid]
    section: "3.1"
    means: The SD model of the critical level. Auto keeps constant unless the SD changes significantly with level.

constants:
  revised_history: true

readings:
  - Only studies with a report level code are judged. The memo sets no longest period, so results count over the same
    window as for the other standards.
  - Grubbs' test is two-sided at 0.05, on the numeric blanks. It is repeated, and removes at most 5% of them, or one.
    It never touches the EPA or TNI figures.
  - The 99th percentile of 100 or more blanks is found by EPA's rank, with non-detects lowest.
  - A blank written as less than a figure above the DL may hide a number. With one, the blanks can show that the DL is
    too low, but not that it holds. So can the second highest of fewer than 20, which is under the 95th percentile.
  - The critical level is in the style of ASTM D6091, as the memo describes it. It does not claim to match that standard
    or the DQCALC program.
  - Only multi-level spikes give the critical level; routine blanks never do. A level of zero counts as a level, and a
    non-detect is not a replicate.
  - For the DQC codes, a higher estimate from blanks replaces the critical level when it is above the DL's interval, or
    when the critical level is below it.
  - The chi-square interval has the degrees of freedom of the new estimate, which are the blanks less one or the
    multi-level results less two.
  - Spikes of any kind can show that the limits are attainable. All must be found at the RL. Between the DL and the RL
    half may be missed, since the memo expects that at the DL.
  - The yearly verification and the 6 months of blanks concern a DL, so they are not asked of an MRL that has none.
  - A missing RL is not taken as twice the DL, as it is when results are qualified. That would pass the lab's RL unseen.

define:
  coded:
    means: The limits in force have a report level code.
    is: covered and known(report_code)
    otherwise: The limits table gives no report level code.
  by_blanks:
    means: That code says that the DL comes from blanks.
    is: coded and report_code in ['DLBLK', 'RLBLK']
    otherwise: The report level code does not rest on blanks.
  by_spikes:
    means: That code says that the DL comes from multi-level spikes.
    is: coded and spiked and estimated_from_spikes
    otherwise: The report level code does not rest on multi-level spikes.
  estimated_from_spikes:
    means: The multi-level spikes, and not the blanks, are meant to give the new estimate.
    is: not exempt and basis != 'blank_only' and known(report_code) and report_code in ['DLDQC', 'RLDQC']
  has_own_rl:
    means: The RL follows from the DL, and is not an MRL.
    is: coded and report_code != 'MRL'
    otherwise: An MRL need not follow from a DL.
  reports_at_rl:
    means: Non-detects are reported as less than the RL.
    is: coded and report_code in ['RLDQC', 'RLBLK']
    otherwise: The report level code is not one of the two RL codes.
  has_dl:
    means: There is a DL to verify.
    is: coded and (report_code != 'MRL' or known(mdl_in_force))
    otherwise: The MRL has no DL to verify.
  rl_ratio:
    means: The RL, as a multiple of the DL.
    is: loq / mdl_in_force
    type: ratio
  lowest_rl:
    means: The lowest RL that the memo allows.
    is: 2 * mdl_in_force
    type: amount
  highest_rl:
    means: The highest RL that the memo allows.
    is: 10 * mdl_in_force
    type: amount
  verification_due:
    means: A year from the last verification.
    is: add_months(verified_date, 12)
  blanks_wanted:
    means: The blanks still needed.
    is: 50 - blank_preparations
    type: count
  dl_from_blanks:
    means: The estimate from blanks that the lab chose, or the percentile where the blanks do not give that one.
    is: >-
      dlblk_percentile if blank_estimate == 'percentile' else either(dlblk_st if blank_estimate == 'st' else
      dlblk_mean_st, dlblk_percentile)
  blanks_give_signal:
    means: The blanks give an estimate, or it cannot yet be told that they give none.
    is: known(dl_from_blanks) or dlblk_n < 2 or blanks_hide_numbers
    otherwise: Nearly all the blanks are non-detects, so they set no limit.
  blanks_hide_numbers:
    means: A blank is written as less than a figure above the DL.
    is: blanks_censored_above_dl > 0
  percentile_used:
    means: The estimate from blanks is the percentile.
    is: blank_estimate == 'percentile' or not known(dlblk_st if blank_estimate == 'st' else dlblk_mean_st)
  too_few_for_percentile:
    means: It is, and there are too few blanks for it to be near the 99th.
    is: percentile_used and known(dlblk_percentile) and dlblk_n < 20
  blanks_too_high:
    means: The estimate from blanks is above the DL's interval.
    is: known(dl_from_blanks) and known(dlblk_interval_high) and dl_from_blanks > dlblk_interval_high
  blanks_in_doubt:
    means: The estimate from blanks may be too low. One that is too high already stands.
    is: (blanks_hide_numbers or too_few_for_percentile) and not blanks_too_high
  lc_too_low:
    means: The critical level from spikes is below the DL's interval.
    is: known(astm_lc) and known(astm_interval_low) and astm_lc < astm_interval_low
  blanks_prevail:
    means: The blanks contradict the critical level, which spikes can badly underestimate (section 4).
    is: >-
      estimated_from_spikes and known(astm_lc) and known(dl_from_blanks) and dl_from_blanks > astm_lc and (blanks_too_high or
      lc_too_low)
  from_spikes:
    means: The new estimate of the DL is the critical level.
    is: estimated_from_spikes and not blanks_prevail
  estimate_in_doubt:
    means: The new estimate depends on blanks that may read too low.
    is: (not by_spikes or lc_too_low) and blanks_in_doubt
  sd_changes:
    means: The standard deviation changes with the level.
    is: known(astm_model) and astm_model != 'constant'
  astm_caveat:
    means: The caution that then goes with the critical level.
    is: >-
      'The SD is not constant, so the critical level misses its 90% confidence: in simulation it had 72 to 85%.' if
      sd_changes else ''
  estimate_caveat:
    means: That caution, where the critical level is the new estimate.
    is: astm_caveat if from_spikes else ''
  missed_at_rl:
    means: A spike at the RL was not detected and identified.
    is: known(rl_spike_level) and missed_rl_spikes > 0
  most_missed_near_dl:
    means: More than half the spikes between the DL and the RL were missed.
    is: known(near_dl_level) and 2 * missed_near_dl > near_dl_spikes
  design_met:
    means: Enough levels have their full number of replicates.
    is: replicated_levels >= 5
  new_dl:
    means: The new estimate of the DL.
    is: astm_lc if from_spikes else dl_from_blanks
  dl_low:
    means: The lower end of the interval in which it agrees with the DL in force.
    is: astm_interval_low if from_spikes else dlblk_interval_low
  dl_high:
    means: The upper end of that interval.
    is: astm_interval_high if from_spikes else dlblk_interval_high
  new_rl:
    means: The RL that goes with the new estimate.
    is: 2 * (astm_lc if from_spikes else dl_from_blanks)
  next_update:
    means: The next 1 October, when the memo changes limits.
    is: next_date(as_of, 10, 1)

values:
  dlblk_n: dlblk_n
  dlblk_percentile: dlblk_percentile
  dlblk_st: dlblk_st
  dlblk_mean_st: dlblk_mean_st
  grubbs_removed: grubbs_removed
  grubbs_outliers: grubbs_outliers
  lt_mdl: lt_mdl
  multilevel_results: multilevel_results
  multilevel_nondetects: multilevel_nondetects
  level_mdl: level_mdl
  level_mdl_level: level_mdl_level
  astm_model: astm_model
  astm_lc: astm_lc
  astm_ld: astm_ld
  astm_reason: astm_reason
  astm_caveat: astm_caveat
  nwql_from_spikes: from_spikes
  nwql_dl: new_dl
  nwql_dl_in_doubt: estimate_in_doubt
  nwql_rl: new_rl
  nwql_dl_low: dl_low
  nwql_dl_high: dl_high
  nwql_next_update: next_update

example_defaults:
  report_code: RLBLK
  coded_studies: 1
  undated_blanks: 0
  undated_multilevel: 0
  blanks_censored_above_dl: 0
  dlblk_n: 60

rules:
  - id: report-code
    title: The limits carry one of the memo's report level codes
    section: "9"
    asks: Each reporting level carries a code that says how it was found.
    judged: >-
      The limits table must give one of the memo's five codes. An analyte with none is passed over, as long as some
      analyte has one.
    bench: Nothing. Enter the code in the limits table.
    applies_when: covered and (known(report_code) or coded_studies == 0)
    not_applicable: The limits table gives no report level code.
    require: coded and report_code in ['DLDQC', 'DLBLK', 'RLDQC', 'RLBLK', 'MRL']
    undecided_when: true
    rows: [limits]
    message:
      - {when: status == 'pass', text: "The report level code is {report_code}."}
      - {when: not limits_given, text: "No limits table was given, so no NWQL rule could be applied."}
      - {when: not coded, text: "No study has a report level code, so no NWQL rule could be applied."}
      - The memo does not define the code {report_code}, so the rules that depend on the code could not be applied.
    remedy: >-
      In the limits table, give each analyte that is reported the NWQL way its DL, its RL and a report_code: DLDQC,
      DLBLK, RLDQC, RLBLK or MRL.
    examples:
      - {given: {report_code: MRL}, expect: pass}
      - {given: {report_code: LRL}, expect: undecided, says: does not define}
      - {given: {report_code: null, coded_studies: 0}, expect: undecided, says: No study has}
      - {given: {report_code: null, coded_studies: 0, limits_given: false}, expect: undecided, says: No limits table}
      - {given: {report_code: null, coded_studies: 1}, expect: not_applicable}
      - {given: {report_code: null, coded_studies: 0, exempt: true}, expect: not_applicable}

  - id: rl-at-least-2dl
    title: The RL is at least twice the DL
    section: 6, 9
    asks: The RL is at least twice the DL, which keeps false negatives rare.
    judged: The two figures in force are compared. An MRL is passed over.
    bench: Raise the RL when the DL rises.
    applies_when: has_own_rl
    require: loq >= lowest_rl
    rows: [limits]
    message: The RL, {loq} {units}, is {rl_ratio} times the DL of {mdl_in_force} {units}; at least 2 times is needed.
    remedy: Raise the RL to at least twice the DL[, which makes {lowest_rl} {units}].
    examples:
      - {given: {mdl_in_force: 0.035, loq: 0.07}, expect: pass}
      - {given: {mdl_in_force: 0.035, loq: 0.069}, expect: fail, says: 0.07 µg/L}
      - {given: {mdl_in_force: 0.035, loq: null}, expect: undecided}
      - {given: {mdl_in_force: 0.035, loq: 0.04, report_code: MRL}, expect: not_applicable}
      - {given: {mdl_in_force: 0.035, loq: 0.04, report_code: null}, expect: not_applicable}

  - id: rl-at-most-10dl
    title: The RL is at most 10 times the DL
    section: "10"
    asks: The RL is no more than 10 times the DL.
    judged: The two figures in force are compared, for the two RL codes.
    bench: Lower the RL, or determine the DL again.
    applies_when: reports_at_rl
    require: loq <= highest_rl
    rows: [limits]
    message: The RL, {loq} {units}, is {rl_ratio} times the DL of {mdl_in_force} {units}; at most 10 times is allowed.
    remedy: >-
      Lower the RL to at most 10 times the DL[, which makes {highest_rl} {units}]. If the method cannot reach that, raise
      the DL.
    examples:
      - {given: {mdl_in_force: 0.03, loq: 0.3}, expect: pass}
      - {given: {mdl_in_force: 0.03, loq: 0.301, report_code: RLDQC}, expect: fail}
      - {given: {mdl_in_force: null, loq: 0.3}, expect: undecided}
      - {given: {mdl_in_force: 0.03, loq: 1, report_code: DLBLK}, expect: not_applicable}

  - id: annual-verification
    title: The limits are verified every year
    section: 2, 7
    asks: Limits are verified every year.
    judged: >-
      The 12 months run from the last verification in the limits table, or else from the day on which the limits took
      effect.
    bench: Verify the limits each year, and enter the date even when they stay.
    applies_when: has_dl
    require: as_of <= verification_due
    due_date: verification_due
    rows: [limits]
    message: The limits were last verified on {last_verified}, which sets a deadline of {verification_due}.
    remedy:
      cause: annual
      text: >-
        The yearly verification of the DL and RL is overdue[ (last done on {last_verified})]. Review the estimates in
        this report, and enter the date in the limits table.
    reminder:
      when: verification_due - as_of <= reminder_days
      text: Verify the DL and RL by {verification_due}.
    examples:
      - {given: {last_verified: 2025-11-15}, expect: pass}
      - {given: {last_verified: 2025-11-14}, expect: fail, due_date: 2026-11-14}
      - {given: {last_verified: 2026-02-13}, expect: pass, says: Verify the DL and RL by 13 February 2027}
      - {given: {last_verified: 2026-02-14}, expect: pass, never_says: Verify the DL}
      - {given: {last_verified: null}, expect: undecided}
      - {given: {last_verified: 2025-11-14, report_code: MRL, mdl_in_force: 0.03}, expect: fail}
      - {given: {last_verified: 2025-11-14, report_code: MRL, mdl_in_force: null}, expect: not_applicable}

  - id: blank-period
    title: The blanks span at least 6 months
    section: "3"
    asks: Blank results are gathered over at least 6 months, so that they show routine variation.
    judged: The time from the first kept blank to the last is measured.
    bench: Export routine blanks for the whole year.
    applies_when: has_dl
    require: known(first_blank) and last_blank >= add_months(first_blank, 6)
    undecided_when: undated_blanks > 0
    rows: [blanks]
    message:
      - when: status == 'undecided'
        text: "{undated_blanks} {undated_blanks:blank has/blanks have} no analysis date, so a span of 6 months cannot be shown."
      - {when: not known(first_blank), text: There are no method blanks; they must span at least 6 months.}
      - The blanks run from {first_blank} to {last_blank}; at least 6 months are needed.
    remedy:
      - {when: status == 'undecided', text: Add the analysis date of every result to the export.}
      - Export or run more method blanks, until they span at least 6 months.
    examples:
      - {given: {first_blank: 2026-01-10, last_blank: 2026-07-10}, expect: pass}
      - {given: {first_blank: 2026-01-10, last_blank: 2026-07-09}, expect: fail}
      - {given: {first_blank: 2026-01-10, last_blank: 2026-07-10, undated_blanks: 1}, expect: pass}
      - {given: {first_blank: 2026-01-10, last_blank: 2026-07-09, undated_blanks: 1}, expect: undecided}
      - {given: {first_blank: null, last_blank: null}, expect: fail, says: no method blanks}
      - {given: {first_blank: null, report_code: MRL, mdl_in_force: 0.03}, expect: fail}
      - {given: {first_blank: null, report_code: MRL, mdl_in_force: null}, expect: not_applicable}

  - id: blank-count
    title: A DL from blanks rests on at least 50
    section: "4"
    asks: A DL from blanks should rest on at least 50 of them.
    judged: Separate preparations of kept method blanks are counted.
    bench: Export every routine blank.
    level: advisory
    applies_when: by_blanks
    require: blank_preparations >= 50
    rows: [blanks]
    message: "{blank_preparations} method {blank_preparations:blank was/blanks were} prepared; ideally there are 50 or more."
    remedy:
      covers: [more_blanks]
      text: Gather more method blanks[ ({blanks_wanted} more)] to make 50, and treat the DL as interim until then.
    examples:
      - {given: {blank_preparations: 50}, expect: pass}
      - {given: {blank_preparations: 49, report_code: DLBLK}, expect: fail, says: (1 more)}
      - {given: {blank_preparations: 49, report_code: DLDQC}, expect: not_applicable}

  - id: blanks-support-dl
    title: The blanks support the DL
    section: "4"
    asks: Blank results are used to check every DL.
    judged: After Grubbs' test, the estimate from blanks must not be above the upper end of the DL's interval.
    bench: Find the source of high blanks, or raise the DL.
    level: advisory
    applies_when: has_dl and blanks_give_signal
    require: dl_from_blanks <= dlblk_interval_high and not blanks_in_doubt
    undecided_when: blanks_in_doubt
    rows: [limits, blanks]
    message:
      - when: blanks_in_doubt and not blanks_hide_numbers
        text: &too-few >-
          The second highest of {dlblk_n} blanks is under their 95th percentile, so it understates the DL; at least 20
          are needed.
      - when: blanks_in_doubt
        text: &hidden-numbers >-
          {blanks_censored_above_dl} {blanks_censored_above_dl:blank is/blanks are} written as less than a figure above
          the DL, which may hide numbers that would raise it.
      - >-
        The blanks give a DL of {dl_from_blanks} {units}; up to {dlblk_interval_high} {units} agrees with the DL in
        force, {mdl_in_force} {units}.[ Grubbs' test set aside {grubbs_outliers}.]
    remedy:
      - when: blanks_in_doubt and not blanks_hide_numbers
        cause: more_blanks
        text: &more-blanks Gather more method blanks. A DL from their percentile needs at least 20, and ideally 50.
      - when: blanks_in_doubt
        text: &as-measured Export the method blanks as measured, and not as less than the RL.
      - cause: dl
        text: >-
          The blanks point to a higher DL[ ({dl_from_blanks} {units})]. Find the source of the contamination, or set the
          DL from the blanks and the RL at twice that or more, from {next_update}.
    examples:
      - {given: {dlblk_mean_st: 0.04, dlblk_interval_high: 0.04}, expect: pass}
      - {given: {dlblk_mean_st: 0.041, dlblk_st: 0.03, dlblk_percentile: 0.03, dlblk_interval_high: 0.04}, expect: fail}
      - {given: {dlblk_mean_st: 0.041, dlblk_st: 0.03, dlblk_interval_high: 0.04, blank_estimate: st}, expect: pass}
      - {given: {dlblk_mean_st: 0.03, dlblk_percentile: 0.05, dlblk_interval_high: 0.04, blank_estimate: percentile}, expect: fail}
      - {given: {dlblk_mean_st: null, dlblk_percentile: 0.05, dlblk_interval_high: 0.04}, expect: fail}
      - {given: {dlblk_n: 20, dlblk_percentile: 0.03, dlblk_interval_high: 0.04}, expect: pass}
      - {given: {dlblk_n: 19, dlblk_percentile: 0.03, dlblk_interval_high: 0.04}, expect: undecided, says: at least 20}
      - {given: {dlblk_n: 19, dlblk_percentile: 0.05, dlblk_interval_high: 0.04}, expect: fail}
      - {given: {dlblk_n: 19, dlblk_mean_st: 0.03, dlblk_percentile: 0.02, dlblk_interval_high: 0.04}, expect: pass}
      - {given: {dlblk_n: 2, dlblk_interval_high: 0.04}, expect: not_applicable}
      - {given: {dlblk_n: 1}, expect: undecided}
      - {given: {blanks_censored_above_dl: 1, dlblk_interval_high: 0.04}, expect: undecided, says: may hide}
      - {given: {blanks_censored_above_dl: 1, dlblk_percentile: 0.04, dlblk_interval_high: 0.04}, expect: undecided}
      - {given: {blanks_censored_above_dl: 1, dlblk_percentile: 0.041, dlblk_interval_high: 0.04}, expect: fail}
      - {given: {dlblk_mean_st: 0.04, mdl_in_force: null, report_code: MRL}, expect: not_applicable}

  - id: dqcalc-design
    title: Multi-level spikes cover 5 levels, with 7 replicates at each
    section: "2.5"
    asks: A DL from spikes uses at least 5 levels, with at least 7 replicates at each.
    judged: Only multi-level spikes count. A non-detect is not a replicate.
    bench: Spike at 5 or more levels around the expected DL.
    applies_when: by_spikes
    require: design_met
    rows: [multilevel_spikes]
    message:
      - when: multilevel_levels == 0
        text: There are no multi-level spikes with a numeric result; 5 levels with {level_replicates} replicates each are needed.
      - >-
        {replicated_levels} of the {multilevel_levels} {multilevel_levels:level/levels}
        {replicated_levels:has/have} at least {level_replicates} replicates; at least 5 such levels are needed.
    remedy:
      cause: multilevel_spikes
      text: &more-levels >-
        Run or export multi-level spikes (sample type multilevel) until 5 levels have {level_replicates} replicates
        each, spread over at least 7 months.
    examples:
      - {given: {report_code: DLDQC, replicated_levels: 5}, expect: pass}
      - {given: {report_code: RLDQC, replicated_levels: 4}, expect: fail}
      - {given: {report_code: RLDQC, replicated_levels: 4 to 6}, expect: undecided}
      - {given: {report_code: RLBLK, replicated_levels: 0}, expect: not_applicable}

  - id: dqcalc-period
    title: Multi-level spikes span at least 7 months
    section: "3"
    asks: The multi-level spikes are spread over at least 7 months.
    judged: The time from the first kept multi-level spike to the last is measured.
    bench: Run one set of levels at a time, through the year.
    applies_when: by_spikes
    require: known(first_multilevel) and last_multilevel >= add_months(first_multilevel, 7)
    undecided_when: undated_multilevel > 0
    rows: [multilevel_spikes]
    message:
      - when: status == 'undecided'
        text: >-
          {undated_multilevel} multi-level {undated_multilevel:spike has/spikes have} no analysis date, so a span of 7
          months cannot be shown.
      - when: not known(first_multilevel)
        text: There are no multi-level spikes with a numeric result; they must span at least 7 months.
      - The multi-level spikes run from {first_multilevel} to {last_multilevel}; at least 7 months are needed.
    remedy:
      - {when: status == 'undecided', text: Add the analysis date of every result to the export.}
      - {cause: multilevel_spikes, text: Keep running the multi-level spikes until they span at least 7 months.}
    examples:
      - {given: {report_code: DLDQC, first_multilevel: 2026-01-10, last_multilevel: 2026-08-10}, expect: pass}
      - {given: {report_code: DLDQC, first_multilevel: 2026-01-10, last_multilevel: 2026-08-09}, expect: fail}
      - {given: {report_code: DLDQC, first_multilevel: null, undated_multilevel: 1}, expect: undecided}
      - {given: {report_code: DLDQC, first_multilevel: null}, expect: fail, says: no multi-level spikes}

  - id: level-mdl
    title: One of the levels gives a valid MDL
    section: "3.1"
    asks: The multi-level study can also give an MDL, for comparison.
    judged: >-
      A level gives a valid one if it has {level_replicates} replicates, is above its MDL, and is at most
      {level_mdl_ratio} times it.
    bench: Include a level of 1 to {level_mdl_ratio} times the expected MDL.
    level: advisory
    applies_when: by_spikes
    require: valid_mdl_levels >= 1
    rows: [multilevel_spikes]
    message:
      - when: status == 'pass'
        text: >-
          The {level_mdl_level} {units} level gives an MDL of {level_mdl} {units}[, beside a critical level of {astm_lc}
          {units}].[ The detection estimate is {astm_ld} {units}, beside an RL of {loq} {units}.][ {astm_caveat}]
      - >-
        No level has {level_replicates} replicates and lies above its own MDL by at most {level_mdl_ratio} times, so no
        MDL can be set beside the critical level.
    remedy:
      - {when: not design_met, cause: multilevel_spikes, text: *more-levels}
      - >-
        Add a level between 1 and {level_mdl_ratio} times the expected DL[ (the critical level is {astm_lc} {units})],
        with {level_replicates} replicates.
    examples:
      - {given: {report_code: DLDQC, valid_mdl_levels: 1}, expect: pass}
      - {given: {report_code: DLDQC, valid_mdl_levels: 0, replicated_levels: 5}, expect: fail, says: Add a level}
      - {given: {report_code: DLBLK, valid_mdl_levels: 0}, expect: not_applicable}

  - id: dl-attainable
    title: Spikes at the DL and the RL are detected and identified
    section: "3.1"
    asks: The limits can be attained in routine work.
    judged: >-
      Every spike at the lowest level that reaches the RL must be detected and identified. Between the DL and the RL,
      half may be missed.
    bench: Raise the limits if such spikes are lost.
    level: advisory
    applies_when: coded and fortified and (by_spikes or known(rl_spike_level) or most_missed_near_dl)
    not_applicable: The limit does not rest on spikes, and none was run at or above the RL.
    require: missed_rl_spikes == 0 and not most_missed_near_dl
    rows: [missed_rl_spikes, missed_near_dl]
    message:
      - when: status == 'pass' and known(near_dl_level)
        text: >-
          Every spike at {rl_spike_level} {units}, the lowest level at or above the RL, was detected and identified. So
          were at least half at {near_dl_level} {units}, the lowest at or above the DL.
      - when: status == 'pass'
        text: >-
          Every spike at {rl_spike_level} {units}, the lowest level at or above the RL, was detected and identified. None
          was run between the DL and the RL.
      - when: not missed_at_rl
        text: >-
          {missed_near_dl} of {near_dl_spikes} {near_dl_spikes:spike/spikes} at {near_dl_level} {units}, the lowest level
          at or above the DL, {missed_near_dl:was/were} not detected and identified; at least half should be.
      - >-
        {missed_rl_spikes} of {rl_spikes} {rl_spikes:spike/spikes} at {rl_spike_level} {units}, the lowest level at or
        above the RL, {missed_rl_spikes:was/were} not detected and identified; all should be.
    remedy:
      - when: not missed_at_rl
        text: >-
          Raise the DL[ from {mdl_in_force} {units}] to a level at which the analyte is usually detected and identified,
          and the RL to at least twice that.
      - Raise the RL[ from {loq} {units}] to a level at which the analyte is always detected and identified.
    examples:
      - {given: {rl_spike_level: 0.1, missed_rl_spikes: 0}, expect: pass}
      - {given: {rl_spike_level: 0.1, missed_rl_spikes: 1}, expect: fail, says: Raise the RL}
      - {given: {rl_spike_level: 0.1, missed_rl_spikes: 0, near_dl_level: 0.05, near_dl_spikes: 8, missed_near_dl: 4}, expect: pass}
      - given: {rl_spike_level: 0.1, missed_rl_spikes: 0, near_dl_level: 0.05, near_dl_spikes: 7, missed_near_dl: 4}
        expect: fail
        says: Raise the DL
      - {given: {rl_spike_level: null, near_dl_level: 0.05, near_dl_spikes: 7, missed_near_dl: 7}, expect: fail}
      - {given: {report_code: RLDQC, rl_spike_level: null}, expect: undecided}
      - {given: {report_code: RLBLK, rl_spike_level: null}, expect: not_applicable}

  - id: dl-change
    title: The new estimate agrees with the DL in force
    section: "7"
    asks: A DL is changed when the new estimate differs significantly from it.
    judged: >-
      The new estimate must lie in the chi-square interval of the DL in force. A change is proposed for the next 1
      October.
    bench: Review the new estimate, and change the RL with the DL.
    level: advisory
    applies_when: by_blanks or by_spikes
    not_applicable: The report level code rests on neither blanks nor multi-level spikes.
    # With too few spikes the estimate is simply missing, and the action that asks for them answers this too.
    require: (known(new_dl) or by_spikes and not design_met) and dl_low <= new_dl <= dl_high and not estimate_in_doubt
    undecided_when: not known(new_dl) or new_dl <= 0 or estimate_in_doubt
    due_date: next_update
    rows: [limits]
    message:
      - {when: estimate_in_doubt and not blanks_hide_numbers, text: *too-few}
      - {when: estimate_in_doubt, text: *hidden-numbers}
      - {when: status == 'undecided' and by_spikes, text: "There is no critical level to set against the DL.[ {astm_reason}]"}
      - {when: status == 'undecided', text: The blanks give no estimate above zero to set against the DL.}
      - when: blanks_prevail
        text: >-
          The blanks give {new_dl} {units}, more than the critical level of {astm_lc} {units}, so they are the new
          estimate. The interval of the DL in force ({mdl_in_force} {units}) is {dl_low} to {dl_high} {units}.
      - when: status == 'pass'
        text: >-
          The new estimate, {new_dl} {units}, is within {dl_low} to {dl_high} {units}, the interval of the DL in force
          ({mdl_in_force} {units}).[ {estimate_caveat}]
      - >-
        The new estimate, {new_dl} {units}, is outside {dl_low} to {dl_high} {units}, the interval of the DL in force
        ({mdl_in_force} {units}).[ {estimate_caveat}]
    remedy:
      - {when: estimate_in_doubt and not blanks_hide_numbers, cause: more_blanks, text: *more-blanks}
      - {when: estimate_in_doubt, text: *as-measured}
      - {when: by_spikes and not design_met, cause: multilevel_spikes, text: *more-levels}
      - when: status == 'undecided' and by_spikes
        text: Look at the multi-level spikes with `compliance estimate`, which shows why they give no critical level.
      - when: status == 'undecided'
        text: Export the method blanks as measured. If they give no signal, verify the DL with multi-level spikes.
      - when: by_spikes and lc_too_low and dlblk_n < 2
        text: >-
          Export the method blanks before you lower the DL to the critical level[ ({new_dl} {units})]. Spikes alone can
          underestimate it.
      - cause: dl
        text: >-
          Consider changing the DL to its new estimate[ ({new_dl} {units})] on {next_update}, with an RL of at least
          twice that[ ({new_rl} {units})]. First check that the analyte can be identified there.
    examples:
      - {given: {dlblk_mean_st: 0.03, dlblk_interval_low: 0.03, dlblk_interval_high: 0.04}, expect: pass}
      - {given: {dlblk_mean_st: 0.04, dlblk_interval_low: 0.03, dlblk_interval_high: 0.04}, expect: pass}
      - given: {dlblk_mean_st: 0.029, dlblk_interval_low: 0.03, dlblk_interval_high: 0.04}
        expect: fail
        due_date: 2027-10-01
        says: on 1 October 2027, with an RL of at least twice that (0.0580 µg/L)
      - given: {report_code: DLDQC, astm_lc: 0.041, astm_interval_low: 0.03, astm_interval_high: 0.04, as_of: 2026-09-30}
        expect: fail
        due_date: 2026-10-01
      - {given: {dlblk_percentile: 0, dlblk_interval_low: 0.03, dlblk_interval_high: 0.04}, expect: undecided}
      - given: {blanks_censored_above_dl: 1, dlblk_percentile: 0.03, dlblk_interval_low: 0.03, dlblk_interval_high: 0.04}
        expect: undecided
        says: may hide
      - given: {blanks_censored_above_dl: 1, dlblk_percentile: 0.02, dlblk_interval_low: 0.03, dlblk_interval_high: 0.04}
        expect: undecided
      - given: {blanks_censored_above_dl: 1, dlblk_percentile: 0.05, dlblk_interval_low: 0.03, dlblk_interval_high: 0.04}
        expect: fail
      - given: {report_code: DLDQC, blanks_censored_above_dl: 1, astm_lc: 0.03, astm_interval_low: 0.03, astm_interval_high: 0.04}
        expect: pass
      - {given: {dlblk_n: 19, dlblk_percentile: 0.02, dlblk_interval_low: 0.03, dlblk_interval_high: 0.04}, expect: undecided}
      - given: {report_code: DLDQC, astm_lc: 0.02, astm_interval_low: 0.03, astm_interval_high: 0.04, dlblk_mean_st: 0.035, dlblk_interval_low: 0.03, dlblk_interval_high: 0.04}
        expect: pass
        says: more than the critical level
      - given: {report_code: DLDQC, replicated_levels: 5, astm_lc: 0.02, astm_interval_low: 0.03, astm_interval_high: 0.04, dlblk_mean_st: 0.02, dlblk_interval_low: 0.01, dlblk_interval_high: 0.2}
        expect: fail
      - given: {report_code: DLDQC, replicated_levels: 5, astm_lc: 0.03, astm_interval_low: 0.03, astm_interval_high: 0.04, dlblk_mean_st: 0.05, dlblk_interval_low: 0.03, dlblk_interval_high: 0.04}
        expect: fail
        says: new estimate (0.0500 µg/L)
      - given: {report_code: DLDQC, replicated_levels: 5, astm_lc: 0.05, astm_interval_low: 0.03, astm_interval_high: 0.04, dlblk_mean_st: 0.06, dlblk_interval_low: 0.02, dlblk_interval_high: 0.2}
        expect: fail
        says: new estimate (0.0500 µg/L)
      - given: {report_code: DLDQC, replicated_levels: 5, astm_lc: 0.02, astm_interval_low: 0.03, astm_interval_high: 0.04, dlblk_n: 0}
        expect: fail
        says: Export the method blanks before
      - given: {report_code: DLDQC, astm_lc: 0.02, astm_interval_low: 0.03, astm_interval_high: 0.04, blanks_censored_above_dl: 1}
        expect: undecided
      - given: {report_code: DLDQC, astm_model: hybrid, astm_lc: 0.03, astm_interval_low: 0.03, astm_interval_high: 0.04}
        expect: pass
        says: misses its 90% confidence
      - {given: {report_code: DLDQC, astm_lc: null, dlblk_mean_st: 0.03}, expect: undecided}
      - given: {report_code: DLDQC, astm_lc: null, replicated_levels: 5, astm_reason: The slope is flat.}
        expect: undecided
        says: The slope is flat.
      - {given: {report_code: MRL}, expect: not_applicable}

not_checked:
  - section: 2, 3.1
    asks: Spikes and blanks go through the same preparation as field samples.
    because: Bench records show this; results do not.
  - section: "2.5"
    asks: The levels lie at the low end of the method's range.
    because: The export does not give that range.
  - section: "3"
    asks: Blind blanks from outside the laboratory may be assessed with the set blanks.
    because: The export does not say who submitted a blank.
  - section: "3.1"
    asks: The critical level comes from the DQCALC program, with its own rules for choosing a model and a subset of data.
    because: The memo does not give those rules. The critical level here follows its description and uses every result.
  - section: "5"
    asks: Some methods may be verified by the EPA MDL procedure instead.
    because: That is the lab's choice. Check those methods with the epa-mdl ruleset.
  - section: "6"
    asks: An RL above twice the DL has a reason, such as recovery, identification or contamination.
    because: The limits table does not record reasons.
  - section: "7"
    asks: The lab weighs identification and other limits of the method before it changes a DL.
    because: That is the lab's judgement. The statistical test is shown.
  - section: "10"
    asks: Results are censored and given the n, t and b codes that their report level code calls for.
    because: This concerns reported results. Check them with `compliance qualify --audit`.
