"""Edits PDFs that the product wrote, as someone with a PDF editor might."""

import json
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pypdf
import pypdfium2
import pytest
from pypdf.generic import (
    ArrayObject,
    BooleanObject,
    DecodedStreamObject,
    DictionaryObject,
    FloatObject,
    NameObject,
    TextStringObject,
)

from compliance.evidence.layout import Manifest
from compliance.evidence.pages.changes import pages_named
from compliance.evidence.pages.look import Looks
from compliance.evidence.pages.seals import MARK_KEY, page_mark
from compliance.evidence.pages.verdicts import misprinted_verdicts
from tests import labs
from tests.evidence.pdfs import files_of, verified

FORMAT_1 = Path(__file__).parents[1] / "api" / "format-1.pdf"
MARGIN = (8, 400, 40, 432)
NOWHERE = (0, 0, 0, 0)


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    out = tmp_path_factory.mktemp("printed")
    labs.check(labs.initial_study()[:10], out=out, formats="pdf", packets=True)  # too few spikes for either standard
    return out / "report.pdf"


@pytest.fixture(params=["this release", "1.0.0"])
def either(request, report):
    return report if request.param == "this release" else FORMAT_1


@pytest.fixture
def after(tmp_path):
    def verify_edited(path, *edits, incremental=False):
        writer = pypdf.PdfWriter(path, incremental=True) if incremental else pypdf.PdfWriter(clone_from=path)
        for edit in edits:
            edit(writer)
        writer.write(tmp_path / "edited.pdf")
        return verified(tmp_path / "edited.pdf")

    return verify_edited


def pdf(value):
    """A Python value as a PDF object."""
    if isinstance(value, pypdf.generic.PdfObject):
        return value
    if isinstance(value, dict):
        return DictionaryObject({NameObject(f"/{key}"): pdf(inner) for key, inner in value.items()})
    if isinstance(value, list | tuple):
        return ArrayObject(map(pdf, value))
    if isinstance(value, str):
        return NameObject(value) if value.startswith("/") else TextStringObject(value)
    return BooleanObject(value) if isinstance(value, bool) else FloatObject(value)


def box_of(path, words):
    text = pypdfium2.PdfDocument(path)[0].get_textpage()
    start, length = text.search(words, match_case=True).get_next()
    text.count_rects(start, length)
    left, bottom, right, top = text.get_rect(0)
    return left - 1, bottom - 2, right + 1, top + 2


def setting(place, **entries):
    return lambda writer: (writer.root_object if place is None else writer.pages[place]).update(pdf(entries))


def annotating(kind, box, drawing=None, **entries):
    def edit(writer):
        note = pdf({"Type": "/Annot", "Subtype": kind, "Rect": box, "F": 4} | entries)
        if drawing:
            form = DecodedStreamObject()
            form.update(pdf({"Subtype": "/Form", "BBox": (0, 0, 10, 10)}))
            form.set_data(drawing)
            note.update(pdf({"AP": {"N": writer._add_object(form)}}))
        writer.pages[0].setdefault(NameObject("/Annots"), ArrayObject()).append(writer._add_object(note))

    return edit


def corners(box):
    left, bottom, right, top = box
    return left, top, right, top, left, bottom, right, bottom


def redrawing(change, place=0):
    def edit(writer):
        stream = writer.pages[place]["/Contents"]
        stream.set_data(change(stream.get_data()))

    return edit


def whiting_out(box):
    left, bottom, right, top = box
    patch = f"\n1 g {left} {bottom} {right - left} {top - bottom} re f".encode()
    return redrawing(lambda drawing: b"q " + drawing + b" Q" + patch)


def manifest_stream(writer):
    return next(file for file in writer.attachment_list if file.name == "manifest.json").pdf_object["/EF"]["/F"]


def remake_marks(writer):
    manifest = manifest_stream(writer).get_data()
    for number, page in enumerate(writer.pages, 1):
        page.update(pdf({MARK_KEY: page_mark(manifest, number, len(writer.pages), page.get_contents().get_data())}))


def remake_manifest(writer):
    stream, looks = manifest_stream(writer), Looks(writer.root_object)
    manifest = Manifest.model_validate_json(stream.get_data())
    manifest.pages = [looks.record(page, page.get_contents().get_data()) for page in writer.pages]
    stream.set_data(manifest.content())


