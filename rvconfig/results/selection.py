"""What `select` returns."""

from rvconfig.results import Frozen, Result


class Selection(Frozen):
    """Adequate models, best first; when there are none, those that come closest."""

    results: tuple[Result, ...]
    closest: tuple[Result, ...]
    note: str = ""
    """Why no model fits, where the cause is the same for all."""
