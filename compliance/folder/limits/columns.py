"""The grid's columns: one for each field of a limits table, with what the grid adds to it."""

from dataclasses import dataclass

from compliance.intake.apply.limit_tables import CONCENTRATIONS as _GIVING_UNITS
from compliance.intake.field_names import InputField, fields_of

OWN = "own:"  # starts the key of a column that is the lab's own, and is not read
FIELDS = {field.name: field for field in fields_of("limits")}
NAMES = ("method", "matrix", "prep_method", "instrument", "analyte")  # of a study
START = "effective_from"
VERIFICATIONS = ("last_verified", "verified_on", "calculated_on")
DATES = (START, *VERIFICATIONS)
CONCENTRATIONS = tuple(key for key, field in FIELDS.items() if field.parser == "limit" or key in _GIVING_UNITS)
NUMBERS = tuple(key for key, field in FIELDS.items() if field.type == "number" and field.parser != "yes_no")


@dataclass(frozen=True)
class LimitColumn:
    key: str
    label: str
    hint: str
    kind: str  # number, name, date or text, which sets its width
    group: str  # usual: always shown. more: shown once it is used. qc: shown with the QC limits


_ANY = "Empty stands for any."
_METHODS_OWN = "in percent, like 85-115. Empty takes the method's own."
# Each group's fields in the grid's order, with a hint. A field that is not listed joins `more`.
_HINTS = {
    "usual": {
        "analyte": "As your export names it.",
        "method": _ANY,
        "units": "The units of this row's limits, such as ug/L.",
        "mdl": "The detection limit that you report against.",
        "loq": "The limit of quantitation, or reporting limit.",
        "spike_level": "The true concentration of the low-level spikes.",
        "low_cal": "The lowest calibration standard.",
        "recovery_low": "The least that an LOQ spike may recover, such as 50.",
        "recovery_high": "The most that it may recover, such as 150.",
        "effective_from": "The day these limits took effect, like 2026-03-31.",
        "last_verified": "The latest annual verification, like 2026-03-31.",
    },
    "more": {
        "matrix": _ANY,
        "prep_method": _ANY,
        "instrument": "Only if each instrument has an MDL of its own. The study then needs a row for each.",
        "verified_on": "Each verification of this row, parted by semicolons.",
        "calculated_on": "The last day of the data behind this MDL.",
        "mdl_s": "The spikes' own MDL, where the blanks set a higher one.",
        "recovery_range": "Both recovery limits in one cell, like 50-150.",
        "regulatory_limit": "The permit limit or MCL that results are compared with, in this row's units.",
        "technology": "Such as ICP-MS, where the exports do not say.",
        "single_point_cal": "Yes or no. Empty is no.",
        "reports_below_loq": "Yes or no. Empty is yes.",
        "basis": "Spiked, blank only, native or exempt. Empty is spiked.",
        "report_code": "For USGS: DLDQC, DLBLK, RLDQC, RLBLK or MRL.",
        "info_rich": "For USGS: yes for a method such as GC/MS. Empty is no.",
    },
    "qc": {
        "lcs_limits": f"The recovery that an LCS must meet, {_METHODS_OWN}",
        "ms_limits": f"The recovery that a matrix spike must meet, {_METHODS_OWN}",
        "ccv_limits": f"The recovery that a calibration check must meet, {_METHODS_OWN}",
        "surrogate_limits": f"On a surrogate's own row: its recovery, {_METHODS_OWN}",
        "rpd_limit": "The most that duplicates may differ, in percent, such as 20. Empty takes the method's own.",
        "holding_days": "Counted from collection, like 14 days, 48 h, 15 min or 6 months.",
        "holding_until": "Analysis or preparation. Empty is analysis.",
        "extract_holding": "From preparation to analysis, like 40 days.",
        "high_cal": "The highest calibration standard.",
        "nominal_amount": "The sample weight or volume that these limits assume.",
        "qc_from": "For a calculated analyte: those whose QC and flags it takes, parted by semicolons.",
        "qc_needs": "Any of blank, lcs, ms and duplicate, parted by semicolons, or none. Empty is the usual QC.",
    },
}
# Where a field's own label is too long for a narrow column, or says too little there.
_HEADINGS = {
    "prep_method": "prep method",
    "recovery_low": "recovery from, %",
    "recovery_high": "recovery to, %",
    "recovery_range": "recovery range, %",
    "effective_from": "in force from",
    "verified_on": "all verifications",
    "holding_until": "held until",
    "info_rich": "information-rich",
    "ms_limits": "MS limits",
    "ccv_limits": "CCV limits",
    "extract_holding": "extract holding",
    "qc_from": "takes the QC of",
}


def _kind(field: InputField) -> str:
    if field.type == "date":
        return "date"
    if field.name in NUMBERS:
        return "number"
    wide = field.name in ("analyte", "method", "instrument") or field.parser in ("dates", "names", "needs")
    return "name" if wide else "text"


def _columns() -> list[LimitColumn]:
    placed = {key: (hint, group) for group, hints in _HINTS.items() for key, hint in hints.items()}
    columns = []
    for key in dict.fromkeys(["analyte", *NAMES, *placed, *FIELDS]):
        label, (hint, group) = _HEADINGS.get(key, FIELDS[key].label), placed.get(key, ("", "more"))
        columns.append(LimitColumn(key, label[0].upper() + label[1:], hint, _kind(FIELDS[key]), group))
    return columns


COLUMNS = _columns()
LABELS = {column.key: column.label for column in COLUMNS}


def label_of(key: str) -> str:
    return LABELS.get(key) or key.removeprefix(OWN)


def own_column(key: str) -> LimitColumn:
    return LimitColumn(key, label_of(key), "Your own column. It is kept, and not read.", "name", "more")
