scope: study
command: check
main: true
each: one analyte, by one method and preparation method, in one matrix
several: studies
facts:
  method: {type: text, means: The analytical method., needs: method}
  matrix: {type: text, means: The quality-system matrix., needs: matrix}
  prep_method: {type: text, means: The preparation method., needs: prep_method}
  analyte: {type: text, means: The analyte.}
  units: {type: text, means: The units of every concentration in the study., needs: units}
  as_of: {type: date, means: The day of the report.}
  window_start: {type: date, means: The first day whose results count.}
  stage: {type: text, choices: [initial, ongoing], means: Ongoing once an MDL has taken effect since the latest method change.}
  ongoing_since: {type: date, means: When that MDL took effect., needs: last_verified}
  basis: {type: text, choices: [spiked, blank_only, native, exempt], means: What the limit rests on.}
  exempt: {type: flag, means: "The basis is exempt, or the analyte is among the ruleset's exempt_analytes."}
  limits_given: {type: flag, means: The run has a limits table.}
  has_limits: {type: flag, means: A limits row is in force for the study.}
  effective_from: {type: date, means: When the limits in force took effect., needs: last_verified}
  last_verified: {type: date, means: "When they were last verified, else when they took effect.", needs: last_verified}
  verification_stated: {type: flag, means: "They have a date of verification. Unknown if it is after as_of, and verified_on is empty.", needs: verified_on}
  lists_verifications: {type: flag, means: The study has a date in verified_on.}
  mdl_in_force: {type: amount, means: The MDL (the DL) of the limits in force., needs: mdl}
  mdl_s_in_force: {type: amount, means: Their MDL from spikes., needs: mdl}
  loq: {type: amount, means: Their LOQ (the RL)., needs: loq}
  low_cal: {type: amount, means: Their lowest calibration standard., needs: low_cal}
  regulatory_limit: {type: amount, means: "The MCL or permit limit that the limits table gives.", needs: regulatory_limit}
  recovery_low: {type: amount, means: "Their lower recovery limit, in percent.", needs: recovery_limits}
  recovery_high: {type: amount, means: "Their upper recovery limit, in percent.", needs: recovery_limits}
  single_point_cal: {type: flag, means: The method is calibrated at one point.}
  reports_below_loq: {type: flag, means: The lab reports results below the LOQ.}
  info_rich: {type: flag, means: "The method is information-rich, as mass spectrometry is."}
  report_code: {type: text, means: The NWQL report level code., needs: report_code}
  method_changed: {type: date, means: The latest method change in the lab file.}
  mdl_predates_method_change: {type: flag, means: "The limits in force took effect before that change, or have no date."}
needs:
  regulatory_limit:
    what: the regulatory limit
    supply: Enter the MCL or permit limit in the limits table, as its regulatory limit.
    kind: limits
    fields: [regulatory_limit]
  verified_on:
    what: the verifications before the day of the report
    supply: List every verification under verified_on in the limits table.
    kind: limits
    fields: [verified_on]
rows:
  limits: The limits row in force.
