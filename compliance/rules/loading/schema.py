"""The shape of a ruleset file."""

from datetime import date
from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

from compliance.facts.catalog import FactType

Status = Literal["pass", "fail", "due", "undecided", "not_applicable"]
Level = Literal["required", "advisory"]
Id = Annotated[str, Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9._-]*$", max_length=80)]
Value = str | float | bool | list[str]


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", populate_by_name=False)


def shorthand(key: str, written_as: Any = str) -> BeforeValidator:
    """Lets a mapping be written as just the value of its main key."""
    return BeforeValidator(
        lambda value: value if isinstance(value, dict) else {key: value}, json_schema_input_type=written_as
    )


class _Bounded(Strict):
    means: str = ""
    section: str = ""
    choices: list[str] = []
    min: float | None = None
    max: float | None = None


class Setting(_Bounded):
    """A choice that a lab may make in its lab file. The report prints it."""

    default: Value
    shared_with: list[str] = Field([], description="Other rulesets or schemes: the lab's choice there holds here too.")


class Constant(_Bounded):
    """A figure or list from the standard. Only a ruleset that extends this one can change it."""

    value: Value


class Definition(Strict):
    """A name for an expression."""

    is_: str = Field(alias="is")
    means: str = Field("", description="One sentence that says it in words.")
    otherwise: str = Field("", description="Why a rule does not apply, when this is false in its applies_when.")
    type: FactType | None = Field(None, description="How messages show it.")


class Wording(Strict):
    """One way to put a message. The first whose `when` holds is used; `when` may ask about `status`."""

    text: str
    when: str = ""
    cause: str = Field("", description="Findings on one subject with the same cause become one action.")
    covers: list[str] = Field([], description="Causes, or missing inputs, that this remedy also answers in its study.")


def _wordings(value: Any) -> Any:
    return [
        {"text": item} if isinstance(item, str) else item for item in (value if isinstance(value, list) else [value])
    ]


Wordings = Annotated[
    list[Wording], BeforeValidator(_wordings, json_schema_input_type=str | Wording | list[str | Wording])
]


class Example(Strict):
    given: dict[str, Value | None] = Field({}, description="Facts, settings or definitions. '2 to 5' is partly known.")
    expect: Status
    due_date: date | None = None
    ended_on: date | None = Field(None, description="The failure's last day; null if no record can close it.")
    says: str = Field("", description="Words that the message, remedy or reminder must hold.")
    never_says: str = Field("", description="Words that they must not hold.")


class WhenNone(Strict):
    status: Literal["pass", "not_applicable"] = "not_applicable"
    message: str


class Rule(Strict):
    """In a ruleset that extends another, a rule with an inherited id needs only the keys that it changes."""

    id: Id
    title: str = ""
    section: str = ""
    asks: str = Field("", description="In words: what the clause asks. This and the title may name a {constant}.")
    judged: str = Field("", description="In words: how it is judged here.")
    bench: str = Field("", description="In words: what a lab does to meet it.")
    level: Level = "required"
    for_each: str = Field("", description="The scope; see `compliance rules facts`. Default: each study.")
    applies_when: str = ""
    not_applicable: str = Field("", description="Why, when it is excused or no definition in applies_when says.")
    require: str = ""
    known_as: str = Field("", description="A name for `require`, by which other rules ask the same thing.")
    excused_when: str = Field("", description="When not known to be met: it is not applicable after all.")
    undecided_when: str = Field("", description="When unmet: the data cannot tell.")
    due_when: str = Field("", description="When unmet: the deadline is still ahead.")
    due_date: str = ""
    lenient_as_written: bool = Field(
        False, description="A ruleset that restates `require` does not inherit `due_when`."
    )
    ended_on: str = Field("", description="When failed: its last day. A nonconformance recorded later closes it.")
    ended_when: str = Field("", description="That holds only where this does: it is no longer wrong today.")
    settled_by: list[str] = Field([], description="When undecided: a nonconformance that names one of these closes it.")
    settled_as: Literal["fail", "pass"] = Field("fail", description="The status that such a record leaves it with.")
    pass_shown_when: str = Field("", description="Such a pass keeps its own finding, and is not only counted.")
    message: Wordings = []
    remedy: Wordings = []
    reminder: Wordings = Field([], description="When met: a coming deadline to list, on due_date.")
    when_none: WhenNone | None = Field(None, description="For a study with nothing of this scope.")
    rows: list[str] = Field([], description="The source rows that a finding points to.")
    design: bool = Field(False, description="The computed limit is provisional until this is passed.")
    holds_proposal: bool = Field(False, description="No new limit is proposed until this is passed.")
    examples: list[Example] = []


