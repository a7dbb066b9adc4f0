"""Whatever is typed into a form is used, said or refused by its cell."""

import re
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rvconfig
from rvconfig.base.cells import column_letter
from rvconfig.forms.returned.find_fields import filled_form
from rvconfig.forms.returned.order_workbook import returned_forms, stored_details
from rvconfig.reading.formats.sheets.workbooks import read_workbook
from tests.forms.typing_in import PROMISES

pytestmark = pytest.mark.slow

TYPED = st.sampled_from([0.013, 0.37, 7.3, 41, 777, 91_000, -3.3, 1e300, "7,3", "much", "5 to 9"])


@pytest.fixture(scope="module", params=["unrecorded", "recorded"])
def sheets(request):
    content = (PROMISES / "format-1-forms" / f"{request.param}.xlsx").read_bytes()
    return {grid.name: grid for grid in read_workbook(content, "a.xlsx").parts}


def outcome(sheets, form, typed):
    rows = [
        [typed.get(f"{column_letter(at)}{number}", cell) for at, cell in enumerate([*row, "", ""])]
        for number, row in enumerate(sheets[form], 1)
    ]
    book = {name: replace(sheets[name]) for name in sheets if not name.startswith("Form")}
    book[form] = replace(sheets[form], rows=rows)
    forms = returned_forms(book, "a.xlsx")
    records, said = forms.records, forms.notices
    header = next(n for n, row in enumerate(book["Order"], 1) if row[0] == "Line")
    applications = {line: record.get("application") for line, record in records.items()}
    return applications, stored_details(book["Order"], header, "a.xlsx"), said


@settings(max_examples=120)
@given(st.data())
def test_nothing_typed_is_dropped_in_silence(sheets, data):
    form = data.draw(st.sampled_from([name for name in sheets if name.startswith("Form")]))
    entries = filled_form(sheets[form], "a.xlsx").entries
    cells = st.sampled_from([entry.cell for name, entry in entries.items() if name != "lines"])
    others = data.draw(st.dictionaries(cells, TYPED | st.just(""), max_size=3))
    last = {data.draw(cells.filter(lambda cell: cell not in others)): data.draw(TYPED)}
    try:
        before, after = outcome(sheets, form, others), outcome(sheets, form, others | last)
    except rvconfig.InputError as error:
        assert re.search(rf'sheet "{form}", cells? [BD]\d+ ', str(error))
    else:
        assert after != before


@pytest.mark.parametrize("form", ["7", '{"external_load.radial_n": "x"}', '{"code": []}'])
def test_a_damaged_record_of_a_form_is_named(sheets, form):
    rows = [["format", 1], [1, f'|{{"form": {form}}}|']]
    book = sheets | {"rvconfig": replace(sheets["rvconfig"], rows=rows)}
    with pytest.raises(rvconfig.InputError, match="hidden sheet rvconfig is damaged"):
        returned_forms(book, "a.xlsx")
