# What seventeen EPA methods ask of a batch's QC. Sections are those of: 200.7 Rev 4.4, 200.8 Rev 5.4 and 245.1 Rev 3.0
# (1994); 300.0 Rev 2.1, 335.4, 350.1, 351.2, 353.2, 365.1 and 410.4 (1993); 537.1 Version 2.0 (2020); 608.3, 624.1 and
# 625.1 (2016); 6010D Rev 5 (2018), 6020B Rev 2 (2014), and 8260D Rev 4 with 8000D Rev 5 (2018).
id: method-qc

tables:
  method_limits:
    means: >-
      The method's own limits, in percent. A lab may widen those that are not required. `qc` is the kind of QC row;
      an RPD limit serves matrix spikes and duplicates, and not an LCSD.
    match: [method, qc, analyte]
    columns: {low: number, high: number, clause: text, required: flag, rpd: number, rpd_clause: text}
    rows:
      - method: [EPA 200.7, EPA 200.8, EPA 245.1]
        required: true
        rows:
          - {qc: lcs, low: 85, high: 115, clause: section 9.3.2 of the method}
          - {qc: ccv, low: 90, high: 110, clause: section 9.3.4 of the method}
          - {qc: matrix spike, low: 70, high: 130, clause: section 9.4.3 of the method}
      - {method: [EPA 200.7, EPA 245.1], qc: icv, low: 95, high: 105, clause: section 9.3.4 of the method, required: true}
      - {method: EPA 200.8, qc: icv, low: 90, high: 110, clause: section 9.3.4 of the method, required: true}

      - method: [EPA 300.0, EPA 335.4, EPA 350.1, EPA 351.2, EPA 353.2, EPA 365.1, EPA 410.4]
        required: true
        rows:
          - {qc: lcs, low: 90, high: 110, clause: section 9.3.2 of the method}
          - {qc: [icv, ccv], low: 90, high: 110, clause: section 9.3.4 of the method}
      - method: [EPA 335.4, EPA 350.1, EPA 351.2, EPA 353.2, EPA 365.1, EPA 410.4]
        rows:
          - {qc: matrix spike, low: 90, high: 110, clause: section 9.4.2 of the method}
      # 9.4.2 says 90-110, but 9.4.3 gives these to a lab that has no limits of its own yet.
      - method: EPA 300.0
        qc: matrix spike
        rows:
          - {low: 80, high: 120, clause: "section 9.4.3 of the method, Method A"}
          - {analyte: [Bromate, Chlorate, Chlorite], low: 75, high: 125, clause: "section 9.4.3 of the method, Method B"}

      - method: EPA 537.1
        required: true
        rows:
          - {qc: lcs, low: 70, high: 130, clause: section 9.3.3 of the method}
          - {qc: low lcs, low: 50, high: 150, clause: "section 9.3.3 of the method, low level"}
          - {qc: [icv, ccv], low: 70, high: 130, clause: Table 13 of the method}
          - {qc: low check, low: 50, high: 150, clause: "Table 13 of the method, low level"}
          - {qc: [surrogate, surrogate in a check], low: 70, high: 130, clause: section 9.3.5.1 of the method}
          - {qc: matrix spike, low: 70, high: 130, clause: section 9.3.6.3 of the method, rpd: 30, rpd_clause: section 9.3.7.4 of the method}
          - {qc: low matrix spike, low: 50, high: 150, clause: "section 9.3.6.3 of the method, low level",
             rpd: 50, rpd_clause: "section 9.3.7.4 of the method, low level"}
          - {qc: duplicate, rpd: 30, rpd_clause: section 9.3.7.2 of the method}
          - {qc: low duplicate, rpd: 50, rpd_clause: "section 9.3.7.2 of the method, low level"}

      # For what their tables leave out, until the lab has limits of its own.
      - low: 60
        high: 140
        required: false
        rows:
          - {method: [EPA 608.3, EPA 624.1, EPA 625.1], qc: lcs, clause: "section 8.4.5 of the method, interim"}
          - {method: EPA 608.3, qc: [surrogate, surrogate in a check], clause: "section 8.3.4 of the method, interim"}
          - {method: EPA 624.1, qc: [icv, ccv], clause: "sections 7.4 and 8.4.5 of the method, interim"}
          - {method: EPA 624.1, qc: [surrogate, surrogate in a check], clause: "section 8.6 of the method, interim"}
          - {method: EPA 625.1, qc: [icv, ccv, surrogate in a check], clause: section 7.3.3 of the method}
          - {method: EPA 625.1, qc: surrogate, clause: "section 8.7 of the method, interim"}

      - method: [EPA 6010D, EPA 6020B]
        required: true
        rows:
          - {qc: lcs, low: 80, high: 120, clause: section 9.7.3 of the method}
          - {qc: matrix spike, low: 75, high: 125, clause: section 9.7.2 of the method, rpd: 20, rpd_clause: section 9.7.2 of the method}
          - {qc: duplicate, rpd: 20, rpd_clause: section 9.7.2 of the method}

      - method: EPA 8260D
        rows:
          - {qc: lcs, low: 70, high: 130, clause: "section 9.4.4 of Method 8000D, interim", required: false}
          - {qc: ccv, low: 80, high: 120, clause: section 11.4.3.1 of the method, required: true}
          - {qc: [surrogate, surrogate in a check], low: 70, high: 130, clause: "section 9.7 of the method, suggested", required: false}

  method_rules:
    means: Where a method differs from the usual review. The first row is the usual; a row that cites no section is our convention.
    match: [method]
    columns:
      least_spike: number # percent of the parent that a matrix spike must add to be judged
      lcs_retest: flag # one later retest that passes clears a failed LCS
      check_repeat: flag # one prompt repeat that passes clears a failed check
      checks_look_back: flag # a failed check reaches the samples before it too
      rerun_earlier_beyond: number # those are held only if the check is off by more than this
      held_when_failing: number # a failed check holds only if over this percent of its analytes fail
      closing_check: flag # a check must follow the last sample
      lcs_is_check: flag
      needs_surrogate: flag
      purge_and_trap: flag
      matrix_failure_holds: flag
      invalidates: flag # a blank, LCS or holding time that fails makes the analyte invalid, detected or not
      low_spike: number # a spike or duplicate is at a low level up to this many times the LOQ
      low_check: number # and a check, up to this many
      days_to_extract: number # holding times, where the limits table has none
      days_in_extract: number
      section: text
    rows:
      - {lcs_retest: false, check_repeat: true, checks_look_back: true, lcs_is_check: false, needs_surrogate: false,
         purge_and_trap: false, matrix_failure_holds: false, invalidates: false}
      - {method: EPA 200.7, least_spike: 30, closing_check: true, section: "9.4.3, 9.3.4"}
      - {method: EPA 200.8, least_spike: 30, closing_check: true, check_repeat: false, rerun_earlier_beyond: 15, section: "9.4.3, 9.3.4"}
      - {method: EPA 245.1, closing_check: true, check_repeat: false, section: 9.3.4}
      - {method: EPA 300.0, least_spike: 25, closing_check: true, section: "9.4.1.1, 9.3.4"}
      - {method: [EPA 335.4, EPA 350.1, EPA 351.2, EPA 353.2, EPA 365.1, EPA 410.4], closing_check: true, section: 9.3.4}
      - {method: EPA 537.1, least_spike: 100, closing_check: true, needs_surrogate: true, invalidates: true, low_spike: 2,
         low_check: 1, days_to_extract: 14, days_in_extract: 28, section: "8.5, 9.3.1 to 9.3.7, Table 13"}
      - {method: EPA 608.3, lcs_retest: true, closing_check: true, needs_surrogate: true, matrix_failure_holds: true,
         section: "8.4.4, 7.7, 8.6, 8.3.3"}
      - {method: EPA 624.1, lcs_retest: true, checks_look_back: false, closing_check: false, lcs_is_check: true,
         needs_surrogate: true, purge_and_trap: true, section: "8.4.4, 8.4, 7.4, 8.6.1"}
      - {method: EPA 625.1, lcs_retest: true, checks_look_back: false, closing_check: false, needs_surrogate: true,
         section: "8.4.4, 7.3, 8.7"}
      - {method: [EPA 6010D, EPA 6020B], lcs_retest: true, section: 9.7.3}
      - {method: [EPA 6010D, EPA 6020B], closing_check: true}
      - {method: EPA 8260D, checks_look_back: false, closing_check: false, held_when_failing: 20, needs_surrogate: true,
         purge_and_trap: true, section: "11.4, 11.4.3.2, 9.7, 11.1"}
      - method: [EPA 502.2, EPA 524.2, EPA 524.3, EPA 524.4, EPA 601, EPA 602, EPA 624, EPA 8021B, EPA 8260, EPA 8260B, EPA 8260C]
        purge_and_trap: true

  usual_needs:
    means: Tests that cannot be spiked, but need a blank.
    match: [analyte]
    columns: {blank: flag, lcs: flag}
    rows:
      - {analyte: [Turbidity, Color, Chlorophyll a, Chlorophyll b, Chlorophyll c, Pheophytin a], blank: true, lcs: false}
