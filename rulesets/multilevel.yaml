id: multilevel
command: estimate
title: Multi-level study design
short_title: Multi-level
source: >-
  EPA's LCMRL calculator (EPA 815-R-11-001, 2010); 40 CFR 141.40(a)(5)(iii); EPA's Detection Limit Procedure Based on
  Hubaux-Vos (2005); USGS NWQL Technical Memorandum 15.02, section 3.1

settings:
  results_are:
    default: auto
    choices: [auto, concentrations, responses]
    means: Whether the results are concentrations or instrument responses. Auto goes by their heading and units.

constants:
  band_confidence: {value: 0.99, min: 0.5, max: 0.9999, means: The two-sided confidence of the prediction band.}
  variance_significance: {value: 0.05, min: 0.0001, max: 0.5, means: The variance is taken to change with level at this significance.}
  lowest_recovery: {value: 50, min: 1, max: 99, means: "Above either LCMRL, results stay over this recovery, in percent..."}
  highest_recovery: {value: 150, min: 101, max: 1000, means: ...and under this one.}
  lcmrl_coverage: {value: 0.99, min: 0.5, max: 0.9999, section: LCMRL 2010, means: The chance of such a recovery at the 2010 LCMRL.}
  lcmrl_error_rate: {value: 0.05, min: 0.0001, max: 0.25, section: LCMRL 2010, means: "False positives at its critical level, and false negatives at its DL."}
  lcmrl_fewest_levels: {value: 4, min: 4, section: LCMRL 2010, means: No 2010 LCMRL is computed from fewer levels above zero.}
  lcmrl_replicates: {value: 4, min: 2, section: LCMRL 2010, means: EPA's design has so many replicates at each level...}
  lcmrl_nonzero: {value: 3, min: 1, section: LCMRL 2010, means: ...of which so many are not 0.}
  mrl_replicates: {value: 7, min: 2, section: &cfr 40 CFR 141.40(a)(5)(iii), means: A level needs so many replicates to be tried as an MRL.}
  mrl_confidence: {value: 0.99, min: 0.5, max: 0.9999, section: *cfr, means: The two-sided confidence of its prediction interval.}
  mrl_lowest_recovery: {value: 50, min: 1, max: 99, section: *cfr, means: "The interval must reach no lower than this recovery, in percent..."}
  mrl_highest_recovery: {value: 150, min: 101, max: 1000, section: *cfr, means: ...and no higher than this one.}
  slope_significance: {value: 0.01, min: 0.0001, max: 0.5, means: A limit needs a slope above zero at this one-sided significance.}
  fewest_levels: {value: 3, min: 3, means: No multi-level limit is computed from fewer levels.}
  tolerance_confidence: {value: 0.9, min: 0.5, max: 0.9999, section: NWQL 3.1, means: The confidence of the critical level and detection estimate.}
  critical_coverage: {value: 0.99, min: 0.6, max: 0.9999, section: NWQL 3.1, means: The share of blanks below the critical level.}
  detection_coverage: {value: 0.95, min: 0.6, max: 0.9999, section: NWQL 3.1, means: The share of results detected at the detection estimate.}
  trend_significance: {value: 0.05, min: 0.0001, max: 0.5, means: The SD is taken to change with level at this two-sided significance.}
  quantitation_rsds: {value: ["10", "20", "30"], means: "The relative SDs, in percent, of the quantitation estimates."}
  confidence: {value: 0.99, min: 0.5, max: 0.9999, section: NWQL 2.1, means: The one-sided confidence of a level's MDL.}
  level_replicates: {value: 7, min: 2, section: NWQL 3.1, means: A level needs so many replicates to give a valid MDL.}
  level_mdl_ratio: {value: 5, min: 1, section: NWQL 3.1, means: A level's MDL is valid if the level is at most so many times it.}
  response_words:
    value: [response, responses, signal, area, height, counts, cps, intensity, absorbance, abs, mau, mv]
    means: In the results' heading or units, these words mark instrument responses.

readings:
  - Results at a level of zero are the study's blanks, and count as a level for Hubaux-Vos and the ASTM-style limits.
  - A non-detect is 0 in the 2010 LCMRL and in MRL confirmation. Elsewhere it is left out, and is not a replicate.
  - A level is not confirmed as an MRL if one of its spikes was not detected, not identified or has no value.
  - A study with one spiking level is judged only as an MRL confirmation.
  - The Hubaux-Vos note's own test of constant variance is in an attachment that was not available. The Cook-Weisberg
    score test at 0.05 takes its place.
  - Under weighted regression, the band's own variance follows the straight line through the level SDs.
  - The ASTM-style limits follow the NWQL memo's description of ASTM D6091. They do not claim to match that standard or
    the DQCALC program.
  - When the SD changes significantly with level, the SD model chosen is the one with the least sum of squares on the
    logarithms of the SDs, among those that stay above zero.
  - No limit is given from fewer than 3 levels, or from a slope that is not above zero at a significance of 0.01.

define:
  one_level:
    means: The study has one spiking level, and its results are concentrations.
    is: spiked_levels == 1 and not responses
    otherwise: The study is not of one spiking level alone.
  several_levels:
    means: It has more, or its results are instrument responses.
    is: not one_level
    otherwise: One spiking level can only confirm an MRL.
  for_lcmrl:
    means: It has several levels of concentrations, as an LCMRL needs.
    is: several_levels and not responses
    otherwise: Instrument responses give no LCMRL.
  widest_level:
    means: The highest level that suits the 2010 LCMRL.
    is: 20 * lcmrl_2010
  highest_ld:
    means: The higher of the two detection estimates.
    is: max(either(hv_ld, astm_ld), either(astm_ld, hv_ld))
  lowest_ld:
    means: The lower of the two.
    is: min(either(hv_ld, astm_ld), either(astm_ld, hv_ld))
  missed_above_ld:
    means: A spike at or above that was not detected.
    is: known(highest_missed_level) and highest_missed_level >= lowest_ld

rules:
  - id: lcmrl-2010-found
    title: The 2010 LCMRL lies within the spiked range
    section: LCMRL 2010
    level: advisory
    applies_when: for_lcmrl
    require: lcmrl_2010_status in ['valid', 'set to lowest level free of zeros']
    rows: [spikes]
    message:
      - {when: not known(lcmrl_2010), text: "There is no 2010 LCMRL.[ {lcmrl_2010_reason}]"}
      - {when: status == 'pass', text: "The 2010 LCMRL is {lcmrl_2010} {units}."}
      - The 2010 LCMRL, {lcmrl_2010} {units}, is below the lowest spiking level, so it is only an estimate.
    remedy:
      - when: known(lcmrl_2010)
        cause: spike_lower
        text: "Spike lower: add a level below the 2010 LCMRL[ ({lcmrl_2010} {units})], which is now an extrapolation."
      - when: lcmrl_2010_status == 'too few levels'
        cause: lcmrl_design
        text: &epa-design >-
          For the 2010 LCMRL, spike at 7 levels or more, each with {lcmrl_replicates} replicates of which at least
          {lcmrl_nonzero} give a response.
      - when: known(weightless_levels)
        cause: bias
        text: &bias >-
          Look for bias, such as low recovery or contamination. EPA's 2010 calculator gives no weight to a level whose
          bias is large beside its scatter, so a precise but biased study can get a high LCMRL, or none.
      - when: lcmrl_2010_status == 'above highest level'
        cause: spike_higher
        text: To get a 2010 LCMRL, spike higher or improve the method's recovery and precision.
      - Check the levels and the results, since they give no 2010 LCMRL.[ {lcmrl_2010_reason}]
    examples:
      - {given: {lcmrl_2010_status: valid, lcmrl_2010: 1.6}, expect: pass}
      - {given: {lcmrl_2010_status: set to lowest level free of zeros, lcmrl_2010: 1}, expect: pass}
      - {given: {lcmrl_2010_status: below lowest level, lcmrl_2010: 0.4}, expect: fail, says: Spike lower}
      - {given: {lcmrl_2010_status: above highest level}, expect: fail, says: spike higher}
      - {given: {lcmrl_2010_status: above highest level, weightless_levels: 1 and 2}, expect: fail, says: Look for bias}
      - {given: {lcmrl_2010_status: too few levels}, expect: fail, says: 7 levels}
      - {given: {lcmrl_2010_status: unusable data, lcmrl_2010_reason: Too few.}, expect: fail, says: Too few.}
      - {given: {lcmrl_2010_status: unusable data, responses: true}, expect: not_applicable}
      - {given: {lcmrl_2010_status: too few levels, spiked_levels: 1}, expect: not_applicable}

  - id: lcmrl-2010-design
    title: 7 spiking levels of 4 replicates, 3 of them with a response
    section: LCMRL 2010
    level: advisory
    applies_when: for_lcmrl
    require: full_levels >= 7
    rows: [spikes]
    message: >-
      {full_levels} spiking {full_levels:level has/levels have} {lcmrl_replicates} replicates of which {lcmrl_nonzero}
      gave a response; EPA's design for the 2010 LCMRL has 7.
    remedy: {cause: lcmrl_design, text: *epa-design}
    examples:
      - {given: {full_levels: 7}, expect: pass}
      - {given: {full_levels: 6}, expect: fail}
      - {given: {full_levels: 6 to 7}, expect: undecided}

  - id: lcmrl-2010-blanks
    title: 4 blanks in the study
    section: LCMRL 2010
    level: advisory
    applies_when: for_lcmrl
    require: blank_replicates >= 4
    rows: [spikes]
    message: The study has {blank_replicates} {blank_replicates:blank/blanks}; EPA's design for the 2010 LCMRL has 4.
    remedy: >-
      For the 2010 LCMRL, include at least 4 blanks. Give them a spiking level of 0 and the same sample type as the
      spikes.
    examples:
      - {given: {blank_replicates: 4}, expect: pass}
      - {given: {blank_replicates: 3}, expect: fail}

  - id: lcmrl-2010-weights
    title: Every level has weight in the fit of the 2010 LCMRL
    section: LCMRL 2010
    level: advisory
    applies_when: for_lcmrl and (known(lcmrl_2010_lc) or known(weightless_levels))
    not_applicable: No curve was fitted.
    require: not known(weightless_levels)
    rows: [spikes]
    message:
      - {when: status == 'pass', text: Every level has weight in the fit.}
      - >-
        In the fit for the 2010 LCMRL, the weight fell to zero at {weightless_levels} {units}, where the curve is far
        from the true level for so little scatter.
    remedy: {cause: bias, text: *bias}
    examples:
      - {given: {lcmrl_2010_lc: 0.2}, expect: pass}
      - {given: {lcmrl_2010_lc: 0.2, weightless_levels: 7 and 10}, expect: fail, says: at 7 and 10 µg/L}
      - {given: {lcmrl_2010_lc: null, weightless_levels: 7 and 10}, expect: fail}
      - {given: {lcmrl_2010_lc: null}, expect: not_applicable}

  - id: lcmrl-2010-span
    title: The highest level is at most 20 times the 2010 LCMRL
    section: LCMRL 2010
    level: advisory
    applies_when: known(lcmrl_2010)
    not_applicable: There is no 2010 LCMRL.
    require: highest_level <= widest_level
    rows: [spikes]
    message: The highest level is {highest_level} {units}; 20 times the 2010 LCMRL is {widest_level} {units}.
    remedy: Replace the levels above 20 times the 2010 LCMRL[ ({widest_level} {units})] with levels nearer to it.
    examples:
      - {given: {lcmrl_2010: 0.5, highest_level: 10}, expect: pass}
      - {given: {lcmrl_2010: 0.5, highest_level: 10.1}, expect: fail}
      - {given: {lcmrl_2010: null}, expect: not_applicable}

  - id: lcmrl-2010-units
    title: The numbers are of a size that the 2010 calculator handles
    section: LCMRL 2010
    level: advisory
    applies_when: for_lcmrl and known(largest_magnitude)
    not_applicable: Every level and result is 0 or missing.
    require: smallest_magnitude >= 0.000001 and largest_magnitude <= 1000
    rows: [spikes]
    message: >-
      Apart from zeros, the levels and results run from {smallest_magnitude} to {largest_magnitude} {units}; the 2010
      calculator is made for 0.000001 to 1000.
    remedy: Give the study in units that put its numbers between 0.000001 and 1000. The 2010 LCMRL can change with them.
    examples:
      - {given: {smallest_magnitude: 0.000001, largest_magnitude: 1000}, expect: pass}
      - {given: {smallest_magnitude: 0.0000009, largest_magnitude: 1}, expect: fail}
      - {given: {smallest_magnitude: 1, largest_magnitude: 1001}, expect: fail}

  - id: mrl-replicates
    title: A study of one level has at least 7 replicates
    section: *cfr
    design: true
    applies_when: one_level
    require: spiked_replicates >= mrl_replicates
    rows: [spikes]
    message: >-
      The one spiking level has {spiked_replicates} {spiked_replicates:replicate/replicates}; at least {mrl_replicates}
      are needed to confirm an MRL.
    remedy: >-
      To confirm an MRL, run more spikes at that level, to make {mrl_replicates}. For an LCMRL or a detection limit,
      spike at more levels.
    examples:
      - {given: {spiked_levels: 1, spiked_replicates: 7}, expect: pass}
      - {given: {spiked_levels: 1, spiked_replicates: 6}, expect: fail}
      - {given: {spiked_levels: 1 to 2, spiked_replicates: 7 to 8}, expect: undecided}
      - {given: {spiked_levels: 2, spiked_replicates: 6}, expect: not_applicable}

  - id: mrl-confirmed
    title: A study of one level confirms it as the MRL
    section: *cfr
    applies_when: one_level and spiked_replicates >= mrl_replicates
    not_applicable: There are too few replicates to try the level.
    require: mrl_confirmed
    rows: [spikes]
    message:
      - when: mrl_missed > 0
        text: >-
          At {mrl_level} {units}, {mrl_missed} {mrl_missed:spike was/spikes were} not detected, not identified or
          without a value.
      - >-
        At {mrl_level} {units} the prediction interval is {mrl_low} to {mrl_high}% recovery; it must lie within
        {mrl_lowest_recovery} to {mrl_highest_recovery}%.
    remedy: >-
      The MRL[ of {mrl_level} {units}] is not confirmed. Improve the method's recovery and precision and repeat the
      study, or try a higher level if the required MRL allows it.
    examples:
      - {given: {spiked_levels: 1, spiked_replicates: 7, mrl_confirmed: true}, expect: pass}
      - given: {spiked_levels: 1, spiked_replicates: 7, mrl_confirmed: false, mrl_missed: 0, mrl_level: 2, mrl_low: 44, mrl_high: 78}
        expect: fail
        says: 44.0 to 78.0% recovery
      - {given: {spiked_levels: 1, spiked_replicates: 7, mrl_confirmed: false, mrl_missed: 1}, expect: fail, says: 1 spike was}
      - {given: {spiked_levels: 1, spiked_replicates: 6}, expect: not_applicable}
      - {given: {spiked_replicates: 49, mrl_confirmed: false}, expect: not_applicable}

  - id: hv-design
    title: At least 4 levels, 4 replicates at each and 20 in all
    section: Hubaux-Vos 2005
    design: true
    applies_when: several_levels
    require: levels >= 4 and fewest_replicates >= 4 and replicates >= 20
    rows: [spikes]
    message:
      - {when: levels == 0, text: "No level gave a numeric result; at least 4 levels, 4 replicates at each and 20 in all are needed."}
      - >-
        {levels} {levels:level/levels} gave {replicates} numeric {replicates:replicate/replicates}, with
        {fewest_replicates} at the thinnest; at least 4 levels, 4 replicates at each and 20 in all are needed.
    remedy:
      - when: nondetects > 0
        cause: replicates
        text: >-
          Export the non-detects as measured, or spike higher, until there are at least 4 levels with 4 numeric
          replicates at each and 20 in all. Aim for 7 at each level.
      - cause: replicates
        text: Run more spikes, to make at least 4 levels with 4 replicates at each and 20 in all. Aim for 7 at each level.
    examples:
      - {given: {levels: 4, fewest_replicates: 4, replicates: 20}, expect: pass}
      - {given: {levels: 3, fewest_replicates: 7, replicates: 21}, expect: fail}
      - {given: {levels: 5, fewest_replicates: 3, replicates: 30}, expect: fail}
      - {given: {levels: 4, fewest_replicates: 4, replicates: 19, nondetects: 1}, expect: fail, says: as measured}
      - {given: {levels: 3 to 5, fewest_replicates: 7, replicates: 21}, expect: undecided}
      - {given: {spiked_levels: 1, levels: 1, fewest_replicates: 7, replicates: 7}, expect: not_applicable}
      - {given: {spiked_levels: 1, responses: true, levels: 1, fewest_replicates: 7, replicates: 7}, expect: fail}

  - id: hv-replicates
    title: 7 replicates at each level
    section: Hubaux-Vos 2005
    level: advisory
    applies_when: several_levels
    require: fewest_replicates >= 7
    rows: [spikes]
    message: The thinnest level has {fewest_replicates} {fewest_replicates:replicate/replicates}; 7 at each are suggested for Hubaux-Vos.
    remedy: {cause: replicates, text: "For the Hubaux-Vos limits, run more spikes, to make 7 replicates at each level."}
    examples:
      - {given: {fewest_replicates: 7}, expect: pass}
      - {given: {fewest_replicates: 6}, expect: fail}

  - id: limit-found
    title: The spikes give a detection limit
    applies_when: several_levels
    require: known(hv_ld) or known(astm_ld)
    undecided_when: true
    rows: [spikes]
    message:
      - {when: status == 'pass', text: The spikes give a detection limit.}
      - "Neither Hubaux-Vos nor the ASTM-style procedure gives a detection limit.[ {hv_reason}]"
    remedy:
      - when: levels >= fewest_levels and replicates == levels
        text: >-
          Run replicates at each level. Until then, --regression ols and --sd-model constant give limits that assume
          the same SD at every level.
      - Check the spiking levels and the results, since they give no detection limit.[ {hv_reason}]
    examples:
      - {given: {hv_ld: 0.2, astm_ld: null}, expect: pass}
      - {given: {hv_ld: null, astm_ld: 0.2}, expect: pass}
      - {given: {hv_ld: null, astm_ld: null, hv_reason: The slope is flat.}, expect: undecided, says: The slope is flat.}
      - {given: {hv_ld: null, astm_ld: null, levels: 6, replicates: 6}, expect: undecided, says: --regression ols}

  - id: limits-in-range
    title: The detection limits are not above the highest level
    level: advisory
    applies_when: known(hv_ld) or known(astm_ld)
    not_applicable: There is no detection limit.
    require: highest_ld <= highest_level
    rows: [spikes]
    message: The higher detection limit is {highest_ld} {units}; the spikes support one up to {highest_level} {units}.
    remedy: "Spike higher: add levels up to the detection limit[ ({highest_ld} {units})], which is now an extrapolation."
    examples:
      - {given: {hv_ld: 10, astm_ld: null, highest_level: 10}, expect: pass}
      - {given: {hv_ld: 10.1, astm_ld: 5, highest_level: 10}, expect: fail}
      - {given: {hv_ld: null, astm_ld: 10.1, highest_level: 10}, expect: fail}
      - {given: {hv_ld: null, astm_ld: null}, expect: not_applicable}

  - id: limits-above-first-level
    title: The detection limits are not below the lowest level
    level: advisory
    applies_when: known(hv_ld) or known(astm_ld)
    not_applicable: There is no detection limit.
    require: lowest_ld >= first_level
    rows: [spikes]
    message: The lower detection limit is {lowest_ld} {units}; the levels start at {first_level} {units}.
    remedy: >-
      Add a level of zero, or one below the detection limit[ ({lowest_ld} {units})]. The SD of a blank is now an
      extrapolation, so the limits may be far too low.
    examples:
      - {given: {hv_ld: 1, astm_ld: null, first_level: 1}, expect: pass}
      - {given: {hv_ld: 2, astm_ld: 0.9, first_level: 1}, expect: fail, says: (0.900 µg/L)}
      - {given: {hv_ld: 0.9, astm_ld: 2, first_level: 1}, expect: fail}
      - {given: {hv_ld: null, astm_ld: 0.9, first_level: 0}, expect: pass}
      - {given: {hv_ld: null, astm_ld: null}, expect: not_applicable}

  - id: limits-attainable
    title: Spikes at or above the detection limit were detected and identified
    level: advisory
    applies_when: known(hv_ld) or known(astm_ld)
    not_applicable: There is no detection limit.
    require: not missed_above_ld and missed_without_level == 0
    undecided_when: not missed_above_ld
    rows: [spikes]
    message:
      - {when: status == 'pass', text: "No spike at or above {lowest_ld} {units} was missed."}
      - when: status == 'undecided'
        text: >-
          {missed_without_level} {missed_without_level:spike was/spikes were} not detected or not identified, at a level
          that is not given.
      - >-
        A spike of {highest_missed_level} {units} was not detected or not identified, although the lower detection limit
        is {lowest_ld} {units}.
    remedy:
      - {when: status == 'undecided', text: Add the spiking level of every result to the export.}
      - >-
        Do not adopt a detection limit at or below a level where spikes were missed[ ({highest_missed_level} {units})].
        If the export hid low results, export them as measured and estimate again.
    examples:
      - {given: {hv_ld: 1, astm_ld: null, highest_missed_level: null, missed_without_level: 0}, expect: pass}
      - {given: {hv_ld: null, astm_ld: 1, highest_missed_level: 0.9, missed_without_level: 0}, expect: pass}
      - {given: {hv_ld: 2, astm_ld: 1, highest_missed_level: 1, missed_without_level: 0}, expect: fail}
      - {given: {hv_ld: 2, astm_ld: 1, highest_missed_level: 1, missed_without_level: 1}, expect: fail}
      - {given: {hv_ld: 1, highest_missed_level: null, missed_without_level: 1}, expect: undecided, says: 1 spike was}
      - {given: {hv_ld: null, astm_ld: null}, expect: not_applicable}

  - id: both-limits
    title: Both procedures give a detection limit
    level: advisory
    applies_when: known(hv_ld) or known(astm_ld)
    not_applicable: There is no detection limit.
    require: known(hv_ld) and known(astm_ld)
    rows: [spikes]
    message:
      - {when: status == 'pass', text: Both procedures give a detection limit.}
      - {when: known(hv_ld), text: "There is no ASTM-style detection limit.[ {astm_reason}]"}
      - "There is no Hubaux-Vos detection limit, and so no 2004 LCMRL.[ {hv_reason}]"
    remedy: >-
      Only one of the two procedures gives a detection limit. Add replicates at zero and at the low levels, and leave
      out levels far above the limit.
    examples:
      - {given: {hv_ld: 1, astm_ld: 1}, expect: pass}
      - {given: {hv_ld: 1, astm_ld: null}, expect: fail, says: no ASTM-style}
      - {given: {hv_ld: null, astm_ld: 1}, expect: fail, says: no Hubaux-Vos}
      - {given: {hv_ld: null, astm_ld: null}, expect: not_applicable}

  - id: lcmrl-in-range
    title: The 2004 LCMRL lies within the spiked range
    level: advisory
    applies_when: known(hv_ld) and not responses
    not_applicable: There is no Hubaux-Vos limit in concentrations to start from.
    require: known(lcmrl) and lowest_level <= lcmrl <= highest_level
    rows: [spikes]
    message:
      - {when: not known(lcmrl), text: "There is no 2004 LCMRL.[ {lcmrl_reason}]"}
      - The 2004 LCMRL is {lcmrl} {units}; it should lie within the spiked range, {lowest_level} to {highest_level} {units}.
    remedy:
      - when: lcmrl < lowest_level
        cause: spike_lower
        text: "Spike lower: add a level below the 2004 LCMRL[ ({lcmrl} {units})], which is now an extrapolation."
      - when: known(lcmrl)
        cause: spike_higher
        text: "Spike higher: add a level above the 2004 LCMRL[ ({lcmrl} {units})], which is now an extrapolation."
      - cause: spike_higher
        text: To get a 2004 LCMRL, spike higher or improve the method's recovery and precision.[ {lcmrl_reason}]
    examples:
      - {given: {hv_ld: 0.2, lcmrl: 1, lowest_level: 1, highest_level: 10}, expect: pass}
      - {given: {hv_ld: 0.2, lcmrl: 10, lowest_level: 1, highest_level: 10}, expect: pass}
      - {given: {hv_ld: 0.2, lcmrl: 0.9, lowest_level: 1, highest_level: 10}, expect: fail, says: Spike lower}
      - {given: {hv_ld: 0.2, lcmrl: 11, lowest_level: 1, highest_level: 10}, expect: fail, says: Spike higher}
      - {given: {hv_ld: 0.2, lcmrl: null}, expect: fail, says: no 2004 LCMRL}
      - {given: {hv_ld: 0.2, lcmrl: null, responses: true}, expect: not_applicable}

example_defaults:
  units: ug/L
  responses: false
  nondetects: 0
  spiked_levels: 7

not_checked:
  - section: *cfr
    asks: The level confirmed is at or below EPA's MRL for the contaminant, and within the range of calibration.
    because: The results give neither. The clause binds only unregulated-contaminant monitoring, and was read in an undated copy.
  - section: *cfr
    asks: The replicates are in reagent water and go through the whole method, and the calibration is a line or a quadratic.
    because: Bench records show this; results do not.
  - section: *cfr
    asks: On each day of analysis, a blank fortified at or below the MRL recovers 50 to 150%.
    because: That is routine quality control, and no part of this study.
  - section: Hubaux-Vos 2005
    asks: The replicates are made in the matrix of interest and go through the whole method.
    because: Bench records show this; results do not.
  - section: Hubaux-Vos 2005
    asks: Measured concentration follows a straight line over the levels used.
    because: The note gives no test of this. Look at the chart of the band.
