"""The rows of a mail that are quoted from an earlier one.

Mail programs put one of three headings above an earlier mail: a separator with a title, a line on
who wrote when, or fields such as From and Sent. Words make a heading certain. In a language that
we lack, its shape must be one that an order's own labels do not have.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice, pairwise
from typing import NamedTuple

from rvconfig.base.cells import Cells, filled_texts
from rvconfig.catalog.words import COLUMN_KINDS, UNKNOWN, Kinds, Words, word_count
from rvconfig.reading.document import DocumentPart

_MOST_ROWS, _LONGEST_LINE = 20_000, 1_500
_MOST_FIELD_ROWS, _MOST_WRAPPED_ROWS = 24, 5
_LABEL_KINDS = {"mail_header", "letter_title", *COLUMN_KINDS}

_INVISIBLE = re.compile("[\u061c\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]")
_RULE = "[-_=─━—–]"
_SEPARATOR = re.compile(
    rf"{_RULE}{{2,80}} ?([^\W\d_][^-_=─━—–:]{{0,60}}){_RULE}{{2,}}|{_RULE}{{8,}}"
)
_FIELD = re.compile(r"[* ]*([^\W\d_][^\d:*@<>,]{0,24}?)[* ]*:(?!//)[* ]*(.*)")
_INNER_LABEL = re.compile(r"((?:[^\W\d_]{1,20} )?[^\W\d_]{1,20})\*? ?:(?!//)(?<!mailto:)")
_ADDRESS = re.compile(r"[\w.+'=-]{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63})+")
_BRACKETED_ADDRESS = re.compile(rf"[<\[(] ?(?:mailto: ?)?{_ADDRESS.pattern}")
_DATE = re.compile(r"(?<!\d)(?:(?:19|20|25)\d\d|\d\d?[./-]\d\d?[./-]\d\d)(?!\d)")
_TIME = re.compile(r"\d ?[:時时시h] ?[0-5]\d(?!\d)|20\d\d\D{1,8}\d\d?\.[0-5]\d(?!\d|\.\d{4})")
_PART_NUMBER = re.compile(r"\b(?!GMT|UTC)[A-Z]{2,4}[- ]?\d{2,3}[A-Z]*-\d")
_SENTENCE_END = re.compile(r"[^\W\d_]{4}[.,!?]$|[。、]$")


class _Field(NamedTuple):
    kinds: Kinds
    """Of its label."""
    value: str


class _Heading(NamedTuple):
    rows: range
    """Indexed from 0."""
    allows_answers: bool = False
    """The rows under it may be marked one by one, with the new mail's answers between them."""


def quoted_rows(rows: Iterable[Cells], words: Words) -> set[int]:
    """Those that start with ">", and all from the heading of an earlier mail on.

    Of a DocumentPart, the rows that its format marks as quoted count like those with ">".
    """
    text = _Text(rows, words)
    quoted = set(text.marked)
    for heading in text.headings():
        if heading.rows.start in text.marked:
            continue
        quoted.update(heading.rows)
        if not (heading.allows_answers and text.goes_on_marked(heading.rows.stop)):
            quoted.update(range(heading.rows.stop, len(text.lines)))
            break
    return {index + 1 for index in quoted}


