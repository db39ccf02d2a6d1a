scope: span
command: check
parent: gap
each: >-
  the time up to an episode of the last window_months, from the episode before. For a table that begins with a
  verification, it is also the time from the first routine work in those months
several: gaps between verifications
facts:
  verified_again: {type: date, means: "gap_end, or the earlier day on which that row says that it was verified."}
  gap_shown: {type: flag, means: "The table shows that nothing came between: by verified_on, or by a superseded row's last_verified."}
  years_apart: {type: count, means: How many calendar years later it ends than it begins.}
  retired_meanwhile: {type: flag, means: "The method was retired in that time, and ran no samples afterwards."}
