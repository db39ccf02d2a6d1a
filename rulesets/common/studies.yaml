# This lies under every ruleset for `compliance check`. Its constants steer how rows become studies and limits;
# a ruleset changes one by declaring it again, as a constant or as a setting.
id: common

constants:
  window_months: {value: 24, min: 1, max: 240, section: EPA 4(b); TNI 1.5.2.4, means: How far back results count.}
  confidence: {value: 0.99, min: 0.5, max: 0.9999, section: EPA 2(d), means: The one-sided confidence of an MDL.}
  percentile_from: {value: 100, min: 2, section: EPA 2(d)(iii), means: From this many blanks a percentile replaces the highest.}
  blank_window: {value: all, choices: [all, recent], section: EPA 4(e), means: Which blanks an ongoing study uses.}
  recent_blank_months: {value: 6, min: 1, max: 240, section: EPA 4(e), means: Recent blanks are those of so many months...}
  recent_blank_count: {value: 50, min: 1, section: EPA 4(e), means: "...or the latest so many, whichever are more."}
  blank_percentile: {value: rank, choices: [rank, interpolate, highest], section: EPA 2(d)(iii), means: How the percentile is found.}
  percentile_when_all_numeric: {value: false, section: EPA 2(d)(iii), means: Use the percentile even when every blank is numeric.}
  level_settled_at: {value: 7, min: 1, means: A level can be taken as the current one once it has this many spikes.}
  level_tolerance: {value: 0.1, min: 0, max: 0.5, means: "Spiking levels within this share of one another, as a solid's are, count as one."}
  level_of_its_day: {value: true, section: EPA 3(a), means: "Where the limits table shows an earlier spiking level, the quarters of that time are held to it."}
  prepared_within_days: {value: 40, min: 0, max: 3660, means: A quarterly spike was prepared at most this many days before its quarter.}
  new_study_spikes: {value: 7, min: 1, section: EPA 2(b), means: A limits row rests on a new study when this many spikes precede it.}
  new_study_batches: {value: 3, min: 1, section: EPA 2(b), means: The spikes of such a study span this many preparation batches.}
  new_study_dates: {value: 3, min: 1, section: EPA 2(b), means: A study that stands alone was analysed on this many dates.}
  fresh_study_days: {value: 92, min: 1, max: 3660, section: EPA 4(b), means: "Spikes run within so many days can be a new study, and not just routine ones."}
  routine_spikes: {value: 2, min: 1, section: EPA 3(a), means: Routine work puts so many spikes on each instrument in that time.}
  lasting_level_spikes: {value: 2, min: 1, section: EPA 3(a), means: A change of spiking level has lasted once so many spikes in a row are at the new one.}
  new_level_days: {value: 92, min: 0, max: 3660, section: EPA 3(a), means: A new spiking level has its own study within so many days.}
  verification_months: {value: 13, min: 1, max: 240, section: EPA 4(a), means: At most so many months pass between verifications.}
  blank_options: {value: [], section: "EPA 2(d)(iii), 4(e)", means: "The ways of using blanks that a past calculation may have taken, of recent, percentile, interpolate and highest."}
  revised_history: {value: false, means: "Read a study's past as common/history.yaml describes. Rulesets written before that file keep their results."}
  new_instrument_first_blanks: {value: 2, min: 1, section: EPA 3(e), means: So many first blanks validate an added instrument.}
  new_instrument_first_spikes: {value: 2, min: 1, section: EPA 3(e), means: So many of its first spikes are always pooled with the others.}
  new_instrument_after_months: {value: 3, min: 0, max: 240, section: EPA 3(e), means: An instrument that first appears so long after the export begins is taken to be new.}
  dormant_months: {value: 12, min: 1, max: 240, means: An instrument with no row for so long needs no minimum of its own.}
  lag_days: {value: 30, min: 0, max: 366, means: A verification may have been calculated up to so many days before its date.}
  quiet_days: {value: 92, min: 0, max: 3660, means: An export that begins so long before a study's first row holds all of that study.}
  stale_days: {value: 92, min: 0, max: 3660, section: EPA 2(b), means: A notice says when calculated_on leaves out results that were already so many days old.}
  episode_instrument_days: {value: 92, min: 0, max: 3660, section: EPA 2(b), means: An episode covers the instruments with a row in so many days up to it.}
  keep_ratio_low: {value: 0.5, min: 0, section: EPA 4(f), means: An MDL may stay only if the recalculated one is at least so many times it.}
  keep_ratio_high: {value: 2, min: 1, section: EPA 4(f), means: An MDL may stay only if the recalculated one is at most so many times it.}
  keep_blank_percent: {value: 3, min: 0, max: 100, section: EPA 4(f), means: An MDL may stay only if fewer than this percentage of the blanks are above it.}
  reminder_days: {value: 90, min: 0, max: 3660, means: An annual deadline is listed when it is this near.}
  two_levels_ratio: {value: 1.5, min: 1, means: Unlabelled spikes look like two levels when their groups differ by this factor...}
  two_levels_separation: {value: 3, min: 0, means: ...and the gap between them is this many standard deviations.}
  grubbs_significance: {value: 0.05, min: 0.0001, max: 0.5, section: NWQL 4, means: The two-sided significance of Grubbs' test on blanks.}
  grubbs_most_share: {value: 0.05, min: 0, max: 0.5, section: NWQL 4, means: "That test removes at most this share of the blanks, or one."}
  change_confidence: {value: 0.95, min: 0.5, max: 0.9999, section: NWQL 7, means: The confidence of the chi-square interval of a DL.}
  long_term_months: {value: 6, min: 0, max: 240, section: NWQL 2.1, means: An LT-MDL needs spikes over more than so many months.}
  level_replicates: {value: 7, min: 2, section: NWQL 2.5 and 3.1, means: A level needs so many replicates to count and to give an MDL.}
  level_mdl_ratio: {value: 5, min: 1, section: NWQL 3.1, means: A level's MDL is valid if the level is at most so many times it.}
  sd_model: {value: auto, choices: [auto, constant, line, exponential, hybrid], section: NWQL 3.1, means: The SD model of the critical level.}
  tolerance_confidence: {value: 0.9, min: 0.5, max: 0.9999, section: NWQL 3.1, means: The confidence of the critical level and detection estimate.}
  critical_coverage: {value: 0.99, min: 0.6, max: 0.9999, section: NWQL 3.1, means: The share of blanks below the critical level.}
  detection_coverage: {value: 0.95, min: 0.6, max: 0.9999, section: NWQL 3.1, means: The share of results detected at the detection estimate.}
  trend_significance: {value: 0.05, min: 0.0001, max: 0.5, means: The SD is taken to change with level at this two-sided significance.}
  slope_significance: {value: 0.01, min: 0.0001, max: 0.5, means: A limit needs a slope above zero at this one-sided significance.}
  fewest_levels: {value: 3, min: 3, means: No multi-level limit is computed from fewer levels.}
  exempt_analytes: {value: [], means: "Analytes that need no detection limit, matched by whole name."}
  routine_qualifiers:
    value: [U, J, n, b, t, u, j, ND, nd, N.D., BDL, bdl, BRL, BQL, DNQ, Not Detected, Not detected, not detected,
      Non-detect, Detected, "<", "<MDL", "<DL", "<LOD", "<LOQ", "<RL", "="]
    section: TNI 1.5.2.2.2 b)
    means: Qualifiers that any low result gets, which say nothing of a failed verification.
  failed_loq_flag: {value: Q, section: TNI 1.5.2.2.2 b), means: The qualifier that tells a client that the LOQ check failed.}
  gross_failure_words:
    section: EPA 2(b), 4(b)
    means: Words that plainly name a gross failure. A final * stands for any ending.
    value: [malfunction*, instrument fail*, instrument fault, equipment fail*, autosampler fail*, autosampler jam*,
      power outage, power fail*, clog*, leak, leaks, leaked, leaking, leaky, leakage, misinject*, mis inject*,
      injection fail*, failed injection, missed injection, not injected, mislabel*, mis label*, incorrectly label*,
      wrongly label*, cracked, crack in, broken, shattered, vial broke, flask broke, tube broke, bottle broke, spill,
      spilled, spillage, spilt, dropped vial, sample lost, extract lost, double spiked, spiked twice, not spiked,
      spike not added]
  doubt_words:
    means: Beside one of these, or a question mark, a gross failure is not plainly named, and the lab is asked.
    value: ["no", not, non, none, nor, neither, never, nothing, without, cannot, isn, wasn, weren, didn, doesn, hasn,
      hadn, couldn, unknown, unconfirmed, unverified, unproven, unlikely, possib*, potential*, probab*, likely, maybe,
      perhaps, may, might, could, must, suspect*, assum*, presum*, suppos*, guess*, think, thought, believ*, seem*,
      appear*, apparent*, look*, suggest*, as if, if, or, whether, ok, okay, fine, good, intact, normal, pass*, ruled,
      check*, test*, free, absent, negative, tbd, dont, didnt, wasnt, isnt, cant, unable, lack*, zero, tight, enough,
      rather, instead, despite, although, denied, dismiss*, attribut*, treat*, call*, claim*, alleg*, like, consistent,
      impl*, indicat*, risk*, chance*, would, should, poss, prob, susp, unsure, unclear, uncertain, undocumented, pending,
      investigat*, another, other, different, previous, rule, rules, limit*, criteri*, trend*]
  outlier_words:
    means: Words that put an exclusion down to a test or to the result itself.
    value: [outl*, grubb*, dixon*, rosner*, chauvenet*, tukey*, q test, t test, esd, iqr, z score, zscore, sigma*, sd,
      stdev, std dev, deviat*, standard error*, rsd, statistic*, recover*, rec, high*, low*, anomal*, aberra*, extreme*,
      unusual*, atypical, suspect*, suspicious, questionable, inconsistent, erratic, odd, strange, weird, flier*, flyer*,
      skew*, inflat*, bias*, elevated, result*, value*, precision, variab*, scatter*, fit, agree*, out of, outside,
      exceed*, above, below, not detected, non detect*, nondetect*, nd, negative, bad data, bad point, failed spike,
      spike failed]
  filler_words:
    means: They add nothing to an outlier word. A reason with any further word goes to the lab.
    value: [a, an, the, as, at, by, for, from, in, of, on, per, to, with, and, or, is, was, were, it, this, that, s, p, q,
      g, t, z, too, very, much, more, less, greater, than, far, does, did, doesn, because, due, based, using, via, after,
      since, poor, wrong, look*, seem*, appear*, possib*, probab*, likely, apparent*, obvious*, clear*, test*, fail*,
      flag*, identified, determined, analysis, confidence, level, alpha, critical, criteri*, limit*, range, control,
      acceptance, expected, calibration range, mean, average, median, standard, std, percent, data, point*, replicate*,
      rep, spike*, blank*, vial, run, sample, other*, rest, set, compared, vs, mdl, error*, discard*, analyst]
  empty_reason_words:
    value: [x, y, "yes", "true", exclude, excluded, removed, remove, omit, omitted, dropped, deleted, rejected, bad,
      invalid, do, not, use, used, "no", none, reason, given, unknown, tbd, n, a, na, fail, failed, cause, found, unexplained]
    means: A reason made only of these words is no reason.

define:
  covered:
    means: The analyte needs a detection limit.
    is: not exempt
    otherwise: The analyte is exempt.
  spiked:
    means: Its limit needs spikes.
    is: covered and basis != 'blank_only'
    otherwise: The limit rests on blanks alone.
  fortified:
    means: Its spikes have a known level.
    is: spiked and basis != 'native'
    otherwise: The replicates are unspiked matrix, with no level or recovery.
  ongoing:
    means: An MDL has been put in force since any method change.
    is: covered and stage == 'ongoing'
    otherwise: No MDL is in force yet, so this is an initial study.
  initial:
    means: No MDL has been put in force yet.
    is: covered and stage == 'initial'
    otherwise: The initial study is over.
  in_service:
    means: The lab has not retired the instrument.
    is: not retired
    otherwise: The instrument is retired.
  in_use:
    means: The instrument is in service, and has results in the last dormant_months.
    is: in_service and not dormant
    otherwise: The instrument has not been used lately.
  verified_date:
    means: When the limits were last verified, or else set. A report dated before that does not know it.
    is: last_verified if verification_stated else effective_from
  verifications_listed:
    means: The limits table has dates under verified_on.
    is: lists_verifications
    otherwise: The limits table has no verified_on dates, and one last date cannot show a gap.
  computable:
    means: There are enough results to compute a limit.
    is: covered and (basis == 'blank_only' or known(mdl_s))
    otherwise: There are too few spikes to compute a limit.
  history_complete:
    means: No quarter of routine work comes before the table's first MDL.
    is: stage == 'initial' or quarters_before_first_mdl == 0
    otherwise: The limits table does not go back to the initial study, so its spikes cannot be told from later ones.
  just_determined:
    means: The first MDL is in force, and no spike or blank has been run since.
    is: ongoing and history_complete and qc_since_ongoing == 0
    otherwise: Spikes or blanks have been run since the MDL took effect.
  rows_unplaced:
    means: An open question about a file may change the study's rows.
    is: unplaced_parts > 0
    otherwise: No open question bears on the study's rows.
  # EPA 4(f): when the MDL in force may stay. TNI's guidance recommends the same test.
  mdl_ratio:
    means: The recalculated MDL, as a multiple of the one in force.
    is: mdl / mdl_in_force
    type: ratio
  ratio_holds:
    means: The recalculated MDL is near enough to the one in force.
    is: keep_ratio_low <= mdl_ratio <= keep_ratio_high
  mdl_unchanged:
    means: The two agree to two significant figures.
    is: round_figures(mdl_in_force, 2) == round_figures(mdl, 2)
  blanks_hold:
    means: Few blanks are above the MDL in force, or it already is the recalculated one.
    is: percent_above_mdl < keep_blank_percent or mdl_unchanged
  not_below_computed:
    means: To two significant figures, the MDL in force is not below the computed one.
    is: round_figures(mdl_in_force, 2) >= round_figures(mdl, 2)
  may_keep_mdl:
    means: Both halves of 4(f) hold, so the MDL in force may stay.
    is: ratio_holds and blanks_hold
  # For episodes. One that does not hold fails only if the export shows all its rows, and what became of each.
  at_initial_study:
    means: It is an initial study that put an MDL in force.
    is: ongoing and episode == 'initial'
  at_verification:
    means: It is a verification of an MDL in force.
    is: ongoing and episode == 'verification'
  out_of_reach:
    means: The export is too short to hold all its results, and a later one has followed it.
    is: not reached and not is_latest
  in_doubt:
    means: Some of its results may be missing from the export, or await the lab's word.
    is: (not reached or unclassed_exclusions > 0) if all_rows_placed else true
  put_right:
    means: A later study or verification met the rules.
    is: known(last_sound_episode) and last_sound_episode > episode_date
  enough_qc:
    means: It has 7 blanks and 7 spikes. The built-in standards replace this with their own minimums.
    is: blank_preparations >= 7 and (not spiked or spike_preparations >= 7)

# TNI 1.5.2.2.2 a). `qualify` flags a batch by the same test.
loq_spike_passes: >-
  has_number and result > 0 and identified
  and (before_limits or (result > dl_that_day and recovery_low_that_day <= recovery <= recovery_high_that_day))

# What becomes of each study's MDL: the first that holds. settles_mdl: the ruleset has `design` rules.
# rules_unmet: one of those, or one with `holds_proposal`, is not passed. keep_mdl is under `values`.
decisions:
  - {decide: none, when: exempt or method_retired or not settles_mdl, means: The study needs no MDL.}
  - {decide: hold, when: rules_unmet or not known(mdl) or mdl <= 0, means: Lab work or an answer must come first.}
  - {decide: set, when: stage == 'initial' or not known(keep_mdl), means: No MDL is in force. The computed one can be.}
  - {decide: keep, when: keep_mdl, means: "By EPA 4(f), the MDL in force may stay."}
  - {decide: adjust, means: The recalculated MDL replaces the one in force.}

values:
  spike_level: spike_level
  n_spikes: n_spikes
  spike_mean: spike_mean
  spike_sd: spike_sd
  spike_t: spike_t
  spike_recovery: spike_mean_recovery
  mdl_s: mdl_s
  n_blanks: n_blanks
  n_numeric_blanks: n_numeric_blanks
  blank_mean: blank_mean
  blank_sd: blank_sd
  blank_t: blank_t
  highest_blank: highest_blank
  blank_rank: blank_rank
  mdl_b: mdl_b
  mdl_b_basis: mdl_b_basis
  mdl: mdl
  estimated_mdl: blank_mean + 3 * blank_sd  # EPA 1(a)
  mdl_ratio: mdl_ratio
  percent_above_mdl: percent_above_mdl
  keep_mdl: may_keep_mdl and (not just_determined or not_below_computed)

example_defaults:
  exempt: false
  basis: spiked
  stage: ongoing
  as_of: 2026-11-15
  units: ug/L
  retired: false
  dormant: false
  has_limits: true
  verification_stated: true
  unclassed_exclusions: 0
  reached: true
  all_rows_placed: true
  is_latest: true
  quarter_cut_short: false
  episode: initial
  instrument: ICPMS-1
  limits_given: true
  quarters_before_first_mdl: 0
  separate_loq_spikes: false
  single_point_cal: false
  reports_below_loq: true

rules:
  - id: rows-placed
    title: No row that may belong to the study awaits an answer
    asks: Every result that belongs to a study is counted in it.
    judged: While a question on how to read a file is open, the analytes that it touches cannot pass.
    bench: Nothing. Answer the question.
    applies_when: covered and rows_unplaced
    require: not rows_unplaced
    undecided_when: true
    message: A question about {unplaced_in} is open, and its answer may change this study's spikes or blanks.
    remedy: Answer the question about {unplaced_in}, and run the check again.
    examples:
      - {given: {unplaced_parts: 0}, expect: not_applicable}
      - {given: {unplaced_parts: 1}, expect: undecided}

  - id: limits-have-data
    title: Every limit in the table has results to check it against
    asks: No analyte drops out of an audit unnoticed.
    judged: Each row of the limits table must match some result. Exempt analytes are passed over.
    bench: Export the results of every analyte in the limits table, under the same names.
    for_each: listed_method
    require: limits_without_results == 0
    undecided_when: true
    rows: [unmatched_limits]
    message:
      - {when: status == 'pass', text: "Every limit[ of {method}] matches some results."}
      - "No result matches the limits of {analytes_without_results}[ by {method}], so nothing was checked there."
    remedy: >-
      Export the results for the limits that have none[ ({analytes_without_results})]. If a name is spelt
      differently, join the spellings (aliases in the lab file); if the analyte is no longer run, take it out of the
      limits table.
    examples:
      - {given: {limits_without_results: 0}, expect: pass}
      - {given: {limits_without_results: 1}, expect: undecided}
