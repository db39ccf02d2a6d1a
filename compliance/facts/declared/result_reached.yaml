scope: reached
command: qualify
parent: qc
each: a QC row, with one client result within the reach of its failure
several: results reached
facts:
  sample_detected: {type: flag, means: The result is not a non-detect.}
  sample_is_later: {type: flag, means: "It was analysed after the QC row. Unknown without both times, or if they are the same."}
