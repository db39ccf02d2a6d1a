"""What the grid calls each column of a limits table."""

from dataclasses import dataclass

OWN = "own:"  # starts the key of a column that is the lab's own, and is not read


@dataclass(frozen=True)
class LimitColumn:
    key: str
    label: str
    hint: str
    kind: str = "number"  # or name, date, text
    usual: bool = False  # shown even when it is empty


_ANY = "Empty stands for any."
COLUMNS = (
    LimitColumn("analyte", "Analyte", "As your export names it.", "name", True),
    LimitColumn("method", "Method", _ANY, "name", True),
    LimitColumn("matrix", "Matrix", _ANY, "text"),
    LimitColumn("prep_method", "Prep method", _ANY, "text"),
    LimitColumn("units", "Units", "The units of this row's limits, such as ug/L.", "text", True),
    LimitColumn("mdl", "MDL", "The detection limit that you report against.", usual=True),
    LimitColumn("loq", "LOQ", "The limit of quantitation, or reporting limit.", usual=True),
    LimitColumn("spike_level", "Spiking level", "The true concentration of the low-level spikes.", usual=True),
    LimitColumn("low_cal", "Lowest standard", "The lowest calibration standard.", usual=True),
    LimitColumn("recovery_low", "Recovery from, %", "The least that an LOQ spike may recover, such as 50.", usual=True),
    LimitColumn("recovery_high", "Recovery to, %", "The most that it may recover, such as 150.", usual=True),
    LimitColumn("effective_from", "In force from", "The day these limits took effect, like 2026-03-31.", "date", True),
    LimitColumn("last_verified", "Last verified", "The latest annual verification, like 2026-03-31.", "date", True),
    LimitColumn("verified_on", "All verifications", "Each verification of this row, parted by semicolons.", "name"),
    LimitColumn("calculated_on", "Calculated on", "The last day of the data behind this MDL.", "date"),
    LimitColumn("mdl_s", "MDL from spikes", "The spikes' own MDL, where the blanks set a higher one."),
    LimitColumn("recovery_range", "Recovery range, %", "Both recovery limits in one cell, like 50-150.", "text"),
    LimitColumn("single_point_cal", "One-point calibration", "Yes or no. Empty is no.", "text"),
    LimitColumn("reports_below_loq", "Reports below LOQ", "Yes or no. Empty is yes.", "text"),
    LimitColumn("basis", "Basis", "Spiked, blank only, native or exempt. Empty is spiked.", "text"),
    LimitColumn("report_code", "Report code", "For USGS: DLDQC, DLBLK, RLDQC, RLBLK or MRL.", "text"),
    LimitColumn("info_rich", "Information-rich", "For USGS: yes for a method such as GC/MS. Empty is no.", "text"),
    LimitColumn("high_cal", "Highest standard", "The highest calibration standard."),
    LimitColumn("nominal_amount", "Nominal amount", "The sample weight or volume that these limits assume."),
    LimitColumn("holding_days", "Holding time, days", "Counted from collection."),
    LimitColumn("holding_until", "Held until", "Analysis or preparation. Empty is analysis.", "text"),
)
LABELS = {column.key: column.label for column in COLUMNS}


def own_column(key: str) -> LimitColumn:
    return LimitColumn(key, key.removeprefix(OWN), "Your own column. It is kept, and not read.", "name")
