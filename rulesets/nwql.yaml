id: nwql
command: qualify
title: USGS NWQL result qualifiers
short_title: NWQL
source: USGS National Water Quality Laboratory Technical Memorandum 15.02, section 10

settings:
  lowest_reported_percent:
    default: 10
    min: 0
    max: 100
    section: "10"
    means: An information-rich method reports an identified result down to this percentage of the detection limit.
  failed_loq_flag:
    default: Q
    section: TNI 1.5.2.2.2 b)
    means: The code for a sample in the batch of a failed LOQ spike.
  significant_figures:
    default: 0
    means: Significant figures of each value and level, rounded half up after qualifying. With 0, nothing is rounded.

constants:
  dl_codes: {value: [DLDQC, DLBLK], section: "10", means: Report level codes that censor at the detection limit.}
  rl_codes: {value: [RLDQC, RLBLK], section: "10", means: Report level codes that censor at the reporting limit.}
  older_dl_codes: {value: [LT-MDL], section: "10", means: Earlier level codes that are read as DLDQC.}
  older_rl_codes: {value: [LRL, IRL], section: "10", means: Earlier level codes that are read as RLDQC.}
  conventions_from: {value: 201010, section: "10", means: The year and month since when the conventions are unchanged.}
  usual_rl_factor: {value: 2, min: 1, section: "10", means: "With no reporting limit, it is this many times the detection limit."}
  rounding_allowance: {value: 1.05, means: Rounding a limit to two figures raises it by at most this factor.}

readings:
  - Results are judged as given, without rounding. One that was not identified is a non-detect.
  - A missing reporting limit is taken as twice the detection limit. The detection limit is never derived from the
    reporting limit, which may be up to ten times as high.
  - A test that has a reporting limit and cannot have a detection limit, such as BOD, is treated as under an MRL.
  - A non-detect never comes out below the level that the lab gave with it, but for any rounding that the lab has set.
  - "Older levels: the memo dates its conventions from October 2010. From then, LT-MDL is read as DLDQC, and LRL and IRL
    as RLDQC. Earlier and undated results under those codes are not judged."
  - The samples affected by a failed LOQ spike are those of its study and analysis batch.

not_reviewed:
  - Method blanks, holding times and the top of the calibration range. The batch-review scheme covers these.
  - Laboratory control samples (LCS), matrix spikes, duplicates, surrogates and calibration. The batch-qc scheme covers these.
  - The LOQ verification of any batch whose LOQ spike is not in the input.

less_than_means: Not detected, or below the level at which results are reported. The value is that level, not a measurement.
legend:
  b:
    means: Below the lowest calibration standard, so the value is extrapolated.
    audit_when: known(low_cal)
  n: At or above the detection limit, but below the reporting limit.
  t: Below the detection limit, but identified by an information-rich method. A false positive is more likely.
  "{failed_loq_flag}":
    means: Analysed in a batch whose LOQ verification failed for this analyte.
    beyond_routine: true
    audit_when: false # labs choose their own letters for this; `compliance check` judges them

define:
  older_code: >-
    (report_code in older_dl_codes or report_code in older_rl_codes)
    and not (report_code in dl_codes or report_code in rl_codes)
  read_anew: not without_mdl and older_code and known(month) and month >= conventions_from
  under_dl_code: not without_mdl and (report_code in dl_codes or (read_anew and report_code in older_dl_codes))
  under_rl_code: not without_mdl and (report_code in rl_codes or (read_anew and report_code in older_rl_codes))
  under_mrl: without_mdl or report_code == 'MRL'
  rl: {is: "loq if under_mrl else either(loq, usual_rl_factor * mdl)", type: amount}
  without_mdl: (substance_kind == 'no_mdl' or exempt) and not known(mdl) and known(loq)
  censoring_level: {is: mdl if under_dl_code else rl, type: amount}
  lab_level: {is: "either(less_than, flagged_number)", type: amount}
  level_name: "'detection limit' if under_dl_code else 'minimum reporting level' if under_mrl else 'reporting limit'"
  reports_traces: under_rl_code and info_rich
  lowest_reported: {is: mdl * lowest_reported_percent / 100, type: amount}

level: censoring_level
level_code: "'MRL' if without_mdl else report_code"
boundary: >-
  result == rl or result == low_cal or (not under_mrl and result == mdl)
  or (reports_traces and result == lowest_reported)

example_defaults: {report_code: DLDQC, mdl: 0.1, loq: 0.3, units: ug/L, detected: true, identified: true, info_rich: false,
  dilution: 1, limits_diluted: false, dilution_assumed: false, loq_spike_failed: false,
  unquantified: false, exempt: false, substance_kind: element}

