"""Find the code in a text and split it into fields, each with its span."""

import re
import unicodedata
from bisect import bisect_left
from dataclasses import dataclass, field
from functools import cache
from typing import cast

from lark import Lark, Token, Tree, UnexpectedInput
from lark.lexer import PatternRE, TerminalDef

from rvconfig.base.resources import data_folder
from rvconfig.codes.parsing.folding import Folded, fold
from rvconfig.codes.parsing.grammar_file import read_grammar

Span = tuple[int, int]

SET_ASIDE = "\x1a"
"""Stands in for text that is already understood: it ends a code, and is no other text."""

_SEPARATORS = " _-"
"""What the grammar ignores."""
_MODEL_TOKENS = 3
_FRAMES = frozenset({"FRAME", "FRAME_AND_RATIO"})
_STYLES = frozenset({"SOLID", "HOLLOW", "COMPACT", "STYLE", "OTHER_STYLE"})
# Where each terminal has digits, so that a letter there is a look-alike.
_DIGIT_PLACES = {
    "FRAME": slice(None),
    "RATIO": slice(None),
    "INPUT_UNIT": slice(1, 2),
    "BUSHING": slice(0, 1),
}
_DIGIT_FOR = {"O": "0", "I": "1", "L": "1"}
_PUNCTUATION = " -_.,;:\"'()[]<>“”„‘’«»「」【】、。•"
_AROUND_ASIDE = re.compile(rf"[(\[/=|#]? ?{SET_ASIDE}+(?: ?[)\]/=|#.:])*")
_ATTACHED_AFTER = re.compile(r"[-_]*(\w[\w.-]*)")
_ATTACHED_BEFORE = re.compile(r"(\w)[-_]*$")


@dataclass(slots=True)
class ParsedCode:
    """What a text says, before any catalog is asked. Spans index the original text."""

    head: str = ""
    frame: str = ""
    style: str = ""
    values: dict[str, str] = field(default_factory=dict)
    spans: dict[str, Span] = field(default_factory=dict)
    run_together: bool = False
    """`frame` may hold the ratio too."""
    look_alikes: list[tuple[int, str]] = field(default_factory=list)
    """Places of look-alike characters, each with the character that it was read as."""
    prefix: Span | None = None
    suffix: Span | None = None
    second_code: Span | None = None
    other_text: list[Span] = field(default_factory=list)

    @property
    def is_bare(self) -> bool:
        """The text holds nothing but the code, in the right characters."""
        return not (
            self.other_text or self.suffix or self.prefix or self.second_code or self.look_alikes
        )

    @property
    def model_name(self) -> str:
        return f"{self.head}-{self.frame}{self.style}"

    @property
    def model_key(self) -> tuple[str, str, str]:
        """The same for every spelling of a model."""
        return self.head, self.frame.lstrip("0"), self.style


@cache
def _grammar() -> tuple[Lark, re.Pattern[str]]:
    source = (data_folder("grammar") / "order_code.lark").read_text(encoding="utf-8")
    parser = Lark(
        read_grammar(source), parser="lalr", maybe_placeholders=False, edit_terminals=_with_gap
    )
    heads = [term.pattern.to_regexp() for term in parser.terminals if term.name.startswith("HEAD_")]
    return parser, re.compile(f"(?:{'|'.join(heads)})(?=[ _-]*[OIL]?[0-9])")


def _with_gap(terminal: TerminalDef) -> None:
    """Let a terminal take the separators after it, which saves the lexer a step for each field."""
    if terminal.name != "REST" and not terminal.name.startswith("__IGNORE"):
        terminal.pattern = PatternRE(f"(?:{terminal.pattern.to_regexp()})[{_SEPARATORS}]*")


def read(text: str) -> ParsedCode:
    """Never raises: a text with no code in it gives a result with no head."""
    folded = fold(text)
    found = _find(folded.text, 0)
    if found is None:
        return ParsedCode()
    start, tokens = found
    end = start + _end(tokens[-1])
    if end < len(folded.text):
        tokens = _without_prose(folded.text[start:], tokens)
        end = start + _end(tokens[-1])
    parsed = _fields(folded, start, tokens)
    if folded.twins:
        parsed.look_alikes += [
            (folded.places[at], folded.text[at]) for at in folded.twins if start <= at < end
        ]
    if start or end < len(folded.text):
        _read_surroundings(parsed, folded, start, end)
    return parsed


def field_in(code: str, name: str) -> str | None:
    """What the grammar reads for one field, or for "model"."""
    parsed = read(code)
    return parsed.model_name if name == "model" else parsed.values.get(name)


def _start(token: Token) -> int:
    return cast(int, token.start_pos)


def _end(token: Token) -> int:
    return _start(token) + len(token.rstrip(_SEPARATORS))


