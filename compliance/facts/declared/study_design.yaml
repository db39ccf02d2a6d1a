scope: study
facts:
  spike_level: {type: amount, means: The current spiking level of the DL spikes., needs: spike_level}
  spikes: {type: count, means: "Kept DL spikes at that level, non-detects included."}
  n_spike_results: {type: count, means: Those with a numeric result.}
  spike_preparations: {type: count, means: Their separate preparations., needs: batch}
  spike_prep_batches: {type: count, means: Their preparation batches., needs: batch}
  spike_batches: {type: count, means: Their analysis batches., needs: batch}
  spike_prep_dates: {type: count, means: Their preparation dates., needs: prep_date}
  spike_analysis_dates: {type: count, means: Their analysis dates., needs: analysis_date}
  spike_mean_recovery: {type: ratio, means: "Their mean recovery, in percent.", needs: spike_level}
  spike_sd_recovery: {type: number, means: The standard deviation of their recovery., needs: spike_level}
  failed_spikes: {type: count, means: "Of the DL spikes at the level, those not numeric, above zero and identified."}
  failed_initial_spikes: {type: count, means: Those of them that are not verification spikes.}
  stray_spikes: {type: count, means: "Of the DL spikes at other levels, those dated after the first at this one."}
  spikes_at_other_levels: {type: count, means: "All kept DL spikes at other levels, whenever run."}
  separate_loq_spikes: {type: flag, means: "The LOQ has its own spikes. Otherwise the DL spikes are the LOQ spikes too."}
  loq_spike_level: {type: amount, means: The current spiking level of the LOQ spikes., needs: spike_level}
  loq_spikes: {type: count, means: "Kept LOQ spikes at that level, non-detects included."}
  n_loq_spike_results: {type: count, means: Those with a numeric result.}
  loq_spike_preparations: {type: count, means: Their separate preparations., needs: batch}
  loq_spike_prep_batches: {type: count, means: Their preparation batches., needs: batch}
  loq_spike_batches: {type: count, means: Their analysis batches., needs: batch}
  loq_spike_prep_dates: {type: count, means: Their preparation dates., needs: prep_date}
  loq_spike_analysis_dates: {type: count, means: Their analysis dates., needs: analysis_date}
  loq_spike_mean_recovery: {type: ratio, means: "Their mean recovery, in percent.", needs: spike_level}
  loq_spike_sd_recovery: {type: number, means: The standard deviation of their recovery., needs: spike_level}
  failed_loq_spikes: {type: count, means: "Of the LOQ spikes at the level, those not numeric, above zero and identified."}
  failed_initial_loq_spikes: {type: count, means: Those of them that are not verification spikes.}
  stray_loq_spikes: {type: count, means: "Of the LOQ spikes at other levels, those dated after the first at this one."}
  loq_spikes_at_other_levels: {type: count, means: "All kept LOQ spikes at other levels, whenever run."}
  blank_preparations: {type: count, means: "Separate preparations of kept method blanks, non-detects included.", needs: batch}
  blank_prep_batches: {type: count, means: Their preparation batches., needs: batch}
  blank_batches: {type: count, means: Their analysis batches., needs: batch}
  blank_prep_dates: {type: count, means: Their preparation dates., needs: prep_date}
  blank_analysis_dates: {type: count, means: Their analysis dates., needs: analysis_date}
  n_samples: {type: count, means: Kept client samples.}
  qc_since_ongoing: {type: count, means: Spikes and blanks analysed after the study became ongoing.}
rows:
  spikes: The DL spikes at the current level.
  failed_spikes: Those that failed.
  failed_initial_spikes: Those that failed in the initial study.
  stray_spikes: The DL spikes at other levels.
  loq_spikes: The LOQ spikes at the current level.
  failed_loq_spikes: Those that failed.
  failed_initial_loq_spikes: Those that failed in the initial study.
  stray_loq_spikes: The LOQ spikes at other levels.
  blanks: The kept method blanks.
