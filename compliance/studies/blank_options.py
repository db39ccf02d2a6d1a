"""The ways in which 40 CFR 136 Appendix B lets a lab use its method blanks."""

from typing import NamedTuple

from compliance.studies.procedure import Procedure


class BlankOption(NamedTuple):
    recent: bool = False  # 4(e): only the last months' blanks, or the latest few
    percentile: bool = False  # 2(d)(iii)(C): the percentile, even where all are numeric
    interpolate: bool = False  # 2(d)(iii)(B): a spreadsheet's percentile
    highest: bool = False  # 2(d)(iii)(B): the highest, which is never below the percentile


def own_option(procedure: Procedure) -> BlankOption:
    """The blank option that the lab's settings choose."""
    return BlankOption(
        recent=procedure.blank_window == "recent",
        percentile=procedure.percentile_when_all_numeric,
        interpolate=procedure.blank_percentile == "interpolate",
        highest=procedure.blank_percentile == "highest",
    )


def blank_options(procedure: Procedure) -> list[BlankOption]:
    """The lab's own, then every other that the ruleset allows a past calculation."""
    allowed = set(procedure.blank_options)
    every = [
        BlankOption(recent, percentile, interpolate, highest)
        for recent in (False, True)
        for percentile, interpolate, highest in (
            (False, False, False),
            (False, False, True),
            (True, False, False),
            (False, True, False),
            (True, True, False),
        )
    ]
    others = [
        option
        for option in every
        if allowed and all(name in allowed for name, taken in option._asdict().items() if taken)
    ]
    return list(dict.fromkeys([own_option(procedure), *others]))
