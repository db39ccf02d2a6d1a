# Every field that a table of results, a limits table or a survey may have. To add one, add its entry here.
#
# label     A chemist's words for it. Left out: its name, with spaces.
# in        The tables that may have it.
# type      Its column in the typed table: text (if left out), number, date or flag. A range and a duration have further
#           columns, listed in field_names.py. With none, it is read into another field's column.
# parser    How its cells are read: a name in apply/parsers.py. Without one, it is read together with the fields that it
#           depends on, in apply/results.py or apply/limit_tables.py.
# empty     What an empty cell stands for.
# beside    Further columns that reading it gives, with their types.
# commands  The commands that read it from results. Left out: all. A fault in a column must not stop the others.
# detail    In results, it says more about a row and nothing about the table's shape. Its header is looked for last, a
#           fault in it stops nothing, and only its commands' tables have the column.
# headers   What labs call it. Case, spaces and punctuation are ignored, and so is a unit at the end. Its own name comes
#           first, then each list in turn. Two headers from the same list are equally good.

# What names a study
method:
  in: [results, limits, survey]
  parser: text
  headers:
    - [method name, analytical method, analysis method, test method, method ref, method reference, reference method,
       method number, method no, epa method, anl method, specific method]
    - [method code, method id, lab method]
    - [method desc, method description]
    - [test code, test name, analysis code, analysis name]
    - [analysis, test]
matrix:
  in: [results, limits]
  parser: text
  headers:
    - [matrix name, sample matrix, matrix code, matrix type, matrix id, quality system matrix]
    - [rpt matrix, lab matrix, medium, media]
prep_method:
  label: preparation method
  in: [results, limits]
  parser: text
  headers:
    - [preparation method, prep method name, prep name, prep code, extraction method, digestion method,
       prep method code, sample prep method, extraction code]
    - [prep, preparation]
analyte:
  in: [results, limits, survey]
  parser: text
  headers:
    - [analyte name, compound, compound name, parameter, parameter name, chemical name, constituent, element,
       component name, target analyte, target compound, determinand, analytes, compounds]
    - [chemical, component, param, characteristic, characteristic name, contaminant, pollutant, substance, peak name,
       reported name]
analyte_suffix:
  label: end of the analyte's name
  in: [results]
  type: none
analyte_type:  # target, surrogate or internal standard
  in: [results]
  type: none
  detail: true
  headers:
    - [compound type, parameter type]
    - [result type code]
    - [result type]
cas:
  label: CAS number
  in: [results]
  parser: cas
  detail: true
  headers:
    - [cas number]
    - [cas no]
    - [cas rn]
    - [cas num]
    - [cas id]
    - [cas registry number]

# The result
sample_type:
  in: [results]
  headers:
    - [qc type, qc code, qc sample type, sample type code, samp type, qc name, type of sample, qa type]
    - [type, qc, sample class, sample category, sample kind, run type]
qc_kind:
  label: kind of QC
  in: [results]
  detail: true
result:
  in: [results]
  type: number
  beside:
    result_kind: text       # one of RESULT_KINDS; the result is NaN unless this is numeric
    result_text: text       # the cell as typed
    number_text: text       # its number's own digits, with a decimal point
    less_than: number       # the x of <x, or of a < remark beside x
    flagged_number: number  # the number that any other non-detect flag overrode; with a result, an unsettled U
    below_loq: flag         # detected, but said to be below the quantitation limit
  headers:
    - [uncensored result, unrounded result, numeric result]
    - [result value, final result, final conc, final concentration, measured, measured value, measured conc,
       measured concentration, measured result, analytical result, calc conc, calculated concentration, calculated conc,
       results, sample result, test result, lab result, raw result, raw value, raw conc, raw concentration]
    - [calc amt, calc amount, calculated amt, calculated amount, actual conc, actual concentration, peak concentration]
    - [concentration, conc, found, amount found, observed, actual, reported result, reported value, entry]
    - [value, amount, measurement, reading, numeric entry]
    - [formatted entry]
units:
  in: [results, limits, survey]
  headers:
    - [result units, result unit, units of result]
    - [unit, uom, unit of measure, units of measure, unit name, conc units, conc unit, concentration units,
       concentration unit, final units, reporting units, report units, sample units]
