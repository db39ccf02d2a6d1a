"""What a packet says of where its data came from. The evidence holds the data alone, so this is kept beside it."""

from dataclasses import dataclass, field, replace

from compliance.assessment.check.model import Assessment
from compliance.assessment.todo.model import LabQuestion, MethodStatus
from compliance.base.advice import for_the_page
from compliance.intake.plan import Question, ReadPlan
from compliance.intake.tables import Source, StatedMdl


@dataclass(frozen=True)
class Origins:
    sources: list[Source]
    plans: list[ReadPlan]
    questions: list[Question]
    stated_mdls: list[StatedMdl]
    notices: list[str]
    asked: list[tuple[str, str, str]] = field(default_factory=list)  # a LabQuestion's id, text and meanwhile
    by_method: list[MethodStatus] = field(default_factory=list)  # says whose each of those is


def origins_of(assessment: Assessment) -> Origins:
    intake = assessment.intake
    sources = [replace(source, path=None) for source in intake.sources]
    notices = list(map(for_the_page, assessment.notices))
    asked = [(question.id, question.text, question.meanwhile) for question in assessment.questions]
    stated_mdls = intake.results.stated_mdls
    return Origins(sources, intake.plans, intake.questions, stated_mdls, notices, asked, assessment.by_method)


def restore(assessment: Assessment, origins: Origins) -> None:
    """To an assessment that was worked out again from evidence."""
    results = assessment.intake.results
    results.sources, results.plans, results.questions = origins.sources, origins.plans, origins.questions
    results.stated_mdls, assessment.notices = origins.stated_mdls, origins.notices
    assessment.questions = [LabQuestion(name, "", text, meanwhile, ()) for name, text, meanwhile in origins.asked]
    assessment.by_method = origins.by_method
