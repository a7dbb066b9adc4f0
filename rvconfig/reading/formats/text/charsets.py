"""Decode text whose format may declare its character set."""

import codecs
import io
import re
from contextlib import suppress

from rvconfig.base.wording import encodable
from rvconfig.reading.refusals import RefusalError

_DECLARATION = re.compile(
    rb"""<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)|<meta[^>]*charset\s*=\s*["']?([\w.:-]+)""", re.I
)
# Programs name the standard, and write the characters that Windows adds to it.
_AS_WRITTEN = {
    "iso8859-1": "cp1252",
    "shift_jis": "cp932",
    "gb2312": "gb18030",
    "gbk": "gb18030",
    "euc_kr": "cp949",
    "big5": "cp950",
    # Its escape sequences are dealt with before. Without them, it is the label that is wrong.
    "iso2022_jp": "cp932",
}
_ALIASES = {
    **dict.fromkeys(("x-sjis", "windows-31j", "cp50220", "cp50221"), "cp932"),
    "x-euc-jp": "euc_jp",
    "x-gbk": "gbk",
    "windows-874": "cp874",
    "iso-8859-8-i": "iso8859-8",
}
_JIS_SHIFT = re.compile(rb"\x1b(\$[B@]|\([BJI])")
_NO_CHARSETS = {"unicode-escape", "raw-unicode-escape", "punycode", "idna", "undefined"}
_CODE_PAGES = {
    1200: "utf-16-le",
    10000: "mac-roman",
    20127: "ascii",
    20866: "koi8-r",
    20932: "euc_jp",
    21866: "koi8-u",
    50220: "iso2022_jp",
    50221: "iso2022_jp",
    50222: "iso2022_jp",
    51932: "euc_jp",
    51936: "gb2312",
    51949: "euc_kr",
    54936: "gb18030",
    65001: "utf-8",
} | {28590 + part: f"iso8859-{part}" for part in range(1, 16)}


def code_page(number: int) -> str:
    """The character set that Windows means by a number."""
    return _CODE_PAGES.get(number, f"cp{number}")


def _codec(label: str) -> str | None:
    try:
        name = codecs.lookup(_ALIASES.get(label.lower(), label)).name
        b"a".decode(name, "replace")
    except (LookupError, ValueError):
        return None
    return None if name in _NO_CHARSETS else _AS_WRITTEN.get(name, name)


def decoded(data: bytes, declared: str | None = None) -> str:
    """By the byte-order mark, the declaration or the look of the bytes, whichever first holds."""
    codec = _codec(declared) if declared else None
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    if data.startswith((b"<\0", b"\0<")):
        return data.decode("utf-16-le" if data[0] else "utf-16-be", "replace")
    if data.startswith(codecs.BOM_UTF8):
        return data.decode("utf-8-sig", "replace")
    if data.isascii() and _JIS_SHIFT.search(data):
        return _from_jis(data)
    # Western text is all but never valid UTF-8 by chance, and the label is often a default.
    for candidate in filter(None, ["utf-8", codec] if codec == "cp1252" else [codec, "utf-8"]):
        with suppress(UnicodeError):
            return encodable(data.decode(candidate))
    if codec and codec not in ("ascii", "utf-8"):
        return encodable(data.decode(codec, "replace"))
    return _guessed(data)


def _from_jis(data: bytes) -> str:
    """ISO-2022-JP by way of Shift JIS, as Python's codec lacks what Windows adds: ① and ㈱."""
    plain, *shifted = _JIS_SHIFT.split(data)
    converted = bytearray(plain)
    for shift, text in zip(shifted[::2], shifted[1::2], strict=True):
        if shift.startswith(b"$"):
            converted += re.sub(rb"[!-~]{2}", _in_shift_jis, text)
        else:
            converted += bytes(b | 0x80 * (b > 0x20) for b in text) if shift == b"(I" else text
    return converted.decode("cp932", "replace")


def _in_shift_jis(pair: re.Match[bytes]) -> bytes:
    row, cell = pair[0]
    lead = (row + 1) // 2 + (0x70 if row < 0x5F else 0xB0)
    return bytes([lead, cell + (0x1F + (cell >= 0x60) if row % 2 else 0x7E)])


guessed: set[str] = set()
"""The code pages guessed for the document that this process is reading."""


def _guessed(data: bytes) -> str:
    # Imported late, as they load pydantic.
    from rvconfig.errors import InputError
    from rvconfig.reading.formats.text.encodings import LEGACY_NAMES, detect_encoding

    try:
        encoding = detect_encoding(io.BytesIO(data.replace(b">", b">\n")), "", None)[0]
        if encoding in LEGACY_NAMES:
            guessed.add(LEGACY_NAMES[encoding])
        return data.decode(encoding, "replace")
    except InputError:
        raise RefusalError("holds text in an encoding that we do not know") from None


def is_guesswork(markup: bytes) -> bool:
    """Whether nothing tells the character set of HTML or XML."""
    is_wide = markup.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE, b"<\0", b"\0<"))
    is_utf8 = markup.decode(errors="ignore").encode() == markup
    return not (is_wide or is_utf8 or _DECLARATION.search(markup[:8_192]))


def decoded_markup(data: bytes, declared: str | None = None) -> str:
    """HTML or XML. What a mail declares for its part goes before what the markup says."""
    if not declared and (found := _DECLARATION.search(data[:8_192])):
        label = (found[1] or found[2]).decode()
        # A declaration that can be read as ASCII is not in UTF-16, whatever it says.
        declared = None if label.lower().startswith(("utf-16", "utf-32", "unicode")) else label
    return decoded(data, declared)


def paired(text: str) -> str:
    """Join the two halves of UTF-16, in which RTF and PDF give the rarer characters."""
    if text.isascii():
        return text
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