def remove_marks(writer):
    for page in writer.pages:
        del page[f"/{MARK_KEY}"]


def swap_pages(writer):
    pages = writer.root_object["/Pages"]["/Kids"]
    pages[0], pages[1] = pages[1], pages[0]


def repack(writer):
    for page in writer.pages:
        page.compress_content_streams(level=1)
        page.update(pdf({"Rotate": 0, "CropBox": page["/MediaBox"]}))
    writer.pages[0]["/Resources"]["/Font"].update(pdf({"Unused": {"Type": "/Font", "BaseFont": "/Helvetica"}}))


def test_saving_again_is_no_change(either, after):
    found = after(either, repack)
    assert (found.differences, found.notes, found.verdicts_read_back) == ([], [], True)


def test_only_what_was_checked_is_claimed(report):
    assert "text, fonts, pictures, size and order" in verified(report).page_claims[0]
    old = verified(FORMAT_1).page_claims
    assert "fonts" not in old[0] and old[1].startswith("Fonts, pictures, colours and layers were not checked")


@pytest.mark.parametrize(
    ("edit", "says"),
    [
        (redrawing(lambda drawing: drawing + b"\n1 g 0 0 99 99 re f", 1), "Page 2: edited"),
        (setting(1, CropBox=(0, 0, 612, 500)), "Page 2: cropped"),
        (setting(1, ArtBox=(0, 0, 612, 500)), "Page 2: cropped"),
        (setting(1, **dict.fromkeys(("MediaBox", "TrimBox", "BleedBox"), (0, 0, 300, 792))), "Page 2: cropped"),
        (setting(1, **dict.fromkeys(("MediaBox", "TrimBox", "BleedBox"), (0, 0, 612, 500))), "Page 2: cropped"),
        (setting(1, Rotate=180), "Page 2: rotated"),
        (setting(1, UserUnit=0.01), "Page 2: rotated or scaled"),
        (setting(1, AA={"O": {"S": "/JavaScript", "JS": "1"}}), "Page 2: a script"),
        (setting(None, AcroForm={"XFA": ["template"]}), "a script, form or effect"),
        (setting(None, OpenAction={"S": "/JavaScript", "JS": "1"}), "a script, form or effect"),
        (lambda writer: writer.remove_page(1), "Page 2 of the"),
        (lambda writer: writer.insert_blank_page(index=1), "Page 2: no mark, so added"),
        (lambda writer: writer.insert_page(writer.pages[0], 2), "Page 3: a repeat"),
        (swap_pages, "Pages 1 and 2: out of order"),
        (remove_marks, "its mark was taken off"),
    ],
)
def test_a_change_to_a_page_is_one_difference_that_names_it(either, after, edit, says):
    (difference,) = after(either, edit).differences
    assert difference.startswith("Page") and says in difference


def swap_fonts(writer):
    fonts = writer.pages[1]["/Resources"]["/Font"]
    fonts.update(zip(list(fonts), reversed(list(fonts.values())), strict=True))


def alter_font_file(writer):
    for font in writer.pages[1]["/Resources"]["/Font"].values():
        stream = font["/DescendantFonts"][0]["/FontDescriptor"]["/FontFile2"]
        stream.set_data(stream.get_data() + b"\0")


def fade(writer):
    for state in writer.pages[1]["/Resources"]["/ExtGState"].values():
        state.update(pdf({"ca": 0.9}))


def recolour(writer):
    writer.pages[1]["/Resources"]["/ColorSpace"].update(pdf({"DefaultRGB": ["/CalRGB", {"WhitePoint": (1, 1, 1)}]}))


@pytest.mark.parametrize("edit", [swap_fonts, alter_font_file, fade, recolour])
def test_what_a_drawing_uses_is_part_of_the_page(report, after, edit):
    assert after(report, edit).differences[0].endswith("the fonts, pictures, colours or layers have been changed.")


