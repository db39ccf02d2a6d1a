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


def test_the_example_batch_says_what_is_held_and_what_to_run_again(tmp_path):
    done = run(EXAMPLE / "batch.csv", tmp_path, "--lab", EXAMPLE / "lab.yaml", "--narrative", tmp_path)
    said = " ".join(done.output.split())
    assert done.exit_code == 1
    assert "13 results held" in said  # 5 by the LCS, 6 by a surrogate, 1 by a check and 1 over the range
    assert "analyse them for Selenium" in said and len(list(tmp_path.glob("*.docx"))) == 2


def test_a_report_level_code_chooses_nwql_when_no_scheme_is_named(tmp_path):
    done = run(
        results_file(tmp_path, "EPA 624.1,Benzene,0.048,,2026-03-02", "EPA 200.8,Lead,0.12,,2026-03-02"), tmp_path
    )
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
