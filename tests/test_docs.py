"""What the docs show is true."""

import re
import runpy
from pathlib import Path

import pytest

from compliance.base import ceilings
from compliance.rules.manual import load_any, run_examples
from tests.labs import LIMITS, check, initial_study, open_rules, two_years

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(f"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"), re.DOTALL)


def test_the_generated_pages_are_current():
    for path, text in runpy.run_path(str(ROOT / "docs" / "generate.py"))["pages"]().items():
        assert path.read_text("utf-8") == text, "run: python docs/generate.py"


def test_the_worked_state_rule(tmp_path):
    state = tmp_path / "state.yaml"
    state.write_text(blocks("writing-rules.md", "yaml")[0], encoding="utf-8")
    assert run_examples(load_any(state))[1] == []
    assert check(initial_study(), rules=state).clear  # 3 x 0.112 is below the LOQ of 0.5
    assert open_rules(check(initial_study()[2:], LIMITS | {"loq": 0.25}, rules=state)) == {
        "state/loq-ratio": "fail",
        "state/spike-count": "fail",
    }


def test_the_guides_lab_file(tmp_path):
    (tmp_path / "lab.yaml").write_text(blocks("checking-your-lab.md", "yaml")[0], encoding="utf-8")
    assert str(check(two_years(), lab=tmp_path / "lab.yaml").studies[0].window_start) == "2026-03-01"


def test_the_python_example(capsys):
    (example,) = blocks("python-api.md", "python")
    exec(example, {})
    assert capsys.readouterr().out.startswith("0.118 True False\nfail ")  # 3.143 x 0.03742


def test_every_size_limit_is_documented():
    page = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    for name, value in vars(ceilings).items():
        if name.isupper() and name != "MB":
            assert (f"{value // ceilings.MB:,} MB" if name.endswith("BYTES") else f"{value:,}") in page, name


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []
