scope: study
facts:
  last_sound_episode: {type: date, means: The latest episode in the window that met this ruleset.}
  mdl_new_at_last_episode: {type: flag, means: "The latest episode set or changed the MDL, and did not keep it."}
  last_episode_reached: {type: flag, means: "The export holds all the latest episode's rows, or it is not in the window."}
  mdl_changes_on: {type: date, means: When a row with another MDL is to follow the latest episode.}
  spikes_at_last_episode: {type: count, means: "Numeric spikes among the latest episode's own rows; 0 if it is not in the window."}
  blanks_at_last_episode: {type: count, means: Blanks used among those rows.}
  mdl_at_last_episode: {type: number, means: The MDL that they give., needs: spikes}
  percent_above_at_last_episode: {type: ratio, means: The percentage of those blanks above its MDL., needs: mdl}
  last_episode: {type: date, means: The latest episode in the window.}
  last_episode_rows_clear: {type: flag, means: "None of its rows lacks a date or units, or awaits the lab's word on its exclusion."}
  old_mdl_unknown_at_last_episode: {type: flag, means: The limits table does not show whether it kept or changed the MDL.}
  percent_failed_at_last_episode: {type: ratio, means: "The percentage of its spikes that failed, passing over those that may have come after it was calculated."}
  last_episode_needed_from: {type: date, means: The first day whose results count for it.}
  other_blanks_at_last_episode: {type: text, means: "How it used the blanks, if it holds only in a way that the lab's settings do not choose."}
