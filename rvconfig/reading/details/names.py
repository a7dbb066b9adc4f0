"""The shapes of companies' and persons' names, and of postal addresses.

Each shape has room for few words that are not known, so that no sentence fits into it.
"""

import re
from collections.abc import Iterator, Set
from functools import lru_cache

from rvconfig.base.memo import Memo
from rvconfig.catalog.words import Words, tokens, word_key
from rvconfig.reading.details.lexicon import UNSPACED, Lexicon, is_unspaced, lexicon_of

Span = tuple[int, int]

_WORD = re.compile(rf"[^\s,;:|·•()<>\[\]\"\x00{UNSPACED}]+|[,;:|·•<>\[\]\x00{UNSPACED}]")
_NUMBER_CLASSES = [
    ("z", re.compile(r"(?:[A-Z]{1,2}-)?[0-9]{4,6}(?:-[0-9]{4})?|[0-9]{2,3}-[0-9]{3,4}")),
    ("n", re.compile(r"#?[0-9]{1,3}[A-Za-z]?(?:[-/][0-9A-Za-z]{1,3}){0,2}")),
    ("o", re.compile(r"[0-9]{1,3}[a-z]{2}")),
    ("u", re.compile(r"[A-Z]{1,2}[0-9][0-9A-Z]?")),
    ("v", re.compile(r"[0-9][A-Z][A-Z0-9]")),
    ("M", re.compile(r"[A-Z0-9]{2,6}")),
]  # fmt: skip
_STREET_WITH_NUMBER = re.compile(r"(\D+\.)[0-9]{1,3}[a-z]?")
_CAPITAL = re.compile(r"(?:[a-z]{1,5}'|[a-z])?[^\Wa-zß-ÿ]")
"""Also dell'Arte and iRobot."""
_CLASS_OF_KIND = {
    "country": "L", "month_first_country": "L", "street_first": "B", "street": "S",
    "address_unit": "U", "post_box": "P", "region": "R", "particle": "p",
}  # fmt: skip
_FORMS = ("legal_form", "trailing_form")
_LEADING_FORMS = ("legal_form_first", "leading_form")

# A text is matched as one letter for each word.
# Capitalized:  C any word          S Road              B Via, Rue          T Mühlweg
#               A Mühlstr.12        U Suite             P PO Box            R a state
#               L a country         F a legal form      Q a particle        K two capitals
#               I one capital       M 3M
# Lower case:   b via, rue          p a particle        w any word
# Others:       n a house number    o 3rd               z a postcode        u, v LS1 4AB
#               x anything else
_NAME = "[CSBTURLKIQ]"
_PLACE = f"{_NAME}(?:[pQ]{{0,2}}{_NAME}){{0,2}}"
_STREET = (
    f"[nz],?n?(?:{_NAME}{{1,3}}|[KIRF]?o)[SB][KIRn]?"
    f"|P[nz]{{1,3}}|[nz][wU]?,?[Bb][pQ]{{0,2}}(?:{_PLACE}|w)|[Bb]p{{0,2}}{_PLACE},?U?n"
    f"|{_NAME}{{0,2}}T,?nI?|{_NAME}{{1,2}}[SB]nI?|{_NAME}?A|U[nI],?{_NAME}{{1,3}}S"
    f"|S{_PLACE}n(?=,?z)|Bp{{0,2}}{_PLACE}(?=,z{_NAME})"
)
_UNIT = "P[nz]|U{1,2}[nzIuM]|[no]U"
_SURE_TOWN = f"(?:{_PLACE},?)?(?:Rz|K?uv)(?:{_NAME}(?!{_NAME}))?"
_TOWN = (
    f"{_SURE_TOWN}|zK?{_NAME}{{1,2}}(?:[pQ]{{1,2}}{_NAME})?(?:Un?|[KR])?"
    f"|{_PLACE},?[KR]?z|{_NAME}{{1,2}},?R|z"
)
_ADDRESS = re.compile(
    f"(?:(?:{_UNIT}|{_NAME}{{1,2}}S),?){{0,2}}(?:{_STREET})(?:,?(?:{_UNIT})){{0,2}}"
    f"(?:(?:,{_NAME}{{1,2}}(?=,))?,?(?:{_TOWN}))?(?:(?:,{_NAME}{{1,2}}(?=,))?,?L|,{_NAME}$)?"
    f"|{_SURE_TOWN}(?:,?L)?"
)
_ADDRESS_LINE = re.compile(
    f"(?:(?:{_TOWN}|{_UNIT}|{_NAME}{{1,2}}[SB]|T|[Bb]p{{0,2}}{_PLACE}|(?:{_NAME}{{1,2}},)?L|R),?){{1,3}}"
)
_COMPANY = re.compile("(?:[CSBTURLKIQMu](?:p{0,2}|&)){0,4}[CSBTURLKIQMuF](?:,?F|&F)(?:[,&]?F){0,3}")
_LEADING_COMPANY = re.compile(f"F{_PLACE}(?:&{_NAME})?")

