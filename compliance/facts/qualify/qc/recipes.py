"""How a scheme says that an analyte is calculated. Loading a scheme needs only this, and not pandas."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Recipe:
    analytes: tuple[str, ...]
    sources: tuple[tuple[str, ...], ...]  # the first of these lists that the input has serves
    calculated: bool = True  # it takes the flags of its sources' results too
    not_by: tuple[str, ...] = ()  # methods that measure it directly
