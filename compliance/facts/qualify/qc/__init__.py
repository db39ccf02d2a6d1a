"""The QC of a batch: its figures, and the results that each QC row bears on."""
