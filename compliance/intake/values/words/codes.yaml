# Codes that labs type in cells. Each list follows its meaning. Case, spaces and punctuation are ignored.

detected:
  nondetect: [n, "no", "false", f, "0", neg, negative, bd, nd, u, uj, "<", "<=", lt, not detected, non detected, undetected, not found,
              less than, bdl, "<mdl", "<dl", "<lod", "<rl", "<loq", absent, below detection, below detection limit,
              below reporting limit, not present, not detected at reporting limit, not detected at detection limit,
              bmdl, bql, brl, non detect, below method detection limit, below daily detection limit,
              below system detection limit, below sample-specific detect limit, below long-term blank-basd dt limit]
  detected: [y, "yes", "true", t, "1", "=", d, detect, hit, jn, nj, pos, positive, estimated, sample, present]
  below_loq: [dnq, detected not quantified, detected but not quantified, present below quantification limit,
              present below quantitation limit, between inst detect and quant limit, trace]
  no_value: [nr, not reported, systematic contamination, unable to measure]
  above_range: [">", ">=", gt, greater than, present above quantification limit, above operating range, aql]

# Words typed in place of a result.
result:
  nondetect: [nd, u, uj, "<", not detected, non detected, undetected, none detected, no detect, not found, nf, bdl,
              bmdl, blod, brl, bql, bloq, blq, below detection, below detection limit, below mdl, below dl, below lod,
              below loq, below rl, no peak, absent, "<mdl", "<dl", "<lod", "<rl", "<mrl", "<loq", "<lloq", "<pql",
              "<ql", "<lor", "<idl"]
  above_range: [">", tntc, over, over range, above range, ">range", ">uloq", ">ul", ">cal", saturated, or, overrange, aql, adl,
                aloq, auloq, above quantitation limit, above quantification limit, above calibration range,
                over calibration, exceeds range, off scale, ">uql", ">hical", ">aql"]
  empty: [nr, not reported, ns, not sampled, nt, not tested, not analyzed, not analysed, not run, no result, lost,
          missing, pending, cancelled, canceled, present, dnq, detected not quantified,
          present below quantification limit, trace]

yes_no:
  "yes": [y, "true", t, "1", x]
  "no": [n, "false", f, "0"]
id_ok:
  "yes": [ok, pass, passed, met, identified, confirmed]
  "no": [fail, failed, not met, not identified, not confirmed]
excluded:
  "yes": [exclude, excluded, reject, rejected, omit, omitted]
  "no": [include, included, keep, kept]

holding_until:
  analysis: [analyzed, analysed]
  preparation: [prep, prepared, extraction, digestion]

analyte_type:
  target: [trg, targ, target analyte, analyte]
  surrogate: [surr, sur, surrogates, surrogate standard]
  internal_standard: [is, istd, int std, internal std]

qc_needs:
  blank: [blanks, mb, method blank, lrb, blank only]
  lcs: [lfb, blank spike, opr, lcs only]
  ms: [matrix spike, lfm]
  duplicate: [dup, duplicates]
  none: [nothing, no qc]

fraction:
  total: [t, tot, unfiltered, whole]
  dissolved: [d, dis, diss, filtered, f, field filtered, lab filtered, filtered field, filtered lab, soluble]
  total recoverable: [tr, recoverable]
  suspended: [particulate]
  none: [n, not applicable]

status:
  withdrawn: [cancelled, canceled, cancel, void, voided, rejected, reject, invalid, invalidated, deleted, aborted,
              do not report, do not use, dnr, superseded]
  in_use: [approved, authorized, authorised, accepted, validated, valid, verified, reviewed, released, reported, final,
           complete, completed, done, ok, active, preliminary, provisional, historical, entered, analyzed, analysed]

# Typed in place of a recovery or an RPD that was not calculated, as when a spike was diluted out.
no_figure:
  nc: [not calculated, nr, nm, not meaningful, do, diluted out, d, nd, ns, "*", 4x]

basis:
  spiked: [spike, spikes]
  blank_only: [blanks only, blank, blanks]
  native: []
  exempt: []

# The quality-system matrix of each code, and of each name that means no more than that matrix.
matrix:
  Water: [aqueous, aq, w, h2o, wq, ws, wg, ww, gw, sw, wsq, wgq, oaq, npw, non potable water, reagent water, lab water,
          blank water, sample water, di water,
          wa, wc, wd, we, wh, wl, wo, wr, wt, wu, wv, wz, water quality control, lab blank water]
  Drinking water: [dw, wp, potable water]
  Solid: [solids, blank matrix, so, sq, se, sl, ss, sb, sc, scm, solid and chemical materials]
  Air: [aa, ai, gs, ae, air and emissions]
  Tissue: [ta, tp, tq, bt, biological tissue]
# A deliverable's codes for the water of its QC. They join Drinking water where there is no other water.
qc_water:
  wq: [blank water, lab blank water, water quality control]
# These join it too, unless the lab keeps separate spikes or limits for them.
narrow_matrix:
  Water: [surface water, groundwater, wastewater, stormwater, effluent]
  Solid: [soil, sediment, sludge]
  Air: [ambient air, indoor air, soil gas]

# Matched as typed, in any case.
placeholders: ["-", "--", "---", "–", "—", ".", "n/a", "n.a.", "n.a", "na", "#n/a", "none", "null", "(null)", "nan",
               "nat", "<na>", '\n', "not applicable", "not recorded"]
placeholder_numbers: ["-88", "-99", "-999", "-9999", "-99999", "-999999"]
placeholder_dates: ["1899-12-30", "1899-12-31", "1900-01-01", "1950-01-01", "1970-01-01", "0001-01-01", "9999-12-31"]
