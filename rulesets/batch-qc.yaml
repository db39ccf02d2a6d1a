id: batch-qc
extend: batch-review
include: [tables/method-qc, tables/method-qc-by-analyte, common/narrative]
title: Batch QC review
short_title: Batch QC
source: >-
  The quality-control sections of seventeen EPA methods. They say what fails and what must be run again, but name no
  letters, so the letters are a convention and each is a setting

settings:
  lcs_flag: {default: L, means: The code for a result whose laboratory control sample (LCS) failed.}
  check_flag: {default: C, means: The code for a result next to a calibration check that failed.}
  surrogate_flag: {default: S, means: The code for a result whose surrogate failed.}
  matrix_spike_flag: {default: M, means: The code for a result whose matrix spike failed.}
  precision_flag: {default: P, means: The code for a result whose duplicates disagree.}
  samples_per_lcs: {default: 20, min: 1, means: The most client samples that one LCS may serve.}
  marginal_exceedances:
    default: 0
    min: 0
    section: 8000D 9.6.4.1
    means: How many analytes may fail a batch's LCS narrowly, and be qualified instead of held.
  marginal_points: {default: 10, min: 0, means: "How far outside its limits a recovery may be, and still fail narrowly."}
  repeat_minutes: {default: 60, min: 0, means: How soon the repeat of a failed calibration check must follow it.}
  closing_check_needed:
    default: false
    means: A check must follow the last sample, in a method that the scheme does not list.
  least_spike_percent:
    default: 25
    min: 0
    section: 300.0 9.4.1.1
    means: A matrix spike that adds less than this percent of its parent is not judged, unless its method sets a figure.
  duplicate_loq_multiple:
    default: 5
    min: 0
    means: Duplicates may differ by up to the LOQ when either is under this many times the LOQ.
  surrogate_dilution: {default: 5, min: 1, means: "A surrogate is not judged at a dilution over this, unless it was added afterwards."}
  blank_mdl_multiple:
    default: 2.2
    min: 1
    section: 200.7, 200.8 and 245.1 9.3.1
    means: "In the 200 series, a blank of this many times the MDL holds the results that it may explain."
  blank_loq_fraction:
    default: 0.5
    min: 0
    section: 6010D and 6020B 9.7.1, 8260D 9.5.2
    means: "Outside the 200, 300, 400 and 600 series, a blank of this fraction of the LOQ holds them."

constants:
  purge_preparations: {value: ["5030", 5030B, 5030C, "5035", 5035A, EPA 5030B, EPA 5030C, EPA 5035, EPA 5035A, SW5030B, SW5030C, SW5035, SW5035A], means: Preparation methods that purge and trap.}

readings:
  - A row's own QC limits come first, then the limits table's on that day, then the method's. With none, it is not judged.
  - Recoveries and RPDs are rounded half up to whole percents, and may equal a limit. The lab's own figures are used,
    unless the row's numbers fail and rounding cannot explain the difference.
  - QC meets results of its method, analyte, fraction and batch, whatever their matrix is called, if their units convert.
    A calibration check is of the instrument, so its units need not.
  - A recovery that is too high does not affect a non-detect, except for the LCS of Method 537.1.

not_reviewed:
  - The initial calibration, calibration blanks, interference checks, tunes and internal standards.
  - How often calibration checks and matrix spikes were run; preservation and sample receipt.
  - The LOQ verification of any batch whose LOQ spike is not in the input.

# Labs use these letters for other things too, so an audit leaves their own alone.
legend:
  "{lcs_flag}": {means: The laboratory control sample (LCS) was outside its recovery limits., audit_when: false}
  "{check_flag}": {means: A calibration check next to the sample was outside its limits., audit_when: false}
  "{surrogate_flag}": {means: A surrogate in the sample was outside its recovery limits., audit_when: false}
  "{matrix_spike_flag}": {means: A matrix spike of this sample was outside its recovery limits., audit_when: false}
  "{precision_flag}": {means: The relative percent difference (RPD) between duplicates was over its limit., audit_when: false}

