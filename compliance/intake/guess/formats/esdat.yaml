title: ESdat
decoder: esdat
marks:
  - [SampleCode, ChemCode, OriginalChemName, Result]
columns:
  method: [Method_Name, Method_Type]
  analyte: [OriginalChemName, ChemCode]
  cas: [ChemCode]
  analyte_type: [Result_Type]
  fraction: [Total_or_Filtered]
  sample_type: [Sample_Type]
  result: [Result]
  units: [Result_Unit]
  detected: [Prefix]
  qualifier: [Lab_Qualifier]
  spike_level: [Spike_Concentration]
  spike_units: [Spike_Units]
  sample_id: [SampleCode]
  batch: [Lab_Analysis_Batch_ID]
  prep_batch: [Lab_Preperation_Batch_ID, Lab_Preparation_Batch_ID]  # the first is the format's own spelling
  analysis_date: [Analysed_Date]
  prep_date: [Extraction_Date]
  dilution: [Dilution_Factor]
  mdl: [MDL]
  loq: [EQL, RDL]
  limit_units: [EQL_Units, Detection_Limit_Units]
  recovery_low: [LCL]
  recovery_high: [UCL]
sample_types:
  sample: [Field_D, Interlab_D]
  lcsd: [LCS_D]
  msd: [MS_D]
  duplicate: [LAB_D]
  field_blank: [Field_B, Trip_B]
  other: [NCP, Trip_S, SB, RB]  # another client's parent sample, a trip spike, and storage and reagent blanks
