"""Answers a question as a user would, and lists what was read."""

from compliance.intake.answers import merged, without_forgotten
from compliance.intake.read import attempt


def with_keys(lab, *keys):
    for each in keys:
        lab = without_forgotten(merged(lab, each))
    return lab


def answered(paths, label, lab=None, purpose="check", kind="results"):
    """The lab's keys after the first option whose label begins so."""
    options = [option for each in attempt(paths, kind, lab, purpose).questions for option in each.options]
    return with_keys(lab or {}, next(option for option in options if option.label.startswith(label)).keys)


def topics(found):
    return [(each.topic, each.doubt) for each in found.questions]


def counted(found, kind):
    """The results of one type that count, in order of size."""
    rows = found.table.rows
    return sorted(rows.loc[(rows["sample_type"] == kind) & ~rows["duplicate"], "result"].fillna(-1))
