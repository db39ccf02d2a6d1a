scope: study
facts:
  n_spikes: {type: count, means: Numeric spike results at the current level.}
  spike_mean: {type: number, means: Their mean., needs: spikes}
  spike_sd: {type: number, means: Their sample standard deviation., needs: spikes}
  spike_t: {type: number, means: Student's t for them., needs: spikes}
  mdl_s: {type: number, means: The MDL from spikes., needs: spikes}
  n_blanks: {type: count, means: "Blanks used for the MDL, non-detects included."}
  n_numeric_blanks: {type: count, means: Those with a numeric result.}
  blank_mean: {type: number, means: The mean of the numeric blanks., needs: numeric_blanks}
  blank_sd: {type: number, means: Their sample standard deviation., needs: numeric_blanks}
  blank_t: {type: number, means: Student's t for them., needs: numeric_blanks}
  highest_blank: {type: amount, means: The highest of them., needs: numeric_blanks}
  blank_rank: {type: amount, means: The rank that gave the percentile., needs: numeric_blanks}
  mdl_b: {type: number, means: The MDL from blanks., needs: numeric_blanks}
  mdl_b_basis: {type: text, choices: [none, highest, percentile, mean_t_s], means: Which rule gave it.}
  blanks_used: {type: text, means: "Which blanks were used and how, in words."}
  mdl: {type: number, means: "The greater of the two. While spikes are awaited, it is known only to be at least this.", needs: spikes}
  blanks_above_mdl: {type: count, means: Blanks used that are above the MDL in force., needs: mdl}
  percent_above_mdl: {type: ratio, means: Their percentage of the blanks used., needs: mdl}
  blanks_above_dl: {type: count, means: "Blanks above the MDL in force when ongoing, else above the computed one.", needs: spikes}
  percent_above_dl: {type: ratio, means: Their percentage of the blanks used., needs: spikes}
  censored_blanks: {type: count, means: "Blanks written as less than x, with x above the computed MDL."}
rows:
  blanks_above_mdl: The blanks above the MDL in force.
  blanks_above_dl: The blanks above the DL.
  censored_blanks: The blanks censored above the MDL.
