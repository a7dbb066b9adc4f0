"""The duty cycle of a calculation, as charts and as a table."""

from typing import cast

from openpyxl.chart import Reference, ScatterChart
from openpyxl.chart.axis import ChartLines
from openpyxl.chart.series_factory import SeriesFactory
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties

from rvconfig.base.wording import figure
from rvconfig.results import Phase, Sizing
from rvconfig.writing.workbook.digits import calculated, given, number_cell
from rvconfig.writing.workbook.printout import PrintedCell, Printout

_CHART_CM = 10, 5
_MOST_DRAWN = 10
"""Times the move. A longer rest would leave nothing of it to see."""
_POINTS_PER_CM = 72 / 2.54
_CHARTS = ("Torque (Nm)", "1F3864", "A"), ("Speed (rpm)", "C55A11", "D")
"""Title, color, and the column at which each stands."""


def _with_rest(sizing: Sizing) -> tuple[Phase, ...]:
    """What the phases leave of the cycle is spent holding the load."""
    left = round(sizing.cycle_time_s - sum(phase.time_s for phase in sizing.phases), 6)
    holding = sizing.holding_torque_nm or 0
    rest = Phase(name="rest", time_s=left, torque_nm=holding, start_speed_rpm=0, end_speed_rpm=0)
    return (*sizing.phases, rest) if left > 0 else sizing.phases


def add_duty_cycle(printout: Printout, sizing: Sizing) -> None:
    moving = sum(phase.time_s for phase in sizing.phases)
    drawn = min(sizing.cycle_time_s, _MOST_DRAWN * moving)
    cut = f"; the charts end at {figure(drawn)} s" if drawn < sizing.cycle_time_s else ""
    whole = f"{figure(sizing.cycle_time_s)} s, rest included"
    printout.section(f"Duty cycle at the output ({whole}{cut})")
    printout.space(_CHART_CM[1] * _POINTS_PER_CM + 6)
    chart_row = printout.row
    printout.header("Phase", "Time (s)", "Torque (Nm)", "Speed (rpm)", first_columns=2)
    first, time = printout.row + 1, 0.0
    for phase in _with_rest(sizing):
        ends = (
            ("begins", time, phase.start_speed_rpm),
            ("ends", time + phase.time_s, phase.end_speed_rpm),
        )
        for end, at, speed in ends:
            numbers = given(at), calculated(phase.torque_nm), calculated(speed)
            printout.add(PrintedCell(f"{phase.name} {end}", "text", 2), *map(number_cell, numbers))
        time += phase.time_s
    times = Reference(printout.sheet, min_col=3, min_row=first, max_row=printout.row)
    for column, (title, color, anchor) in enumerate(_CHARTS, 4):
        values = Reference(printout.sheet, min_col=column, min_row=first, max_row=printout.row)
        series = SeriesFactory(values, times, title=title)
        series.smooth, series.marker.symbol = False, "none"
        series.graphicalProperties.line.solidFill = color
        chart = ScatterChart()
        chart.series.append(series)
        chart.legend, (chart.width, chart.height) = None, _CHART_CM
        chart.x_axis.scaling.min, chart.x_axis.scaling.max = 0, given(drawn)
        for axis, axis_title in ((chart.x_axis, "Time (s)"), (chart.y_axis, title)):
            axis.title, axis.delete, axis.tickLblPos = axis_title, False, "low"
            cast(Title, axis.title).overlay = False  # Or Excel prints it over the numbers.
            axis.majorGridlines = ChartLines(
                GraphicalProperties(ln=LineProperties(solidFill="D9D9D9"))
            )
        printout.sheet.add_chart(chart, f"{anchor}{chart_row}")
