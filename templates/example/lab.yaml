# The example lab is synthetic: its name, its results and its faults are all made up.
name: Example Water Laboratory (synthetic data)
rules: [epa-mdl, tni-v1m4]

events:
  - {kind: instrument_added, date: 2026-04-06, method: EPA 300.0, instrument: IC-2}
  - {kind: batch_rejected, batch: M1-250611, reason: Closing calibration check failed; samples were run again}
  - kind: corrective_action
    date: 2026-01-15
    batch: V1-260114
    analyte: Vinyl chloride
    action: repeat
    reason: Gas standard was past its expiry date
