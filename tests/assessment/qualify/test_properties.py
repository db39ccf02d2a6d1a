from decimal import Decimal

from hypothesis import given, settings
from hypothesis import strategies as st

import compliance
from tests.assessment.qualify.batches import batch, limits

quick = settings(max_examples=12, derandomize=True, deadline=None, database=None)
schemes = st.sampled_from(["nwql", "uj"])


@st.composite
def ladders(draw):
    """Limits, and rising values that include each boundary and its neighbours."""
    mdl = Decimal(draw(st.integers(1, 999))).scaleb(draw(st.integers(-6, 1)))
    loq, low_cal = mdl * draw(st.integers(1, 10)), mdl * draw(st.integers(1, 30)) / 2
    values = {edge * Decimal(side) for edge in (mdl / 10, mdl, loq, low_cal) for side in ("0.999", "1", "1.001")}
    values |= {mdl * step / 20 for step in draw(st.lists(st.integers(-5, 400), max_size=8))}
    table = limits(
        mdl=f"{mdl:f}", loq=f"{loq:f}", low_cal=f"{low_cal:f}", info_rich=draw(st.sampled_from(["yes", "no"])),
        report_code=draw(st.sampled_from(["DLDQC", "DLBLK", "RLDQC", "RLBLK", "MRL"])),
    )  # fmt: skip
    return table, sorted(values)


def marks(values, table, scheme, **shared):
    result = compliance.qualify(batch(*(f"{value:f}" for value in values), **shared), table, scheme=scheme)
    assert result.counts["assigned"] == len(values)
    return (result.rows["assigned_remark"] + result.rows["assigned_codes"]).tolist()


@quick
@given(ladders(), schemes)
def test_a_larger_value_never_gets_a_stricter_code(ladder, scheme):
    found = marks(ladder[1], ladder[0], scheme)
    strictness = [3 if "<" in mark else 2 if "t" in mark else int("n" in mark or "J" in mark) for mark in found]
    assert strictness == sorted(strictness, reverse=True)
    extrapolated = ["b" in mark for mark in found if "<" not in mark]
    assert extrapolated == sorted(extrapolated, reverse=True)


@quick
@given(ladders(), schemes, st.sampled_from(["3", "7", "0.1", "1.1", "250"]))
def test_scaling_a_result_with_its_dilution_changes_no_code(ladder, scheme, dilution):
    table, values = ladder
    scaled = [value * Decimal(dilution) for value in values]
    assert marks(scaled, table, scheme, dilution=dilution) == marks(values, table, scheme)


@quick
@given(ladders(), schemes, st.sampled_from([("mg/L", -3), ("ng/L", 3), ("µg/mL", -3), ("ppb", 0)]))
def test_changing_units_changes_no_code(ladder, scheme, change):
    (table, values), (units, power) = ladder, change
    assert marks([value.scaleb(power) for value in values], table, scheme, units=units) == marks(values, table, scheme)


any_row = st.fixed_dictionaries(
    {
        "result": st.sampled_from(["ND", "<0.4", ">9", "", "0.100", " 0.2", "-0.01", "1E-3"]),
        "analyte": st.sampled_from(["Lead", " lead", "Zinc", "NA"]),
        "sample_type": st.sampled_from(["sample", "sample", "blank", "LCS", "spike"]),
        "sample_id": st.sampled_from(["007", "1e5", "a,b", 'say "x"', "µ\nx"]),
    }
)


@quick
@given(st.lists(any_row, min_size=1, max_size=12), schemes, st.booleans())
def test_rows_out_equal_rows_in_whatever_their_order(rows, scheme, audit):
    results = batch(*rows)
    result = compliance.qualify(results, limits(), scheme=scheme, audit=audit)
    assert result.rows[results.columns].to_numpy().tolist() == results.to_numpy().tolist()
    assert sum(result.counts.values()) == len(rows)
    backwards = compliance.qualify(results[::-1], limits(), scheme=scheme, audit=audit)
    assert backwards.rows[::-1].to_numpy().tolist() == result.rows.to_numpy().tolist()
