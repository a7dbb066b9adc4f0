"""The worker process that draws a page of a file as PNG."""

import io
import marshal

from PIL import Image

from rvconfig.reading.formats.kinds import is_picture
from rvconfig.reading.formats.scan.raster import PdfFile, PictureFile, turned
from rvconfig.reading.formats.worker import answer
from rvconfig.reading.refusals import RefusalError

_TALLEST = 12_000


def draw(request: bytes) -> bytes:
    data, number, turn, width = marshal.loads(request)
    file = PictureFile(data) if is_picture(data) else PdfFile(data)
    if not 1 <= number <= len(file):
        raise RefusalError(f"has no page {number}")
    picture = turned(file.page(number, 2 * width).image, turn)
    height = min(max(round(width * picture.height / picture.width), 1), _TALLEST)
    png = io.BytesIO()
    picture.resize((width, height), Image.Resampling.LANCZOS).save(png, "PNG", compress_level=3)
    return png.getvalue()


if __name__ == "__main__":
    answer(draw, "is no PDF or picture, or is damaged")
