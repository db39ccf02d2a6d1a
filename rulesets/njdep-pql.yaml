id: njdep-pql
command: pql
title: Interlaboratory PQL survey
short_title: NJDEP
source: >-
  Sanders, Lippincott and Eaton, A Pragmatic Approach for Determining Practical Quantitation Levels (PQLs) for
  Regulatory Purposes (New Jersey DEP, 1995)

constants:
  highest_spike_ratio: {value: 50, min: 1, section: Calculation 1, means: A laboratory that spiked above so many times its MDL is dropped.}
  rdl_factor: {value: 2, min: 1, section: Calculation 2, means: A laboratory's reliable detection level is so many times its MDL.}
  rql_factor: {value: 4, min: 1, section: Calculation 3, means: The reliable quantitation level is so many times the median MDL.}

readings:
  - Nothing is rounded on the way. The paper rounds its median MDL first, so its printed figures differ slightly.
  - Each laboratory counts once for an analyte and method. A dropped laboratory counts in no figure.
  - A laboratory that gave no spiking level or no lowest standard still counts in the median MDL, but not towards the
    five that are needed.
  - The paper found that over 80% of laboratories could reach the PQL. That is taken as a guide of at least 80%.

example_defaults:
  units: ug/L

rules:
  - id: lab-count
    title: At least 5 laboratories
    section: Conclusions
    design: true
    require: n_labs >= 5
    rows: [labs]
    message: "{n_labs} {n_labs:laboratory counts/laboratories count}; at least 5 are needed."
    remedy: Survey more laboratories, to make at least 5[ ({n_labs} so far)].
    examples:
      - {given: {n_labs: 5}, expect: pass}
      - {given: {n_labs: 4}, expect: fail}
      - {given: {n_labs: 1 to 8}, expect: undecided}

  - id: spike-ratio
    title: No laboratory spiked too far above its MDL
    section: Calculation 1
    level: advisory
    require: overspiked_labs == 0
    rows: [overspiked_labs]
    message:
      - {when: status == 'pass', text: "No laboratory spiked at more than {highest_spike_ratio} times its MDL."}
      - >-
        {overspiked_labs} {overspiked_labs:laboratory/laboratories}[ ({overspiked_names})] spiked at more than
        {highest_spike_ratio} times {overspiked_labs:its/their} MDL, and {overspiked_labs:was/were} dropped.
    remedy: >-
      Ask each laboratory that was dropped[ ({overspiked_names})] to check its figures, or to repeat its MDL study at a
      lower level.
    examples:
      - {given: {overspiked_labs: 0}, expect: pass, says: more than 50 times}
      - {given: {overspiked_labs: 1, overspiked_names: L07}, expect: fail, says: (L07)}
      - {given: {overspiked_labs: 0 to 2}, expect: undecided}

  - id: achievable
    title: At least 80% of the laboratories can reach the PQL
    section: Results
    level: advisory
    require: percent_at_pql >= 80
    rows: [labs]
    message: >-
      {percent_at_pql}% of the laboratories have an RDL at or below the PQL of {pql} {units}; at least 80% is expected.
    remedy: >-
      Before adopting the PQL[ ({pql} {units})], look at why more than a fifth of the laboratories cannot reach it.
    examples:
      - {given: {percent_at_pql: 80}, expect: pass}
      - {given: {percent_at_pql: 79.9}, expect: fail}
      - {given: {percent_at_pql: null}, expect: undecided}

  - id: pql-found
    title: The survey gives a PQL
    require: pql > 0
    rows: [labs]
    message: The PQL is {pql} {units}, which is {multiplier} times the median MDL of {median_mdl} {units}.
    remedy: Check the laboratories' figures, which must all be above zero.
    examples:
      - {given: {pql: 0.5}, expect: pass}
      - {given: {pql: 0}, expect: fail}
      - {given: {pql: null}, expect: undecided}

not_checked:
  - section: Calculation 1
    asks: A laboratory whose calibration range does not fit the cited method is dropped.
    because: The survey does not hold the method's range. Take such rows out first.
  - section: Introduction
    asks: The laboratories are certified for the method, and represent those that will use the PQL.
    because: The survey does not show who was asked.
