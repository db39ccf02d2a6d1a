"""Fills an Assessment's questions, problems, actions, plan and rows by method, each from those before it."""

from collections.abc import Sequence

from compliance.assessment.check.model import Assessment
from compliance.assessment.todo.methods import by_method
from compliance.assessment.todo.model import LabQuestion
from compliance.assessment.todo.naming import Naming
from compliance.assessment.todo.plan import bench_plan
from compliance.assessment.todo.problems import gather_problems
from compliance.assessment.todo.questions import asked_by_rules
from compliance.assessment.todo.waiting import AWAITS_ANSWER
from compliance.facts.check.sheets import CheckFacts
from compliance.rules.rulesets.actions import action_of, action_order, alike, gather_jobs
from compliance.rules.rulesets.finding import Verdict


def list_what_to_do(
    assessment: Assessment,
    judged: Sequence[tuple[Verdict, CheckFacts]],
    headline: CheckFacts,
    doubts: Sequence[LabQuestion],
) -> None:
    """`doubts` are the questions about the input. The rules add their own."""
    by_text = {question.text: question for question in doubts}
    for task in (task for verdict in assessment.verdicts for task in verdict.tasks):
        if task.cause == AWAITS_ANSWER and task.pieces[0] in by_text:
            by_text[task.pieces[0]].findings.append(task.finding)
    jobs = gather_jobs(assessment.verdicts)
    assessment.questions = [*doubts, *asked_by_rules(assessment, jobs)]
    asked = {finding for question in assessment.questions for finding in question.findings}
    # Advice that only repeats a question on how a file was read is that question.
    topics = {question.topic for question in assessment.intake.questions}
    asked |= {job.lead.finding for job in jobs if job.lead.finding.level == "advisory" and job.lead.cause in topics}
    others = [job for job in jobs if job.lead.finding not in asked]
    assessment.problems = gather_problems(others, judged, headline, Naming(assessment.studies))
    answers = map(action_of, alike(job for job in jobs if job.lead.finding in asked))
    steps = (step for problem in assessment.problems for step in problem.steps)
    assessment.actions = [*sorted(answers, key=action_order), *steps]
    assessment.plan, assessment.to_seven = bench_plan(judged, assessment.studies)
    assessment.by_method = by_method(assessment)
