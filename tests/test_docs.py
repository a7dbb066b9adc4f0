"""Run the examples of the README and the docs: `console` blocks and `pycon` blocks."""

import doctest
import re
import shlex
import shutil

import pytest

import rvconfig
from rvconfig.codes.loading.load import load_products
from rvconfig.codes.products.facts import CODE_FACTS
from tests.helpers import EXAMPLES, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.S | re.M)


def pages_with(language):
    return pytest.mark.parametrize(
        "page", [p for p in PAGES if blocks(p, language)], ids=lambda p: p.name
    )


@pytest.fixture(autouse=True)
def beside_the_examples(tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pages_with("console")
def test_commands_print_what_the_page_shows(page, cli):
    for example in "".join(blocks(page, "console")).split("$ rvconfig ")[1:]:
        arguments, _, shown = example.partition("\n")
        _, out, error = cli(*shlex.split(arguments))
        assert doctest.OutputChecker().check_output(shown, out + error, FLAGS), out + error


@pages_with("pycon")
def test_python_examples(page):
    examples = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page.name, None, 0
    )
    assert doctest.DocTestRunner(optionflags=FLAGS).run(examples).failed == 0


@pages_with("toml")
def test_toml_examples_load(page, write, tmp_path):
    for number, text in enumerate(blocks(page, "toml")):
        path = write(f"examples/{number}.toml", text)
        if "[[lines]]" in text:
            assert all(line.orderable for line in rvconfig.check_order(path).results)
        elif "[load]" in text:
            assert rvconfig.select(path).results
        else:
            assert rvconfig.Configurator(
                write(f"own{number}/rules.toml", text).parent
            ).catalog_version


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8")):
        assert (page.parent / target).exists()


def test_the_docs_name_every_public_name_rule_and_code_fact():
    text = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    facts = [name for name in CODE_FACTS if not name.endswith("_row")]
    names = [*rvconfig.__all__, *(rule.id for rule in load_products().rules), *facts]
    assert [name for name in names if not re.search(rf"[`.]{re.escape(name)}\b", text)] == []
