scope: survey
command: pql
main: true
each: the laboratories that reported one analyte by one method
several: studies
facts:
  method: {type: text, means: The analytical method., needs: method}
  analyte: {type: text, means: The analyte.}
  units: {type: text, means: The units of every concentration in the study., needs: units}
  n_labs: {type: count, means: "The laboratories that are kept. Only those with a name and all three figures are sure to count.", needs: lab}
  overspiked_labs: {type: count, means: Those dropped for a spike above highest_spike_ratio times their MDL., needs: survey_levels}
  overspiked_names: {type: text, means: Their names.}
  median_mdl: {type: number, means: The median MDL of the laboratories kept., needs: survey_mdls}
  median_spike_ratio: {type: ratio, means: Their median ratio of spiking level to MDL., needs: survey_levels}
  median_calibration_ratio: {type: ratio, means: Their median ratio of lowest standard to MDL., needs: survey_levels}
  multiplier: {type: ratio, means: The lower of these two., needs: survey_levels}
  pql: {type: number, means: The multiplier times the median MDL., needs: survey_levels}
  rql: {type: number, means: The median MDL times rql_factor., needs: survey_mdls}
  percent_at_pql: {type: ratio, means: The percentage of laboratories whose RDL is at or below the PQL., needs: survey_levels}
  percent_at_rql: {type: ratio, means: The percentage whose RDL is at or below the RQL., needs: survey_mdls}
rows:
  labs: The rows of the laboratories that are kept.
  overspiked_labs: The rows of those dropped.
needs:
  lab:
    what: the name or code of each laboratory
    supply: Add a lab column to the survey, with a name or code on every row.
  survey_mdls:
    what: the MDLs of laboratories that count
    supply: Add laboratories' MDLs to the survey. One counts only if its spiking level is not too far above it.
  survey_levels:
    what: the laboratories' spiking levels and lowest calibration standards
    supply: Add each laboratory's MDL spiking level and lowest calibration standard to the survey.
