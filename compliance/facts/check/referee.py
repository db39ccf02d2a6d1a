"""What the facts ask of a ruleset, since some of them follow from its judgement."""

from typing import Protocol

from compliance.base.compare import Flags, Floats
from compliance.facts.sheet import FactSheet


class Referee(Protocol):
    def faults(self, sheet: FactSheet) -> Floats:
        """For each episode: 0 where the rules that choose its rows are met, and more the further from it."""

    def sound(self, sheet: FactSheet) -> Flags:
        """For each episode: it meets the ruleset, and so can put an earlier one right."""

    def spike_passes(self, sheet: FactSheet) -> Floats:
        """For each LOQ spike: 1, 0, or NaN for unknown."""
