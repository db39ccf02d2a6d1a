# What epa-mdl and tni-v1m4 share. A ruleset that includes this file reads a study's past as docs/history.md describes:
#   - a limits row that only edits an LOQ or the like is no verification;
#   - a new study stands alone only if something called for it;
#   - quarters before a method change, or before records_from, are still looked at;
#   - a table with only today's limits is not held against earlier spikes.
id: history

constants:
  revised_history: true
  spikes_per_study: {value: 7, min: 1, section: "EPA 2(b), 3(b); TNI 1.5.2.1.1 c)", means: A study or verification needs so many spikes.}
  blanks_per_study: {value: 7, min: 1, section: "EPA 2(b), 3(b); TNI 1.5.2.1.1 c)", means: A study or verification needs so many method blanks.}
  batches_per_study: {value: 3, min: 1, section: EPA 2(b); TNI 1.5.2.2.1 a), means: A study spans so many batches.}
  dates_per_study: {value: 3, min: 1, section: EPA 2(b); TNI 1.5.2.2.1 a), means: A study spans so many dates of preparation and of analysis.}
  qc_per_instrument: {value: 2, min: 1, section: EPA 2(b)(ii); TNI 1.5.2.2.1 a), means: "Each instrument has so many spikes in a study, on different dates. EPA asks as many blanks."}
  restudy_days: {value: 92, min: 0, section: EPA 3(d), means: "While no sample is run, the study after a method change may take so many days."}
  exempt_analytes:
    section: EPA I(2); TNI 1.5.2.1, guidance 2.1
    means: Both standards give only examples, so one list serves both. The tests that the table of substances marks as having no MDL are exempt too.
    value: [Color (true), Color (apparent), 5-day BOD, "Biochemical oxygen demand, standard conditions",
      Specific conductance at 25 C, Specific conductance @ 25 C, Specific conductance @ 25C, Conductivity at 25 C,
      Conductivity @ 25 C, Conductivity @ 25C, Fecal streptococci, Total coliform bacteria, Fecal coliform bacteria,
      Faecal coliform, Total coliform (MPN), Fecal coliform (MPN), E. coli (MPN), Fecal streptococcus,
      Heterotrophic bacteria, Standard plate count, Coliphage, Pseudomonas aeruginosa, WET,
      Whole effluent toxicity (WET), Salmonella, Legionella, Cryptosporidium, Giardia, Gross alpha, Gross beta,
      Radium-226, Radium 226, Ra-226, Radium-228, Radium 228, Ra-228, Total radium, Radon, Radon-222, Tritium,
      Strontium-89, Strontium-90, Cesium-134, Cesium-137, Iodine-131, Gamma emitters, Gross alpha activity,
      Gross beta activity, Gross alpha particle activity, Gross beta particle activity, Combined radium, Radium-226/228,
      Radium 226 + 228, Radon 222, Sr-89, Sr-90, Cs-134, Cs-137, I-131]

readings:
  - Both standards give only examples of tests that need no MDL, so a test that either names is exempt from both.
  - A limits row that repeats the MDL and the spiking level, changes something else and gives no date of verification
    is not a verification.
  - A new study may stand alone, on the results since the failed spike, added instrument, new spiking level or change
    of sensitivity that called for it. A year of routine spikes is not a new study.
  - A method change restarts the data, but the quarters before it are still judged.

define:
  identified_test:
    means: It is clear that the test has an MDL, and which one.
    is: (known_chemical or has_spike_or_limits) and not instrument_missing
    otherwise: A question about this test comes first.
  covered:
    means: The analyte needs a detection limit.
    is: not exempt and identified_test
    otherwise: The analyte is exempt.
  running:
    means: The analyte has results in the last dormant_months, and the lab has not retired it.
    is: not study_dormant and not method_retired
    otherwise: The method is retired, or has not been run lately.
  # After a method change
  restudy:
    means: The method has changed, its new MDL is awaited, and no sample has been run meanwhile.
    is: stage == 'initial' and known(method_changed) and samples_since_change == 0
  restudy_due:
    means: When that study should be finished.
    is: method_changed + restudy_days
  restudy_in_time:
    means: That study is under way, and in time.
    is: restudy and as_of <= restudy_due
  restudy_stalled:
    means: That study is late, and only the lab knows whether the method is in use.
    is: restudy and as_of > restudy_due
  overdue_before_change:
    means: Samples were run on an MDL whose verification was overdue, and a method change has followed.
    is: >-
      stage == 'initial' and known(mdl_in_force) and either(min(last_routine_work, method_changed) >
      add_months(verified_date, verification_months), false)
  instrument_counts:
    means: The instrument must have its own minimum. Just after a method change, none is known yet.
    is: in_use and (known(instrument) or not restudy)
    otherwise: No instrument has been used since the method change.
  # Before the first MDL
  samples_before_mdl:
    means: A client sample was run more than lag_days before the table's first MDL.
    is: known(first_sample) and known(first_mdl_date) and first_mdl_date > first_sample + lag_days
  # Initial studies and verifications
  out_of_reach:
    means: The export is too short to hold all its results, and a later one has followed it.
    is: not reached and not reached_by_rows and not is_latest
  in_doubt:
    means: Some of its results may be missing from the export, or await the lab's word.
    is: (not reached or unclassed_exclusions > 0 or cause_missing or follows_samples or before_its_level) if all_rows_placed else true
  calculated_earlier:
    means: It is judged on other results than the months up to its own date.
    is: as_of < episode_date or fresh_study
  gap_due:
    means: The last day for the next verification.
    is: add_months(gap_start, verification_months)
  # Quarters
  lone_batch:
    means: The export has no client samples, and the instrument ran one batch, which may have held none.
    is: not samples_exported and either(quarter_batches <= 1, false) and quarter_spikes_run == 0
  quarter_in_doubt:
    means: The quarter is over, but the export may not show all that was run in it.
    is: as_of > quarter_end and (quarter_cut_short or lone_batch)

