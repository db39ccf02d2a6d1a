import pytest

TABLE = """\
analyte,units,effective_from,last_verified,mdl,loq,CAS
Lead,ug/L,2024-01-10,2025-01-08,0.10,0.5,7439-92-1
Zinc,ug/L,2024-01-10,,1.2,5,7440-66-6
"""


@pytest.fixture
def metals(folder):
    """An export of three metals, and limits for two."""
    rows = [f"200.8,{name},spike,{value},ug/L\n" for name in ("Lead", "Zinc", "Tin") for value in (1.0, 1.1)]
    (folder.exports / "metals.csv").write_text("method,analyte,sample_type,result,units\n" + "".join(rows))
    folder.limits.write_text(TABLE)
