"""A page of a picture file or of a PDF as pixels, as a viewer shows it. This needs no extra."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import pypdfium2
import pypdfium2.raw as pdfium
from PIL import Image, ImageOps

from rvconfig.base import limits
from rvconfig.reading.refusals import RefusalError

_FORMATS = ("PNG", "JPEG", "TIFF", "GIF", "BMP", "WEBP")
_A4_LENGTH = 842
_ORIENTATION, _SUBFILE_TYPE = 274, 254
_TOO_LARGE = f"is a picture of more than the limit of {limits.PICTURE_PIXELS:,} pixels"


class Raster(NamedTuple):
    image: Image.Image
    """Grey or RGB, with square pixels."""
    scale: float
    """Pixels to a point."""
    enlarged: tuple[float, float] = (1, 1)
    """How many of these pixels make one of the original's, across and down."""


def turned(image: Image.Image, turn: float, fill: int | str = "white") -> Image.Image:
    """Clockwise, on a canvas that grows to hold the corners."""
    return image.rotate(-turn, Image.Resampling.BICUBIC, expand=True, fillcolor=fill)


class PdfFile:
    def __init__(self, data: bytes) -> None:
        self._file = pypdfium2.PdfDocument(data)
        if self._file.get_formtype() != pdfium.FORMTYPE_NONE:
            self._file.init_forms()

    def __len__(self) -> int:
        return len(self._file)

    def page(self, number: int, longest: int) -> Raster:
        """With its annotations, `longest` pixels along its longer side."""
        page = self._file[number - 1]
        scale = longest / max(*page.get_size(), 1)
        image = page.render(scale=scale).to_pil().convert("RGB")
        across, down = _pixel_size(page)
        page.close()
        return Raster(image, scale, (across * scale, down * scale))


def _pixel_size(page: Any) -> tuple[float, float]:
    """In points, across and down, of the finest picture that covers much of the page."""
    sizes = []
    for picture in page.get_objects([pdfium.FPDF_PAGEOBJ_IMAGE], max_depth=1):
        a, b, c, d, _, _ = picture.get_matrix().get()
        columns, rows = (max(count, 1) for count in picture.get_px_size())
        if abs(a * d - b * c) > 0.25 * page.get_width() * page.get_height():
            sizes.append((abs(a) / columns + abs(c) / rows, abs(b) / columns + abs(d) / rows))
    across, down = min(sizes, default=(0.1, 0.1))
    return (down, across) if page.get_rotation() % 180 else (across, down)


class PictureFile:
    """Only TIFF has pages: the further frames of other formats are previews or animation."""

    def __init__(self, data: bytes) -> None:
        if data[4:8] == b"ftyp":
            raise RefusalError("is a picture in the HEIC or AVIF format; save it as JPEG or PNG")
        with _decoding():
            self._file = Image.open(io.BytesIO(data), formats=_FORMATS)
            self._frames = list(self._tiff_pages()) if self._file.format == "TIFF" else []
        self._frames = self._frames or [0]

    def __len__(self) -> int:
        return len(self._frames)

    def _tiff_pages(self) -> Iterator[int]:
        for frame in range(limits.PDF_PAGES + 1):
            try:
                self._file.seek(frame)
            except EOFError:
                return
            is_thumbnail = self._file.getexif().get(_SUBFILE_TYPE, 0) & 1
            if not is_thumbnail:
                yield frame
        raise RefusalError(f"has more than the limit of {limits.PDF_PAGES} pages")

    def page(self, number: int, longest: int) -> Raster:
        """Scaled down, if need be, to `longest` pixels along its longer side."""
        with _decoding():
            file = self._file
            file.seek(self._frames[number - 1])
            if file.width * file.height > limits.PICTURE_PIXELS:
                raise RefusalError(_TOO_LARGE)
            across, down = _resolution(file)
            # A large JPEG can be decoded at a fraction of its size, and of the memory.
            stored = file.width
            file.draft(None, (longest, longest))
            fraction = file.width / stored
            if file.getexif().get(_ORIENTATION) in (5, 6, 7, 8):
                across, down = down, across
            image = _on_paper(ImageOps.exif_transpose(file) or file)
        # A fax's pixels are twice as tall as they are wide.
        finest = max(across, down)
        width, height = image.width * finest / across, image.height * finest / down
        length = max(width, height)
        # Cameras and screenshots state a resolution that says nothing of the paper.
        points = length / fraction * 72 / finest if finest >= 100 else _A4_LENGTH
        shrink = min(longest / length, 1)
        size = max(round(width * shrink), 1), max(round(height * shrink), 1)
        enlarged = size[0] / image.width, size[1] / image.height
        return Raster(
            image.resize(size, Image.Resampling.BICUBIC), length * shrink / points, enlarged
        )


@contextmanager
def _decoding() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # Of sizes that we limit ourselves, and of bad EXIF.
            yield
    except Image.DecompressionBombError:
        raise RefusalError(_TOO_LARGE) from None
    except (RefusalError, MemoryError):
        raise
    except Exception:  # Pillow has no one error for a broken file.
        raise RefusalError("is a damaged picture") from None


def _resolution(file: Image.Image) -> tuple[float, float]:
    across, down = map(float, file.info.get("dpi") or (72, 72))
    is_sane = 20 <= across <= 4_800 and across / 4.5 <= down <= across * 4.5
    return (across, down) if is_sane else (72, 72)


def _on_paper(image: Image.Image) -> Image.Image:
    """In 8 bits, and white where it is transparent."""
    if image.mode.startswith("I"):
        return image.convert("I").point(lambda value: value / 257).convert("L")
    if image.has_transparency_data:
        paper = Image.new("RGBA", image.size, "white")
        return Image.alpha_composite(paper, image.convert("RGBA")).convert("RGB")
    return (
        image if image.mode in ("L", "RGB") else image.convert("L" if image.mode == "1" else "RGB")
    )
