"""Questions as plain text, each answer with its line for the lab file."""

from collections.abc import Sequence

from compliance.base.advice import advice
from compliance.base.wording import counted, listed
from compliance.intake.answers import inline, yaml_text
from compliance.intake.field_names import QC_KINDS
from compliance.intake.plan import Option, Question
from compliance.intake.tables import SAMPLE_TYPES

_CODES_SHOWN = 20
_HOW = "Answer in the lab file, under 'files:', with the line for one of these:"
_BY_HAND = {
    "missing_type": 'If the names of the samples tell, add: sample_names: {"MDL*": spike, "MB*": blank}. '
    "For spikes at several levels, use `compliance estimate`.",
    "missing_column": "Or name any column under columns, or one value for every row under defaults. "
    "If the table was missed, give its range and header_rows.",
}


def answer_line(option: Option) -> str:
    """What goes under `files:`."""
    files = option.keys["files"]
    assert isinstance(files, dict)
    return "\n".join(f"{yaml_text(entry)}: {inline(keys)}" for entry, keys in files.items())


def as_lines(asked: Question) -> list[str]:
    shown = listed([f"'{cell[:40]}'" for cell in asked.cells if cell]) or "empty cells"
    opening = "Its headers are" if asked.topic in _BY_HAND and not asked.best else "For example"
    lines = [asked.text]
    if asked.cells:
        lines.append(f"  {opening} {shown} ({counted(asked.rows, 'row')}).")
    if asked.doubt != "stops":
        lines.append(f"  Until you answer: {asked.meanwhile}")
    if asked.options:
        lines.append(f"  {_HOW}")
    for option in asked.options:
        lines.append(f"    # {option.label} (the best guess)" if option.best else f"    # {option.label}")
        lines += [f"    {line}" for line in answer_line(option).splitlines()]
    return lines + ([f"  {_BY_HAND[asked.topic]}"] if asked.topic in _BY_HAND and not asked.best else [])


def _unknown_codes(asked: Sequence[Question]) -> str:
    """No line is ready to paste, so that none drops a lab's QC unseen."""
    lines = []
    for each in asked[:_CODES_SHOWN]:
        guess = f"; perhaps {each.best.label.lower()}" if each.best else ""
        lines.append(f"    {yaml_text(each.cells[0][:60])}: ITS TYPE   # {counted(each.rows, 'row')}{guess}")
    if asked[_CODES_SHOWN:]:
        lines.append(f"    # and {len(asked) - _CODES_SHOWN:,} more; `compliance init --from` lists them all")
    more = f" The same holds for {counted(len(asked) - 1, 'more code')}." if len(asked) > 1 else ""
    how = (
        f" Add these lines to the lab file, with what each code is ({', '.join(SAMPLE_TYPES[:-1])}, or other to "
        f"ignore it; for a batch review, name its kind of QC: {', '.join(QC_KINDS)}):\n  sample_types:\n"
    )
    return advice(asked[0].text + more, "", how + "\n".join(lines))


def refusals(asked: Sequence[Question]) -> list[str]:
    """If any question stops a run, all of them, so that they can be answered at one go."""
    if all(each.doubt != "stops" for each in asked):
        return []
    codes = [each for each in asked if (each.topic, each.doubt) == ("unknown_code", "stops")]
    return ([_unknown_codes(codes)] if codes else []) + [
        advice(each.text, "", "\n".join(["", *as_lines(each)[1:]])) for each in asked if each not in codes
    ]


def as_notice(asked: Question) -> str:
    """For the outputs that have no place for questions."""
    lines = [f"for '{option.label}', files: {inline(option.keys['files'])}" for option in asked.options[:2]]
    how = f" To answer, add to the lab file: {'; '.join(lines)}"
    return advice(f"{asked.text} Until you answer: {asked.meanwhile}", "", how)
