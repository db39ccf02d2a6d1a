scope: study
facts:
  flagged_blanks_with_numbers: {type: count, means: Blanks flagged as non-detects whose number is neither zero nor a limit.}
  percent_zero_blanks: {type: ratio, means: The percentage of blanks read as a numeric zero.}
rows:
  doubtful_blanks: The blanks of either kind.