detected:
  label: detect flag
  in: [results]
  type: none
  headers:
    - [detect flag, detection flag, detected flag, detect, detection, is detected, detection condition, remark code,
       res qual code, result remark]
    - [remark, sign, prefix, result prefix, operator, result operator, result sign]
censored:
  label: non-detect flag
  in: [results]
  type: none
  headers:
    - [non detect, nondetect flag, nd, nd flag, is nd, not detected, is censored, censored flag, less than]
spike_level:
  label: spiking level
  in: [results, limits, survey]
  type: number
  headers:
    - [spike conc, spike concentration, spiking level, spiking concentration, spiked concentration, spike amount,
       spike amt, spike added, amount spiked, amount added, spike value, spike val, spk val, spk level, spk amt,
       spk conc, true value, true conc, true concentration, expected value, expected conc, expected concentration,
       nominal concentration, nominal conc, fortified concentration, fortification level, known value,
       known concentration, exp conc, target value, target conc, target concentration, theoretical value,
       mdl spike level, spiked value, spiked amount, spiked conc, spiked level, spike lvl, exp amt, exp amount,
       expected amount, specified amount, theoretical amount, theoretical conc, known conc, fortified conc]
    - [spike, spiked, "true", expected, nominal, target, theoretical, tv, added, known]
    - [std conc, standard conc, standard concentration]
spike_units:
  label: units of the spiking level
  in: [results]
  type: none
  headers:
    - [spike unit, spike level units, true value units]

# The run
sample_id:
  label: sample ID
  in: [results]
  parser: text
  headers:
    - [lab sample id, lab samp id, laboratory sample id, lab id, lims id, lab number, lab no, lab sample number]
    - [samp id, sample number, sample no, sample num, sample code, sample identifier]
    - [sample name, sample, injection name]
    - [client sample id, field sample id, id, text id]
    - [identifier, sample label, solution label, label, ident]
    - [data file]
    - [filename, data filename]
instrument:
  in: [results, limits]
  parser: text
  headers:
    - [instrument id, instrument name, inst id, instr id, inst, instr, instrument no, instrument number,
       instrument code, analyzer, analyser]
    - [equipment, equipment id]
technology:
  in: [results, limits]
  parser: text
  headers:
    - [technique, analytical technique, instrument type]
batch:
  label: analysis batch
  in: [results]
  headers:
    - [analytical batch, analysis batch, analytical batch id, analysis batch id, run batch, anal batch, ana batch,
       anl batch]
    - [batch id, batch no, batch number, batch name, qc batch, qc batch id, lab batch, lab batch id]
    - [sequence, sequence id, run id, worklist]
prep_batch:
  label: preparation batch
  in: [results]
  headers:
    - [preparation batch, prep batch id, preparation batch id, prep batch no, prep batch number, extraction batch,
       digestion batch, prp batch]
    - [prep id]
analysis_date:
  in: [results]
  type: date
  parser: date
  headers:
    - [date analyzed, date analysed, analyzed, analysed, analyzed date, analysed date, analyzed on, analysed on,
       date of analysis, analysis date time, date time analyzed, date time analysed, ana date, anal date, anl date,
       analysis dt, analyzed at]
    - [run date, date run, run date time, acq date, acq date time, acquisition date, acquisition date time,
       date acquired, acquired, determination start, detection date, injection date, injection date time, inj date,
       inject time, test date, date tested]
    - [date time, date and time, timestamp]
    - [date]
    - [date1]
analysis_time:
  in: [results]
  type: none
  headers:
    - [time analyzed, time analysed, time of analysis, ana time, acquisition time, acq time, acquired time,
       injection time, start time]
    - [time]
prep_date:
  label: preparation date
  in: [results]
  type: date
  parser: date
  headers:
    - [date prepared, prepared, prepared date, prepared on, preparation date, date of preparation, prep date time,
       preparation date time, date prepped, prepped, prep dt, date prep]
    - [extraction date, date extracted, extracted date, extracted, digestion date, date digested, digested]
prep_time:
  label: preparation time
  in: [results]
  type: none
  commands: [qualify]
  detail: true
  headers:
    - [time prepared]
    - [preparation time]
    - [extraction time]
    - [time extracted]
    - [digestion time]
