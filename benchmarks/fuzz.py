"""Coverage-guided fuzzing of our parser and readers: python -m benchmarks.fuzz TARGET SECONDS.

Only RvconfigError may come out of a reader, and nothing out of check. A finding is saved under
build/fuzz/; give its path in place of the seconds to replay it, then make it a test.
"""

import io
import sys
import zipfile
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["rvconfig"]):
    import rvconfig
    from rvconfig.codes import configuring, explaining  # noqa: F401
    from rvconfig.documents import decode, parse_document
    from rvconfig.orders import line_checker  # noqa: F401
    from rvconfig.reading import opening  # noqa: F401
    from rvconfig.sizing import selection  # noqa: F401
    from rvconfig.writing import annotated_copy  # noqa: F401
    from rvconfig.writing.erp import exports  # noqa: F401
    from rvconfig.writing.workbook import order_workbook  # noqa: F401

    CONFIGURATOR = rvconfig.Configurator()

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
_ORDER = CONFIGURATOR.check_order(EXAMPLES / "order.toml")
_WORKBOOK = zipfile.ZipFile(io.BytesIO(_ORDER.sheet_content()))
_SHEET = "xl/worksheets/sheet1.xml"


def code(data: bytes) -> None:
    text = data.decode("utf-8", "surrogateescape")
    result = CONFIGURATOR.check(text)
    result.model_dump_json()
    assert all(CONFIGURATOR.check(suggestion).orderable for suggestion in result.suggestions)
    assert not result.orderable or CONFIGURATOR.check(result.code).code == result.code
    CONFIGURATOR.show(text)
    with suppress(rvconfig.RvconfigError):
        CONFIGURATOR.options(text)


def text(data: bytes) -> None:
    with suppress(rvconfig.RvconfigError):
        with CONFIGURATOR.check_file(rvconfig.Upload(data)) as file:
            file.content("csv")
        order = CONFIGURATOR.check_order(rvconfig.Upload(data))
        order.order.document()
        order.export_content("ubl", accept_review=True)


def workbook_sheet(data: bytes) -> None:
    """Mutating a whole archive only breaks its checksums, so this mutates one sheet inside."""
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name in _WORKBOOK.namelist():
            archive.writestr(name, data if name == _SHEET else _WORKBOOK.read(name))
    with suppress(rvconfig.RvconfigError):
        CONFIGURATOR.check_order(rvconfig.Upload(packed.getvalue())).sheet_content(draft=True)


def application(data: bytes) -> None:
    with suppress(rvconfig.RvconfigError):
        loaded = rvconfig.load_application(parse_document(decode(data, "fuzz"), "fuzz"))
        for partial in ("RV-40E", "RDP-040E", "RS-260A"):
            CONFIGURATOR.check(partial, loaded).model_dump_json()


_CODES = [
    *list(CONFIGURATOR.list_codes())[::900],
    "Nabtesco ｒｖ100c 36,75 А-B 减速机",
    "RV160129AT",
]
_TABLES = [
    (EXAMPLES / "orders.csv").read_bytes(),
    'sep=;\nOrder\nPos;Typ;Stück;Liefertermin\n1;P35E015B00;"2,00";15.03.2027\nSumme;;2'.encode(
        "cp1252"
    ),
    "型式\t数量\nRV-40E-153-A-B\t2 個\n".encode("utf-16"),
    b'date = 2027-01-11\n[[lines]]\ncode = "RV-40E-153-A-B"\nquantity = 2\n',
]
TARGETS = {
    "code": (code, [seed.encode() for seed in _CODES]),
    "text": (text, _TABLES),
    "workbook": (workbook_sheet, [_WORKBOOK.read(_SHEET)]),
    "application": (
        application,
        [(EXAMPLES / f"{n}.toml").read_bytes() for n in ("turntable", "positioner")],
    ),
}


def main(name: str, seconds: str) -> None:
    target, seeds = TARGETS[name]
    if not seconds.isdecimal():
        target(Path(seconds).read_bytes())
        return
    corpus = ROOT / "build" / "fuzz" / name
    corpus.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds):
        (corpus / f"seed-{number}").write_bytes(seed)
    flags = [
        f"-max_total_time={seconds}",
        "-timeout=20",
        f"-artifact_prefix={corpus}-",
        "-verbosity=0",
    ]
    atheris.Setup([sys.argv[0], *flags, "-print_final_stats=1", str(corpus)], target)
    atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
