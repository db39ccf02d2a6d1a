id: batch-review
extend: uj
title: Batch review qualifiers
short_title: Batch review
source: Common practice among environmental laboratories, not one standard. Programmes differ, so each letter and number is a setting

settings:
  nondetect_flag: {default: U, means: The code for a non-detect.}
  estimated_flag: {default: J, means: The code for a value from the MDL up to the LOQ.}
  blank_flag: {default: B, means: The code for a value that its method blank may explain.}
  blank_trigger:
    default: mdl
    choices: [mdl, half_loq, loq]
    means: The level at or above which a method blank is contaminated.
  blank_multiple: {default: 10, min: 1, means: A value under this many times a contaminated blank is flagged.}
  range_flag: {default: E, means: The code for a value above the highest calibration standard.}
  holding_flag: {default: H, means: The code for a result past its holding time.}

readings:
  - A sample's method blank is the highest of its study and preparation batch, or of its analysis batch where either names
    no preparation batch. It is scaled as the sample's limits are, and never subtracted.
  - A holding time in days is counted in calendar days, and one in months runs to the end of the last month. One in
    hours or minutes goes by the clock; with no time of day, it is judged only where the dates settle it.

not_reviewed:
  - Laboratory control samples (LCS), matrix spikes, duplicates and surrogates. The batch-qc scheme covers these.
  - The LOQ verification of any batch whose LOQ spike is not in the input.
  - Calibration, its checks and its blanks; field and trip blanks; preservation.

letters: {U: "{nondetect_flag}", J: "{estimated_flag}"}
legend:
  "{blank_flag}":
    means: The analyte was found in the method blank, and the value is under {blank_multiple} times that blank.
    audit_when: has_blank and not lab_nondetect
  "{range_flag}":
    means: Above the highest calibration standard, so the value is estimated.
    audit_when: known(high_cal)
  "{holding_flag}":
    means: Prepared or analysed after its holding time.
    audit_when: holding_reviewed

define:
  blank_threshold: blank_mdl if blank_trigger == 'mdl' else blank_loq / 2 if blank_trigger == 'half_loq' else blank_loq
  blank_reviewed: has_blank and (not known(blank) or known(blank_threshold))
  holding_reviewed: known(holding_days) and known(days_held) and days_held >= 0

boundary: result == mdl or result == loq or result == high_cal or result == blank_multiple * blank

example_defaults: {above_range: false, has_blank: true, blank_mdl: 0.1, blank_loq: 0.3, high_cal: 100,
  holding_days: 14, holding_time: "14", holding_from: collection, holding_until: analysis, days_held: 3}

