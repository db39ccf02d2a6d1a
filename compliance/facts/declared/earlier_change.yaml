scope: earlier_change
command: check
parent: study
each: a method change that a later one has followed
several: earlier method changes
facts:
  changed_on: {type: date, means: Its date.}
  first_sample_after: {type: date, means: "The first sample of the last window_months between it and the next change."}
  new_mdl_on: {type: date, means: When the first MDL after it took effect.}
  limits_cover_change: {type: flag, means: The limits table has an MDL from before it and is not just one undated row.}
