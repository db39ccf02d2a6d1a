"""Checks a laboratory's detection and quantitation limits against EPA, TNI and USGS NWQL requirements."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from compliance.base.errors import InputError
from compliance.base.version import __version__

if TYPE_CHECKING:
    from compliance.api.check import check
    from compliance.api.estimate import estimate
    from compliance.api.pql import pql
    from compliance.api.qualify import qualify
    from compliance.api.verify import verify

__all__ = ["InputError", "__version__", "check", "estimate", "pql", "qualify", "verify"]


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that `--help` does not wait for pandas.
    if name in __all__:
        return getattr(import_module(f"compliance.api.{name}"), name)
    raise AttributeError(f"module 'compliance' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
