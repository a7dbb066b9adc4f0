"""Which unexplained passages could stand on every order of a customer, and which could not."""

import re
from collections.abc import Iterator

from rvconfig.catalog.words import word_count
from rvconfig.reading.evidence.account import Account
from rvconfig.reading.evidence.passages import Sentence, Standing
from rvconfig.reading.lines.counts import counts_in
from rvconfig.reading.lines.meaning import UNEASY
from rvconfig.reading.prose.number_words import with_digits

_OTHER_KINDS = frozenset({"enquiry_title", "change_title", "other_title", "stamp", "asking"})
_OF_ANY_RULE = frozenset({"negation", "doubt", "change", "condition", "closed", "1st", "last"})
"""Such as "not", "or", "only" and "if", which a standing rule has as often as a remark."""
_LEAST_RULE_WORDS = 5
_DECIMAL = re.compile(r"[0-9]+[.,][0-9]{1,2}(?![0-9])(?= ?%)|(?<![0-9])[23]\.[12](?![0-9])")
"""A percentage, or the type of a certificate."""
_TIMES = frozenset({"date value", "week value", "week"})


def one_time_causes(account: Account) -> Iterator[tuple[str, str]]:
    """Each passage with why it may be about this order alone, as the rest of a sentence."""
    rows = {account.table.source(line.number) for line in account.lines}
    described = {account.table.source(r.number) for r in account.rows if r.skipped == "description"}
    last, is_prose = max(rows, default=0), account.table.is_prose
    for sentence in account.unexplained:
        piece = sentence.pieces[0]
        # Text right under the last line is the line's own only if it is set in.
        is_under = piece.row in described and (piece.row < last or piece.column > 0)
        is_on_line = piece.row in rows or (is_under and not is_prose)
        if sentence.part is account.part and is_on_line:
            yield sentence.text, "stands with a line"
        elif sentence not in account.sentences.get(sentence.part, ()):
            yield sentence.text, "is a comment, or a mark on this document"
        else:
            yield sentence.text, _by_its_words(account, sentence)


def _by_its_words(account: Account, sentence: Sentence) -> str:
    meaning, text = account.known.meaning, sentence.judged or sentence.text
    kinds = meaning.kinds(text)
    if sentence.standing is Standing.OBJECTING:
        return "may change the order"
    if sentence.has_gear or account.known.likeness[sentence.text]:
        return "names a gear"
    if meaning.line_named(text) is not None:
        return "names a line"
    if kinds & _TIMES:
        return "names a date"
    if reference := account.details.values.get("reference"):
        text = text.replace(reference, " ")
    spelt = with_digits(_DECIMAL.sub(" ", text), meaning.words)
    counts = counts_in(meaning.without_values(spelt), meaning.words)
    # The kind of a number word is its value, and that for 1 is also an article.
    numbers = [*meaning.strange(spelt), *kinds - {"1"}]
    if any(count.sign != "none" for count in counts) or any(map(str.isdecimal, numbers)):
        return "has a number that may be a count"
    if meaning.holds(text, "this_time"):
        return "is for this time"
    # A printed sentence that points at nothing of this order is a rule for all of them.
    points = kinds & {"line", "gear", "quantity"} or meaning.holds(text, "personal")
    is_rule = not (points or sentence.part.is_body) and word_count(text) >= _LEAST_RULE_WORDS
    if is_rule or meaning.sounds_legal(text):
        kinds -= _OF_ANY_RULE
    if kinds & (UNEASY | _OTHER_KINDS) or text.rstrip().endswith(("?", "？")):
        return "asks, denies or points at something"
    return ""
