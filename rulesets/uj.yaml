id: uj
command: qualify
title: U and J qualifiers
short_title: U and J
source: Common practice among environmental laboratories; TNI 2016 V1M4 1.5.2.2.2 b) for a failed LOQ verification

settings:
  censor_at:
    default: loq
    choices: [loq, mdl]
    means: The limit that a non-detect is reported as less than.
  failed_loq_flag:
    default: Q
    section: TNI 1.5.2.2.2 b)
    means: The code for a sample in the batch of a failed LOQ spike.
  significant_figures:
    default: 0
    means: Significant figures of each value and level, rounded half up after qualifying. With 0, nothing is rounded.

constants:
  rounding_allowance: {value: 1.05, means: Rounding a limit to two figures raises it by at most this factor.}

readings:
  - Results are judged as given, without rounding. One that was not identified is a non-detect.
  - Neither the MDL nor the LOQ is ever derived from the other. With no MDL, a value below the LOQ is reported as less
    than the LOQ. If the lab marked it as an estimate, it then has an MDL, which is asked for.
  - A detection below the LOQ that has no number (DNQ) is reported as less than the LOQ, with J.
  - A non-detect never comes out below the level that the lab gave with it, but for any rounding that the lab has set.
  - The samples affected by a failed LOQ spike are those of its study and analysis batch.

not_reviewed:
  - Method blanks, holding times and the top of the calibration range. The batch-review scheme covers these.
  - Laboratory control samples (LCS), matrix spikes, duplicates, surrogates and calibration. The batch-qc scheme covers these.
  - The LOQ verification of any batch whose LOQ spike is not in the input.

less_than_means: The value is the level that the result is less than, not a measurement.
legend:
  U:
    means: Not detected, or below the method detection limit (MDL).
    also_typed: [u, U]
    audit_when: not lab_nondetect # ND or < says as much without the U
  J:
    means: "Estimated: at or above the MDL, but below the limit of quantitation (LOQ)."
    also_typed: [j, DNQ]
    audit_when: not lab_nondetect and not unquantified # in UJ it is the limit that is estimated, for reasons of the lab's own
  "{failed_loq_flag}":
    means: Analysed in a batch whose LOQ verification failed for this analyte.
    beyond_routine: true
    audit_when: false # labs choose their own letters for this; `compliance check` judges them

define:
  without_mdl: not known(mdl) and (substance_kind == 'no_mdl' or not lab_estimated)
  censored_at_mdl: censor_at == 'mdl' and not without_mdl
  censoring_level: {is: mdl if censored_at_mdl else loq, type: amount}
  lab_level: {is: "either(less_than, flagged_number)", type: amount}
  level_name: "'MDL' if censored_at_mdl else 'LOQ'"

level: censoring_level
level_code: level_name
boundary: result == mdl or result == loq

example_defaults: {mdl: 0.1, loq: 0.3, units: ug/L, detected: true, identified: true,
  dilution: 1, limits_diluted: false, dilution_assumed: false, loq_spike_failed: false,
  unquantified: false, lab_estimated: false, substance_kind: element}

