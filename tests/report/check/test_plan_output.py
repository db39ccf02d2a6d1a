from pypdf import PdfReader

from tests import labs


def test_each_of_many_instruments_gets_one_page_of_its_own(tmp_path):
    names = [f"ICP-{number:02}" for number in range(12)]
    rows = labs.two_years() + [labs.row("sample", 3.2, "2026-10-09", name) for name in names]
    labs.check(rows, labs.ONGOING, out=tmp_path, formats="pdf")
    for name in names:
        (page,) = PdfReader(tmp_path / "plan" / f"{name}.pdf").pages
        assert name in page.extract_text()
