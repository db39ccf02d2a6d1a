import csv

from tests.labs import LIMITS, ONGOING, check, initial_study, pick, two_years


def written(tmp_path, rows, limits, lab=None, separator=","):
    found = check(rows, limits, lab, out=tmp_path, formats="xlsx")
    with (tmp_path / "limit-changes.csv").open(encoding="utf-8-sig", newline="") as file:
        return found, list(csv.DictReader(file, delimiter=separator))


def high_blanks():
    rows = two_years(analyte="Zinc")
    for row in pick(rows, sample_type="blank")[-6:]:
        row["result"] = 0.3
    return rows


def in_its_own_words(analyte):
    limits = {name: value for name, value in ONGOING.items() if name not in ("analyte", "mdl")}
    return {"Shelf": f"=T_{analyte}", "Parameter": analyte, "DL": "0.10"} | limits | {"loq": "0.50"}


def test_only_what_changes_in_the_labs_own_columns_then_the_old_values(tmp_path):
    limits = [in_its_own_words("Lead"), in_its_own_words("Zinc")]
    found, (change,) = written(tmp_path, two_years() + high_blanks(), limits)
    assert list(change)[: len(limits[0])] == list(limits[0])
    assert (change["Shelf"], change["Parameter"], change["effective_from"]) == ("'=T_Zinc", "Zinc", "2026-11-15")
    assert float(change["DL"]) == float(f"{found.studies[1].values['mdl']:.3g}")
    assert (change["old_mdl"], change["old_loq"], change["old_effective_from"]) == ("0.1", "0.50", "2024-12-20")
    assert (change["method"], change["loq"]) == ("EPA 200.8", "0.50")
    assert "6 of 40 blanks (15%) are above the MDL in force" in change["reason_for_change"]


def test_a_first_mdl_has_no_old_one_and_needs_no_limits_table(tmp_path):
    _, (change,) = written(tmp_path, initial_study(), None)
    assert (change["analyte"], change["mdl"], change["old_mdl"]) == ("Lead", "0.112", "")


def test_a_held_or_kept_mdl_is_no_change(tmp_path):
    assert written(tmp_path, initial_study()[:10], LIMITS)[1] == []
    assert written(tmp_path, two_years(), ONGOING)[1] == []


def test_a_decimal_comma_is_kept(tmp_path):
    def with_commas(rows):
        return [
            {name: str(v).replace(".", ",") if isinstance(v, float) else v for name, v in row.items()} for row in rows
        ]

    _, (change,) = written(
        tmp_path, with_commas(initial_study()), with_commas([LIMITS]), {"decimal_mark": "comma"}, ";"
    )
    assert (change["mdl"], change["loq"]) == ("0,112", "0,5")
