scope: result
facts:
  method: {type: text, means: Its method., needs: method}
  matrix: {type: text, means: Its matrix., needs: matrix}
  prep_method: {type: text, means: Its preparation method., needs: prep_method}
  analyte: {type: text, means: Its analyte.}
  fraction: {type: text, means: "Its fraction, such as total or dissolved."}
  instrument: {type: text, means: Its instrument., needs: instrument}
  batch: {type: text, means: Its analysis batch., needs: batch}
  prep_batch: {type: text, means: Its preparation batch., needs: batch}
  prep_date: {type: date, means: When it was prepared., needs: prep_date}
  analysis_date: {type: date, means: When it was analysed., needs: analysis_date}
