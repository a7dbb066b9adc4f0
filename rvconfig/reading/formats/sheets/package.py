"""The parts of a zipped workbook."""

import io
import posixpath
import zipfile
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element, fromstring

from rvconfig.base import limits


class Relationship(NamedTuple):
    kind: str
    """The last word of its type, which strict and transitional OOXML share."""
    part: str


def is_on(flag: str | bytes | None) -> bool:
    return flag is not None and flag.strip().lower() in ("1", "true", "on", b"1", b"true", b"on")


class Package:
    def __init__(self, data: bytes) -> None:
        self._archive = zipfile.ZipFile(io.BytesIO(data))
        self._members = {
            member.filename.replace("\\", "/").lstrip("/").lower(): member
            for member in self._archive.infolist()
        }
        self._kept: dict[str, bytes] = {}

    def __contains__(self, part: str) -> bool:
        return part.lower() in self._members

    def verify(self) -> None:
        """Unpack to the stated sizes, which fails for an archive that understates them."""
        for name, member in self._members.items():
            with self._archive.open(member) as file:
                if name.endswith(".xml") and member.file_size < 32 * limits.MEGABYTE:
                    self._kept[name] = file.read(member.file_size + 1)
                while file.read(limits.MEGABYTE):
                    pass

    def read(self, part: str) -> bytes:
        part = part.lower()
        return self._kept.pop(part, None) or self._archive.read(self._members[part])

    def tree(self, part: str | None) -> Element:
        """Empty if there is no such part."""
        return fromstring(self.read(part)) if part and part in self else Element("missing")

    def links(self, part: str) -> dict[str, Relationship]:
        folder, name = posixpath.split(part)
        links = {}
        for link in self.tree(posixpath.join(folder, "_rels", f"{name}.rels")):
            target = posixpath.join("/", folder, link.get("Target", "").replace("\\", "/"))
            target = posixpath.normpath(target).lstrip("/")
            kind = link.get("Type", "").rpartition("/")[2]
            links[link.get("Id", "")] = Relationship(
                kind, target if target in self else unquote(target)
            )
        return links
