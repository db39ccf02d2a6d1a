import json
import subprocess
import sys
import zlib
from importlib import import_module
from pathlib import Path

import pypdf
import pytest
from pypdf.generic import NameObject

import compliance
from compliance import InputError
from compliance.base import ceilings
from tests import labs
from tests.evidence import pdfs
from tests.evidence.pdfs import edited, files_of, pdf_with, with_fresh_digests

FORMAT_1 = Path(__file__).with_name("format-1.pdf")  # synthetic; written by release 1.0.0, and never to be remade
LAB = {"name": "Synthetic", "events": [{"kind": "batch_rejected", "batch": "b-2025-04-22", "reason": "CCV failed"}]}


@pytest.fixture(scope="module")
def files():
    rows = labs.change(labs.two_years(), {"result": 0.9}, sample_id="spike-A-2026-04-08")
    return files_of(labs.check(rows, labs.ONGOING, LAB))


@pytest.fixture
def verified(tmp_path):
    return lambda files: pdfs.verified_alone(files, tmp_path)


@pytest.fixture(scope="module")
def printed(tmp_path_factory):
    out = tmp_path_factory.mktemp("printed")
    labs.check(labs.initial_study(), out=out, formats="pdf", packets=True)
    return out


def run(path):
    command = [sys.executable, "-m", "compliance", "verify", path]
    return subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")


def test_untouched_evidence_is_consistent(files, verified):
    found = verified(files)
    assert (found.differences, found.studies, found.rows) == ([], 1, len(labs.two_years()))
    assert found.notices == []


def test_the_first_format_still_opens():
    found = pdfs.verified(FORMAT_1)
    assert (found.differences, found.studies, found.pages) == ([], 1, len(pypdf.PdfReader(FORMAT_1).pages))
    assert "written by lab-compliance 1.0.0" in found.notices[0]


def test_rules_that_are_not_the_products_own_are_named(files, verified):
    (name,) = (name for name in files if "epa-mdl" in name)
    found = verified(with_fresh_digests(edited(files, name, "At least {spikes_per_study} spikes", "At least 2 spikes")))
    assert "not the product's own" in found.notices[0] and "rulesets/epa-mdl.yaml" in found.notices[0]


def test_a_change_that_moves_no_statistic_is_caught(files, verified):
    found = verified(edited(files, "qc-rows.csv", "ICP-MS", "ICP-OES"))
    assert found.differences == ["The embedded qc-rows.csv has been changed since the report was written."]


@pytest.mark.parametrize(
    ("name", "old", "new", "says"),
    [
        ("qc-rows.csv", ",0.44,", ",0.440001,", "Lead (EPA 200.8, Water, EPA 200.2): MDL from spikes is recorded as"),
        ("qc-rows.csv", '"rejected_batch"', '"used"', "its use is recorded as 'Used', but works out as 'In a rejected"),
        ("limits.csv", "2026-03-01", "2025-03-01", "the status is recorded as 'Pass', but works out as 'Fail'"),
        ("events.csv", "B-2025-04-22", "B-2025-07-22", "Mean of spikes is recorded as"),
        ("results.json", '"verdict":"fail"', '"verdict":"pass"', "recorded as 'Met', but works out as 'Not met'"),
        ("results.json", "Qualify the samples", "Ignore the samples", "the action 'Ignore the samples"),
        ("results.json", "recovered 180", "recovered 108", "the message is recorded as"),
        ("results.json", '"rule":"epa-mdl/batches"', '"rule":"x"', "follows from the evidence, but is not recorded"),
        ("results.json", '"subject":{', '"due_date":"2027-01-01", "subject":{', "the deadline is recorded"),
        ("manifest.json", "2026-11-15", "2026-11-16", "the start of the window is recorded as '2024-11-15'"),
    ],
)
def test_recomputing_catches_a_change_whose_digest_was_renewed(files, verified, name, old, new, says):
    assert says in "\n".join(verified(with_fresh_digests(edited(files, name, old, new))).differences)


