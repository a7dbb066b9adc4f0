"""Orders as documents, built in code. Each builder returns the file's bytes."""

import io
import struct
import zipfile
from email.message import EmailMessage
from html import escape

import compressed_rtf
from PIL import Image
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Paragraph, SimpleDocTemplate, Spacer, Table

from tests.reading.compound_file import compound_file

ROWS = [
    ["Pos", "Article", "Qty", "Unit price", "Total"],
    ["10", "RV-40E-153-A-B", "4", "900.00", "3,600.00"],
    ["20", "RV-100N-102.17-A", "6", "950.00", "5,700.00"],
    ["30", "RDS-040E-153-G2-CF-1E", "2", "1,200.00", "2,400.00"],
]
_RULES = {
    "full": [("GRID", (0, 0), (-1, -1), 0.5, "black")],
    "horizontal": [("LINEBELOW", (0, 0), (-1, -1), 0.5, "black")],
    "none": [],
}


def pdf_order(
    rows=ROWS,
    *,
    above=("Example Machines Ltd",),
    below=(),
    rules="full",
    widths=None,
    style=(),
    repeat_header=True,
    footer=None,
    page_size=A4,
    split_rows=False,
    **document,
):
    """A table by ReportLab. With `widths`, long cells wrap; `style` takes its table commands."""
    text = ParagraphStyle("text", fontName="Helvetica", fontSize=10, leading=12)

    def wrapped(cell):
        return Paragraph(escape(cell), text) if widths and len(cell) > 12 else cell

    def draw_footer(canvas, _):
        if footer:
            canvas.setFont("Helvetica", 8)
            canvas.drawString(72, 40, footer)
            canvas.drawRightString(page_size[0] - 72, 40, f"Page {canvas.getPageNumber()}")

    table = Table(
        [[wrapped(str(cell)) for cell in row] for row in rows],
        colWidths=widths,
        repeatRows=int(repeat_header),
        splitInRow=int(split_rows),
        splitByRow=int(not split_rows),
        style=[*_RULES[rules], *style],
    )
    before, after = ([Paragraph(escape(line), text) for line in lines] for lines in (above, below))
    SimpleDocTemplate(file := io.BytesIO(), pagesize=page_size, invariant=True, **document).build(
        [*before, Spacer(1, 18), table, Spacer(1, 18), *after],
        onFirstPage=draw_footer,
        onLaterPages=draw_footer,
    )
    return file.getvalue()


def pdf_text(x, y, text, size=10, font="F1"):
    """The operators that write a text: F1 is Helvetica and F2 is Courier."""
    literal = text.replace("\\", "\\\\").replace("(", "\\(").replace(")", "\\)")
    return f"BT /{font} {size} Tf {x} {y} Td ({literal}) Tj ET\n"


def pdf_table(rows=ROWS, lefts=(50, 100, 300, 360, 450), top=700):
    """The operators for a table with no rules, its rows 20 points apart."""
    return "".join(
        pdf_text(left, top - 20 * number, cell)
        for number, row in enumerate(rows)
        for left, cell in zip(lefts, row, strict=False)
        if cell
    )


PDF_SCAN = "q 595 0 0 842 0 0 cm BI /W 1 /H 1 /CS /G /BPC 8 /F /AHx ID EE> EI Q\n"
"""The operators for a picture that fills the page."""


def raw_pdf(*pages, page_keys="", font_keys="/Encoding /WinAnsiEncoding"):
    """A4 pages from their operators, with no library."""
    font = "<< /Type /Font /Subtype /Type1 /BaseFont /{} " + font_keys + " >>"
    fonts = f"/Font << /F1 {font.format('Helvetica')} /F2 {font.format('Courier')} >>"
    kids = " ".join(f"{3 + 2 * index} 0 R" for index in range(len(pages)))
    objects = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        f"<< /Type /Pages /Kids [{kids}] /Count {len(pages)} >>",
    ]
    for operators in pages:
        objects += [
            f"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Resources << {fonts} >> "
            f"/Contents {len(objects) + 2} 0 R {page_keys} >>",
            f"<< /Length {len(operators)} >>\nstream\n{operators}\nendstream",
        ]
    body, index = "%PDF-1.7\n", f"xref\n0 {len(objects) + 1}\n0000000000 65535 f \n"
    for number, content in enumerate(objects, 1):
        index += f"{len(body):010} 00000 n \n"
        body += f"{number} 0 obj\n{content}\nendobj\n"
    trailer = f"trailer << /Size {len(objects) + 1} /Root 1 0 R >>\nstartxref\n{len(body)}\n%%EOF"
    return (body + index + trailer).encode("cp1252")


def html_table(rows=ROWS):
    cells = ("".join(f"<td>{escape(str(cell))}</td>" for cell in row) for row in rows)
    return "<table>" + "".join(f"<tr>{row}</tr>" for row in cells) + "</table>"


def picture(width, height):
    Image.new("L", (width, height), 200).save(file := io.BytesIO(), "PNG")
    return file.getvalue()


def zipped(files):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


