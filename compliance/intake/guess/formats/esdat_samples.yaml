title: ESdat sample file
decoder: esdat_samples
marks:
  - [SampleCode, Sample_Type, Matrix_Type]
keys: [SampleCode]
gives:
  sample_type: Sample_Type
  matrix: Matrix_Type
  collection_date: Sampled_Date_Time
  parent_id: Parent_Sample
  work_order: Lab_Report_Number
