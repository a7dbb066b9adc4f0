"""A codec for UTF-8 text to which a Windows program has added lines in its own code page."""

import codecs
from functools import cache
from typing import Any

_ERRORS = "rvconfig.windows-1252"


def _as_western(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeDecodeError):
        raise error
    return error.object[error.start : error.start + 1].decode("cp1252", "replace"), error.start + 1


class _Decoder(codecs.BufferedIncrementalDecoder):
    def _buffer_decode(self, data: Any, errors: str, final: bool) -> tuple[str, int]:
        return codecs.utf_8_decode(data, _ERRORS, final)


@cache
def register(name: str) -> None:
    codec = codecs.CodecInfo(
        codecs.utf_8_encode,
        lambda data, errors="strict": codecs.utf_8_decode(data, _ERRORS, True),
        incrementalencoder=codecs.getincrementalencoder("utf-8"),
        incrementaldecoder=_Decoder,
        name=name,
    )
    codecs.register_error(_ERRORS, _as_western)
    codecs.register(lambda asked: codec if asked == name else None)
