import subprocess
import sys
from pathlib import Path

import pytest
from radon.complexity import cc_visit

ROOT = Path(__file__).parent.parent


def python(code):
    return subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True, errors="replace")


def test_imports_point_one_way():
    done = python("import sys, importlinter.cli as cli; sys.exit(cli.lint_imports(no_cache=True))")
    assert done.returncode == 0, done.stdout + done.stderr


def test_no_function_has_a_complexity_over_twenty():
    """ruff counts only statements that branch. This also counts `and`, `or`, conditionals and comprehensions."""
    blocks = [
        (path, block) for path in (ROOT / "compliance").rglob("*.py") for block in cc_visit(path.read_text("utf-8"))
    ]
    assert len(blocks) > 1000
    assert [f"{path.name}: {block.name}" for path, block in blocks if block.complexity > 20] == []


@pytest.mark.parametrize("arguments", [["--help"], ["rules", "list"]])
def test_quick_commands_load_no_heavy_library(arguments):
    done = python(
        "import atexit, sys; from compliance.cli.app import main\n"
        "atexit.register(lambda: print('loaded:', {'pandas', 'scipy', 'weasyprint'} & set(sys.modules)))\n"
        f"sys.argv[1:] = {arguments}; main()"
    )
    assert (done.returncode, done.stdout.splitlines()[-1]) == (0, "loaded: set()")