_FORM_SIGNS = "㈱㈲㈜"
_RUN = re.compile(rf"[{UNSPACED}A-Za-z0-9&()・ー]+")
_OUTSIDE_NAME = re.compile(r"^.*\((?![^(]*\))|^[^(]*\)|^\([^(]*\)|^.*・$|^・")
"""Up to a bracket that encloses the name or closes before it. 精工(上海)有限公司 keeps its own."""
_HIRAGANA = re.compile("[\u3041-\u309f]")
_GRAMMAR = re.compile(
    "(?<=[^\u3041-\u309f])"
    "(?:[\u3041-\u309f](?![\u3041-\u309f])|[\u3041-\u309f]{5,}|[\u3041-\u309f]+$)"
)
"""Hiragana that join or end words. A few together may be part of a name."""
_FOREIGN_WORD = re.compile("[\u30a0-\u30ffA-Za-z0-9&]")
_LONGEST_RUN, _MOST_OWN_CHARACTERS = 24, 8
_HAN = "[\u3005\u3400-\u9fff\u30a0-\u30ff]"
_UNSPACED_ADDRESS = re.compile(
    # Japan
    rf"〒 ?[0-9]{{3}}-?[0-9]{{4}}"
    rf"|(?:{_HAN}{{2,3}}[都道府県] ?)?(?:(?:{_HAN}{{1,5}}|[\u3041-\u309f]{{2,4}})"
    rf"[市区郡町村] ?){{1,3}}"
    rf"(?:{_HAN}|[のがつ]){{0,7}} ?[0-9]{{1,4}}"
    rf"(?:(?:丁目|番地?|[-ーの])[0-9]{{0,4}}){{0,3}}号?(?![0-9号號路])"
    rf"(?: ?(?:{_HAN}|[A-Z0-9]){{1,10}}(?:ビル|タワー|センター|団地))?(?: ?[0-9]{{1,2}}(?:F|階))?"
    # China
    rf"|(?:{_HAN}{{2,5}}[省市区區县縣镇鎮园園] ?){{1,4}}(?:{_HAN}{{1,6}}[路街道巷段区园] ?){{1,2}}"
    rf"(?:[0-9A-Z-]{{1,5}} ?(?:号楼|[号號弄栋幢楼樓层室座]) ?){{1,4}}"
    rf"(?:{_HAN}{{2,6}}(?:大厦|广场|中心|园)(?:[0-9A-Z-]{{1,5}}(?:号楼|[号栋幢楼层室座])){{0,3}})?"
    # Korea
    r"|(?:\(?[0-9]{5}\)? ?)?(?:[가-힣]{2} )?(?:[가-힣]{1,6}[도시군구읍면] ){1,4}"
    r"[가-힣0-9]{1,9}[로길동리](?: ?[0-9]{1,4}번?길)? ?[0-9]{1,4}(?:-[0-9]{1,4})?"
    r"(?:,? ?[0-9A-Z]{1,4}[층호동]){0,3}(?: ?\([가-힣]{1,5}동\))?"
)
_BUILDING = re.compile(
    rf"(?:{_HAN}|[A-Z0-9]){{1,10}}(?:ビル|タワー|大厦) ?(?:[0-9]{{1,2}}[F階楼层])?"
)
_HAS_UNSPACED = re.compile(f"[{UNSPACED}]").search
_FAMILY_AND_GIVEN = re.compile("[\u3005\u3400-\u9fff]{1,3} [\u3005\u3400-\u9fff]{1,3}")
_PERSON_WORD = re.compile(r"[^\W\d_]+(?:['-][^\W\d_]+){0,2}\.?")


