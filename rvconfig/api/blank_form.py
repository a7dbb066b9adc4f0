"""The form to send to a customer."""

from pathlib import Path

from rvconfig.api.order_outputs import PAPERS, Paper, require_known
from rvconfig.api.paths import PathName


def blank_form(out: PathName | None = None, *, paper: Paper = "a4") -> bytes:
    """An empty application form as xlsx, also written to `out` if given.

    Filled in, it serves wherever an application does.
    """
    from rvconfig.saved.text_files import naming
    from rvconfig.writing.files import atomic_file, require_suffix
    from rvconfig.writing.workbook.form_sheets import blank_form_content

    require_known("paper", paper, PAPERS)
    with naming("write", "the form"):
        content = blank_form_content(paper)
    if out is not None:
        require_suffix(path := Path(out), ".xlsx")
        with atomic_file(path) as file:
            file.write(content)
    return content
