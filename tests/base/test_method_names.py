import pytest

from compliance.base.method_names import method_key


@pytest.mark.parametrize(
    "names",
    [
        ["EPA 200.8", "E200.8", "200.8", "EPA Method 200.8, Rev. 5.4 (1994)", "EPA 200.2/200.8", "200.8_DW"],
        ["EPA 300.0", "300", "E300.0"],
        ["SW846 6020B", "SW6020B", "EPA 6020 B", "SW-846 3005A/6020B", "6020b metals"],
        ["SM 2320 B", "sm2320B"],
    ],
)
def test_spellings_of_one_method_share_a_key(names):
    assert len(set(map(method_key, names))) == 1


def test_editions_and_other_publishers_are_other_methods():
    names = ["624", "624.1", "6020", "6020B", "200.7", "200.8", "200.7/200.8", "SM 6020B", "ASTM D6020", "TO-15"]
    assert len(set(map(method_key, names))) == len(names)