class Names:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon, words = lexicon, lexicon.words
        self._endings = tuple(map(word_key, words.phrases("street_ending")))
        phrases = words.phrases(*_CLASS_OF_KIND, *_FORMS)
        self._first_words = {word_key(phrase.split()[0]) for phrase in phrases if " " in phrase}
        forms = {form for form in words.phrases(*_FORMS, *_LEADING_FORMS) if _HAS_UNSPACED(form)}
        forms.update(_FORM_SIGNS)
        self._unspaced_form = re.compile("|".join(map(re.escape, sorted(forms, key=len)[::-1])))
        self._classes = Memo(self._class_of)
        self._classified = Memo(self._classify, 2_048)

    def companies(self, text: str) -> Iterator[Span]:
        """Names with a legal form."""
        classes, spans = self._classified[text]
        matches = list(_COMPANY.finditer(classes)) if "F" in classes else []
        if not matches and (leading := _LEADING_COMPANY.match(classes)):
            matches = [leading] * self._lexicon.has(text[slice(*spans[0])], *_LEADING_FORMS)
        for found in matches:
            start, last = spans[found.start()][0], spans[found.end() - 1]
            yield start, last[1] - self._ends_sentence(text[slice(*last)])
        for form in () if text.isascii() else self._unspaced_form.finditer(text):
            yield from self._unspaced_company(text, *form.span())

    def addresses(self, text: str) -> Iterator[Span]:
        if _HAS_UNSPACED(text) or "〒" in text:
            yield from (found.span() for found in _UNSPACED_ADDRESS.finditer(text))
        classes, spans = self._classified[text]
        for found in _ADDRESS.finditer(classes):
            yield spans[found.start()][0], spans[found.end() - 1][1]

    def is_address_line(self, text: str) -> bool:
        """Such as 20457 Hamburg, which is an address only next to more of one."""
        if _BUILDING.fullmatch(text):
            return True
        classes = self._classified[text][0].strip(",")
        return (
            len(classes) < 10
            and bool(_ADDRESS_LINE.fullmatch(classes))
            and (sum(map(classes.count, "CT")) <= 3)
        )

    def is_in_america(self, text: str) -> bool | None:
        """Whether a line of an address is in the United States, if it tells."""
        classes, spans = self._classified[text]
        if classes.endswith("L"):
            return self._lexicon.has(text[slice(*spans[-1])], "month_first_country")
        if "Rz" in classes:
            return True
        return False if "uv" in classes or re.search("(?:^|,)zK?C+$", classes) else None

    def is_name(self, text: str, most: int) -> bool:
        """Whether it could be the name of anything: that many capitalized words at most."""
        if _HAS_UNSPACED(text):
            is_short = len(_FOREIGN_WORD.sub("", text).replace(" ", "")) <= 2 * most
            fits = is_short and len(text) <= 6 * most and not _HIRAGANA.search(text)
        else:
            classes = self._classified[text][0]
            count = len(classes.replace("p", "").replace("&", ""))
            fits = 0 < count <= most and not re.search("[wxb,]|^[pnz]", classes)
        return fits and not text.endswith(("。", ".")) and not self._lexicon.is_alarming(text)

    def is_trade_name(self, text: str) -> bool:
        """A company's name without its legal form, such as Northgate Weld Systems."""
        found, left = self._lexicon.cover(text, {"trade", "no_buyer", "country", "particle"})
        if not left or found <= {"particle"} or any(map(str.isdigit, left)):
            return False
        return len(left) <= (5 if is_unspaced(left[0]) else 2) and self.is_name(text, 6)

    def is_person(
        self, text: str, known: Set[str] = frozenset(), is_expected: bool = False
    ) -> bool:
        """Unless one is expected, it needs a title, a listed name or a `known` word."""
        lexicon = self._lexicon
        found, left = lexicon.cover(text, {"person_title", "job", "job_word"})
        if not left or any(map(str.isdigit, left)) or lexicon.is_alarming(text):
            return False
        if all(map(is_unspaced, left)):
            name = "".join(left)
            family = next((n for n in (3, 2, 1) if lexicon.has(name[:n], "family_name")), 0)
            if family and len(name) <= family + 2 + (family > 1):
                return family > 1 or bool(found) or is_expected or known >= set(tokens(name))
            if is_expected and _FAMILY_AND_GIVEN.fullmatch(text):
                return True
            return (
                len(name) <= 4
                and not _HIRAGANA.search(name)
                and ((is_expected and len(name) < 4) or known >= set(tokens(name)))
            )
        parts = [
            word
            for word in _PERSON_WORD.findall(text)
            if tokens(word)[0] in map(word_key, left) and not lexicon.has(word, "particle")
        ]
        whole = [word for word in parts if len(word.rstrip(".")) > 1]
        if not whole or len(parts) > 4 or not all(word[0].isupper() for word in parts):
            return False
        keys = [tokens(word)[0] for word in whole]
        unknown = sum(not (key in known or lexicon.has(key, "given_name")) for key in keys)
        is_marked = "person_title" in found or any(len(w) == 2 and w[1] == "." for w in parts)
        return unknown <= (2 if is_expected or is_marked else min(len(keys) - 1, 1))

    def key(self, name: str) -> str:
        """The same for the spellings of a company's name, with and without its legal form."""
        _, left = self._lexicon.cover(name.strip(_FORM_SIGNS), {*_FORMS, *_LEADING_FORMS})
        return word_key("".join(left) or name)

    def _ends_sentence(self, form: str) -> bool:
        """The full stop of "GmbH." and "SAS." is a sentence's. Inc. and B.V. have their own."""
        is_bare = form.count(".") == 1 and not self._lexicon.has(form, "dotted_form")
        return form.endswith(".") and is_bare

    def _unspaced_company(self, text: str, start: int, end: int) -> Iterator[Span]:
        """The form stands before or after the name, and no space need set either off."""
        form, before = text[start:end], text[max(start - _LONGEST_RUN, 0) : start]
        space_before, space_after = before.endswith(" "), text.startswith(" ", end)
        backwards = _RUN.match(before[::-1], space_before)
        earlier = _GRAMMAR.split(backwards[0][::-1])[-1] if backwards else ""
        earlier = _OUTSIDE_NAME.sub("", earlier)
        run = _RUN.match(text, end + space_after, end + _LONGEST_RUN)
        later = self._up_to_department(_GRAMMAR.split(run[0])[0]) if run else ""
        later = re.split("[()]", later)[0].strip("・")
        may_lead = form in _FORM_SIGNS or self._lexicon.has(form, *_LEADING_FORMS)
        leads = len(earlier) < 2 or (space_before and not space_after)
        if may_lead and not leads and (space_before or not space_after):
            leads = self._is_signer(before, earlier) and not self.is_person(later, is_expected=True)
            leads = leads or (space_before and self._has_trade(later) > self._has_trade(earlier))
        if may_lead and leads and self._is_short(later):
            yield start, end + space_after + len(later)
        elif self._is_short(earlier):
            yield start - space_before - len(earlier), end

    def _has_trade(self, name: str) -> bool:
        return bool(self._lexicon.cover(name, {"trade"})[0])

    def _is_signer(self, before: str, last_word: str) -> bool:
        """Whether a department or a person's full name stands before a legal form."""
        is_department = not self._lexicon.cover(last_word, {"job"})[1]
        full_name = "".join(before.split()[-2:])
        is_person = len(full_name) > 2 and self.is_person(full_name, is_expected=True)
        return is_department or (is_person and not self._has_trade(last_word))

    def _up_to_department(self, run: str) -> str:
        """Without a department or an honorific that follows the name with no space."""
        lexicon, marks = self._lexicon, self._lexicon.tokens(run)
        for at, token in enumerate(marks):
            end = lexicon.phrase_at(marks, at, {"job", "honorific"})[0]
            # One character, such as 工 or 部, is as often part of the name.
            is_word = end - at > 1 or (end == len(marks) and lexicon.has(token.text, "honorific"))
            is_trade = lexicon.phrase_at(marks, at, {"trade"})[0] >= end
            if is_word and not is_trade and (at > 1 or end == len(marks)):
                return run[: token.start]
        return run

    def _is_short(self, name: str) -> bool:
        own = self._lexicon.cover(_FOREIGN_WORD.sub(" ", name), {"trade"})[1]
        return len(name) > 1 and len(own) <= _MOST_OWN_CHARACTERS

    def _classify(self, text: str) -> tuple[str, list[Span]]:
        found = list(_WORD.finditer(text))
        classes, spans, at = "", [], 0
        while at < len(found):
            letter, starts_phrase = self._classes[found[at][0]]
            end = at + 1
            for last in range(min(at + 4, len(found)), at + 1, -1) if starts_phrase else ():
                phrase = text[found[at].start() : found[last - 1].end()]
                if found[last - 1][0][0].isalpha() and self._lexicon.has(
                    phrase, *_CLASS_OF_KIND, *_FORMS
                ):
                    letter, end = self._classes[phrase][0], last
                    break
            classes += letter
            spans.append((found[at].start(), found[end - 1].end()))
            at = end
        return classes, spans

    def _class_of(self, word: str) -> tuple[str, bool]:
        """And whether a listed phrase starts with the word."""
        return self._letter(word), word_key(word) in self._first_words

    def _letter(self, word: str) -> str:
        if word in ("&", "+"):
            return "&"
        if word in (",", ";", "|", "·", "•", "-", "/"):
            return ","
        if any(map(str.isdigit, word)):
            return self._number_letter(word)
        if not word[0].isalpha() or is_unspaced(word) or word[-1] in "!?":
            return "x"
        kinds, key = self._lexicon.kinds[word], word_key(word)
        listed = next((letter for kind, letter in _CLASS_OF_KIND.items() if kind in kinds), "")
        if self._is_legal_form(word, key):
            return "F"
        if not _CAPITAL.match(word) or word.islower():
            return "p" if "particle" in kinds else "b" if listed == "B" else "w"
        if len(key) == 2 and listed in ("", "p", "R"):
            return "C" if not word.isupper() else listed.replace("p", "") or "K"
        if listed:
            return listed.replace("p", "Q")
        return "I" if len(key) == 1 else "T" if key[2:].endswith(self._endings) else "C"

    def _number_letter(self, word: str) -> str:
        for letter, shape in _NUMBER_CLASSES:
            if shape.fullmatch(word.rstrip(".")):
                return letter
        street = _STREET_WITH_NUMBER.fullmatch(word)
        return "A" if street and self._letter(street[1]) == "T" else "x"

    def _is_legal_form(self, word: str, key: str) -> bool:
        """Many are also everyday words or states, and count only as companies write them."""
        kinds = self._lexicon.kinds[word]
        if kinds.isdisjoint((*_FORMS, *_LEADING_FORMS)):
            return False
        if "." in word[:-1] or " " in word or "lower_form" in kinds:
            return True
        if "region" in kinds:  # Co. and CO., but CO is Colorado.
            return not word.isupper() or word.endswith(".")
        return word.isupper() or (word[0].isupper() and len(key) > 2)


@lru_cache(maxsize=4)
def names_of(words: Words) -> Names:
    return Names(lexicon_of(words))
