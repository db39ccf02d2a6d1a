"""Reads evidence back. Nothing that it names is opened: no logo, template or ruleset."""

import json
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

import pandas as pd
from pydantic import ValidationError

from compliance.base import ceilings
from compliance.base.errors import InputError, Problems
from compliance.base.strict_yaml import Document, parse_yaml
from compliance.evidence import columns, layout
from compliance.evidence.typed_csv import KINDS, Columns, empty_column, from_csv
from compliance.intake import tables
from compliance.intake.lab import Lab, Reading
from compliance.intake.lab_events import Event
from compliance.intake.tables import Intake, LabFile, Source, Table, Unplaced
from compliance.rules.loading.library import common_layer, find_layers
from compliance.rules.loading.parameters import declared
from compliance.rules.loading.schema import RulesetFile
from compliance.rules.loading.standard import Standard
from compliance.rules.rulesets.ruleset import Ruleset, load_ruleset
from compliance.rules.schemes.scheme import Scheme, SchemeFile, compile_scheme

_MOST_EVENTS = ceilings.YAML_NODES // 3  # as many as a lab file can hold
# These keys of the lab file did their work before the evidence was drawn, or shape only the pages.
_SPENT_KEYS = {*Reading.model_fields, "files", "aliases", "events", "rules", "logo", "paper", "templates"}


def read_manifest(files: Mapping[str, bytes]) -> layout.Manifest | None:
    """None if the files are not evidence at all."""
    content = files.get(layout.MANIFEST, b"")
    if layout.FORMAT.encode() not in content or len(content) > ceilings.YAML_BYTES:
        return None
    given = _json(content, layout.MANIFEST)
    version = given.get("format_version") if isinstance(given, dict) else None
    if isinstance(version, int) and version > layout.FORMAT_VERSION:
        raise InputError(f"Its evidence is in format {version}, which a later release wrote. Upgrade lab-compliance.")
    try:
        return layout.Manifest.model_validate(given)
    except ValidationError:
        raise damaged(layout.MANIFEST) from None


def damaged(name: str) -> InputError:
    return InputError(f"{name} is damaged. Ask for a fresh copy.")


def _json(content: bytes, name: str) -> Any:
    try:
        return json.loads(content)
    except (ValueError, RecursionError):
        raise damaged(name) from None


class StoredEvidence:
    """Each part raises InputError if it is missing or makes no sense."""

    def __init__(self, manifest: layout.Manifest, files: Mapping[str, bytes]) -> None:
        self.manifest = manifest
        self._files = {name: files[name] for name in manifest.files if name in files}

    def _content(self, name: str) -> bytes:
        if name not in self._files:
            raise InputError(f"{name} is missing.")
        return self._files[name]

    def _text(self, name: str) -> str:
        return self._content(name).decode(errors="replace")

    def table(self, name: str, wanted: Columns) -> pd.DataFrame:
        return from_csv(self._content(name), wanted, name)

    def results(self) -> Any:
        return _json(self._content(layout.RESULTS), layout.RESULTS)

    @cached_property
    def _whole_lab(self) -> Document | None:
        return parse_yaml(self._text(layout.LAB), layout.LAB) if layout.LAB in self._files else None

    @property
    def own_templates(self) -> bool:
        document = self._whole_lab
        return bool(document and isinstance(document.data, dict) and document.data.get("templates"))

    @cached_property
    def _lab_file(self) -> LabFile:
        document = self._whole_lab
        if document and isinstance(document.data, dict):
            document = replace(document, data={k: value for k, value in document.data.items() if k not in _SPENT_KEYS})
        return LabFile(document.validated(Lab) if document else Lab(), document)

    def lab_file(self, standards: list[Ruleset] | list[Scheme]) -> LabFile:
        """The stored lab file, with its events and only these standards' settings."""
        lab, in_use = self._lab_file.lab, {name for standard in standards for name in standard.lineage}
        settings = {name: chosen for name, chosen in lab.settings.items() if name in in_use}
        return replace(self._lab_file, lab=lab.model_copy(update={"events": self._events(), "settings": settings}))

    def _documents(self, stored: layout.StoredRuleset) -> tuple[str, dict[str, str]]:
        return list(stored.documents)[-1], {name: self._text(file) for name, file in stored.documents.items()}

    def rulesets(self) -> list[Ruleset]:
        # A constant that the product has gained since the report was written takes its usual value.
        common = common_layer()
        usual = declared([(common, common.validated(RulesetFile))], Problems())
        rulesets = []
        for name, texts in map(self._documents, self.manifest.rulesets):
            ruleset = load_ruleset(name, self._lab_file.lab, self._lab_file.document, stored=texts)
            gained = usual if ruleset.command == "check" else {}
            rulesets.append(replace(ruleset, parameters=gained | ruleset.parameters))
        self._refuse_strangers(list(rulesets))
        return rulesets

    def scheme(self) -> Scheme:
        layers = [
            (layer, layer.validated(SchemeFile)) for layer in find_layers(*self._documents(self.manifest.rulesets[0]))
        ]
        scheme = compile_scheme(layers, self._lab_file.lab, self._lab_file.document)
        self._refuse_strangers([scheme])
        return scheme

    def _refuse_strangers(self, standards: list[Standard]) -> None:
        command = self.manifest.command
        if len({standard.id for standard in standards if standard.command == command}) < len(self.manifest.rulesets):
            raise InputError(f"Its rulesets are not a set that `compliance {command}` could have run.")

    def whole_rows(self, usual: Columns) -> pd.DataFrame:
        """rows.csv, with an empty column for any of the `usual` ones that the product has gained since."""
        if not set(self.manifest.columns.values()) <= KINDS.keys() or len(self.manifest.columns) > ceilings.COLUMNS:
            raise damaged(layout.MANIFEST)
        rows = self.table(layout.ROWS, {name: KINDS[kind] for name, kind in self.manifest.columns.items()})
        return rows.assign(**{name: empty_column(usual[name], len(rows)) for name in usual if name not in rows})

    def intake(self, rows: pd.DataFrame, name: str, lab_file: LabFile) -> Intake:
        """With the rows of results that came from the attachment `name`."""
        for column, known in (("sample_type", tables.SAMPLE_TYPES), ("result_kind", tables.RESULT_KINDS)):
            if unknown := sorted(set(rows[column].unique()) - set(known)):
                raise InputError(f"{name}: '{unknown[0][:40]}' is not a {column}.")
        unplaced = [Unplaced(**cells) for cells in self._records(layout.UNPLACED, columns.UNPLACED_COLUMNS)]
        limits = Table(self.table(layout.LIMITS, columns.LIMIT_COLUMNS), []) if layout.LIMITS in self._files else None
        return Intake(Table(rows, [Source(name, "", len(rows), {})], unplaced=unplaced), limits, lab_file)

    def _records(self, name: str, wanted: Columns) -> list[dict[Any, Any]]:
        if name not in self._files:
            return []
        table = self.table(name, wanted)
        if len(table) > _MOST_EVENTS:
            raise InputError(f"{name} has more rows than a real report could give it.")
        return table.to_dict("records")

    def _events(self) -> list[Event]:
        records = self._records(layout.EVENTS, columns.EVENT_COLUMNS)
        try:
            return [Event.model_validate({name: cell for name, cell in cells.items() if cell}) for cells in records]
        except ValidationError:
            raise InputError(f"{layout.EVENTS} holds an event that no lab file could.") from None
