"""A rule's condition, parsed to alternatives that are each a list of comparisons."""

import ast
from itertools import product
from math import copysign, isfinite, prod
from typing import NamedTuple

from rvconfig.engine.facts import Declarations, Kind
from rvconfig.saved.mistakes import unknown_name

KNOWN = "__known"
"""Ends the name of the flag that says whether a number is known."""

MOST_COMPARISONS = 60
"""durable-rules fails at 65 true conditions on a fact; this also keeps its other limits."""
MOST_ALTERNATIVES = 5_000

_OPERATORS: dict[type[ast.cmpop], str] = {
    ast.Eq: "==",
    ast.NotEq: "!=",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
}


class Comparison(NamedTuple):
    fact: str
    operator: str
    constant: str | float | bool | None = None
    other: str | None = None
    """The fact on the right, in place of a constant."""

    @property
    def facts(self) -> tuple[str, ...]:
        return (self.fact, self.other) if self.other else (self.fact,)


Clause = tuple[Comparison, ...]
Condition = tuple[Clause, ...]
"""Holds when all comparisons of any one clause hold."""

ALWAYS: Condition = ((),)
NEVER: Condition = ()


def all_of(*conditions: Condition) -> Condition:
    if prod(map(len, conditions)) > MOST_ALTERNATIVES:
        raise ValueError(f"more than {MOST_ALTERNATIVES:,} alternatives; put them in a table")
    clauses = tuple(tuple(dict.fromkeys(sum(parts, ()))) for parts in product(*conditions))
    if any(len(clause) > MOST_COMPARISONS for clause in clauses):
        raise ValueError(f"more than {MOST_COMPARISONS} comparisons at once; split the rule")
    return clauses


def is_known(name: str, kind: Kind, known: bool = True) -> Condition:
    if kind == "number":
        return ((Comparison(name + KNOWN, "==", known),),)
    if kind == "text":
        return ((Comparison(name, "!=" if known else "==", ""),),)
    return ALWAYS if known else NEVER


def facts_in(*conditions: Condition) -> list[str]:
    names = (
        name.removesuffix(KNOWN)
        for condition in conditions
        for clause in condition
        for comparison in clause
        for name in comparison.facts
    )
    return list(dict.fromkeys(names))


def parse_condition(text: str, vocabulary: Declarations) -> Condition:
    """Raises ValueError. The text is parsed like Python, but never run."""
    try:
        return all_of(_Parser(vocabulary).condition(ast.parse(f"({text}\n)", mode="eval").body))
    except (SyntaxError, RecursionError, OverflowError) as error:
        raise ValueError(f"cannot read the condition: {getattr(error, 'msg', error)}") from None


class _Parser:
    def __init__(self, vocabulary: Declarations) -> None:
        self.vocabulary = vocabulary

    def condition(self, node: ast.expr) -> Condition:
        match node:
            case ast.BoolOp(op=ast.And(), values=values):
                return all_of(*map(self.condition, values))
            case ast.BoolOp(values=values):
                return sum(map(self.condition, values), NEVER)
            case ast.UnaryOp(op=ast.Not(), operand=operand):
                return self.flag(operand, False)
            case ast.Compare(left=ast.Name(id=name), ops=[operator], comparators=[right]):
                return self.comparison(name, operator, right)
        return self.flag(node, True)

    def kind(self, name: str) -> Kind:
        if name not in self.vocabulary:
            raise ValueError(unknown_name("fact", name, self.vocabulary))
        return self.vocabulary[name].kind

    def flag(self, node: ast.expr, wanted: bool) -> Condition:
        match node:
            case ast.Call(func=ast.Name(id="known"), args=[ast.Name(id=name)]):
                return is_known(name, self.kind(name), wanted)
            case ast.Name(id=name) if self.kind(name) == "flag":
                return ((Comparison(name, "==", wanted),),)
        raise ValueError(f"{ast.unparse(node)} is no comparison, flag or known(fact)")

    def comparison(self, name: str, operator: ast.cmpop, right: ast.expr) -> Condition:
        if isinstance(operator, ast.In | ast.NotIn) and isinstance(right, ast.List | ast.Tuple):
            if isinstance(operator, ast.In):
                return tuple(self.comparison(name, ast.Eq(), item)[0] for item in right.elts)
            return all_of(*(self.comparison(name, ast.NotEq(), item) for item in right.elts))
        kind, symbol = self.kind(name), _OPERATORS.get(type(operator))
        if symbol is None or kind == "flag" or (kind == "text" and symbol not in ("==", "!=")):
            raise ValueError(f"{name} is a {kind} and cannot be compared that way")
        if isinstance(right, ast.Name) and self.kind(right.id) == kind:
            comparison = Comparison(name, symbol, other=right.id)
        else:
            comparison = Comparison(name, symbol, self.constant(name, kind, right))
        # A comparison with an unknown value never holds; `text != "x"` is the exception.
        guarded = comparison.facts if kind == "number" or comparison.other else ()
        return all_of(((comparison,),), *(is_known(fact, kind) for fact in guarded))

    def constant(self, name: str, kind: Kind, node: ast.expr) -> str | float:
        value = None if isinstance(node, ast.Name) else ast.literal_eval(node)
        if kind == "text" and isinstance(value, str):
            return value
        if kind == "number" and isinstance(value, int | float) and isfinite(value):
            return engine_number(value)
        hint = "; put the value in quotes" if kind == "text" else ""
        raise ValueError(f"{name} is a {kind}, but {ast.unparse(node)} is not{hint}")


def engine_number(value: float) -> float:
    """A float that prints without an exponent, which durable-rules cannot read.

    The rounding also keeps a unit conversion's last bit from deciding a check.
    """
    return round(value * 1e4) / 1e4 if -1e12 < value < 1e12 else copysign(1e12, value)
