scope: study
facts:
  spikes_when_verified: {type: count, means: Numeric spikes among the kept rows up to the last verification.}
  blanks_when_verified: {type: count, means: Blanks among those rows.}
  mdl_when_verified: {type: number, means: The MDL that those rows give., needs: spikes}
  percent_above_when_verified: {type: ratio, means: The percentage of those blanks above the MDL in force., needs: mdl}
