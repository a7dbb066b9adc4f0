"""A company's table means the same after a spreadsheet has saved it."""

import pytest

import rvconfig
from rvconfig.base.resources import data_folder
from rvconfig.catalog.loader import load_catalog

pytestmark = pytest.mark.slow  # Each test loads the whole catalog.


@pytest.fixture
def load(tmp_path):
    def load(**tables):
        for name, content in tables.items():
            data = content if isinstance(content, bytes) else content.encode()
            (tmp_path / f"{name}.csv").write_bytes(data)
        return load_catalog([data_folder("catalogs"), tmp_path])

    return load


SAVED = {
    "a ratio with a point": "model,ratio,source\nRV-42N,93.0,Müller\n",
    "a ratio with a comma": 'model,ratio,source\nRV-42N,"93,00",Müller\n',
    "sep=": "sep=;\r\nmodel;ratio;source\r\nRV-42N;93,0;Müller\r\n".encode("cp1252"),
    "unicode text": "model\tratio\tsource\nRV-42N\t93,0\tMüller\n".encode("utf-16"),
    "empty rows and columns": ";;;;;\n;Model;;Ratio;Source;;\n;RV-42N;;93;Müller;;\n;;;;;\n\x1a",
    "a title": "Special ratios, 2027;;\n;;\nmodel;ratio;source\nRV-42N;93;Müller\n",
    "kept as text": 'model|ratio|source\nRV-42N|="93"|Müller\nmodel|ratio|source\n',
}


@pytest.mark.parametrize("form", SAVED)
def test_a_saved_table(load, form):
    assert load(ratios=SAVED[form]).options["ratio"]["RV-42N"]["93"].source == "Müller"


def test_a_gearhead_s_ratio_gets_its_zero_back(load):
    catalog = load(
        ratios="model,ratio,note,corrected,status,source\n"
        "RDS-040E,93,,,,Q\nRDS-040E,81.0,Ask.,status,Confirm,Q\n",
        ratings="model,ratio,output_speed_limit_rpm,source\nRDS-040E,93.0,37,Q\n",
    )
    ratios = catalog.options["ratio"]["RDS-040E"]
    assert "093" in ratios and "93" not in ratios and ratios["081"].status == "confirm"
    assert catalog.details.overrides["RDS-040E", "093", ""].output_speed_limit_rpm == 37


def test_flags_and_numbers_in_the_spreadsheet_s_language(load):
    catalog = load(
        ratios="model;ratio;Two piece gear;input_inertia_kgm2;source\n"
        "RV-42N;93;WAHR;1,71E-05;Q\nRV-42N;94;FAUX;0,125;Q\n",
        ratings="model;ratio;max_thrust_n;max_radial_n;efficiency_pct;source\n"
        "RV-42N;93;5.220,5;12\xa0662;80 %;Q\n",
    )
    first, second = (catalog.options["ratio"]["RV-42N"][ratio] for ratio in ("93", "94"))
    assert (first.two_piece_gear, first.input_inertia_kgm2) == (True, 0.0000171)
    assert (second.two_piece_gear, second.input_inertia_kgm2) == (False, 0.125)
    rated = catalog.details.overrides["RV-42N", "93", ""]
    assert (rated.max_thrust_n, rated.max_radial_n, rated.efficiency_pct) == (5220.5, 12662, 80)


def test_a_copied_figure_in_another_spelling_is_no_change(load):
    header = "model,ratio,input_inertia_kgm2,status,corrected,source,note\n"
    catalog = load(ratios=header + "RV-25N,41,1.71E-05,confirm,status,Q,Ask.\n")
    assert catalog.options["ratio"]["RV-25N"]["41"].status == "confirm"


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("sep=;\nmodel;mass_kg;source\nRV-42N;1,250;Q\n", "line 3: mass_kg: 1,250 could mean 1250"),
        ("model;mass_kg;a_mm;source\nRV-42N;1.250;2,5;Q\n", "line 2: mass_kg: 1.250 could mean"),
        ("model,,source\nRV-42N,7,Q\n", "line 2: .7. stands in a column with no name"),
        ("model,output,source\n#REF!,B,Q\n", "line 2: model: #REF! is a failed formula"),
        ("model,output,source\nRV-42N,1.23457E+11,Q\n", "line 2: output: .* has shortened"),
        ("RV-42N,81,Q\nmodel,ratio,source\n", "line 1: unknown column"),
    ],
)
def test_a_value_that_is_lost_or_unsure_is_refused(load, table, cause):
    with pytest.raises(rvconfig.CatalogError, match=cause):
        load(ratings=table)


def test_a_guessed_code_page_and_a_table_left_as_a_workbook_are_named(load, tmp_path, caplog):
    (tmp_path / "parts.xlsx").touch()
    (tmp_path / "ratios.xlsx").touch()
    load(ratios=SAVED["sep="])
    assert [message.removeprefix(str(tmp_path))[1:] for message in caplog.messages] == [
        "parts.xlsx is not read; save it as parts.csv.",
        "ratios.csv: Read as Windows-1252; UTF-8 needs no guess.",
    ]
