"""Questions about what each column holds."""

from collections.abc import Iterator

from compliance.base.wording import listed
from compliance.intake.answers import (
    letters,
    merged,
    reference,
    roles,
    set_constant,
    set_layout,
    set_role,
    set_roles,
    under,
)
from compliance.intake.ask.asking import question
from compliance.intake.describe import column_named, header_of, label
from compliance.intake.plan import NAMED_BY, Choice, Option, Question, ReadPlan, ResultColumn, UnreadColumn


def column_options(plan: ReadPlan, name: str, most: int | None = None) -> list[Option]:
    return [Option(column_named(plan, column), set_role(plan, column, name)) for column in plan.candidates(name)[:most]]


def _field(plan: ReadPlan, name: str, choice: Choice[int | None]) -> Question:
    field, options = label("role", name), column_options(plan, name)
    if choice.value is not None:
        yes = Option("Yes", set_role(plan, choice.value, name), best=True)
        options = [yes, *options, Option("No", set_role(plan, choice.value, "ignored"))]
        topic = "analyte_suffix" if name == "analyte_suffix" else "guessed_column"
        return question(topic, plan, choice, options, header=column_named(plan, choice.value), field=field)
    if name == "result":
        layout = "replicates_across"
        options.append(Option(f"None alone: there is {label('layout', layout)}", set_layout(plan, layout)))
    if choice.by != "default":
        columns = listed([column_named(plan, column) for column in plan.candidates(name)], 4)
        return question("tied_column", plan, choice, options, columns=columns, field=field)
    if name == "analyte" and plan.kind == "results":
        options += [
            Option(f"None: there is {label('layout', 'analytes_across')}", set_layout(plan, "analytes_across")),
            Option("None: the sheet's or file's name is the analyte", set_layout(plan, "analyte_per_sheet")),
        ]
    return question("missing_column", plan, choice, options, field=field)


def _rival_sets(plan: ReadPlan, rivals: dict[str, list[ResultColumn]]) -> Question:
    def span(own: list[ResultColumn]) -> str:
        return f"columns {letters(own[0].column)} to {letters(own[-1].column)}"

    def chosen(spikes: list[ResultColumn], others: str) -> dict[int, str]:
        return {each.column: "replicate" if each in spikes else others for own in rivals.values() for each in own}

    sets = list(rivals.values())
    options = [Option(f"Only {span(own)}", set_roles(plan, chosen(own, "ignored"))) for own in sets]
    options += [
        Option(f"The spikes are {span(own)}, and the rest are blanks", set_roles(plan, chosen(own, "blank_replicate")))
        for own in sets
    ]
    options.append(Option("All of them", set_roles(plan, chosen([], "replicate"))))
    columns = listed([column_named(plan, own[0].column) for own in sets], 4)
    return question("replicate_sets", plan, sets[0][0].read, options, columns=columns)


def _rival_analytes(plan: ReadPlan, rivals: dict[str, list[ResultColumn]]) -> Question:
    """An instrument gives every analyte the same columns, so one answer chooses for all."""
    sets = list(rivals.values())
    options = []
    for turn, chosen in enumerate(sets[0]):
        kept = {own[min(turn, len(own) - 1)].column for own in sets}
        dropped = {each.column: "ignored" for own in sets for each in own if each.column not in kept}
        likewise = ", and likewise for the others" if sets[1:] else ""
        options.append(Option(column_named(plan, chosen.column) + likewise, set_roles(plan, dropped)))
    columns = listed([column_named(plan, each.column) for each in sets[0]], 4)
    return question("same_analyte", plan, sets[0][0].read, options, columns=columns, analyte=next(iter(rivals)))


def _replicates(plan: ReadPlan) -> Question:
    columns = [each.column for each in plan.results]
    yes = Option("Yes", set_roles(plan, {column: roles(plan)[column] for column in columns}), best=True)
    options = [yes, Option("No", set_layout(plan, "rows"))]
    return question("replicates", plan, plan.layout, options, first=letters(columns[0]), last=letters(columns[-1]))


def _analytes(plan: ReadPlan) -> Question:
    columns = [each.column for each in plan.results]
    options = [
        Option("Yes", set_layout(plan, "analytes_across")),
        Option("No: each row holds one result", set_layout(plan, "rows")),
    ]
    names = listed([f"'{header_of(plan, column)}'" for column in columns], 4)
    return question("analytes_across", plan, plan.layout, options, columns=names)


def _code_options(plan: ReadPlan, unread: UnreadColumn) -> list[Option]:
    header, codes = reference(plan, unread.column), unread.holds.evidence.cells
    options = []
    if unread.lowest:
        meanings = {code: "nondetect" if code == unread.lowest else "detected" for code in codes if code}
        keys = merged(set_role(plan, unread.column, "detected"), under(plan.entries.layout, detect_codes=meanings))
        options.append(Option(f"'{unread.lowest}' means not detected", keys))
    if not plan.has("qualifier"):
        options.append(Option("They are our qualifiers", set_role(plan, unread.column, "qualifier")))
    return options + [
        Option(f"Rows with '{code}' are to be left out", under(plan.entries.layout, ignore_rows={header: [code]}))
        for code in codes
        if code
    ]


def _unread(plan: ReadPlan, unread: UnreadColumn) -> Question:
    column, ignored = unread.column, set_role(plan, unread.column, "ignored")
    if unread.holds.value == "codes":
        options = [*_code_options(plan, unread), Option("They change nothing", ignored)]
    else:
        role = "dilution" if unread.holds.value == "dilution" else "blank_replicate"
        options = [Option("Yes", set_role(plan, column, role)), Option("No", ignored)]
    cells = listed([f"'{cell}'" for cell in unread.holds.evidence.cells if cell], 6)
    return question(
        f"unread_{unread.holds.value}", plan, unread.holds, options, header=column_named(plan, column), cells=cells
    )


def _analyte_column(plan: ReadPlan, column: ResultColumn) -> Question:
    is_read, borne_out = column.read.value, bool(column.read.alternatives)
    options = [
        Option("Yes", set_role(plan, column.column, "analyte_result"), is_read and borne_out),
        Option("No", set_role(plan, column.column, "ignored"), not is_read and borne_out),
    ]
    read = "read as one" if is_read else "not read"
    return question("analyte_column", plan, column.read, options, header=header_of(plan, column.column), read=read)


def _about_results(plan: ReadPlan) -> Iterator[Question]:
    rivals: dict[str, list[ResultColumn]] = {}
    for each in plan.result_columns:
        if each.read.doubt == "stops":
            rivals.setdefault(each.read.evidence.source, []).append(each)
        elif each.read.needs_answer:
            yield _analyte_column(plan, each)
    if rivals:
        yield (_rival_sets if plan.layout.value == "replicates_across" else _rival_analytes)(plan, rivals)


def about_columns(plan: ReadPlan) -> Iterator[Question]:
    if plan.layout.needs_answer:
        yield _replicates(plan) if plan.layout.value == "replicates_across" else _analytes(plan)
    for name, choice in plan.columns.items():
        if choice.needs_answer and (name, choice.by) != ("sample_type", "default"):
            yield _field(plan, name, choice)
    yield from _about_results(plan)
    yield from (_unread(plan, each) for each in plan.unread if each.holds.needs_answer)
    if (analyte := plan.constants.get("analyte")) and analyte.needs_answer:
        layout = next((name for name, source in NAMED_BY.items() if source == analyte.evidence.source), "")
        keys = set_layout(plan, layout) if layout else set_constant(plan, "analyte", analyte.value)
        yield question("analyte_name", plan, analyte, [Option("Yes", keys, best=True)], value=analyte.value)
