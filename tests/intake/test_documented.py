"""The pages on input name every key and field, and their example works."""

import re
from pathlib import Path

from compliance.intake.field_names import FIELDS
from compliance.intake.lab import FileReading, Lab
from compliance.intake.read import read_lab
from tests.intake.reading import write

DOCS = Path(__file__).parents[2] / "docs"


def page(name):
    return (DOCS / name).read_text(encoding="utf-8")


def test_every_lab_file_key_has_one_row():
    first_cells = re.findall(r"^\| (`.*?) \|", page("lab-file.md"), re.M)
    named = re.findall(r"`(\w+)`", " ".join(first_cells))
    keys = {*Lab.model_fields, *FileReading.model_fields} - {"files"}
    assert {key: named.count(key) for key in keys} == dict.fromkeys(keys, 1)


def test_every_field_is_named():
    for name, kind in (("columns.md", "results"), ("limits-table.md", "limits")):
        assert [field for field in FIELDS[kind] if f"`{field}`" not in page(name)] == []


def test_the_example_lab_file_is_valid():
    (example,) = re.findall(r"```yaml\n(.*?)```", page("lab-file.md"), re.S)
    assert read_lab(write("lab.yaml", example)).lab.files["MDL study.xlsx, sheet Metals"].header_rows == [4, 5]
