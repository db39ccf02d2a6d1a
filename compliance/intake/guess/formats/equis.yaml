title: EQuIS
decoder: equis
marks:
  - [sys_sample_code, lab_anl_method_name, result_value]
columns:
  method: [lab_anl_method_name]
  matrix: [lab_matrix_code, sample_matrix_code]
  prep_method: [prep_method, lab_prep_method_name]
  analyte: [chemical_name, cas_rn]
  cas: [cas_rn]
  analyte_type: [result_type_code]
  fraction: [fraction, total_or_dissolved]
  sample_type: [sample_type_code]
  result: [result_value]
  units: [result_unit]
  detected: [detect_flag]
  spike_level: [qc_spike_added]
  sample_id: [lab_sample_id, sys_sample_code]
  instrument: [instrument_id]
  analysis_date: [analysis_date]
  analysis_time: [analysis_time]
  collection_date: [sample_date]
  prep_date: [prep_date]
  dilution: [dilution_factor]
  percent_moisture: [percent_moisture]
  qualifier: [lab_qualifiers]
  mdl: [method_detection_limit]
  loq: [quantitation_limit, reporting_detection_limit]
  limit_units: [detection_limit_unit]
  parent_id: [parent_sample_code]
  rpd: [qc_rpd]
  recovery_low: [qc_spike_lcl]
  recovery_high: [qc_spike_ucl]
  rpd_limit: [qc_rpd_cl]
  reportable: [reportable_result]
  work_order: [lab_sdg, sample_delivery_group]
sample_types:
  duplicate: [ld]
  field_blank: [ab, rb]
  other: [kd, rm, fs, rd]
# The columns of a file that has no headers, and the cells by which one is known.
order:
  [sys_sample_code, lab_anl_method_name, analysis_date, fraction, column_number, test_type, lab_matrix_code,
   analysis_location, basis, container_id, dilution_factor, prep_method, prep_date, leachate_method, leachate_date,
   lab_name_code, qc_level, lab_sample_id, percent_moisture, subsample_amount, subsample_amount_unit, analyst_name,
   instrument_id, comment, preservative, final_volume, final_volume_unit, cas_rn, chemical_name, result_value,
   result_error_delta, result_type_code, reportable_result, detect_flag, lab_qualifiers, validator_qualifiers,
   interpreted_qualifiers, validated_yn, method_detection_limit, reporting_detection_limit, quantitation_limit,
   result_unit, detection_limit_unit, tic_retention_time, minimum_detectable_conc, counting_error, uncertainty,
   critical_value, validation_level, result_comment, qc_original_conc, qc_spike_added, qc_spike_measured,
   qc_spike_recovery, qc_dup_original_conc, qc_dup_spike_added, qc_dup_spike_measured, qc_dup_spike_recovery, qc_rpd,
   qc_spike_lcl, qc_spike_ucl, qc_rpd_cl, qc_spike_status, qc_dup_spike_status, qc_rpd_status, lab_sdg]
cells: {result_type_code: "TRG|SC|SUR|IS|TIC", reportable_result: "Y|N|Yes|No", detect_flag: "Y|N"}
