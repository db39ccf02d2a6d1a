"""The methods' own limits, beside figures copied afresh from the methods."""

from functools import cache
from pathlib import Path

import pytest

from compliance.rules.schemes.scheme import failed_examples, load_scheme


@cache
def scheme():
    return load_scheme("batch-qc")


def limits(method, qc, analyte="Unlisted"):
    return scheme().vocabulary.tables["method_limits"].cells_for((method, qc, analyte)) or {}


def test_the_examples_hold():
    assert failed_examples(scheme()) == []


@pytest.mark.parametrize(
    ("methods", "analyte", "expected"),
    [
        # The LCS, the initial check, later checks and the matrix spike.
        ("200.7 245.1", "Mercury", "85-115 95-105 90-110 70-130"),
        ("200.8", "Lead", "85-115 90-110 90-110 70-130"),
        ("300.0", "Sulfate", "90-110 90-110 90-110 80-120"),
        ("300.0", "Chlorite", "90-110 90-110 90-110 75-125"),
        ("335.4 350.1 351.2 353.2 365.1 410.4", "Any", "90-110 90-110 90-110 90-110"),
        ("537.1", "PFOA", "70-130 70-130 70-130 70-130"),
        ("608.3", "Endosulfan II", "0-202 75-125 75-125 0-202"),
        ("608.3", "Lindane", "32-140 75-125 75-125 32-140"),
        ("608.3", "Aroclor 1260", "8-140 75-125 75-125 8-140"),
        ("608.3", "Mirex", "60-140 none none none"),
        ("624.1", "Dichloromethane", "60-140 60-140 60-140 0-221"),
        ("624.1", "Ethylbenzene", "60-140 60-140 60-140 37-162"),
        ("624.1", "75-01-4", "5-195 5-195 5-195 0-251"),
        ("625.1", "Benzo[g,h,i]perylene", "0-219 13-195 13-195 0-219"),
        ("625.1", "Phenol", "5-120 48-130 48-130 5-120"),
        ("625.1", "Aniline", "60-140 60-140 60-140 none"),
        ("6010D 6020B", "Lead", "80-120 none none 75-125"),
        ("8260D", "Benzene", "70-130 none 80-120 none"),
    ],
)
def test_recovery_limits(methods, analyte, expected):
    for method in methods.split():
        found = [limits(method, qc, analyte) for qc in ("lcs", "icv", "ccv", "matrix spike")]
        assert " ".join(f"{each['low']:g}-{each['high']:g}" if each else "none" for each in found) == expected


@pytest.mark.parametrize(
    ("method", "analyte", "expected"),
    [
        ("625.1", "Nitrobenzene-d5 (Surr)", (15, 314)),
        ("625.1", "Surr: Phenol-d5", (8, 424)),
        ("625.1", "2-Fluorophenol", (60, 140)),
        ("624.1", "Toluene-d8", (60, 140)),
        ("8260D", "Toluene-d8", (70, 130)),
    ],
)
def test_surrogate_limits(method, analyte, expected):
    found = limits(method, "surrogate", analyte)
    assert (found["low"], found["high"]) == expected


@pytest.mark.parametrize(
    ("method", "analyte", "expected"),
    [("608.3", "Dieldrin", 49), ("624.1", "Benzene", 61), ("625.1", "Dimethyl phthalate", 183), ("6010D", "Lead", 20)],
)
def test_rpd_limits(method, analyte, expected):
    assert limits(method, "matrix spike", analyte)["rpd"] == expected


def test_every_figure_has_its_clause():
    for row in scheme().vocabulary.tables["method_limits"].rows:
        assert ("low" in row.cells) == ("high" in row.cells) == ("clause" in row.cells), row.names
        assert ("rpd" in row.cells) == ("rpd_clause" in row.cells), row.names


def test_the_manuals_own_scheme_works(tmp_path):
    manual = (Path(__file__).parents[2] / "docs" / "batch-qc.md").read_text(encoding="utf-8")
    (tmp_path / "own.yaml").write_text("id: my-review" + manual.split("id: my-review")[1].split("```")[0])
    assert [fault for fault in failed_examples(load_scheme(tmp_path / "own.yaml")) if "own.yaml" in fault] == []
