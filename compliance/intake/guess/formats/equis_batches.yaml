title: EQuIS batch file
decoder: equis_batches
marks:
  - [sys_sample_code, test_batch_type, test_batch_id]
keys: [sys_sample_code, lab_anl_method_name, analysis_date, analysis_time, fraction, total_or_dissolved, column_number,
       test_type]
gives:
  batch: test_batch_id
  prep_batch: test_batch_id
only:
  batch: [test_batch_type, analysis]
  prep_batch: [test_batch_type, prep]
# The columns of a file that has no headers, and the cells by which one is known.
order:
  [sys_sample_code, lab_anl_method_name, analysis_date, fraction, column_number, test_type, test_batch_type,
   test_batch_id]
cells: {fraction: "[TDN]|NA", column_number: "|NA|1C|2C|PR", test_batch_type: "Analysis|Prep|Leach"}
