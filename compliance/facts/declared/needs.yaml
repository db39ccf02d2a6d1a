# Inputs that a fact can lack. An undecided finding names them, and says how to supply each.
needs:
  value:
    what: a figure that the data do not give
    supply: Check that the export and the limits table are complete.
  method:
    what: the method
    supply: Add the method to the export, or give it under defaults in the lab file.
  matrix:
    what: the matrix
    supply: Add the matrix to the export, or give it under defaults in the lab file.
  prep_method:
    what: the preparation method
    supply: Add the preparation method to the export, or give it under defaults in the lab file.
  units:
    what: the units
    supply: Add the units to the export, or give them under defaults in the lab file.
  instrument:
    what: the instrument of each result
    supply: Add the instrument to the export. If there is only one, name it under defaults in the lab file.
  batch:
    what: the batch of each result
    supply: Add the batch of every result to the export.
  prep_date:
    what: the preparation dates
    supply: Add the preparation dates to the export. If they are the analysis dates, say so under columns in the lab file.
  analysis_date:
    what: the analysis dates
    supply: Add the analysis date of every result to the export.
  spike_level:
    what: the spiking level
    supply: Add the level of each spike to the export. For a study that has only one, the limits table will do.
  run_order:
    what: the order of each sample's runs
    supply: Add the sample id and the date and time of analysis of every result to the export.
  signal_to_noise:
    what: the signal-to-noise ratios
    supply: Add the signal-to-noise ratio of the replicates to the export.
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
  loq:
    what: the LOQ
    supply: Enter the LOQ in the limits table.
  low_cal:
    what: the lowest calibration standard
    supply: Enter the lowest calibration standard in the limits table.
  recovery_limits:
    what: the recovery limits
    supply: Enter the low and high recovery limits in the limits table.
  last_verified:
    what: the date of the last verification
    supply: Enter in the limits table when the limits took effect and when they were last verified.
  report_code:
    what: the report level code
    supply: Enter the report level code in the limits table.