id_ok:
  label: identification met
  in: [results]
  type: flag
  parser: yes_no
  empty: "yes"
  headers:
    - [identified, identification ok, id criteria met, identification met, qualitative id, qualitative id met,
       qualitative identification, id met, id pass]
excluded:
  in: [results]
  type: flag
  headers:
    - [exclude, is excluded, exclude flag, excluded flag, omit, omitted]
    - [rejected, reject, rjct]
exclusion_reason:
  label: reason for exclusion
  in: [results]
  headers:
    - [exclude reason, excluded reason, reason excluded, reason for exclusion, rejection reason]
status:
  in: [results]
  parser: status
  beside: {withdrawn: flag}
  detail: true
  headers:
    - [result status]
    - [analysis status]
    - [test status]
    - [sample status]
dilution:
  in: [results]
  type: number
  headers:
    - [dilution factor, dil factor, dil fac, dil, df, diln]
signal_to_noise:
  in: [results]
  type: number
  parser: ratio
  commands: [check, estimate, draft]
  headers:
    - [s/n, s/n ratio, signal/noise, signal to noise ratio, snr]
qualifier:
  in: [results]
  headers:
    - [lab qualifier, lab qualifiers, lab qual, lab flag, lab flags, laboratory qualifier]
    - [qualifiers, qual, quals, data qualifier, data qualifiers, result qualifier, qualifier code, q]
    - [flag, flags, data flag, result flag]

# Limits, in the limits table or on a result's own row
effective_from:
  in: [limits]
  type: date
  parser: date
  headers:
    - [effective date, effective, date effective, valid from, in force from, start date, effective since]
    - [mdl date, date established, study date, from, date]
mdl:
  label: MDL
  in: [results, limits, survey]
  type: number
  parser: limit
  commands: [qualify, draft]
  headers:
    - [method detection limit, detection limit, dl, current mdl, existing mdl, mdl in force]
    - [lod, limit of detection]
mdl_s:
  label: MDL from spikes
  in: [limits]
  type: number
  parser: limit
  headers:
    - [spike mdl, mdl spikes, mdl from spikes]
loq:
  label: LOQ
  in: [results, limits]
  type: number
  parser: limit
  commands: [qualify, draft]
  headers:
    - [limit of quantitation, limit of quantification, quantitation limit, quantification limit]
    - [rl, reporting limit, report limit, reporting level, mrl, minimum reporting level, method reporting limit]
    - [pql, practical quantitation limit, lloq, ql, mql, minimum level]
low_cal:
  label: lowest standard
  in: [results, limits, survey]
  type: number
  parser: limit
  commands: [qualify, draft]
  headers:
    - [low standard, lowest standard, low std, lowest std, low calibration standard, lowest calibration standard,
       low cal standard, low cal std, lowest cal, low calibration, lowest calibrator, low calibrator, low point]
report_code:
  in: [results, limits]
  parser: code
  commands: [qualify, draft]
  headers:
    - [report level code, reporting level code, report level type, level code]
info_rich:
  label: information-rich method
  in: [results, limits]
  type: number
  parser: yes_no
  commands: [qualify, draft]
  headers:
    - [information rich]
limit_units:
  label: units of the limits
  in: [results]
  type: none
  commands: [qualify, draft]
  headers:
    - [limit unit, detection limit unit, detection limit units, mdl units, mdl unit, rl units, loq units]
own_mdl:
  label: the lab's own MDL
  in: [results]
  type: none
  commands: [check]
  headers:
    - [calculated mdl, calc mdl, computed mdl, mdls, mdl spikes, spike mdl, new mdl, mdl calc]
single_point_cal:
  label: one-point calibration
  in: [limits]
  type: flag
  parser: yes_no
  headers:
    - [single point calibration, single point, one point calibration]
recovery_low:
  label: lower recovery limit
  in: [results, limits]
  type: number
  commands: [qualify]
  detail: true
  headers:
    - [lower recovery, low recovery, recovery lower, recovery min, min recovery, minimum recovery, rec low,
       lower recovery limit, recovery lower limit, recovery low limit, lcl, lower control limit, loq rec low,
       loq recovery low, rec limit low, recovery limit low, lower rec limit, rec lower limit, lower cl, low rec limit,
       rec lcl, recovery lcl, spike lcl, low rec, lower rec, lower acceptance limit]
    - [lower limit, low limit, limit low]
