id: required-limits
title: Limits that a programme, a method or a permit requires
short_title: Required limits
source: 40 CFR part 141 (its text of 2024); EPA Methods 608.3, 624.1 and 625.1 (December 2016); the lab's own regulatory limits
include: [tables/drinking-water, tables/method-mdls]
offer:
  when: has_required_limits
  text: >-
    You run drinking water, or a method that lists MDLs. Your limits can also be checked against the ones that these
    require.

constants:
  revised_history: true  # as EPA and TNI read the past, so that they share one set of studies

settings:
  unregulated_analytes:
    default: []
    means: Analytes whose names are not recognised, and which you know to have no required limit.

readings:
  - The MDL and LOQ judged are those in force. With no MDL in force, the one computed from the results is judged.
  - Part 141 asks for quantitative results down to a stated level. That is taken to mean an LOQ at or below it.
  - The drinking-water figures are from the regulation as it stood in 2024. Check them against its current text.
  - Each isomer of xylene is held to the MDL for total xylenes.
  - An MDL above the method's own is undecided until the limits table gives a regulatory limit, since a third of that may allow it.

not_checked:
  - section: 141.23, 141.24(h)
    asks: Detection limits for compositing inorganic samples, and those that define a detection of a synthetic organic.
    because: They are no conditions of certification in the text used. A lab's own table can add them.
  - section: Method 625.1, Table 3
    asks: The MDLs of the additional analytes from the letter B onwards.
    because: Only the first page of that table was at hand.

tables:
  lists_mdls:
    means: The methods that set MDLs.
    match: [method]
    rows: [{method: [EPA 608.3, EPA 624.1, EPA 625.1]}]

define:
  judged_mdl:
    is: either(mdl_in_force, mdl)
    means: The MDL in force, or the computed one if none is in force.
  has_required_limits:
    is: programme == 'drinking water' or lists_mdls.listed
    means: The matrix is drinking water, or the method lists MDLs.
  has_certified_mdl:
    is: covered and certified_mdl.listed
    means: The regulation sets an MDL for this analyte in drinking water.
    otherwise: No drinking-water MDL is set for this analyte and matrix.
  has_reporting_level:
    is: covered and reporting_level.listed
    means: The regulation sets a level down to which this analyte is reported in drinking water.
    otherwise: No drinking-water reporting level is set for this analyte and matrix.
  has_method_mdl:
    is: covered and method_limit.listed
    means: The method lists an MDL for this analyte.
    otherwise: The method lists no MDL for this analyte.
  has_regulatory_limit:
    is: covered and known(regulatory_limit)
    means: The limits table gives an MCL or a permit limit.
    otherwise: The limits table gives no regulatory limit.
  third_of_regulatory_limit:
    is: regulatory_limit / 3
    means: An MDL under this is allowed, even above the method's own.
  method_allows:
    is: either(max(method_limit.mdl, third_of_regulatory_limit), method_limit.mdl)
    type: number
    means: The greater of the method's MDL and a third of the regulatory limit.

values:
  required_mdl: either(min(certified_mdl.mdl, method_allows), either(certified_mdl.mdl, method_allows))
  required_loq: either(min(reporting_level.level, regulatory_limit), either(reporting_level.level, regulatory_limit))

example_defaults: {matrix: Drinking Water, method: EPA 524.2}

