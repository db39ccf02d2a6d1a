from datetime import date

import pytest

from compliance.base.errors import InputError
from compliance.folder.forms import FormError
from compliance.folder.lab_file import lab_of
from compliance.folder.records import add_record, class_reasons, exclusion_reasons, list_records, remove_record
from compliance.folder.settings import save_settings, settings_form

MISSED = {
    "rule": "epa-mdl/quarterly-spikes,tni-v1m4/quarterly-spike",
    "reference": "007",
    "date": "2025-10-14",
    "reason": "Left off: the schedule\r\nis now checked",
    "quarter": "Q3 2025",
    "year": "2025",
}


def test_a_record_is_saved_once_as_it_was_typed(folder):
    add_record(folder, "nonconformance", MISSED)
    add_record(folder, "nonconformance", MISSED)
    [event] = lab_of(folder).lab.events
    assert (event.reference, event.date, event.quarter) == ("007", date(2025, 10, 14), "2025-Q3")
    assert event.rule == ("epa-mdl/quarterly-spikes", "tni-v1m4/quarterly-spike")
    assert event.reason == "Left off: the schedule is now checked"


def test_every_fault_is_at_its_field(folder):
    with pytest.raises(FormError) as raised:
        add_record(folder, "nonconformance", MISSED | {"reference": " ", "date": "3/4/2025", "quarter": "autumn"})
    assert set(raised.value.faults) == {"reference", "date", "quarter"}
    assert not folder.lab.exists()


def test_the_record_that_was_seen_is_the_one_removed(folder):
    folder.lab.write_text("events:\n  - {kind: batch_rejected, batch: B1}\n")
    [seen] = list_records(folder)
    folder.lab.write_text("events:\n  - {kind: batch_rejected, batch: B0}\n  - {kind: batch_rejected, batch: B1}\n")
    remove_record(folder, seen.id)
    assert [record.about for record in list_records(folder)] == [["Batch B0"]]
    with pytest.raises(InputError, match="changed or removed"):
        remove_record(folder, seen.id)


def test_reasons_are_classed_and_withdrawn(folder):
    class_reasons(folder, {"Bath ran dry": "gross_failure", "Odd": "not_a_failure"})
    class_reasons(folder, {"odd": ""})
    assert exclusion_reasons(folder, ["BATH ran dry", "Odd"]) == {"Odd": "", "Bath ran dry": "gross_failure"}


def shown(folder):
    return {name: setting.value for name, setting in settings_form(folder).settings.items()}


def test_only_changed_settings_are_written_and_others_changes_stand(folder):
    was = shown(folder)
    folder.lab.write_text("paper: a4\n")
    save_settings(folder, was, was | {"name": "Creek Lab", "epa-mdl/blank_window": "recent"})
    assert folder.lab.read_text() == "paper: a4\n\nname: Creek Lab\n\nsettings:\n  epa-mdl:\n    blank_window: recent\n"


def test_a_faulty_setting_or_one_changed_meanwhile_is_marked(folder):
    was = shown(folder)
    folder.lab.write_text("name: Theirs\n")
    with pytest.raises(FormError) as raised:
        save_settings(folder, was, was | {"name": "Mine", "rules": "", "tni-v1m4/false_positive_percent": "300"})
    assert set(raised.value.faults) == {"name", "rules", "tni-v1m4/false_positive_percent"}
    assert folder.lab.read_text() == "name: Theirs\n"
