"""What to ask a customer so that a code can be ordered, in words that need no catalog."""

from collections.abc import Callable, Collection, Iterator, Sequence

from rvconfig.base.wording import all_of, either, quoted
from rvconfig.catalog import rows
from rvconfig.catalog.meanings import describe, meaning
from rvconfig.catalog.tables import Catalog, Config
from rvconfig.codes.products.look_up import look_up
from rvconfig.codes.products.product_range import ProductRange
from rvconfig.results import Finding, Result

_MOTOR_DATA = {
    "shaft diameter": {"input_unit", "bushing", "spline"},
    "shaft length": {"flange"},
    "shaft taper if any": {"bushing", "spline"},
    "key width": {"spline"},
    "pilot diameter": {"flange"},
    "bolt circle": {"flange"},
    "bolt size": {"flange"},
}
"""What we must know of a motor, and the fields that follow from it."""
_MOTOR_FIELDS = frozenset().union(*_MOTOR_DATA.values())

_NOT_FOUND = (
    "We cannot find this in our catalogs. What is the full code on its nameplate or drawing?"
)
_BY_RULE = {
    "text.empty": "Which product do you need here?",
    "text.two-codes": "This names more than one product. Which do you need, and how many of each?",
    "model.outside": "This product is outside the catalogs that we hold. Shall we ask the maker?",
    "part.not-a-gear": (
        "This is a single part, which a gear ordered with it already includes. "
        "Do you need it on its own, as a spare?"
    ),
    "bearing.none": "This gear has no main bearing. Do your own bearings carry the outside loads?",
    "bearing.unplaced-load": "How far from the gear's mounting face and axis does the load act?",
    "motor.peak-torque": "The motor can overload this gear. Can its torque be limited?",
}


def questions_for_customer(
    products: ProductRange, result: Result, findings: Sequence[Finding]
) -> list[str]:
    """For those of a result's findings that the customer can settle. Each ends in a question."""
    config = look_up(products, result.code).config if result.code else {}
    if _is_too_weak(result, findings):
        other = f"offer {result.suggestions[0]}" if result.suggestions else "size another"
        return [f"By our calculation this does not suit your application. May we {other} instead?"]
    asked = [_about_the_text(result, found) for found in findings if found.severity != "info"]
    if "model" in config:
        asked += _about_the_gear(products, result, config, findings)
    else:
        asked += _about_the_product(products, result, findings)
    return list(dict.fromkeys(filter(None, asked)))


def _sizing_rules(result: Result) -> set[str]:
    return {check.rule for check in result.sizing.checks} if result.sizing else set()


def _is_too_weak(result: Result, findings: Sequence[Finding]) -> bool:
    """The gear fails its application in another way than by not fitting the motor."""
    sized = _sizing_rules(result)
    failed = (found for found in findings if found.severity == "invalid" and found.rule in sized)
    return any(not _doubts_the_motor(found, sized) for found in failed)


def _about_the_text(result: Result, found: Finding) -> str:
    written = quoted(result.input[slice(*found.span)]) if found.span else "the other text"
    if found.rule == "text.surrounding":
        return f"Does {written} call for anything other than the standard product?"
    if found.rule == "text.contradiction":
        return f"The code says {found.allowed[0]}, but you also write {written}. Which is right?"
    if found.rule == "text.other-ratio":
        return f"You also write {written}. Is the ratio in the code right for the gear alone?"
    if found.rule == "ratio.rounded":
        return f"The nearest listed ratio is {found.allowed[0].lstrip('0')}. Is that the one?"
    return _BY_RULE.get(found.rule, "")


def _about_the_product(
    products: ProductRange, result: Result, findings: Sequence[Finding]
) -> Iterator[str]:
    """For a text that gave no code."""
    for found in findings:
        if found.rule == "part.ambiguous":
            gears = (describe(products.catalog, look_up(products, c).config) for c in found.allowed)
            yield f"This number stands for two gears. Do you need {', or '.join(gears)}?"
        elif found.severity == "incomplete" and len(found.allowed) == 1:
            yield f"Do you mean the {found.allowed[0]}, and with which ratio?"
        elif found.severity == "incomplete":
            yield f"Which model do you need ({either(found.allowed, 40)}), and with which ratio?"
        elif found.severity == "invalid" and not _about_the_text(result, found):
            fix = f"We cannot find this as written. Do you mean {either(result.suggestions[:3])}?"
            yield fix if result.suggestions else _NOT_FOUND


