"""Writes a synthetic national lab: python tests/benchmarks/large_lab.py FOLDER [ROWS]

There are 500 rows for each study and 40 studies for each method, so 1,000,000 rows make 2,000 studies. About one
study in ten has a fault. Check it with --as-of 2026-11-15.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

AS_OF = "2026-11-15"
ANALYTES_PER_METHOD = 40
BATCHES = 100  # for each method, alternating between two instruments
ROWS_PER_BATCH = 5  # a blank, then a spike or a sample, then three samples


def method_rows(number, random):
    batch, slot, analyte = (axis.ravel() for axis in np.indices((BATCHES, ROWS_PER_BATCH, ANALYTES_PER_METHOD)))
    day = np.datetime64("2024-12-02") + batch * 7 + number % 5
    spiked = (batch < 8) | (batch // 2 % 2 == 0)
    if number % 10 == 3:  # one instrument misses a quarter
        spiked &= ~((batch % 2 == 1) & (day >= np.datetime64("2026-04-01")) & (day < np.datetime64("2026-07-01")))
    kind = np.select([slot == 0, (slot == 1) & spiked], ["blank", "spike"], "sample")
    level = np.array([0.05, 0.2, 0.5, 2.0])[analyte % 4]
    noise = random.normal(size=len(batch))
    value = level * np.select([kind == "blank", kind == "spike"], [0.02 + 0.04 * noise, 1 + 0.09 * noise], 3**noise)
    undetected = (kind != "spike") & (analyte % 3 == 0) & (noise < 0.5)
    names = np.char.add(f"{number:02}-", np.char.replace(day.astype(str), "-", ""))
    return pd.DataFrame(
        {
            "sample_id": np.char.add(np.char.add(names, "-"), slot.astype(str)),
            "sample_type": kind,
            "method": f"Method {number + 1:02}",
            "matrix": "Water",
            "prep_method": "Extraction",
            "technology": "GC-MS",
            "analyte": np.char.add(f"Synthetic compound {number + 1}-", (analyte + 1).astype(str)),
            "result": np.where(undetected, "ND", np.char.mod("%.4g", value.round(4))),
            "units": "ug/L",
            "spike_level": np.where(kind == "spike", level.astype(str), ""),
            "instrument": np.char.add(f"GCMS-{number + 1:02}", np.array(["A", "B"])[batch % 2]),
            "batch": np.char.add("A", names),
            "prep_batch": np.char.add("P", names),
            "prep_date": (day - 1).astype(str),
            "analysis_date": day.astype(str),
            "dilution": np.where((kind == "sample") & (slot == 4) & (batch % 9 == 0), "5", "1"),
            "id_ok": "",
            "exclusion_reason": "",
            "qualifier": "",
        }
    )


def write_lab(folder, rows=1_000_000):
    folder.mkdir(parents=True, exist_ok=True)
    random, limits = np.random.default_rng(136), []
    for number in range(max(1, rows // (ANALYTES_PER_METHOD * BATCHES * ROWS_PER_BATCH))):
        results = method_rows(number, random)
        results.to_csv(folder / "results.csv", index=False, header=not number, mode="a" if number else "w")
        studies = results[results["sample_type"] == "spike"].drop_duplicates("analyte")
        level = studies["spike_level"].astype(float)
        limits.append(
            studies[["method", "analyte", "units", "spike_level"]].assign(
                mdl=(0.22 * level).round(4), loq=level, low_cal=level, recovery_low=50, recovery_high=150,
                effective_from="2024-12-31", last_verified="2026-03-02", report_code="RLDQC", info_rich="yes",
            )
        )  # fmt: skip
    pd.concat(limits).to_csv(folder / "limits.csv", index=False)


if __name__ == "__main__":
    write_lab(Path(sys.argv[1]), *map(int, sys.argv[2:]))
