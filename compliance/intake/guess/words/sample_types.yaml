# What labs call their samples. Each list follows its meaning. Case, spaces and punctuation are ignored.

# Codes whose meaning differs from lab to lab (LLCS, LLOPR, RB, STD) are left out, so that the lab is asked.
sample_type:
  spike: [spikes, mdl, mdls, mdl spike, mdl spikes, mdlv, mdl verification, mdl check, mdl study, mdl rep,
          mdl replicate, dl spike, lod, lodv, lod spike, lod verification, low level spike, low spike]
  loq_spike: [loq, loqv, loq spikes, loq verification, loq check, lloq, lloq verification]
  blank: [blanks, mb, mblk, blk, method blank, method blanks, meth blank, lb, lab blank, laboratory blank, lrb,
          lab reagent blank, laboratory reagent blank, reagent blank, pb, pbw, pbs, prep blank, preparation blank,
          mdlb, mdl blank, procedural blank]
  sample: [samples, samp, smp, smpl, sa, n, normal, client, client sample, field sample, routine, routine sample,
           regular, reg, unknown, unk, fd, field dup, field duplicate, field replicate, fr, grab, composite,
           integrated, environmental, environmental sample, sampdata, field blind dup, field bl dup]
  multilevel: [dqcalc, lcmrl, multilevel spike, lcmrl blank, lcmrl spike, mrl confirmation]
  # The codes in qc_kinds.yaml are other QC too. No review judges these.
  other: [ps, pds, post spike, post digestion spike, ipr, ccb, icb, cal, ical, calibration, cal std, calibration standard,
          cal blank, calibration blank, qcs, ics, icsa, icsab, cri, crdl, llccv, llicv, ib, iblk, instrument blank, rinse,
          filter blank, bottle blank, srm, crm, reference material, pt, pe, tune, serial dilution, cal blk,
          check standard, reference, double blank, calibrant, calibrator, solvent blank]

# The parts of a code or a name that is not listed above, such as MDLBLK or Cal_Std 3.
parts:
  limit: [mdl, mdls, mdlv, lod]
  loq: [lloq, loqv]
  blank: [blanks, blk, blnk, mb, mblk, lrb, lb, mdlb]
  spike: [spikes, spiked, spk, fortified]
  # These are other QC alone, and may be the MDL spikes beside a word for a limit or for low.
  control: [lcs, lfb, bs, std, standard, stds, check, chk, verification, ver, vrfy, verify]
  low: [ll, lo]
  other: [cal, calib, calibration, calibrant, curve, ccv, icv, ccb, icb, ccc, rinse, wash, autowash, tune, sync, pause,
          drift, carry, carryover, bkgnd, background, ms, msd, lcsd, lfm, dup, duplicate, field, trip, equipment,
          instrument, solvent, matrix, ref, reference, ics, icsa, srm, crm, qcs, source, primer, conditioning, flush,
          runin, inst, eq, equip]
  sample: [samples, samp, unknown, unk, client]
  replicate: [rep, repl, trial, aliquot]
  filler: [method, meth, lab, prep, reagent, study, qc, level, bracket, over, auto, water, soil, aq, ongoing, initial,
           quarterly, annual, second, nd, ppb, ppm, ppt, ug, mg, ng, l, ml, a, b, c, q]
# Read as above, but asked about, since some labs write these for their clients' samples.
unsure: [ps]
# Among samples' names, these are suggested as blanks too.
blank_names: [di, diw, di water, milliq, mq]