def _about_the_gear(
    products: ProductRange, result: Result, config: Config, findings: Sequence[Finding]
) -> Iterator[str]:
    sized = _sizing_rules(result)
    objections = [found for found in findings if found.severity == "invalid"]
    at_fault = {found.field: found for found in objections if found.rule not in sized}
    doubted = {found.field for found in findings if _doubts_the_motor(found, sized)}
    if at_fault.keys() - set(products.catalog.series_of(config["model"]).fields):
        offer = either(result.suggestions[:3]) or "an alternative"
        yield f"We cannot supply this as written. May we offer {offer} instead?"
        return
    unsettled = {*at_fault, *doubted, *products.open_fields(config)}
    choices = _choices(products, config, unsettled, findings)
    of_motor = [field for field in choices if field in _MOTOR_FIELDS and len(choices[field]) > 1]
    asked = [
        _choice_question(products.catalog, config, field, values, at_fault.get(field), findings)
        for field, values in choices.items()
        if field not in of_motor and (len(values) > 1 or field in at_fault)
    ]
    if of_motor:
        asked.append(_motor_question(products.catalog, config, of_motor, {*at_fault, *doubted}))
    if choices and not asked:
        only = {**config, **{field: values[0] for field, values in choices.items()}}
        asked.append(f"Its full code is {products.catalog.code(only)}. Is that the one?")
    yield from asked
    for found in findings:
        if found.rule == "model.other-fits":
            kind = products.catalog.series_of(found.allowed[0]).description.lower()
            yield f"Or do you mean the {found.allowed[0]}, a {kind}?"


def _doubts_the_motor(found: Finding, sized: Collection[str]) -> bool:
    is_fit = found.rule in sized and found.rule.startswith("fit.") and found.severity != "info"
    return bool(found.field) and (is_fit or found.rule.endswith(".not-in-tables"))


def _choices(
    products: ProductRange,
    config: Config,
    fields: Collection[str | None],
    findings: Sequence[Finding],
) -> dict[str, list[str]]:
    """The values of each unsettled field that go with the settled ones, in the code's order."""
    index = products.index(config["model"])
    mask = index.matching({field: config[field] for field in config if field not in fields})
    # An application may have narrowed the choice.
    narrowed = {found.field: found.allowed for found in findings if found.severity == "incomplete"}
    return {
        field: list(narrowed.get(field) or index.values(field, mask or index.all))
        for field in index.fields
        if field in fields
    }


def _motor_question(
    catalog: Catalog, config: Config, fields: list[str], doubted: Collection[str | None]
) -> str:
    data = [datum for datum, decides in _MOTOR_DATA.items() if decides.intersection(fields)]
    parts = [
        f"{catalog.label(field)} {config[field]}"
        for field in fields
        if field in doubted and field in config
    ]
    lead = f"We cannot confirm {all_of(parts)} for it. " if parts else ""
    return f"{lead}Which motor will drive it (maker and model, or else its {all_of(data)})?"


def _choice_question(
    catalog: Catalog,
    config: Config,
    field: str,
    values: list[str],
    fault: Finding | None,
    findings: Sequence[Finding],
) -> str:
    model = config["model"]
    label = catalog.label(field, catalog.frames[model].series)
    offered = catalog.offered(field, {"model": model})
    named = either(_WORDING.get(field, _described)(offered[value]) for value in values)
    written, rules = config.get(field, ""), {found.rule for found in findings}
    if field == "ratio" and "ratio.case-rotation" in rules:
        shaft = catalog.shaft_ratio(model, written)
        return (
            f"{written} is the ratio when the case turns. Do you mean the gear with ratio {shaft}?"
        )
    if field == "ratio" and "ratio.overall" in rules:
        return (
            f"The gear alone has ratio {named}; the overall ratio also depends on your input gear. "
            f"Is {written} your overall ratio?"
        )
    lead = f"We cannot supply it with {label} {written}. " if fault else ""
    if len(values) == 1:
        return f"{lead}May we supply this instead: {'ratio ' * (field == 'ratio')}{named}?"
    subject = (
        "How is the output to be fastened" if field == "output" else f"Which {label} do you need"
    )
    return f"{lead}{subject}: {named}?"


def _ratio(row: rows.Option) -> str:
    """The true value of a ratio code such as 054, unless that is a fraction."""
    exact = row.exact if isinstance(row, rows.Ratio) else ""
    return exact if exact and "/" not in exact else row.value.lstrip("0")


def _clamping(row: rows.Option) -> str:
    way = row.description.replace("-clamped output", " clamping").replace("-and-", " and ")
    return f"{way} ({row.value})" if way else row.value


def _described(row: rows.Option) -> str:
    what, _, sizes = meaning(row).partition(", ")
    return f"{what} ({', '.join(filter(None, [row.value, sizes]))})" if what else row.value


_WORDING: dict[str, Callable[[rows.Option], str]] = {"ratio": _ratio, "output": _clamping}
