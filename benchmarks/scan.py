"""Simulated scans and faxes: how they are read, and the time beside RapidOCR alone.

Usage: python -m benchmarks.scan [PAGES [SEED]]
"""

import io
import random
import sys
from collections import Counter
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import rvconfig
from benchmarks.measuring import Cost, Row, against, fastest, process, with_growth
from rvconfig.reading.document import DocumentPart
from rvconfig.reading.formats.detection import read_document
from tests.reading.scans import FONTS, STYLES, Look, faxed, in_pdf, printed, saved, scanned

_RAPIDOCR = """
import os, sys
os.environ["ORT_DISABLE_TELEMETRY"] = "1"
import rapidocr
threads = int(os.environ.get("OMP_NUM_THREADS", -1))
models = os.path.join(rapidocr.__path__[0], "models", "")
rapidocr.RapidOCR(params={
    "EngineConfig.onnxruntime.intra_op_num_threads": threads,
    "Det.model_path": models + "PP-OCRv6_det_small.onnx",
    "Cls.model_path": models + "ch_ppocr_mobile_v2.0_cls_mobile.onnx",
    "Rec.model_path": models + "PP-OCRv6_rec_small.onnx",
})(sys.argv[1])
"""
_WAYS = {
    "clean scan": lambda pdf, turn: in_pdf(scanned(pdf, 300, turn, blur=0.6, noise=3), dpi=300),
    "poor scan": lambda pdf, turn: saved(scanned(pdf, 150, turn, 1.3, 12), "JPEG", quality=35),
    "fine fax": lambda pdf, turn: faxed(pdf, 196, turn, specks=1_500),
    "standard fax": lambda pdf, turn: faxed(pdf, 98, turn, specks=800),
}


def orders(pages: int, seed: int) -> Iterator[tuple[str, list[tuple[str, int]], bytes]]:
    chance, families = random.Random(seed), dict[str, list[str]]()
    for code in rvconfig.list_codes():
        families.setdefault(code[:3], []).append(code)
    families["RV again"] = families["RV-"]
    for number in range(pages):
        codes = {chance.choice(chance.choice([*families.values()])): None for _ in range(10)}
        lines = [(code, chance.randint(1, chance.choice([9, 9, 120]))) for code in codes]
        style, decimals = STYLES[number % len(STYLES)], chance.choice(["", "", ".00"])
        look = Look(style, chance.choice(FONTS), chance.choice([8, 9, 10, 11]), 842, decimals)
        way = list(_WAYS)[number % len(_WAYS)]
        turn = chance.choice([0, 0, 0, 90, 180, 270]) + chance.uniform(-3, 3)
        yield way, lines, _WAYS[way](printed(lines, look), turn)


def outcomes(part: DocumentPart, lines: list[tuple[str, int]]) -> Iterator[str]:
    """For each code and each quantity. A value that is lost counts as wrong."""
    rows = [
        (n, cells)
        for n, cells in enumerate(part, 1)
        if str(cells).count("-") > 2 or "RV" in str(cells) or "RS" in str(cells)
    ]
    if len(rows) != len(lines):
        yield from ["wrong with no question"] * 2 * len(lines)
        return
    for (number, cells), (code, count) in zip(rows, lines, strict=True):
        places = (1, 2) if len(cells) == 5 else (0, 0)
        for at, right in zip(places, ({code}, {f"{count}", f"{count}.00"}), strict=True):
            is_right = bool(right & {*(cells[at].split() if len(cells) == 1 else [cells[at]])})
            if at in part.unsure.get(number, ()):
                yield "asked, and right" if is_right else "asked, and wrong"
            else:
                yield "right" if is_right else "wrong with no question"


def _check(source: Path) -> Cost:
    out = source.with_name("checked.csv")
    return process("-m", "rvconfig", "check", "--file", source, "--out", out, statuses=(0, 1))


def scanned_page(folder: Path) -> Iterator[Row]:
    first, *further = (
        scanned(printed(lines * 3, Look(height=842)), turn=1, blur=0.6, noise=3)
        for _, lines, _ in orders(10, 1)
    )
    first.save(one := folder / "scan.png")
    first.save(ten := folder / "scan.tif", save_all=True, append_images=further)
    reference, ours = fastest(3, partial(process, "-c", _RAPIDOCR, one), partial(_check, one))
    row = against("Scanned page, against RapidOCR alone", ours.seconds, reference.seconds, 1.3)
    yield with_growth(row, ours, _check(ten))


def main(pages: int = 20, seed: int = 2) -> None:
    tallies = {way: Counter[str]() for way in _WAYS}
    for way, lines, data in orders(pages, seed):
        (part,) = read_document(io.BytesIO(data), "scan", None).parts
        tallies[way].update(outcomes(part, lines))
    for way, tally in tallies.items():
        print(f"{way}: {dict(sorted(tally.items()))}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
