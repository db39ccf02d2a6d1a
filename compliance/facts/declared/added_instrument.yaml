scope: added_instrument
command: check
parent: study
each: an instrument that the lab file adds to a study within the window
several: added instruments
facts:
  instrument: {type: text, means: Its name.}
  added_on: {type: date, means: When it was added.}
  new_instrument_spikes: {type: count, means: Preparations of numeric spikes on it at the current level., needs: batch}
  new_instrument_blanks: {type: count, means: Preparations of method blanks on it., needs: batch}
  existing_mdl: {type: amount, means: The MDL in force when it was added., needs: mdl}
  existing_mdl_s: {type: amount, means: The MDL from spikes in force then., needs: mdl}
  pooled_mdl_s: {type: number, means: "The MDL from its spikes and the others, up to the end of those limits.", needs: spikes}
  high_first_blanks: {type: count, means: How many of its first blanks were not below that MDL., needs: mdl}
  has_run_samples: {type: flag, means: It has done routine work.}
  new_study_followed: {type: flag, means: A new study has taken effect since it was added., needs: batch}
  retired: {type: flag, means: The lab file has retired it since.}
rows:
  validation: Its spikes and first blanks.