conditions:
  - id: other-level-code
    title: The report level code is not one of the memo's five
    section: "10"
    when: not (under_dl_code or under_rl_code or under_mrl)
    unassigned: true
    reason:
      - {when: older_code, text: "Not judged: the scheme covers {report_code} only for results dated October 2010 or later."}
      - "Not judged: the scheme covers the level codes DLDQC, DLBLK, RLDQC, RLBLK and MRL, but not {report_code}."
    examples:
      - {given: {report_code: PQL, result: 5, month: 201010}, expect: unassigned, says: not PQL}
      - {given: {report_code: LT-MDL, result: 5}, expect: unassigned, says: October 2010}
      - {given: {report_code: LRL, result: 5, month: 201009}, expect: unassigned}
      - {given: {report_code: null, result: 5}, expect: unassigned}

  - id: limits-out-of-order
    title: The reporting limit is below the detection limit
    section: "9"
    when: under_rl_code and known(mdl) and rl < mdl and (not detected or result < mdl)
    unassigned: true
    reason: "Not assigned: the reporting limit, {rl} {units}, is below the detection limit, {mdl} {units}. Correct them."
    examples:
      - {given: {report_code: RLDQC, loq: 0.05, result: 0.07}, expect: unassigned}
      - {given: {report_code: RLDQC, loq: 0.05, result: 0.1}, expect: "0.1"}
      - {given: {report_code: RLDQC, loq: 0.1, detected: false}, expect: <0.1}

  - id: unquantified
    title: Detected below the reporting limit, with no number
    when: unquantified and not under_mrl
    less_than: max(rl, either(less_than, rl))
    codes: n
    reason: Detected, but below the reporting limit of {rl} {units}. The lab gave no number.
    examples:
      - {given: {unquantified: true, detected: false}, expect: <0.3 n}
      - {given: {unquantified: true, detected: false, report_code: MRL}, expect: <0.3}

  - id: raised-level
    title: Not detected, at a level above the censoring level
    when: known(lab_level) and lab_level > censoring_level
    less_than: lab_level
    reason:
      - when: lab_level <= censoring_level * rounding_allowance
        text: Not detected, at the {level_name} of {censoring_level} {units} as the lab rounded it.
      - Not detected, at a level that the lab raised above the {level_name} of {censoring_level} {units}.
    examples:
      - {given: {detected: false, flagged_number: 0.105}, expect: <0.105, says: as the lab rounded it}
      - {given: {detected: false, flagged_number: 0.09}, expect: <0.1}
      - {given: {detected: false, less_than: 0.4}, expect: <0.4, level: 0.1}
      - {given: {detected: false, less_than: 0.1}, expect: <0.1, says: reported as less than}
      - {given: {detected: false, less_than: 0.2, report_code: RLBLK}, expect: <0.3}

  - id: not-detected
    title: Not detected, or not identified
    section: "10"
    when: not detected
    less_than: censoring_level
    reason:
      - when: unquantified
        text: Detected, but below the {level_name} of {censoring_level} {units}.
      - when: not identified
        text: Not identified, so reported as less than the {level_name} of {censoring_level} {units}.
      - Not detected, so reported as less than the {level_name} of {censoring_level} {units}.
    examples:
      - {given: {detected: false}, expect: <0.1, level: 0.1, level_code: DLDQC}
      - {given: {detected: false, report_code: DLBLK}, expect: <0.1}
      - {given: {detected: false, report_code: RLDQC, mdl: null}, expect: <0.3, level: 0.3}
      - {given: {detected: false, report_code: RLBLK, loq: null}, expect: <0.2}
      - {given: {detected: false, report_code: MRL}, expect: <0.3}
      - {given: {detected: false, report_code: MRL, loq: null}, expect: unassigned}
      - {given: {detected: false, identified: false, result: 5}, expect: <0.1, says: Not identified}

  - id: below-mrl
    title: Below the minimum reporting level
    section: "10"
    when: under_mrl and result < rl
    less_than: rl
    reason: Below the minimum reporting level of {rl} {units}.
    examples:
      - {given: {substance_kind: no_mdl, mdl: null, result: 0.2}, expect: <0.3, level_code: MRL}
      - {given: {exempt: true, mdl: null, report_code: null, result: 0.2}, expect: <0.3}
      - {given: {report_code: MRL, result: 0.299}, expect: <0.3}
      - {given: {report_code: MRL, result: 0.3}, expect: "0.3", boundary: true}
      - {given: {report_code: MRL, result: 0.1}, expect: <0.3, boundary: false}

  - id: quantified
    title: At or above the reporting limit
    section: "10"
    when: result >= rl and (under_mrl or not known(mdl) or result >= mdl)
    reason:
      - {when: under_mrl, text: "At or above the minimum reporting level of {rl} {units}."}
      - At or above the reporting limit of {rl} {units}.
    examples:
      - {given: {result: 0.3}, expect: "0.3", boundary: true}
      - {given: {result: 0.2, loq: null}, expect: "0.2"}
      - {given: {result: 0.3, report_code: RLDQC, mdl: null}, expect: "0.3"}
      - {given: {result: 0.299, report_code: RLDQC, mdl: null}, expect: unassigned}

  - id: below-reporting-limit
    title: From the detection limit up to the reporting limit
    section: "10"
    when: result >= mdl
    codes: n
    reason: At or above the detection limit of {mdl} {units}, but below the reporting limit of {rl} {units}.
    examples:
      - {given: {result: 0.1}, expect: 0.1 n, boundary: true}
      - {given: {result: 0.299, report_code: RLDQC}, expect: 0.299 n, boundary: false}
      - {given: {result: 0.199, loq: null}, expect: 0.199 n}

  - id: trace
    title: Below the detection limit, by an information-rich method
    section: "10"
    when: reports_traces and result > 0 and result >= lowest_reported
    codes: t
    reason: Below the detection limit of {mdl} {units}, but identified by an information-rich method.
    examples:
      - {given: {report_code: RLDQC, info_rich: true, result: 0.099}, expect: 0.099 t, boundary: false}
      - {given: {report_code: RLBLK, info_rich: true, result: 0.01}, expect: 0.01 t, boundary: true}
      - {given: {report_code: RLDQC, info_rich: true, result: 0.00999}, expect: <0.3}
      - {given: {report_code: RLDQC, info_rich: true, result: 0, lowest_reported_percent: 0}, expect: <0.3}
      - {given: {report_code: DLDQC, info_rich: true, result: 0.05}, expect: <0.1}

  - id: below-detection-limit
    title: Below the detection limit
    section: "10"
    less_than: censoring_level
    reason:
      - when: reports_traces
        text: >-
          Too far below the detection limit of {mdl} {units} to report (the cut-off is {lowest_reported_percent}% of
          it), so given as less than the reporting limit of {rl} {units}.
      - when: under_rl_code
        text: Below the detection limit of {mdl} {units}, so reported as less than the reporting limit of {rl} {units}.
      - Below the detection limit of {mdl} {units}.
    examples:
      - {given: {result: 0.099}, expect: <0.1}
      - {given: {result: -0.2}, expect: <0.1}
      - {given: {result: 0.099, report_code: RLDQC}, expect: <0.3}

