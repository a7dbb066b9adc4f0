"""The verdict on one text."""

from typing import TYPE_CHECKING

from rvconfig.catalog.parts import parts_of
from rvconfig.catalog.tables import Config
from rvconfig.results import Finding, Result, Sizing, verdict_of
from rvconfig.verdicts import suggestions as near
from rvconfig.verdicts.knowledge import Knowledge
from rvconfig.verdicts.messages import rule_finding, table_source
from rvconfig.verdicts.resolving import Resolved, resolve
from rvconfig.wording import either, encodable, quoted

if TYPE_CHECKING:
    from rvconfig.verdicts.suiting import Suiting


def check_config(knowledge: Knowledge, config: Config, suiting: "Suiting | None" = None) -> Result:
    return check_text(knowledge, knowledge.catalog.code(config), suiting)


def check_text(knowledge: Knowledge, text: str, suiting: "Suiting | None" = None) -> Result:
    text = encodable(text)
    resolved = resolve(knowledge, text)
    config, catalog = resolved.config, knowledge.catalog
    if "model" not in config:
        return _without_model(knowledge, text, resolved)

    facts, rules = knowledge.fired(config)
    faulty = {rule.field for rule in rules if rule.severity == "invalid"}
    spans = resolved.reading.spans
    findings = resolved.findings + [
        rule_finding(knowledge, rule, config, facts, faulty, spans) for rule in rules
    ]
    misread = bool(resolved.stray) or verdict_of(resolved.findings) == "invalid"
    is_open = bool(knowledge.open_fields(config))
    mask = knowledge.completions(config) if is_open else 0
    sizing: Sizing | None = None
    suggestions: tuple[str, ...] = ()

    if resolved.stray:
        findings.append(_malformed(knowledge, resolved, mask))
    if misread or faulty:
        suggestions = _corrections(knowledge, resolved, faulty)
    elif is_open and not mask:
        findings += _dead_end(knowledge, config)
        suggestions = _corrections(knowledge, resolved, set(config))
    else:
        if suiting:
            sizing, more, mask, suggestions = suiting(config, mask, spans)
            findings += more
        if mask:
            findings.append(_incomplete(knowledge, config, mask))
            suggestions = _ways_to_finish(knowledge, config, mask)
        elif resolved.reading.other_text and not suggestions and verdict_of(findings) == "review":
            is_listed = knowledge.index(config["model"]).matching(config)
            suggestions = (str(facts["code"]),) if is_listed else ()

    verdict = verdict_of(findings) if findings else "valid"
    return Result(
        input=text,
        code=None if misread else str(facts["code"]),
        series=resolved.series,
        model=config["model"],
        verdict=verdict,
        findings=tuple(findings),
        suggestions=suggestions,
        parts=parts_of(catalog, config) if verdict in ("valid", "review") else (),
        sizing=sizing,
    )


def _without_model(knowledge: Knowledge, text: str, resolved: Resolved) -> Result:
    reading, suggestions = resolved.reading, resolved.candidates[: near.MOST_COMPLETIONS]
    if reading.head and not resolved.models and not reading.second_code:
        suggestions = near.best_of(near.near_models(knowledge, reading.model_key, resolved.config))
    elif suggestions:
        suggestions = tuple(code for code in suggestions if check_text(knowledge, code).orderable)
    return Result(
        input=text,
        series=resolved.series,
        verdict=verdict_of(resolved.findings),
        findings=tuple(resolved.findings),
        suggestions=suggestions,
    )


def _corrections(
    knowledge: Knowledge, resolved: Resolved, faulty: set[str | None]
) -> tuple[str, ...]:
    if resolved.reading.second_code:
        return ()
    wanted = near.with_stray_words(knowledge, resolved.config, resolved.stray)
    faulty = faulty | (wanted.keys() - resolved.config.keys())
    if None in faulty:
        faulty |= wanted.keys()
    scored = near.nearest(knowledge, wanted, faulty)
    return near.best_of([*scored, *near.same_frame_elsewhere(knowledge, wanted)])


def _next_field(knowledge: Knowledge, config: Config, mask: int) -> tuple[str, str, list[str]]:
    """The first open field, its label and its choices."""
    catalog, field = knowledge.catalog, knowledge.open_fields(config)[0]
    index = knowledge.index(config["model"])
    label = catalog.label(field, catalog.frames[config["model"]].series)
    return field, label, index.values(field, mask or index.all)


def _incomplete(knowledge: Knowledge, config: Config, mask: int) -> Finding:
    catalog = knowledge.catalog
    field, label, values = _next_field(knowledge, config, mask)
    offered = catalog.offered(field, config)
    explained = [
        f"{value} for {offered[value].description}"
        for value in values
        if offered[value].description
    ]
    distinct = len({offered[value].description for value in values}) == len(explained) > 1
    series = catalog.frames[config["model"]].series
    later = [catalog.label(name, series) for name in knowledge.open_fields(config)[1:]]
    message = (
        f"{catalog.code(config)} needs its {label}: {either(explained if distinct else values)}."
    )
    return Finding(
        rule="code.incomplete",
        severity="incomplete",
        field=field,
        message=f"{message} Then: {', '.join(later)}." if later else message,
        allowed=tuple(values),
        source=table_source(catalog, field, config),
    )


def _malformed(knowledge: Knowledge, resolved: Resolved, mask: int) -> Finding:
    catalog, config = knowledge.catalog, resolved.config
    field, label, values = _next_field(knowledge, config, mask)
    word, span = resolved.stray.partition("-")[0], resolved.reading.suffix
    later = knowledge.open_fields(config)[1:]
    is_later = any(word in knowledge.index(config["model"]).masks[name] for name in later)
    fault = (
        f"it is missing before {word}"
        if is_later
        else f"{quoted(word)} is not in the loaded catalogs"
    )
    return Finding(
        rule="text.malformed",
        severity="invalid",
        field=field,
        message=f"After {catalog.code(config)} comes the {label}, {either(values)}; {fault}.",
        allowed=tuple(values),
        source=table_source(catalog, field, config),
        span=span and (span[0], min(span[1], span[0] + len(word))),
    )


def _ways_to_finish(knowledge: Knowledge, config: Config, mask: int) -> tuple[str, ...]:
    if mask.bit_count() > near.MOST_COMPLETIONS:
        return ()
    index = knowledge.index(config["model"])
    whole = [*index.members(mask & index.valid), *index.members(mask & ~index.valid)]
    return tuple(knowledge.catalog.code(completion) for completion in whole)


def _dead_end(knowledge: Knowledge, config: Config) -> list[Finding]:
    """No rule objects yet, but one will whatever is chosen next."""
    catalog = knowledge.catalog
    whole = (c for c in catalog.combinations(config["model"]) if config.items() <= c.items())
    example = next(whole, None)
    why = f" For example: {check_config(knowledge, example).reason}" if example else ""
    return [
        Finding(
            rule="code.dead-end",
            severity="invalid",
            message=f"No orderable code completes {catalog.code(config)}.{why}",
            source=catalog.series_of(config["model"]).source,
        )
    ]