define:
  # What a QC row is.
  is_lcs: qc_kind in ['lcs', 'lcsd']
  is_check: qc_kind in ['icv', 'ccv']
  is_matrix_spike: qc_kind in ['ms', 'msd']
  is_duplicate: qc_kind == 'duplicate'
  is_surrogate: qc_kind == 'surrogate'
  at_low_level:
    means: It is near the reporting limit, in a method that has wider limits there.
    is: >-
      either((pair_lower if is_duplicate else spike_level)
      <= loq * (method_rules.low_check if is_check else method_rules.low_spike), false)
  qc:
    means: The kind of limits that the method's table gives it.
    is: >-
      ('surrogate in a check' if either(added_to in ['icv', 'ccv'], false) else 'surrogate') if is_surrogate
      else ('low lcs' if at_low_level else 'lcs') if is_lcs
      else ('low matrix spike' if at_low_level else 'matrix spike') if is_matrix_spike
      else ('low duplicate' if at_low_level else 'duplicate') if is_duplicate
      else 'low check' if at_low_level else qc_kind
  qc_words: >-
    'LCS' if qc_kind == 'lcs' else 'LCS duplicate' if is_lcs else 'matrix spike' if qc_kind == 'ms'
    else 'matrix spike duplicate' if is_matrix_spike else 'initial calibration check' if qc_kind == 'icv'
    else 'calibration check' if is_check else 'duplicate' if is_duplicate else 'surrogate'

  # Its limits.
  low: {is: "either(row_low, either(table_low, method_limits.low))", type: amount}
  high: {is: "either(row_high, either(table_high, method_limits.high))", type: amount}
  by_the_method: not (known(row_low) or known(row_high) or known(table_low) or known(table_high))
  whose_limits: method_limits.clause if by_the_method else "the lab's limits"
  method_rpd_applies: not is_lcs and known(method_limits.rpd)
  rpd_by_the_method: method_rpd_applies and not (known(row_rpd_limit) or known(table_rpd_limit))
  rpd_limit: {is: "method_limits.rpd if rpd_by_the_method else either(row_rpd_limit, table_rpd_limit)", type: amount}
  whose_rpd_limit: method_limits.rpd_clause if rpd_by_the_method else "the lab's limit"

  # Its recovery.
  recovery_disputed:
    means: The lab's figure passes, the row's own numbers fail, and rounding cannot explain it.
    is: >-
      either(low <= lab_recovery <= high and not low <= computed_recovery <= high, false)
      and not rounding_explains_recovery
  recovery: {is: "computed_recovery if recovery_disputed else either(lab_recovery, computed_recovery)", type: amount}
  too_low: either(recovery < low, false) or (by_the_method and known(low) and not something_recovered)
  too_high: either(recovery > high, false)
  thousandfold:
    means: The result is about a thousand times the spike, or a thousandth of it, as when mg/L is set against µg/L.
    is: not known(lab_recovery) and either(500 <= result_over_spike <= 1500 or 0.5 <= result_over_spike * 1000 <= 1.5, false)
  least_spike: {is: "either(method_rules.least_spike, least_spike_percent)", type: amount}
  below_method: either(recovery < method_limits.low, false) or not something_recovered
  above_method: either(recovery > method_limits.high, false)
  misses_the_method:
    means: It meets the lab's limits, but not those that its method requires.
    is: recovery_passed and either(method_limits.required, false) and (below_method or above_method)
  runs_high: too_high or (recovery_passed and above_method)
  direction: "'high' if runs_high else 'low'"
  cannot_hide_it:
    means: The recovery is too high, and the result is a non-detect all the same.
    is: runs_high and not sample_detected
  marginal: >-
    analytes_failed <= marginal_exceedances
    and recovery >= either(low, recovery) - marginal_points and recovery <= either(high, recovery) + marginal_points
    and something_recovered
  retested: is_lcs and method_rules.lcs_retest and next_try_passed and not is_second_try
  repeated: >-
    qc_kind == 'ccv' and method_rules.check_repeat and next_try_passed and not is_second_try
    and next_try_kind == 'ccv' and minutes_to_next_try <= repeat_minutes
  reached_by_check: method_rules.checks_look_back or sample_is_later
  only_drifted:
    means: The sample came before a check that is off by too little for the method to have it run again.
    is: either(not sample_is_later and abs(recovery - 100) <= method_rules.rerun_earlier_beyond, false)
  few_analytes_failed: either(100 * analytes_failed <= method_rules.held_when_failing * analytes_judged, false)

  # Its RPD.
  rpd_disputed: either(lab_rpd <= rpd_limit < computed_rpd, false) and not rounding_explains_rpd
  rpd: {is: "computed_rpd if rpd_disputed else either(lab_rpd, computed_rpd)", type: amount}

  # A client result.
  test_has_no_mdl: >-
    substance_kind == 'no_mdl' or exempt or (listed_without_mdl and substance_kind not in ['element', 'compound'])
  needs_blank: not calculated_from_results and either(listed_needs_blank, either(usual_needs.blank, not test_has_no_mdl))
  needs_lcs: not calculated_from_results and either(listed_needs_lcs, either(usual_needs.lcs, not test_has_no_mdl))
  blank_over_limit:
    means: The method blank is at or over its method's limit.
    is: >-
      blank >= blank_mdl_multiple * blank_mdl if method_series == 200
      else blank > blank_mdl if method_series == 300 or method_series == 400
      else blank > blank_mdl and either(blank_measured > regulatory_limit / 3, true) if method_series == 600
      else blank_invalidates if method_rules.invalidates
      else blank >= blank_loq_fraction * blank_loq
  blank_invalidates: method_rules.invalidates and either(blank >= blank_loq / 3, false)
  # A test with no MDL has only its reporting limit to judge a blank by.
  blank_threshold: >-
    either(blank_mdl, blank_loq_fraction * blank_loq) if blank_trigger == 'mdl'
    else blank_loq / 2 if blank_trigger == 'half_loq' else blank_loq
  above_top_standard: above_range or (detected and known(high_cal) and result > high_cal)
  over_range: above_top_standard or (lab_above_range and not known(high_cal))
  past_holding_time: holding_reviewed and days_held > holding_days
  late_by_the_method: >-
    not known(holding_days) and either(prep_date - collection_date > method_rules.days_to_extract
    or analysis_date - prep_date > method_rules.days_in_extract, false)
  late: past_holding_time or late_by_the_method
  closing_check_required: either(method_rules.closing_check, closing_check_needed)

qc_figures:
  recovery: recovery
  low: low
  high: high
  limits_from: >-
    'row' if known(row_low) or known(row_high) else 'table' if not by_the_method else 'method' if known(low) else ''
  clause: either(method_limits.clause, '') if by_the_method else ''
  rpd: rpd
  rpd_limit: rpd_limit
  rpd_limits_from: "'method' if rpd_by_the_method else 'row' if known(row_rpd_limit) else 'table' if known(table_rpd_limit) else ''"
  rpd_clause: method_limits.rpd_clause if rpd_by_the_method else ''
  cleared: retested or repeated

prefer:
  - {is: not (excluded or batch_rejected or withdrawn or no_result), because: "this one is set aside, or has no result"}
  - {is: not over_range, because: it is within the calibration range}
  - {is: not held, because: nothing holds it}
  - {is: not incomplete, because: its QC is complete}
  - {is: not late, because: it is within the holding time}
  - {is: -dilution, because: it is less diluted}
  - {is: analysed_at, because: it is the later run}

borrowed_qc:
  - analytes: [Aroclor 1016, Aroclor 1221, Aroclor 1232, Aroclor 1242, Aroclor 1248, Aroclor 1254, Aroclor 1260, Aroclor 1262, Aroclor 1268]
    sources: [[Aroclor 1016, Aroclor 1260], Aroclor 1254, Aroclor 1242, Aroclor 1248, Aroclor 1260, Aroclor 1016, Aroclor 1232, Aroclor 1221]
    calculated: false
  - analytes: Total xylenes
    sources: [["m,p-Xylene", o-Xylene], [m-Xylene, p-Xylene, o-Xylene]]
  - analytes: Total trihalomethanes
    sources: [[Chloroform, Bromodichloromethane, Dibromochloromethane, Bromoform]]
  - analytes: Hardness
    sources: [[Calcium, Magnesium]]
    not_by: [SM 2340 C, EPA 130.1, EPA 130.2]
  - analytes: Total nitrogen
    sources: [[Kjeldahl nitrogen, Nitrate plus nitrite], [Kjeldahl nitrogen, Nitrate, Nitrite]]
    not_by: [SM 4500-N C, SM 4500-P J]
  - analytes: Nitrate
    sources: [[Nitrate plus nitrite, Nitrite]]
    not_by: [EPA 300.0, EPA 300.1, EPA 9056, EPA 9056A, SM 4110 B, EPA 352.1]

example_defaults: {
  # A client result whose batch has all its QC.
  exempt: false, listed_without_mdl: false, method_series: 0, calculated_from_results: false, has_batch_blank: true,
  has_lcs: true, judged_lcs: 1, batch_samples: 5, batch_has_matrix_spike: true, has_surrogate: true,
  has_surrogate_recovery: true, has_unjudged_surrogate: false, has_internal_standard: false, has_check: true,
  has_judged_check: true, run_unclosed: false, excluded: false, batch_rejected: false, no_result: false, field_blank: false,
  lab_above_range: false, withdrawn: false,
  # An LCS, and a detected result that it affects.
  qc_kind: lcs, analyte: Lead, counts: true, in_percent: false, units_differ: false, limits_need_date: false,
  something_recovered: true, rounding_explains_recovery: false, rounding_explains_rpd: false, next_try_passed: false,
  is_second_try: false, analytes_failed: 1, analytes_judged: 1, other_run_failed: false, sample_detected: true}

