"""The verdict on one text."""

from dataclasses import dataclass

from rvconfig.base.wording import encodable
from rvconfig.catalog.parts import parts_of
from rvconfig.catalog.tables import Config, model_parts
from rvconfig.codes.judging import suggestions as near
from rvconfig.codes.judging.findings import rule_finding
from rvconfig.codes.judging.resolving import resolve, resolve_as_written
from rvconfig.codes.judging.unfinished import incomplete_finding, malformed_finding, ways_to_finish
from rvconfig.codes.products.index import CodeSet
from rvconfig.codes.products.loose_parts import LoosePart
from rvconfig.codes.products.product_range import ProductRange
from rvconfig.codes.products.resolved import Resolved
from rvconfig.results import Finding, Part, Result, Sizing, verdict_of


@dataclass(slots=True)
class Assessment:
    """What the tables and rules say about a code of a known model. A caller may add to it."""

    text: str
    resolved: Resolved
    code: str | None
    findings: list[Finding]
    completions: CodeSet
    """The ways to finish a partial code; empty for a whole or a faulty one."""
    is_sound: bool = True
    """Nothing in the code itself stands against ordering it, once it is finished."""
    suggestions: tuple[str, ...] = ()


def check_text(products: ProductRange, text: str, customer: str = "") -> Result:
    text = encodable(text)
    return check_resolved(products, text, resolve(products, text, customer))


def check_as_written(products: ProductRange, text: str) -> Result:
    """For a text made of chosen fields, which no alias may finish."""
    text = encodable(text)
    return check_resolved(products, text, resolve_as_written(products, text))


def check_resolved(products: ProductRange, text: str, resolved: Resolved) -> Result:
    if resolved.loose:
        return _loose(text, resolved.loose, resolved.findings)
    if "model" not in resolved.config:
        return _without_model(products, text, resolved)
    return conclude(products, assess(products, text, resolved))


def assess(products: ProductRange, text: str, resolved: Resolved) -> Assessment:
    config, spans = resolved.config, resolved.parsed.spans
    facts, rules = products.fired(config)
    faulty: set[str | None] = set()
    findings = resolved.findings.copy()
    if rules:
        faulty = {rule.field for rule in rules if rule.severity == "invalid"}
        findings += [rule_finding(products, rule, config, facts, faulty, spans) for rule in rules]
    misread = bool(resolved.stray) or verdict_of(resolved.findings) == "invalid"
    code = None if misread else str(facts["code"])
    is_open = bool(products.open_fields(config))
    completions = products.completions(config) if is_open else 0

    if resolved.stray:
        findings.append(malformed_finding(products, resolved, completions))
    if not (misread or faulty):
        if completions or not is_open:
            return Assessment(text, resolved, code, findings, completions)
        findings += _dead_end(products, config)
        faulty = set(config)
    elif not misread:
        findings += _other_model(products, config)
    corrections = _corrections(products, resolved, faulty)
    return Assessment(text, resolved, code, findings, 0, is_sound=False, suggestions=corrections)


def conclude(
    products: ProductRange, assessment: Assessment, sizing: Sizing | None = None
) -> Result:
    resolved, findings, suggestions = (
        assessment.resolved,
        assessment.findings,
        assessment.suggestions,
    )
    config, code = resolved.config, assessment.code
    if completions := assessment.completions:
        findings = [*findings, incomplete_finding(products, config, completions, findings)]
        suggestions = ways_to_finish(products, config, completions)
    verdict = verdict_of(findings)
    if (
        verdict == "review"
        and code
        and not suggestions
        and verdict_of(resolved.findings) == "review"
    ):
        # Only the text around the code is in doubt. Taking the bare code settles that.
        suggestions = (code,) if products.index(config["model"]).matching(config) else ()
    return Result(
        input=assessment.text,
        code=code,
        series=resolved.series,
        model=config["model"],
        verdict=verdict,
        findings=tuple(findings),
        suggestions=suggestions,
        parts=parts_of(products.catalog, config) if verdict in ("valid", "review") else (),
        sizing=sizing,
    )


def _loose(text: str, part: LoosePart, findings: list[Finding]) -> Result:
    verdict = verdict_of(findings)
    if verdict == "invalid":
        return Result(input=text, verdict=verdict, findings=tuple(findings))
    return Result(
        input=text,
        code=part.part_number,
        verdict=verdict,
        findings=tuple(findings),
        parts=(Part(role=part.role, part_number=part.part_number, included=False),),
    )


def _without_model(products: ProductRange, text: str, resolved: Resolved) -> Result:
    parsed, suggestions = resolved.parsed, resolved.candidates[: near.MOST_COMPLETIONS]
    if resolved.has_no_fix or parsed.second_code:
        suggestions = ()
    elif parsed.head and not resolved.models and not (parsed.suffix or parsed.prefix):
        mended = near.with_model_mended(products, parsed.model_key, resolved.config)
        suggestions = near.best_of(mended)
    elif suggestions:
        suggestions = tuple(code for code in suggestions if check_text(products, code).orderable)
    return Result(
        input=text,
        series=resolved.series,
        verdict=verdict_of(resolved.findings),
        findings=tuple(resolved.findings),
        suggestions=suggestions,
    )


def _corrections(
    products: ProductRange, resolved: Resolved, faulty: set[str | None]
) -> tuple[str, ...]:
    if resolved.has_no_fix or resolved.parsed.second_code:
        return ()
    wanted = near.with_stray_words(products, resolved.config, resolved.stray)
    faulty = faulty | (wanted.keys() - resolved.config.keys())
    if None in faulty:
        faulty |= wanted.keys()
    return near.best_of(near.nearest(products, wanted, faulty))


def _other_model(products: ProductRange, config: Config) -> list[Finding]:
    """Another product is worth knowing of, but is never offered as the fix."""
    catalog, model = products.catalog, config["model"]
    others = (twin["model"] for twin in near.twins(products, config, model_parts(model)[1]))
    return [
        Finding(
            rule="model.other-fits",
            severity="info",
            field="model",
            message=(
                f"{other} takes these fields, but it is another product "
                f"({catalog.series_of(other).description.lower()}). Ask which is meant."
            ),
            allowed=(other,),
            source=catalog.series_of(other).source,
        )
        for other in others
        if other != model
    ]


def _dead_end(products: ProductRange, config: Config) -> list[Finding]:
    """No rule objects yet, but one will whatever is chosen next."""
    catalog = products.catalog
    whole = (c for c in catalog.combinations(config["model"]) if config.items() <= c.items())
    example = next(whole, None)
    why = f" For example: {check_text(products, catalog.code(example)).reason}" if example else ""
    return [
        Finding(
            rule="code.dead-end",
            severity="invalid",
            message=f"No orderable code completes {catalog.code(config)}.{why}",
            source=catalog.series_of(config["model"]).source,
        )
    ]
