# The four-file deliverable keeps these apart from the results.
title: EQuIS test file
decoder: equis_tests
marks:
  - [sys_sample_code, lab_anl_method_name, test_type, dilution_factor]
keys: [sys_sample_code, lab_anl_method_name, analysis_date, analysis_time, fraction, total_or_dissolved, column_number,
       test_type]
gives:
  matrix: lab_matrix_code
  prep_method: prep_method
  prep_date: prep_date
  prep_time: prep_time
  instrument: instrument_id
  dilution: dilution_factor
  percent_moisture: percent_moisture
