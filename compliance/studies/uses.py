"""What became of a row. The first cause that fits is the one given."""

USES = {
    "used": "Used",
    "duplicate": "Also stands in another row, which counts",
    "not_selected": "Not among the methods or analytes asked for",
    "other_type": "Other QC, which these rules do not use",
    "withdrawn": "Cancelled, void or rejected by its status, and the lab says to leave it out",
    "after_report_date": "Analysed after the day of the report",
    "before_window": "Analysed before the window",
    "before_method_change": "Analysed before the latest method change",
    "rejected_batch": "In a rejected batch",
    "excluded": "Excluded, with a documented reason",
    "other_level": "Spiked at another level than the current one",
    "no_level": "Spiking level not given, in a study that has several",
    "no_value": "No result, or above the range",
    "no_spikes_needed": "A spike, in a study that rests on blanks alone",
}
USE_CODES = {use: code for code, use in enumerate(USES)}
