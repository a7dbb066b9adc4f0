"""Refuse an office file that is protected or too large, before anything unpacks it."""

import io
import zipfile

from rvconfig.base import limits
from rvconfig.errors import InputError
from rvconfig.saved.text_files import refuse_size

ZIP_MARK, OLE_MARK = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")


def refuse_unsafe(data: bytes, name: str, unpacked_limit: int) -> None:
    """What can be told without unpacking anything."""
    refuse_size(len(data), limits.WORKBOOK_BYTES, name)
    if data.startswith(OLE_MARK):
        if _ENCRYPTED in data:
            raise InputError(f"{name} is protected by a password; save a copy without one.")
        return
    try:
        members = zipfile.ZipFile(io.BytesIO(data)).infolist()
    except Exception:  # zipfile has no one error for a broken archive.
        raise InputError(f"{name} is damaged, or is no workbook.") from None
    if any(member.flag_bits & 1 for member in members):
        raise InputError(f"{name} is protected by a password; save a copy without one.")
    refuse_size(sum(m.file_size for m in members), unpacked_limit, name, "unpacks to something")