example_defaults:
  report_date: 2026-11-15
  known_chemical: true
  has_spike_or_limits: true
  instrument_missing: false
  study_dormant: false
  method_retired: false
  samples_exported: true
  samples_since_change: 0
  only_todays_limits: false
  reached_by_rows: false
  cause_missing: false
  follows_samples: false
  before_its_level: false
  fresh_study: false
  gap_shown: true
  retired_meanwhile: false

rules:
  - id: mdl-needed
    title: It is known whether the test has an MDL
    asks: >-
      A test for which no low-level spike can be made needs no MDL. The standards give examples, and leave the rest to
      the lab.
    judged: >-
      A test with no spike and no limits row, whose name is no known element or compound, gets this one question in
      place of its failures.
    bench: Nothing. Say in the limits table whether the test has an MDL.
    design: true
    applies_when: not exempt and not known_chemical and not has_spike_or_limits
    not_applicable: It is clear whether the test has an MDL.
    require: has_spike_or_limits
    undecided_when: true
    message: "{analyte} has no spike and no row in the limits table, and is not a known element or compound."
    remedy:
      cause: has-mdl
      text: >-
        Does this test[ ({analyte})] have an MDL? If no low-level spike can be made, give it the basis "exempt" in the
        limits table. Otherwise enter its limits there, and export its spikes and blanks.
    examples:
      - {given: {analyte: Flashpoint, known_chemical: false, has_spike_or_limits: false}, expect: undecided, says: (Flashpoint)}
      - {given: {known_chemical: false}, expect: not_applicable}
      - {given: {has_spike_or_limits: false}, expect: not_applicable}

  - id: study-in-use
    title: It is known whether the method is still in use
    asks: >-
      Spikes and verifications are needed while a method is in use. One that was rarely used starts again with an
      initial study.
    judged: >-
      An analyte with no result for {dormant_months} months gets this one question in place of its minimums and yearly
      deadlines. A record that the method is retired ends those, until a sample follows.
    bench: Retire the method, or verify its limits before the next client sample.
    design: true
    applies_when: covered and study_dormant and not method_retired
    not_applicable: The method has recent results, or is retired.
    require: not study_dormant
    undecided_when: true
    rows: [limits]
    message: Its latest result is of {last_result}, more than {dormant_months} months ago.
    remedy:
      cause: dormant
      covers: [annual]
      text: >-
        Is this method still in use? The export has no result for over {dormant_months} months[, since {last_result}].
        If it is not, record that it was retired. If it is, export the newer results, or verify the limits before the
        next sample.
    examples:
      - {given: {study_dormant: true, last_result: 2025-02-03}, expect: undecided, says: 3 February 2025}
      - {given: {study_dormant: true, method_retired: true}, expect: not_applicable}
      - {given: {study_dormant: false}, expect: not_applicable}

  - id: instrument-named
    title: Where each instrument has its own MDL, each result names its instrument
    asks: Only instruments that share an MDL are pooled.
    judged: >-
      A limits row that names an instrument makes that instrument's results a study of their own. Results that name none
      cannot then be placed.
    bench: Record the instrument with every result.
    design: true
    applies_when: not exempt and instrument_missing
    not_applicable: No result lacks an instrument that decides its MDL.
    require: not instrument_missing
    undecided_when: true
    message: The limits table gives an MDL for each instrument, and these results do not say which one ran them.
    remedy: {cause: instrument, text: Add the instrument of every result to the export.}
    examples:
      - {given: {instrument_missing: true}, expect: undecided}
      - {given: {instrument_missing: false}, expect: not_applicable}
