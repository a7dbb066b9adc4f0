"""The two networks in RapidOCR's wheel: one finds lines of text, the other spells them.

They are run without RapidOCR's own code, which fetches any model that it misses and reports no
confidence for single characters.
"""

import os
from collections.abc import Iterator
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from statistics import fmean
from typing import Any, NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

Pixels = NDArray[Any]

_FINDER, _SPELLER = "PP-OCRv6_det_small.onnx", "PP-OCRv6_rec_small.onnx"
_FINDING_LENGTH = 1_600
_LINE_HEIGHT, _WIDEST_LINE = 48, 4_000
_MOST_THREADS = 4
"""Each reserves address space, which counts against the cap on memory."""


class SeenLetter(NamedTuple):
    text: str
    x: float
    """A pixel column that lies in it."""
    confidence: float
    """From 0 to 1. It is low too where a character beside it has nearly been read."""


def spelled(letters: list[SeenLetter]) -> str:
    return "".join([letter.text for letter in letters])


def confidence(letters: list[SeenLetter]) -> float:
    return fmean([letter.confidence for letter in letters if letter.text != " "] or [0])


def text_spots(grey: Pixels) -> Iterator[Pixels]:
    """The outline of the core of each line of text, which is thinner than its letters."""
    height, width = grey.shape
    scale = min(_FINDING_LENGTH / max(height, width), 1)
    across, down = (max(round(side * scale / 32), 1) * 32 for side in (width, height))
    small = cv2.resize(grey, (across, down), interpolation=cv2.INTER_AREA)
    chances = _run(_FINDER, small)[0]
    found = (chances > 0.3).astype(np.uint8)
    for outline in cv2.findContours(found, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_NONE)[0]:
        x, y, w, h = cv2.boundingRect(outline)
        if min(w, h) >= 2 and chances[y : y + h, x : x + w].max() > 0.6:
            yield ((outline[:, 0] + 0.5) * (width / across, height / down)).astype(np.float32)


def spell(line: Pixels, margin: float = 0.25, widening: float = 1) -> list[SeenLetter]:
    """Read a tight crop, with a margin of that share of its height around it."""
    edge = max(round(margin * len(line)), 1)
    framed = np.pad(line, ((edge, edge), (2 * edge, 2 * edge)), constant_values=255)
    width = round(widening * framed.shape[1] * _LINE_HEIGHT / len(framed) / 8) * 8
    size = min(max(width, 32), _WIDEST_LINE), _LINE_HEIGHT
    blending = cv2.INTER_AREA if len(framed) > _LINE_HEIGHT else cv2.INTER_CUBIC
    steps = _run(_SPELLER, cv2.resize(framed, size, interpolation=blending))
    step_width = framed.shape[1] / len(steps)
    return [letter._replace(x=letter.x * step_width - 2 * edge) for letter in _letters(steps)]


def _letters(steps: Pixels) -> list[SeenLetter]:
    """The network gives each narrow step a character or 0, for none; a run is one letter."""
    alphabet, best = _alphabet(), steps.argmax(axis=1)
    runs = np.split(np.arange(len(best)), np.flatnonzero(np.diff(best)) + 1)
    runs = [run for run in runs if best[run[0]]]
    letters = []
    for at, run in enumerate(runs):
        own, around = best[run[0]], runs[max(at - 1, 0) : at + 2]
        start = runs[at - 1][-1] + 1 if at else 0
        end = runs[at + 1][0] if at + 1 < len(runs) else len(best)
        harmless = [0, len(alphabet) - 1, *{best[near[0]] for near in around} - {len(alphabet) - 1}]
        nothing_lost = steps[start:end, harmless].sum(axis=1).min()
        sure = min(steps[run, own].max(), nothing_lost)
        letters.append(SeenLetter(alphabet[own], float(run.mean()) + 0.5, float(sure)))
    return letters


@cache
def _alphabet() -> list[str]:
    listed = _session(_SPELLER).get_modelmeta().custom_metadata_map["character"]
    return ["", *listed.splitlines(), " "]


def _run(model: str, grey: Pixels) -> Pixels:
    colored = np.repeat(grey[None, None].astype(np.float32) / 127.5 - 1, 3, axis=1)
    try:
        output: Pixels = _session(model).run(None, {"x": colored})[0][0]
    except Exception as error:
        if "alloc" in str(error).lower():
            raise MemoryError from None
        raise
    return output


@cache
def _session(model: str) -> Any:
    # Unless told so before it is loaded, ONNX Runtime reports its use to its maker.
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"
    import onnxruntime

    onnxruntime.disable_telemetry_events()
    package = find_spec("rapidocr")
    path = Path((package and package.origin) or "").parent / "models" / model
    if not path.is_file():
        raise ImportError(f'RapidOCR lacks the model {model}; run pip install ".[scan]" again')
    options = onnxruntime.SessionOptions()
    options.log_severity_level = 4
    options.enable_cpu_mem_arena = False
    options.intra_op_num_threads = _threads()
    options.add_session_config_entry("session.intra_op.allow_spinning", "0")
    return onnxruntime.InferenceSession(str(path), options, providers=["CPUExecutionProvider"])


def _threads() -> int:
    wanted = os.environ.get("OMP_NUM_THREADS", "")
    return min(
        int(wanted) if wanted.isdecimal() and int(wanted) else os.cpu_count() or 1, _MOST_THREADS
    )
