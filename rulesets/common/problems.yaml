# Which findings of the built-in rulesets share a cause, and the figures behind the bench plan. Nothing here changes
# a status. A ruleset's own `problems` come before these, and replace any with the same id.
id: problems

listed_singly: 4  # more problems than this, of one cause in one method, are shown as one

define:
  blanks_set_the_mdl: {is: "either(mdl_b > mdl_s, known(mdl_b))", means: The MDL from blanks is the greater one.}
  one_study: {is: n_studies == 1, means: "The problem is of one analyte, so its title can give that analyte's figures."}
  mostly_low: {is: 2 * low_loq_checks > failed_loq_checks, means: Most of the failed LOQ spikes recovered too little.}
  mostly_high: {is: 2 * high_loq_checks > failed_loq_checks, means: Most of them recovered too much.}
  steady_bias:
    is: -10 <= usual_recovery - failed_recovery <= 10
    means: The spikes that failed recovered much as the others did.

problems:
  - id: one-spike-decides
    findings: [{rule: epa-mdl/one-result-decides, status: [undecided], when: deciding_kind == 'spike'}]
    explains:
      - epa-mdl/mdl-ratio
      - epa-mdl/initial-mdl
      - epa-mdl/past-verification
      - epa-mdl/spike-ratio
      - tni-v1m4/loq-above-dl
      - tni-v1m4/mean-recovery
      - tni-v1m4/loq-verification
      - tni-v1m4/affected-samples
    offers_rows: true
    title: &one-result
      - when: one_study
        text: "One {deciding_kind} decides the MDL of {analytes}: {mdl} {units} with it, {mdl_without_one} without"
      - One result decides the MDL of each of {analytes}
    # Nothing that the new MDL calls for is asked of the lab until it has looked at that result.
    steps: &look-first
      - replaces:
          - {rule: epa-mdl/one-result-decides, status: [undecided]}
          - {cause: adjust-mdl}
          - epa-mdl/spike-ratio
          - tni-v1m4/loq-above-dl
          - tni-v1m4/mean-recovery
          - tni-v1m4/blank-false-positives
        text:
          - {when: one_study, text: "{remedy}"}
          - >-
            Check the record of each result that the findings name. Correct a typing slip, exclude the result for a
            gross failure, or confirm it. No MDL is proposed until then.

  - id: one-blank-decides
    findings: [{rule: epa-mdl/one-result-decides, status: [undecided]}]
    explains:
      - epa-mdl/mdl-ratio
      - epa-mdl/blank-exceedance
      - epa-mdl/initial-mdl
      - epa-mdl/past-verification
      - epa-mdl/spike-ratio
      - {rule: tni-v1m4/loq-above-dl, when: "either(loq > mdl_in_force, true)"}
      - tni-v1m4/blank-false-positives
    offers_rows: true
    title: *one-result
    steps: *look-first

  - id: method-changed
    findings: [epa-mdl/method-change]
    explains: &minimums
      - epa-mdl/spike-count
      - epa-mdl/blank-count
      - epa-mdl/batches
      - epa-mdl/prep-dates
      - epa-mdl/analysis-dates
      - epa-mdl/instrument-spikes
      - epa-mdl/instrument-blanks
      - tni-v1m4/spike-count
      - tni-v1m4/blank-count
      - tni-v1m4/batches
      - tni-v1m4/prep-dates
      - tni-v1m4/analysis-dates
      - tni-v1m4/instrument-spikes
      - tni-v1m4/dl-days
      - tni-v1m4/dl-instruments
    shared_by: [method]
    title:
      - when: one_study and not mdl_predates_method_change
        text: The MDL of {analytes} was not determined again in time after the method change[ of {method_changed}]
      - The MDL of {analytes} must follow a change of method

  - id: no-spikes
    findings:
      - {rule: epa-mdl/spike-count, when: spikes == 0 and spikes_at_other_levels == 0}
      - {rule: tni-v1m4/spike-count, when: spikes == 0 and spikes_at_other_levels == 0}
    explains: *minimums
    shared_by: [method]
    title: There are no spikes for {analytes}

  - id: new-instrument
    findings: [epa-mdl/new-instrument]
    explains:
      - epa-mdl/instrument-spikes
      - epa-mdl/instrument-blanks
      - epa-mdl/quarterly-spikes
      - tni-v1m4/instrument-spikes
      - tni-v1m4/dl-instruments
      - tni-v1m4/quarterly-loq
      - tni-v1m4/quarterly-dl
    shared_by: [instrument]
    title:
      - {when: worst == 'due', text: "The added {n_instruments:instrument/instruments} {instruments} must be validated for {analytes}"}
      - "The added {n_instruments:instrument/instruments} {instruments} {n_instruments:was/were} not validated for {analytes}"

  - id: high-blanks
    findings:
      - epa-mdl/blank-exceedance
      - {rule: epa-mdl/mdl-ratio, when: blanks_set_the_mdl and mdl > mdl_in_force}
      - tni-v1m4/blank-false-positives
    explains:
      - epa-mdl/mdl-ratio
      - epa-mdl/past-verification
      - epa-mdl/initial-mdl
      - {rule: tni-v1m4/loq-above-dl, when: "either(loq > mdl_in_force, true)"}
    title:
      - when: one_study and blanks_above_dl > 0
        text: "Method blanks of {analytes} are high: {blanks_above_dl} of {n_blanks} {blanks_above_dl:is/are} above the MDL"
      - Method blanks of {analytes} are high
    steps:
      - replaces: [{cause: adjust-mdl}, {cause: high-blanks}, tni-v1m4/blank-false-positives]
        text:
          - {when: "remedy_cause == 'adjust-mdl'", text: "Find the source of the high blanks, and remove it. {remedy}"}
          - "{remedy}"

  - id: spikes-failed
    findings:
      - tni-v1m4/loq-verification
      - tni-v1m4/dl-verification
      - tni-v1m4/affected-samples
      - tni-v1m4/mean-recovery
      - {cause: initial-recovery}
      - epa-mdl/spike-failure-rate
      - epa-mdl/spike-results
      - tni-v1m4/spike-results
    explains:
      - {rule: tni-v1m4/affected-samples, status: [undecided]}
      - tni-v1m4/level-raised
      - epa-mdl/new-level
      # Spikes that scatter raise the MDL.
      - {rule: epa-mdl/mdl-ratio, when: mdl > mdl_in_force}
      - {rule: epa-mdl/past-verification, when: mdl > 2 * mdl_in_force}
      - {rule: tni-v1m4/loq-above-dl, when: loq > mdl_in_force}
    shared_by: [method, batch]
    title:
      - when: one_study and failed_spikes > 0 and 2 * failed_spikes >= failed_loq_checks
        text: "{analytes} is not always detected at its spiking level: {failed_spikes} of {spikes} spikes failed"
      - when: one_study and failed_loq_checks > 1 and (mostly_low or mostly_high) and steady_bias
        text: "{analytes} recovers about {usual_recovery}%: {failed_loq_checks} of {loq_checks} LOQ spikes failed"
      - when: one_study and failed_loq_checks > 1 and mostly_low
        text: "{analytes} recovers low: {failed_loq_checks} of {loq_checks} LOQ spikes failed, at about {failed_recovery}%"
      - when: one_study and failed_loq_checks > 1 and mostly_high
        text: "{analytes} recovers high: {failed_loq_checks} of {loq_checks} LOQ spikes failed, at about {failed_recovery}%"
      - {when: n_batches == 1, text: "The {n_studies:spike/spikes} of {analytes} failed in batch {batches}"}
      - {when: n_batches > 1, text: "Spikes of {analytes} failed in {n_batches} batches"}
      - {when: one_study and failed_spikes == 0 and failed_loq_spikes == 0, text: "{analytes} recovers[ about {usual_recovery}%,] outside the lab's limits"}
      - Spikes of {analytes} were not detected, or recovered outside the lab's limits
    steps:
      - replaces:
          - {rule: tni-v1m4/mean-recovery, cause: mean-recovery, status: [fail]}
          - {cause: corrective-action, when: not recovery_low <= loq_spike_mean_recovery <= recovery_high}
        text:
          - when: remedy_cause == 'mean-recovery' and n_batches > 0
            text: "{remedy} Record that as the corrective action for {n_batches:batch/batches} {batches}."
          - {when: n_batches < 2, text: "{remedy}"}
          - &corrective-action >-
            Find why the LOQ spikes failed, and put it right. Record the corrective action, with its reason, for batches
            {batches}.
      - replaces: [{cause: corrective-action}]
        text:
          - {when: n_batches < 2, text: "{remedy}"}
          - *corrective-action
      - replaces: [{rule: tni-v1m4/loq-verification, cause: repeat-spike}]
        text:
          - {when: n_batches < 2, text: "{remedy}"}
          - Run the repeat LOQ spikes[ on {instruments}] that the corrective actions for batches {batches} call for.
      - replaces: [{rule: tni-v1m4/affected-samples, status: [fail]}]
        text:
          - {when: n_batches < 2, text: "{remedy}"}
          - >-
            Qualify the samples of batches {batches}, or analyse them again, since their LOQ spikes failed. If that was
            done, export the qualifiers, or the second runs under the same sample ids.
      - replaces:
          - {rule: tni-v1m4/dl-verification, status: [fail]}
          - {rule: epa-mdl/spike-failure-rate, when: failed_spikes > 1}
        text:
          - when: n_batches > 0 and n_rules > 1
            text: >-
              Too many spikes gave no identified result ({n_batches:batch/batches} {batches}), and no new study followed
              within 30 days. Repeat the initial study at a higher spiking level, and record a nonconformance.
          - {when: n_batches < 2, text: "{remedy}"}
          - >-
            The spikes of batches {batches} gave no identified result, and no new study followed within 30 days. Run
            one, unless that has been done since, and record a nonconformance.

  - id: level-changed
    findings: [epa-mdl/new-level]
    explains: [epa-mdl/same-spike-level, tni-v1m4/same-spike-level, {cause: spikes}]
    shared_by: [method]
    title: The spiking level of {analytes} changed, which calls for a new initial study

  - id: quarters-missed
    findings:
      - {rule: epa-mdl/quarterly-spikes, status: [fail]}
      - {rule: tni-v1m4/quarterly-loq, status: [fail]}
      - {rule: tni-v1m4/quarterly-dl, status: [fail]}
    explains: [{cause: spikes, status: [due]}, {cause: instrument-spikes, status: [due]}]
    shared_by: [instrument, quarter]
    title: "Quarterly QC was missed[ on {instruments}][ in {quarters}], for {analytes}"
    steps:
      - replaces: [{cause: quarterly-spikes, status: [fail]}]
        text:
          - {when: n_quarters < 2 and n_instruments < 2, text: "{remedy}"}
          - >-
            The quarterly spikes[ of {quarters}] cannot be made up now. If they were run, export them. If not, record a
            nonconformance and its corrective action.

  - id: quarter-due
    findings:
      - {rule: epa-mdl/quarterly-spikes, status: [due]}
      - {rule: tni-v1m4/quarterly-loq, status: [due]}
      - {rule: tni-v1m4/quarterly-dl, status: [due]}
    shared_by: [quarter]  # early in a quarter it is due everywhere
    title: "Quarterly QC is due[ on {instruments}][ by {deadline}], for {analytes}"

  - id: too-few-results
    findings: *minimums
    explains: [{cause: recalculate-later}]
    shared_by: [method]
    title:
      - {when: worst == 'due', text: "{analytes} {n_analytes:needs/need} more spikes or blanks[ by {deadline}]"}
      - The MDL study of {analytes} has too few spikes or blanks, or too few batches or days

  - id: initial-study-unmet
    findings: [epa-mdl/initial-study, tni-v1m4/initial-study]
    explains: [epa-mdl/initial-mdl]
    shared_by: [method]
    title: The initial study of {analytes} did not meet the standard

  - id: mdl-unsupported
    findings: [epa-mdl/mdl-ratio, epa-mdl/past-verification, epa-mdl/initial-mdl]
    explains: [{rule: tni-v1m4/loq-above-dl, when: loq > mdl_in_force}]
    title:
      - when: one_study and not 0.5 <= mdl / mdl_in_force <= 2
        text: "The MDL of {analytes} no longer holds: {mdl_in_force} {units} is in force, and the results give {mdl}"
      - The results did not support the {n_studies:MDL/MDLs} of {analytes}

  - id: verification-overdue
    findings:
      - {rule: epa-mdl/recalculation, status: [fail]}
      - {rule: tni-v1m4/annual-tabulation, status: [fail]}
      - {rule: nwql-15.02/annual-verification, status: [fail]}
    explains: [epa-mdl/recalculation, tni-v1m4/annual-tabulation, epa-mdl/spike-level-review]
    shared_by: [method]
    title: The annual verification of {analytes} is overdue

  - id: verification-due
    findings: [epa-mdl/recalculation, tni-v1m4/annual-tabulation, nwql-15.02/annual-verification]
    explains: [epa-mdl/spike-level-review]
    shared_by: [method]
    title: The annual verification of {analytes} is due[ by {deadline}]

  - id: verification-late
    findings: [epa-mdl/verification-gaps, tni-v1m4/tabulation-gaps]
    shared_by: [method]
    title: An earlier annual verification of {analytes} was late

  - id: loq-too-low
    findings: [tni-v1m4/loq-above-dl, tni-v1m4/loq-at-least-spike, tni-v1m4/loq-at-least-low-cal]
    explains: [tni-v1m4/past-loq]
    title:
      - {when: one_study and loq < loq_spike_level, text: "The LOQ of {analytes}, {loq} {units}, is below its spiking level"}
      - {when: one_study and loq < low_cal and not single_point_cal, text: "The LOQ of {analytes}, {loq} {units}, is below its lowest standard"}
      - {when: one_study, text: "The LOQ of {analytes}, {loq} {units}, is not above its MDL"}
      - The LOQs of {analytes} are too low

  - id: earlier-loq-too-low
    findings: [tni-v1m4/past-loq]
    title: An earlier LOQ of {analytes} was too low

  - id: exclusions-unfounded
    findings: [epa-mdl/exclusions-documented, epa-mdl/no-statistical-outliers]
    shared_by: [method]
    title: Results of {analytes} are marked as excluded with no gross failure on record

  - id: no-loq
    findings: [tni-v1m4/loq-selected]
    shared_by: [method]
    title: The limits table has no LOQ for {analytes}

  - id: no-recovery-limits
    findings: [tni-v1m4/recovery-criteria]
    shared_by: [method]
    title: The limits table has no recovery limits for {analytes}

  - id: stray-levels
    findings: [epa-mdl/same-spike-level, tni-v1m4/same-spike-level]
    shared_by: [method]
    title: Some spikes of {analytes} are at another level, and do not count

  - id: level-ill-suited
    findings: [epa-mdl/spike-ratio]
    shared_by: [method]
    title: The spiking level of {analytes} is not 2 to 10 times the MDL

# The bench plan. Where the ruleset has the constant named in `set_by`, that gives the number needed.
each_quarter:
  - rule: epa-mdl/quarterly-spikes
    needed: 2
    set_by: spikes_per_quarter
    done: [quarter_spikes, quarter_spike_batches]
    level: spike_level
  - {rule: tni-v1m4/quarterly-dl, needed: 1, done: [quarter_spikes], level: spike_level, when: basis != 'blank_only'}
  - {rule: tni-v1m4/quarterly-loq, needed: 1, done: [quarter_loq_spikes], level: loq_spike_level}
each_verification:
  - {rule: epa-mdl/spike-count, needed: 7, set_by: spikes_per_study, level: spike_level}
  - {rule: tni-v1m4/spike-count, needed: 7, set_by: spikes_per_study, level: spike_level}
  - {rule: tni-v1m4/spike-count, needed: 7, set_by: spikes_per_study, level: loq_spike_level, series: loq, when: separate_loq_spikes}
yearly_deadlines:
  tni-v1m4/annual-tabulation: Annual tabulation
  epa-mdl/recalculation: Annual verification
  nwql-15.02/annual-verification: Annual verification
