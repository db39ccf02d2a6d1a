title: EQuIS sample file
decoder: equis_samples
marks:
  - [sys_sample_code, sample_type_code]
keys: [sys_sample_code]
gives:
  sample_type: sample_type_code
  matrix: sample_matrix_code
  collection_date: sample_date
  collection_time: sample_time
  parent_id: parent_sample_code
  work_order: sample_delivery_group
# The columns of a file that has no headers, and the cells by which one is known.
order:
  [data_provider, sys_sample_code, sample_name, sample_matrix_code, sample_type_code, sample_source, parent_sample_code,
   sample_delivery_group, sample_date, sys_loc_code, start_depth, end_depth, depth_unit, chain_of_custody,
   sent_to_lab_date, sample_receipt_date, sampler, sampling_company_code, sampling_reason, sampling_technique,
   task_code, collection_quarter, composite_yn, composite_desc, sample_class, custom_field_1, custom_field_2,
   custom_field_3, comment]
cells: {sample_type_code: "[A-Z]{1,4}", sample_source: "Field|Lab"}
