"""What a text document holds besides text: pictures, and the objects of other programs."""

import io
import struct

import olefile

from rvconfig.base import limits
from rvconfig.base.wording import quoted
from rvconfig.reading.document import Document, DocumentPart
from rvconfig.reading.formats.kinds import is_picture
from rvconfig.reading.formats.markup.flow import Block, lay_out

_LARGE_AREA = 100 * 40
"""In square millimetres. A logo is smaller."""
_STRIP_WIDTH, _STRIP_HEIGHT = 100, 10
"""In millimetres, of some rows that were copied from a screen."""
_OLE = b"\xd0\xcf\x11\xe0"
_WHOLE_FILES = ("Package", "package_stream", "CONTENTS")
"""The streams in which Office, OpenOffice and Acrobat keep an embedded file as it is."""
_PACKED_FILE = "\x01Ole10Native"


class Enclosures:
    """Each that may hold the order is attached to the document, or named as unread."""

    def __init__(self) -> None:
        self.document = Document()
        self.has_text = False
        """Whether the body has had text so far. Its reader sets this."""
        self._small_pictures: list[tuple[str, bytes]] = []
        self._attached: set[bytes] = set()

    def unread(self, sentence: str) -> None:
        if sentence not in self.document.unread:
            self.document.unread.append(sentence)

    def link(self, target: str) -> None:
        self.unread(f"only links to {quoted(target)}, which is not read")

    def file(self, name: str, data: bytes) -> None:
        if data in self._attached:
            return
        if len(self._attached) < limits.ATTACHMENTS:
            self._attached.add(data)
            self.document.attach(name.rpartition("/")[2], data)
        else:
            self.unread(f"holds more than the limit of {limits.ATTACHMENTS} files and pictures")

    def picture(
        self, name: str, data: bytes, size: tuple[float, float], *, is_behind: bool = False
    ) -> None:
        """The size is in millimetres. A strip above all text, or a picture behind the text, is
        the sender's stationery."""
        width, height = size
        is_strip = width >= _STRIP_WIDTH and height >= _STRIP_HEIGHT and self.has_text
        if (width * height >= _LARGE_AREA or is_strip) and not is_behind:
            self._take_picture(name, data)
        else:
            self._small_pictures.append((name, data))

    def _take_picture(self, name: str, data: bytes) -> None:
        if is_picture(data):
            self.file(name, data)
        else:
            self.unread(f"holds the picture {quoted(name.rpartition('/')[2])}, which is not read")

    def embedded(self, name: str, data: bytes, program: str = "") -> None:
        """A file, or an OLE object that wraps one."""
        if program.startswith("Equation"):
            return
        found = _unwrapped(name, data) if data.startswith(_OLE) else (name, data)
        if found and found[1]:
            self.file(*found)
        else:
            self.unread(f"holds the object {quoted(program or name)}, which is not read")

    def finished(self, blocks: list[Block]) -> Document:
        """Where there is no text, the order is in a picture, however small."""
        document, part = self.document, lay_out(blocks, DocumentPart())
        if not self.has_text and not document.attachments:
            for picture in self._small_pictures:
                self._take_picture(*picture)
        if any(map(any, part.rows)) or not (document.attachments or document.unread):
            document.parts.append(part)
        return document


def _unwrapped(name: str, data: bytes) -> tuple[str, bytes] | None:
    try:
        storage = olefile.OleFileIO(io.BytesIO(data))
        if storage.exists(_PACKED_FILE):
            return packed_file(storage.openstream(_PACKED_FILE).read()[4:])
        for stream in filter(storage.exists, _WHOLE_FILES):
            return name, storage.openstream(stream).read()
        is_file = any(map(storage.exists, ("Workbook", "WordDocument", "__properties_version1.0")))
    except MemoryError:
        raise
    except Exception:  # olefile has no one error for a broken container.
        return None
    return (name, data) if is_file else None


def packed_file(package: bytes) -> tuple[str, bytes] | None:
    """A file that was dragged into a document: its label, two paths, its size and its content."""
    try:
        label, _, rest = package[2:].split(b"\0", 2)
        start = 8 + struct.unpack_from("<I", rest, 4)[0]
        size = struct.unpack_from("<I", rest, start)[0]
    except (ValueError, struct.error):
        return None
    content = rest[start + 4 : start + 4 + size]
    is_whole = package.startswith(b"\2\0") and len(content) == size
    return (label.decode("cp1252", "replace") or "file", content) if is_whole else None