additions:
  - id: contaminated-blank
    title: Its method blank is contaminated
    joins: reported
    when: known(blank) and blank_reviewed and blank >= blank_threshold and result < blank_multiple * blank
    codes: "{blank_flag}"
    reason:
      - when: blank_unquantified
        text: It may be under {blank_multiple} times its method blank[ {blank_name}], which was detected below its LOQ with no number.
      - It is under {blank_multiple} times its method blank[ {blank_name}][, which comes to {blank} {units} in this sample].
    examples:
      - {given: {result: 0.999, blank: 0.1}, expect: 0.999 B, boundary: false}
      - {given: {result: 0.1, blank: 0.1}, expect: 0.1 JB, boundary: true}
      - {given: {result: 0.3, blank: 0.1}, expect: 0.3 B, boundary: true}
      - {given: {result: 1, blank: 0.1}, expect: "1", boundary: true}
      - {given: {result: 0.2, blank: 0.1}, expect: 0.2 JB}
      - {given: {result: 0.5, blank: 0.099}, expect: "0.5"}
      - {given: {result: 0.05, blank: 0.2}, expect: <0.3 U}
      - {given: {result: 0.5, blank: 0.15, blank_trigger: half_loq}, expect: 0.5 B}
      - {given: {result: 0.5, blank: 0.149, blank_trigger: half_loq}, expect: "0.5"}
      - {given: {result: 0.5, blank: 0.3, blank_trigger: loq}, expect: 0.5 B}
      - {given: {result: 0.5, blank: 0.299, blank_trigger: loq}, expect: "0.5"}

  - id: contaminated-blank-no-number
    title: Its method blank is contaminated, and it was detected with no number
    when: unquantified and known(blank) and blank_reviewed and blank >= blank_threshold
    codes: "{blank_flag}"
    reason: Its method blank[ {blank_name}] may explain it.
    examples:
      - {given: {unquantified: true, detected: false, blank: 0.1}, expect: <0.3 JB}
      - {given: {unquantified: true, detected: false, blank: 0.099}, expect: <0.3 J}

  - id: above-range
    title: Above the highest calibration standard
    joins: any
    when: above_range or (detected and known(high_cal) and result > high_cal)
    codes: "{range_flag}"
    reason:
      - {when: above_range, text: Dilute it and analyse it again.}
      - Above the highest calibration standard of {high_cal} {units}.
    examples:
      - {given: {result: 100.1}, expect: 100.1 E}
      - {given: {result: 100}, expect: "100", boundary: true}
      - {given: {result: 200, detected: false, identified: false}, expect: <0.3 U}

  - id: past-holding-time
    title: Past its holding time
    joins: any
    when: holding_reviewed and days_held > holding_days
    codes: "{holding_flag}"
    reason:
      - when: holding_from == 'preparation'
        text: Its extract was held for {time_held} before analysis, and the holding time is {holding_time}.
      - Held for {time_held} before {holding_until}, and the holding time is {holding_time}.
    examples:
      - {given: {result: 5, days_held: 15}, expect: 5 H}
      - {given: {result: 5, days_held: 2.46, holding_days: 2, time_held: 59 hours, holding_time: 48 h}, expect: 5 H,
         says: "59 hours before analysis, and the holding time is 48 h"}
      - {given: {result: 5, days_held: 15, holding_from: preparation}, expect: 5 H, says: Its extract}
      - {given: {result: 5, days_held: 14}, expect: "5"}
      - {given: {detected: false, days_held: 15}, expect: <0.3 UH}
      - {given: {result: 5, days_held: 0}, expect: "5", never_says: not reviewed}

  - id: no-blank
    title: Its batch has no method blank
    when: not has_blank
    reason:
      - {when: known(prep_batch), text: "Its batch has no method blank to compare it with, so contamination was not reviewed."}
      - It names no batch, so it has no method blank, and contamination was not reviewed.
    not_reviewed: "Contamination, where the batch has no method blank for the analyte in units that convert, or no batch is named:"
    examples:
      - {given: {result: 5, has_blank: false}, expect: "5", says: names no batch}
      - {given: {result: 5, has_blank: false, prep_batch: P1}, expect: "5", says: Its batch has no method blank}
      - {given: {result: 5}, expect: "5", never_says: not reviewed}

  - id: blank-without-limit
    title: Its method blank has no limit to be judged by
    joins: reported
    when: has_blank and not blank_reviewed
    reason: Its method blank has no limit to be judged by, so contamination was not reviewed.
    not_reviewed: "Contamination, where the method blank has a number but no MDL:"
    examples:
      - {given: {result: 5, blank: 1, blank_mdl: null}, expect: "5", says: no limit to be judged by}
      - {given: {result: 5, blank_mdl: null}, expect: "5", never_says: not reviewed}

  - id: no-top-standard
    title: The highest calibration standard is not known
    joins: reported
    when: not known(high_cal)
    not_reviewed: "The calibration range, for want of the highest standard in the limits table:"
    examples:
      - {given: {result: 200, high_cal: null}, expect: "200", says: want of the highest standard}

  - id: no-holding-time
    title: The holding time is not known
    when: not known(holding_days)
    not_reviewed: "Holding times, for want of a holding time in the limits table:"
    examples:
      - {given: {result: 5, holding_days: null}, expect: "5", says: want of a holding time}

  - id: no-holding-dates
    title: The dates do not show how long it was held
    joins: any
    when: known(holding_days) and not holding_reviewed
    reason:
      - {when: known(days_held), text: "Its {holding_until} is dated before its {holding_from}, so its holding time was not reviewed."}
      - Its holding time was not reviewed, for want of the date or time of its {holding_from} or {holding_until}.
    not_reviewed: "Holding times, where a date of collection, preparation or analysis is missing or out of order:"
    examples:
      - {given: {result: 5, days_held: null}, expect: "5", says: for want of}
      - {given: {result: 5, days_held: -1}, expect: "5", says: dated before its collection}
      - {given: {result: 5, holding_days: null}, expect: "5", never_says: not reviewed}
