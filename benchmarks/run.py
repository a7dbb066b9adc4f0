"""Print every figure beside its reference, as a Markdown table."""

import compileall
import os
import platform
import sys
import tempfile
from pathlib import Path

import rvconfig
from benchmarks import calls, desk, files, pdf, scan, workbook

BENCHMARKS = {
    "csv": files.csv_file,
    "xlsx": files.xlsx_file,
    "start": files.start_up,
    "calls": calls.single_calls,
    "orders": pdf.ordinary_pdfs,
    "pdf": pdf.long_pdf,
    "scan": scan.scanned_page,
    "workbook": workbook.order_workbook,
    "desk": desk.full_desk,
    "wrong": files.wrong_codes,
}


def main(names: list[str]) -> None:
    if not {*names} <= BENCHMARKS.keys():
        raise SystemExit(f"Choose from: {' '.join(BENCHMARKS)}")
    # An installed package has its bytecode, as the libraries in the references do.
    compileall.compile_dir(Path(rvconfig.__file__).parent, quiet=1)
    print(
        f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, "
        f"{rvconfig.Configurator().engine}\n"
    )
    print("| Work | Measured | Target | At ten times the size | Holds |\n|---|---|---|---|---|")
    for name in names or BENCHMARKS:
        with tempfile.TemporaryDirectory() as folder:
            for work, measured, target, holds, growth in BENCHMARKS[name](Path(folder)):
                verdict = "yes" if holds else "**no**"
                print(f"| {work} | {measured} | {target} | {growth} | {verdict} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
