"""Values that every row shares: from the lab file, the titles, or the name of the sheet or file."""

import re

from compliance.base.wording import listed
from compliance.intake.apply.names import quality_matrix
from compliance.intake.describe import label
from compliance.intake.guess.analyte_names import is_known_analyte
from compliance.intake.guess.headers import is_date
from compliance.intake.guess.planned_table import PlannedTable
from compliance.intake.guess.titles import MDL_WORDS, lone_name, method_in, titled, titled_fields, type_in
from compliance.intake.guess.vocabulary import hints, mentions, tokens
from compliance.intake.open.grid import SheetCells
from compliance.intake.plan import NAMED_BY, Choice, Doubt, Evidence

_HEADING = NAMED_BY["analyte_per_table"]
_STUDY_WORDS = re.compile(
    r"\b(mdl[sb]?|lod|study|spikes?|blanks?|data|results?|worksheet|determination|for|of)\b", re.I
)


def put(table: PlannedTable, name: str, value: str, source: str, doubt: Doubt = "") -> None:
    table.plan.constants[name] = Choice(value, "header", (), Evidence((value,), len(table.sheet), source), doubt)


def _stem(grid: SheetCells) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", grid.origin.path.stem) if grid.origin.path else ""


def file_stem(table: PlannedTable) -> str:
    return _stem(table.grid)


def said_by_its_name(grid: SheetCells) -> tuple[str, bool]:
    """The sample type in a file's name, and whether it speaks of MDLs."""
    return type_in(_stem(grid)), bool(MDL_WORDS.search(_stem(grid)))


def _holds_one_sample(table: PlannedTable) -> bool:
    """Whether each analyte stands once, as in an instrument's report of one injection."""
    plan, analyte = table.plan, table.plan.column("analyte")
    if analyte is None or plan.results or not table.is_open("sample_id"):
        return False
    return len(table.sheet.column(analyte).counts()) == len(table.sheet)


def _from_titles(table: PlannedTable) -> None:
    taken = {name: value for name, value in titled_fields(table.titles, table.plan.kind).items() if table.is_open(name)}
    if (sample := titled(table.titles, hints("sample_titles"))) and _holds_one_sample(table):
        taken["sample_id"] = sample
    # An instrument's run has one date. A worksheet's title may give only the day that it was written.
    day = titled(table.titles, hints("run_date_titles"))
    of_a_run = table.plan.column("sample_type") is not None or "sample_id" in taken
    if table.is_open("analysis_date") and of_a_run and is_date(day):
        taken["analysis_date"] = day
    for name, value in taken.items():
        put(table, name, value, "the title")
    if taken:  # a client's sample is never named in a report
        shown = [
            label("role", name) if "sample_id" in taken else f"{label('role', name)} {value}"
            for name, value in taken.items()
        ]
        table.note("titles", fields=listed(shown))


def _analyte_in(text: str) -> str:
    """The known analyte in a title such as 'Nitrate MDL study', or ""."""
    rest = " ".join(_STUDY_WORDS.sub(" ", text.replace("_", " ")).split()).strip(" -:,")
    return rest if len(rest.split()) <= 2 and is_known_analyte(rest) else ""


def _likely_analyte(table: PlannedTable, heading: str) -> tuple[str, str]:
    """A name that nothing bears out, and where it was found. Both are empty if there is none."""
    tab = table.grid.origin.tab
    plain = not set(tokens(re.sub(r"\d", " ", tab))) - hints("plain_sheets") or method_in(tab) or type_in(tab)
    if heading:
        return heading, _HEADING
    if table.alike_sheets > 1 and not (plain or mentions(tab, "periods") or is_date(tab) or quality_matrix(tab)):
        return tab, "the sheet's name"
    titles = [cell for line in table.titles for cell in line if cell and ":" not in cell]
    return next(filter(None, map(_analyte_in, [*titles, file_stem(table)])), ""), "the title or the file's name"


def _find_analyte(table: PlannedTable) -> None:
    origin, title = table.grid.origin, titled(table.titles, hints("analyte_titles"))
    tab, several = origin.tab, origin.name != origin.file
    heading = lone_name(table.titles) if table.plan.name != origin.name else ""  # of one table among several
    if stated := NAMED_BY.get(table.reading.layout or ""):
        if name := lone_name(table.titles) if stated == _HEADING else tab or file_stem(table):
            table.plan.constants["analyte"] = Choice(name, "user", (), Evidence(source=stated))
    elif _analyte_in(heading):
        put(table, "analyte", _analyte_in(heading), _HEADING)
    elif title and (table.format.title or tab == title):
        put(table, "analyte", title, "the title")
    elif _analyte_in(tab):
        put(table, "analyte", _analyte_in(tab), "the sheet's name")
        table.note("sheet_name", field="analyte", value=_analyte_in(tab))
    elif table.purpose == "estimate":
        put(table, "analyte", tab if several else origin.path.stem if origin.path else "Analyte", "its name")
        table.note("listed_as", analyte=table.plan.constant("analyte"))
    elif (likely := _likely_analyte(table, heading))[0]:
        # A known substance's name bears itself out.
        put(table, "analyte", *likely, "assumed" if is_known_analyte(likely[0]) else "unsure")


def find_constants(table: PlannedTable) -> None:
    plan, origin = table.plan, table.grid.origin
    for name, text in table.reading.defaults.items():
        if name in table.wanted and text:
            plan.constants[name] = Choice(text, "user", (), Evidence(source="the lab file"))
    if table.reading.layout in NAMED_BY and "analyte" not in table.reading.defaults:
        plan.columns.pop("analyte", None)
        _find_analyte(table)
    _from_titles(table)
    if table.is_open("method") and origin.name != origin.file and (method := method_in(origin.tab)):
        put(table, "method", method, "the sheet's name")
        table.note("sheet_name", field="method", value=method)
    matrix = " ".join(_STUDY_WORDS.sub(" ", origin.tab.replace("_", " ")).split())
    if table.is_open("matrix") and origin.name != origin.file and matrix[2:] and quality_matrix(matrix):
        put(table, "matrix", matrix, "the sheet's name")
        table.note("sheet_name", field="matrix", value=matrix)
    if plan.kind == "results" and table.is_open("analyte") and (plan.has("result") or table.purpose == "estimate"):
        _find_analyte(table)
