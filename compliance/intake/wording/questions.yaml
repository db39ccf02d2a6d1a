# Each question, and what is done until it is answered. {name} is the table, and {place} adds its rows.
tied_column:
  text: "{name}: {columns} could each be the {field}. Which is it?"
missing_column:
  text: "{name}: no column was recognised as the {field}. Which is it?"
guessed_column:
  text: "{name}: is {header} the {field}?"
  meanwhile: It is read so.
analyte_suffix:
  text: "{name}: {header} differs between results for one analyte. Does each need its own MDL?"
  meanwhile: It is added to each analyte's name, so that they are not pooled.
replicates:
  text: "{name}: are columns {first} to {last} replicates?"
  meanwhile: They are read so, going by their numbers.
analytes_across:
  text: "{name}: {columns} are not names that are known. Does each column hold the results for one analyte?"
  meanwhile: They are read so, and their studies cannot pass.
unread_codes:
  text: "{name}: {header} holds codes that are not known ({cells}). What do they say of a result?"
  meanwhile: They change nothing, and the studies cannot pass.
unread_dilution:
  text: "{name}: {header} holds {cells}. Is it the dilution factor?"
unread_blanks:
  text: "{name}: does {header} hold method blanks?"
  meanwhile: It is not read, and the studies cannot pass.
type_contradicted:
  text: "{name}: you said that such files hold {kind}, but {source}. What are its rows?"
  meanwhile: They are read as {kind}, and their studies cannot pass.
names_unsaid:
  text: "{name}: some samples are named like those that you gave a type. What are they?"
  meanwhile: They are left out, and their analytes cannot pass.
odd_rows:
  text: "{place}: not labelled like the other rows. Do they count with them?"
  meanwhile: They are left out, and their analytes cannot pass.
missing_type:
  text: "{name}: no column was recognised as the sample type. Which rows are spikes, and which are blanks?"
  meanwhile: Its rows are left out, and their analytes cannot pass.
whole_type:
  text: "{name} has no column of sample types. Are all of its rows {kind}?"
  meanwhile: They are read so, going by {source}.
analyte_name:
  text: "{name} has no column of analytes. Are its results for {value}?"
  meanwhile: They are read so, going by {source}.
analyte_column:
  text: "{name}: is '{header}' an analyte?"
  meanwhile: It is {read}.
same_analyte:
  text: "{name}: {columns} each hold {analyte}. Which has its results?"
replicate_sets:
  text: "{name}: {columns} each begin a set of replicates. Which are the spikes?"
unknown_code:
  text: "{place}: the sample type '{code}' is not known. What is it?"
  meanwhile: Its rows are left out, and their analytes cannot pass.
guessed_code:
  text: "{name}: does the sample type '{code}' mean {kind}?"
  meanwhile: It is read so.
names_suggested:
  text: "{name}: some samples are named like spikes or blanks. Are they?"
  meanwhile: They are not counted as such, since MB-1 may be a monitoring bore.
names_used:
  text: "{name}: do the samples' names say what they are?"
  meanwhile: "They are read so: {patterns}."
names_left_out:
  text: "{name}: some rows are named unlike the {kind} that you said it holds. What are they?"
  meanwhile: They are left out, and their analytes cannot pass.
block:
  text: "{place}: these analytes stand earlier too, with other numbers. What are these rows?"
  meanwhile: They are left out, and their analytes cannot pass.
unnamed_rows:
  text: "{place}: there are results but no analyte. Whose are they?"
  meanwhile: They are left out, and a study that they might belong to cannot pass.
repeat:
  text: "{name}: the samples or analytes of {source} stand here too, with other numbers. Which should be read?"
  meanwhile: Only {source} is read. A study with spikes or blanks in what is left out cannot pass.
changed_result:
  text: "{place}: {analyte} in {sample} is {new} here but {old} in {source}{more}. Is that a correction or a rerun?"
  meanwhile: The newer file's value is used, and the study cannot pass.
changed_in_another_run:
  text: "{place}: {analyte} in {sample} is {new} here but {old} in {source}{more}. Is that a correction or a rerun?"
  meanwhile: Both are kept, and the study cannot pass.
mostly_repeated:
  text: "{name}: most of its values stand in {source} too, with no dates to tell them apart. Are they the same
    results?"
  meanwhile: All the values of both count, and their studies cannot pass.
not_concentrations:
  text: "{name} is titled '{title}', and areas, counts and recoveries are not results. Does it hold concentrations?"
result_word:
  text: "{place}: {source} is '{word}', which is not a result. What does it mean?"
sample_words:
  text: "{place}: a client's sample has text in place of a result. May it count as no result?"
  meanwhile: It counts so. No limit depends on it.
zero:
  text: "{name}: many blanks are exactly 0, and none is written as a non-detect. Does 0 mean not detected?"
  meanwhile: Each 0 is a measurement, so the MDL from blanks is their mean plus t times their SD, and not the highest.
empty:
  text: "{name}: some blanks have no result, and none is written as a non-detect. Does that mean not detected?"
  meanwhile: They are left out.
date_order:
  text: "{name}: the dates could be read in two ways. Which day is {example}?"
  meanwhile: "They are read {order}: {example} is {day}."
decimal_mark:
  text: "{place}: {source} is '{example}', whose mark could be a decimal or a thousands mark. Which is the decimal?"