class _Text:
    def __init__(self, rows: Iterable[Cells], words: Words) -> None:
        self.words = words
        self._split_once = cache(self._split)
        lines = [self._line(cells) for cells in islice(rows, _MOST_ROWS)]
        self.marked = {index for index, line in enumerate(lines) if line.startswith(">")}
        if isinstance(rows, DocumentPart):
            self.marked |= {number - 1 for number in rows.quoted_rows}
        self.lines = [line.lstrip("> ") for line in lines]

    def _line(self, cells: Cells) -> str:
        texts = filled_texts(cells)
        if len(texts) == 2 and ":" not in texts[0] and "mail_header" in self.words.of(texts[0]):
            texts[0] += ":"
        line = " ".join(texts)[:_LONGEST_LINE]
        if not line.isascii():
            line = unicodedata.normalize("NFKC", _INVISIBLE.sub("", line))
        return " ".join(line.split())

    def goes_on_marked(self, index: int) -> bool:
        following = range(index, len(self.lines))
        return next((at in self.marked for at in following if self.lines[at]), False)

    def headings(self) -> Iterator[_Heading]:
        """Without the head of the document itself: that of a pasted mail, a fax or a memo."""
        is_top, has_body, is_letter, index = True, False, False, 0
        while index < len(self.lines):
            line = self.lines[index]
            if not line:
                index += 1
                continue
            if heading := self._separated(index) or self._attribution(index):
                yield heading
                is_top, index = False, heading.rows.stop
                continue
            fields, end = self._fields(index)
            # The first row of a mail is its subject, and a heading under it has another.
            subjects = ["mail_subject" in field.kinds for field in fields]
            is_own_subject = is_top and sum(subjects) > 1 and subjects[0]
            if not is_own_subject and self._is_heading(fields, index, has_body):
                is_own = is_top or (is_letter and not has_body)
                if index in self.marked or not is_own:
                    start = index - 1 if self._is_ruled(index) else index
                    yield _Heading(range(start, end))
                is_top, is_letter, index = False, False, end
                continue
            is_letter = is_letter or "letter_title" in self.words.of(line)
            is_label = bool(fields) and "mail_header" in fields[0].kinds
            if not is_label:
                has_body = has_body or bool(_SENTENCE_END.search(line) or _PART_NUMBER.search(line))
            is_top, index = is_top and is_label and not subjects[0], index + 1

    def _is_ruled(self, index: int) -> bool:
        return index > 0 and bool(_SEPARATOR.fullmatch(self.lines[index - 1]))

    def _separated(self, index: int) -> _Heading | None:
        """Such as "--- Original Message ---", with the fields behind it or below it."""
        line = self.lines[index]
        separator = _SEPARATOR.search(line)
        title = separator[1] or "" if separator else line
        is_known = "quote_start" in self.words.of(title)
        if not (is_known or separator):
            return None
        behind = line[separator.end() :].strip() if separator else ""
        fields, end = (self._split(behind), index + 1) if behind else self._fields(index + 1)
        is_sent = len(fields) > 2 and any("mail_sent" in field.kinds for field in fields)
        is_fit = (title or behind) and (is_sent or self._has_shape(fields, is_ruled=True))
        if not (is_known or is_fit):
            return None
        # An order line may share the row.
        is_shared = bool(separator and _PART_NUMBER.search(line[: separator.start()]))
        return _Heading(range(index + is_shared, max(end, index + 1)))

    def _attribution(self, index: int) -> _Heading | None:
        """Such as "On 4 January, Tom wrote:", which may wrap."""
        joined = ""
        for end, line in enumerate(self.lines[index : index + _MOST_WRAPPED_ROWS], index + 1):
            is_gap = not line and self.lines[end : end + 1] != ["<"]
            if joined and (is_gap or _DATE.search(line) or _FIELD.fullmatch(joined)):
                break
            is_bracket_open = joined.count("<") > joined.count(">")
            joined += ">" if is_bracket_open and end - 1 in self.marked and ">" not in line else ""
            joined = f"{joined} {line}".strip()
            if self._says_who_wrote(joined, end):
                is_shared = bool(_PART_NUMBER.search(joined)) or _words_before_date(joined) > 5
                return _Heading(range(index + is_shared, end), allows_answers=True)
            may_wrap = _DATE.search(joined) and (_TIME.search(joined) or len(joined) > 55)
            if not may_wrap or _PART_NUMBER.search(line) or _SENTENCE_END.search(line):
                break
        return None

    def _says_who_wrote(self, text: str, end: int) -> bool:
        has_colon, is_ruled = text.endswith(":"), text.startswith("--") and text.endswith("--")
        if len(text) > 400 or not (has_colon or is_ruled or "@" in text):
            return False
        is_dated, is_timed = bool(_DATE.search(text)), bool(_TIME.search(text))
        has_address = bool(_BRACKETED_ADDRESS.search(text))
        starts_with_date = is_dated and _words_before_date(text) <= 2
        is_followed = self.goes_on_marked(end)
        if "wrote" in self.words.within(text):
            ends_in_verb = "wrote" in self.words.cover(text)[-1][1]
            if has_colon:
                is_stamped = is_dated or is_timed or bool(re.search(r"@|\d[./]\d", text))
                return is_stamped or ends_in_verb or is_followed
            return is_ruled or (ends_in_verb and is_dated)
        if has_colon:
            has_time = is_dated and is_timed
            return (has_address and (has_time or starts_with_date)) or (has_time and is_followed)
        return has_address and starts_with_date and is_followed and text.endswith(">")

    def _fields(self, start: int) -> tuple[list[_Field], int]:
        """The run of "label: value" from this row on, and the row after it."""
        fields: list[_Field] = []
        end = start
        for index, line in enumerate(self.lines[start : start + _MOST_FIELD_ROWS], start):
            found = self._split_once(line)
            kinds = found[0].kinds if found else UNKNOWN
            if fields and _starts_another(kinds, fields, after_gap=index > end):
                break
            if found and (index == end or "mail_header" in kinds):
                fields += found
                end = index + 1
            elif line and (not fields or index > end or found or _PART_NUMBER.search(line)):
                break
            elif line:
                # A list of addresses wraps, and some tables have each value under its label.
                last = fields[-1].value
                if last and not ("@" in line or last.endswith((",", ";", "<", ":"))):
                    continue
                fields[-1], end = fields[-1]._replace(value=f"{last} {line}".strip()), index + 1
            elif index > end + 1:
                break
        return fields, end

    def _split(self, line: str) -> list[_Field]:
        """A line's field, or the fields of a whole heading that has lost its line ends."""
        first = _FIELD.fullmatch(line) if ":" in line else None
        if not first or first[1] == "mailto":
            return []
        kinds, rest = self._label_kinds(first[1]), first[2]
        cuts = [(0, 0, kinds)]
        for found in _INNER_LABEL.finditer(rest) if _TIME.search(rest) else ():
            if label := self._label_ending(found[1]):
                cuts.append((found.end(1) - len(label), found.end(), self._label_kinds(label)))
        if len(cuts) < 3:
            return [_Field(kinds, rest)]
        spans = pairwise([*cuts, (len(rest), 0, kinds)])
        return [_Field(cut[2], rest[cut[1] : following[0]].strip("* ")) for cut, following in spans]

    def _label_kinds(self, label: str) -> Kinds:
        """A short foreign label may by chance be some everyday word of a language that we know."""
        kinds = self.words.of(label)
        return UNKNOWN if kinds.isdisjoint(_LABEL_KINDS) else kinds

    def _label_ending(self, text: str) -> str:
        """The label at the end of "example.comSent", to which the last value may be joined."""
        endings = [text[at:] for at in range(len(text)) if text[at].strip()]
        known = (e for e in endings if not e[0].islower() and "mail_header" in self.words.of(e))
        return next(known, "") or next((e for e in reversed(endings) if e.istitle()), endings[-1])

    def _is_heading(self, fields: list[_Field], index: int, follows_text: bool) -> bool:
        known = [field for field in fields if "mail_header" in field.kinds]
        if len(known) < 3 or fields[0] not in known:
            return self._has_shape(fields, is_ruled=self._is_ruled(index))
        if any("mail_sent" in field.kinds for field in known):
            return True
        if any("letter_title" in field.kinds for field in fields):
            return False
        # A letter's head has these labels too, but stands above all text.
        is_timed = any(_TIME.search(field.value) for field in known)
        has_address = any("@" in field.value for field in known)
        is_dated_second = len(known) > 3 and bool(_DATE.search(known[1].value))
        if follows_text or (self._is_ruled(index) and is_timed):
            return is_timed or has_address or is_dated_second
        return is_timed and has_address

    def _has_shape(self, fields: list[_Field], *, is_ruled: bool) -> bool:
        """A sender and a time, under labels that mean nothing in an order."""
        stamps = [f.value for f in fields[:6] if _DATE.search(f.value) and len(f.value) < 80]
        if not stamps or any(f.kinds and "mail_header" not in f.kinds for f in fields[:4]):
            return False
        if not fields[0].kinds and any("mail_from" in field.kinds for field in fields[1:2]):
            return False  # The heading starts a row further down.
        is_timed = any(map(_TIME.search, stamps))
        addresses = sum(bool(_ADDRESS.search(field.value)) for field in fields)
        is_named = bool(_BRACKETED_ADDRESS.search(fields[0].value))
        if "mail_from" in fields[0].kinds and is_timed and (addresses or is_ruled):
            return True
        # Where we know the language of the other labels, we would know that of the sender.
        if len(fields) < 3 or (any(field.kinds for field in fields) and addresses < 2):
            return False
        is_stamp_second = fields[1].value in stamps
        signs = (is_timed, is_named, addresses > 1, is_ruled, len(fields) > 3 and is_stamp_second)
        return sum(signs) >= (2 if is_named else 3)


def _starts_another(kinds: Kinds, fields: list[_Field], *, after_gap: bool) -> bool:
    """Whether a field of these kinds cannot belong to the heading that has those fields."""
    if "mail_from" in kinds:
        return after_gap or any("mail_from" in field.kinds for field in fields)
    return after_gap and "mail_subject" in kinds and any("mail_subject" in f.kinds for f in fields)


def _words_before_date(text: str) -> int:
    return word_count(re.split(r"[\d<]", text, maxsplit=1)[0]) if _DATE.search(text) else 0
