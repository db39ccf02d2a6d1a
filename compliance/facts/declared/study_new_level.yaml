scope: study
facts:
  new_level: {type: amount, means: "The level of the latest spikes, if it took the place of another within the window."}
  new_level_since: {type: date, means: The first of the unbroken run of spikes at it.}
  old_level: {type: amount, means: The level of the spike before that.}
  new_level_spikes: {type: count, means: "Preparations of numeric spikes at the new level, within new_level_days of that day.", needs: batch}
  new_level_batches: {type: count, means: Their preparation batches., needs: batch}
  new_level_limits_unknown: {type: flag, means: The limits table does not go back to that day.}
rows:
  new_level: The spikes at the new level.