rules:
  - id: drinking-water-mdl
    title: The MDL is low enough for drinking-water certification
    section: 141.24(f)(17), 141.89(a)
    asks: A certified drinking-water laboratory reaches a stated MDL for lead and for the 21 regulated volatile organics.
    judged: The MDL in force, else the computed one, is compared with the regulation's, in the study's units.
    bench: Keep the blanks clean and the spikes precise enough for the MDL to stay under the regulation's.
    applies_when: has_certified_mdl
    require: judged_mdl <= certified_mdl.mdl
    rows: [limits]
    message: The MDL is {judged_mdl} {units}; at most {certified_mdl.mdl} {units} is allowed by {certified_mdl.section} (text of 2024).
    remedy: >-
      Bring the MDL down[ to {certified_mdl.mdl} {units}] to meet drinking-water certification: improve the method's
      sensitivity or its blanks, then run a new MDL study.
    examples:
      - {given: {analyte: Pb, mdl_in_force: 1}, expect: pass, says: 141.89}
      - {given: {analyte: Pb, mdl_in_force: 1.01, mdl: 0.2}, expect: fail}
      - {given: {analyte: Dichloromethane, mdl: 0.0006, units: mg/L}, expect: fail, says: at most 0.0005 mg/L}
      - {given: {analyte: 75-01-4, mdl: 0.5, matrix: DW}, expect: pass}
      - {given: {analyte: Benzene, mdl: 0.6, matrix: Wastewater}, expect: not_applicable}
      - {given: {analyte: Benzene, mdl: 0.6, matrix: null}, expect: undecided}
      - {given: {analyte: Benzene, mdl: 0.1, units: null}, expect: undecided}
      - {given: {analyte: Zinc, mdl: 9}, expect: not_applicable}

  - id: drinking-water-reporting
    title: The LOQ reaches the drinking-water reporting level
    section: 141.131(b)(2), 141.901, 141.902
    asks: Figures for disinfection byproducts and regulated PFAS are reported down to a stated level.
    judged: The LOQ in force is compared with that level. Bromate has a lower one in three methods.
    bench: Calibrate down to the level, and set the LOQ at or below it.
    applies_when: has_reporting_level
    require: >-
      loq <= reporting_level.level and (known(method) or loq <= either(reporting_level.strictest, reporting_level.level))
    undecided_when: loq <= reporting_level.level
    rows: [limits]
    message: >-
      The LOQ is {loq} {units}; figures must be reported down to {reporting_level.level} {units} under
      {reporting_level.section} (text of 2024).
    remedy:
      - when: loq <= reporting_level.level
        text: Name the method of these results, since some methods must report lower.
      - >-
        Lower the LOQ[ to {reporting_level.level} {units}] to reach the drinking-water reporting level: add a standard
        that low, and verify the LOQ with spikes at or below it.
    examples:
      - {given: {analyte: Chloroform, loq: 1}, expect: pass}
      - {given: {analyte: Chloroform, loq: 2}, expect: fail, says: down to 1 µg/L}
      - {given: {analyte: Chloroform, loq: null}, expect: undecided}
      - {given: {analyte: Perfluorooctanoic acid, loq: 0.002}, expect: pass}
      - {given: {analyte: Bromate, loq: 5, method: EPA 300.1}, expect: pass}
      - {given: {analyte: Bromate, loq: 5, method: EPA 317.0 Rev 2.0}, expect: fail}
      - {given: {analyte: Bromate, loq: 5, method: null}, expect: undecided, says: Name the method}
      - {given: {analyte: Bromate, loq: 1, method: null}, expect: pass}
      - {given: {analyte: Chloroform, loq: 2, matrix: Wastewater}, expect: not_applicable}

  - id: method-mdl
    title: The MDL is as low as the method requires
    section: Methods 608.3, 624.1 and 625.1, 8.2
    asks: The lab's MDL is no higher than the one that the method lists, or is under a third of the regulatory limit.
    judged: Either is enough. The regulatory limit is the one in your limits table.
    bench: Compare each new MDL with the method's table before you adopt it.
    applies_when: has_method_mdl
    require: judged_mdl <= method_limit.mdl or (known(regulatory_limit) and judged_mdl < third_of_regulatory_limit)
    undecided_when: not known(regulatory_limit)
    rows: [limits]
    message: >-
      The MDL is {judged_mdl} {units}; {method_limit.section} lists {method_limit.mdl} {units}[, and a third of the
      regulatory limit is {third_of_regulatory_limit} {units}].
    remedy:
      - when: not known(regulatory_limit)
        text: >-
          The MDL is above the one that the method lists. Enter the regulatory limit in the limits table, since an MDL
          under a third of it is allowed. If there is none, bring the MDL down[ to {method_limit.mdl} {units}].
      - >-
        Bring the MDL down to the one that the method lists[ ({method_limit.mdl} {units})], or under a third of the
        regulatory limit: improve the method's sensitivity or its blanks, then run a new MDL study.
    examples:
      - {given: {method: EPA 608.3, analyte: Aldrin, mdl: 0.004}, expect: pass}
      - {given: {method: EPA 608.3, analyte: Aldrin, mdl: 0.005}, expect: undecided, says: Enter the regulatory limit}
      - {given: {method: E624.1, analyte: TCE, mdl: 2.9, regulatory_limit: 9}, expect: pass}
      - {given: {method: E624.1, analyte: TCE, mdl: 3, regulatory_limit: 9}, expect: fail}
      - {given: {method: E624.1, analyte: TCE, mdl: 1.9, regulatory_limit: 1}, expect: pass}
      - {given: {method: E624.1, analyte: Vinyl chloride, mdl: 50}, expect: not_applicable}
      - {given: {method: EPA 8260D, analyte: TCE, mdl: 50}, expect: not_applicable}

  - id: regulatory-limit
    title: The LOQ is at or below the regulatory limit
    section: the lab's own limits
    level: advisory
    asks: A result near an MCL or a permit limit can be reported as a figure, not as an estimate.
    judged: The LOQ in force is compared with the regulatory limit in your limits table.
    bench: Enter the lowest limit that any client must meet, and keep the LOQ at or below it.
    applies_when: has_regulatory_limit
    require: loq <= regulatory_limit
    rows: [limits]
    message: The LOQ is {loq} {units}, against a regulatory limit of {regulatory_limit} {units}.
    remedy: >-
      Lower the LOQ to the regulatory limit[ of {regulatory_limit} {units}], or tell the client that a result near
      that limit is only an estimate.
    examples:
      - {given: {loq: 5, regulatory_limit: 5}, expect: pass}
      - {given: {loq: 10, regulatory_limit: 5}, expect: fail}
      - {given: {loq: 10}, expect: not_applicable}

  - id: name-recognised
    title: The analyte's name is recognised, so its required limits could be looked up
    level: advisory
    asks: No analyte misses its required limit only because of how its name is spelt.
    judged: In drinking water and the three wastewater methods, each name is looked for among the usual names and CAS numbers.
    bench: Use a usual name for each regulated analyte, or join your own name to it.
    applies_when: covered and has_required_limits
    not_applicable: No table of required limits covers this matrix or method.
    require: recognised(analyte) or analyte in unregulated_analytes
    undecided_when: true
    message:
      - {when: status == 'pass', text: The name is known.}
      - The name {analyte} is not recognised, so no required limit was looked up for it.
    remedy: >-
      Check the analytes whose names are not recognised[ ({analyte})]. If one is a regulated substance, join its name to
      the usual one or its CAS number. If it is not, list it among the unregulated analytes in the settings.
    examples:
      - {given: {analyte: Zinc}, expect: pass}
      - {given: {analyte: MeCl2}, expect: undecided}
      - {given: {analyte: MeCl2, matrix: Soil, method: EPA 624.1}, expect: undecided}
      - {given: {analyte: MeCl2, matrix: Soil}, expect: not_applicable}
