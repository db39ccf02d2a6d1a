scope: result
command: qualify
main: true
each: a client sample's result, with its limits in its own units and at its own dilution
several: results
facts:
  units: {type: text, means: "Its units, else those of its limits.", needs: units}
  detected: {type: flag, means: It is a number and met the identification criteria. The number may be zero or negative.}
  unquantified: {type: flag, means: "It was detected below the LOQ, and has no number (DNQ). A scheme that never asks passes it through."}
  identified: {type: flag, means: It met the identification criteria.}
  result: {type: amount, means: Its number. Unknown for a non-detect., needs: number}
  less_than: {type: amount, means: The x of a result typed <x., needs: number}
  flagged_number: {type: amount, means: The number that a non-detect flag overrode., needs: number}
  dilution: {type: amount, means: Its dilution factor; 1 if it has none.}
  limits_diluted: {type: flag, means: A limit from the table was multiplied by a dilution other than 1.}
  dilution_assumed: {type: flag, means: "It uses the table's limits and has no dilution factor, though other rows have one."}
  mdl: {type: amount, means: "The detection limit: the row's own, else the table's on that day.", needs: row_mdl}
  loq: {type: amount, means: "The LOQ, RL or MRL, likewise.", needs: row_loq}
  low_cal: {type: amount, means: "The lowest calibration standard, likewise.", needs: low_cal}
  high_cal: {type: amount, means: "The highest calibration standard, likewise.", needs: row_high_cal}
  report_code: {type: text, means: "The report level code, likewise.", needs: row_report_code}
  info_rich: {type: flag, means: "The method is information-rich, likewise. False if nothing says so."}
  loq_spike_failed: {type: flag, means: "The input holds a failed LOQ spike of the same study and analysis batch."}
needs:
  number:
    what: a numeric result
    supply: Add a condition for non-detects to the scheme, above those that use the result.
  row_mdl:
    what: a detection limit
    supply: Enter the MDL in the limits table, or on the row.
  row_loq:
    what: a reporting limit
    supply: Enter the LOQ or RL in the limits table, or on the row.
  row_high_cal:
    what: the highest calibration standard
    supply: Enter it in the limits table, or on the row.
  row_report_code:
    what: a report level code
    supply: Enter it in the limits table or on the row. The schemes uj, batch-review and batch-qc need none.
  limits_row:
    what: limits for this analyte, method and matrix
    supply: Add a row for them to the limits table.
  limits_that_day:
    what: limits in force on its analysis date
    supply: The table's first limits took effect later; add the earlier ones.
  date_for_limits:
    what: its analysis date, because the limits have changed over time
    supply: Add the date to the export.
  convertible_units:
    what: limits in units that convert to the result's
    supply: Correct the units, or add limits for this matrix.
