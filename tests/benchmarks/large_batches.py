"""The synthetic national lab, for a batch review: python tests/benchmarks/large_batches.py FOLDER [ROWS] [--time]

Every sample has a collection date. One method in five is of soil, whose samples each have their own weight and solids.
One blank result in ten is contaminated, and some samples are above the range or past their holding time.

It also writes qc/, a lab's batches with all their QC, for batch-qc: metals by 200.8 and semivolatiles by 625.1, each
batch with a blank, LCS, LCSD, matrix spikes, a duplicate, checks, surrogates and a rerun. About one QC figure in fifty
fails. With --time it then reviews them, beside the time that pandas takes to read and write the same file.
"""

import os
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd
from large_lab import write_lab


def write_batches(folder, rows=1_000_000):
    write_lab(folder, rows)
    results, limits = (pd.read_csv(folder / name, dtype=str) for name in ("results.csv", "limits.csv"))
    sample, names = pd.factorize(results["sample_id"])
    random, client = np.random.default_rng(8270), results["sample_type"] == "sample"
    held = random.integers(2, 17, len(names))[sample]
    soil = results["method"].str.endswith(("1", "6"))
    mdl = results["analyte"].map(limits.set_index("analyte")["mdl"].astype(float))
    dirty = (results["sample_type"] == "blank") & (random.random(len(results)) < 0.1)
    results.loc[dirty, "result"] = (mdl[dirty] * random.uniform(1, 4, dirty.sum())).round(3).astype(str)
    results.assign(
        matrix=np.where(soil, "Soil", "Water"),
        units=np.where(soil, "ug/kg", "ug/L"),
        collection_date=np.where(client, (results["analysis_date"].to_numpy("datetime64[D]") - held).astype(str), ""),
        percent_solids=np.where(soil & client, random.uniform(55, 98, len(names)).round(1)[sample].astype(str), ""),
        sample_amount=np.where(soil, random.normal(30, 0.2, len(names)).round(1)[sample].astype(str), ""),
    ).to_csv(folder / "results.csv", index=False)
    soil = limits["method"].str.endswith(("1", "6"))
    limits.assign(
        units=np.where(soil, "ug/kg", "ug/L"),
        nominal_amount=np.where(soil, "30", ""),
        high_cal=limits["loq"].astype(float) * 20,
        holding_days=14,
        effective_from="2024-12-01",
    ).to_csv(folder / "limits.csv", index=False)


METALS = [
    "Aluminum",
    "Antimony",
    "Arsenic",
    "Barium",
    "Beryllium",
    "Cadmium",
    "Chromium",
    "Cobalt",
    "Copper",
    "Lead",
    "Manganese",
    "Nickel",
    "Zinc",
]
ORGANICS = [
    "Acenaphthene",
    "Anthracene",
    "Chrysene",
    "Fluoranthene",
    "Fluorene",
    "Isophorone",
    "Naphthalene",
    "Phenol",
    "Pyrene",
]
SURROGATES = ["Nitrobenzene-d5 (Surr)", "Phenol-d5 (Surr)", "Terphenyl-d14 (Surr)"]
# A batch's runs, in order: the id after the batch's name, the type, and the amount added.
RUNS = [
    ("ICV", "ICV", 50), ("MB", "MB", 0), ("LCS", "LCS", 20), ("LCSD", "LCSD", 20),
    *((f"{n:02}", "sample", 0) for n in range(1, 11)), ("CCV1", "CCV", 50),
    *((f"{n:02}", "sample", 0) for n in range(11, 20)), ("FB", "Field Blank", 0),
    ("01 MS", "MS", 20), ("01 MSD", "MSD", 20), ("02 DUP", "DUP", 0), ("03RE1", "sample", 0), ("CCV2", "CCV", 50),
]  # fmt: skip


