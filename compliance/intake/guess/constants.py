"""Values that every row shares: from the lab file, the titles, or the name of the sheet or file."""

import re

from compliance.base.wording import listed
from compliance.intake.apply.names import quality_matrix
from compliance.intake.describe import label
from compliance.intake.guess.analyte_names import is_known_analyte
from compliance.intake.guess.clues import Clues
from compliance.intake.guess.headers import is_date
from compliance.intake.guess.titles import MDL_WORDS, lone_name, method_in, titled, titled_fields, type_in
from compliance.intake.guess.vocabulary import hints, mentions, tokens
from compliance.intake.open.grid import Grid
from compliance.intake.plan import NAMED_BY, Choice, Doubt, Evidence

_HEADING = NAMED_BY["analyte_per_table"]
_STUDY_WORDS = re.compile(
    r"\b(mdl[sb]?|lod|study|spikes?|blanks?|data|results?|worksheet|determination|for|of)\b", re.I
)


def put(clues: Clues, name: str, value: str, source: str, doubt: Doubt = "") -> None:
    clues.plan.constants[name] = Choice(value, "header", (), Evidence((value,), len(clues.sheet), source), doubt)


def _stem(grid: Grid) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", grid.origin.path.stem) if grid.origin.path else ""


def file_stem(clues: Clues) -> str:
    return _stem(clues.grid)


def said_by_its_name(grid: Grid) -> tuple[str, bool]:
    """The sample type in a file's name, and whether it speaks of MDLs."""
    return type_in(_stem(grid)), bool(MDL_WORDS.search(_stem(grid)))


def _holds_one_sample(clues: Clues) -> bool:
    """As an instrument's report of one injection does: each analyte stands once."""
    plan, analyte = clues.plan, clues.plan.column("analyte")
    if analyte is None or plan.results or not clues.is_open("sample_id"):
        return False
    return len(clues.sheet.column(analyte).counts()) == len(clues.sheet)


def _from_titles(clues: Clues) -> None:
    taken = {name: value for name, value in titled_fields(clues.titles, clues.plan.kind).items() if clues.is_open(name)}
    if (sample := titled(clues.titles, hints("sample_titles"))) and _holds_one_sample(clues):
        taken["sample_id"] = sample
    # An instrument's run has one date. A worksheet's title may give only the day that it was written.
    day = titled(clues.titles, hints("run_date_titles"))
    of_a_run = clues.plan.column("sample_type") is not None or "sample_id" in taken
    if clues.is_open("analysis_date") and of_a_run and is_date(day):
        taken["analysis_date"] = day
    for name, value in taken.items():
        put(clues, name, value, "the title")
    if taken:  # a client's sample is never named in a report
        shown = [
            label("role", name) if "sample_id" in taken else f"{label('role', name)} {value}"
            for name, value in taken.items()
        ]
        clues.note("titles", fields=listed(shown))


def _analyte_in(text: str) -> str:
    """'Nitrate MDL study' is about nitrate."""
    rest = " ".join(_STUDY_WORDS.sub(" ", text.replace("_", " ")).split()).strip(" -:,")
    return rest if len(rest.split()) <= 2 and is_known_analyte(rest) else ""


def _likely_analyte(clues: Clues, heading: str) -> tuple[str, str]:
    """A name that nothing bears out, and where it was found. Both are empty if there is none."""
    tab = clues.grid.origin.tab
    plain = not set(tokens(re.sub(r"\d", " ", tab))) - hints("plain_sheets") or method_in(tab) or type_in(tab)
    if heading:
        return heading, _HEADING
    if clues.alike_sheets > 1 and not (plain or mentions(tab, "periods") or is_date(tab) or quality_matrix(tab)):
        return tab, "the sheet's name"
    titles = [cell for line in clues.titles for cell in line if cell and ":" not in cell]
    return next(filter(None, map(_analyte_in, [*titles, file_stem(clues)])), ""), "the title or the file's name"


def _find_analyte(clues: Clues) -> None:
    origin, title = clues.grid.origin, titled(clues.titles, hints("analyte_titles"))
    tab, several = origin.tab, origin.name != origin.file
    heading = lone_name(clues.titles) if clues.plan.name != origin.name else ""  # of one table among several
    if stated := NAMED_BY.get(clues.reading.layout or ""):
        if name := lone_name(clues.titles) if stated == _HEADING else tab or file_stem(clues):
            clues.plan.constants["analyte"] = Choice(name, "user", (), Evidence(source=stated))
    elif _analyte_in(heading):
        put(clues, "analyte", _analyte_in(heading), _HEADING)
    elif title and (clues.format.title or tab == title):
        put(clues, "analyte", title, "the title")
    elif _analyte_in(tab):
        put(clues, "analyte", _analyte_in(tab), "the sheet's name")
        clues.note("sheet_name", field="analyte", value=_analyte_in(tab))
    elif clues.purpose == "estimate":
        put(clues, "analyte", tab if several else origin.path.stem if origin.path else "Analyte", "its name")
        clues.note("listed_as", analyte=clues.plan.constant("analyte"))
    elif (likely := _likely_analyte(clues, heading))[0]:
        # A known substance's name bears itself out.
        put(clues, "analyte", *likely, "assumed" if is_known_analyte(likely[0]) else "unsure")


def find_constants(clues: Clues) -> None:
    plan, origin = clues.plan, clues.grid.origin
    for name, text in clues.reading.defaults.items():
        if name in clues.wanted and text:
            plan.constants[name] = Choice(text, "user", (), Evidence(source="the lab file"))
    if clues.reading.layout in NAMED_BY and "analyte" not in clues.reading.defaults:
        plan.columns.pop("analyte", None)
        _find_analyte(clues)
    _from_titles(clues)
    if clues.is_open("method") and origin.name != origin.file and (method := method_in(origin.tab)):
        put(clues, "method", method, "the sheet's name")
        clues.note("sheet_name", field="method", value=method)
    matrix = " ".join(_STUDY_WORDS.sub(" ", origin.tab.replace("_", " ")).split())
    if clues.is_open("matrix") and origin.name != origin.file and matrix[2:] and quality_matrix(matrix):
        put(clues, "matrix", matrix, "the sheet's name")
        clues.note("sheet_name", field="matrix", value=matrix)
    if plan.kind == "results" and clues.is_open("analyte") and (plan.has("result") or clues.purpose == "estimate"):
        _find_analyte(clues)
