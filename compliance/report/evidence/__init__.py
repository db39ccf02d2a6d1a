"""What a PDF carries so that its calculations can be made again. docs/evidence.md describes the format."""

from compliance.report.evidence.writing import evidence

__all__ = ["evidence"]
