from datetime import date

import compliance
from compliance.api.example_lab import AS_OF, EXAMPLE, write_results

METALS = ("Arsenic", "Cadmium", "Chromium", "Copper", "Lead", "Selenium", "Zinc")
VOLATILES = ("1,2-Dichloroethane", "Benzene", "Chloroform", "Methylene chloride", "Trichloroethene", "Vinyl chloride")


def test_the_planted_faults_are_found_and_no_others(tmp_path):
    write_results(tmp_path / "results.csv")
    found = compliance.check(tmp_path / "results.csv", EXAMPLE / "limits.csv", EXAMPLE / "lab.yaml", as_of=AS_OF)
    assert {
        (f.rule, f.status, f.subject["analyte"], f.subject.get("quarter")) for f in found.findings if f.is_open
    } == {
        *(("epa-mdl/quarterly-spikes", "fail", name, "2026-Q2") for name in METALS),
        *(("epa-mdl/quarterly-spikes", "due", name, "2026-Q4") for name in VOLATILES),
        ("epa-mdl/blank-exceedance", "due", "Zinc", None),
        ("tni-v1m4/blank-false-positives", "fail", "Zinc", None),
        ("tni-v1m4/affected-samples", "fail", "Vinyl chloride", None),
        ("epa-mdl/no-statistical-outliers", "fail", "Copper", None),
        ("tni-v1m4/loq-at-least-low-cal", "fail", "Selenium", None),
    }
    assert [a.due_date for a in found.actions if a.status == "upcoming"] == [date(2027, 1, 12), date(2027, 2, 12)]
    assert found.notices == []
    assert set(found.account) == {"used", "rejected_batch"}
