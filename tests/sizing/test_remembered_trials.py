"""What one application has worked out serves the next, and never changes its answer."""

import gc
import weakref

import rvconfig
from rvconfig.sizing.checks.screening import Screening
from tests.helpers import example


def turntable(mass_kg, **motor):
    given = rvconfig.load_application(example("turntable")).document()
    load = given["load"] | {"disk_mass_kg": mass_kg}
    return given | {"load": load, "motor": given["motor"] | motor}


def test_an_answer_does_not_depend_on_the_applications_before_it():
    applications = [
        turntable(300),
        turntable(900),
        turntable(300, shaft_diameter_mm=24),
        turntable(300, shaft_length_mm=35),
        turntable(900, bolt_pcd_mm=115, pilot_diameter_mm=95),
    ]
    forwards = list(map(rvconfig.Configurator().select, applications))
    backwards = list(map(rvconfig.Configurator().select, reversed(applications)))
    assert forwards == backwards[::-1]
    assert len(set(forwards)) == len(applications)


def test_a_motor_s_flanges_are_tried_once_for_all_its_loads(monkeypatch):
    configurator, tried, trial = rvconfig.Configurator(), [], Screening._trial
    configurator.select(turntable(300), "RDS")

    def counted(self, model, stage, group):
        tried.extend(stage.fields)
        return trial(self, model, stage, group)

    monkeypatch.setattr(Screening, "_trial", counted)
    configurator.select(turntable(301), "RDS")
    assert "ratio" in tried
    assert "flange" not in tried


def test_a_sizer_is_freed_without_a_garbage_collection():
    sizer = rvconfig.Configurator()._sizer(turntable(300))
    assert sizer.without_reserve.best_of("RV-160E")
    alive = weakref.ref(sizer)
    gc.disable()
    try:
        del sizer
        assert alive() is None
    finally:
        gc.enable()