recoveries:
  - id: duplicate-has-no-recovery
    title: A duplicate has no recovery
    when: is_duplicate
    gives: none

  - id: internal-standard
    title: Internal standards are not reviewed
    when: qc_kind == 'internal_standard'
    reason: "Not judged: internal standards are not reviewed."
    examples:
      - {given: {qc_kind: internal_standard, computed_recovery: 20, table_low: 50, table_high: 200}, expect: not_judged}

  - id: set-aside
    title: Excluded, or in a rejected batch
    when: not counts
    reason: Not judged, and it counts for nothing.
    examples:
      - {given: {counts: false, method: EPA 200.8, computed_recovery: 100}, expect: not_judged}

  - id: diluted-surrogate
    title: The surrogate was diluted
    when: >-
      is_surrogate and dilution > surrogate_dilution
      and not (method_rules.purge_and_trap or either(prep_method in purge_preparations, false))
    reason: "Not judged: the sample was diluted {dilution} times, and the surrogate with it."
    examples:
      - {given: {qc_kind: surrogate, method: EPA 625.1, computed_recovery: 10, dilution: 5.5}, expect: not_judged}
      - {given: {qc_kind: surrogate, method: EPA 625.1, computed_recovery: 10, dilution: 5}, expect: fail}
      - {given: {qc_kind: surrogate, method: EPA 624.1, computed_recovery: 10, dilution: 50}, expect: fail}
      - {given: {qc_kind: surrogate, prep_method: 5030C, computed_recovery: 10, dilution: 50, row_low: 70}, expect: fail}

  - id: small-spike
    title: The matrix spike is small beside its parent
    when: is_matrix_spike and either(100 * spike_level < least_spike * parent_result, false)
    reason: "The recovery is not judged: the spike of {spike_level} is under {least_spike}% of the parent's {parent_result}."
    examples:
      - {given: {qc_kind: ms, method: EPA 245.1, spike_level: 24.9, parent_result: 100, computed_recovery: 10}, expect: not_judged}
      - {given: {qc_kind: ms, method: EPA 245.1, spike_level: 25, parent_result: 100, computed_recovery: 10}, expect: fail}
      - {given: {qc_kind: ms, method: EPA 200.8, spike_level: 29, parent_result: 100, computed_recovery: 10}, expect: not_judged}
      - {given: {qc_kind: ms, method: EPA 537.1, spike_level: 99, parent_result: 100, computed_recovery: 10}, expect: not_judged}

  - id: other-units
    title: Its units do not convert to its samples'
    when: units_differ and (is_lcs or not known(lab_recovery))
    reason:
      - {when: is_lcs, text: "Not judged: its units, {units}, do not convert to those of its batch's samples."}
      - "Not judged: its units, {units}, do not convert to its parent's."
    examples:
      - {given: {method: EPA 200.8, computed_recovery: 50, units_differ: true}, expect: not_judged, says: do not convert}
      - {given: {method: EPA 200.8, qc_kind: ms, lab_recovery: 50, units_differ: true}, expect: fail}

  - id: no-recovery
    title: It lacks a figure that the recovery needs
    when: not known(recovery)
    reason:
      - {when: not known(result), text: "Not judged: it has no numeric result, and no recovery of its own."}
      - {when: not known(spike_level), text: "Not judged: the amount added is not given, nor is a recovery of its own."}
      - {when: has_parent, text: "Not judged: its parent has no numeric result, and it has no recovery of its own."}
      - "Not judged: its parent sample was not found, and it has no recovery of its own."
    examples:
      - {given: {method: EPA 200.8, result: 5}, expect: not_judged, says: amount added is not given}
      - {given: {method: EPA 200.8, qc_kind: ms, result: 5, spike_level: 5}, expect: not_judged, says: parent sample was not found}

  - id: undated
    title: It needs a date to choose among the table's limits
    when: limits_need_date and not (known(row_low) and known(row_high))
    reason: "Not judged: it has no analysis date, and its limits have changed over time."
    examples:
      - {given: {computed_recovery: 100, table_low: 80, table_high: 120, limits_need_date: true}, expect: not_judged}

  - id: thousandfold
    title: The result and the spike seem to be in different units
    when: (too_low or too_high) and thousandfold
    reason: "Not judged: the result, {result}, and the amount added, {spike_level}, seem to be in different units."
    examples:
      - {given: {method: EPA 200.8, computed_recovery: 50000, result_over_spike: 500}, expect: not_judged}
      - {given: {method: EPA 200.8, computed_recovery: 150000, result_over_spike: 1500}, expect: not_judged}
      - {given: {method: EPA 200.8, computed_recovery: 49950, result_over_spike: 499.5}, expect: fail}
      - {given: {method: EPA 200.8, computed_recovery: 150050, result_over_spike: 1500.5}, expect: fail}
      - {given: {method: EPA 200.8, computed_recovery: 0, result_over_spike: 0.0005}, expect: not_judged}
      - {given: {method: EPA 200.8, computed_recovery: 0, result_over_spike: 0.0015}, expect: not_judged}
      - {given: {method: EPA 200.8, computed_recovery: 0, result_over_spike: 0.00049}, expect: fail}
      - {given: {method: EPA 200.8, computed_recovery: 0, result_over_spike: 0.00151}, expect: fail}

  - id: outside-limits
    title: Outside its limits
    when: too_low or too_high
    gives: fail
    reason:
      - when: recovery_disputed
        text: >-
          The lab gives a recovery of {lab_recovery}%, but the row's numbers give {recovery}%, which rounding cannot
          explain. That is outside {low} to {high}% ({whose_limits}).
      - {when: too_low and not something_recovered and by_the_method and low == 0, text: "Nothing was recovered, and something must be ({whose_limits})."}
      - {when: known(low) and known(high), text: "The recovery of {recovery}% is outside {low} to {high}% ({whose_limits})."}
      - The recovery of {recovery}% is beyond the lab's limit of [{low}][{high}]%.
    examples:
      - {given: {computed_recovery: 79, table_low: 80, table_high: 120}, expect: fail, says: "outside 80 to 120% (the lab's limits)"}
      - {given: {computed_recovery: 121, table_low: 80, table_high: 120}, expect: fail}
      - {given: {computed_recovery: 85, row_low: 90, row_high: 110, table_low: 80, table_high: 120}, expect: fail}
      - {given: {computed_recovery: 84, method: E200.8}, expect: fail, says: section 9.3.2}
      - {given: {computed_recovery: 79, lab_recovery: 80, table_low: 80, table_high: 120}, expect: fail, says: rounding cannot}
      - {given: {computed_recovery: 121, lab_recovery: 120, table_low: 80, table_high: 120}, expect: fail, says: rounding cannot}
      - {given: {computed_recovery: 100, lab_recovery: 79, table_low: 80, table_high: 120}, expect: fail}
      - {given: {computed_recovery: 0, something_recovered: false, method: EPA 624.1, analyte: Chloromethane}, expect: fail, says: Nothing was}
      - {given: {computed_recovery: 64, method: EPA 624.1, analyte: Benzene}, expect: fail, says: column Q}
      - {given: {computed_recovery: 46, method: EPA 625.1, analyte: Acenaphthene}, expect: fail, says: column P}
      - {given: {computed_recovery: 94, method: EPA 200.7, qc_kind: icv}, expect: fail, says: 95 to 105%}
      - {given: {computed_recovery: 60, method: EPA 537.1, spike_level: 0.61}, expect: fail}
      - {given: {computed_recovery: 60, method: EPA 537.1, spike_level: 0.31, qc_kind: ccv}, expect: fail}
      - {given: {computed_recovery: 40, method: EPA 625.1, qc_kind: surrogate, analyte: Nitrobenzene-d5, added_to: ccv}, expect: fail}

  - id: no-limits
    title: It has no limits
    when: not (known(low) and known(high))
    reason: "The recovery of {recovery}% is not judged: it has no limits. Enter them in the limits table."
    examples:
      - {given: {computed_recovery: 100, method: SOP 12}, expect: not_judged, says: no limits}
      - {given: {computed_recovery: 100, row_low: 80}, expect: not_judged}

  - id: within-limits
    title: Within its limits
    gives: pass
    reason: The recovery of {recovery}% is within {low} to {high}% ({whose_limits}).
    examples:
      - {given: {computed_recovery: 80, table_low: 80, table_high: 120}, expect: pass}
      - {given: {computed_recovery: 120, table_low: 80, table_high: 120}, expect: pass}
      - {given: {computed_recovery: 80, lab_recovery: 100, table_low: 80, table_high: 120}, expect: pass, says: of 100%}
      - {given: {computed_recovery: 120, lab_recovery: 100, table_low: 80, table_high: 120}, expect: pass, says: of 100%}
      - {given: {computed_recovery: 79, lab_recovery: 80, rounding_explains_recovery: true, table_low: 80, table_high: 120}, expect: pass}
      - {given: {computed_recovery: 0, method: EPA 624.1, analyte: Chloromethane}, expect: pass}
      - {given: {computed_recovery: 47, method: EPA 625.1, analyte: Acenaphthene}, expect: pass}
      - {given: {computed_recovery: 94, method: EPA 200.7, qc_kind: ccv}, expect: pass}
      - {given: {computed_recovery: 60, method: EPA 537.1, spike_level: 0.6}, expect: pass}
      - {given: {computed_recovery: 60, method: EPA 537.1, spike_level: 0.3, qc_kind: ccv}, expect: pass}
      - {given: {computed_recovery: 40, method: EPA 625.1, qc_kind: surrogate, analyte: Nitrobenzene-d5, added_to: sample}, expect: pass}

