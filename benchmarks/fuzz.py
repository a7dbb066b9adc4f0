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
from PIL import Image
from python_calamine import CalamineError

with atheris.instrument_imports(include=["rvconfig"]):
    import rvconfig
    from rvconfig.catalog.words import Words
    from rvconfig.codes.choosing import configuring, explaining  # noqa: F401
    from rvconfig.orders import line_checker  # noqa: F401
    from rvconfig.reading import opening, quoting  # noqa: F401
    from rvconfig.reading.formats import xml_documents  # noqa: F401
    from rvconfig.reading.formats.mail import outlook  # noqa: F401
    from rvconfig.reading.formats.markup import word  # noqa: F401
    from rvconfig.reading.formats.pdf import reader  # noqa: F401
    from rvconfig.reading.formats.scan.raster import PictureFile
    from rvconfig.reading.formats.sheets import xlsx  # noqa: F401
    from rvconfig.reading.refusals import RefusalError
    from rvconfig.saved.text_files import decode
    from rvconfig.saved.toml_json import parse_document
    from rvconfig.sizing.selection import ranking  # noqa: F401
    from rvconfig.writing import annotated_copy  # noqa: F401
    from rvconfig.writing.erp import exports  # noqa: F401
    from rvconfig.writing.workbook import order_workbook  # noqa: F401

    CONFIGURATOR = rvconfig.Configurator()

from rvconfig.reading.formats.sheets.workbook_worker import read_sheets
from tests.reading import builders, office_files
from tests.reading.documents import document
from tests.reading.scans import saved
from tests.reading.winmail_builder import winmail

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


def any_document(data: bytes) -> None:
    """In this process: a worker would be slow, and would call any exception a damaged file."""
    with suppress(rvconfig.RvconfigError):
        for grid in document(data).parts:
            rows = list(grid)
            marked = {*grid.struck, *grid.comments, *grid.hidden_rows, *grid.quoted_rows}
            marked |= {*grid.colors, *grid.margin_rows}
            assert all(1 <= number <= len(rows) for number in marked)
            "".join(str(cell) for cells in rows for cell in cells).encode()


def earlier_mail(data: bytes) -> None:
    rows = [line.split("\t") for line in data.decode("utf-8", "ignore").split("\n")]
    assert all(1 <= number <= len(rows) for number in quoting.quoted_rows(rows, _WORDS))


def pdf_page(data: bytes) -> None:
    """Mutating a whole PDF mostly tries PDFium, so this mutates what is drawn on its pages."""
    pages = data.decode("ascii", "ignore").split("\f")[:3]
    any_document(builders.raw_pdf(*pages))


def pdf_layout(data: bytes) -> None:
    """Texts and rules on a coarse raster, where they align and collide as they do in tables."""
    texts = ["Qty", "Unit price", "4", "1,200.00", "RV-40E-", "153-A-B", "4 pcs", "No.:", "|a|4|"]
    pages = ["", ""]
    for kind, across, down in zip(data[::3], data[1::3], data[2::3], strict=False):
        x, y, choice = 40 + 22 * (across % 16), 700 - 6 * (down % 32), kind % 12
        lines = [f"{x} 500 m {x} {y} l S ", f"30 {y} m {x} {y} l S ", f"{x} {y} 40 12 re S "]
        drawn = builders.pdf_text(x, y, texts[choice]) if choice < 9 else lines[choice - 9]
        pages[kind > 200] += drawn
    any_document(builders.raw_pdf(*pages))


def picture_file(data: bytes) -> None:
    """Up to the pixels; the networks are too slow to fuzz."""
    with suppress(RefusalError):
        file = PictureFile(data)
        assert file.page(len(file), 200).scale > 0


def word_body(data: bytes) -> None:
    """The first piece is the body, and the second the content of the file that it links to."""
    body, _, linked = data.partition(b"\f")
    files = {"a": linked, "b": None}
    any_document(office_files.linked_word(body.decode("utf-8", "ignore"), files, **_WORD_PARTS))


def open_text(data: bytes) -> None:
    body, _, styles = data.decode("utf-8", "ignore").partition("\f")
    files = {"a/content.xml": office_files.flat_text("")}
    any_document(office_files.open_text(body, styles, files=files))


def sheet_marks(data: bytes) -> None:
    """Styles and drawings. A flaw in them may cost the marks, but never the values."""
    styles, _, drawing = data.partition(b"\f")
    link = '<Relationship Id="{0}" Type="x/{0}" Target="/d.xml"/>'
    links = f"<a>{link.format('vmlDrawing')}{link.format('drawing')}</a>"
    parts = {name: _WORKBOOK.read(name) for name in _WORKBOOK.namelist()}
    parts |= {"d.xml": drawing, "xl/worksheets/_rels/sheet1.xml.rels": links.encode()}
    parts["xl/styles.xml"] = parts["xl/styles.xml"].replace(b"</fills>", styles + b"</fills>")
    with suppress(CalamineError):
        sheet = read_sheets(builders.zipped(parts))["sheets"][0]
        assert all(1 <= row <= len(sheet["rows"]) for row in (*sheet["colors"], *sheet["comments"]))


