import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from compliance.rules.language.expression import ExpressionError
from compliance.rules.loading.vocabulary import Vocabulary
from compliance.rules.rulesets.ruleset import load_ruleset

FACTS = {
    "loq": "0.3", "low_cal": None, "spike_prep_dates": "3 to 5", "n_spikes": "1", "analyte": "Lead", "method": None,
    "exempt": "false", "info_rich": None, "as_of": "2026-11-15", "units": "ug/L", "mdl": "0.12345",
    "percent_above_mdl": "2.9996",
}  # fmt: skip


def evaluate(text):
    vocabulary = Vocabulary([], {})
    (value,) = vocabulary.example("study", FACTS, {}).plain_values(vocabulary.expression(text, "study"), [0])
    return value


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("loq == 0.1 * 3", True),
        ("loq > 0.1 * 3", False),
        ("0.1 < loq <= 0.3", True),
        ("loq >= low_cal", None),
        ("not info_rich", None),
        ("info_rich and exempt", False),
        ("info_rich and not exempt", None),
        ("info_rich or not exempt", True),
        ("info_rich or exempt", None),
        ("spike_prep_dates >= 3", True),
        ("spike_prep_dates >= 4", None),
        ("spike_prep_dates >= 6", False),
        ("spike_prep_dates + 1", None),
        ("known(low_cal)", False),
        ("either(low_cal, loq)", 0.3),
        ("max(loq, low_cal)", None),
        ("1 if info_rich else 2", None),
        ("'a' if exempt else analyte", "Lead"),
        ("analyte == ' LEAD '", True),
        ("analyte in ['Zinc', 'lead']", True),
        ("method not in ['x']", None),
        ("method != analyte", None),
        ("0 / 0 > 1", None),
        ("loq / 0 > 1", True),
        ("-loq", -0.3),
        ("round_figures(0.125, 2)", 0.13),
        ("add_months(as_of, 13) + 1", "2027-12-16"),
        ("next_date(as_of, 10, 1)", "2027-10-01"),
        ("next_date(as_of, 12, 1) - as_of", 16),
    ],
)
def test_three_valued_logic(text, expected):
    assert evaluate(text) == expected


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("lowcal > 1", "Did you mean 'low_cal'"),
        ("stage == 'ongong'", "never 'ongong'"),
        ("loq and exempt", "loq is a number"),
        ("as_of > 5", "where a date is needed"),
        ("loq = 1", "cannot be read"),
        ("loq is None", "known"),
        ("__import__('os')", "no function"),
        ("analyte.upper()", "syntax"),
        ("analyte[0]", "syntax"),
        ("9 ** 9 ** 9", "syntax"),
        ("'a' * 999999999", "where a number or a date"),
        ("[x for x in analyte]", "syntax"),
        ("(lambda: 1)()", "syntax"),
        ("f'{loq}'", "syntax"),
        ("not " * 100 + "exempt", "nested"),
        ("(" * 500 + "1" + ")" * 500, "cannot be read"),
        ("1+" * 2000 + "1", "characters"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals(text, complaint):
    with pytest.raises(ExpressionError, match=complaint):
        evaluate(text)


@pytest.mark.parametrize(
    ("template", "text"),
    [
        ("{loq} {units}, {mdl} by {as_of}", "0.3 µg/L, 0.123 by 15 November 2026"),
        ("{n_spikes:words} {n_spikes:spike/spikes}", "one spike"),
        ("LOQ[ of {loq}][ over {low_cal}] [sic].", "LOQ of 0.3 [sic]."),
        ("{percent_above_mdl}%", "2.9996%"),  # not 3.00%, which would read as a failure
    ],
)
def test_messages(template, text):
    vocabulary = Vocabulary([], {})
    assert vocabulary.template(template, "study").render(vocabulary.example("study", FACTS, {}), [0]) == [text]


def test_a_message_cannot_reach_into_python():
    with pytest.raises(ExpressionError, match="no table"):
        Vocabulary([], {}).template("{loq.__class__}", "study")


_ATOMS = st.sampled_from([*FACTS, "0", "1e299", "-7.5", "'x'", "['a']", "[]", "true", "None", "1j", "exempt_analytes"])
_FORMS = [
    "({} + {})",
    "({} / {})",
    "({} * {})",
    "({} - {})",
    "({} < {})",
    "({} == {})",
    "({} in {})",
    "({} and not {})",
]
_FORMS += [f"{name}({{}}, {{}})" for name in ("min", "either", "round_figures", "add_months")]
_FORMS += ["next_date(as_of, {}, {})", "({} if known({}) else loq)"]
_TREES = st.recursive(_ATOMS, lambda inner: st.builds(str.format, st.sampled_from(_FORMS), inner, inner), max_leaves=5)


@pytest.mark.filterwarnings("error")
@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.one_of(_TREES, st.text(max_size=20)))
def test_any_text_is_evaluated_or_refused_in_words(text):
    vocabulary = Vocabulary([], _PARAMETERS)
    try:
        term = vocabulary.expression(text, "study")
    except ExpressionError as refusal:
        assert str(refusal).endswith((".", "?"))
    else:
        assert len(vocabulary.example("study", FACTS, {}).plain_values(term, [0])) == 1


_PARAMETERS = load_ruleset("epa-mdl").parameters
