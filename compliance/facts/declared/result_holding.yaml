scope: result
facts:
  collection_date: {type: date, means: When the sample was collected., needs: collection_date}
  holding_days: {type: amount, means: "Its holding time, in days. Where only the extract's is missed or unsettled, this and the next five facts are the extract's.", needs: holding_days}
  holding_time: {type: text, means: "The same as it was typed, such as 48 h.", needs: holding_days}
  holding_from: {type: text, means: Where the holding time starts., choices: [collection, preparation]}
  holding_until: {type: text, means: Where the holding time ends., choices: [analysis, preparation]}
  days_held: {type: amount, means: "Calendar days between the two; for a holding time in hours, minutes or part days, the time itself. Unknown where the dates cannot settle it.", needs: collection_date}
  time_held: {type: text, means: "For a late result, the same in words, such as 59 hours.", needs: collection_date}
  month: {type: amount, means: "The month of its analysis, else of its collection, written like 202603.", needs: analysis_date}
needs:
  collection_date:
    what: its dates of collection and of analysis or preparation
    supply: Add them to the export.
  holding_days:
    what: a holding time
    supply: Enter it in the limits table.
