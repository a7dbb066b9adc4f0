"""HTML as the tree that a browser builds, with the style that its rules give each element."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from selectolax.lexbor import LexborHTMLParser, LexborNode, SelectolaxError

from rvconfig.base import limits
from rvconfig.reading.refusals import TOO_DEEP, RefusalError

Style = dict[str, str]

_NO_TEXT = {
    *("title", "script", "style", "template", "xml", "svg", "rt", "rp", "noframes", "iframe"),
    *("noembed", "datalist", "o:officedocumentsettings", "w:sdtpr"),
}
_NEVER_CLOSED = {"font", "b", "i", "u", "a", "span"}
_EMPTY_IN_XHTML = re.compile(
    r"<(title|script|style|textarea|iframe|xml|s|del|strike)(\s[^<>]*)?/>", re.I
)
_TABLE_TAG = re.compile(r"<(table|tr|td|th)[\s>]", re.I)
_FOR_OUTLOOK = re.compile(r"<!--\s*\[if[\s(]+(?:gte? )?(?:mso|vml)[^\]]*\]>(.*)<!\[endif", re.S)
_FOR_OTHERS = re.compile(r"<!\[if !mso\]>|\[if !mso\]>\s*(?:<!|-->)")
_COMPOUND_SELECTOR = re.compile(r"([a-z][a-z0-9]*)?((?:[.#][\w-]+)*)", re.I)
_PROPERTIES = re.compile(
    "display|visibility|opacity|overflow|(?:max-)?(?:height|width)|position|left|top|text-indent|"
    "text-decoration|white-space|mso-hide|vertical-align|flex-direction|color|background|font|"
    "margin"
)


@dataclass(slots=True)
class Node:
    tag: str
    attributes: dict[str, str] = field(default_factory=dict)
    style: Style = field(default_factory=dict)
    children: "list[Node | str]" = field(default_factory=list)

    def walk(self) -> "Iterator[Node]":
        pending = [self]
        while pending:
            yield (node := pending.pop())
            pending += [child for child in reversed(node.children) if isinstance(child, Node)]

    def text(self) -> str:
        return "".join(c if isinstance(c, str) else c.text() for c in self.children)

    def names(self) -> set[str]:
        """As selectors name it: td, .class and #id."""
        names = {self.tag, *(f".{name}" for name in self.attributes.get("class", "").split())}
        return names | {f"#{self.attributes['id']}"} if "id" in self.attributes else names


def parse(html: str, css: str = "") -> Node:
    """Without the elements that never show text. `css` is that of linked style sheets."""
    root, for_outlook = _tree(html, css)
    shown = "".join(root.text().split()) if for_outlook else ""
    has_two_versions = bool(for_outlook and _FOR_OTHERS.search(html))
    # Outlook shows what stands in comments that are addressed to it, such as a text box. Mostly
    # the same text follows for other programs.
    for place, markup in for_outlook:
        inner = _tree(markup, css)[0]
        if "".join(inner.text().split()) not in shown:
            place.tag, place.children = "div", inner.children
            # Where other programs get other words, reading both could order a line twice.
            if has_two_versions and "<v:textbox" not in markup:
                place.style["display"] = "none"
    return root


def _tree(html: str, css: str) -> tuple[Node, list[tuple[Node, str]]]:
    """The root, and an empty element for each comment for Outlook, with the markup in it."""
    html = _EMPTY_IN_XHTML.sub(r"<\1\2></\1>", html)
    # Exports may start with their rows, whose cells a browser would run together.
    if (first := _TABLE_TAG.search(html)) and first[1].lower() != "table":
        html = f"{html[: first.start()]}<table>{html[first.start() :]}"
    page = LexborHTMLParser(html)
    styles = _StyleSheet(page, css + "".join(node.text() for node in page.css("style")))
    root, for_outlook = Node("root"), []
    pending: list[tuple[LexborNode | None, Node, int]] = [(page.root, root, 0)]
    while pending:
        source, parent, depth = pending.pop()
        if source is None:
            continue
        pending.append((source.next, parent, depth))
        if source.is_text_node:
            parent.children.append(source.text_content or "")
        elif source.is_comment_node:
            if found := _FOR_OUTLOOK.match(comment := source.html or ""):
                parent.children.append(place := Node("span"))
                for_outlook.append((place, found[1]))
            elif "[if !supportLists]" in comment:
                pending[-1] = (_past_list_number(source), parent, depth)
        elif source.tag and source.tag not in _NO_TEXT:
            node = Node(source.tag, {key: text or "" for key, text in source.attributes.items()})
            node.style = styles.of(node, source.mem_id)
            # Old programs open a font on every line and close none.
            if depth > limits.MARKUP_DEPTH // 2 and node.tag in _NEVER_CLOSED and not node.style:
                pending.append((source.child, parent, depth))
                continue
            if depth >= limits.MARKUP_DEPTH:
                raise RefusalError(TOO_DEEP)
            parent.children.append(node)
            pending.append((source.child, node, depth + 1))
    return root, for_outlook