def mail(
    body="Our order is attached.", attachments=None, *, html=None, inline=None, subject="Order"
):
    """An .eml. Attachments and inline pictures are given by name; a message is attached as one."""
    message = EmailMessage()
    message["From"] = "Purchasing <purchasing@example.com>"
    message["To"] = "Order desk <orders@example.org>"
    message["Date"] = "Mon, 11 Jan 2027 09:30:00 +0100"
    message["Subject"] = subject
    message.set_content(body)
    if html:
        message.add_alternative(html, subtype="html")
    for name, content in (inline or {}).items():
        message.get_body(("related", "html")).add_related(
            content, "image", "png", cid=f"<{name}>", filename=name, disposition="inline"
        )
    for name, content in (attachments or {}).items():
        if isinstance(content, bytes):
            kind = "pdf" if name.endswith(".pdf") else "octet-stream"
            message.add_attachment(content, "application", kind, filename=name)
        else:
            message.add_attachment(content, filename=name)
    return message.as_bytes()


def outlook_message(body=None, attachments=None, **more):
    """A .msg. An attachment that is a dict of these same arguments is an embedded message."""
    return compound_file(_outlook_storage(32, body, attachments, **more))


def _outlook_storage(
    header, body=None, attachments=None, *, html=None, rtf=None, subject="Order", code_page=None
):
    def streams(header, values, numbers):
        listed = b"".join(struct.pack("<HHIQ", 3, tag, 6, value) for tag, value in numbers.items())
        storage = {}
        for tag, value in values.items():
            if isinstance(value, str):
                kind = 0x1E if code_page else 0x1F
                value = value.encode(f"cp{code_page}" if code_page else "utf-16-le")
            else:
                kind = 0x0D if isinstance(value, dict) else 0x102
            if value is not None:
                storage[f"__substg1.0_{tag:04X}{kind:04X}"] = value
                listed += struct.pack("<HHIQ", kind, tag, 6, len(value))
        return storage | {"__properties_version1.0": bytes(header) + listed}

    values = {
        0x001A: "IPM.Note",
        0x0037: subject,
        0x0C1A: "Purchasing",
        0x1000: body,
        0x1009: rtf and compressed_rtf.compress(rtf),
        0x1013: html and html.encode(),
    }
    storage = streams(header, values, {0x3FDE: 65001} | ({0x3FFD: code_page} if code_page else {}))
    for number, (name, content) in enumerate((attachments or {}).items()):
        is_message = isinstance(content, dict)
        storage[f"__attach_version1.0_#{number:08X}"] = streams(
            8,
            {0x3707: name, 0x3701: _outlook_storage(24, **content) if is_message else content},
            {0x3705: 5 if is_message else 1},
        )
    return storage


def word_run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def word_paragraph(content):
    """Of plain text, or of runs."""
    return f"<w:p>{content if content.startswith('<') else word_run(content)}</w:p>"


def word_table(rows=ROWS):
    """A cell is plain text, or the XML inside a cell."""

    def cell(content):
        return f"<w:tc>{content if content.startswith('<') else word_paragraph(content)}</w:tc>"

    return f"<w:tbl>{''.join('<w:tr>' + ''.join(map(cell, r)) + '</w:tr>' for r in rows)}</w:tbl>"


def word_document(body, **parts):
    """A .docx from the XML of its body, and of further parts such as styles or header1."""
    schemas = "http://schemas.openxmlformats.org"
    names = (
        f'xmlns:w="{schemas}/wordprocessingml/2006/main" '
        f'xmlns:mc="{schemas}/markup-compatibility/2006"'
    )
    parts["document"] = f"<w:body>{body}</w:body>"
    files = {
        f"word/{name}.xml": f"<w:{name} {names}>{xml}</w:{name}>" for name, xml in parts.items()
    }
    files["[Content_Types].xml"] = (
        f'<Types xmlns="{schemas}/package/2006/content-types"><Default Extension="rels" '
        'ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Override '
        'PartName="/word/document.xml" ContentType="application/vnd.openxmlformats-'
        'officedocument.wordprocessingml.document.main+xml"/></Types>'
    )
    files["_rels/.rels"] = (
        f'<Relationships xmlns="{schemas}/package/2006/relationships"><Relationship Id="r1" '
        f'Type="{schemas}/officeDocument/2006/relationships/officeDocument" '
        'Target="word/document.xml"/></Relationships>'
    )
    return zipped(files)


def spreadsheet_xml(table, *, styles="", options=""):
    """Excel's XML 2003, from the XML inside its one table."""
    names = "urn:schemas-microsoft-com:office:spreadsheet"
    return (
        f'<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?><Workbook xmlns="{names}" '
        f'xmlns:ss="{names}"><Styles>{styles}</Styles><Worksheet ss:Name="PO">'
        f"<Table>{table}</Table>{options}</Worksheet></Workbook>"
    ).encode()


def ubl_line(item, quantity='<cbc:Quantity unitCode="EA">4</cbc:Quantity>', more=""):
    return (
        f"<cac:OrderLine><cac:LineItem><cbc:ID>1</cbc:ID>{more}{quantity}"
        f"<cac:Item>{item}</cac:Item></cac:LineItem></cac:OrderLine>"
    )


def ubl_document(content, root="Order"):
    schema = "urn:oasis:names:specification:ubl:schema:xsd"
    return (
        f'<{root} xmlns="{schema}:{root}-2" xmlns:cbc="{schema}:CommonBasicComponents-2" '
        f'xmlns:cac="{schema}:CommonAggregateComponents-2"><cbc:ID>4711</cbc:ID>{content}</{root}>'
    ).encode()
