scope: study
facts:
  report_date: {type: date, means: "The day of the report, even for an episode, whose as_of is its cut-off day."}
  records_from: {type: date, means: The day from which the lab says that the export is complete.}
  own_instrument: {type: text, means: "The instrument, where the limits table gives it an MDL of its own."}
  instrument_missing: {type: flag, means: "The limits are given only for each instrument, and these rows name none."}
  known_chemical: {type: flag, means: The analyte is a known element or compound.}
  has_spike_or_limits: {type: flag, means: "It has a spike or a limits row, of any date."}
  samples_exported: {type: flag, means: "The export has client samples for it, of any date."}
  first_sample: {type: date, means: Its first kept client sample.}
  last_routine_work: {type: date, means: "Its latest sample. With no sample rows, its latest blank in a batch that has no spike."}
  last_result: {type: date, means: Its latest row up to the day of the report.}
  study_dormant: {type: flag, means: It has no row in the last dormant_months.}
  method_retired: {type: flag, means: "The lab file retires it, and no sample has followed."}
  true_nondetects: {type: flag, means: "The lab says that this method's blanks written as less than x gave no number."}
  only_todays_limits: {type: flag, means: "Its first MDL has no date, or follows a whole quarter of routine work."}
  next_mdl: {type: amount, means: Another MDL that is entered to take effect after the day of the report.}
  next_mdl_from: {type: date, means: When it takes effect.}
  sensitivity_changed: {type: date, means: The latest change of sensitivity in the lab file.}
