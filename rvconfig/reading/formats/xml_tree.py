"""XML as a tree, with no entity expanded and nothing fetched."""

import re
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from rvconfig.base import limits
from rvconfig.reading.formats.text.charsets import decoded_markup
from rvconfig.reading.refusals import TOO_DEEP, RefusalError

_MILLIMETRES = {"mm": 1, "cm": 10, "in": 25.4, "pt": 25.4 / 72, "pc": 25.4 / 6, "px": 25.4 / 96}


def parse(data: bytes) -> tuple[Element, str]:
    """The root and its namespace. Tags and attributes lose theirs, as versions differ in them."""
    # Decoded here, because the parser knows no Asian character set.
    text = re.sub(r"\A\s*<\?xml\s[^>]*>", "", decoded_markup(data))
    try:
        root: Element = fromstring(text)
    except DefusedXmlException:
        raise RefusalError("declares XML entities, which are not read") from None
    except ParseError as error:
        raise RefusalError(f"is damaged XML: {error}") from None
    namespace, level = root.tag[1:].rpartition("}")[0], [root]
    for _ in range(limits.MARKUP_DEPTH):
        for element in level:
            element.tag = element.tag.rpartition("}")[2]
            if element.attrib:
                element.attrib = {key.rpartition("}")[2]: value for key, value in element.items()}
        if not (level := [child for element in level for child in element]):
            return root, namespace
    raise RefusalError(TOO_DEEP)


def whole_number(element: Element | None, attribute: str, default: int) -> int:
    value = "" if element is None else element.get(attribute, "").strip()
    return int(value) if re.fullmatch("[0-9]{1,12}", value) else default


def millimetres(length: str | None) -> float:
    """From a length with its unit, such as 4.5cm; 0 from anything else."""
    found = re.fullmatch(r"\s*([0-9]{0,9}\.?[0-9]{1,20})([a-z]+)\s*", length or "")
    return float(found[1]) * _MILLIMETRES.get(found[2], 0) if found else 0
