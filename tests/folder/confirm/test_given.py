from compliance.folder.confirm.given import GivenFiles
from compliance.folder.confirm.pointing import Pointing
from compliance.folder.confirm.preview import Unsaved, confirm_given, point, preview

BATCH = "Sample ID,QC Type,Analyte,Result\nS1,N,Lead,1.2\nS1 MS,{code},Lead,{result}\n"


def given(tmp_path, name, code="MS", result=51):
    (tmp_path / name).write_text(BATCH.format(code=code, result=result))
    return GivenFiles((tmp_path / name,), "qualify")


def test_a_code_that_was_explained_for_one_batch_is_known_in_the_next(folder, tmp_path):
    first = given(tmp_path, "monday.csv", "ZQ7")
    shown = point(folder, Unsaved(), "monday.csv", Pointing("code", "ZQ7", "ms"), first)
    confirm_given(folder, shown.unsaved, shown.stamp, first, keep=True)
    later = preview(folder, Unsaved(), given(tmp_path, "tuesday.csv", "ZQ7", 48))
    assert (later.questions, later.plans[0].sample_types["ZQ7"].value) == ([], "ms")


def test_a_runs_question_about_one_file_is_answered_but_not_kept(folder, tmp_path):
    options = [(method, {"defaults": {"method": method}}) for method in ("200.7", "200.8")]
    asking = given(tmp_path, "monday.csv").asking("Which method?", ["monday.csv"], options, for_layout=False)
    shown = preview(folder, Unsaved(), asking)
    assert not shown.inspection.readable
    confirmed = confirm_given(folder, Unsaved(answers={shown.questions[0].id: "200.8"}), shown.stamp, asking, keep=True)
    again = confirmed.inspect(confirmed.lab_file(folder))
    assert (again.questions, again.tables[0].plan.constant("method")) == ([], "200.8")
    assert not folder.lab.exists()
