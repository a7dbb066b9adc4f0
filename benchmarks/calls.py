"""Single calls in a warm process, each beside its reference."""

import json
import random
import tracemalloc
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import zen

import rvconfig
from benchmarks.measuring import Cost, Row, against, each, fastest, with_growth

_COLUMNS = ("model", "first", "second", "third", "fourth")
_EXAMPLE = Path(__file__).parent.parent / "examples" / "turntable.toml"


def _split(code: str) -> tuple[str, ...]:
    head, frame, *fields = code.split("-")
    return (f"{head}-{frame}", *fields, *[""] * (4 - len(fields)))


def _decision_table(codes: Sequence[str]) -> Any:
    """The same combinations, folded into as few rows as lists in cells allow: ZEN at its best."""
    rows = [tuple(frozenset([value]) for value in _split(code)) for code in codes]
    for column in reversed(range(len(_COLUMNS))):
        merged: dict[tuple[frozenset[str], ...], frozenset[str]] = defaultdict(frozenset)
        for row in rows:
            merged[row[:column] + row[column + 1 :]] |= row[column]
        rows = [(*rest[:column], values, *rest[column:]) for rest, values in merged.items()]
    table = {
        "hitPolicy": "first",
        "inputs": [{"id": name, "name": name, "field": name} for name in _COLUMNS],
        "outputs": [{"id": "listed", "name": "listed", "field": "listed"}],
        "rules": [
            {"_id": str(number), "listed": "true"}
            | {
                name: json.dumps(sorted(cell))[1:-1]
                for name, cell in zip(_COLUMNS, row, strict=True)
            }
            for number, row in enumerate(rows)
        ],
    }
    nodes = [
        {"id": "in", "name": "in", "type": "inputNode"},
        {"id": "table", "name": "table", "type": "decisionTableNode", "content": table},
        {"id": "out", "name": "out", "type": "outputNode"},
    ]
    edges = [
        {"id": "a", "sourceId": "in", "targetId": "table"},
        {"id": "b", "sourceId": "table", "targetId": "out"},
    ]
    decision = zen.ZenEngine().create_decision(json.dumps({"nodes": nodes, "edges": edges}))
    return decision, len(rows)


def _peak_memory(call: Callable[[Any], object], items: Sequence[Any]) -> int:
    tracemalloc.start()
    for item in items:
        call(item)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def _scaled(
    row: Row, call: Callable[[Any], object], take: Callable[[int], list[Any]], size: int
) -> Row:
    amounts = size, 10 * size
    times = fastest(3, *(partial(_timed, call, take, amount) for amount in amounts))
    small, large = (
        Cost(amount * seconds, _peak_memory(call, take(amount // 5)) / 2**20)
        for amount, seconds in zip(amounts, times, strict=True)
    )
    return with_growth(row, small, large)


def _timed(call: Callable[[Any], object], take: Callable[[int], list[Any]], amount: int) -> float:
    return each(call, take(amount))


def single_calls(folder: Path) -> Iterator[Row]:
    configurator, chance = rvconfig.Configurator(), random.Random(1)
    codes = list(configurator.list_codes())
    unseen = iter(chance.sample(codes, len(codes)))
    turntable = rvconfig.load_application(_EXAMPLE).document()

    def valid(amount: int) -> list[str]:
        return [next(unseen) for _ in range(amount)]

    def invalid(amount: int) -> list[str]:
        """One field of each is taken from another code, as in a real slip."""
        found: dict[str, None] = {}
        while len(found) < amount:
            fields, other = (chance.choice(codes).split("-") for _ in range(2))
            place = chance.randrange(2, min(len(fields), len(other)))
            text = "-".join([*fields[:place], other[place], *fields[place + 1 :]])
            if text not in listed:
                found[text] = None
        return list(found)

    def partial_codes(amount: int) -> list[str]:
        return [
            "-".join(chance.choice(codes).split("-")[: chance.randint(2, 4)]) for _ in range(amount)
        ]

    def applications(amount: int) -> list[dict[str, Any]]:
        """Each has another mass and speed, so that no answer for its load is remembered."""
        return [
            turntable
            | {"load": turntable["load"] | {"disk_mass_kg": chance.uniform(100, 1_000)}}
            | {"motion": turntable["motion"] | {"speed_rpm": chance.uniform(13, 20)}}
            for _ in range(amount)
        ]

    listed = set(codes)
    decision, table_rows = _decision_table(codes)
    ours, theirs = [], []
    for _ in range(7):
        batch = valid(1_000)
        contexts = [dict(zip(_COLUMNS, _split(code), strict=True)) for code in batch]
        ours.append(each(configurator.check, batch))
        theirs.append(each(decision.evaluate, contexts))
    if not all(decision.evaluate(context)["result"].get("listed") for context in contexts):
        raise SystemExit("The decision table does not hold the same combinations.")
    row = against(
        f"Valid code not seen before, against ZEN ({table_rows} rows)", min(ours), min(theirs), 0.35
    )
    yield _scaled(row, configurator.check, valid, 500)

    configurator.select(turntable)
    for work, call, take, size, most in (
        ("Invalid code with suggestions", configurator.check, invalid, 500, 20),
        ("`options`", configurator.options, partial_codes, 500, 20),
        ("`select` over all series", configurator.select, applications, 20, 500),
    ):
        one_valid = partial(_timed, configurator.check, valid, 500)
        best, unit = fastest(5, partial(_timed, call, take, size), one_valid)
        row = against(f"{work}, against a valid code", best, unit, most)
        yield _scaled(row, call, take, size)
