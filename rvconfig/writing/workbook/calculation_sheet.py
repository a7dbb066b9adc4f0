"""The calculation behind a sized line: figures, checks and the duty-cycle charts."""

from openpyxl import Workbook
from openpyxl.chart import Reference, ScatterChart
from openpyxl.chart.series_factory import SeriesFactory
from openpyxl.worksheet.pagebreak import Break

from rvconfig.results import Sizing
from rvconfig.wording import figure
from rvconfig.writing.outgoing import Line, line_numbers
from rvconfig.writing.workbook.printout import Box, Paper, Printout, rounded

_STATUS_STYLES = {"pass": "valid", "review": "review", "fail": "invalid", "not_checked": "label"}
_CHART_CM = 19, 6
_CHART_ROWS = 12


def add_calculation(book: Workbook, name: str, lines: list[Line], paper: Paper) -> None:
    result = lines[0].result
    assert result.sizing
    printout = Printout(book, name, (31, 12, 12, 8, 9, 12, 52), paper)
    printout.title(f"Calculation for {result.sizing.sized_as}")
    printout.across(f"Order lines: {line_numbers(lines)}. Verdict: {result.verdict}.")
    printout.section("Figures")
    for label, value, unit in result.sizing.figures():
        printout.add(Box(label, "label"), Box(rounded(value), "number"), Box(unit))
    printout.section("Checks")
    printout.sheet.print_title_rows = "1:1"
    printout.header("Check", "Value", "Limit", "Unit", "Margin", "Status", "Note and source")
    for check in result.sizing.checks:
        printout.add(
            Box(check.title),
            Box(rounded(check.value), "number"),
            Box(rounded(check.limit), "number"),
            Box(check.unit),
            Box(check.margin, "percent"),
            Box(check.status.replace("_", " "), _STATUS_STYLES[check.status]),
            Box(
                check.note
                if check.status == "not_checked"
                else f"{check.note} {check.source}".strip()
            ),
        )
    printout.sheet.row_breaks.append(Break(printout.row))
    _add_duty_cycle(printout, result.sizing)


def _add_duty_cycle(printout: Printout, sizing: Sizing) -> None:
    printout.section(f"Duty cycle ({figure(sizing.cycle_time_s)} s in all)")
    chart_row = printout.row + 1
    for _ in range(2 * _CHART_ROWS):
        printout.add()
    printout.header("Phase", "Time (s)", "Torque (Nm)", "rpm")
    first, time = printout.row + 1, 0.0
    for phase in sizing.phases:
        for at, speed in (
            (time, phase.start_speed_rpm),
            (time + phase.time_s, phase.end_speed_rpm),
        ):
            numbers = (at, phase.torque_nm, speed)
            printout.add(Box(phase.name), *(Box(rounded(number), "number") for number in numbers))
        time += phase.time_s
    times = Reference(printout.sheet, min_col=2, min_row=first, max_row=printout.row)
    for position, (title, color) in enumerate(
        (("Torque (Nm)", "1F3864"), ("Speed (rpm)", "C55A11"))
    ):
        values = Reference(
            printout.sheet, min_col=3 + position, min_row=first, max_row=printout.row
        )
        series = SeriesFactory(values, times, title=title)
        series.smooth, series.marker.symbol = False, "none"
        series.graphicalProperties.line.solidFill = color
        chart = ScatterChart()
        chart.series.append(series)
        chart.legend, (chart.width, chart.height) = None, _CHART_CM
        chart.x_axis.title, chart.y_axis.title = "Time (s)", title
        chart.x_axis.delete = chart.y_axis.delete = False
        printout.sheet.add_chart(chart, f"A{chart_row + position * _CHART_ROWS}")
