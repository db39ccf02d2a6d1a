"""Questions about what each row is."""

from collections.abc import Iterator
from dataclasses import replace

from compliance.base.wording import listed
from compliance.intake.answers import (
    merged,
    reference,
    set_block,
    set_code,
    set_constant,
    set_names,
    set_skipped,
    under,
)
from compliance.intake.ask.about_columns import column_options
from compliance.intake.ask.asking import question, short_name
from compliance.intake.describe import label
from compliance.intake.field_names import QC_KINDS
from compliance.intake.plan import Block, Choice, Option, Question, ReadPlan

_TYPES = ("spike", "blank", "loq_spike", "sample", "other", "multilevel")


def _type(kind: str) -> str:
    words = label("sample_type", kind) + (": leave them out" if kind == "other" else "")
    return words[:1].upper() + words[1:]


def _patterns(patterns: dict[str, str]) -> str:
    by_kind: dict[str, list[str]] = {}
    for pattern, kind in patterns.items():
        by_kind.setdefault(kind, []).append(f"'{pattern}'")
    return "; ".join(f"{listed(names, 5)} for {label('sample_type', kind)}" for kind, names in by_kind.items())


def _all_rows(plan: ReadPlan, best: str = "") -> list[Option]:
    """Rows taken for clients' samples are not missed, so that answer is never carried over to another file."""
    sheet = "sheet" if plan.sheet else "file"
    like = "in this sheet of every such workbook" if plan.sheet else "in every file with these columns"
    options = []
    for kind in ("spike", "blank"):
        words = f"All are {label('sample_type', kind)}"
        options += [
            Option(f"{words}, {like}", set_constant(plan, "sample_type", kind, lasting=True), kind == best),
            Option(f"{words}, in this {sheet} only", set_constant(plan, "sample_type", kind)),
        ]
    return [*options, Option(f"All are {label('sample_type', 'sample')}", set_constant(plan, "sample_type", "sample"))]


def _contradicted(plan: ReadPlan, whole: Choice[str]) -> Question:
    options = [Option(_type(kind), set_constant(plan, "sample_type", kind)) for kind in _TYPES[:4]]
    return question("type_contradicted", plan, whole, options, kind=label("sample_type", whole.value))


def _missing_type(plan: ReadPlan, choice: Choice[int | None]) -> Question:
    options = _all_rows(plan) + column_options(plan, "sample_type", 3)
    if plan.sample_names.needs_answer:
        patterns = plan.sample_names.alternatives[0]
        options.append(
            Option(f"By their names: {_patterns(patterns)}", set_names(plan, patterns), plan.names_borne_out)
        )
        choice = replace(choice, evidence=plan.sample_names.evidence)
    return question("missing_type", plan, choice, options)


def _names(plan: ReadPlan) -> Question:
    choice, whole = plan.sample_names, plan.constant("sample_type") or "sample"
    patterns = choice.alternatives[0]
    options = [
        Option(f"Yes: {_patterns(patterns)}", set_names(plan, patterns), plan.names_borne_out),
        Option(f"No, they are {label('sample_type', whole)}", set_names(plan, dict.fromkeys(patterns, whole))),
        Option("No, they are other QC", set_names(plan, dict.fromkeys(patterns, "other"))),
    ]
    used = any(cell in choice.value for cell in choice.evidence.cells)
    topic = "names_used" if used else "names_suggested"
    if choice.doubt == "left_out":
        topic = "names_unsaid" if whole == "sample" else "names_left_out"
    return question(topic, plan, choice, options, patterns=_patterns(patterns), kind=label("sample_type", whole))


def _block(plan: ReadPlan, block: Block) -> Question:
    choice, column = block.sample_type, plan.column("analyte")
    options = [Option("Leave them out", set_block(plan, block.name, "other"))]
    if block.name == "unnamed rows":
        above = (
            []
            if column is None
            else [Option("The analyte above them", under(plan.entries.part, fill_down=[reference(plan, column)]))]
        )
        return question("unnamed_rows", plan, choice, above + options)
    if block.name == "odd rows":
        return question(
            "odd_rows", plan, choice, [*options, Option("Yes", set_block(plan, block.name, "keep"))], block=block.name
        )
    kinds = ("blank", "loq_spike") if plan.column("sample_type") is None else ()
    options += [Option(_type(kind), set_block(plan, block.name, kind), kind in choice.alternatives) for kind in kinds]
    options.append(Option("More of the same: pool them", set_block(plan, block.name, "keep")))
    return question("block", plan, choice, options, block=block.name)


def about_use(plan: ReadPlan, plans: list[ReadPlan]) -> Question:
    read = set_skipped(plan, False)
    if plan.use.value == "not_concentrations":
        return question(
            "not_concentrations", plan, plan.use, [Option("Yes: read it", read)], title=plan.use.evidence.cells[0]
        )
    source = short_name(plan.use.evidence.source, plan.name)
    options = [
        Option(f"Only {source}", set_skipped(plan, True)),
        Option("All: they are separate runs", read),
    ]
    if plan.column("sample_type") is None and plan.constant("sample_type") == "spike":
        options.append(
            Option("Both: this one holds method blanks", merged(read, set_constant(plan, "sample_type", "blank")))
        )
    if earlier := next((other for other in plans if other.name == plan.use.evidence.source), None):
        options.append(Option(f"Not {source}", set_skipped(earlier, True)))
    return question("repeat", plan, plan.use, options)


def about_rows(plan: ReadPlan) -> Iterator[Question]:
    column, whole = plan.columns.get("sample_type"), plan.constants.get("sample_type")
    if column and column.needs_answer and column.by == "default":
        yield _missing_type(plan, column)
    elif plan.sample_names.needs_answer:
        yield _names(plan)
    if whole and whole.needs_answer and whole.by == "user":
        yield _contradicted(plan, whole)
    elif whole and whole.needs_answer:
        yield question("whole_type", plan, whole, _all_rows(plan, whole.value), kind=label("sample_type", whole.value))
    for code, choice in sorted(plan.sample_types.items(), key=lambda item: (-item[1].evidence.rows, item[0])):
        if choice.needs_answer:
            known = choice.doubt in ("assumed", "unsure")
            best = choice.value if known else "".join(choice.alternatives)
            options = [Option(_type(kind), set_code(plan, code, kind), kind == best) for kind in _TYPES]
            if plan.purpose == "qualify":  # which judges each kind of QC in its own way
                options += [Option(_type(kind), set_code(plan, code, kind)) for kind in QC_KINDS]
            topic = "guessed_code" if known else "unknown_code"
            yield question(topic, plan, choice, options, code=code[:60], kind=label("sample_type", choice.value))
    yield from (_block(plan, block) for block in plan.blocks if block.sample_type.needs_answer)