@pytest.mark.parametrize(("factor", "consistent"), [(1 + 1e-10, True), (1 + 1e-8, False)])
def test_figures_agree_within_a_relative_billionth(files, verified, factor, consistent):
    results = json.loads(files["results.json"])
    results["studies"][0]["values"]["mdl"] *= factor
    assert verified(with_fresh_digests(files | {"results.json": json.dumps(results).encode()})).consistent is consistent


def test_a_missing_or_doubled_file_is_a_difference(files, verified):
    assert (
        "qc-rows.csv has been taken out" in verified({n: files[n] for n in files if n != "qc-rows.csv"}).differences[0]
    )
    assert "limits.csv has been changed" in verified([("limits.csv", b"mdl\n1\n"), *files.items()]).differences[0]


def test_another_release_is_named(files, verified):
    found = verified(edited(files, "manifest.json", f'"{compliance.__version__}"', '"0.0.1"'))
    assert found.consistent and "written by lab-compliance 0.0.1" in found.notices[0]
    with pytest.raises(InputError, match="Upgrade"):
        verified(edited(files, "manifest.json", '"format_version": 2', '"format_version": 3'))


def test_each_packet_and_a_narrowed_run_recompute_alone(verified):
    rows = labs.two_years() + labs.two_years(method="", analyte="Zinc") + labs.two_years(method="M3", analyte="Tin")
    rows.append(labs.row("blank", 0.01, "2026-10-09", "NEW"))
    limits = [labs.ONGOING | {"analyte": name} for name in ("Zinc", "Tin", "Never run")]
    limits.append(labs.ONGOING | {"method": "M3", "analyte": "Not run either"})
    lab = {
        "aliases": {"instrument": {"Newcomer": "NEW"}},
        "events": [{"kind": "instrument_added", "date": "2026-10-01", "instrument": "Newcomer"}],
    }
    whole = labs.check(rows, limits, lab)
    for method in (None, "", "EPA 200.8", "M3"):
        assert verified(files_of(whole, method)).differences == []
    assert verified(files_of(labs.check(rows, limits, lab, method="M3"))).differences == []


def test_samples_keep_their_effect_without_their_names_or_words(tmp_path, verified):
    state = tmp_path / "state.yaml"
    state.write_text("id: state\nextend: tni-v1m4\nconstants:\n  routine_qualifiers: {value: [U]}\n", "utf-8")
    rows = labs.two_years()
    for day, sample in (("2026-01-08", {"qualifier": "Q"}), ("2026-04-08", {"qualifier": "J"}), ("2026-07-08", {})):
        labs.change(rows, {"result": 0.9}, sample_id=f"spike-A-{day}")
        labs.change(rows, sample, sample_id=f"sample-A-{day}")
    rows.append(labs.row("sample", 1, "2026-07-09", sample_id="sample-A-2026-07-08"))
    rows.append(labs.row("sample", 1, "2026-07-09", "C", exclusion_reason="Vial cracked"))
    rows.append(labs.row("sample", 1, "2026-07-09", "D", exclusion_reason="Outlier"))
    assessment = labs.check(rows, labs.ONGOING, rules=["tni-v1m4", state])
    state.unlink()
    for ruleset, status in (("tni-v1m4", "fail"), ("state", "undecided")):  # only one takes a J as routine
        finding = labs.open_finding(assessment, f"{ruleset}/affected-samples")
        assert (finding.subject["date"], finding.status) == ("2026-04-08", status)
    assert verified(files_of(assessment)).differences == []