recovery_high:
  label: upper recovery limit
  in: [results, limits]
  type: number
  commands: [qualify]
  detail: true
  headers:
    - [upper recovery, high recovery, recovery upper, recovery max, max recovery, maximum recovery, rec high,
       upper recovery limit, recovery upper limit, recovery high limit, ucl, upper control limit, loq rec high,
       loq recovery high, rec limit high, recovery limit high, upper rec limit, rec upper limit, upper cl,
       high rec limit, rec ucl, recovery ucl, spike ucl, high rec, upper rec, upper acceptance limit]
    - [upper limit, high limit, limit high]
recovery_range:
  in: [results, limits]
  type: none
  commands: [qualify]
  detail: true
  headers:
    - [loq rec limits, loq recovery limits, loq recovery, loq rec, loq acceptance limits, loq acceptance criteria,
       rl rec limits, rl recovery limits, mrl recovery limits, lloq recovery limits]
    - [recovery limits, recovery criteria, control limits, acceptance limits, acceptance range]
    - [rec limits, rec limit, recovery limit, rec range, qc limits]
last_verified:
  in: [limits]
  type: date
  parser: date
  headers:
    - [verified, date verified, verification date, last verification, last verification date, last verified date]
reports_below_loq:
  label: reports below the LOQ
  in: [limits]
  type: flag
  parser: yes_no
  empty: "yes"
  headers:
    - [report below loq, reports below rl, report below rl]
basis:
  in: [limits]
  parser: choice
  empty: spiked
verified_on:
  in: [limits]
  parser: dates
  headers:
    - [verification dates, dates verified]
calculated_on:
  in: [limits]
  type: date
  parser: date
  headers:
    - [calculated, date calculated, calculation date, calc date]
regulatory_limit:
  in: [limits]
  type: number
  parser: limit
  headers:
    - [reg limit, regulatory level, compliance limit]
    - [permit limit]
    - [mcl, maximum contaminant level]
    - [action level]

# What scales a sample's limits, and its holding time
high_cal:
  label: highest standard
  in: [results, limits]
  type: number
  commands: [qualify]
  headers:
    - [high standard, highest standard, top standard, high std, highest std, high calibration standard,
       highest calibration standard, upper calibration limit, uql, uloq]
percent_solids:
  in: [results]
  type: number
  commands: [qualify]
  headers:
    - ["% solids", "% solid", "solids %", pct solids, percent solid, "% dry solids", "% dry weight", "total solids %",
       "% ts"]
percent_moisture:
  in: [results]
  type: none
  commands: [qualify]
  headers:
    - ["% moisture", "moisture %", moisture, pct moisture, "% moist"]
sample_amount:
  in: [results]
  type: number
  commands: [qualify]
  headers:
    - [sample weight, sample wt, sample volume, sample vol, sample size, sample mass, initial weight, initial volume,
       initial amount, init wt, init vol, wt/vol]
nominal_amount:
  in: [limits]
  type: number
  parser: amount
  headers:
    - [nominal weight, nominal volume, default weight, default volume, standard sample size]
collection_date:
  in: [results]
  type: date
  commands: [qualify]
  headers:
    - [date collected, collected, collected date, collect date, sample date, date sampled, sampled, samp date,
       sampling date, collection date time]
collection_time:
  in: [results]
  type: none
  commands: [qualify]
  detail: true
  headers:
    - [time collected]
    - [sample time]
    - [time sampled]
    - [sampling time]
    - [collect time]
    - [collected time]
    - [samp time]
holding_days:
  label: holding time
  in: [limits]
  type: duration
  parser: duration
  headers:
    - [holding time, hold time, hold days, holding time days, hold time days, holding hours, hold hours,
       holding time hours, hold time hours]
holding_until:
  in: [limits]
  parser: choice
  empty: analysis
  headers:
    - [hold until, holding time until]
extract_holding:
  label: extract's holding time
  in: [limits]
  type: duration
  parser: duration
  headers:
    - [extract holding time, extract hold time, extract holding days, extract hold days, extract hold]

# A batch's QC
parent_id:
  label: ID of the unspiked sample
  in: [results]
  parser: text
  beside:
    added_to: text  # for a surrogate or internal standard, the sample type or QC kind of the run that it is in
  commands: [qualify]
  detail: true
  headers:
    - [parent lab id, parent lab sample id, source lab id]
    - [parent sample id, source sample id]
    - [parent sample, source sample, parent sample code]
    - [source id, original sample id, original sample, orig sample, ref sample, reference sample, qc source, qc parent,
       spiked sample id]
    - [parent]
