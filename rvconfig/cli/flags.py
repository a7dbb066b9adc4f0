"""The flags that several commands take."""

from argparse import ArgumentParser, Namespace


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def add_json(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object per line")


def add_application(parser: ArgumentParser) -> None:
    parser.add_argument("--application", metavar="APP", help="an application file to size against")


def application_given(given: Namespace) -> str | None:
    application: str | None = given.application
    return application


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