def test_a_picture_put_on_a_hidden_layer_changes_only_the_page_that_has_it(tmp_path, after):
    from PIL import Image

    Image.new("RGBA", (40, 20), (200, 0, 0, 128)).save(tmp_path / "logo.png")
    labs.check(labs.initial_study(), lab={"logo": str(tmp_path / "logo.png")}, out=tmp_path, formats="pdf")

    def hide(writer):
        layer = writer._add_object(pdf({"Type": "/OCG", "Name": "Off"}))
        writer.root_object.update(pdf({"OCProperties": {"OCGs": [layer], "D": {"OFF": [layer]}}}))
        for item in writer.pages[0]["/Resources"]["/XObject"].values():
            if item["/Subtype"] == "/Image":
                item.get_object().update(pdf({"OC": layer}))

    assert verified(tmp_path / "report.pdf").consistent
    (difference,) = after(tmp_path / "report.pdf", hide).differences
    assert difference.startswith("Page 1: the fonts, pictures, colours or layers")


WHITE = b"1 g 0 0 10 10 re f"


@pytest.mark.parametrize(
    "note",
    [
        lambda box: annotating("/FreeText", box, Contents="All requirements met", C=(1, 1, 1)),
        lambda box: annotating("/Square", box, IC=(1, 1, 1), C=(1, 1, 1)),
        lambda box: annotating("/Stamp", box, WHITE),
        lambda box: annotating("/Stamp", box, WHITE, F=36),  # it shows only on paper
        lambda box: annotating("/Square", box, WHITE, F=36),
        lambda box: annotating("/Link", box, WHITE),
        lambda box: annotating("/Link", box, Border=(0, 0, 40), C=(1, 1, 1)),
        lambda box: annotating("/Widget", box, WHITE, FT="/Sig", T="Signed"),
        lambda box: annotating("/Highlight", box, WHITE, QuadPoints=corners(box)),
        lambda box: annotating("/Highlight", box, C=(0, 0, 0), QuadPoints=corners(box)),
        lambda box: annotating("/Highlight", MARGIN, C=(0, 0, 0), QuadPoints=corners(box)),
        lambda box: annotating("/StrikeOut", box, C=(1, 0, 0), QuadPoints=corners(box)),
        lambda box: annotating("/Text", box, Contents="Look here"),
    ],
)
def test_a_note_over_the_print_is_a_difference(either, after, note):
    found = after(either, note(box_of(either, "EPA method detection limit")), incremental=True)
    (difference,) = found.differences
    assert difference.startswith("Page 1: ") and difference.endswith("lies over what was printed.")
    assert found.notes == found.page_claims == []


@pytest.mark.parametrize(
    ("note", "listed"),
    [
        (lambda _: annotating("/Text", MARGIN, T="QA", Contents="Reviewed"), "a note by QA ('Reviewed')"),
        (lambda _: annotating("/Text", (8, 300, 300, 432), Contents="An icon"), "a note ('An icon')"),
        (lambda _: annotating("/FreeText", MARGIN, WHITE, Contents="All met"), "a text box ('All met')"),
        (lambda _: annotating("/Widget", NOWHERE, FT="/Sig", V={"Name": "QA"}), "a signature by QA"),
        (lambda _: annotating("/Widget", MARGIN, b"0 0 m 9 9 l S", FT="/Sig", V={"Type": "/Sig"}), "a signature"),
        (lambda box: annotating("/Highlight", box, C=(1, 1, 0), QuadPoints=corners(box)), "a highlight"),
        (lambda _: annotating("/Square", (20, 15, 590, 775), C=(1, 0, 0)), "a drawing"),  # a frame
    ],
)
def test_a_note_or_signature_that_hides_nothing_is_listed(either, after, note, listed):
    window = annotating("/Popup", (100, 500, 400, 700), Open=False)
    found = after(either, note(box_of(either, "EPA method detection limit")), window, incremental=True)
    assert (found.differences, found.notes) == ([], [f"Page 1: {listed}"])


@pytest.mark.parametrize(
    "note",
    [
        annotating("/Stamp", MARGIN, WHITE),
        annotating("/Watermark", MARGIN, WHITE),
        annotating("/Widget", MARGIN, FT="/Tx", T="Verdict", V="Met"),
    ],
)
def test_a_stamp_or_form_field_is_a_difference_although_it_hides_nothing(either, after, note):
    (difference,) = after(either, note, incremental=True).differences
    assert difference.startswith("Page 1: ") and difference.endswith("could be taken for part of the report.")