rpds:
  - id: first-of-a-pair
    title: Only the second row of a pair has an RPD
    when: qc_kind not in ['lcsd', 'msd', 'duplicate'] or (not counts and not is_duplicate)
    gives: none

  - id: duplicate-set-aside
    title: Excluded, or in a rejected batch
    when: not counts
    reason: Not judged, and it counts for nothing.
    examples:
      - {given: {qc_kind: duplicate, counts: false, computed_rpd: 50, table_rpd_limit: 20}, expect: not_judged}

  - id: no-rpd
    title: It lacks a figure that the RPD needs
    when: not known(rpd)
    reason:
      - {when: not is_duplicate, text: "The RPD is not judged: the first of its pair was not found, or the two cannot be compared."}
      - {when: units_differ, text: "Not judged: its units, {units}, do not convert to its parent's."}
      - {when: has_parent, text: "Not judged: it or its parent has no numeric result, and it has no RPD of its own."}
      - "Not judged: its parent sample was not found, and it has no RPD of its own."
    examples:
      - {given: {qc_kind: duplicate, table_rpd_limit: 20}, expect: not_judged, says: parent sample was not found}

  - id: no-rpd-limit
    title: It has no RPD limit
    when: not known(rpd_limit) or (limits_need_date and not known(row_rpd_limit))
    reason:
      - {when: known(rpd_limit), text: "The RPD is not judged: it has no analysis date, and its limits have changed over time."}
      - "The RPD of {rpd}% is not judged: it has no limit. Enter one in the limits table."
    examples:
      - {given: {qc_kind: duplicate, computed_rpd: 5}, expect: not_judged}
      - {given: {qc_kind: lcsd, method: EPA 625.1, analyte: Pyrene, computed_recovery: 100, computed_rpd: 60}, expect: pass, says: RPD of 60% is not}

  - id: rpd-within-limit
    title: Within its limit
    when: rpd <= rpd_limit
    gives: pass
    reason: The RPD of {rpd}% is within {rpd_limit}% ({whose_rpd_limit}).
    examples:
      - {given: {qc_kind: duplicate, computed_rpd: 20, table_rpd_limit: 20}, expect: pass}
      - {given: {qc_kind: duplicate, computed_rpd: 20, lab_rpd: 5, table_rpd_limit: 20}, expect: pass, says: of 5%}
      - {given: {qc_kind: duplicate, computed_rpd: 22, lab_rpd: 20, rounding_explains_rpd: true, table_rpd_limit: 20}, expect: pass}
      - {given: {qc_kind: duplicate, computed_rpd: 45, method: EPA 537.1, pair_lower: 0.6}, expect: pass, says: low level}

  - id: close-to-the-loq
    title: Duplicates near the LOQ that differ by no more than it
    when: is_duplicate and either(pair_lower < duplicate_loq_multiple * loq and pair_difference <= loq, false)
    gives: pass
    reason: The RPD is {rpd}%, but the two are near the LOQ of {loq} {units}, and differ by no more than that.
    examples:
      - {given: {qc_kind: duplicate, computed_rpd: 18, table_rpd_limit: 10, pair_lower: 1.49, pair_difference: 0.3}, expect: pass}
      - {given: {qc_kind: duplicate, computed_rpd: 18, table_rpd_limit: 10, pair_lower: 1.5, pair_difference: 0.3}, expect: fail}
      - {given: {qc_kind: duplicate, computed_rpd: 27, table_rpd_limit: 10, pair_lower: 1, pair_difference: 0.31}, expect: fail}

  - id: rpd-over-limit
    title: Over its limit
    gives: fail
    reason:
      - when: rpd_disputed
        text: >-
          The lab gives an RPD of {lab_rpd}%, but the two results give {rpd}%, which rounding cannot explain. That is
          over {rpd_limit}% ({whose_rpd_limit}).
      - The RPD of {rpd}% is over {rpd_limit}% ({whose_rpd_limit}).
    examples:
      - {given: {qc_kind: duplicate, computed_rpd: 21, method: EPA 6020B}, expect: fail, says: section 9.7.2}
      - {given: {qc_kind: duplicate, computed_rpd: 21, lab_rpd: 20, table_rpd_limit: 20}, expect: fail, says: rounding cannot}
      - {given: {qc_kind: msd, computed_rpd: 21, table_rpd_limit: 20}, expect: fail}

