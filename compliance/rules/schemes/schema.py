"""The shape of a qualifier scheme's file."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from compliance.rules.loading.schema import Header, Id, Strict, Value, Wordings, shorthand

Texts = Annotated[
    list[str],
    BeforeValidator(lambda value: [value] if isinstance(value, str) else value, json_schema_input_type=str | list[str]),
]
Joins = Literal["reported", "assigned", "unassigned", "any"]
Reach = Literal["batch", "whole_batch", "neighbours", "run", "parent"]
QcStatus = Literal["none", "pass", "not_judged", "fail"]
Review = Literal["release", "qualified", "incomplete", "hold"]
QcFigure = Literal[
    "recovery", "low", "high", "limits_from", "clause", "rpd", "rpd_limit", "rpd_limits_from", "rpd_clause", "cleared"
]
LiftedBy = Literal["any_release", "naming_it", "nothing"]


class Example(Strict):
    given: dict[str, Value | None] = Field({}, description="Facts or settings. A fact that is left out is unknown.")
    says: str = Field("", description="Words that the reason must hold.")
    never_says: str = Field("", description="Words that it must not hold.")


class QcExample(Example):
    expect: str = Field(description="A QC row's status; for a failure, what a result gets: 'L hold' or 'nothing'.")


class SchemeExample(Example):
    expect: str = Field(description="What the whole scheme gives, as in '<0.5 U', '0.12 bn', '3' or 'unassigned'.")
    level: float | None = None
    level_code: str | None = None
    boundary: bool | None = Field(None, description="Whether an audit would take a difference as a boundary case.")
    review: Review | None = None


class LegendEntry(Strict):
    means: str
    audit_when: str = Field("true", description="Where the scheme judges this code. Elsewhere the lab's own stands.")
    also_typed: Texts = Field([], description="Other ways that a lab writes it.")
    beyond_routine: bool = Field(False, description="It must be unlike the letters that any low result gets.")


class StepSpec(Strict):
    """In a scheme that extends another, a step with an inherited id needs only the keys that it changes."""

    id: Id
    title: str = ""
    section: str = ""
    before: str = Field("", description="The inherited step that a new one goes before.")
    when: str = ""
    reason: Wordings = Field([], description="Its share of assigned_reason.")


class CodingSpec(StepSpec):
    codes: Texts = Field([], description="Keys of the legend.")


class EffectSpec(CodingSpec):
    """What a step means for the review of the results that it joins or reaches."""

    review: Review | None = Field(None, description="Default: qualified if it has codes, else release.")
    held_when: str = Field("", description="The review is hold instead, unless this is known to be false.")
    lifted_by: LiftedBy | None = Field(None, description="Default: any release; for incomplete, one that names it.")
    action: Wordings = Field([], description="What to run again or supply, for a result that is held or incomplete.")
    narrative: Wordings = Field([], description="What the client is told. It must name no sample.")
    bias: str = Field("", description="An expression that gives 'low', 'high' or ''.")


class JudgementSpec(StepSpec):
    gives: QcStatus = Field("not_judged", description="With none, the row has no such figure to judge.")
    examples: list[QcExample] = Field([])


class FailureSpec(EffectSpec):
    reaches: Reach = Field("batch", description="The results that a QC row reaches when this holds of it.")
    only: str = Field("", description="Of those, it reaches only the ones of which this is not known to be false.")
    spares: str = Field("", description="It leaves alone the results of which this is true.")
    spared: Wordings = Field([], description="What the client is told of those.")
    remark: Wordings = Field([], description="Added to the QC row's own reason.")
    examples: list[QcExample] = Field([])


class Preference(Strict):
    is_: str = Field(alias="is", description="The run for which this is true, or highest, is preferred.")
    because: str = Field(description="Completes 'It is reported instead, because ...'.")


class BorrowedQc(Strict):
    analytes: Texts
    sources: list[Texts] = Field(description="Lists of analytes. The first list that the input has serves.")
    calculated: bool = Field(True, description="It takes the flags of the sample's own results for them too.")
    not_by: Texts = Field([], description="Methods that measure it directly.")


class ConditionSpec(CodingSpec):
    examples: list[SchemeExample] = Field([])
    less_than: str = Field("", description="Report '<' and this value. Otherwise the result is reported as typed.")
    unassigned: bool = Field(False, description="Leave the row unassigned, and count it.")


class AdditionSpec(EffectSpec):
    examples: list[SchemeExample] = Field([])
    joins: Joins = Field("assigned", description="Values without '<', assigned rows, the others, or any client sample.")
    notice: str = Field("", description="Words for the run's notices, after a count of the rows that it joined.")
    not_reviewed: str = Field("", description="What went unreviewed in those rows, for the summary's list.")


class SchemeFile(Header):
    legend: dict[str, Annotated[LegendEntry, shorthand("means", str | LegendEntry)]] = Field(
        {}, description="Each code and its meaning, in the order that codes are written. A key may be a {setting}."
    )
    letters: dict[str, str] = Field({}, description="New letters, or a {setting}, for inherited keys of the legend.")
    less_than_means: str = Field("", description="The legend's line for the remark '<'.")
    level: str = Field("", description="The value of assigned_level. A row is unassigned if it is unknown.")
    level_code: str = Field("", description="The text of assigned_level_code.")
    boundary: str = Field("", description="The result equals a limit, so a difference in an audit is not a real one.")
    conditions: list[ConditionSpec] = Field([], description="The first that holds decides. The last has no 'when'.")
    additions: list[AdditionSpec] = Field([], description="Each that holds adds its codes and its reason.")
    not_reviewed: Texts = Field([], description="What the scheme never looks at. It replaces an inherited list.")
    drop: list[str] = Field([], description="Inherited steps to leave out.")
    recoveries: list[JudgementSpec] = Field([], description="The first that holds judges a QC row's recovery.")
    rpds: list[JudgementSpec] = Field([], description="The first that holds judges its RPD.")
    qc_figures: dict[QcFigure, str] = Field({}, description="Expressions for what is shown beside each QC row.")
    failures: list[FailureSpec] = Field([], description="Each that holds of a QC row reaches client results.")
    borrowed_qc: list[BorrowedQc] = Field([], description="Analytes that take the QC of others. Later files add to it.")
    prefer: list[Preference] = Field([], description="How one run is chosen, in order. It replaces an inherited list.")
    narrative: dict[str, str] = Field({}, description="The fixed sentences of the client's narrative, by name.")
