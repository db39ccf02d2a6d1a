scope: study
facts:
  mdl_without_one: {type: number, means: The lowest MDL that leaving out any one spike or blank would give., needs: spikes}
  percent_above_without_one: {type: ratio, means: "Without that result, the percentage of blanks above the MDL in force.", needs: mdl}
  deciding_kind: {type: text, choices: [spike, blank], means: What that result is., needs: spikes}
  deciding_name: {type: text, means: "Its sample id, else its file and row.", needs: spikes}
  deciding_date: {type: date, means: When it was analysed., needs: analysis_date}
  deciding_value: {type: amount, means: The result itself., needs: spikes}
  deciding_confirmed: {type: flag, means: A result_confirmed event finds it.}
rows:
  deciding_result: The spike or blank without which the MDL would be lowest.
