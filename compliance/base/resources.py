"""Where the bundled rulesets and templates are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel holds them inside the package; a checkout, beside it.
_DATA = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent

RULESETS = _DATA / "rulesets"
TEMPLATES = _DATA / "templates"
