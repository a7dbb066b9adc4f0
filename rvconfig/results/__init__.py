"""The frozen models that the API returns. Their fields are the JSON fields.

Only those that checking a code needs are gathered here, because each model costs start-up time.
"""

from rvconfig.results.frozen import Frozen
from rvconfig.results.sizing import Check, Phase, Sizing, Status
from rvconfig.results.verdicts import VERDICTS, Finding, Part, Result, Severity, Verdict, verdict_of

__all__ = [
    "VERDICTS",
    "Check",
    "Finding",
    "Frozen",
    "Part",
    "Phase",
    "Result",
    "Severity",
    "Sizing",
    "Status",
    "Verdict",
    "verdict_of",
]
