scope: dl_spike
command: check
parent: study
each: a DL spike, at any level, analysed after its study became ongoing
several: verification spikes
facts:
  instrument: {type: text, means: Its instrument., needs: instrument}
  batch: {type: text, means: Its analysis batch., needs: batch}
  analysis_date: {type: date, means: When it was analysed., needs: analysis_date}
  has_number: {type: flag, means: It has a numeric result.}
  result: {type: amount, means: That result.}
  identified: {type: flag, means: It met the identification criteria.}
  new_study_date: {type: date, means: "If it failed, when the first new study after it took effect."}
rows:
  spike: The spike.