_PDF = builders.raw_pdf(
    builders.pdf_table(),
    page_keys="/Annots [<< /Subtype /StrikeOut /Rect [45 677 500 690] /Contents (no) >> "
    "<< /Subtype /Widget /FT /Tx /V (4) /Rect [50 600 90 616] >> "
    "<< /Subtype /Ink /Rect [0 0 9 9] /InkList [[298 681 308 686]] >>]",
)
_RULES = "".join(f"{x} 630 m {x} 715 l S 45 {x / 5 + 620} 470 1 re f " for x in (45, 95, 295, 515))
_PAGES = [
    builders.pdf_table() + _RULES + "\f" + builders.pdf_table(builders.ROWS[1:]),
    builders.pdf_table([["Item", "Material", "Use"], ["", "", "Qty", "Unit"], *builders.ROWS[1:]]),
    builders.pdf_table([*builders.ROWS, ["", "RV-40E-"], ["", "153-A-B", "4 pcs"]])
    + f"1 g 295 676 30 14 re f {builders.PDF_SCAN}",
]
_HTML = (
    "<meta charset=utf-8><style>.a b{display:none}</style><blockquote><s>4</s><pre>a</pre>"
    "</blockquote><table><col span=2><tr><td rowspan=2 class=a><b>x</b><td colspan=2>"
    f"{builders.html_table()}<tr><td><select><option>1</select><td style='display:none'>2</table>"
)
_WORDS = Words()
_HEADINGS = [
    "4 x\nOn 4 Jan 2027 10:12, Tom <\na@b.c> wrote:\n> x\n\nFax\nFrom\tTom\nSent: 10:12\nTo: a",
    "4 x\n--- Old --- Ab: Tom <a@b.c>Cd: a@b.cEf: 4.1.2027 10:12Gh: x\n________\n件名：a",
]
_MAIL_HTML = (
    "Content-Type: text/html\nFrom: a <a@b.c>\nDate: 4 Jan 2027 10:12 +0100\n\n"
    "<style>p+p{font-size:2em;color:rgba(0,0,0,.5);background:#fff url(a)}</style><p hidden>a"
    "<p style='margin:0 1pt'>a<br>-- <br><a href=https://we.tl/a>a.xlsx</a>"
    "<div id=Signature><img src='data:image/png;base64,AA'></div>"
    "<!--[if mso]><font face=Wingdings color=red>o<![endif]-->\x1b$B-!\x1b(I1\x1b(B"
)
_PAGE = Image.linear_gradient("L").resize((24, 16))
_PICTURES = [
    *(saved(_PAGE, kind, dpi=(200, 100)) for kind in ("PNG", "JPEG", "TIFF")),
    saved(
        _PAGE.convert("1"),
        "TIFF",
        compression="group3",
        save_all=True,
        append_images=[_PAGE.convert("1")],
    ),
]
_RTF = rb"{\rtf1\ansicpg932 \'fc\u21488?\par\trowd\cellx9\intbl a\cell{\strike 4}\cell\row}"
_FILES = {"a.pdf": _PDF, "b.zip": builders.zipped({"c.txt": "4 x RV-40E"})}
_WORD = builders.word_paragraph(builders.word_run("4", "<w:strike/>")) + builders.word_table(
    [
        ['<w:tcPr><w:gridSpan w:val="2"/><w:vMerge w:val="restart"/></w:tcPr>', "a"],
        ["<w:tcPr><w:vMerge/></w:tcPr>", builders.word_table([["b", "c"]]), "d"],
    ]
)
_WORD_PARTS = {
    "comments": f'<w:comment w:id="1">{builders.word_paragraph("no")}</w:comment>',
    "header1": builders.word_paragraph("Example Ltd"),
}
_WORD_MARKS = [
    '<w:commentRangeStart w:id="1"/><w:altChunk w:id="a"/>\f<p>4</p>',
    *map(
        builders.word_paragraph,
        [
            office_files.word_field("SYMBOL 254", "4", "<w:checkBox><w:checked/></w:checkBox>"),
            office_files.word_picture("a", 160, 90) + '<w:sym w:font="Symbol" w:char="F0B4"/>',
            builders.word_run("4", '<w:color w:val="FF0000"/><w:shd w:val="pct10"/>'),
            '<w:object><w:shape style="width:9pt"/><w:OLEObject w:id="b"/></w:object>',
            "<w:sdt><w:sdtPr><w:checkbox/></w:sdtPr><w:r><w:t>x</w:t></w:r></w:sdt>",
        ],
    ),
]
_RTF_MARKS = [
    r"{\fonttbl\f1\fcharset2\cpg42 Symbol;}{\colortbl;\red9;}\cf1\f1 4{\header a}{\footnote b}",
    r"{\field{\*\fldinst FORMDROPDOWN{\*\formfield\ffres0{\*\ffl a}}}{\fldrslt b}}{\listtext o}",
    r"{\*\atrfstart 1}a{\*\annotation{\*\atnref 1}b}{\shp{\sp{\sn gtextUNICODE}{\sv c}}}",
    r"{\shp{\*\shpinst{\shptxt d}}}",
    r"\intbl\itap2 a\nestcell{\*\nesttableprops\trowd\clvmrg\cellx9\nestrow}\itap1\cell\row",
    r"{\pict\pngblip\picw9000\pich9000\bin2 ab}"
    + office_files.rtf_object("Package", office_files.dragged_file("a.txt", b"4 x")),
]
_OPEN_TEXT = [
    office_files.odt_table([['<table:table-cell table:number-columns-repeated="2"/>', "a"]]),
    '<text:p text:style-name="a">4<text:s text:c="2"/><office:annotation office:name="n"><text:p>b'
    '</text:p></office:annotation></text:p>\f<style:style style:name="a" style:family="paragraph">'
    '<style:text-properties fo:color="#ff0000" text:display="none"/></style:style>',
    '<text:changed-region text:id="c"><text:deletion><text:p>4</text:p></text:deletion>'
    '</text:changed-region><text:p><text:change text:change-id="c"/><draw:frame svg:width="9cm">'
    '<draw:object xlink:href="a"/></draw:frame></text:p>',
]
_SHEET_MARKS = (
    b'<fill><patternFill patternType="solid"><fgColor theme="4" tint="-0.5"/></patternFill></fill>'
    b'\f<a><from><col>1</col><row>2</row></from><p><r><t>a</t></r></p><shape id="a"><textbox>b'
    b'</textbox><b ObjectType="Checkbox"><Anchor>1,0,2,0,2,0,3,0</Anchor></b></shape></a>'
)
_XML = [
    builders.ubl_document(
        builders.ubl_line(
            "<cbc:Description>[a] b</cbc:Description><cac:AdditionalItemProperty><cbc:Name>Ratio"
            "</cbc:Name><cbc:Value>81</cbc:Value></cac:AdditionalItemProperty>"
        )
    ),
    b"UNB+UNOC:3+A+B'UNH+1+ORDERS:D:96A:UN'",
    builders.spreadsheet_xml(
        '<Column ss:Span="1" ss:Hidden="1"/><Row ss:Index="2"><Cell ss:MergeDown="1" '
        'ss:MergeAcross="1"><Data ss:Type="Number">4</Data></Cell></Row>'
    ),
    _ORDER.export_content("ubl", accept_review=True)["order.xml"],
]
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
    "pdf": (any_document, [_PDF, builders.pdf_order()]),
    "pdf-page": (pdf_page, [seed.encode() for seed in _PAGES]),
    "pdf-layout": (pdf_layout, [bytes(n * step % 256 for n in range(150)) for step in (7, 58)]),
    "mail": (
        any_document,
        [
            builders.mail("4 x", _FILES, html=_HTML, inline={"logo": builders.picture(9, 9)}),
            builders.mail("Für Sie", {"注文.txt": b"4 x"}, subject="注文"),
            b"Content-Type: message/rfc822\n\nContent-Type: text/plain; format=flowed\n\n4 \nx",
            b"Content-Type: multipart/related; boundary=a\n\n--a\nContent-Type: text/html\n\n--a--",
        ],
    ),
    "msg": (
        any_document,
        [builders.outlook_message("4 x", {"a.txt": b"4", "b": {"rtf": _RTF}}, html="<s>4</s>")],
    ),
    "mail-html": (any_document, [_MAIL_HTML.encode()]),
    "winmail": (
        any_document,
        [winmail(html="<s>4</s>", files={"a.txt": b"4", "b": {"rtf": _RTF}}), winmail("4 x")],
    ),
    "quoting": (earlier_mail, [seed.encode() for seed in _HEADINGS]),
    "word": (word_body, [seed.encode() for seed in (_WORD, *_WORD_MARKS)]),
    "odt": (open_text, [seed.encode() for seed in _OPEN_TEXT]),
    "sheet-marks": (sheet_marks, [_SHEET_MARKS]),
    "rtf-marks": (any_document, [rf"{{\rtf1{seed}}}".encode() for seed in _RTF_MARKS]),
    "rtf": (any_document, [_RTF, rb"{\rtf1\fromhtml1{\*\htmltag <p>}\htmlrtf a\htmlrtf0 b}"]),
    "html": (any_document, [_HTML.encode()]),
    "xml": (any_document, _XML),
    "picture": (picture_file, _PICTURES),
    "zip": (any_document, [_FILES["b.zip"], builders.word_document(_WORD)]),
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
