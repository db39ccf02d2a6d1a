"""Files that were given to `qualify`, `estimate` or `pql`. They are confirmed as exports are, but are not kept."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from compliance.api.inspect import Inspection, inspect
from compliance.base.strict_yaml import parse_yaml
from compliance.folder.exports import list_exports, names_file
from compliance.folder.lab_file import lab_of, tree_of, with_keys
from compliance.folder.store import LabFolder
from compliance.folder.yaml_text import Tree, rewritten
from compliance.intake.cache import ReadCache
from compliance.intake.lab import Lab
from compliance.intake.plan import LabKeys, Option, Question, ReadPlan
from compliance.intake.tables import LabFile, Source

Command = Literal["qualify", "estimate", "pql"]
Show = tuple[str, int] | None  # a table, and the first of its rows to show
U_MEANINGS = (
    ("A level: the analyte was not detected", {"u_is_nondetect": "true"}),
    ("A reading: judge it as any other", {"u_is_nondetect": "false"}),
)


@dataclass(frozen=True)
class RunQuestion:
    """One that a run raises, since only the limits in force show that there is a doubt."""

    text: str
    tables: tuple[str, ...]
    options: tuple[tuple[str, str], ...]  # the words of each, and its reading keys as JSON
    for_layout: bool  # or else for these very files

    def is_settled(self, plan: ReadPlan) -> bool:
        """By one of the options, or by pointing at the sheet."""
        keys = json.loads(self.options[0][1])
        fields = keys.pop("defaults", {})
        return all(map(plan.has, fields)) and all(getattr(plan, key).value is not None for key in keys)

    def asked_of(self, plans: Sequence[ReadPlan]) -> Question:
        entries = [plan.entries.family if self.for_layout else plan.entries.table for plan in plans]
        options = [Option(words, {"files": dict.fromkeys(entries, json.loads(keys))}) for words, keys in self.options]
        identity = hashlib.sha256(self.text.encode()).hexdigest()[:8]
        return Question(f"run-{identity}", "run", self.tables, self.text, "", "stops", (), 0, tuple(options))


@dataclass(frozen=True)
class GivenFiles:
    paths: tuple[Path, ...]
    command: Command
    confirmed: bool = False  # the user has seen the questions, and may have put some off
    keys: str = "[]"  # JSON: the answers that hold for these files alone
    question: RunQuestion | None = None

    def asking(
        self, text: str, tables: Sequence[str], options: Sequence[tuple[str, Mapping[str, object]]], for_layout: bool
    ) -> "GivenFiles":
        """With a question for Confirm to put. Each option has its words, and the reading keys that it gives."""
        offered = tuple((words, json.dumps(keys)) for words, keys in options)
        return replace(self, question=RunQuestion(text, tuple(tables), offered, for_layout))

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

    def inspect(
        self, keys: Tree | LabFile, rows: int = 0, cache: ReadCache | None = None, show: Show = None
    ) -> Inspection:
        if self.command == "pql":
            return inspect(self.paths, keys, kind="survey", rows=rows, cache=cache, show=show)
        found = inspect(self.paths, keys, purpose=self.command, rows=rows, cache=cache, show=show)
        asked = self.question
        plans = [table.plan for table in found.tables if asked and table.plan.name in asked.tables]
        if asked is None or all(map(asked.is_settled, plans)):
            return found
        return replace(found, questions=[asked.asked_of(plans), *found.questions])
