# Words that hint at what a column, a row or a title is. Case is ignored.

# One of these anywhere over a column of numbers means that they are not concentrations.
not_results: [area, areas, height, heights, ht, cps, count, counts, intensity, intensities, response, responses, resp,
              abs, absorbance, signal, rsd, cv, sd, stdev, dev, deviation, rpd, rec, recov, recovery, recoveries, accuracy,
              diff, bias, error, ratio, rt, retention, istd]
# A title may hold these beside such a word, and still say only that its table is not concentrations.
title_filler: [peak, raw, data, table, results, sheet, percent, "%", mean, average, integrated, corrected, n, f, of,
               actual, expected]
# The words of a header for a result. A header may add one of `result_filler`, or say whose result it is.
results: [result, results, conc, concn, concentration, concentrations, amount, amt, value]
result_filler: [final, calc, calculated, measured, actual, found, observed, reported, corrected, corr, adjusted, adj,
                analytical, analyte, sample, lab, blank, method, mb, spike, spiked, samp, in, of, num, numeric, text]
# Of several columns under one analyte, these hold its result.
summed_readings: [average, avg, mean, final]
# In a sheet with one column for each analyte, these mark a column of numbers as something else.
not_analytes: [amount, amt, avg, average, bottle, code, conc, concentration, date, day, df, dilution, factor, final, id,
               index, initial, inj, injection, level, limit, line, loq, mdl, mean, moisture, month, num, number, order,
               pos, position, quarter, rack, rep, replicate, result, rl, row, run, sample, seq, spike, std, time, trial,
               tube, unnamed, val, value, vial, vol, volume, weight, wt, year, multiplier, "no", "#", "%",
               min, sec, tare, gross, net, g, ml, x, xbar, xi]
# What a run records beside its analytes.
conditions: [temp, temperature, pressure, humidity, flow, depth, voltage, vacuum]
# A name that ends so is a compound's, even if it is not in the table of substances.
analyte_endings: [benzene, toluene, xylene, xylenes, styrene, ethane, ethene, ethylene, propane, butadiene, phenol,
                  phthalate, thalene, pyrene, thracene, anthene, chloride, fluoride, bromide, sulfide, sulfate, sulphate,
                  nitrate, nitrite, phosphate, chlorate, bromate, chlorite, dioxane, aroclor]
# A column of a few codes is asked about if its header has one of the first, and not if it has one of the second.
telling_codes: [status, state, stat, flag, flags, valid, validity, validation, accept, accepted, usable, use, used,
                include, included, keep, detect, detected, detection, cens, censor, censoring, nd, disposition, outcome]
harmless_codes: [analyst, operator, initials, tech, technician, chemist, by, user, reviewer, rep, replicate, trial, run,
                 inj, injection, vial, pos, position, rack, tray, cup, tube, bottle, lot, seq, order, index, line, row,
                 num, number, "no", "#", id, site, station, location, client, project, lab, laboratory, group, class,
                 level, quarter, qtr, month, year, week, day, column, col, detector, channel, mode, mass, basis, unit,
                 units, fraction, filter, filtered, figs, digits, decimals, n, count, comment, comments, note, notes,
                 vol, volume, weight, wt, pass, fail, cal, calibration, integration, manual, mi, peak, dil, diln,
                 dilution, df, factor]
# Columns that number or name a worksheet's replicates.
replicate_labels: [rep, replicate, "rep #", rep no, replicate no, replicate number, trial, run, run no, aliquot]
injections: [inj no, "inj #", injection no, injection number]
vials: [vial, vial no, vial number, position, pos, hole pos, cup, cup number, a/s loc]
# Columns that tell one run of an analyte from another.
periods: [quarter, qtr, period, year, month, week, day, round, analyst]
# A date under one of these words is not the day of analysis.
other_dates: [prep, prepared, extracted, extraction, digested, collected, collection, sampled, sampling, sample, received,
              receipt, report, reported, expiry, expires, expiration, due, approved, reviewed, cal, calibration, printed,
              entered, created, modified, login, logged, exported]
# A line that holds one of these is about where or by whom, and does not name an analyte.
places: [instrument, inst, lab, laboratory, column, detector, analyst, operator, initials, tech, technician, chemist, by]
# A concentration beside one of these is not the spiking level.
stocks: [stock, solution, standard, std, mix, intermediate, of]
fractions: [fraction, dissolved]
# Columns that tell two measurements of one analyte apart.
analyte_suffixes: [fraction, sample fraction, total or dissolved, total/dissolved, wavelength, line, mass, isotope, m/z,
                   mode, tune mode, gas mode, view, column, column id, gc column, detector, channel, transition]
# Columns that may hold a sample's name, for the lab file's sample_names.
sample_names: [sample name, name, injection name, client sample id, client id, field sample id, sample description,
               sample text, label, identifier, info 1]
# Labels in a title that name the table's analyte.
analyte_titles: [name, compound name, component name]
# Under one of these, U is not a qualifier.
not_qualifiers: [filter, filtered, filtration, fraction, basis, element, symbol, type]
run_date_titles: [run date, date of run, acquisition date, date acquired, acq on, acq date-time, injection date]
sample_titles: [sample, sample name, sample id, lab sample id, injection name]
blank_mdls: [mdlb, mdl blanks, blank mdl, mdl blank]
# How an export marks the compounds that are not targets: a yes-or-no column, or a column of kinds with these codes.
not_target_flags: [surrogate, is surrogate, tic, istd, internal standard]
not_target_kinds: [analyte type, compound type, parameter type, result type, result type code]
not_target_codes: [surr, sur, surrogate, is, istd, internal standard, tic]
# Sheets whose names say nothing of an analyte.
plain_sheets: [sheet, worksheet, table, page, data, results, run, batch, raw, export, report, summary, day, copy, qc]
# Columns of a limits table that are expected to go unread.
remarks: [note, notes, comment, comments, cas, cas no, cas number, cas rn]
# What may stand beside the units in a row of them.
beside_units: [unit, units, uom, min, text, date, ml, g]
# How the lines under a table begin.
footers: [printed, generated, exported, created, reviewed, approved, prepared by, analyst, signature, signed, page,
          end of, note, notes, source, comment, comments, report, total rows, total records, rows, records]
# One of these in a row's label marks it as a summary.
statistics: [mean, average, avg, stdev, deviation, rsd, recovery, rec, student, students, variance]
# These sum up a table only as the first label of a row. Elsewhere, Total is a fraction.
totals: [total, totals, sum, count, min, max, minimum, maximum]

# Labels of the rows that sum up a table, and of those that may follow them.
summary:
  statistic: [mean, average, avg, ave, xbar, sigma, stdv, stdevs, median, sd, std dev, stdev, st dev, standard deviation, variance, count, sum, total,
              totals, grand total, subtotal, min, max, minimum, maximum, rsd, "%rsd", "rsd%", t value, students t,
              student t, mean recovery, average recovery]
  derived: [mdl, mdls, mdlb, calculated mdl, calc mdl, dl, lod, loq, rl, pql, n, t, s, recovery, "%recovery",
            "recovery%", "%rec", spike level, true value]
