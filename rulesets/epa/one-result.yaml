# Included by epa-mdl. The regulation allows no outlier test, so this rule leaves nothing out: it asks the lab to look.
id: epa-one-result
short_title: EPA

define:
  kept_with_it:
    means: With that result, 4(f) lets the MDL in force stay.
    is: stage == 'ongoing' and either(may_keep_mdl, false)
  kept_without_it:
    means: Without it, 4(f) lets the MDL in force stay.
    is: >-
      stage == 'ongoing' and either(keep_ratio_low <= mdl_without_one / mdl_in_force <= keep_ratio_high and
      (percent_above_without_one < keep_blank_percent or round_figures(mdl_in_force, 2) ==
      round_figures(mdl_without_one, 2)), false)
  it_reaches_the_loq:
    means: That result lifts the MDL to the LOQ, which matters where a new MDL is to be set.
    is: either(mdl_without_one < either(loq, spike_level) <= mdl, false)
  one_result_decides:
    means: Leaving out that one result would halve the MDL, and change what is to be done about it.
    is: mdl_without_one <= mdl / 2 and (kept_with_it != kept_without_it or (not kept_with_it and it_reaches_the_loq))

rules:
  - id: one-result-decides
    title: No single result decides the MDL
    section: 2(b), 4(b)
    asks: >-
      Only a documented gross failure may be left out, so a slip in one result stays in the MDL unless the lab finds it.
    judged: >-
      Where leaving out one spike or blank would halve the MDL and change the decision on it, that result is named.
      Nothing is left out, and no MDL is proposed until the lab has looked.
    bench: Check the result against the raw data. Correct it, exclude it for a gross failure, or confirm it.
    level: advisory
    holds_proposal: true
    applies_when: covered and running and known(mdl_without_one)
    not_applicable: There are too few results to leave one out.
    require: not one_result_decides or deciding_confirmed
    undecided_when: true
    rows: [deciding_result]
    message:
      - {when: not one_result_decides, text: No one spike or blank halves the MDL and changes the decision on it.}
      - when: deciding_confirmed
        text: >-
          The {deciding_kind} {deciding_name} raises the MDL from {mdl_without_one} to {mdl} {units}. The lab has
          confirmed it.
      - >-
        The {deciding_kind} {deciding_name}[ of {deciding_date}] gave {deciding_value} {units}. With it the MDL is {mdl}
        {units}; without it, {mdl_without_one} {units}.
    remedy:
      cause: one-result
      text: >-
        Check the record of the {deciding_kind} {deciding_name} ({deciding_value} {units}[, {deciding_date}]), without which
        the MDL would be {mdl_without_one} {units}. Correct a typing slip, exclude the result for a gross failure, or
        confirm it. No MDL is proposed until then.
    examples:
      - given: {mdl: 1.3, mdl_without_one: 0.1, mdl_in_force: 0.1, percent_above_mdl: 2, percent_above_without_one: 0,
          deciding_kind: blank, deciding_name: MB-7, deciding_value: 3.9, deciding_confirmed: false}
        expect: undecided
        says: MB-7
      - {given: {mdl: 1.3, mdl_without_one: 0.1, mdl_in_force: 0.1, percent_above_without_one: 0, deciding_confirmed: true}, expect: pass, says: confirmed}
      - {given: {mdl_without_one: null}, expect: not_applicable}
      # It must halve the MDL.
      - {given: {mdl: 0.3, mdl_without_one: 0.15, mdl_in_force: 0.1, percent_above_without_one: 0}, expect: undecided}
      - {given: {mdl: 0.3, mdl_without_one: 0.151, mdl_in_force: 0.1, percent_above_without_one: 0}, expect: pass}
      # The MDL in force stays either way, or goes either way.
      - {given: {mdl: 0.2, mdl_without_one: 0.05, mdl_in_force: 0.1, percent_above_mdl: 2.9, percent_above_without_one: 0, loq: 0.2}, expect: pass}
      - {given: {mdl: 0.201, mdl_without_one: 0.05, mdl_in_force: 0.1, percent_above_mdl: 0, percent_above_without_one: 2.9}, expect: undecided}
      - {given: {mdl: 0.2, mdl_without_one: 0.05, mdl_in_force: 0.1, percent_above_mdl: 3, percent_above_without_one: 0}, expect: undecided}
      - {given: {mdl: 0.05, mdl_without_one: 0.02, mdl_in_force: 0.1, percent_above_mdl: 0, percent_above_without_one: 0}, expect: undecided}
      - {given: {mdl: 0.049, mdl_without_one: 0.02, mdl_in_force: 0.1, percent_above_mdl: 0, percent_above_without_one: 0}, expect: pass}
      - {given: {mdl: 0.3, mdl_without_one: 0.049, mdl_in_force: 0.1, percent_above_without_one: 0}, expect: pass}
      - {given: {mdl: 0.9, mdl_without_one: 0.2, mdl_in_force: 0.1, percent_above_without_one: 0}, expect: undecided}
      - {given: {mdl: 0.9, mdl_without_one: 0.201, mdl_in_force: 0.1, percent_above_without_one: 0, loq: 1}, expect: pass}
      - {given: {mdl: 0.9, mdl_without_one: 0.13, mdl_in_force: 0.124, percent_above_without_one: 3, loq: 1}, expect: pass}
      - {given: {mdl: 0.9, mdl_without_one: 0.116, mdl_in_force: 0.124, percent_above_without_one: 3, loq: 1}, expect: undecided}
      # A first MDL is set either way, so the result matters only if it lifts that to the LOQ.
      - {given: {stage: initial, mdl: 0.5, mdl_without_one: 0.1, loq: 0.5}, expect: undecided}
      - {given: {stage: initial, mdl: 0.49, mdl_without_one: 0.1, loq: 0.5}, expect: pass}
      - {given: {stage: initial, mdl: 1.2, mdl_without_one: 0.5, loq: 0.5}, expect: pass}
      - {given: {stage: initial, mdl: 0.6, mdl_without_one: 0.1, spike_level: 0.5}, expect: undecided}

example_defaults:
  deciding_confirmed: false
