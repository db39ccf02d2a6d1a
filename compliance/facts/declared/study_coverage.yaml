scope: study
facts:
  first_mdl_date: {type: date, means: When the limits table's first MDL took effect., needs: mdl}
  quarters_before_first_mdl: {type: count, means: "Judged quarters with routine work that ended before it; all of them if there is no MDL."}
