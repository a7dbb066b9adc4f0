"""The original's pages as pictures, and the attachment that a part comes from."""

import io
import zipfile
from email.message import EmailMessage

import pytest
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

from rvconfig import InputError
from rvconfig.base import limits
from rvconfig.reading.formats.detection import inner_file
from rvconfig.reading.formats.pictures import page_picture
from rvconfig.reading.formats.scan.raster import PictureFile
from rvconfig.reading.refusals import RefusalError
from tests.reading.documents import document


def marked(size=(200, 100), mode="L"):
    """Black in its top left quarter."""
    image = Image.new(mode, size, "white")
    image.paste("black", (0, 0, size[0] // 2, size[1] // 2))
    return image


def saved(image, kind, **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def black_quarters(image):
    grey = image.convert("L").resize((2, 2), Image.Resampling.BOX)
    return [value < 128 for value in grey.tobytes()]


@pytest.mark.slow
def test_a_pdf_s_page_is_turned_clockwise():
    canvas = Canvas(None, pagesize=(200, 100))
    canvas.showPage()
    canvas.rect(0, 50, 100, 50, fill=1)
    picture = Image.open(io.BytesIO(page_picture(canvas.getpdfdata(), "a.pdf", 2, 90, 50)))
    assert (picture.format, picture.size) == ("PNG", (50, 100))
    assert black_quarters(picture) == [False, True, False, False]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("data", "page", "width", "message"),
    [
        (saved(marked(), "PNG"), 2, 50, "a has no page 2"),
        (saved(marked(), "PNG"), 0, 50, "a has no page 0"),
        (saved(marked(), "PNG"), 1, 0, "a width of 1 to 4,000 pixels"),
        (saved(marked(), "PNG")[:60], 1, 50, "a is a damaged picture"),
        (b"Code,Qty", 1, 50, "a is no PDF or picture"),
    ],
    ids=range(5),
)
def test_a_page_that_cannot_be_shown(data, page, width, message):
    with pytest.raises(InputError, match=message):
        page_picture(data, "a", page, 0, width)


@pytest.mark.parametrize("compression", ["group3", "group4"])
def test_a_fax_s_pages_get_square_pixels(compression):
    page = marked((408, 98), "1")
    data = saved(
        page, "TIFF", dpi=(204, 98), compression=compression, save_all=True, append_images=[page]
    )
    file = PictureFile(data)
    image, scale = file.page(2, 1_000)[:2]
    assert (len(file), image.size, scale) == (2, (408, 204), pytest.approx(204 / 72))


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "TIFF"])
def test_the_camera_s_turn_is_applied(kind):
    exif = Image.Exif()
    exif[274] = 6
    image = PictureFile(saved(marked(), kind, exif=exif)).page(1, 1_000).image
    assert (image.size, black_quarters(image)) == ((100, 200), [False, True, False, False])


def test_transparent_is_white_and_sixteen_bits_keep_their_greys():
    clear = PictureFile(saved(Image.new("RGBA", (4, 4)), "PNG")).page(1, 9).image
    deep = PictureFile(saved(Image.new("I;16", (4, 4), 257 * 100), "PNG")).page(1, 9).image
    assert (clear.getpixel((0, 0)), deep.getpixel((0, 0))) == ((255, 255, 255), 100)


def test_too_many_pixels(monkeypatch):
    monkeypatch.setattr(limits, "PICTURE_PIXELS", 19_999)
    with pytest.raises(RefusalError, match="more than the limit"):
        PictureFile(saved(marked(), "PNG")).page(1, 100)


@pytest.mark.slow
def test_a_part_s_path_leads_to_its_file():
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as packing:
        packing.writestr("a.csv", "first")
        packing.writestr("b.csv", "second")
    mail = EmailMessage()
    mail.set_content("See the files.")
    mail.add_attachment(archive.getvalue(), "application", "zip", filename="files.zip")
    data = bytes(mail)
    assert inner_file(data, "m.eml", document(data).parts[-1].path) == ("b.csv", b"second")
    assert inner_file(data, "m.eml", ()) == ("m.eml", data)
    for path in [(1,), (-1,), (0, 0, 0)]:
        with pytest.raises(InputError, match="has no attachment number"):
            inner_file(data, "m.eml", path)
