# Inputs that a fact can lack. An undecided finding names them, and says how to supply each.
# `kind` and `fields` say where the answer goes. An undecided remedy takes them from the need that its `cause` names.
needs:
  value:
    what: a figure that the data do not give
    supply: Check that the export and the limits table are complete.
  method:
    what: the method
    supply: Add the method to the export, or give it once for all rows (defaults in the lab file).
    fields: [method]
  matrix:
    what: the matrix
    supply: Add the matrix to the export, or give it once for all rows (defaults in the lab file).
    fields: [matrix]
  prep_method:
    what: the preparation method
    supply: Add the preparation method to the export, or give it once for all rows (defaults in the lab file).
    fields: [prep_method]
  units:
    what: the units
    supply: Add the units to the export, or give them once for all rows (defaults in the lab file).
    fields: [units]
  instrument:
    what: the instrument of each result
    supply: Add the instrument to the export. If there is only one, name it (defaults in the lab file).
    fields: [instrument]
  batch:
    what: the batch of each result
    supply: Add the batch of every result to the export.
    fields: [batch]
  prep_date:
    what: the preparation dates
    supply: Add the preparation dates to the export. If they are the analysis dates, say so (columns in the lab file).
    fields: [prep_date]
  analysis_date:
    what: the analysis dates
    supply: Add the analysis date of every result to the export.
    fields: [analysis_date]
  spike_level:
    what: the spiking level
    supply: Add the level of each spike to the export. For a study that has only one, the limits table will do.
    fields: [spike_level]
  run_order:
    what: the order of each sample's runs
    supply: Add the sample id and the date and time of analysis of every result to the export.
    fields: [sample_id, analysis_date]
  signal_to_noise:
    what: the signal-to-noise ratios
    supply: Add the signal-to-noise ratio of the replicates to the export.
    fields: [signal_to_noise]
  spikes:
    what: enough spikes with a numeric result
    supply: Add the low-level spikes to the export, or run them.
  blanks:
    what: method blanks
    supply: Add the method blanks to the export, or run them.
  numeric_blanks:
    what: blanks with a numeric result
    supply: Export the method blanks as measured, not as non-detects.
  samples:
    what: the client samples of that batch
    supply: Add the client samples, with their batches and qualifiers, to the export.
  mdl:
    what: the MDL in force
    supply: Enter the MDL in force in the limits table.
    kind: limits
    fields: [mdl]
  loq:
    what: the LOQ
    supply: Enter the LOQ in the limits table.
    kind: limits
    fields: [loq]
  low_cal:
    what: the lowest calibration standard
    supply: Enter the lowest calibration standard in the limits table.
    kind: limits
    fields: [low_cal]
  recovery_limits:
    what: the recovery limits
    supply: Enter the low and high recovery limits in the limits table.
    kind: limits
    fields: [recovery_low, recovery_high]
  last_verified:
    what: the date of the last verification
    supply: Enter in the limits table when the limits took effect and when they were last verified.
    kind: limits
    fields: [last_verified, effective_from]
  report_code:
    what: the report level code
    supply: Enter the report level code in the limits table.
    kind: limits
    fields: [report_code]
  mdl-history:
    what: each MDL in force and its date
    supply: Enter each MDL that has been in force in the limits table, with the date on which it took effect.
    kind: limits
    fields: [mdl, effective_from]
  names:
    what: the method, matrix and units
    supply: Name the method, matrix and units of every result, in the export or once for all rows (defaults in the lab file).
    fields: [method, matrix, units]
  spike-records:
    what: the details of each spike that the export lacks
    supply: Add what each spike's record lacks to the export, or give it once for all rows (defaults in the lab file).
    fields: [method, matrix, prep_method, technology, instrument, batch, prep_date, analysis_date, spike_level, units]
  as-measured:
    what: the results as they were measured
    supply: Export the spikes and method blanks as measured, with all their digits.
  earlier-rows:
    what: the older spikes and blanks that a past verification rested on
    supply: Export from an earlier date.
  exclusion-class:
    what: the lab's word on whether a reason for exclusion is a gross failure
    supply: Class the reason (exclusion_reasons in the lab file).
    kind: exclusion
    fields: [exclusion_reasons]
  new-instrument:
    what: the date on which the instrument was added
    supply: Record when the instrument was added (events in the lab file).
    kind: event
    fields: [instrument_added]
  has-mdl:
    what: the lab's word on whether the test has an MDL
    supply: Give the test a row in the limits table, with the basis "exempt" if it has no MDL.
    kind: limits
    fields: [basis]
  dormant:
    what: the lab's word on whether the method is still in use
    supply: Export the newer results, or record that the method was retired (events in the lab file).
    kind: event
    fields: [method_retired]
  change-pending:
    what: the new MDL study that the method change calls for
    supply: Finish the study and enter its MDL, or record that the method was retired (events in the lab file).
    kind: event
    fields: [method_retired]
  sensitivity:
    what: the reason why only the latest results were used
    supply: Record when the method's sensitivity changed (events in the lab file).
    kind: event
    fields: [sensitivity_changed]
  true-nondetects:
    what: the lab's word on whether "less than" blanks are true non-detects
    supply: Export the blanks as measured, or say that they gave no number (true_nondetects in the lab file).
    kind: setting
    fields: [true_nondetects]
  records-from:
    what: the day from which the export is complete
    supply: Export from an earlier date, or correct that day (records_from in the lab file).
    kind: setting
    fields: [records_from]
  client-samples:
    what: the client samples
    supply: Add the client samples to the export. They show when each instrument was in use.
  failed-loq-flag:
    what: the qualifier that the lab gives when an LOQ check fails
    supply: Name that qualifier in the settings.
    kind: setting
    fields: [failed_loq_flag]
  zero: # named as the reader's question is
    what: what a blank of 0 means
    supply: Say whether 0 means not detected (zero_is_nondetect in the lab file).
    kind: question
    fields: [zero_is_nondetect]
