"""A result's review depends on its own batch alone, and never on the order of the rows."""

import random

import pandas as pd
import pytest

import compliance

ANALYTES = {
    "EPA 200.8": ["Calcium", "Magnesium", "Hardness"],
    "EPA 6020B": ["Lead", "Zinc"],
    "EPA 625.1": ["Pyrene", "Phenol", "Nitrobenzene-d5 (Surr)", "2-Fluorophenol (Surr)"],
    "SOP 9": ["Lead"],
}
LIMITS = pd.DataFrame({"analyte": ["Calcium", "Magnesium", "Hardness", "Lead", "Zinc", "Pyrene", "Phenol"]}).assign(
    units="ug/L", mdl="0.2", loq="1", high_cal="100", holding_days="48 h", rpd_limit="20", ccv_limits="90-110"
)
COMPARED = ["assigned_review", "assigned_codes", "assigned_qc", "assigned_recovery", "assigned_rpd"]


def a_batch(name, dice):
    """Its QC has the names that every other batch's has, and times are coarse, so that many are the same."""
    method, timed = dice.choice(list(ANALYTES)), dice.random() < 0.8
    samples = [f"{name}-{n}" for n in range(dice.randint(1, 4))]
    runs = [
        (each + suffix, "sample", 0)
        for each in samples
        for suffix in ("", *dice.sample(["", "RE1", "DL"], dice.randint(0, 2)))
    ]
    runs += [
        (kind, kind, added)
        for kind, added in (("MB", 0), ("LCS", 20), ("LCSD", 20), ("CCV", 50), ("ICV", 50))
        for _ in range(dice.choice([0, 1, 1, 1, 2, 3]))
    ]
    runs += [(f"{dice.choice(samples)} {kind}", kind, added) for kind, added in (("MS", 20), ("MSD", 20), ("DUP", 0))]
    rows = []
    for sample, kind, added in runs:
        shared = {
            "sample_id": sample,
            "sample_type": kind,
            "method": method,
            "units": "ug/L",
            "prep_batch": f"P{name}",
            "batch": f"A{name}",
            "dilution": dice.choice(["1", "1", "10"]) if kind == "sample" else "1",
            "collection_date": "2026-06-01 09:30" if kind == "sample" else "",
            "analysis_date": f"2026-06-03 {dice.randint(9, 10):02}:{dice.choice([10, 30, 50])}" if timed else "",
        }
        for analyte in ANALYTES[method]:
            spike = 50 if "Surr" in analyte else added
            found = spike * dice.choice([1, 1, 1, 1, 0.97, 0.5, 1.5]) or dice.choice(
                [0.3, 0.6] if kind == "MB" else [0.5, 4, 9, 400]
            )
            result = "ND" if not spike and dice.random() < 0.5 else f"{found * dice.uniform(0.99, 1.01):.4f}"
            if analyte != "Hardness" or kind == "sample":
                rows.append(shared | {"analyte": analyte, "result": result, "spike_level": str(spike or "")})
    return pd.DataFrame(rows)


def reviewed(rows):
    """Rows that are alike in every cell are interchangeable, so the lines are compared as a set with counts."""
    lab = {"events": [{"kind": "released", "batch": "P2", "reason": "Nothing is left"}]}
    found = compliance.qualify(rows.reset_index(drop=True), LIMITS, lab, scheme="batch-qc").rows
    return sorted(map(tuple, found[[*rows.columns, *COMPARED]].to_numpy().tolist()))


@pytest.mark.parametrize("seed", range(3))
def test_neither_row_order_nor_another_batch_changes_a_review(seed):
    dice = random.Random(seed)
    rows = pd.concat([a_batch(str(number), dice) for number in range(40)])
    together = reviewed(rows)
    assert {line[len(rows.columns)] for line in together} == {
        "",
        "release",
        "qualified",
        "incomplete",
        "hold",
        "superseded",
    }
    assert reviewed(rows.sample(frac=1, random_state=seed)) == together
    part = rows["batch"].map({name: dice.randrange(4) for name in rows["batch"].unique()})
    assert sorted(line for _, some in rows.groupby(part.to_numpy()) for line in reviewed(some)) == together