conditions:
  - id: limits-out-of-order
    title: The LOQ is below the MDL
    when: censor_at == 'loq' and known(mdl) and loq < mdl and (not detected or result < mdl)
    unassigned: true
    reason: "Not assigned: the LOQ, {loq} {units}, is below the MDL, {mdl} {units}. Correct them."
    examples:
      - {given: {loq: 0.05, result: 0.07}, expect: unassigned}
      - {given: {loq: 0.05, result: 0.1}, expect: "0.1"}
      - {given: {loq: 0.1, detected: false}, expect: <0.1 U}

  - id: unquantified
    title: Detected below the LOQ, with no number
    when: unquantified
    less_than: max(loq, either(less_than, loq))
    codes: J
    reason: Detected, but below the LOQ of {loq} {units}. The lab gave no number.
    examples:
      - {given: {unquantified: true, detected: false}, expect: <0.3 J}
      - {given: {unquantified: true, detected: false, less_than: 0.5}, expect: <0.5 J}

  - id: raised-level
    title: Not detected, at a level above the censoring level
    when: known(lab_level) and lab_level > censoring_level
    less_than: lab_level
    codes: U
    reason:
      - when: lab_level <= censoring_level * rounding_allowance
        text: Not detected, at the {level_name} of {censoring_level} {units} as the lab rounded it.
      - Not detected, at a level that the lab raised above the {level_name} of {censoring_level} {units}.
    examples:
      - {given: {detected: false, flagged_number: 0.315}, expect: <0.315 U, says: as the lab rounded it}
      - {given: {detected: false, flagged_number: 0.29}, expect: <0.3 U}
      - {given: {detected: false, less_than: 0.4}, expect: <0.4 U, level: 0.3}
      - {given: {detected: false, less_than: 0.3}, expect: <0.3 U, says: reported as less than}
      - {given: {detected: false, less_than: 0.2}, expect: <0.3 U}

  - id: not-detected
    title: Not detected, or not identified
    when: not detected
    less_than: censoring_level
    codes: U
    reason:
      - when: not identified
        text: Not identified, so reported as less than the {level_name} of {censoring_level} {units}.
      - Not detected, so reported as less than the {level_name} of {censoring_level} {units}.
    examples:
      - {given: {detected: false}, expect: <0.3 U, level_code: LOQ}
      - {given: {detected: false, censor_at: mdl}, expect: <0.1 U, level: 0.1, level_code: MDL}
      - {given: {detected: false, mdl: null}, expect: <0.3 U}
      - {given: {detected: false, loq: null}, expect: unassigned}
      - {given: {detected: false, identified: false, result: 5}, expect: <0.3 U, says: Not identified}

  - id: below-mdl
    title: Below the MDL
    when: known(mdl) and result < mdl
    less_than: censoring_level
    codes: U
    reason: Below the MDL of {mdl} {units}, so reported as less than the {level_name}.
    examples:
      - {given: {result: 0.099}, expect: <0.3 U}
      - {given: {result: -1, censor_at: mdl}, expect: <0.1 U}

  - id: below-reporting-limit
    title: Below the reporting limit of a test that has no MDL
    when: without_mdl and result < loq
    less_than: loq
    codes: U
    reason: Below the reporting limit of {loq} {units}. It has no MDL, so nothing lower is reported.
    examples:
      - {given: {result: 0.299, mdl: null}, expect: <0.3 U}
      - {given: {result: 0.299, mdl: null, censor_at: mdl}, expect: <0.3 U, level_code: LOQ}
      - {given: {result: 0.299, mdl: null, lab_estimated: true, substance_kind: no_mdl}, expect: <0.3 U}

  - id: estimated
    title: From the MDL up to the LOQ
    when: mdl <= result < loq
    codes: J
    reason: At or above the MDL of {mdl} {units}, but below the LOQ of {loq} {units}.
    examples:
      - {given: {result: 0.1}, expect: 0.1 J, boundary: true}
      - {given: {result: 0.299}, expect: 0.299 J, boundary: false}
      - {given: {result: 0.299, mdl: null, lab_estimated: true}, expect: unassigned}

  - id: quantified
    title: At or above the LOQ
    reason: At or above the LOQ of {loq} {units}.
    examples:
      - {given: {result: 0.3}, expect: "0.3", boundary: true}
      - {given: {result: 0.3, mdl: null}, expect: "0.3"}
      - {given: {result: 5, loq: null}, expect: unassigned}

additions:
  - id: overridden-number
    title: A non-detect flag stands beside a number well above the LOQ
    when: known(flagged_number) and known(loq) and flagged_number > loq * rounding_allowance
    reason: The number beside its non-detect flag was taken for that level.
    notice: >-
      a non-detect flag stands beside a number above the LOQ, so the result is given as less than that number.
      Check the flag, and that the row has its dilution and percent solids.
    examples:
      - {given: {detected: false, flagged_number: 0.316}, expect: <0.316 U, says: taken for that level}
      - {given: {detected: false, flagged_number: 0.315}, expect: <0.315 U, never_says: taken for}

  - id: dilution
    title: The limits allow for a dilution, or none is given
    when: limits_diluted or dilution_assumed
    reason:
      - {when: dilution_assumed, text: "It has no dilution factor, and was taken as undiluted."}
      - The limits allow for a dilution factor of {dilution}.
    examples:
      - {given: {result: 5, limits_diluted: true}, expect: "5", says: allow for a dilution factor}
      - {given: {result: 5, dilution_assumed: true}, expect: "5", says: taken as undiluted}

  - id: failed-loq-spike
    title: In the batch of a failed LOQ spike
    section: TNI 1.5.2.2.2 b)
    joins: any
    when: loq_spike_failed
    codes: "{failed_loq_flag}"
    reason: The LOQ spike of its batch failed.
    examples:
      - {given: {result: 0.2, loq_spike_failed: true}, expect: 0.2 JQ}
      - {given: {detected: false, loq_spike_failed: true}, expect: <0.3 UQ}
