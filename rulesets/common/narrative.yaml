# The words of the case narrative. A scheme that extends batch-qc can replace any of them under its own `narrative`.
# Each failure's own sentence stands beside its step in the scheme.
id: narrative

narrative:
  title: Case narrative
  draft: >-
    DRAFT: not for the client yet. {results} of these results {is_are} held or incomplete.
  draft_until_answered: "DRAFT: not for the client yet. A question about how the results were read is still open."
  opening: >-
    This narrative covers {samples}, listed below. For each method it reports the quality control (QC) that bears on
    these results, and anything that limits their use.
  all_met: All QC that was judged met its limits ({kinds}).
  others_met: The other QC that was judged met its limits ({kinds}).
  none_judged: No QC was judged for these results.
  not_judged: Some QC could not be judged, and is not covered by that statement ({kinds}).
  affects: "{analytes} in {samples}."
  affects_all: "All analytes in {samples}."
  bias_low: The results may be biased low.
  bias_high: The results may be biased high.
  flagged: "The code {codes} marks these results."
  hold: These results are held, and are not yet reportable.
  incomplete: Their review is incomplete.
  harmless: "Some {kinds} were outside their limits for {analytes}, in a way that does not affect these results."
  rerun: "Sample {sample} was analysed more than once. The run {reported} is reported for {analytes}, because {why}."
  released: "The laboratory released the held results for {analytes} in {samples}{when}{who}, with their codes. Its reason: {reason}"
  codes: Codes used
  signature: Approved by
