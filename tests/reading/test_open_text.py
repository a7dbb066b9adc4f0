"""OpenDocument text, packed and flat."""

import pytest

from rvconfig.base import limits
from rvconfig.reading.formats.markup import odt
from tests.reading.builders import ROWS, mail, picture, zipped
from tests.reading.documents import document, grid, refusal, rows
from tests.reading.office_files import flat_text, members, odt_line, odt_table, open_text
from tests.reading.outcomes import exported

STYLES = "".join(
    f'<style:style style:name="{name}" style:family="text" {parent}>'
    f"<style:text-properties {properties}/></style:style>"
    for name, parent, properties in [
        ("gone", "", 'style:text-line-through-style="solid"'),
        ("old", 'style:parent-style-name="gone"', 'fo:color="#ff0000"'),
        ("unseen", "", 'text:display="none"'),
        ("raised", "", 'style:text-position="super 58%"'),
        ("boxes", "", 'fo:font-family="Wingdings"'),
    ]
)


def span(style, text):
    return f'<text:span text:style-name="{style}">{text}</text:span>'


@pytest.mark.parametrize("build", [open_text, flat_text])
def test_text_and_tables_between_header_and_footer(build):
    edges = "".join(f"<style:{e}>{odt_line(e)}</style:{e}>" for e in ("header", "footer"))
    pages = f'<style:master-page style:name="Standard">{edges}</style:master-page>'
    pages += (
        f'<style:master-page style:name="Unused">{edges.replace(">h", ">x")}</style:master-page>'
    )
    item = f"<text:list-item><text:number>2</text:number>{odt_line('Thanks')}</text:list-item>"
    found = grid(
        build(f"<text:h>Order</text:h>{odt_table(ROWS)}<text:list>{item}</text:list>", "", pages)
    )
    assert found.rows == [["header"], ["Order"], *ROWS, ["Thanks"], ["footer"]]
    assert found.margin_rows == {1, 8}


def test_an_order_goes_out_alone_or_attached():
    file = open_text(odt_table(ROWS))
    assert exported(file) == exported(mail(attachments={"po.odt": file})) == "A4 B6 C2"


@pytest.mark.parametrize(
    ("content", "shown"),
    [
        ('4<text:s text:c="3"/>2<text:tab/>1', "4   2\t1"),
        (f"\n  4 \n {span('none', ' 2')}", "4 2"),
        (f"4{span('none', ' ')}2", "4 2"),
        (f"4{span('unseen', 'x ')} 2", "4 2"),
        (f"4{span('raised', 1)}", "4^1"),
        (span("boxes", "þ¨"), "☒☐"),
        ('<draw:control draw:control="on"/><draw:control draw:control="off"/>', "☒  ☐"),
        ('<draw:control draw:control="list"/>', "153"),
        ('<field:fieldmark field:type="vnd.oasis.opendocument.field.FORMCHECKBOX"/>', "☐"),
        (
            '<loext:content-control loext:checkbox="true" loext:checked="true">x'
            "</loext:content-control>",
            "☒",
        ),
        (
            'a<loext:content-control loext:showing-place-holder="true">Click'
            "</loext:content-control>",
            "a",
        ),
        ('<text:drop-down><text:label text:value="81"/>153</text:drop-down>', "153"),
        ("<text:sequence>2</text:sequence> a", "a"),
    ],
)
def test_spaces_boxes_and_fields(content, shown):
    forms = (
        '<office:forms><form:form><form:checkbox form:id="on" form:current-state="checked"/>'
        '<form:checkbox form:id="off" form:state="checked"/><form:listbox form:id="list">'
        '<form:option form:label="81"/><form:option form:label="153" form:current-selected="true"/>'
        "</form:listbox></form:form></office:forms>"
    )
    assert rows(open_text(forms + odt_line(content), STYLES))[0] == [shown]


