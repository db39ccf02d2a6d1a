from datetime import date

from compliance.folder.confirm.preview import saved_reading
from compliance.folder.kept_report import make_report


def test_notes_on_the_reading_name_no_lab_file_key_after_a_check(folder):
    folder.exports.mkdir(exist_ok=True)
    rows = "".join(f"spike,Lead,0.5{n},0.5{n}3\n" for n in range(7))
    (folder.exports / "results.csv").write_text("sample_type,analyte,result,Raw Result\n" + rows)
    make_report(folder, date(2026, 11, 15), formats=["json"])
    notices = " ".join(saved_reading(folder).notices)
    assert "Raw Result" in notices and "lab file" not in notices
