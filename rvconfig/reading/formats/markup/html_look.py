"""How the text in an HTML element looks: whether it can be seen, is struck, or has a colour."""

import re
from functools import lru_cache
from typing import NamedTuple

from rvconfig.reading.formats import colors
from rvconfig.reading.formats.markup.html_tree import Node, Style

_UNKNOWN = "unknown"
"""For a colour that we cannot work out, and for a picture as the background."""
_LENGTH = re.compile(r"(-?\d{0,9}\.?\d{1,9})(px|pt|in|cm|mm|em|rem|%)?")
_PIXELS = {"pt": 4 / 3, "in": 96, "cm": 37.8, "mm": 3.78, "em": 16, "rem": 16}
_USUAL_SIZE, _SMALLEST_LEGIBLE, _OFF_THE_SCREEN = 16.0, 2.0, -900
_SAME_SHADE = 8
"""Of 255, in each of red, green and blue."""
_COLOR_WORD = re.compile(r"[a-z-]+\([^()]*\)?|#\w+|[a-z]+")
_PLAIN_TAGS = {"td", "tr", "p", "div", "span", "b", "br"}
"""The commonest of those that change nothing by themselves."""
_NO_COLORS = {"inherit", "unset", "currentcolor", "none", "auto", ""}
_PLAIN_COLORS = {
    **dict.fromkeys(("black", "windowtext", "initial"), colors.BLACK),
    **dict.fromkeys(("white", "window"), colors.WHITE),
    "transparent": "",
}


class HtmlLook(NamedTuple):
    """What an element hands down to those inside."""

    struck: bool = False
    raised: bool = False
    removed: bool = False
    """It is not laid out, or not on the screen. Nothing inside can undo that."""
    invisible: bool = False
    size: float = _USUAL_SIZE
    ink: str = colors.BLACK
    """Empty if it is transparent."""
    fill: str = colors.WHITE
    font: str = ""
    white_space: str = "normal"
    linked: bool = False

    quoted: bool = False
    signature: bool = False
    file_card: bool = False
    """It is what a mail program shows for a file that it has put on a server."""

    @property
    def takes_room(self) -> bool:
        return not self.removed and self.size >= _SMALLEST_LEGIBLE

    @property
    def hidden(self) -> bool:
        return not self.takes_room or self.invisible or _blends_in(self.ink, self.fill)

    @property
    def color(self) -> str:
        """A link's blue marks nothing."""
        return _described("" if self.linked else self.ink, self.fill)

    def inside(self, node: Node) -> "HtmlLook":
        style, attributes, tag = node.style, node.attributes, node.tag
        if not (style or attributes) and tag in _PLAIN_TAGS:
            return self
        lines = style.get("text-decoration", "") + style.get("text-decoration-line", "")
        visibility = style.get("visibility", "hidden" if self.invisible else "visible")
        is_link = tag == "a" and "href" in attributes
        named_ink = attributes.get({"font": "color", "body": "text"}.get(tag, ""), "")
        ink = _color(style.get("color", named_ink))
        return self._replace(
            struck=self.struck or tag in ("s", "strike", "del") or "line-through" in lines,
            raised=self.raised or tag == "sup" or style.get("vertical-align") == "super",
            removed=self.removed or "hidden" in attributes or _is_removed(style),
            invisible=visibility in ("hidden", "collapse"),
            size=_size(node, self.size),
            ink=(_UNKNOWN if is_link else self.ink) if ink is None else ink,
            fill=_fill(node) or self.fill,
            font=style.get("font-family", attributes.get("face", self.font)),
            white_space=style.get(
                "white-space", "pre" if tag in ("pre", "textarea") else self.white_space
            ),
            linked=self.linked or is_link,
        )


def pixels(length: str) -> float | None:
    found = _LENGTH.fullmatch(length.strip())
    return float(found[1]) * _PIXELS.get(found[2], 1) if found and found[2] != "%" else None


def _is_removed(style: Style) -> bool:
    if not style:
        return False

    def is_at_most(most: float, *keys: str) -> bool:
        return any(
            (size := pixels(style.get(key, ""))) is not None and size <= most for key in keys
        )

    is_cut = "hidden" in (style.get("overflow"), style.get("overflow-y"))
    is_placed = style.get("position") in ("absolute", "fixed", "relative")
    return (
        style.get("display") == "none"
        or style.get("mso-hide") == "all"
        or is_at_most(0.02, "opacity")
        or (is_cut and is_at_most(1, "height", "max-height", "width", "max-width"))
        or is_at_most(_OFF_THE_SCREEN, "text-indent", *(("left", "top") if is_placed else ()))
    )


def _size(node: Node, outer: float) -> float:
    """Good enough to tell whether it can be read. Layouts set 0 around boxes with their own."""
    given = node.style.get("font-size")
    if given is None:
        is_set_anew = "font" in node.style or node.tag == "table" or "size" in node.attributes
        return _USUAL_SIZE if is_set_anew else outer
    found = _LENGTH.fullmatch(given)
    if found and found[2] in ("em", "%"):
        return outer * float(found[1]) / (100 if found[2] == "%" else 1)
    size = pixels(given)
    return (outer if given == "inherit" else _USUAL_SIZE) if size is None else size


def _fill(node: Node) -> str | None:
    style, attributes = node.style, node.attributes
    layers = style.get("background", "") + style.get("background-image", "")
    if "url(" in layers or "gradient(" in layers or attributes.get("background"):
        return _UNKNOWN
    if "background-color" in style:
        return _color(style["background-color"])
    if "background" in style:
        found = [_color(word) for word in _COLOR_WORD.findall(style["background"])]
        known = (color for color in found if color and color != _UNKNOWN)
        return next(known, _UNKNOWN if "var(" in layers else None)
    return _color(attributes.get("bgcolor", "yellow" if node.tag == "mark" else ""))


@lru_cache(1_024)
def _color(text: str) -> str | None:
    """As #c6efce; empty if it is transparent, and None if it is that of the surroundings."""
    text = text.strip().lower()
    if text in _NO_COLORS or text in _PLAIN_COLORS:
        return _PLAIN_COLORS.get(text)
    if re.fullmatch("#?[0-9a-f]{6}", text):
        return colors.rgb(text)
    if found := re.fullmatch(r"rgba\((.*),\s*(\d?\.?\d{1,9})\s*\)", text):
        return _color(f"rgb({found[1]})") if float(found[2]) > 0.02 else ""
    from PIL import ImageColor  # Imported late, as few pages name their colours.

    try:
        return "#" + bytes(ImageColor.getrgb(text)[:3]).hex()
    except ValueError:
        return _UNKNOWN


@lru_cache(1_024)
def _blends_in(ink: str, fill: str) -> bool:
    if not ink or _UNKNOWN in (ink, fill):
        return not ink
    channels = zip(bytes.fromhex(ink[1:]), bytes.fromhex(fill[1:]), strict=True)
    return all(abs(one - other) <= _SAME_SHADE for one, other in channels)


@lru_cache(1_024)
def _described(ink: str, fill: str) -> str:
    return colors.described(ink=ink, fill=fill)
