"""Each line's own delivery date: in its column, in its description, or in its sentence."""

import datetime
from collections.abc import Iterator, Sequence

from rvconfig.base.cells import Cells, filled_texts, text_at
from rvconfig.base.wording import quoted
from rvconfig.orders.source import SourceRow
from rvconfig.reading.arrangement import Arrangement
from rvconfig.reading.details.finding import Details
from rvconfig.reading.details.labels import DELIVERIES, role_of
from rvconfig.reading.details.lexicon import lexicon_of
from rvconfig.reading.evidence.passages import Sentence
from rvconfig.reading.lines.meaning import GEAR
from rvconfig.reading.sentences import sentence_spans


class LineDates:
    def __init__(
        self,
        table: Arrangement,
        rows: Sequence[SourceRow],
        details: Details,
    ) -> None:
        self._table, self._details, self._known = table, details, table.sample.known
        self._column = table.layout.column("delivery")
        if self._column is None and not table.is_prose:
            self._column = self._column_by_label()
        self._lines = [row for row in rows if not row.skipped]
        self._written: dict[int, list[str]] = {}
        """By a line's row, the days that the words of its item give for the delivery."""
        worded = [at for at in range(table.layout.width) if self._is_worded(at)]
        header = table.layout.header
        untitled = [at for at, title in enumerate(header.titles) if not title.strip()]
        for row in self._lines:
            for index in worded:
                self._note(row.number, text_at(row.cells, index))
            for index in untitled:
                self._note_labelled(row.number, text_at(row.cells, index))
        for line, text in self._under_lines(rows):
            self._note(line, text)
        days = (self.of(row.number, row.cells)[1] for row in self._lines)
        self._taken = {str(day) for day in days} | set(details.values.values())

    def _column_by_label(self) -> int | None:
        """The one whose header is not listed, but says as much: Dock date, Data evasione."""
        layout, lexicon = self._table.layout, lexicon_of(self._known.vocabulary)
        roles = [role_of(title, lexicon) for title in layout.header.titles]
        found = [at for at, role in enumerate(roles) if role == "delivery"]
        return found[0] if len(found) == 1 else None

    def _under_lines(self, rows: Sequence[SourceRow]) -> list[tuple[int, str]]:
        """Each line's row with the text under it. Empty if a date stands above the first line,
        since each date then belongs to the line below it."""
        found, line, above = list[tuple[int, str]](), None, ""
        first_row = self._table.layout.first_row
        labels: Cells = []  # The row above, which may head a small table under the line.
        for row in rows:
            if not row.skipped:
                if row is self._lines[0] and self._deliveries(above[:1_000]):
                    return []
                line, labels = row.number, []
                continue
            text = " ".join(filled_texts(row.cells[:1] if self._table.is_prose else row.cells))
            if row.skipped == "empty" and self._table.part.printed:
                continue
            if len(labels) == len(row.cells) and "delivery" in (
                roles := [self._known.heading[str(cell)].role for cell in labels]
            ):
                text = " ".join(
                    text_at(cells, roles.index("delivery")) for cells in (labels, row.cells)
                )
            labels = row.cells if row.skipped != "header" and len(row.cells) > 2 else []
            if row.skipped not in ("description", "note") or text.endswith((":", "：")):
                line = None
            elif line:
                found.append((line, text))
            above = text if row.number >= first_row else ""
        return found

    def _is_worded(self, index: int) -> bool:
        layout = self._table.layout
        if self._table.is_prose:
            return layout.use_of(index) == "remark"
        is_item = layout.header.heading(index).role == "item"
        return is_item or layout.use_of(index) in ("code", "remark")

    def _note(self, line: int, text: str) -> None:
        if len(text) < 6 or self._known.is_whole(text):
            return
        for part in self._known.without_gears(text[:1_000], GEAR).splitlines():
            for start, end in sentence_spans(part, self._known.meaning.words):
                self._written.setdefault(line, []).extend(self._deliveries(part[start:end]))

    def _note_labelled(self, line: int, cell: str) -> None:
        """A column with no header may repeat one in each cell: "Requested" over the day."""
        label, _, value = cell[:200].partition("\n")
        if value and role_of(label, lexicon_of(self._known.vocabulary)) in DELIVERIES:
            self._written.setdefault(line, []).extend(self._times(value))

    def _times(self, text: str) -> list[str]:
        """The days, weeks and months in a sentence, without those of the papers that it cites."""
        phrases, found, is_cited = self._known.meaning.phrases[text], [], False
        for at, (key, kinds) in enumerate(phrases):
            following = {kind for _, later in phrases[at + 1 : at + 3] for kind in later}
            is_month = "period" in kinds and "plain" not in kinds and len(key) > 3
            if kinds & {"date value", "week value"} or is_month:
                found += [key] * (not is_cited and "dated_after" not in following)
            elif kinds & {"paper", "cites_date", "order_date", "date"}:
                is_cited = True
            elif kinds & {"delivery", "due"}:
                is_cited = False
        return found

    def _deliveries(self, text: str) -> list[str]:
        meaning = self._known.meaning
        is_due = meaning.has(text, "delivery", "due") and not meaning.has(text, "earliest")
        return self._times(text) if is_due else []

    def of(self, row: int, cells: Cells) -> tuple[str, datetime.date | None]:
        """As it is written, and the day if that is certain."""
        if written := text_at(cells, self._column):
            return written, self._details.day(written)
        texts = list(dict.fromkeys(self._written.get(row, ())))
        if len(texts) == 1:
            return texts[0], self._details.day(texts[0])
        is_dated = "delivery_date" in self._details.values
        return "; ".join(texts) or ("" if is_dated else self._details.delivery_text), None

    def is_untaken(self, sentence: Sentence) -> bool:
        """Whether a sentence of harmless words names a time that no detail and no line has."""
        if sentence.is_field or self._known.meaning.sounds_legal(sentence.judged):
            return False
        told = self._details.delivery_text.casefold()
        return any(
            str(self._details.day(text) or "") not in self._taken and text.casefold() not in told
            for text in self._times(sentence.judged)
        )

    def unsettled(self) -> Iterator[str]:
        """An ERP takes only a day, and would get the order's date in place of "week 18"."""
        meaning = self._known.meaning
        for row in self._lines:
            written, day = self.of(row.number, row.cells)
            if written and not day and not meaning.has(written, "soon") and written.strip("-–/ "):
                yield f"The delivery date {quoted(written)} is not one certain day."
                return
