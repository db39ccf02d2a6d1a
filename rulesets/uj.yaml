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

readings:
  - Results are judged as given, without rounding. One that was not identified is a non-detect.
  - Neither the MDL nor the LOQ is ever derived from the other.
  - A result typed as less than a level above the censoring level keeps that raised level.
  - The samples affected by a failed LOQ spike are those of its study and analysis batch.

less_than_means: The value is the level that the result is less than, not a measurement.
legend:
  U: {means: "Not detected, or below the method detection limit (MDL).", also_typed: u}
  J: {means: "Estimated: at or above the MDL, but below the limit of quantitation (LOQ).", also_typed: j}
  "{failed_loq_flag}":
    means: Analysed in a batch whose LOQ verification failed for this analyte.
    beyond_routine: true
    audit_when: false # labs choose their own letters for this; `compliance check` judges them

define:
  censoring_level: {is: mdl if censor_at == 'mdl' else loq, type: amount}
  level_name: "'MDL' if censor_at == 'mdl' else 'LOQ'"

level: censoring_level
level_code: level_name
boundary: result == mdl or result == loq

example_defaults: {mdl: 0.1, loq: 0.3, units: ug/L, detected: true, identified: true,
  dilution: 1, limits_diluted: false, dilution_assumed: false, loq_spike_failed: false}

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

  - id: raised-level
    title: Typed as less than a level above the censoring level
    when: known(less_than) and less_than > censoring_level
    less_than: less_than
    codes: U
    reason: Not detected, at a level that the lab raised above the {level_name} of {censoring_level} {units}.
    examples:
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

  - id: estimated
    title: From the MDL up to the LOQ
    when: mdl <= result < loq
    codes: J
    reason: At or above the MDL of {mdl} {units}, but below the LOQ of {loq} {units}.
    examples:
      - {given: {result: 0.1}, expect: 0.1 J, boundary: true}
      - {given: {result: 0.299}, expect: 0.299 J, boundary: false}
      - {given: {result: 0.299, mdl: null}, expect: unassigned}

  - id: quantified
    title: At or above the LOQ
    reason: At or above the LOQ of {loq} {units}.
    examples:
      - {given: {result: 0.3}, expect: "0.3", boundary: true}
      - {given: {result: 0.3, mdl: null}, expect: "0.3"}
      - {given: {result: 5, loq: null}, expect: unassigned}

additions:
  - id: overridden-number
    title: A non-detect flag stands beside a number above the LOQ
    when: known(flagged_number) and known(loq) and flagged_number > loq
    reason: Its non-detect flag overrode the number {flagged_number}; if that is a raised level, type it with <.
    notice: >-
      a non-detect flag stands beside a number above the LOQ, and that number was not used. If it is a raised
      level, type it as <x, or give the row its dilution or its own limits.
    examples:
      - {given: {detected: false, flagged_number: 0.31}, expect: <0.3 U, says: overrode the number 0.31}
      - {given: {detected: false, flagged_number: 0.3}, expect: <0.3 U, never_says: overrode}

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
