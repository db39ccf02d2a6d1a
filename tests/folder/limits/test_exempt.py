import pytest

from compliance import check
from compliance.folder.limits.saving import mark_basis

TSS = {"method": "SM 2540 D", "matrix": "", "prep_method": "", "analyte": "Residue X"}


@pytest.mark.parametrize(
    "table",
    [
        None,
        "Compound,RL\nLead,1\n",
        "method,analyte,loq,effective_from\nSM 2540 D,Residue X,4,2020-01-15\nSM 2540 D,Residue X,2.5,2026-01-15\n",
    ],
)
def test_a_test_with_no_mdl_is_exempt_on_every_day(folder, table):
    (folder.exports / "solids.csv").write_text("method,analyte,sample_type,result\nSM 2540 D,Residue X,blank,0.2\n")
    if table:
        folder.limits.write_text(table)
    assert "no MDL for Residue X" in mark_basis(folder, [TSS])
    for day in ("2025-06-01", "2026-06-01"):
        assert [study.basis for study in check(folder.exports, folder.limits, as_of=day).studies] == ["exempt"]


def test_a_test_that_has_an_mdl_gets_a_row_that_says_so(folder):
    (folder.exports / "solids.csv").write_text("method,analyte,sample_type,result\nSM 2540 D,Residue X,blank,0.2\n")
    assert "an MDL for Residue X" in mark_basis(folder, [TSS | {"basis": "spiked"}])
    [study] = check(folder.exports, folder.limits).studies
    assert study.basis == "spiked" and study.limits
