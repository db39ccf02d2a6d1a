# Notices about cells and deliverables, as in notices.yaml.

stray_cells: "{subject}: {cells} far below the rest, and {were} not read."
conditional_format: "{place}: a conditional format covers the results, and was not applied. If it shows some as < or ND, or
  strikes them out, type that in the cells."
short_holding: "{place}: a holding time of 1 or 2 with no unit is counted in calendar days. If the method sets it in hours,
  type 24 h or 48 h."
added_by_name: "{subject}: {count} of {names} counted as surrogates or internal standards, going by their names or
  recoveries. If one is an analyte, give its rows the analyte type 'target'."
unreported: "{subject}: {count} of library matches or of results marked not reportable counted as other QC."
no_companion: "{subject} is an {format} file, but its sample file, which tells QC from samples, is not beside it."
join_clash: "{place}: {table} gives this {key} more than one {header}, so none was used."
join_unmatched: "{place}: {table} has no row for this {key}."
recovery_fractions: "{place}: the recovery was read as a fraction, 0.95 for 95%, since the result and the amount added say so."
report_is_batch: "{subject} names no batches, so all the QC of a lab report was taken to go with all of its samples."
