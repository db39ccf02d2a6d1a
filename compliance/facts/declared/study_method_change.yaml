scope: study
facts:
  samples_since_change: {type: count, means: "Kept samples after the latest method change. With no sample rows, blanks in batches that have no spike."}
  first_sample_since_change: {type: date, means: The first of them.}
  old_mdl_listed: {type: flag, means: The limits table has the MDL that was in force before the change.}
  restudied_on: {type: date, means: "When the spikes since the change came to a study's worth."}
rows:
  samples_on_old_mdl: The samples between the change and the new MDL.
