"""Questions about exports that nearly repeat each other."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from compliance.base.wording import counted, listed
from compliance.intake.answers import under
from compliance.intake.ask.asking import question
from compliance.intake.notices import row_list
from compliance.intake.plan import Choice, Evidence, Option, Question, ReadPlan
from compliance.intake.review.overlaps import EVERY_SAMPLE, ChangedResult, Overlaps

_LONGEST = 12  # characters of a result
_ASKED_SINGLY = 5  # samples; more than these are one question


def _shown(row: pd.Series) -> str:
    """A workbook stores more figures than anyone would know the result by."""
    text = row["result_text"] or "empty"
    return f"{row['result']:.7g}" if len(text) > _LONGEST and pd.notna(row["result"]) else text


def _asked(changed: Sequence[ChangedResult], rows: pd.DataFrame, plans: dict[str, ReadPlan]) -> Question:
    newer, older = rows.iloc[[each.newer for each in changed]], rows.iloc[[each.older for each in changed]]
    new, old, samples = newer.iloc[0], older.iloc[0], list(dict.fromkeys(each.sample for each in changed))
    plan, one_pair = plans[new["file"]], newer["file"].nunique() == older["file"].nunique() == 1

    def option(words: str, answer: str, named: Sequence[str] = samples) -> Option:
        return Option(words, under(plan.entries.family, changed_results=dict.fromkeys(named, answer)))

    options = [
        option(f"A correction: {new['file'] if one_pair else 'the newer file'} is right", "use_newer"),
        option(f"A correction: {old['file'] if one_pair else 'the older file'} is right", "use_older"),
        option("A rerun: keep both", "rerun"),
    ]
    if new["sample_id"] and not changed[0].replaced:
        options.append(option("Our runs reuse sample names: keep both, now and later", "rerun", [EVERY_SAMPLE]))
    evidence = Evidence((), len(changed), old["file"], row_list(newer["row"][newer["file"] == new["file"]]))
    more = f", and {counted(len(changed) - 1, 'more result')} changed" if changed[1:] else ""
    asked = question(
        "changed_result" if changed[0].replaced else "changed_in_another_run",
        plan,
        Choice("", evidence=evidence, doubt="unsure"),
        options,
        sample=samples[0],
        analyte=new["analyte"],
        new=_shown(new),
        old=_shown(old),
        more=more + (f", in {listed(samples, 3)}" if samples[1:] else ""),
    )
    return replace(asked, tables=tuple(dict.fromkeys([*newer["file"], *older["file"]])))


def _mostly_repeated(other: ReadPlan, plan: ReadPlan) -> Question:
    options = [
        Option(f"Yes: read only {plan.name}", under(other.entries.table, skip=True)),
        Option(f"Yes: read only {other.name}", under(plan.entries.table, skip=True)),
        Option("No: they are separate results", under(plan.entries.table, skip=False)),
    ]
    region = plan.region.value
    evidence = Evidence(rows=region.bottom - region.top + 1, source=other.name)
    asked = question("mostly_repeated", plan, Choice("", evidence=evidence, doubt="unsure"), options, other=other.name)
    return replace(asked, tables=(plan.name, other.name))


def about_overlaps(overlaps: Overlaps, rows: pd.DataFrame, plans: Sequence[ReadPlan]) -> list[Question]:
    singly = len({each.sample for each in overlaps.changed}) <= _ASKED_SINGLY
    together: dict[tuple[str, bool], list[ChangedResult]] = {}
    for each in overlaps.changed:
        together.setdefault((each.sample if singly else "", each.replaced), []).append(each)
    by_name = {plan.name: plan for plan in plans}
    return [_asked(own, rows, by_name) for own in together.values()] + [
        _mostly_repeated(*pair) for pair in overlaps.alike
    ]
