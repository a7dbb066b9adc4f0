"""Open an application from wherever a caller has it."""

from rvconfig.sizing.application import load_application

__all__ = ["load_application"]
