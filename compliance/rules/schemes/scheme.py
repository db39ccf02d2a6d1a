"""Loads a qualifier scheme strictly, and puts it in words."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from compliance.base.errors import InputError, Problems
from compliance.base.strict_yaml import Document
from compliance.intake.lab import Lab
from compliance.rules.loading.library import built_in_ids, command_of, find_layers
from compliance.rules.loading.standard import Standard, read_standard
from compliance.rules.schemes.compiler import Compiler
from compliance.rules.schemes.drafts import Files
from compliance.rules.schemes.examples import fault
from compliance.rules.schemes.qc_steps import QcSteps, compile_qc
from compliance.rules.schemes.schema import ConditionSpec, FailureSpec, JudgementSpec, SchemeFile
from compliance.rules.schemes.steps import LESS_THAN, RELEASE, REVIEWS, Step, Steps

__all__ = ["Scheme", "SchemeFile", "compile_scheme", "describe", "example_count", "failed_examples", "load_scheme"]

_JOINS = {
    "reported": "a reported value",
    "assigned": "an assigned row",
    "unassigned": "a row that was not assigned",
    "any": "any client sample",
}
_REACHES = {
    "batch": "that analyte in the batch's samples",
    "whole_batch": "every analyte of the batch's samples",
    "neighbours": "that analyte in the samples next to the check",
    "run": "every analyte of that run of the sample",
    "parent": "that analyte in the parent sample",
}


@dataclass(frozen=True)
class Scheme(Standard):
    steps: Steps
    legend: dict[str, str]  # the remark and each code, with its meaning
    not_reviewed: tuple[str, ...]  # what it never looks at
    qc: QcSteps | None  # None if it reviews nothing
    narrative: dict[str, str]  # the fixed sentences of the client's narrative, by name
    outdated: tuple[str, ...]  # inherited files whose examples no longer hold, as their letters or figures were changed


def load_scheme(name: str | Path, lab: Lab | None = None, lab_document: Document | None = None) -> Scheme:
    """Load a built-in id or a YAML file, with the lab's settings."""
    layers = find_layers(name)
    if command_of(layers) != "qualify":
        schemes = [known for known in built_in_ids() if command_of(find_layers(known)) == "qualify"]
        raise InputError(
            f"{name} is not a qualifier scheme. Use {', '.join(schemes)}, or a file that says 'command: qualify'."
        )
    return compile_scheme([(layer, layer.validated(SchemeFile)) for layer in layers], lab, lab_document)


def compile_scheme(files: Files, lab: Lab | None = None, lab_document: Document | None = None) -> Scheme:
    problems = Problems()
    standard = read_standard(files, lab, lab_document, problems)
    compiler = Compiler(files, standard, lab_document, problems)
    steps = compiler.steps()
    qc = compile_qc(compiler, steps)
    problems.raise_any()
    remark = next((file.less_than_means for _, file in reversed(files) if file.less_than_means), "")
    legend = ({LESS_THAN: remark} if remark else {}) | {code.letters: code.means for code in steps.legend}
    unseen = next((file.not_reviewed for _, file in reversed(files) if file.not_reviewed), [])
    return Scheme(
        **vars(standard),
        steps=steps,
        legend=legend,
        not_reviewed=tuple(unseen),
        qc=qc,
        narrative={name: text for _, file in files for name, text in file.narrative.items()},
        outdated=_outdated(files),
    )


def _outdated(files: Files) -> tuple[str, ...]:
    declared, last = set[str](), 0
    for place, (_, file) in enumerate(files):
        own = {*file.settings, *file.constants}
        last = place if file.letters or own & declared else last
        declared |= own
    return tuple(document.name for document, _ in files[:last])


def _blocks(scheme: Scheme) -> dict[str, tuple[Step, ...]]:
    """The steps, under the line that introduces them."""
    blocks = {
        "The first of these that holds decides:": scheme.steps.conditions,
        "Then each of these that holds is added:": scheme.steps.additions,
    }
    if qc := scheme.qc:
        blocks["The first of these that holds judges a QC row's recovery:"] = qc.recoveries
        blocks["The first of these that holds judges its RPD:"] = qc.rpds
        blocks["Each of these that holds of a QC row reaches results:"] = tuple(each.step for each in qc.failures)
    return blocks


def _examples(scheme: Scheme) -> Iterator[tuple[Step, int, Any]]:
    for step in (step for steps in _blocks(scheme).values() for step in steps):
        if step.examples_at[0].name not in scheme.outdated:
            yield from ((step, *each) for each in enumerate(getattr(step.spec, "examples", ())))


def example_count(scheme: Scheme) -> int:
    return sum(1 for _ in _examples(scheme))


def example_faults(scheme: Scheme) -> Iterator[str]:
    for step, index, example in _examples(scheme):
        if found := fault(step, example, scheme.steps, scheme.qc, scheme.vocabulary, scheme.example_defaults):
            document, place = step.examples_at
            yield f"{document.where((*place, index))}: {scheme.id}/{step.spec.id} {found}"


def failed_examples(scheme: Scheme) -> list[str]:
    """A line for each example that does not give what it expects."""
    return list(example_faults(scheme))


def describe(scheme: Scheme) -> list[str]:
    """The steps in order, and the legend, as plain lines."""
    lines: list[str] = []
    for heading, steps in _blocks(scheme).items():
        lines += ["", heading] if steps else []
        for number, step in enumerate(steps, 1):
            ordered = isinstance(step.spec, ConditionSpec | JudgementSpec)
            section = f" [{step.spec.section}]" if step.spec.section else ""
            lines += [
                f"  {f'{number}.' if ordered else '+'} {step.spec.title or step.spec.id}{section}",
                f"       When: {' '.join(step.spec.when.split()) or ('otherwise' if ordered else 'always')}",
                f"       Gives: {_gives(scheme, step)}",
            ]
    if scheme.qc and scheme.qc.prefer:
        lines += ["", "Of a sample's runs, one is reported because, in this order:"]
        lines += [f"  {number}. {because}" for number, (_, because) in enumerate(scheme.qc.prefer, 1)]
    if scheme.legend:
        lines += ["", "Legend:", *(f"  {letters}  {means}" for letters, means in scheme.legend.items())]
    return lines[1:]


def _gives(scheme: Scheme, step: Step) -> str:
    spec, letters = step.spec, "".join(scheme.steps.legend[code].letters for code in step.codes)
    if isinstance(spec, JudgementSpec):
        return "nothing to judge" if spec.gives == "none" else spec.gives.replace("_", " ")
    if isinstance(spec, ConditionSpec):
        if spec.unassigned:
            return "nothing; the row is unassigned, and is counted"
        value = f"{LESS_THAN} {spec.less_than}" if spec.less_than else "the result as typed"
        return f"{value}, with {letters}" if letters else value
    gives = (
        f"{letters or 'a note'}, on {_REACHES[spec.reaches] if isinstance(spec, FailureSpec) else _JOINS[step.joins]}"
    )
    if scheme.qc and step.effect.review != RELEASE:
        gives += f"; {REVIEWS[step.effect.review]}"
    for key, words in (("held_when", "hold when"), ("only", "only when"), ("spares", "but not when")):
        if text := getattr(spec, key, ""):
            gives += f"; {words} {' '.join(text.split())}"
    return gives
