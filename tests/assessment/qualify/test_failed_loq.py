"""TNI 1.5.2.2.2 b): samples in the batch of a failed LOQ verification are qualified."""

import pytest

import compliance
from tests import labs
from tests.assessment.qualify.batches import batch, frame, limits, qualified, shown

TABLE = {"spike_level": "0.3", "recovery_low": "50", "recovery_high": "150", "effective_from": "2025-01-01"}


def with_spikes(*spikes):
    """The spikes, then a sample in batch A and one in batch B."""
    rows = [{"sample_type": "spike", "batch": "A"} | spike for spike in spikes]
    rows += [{"sample_type": "sample", "batch": name, "result": "0.2"} for name in "AB"]
    return batch(*rows, analysis_date="2026-03-02", prep_batch="P")


@pytest.mark.parametrize(
    ("spike", "flagged"),
    [
        ({"result": "0.15"}, False),
        ({"result": "0.149"}, True),
        ({"result": "0.45"}, False),
        ({"result": "0.451"}, True),
        ({"result": "ND"}, True),
        ({"result": ">1"}, True),
        ({"result": "0.3", "id_ok": "no"}, True),
        ({"result": "0.1", "spike_level": "0.1"}, True),  # not above the DL
        ({"result": "300", "units": "ng/L"}, False),
        ({"result": "ND", "analyte": "Zinc"}, False),
        ({"result": "ND", "analysis_date": "2024-12-20"}, False),  # of the initial study
        ({"result": "ND", "exclusion_reason": "Vial cracked"}, False),
        ({"result": "ND", "exclusion_reason": "Outlier"}, True),
    ],
)
def test_only_the_analysis_batch_of_a_failed_spike_is_flagged(spike, flagged):
    assert qualified(with_spikes(spike), limits(TABLE)) == ["", "0.2 nQ" if flagged else "0.2 n", "0.2 n"]


def test_a_separate_loq_series_is_judged_in_place_of_the_dl_spikes():
    series = {"sample_type": "loq_spike", "spike_level": "1", "result": "1.1"}
    unlabelled = {"sample_type": "loq_spike", "result": "0.3", "batch": "B"}
    assert qualified(with_spikes({"result": "ND"}, series, unlabelled), limits(TABLE))[3:] == ["0.2 n", "0.2 nQ"]


def test_a_rejected_batch_does_not_count_but_a_later_method_change_does_not_matter():
    def after(event):
        return qualified(with_spikes({"result": "ND"}), limits(TABLE), {"events": [event | {"reason": "Synthetic"}]})[1]

    assert after({"kind": "batch_rejected", "batch": "A"}) == "0.2 n"
    assert after({"kind": "method_changed", "date": "2026-06-01"}) == "0.2 nQ"


def test_a_sample_with_no_value_is_still_flagged():
    results = with_spikes({"result": "ND"}, {"sample_type": "sample", "result": ">9"})
    assert qualified(results, limits(TABLE))[1] == "Q"


def test_what_cannot_be_told_is_said():
    result = compliance.qualify(
        with_spikes({"result": "0.3"}), limits(TABLE, {"analyte": "Zinc"}).assign(recovery_low="")
    )
    assert shown(result)[1] == "0.2 n"
    assert "could not be judged" in result.notices[0]
    unbatched = with_spikes({"result": "ND"}).drop(columns=["batch", "prep_batch"])
    assert "whether it affects 2 results" in compliance.qualify(unbatched, limits(TABLE)).notices[0]


def test_the_flag_is_a_setting():
    lab = {"settings": {"uj": {"failed_loq_flag": "LV"}}}
    assert qualified(with_spikes({"result": "ND"}), limits(TABLE), lab, scheme="uj")[1] == "0.2 JLV"


@pytest.mark.parametrize("flag", ["n", "b", "t", "U", "J", "UJ", "Qn", "ND", "<", "", "=Q", "failed"])
@pytest.mark.parametrize("scheme", ["nwql", "uj"])
def test_the_flag_cannot_be_a_routine_code(scheme, flag):
    with pytest.raises(compliance.InputError, match=r"lab\.yaml, line 3"):
        compliance.qualify(batch("1"), limits(), {"settings": {scheme: {"failed_loq_flag": flag}}}, scheme=scheme)


def test_check_accepts_what_qualify_gives():
    rows = labs.two_years()
    labs.pick(rows, sample_type="spike", analysis_date="2026-04-08")[0]["result"] = 0.15
    results, table = frame(rows), frame([labs.ONGOING | {"report_code": "DLDQC"}])

    def statuses(qualifiers):
        found = compliance.check(results.assign(qualifier=qualifiers), table, rules="tni-v1m4", as_of=labs.AS_OF)
        return {finding.status for finding in found.findings if finding.rule.endswith("affected-samples")}

    codes = compliance.qualify(results, table).rows["assigned_codes"]
    assert codes.tolist().count("Q") == 1
    assert "fail" in statuses("")
    assert "fail" not in statuses(codes)
