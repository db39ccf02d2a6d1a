scope: result
facts:
  above_range: {type: flag, means: "It was typed >x, or as above the range. No condition sees it: only additions that join any sample."}
  lab_nondetect: {type: flag, means: "The lab gave it as a non-detect, in the result or among its qualifiers."}
  lab_estimated: {type: flag, means: "The lab marked it J, or as detected below the LOQ."}
  lab_above_range: {type: flag, means: The lab marked it E.}
  no_result: {type: flag, means: Its result is empty.}
  field_blank: {type: flag, means: "It is a field, trip or equipment blank. Only a scheme that reviews QC assigns those."}
  percent_solids: {type: amount, means: "Its percent solids, or 100 less its percent moisture.", needs: percent_solids}
  scale: {type: number, means: "What the table's limits were multiplied by: for dilution, sample amount and solids."}
  excluded: {type: flag, means: The export marks the row as excluded.}
  withdrawn: {type: flag, means: "Its status in the export is cancelled, void or the like, and the lab has not said that such rows count."}
  batch_rejected: {type: flag, means: The lab file rejects its batch.}
needs:
  percent_solids:
    what: percent solids above 0 and at most 100
    supply: Correct them, or the percent moisture.
  like_amounts:
    what: a sample amount in the units of the nominal amount
    supply: Type the unit beside each, as in 500 mL and 1 L. If so large a ratio is right, give the row its own limits.
