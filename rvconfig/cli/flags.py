"""The flags that several commands take."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

import rvconfig

if TYPE_CHECKING:
    from rvconfig import Application


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def add_json(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object per line")


def add_application(parser: ArgumentParser) -> None:
    parser.add_argument("--application", metavar="APP", help="an application file to size against")
    add_motor(parser)


def add_motor(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--motor", metavar="MODEL", help="a motor of your motors.csv, alone or for the application"
    )


def application_given(given: Namespace) -> Application | str | None:
    """The file's name, or with --motor the application that has this motor."""
    path: str | None = given.application
    if given.motor is None:
        return path
    return rvconfig.Configurator(*given.catalog).with_motor(given.motor, path)


def add_series(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--series",
        action="append",
        default=[],
        metavar="S",
        help="RV-E, RV-C, RV, RV-N, RDS, RDR, RDP, RD2 or RS; repeat it for several",
    )


def series_given(given: Namespace) -> list[str]:
    return [name for names in given.series for name in names.split(",")]
