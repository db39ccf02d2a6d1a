# Each notice's sentence. {subject} is the file, sheet or name that it is about, and {place} adds its rows.

said_once: [across, changed_since_answered, column_by_content, filled_down, not_analytes, raw_result_unread, titles, one_type,
            codes_by_parts]

# Files and sheets
inner_folders: "The folders inside {subject} were not read: {folders}."
code_page: "{subject} is not UTF-8 and was read as {encoding}. If names look wrong, save it as CSV UTF-8."
unmatched_files: "Under files, the lab file names {names}, which no file of this run matches."
changed_since_answered: "{subject} has changed since you answered for it, so the answers for that file alone were not used."
skipped: "Not read, as you asked: {names}."
hidden: "A hidden sheet is not read: {names}. Unhide it to have it read."
no_table: "No table of {kind} was found in {names}."
no_rows: "There are headers but no rows in {names}."
not_concentrations: "Not read, since areas, counts and recoveries are not results: {names}."
copy: "Not read, since the same samples and numbers stand in an earlier table: {names}."
hidden_rows: "{place}: hidden in the workbook, but read like any other row. If it should not count, exclude it with a reason."
struck_rows: "{place}: struck through in the workbook, but read like any other row. If it should not count, exclude it
  with a reason."
hidden_columns: "{subject}: hidden in the workbook, but read: {columns}."

overlap: "The exports overlap: {where} also stood in another file, and counted once."
corrected: "{where} gave way to another file's value for the same analysis."

# Rows and columns
passed_over: "{place} {were} taken for headings, notes or summaries, not data."
template_rows: "{place}: passed over as an unused part of the form, with no results."
template_columns: "{subject}: {columns} held only zeros, and counted as an unused part of the form."
injections_repeat: "{subject}: a sample's injections ('{header}') repeat one result, which counted once."
injections_differ: "{subject}: each injection of a sample ('{header}') counted as a result. If a column holds their mean,
  say that it is the result."
names_unmatched: "{subject}: no sample's name matches the names that you gave, so every row counted as a client's."
readings: "{subject}: each sample has several readings in '{header}', so only its '{mean}' was read."
ignored_rows: "{subject}: rows whose '{header}' is {cells} counted as other QC, as you said."
across: "{subject} was read as {columns}: {names}."
dates_astray: "{subject}: the date over {count} replicates ({dates}) is years from those in the titles, and was not read."
partly_dated: "{subject}: only {count} replicates have a date over them ({dates}). Check it: a wrong year leaves them
  out of the MDL."
same_vial: "{place}: the same sample and vial as the row above, but counted as a spike or blank of its own. A repeated
  injection is not one: leave that row out."
spare_cells: "{subject}: {count} after the last replicate did not count."
column_stands_in: "{subject} has no column '{missing}', so '{header}' was read."
column_by_content: "{subject}: '{header}' was read as the {field}, going by its cells."
filled_down: "{subject}: an empty cell of {columns} was taken to repeat the one above it."
raw_result_unread: "{subject}: '{read}' was read, and not '{header}'. If it is censored or rounded, read the other."
not_analytes: "{subject}: {columns} did not count among the analytes."
columns_unread: "{subject}: {columns} {were} not read."
titles: "The lines above the headers of {subject} gave its {fields}."
sheet_name: "The name of {subject} gave its {field}, {value}."
listed_as: "{subject} has no analyte column, so its results are listed as {analyte}."
joined: "No {field} is named in {subject}, so it was taken to be {value}, the only one in {source}. If that is wrong, give
  it its own."
labs_pooled: "{subject} holds several labs' results, which were pooled. Give each lab its own file."

# Sample types
one_type: "{subject} has no column of sample types, so its rows were read as {kind}{source}."
default_beats_column: "Every row of {subject} was read as {kind}, as you said, whatever its '{header}' column holds."
default_unused: "The sample type that you gave for every row ({kind}) was not used for {subject}, which has a '{header}' column."
codes_by_parts: "{subject}: going by their words, {codes} counted as {kind}."
pattern_overrules: "{subject}: '{code}' looks like {usual}, but counted among the {kind}, by your pattern '{pattern}'."
not_targets: "{subject}: {count} of surrogates, internal standards or library matches counted as other QC, going by '{header}'."
percentages: "{subject}: {count} with no limit, such as surrogate recoveries, counted as other QC."

# Values
half_converted: "In {subject}, {header} mixes two styles of date, split at the 12th of the month. A spreadsheet may have
  swapped some days and months on opening it. Check the original export."
censored_blanks: "{place}: blanks written as below the reporting limit counted as non-detects, but may hide the numbers that
  set the MDL. Export the blanks uncensored."
kept_despite_reason: "{place}: kept, since excluded says no, although there is a reason."
placeholder_number: "{place}: a placeholder such as -88 or -999 was read as no result."
u_was_a_limit: "The number beside a U qualifier was taken for a limit, and the result for a non-detect, in {count}. If those
  numbers are measurements, say so."
u_was_measured: "The number beside a U qualifier was taken for a measurement in {count}. If those numbers are limits, say so."

# Names
matrix_joined: "The matrix {names} counted as {subject}."
matrices_joined: "The matrices {names} counted as {subject}."
split_studies: "The spikes of {count} have {spikes} and the blanks have {blanks}, so they fall in different studies. If they
  belong together, join them."
lone_analytes: "'{subject}' has spikes but no blanks, and '{other}' the reverse{more}. If they are one analyte, join them."
near_twins: "'{subject}' and '{other}' counted as different names. If they are one, join them."
limits_astray: "The limits table has the {field} '{subject}' and the results have '{ours}'. If they are one, join them."
event_astray: "The lab file's {kind} event names the {field} '{subject}', which no result has.{hint}"
