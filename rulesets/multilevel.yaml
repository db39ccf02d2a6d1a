id: multilevel
command: estimate
title: Multi-level study design
short_title: Hubaux-Vos
source: >-
  EPA Office of Ground Water and Drinking Water, Detection Limit Procedure Based on Hubaux-Vos (2005); USGS NWQL
  Technical Memorandum 15.02, section 3.1

settings:
  results_are:
    default: auto
    choices: [auto, concentrations, responses]
    means: Whether the results are concentrations or instrument responses. Auto goes by their heading and units.

constants:
  band_confidence: {value: 0.99, min: 0.5, max: 0.9999, means: The two-sided confidence of the prediction band.}
  variance_significance: {value: 0.05, min: 0.0001, max: 0.5, means: The variance is taken to change with level at this significance.}
  lowest_recovery: {value: 50, min: 1, max: 99, means: "Above the LCMRL, the band stays over this recovery, in percent..."}
  highest_recovery: {value: 150, min: 101, max: 1000, means: ...and under this one.}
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
  - Results at a level of zero are a level. A non-detect has no value, so it is left out and is not a replicate.
  - The Hubaux-Vos note's own test of constant variance is in an attachment that was not available. The Cook-Weisberg
    score test at 0.05 takes its place.
  - Under weighted regression, the band's own variance follows the straight line through the level SDs.
  - The LCMRL follows the 2004 graphical protocol. EPA's 2010 calculator gives other values.
  - The ASTM-style limits follow the NWQL memo's description of ASTM D6091. They do not claim to match that standard or
    the DQCALC program.
  - When the SD changes significantly with level, the SD model chosen is the one with the least sum of squares on the
    logarithms of the SDs, among those that stay above zero.
  - No limit is given from fewer than 3 levels, or from a slope that is not above zero at a significance of 0.01.

define:
  highest_ld: max(either(hv_ld, astm_ld), either(astm_ld, hv_ld))
  lowest_ld: min(either(hv_ld, astm_ld), either(astm_ld, hv_ld))
  missed_above_ld: known(highest_missed_level) and highest_missed_level >= lowest_ld

rules:
  - id: hv-design
    title: At least 4 levels, 4 replicates at each and 20 in all
    section: "2005"
    design: true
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

  - id: hv-replicates
    title: 7 replicates at each level
    section: "2005"
    level: advisory
    require: fewest_replicates >= 7
    rows: [spikes]
    message: The thinnest level has {fewest_replicates} {fewest_replicates:replicate/replicates}; 7 at each are suggested.
    remedy: {cause: replicates, text: "Run more spikes, to make 7 replicates at each level."}
    examples:
      - {given: {fewest_replicates: 7}, expect: pass}
      - {given: {fewest_replicates: 6}, expect: fail}

  - id: limit-found
    title: The spikes give a detection limit
    require: known(hv_ld) or known(astm_ld)
    undecided_when: true
    rows: [spikes]
    message:
      - {when: status == 'pass', text: The spikes give a detection limit.}
      - "Neither procedure gives a detection limit.[ {hv_reason}]"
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
      - "There is no Hubaux-Vos detection limit, and so no LCMRL.[ {hv_reason}]"
    remedy: >-
      Only one of the two procedures gives a detection limit. Add replicates at zero and at the low levels, and leave
      out levels far above the limit.
    examples:
      - {given: {hv_ld: 1, astm_ld: 1}, expect: pass}
      - {given: {hv_ld: 1, astm_ld: null}, expect: fail, says: no ASTM-style}
      - {given: {hv_ld: null, astm_ld: 1}, expect: fail, says: no Hubaux-Vos}
      - {given: {hv_ld: null, astm_ld: null}, expect: not_applicable}

  - id: lcmrl-in-range
    title: The LCMRL lies within the spiked range
    level: advisory
    applies_when: known(hv_ld) and not responses
    not_applicable: There is no Hubaux-Vos limit in concentrations to start from.
    require: known(lcmrl) and lowest_level <= lcmrl <= highest_level
    rows: [spikes]
    message:
      - {when: not known(lcmrl), text: "There is no LCMRL.[ {lcmrl_reason}]"}
      - The LCMRL is {lcmrl} {units}; it should lie within the spiked range, {lowest_level} to {highest_level} {units}.
    remedy:
      - when: lcmrl < lowest_level
        text: "Spike lower: add a level below the LCMRL[ ({lcmrl} {units})], which is now an extrapolation."
      - when: known(lcmrl)
        text: "Spike higher: add a level above the LCMRL[ ({lcmrl} {units})], which is now an extrapolation."
      - To get an LCMRL, spike higher or improve the method's recovery and precision.[ {lcmrl_reason}]
    examples:
      - {given: {hv_ld: 0.2, lcmrl: 1, lowest_level: 1, highest_level: 10}, expect: pass}
      - {given: {hv_ld: 0.2, lcmrl: 10, lowest_level: 1, highest_level: 10}, expect: pass}
      - {given: {hv_ld: 0.2, lcmrl: 0.9, lowest_level: 1, highest_level: 10}, expect: fail, says: Spike lower}
      - {given: {hv_ld: 0.2, lcmrl: 11, lowest_level: 1, highest_level: 10}, expect: fail, says: Spike higher}
      - {given: {hv_ld: 0.2, lcmrl: null}, expect: fail, says: no LCMRL}
      - {given: {hv_ld: 0.2, lcmrl: null, responses: true}, expect: not_applicable}

example_defaults:
  units: ug/L
  responses: false
  nondetects: 0

not_checked:
  - section: "2005"
    asks: The replicates are made in the matrix of interest and go through the whole method.
    because: Bench records show this; results do not.
  - section: "2005"
    asks: Measured concentration follows a straight line over the levels used.
    because: The note gives no test of this. Look at the chart of the band.