def _past_list_number(start: LexborNode) -> LexborNode | None:
    """Word writes a list's automatic number as text between two comments."""
    following = start.next
    for _ in range(8):
        if following is None:
            break
        if following.is_comment_node and "[endif]" in (following.html or ""):
            return following
        following = following.next
    return start.next


def _declarations(text: str) -> tuple[Style, Style]:
    """The ordinary ones, and those that are marked as important."""
    styles: tuple[Style, Style] = ({}, {})
    for declaration in text.lower().split(";"):
        key, _, value = declaration.partition(":")
        value, _, mark = value.partition("!")
        if value := value.strip():
            styles["important" in mark][key.strip()] = value
    return styles


_Rule = tuple[tuple[int, ...], Style, Style]
"""Its weight, and its declarations."""


class _StyleSheet:
    def __init__(self, page: LexborHTMLParser, css: str) -> None:
        self._by_name: dict[str, list[tuple[set[str], _Rule]]] = defaultdict(list)
        self._by_element: dict[int, list[_Rule]] = defaultdict(list)
        for order, (selectors, body) in enumerate(_screen_rules(css)):
            plain, important = (
                {key: value for key, value in style.items() if _PROPERTIES.match(key)}
                for style in _declarations(body)
            )
            for selector in (
                re.split(r",(?![^(]{0,200}\))", selectors) if plain or important else ()
            ):
                counts = (
                    len(re.findall(s, selector)) for s in ("#", r"[.\[:]", r"(?<![^\s>+~])\w")
                )
                self._add(page, selector.strip(), ((*counts, order), plain, important))

    def _add(self, page: LexborHTMLParser, selector: str, rule: _Rule) -> None:
        # Excel writes thousands of classes, too many to search the page for each.
        if selector and (simple := _COMPOUND_SELECTOR.fullmatch(selector)):
            names = {*re.findall(r"[.#][\w-]+", simple[2]), (simple[1] or "").lower()} - {""}
            self._by_name[min(names)].append((names, rule))
            return
        try:
            selected = page.css(selector) if 0 < len(selector) < 500 else []
        except SelectolaxError:  # A browser, too, passes over a selector that it does not know.
            return
        for element in selected:
            self._by_element[element.mem_id].append(rule)

    def of(self, node: Node, element: int) -> Style:
        names = node.names() if self._by_name else set()
        named = (entry for name in names for entry in self._by_name.get(name, ()))
        rules = [rule for needed, rule in named if needed <= names]
        rules = sorted(rules + self._by_element.get(element, []), key=lambda rule: rule[0])
        if inline := node.attributes.get("style"):
            rules.append(((), *_declarations(inline)))
        layers = [rule[1] for rule in rules] + [rule[2] for rule in rules]
        return {key: value for layer in layers for key, value in layer.items()}


def _screen_rules(css: str) -> Iterator[tuple[str, str]]:
    """Selectors and declarations, except of the rules for print or for small screens."""
    heads: list[str] = []
    pieces = re.split(r"([{}])", re.sub(r"/\*.*?(?:\*/|\Z)|<!--|-->", "", css, flags=re.S))
    for text, brace in zip(pieces[::2], pieces[1::2], strict=False):
        if brace == "{":
            heads.append(text.rpartition(";")[2].strip())
        elif heads:
            selectors = heads.pop()
            is_for_screen = r"@media\s+(?:only\s+)?(?:all|screen)"
            if selectors[:1] != "@" and all(re.fullmatch(is_for_screen, h) for h in heads[-2:]):
                yield selectors, text
