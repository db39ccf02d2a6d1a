"""What the docs show is true."""

import re
import runpy
from pathlib import Path

import pytest

from compliance.base import ceilings
from compliance.rules.manual import load_any, run_examples
from tests.labs import LIMITS, check, initial_study, open_rules, two_years

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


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


def test_each_size_limit_stands_in_its_own_place():
    places = {
        "A data file": ["FILE_BYTES", "ROWS", "COLUMNS"],
        "A workbook": ["WORKBOOK_UNPACKED_BYTES", "WORKBOOK_CELLS"],
        "A YAML file": ["YAML_BYTES", "YAML_NODES", "YAML_DEPTH"],
        "An expression": ["EXPRESSION_CHARACTERS", "EXPRESSION_DEPTH"],
        "A ruleset": ["RULES", "RULESET_TERMS", "EXTEND_DEPTH"],
        "A PDF to verify": ["PDF_BYTES", "PDF_ATTACHMENTS", "PDF_ATTACHMENT_BYTES"],
        "A logo": ["LOGO_BYTES"],
    }
    page, documented = (ROOT / "docs" / "performance.md").read_text("utf-8"), {}
    for what, names in places.items():
        figures = re.findall(r"(\d[\d,]*)( MB)?", re.search(rf"^\| {what} \|(.*)", page, re.M)[1])
        sizes = [int(figure.replace(",", "")) * (ceilings.MB if unit else 1) for figure, unit in figures]
        documented |= dict(zip(names, sizes, strict=True))
    assert documented == {name: value for name, value in vars(ceilings).items() if name.isupper() and name != "MB"}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for link, heading in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / link if link else page
        assert target.exists(), link
        if heading:
            titles = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
            assert heading in [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles], link
