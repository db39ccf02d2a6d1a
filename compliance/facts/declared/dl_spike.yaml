scope: dl_spike
command: check
parent: study
each: a DL spike, at any level, analysed after its study became ongoing or undated
several: verification spikes
facts:
  instrument: {type: text, means: Its instrument., needs: instrument}
  batch: {type: text, means: Its analysis batch., needs: batch}
  analysis_date: {type: date, means: When it was analysed., needs: analysis_date}
  is_verification: {type: flag, means: It was analysed after the study became ongoing., needs: analysis_date}
  has_number: {type: flag, means: It has a numeric result., needs: as-measured}
  result: {type: amount, means: That result.}
  identified: {type: flag, means: It met the identification criteria.}
  new_study_date: {type: date, means: "If it failed, when the first new study after it took effect."}
  before_limits: {type: flag, means: "The table has only today's limits, and it came before the first spike at their level."}
  table_silent: {type: flag, means: The limits table does not go back far enough to show a new study after it.}
  new_spikes_run_by: {type: date, means: "If it failed, when the spikes since came to a study's worth."}
  new_study_shown: {type: flag, means: That study's spikes have the batches and dates to show it., needs: batch}
rows:
  spike: The spike.
