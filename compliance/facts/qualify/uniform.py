"""Columns that hold one value throughout, as most do in a large export. They need no room, and little work."""

import numpy as np

from compliance.facts.sheet import Facts

_GLANCE = 997  # a prime, so that the stride does not fall in step with a batch's analytes


def is_uniform(values: np.ndarray) -> bool:
    if len(values) < 2:
        return False
    if values.strides == (0,):
        return True
    parts = values[::_GLANCE], values
    return all((np.isnan(part) if values[0] != values[0] else part == values[0]).all() for part in parts)


def taken(values: np.ndarray, places: np.ndarray) -> np.ndarray:
    """`values[places]`. It must not be written to."""
    return np.broadcast_to(values[0], len(places)) if is_uniform(values) else values[places]


def lean(facts: Facts) -> Facts:
    return {
        name: float(found[0]) if isinstance(found, np.ndarray) and is_uniform(found) else found
        for name, found in facts.items()
    }
