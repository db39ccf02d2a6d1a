scope: episode
command: check
parent: study
each: >-
  a day in the window on which a study's limits were set or confirmed. The study's limits, design, MDL and records are
  as they were then, on that episode's own rows, from window_start to as_of
several: episodes
facts:
  episode: {type: text, choices: [initial, verification], means: Its kind.}
  episode_date: {type: date, means: Its date.}
  is_latest: {type: flag, means: No episode has followed it.}
  fresh_study: {type: flag, means: "It is judged on a new study alone, and not on all the months before it."}
  mdl_before: {type: amount, means: "The MDL in force until then; its own, if the table has none earlier.", needs: mdl}
  mdl_changed_on: {type: date, means: "When the next limits row took effect, if that has another MDL."}
  recovery_low_that_day: {type: amount, means: "The lower recovery limit then, else today's.", needs: recovery_limits}
  recovery_high_that_day: {type: amount, means: "The upper recovery limit then, else today's.", needs: recovery_limits}
  reached: {type: flag, means: The export goes back far enough to hold all its rows.}
  needed_from: {type: date, means: The first day whose results count for it.}
  all_rows_placed: {type: flag, means: "True, or unknown if a spike or blank that may be its own has no date or no usable units."}
  qc_after_episode: {type: count, means: Spikes and blanks analysed after it.}
  reached_by_rows: {type: flag, means: "Its method's earliest row goes back that far, whatever records_from says."}
  cause_missing: {type: flag, means: "It holds only on its last fresh_study_days, and nothing on record called for a new study."}
  mdl_was_changed: {type: flag, means: "Its MDL differs from the one before. Unknown if the table has only today's limits.", needs: mdl-history}
  follows_samples: {type: flag, means: "It is the table's first MDL, but samples came over lag_days before it or before any spike, so it may be a verification."}
  before_its_level: {type: flag, means: "The table has only today's limits, and it is older than the first spike at their level."}