class TableFile(Strict):
    """Figures to look up. Expressions read `name.column`, and `name.listed` says whether any row matches."""

    means: str = ""
    match: list[str] = Field([], max_length=4, description="The text facts that choose a row, such as method.")
    columns: dict[str, Literal["number", "concentration", "text", "flag"]] = {}
    rows: list[dict[str, Any]] = Field([], description="Each column comes from the most specific row that gives it.")


class Header(Strict):
    """What rulesets and qualifier schemes share."""

    format_version: Literal["1", 1] = 1
    id: Id
    command: Literal["check", "estimate", "pql", "qualify"] | None = Field(None, description="Default: check.")
    title: str = ""
    short_title: str = Field("", description="As cited in reports, such as EPA.")
    source: str = Field("", description="The document that the sections cite.")
    extend: str = Field("", description="A built-in id, or the name of a YAML file in the same folder.")
    include: list[str] = Field([], description="Files that hold parts of this one, such as its tables.")
    tables: dict[Annotated[str, Field(pattern=r"^[A-Za-z_]\w*$")], TableFile] = {}
    settings: dict[str, Setting] = {}
    constants: dict[str, Annotated[Constant, shorthand("value", Value | Constant)]] = {}
    define: dict[str, Annotated[Definition, shorthand("is", str | Definition)]] = {}
    readings: list[str] = Field([], description="How points that the source leaves open are read.")
    example_defaults: dict[str, Value | None] = {}


class Clause(Strict):
    """A clause that data cannot show."""

    section: str
    asks: str
    because: str


class Pick(Strict):
    """Which open findings are meant. Written as text, it is a rule."""

    rule: str = Field("", description="A rule's id, with or without its ruleset's.")
    cause: str = Field("", description="The cause that a remedy names.")
    status: list[Literal["fail", "due", "upcoming", "undecided"]] = ["fail", "due", "upcoming"]
    when: str = Field("", description="A condition on the study.")


Picks = list[Annotated[Pick, shorthand("rule", str | Pick)]]


class Step(Strict):
    replaces: Picks = Field(description="Their remedies become this one step.")
    text: Wordings = Field([], description="Default: the remedy of the first of them.")


class Cause(Strict):
    """Findings that are one problem. The first cause that picks a finding has it."""

    id: Id
    findings: Picks = Field(description="The findings that show it.")
    explains: Picks = Field([], description="Further findings of the same study that follow from it.")
    shared_by: list[str] = Field([], description="Studies whose findings agree in these names share one problem.")
    title: Wordings
    steps: list[Step] = []
    offers_rows: bool = Field(False, description="The rows of its findings are for the lab to exclude or confirm.")


class Decision(Strict):
    """What becomes of a study's MDL. The first whose `when` holds is taken."""

    decide: Literal["keep", "adjust", "set", "hold", "none"]
    when: str = Field("", description="It may also use the names under `values`, settles_mdl and rules_unmet.")
    means: str = ""


class RulesetFile(Header):
    headline: bool | None = Field(None, description="Its figures head the report when several rulesets run.")
    values: dict[str, str] = Field({}, description="Figures to report for each study: name, then expression.")
    sound_episode: str = Field("", description="What a sound episode shows, beyond meeting the rules for episodes.")
    cut_off_rules: list[str] | None = Field(
        None, description="The rules that choose an episode's rows. Default: every required rule for episodes."
    )
    loq_spike_passes: str = Field("", description="The test of one LOQ verification spike.")
    decisions: list[Decision] = []
    problems: list[Cause] = Field([], description="Which findings share a cause.")
    drop: list[str] = Field([], description="Inherited rules to leave out.")
    rules: list[Rule] = []
    not_checked: list[Clause] = []
    offer: Wording | None = Field(None, description="The page suggests it to a lab with such a method or matrix.")
