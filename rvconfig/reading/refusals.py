"""How a format's reader turns a file down. It imports little, so that a worker starts quickly."""

from rvconfig.base import limits

PROTECTED = "is protected by a password; save a copy without one"
TOO_DEEP = f"is nested deeper than the limit of {limits.MARKUP_DEPTH} levels"


class RefusalError(Exception):
    """Its text completes a sentence that starts with the file's name."""


def refuse_area(height: int, width: int, kind: str = "sheet") -> None:
    if width > limits.COLUMNS or height * width > limits.WORKBOOK_CELLS:
        raise RefusalError(
            f"has a {kind} of {height:,} rows by {width:,} columns; the limits are "
            f"{limits.COLUMNS:,} columns and {limits.WORKBOOK_CELLS:,} cells"
        )


def listed_pages(pages: list[int]) -> str:
    more = f" and {len(pages) - 10} more" if len(pages) > 10 else ""
    return f"page{'s' * (len(pages) > 1)} {', '.join(map(str, pages[:10]))}{more}"
