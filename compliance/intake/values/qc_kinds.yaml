# The kinds of QC that a batch review tells apart. Their sample type is `other`.
# Each has a chemist's words for its rows, and the codes that labs give it. Case, spaces and punctuation are ignored.

lcs:
  label: laboratory control samples
  codes: [lcsw, lcss, lab control sample, laboratory control sample, lab control spike, laboratory control spike, lfb,
          laboratory fortified blank, lab fortified blank, bs, blank spike, opr]
lcsd:
  label: LCS duplicates
  codes: [lcs dup, lcs duplicate, dlcs, lab control sample dup, lab control sample duplicate,
          laboratory control sample duplicate, lfbd, lfb dup, bsd, bd, blank spike dup, blank spike duplicate]
ms:
  label: matrix spikes
  codes: [matrix spike, lfm, lfsm, laboratory fortified matrix, laboratory fortified sample matrix]
msd:
  label: matrix spike duplicates
  codes: [sd, dms, ms dup, matrix spike dup, matrix spike duplicate, lfmd, lfsmd]
duplicate:
  label: laboratory duplicates
  codes: [dup, lab dup, lab duplicate, laboratory duplicate, sample duplicate, lr, lab replicate]
icv:
  label: initial calibration checks
  codes: [scv, initial calibration verification, initial calibration check, initial cal check, secondary cal check]
ccv:
  label: continuing calibration checks
  codes: [ccc, ipc, continuing calibration, continuing calibration verification, calibration check,
          continuing calibration check]
field_blank:
  label: field, trip and equipment blanks
  codes: [fb, frb, field reagent blank, tb, trip blank, travel blank, eb, equipment blank, equip blank, rinsate,
          rinsate blank]
surrogate:
  label: surrogates
  codes: [surr, sur]
internal_standard:
  label: internal standards
  codes: [istd, int std]