failures:
  - id: lcs-recovery
    title: LCS recovery outside its limits
    when: is_lcs and recovery_failed and not retested
    reaches: batch
    spares: cannot_hide_it and not method_rules.invalidates
    codes: "{lcs_flag}"
    held_when: method_rules.invalidates or not marginal
    bias: direction
    reason: The {qc_words}[ ({qc_name})] recovered {recovery}% of its {analyte}[, outside {low} to {high}%].
    action: Prepare the samples again, with a new blank and LCS, and analyse them for {analyte}.
    narrative: The {qc_words}[ of batch {prep_batch}] recovered {recovery}% of its {analyte}[, outside the limits of {low} to {high}%].
    spared: &not-detected >-
      The {qc_words} recovered {recovery}% of its {analyte}, which is too high. The results listed are non-detects, so
      they are not affected.
    examples:
      - {given: {method: EPA 200.8, computed_recovery: 84}, expect: L hold, says: The LCS recovered 84% of its Lead}
      - {given: {method: EPA 200.8, computed_recovery: 84, sample_detected: false}, expect: L hold}
      - {given: {method: EPA 200.8, computed_recovery: 116, qc_kind: lcsd}, expect: L hold, says: LCS duplicate}
      - {given: {method: EPA 200.8, computed_recovery: 116, sample_detected: false}, expect: nothing, says: not affected}
      - {given: {method: EPA 537.1, computed_recovery: 131, sample_detected: false, marginal_exceedances: 1}, expect: L hold}
      - {given: {method: EPA 200.8, computed_recovery: 84, next_try_passed: true}, expect: L hold}
      - {given: {method: EPA 200.8, computed_recovery: 75, marginal_exceedances: 1}, expect: L qualified}
      - {given: {method: EPA 200.8, computed_recovery: 125, marginal_exceedances: 1}, expect: L qualified}
      - {given: {method: EPA 200.8, computed_recovery: 74, marginal_exceedances: 1}, expect: L hold}
      - {given: {method: EPA 200.8, computed_recovery: 126, marginal_exceedances: 1}, expect: L hold}
      - {given: {method: EPA 200.8, computed_recovery: 80, marginal_exceedances: 1, analytes_failed: 2}, expect: L hold}

  - id: lcs-retested
    title: LCS passed when tested again
    when: recovery_failed and retested
    reaches: batch
    remark: A later retest passed, which clears it.
    narrative: >-
      The {qc_words}[ of batch {prep_batch}] first recovered {recovery}% of its {analyte}[, outside the limits of {low} to
      {high}%]. It passed on the one retest that the method allows.
    examples:
      - {given: {method: EPA 6020B, computed_recovery: 75, next_try_passed: true}, expect: nothing, says: clears it}
      - {given: {method: EPA 6020B, computed_recovery: 75, next_try_passed: true, is_second_try: true}, expect: L hold}

  - id: lcs-outside-the-method
    title: LCS within the lab's limits, but not the method's
    when: is_lcs and misses_the_method
    reaches: batch
    spares: cannot_hide_it and not method_rules.invalidates
    codes: "{lcs_flag}"
    held_when: method_rules.invalidates
    bias: direction
    remark: &outside-the-method It is outside the {method_limits.low} to {method_limits.high}% that the method requires.
    reason: &misses-the-method >-
      The {qc_words} recovered {recovery}% of its {analyte}. That meets the lab's limits, but not the
      {method_limits.low} to {method_limits.high}% that the method requires.
    action: Prepare the samples again, with a new blank and LCS, and analyse them for {analyte}.
    narrative: *misses-the-method
    spared: *not-detected
    examples:
      - {given: {method: EPA 200.8, computed_recovery: 84, table_low: 80, table_high: 120}, expect: L qualified}
      - {given: {method: EPA 200.8, computed_recovery: 116, table_low: 80, table_high: 120}, expect: L qualified}
      - {given: {method: EPA 200.8, computed_recovery: 116, table_low: 80, table_high: 120, sample_detected: false}, expect: nothing}
      - {given: {method: EPA 200.8, computed_recovery: 85, table_low: 80, table_high: 120}, expect: nothing}
      - {given: {method: EPA 200.8, computed_recovery: 115, table_low: 80, table_high: 120}, expect: nothing}
      - {given: {method: EPA 8260D, computed_recovery: 65, table_low: 60, table_high: 140}, expect: nothing}
      - {given: {method: EPA 537.1, computed_recovery: 65, table_low: 60, table_high: 140}, expect: L hold}

  - id: check-recovery
    title: Calibration check outside its limits
    when: is_check and recovery_failed and not repeated
    reaches: neighbours
    only: reached_by_check
    spares: cannot_hide_it
    codes: "{check_flag}"
    held_when: not (only_drifted or few_analytes_failed)
    bias: direction
    reason: The {qc_words} next to it[ ({qc_name})] read {recovery}% for {analyte}[, outside {low} to {high}%].
    action: Calibrate again, and analyse the samples again for {analyte}.
    narrative: The {qc_words} next to these samples read {recovery}% for {analyte}[, outside the limits of {low} to {high}%].
    spared: *not-detected
    examples:
      - {given: {method: EPA 300.0, qc_kind: ccv, computed_recovery: 89, sample_is_later: false}, expect: C hold, says: The calibration check next}
      - {given: {method: EPA 300.0, qc_kind: icv, computed_recovery: 111}, expect: C hold, says: initial calibration check}
      - {given: {method: EPA 300.0, qc_kind: ccv, computed_recovery: 111, sample_detected: false}, expect: nothing}
      - {given: {method: EPA 625.1, qc_kind: ccv, computed_recovery: 50, sample_is_later: false}, expect: nothing}
      - {given: {method: EPA 625.1, qc_kind: ccv, computed_recovery: 50, sample_is_later: true}, expect: C hold}
      - {given: {method: EPA 625.1, qc_kind: ccv, computed_recovery: 50}, expect: C hold}
      - {given: {method: EPA 200.8, qc_kind: ccv, computed_recovery: 85, sample_is_later: false}, expect: C qualified}
      - {given: {method: EPA 200.8, qc_kind: ccv, computed_recovery: 115, sample_is_later: false}, expect: C qualified}
      - {given: {method: EPA 200.8, qc_kind: ccv, computed_recovery: 84, sample_is_later: false}, expect: C hold}
      - {given: {method: EPA 200.8, qc_kind: ccv, computed_recovery: 85, sample_is_later: true}, expect: C hold}
      - {given: {method: EPA 8260D, qc_kind: ccv, computed_recovery: 79, analytes_failed: 20, analytes_judged: 100}, expect: C qualified}
      - {given: {method: EPA 8260D, qc_kind: ccv, computed_recovery: 79, analytes_failed: 21, analytes_judged: 104}, expect: C hold}

  - id: check-repeated
    title: Calibration check passed when repeated
    when: recovery_failed and repeated
    reaches: neighbours
    only: reached_by_check
    remark: It was repeated at once and passed, which clears it.
    narrative: >-
      A {qc_words} first read {recovery}% for {analyte}[, outside the limits of {low} to {high}%]. It was repeated at
      once, and passed.
    examples:
      - {given: {method: EPA 300.0, qc_kind: ccv, computed_recovery: 80, next_try_passed: true, next_try_kind: ccv, minutes_to_next_try: 60}, expect: nothing, says: clears it}
      - {given: {method: EPA 300.0, qc_kind: ccv, computed_recovery: 80, next_try_passed: true, next_try_kind: ccv, minutes_to_next_try: 61}, expect: C hold}
      - {given: {method: EPA 300.0, qc_kind: ccv, computed_recovery: 80, next_try_passed: true, next_try_kind: icv, minutes_to_next_try: 5}, expect: C hold}
      - {given: {method: EPA 300.0, qc_kind: icv, computed_recovery: 80, next_try_passed: true, next_try_kind: ccv, minutes_to_next_try: 5}, expect: C hold}
      - {given: {method: EPA 200.8, qc_kind: ccv, computed_recovery: 80, next_try_passed: true, next_try_kind: ccv, minutes_to_next_try: 5}, expect: C hold}

  - id: check-outside-the-method
    title: Calibration check within the lab's limits, but not the method's
    when: is_check and misses_the_method
    reaches: neighbours
    only: reached_by_check
    spares: cannot_hide_it
    codes: "{check_flag}"
    bias: direction
    remark: *outside-the-method
    reason: *misses-the-method
    narrative: *misses-the-method
    spared: *not-detected
    examples:
      - {given: {method: EPA 200.7, qc_kind: icv, computed_recovery: 93, table_low: 90, table_high: 110}, expect: C qualified}

  - id: surrogate-recovery
    title: Surrogate outside its limits
    when: is_surrogate and recovery_failed
    reaches: run
    spares: cannot_hide_it
    codes: "{surrogate_flag}"
    held_when: not other_run_failed
    bias: direction
    reason:
      - when: other_run_failed
        text: The surrogate {analyte} recovered {recovery}%[, outside {low} to {high}%], and failed in another run too.
      - The surrogate {analyte} recovered {recovery}%[, outside {low} to {high}%].
    action: Analyse the sample again, from a new extract if it has one.
    narrative:
      - when: other_run_failed
        text: >-
          The surrogate {analyte} recovered {recovery}%[, outside the limits of {low} to {high}%]. A surrogate failed in
          another run of the sample too, which points to its matrix.
      - The surrogate {analyte} recovered {recovery}%[, outside the limits of {low} to {high}%].
    spared: The surrogate {analyte} recovered {recovery}%, which is too high. The results listed are non-detects, so they are not affected.
    examples:
      - {given: {method: EPA 8260D, qc_kind: surrogate, computed_recovery: 69}, expect: S hold}
      - {given: {method: EPA 8260D, qc_kind: surrogate, computed_recovery: 69, other_run_failed: true}, expect: S qualified}
      - {given: {method: EPA 8260D, qc_kind: surrogate, computed_recovery: 131, sample_detected: false}, expect: nothing}

  - id: surrogate-in-batch-qc
    title: Surrogate outside its limits in a blank or LCS
    when: is_surrogate and recovery_failed and either(added_to in ['blank', 'lcs', 'lcsd'], false)
    reaches: whole_batch
    narrative:
      - when: added_to == 'blank'
        text: In the method blank[ of batch {prep_batch}], the surrogate {analyte} recovered {recovery}%[, outside the limits of {low} to {high}%].
      - In the LCS[ of batch {prep_batch}], the surrogate {analyte} recovered {recovery}%[, outside the limits of {low} to {high}%].
    examples:
      - {given: {method: EPA 8260D, qc_kind: surrogate, computed_recovery: 131, sample_detected: false, added_to: blank}, expect: nothing, says: In the method blank}

  - id: matrix-spike-recovery
    title: Matrix spike outside its limits
    when: is_matrix_spike and recovery_failed
    reaches: parent
    spares: cannot_hide_it
    codes: "{matrix_spike_flag}"
    held_when: method_rules.matrix_failure_holds
    bias: direction
    reason: Its {qc_words} recovered {recovery}% of its {analyte}[, outside {low} to {high}%].
    action: Extract the sample again, with a new pair of matrix spikes, and analyse it for {analyte}.
    narrative: The {qc_words} of this sample recovered {recovery}% of its {analyte}[, outside the limits of {low} to {high}%].
    spared: *not-detected
    examples:
      - {given: {method: EPA 200.8, qc_kind: ms, computed_recovery: 69}, expect: M qualified, says: Its matrix spike recovered}
      - {given: {method: EPA 200.8, qc_kind: msd, computed_recovery: 131, sample_detected: false}, expect: nothing}
      - {given: {method: EPA 608.3, analyte: Aldrin, qc_kind: msd, computed_recovery: 41}, expect: M hold}

  - id: matrix-precision
    title: Duplicates of a sample disagree
    when: rpd_failed and not is_lcs
    reaches: parent
    codes: "{precision_flag}"
    held_when: is_matrix_spike and method_rules.matrix_failure_holds
    reason: Its {qc_words} has an RPD of {rpd}% for {analyte}, over {rpd_limit}%.
    action: Extract the sample again, with a new pair of matrix spikes, and analyse it for {analyte}.
    narrative: The {qc_words} of this sample has an RPD of {rpd}% for {analyte}, over the limit of {rpd_limit}%.
    examples:
      - {given: {qc_kind: duplicate, computed_rpd: 21, table_rpd_limit: 20, sample_detected: false}, expect: P qualified}
      - {given: {method: EPA 608.3, analyte: Aldrin, qc_kind: msd, computed_recovery: 100, computed_rpd: 36}, expect: P hold}

  - id: lcs-precision
    title: LCS and its duplicate disagree
    when: rpd_failed and is_lcs
    reaches: batch
    codes: "{precision_flag}"
    reason: The LCS and its duplicate have an RPD of {rpd}% for {analyte}, over {rpd_limit}%.
    narrative: The LCS and its duplicate[ in batch {prep_batch}] have an RPD of {rpd}% for {analyte}, over the limit of {rpd_limit}%.
    examples:
      - {given: {qc_kind: lcsd, computed_rpd: 21, table_rpd_limit: 20}, expect: P qualified}