additions:
  - id: extrapolated
    title: Below the lowest calibration standard
    section: "10"
    joins: reported
    when: known(low_cal) and result < low_cal
    codes: b
    reason: Below the lowest calibration standard of {low_cal} {units}.
    examples:
      - {given: {result: 0.2, low_cal: 0.5}, expect: 0.2 bn}
      - {given: {result: 0.499, low_cal: 0.5, report_code: MRL}, expect: 0.499 b}
      - {given: {result: 0.5, low_cal: 0.5}, expect: "0.5", boundary: true}
      - {given: {result: 0.05, low_cal: 0.5}, expect: <0.1}

  - id: older-level
    title: An older level code, read as its successor
    section: "10"
    when: read_anew
    reason:
      - {when: under_dl_code, text: "Its level code, {report_code}, was read as DLDQC."}
      - Its level code, {report_code}, was read as RLDQC.
    examples:
      - {given: {report_code: LT-MDL, detected: false, month: 201010}, expect: <0.1, says: read as DLDQC}
      - {given: {report_code: IRL, detected: false, month: 201409}, expect: <0.3, says: read as RLDQC}
      - {given: {result: 5, month: 201010}, expect: "5", never_says: read as}

  - id: no-lowest-standard
    title: The lowest calibration standard is not known
    joins: reported
    when: not known(low_cal)
    not_reviewed: "Extrapolated values (b), for want of the lowest standard:"
    examples:
      - {given: {result: 5}, expect: "5", says: want of the lowest standard}

  - id: overridden-number
    title: A non-detect flag stands beside a number well above the reporting limit
    when: known(flagged_number) and known(rl) and flagged_number > rl * rounding_allowance
    reason: The number beside its non-detect flag was taken for that level.
    notice: >-
      a non-detect flag stands beside a number above the reporting limit, so the result is given as less than that number.
      Check the flag, and that the row has its dilution and percent solids.
    examples:
      - {given: {detected: false, flagged_number: 0.316}, expect: <0.316, says: taken for that level}
      - {given: {detected: false, flagged_number: 0.315}, expect: <0.315, never_says: taken for}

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
      - {given: {result: 0.2, loq_spike_failed: true}, expect: 0.2 nQ}
      - {given: {detected: false, loq_spike_failed: true}, expect: <0.1 Q}
      - {given: {result: 0.2, report_code: null, loq_spike_failed: true}, expect: unassigned Q}
