"""Read grammar/order_code.lark for Lark.

To read a grammar file, Lark first builds a parser for its own notation, which would be the largest
part of our start-up. Our grammar uses little of that notation, and this module reads just that
much. A file with anything more is left to Lark, and a test holds the two readings equal.
"""

import re
from collections.abc import Mapping

from lark.grammar import NonTerminal, Rule, Terminal
from lark.lexer import PatternRE, TerminalDef
from lark.load_grammar import Grammar

_DEFINITION = re.compile(
    r"(?:%ignore (?=/)|([a-z][a-z0-9_]*|[A-Z][A-Z_]*)(?:\.(-?[0-9]+))?: )(.+)", re.ASCII
)
_ITEM = re.compile(r"/(?:\\.|[^/\\])+/s?|\w+|\S", re.ASCII)

Alternatives = list[list[str]]
"""Each is a row of names or /patterns/, with no brackets or options left."""


class _ReadGrammar(Grammar):
    def __init__(self, terminals: list[TerminalDef], rules: list[Rule], ignore: list[str]) -> None:
        self._compiled = terminals, rules, ignore

    def compile(self, *_: object) -> tuple[list[TerminalDef], list[Rule], list[str]]:
        return self._compiled


def read_grammar(source: str) -> Grammar | str:
    """The source itself, if it holds more than names, /patterns/, brackets, | and ?."""
    try:
        return _read(source)
    except ValueError:
        return source


def _read(source: str) -> Grammar:
    defined: dict[str, Alternatives] = {}
    priorities: dict[str, int] = {}
    ignored: list[str] = []
    for line in re.sub(r"\n +\|", " |", source).splitlines():
        if not line or line.startswith("//"):
            continue
        if not (found := _DEFINITION.fullmatch(line)) or found[1] in defined:
            raise ValueError(line)
        if not (name := found[1]):
            ignored.append(name := f"__IGNORE_{len(ignored)}")
        items = ["(", *_ITEM.findall(found[3]), ")"][::-1]
        defined[name], priorities[name] = _item(items), int(found[2] or 0)
        if items or (priorities[name] and name.islower()):
            raise ValueError(line)

    rules = [
        Rule(NonTerminal(name), [_symbol(item, defined) for item in row], order)
        for name in filter(str.islower, defined)
        for order, row in enumerate(defined[name])
    ]
    used = {*ignored, *(symbol.name for rule in rules for symbol in rule.expansion)}
    terminals = [
        TerminalDef(name, PatternRE(_pattern(name, defined)), priorities[name])
        for name in filter(str.isupper, defined)
        if name in used
    ]
    return _ReadGrammar(terminals, rules, ignored)


def _item(items: list[str]) -> Alternatives:
    """Take a name, a pattern or a bracket, and its ?, off `items`, which has the next one last."""
    if (first := items.pop()) != "(":
        found = [[first]]
    else:
        found, rows = [], list[list[str]]([[]])
        while items and items[-1] != ")":
            if items[-1] == "|":
                items.pop()
                found, rows = found + rows, [[]]
            else:
                endings = _item(items)
                rows = [row + ending for row in rows for ending in endings]
        if not items:
            raise ValueError("a bracket is not closed")
        items.pop()
        found += rows
    if items and items[-1] == "?":
        items.pop()
        found.append([])
    return found


def _symbol(name: str, defined: Mapping[str, Alternatives]) -> Terminal | NonTerminal:
    if name not in defined:
        raise ValueError(name)
    return Terminal(name) if name.isupper() else NonTerminal(name)


def _pattern(item: str, defined: Mapping[str, Alternatives]) -> str:
    """Of a /pattern/, or of a terminal by its name. Write its longest alternative first."""
    if item.isupper() and item in defined:
        patterns = [_pattern(only, defined) for (only,) in defined[item]]
        return patterns[0] if len(patterns) == 1 else f"(?:{'|'.join(patterns)})"
    if not item.startswith("/"):
        raise ValueError(item)
    pattern, flags = item[1:].rsplit("/", 1)
    return f"(?{flags}:{pattern})" if flags else pattern
