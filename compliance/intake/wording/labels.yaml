# A chemist's words for the codes in a plan. A code that is not here is shown with spaces for its underscores.
by:
  user: the lab file
  format: the format
  header: the headers
  content: the cells
  default: assumed
layout:
  rows: one result in each row
  analytes_across: one column for each analyte
  replicates_across: one column for each replicate
  analyte_per_sheet: one sheet for each analyte
  analyte_per_table: one table for each analyte
use:
  read: read
  skipped: you chose not to read it
  hidden: the sheet is hidden
  no_table: it holds no such table
  no_rows: it has headers but no rows
  joined: it is read through the results that it describes
  not_concentrations: it holds areas, counts or recoveries
  copy: it repeats an earlier table
  repeat: it repeats the samples of an earlier table, with other numbers
sample_type:
  spike: MDL spikes
  loq_spike: LOQ spikes
  blank: method blanks
  sample: client samples
  multilevel: multi-level spikes
  other: other QC
  keep: read like the other rows
  unplaced: left out for now
  "": not known
date_order: {mdy: month first, dmy: day first, ymd: year first}
decimal_mark: {point: a decimal point, comma: a decimal comma}
result_word: {nondetect: a non-detect, above_range: above the range, empty: no result}
role:  # besides the fields, whose labels are in values/fields.yaml
  "": not read
  ignored: not read
  analyte_result: one analyte's results
  replicate: a replicate
  blank_replicate: a replicate blank