additions:
  - id: failed-loq-spike
    narrative: The spike that verifies the limit of quantitation (LOQ) failed in this batch.

  - id: contaminated-blank
    held_when: blank_over_limit
    bias: "'high'"
    action: &clean-blank Find the contamination. Then prepare the samples again, with a new blank, and analyse them for {analyte}.
    narrative: &found-in-blank
      - {when: blank_unquantified, text: "{analyte} was detected in the method blank, below the limit of quantitation."}
      - "{analyte} was found in the method blank[ at {blank_measured} {units}]."
    examples:
      - {given: {result: 0.5, blank: 0.15}, expect: 0.5 B, review: hold}
      - {given: {result: 0.5, blank: 0.149}, expect: 0.5 B, review: qualified}
      - {given: {result: 0.5, blank: 0.22, method_series: 200}, expect: 0.5 B, review: hold}
      - {given: {result: 0.5, blank: 0.219, method_series: 200}, expect: 0.5 B, review: qualified}
      - {given: {result: 0.5, blank: 0.101, method_series: 300}, expect: 0.5 B, review: hold}
      - {given: {result: 0.5, blank: 0.101, method_series: 400}, expect: 0.5 B, review: hold}
      - {given: {result: 0.5, blank: 0.1, method_series: 300}, expect: 0.5 B, review: qualified}
      - {given: {result: 0.5, blank: 0.101, method_series: 600}, expect: 0.5 B, review: hold}
      - {given: {result: 0.5, blank: 0.1, method_series: 600}, expect: 0.5 B, review: qualified}
      - {given: {result: 0.5, blank: 0.2, blank_measured: 0.2, regulatory_limit: 0.6, method_series: 600}, expect: 0.5 B, review: qualified}
      - {given: {result: 0.5, blank: 0.2, blank_measured: 0.2, regulatory_limit: 0.59, method_series: 600}, expect: 0.5 B, review: hold}
      - {given: {result: 0.5, blank: 0.15, blank_mdl: null}, expect: 0.5 B}
      - {given: {result: 0.5, blank: 0.149, blank_mdl: null}, expect: "0.5"}
      - {given: {result: 0.999, blank: 0.1}, expect: 0.999 B}
      - {given: {result: 1, blank: 0.1}, expect: "1", review: release}
      - {given: {result: 0.5, blank: 0.15, blank_trigger: half_loq}, expect: 0.5 B}
      - {given: {result: 0.5, blank: 0.149, blank_trigger: half_loq}, expect: "0.5"}
      - {given: {result: 0.5, blank: 0.299, blank_trigger: loq}, expect: "0.5"}

  - id: contaminated-blank-no-number
    held_when: blank_over_limit
    bias: "'high'"
    action: *clean-blank
    narrative: *found-in-blank

  - id: blank-invalidates
    title: Its method blank is a third of the reporting limit or more
    section: 537.1 9.3.1
    before: above-range
    joins: any
    when: blank_invalidates
    codes: "{blank_flag}"
    review: hold
    reason: Its method blank[ {blank_name}] is at least a third of the reporting limit, so the method holds every result for it invalid.
    action: *clean-blank
    narrative: >-
      {analyte} was found in the method blank at a third of the reporting limit or more. The method holds every result
      for it in that batch invalid.
    examples:
      - {given: {method: EPA 537.1, detected: false, blank: 0.1}, expect: <0.3 UB, review: hold}
      - {given: {method: EPA 537.1, result: 50, blank: 0.1}, expect: 50 B, review: hold}
      - {given: {method: EPA 537.1, result: 50, blank: 0.099}, expect: "50", review: release}

  - id: above-range
    when: above_top_standard
    review: hold
    lifted_by: naming_it
    action: Dilute the samples, and analyse them again.
    narrative: These results are above the calibration range, so they are estimates.
    examples:
      - {given: {result: 100.1}, expect: 100.1 E, review: hold}
      - {given: {result: 100}, expect: "100", review: release}

  - id: past-holding-time
    when: past_holding_time
    held_when: method_rules.invalidates
    bias: "'low'"
    action: Collect the samples again.
    narrative:
      - when: holding_from == 'preparation'
        text: The extracts were analysed {time_held} after preparation, and the holding time is {holding_time}.
      - The samples were held for {time_held} before {holding_until}, and the holding time is {holding_time}.
    examples:
      - {given: {result: 5, days_held: 15}, expect: 5 H, review: qualified}
      - {given: {result: 5, days_held: 14}, expect: "5", review: release}
      - {given: {result: 5, days_held: 15, method: EPA 537.1}, expect: 5 H, review: hold}

  - id: past-the-methods-holding-time
    title: Past the holding time that its method sets
    section: 537.1 8.5, Table 13
    before: no-blank
    joins: any
    when: late_by_the_method
    codes: "{holding_flag}"
    held_when: method_rules.invalidates
    bias: "'low'"
    reason: &method-allows >-
      The method allows {method_rules.days_to_extract} days to extraction, and {method_rules.days_in_extract} more to
      analysis. One of these was missed.
    action: Collect the samples again.
    narrative: *method-allows
    examples:
      - {given: {result: 5, method: EPA 537.1, holding_days: null, collection_date: 2026-06-01, prep_date: 2026-06-16}, expect: 5 H, review: hold}
      - {given: {result: 5, method: EPA 537.1, holding_days: null, prep_date: 2026-06-01, analysis_date: 2026-06-30}, expect: 5 H}
      - {given: {result: 5, method: EPA 537.1, holding_days: null, collection_date: 2026-06-01, prep_date: 2026-06-15, analysis_date: 2026-07-13}, expect: "5"}

  - id: blank-without-limit
    examples:
      - {given: {result: 5, blank: 1, blank_mdl: null, blank_loq: null}, expect: "5", says: no limit to be judged by}

  - id: no-blank
    joins: any
    when: needs_blank and not has_batch_blank
    review: incomplete
    reason:
      - {when: known(prep_batch), text: "Its batch has no method blank for it[, or for each of {qc_from}], in units that convert."}
      - It names no batch, so no blank or LCS goes with it.
    not_reviewed: ""
    action:
      - {when: known(prep_batch), text: "Add the batch's method blank to the export, or prepare the samples again with one."}
      - Add each row's batch to the export.
    narrative: No method blank was found for these results.
    examples:
      - {given: {result: 5, has_batch_blank: false, prep_batch: P1}, expect: "5", review: incomplete}
      - {given: {result: 5, has_batch_blank: false, substance_kind: no_mdl}, expect: "5", review: release}
      - {given: {result: 5, has_batch_blank: false, substance_kind: no_mdl, analyte: Colour}, expect: "5", review: incomplete}
      - {given: {result: 5, has_batch_blank: false, listed_without_mdl: true}, expect: "5", review: incomplete}
      - {given: {result: 5, has_batch_blank: false, listed_without_mdl: true, substance_kind: unknown}, expect: "5", review: release}
      - {given: {result: 5, has_batch_blank: false, listed_needs_blank: false}, expect: "5", review: release}

  - id: no-lcs
    title: Its batch has no LCS that was judged
    joins: any
    when: needs_lcs and judged_lcs == 0
    review: incomplete
    reason:
      - {when: not known(prep_batch) and needs_blank, text: ""}
      - {when: has_lcs, text: "The LCS of its batch could not be judged, and says why."}
      - {when: known(qc_from), text: "It takes the QC of {qc_from}, and its batch lacks an LCS for that."}
      - Its batch has no LCS for it, in units that convert.
    action:
      - {when: not known(prep_batch), text: Add each row's batch to the export.}
      - {when: has_lcs, text: "Supply what the LCS lacks: its limits, or the amount added."}
      - Add the batch's LCS to the export, or prepare the samples again with one.
    narrative: No laboratory control sample (LCS) could be judged for these results.
    examples:
      - {given: {result: 5, judged_lcs: 0}, expect: "5", review: incomplete}
      - {given: {result: 5, judged_lcs: 0, analyte: Turbidity}, expect: "5", review: release}
      - {given: {result: 5, judged_lcs: 0, calculated_from_results: true}, expect: "5", review: release}

  - id: too-many-samples
    title: Its batch has too many samples for its LCS
    joins: any
    when: needs_lcs and judged_lcs > 0 and batch_samples > samples_per_lcs * judged_lcs
    review: incomplete
    reason: &too-many The batch has {batch_samples} client samples and {judged_lcs:words} LCS, and one LCS serves at most {samples_per_lcs}.
    action: Add the batch's other LCS to the export, or prepare some of the samples again in a batch of their own.
    narrative: *too-many
    examples:
      - {given: {result: 5, batch_samples: 21}, expect: "5", review: incomplete}
      - {given: {result: 5, batch_samples: 20}, expect: "5", review: release}
      - {given: {result: 5, batch_samples: 40, judged_lcs: 2}, expect: "5", review: release}
      - {given: {result: 5, batch_samples: 21, judged_lcs: 0}, expect: "5", never_says: serves at most}

  - id: no-needed-matrix-spike
    title: Its test needs a matrix spike, and its batch has none
    joins: any
    when: either(listed_needs_ms, false) and not has_matrix_spike
    review: incomplete
    reason: Its test needs a matrix spike, and its batch has none.
    action: Add the batch's matrix spike to the export, or prepare one.
    narrative: No matrix spike was found for these results.
    examples:
      - {given: {result: 5, listed_needs_ms: true, has_matrix_spike: false}, expect: "5", review: incomplete}

  - id: no-needed-duplicate
    title: Its test needs a duplicate, and its batch has none
    joins: any
    when: either(listed_needs_duplicate, false) and not has_duplicate
    review: incomplete
    reason: Its test needs a duplicate, and its batch has none.
    action: Add the batch's duplicate to the export, or prepare one.
    narrative: No duplicate was found for these results.
    examples:
      - {given: {result: 5, listed_needs_duplicate: true, has_duplicate: false}, expect: "5", review: incomplete}

  - id: no-surrogate
    title: Its run has no surrogate
    joins: any
    when: method_rules.needs_surrogate and not has_surrogate_recovery and not calculated_from_results
    review: incomplete
    reason:
      - {when: has_surrogate, text: "Its surrogates lack the figures for a recovery, which the method requires."}
      - Its run has no surrogate, which the method requires.
    action: Add each run's surrogates to the export, with their recoveries or the amounts added.
    narrative: No surrogate recovery was found for these samples.
    examples:
      - {given: {result: 5, method: EPA 624.1, has_surrogate_recovery: false}, expect: "5", review: incomplete}
      - {given: {result: 5, method: EPA 200.8, has_surrogate_recovery: false}, expect: "5", review: release}

  - id: no-closing-check
    title: No calibration check follows it
    joins: any
    when: has_judged_check and run_unclosed and closing_check_required
    review: incomplete
    reason: A calibration check comes before it, but none that could be judged comes after.
    action: Add the closing check to the export, or analyse the samples again between two checks.
    narrative: No calibration check was found after these samples.
    examples:
      - {given: {result: 5, method: EPA 200.8, run_unclosed: true}, expect: "5", review: incomplete}
      - {given: {result: 5, method: EPA 8260D, run_unclosed: true, closing_check_needed: true}, expect: "5", review: release}
      - {given: {result: 5, method: SOP 12, run_unclosed: true, closing_check_needed: true}, expect: "5", review: incomplete}

  - id: set-aside-result
    title: Excluded, or in a rejected batch
    joins: any
    when: excluded or batch_rejected
    review: hold
    lifted_by: nothing
    action: Analyse the samples again.
    narrative: The laboratory has set these results aside, and does not report them.
    examples:
      - {given: {result: 5, batch_rejected: true}, expect: "5", review: hold}

  - id: withdrawn
    title: Its status in the export withdraws it
    joins: any
    when: withdrawn
    review: hold
    reason: Its status in the export says that it is not a valid result.
    action: Correct the status, or analyse the samples again.
    narrative: The laboratory's records mark these results as not valid.
    examples:
      - {given: {result: 5, withdrawn: true}, expect: "5", review: hold}

  - id: no-result
    title: There is no result
    joins: any
    when: no_result
    review: incomplete
    action: Add the results to the export, or analyse the samples.
    narrative: There is no result for these analyses.
    examples:
      - {given: {no_result: true}, expect: unassigned, review: incomplete}

  - id: not-assigned
    title: It could not be assigned
    joins: unassigned
    when: not (no_result or above_range or ((exempt or (substance_kind == 'no_mdl' and known(result))) and not known(mdl) and not known(loq)))
    review: incomplete
    lifted_by: nothing
    action: Supply what each row's reason asks for, which is usually its limits.
    narrative: These results could not yet be compared with their detection and reporting limits.
    examples:
      - {given: {result: 5, loq: null}, expect: unassigned, review: incomplete}
      - {given: {result: 7, mdl: null, loq: null, substance_kind: no_mdl}, expect: unassigned, review: release}

  - id: found-in-field-blank
    title: Detected in a field blank
    when: field_blank and (unquantified or (detected and either(result >= mdl, result >= loq)))
    narrative:
      - when: method_rules.invalidates and either(result > loq / 3, false)
        text: >-
          {analyte} was found in this field blank at {result} {units}, over a third of the reporting limit. The method
          holds invalid any sample collected with it in which {analyte} was found.
      - "{analyte} was found in this field blank[ at {result} {units}]."
    examples:
      - {given: {result: 0.1, field_blank: true}, expect: 0.1 J, review: release, says: in this field blank at 0.1}
      - {given: {result: 0.099, field_blank: true}, expect: <0.3 U, never_says: field blank}
      - {given: {result: 0.3, mdl: null, field_blank: true}, expect: "0.3", says: field blank}

  - id: no-matrix-spike
    title: Its batch has no matrix spike
    when: needs_lcs and not batch_has_matrix_spike and not field_blank
    not_reviewed: "Matrix effects, where the batch has no matrix spike:"
    narrative: No matrix spike was reviewed with these results.
    examples:
      - {given: {result: 5, batch_has_matrix_spike: false}, expect: "5", review: release, says: no matrix spike}

  - id: no-checks
    title: Its calibration was not reviewed
    when: needs_lcs and not has_judged_check and not method_rules.lcs_is_check
    not_reviewed: "Calibration, where the input has no check for the analyte that could be judged:"
    narrative: Calibration checks were not reviewed.
    examples:
      - {given: {result: 5, has_judged_check: false}, expect: "5", review: release, says: were not reviewed}

  - id: unclosed-run
    title: No calibration check follows it, and none is known to be needed
    when: has_judged_check and run_unclosed and not known(method_rules.closing_check) and not closing_check_needed
    not_reviewed: "Calibration at the end of the run, where no check follows the sample:"
    examples:
      - {given: {result: 5, method: SOP 12, run_unclosed: true}, expect: "5", review: release, says: end of the run}

  - id: unjudged-surrogate
    title: A surrogate of its run was not judged
    when: has_unjudged_surrogate
    not_reviewed: "Surrogates that were diluted, or that lack limits or figures:"
    narrative: A surrogate of these samples was not judged, as it was diluted or lacks limits or figures.
    examples:
      - {given: {result: 5, has_unjudged_surrogate: true}, expect: "5", review: release, says: was not judged}

  - id: internal-standards
    title: Its internal standards were not reviewed
    when: has_internal_standard
    narrative: Internal standards were not reviewed.
    examples:
      - {given: {result: 5, has_internal_standard: true}, expect: "5", review: release, says: Internal standards}
