"""PDFium's functions that are called for each letter or object, without ctypes' argument checks.

The checks take twice as long as the call. Without them nothing is converted, so give a handle as a
ctypes object and a result's place with `byref`. A plain int would be cut to 32 bits.
"""

from ctypes import c_int, c_uint, c_void_p, cast
from typing import Any

import pypdfium2.raw as pdfium


def _unchecked(function: Any, returns: Any = c_int) -> Any:
    copy = type(function)(cast(function, c_void_p).value)
    copy.restype = returns
    return copy


char_code = _unchecked(pdfium.FPDFText_GetUnicode, c_uint)
char_is_generated = _unchecked(pdfium.FPDFText_IsGenerated)
char_is_unmapped = _unchecked(pdfium.FPDFText_HasUnicodeMapError)
char_object_address = _unchecked(pdfium.FPDFText_GetTextObject, c_void_p)
char_origin = _unchecked(pdfium.FPDFText_GetCharOrigin)
char_box = _unchecked(pdfium.FPDFText_GetLooseCharBox)
fill_color = _unchecked(pdfium.FPDFPageObj_GetFillColor)
stroke_color = _unchecked(pdfium.FPDFPageObj_GetStrokeColor)
segment_kind = _unchecked(pdfium.FPDFPathSegment_GetType)
segment_point = _unchecked(pdfium.FPDFPathSegment_GetPoint)
mark_name = _unchecked(pdfium.FPDFPageObjMark_GetName)