def test_files_that_the_evidence_names_are_never_opened(files, verified, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.yaml").write_text("id: mine\nextend: epa-mdl\n", "utf-8")
    lab = files["lab.yaml"] + b"logo: absent.png\ntemplates: absent\nrules: [absent.yaml]\n"
    assert verified(with_fresh_digests(files | {"lab.yaml": lab})).consistent
    with pytest.raises(InputError, match="not among those that were stored"):
        verified(with_fresh_digests(files | {"ruleset-4-epa-mdl.yaml": b"id: x\nextend: mine.yaml\n"}))


@pytest.mark.parametrize(
    ("name", "content", "says"),
    [
        ("ruleset-4-epa-mdl.yaml", b"id: !!python/name:os.getcwd x\n", "tags"),
        ("qc-rows.csv", b"file,row\nx,y\n", "cannot be read as a table"),
        ("qc-rows.csv", b"sample_type\nwhat\n", "'what' is not a sample_type"),
        ("events.csv", b"kind\nparty\n", "an event that no lab file could"),
        ("results.json", b"[" * 100_000, "damaged"),
        ("results.json", b'{"standards": [1]}', "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_nonsense_is_refused_plainly(files, verified, name, content, says):
    with pytest.raises(InputError, match=says):
        verified(with_fresh_digests(files | {name: content}))


def test_too_many_attachments_and_a_bomb_are_refused(verified, tmp_path):
    with pytest.raises(InputError, match="more than 64 attachments"):
        verified({str(number): b"" for number in range(65)})
    writer = pypdf.PdfWriter()
    bomb = writer.add_attachment("qc-rows.csv", zlib.compress(bytes(64 * ceilings.MB)))
    bomb.pdf_object["/EF"]["/F"][NameObject("/Filter")] = NameObject("/FlateDecode")
    writer.write(tmp_path / "bomb.pdf")
    with pytest.raises(InputError, match="unpack to over 32 MB"):
        pdfs.verified(tmp_path / "bomb.pdf")


def test_work_that_outlasts_its_time_or_a_file_too_large_is_given_up(files, tmp_path, monkeypatch):
    path = pdf_with(files, tmp_path / "report.pdf")
    monkeypatch.setattr(import_module("compliance.api.verify"), "_MOST_SECONDS", 0)
    with pytest.raises(InputError, match="far longer"):
        compliance.verify(path)
    monkeypatch.setattr(ceilings, "PDF_BYTES", 100)
    with pytest.raises(InputError, match="larger than any report"):
        compliance.verify(path)


def test_a_computer_that_starts_slowly_is_given_longer(printed, monkeypatch):
    module = import_module("compliance.api.verify")
    monkeypatch.setattr(module, "_MOST_SECONDS", 1e-3)
    monkeypatch.setattr(module, "_QUICK_START", 1e-6)  # beside that, this one is a million times too slow
    assert compliance.verify(printed / "report.pdf").consistent


def test_other_files_are_told_apart(verified, tmp_path):
    with pytest.raises(InputError, match="carries no evidence to recompute"):
        verified({"manifest.json": b"{}"})
    (tmp_path / "text.pdf").write_text("words", "utf-8")
    with pytest.raises(InputError, match="not a PDF"):
        pdfs.verified(tmp_path / "text.pdf")


def test_a_real_packet_verifies_with_all_its_pages(printed):
    (packet,) = (printed / "packets").iterdir()
    found = pdfs.verified(packet)
    assert (found.differences, found.method, found.pages) == ([], "EPA 200.8", len(pypdf.PdfReader(packet).pages))


def test_the_command_exits_0_1_or_2(printed, files, tmp_path):
    clean = run(printed / "report.pdf")
    assert clean.returncode == 0 and "is no signature" in clean.stdout and "NOT" not in clean.stdout
    assert "EPA method detection limit: MET (" in clean.stdout and "text, fonts, pictures" in clean.stdout
    altered = run(pdf_with(edited(files, "qc-rows.csv", ",0.44,", ",0.45,"), tmp_path / "altered.pdf"))
    assert altered.returncode == 1 and "NOT CONSISTENT" in altered.stdout
    assert "TNI detection and quantitation limits: NOT MET (" in altered.stdout and "match" not in altered.stdout
    bare = run(pdf_with({}, tmp_path / "bare.pdf"))
    assert bare.returncode == 2 and "bare.pdf: It carries no evidence" in bare.stderr and "Traceback" not in bare.stderr
