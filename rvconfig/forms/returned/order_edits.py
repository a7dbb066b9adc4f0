"""The fields of a returned form that belong to the order, not to an application."""

import re

from rvconfig.base.cells import Cell
from rvconfig.base.wording import quoted
from rvconfig.forms import order_sheet as own
from rvconfig.forms.fields import Shown
from rvconfig.forms.returned.filled_form import Entry, FilledForm, squeezed
from rvconfig.forms.returned.order_sheet_rows import OrderSheetRows
from rvconfig.orders.dates import parse_date

_ORDER = f"sheet {quoted(own.ORDER_SHEET)}"


def code_key(text: str) -> str:
    return re.sub(r"[^0-9A-Z.]", "", text.upper())


def added_text(entry: Entry, shown: Cell | None) -> str:
    """What was typed into a field of free text, without the lines that we had put there."""
    text = entry.text
    for line in filter(None, map(squeezed, str(shown or "").splitlines())):
        text = re.sub(rf"(?<!\w){re.escape(line)}(?!\w)", " ", text, count=1)
    return squeezed(text).lstrip(";,. ").rstrip("; ")


class OrderFields:
    """Takes them over into the Order sheet, or says why not."""

    def __init__(self, order: OrderSheetRows) -> None:
        self._order = order

    def take(self, form: FilledForm, shown: Shown, lines: list[str], is_recorded: bool) -> None:
        """With no record of the form, a difference may as well be an edit of the Order sheet."""
        for name, entry in form.changed(shown).items():
            if entry.field.role == "sender":
                self._take_detail(form, entry, shown.get(name), is_recorded)
            elif entry.field.role == "from_code":
                form.set_aside([entry], f"as it follows from the code on {_ORDER}.")
            elif entry.field.role == "free":
                self._take_text(form, entry, shown.get(name), is_recorded)
            elif name in ("code", "quantity") and entry.text:
                self._compare(form, entry, lines, is_recorded)
        kept = [self._order.add_remark(lines, remark) for remark in form.remarks]
        if kept and not all(kept):
            form.say([], f"{quoted('; '.join(form.remarks), 300)} is lost: {_ORDER} has no Remark.")

    def _take_text(
        self, form: FilledForm, entry: Entry, shown: Cell | None, is_recorded: bool
    ) -> None:
        added = added_text(entry, shown)
        keeps_ours = all(squeezed(line) in entry.text for line in str(shown or "").splitlines())
        if entry.field.name == "remarks" and not (is_recorded or keeps_ours):
            # This may be the old remark, which the Order sheet has since corrected.
            if added:
                form.say([entry], f"{quoted(added, 500)} not used; the remark on {_ORDER} counts.")
        elif added:
            label = entry.label.partition(" (")[0]
            form.remarks.append(added if entry.field.name == "remarks" else f"{label}: {added}")
            form.say(
                [entry], f"{quoted(added, 500)} went into the line's remark and is not checked."
            )
        elif not keeps_ours:
            form.say([entry], f"text deleted here stays in the order; a remark is on {_ORDER}.")

    def _take_detail(
        self, form: FilledForm, entry: Entry, shown: Cell | None, is_recorded: bool
    ) -> None:
        key, text = entry.field.name, entry.text
        if key == "date" and text:
            if not (day := parse_date(text)):
                raise form.refusal([entry], f"{quoted(text)} is no certain date; type 2027-01-31.")
            text = str(day)
        current = squeezed(self._order.details.get(key))
        if text == current or not (text or is_recorded):
            return
        is_free = not current or (is_recorded and current == squeezed(shown))
        if text and is_free and self._order.set_detail(key, text):
            if current:
                form.say([entry], f"{quoted(text)} replaces the order's {quoted(current)}.")
        elif current:
            form.say([entry], f"{quoted(text)} not used; the order says {quoted(current)}.")
        elif text:
            form.say([entry], f"{quoted(text)} not used; {_ORDER} has no place for it.")

    def _compare(self, form: FilledForm, entry: Entry, lines: list[str], is_recorded: bool) -> None:
        if entry.field.name == "code":
            texts = self._order.texts(lines, own.CODE)
            if all(code_key(text) == code_key(entry.text) for text in texts):
                return
            ordered = ", ".join(dict.fromkeys(texts))
        else:
            texts = self._order.texts(lines, own.QUANTITY)
            is_whole = all(text.isdecimal() and len(text) < 10 for text in texts)
            ordered = str(sum(map(int, texts))) if is_whole else " + ".join(texts)
            if ordered == entry.text:
                return
        differs = f"says {quoted(entry.text)}, but {_ORDER} says {quoted(ordered)}."
        if is_recorded:
            raise form.refusal(
                [entry], f"{differs} That sheet is what is ordered; make them agree."
            )
        form.say([entry], f"{differs} That sheet is what is ordered.")