parent_result:
  label: result of the unspiked sample
  in: [results]
  type: number
  beside: {parent_result_step: number}
  commands: [qualify]
  detail: true
  headers:
    - [source result, source res, parent conc, parent value, parent sample result, source sample result,
       unspiked result]
    - [original result, original conc, orig result, native result, native conc, spk ref val, spike ref value,
       source conc]
recovery:
  in: [results]
  type: number
  # A step is the size of a figure's last typed digit, by which rounding is judged: 1 for 87, and 0.001 for 0.250.
  beside: {recovery_step: number, result_step: number, spike_level_step: number}
  commands: [qualify]
  detail: true
  headers:
    - [percent recovery, pct recovery, recovery percent, recovery pct, percent recovered]
    - [spike recovery]
    - [rec, pct rec, percent rec, rec pct, recov, pct recov]
rpd:
  label: RPD
  in: [results]
  type: number
  beside: {rpd_step: number, rpd_below: flag}
  commands: [qualify]
  detail: true
  headers:
    - [relative percent difference, relative pct difference]
    - [rpd value, percent rpd, calculated rpd, dup rpd]
rpd_limit:
  label: RPD limit
  in: [results, limits]
  type: number
  parser: percent
  commands: [qualify]
  detail: true
  headers:
    - [rpd limits, rpd control limit, rpd cl, rpd ucl, rpd lim]
    - [rpd max, max rpd, maximum rpd, rpd upper limit, rpd limit high, rpd criteria, precision limit]
lcs_limits:
  label: LCS limits
  in: [limits]
  type: range
  parser: range
  headers:
    - [lcs rec limits, lcs recovery limits, lcs control limits, lcs acceptance limits, lcs range]
    - [lcs rec, lcs recovery, lfb limits, lfb rec limits, lfb recovery limits, opr limits, blank spike limits]
ms_limits:
  label: matrix spike limits
  in: [limits]
  type: range
  parser: range
  headers:
    - [ms rec limits, ms recovery limits, ms control limits, ms acceptance limits, ms range, matrix spike limits,
       ms/msd limits]
    - [ms rec, ms recovery, lfm limits, lfm rec limits, lfm recovery limits]
ccv_limits:
  label: calibration check limits
  in: [limits]
  type: range
  parser: range
  headers:
    - [ccv rec limits, ccv recovery limits, ccv control limits, ccv range, icv/ccv limits, calibration check limits]
    - [ccv rec, ccv recovery, ipc limits, ccc limits]
surrogate_limits:
  in: [limits]
  type: range
  parser: range
  headers:
    - [surrogate rec limits, surrogate recovery limits, surrogate control limits, surr limits, surr rec limits]
    - [surrogate rec, surrogate recovery]
qc_from:
  label: analytes whose QC it takes
  in: [limits]
  parser: names
qc_needs:
  label: QC that it needs
  in: [limits]
  parser: needs
  headers:
    - [qc needed, qc required, required qc]

# What is reported, and to whom
fraction:
  in: [results]
  parser: fraction
  commands: [qualify]
  detail: true
  headers:
    - [total or dissolved, total/dissolved]
    - [fraction name]
    - [sample fraction]
    - [result fraction]
reportable:
  in: [results]
  type: number
  parser: yes_no
  commands: [qualify]
  detail: true
  headers:
    - [reportable result]
    - [is reportable]
    - [report result]
    - [reportable flag]
work_order:
  in: [results]
  parser: text
  commands: [qualify]
  detail: true
  headers:
    - [work order id, work order no, work order number]
    - [wo, wo number, wo no, wrk]
    - [job number, job no, job id, lab job]
    - [lab report number, report number, lab report id]
    - [sdg, lab sdg, sample delivery group]
client:
  in: [results]
  parser: text
  commands: [qualify]
  detail: true
  headers:
    - [client name]
    - [customer]
    - [customer name]

# A survey of laboratories
lab:
  in: [survey]
  parser: text
  headers:
    - [lab id, lab name, lab code, lab number, lab no, laboratory, laboratory id, laboratory name, laboratory code]
