"""Hand an XML file to the module that knows its root element."""

from rvconfig.base.wording import quoted
from rvconfig.reading.document import Document
from rvconfig.reading.formats import edi, ubl, xml_tree
from rvconfig.reading.formats.markup import odt
from rvconfig.reading.formats.sheets import spreadsheet_xml
from rvconfig.reading.refusals import RefusalError

_UBL = "urn:oasis:names:specification:ubl:"


def read(data: bytes) -> Document:
    root, namespace = xml_tree.parse(data)
    if root.tag == "StandardBusinessDocument" and len(root):  # Peppol's envelope.
        root, namespace = root[-1], _UBL
    if root.tag == "Workbook":
        return spreadsheet_xml.read(root)
    if root.tag == "document" and root.find("body/text") is not None:
        return odt.read_flat(root)
    if namespace.startswith(_UBL):
        return ubl.read(root)
    edi.refuse_xml(root, namespace)
    raise RefusalError(
        f"is XML of a kind that is not read ({quoted(root.tag)}); "
        "we read UBL, Excel's XML Spreadsheet 2003 and flat OpenDocument text"
    )
