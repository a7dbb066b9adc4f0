"""The conditional formatting of an ods, in the terms of an xlsx."""

import re
from xml.etree.ElementTree import Element

from rvconfig.reading.formats.sheets.conditional import OWN_VALUE, Rule, comparison
from rvconfig.reading.formats.sheets.ods_styles import STYLE, Styles
from rvconfig.reading.formats.sheets.sheet import Area, area_of

_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_SHEET_NAME = re.compile(r"(?:'(?:[^']|'')*'|[^\s:.']*)\.")
_LOCAL_REFERENCE = re.compile(r'("[^"]*")|\[\.([$\w]+)(?::\.([$\w]+))?\]')
_TESTS = {
    "formula-is": "({})",
    "is-true-formula": "({})",
    "contains-text": f"ISNUMBER(SEARCH({{}},{OWN_VALUE}))",
    "not-contains-text": f"ISERROR(SEARCH({{}},{OWN_VALUE}))",
    "begins-with": f"LEFT({OWN_VALUE},LEN({{0}}))={{0}}",
    "ends-with": f"RIGHT({OWN_VALUE},LEN({{0}}))={{0}}",
}


def plain_formula(formula: str) -> str:
    """From of:=[.B2]*2 to B2*2."""
    formula = re.sub(r"^(\w+:)?=?", "", formula)
    return _LOCAL_REFERENCE.sub(lambda found: ":".join(filter(None, found.groups())), formula)


def _formula(condition: str) -> str:
    condition = re.sub(r"^(\w+:)?(cell-content\(\)\s*|cell-content-is-)?", "", condition)
    if condition.startswith(("=", "<", ">", "!=")):
        return plain_formula(OWN_VALUE + re.sub("^!=", "<>", condition))
    kind, _, rest = condition.partition("(")
    operands = plain_formula(rest.removesuffix(")"))
    if kind in ("between", "not-between"):
        return comparison(kind.replace("-b", "B"), operands.split(","))
    return _TESTS[kind].format(operands) if kind in _TESTS else ""


def _rule(test: Element, namespace: str, key: str, areas: list[Area], styles: Styles) -> Rule:
    base = _SHEET_NAME.sub("", test.get(f"{namespace}base-cell-address", ""))
    origin = (area_of(base) if base else areas[0])[:2]
    look = styles.look(test.get(f"{namespace}apply-style-name") or test.get(f"{namespace}style"))
    return Rule(areas, origin, _formula(test.get(namespace + key, "")), look, stops=True)


def listed_rules(table: Element, styles: Styles) -> list[Rule]:
    rules = []
    for group in table.iterfind(f"{_CALC}conditional-formats/{_CALC}conditional-format"):
        where = _SHEET_NAME.sub("", group.get(f"{_CALC}target-range-address", ""))
        if areas := [area_of(reference) for reference in where.split()]:
            rules += [_rule(test, _CALC, "value", areas, styles) for test in group if test.attrib]
    return rules


def style_rules(areas_by_style: dict[str | None, list[Area]], styles: Styles) -> list[Rule]:
    return [
        _rule(test, STYLE, "condition", areas, styles)
        for name, areas in areas_by_style.items()
        for test in styles.conditions(name)
    ]
