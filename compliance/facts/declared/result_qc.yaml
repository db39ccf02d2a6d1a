scope: result
facts:
  qc_from: {type: text, means: "The analytes whose QC it takes, if it is calculated or not spiked. The facts below are then theirs."}
  calculated_from_results: {type: flag, means: "Each of those is a result of the same sample, whose flags and review it takes."}
  listed_needs_blank: {type: flag, means: The limits table says that its test needs a blank. Unknown if it lists no needs.}
  listed_needs_lcs: {type: flag, means: Likewise for an LCS.}
  listed_needs_ms: {type: flag, means: Likewise for a matrix spike.}
  listed_needs_duplicate: {type: flag, means: Likewise for a duplicate.}
  has_batch_blank: {type: flag, means: "Its batch has a method blank of its analyte, or of each that it takes its QC from."}
  has_lcs: {type: flag, means: "Its batch has an LCS of its analyte, judged or not."}
  judged_lcs: {type: count, means: "How many were judged. LCSDs and retests are not counted."}
  batch_samples: {type: count, means: "The client samples that share them, reruns aside."}
  has_matrix_spike: {type: flag, means: Its batch has a matrix spike of its analyte.}
  has_duplicate: {type: flag, means: "Its batch has a duplicate, MSD or LCSD of its analyte."}
  batch_has_matrix_spike: {type: flag, means: Its batch has a matrix spike of any analyte.}
  has_surrogate: {type: flag, means: Its run has a surrogate.}
  has_surrogate_recovery: {type: flag, means: One of them has the figures for a recovery.}
  has_unjudged_surrogate: {type: flag, means: One of them was not judged.}
  has_internal_standard: {type: flag, means: Its run has an internal standard.}
  has_check: {type: flag, means: Its analysis batch has a calibration check of its analyte.}
  has_judged_check: {type: flag, means: One of them was judged.}
  run_unclosed: {type: flag, means: "By their times, a judged check comes before it and none after."}
