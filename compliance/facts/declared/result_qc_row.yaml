scope: qc
command: qualify
each: a QC row of a batch, other than a blank
several: QC rows
facts:
  qc_kind: {type: text, means: What it is., choices: [lcs, lcsd, ms, msd, duplicate, icv, ccv, surrogate, internal_standard]}
  added_to: {type: text, means: "For a surrogate or internal standard, the sample type or QC kind of its run."}
  qc_name: {type: text, means: Its sample id.}
  method: {type: text, means: Its method., needs: method}
  matrix: {type: text, means: Its matrix., needs: matrix}
  prep_method: {type: text, means: Its preparation method., needs: prep_method}
  analyte: {type: text, means: Its analyte.}
  instrument: {type: text, means: Its instrument., needs: instrument}
  batch: {type: text, means: Its analysis batch., needs: batch}
  prep_batch: {type: text, means: Its preparation batch., needs: batch}
  units: {type: text, means: "Its units, in which the concentrations below are.", needs: units}
  counts: {type: flag, means: It is neither excluded for a valid reason nor in a rejected batch.}
  result: {type: amount, means: Its number; 0 for a non-detect.}
  in_percent: {type: flag, means: Its result is the recovery itself.}
  units_differ: {type: flag, means: "Its units convert to those of none of its batch's samples, or not to its parent's."}
  spike_level: {type: amount, means: The amount added.}
  result_over_spike: {type: number, means: "Its result over the amount added, with nothing taken off."}
  has_parent: {type: flag, means: The sample that it was made from is in the input.}
  parent_result: {type: amount, means: "That sample's result, as given on the row, else on its own; 0 for a non-detect."}
  dilution: {type: amount, means: "Its dilution factor; for a surrogate, that of its run."}
  loq: {type: amount, means: "Its LOQ, or its parent's if that is higher."}
  computed_recovery: {type: amount, means: "100 x (result - parent) / added, rounded half up to a whole percent."}
  lab_recovery: {type: amount, means: "The lab's own figure, rounded likewise."}
  rounding_explains_recovery: {type: flag, means: The two could be one figure before the row's numbers were rounded.}
  something_recovered: {type: flag, means: "Before rounding, the recovery is above zero."}
  computed_rpd: {type: amount, means: "The RPD of its concentration and that of its parent, LCS or MS, rounded likewise. Between duplicates a non-detect counts as the MDL."}
  lab_rpd: {type: amount, means: "The lab's own figure, rounded likewise."}
  rounding_explains_rpd: {type: flag, means: The two could be one figure before the rows' numbers were rounded.}
  pair_difference: {type: amount, means: How far apart the two concentrations are.}
  pair_lower: {type: amount, means: The lower of them.}
  row_low: {type: amount, means: The lowest recovery that the row itself allows.}
  row_high: {type: amount, means: The highest.}
  row_rpd_limit: {type: amount, means: The highest RPD that the row itself allows.}
  table_low: {type: amount, means: "The lowest recovery that the limits table allows its kind of QC, on its day."}
  table_high: {type: amount, means: The highest.}
  table_rpd_limit: {type: amount, means: "The highest RPD that the limits table allows, on its day."}
  limits_need_date: {type: flag, means: "It has no date, and the table's limits for it have changed."}
