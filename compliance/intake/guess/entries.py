"""Which entries under the lab file's `files` reach a table. Layouts are the weakest, then names, then contents."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import reduce

from compliance.intake.guess.fingerprints import LayoutCodes
from compliance.intake.lab import CELL_RANGE, CONTENT_ENTRY, LAYOUT_ENTRY, FileReading, Lab, matching
from compliance.intake.open.grid import SheetCells
from compliance.intake.plan import Kind

Answers = dict[str, FileReading]  # by entry, weakest first


def sheet_suffix(grid: SheetCells) -> str:
    return f", sheet {grid.origin.tab}" if grid.name != grid.origin.file else ""


def _moved(entry: FileReading, rows: int) -> FileReading:
    """With every row that it counts this much further down."""
    changes: dict[str, object] = {}
    if entry.header_rows:
        changes["header_rows"] = [row + rows for row in entry.header_rows if row + rows > 0]
    if entry.units_row:
        changes["units_row"] = max(entry.units_row + rows, 0)
    if cells := CELL_RANGE.fullmatch(entry.range):
        top, bottom = (max(int(row) + rows, 1) if row else "" for row in (cells[2], cells[4]))
        changes["range"] = f"{cells[1]}{top}:{cells[3]}{bottom}"
    return entry.model_copy(update=changes)


def _following_the_headers(entry: FileReading, grid: SheetCells, found_in: Sequence[int]) -> FileReading:
    """Next quarter's file may have one more title line."""
    was = entry.layout_row
    if was is None and entry.header_rows:  # typed by hand or by an earlier release, and plainly out of date
        last = max(entry.header_rows)
        was = last if all(sum(map(bool, line)) < 2 for line in grid.lines(last, last)) else None
    if was is None or not found_in:
        return entry
    return _moved(entry, min((row - was for row in found_in), key=abs))


class LabEntries:
    """The lab file's entries, sorted so that each of hundreds of files finds its own at once."""

    def __init__(self, lab: Lab, kind: Kind) -> None:
        self.files = lab.files
        # A survey has no other table for the top-level keys to describe.
        self.for_all = lab.for_all_files(results=kind != "limits")
        self.for_all_as_text = self.for_all.model_dump_json(exclude_unset=True)
        self._layouts: dict[str, list[str]] = defaultdict(list)
        self._contents: dict[str, list[str]] = defaultdict(list)
        self._codes_by_name: dict[str, set[str]] = defaultdict(set)
        self._names: list[str] = []
        for entry in lab.files:
            if layout := LAYOUT_ENTRY.fullmatch(entry):
                self._layouts[layout[1]].append(entry)
            elif content := CONTENT_ENTRY.fullmatch(entry):
                self._contents[content["code"]].append(entry)
                self._codes_by_name[content["name"]].add(content["code"])
            else:
                self._names.append(entry)
        # These match a table, which is not known until its sheet has been planned.
        self.of_tables = {entry: lab.files[entry] for entry in self._names if "table" in entry.casefold()}

    @property
    def has_layouts(self) -> bool:
        return bool(self._layouts)

    @property
    def has_names(self) -> bool:
        return bool(self._names)

    def merged(self, answers: Iterable[FileReading]) -> FileReading:
        return reduce(FileReading.then, answers, self.for_all)

    def by_name(self, *names: str) -> Answers:
        return {entry: self.files[entry] for entry in matching(self._names, names)}

    def fingerprints(self, codes: LayoutCodes) -> list[str]:
        """Those that the lab has answered for. One whose headers it has pointed at comes first."""
        found = [code for code in self._layouts if code in codes.rows]
        return sorted(found, key=lambda code: not any(self.files[entry].layout_row for entry in self._layouts[code]))

    def by_layout(self, grid: SheetCells, codes: LayoutCodes) -> Answers:
        """Those for the sheet's families, then its fingerprints, then its parts, tables included."""
        own, sheet = self.fingerprints(codes)[::-1], sheet_suffix(grid)
        names = [f"layout {code}" for code in self._layouts if code in codes.families and code not in own]
        names += [f"layout {code}{end}" for end in ("", sheet) for code in own]
        names += [entry for code in own for entry in self._layouts[code] if entry.startswith(f"layout {code}{sheet}, ")]
        return {
            name: _following_the_headers(self.files[name], grid, codes.rows.get(name.split()[1].rstrip(","), ()))
            for name in names
            if name in self.files
        }

    def by_content(self, grid: SheetCells, code: str) -> Answers:
        """A renamed file keeps its answers. Skipping a copy, though, must not skip the original."""
        renamed, own = {}, {}
        for entry in sorted(self._contents.get(code, ()), key=len):
            if (found := CONTENT_ENTRY.fullmatch(entry)) and found["name"] == grid.name:
                own[entry] = self.files[entry]
            else:
                renamed[entry] = FileReading(**self.files[entry].model_dump(exclude_unset=True, exclude={"skip"}))
        return renamed | own

    def outdated(self, grid: SheetCells, code: str) -> bool:
        """Whether the lab answered for a sheet of this name, and its cells have changed since."""
        return code not in self._contents and grid.name in self._codes_by_name
