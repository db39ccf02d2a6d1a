"""What a packet says of where its data came from. The evidence holds the data alone, so this is kept beside it."""

from dataclasses import dataclass, replace

from compliance.assessment.check.model import Assessment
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


def origins_of(assessment: Assessment) -> Origins:
    intake = assessment.intake
    sources = [replace(source, path=None) for source in intake.sources]
    return Origins(
        sources, intake.plans, intake.questions, intake.results.stated_mdls, list(map(for_the_page, assessment.notices))
    )


def restore(assessment: Assessment, origins: Origins) -> None:
    """To an assessment that was worked out again from evidence."""
    results = assessment.intake.results
    results.sources, results.plans, results.questions = origins.sources, origins.plans, origins.questions
    results.stated_mdls, assessment.notices = origins.stated_mdls, origins.notices
