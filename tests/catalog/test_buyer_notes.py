import pytest

import rvconfig


@pytest.mark.parametrize(
    ("code", "told", "not_told"),
    [
        (
            "RV-40E-57-A-P",
            ["unbored", "ball bearing 6004", "taper pins", "O-rings", "case of 20"],
            ["gear Z"],
        ),
        (
            "RV-40E-153-Z-B",
            ["makes the input gear"],
            ["unbored", "ball bearing", "taper pins", "not listed"],
        ),
        ("RV-25N", ["unbored", "not listed, ask the maker", "VIGOG-RE0-2KG"], ["case of"]),
        ("RV-25N-41-B", ["boss is Ø54 mm"], []),
        ("RV-100C-36.75-A-B", ["Rubber caps", "112 teeth of module 1.75"], ["unbored"]),
        ("RV-27C-36.57-A-B", ["supplies the input gear"], ["Rubber caps"]),
        ("RV-550-123-A-T", ["O-rings of RV-550 are special"], ["taper pins"]),
        ("RDP-020E-081-F0-ZZ-ZZ", ["servomotor and the pulley", "base flange"], ["flange ZZ"]),
        ("RS-260A-120-ZZZ-GA-LB", ["supplies the input spline"], ["flange ZZ"]),
    ],
)
def test_show_tells_a_buyer_what_holds_for_the_code(code, told, not_told):
    notes = " ".join(rvconfig.show(code)[0].notes)
    assert [words for words in told + not_told if words in notes] == told


@pytest.mark.slow
def test_a_company_adds_its_own_note(write):
    path = write("own/buyer_notes.csv", "id,fits,text,source\nours,RS,Order a crate.,Our guide\n")
    notes = rvconfig.Configurator(path.parent).show("RS-260A")[0].notes
    assert "Order a crate. (Our guide)" in notes
