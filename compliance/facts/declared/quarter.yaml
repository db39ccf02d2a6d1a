scope: quarter
command: check
parent: study
each: a judged calendar quarter in which one instrument ran a study's samples
several: instrument-quarters with samples
facts:
  instrument: {type: text, means: The instrument., needs: instrument}
  quarter: {type: text, means: "The quarter, as 2026-Q3.", needs: analysis_date}
  quarter_name: {type: text, means: The quarter in words., needs: analysis_date}
  quarter_start: {type: date, means: Its first day., needs: analysis_date}
  quarter_end: {type: date, means: Its last day., needs: analysis_date}
  quarter_cut_short: {type: flag, means: "It began before records_from, or else before the export's first row."}
  quarter_spikes: {type: count, means: "Preparations of quarterly DL spikes, non-detects included.", needs: batch}
  quarter_spike_batches: {type: count, means: Their analysis batches., needs: batch}
  quarter_loq_spikes: {type: count, means: Preparations of quarterly LOQ spikes., needs: batch}
  quarter_spikes_not_counted: {type: count, means: "Spikes run that are at another level, or were prepared too long before."}
  quarter_spikes_run: {type: count, means: "All the spikes run, whether or not they count."}
  quarter_blanks: {type: count, means: Preparations of method blanks., needs: batch}
  quarter_batches: {type: count, means: All the analysis batches that the instrument ran for the study., needs: batch}
  spikes_anywhere: {type: count, means: "The most quarterly DL spikes that the study can have had then, on all its instruments.", needs: analysis_date}
  loq_spikes_anywhere: {type: count, means: Likewise for LOQ spikes., needs: analysis_date}
  blanks_anywhere: {type: count, means: Likewise for method blanks., needs: analysis_date}
rows:
  quarter: The quarter's routine work and spikes.
