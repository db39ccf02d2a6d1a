scope: problem
command: problems
parent: study
each: the findings that a title or step under `problems` is about, with the first of their studies
several: problems
facts:
  analytes: {type: text, means: "The analytes, with their matrix and method where the lab has several."}
  n_analytes: {type: count, means: How many analytes they are.}
  n_studies: {type: count, means: "How many studies. Use a study's own figures only when this is 1."}
  batches: {type: text, means: The batches that the findings name.}
  n_batches: {type: count, means: How many batches they are.}
  instruments: {type: text, means: The instruments that they name.}
  n_instruments: {type: count, means: How many instruments they are.}
  quarters: {type: text, means: The quarters that they name.}
  n_quarters: {type: count, means: How many quarters they are.}
  n_rules: {type: count, means: How many rules the findings are under.}
  worst: {type: text, choices: [fail, due, undecided, upcoming], means: Their worst status.}
  deadline: {type: date, means: Their first deadline.}
  remedy: {type: text, means: The remedy of the first of them.}
  remedy_cause: {type: text, means: The cause that this remedy names.}
  loq_checks: {type: count, means: The study's LOQ verification spikes.}
  failed_loq_checks: {type: count, means: "Those that failed, corrected or not."}
  low_loq_checks: {type: count, means: Those whose recovery was below the limits.}
  high_loq_checks: {type: count, means: Those whose recovery was above the limits.}
  failed_recovery: {type: count, means: "The median recovery of those that failed, to a whole percent."}
  usual_recovery: {type: count, means: "The mean recovery of all the study's LOQ spikes, to a whole percent."}
needs:
  lab-answer:
    what: the lab's answer to a question
    supply: Answer the question, and run the check again.
    kind: question