def test_marks():
    changes = (
        '<text:tracked-changes><text:changed-region text:id="c"><text:deletion><office:change-info>'
        f"<dc:creator>Ann</dc:creator></office:change-info>{odt_line(4)}</text:deletion>"
        "</text:changed-region></text:tracked-changes>"
    )
    note = (
        "<text:note><text:note-citation>1</text:note-citation>"
        f"<text:note-body>{odt_line('or 5')}</text:note-body></text:note>"
    )
    comment = f'<office:annotation office:name="n"><dc:creator>Ann</dc:creator>{odt_line("no")}'
    table = [
        ["a", span("old", 4)],
        ["b", '<text:change text:change-id="c"/>6'],
        ["c", f"4{note}"],
        [f"{comment}</office:annotation>d", "1"],
        ["e", '2<office:annotation-end office:name="n"/>'],
        ["f", f"4{span('unseen', '00')}"],
    ]
    found = grid(open_text(changes + odt_table(table), STYLES))
    assert [row[1] for row in found] == ["4", "46", "4", "1", "2", "4", "00"]
    assert (found.struck, found.hidden_rows) == ({1: {1: ""}, 2: {1: "6"}}, {7})
    assert found.comments == {3: {1: "or 5"}, 4: {0: "no"}, 5: {0: "no"}}
    assert found.colors == {1: "ink #ff0000"}


def test_merged_and_filled_cells_a_hidden_section_and_a_text_box():
    style = (
        '<style:style style:name="g" style:family="table-cell">'
        '<style:table-cell-properties fo:background-color="#c6efce"/></style:style>'
    )
    tall = '<table:table-cell table:style-name="g" table:number-rows-spanned="2">'
    table = [
        [f"{tall}{odt_line('a')}</table:table-cell>", "1"],
        ["<table:covered-table-cell/>", "2"],
    ]
    section = f'<text:section text:display="none">{odt_line("old")}</text:section>'
    box = f"<draw:frame><draw:text-box>{odt_line('2 weeks')}</draw:text-box></draw:frame>"
    found = grid(open_text(odt_table(table) + section + odt_line(f"4{box} pcs"), style))
    assert found.rows == [["a", "1"], ["", "2"], ["old"], ["4 pcs"], ["2 weeks"]]
    assert (found.merged, found.hidden_rows) == ({(2, 0): "a"}, {3})
    assert found.colors == {1: "fill #c6efce"}


def frame(inside, size="2cm"):
    return odt_line(f'See<draw:frame svg:width="{size}" svg:height="{size}">{inside}</draw:frame>')


def test_pictures_and_objects():
    files = {"Pictures/a.png": picture(9, 9), "Object 1/content.xml": flat_text(odt_table(ROWS))}
    image = '<draw:image xlink:href="Pictures/a.png"/>'
    assert not odt.read(open_text(frame(image), files=files)).attachments
    large = odt.read(open_text(frame(image, "12cm"), files=files))
    assert large.attachments == [("a.png", picture(9, 9))]
    inner = document(
        open_text(frame(f'<draw:object xlink:href="./Object 1"/>{image}'), files=files)
    )
    assert [part.rows for part in inner.parts] == [[["See"]], ROWS]
    assert (
        "Object 2" in document(open_text(frame('<draw:object xlink:href="./Object 2"/>'))).unread[0]
    )


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (open_text("", files={"META-INF/manifest.xml": "<encryption-data/>"}), "password"),
        (open_text("<text:p>"), "damaged XML"),
        (open_text("<text:span>" * 300 + "</text:span>" * 300), "limit of 200 levels"),
        (
            open_text(odt_table([['<table:table-cell table:number-columns-repeated="9999"/>']])),
            "limits",
        ),
        (
            open_text(
                odt_table(ROWS).replace("-row>", '-row table:number-rows-repeated="99999999">', 1)
            ),
            "limits",
        ),
        (
            zipped(
                members(open_text("")) | {"mimetype": "application/vnd.oasis.opendocument.graphics"}
            ),
            "a drawing",
        ),
    ],
    ids=["locked", "broken", "deep", "wide", "long", "drawing"],
)
def test_refusals(content, cause):
    assert cause in refusal(content)


def test_it_may_unpack_no_further_than_other_archives(monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 1_000)
    assert "unpacks to" in refusal(open_text(odt_table(ROWS)))
