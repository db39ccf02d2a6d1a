# The codes of the US Geological Survey's databases, and the words that the Water Quality Portal gives for them.

# Each report level code, the limit that its value is, and its other names.
levels:
  DLDQC: {limit: mdl, names: [Detection limit by DQCALC]}
  DLBLK: {limit: mdl, names: [Detection limit by blank data, Blank-adjusted method detect limit]}
  RLDQC: {limit: loq, names: [Reporting limit by DQCALC]}
  RLBLK: {limit: loq, names: [Reporting limit by blank data, Blank-adjusted reporting limit]}
  MRL: {limit: loq, names: [Minimum Reporting Level]}
  MDL: {limit: mdl, names: [Method Detection Level, Method Detection Limit]}
  LT-MDL: {limit: mdl, names: [Long Term Method Detection Level]}
  LRL: {limit: loq, names: [Laboratory Reporting Level, Lower Reporting Limit]}
  IRL: {limit: loq, names: [Interim Reporting Level]}
  PQL: {limit: loq, names: [Practical Quantitation Limit]}
# Other labs' names for their limits, in the Water Quality Portal.
other_levels:
  loq: [Reporting limit, Lower Quantitation Limit, Sample-Specific Quantitation Limit, Estimated Quantitation Limit,
        Contract Quantitation Limit, Laboratory Reporting Limit, Quantitation Limit, Method Reporting Limit,
        Method Reporting Level, Minimum Reporting Limit, Reporting Level, Limit of Quantitation,
        Limit of Quantification, Lower Limit of Quantitation, Practical Quantitation Level, Minimum Level]
  mdl: [Sample Detection Limit, Sample-specific min detect conc, Detection Limit, Limit of Detection,
        Lower Limit of Detection, Estimated Detection Level, Estimated Detection Limit]
# The x of a result written <x. It is not a report level.
censoring: [Censoring Level, Elevated Detection Limit, Historical Lower Reporting Limit]

value_qualifiers:
  n: below the reporting level but at or above the detection level
  t: below the detection level
  b: value extrapolated at low end
  a: value extrapolated at high end
  d: sample was diluted
  m: value is highly variable by this method
  i: result may be affected by interference
  v: analyte detected in laboratory blank
  r: value verified by rerun, same method
  c: see result laboratory comment
  "@": holding time exceeded
  "*": sample was warm when received
  "+": improper preservation

# NWIS remarks that censor a value. Any other, N included, leaves it a detection.
remarks: {"<": "<", ">": ">", U: ND}
