"""A synthetic lab of 150 studies that is in good order but for ten planted causes."""

from datetime import date, timedelta

from tests.labs import AS_OF, BLANKS, SPIKES, check, table

METALS = """Aluminum Antimony Arsenic Barium Beryllium Boron Cadmium Calcium Chromium Cobalt Copper Iron Lead Lithium
    Magnesium Manganese Molybdenum Nickel Selenium Silver Strontium Thallium Tin Vanadium Zinc""".split()  # noqa: SIM905
VOLATILES = [
    *("Benzene", "Toluene", "Ethylbenzene", "Styrene", "Acetone", "Chloroform", "Bromoform", "Vinyl chloride"),
    *(f"Volatile {number}" for number in range(9, 61)),
]
SEMIVOLATILES = ["Phenol", "Pyrene", "Fluorene", "Chrysene", *(f"Semivolatile {number}" for number in range(5, 33))]
ANIONS = ["Bromide", "Chloride", "Fluoride", "Nitrate", "Nitrite", "Orthophosphate", "Sulfate", "Chlorate"]

# Method, matrix, preparation, units, instruments, analytes, and the day of the last verification.
SUITES = (
    ("EPA 6020B", "Water", "EPA 3010A", "ug/L", ("ICPMS-1", "ICPMS-2"), METALS, "2026-03-02"),
    ("EPA 6020B", "Soil", "EPA 3050B", "mg/kg", ("ICPMS-1", "ICPMS-2"), METALS, "2026-03-02"),
    ("EPA 8260D", "Water", "EPA 5030C", "ug/L", ("VOA-1", "VOA-2"), VOLATILES, "2026-03-02"),
    ("EPA 8270E", "Water", "EPA 3510C", "ug/L", ("SVOA-1",), SEMIVOLATILES, "2026-03-02"),
    ("EPA 300.0", "Water", "Filtration", "mg/L", ("IC-1",), ANIONS, "2025-09-01"),
)
# The id of each planted cause, and words that its title must have.
CAUSES = {
    "quarter-due": "VOA-2",
    "high-blanks": "Zinc in Water",
    "one-blank-decides": "Nickel in Water",
    "verification-overdue": "EPA 300.0",
    "loq-too-low": "Benzene",
    "exclusions-unfounded": "Toluene",
    "new-instrument": "SVOA-2",
    "quarters-missed": "ICPMS-2 in 2026 Q2",
}
SPIKES_FAILED = ("Antimony in Soil", "20 analytes (EPA 8270E) failed in batch SVOA-1-W-250722")  # the other two
_INITIAL = [date(2024, 12, 2) + timedelta(2 * n) for n in range(8)]
_ROUTINE = [date(year, month, day) for year in (2025, 2026) for month in (1, 4, 7, 10) for day in (8, 22)]


def _batch(suite, instrument, day, turn, kinds):
    method, matrix, prep_method, units, _, analytes, _ = suite
    batch = f"{instrument}-{matrix[0]}-{day:%y%m%d}"
    return [
        {
            "sample_id": f"{kind.upper()}-{batch}",
            "sample_type": kind,
            "method": method,
            "matrix": matrix,
            "prep_method": prep_method,
            "technology": instrument.partition("-")[0],
            "analyte": analyte,
            "result": {"spike": SPIKES[(turn + n) % 8], "blank": BLANKS[(turn + n) % 8], "sample": 3.2}[kind],
            "units": units,
            "spike_level": 0.5 if kind == "spike" else "",
            "instrument": instrument,
            "batch": batch,
            "prep_date": str(day),
            "analysis_date": str(day),
            "exclusion_reason": "",
        }
        for kind in kinds
        for n, analyte in enumerate(analytes)
    ]


def sound_lab():
    """The results and the limits, with nothing wrong but the anions' overdue verification."""
    rows, limits = [], []
    for suite in SUITES:
        method, matrix, _, units, instruments, analytes, verified = suite
        for turn, day in enumerate(_INITIAL):
            rows += _batch(suite, instruments[turn % len(instruments)], day, turn, ("spike", "blank"))
        for turn, day in enumerate(_ROUTINE):
            for shift, instrument in enumerate(instruments):
                rows += _batch(suite, instrument, day, turn + shift, ("spike", "blank", "sample"))
        shared = {"mdl": 0.12, "loq": 0.5, "spike_level": 0.5, "low_cal": 0.5, "recovery_low": 60, "recovery_high": 140}
        dates = {"effective_from": "2024-12-20", "last_verified": verified, "verified_on": verified}
        if verified > "2026":
            dates["verified_on"] = f"2025-06-02;{verified}"
        limits += [
            {"method": method, "matrix": matrix, "analyte": a, "units": units} | shared | dates for a in analytes
        ]
    return rows, limits


def ten_causes():
    """The results, the limits and the lab file."""
    rows, limits = sound_lab()

    def those(kind, analyte=None, **names):
        names |= {"sample_type": kind} | ({"analyte": analyte} if analyte else {})
        return [row for row in rows if all(row[name] == value for name, value in names.items())]

    for row in those("spike", "Antimony", matrix="Soil")[-14:-5]:
        row["result"] = round(row["result"] * 0.5, 3)
    for row, result in zip(those("blank", "Zinc", matrix="Water")[-5:], (0.16, 0.2, 0.18, 0.22, 0.17), strict=True):
        row["result"] = result
    those("blank", "Nickel", matrix="Water")[-2]["result"] = 1.7  # for 0.017
    for row in those("spike", batch="SVOA-1-W-250722")[:20]:
        row["result"] = 0.28
    those("spike", "Toluene")[-3]["exclusion_reason"] = "Grubbs outlier"
    next(row for row in limits if row["analyte"] == "Benzene")["low_cal"] = 1
    missed = [row for row in those("spike", instrument="ICPMS-2") if row["analysis_date"].startswith("2026-04")]
    dropped = set(map(id, (*missed, *those("spike", batch="VOA-2-W-261022"))))
    rows = [row for row in rows if id(row) not in dropped]
    rows += _batch(SUITES[3], "SVOA-2", date(2026, 9, 9), 0, ("blank", "sample"))
    added = {"kind": "instrument_added", "date": "2026-09-01", "instrument": "SVOA-2"}
    return rows, limits, {"name": "Ten Causes Laboratory (synthetic)", "records_from": "2022-01-01", "events": [added]}


def check_ten_causes(**options):
    return check(*ten_causes(), **options)


def write_ten_causes(folder):
    """As a lab's folder, to be checked as of the day returned."""
    import yaml

    rows, limits, lab = ten_causes()
    (folder / "exports").mkdir(parents=True, exist_ok=True)
    table(rows).to_csv(folder / "exports" / "results.csv", index=False)
    table(limits).to_csv(folder / "limits.csv", index=False)
    (folder / "lab.yaml").write_text(yaml.safe_dump(lab), encoding="utf-8")
    return AS_OF
