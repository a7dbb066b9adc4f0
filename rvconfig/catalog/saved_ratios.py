"""Spell a ratio of a company's table as the codes do, whatever a spreadsheet made of it."""

import re
from collections.abc import Iterable

from rvconfig.catalog.tables import Catalog, plain_number


class SavedRatios:
    def __init__(self, catalog: Catalog, listed: Iterable[tuple[str, ...]]) -> None:
        """`listed` holds the model and ratio of each row of ratios.csv so far."""
        self._catalog = catalog
        self._spellings: dict[tuple[str, str], str] = {}
        self._widths: dict[str, int] = {}
        for model, ratio in listed:
            self._spellings[model, plain_number(ratio)] = ratio
            if ratio.startswith("0"):
                self._widths[self._series(model)] = len(ratio)

    def _series(self, holder: str) -> str:
        frame = self._catalog.frames.get(holder)
        return frame.series if frame else holder

    def restored(self, cells: dict[str, str]) -> dict[str, str]:
        """93.0 is 93, and 81 is 081 in a series that writes three digits."""
        if "ratio" not in cells:
            return cells
        holders = (cells.get("model") or cells.get("fits") or "?").split()
        spelled = {
            (h, word): self._spelled(h, word) for word in cells["ratio"].split() for h in holders
        }
        self._catalog.restored_ratios |= {
            key: ratio for key, ratio in spelled.items() if key[1] != ratio
        }
        return cells | {"ratio": " ".join(dict.fromkeys(spelled.values()))}

    def _spelled(self, holder: str, text: str) -> str:
        if not re.fullmatch(r"[0-9]+(\.[0-9]+)?", text):
            return text
        if text.startswith("0"):  # No spreadsheet adds zeros in front, so they are meant.
            return re.sub(r"\.0+$", "", text)
        number = plain_number(text)
        width = self._widths.get(self._series(holder), 0)
        return self._spellings.get((holder, number), number.zfill(width))
