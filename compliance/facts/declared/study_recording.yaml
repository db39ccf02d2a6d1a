scope: study
facts:
  flagged_blanks_with_numbers: {type: count, means: Blanks flagged as non-detects whose number is neither zero nor a limit.}
  percent_zero_blanks: {type: ratio, means: The percentage of blanks read as a numeric zero.}
  all_blanks_censored: {type: flag, means: "Every blank is written as less than x, with x at or above the MDL in force."}
  unquantified_blanks: {type: count, means: "Blanks reported as detected below the LOQ, with no number."}
rows:
  unquantified_blanks: Those with no number.
  all_blanks_censored: The blanks of a study in which all are censored at the MDL.
  doubtful_blanks: The blanks of either kind.
