import csv
import re

import pytest
from typer.testing import CliRunner

from compliance.api.init import init
from compliance.base.errors import InputError
from compliance.cli.app import build
from compliance.intake.read import read_intake, read_lab

EXPORT = (
    "QC Type,Method,Compound,Final Conc,Units,MDL,RL,Dilution,Run Date\n"
    "MB,M1,Lead,0,ug/L,0.2,0.5,1,2025-01-05\n"
    "MB,M1,Lead,0.01,ug/L,0.1,0.5,1,2026-01-05\n"
    "N,M1,LEAD,30,ug/L,1,5,10,2026-02-05\n"
    "N,M1,=Zinc,30,ug/L,,,1,2026-02-05\n"
    "LCS,M1,Surrogate,98,%,,,1,2026-02-05\n"
)


def export(folder, text=EXPORT, name="export.csv"):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def limits(folder):
    with (folder / "limits.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def switched_on(text, *starts):
    return re.sub(rf"# (?=({'|'.join(map(re.escape, starts))}))", "", text)


def test_the_starter_files_can_be_filled_in_and_read(tmp_path):
    assert [path.name for path in init(tmp_path).written] == ["lab.yaml", "limits.csv", "results.csv"]
    with (tmp_path / "results.csv").open("a", encoding="utf-8") as file:
        file.write("A,spike,M1,Water,P,ICP,Lead,0.4\n")
    with (tmp_path / "limits.csv").open("a", encoding="utf-8") as file:
        file.write(",,,Lead,ug/L,,0.1\n")
    intake = read_intake(tmp_path / "results.csv", tmp_path / "limits.csv", tmp_path / "lab.yaml", purpose="check")
    assert (intake.results.rows["result"][0], intake.limits.rows["mdl"][0]) == (0.4, 0.1)
    assert (intake.results.sources[0].ignored, intake.limits.sources[0].ignored) == ((), ("note",))


def test_every_example_line_is_valid_when_switched_on(tmp_path):
    init(tmp_path)
    path = tmp_path / "lab.yaml"
    text = re.sub(r'(?m)^( *)# (?=- \{|[\w"*.-]+: )', r"\1", path.read_text(encoding="utf-8"))
    path.write_text(text, encoding="utf-8")
    lab = read_lab(path).lab
    assert (len(lab.events), lab.columns["result"], list(lab.files)) == (8, "Final Conc", ["spikes*.csv"])


def test_nothing_is_overwritten(tmp_path):
    (tmp_path / "limits.csv").write_text("mine")
    assert init(tmp_path).kept == [tmp_path / "limits.csv"]
    assert (tmp_path / "limits.csv").read_text() == "mine"


def test_the_limits_are_the_latest_undiluted_ones(tmp_path):
    starter = init(tmp_path, export(tmp_path))
    assert [(row["analyte"], row["units"], row["mdl"], row["loq"]) for row in limits(tmp_path)] == [
        ("'=Zinc", "ug/L", "", ""), ("Lead", "ug/L", "0.1", "0.5"),
    ]  # fmt: skip
    assert starter.problems == [] and not (tmp_path / "results.csv").exists()
    assert "TO DO: 1 result of exactly 0" in (tmp_path / "lab.yaml").read_text(encoding="utf-8")
    intake = read_intake(tmp_path / "export.csv", tmp_path / "limits.csv", tmp_path / "lab.yaml", purpose="check")
    assert intake.limits.rows["analyte"].tolist() == ["=Zinc", "Lead"]


def test_an_export_that_cannot_be_read_yet_gets_the_lines_that_mend_it(tmp_path):
    path = export(tmp_path, 'Type,Analyte,Conc,Found,"odd\nheader: x"\n"Q: 7",Lead,1,2,\n')
    assert init(tmp_path, path).problems
    lab = tmp_path / "lab.yaml"
    with pytest.raises(InputError):  # the draft decides nothing for the lab
        read_intake(path, None, lab, purpose="check")
    lab.write_text(switched_on(lab.read_text(encoding="utf-8"), "result: Found", '"Q: 7"'), encoding="utf-8")
    with pytest.raises(InputError, match="should be 'spike'"):  # a line that is only switched on drops no QC
        read_intake(path, None, lab, purpose="check")
    lab.write_text(lab.read_text(encoding="utf-8").replace("ITS TYPE", "blank"), encoding="utf-8")
    assert read_intake(path, None, lab, purpose="check").results.rows["result"].tolist() == [2]
    assert [row["analyte"] for row in limits(tmp_path)] == ["Lead"]


def test_the_command_takes_several_files_after_from(tmp_path):
    paths = [export(tmp_path), export(tmp_path, "Cmpd,Xyz\nLead,1\n", "other.csv")]
    done = CliRunner().invoke(build(), ["init", str(tmp_path / "lab"), "--from", *map(str, paths)])
    assert done.exit_code == 0 and "other.csv: no column was recognised" in done.output
    assert [entry.split()[0] for entry in read_lab(tmp_path / "lab" / "lab.yaml").lab.files] == ["layout"] * 2


def test_a_missing_export_writes_nothing(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        init(tmp_path / "lab", tmp_path / "missing.csv")
    assert not (tmp_path / "lab").exists()
