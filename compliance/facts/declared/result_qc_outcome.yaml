scope: qc
facts:
  recovery_passed: {type: flag, means: "The scheme passed its recovery. `recoveries` and `rpds` cannot use this or the facts below."}
  recovery_failed: {type: flag, means: The scheme failed its recovery.}
  rpd_failed: {type: flag, means: The scheme failed its RPD.}
  next_try_passed: {type: flag, means: "It failed, and the next passed: a later LCS of its batch, or the next check with no sample between."}
  next_try_kind: {type: text, means: That one's QC kind.}
  minutes_to_next_try: {type: amount, means: How much later that one was analysed.}
  is_second_try: {type: flag, means: It is itself the next try after one that failed.}
  analytes_failed: {type: count, means: "The analytes that failed in its batch's control samples, or in this one check."}
  analytes_judged: {type: count, means: The analytes that were judged there.}
  other_run_failed: {type: flag, means: A surrogate failed in another run of its sample too.}
