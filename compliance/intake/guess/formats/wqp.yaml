title: Water Quality Portal
decoder: portal
marks:
  - [CharacteristicName, ResultMeasureValue]
columns:
  method: [ResultAnalyticalMethod/MethodIdentifier]
  matrix: [ActivityMediaName]
  analyte: [CharacteristicName]
  sample_type: [ActivityTypeCode]
  result: [ResultMeasureValue]
  units: [ResultMeasure/MeasureUnitCode]
  detected: [ResultDetectionConditionText]
  sample_id: [ActivityIdentifier]
  analysis_date: [AnalysisStartDate]
  collection_date: [ActivityStartDate]
  prep_date: [PreparationStartDate]
  qualifier: [MeasureQualifierCode]
  limit_units: [DetectionQuantitationLimitMeasure/MeasureUnitCode]
  level_type: [DetectionQuantitationLimitTypeName]
  level: [DetectionQuantitationLimitMeasure/MeasureValue]
  fraction: [ResultSampleFractionText]
  comment: [ResultLaboratoryCommentText]
  speciation: [MethodSpecificationName, MethodSpeciationName]
sample_types:
  blank: ["Quality Control Sample-Lab Blank*"]
  sample: ["Quality Control Sample-Field Replicate*", "Quality Control Sample-Blind Duplicate*", "Sample*", ""]
  other: ["*"]
