"""Files that were given to `qualify`, `estimate` or `pql`. They are confirmed as exports are, but are not kept."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from compliance.api.inspect import Inspection, inspect
from compliance.base.strict_yaml import parse_yaml
from compliance.folder.exports import list_exports, names_file
from compliance.folder.lab_file import lab_of, tree_of, with_keys
from compliance.folder.store import LabFolder
from compliance.folder.yaml_text import Tree, rewritten
from compliance.intake.answers import merged, under
from compliance.intake.lab import Lab
from compliance.intake.plan import LabKeys, Option, Question
from compliance.intake.tables import LabFile, Source

Command = Literal["qualify", "estimate", "pql"]
_U_MEANINGS = (("true", "A level: the analyte was not detected"), ("false", "A reading: judge it as any other"))


@dataclass(frozen=True)
class GivenFiles:
    paths: tuple[Path, ...]
    command: Command
    confirmed: bool = False  # the user has seen the questions, and may have put some off
    keys: str = "[]"  # JSON: the answers that hold for these files alone
    # Only the limits in force show that a U is in doubt, so this question comes from a run, not from the reading.
    u_question: str = ""
    u_tables: tuple[str, ...] = ()

    def answered(self, keys: Sequence[LabKeys]) -> "GivenFiles":
        return replace(self, confirmed=True, keys=json.dumps([*json.loads(self.keys), *keys]))

    def lab_keys(self, folder: LabFolder, tree: Tree) -> Tree:
        """What the lab file says of an export does not hold for another file that happens to have its name."""
        exports, files = [export.name for export in list_exports(folder)], tree.get("files") or {}
        if theirs := [entry for entry in files if any(names_file(entry, name) for name in exports)]:
            tree = with_keys(tree, [{"files": dict.fromkeys(theirs)}])
        return with_keys(tree, json.loads(self.keys))

    def lab_file(self, folder: LabFolder) -> LabFile:
        """The lab's own, with these answers. A PDF embeds it, so it verifies without them."""
        own = lab_of(folder)
        tree = self.lab_keys(folder, tree_of(own.document))
        if tree == tree_of(own.document):
            return own
        document = rewritten(own.document or parse_yaml("", folder.lab.name), tree)
        digest = hashlib.sha256(document.text.encode()).hexdigest()
        return LabFile(document.validated(Lab), document, Source(document.name, digest, 0, {}, path=folder.lab))

    def inspect(self, keys: Tree | LabFile, rows: int = 0) -> Inspection:
        if self.command == "pql":
            return inspect(self.paths, keys, kind="survey", rows=rows)
        found = inspect(self.paths, keys, purpose=self.command, rows=rows)
        plans = [table.plan for table in found.tables if table.plan.name in self.u_tables]
        if all(plan.u_is_nondetect.value is not None for plan in plans):
            return found
        options = []
        for value, words in _U_MEANINGS:
            answer: LabKeys = {}
            for plan in plans:
                answer = merged(answer, under(plan.entries.family, u_is_nondetect=value))
            options.append(Option(words, answer))
        asked = Question("u", "u_is_nondetect", self.u_tables, self.u_question, "", "stops", (), 0, tuple(options))
        return replace(found, questions=[asked, *found.questions])
