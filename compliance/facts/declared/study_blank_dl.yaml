scope: study
facts:
  first_blank: {type: date, means: When the first kept method blank was analysed., needs: analysis_date}
  last_blank: {type: date, means: When the last one was., needs: analysis_date}
  undated_blanks: {type: count, means: Kept method blanks with no analysis date.}
  blanks_censored_above_dl: {type: count, means: "Blanks written as less than x, with x above the DL in force."}
  grubbs_removed: {type: count, means: Blanks that Grubbs' test sets aside. Only the dlblk facts leave them out.}
  grubbs_outliers: {type: text, means: "Their results, files and rows."}
  dlblk_n: {type: count, means: "The blanks that remain, non-detects included."}
  dlblk_percentile: {type: number, means: "Their second highest, or for many blanks their 99th percentile.", needs: numeric_blanks}
  dlblk_st: {type: number, means: "Student's t times their SD, when all are numeric and they differ.", needs: numeric_blanks}
  dlblk_mean_st: {type: number, means: "That, plus their mean if it is positive.", needs: numeric_blanks}
  dlblk_interval_low: {type: number, means: "The low end of the chi-square interval of the DL in force, for so many blanks.", needs: mdl}
  dlblk_interval_high: {type: number, means: Its high end., needs: mdl}
rows:
  grubbs_outliers: The blanks that Grubbs' test sets aside.