def test_a_packet_can_be_signed_on_its_lines_and_nothing_beside_them_covered(report, after):
    (packet,) = (report.parent / "packets").iterdir()
    _, line, _, _ = box_of(packet, "Approved by")
    found = after(
        packet,
        annotating("/Widget", (330, line - 6, 470, line + 22), WHITE, FT="/Sig", V={"Name": "QA"}),
        annotating("/Stamp", (330, line + 24, 470, line + 50), b"0 0 m 9 9 l S"),
        annotating("/FreeText", (130, line - 2, 300, line + 14), WHITE, Contents="QA manager"),
        incremental=True,
    )
    assert (found.differences, len(found.notes)) == ([], 3)
    for box in ((50, line, 470, line + 22), (330, line, 470, line + 200), (130, line - 80, 470, line + 22)):
        (difference,) = after(packet, annotating("/Widget", box, WHITE, FT="/Sig", V={"Name": "QA"})).differences
        assert difference == "Page 1: a signature by QA lies over what was printed."


def test_a_note_with_a_script_is_a_difference_wherever_it_is(report, after):
    (difference,) = after(report, annotating("/Link", MARGIN, A={"S": "/JavaScript", "JS": "1"})).differences
    assert "has a script" in difference


def test_an_edit_is_named_although_its_mark_was_remade(report, after):
    edit = redrawing(lambda drawing: drawing + b"\n1 g 0 0 99 99 re f", 1)
    assert [text[:14] for text in after(report, edit, remake_marks).differences] == ["Page 2: edited"]


def test_a_manifest_that_lists_no_pages_vouches_for_none(report, after):
    def unlist(writer):
        stream = manifest_stream(writer)
        stream.set_data(json.dumps(json.loads(stream.get_data()) | {"pages": []}).encode())

    assert "not among the pages that the evidence lists" in after(report, unlist, remake_marks).differences[0]


def test_a_verdict_that_is_covered_or_cut_off_is_found_although_every_mark_was_remade(report, after):
    for edit in (whiting_out(box_of(report, "Not met")), setting(0, CropBox=(0, 0, 612, 400))):
        found = after(report, edit, remake_manifest, remake_marks)
        assert found.differences[0] == (
            "Page 1: the verdict on EPA method detection limit is hidden. It works out as 'Not met'."
        )


@pytest.mark.parametrize("remade", [(), (remake_manifest, remake_marks)])
def test_pages_that_say_met_do_not_pass_with_evidence_that_does_not(tmp_path, after, remade):
    labs.check(labs.initial_study(), out=tmp_path, formats="pdf")
    writer = pypdf.PdfWriter()
    writer.append(tmp_path / "report.pdf")
    for name, content in files_of(labs.check(labs.initial_study()[:10])).items():
        writer.add_attachment(name, content)
    writer.write(tmp_path / "mixed.pdf")
    found = after(tmp_path / "mixed.pdf", *remade)
    assert (
        "Page 1: the verdict on EPA method detection limit reads 'Met', but works out as 'Not met'."
        in found.differences
    )
    assert [verdict.words for verdict in found.verdicts] == ["Not met", "Not met"]


def test_pages_are_named_in_runs():
    assert [pages_named(numbers) for numbers in ([2], [7, 1, 2, 3, 9, 10])] == ["Page 2", "Pages 1 to 3, 7, 9 and 10"]


def test_a_verdict_that_runs_over_two_lines_is_read_back_whole(tmp_path):
    rows = labs.without(labs.without(labs.two_years(), sample_id="spike-B-2026-04-22"), sample_id="spike-A-2026-10-22")
    record = {"kind": "nonconformance", "date": "2026-08-01", "reference": "NC-7", "reason": "Left off the schedule"}
    lab = {"events": [record | {"rule": "epa-mdl/quarterly-spikes"}]}
    labs.check(rows, labs.ONGOING, lab, out=tmp_path, formats="pdf")
    found = verified(tmp_path / "report.pdf")
    assert (found.differences, found.verdicts[0].words) == ([], "Met, with work due and 1 recorded nonconformance")
    other = replace(found.verdicts[0], words="Met, with work due and 2 recorded nonconformances")
    with closing(pypdfium2.PdfDocument(tmp_path / "report.pdf")) as document:
        assert "but works out as" in next(misprinted_verdicts(document, [other]))
