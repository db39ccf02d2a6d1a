scope: loq_spike
command: check
parent: study
each: an LOQ spike, at any level, analysed after its study became ongoing or undated
several: LOQ verification spikes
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
  level: {type: amount, means: Its spiking level., needs: spike_level}
  recovery: {type: ratio, means: "Its recovery, in percent.", needs: spike_level}
  dl_that_day: {type: amount, means: The DL in force when it was analysed., needs: mdl}
  recovery_low_that_day: {type: amount, means: The lower recovery limit then., needs: recovery_limits}
  recovery_high_that_day: {type: amount, means: The upper recovery limit then., needs: recovery_limits}
  spike_passed: {type: flag, means: It meets the ruleset's loq_spike_passes., needs: recovery_limits}
  later_spike_passed: {type: flag, means: A later LOQ spike on the same instrument passed., needs: analysis_date}
  repeat_recorded: {type: flag, means: "A corrective action with a reason names its batch: repeat."}
  review_recorded: {type: flag, means: "Likewise: review_limits."}
  raised_level_recorded: {type: flag, means: "Likewise: raise_level."}
  batch_samples: {type: count, means: "If it failed, the client samples in its analysis batch."}
  neglected_samples: {type: count, means: Those neither specially qualified nor analysed again later., needs: batch}
  otherwise_flagged_samples: {type: count, means: "Those not analysed again whose special qualifier is not failed_loq_flag.", needs: batch}
rows:
  otherwise_flagged_samples: The samples flagged for something else.
  spike: The spike.
  neglected_samples: The samples neither qualified nor analysed again.
