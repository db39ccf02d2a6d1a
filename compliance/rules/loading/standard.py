"""What a loaded ruleset and a loaded qualifier scheme share."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from compliance.base.errors import InputError, Problems
from compliance.base.strict_yaml import Document
from compliance.facts.catalog import catalog
from compliance.intake.lab import Lab
from compliance.rules.loading.library import BUILT_IN, command_of
from compliance.rules.loading.parameters import Parameter, declared, with_lab_settings
from compliance.rules.loading.schema import Header
from compliance.rules.loading.tables import read_tables
from compliance.rules.loading.vocabulary import Vocabulary, located


@dataclass(frozen=True)
class Standard:
    id: str
    command: str
    title: str
    short_title: str
    source: str
    readings: tuple[str, ...]
    parameters: dict[str, Parameter]
    vocabulary: Vocabulary
    example_defaults: dict[str, Any]
    documents: tuple[Document, ...]  # those that it extends, then its own
    lineage: tuple[str, ...]  # their ids

    @property
    def settings(self) -> list[Parameter]:
        return [parameter for parameter in self.parameters.values() if parameter.adjustable]

    @property
    def parameter_values(self) -> dict[str, Any]:
        return {name: parameter.value for name, parameter in self.parameters.items()}

    @property
    def built_in(self) -> bool:
        return self.documents[-1].name.startswith(BUILT_IN)

    @property
    def digests(self) -> dict[str, str]:
        """The SHA-256 of each of its files' text."""
        return {file.name: hashlib.sha256(file.text.encode()).hexdigest() for file in self.documents}


def read_standard(
    files: Sequence[tuple[Document, Header]], lab: Lab | None, lab_document: Document | None, problems: Problems
) -> Standard:
    documents, headers = [document for document, _ in files], [header for _, header in files]
    command, own = command_of(documents), headers[-1]
    if own.command not in (None, command):
        raise InputError(f"{documents[-1].where(['command'])}: it extends a file for `{command}`. Remove this line.")
    parameters = with_lab_settings(
        declared(files, problems), files, lab.settings if lab else {}, lab_document, problems
    )
    vocabulary = Vocabulary(files, parameters, read_tables(files, problems))
    _check_unused_names(files, vocabulary, catalog().scopes_of(command), problems)
    return Standard(
        id=own.id,
        command=command,
        title=own.title or own.id,
        short_title=own.short_title or own.id,
        source=next((header.source for header in reversed(headers) if header.source), ""),
        readings=tuple(dict.fromkeys(reading for header in headers for reading in header.readings)),
        parameters=parameters,
        vocabulary=vocabulary,
        example_defaults={name: value for header in headers for name, value in header.example_defaults.items()},
        documents=tuple(documents),
        lineage=tuple(header.id for header in headers),
    )


def _check_unused_names(
    files: Sequence[tuple[Document, Header]], vocabulary: Vocabulary, scopes: list[str], problems: Problems
) -> None:
    """A definition or an example default must make sense in some scope, even if no rule uses it yet."""
    for document, header in files:
        for block, names in (("define", header.define), ("example_defaults", header.example_defaults)):
            for name in names:
                if block == "define" and name in vocabulary.parameters:
                    problems.add(f"{document.where([block, name])}: '{name}' is also a setting or constant. Rename it.")
                elif not any(vocabulary.has(name, scope) for scope in scopes):
                    with problems.gathering(), located(document, (block, name)):
                        vocabulary.name(name, scopes[0])
                if len(problems.found) > 50:
                    problems.raise_any()