def one_method(method, analytes, surrogates, batches, random):
    names, kinds, added = map(np.array, zip(*RUNS, strict=True))
    tests = np.array([*analytes, *surrogates])
    batch, run, test = (grid.ravel() for grid in np.indices((batches, len(RUNS), len(tests))))
    native = random.lognormal(0.3, 1.4, (batches, len(RUNS), len(tests)))
    native[:, kinds != "sample"] = 0
    for copy, parent in (("01 MS", "01"), ("01 MSD", "01"), ("02 DUP", "02"), ("03RE1", "03")):
        native[:, names == copy] = native[:, names == parent]
    surrogate = test >= len(analytes)
    spike = np.where(surrogate, 50, added[run])
    off = np.where(random.random(len(run)) < 0.02, random.uniform(0.4, 1.6, len(run)), 1)
    value = (np.where(surrogate, 0, native.ravel()) + spike) * random.normal(1, 0.02, len(run)) * off
    value += np.where((kinds[run] == "MB") & (off != 1), 0.4, 0)
    batch_name = pd.Series([f"{method[4:7]}-{n:05}" for n in range(batches)])[batch].reset_index(drop=True)
    start = np.datetime64("2026-01-05T08:00") + (batch % 300).astype("timedelta64[D]")
    client = np.isin(kinds[run], ("sample", "Field Blank"))
    return pd.DataFrame({
        "sample_id": batch_name + "-" + names[run], "sample_type": kinds[run], "method": method, "matrix": "Water",
        "analyte": tests[test], "result": np.where(value < 0.2, "ND", value.round(2).astype(str)), "units": "ug/L",
        "dilution": np.where(names[run] == "03RE1", 5, 1), "spike_level": np.where(spike > 0, spike.astype(str), ""),
        "prep_batch": "P" + batch_name, "batch": "A" + batch_name, "instrument": "MS-" + (batch % 7).astype(str),
        "collection_date": np.where(client, (start.astype("datetime64[D]") - 2 - run % 14).astype(str), ""),
        "prep_date": (start.astype("datetime64[D]") - 1).astype(str),
        "analysis_date": np.char.replace((start + run * 5).astype(str), "T", " "),
        "work_order": np.where(client, "WO" + batch_name + "-" + (run % 3).astype(str), ""),
    })  # fmt: skip


def write_qc_batches(folder, rows=1_000_000):
    folder.mkdir(parents=True, exist_ok=True)
    random = np.random.default_rng(2008)
    batches = max(round(rows / (len(RUNS) * len([*METALS, *ORGANICS, *SURROGATES]))), 1)
    methods = {"EPA 200.8": (METALS, []), "EPA 625.1": (ORGANICS, SURROGATES)}
    results = pd.concat(one_method(method, *tests, batches, random) for method, tests in methods.items())
    # A spike, duplicate or rerun belongs to its sample's work order and collection.
    reruns, parents = (results["sample_id"].str.endswith(end) for end in ("-03RE1", "-03"))
    for column in ("collection_date", "work_order"):
        results.loc[reruns.to_numpy(), column] = results.loc[parents.to_numpy(), column].to_numpy()
    results.to_csv(folder / "results.csv", index=False)
    limits = [{"method": method, "analyte": name} for method, (names, _) in methods.items() for name in names]
    shared = {"units": "ug/L", "mdl": 0.2, "loq": 1, "high_cal": 100, "holding_days": 14, "rpd_limit": 20}
    pd.DataFrame(limits).assign(**shared).to_csv(folder / "limits.csv", index=False)


def measured(*arguments):
    """Seconds by the clock, seconds of CPU, and the most memory in MB. Linux only."""
    started = time.perf_counter()
    process = subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert os.waitstatus_to_exitcode(status) in (0, 1)
    return time.perf_counter() - started, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def time_review(folder):
    results, copy = folder / "results.csv", "import sys, pandas; pandas.read_csv(sys.argv[1]).to_csv(sys.argv[2])"
    plain = measured("-c", copy, results, folder / "copy.csv")
    ours = measured("-m", "compliance", "qualify", results, "--limits", folder / "limits.csv", "--scheme", "batch-qc",
                    "--out", folder / "reviewed.csv")  # fmt: skip
    for name, (clock, cpu, memory) in (("pandas, reading and writing", plain), ("batch-qc", ours)):
        print(f"{name}: {clock:.1f} s, {cpu:.1f} s of CPU, {memory:,.0f} MB")
    print(f"{ours[0] / plain[0]:.2f} times as long, and {ours[1] / plain[1]:.2f} times the CPU")


if __name__ == "__main__":
    where, *size = (argument for argument in sys.argv[1:] if argument != "--time")
    write_batches(Path(where), *map(int, size))
    write_qc_batches(Path(where) / "qc", *map(int, size))
    if "--time" in sys.argv:
        time_review(Path(where) / "qc")