def _find(text: str, offset: int) -> tuple[int, list[Token]] | None:
    """The first code that stands free and has more than a frame, or else the next best."""
    parser, heads = _grammar()
    best: tuple[int, int, list[Token]] | None = None
    while head := heads.search(text, offset):
        start, offset = head.span()
        try:
            code = cast("Tree[Token]", parser.parse(text[start:]).children[0])
        except UnexpectedInput:
            continue
        tokens = cast("list[Token]", code.children)
        doubt = (len(tokens) < _MODEL_TOKENS) + 2 * (start > 0 and _is_latin(text[start - 1]))
        if not doubt:
            return start, tokens
        if best is None or doubt < best[0]:
            best = doubt, start, tokens
    return None if best is None else best[1:]


def _is_latin(character: str) -> bool:
    return character.isalpha() and "LATIN" in unicodedata.name(character, "")


def _attached_after(text: str, end: int) -> re.Match[str] | None:
    word = _ATTACHED_AFTER.match(text, end)
    return word if word and (_is_latin(word[1][0]) or word[1][0].isdigit()) else None


def _without_prose(text: str, tokens: list[Token]) -> list[Token]:
    """Give back the letters that the grammar took from a word which is no field."""
    end = _end(tokens[-1])
    if not text[end:].strip(_PUNCTUATION):
        return tokens
    first = _MODEL_TOKENS if len(tokens) > 2 and tokens[2].type in _STYLES else 2
    gaps = {at: text[_end(tokens[at - 1]) : _start(tokens[at])] for at in range(first, len(tokens))}
    if attached := _attached_after(text, end):
        # The grammar reads "153-A-BX" as output B and a stray X. Report all of "BX" instead.
        words = [at for at, gap in gaps.items() if gap]
        cut = [at for at in words if gaps.get(at + 1) == ""]
        if attached.start(1) == end:
            cut += words[-1:]
        if cut:
            tokens = tokens[: cut[0]]
    # A code written with hyphens ends at its first space: the x of "RV-40E-121 x 2" is no field.
    hyphens = [at for at in range(first, len(tokens)) if "-" in gaps[at]]
    if hyphens and gaps.get(hyphens[-1] + 1, "").isspace():
        return tokens[: hyphens[-1] + 1]
    return tokens


def _fields(folded: Folded, start: int, tokens: list[Token]) -> ParsedCode:
    """This runs for every code, so it reads each token's attributes once."""
    parsed = ParsedCode(tokens[0].rstrip(_SEPARATORS).replace(" ", "").replace("-", ""))
    places, model_end = folded.places, 0
    for token in tokens[1:]:
        kind, value = token.type, token.rstrip(_SEPARATORS)
        low = start + (token.start_pos or 0)
        last = low + len(value) - 1
        if kind in _DIGIT_PLACES and ("O" in value or "I" in value or "L" in value):
            letters = list(value)
            for at in range(len(value))[_DIGIT_PLACES[kind]]:
                if value[at] in _DIGIT_FOR:
                    letters[at] = _DIGIT_FOR[value[at]]
                    parsed.look_alikes.append((places[low + at], letters[at]))
            value = "".join(letters)
        if kind in _FRAMES:
            parsed.frame, parsed.run_together, model_end = value, kind == "FRAME_AND_RATIO", last
        elif kind in _STYLES:
            parsed.style, model_end = value, last
        elif value[0].isalnum():  # Not "?" or "*", which leave the field open.
            name = kind.lower()
            parsed.values[name] = value
            parsed.spans[name] = places[low], places[last] + 1
    parsed.spans["model"] = places[start], places[model_end] + 1
    return parsed


def _read_surroundings(parsed: ParsedCode, folded: Folded, start: int, end: int) -> None:
    text = folded.text
    before = _ATTACHED_BEFORE.search(text, 0, start)
    if before and _is_latin(before[1]):
        word_start = text.rfind(" ", 0, before.start()) + 1
        parsed.prefix = folded.span(word_start, before.end(1))
        start = word_start
    second = _find(text, end)
    if second and len(second[1]) >= _MODEL_TOKENS and not text[second[0] - 1].isalpha():
        parsed.second_code = folded.span(second[0], second[0] + _end(second[1][-1]))
        return
    if after := _attached_after(text, end):
        parsed.suffix = folded.span(*after.span(1))
        end = after.end()
    parsed.other_text = _unread(folded, start, end)


def unread_parts(text: str, span: Span) -> list[Span]:
    """What stands before and after a span, unless it is only punctuation."""
    folded = fold(text)
    return _unread(folded, bisect_left(folded.places, span[0]), bisect_left(folded.places, span[1]))


def _unread(folded: Folded, start: int, end: int) -> list[Span]:
    spans = []
    for low, high in ((0, start), (end, len(folded.text))):
        piece = folded.text[low:high]
        if SET_ASIDE in piece:
            # The slash of "CODE / CODE" and the brackets of "(i=121)" go with what they set off.
            piece = _AROUND_ASIDE.sub(lambda found: " " * len(found[0]), piece)
        if piece.strip(_PUNCTUATION):
            low += len(piece) - len(piece.lstrip(" -_,;"))
            high -= len(piece) - len(piece.rstrip(" "))
            spans.append(folded.span(low, high))
    return spans
