"""Gathers a scheme's steps from its own file and those that it extends."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from compliance.base import ceilings
from compliance.base.errors import InputError, Problems, nearest
from compliance.base.strict_yaml import Document, Place
from compliance.rules.schemes.schema import SchemeFile

Files = Sequence[tuple[Document, SchemeFile]]
FIRST_THAT_HOLDS = ("conditions", "recoveries", "rpds")
BLOCKS = (*FIRST_THAT_HOLDS, "additions", "failures")


@dataclass
class Draft:
    """A step as the files so far have it, and the file and place that gave each key."""

    spec: Any  # a StepSpec of its block's kind
    origins: dict[str, tuple[Document, Place]]

    def where(self, key: str, *inner: int) -> tuple[Document, Place]:
        document, place = self.origins.get(key, self.origins["id"])
        return document, (*place, key, *inner)


def gather_drafts(files: Files, problems: Problems) -> dict[str, list[Draft]]:
    """By block. Where the first step that holds decides, new ones go ahead of inherited ones; elsewhere, after."""
    blocks: dict[str, list[Draft]] = {block: [] for block in BLOCKS}
    for document, file in files:
        if sum(len(getattr(file, block)) for block in BLOCKS) > ceilings.RULES:
            raise InputError(f"{document.name}: has more than {ceilings.RULES} conditions and additions. Use fewer.")
        known = [draft.spec.id for drafts in blocks.values() for draft in drafts]
        for index, name in enumerate(file.drop):
            if name not in known:
                where = document.where(["drop", index])
                problems.add(f"{where}: there is no inherited step '{name}' to drop.{nearest(name, known)}")
        seen: set[str] = set()
        for block, drafts in blocks.items():
            drafts[:] = [draft for draft in drafts if draft.spec.id not in file.drop]
            _add_own(drafts, block, document, file, seen, problems)
    return blocks


def _add_own(
    drafts: list[Draft], block: str, document: Document, file: SchemeFile, seen: set[str], problems: Problems
) -> None:
    inherited = {draft.spec.id: draft for draft in drafts}
    for index, spec in enumerate(getattr(file, block)):
        where = document.where([block, index])
        if spec.id in seen:
            problems.add(f"{where}: the id '{spec.id}' is used twice. Rename one.")
        seen.add(spec.id)
        if spec.before and spec.before not in inherited:
            hint = nearest(spec.before, inherited)
            problems.add(f"{where}: there is no inherited step '{spec.before}' to go before.{hint}")
        draft = inherited.get(spec.id) or Draft(spec, {})
        draft.spec = draft.spec.model_copy(update={key: getattr(spec, key) for key in spec.model_fields_set})
        draft.origins |= dict.fromkeys(spec.model_fields_set, (document, (block, index)))
        if spec.id not in inherited:
            following = spec.before or (next(iter(inherited), "") if block in FIRST_THAT_HOLDS else "")
            ids = [other.spec.id for other in drafts]
            drafts.insert(ids.index(following) if following in ids else len(ids), draft)
