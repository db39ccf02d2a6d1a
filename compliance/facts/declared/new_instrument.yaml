scope: new_instrument
command: check
parent: added_instrument
each: >-
  an instrument that joined a study within the window, by an event or by first appearing in the rows. Its spikes,
  blanks and pooled MDL are those of the day on which it had enough
several: added instruments
facts:
  inferred: {type: flag, means: No event says that it was added.}
  dormant: {type: flag, means: "It has rows, but none in the last dormant_months."}
  others_mdl_s: {type: number, means: "The MDL from the other instruments' spikes then, if they had a study's worth.", needs: spikes}
  mdl_b_when_added: {type: number, means: The MDL from the study's blanks then., needs: blanks}
  pool_cut_short: {type: flag, means: The export begins too late to hold all the spikes that were pooled with its own.}
  validated_on: {type: date, means: When it had its first spikes and blanks.}
  first_sample_on: {type: date, means: When it first did routine work.}
  days_unvalidated: {type: count, means: "The days from that work until it was validated, or until today.", needs: analysis_date}
  addition_reached: {type: flag, means: The export begins by the day on which it was added.}
  addition_reached_by_rows: {type: flag, means: "Its method's earliest row is that old, whatever records_from says."}
  joined_limits_unknown: {type: flag, means: "The table has only today's limits, which may have been set since it was added."}
