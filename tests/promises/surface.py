"""Everything that a program may rely on, one fact per line.

After adding to the API, run `python -m tests.promises.surface` to pin the additions.
"""

import inspect
import tempfile
from pathlib import Path

from pydantic import BaseModel

import rvconfig
from rvconfig.catalog.details import TABLES
from rvconfig.cli.arguments import build_parser
from rvconfig.codes.loading.load import load_products
from rvconfig.codes.products.facts import CODE_FACTS
from rvconfig.sizing.checks.stages import SizingChecks
from rvconfig.sizing.checks.vocabulary import SIZING_FACTS
from rvconfig.web.server import create_app
from tests.helpers import GEAR, order_of

PINNED = Path(__file__).with_name("surface.txt")


def _parameters(name, function):
    yield f"python {name}"
    required = []
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        position = "keyword" if parameter.kind == parameter.KEYWORD_ONLY else place
        if parameter.default is parameter.empty:
            required.append(parameter.name)
        else:
            yield f"python {name} takes {parameter.name} ({position}) = {parameter.default!r}"
    yield f"python {name} needs {', '.join(required)}".strip()


def _python():
    for name in rvconfig.__all__:
        value = getattr(rvconfig, name)
        yield f"python {name}"
        if inspect.isfunction(value):
            yield from _parameters(name, value)
        elif inspect.isclass(value):
            if issubclass(value, Exception):
                yield f"python {name} is a {value.__base__.__name__}"
            if issubclass(value, BaseModel):
                yield from (f"python {name}.{field}" for field in value.model_fields)
            for member, content in vars(value).items():
                if not member.startswith(("_", "model_")):
                    is_method = inspect.isfunction(content)
                    yield from (
                        _parameters(f"{name}.{member}", content)
                        if is_method
                        else [f"python {name}.{member}"]
                    )


def _commands(parser, within=""):
    for name, command in parser._subparsers._group_actions[0].choices.items():
        yield within + name, command
        if command._subparsers:
            yield from _commands(command, f"{name} ")


def _command_line():
    for name, command in _commands(build_parser()):
        for action in command._actions:
            yield from (f"command {name} {flag}" for flag in action.option_strings)
            yield from (f"command {name} {action.dest}={choice}" for choice in action.choices or ())


def _kinds(schema):
    if "anyOf" in schema:
        return [kind for choice in schema["anyOf"] for kind in _kinds(choice)]
    if "items" in schema:
        return [f"list of {kind}" for kind in _kinds(schema["items"])]
    named = schema.get("$ref", "").rpartition("/")[2]
    return schema.get("enum") or [named or schema.get("const") or schema.get("type", "object")]


def _http():
    with tempfile.TemporaryDirectory() as folder:
        document = create_app(desk=rvconfig.Desk(folder)).openapi()
    for path, methods in document["paths"].items():
        yield from (f"route {method.upper()} {path}" for method in methods)
    for name, schema in document["components"]["schemas"].items():
        for field, content in schema.get("properties", {}).items():
            yield from (f"json {name}.{field}: {kind}" for kind in _kinds(content))
        if name.endswith("Request"):
            yield f"json {name} needs {', '.join(schema.get('required', []))}".strip()


def _stored():
    for table, model in TABLES.items():
        required = (name for name, field in model.model_fields.items() if field.is_required())
        yield f"table {table}: {' '.join(required)}"
        yield from (f"column {table}.{column}" for column in model.model_fields)
    yield from (f"code fact {name}: {fact.kind}" for name, fact in CODE_FACTS.items())
    yield from (f"sizing fact {name}: {fact.kind}" for name, fact in SIZING_FACTS.items())
    products = load_products()
    yield from (f"rule {rule.id}" for rule in (*products.rules, *SizingChecks(products).all))
    for to in ("csv", "odoo", "erpnext"):
        for name, content in order_of((GEAR, 1)).export_content(to).items():
            columns = content.decode("utf-8-sig").splitlines()[0].split(",")
            yield from (
                f"export {to} {name} column {place}: {column}"
                for place, column in enumerate(columns, 1)
            )


def surface():
    return {*_python(), *_command_line(), *_http(), *_stored()}


def pinned():
    return set(PINNED.read_text(encoding="utf-8").splitlines())


if __name__ == "__main__":
    PINNED.write_text("\n".join(sorted(pinned() | surface())) + "\n", encoding="utf-8")
