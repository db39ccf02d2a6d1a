from typer.testing import CliRunner

from compliance.base.resources import TEMPLATES
from compliance.cli.app import build

EXAMPLE = TEMPLATES / "example"


def run(results, tmp_path, *options):
    arguments = [results, "--limits", EXAMPLE / "limits.csv", "--out", tmp_path / "q.csv", *options]
    return CliRunner().invoke(build(), ["qualify", *map(str, arguments)])


def results_file(tmp_path, *lines):
    path = tmp_path / "results.csv"
    path.write_text("\n".join(["method,analyte,result,qualifier,analysis_date", *lines]), encoding="utf-8")
    return path


def test_the_example_batch_shows_n_b_and_t(tmp_path):
    done = run(EXAMPLE / "batch.csv", tmp_path, "--lab", EXAMPLE / "lab.yaml")
    assert done.exit_code == 0
    assert {"n", "b", "t"} <= {line.split()[1] for line in done.output.splitlines() if line.startswith("  ")}


def test_an_unassigned_row_exits_1_and_is_still_written(tmp_path):
    done = run(results_file(tmp_path, "EPA 200.8,Gold,1,,2026-03-02"), tmp_path)
    assert done.exit_code == 1
    assert "1 result: Gold (results.csv, row 2)" in done.output
    assert "Gold" in (tmp_path / "q.csv").read_text(encoding="utf-8")


def test_only_an_audit_exits_1_on_a_difference(tmp_path):
    path = results_file(tmp_path, "EPA 200.8,Lead,50,n,2026-03-02", "EPA 200.8,Lead,50,,2026-03-09")
    assert run(path, tmp_path).exit_code == 0
    done = run(path, tmp_path, "--audit")
    assert done.exit_code == 1
    assert "Lead, 2026-03: 1 of 2 differ" in done.output
