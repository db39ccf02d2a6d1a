"""Writes a run's files all together or not at all."""

import errno
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from compliance.base.advice import advice
from compliance.base.drafts import clear_stale_drafts, draft_name, move
from compliance.base.errors import InputError


class Staging:
    """Files being written under hidden names, beside the places that they will take."""

    def __init__(self, inputs: Iterable[Path]) -> None:
        self._inputs = [path for path in inputs if path.exists()]
        self._drafts: dict[Path, Path] = {}
        self._stale: list[Path] = []
        self._new_folders: list[Path] = []
        self.current: Path | None = None

    @property
    def targets(self) -> list[Path]:
        return list(self._drafts)

    def path(self, target: Path) -> Path:
        """Where to write the file that will become `target`."""
        self.current = target
        if target.is_dir():
            raise InputError(f"{target} is a folder. Name a file to write.")
        if self._is_input(target):
            raise InputError(f"{target} is one of the inputs, which are never overwritten. Choose another --out.")
        self._new_folders += [folder for folder in reversed(target.parents) if not folder.exists()]
        target.parent.mkdir(parents=True, exist_ok=True)
        return self._drafts.setdefault(target, draft_name(target))

    def remove(self, stale: Path) -> None:
        """Delete an earlier run's file when this run's files take their places."""
        if not self._is_input(stale):
            self._stale.append(stale)

    def _is_input(self, path: Path) -> bool:
        return path.exists() and any(path.samefile(source) for source in self._inputs)

    def commit(self) -> None:
        # Old files step aside first: one that a viewer holds open then stops the run before anything is replaced.
        aside: dict[Path, Path] = {}
        placed: list[Path] = []
        try:
            for target in dict.fromkeys([*self._drafts, *self._stale]):
                if target.exists():
                    self.current = target
                    aside[target] = draft_name(target)
                    move(target, aside[target])
            for target, draft in self._drafts.items():
                self.current = target
                placed.append(target)
                move(draft, target)
        except BaseException:
            for target in placed:
                target.unlink(missing_ok=True)
            for target, old in aside.items():
                if old.exists():
                    move(old, target)
            raise
        for old in aside.values():
            with suppress(OSError):
                old.unlink()
        for folder in {target.parent for target in self._drafts}:
            clear_stale_drafts(folder)

    def discard(self) -> None:
        for draft in self._drafts.values():
            with suppress(OSError):
                draft.unlink()
        for folder in reversed(self._new_folders):
            with suppress(OSError):
                folder.rmdir()


@contextmanager
def staged(inputs: Iterable[Path] = ()) -> Iterator[Staging]:
    """Put the block's files in place when it ends well. Otherwise leave the earlier ones as they were."""
    staging = Staging(inputs)
    try:
        yield staging
        staging.commit()
    except OSError as error:
        staging.discard()
        raise InputError(_explain(error, staging.current)) from error
    except BaseException:
        staging.discard()
        raise


def _explain(error: OSError, target: Path | None) -> str:
    if error.errno in (errno.ENOSPC, errno.EFBIG, getattr(errno, "EDQUOT", errno.ENOSPC)):
        cause = "the disk is full. Free some space"
    elif isinstance(error, PermissionError):
        cause = "it is open in another program, or the folder is read-only. Close it there"
    elif isinstance(error, FileExistsError | NotADirectoryError):
        cause = "a file has the name of its folder. Rename that file"
    else:
        cause = str(error.strerror or error)
    plain = f"Could not write {target or 'the output'}: {cause}. Earlier outputs are unchanged."
    return advice(plain, "", " You can also choose another --out.")
