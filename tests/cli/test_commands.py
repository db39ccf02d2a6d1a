"""The command line, as a user meets it."""

import csv
import json
import sys

import pytest

from compliance.cli.app import main
from tests.labs import AS_OF, LIMITS, change, initial_study, table

CHECK = ("check", "results.csv", "--limits", "limits.csv", "--as-of", AS_OF, "--out", "out")


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("COMPLIANCE_DEBUG", raising=False)
    table(initial_study()).to_csv("results.csv", index=False)
    table([LIMITS]).to_csv("limits.csv", index=False)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["compliance", *arguments])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code, *capsys.readouterr()

    return run


def test_a_lab_with_nothing_wrong_exits_0_and_is_silent_on_stderr(run):
    code, out, err = run(*CHECK, "--format", "json")
    assert (code, err) == (0, "")
    assert "EPA method detection limit: MET" in out


def test_a_failure_exits_1_and_its_finding_points_to_its_rows(run, tmp_path):
    table(change(initial_study(), {"result": "ND"}, sample_id="spike-B-2026-10-07")).to_csv("results.csv", index=False)
    code, out, _ = run(*CHECK, "--format", "json")
    assert code == 1
    assert "Repeat the initial study at a higher spiking level" in out
    document = json.loads((tmp_path / "out" / "assessment.json").read_text("utf-8"))
    (finding,) = (found for found in document["findings"] if found["rule"] == "epa-mdl/spike-results")
    assert (finding["status"], finding["values"]) == ("fail", {"failed_initial_spikes": 1})
    assert finding["rows"] == [{"file": "results.csv", "rows": [4]}]
    assert (document["format_version"], document["as_of"], document["rows"]["read"]) == (1, AS_OF, 16)


def test_bad_input_lists_every_problem_and_leaves_earlier_outputs(run, tmp_path):
    run(*CHECK, "--format", "json")
    before = (tmp_path / "out" / "assessment.json").read_bytes()
    table(change(initial_study(), {"result": "0.4.9"}, sample_id="spike-B-2026-10-07")).to_csv(
        "results.csv", index=False
    )
    table([LIMITS | {"loq": "half"}]).to_csv("limits.csv", index=False)
    code, out, err = run(*CHECK, "--format", "json,docx", "--rules", "epa-mld")
    assert (code, out) == (2, "")
    for named in ("0.4.9", "half", "docx", "Did you mean 'epa-mdl'"):
        assert named in err
    assert [path.read_bytes() for path in (tmp_path / "out").iterdir()] == [before]


@pytest.mark.parametrize(
    ("fault", "said"),
    [(KeyboardInterrupt(), "Stopped."), (MemoryError(), "memory"), (KeyError("x"), "fault of its own")],
)
def test_a_stop_while_writing_is_a_plain_message_and_leaves_nothing(run, tmp_path, monkeypatch, fault, said):
    def half_write(document, path):
        path.write_text("{")
        raise fault

    monkeypatch.setattr("compliance.report.check.outputs.write_json", half_write)
    code, _, err = run(*CHECK, "--format", "json")
    assert code == 2
    assert said in err
    assert not (tmp_path / "out").exists()


def test_a_users_text_is_not_markup_in_the_terminal(run):
    table(initial_study(analyte="[red]Lead\x1b[2J")[2:4]).to_csv("results.csv", index=False)
    _, out, _ = run(*CHECK, "--format", "json")
    assert "[red]Lead" in out
    assert "\x1b" not in out


def test_the_demo_writes_every_output_and_shows_each_flag(run, tmp_path):
    code, out, _ = run("demo")
    written = {path.name for path in (tmp_path / "compliance-demo").iterdir()}
    assert code == 0
    assert {"report.pdf", "report.html", "assessment.json", "assessment.xlsx", "packets", "qualified.csv"} <= written
    assert "synthetic" in out
    with (tmp_path / "compliance-demo" / "qualified.csv").open(encoding="utf-8-sig") as file:
        assert set("".join(row["assigned_codes"] for row in csv.DictReader(file))) >= set("UJBEHQLCSMP")


def test_the_demo_does_not_replace_a_real_report(run):
    run(*CHECK, "--format", "json")
    code, _, err = run("demo", "--out", "out")
    assert code == 2
    assert "would replace" in err


@pytest.mark.parametrize(
    ("arguments", "shown"),
    [
        (["list"], "tni-v1m4"),
        (["show", "epa-mdl"], "blank_window: all (all or recent)"),
        (["show", "uj"], "U and J"),
        (["show", "epa-mdl/spike-count"], "Requires: spike_preparations >= spikes_per_study"),
        (["show", "quarterly-loq"], "TNI 1.5.2.2.2"),
        (["facts", "quarter"], "quarter_end (date)"),
        (["facts"], "add_months()"),
        (["schema"], '"applies_when"'),
        (["schema", "--scheme"], '"settings"'),
        (["test", "tni-v1m4"], "all as expected"),
    ],
)
def test_the_rules_commands(run, arguments, shown):
    code, out, _ = run("rules", *arguments)
    assert code == 0
    assert shown in out


def test_rules_test_fails_on_a_wrong_example_or_none(run, tmp_path):
    rule = "  - {{id: {}, title: t, require: loq < 1, message: m, remedy: r, examples: [{}]}}\n"
    text = "id: mine\nrules:\n" + rule.format("a", "{given: {loq: 1}, expect: pass}") + rule.format("b", "")
    (tmp_path / "mine.yaml").write_text(text, encoding="utf-8")
    code, out, _ = run("rules", "test", ".")
    assert code == 1
    assert "mine.yaml, line 3: mine/a gives fail, but pass is expected" in out
    assert "mine/b has no examples" in out
