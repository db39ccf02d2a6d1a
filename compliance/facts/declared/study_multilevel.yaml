scope: study
facts:
  multilevel_results: {type: count, means: Kept multi-level spikes with a level and a numeric result.}
  multilevel_levels: {type: count, means: "Their levels, zero included."}
  multilevel_nondetects: {type: count, means: "Kept multi-level spikes that were not detected, and so have no value."}
  replicated_levels: {type: count, means: The levels with at least level_replicates separate preparations., needs: spike_level}
  first_multilevel: {type: date, means: When the first numeric multi-level spike was analysed., needs: analysis_date}
  last_multilevel: {type: date, means: When the last one was., needs: analysis_date}
  undated_multilevel: {type: count, means: Those with no analysis date.}
  valid_mdl_levels: {type: count, means: The levels that give a valid MDL., needs: spike_level}
  level_mdl: {type: number, means: The MDL at the lowest such level., needs: multilevel_spikes}
  level_mdl_level: {type: amount, means: That level., needs: multilevel_spikes}
  astm_model: {type: text, choices: [constant, line, exponential, hybrid], means: The SD model behind the critical level., needs: multilevel_spikes}
  astm_lc: {type: number, means: The ASTM-style critical level., needs: multilevel_spikes}
  astm_ld: {type: number, means: The ASTM-style detection estimate., needs: multilevel_spikes}
  astm_reason: {type: text, means: Why either of these does not exist.}
  astm_interval_low: {type: number, means: "The low end of the chi-square interval of the DL in force, for so many spikes.", needs: mdl}
  astm_interval_high: {type: number, means: Its high end., needs: mdl}
rows:
  multilevel_spikes: The kept multi-level spikes.
needs:
  multilevel_spikes:
    what: multi-level spikes that give a critical level
    supply: Add the multi-level spikes to the export, with their levels and the sample type multilevel.
