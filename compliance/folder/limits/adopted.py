"""The record of each adoption, under changes/, and the files for the LIMS and for signing that are made from it."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import date, datetime
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from compliance.assessment.check.changes import LimitChange
from compliance.base.errors import InputError
from compliance.base.file_names import free_name
from compliance.base.output import staged
from compliance.folder.lab_file import lab_of
from compliance.folder.store import LabFolder, content_of, writing
from compliance.report.check.proposal import write_limit_changes

FOR_LIMS, FORM = "limit-changes.csv", "limit-changes.pdf"
_RECORD = "adopted.json"


@dataclass(frozen=True)
class AdoptedStudy:
    reason: str
    changed: bool  # as against verified and kept
    old_text: dict[str, str]  # its row, as the lab's table has it
    old: dict[str, str]  # that row's values
    new_text: dict[str, str]
    new: dict[str, str]


@dataclass(frozen=True)
class Adopted:
    as_of: date  # of the report
    approver: str
    headers: dict[str, str]
    separator: str
    studies: list[AdoptedStudy]

    @property
    def changed(self) -> list[AdoptedStudy]:
        return [study for study in self.studies if study.changed]


_ADAPTER = TypeAdapter(Adopted)


@contextmanager
def keeping(folder: LabFolder, adopted: Adopted) -> Iterator[str]:
    """Gives the record's name. The record stays only if the block ends well."""
    place = folder.inside("changes")
    name = free_name(f"{datetime.now():%Y-%m-%d %H%M%S}", [path.name for path in place.glob("*")])
    try:
        with writing(place):
            (place / name).mkdir(parents=True)
            (place / name / _RECORD).write_bytes(_ADAPTER.dump_json(adopted, indent=1))
            changes = [LimitChange(study.new_text, study.old_text, study.reason) for study in adopted.changed]
            if changes:
                write_limit_changes(changes, adopted.headers, place / name / FOR_LIMS, adopted.separator)
        yield name
    except BaseException:
        shutil.rmtree(place / name, ignore_errors=True)
        raise


def adoptions(folder: LabFolder) -> list[str]:
    """The names of the records, the newest first."""
    return sorted((path.parent.name for path in folder.inside("changes").glob(f"*/{_RECORD}")), reverse=True)


def read_adopted(folder: LabFolder, name: str) -> Adopted:
    with suppress(ValidationError):
        if name in adoptions(folder):
            return _ADAPTER.validate_json(content_of(folder.inside("changes", name, _RECORD)) or b"")
    raise InputError(f"There is no readable record of an adoption in changes/{name}.")


def adopted_file(folder: LabFolder, name: str, file: str) -> Path:
    """The form is made when it is first asked for, and never again: it may have been signed since."""
    adopted, path = read_adopted(folder, name), folder.inside("changes", name, file)
    if file == FORM and not path.exists():
        from compliance.report.check.change_form import write_change_form  # slow to import

        changes = [LimitChange(study.new, study.old, study.reason) for study in adopted.studies]
        with staged() as staging:
            write_change_form(
                changes, staging.path(path), lab_of(folder), as_of=adopted.as_of, approver=adopted.approver
            )
    return path
