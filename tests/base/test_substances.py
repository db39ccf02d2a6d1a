from collections import Counter

import pytest

from compliance.base.substances import KINDS, find, identity, kind_of, substances
from compliance.base.substances.names import spelling_key


def test_each_cas_number_has_the_right_check_digit():
    def check_digit(cas):
        return sum(place * int(digit) for place, digit in enumerate(reversed(cas[:-2].replace("-", "")), 1)) % 10

    numbered = [each for each in substances() if each.cas]
    assert len(numbered) > 400
    assert [each.name for each in numbered if check_digit(each.cas) != int(each.cas[-1])] == []


def test_no_name_or_number_stands_for_two_substances():
    keys = Counter(key for each in substances() for key in {*map(spelling_key, each.names), each.cas} - {""})
    assert [key for key, count in keys.items() if count > 1] == []
    assert {each.kind for each in substances()} == set(KINDS)


@pytest.mark.parametrize(
    ("name", "cas"),
    [
        ("dichloromethane", "75-09-2"),
        ("75-09-2", "75-09-2"),
        ("Dichloromethane (Methylene Chloride)", "75-09-2"),
        ("Benzene (71-43-2)", "71-43-2"),
        ("TRICHLOROETHYLENE", "79-01-6"),
        ("para-Dichlorobenzene", "106-46-7"),
        ("Dichlorobenzene, 1,2-", "95-50-1"),
        ("Benzo[ghi]perylene", "191-24-2"),
        ("4,4’-DDT", "50-29-3"),
        ("γ-BHC (Lindane)", "58-89-9"),
        ("Xylenes, Total", "1330-20-7"),
        ("m&p-Xylene", "179601-23-1"),
        ("Lead, Total Recoverable", "7439-92-1"),
        ("208 Pb [He]", "7439-92-1"),
        ("Surr: Toluene-d8", "2037-26-5"),
        ("Toluene-d8 (Surr)", "2037-26-5"),
        ("Nitrite as Nitrogen", "14797-65-0"),
        ("51 V", "7440-62-2"),
        ("K 766.491", "7440-09-7"),
        ("Pb 220.353", "7439-92-1"),
        ("Nitrate (as N)", "14797-55-8"),
        ("Sulphate (mg/L)", "14808-79-8"),
        ("ortho-Phosphate", "14265-44-2"),
        ("Chromium (VI)", "18540-29-9"),
        ("Chromium, hexavalent", "18540-29-9"),
    ],
)
def test_a_substance_is_found_by_any_usual_name(name, cas):
    assert find(name).cas == cas


@pytest.mark.parametrize(
    "name", ["Chromium (III)", "Lead-210", "Sr-90", "B12", "1S", "Toluene (Benzene)", "Result", "", "1-2-3"]
)
def test_a_near_name_is_not_taken_for_a_substance(name):
    assert find(name) is None


def test_a_fraction_is_not_exactly_the_same_analyte():
    assert find("Pb", exactly=True) == find("Lead", exactly=True)
    assert find("Lead, dissolved", exactly=True) is None
    assert identity("Lead, dissolved") == identity("Pb") != identity("Zinc")
    assert identity("Compound X-1") == identity("compound x1")


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("Surr: Toluene-d8", "surrogate"),
        ("Toluene-d8", "surrogate"),
        ("Decachlorobiphenyl (Surr)", "surrogate"),
        ("Decachlorobiphenyl", "compound"),
        ("Fluorobenzene (Internal Standard)", "internal_standard"),
        ("Sc 45 (IS)", "internal_standard"),
        ("13C4-PFOS", "labelled_standard"),
        ("M8PFOA", "labelled_standard"),
        ("Benzene-d6", "labelled_standard"),
        ("d3-NMeFOSAA", "labelled_standard"),
        ("2,4-D", "compound"),
        ("Temp (C)", "no_mdl"),
        ("pH, field", "no_mdl"),
        ("TSS", "property"),
        ("Zn", "element"),
        ("Vitamin D3", ""),
        ("Something new", ""),
    ],
)
def test_each_name_has_its_kind(name, kind):
    assert kind_of(name) == kind
