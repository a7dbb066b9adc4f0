import rvconfig
from tests.helpers import HEAD

MOTOR = {
    "shaft_diameter_mm": 19,
    "shaft_tolerance": "h6",
    "shaft_length_mm": 40,
    "pilot_diameter_mm": 70,
    "bolt_pcd_mm": 90,
    "bolt_size": "M6",
}


def test_a_motor_alone_is_fitted():
    wrong = rvconfig.check(HEAD, {"motor": MOTOR})
    assert (wrong.verdict, wrong.suggestions[0]) == ("invalid", "RDS-040E-153-G2-CC-1E")
    right = rvconfig.check(wrong.suggestions[0], {"motor": MOTOR})
    assert (right.verdict, right.sizing.has_load, right.sizing.phases) == ("valid", False, ())
