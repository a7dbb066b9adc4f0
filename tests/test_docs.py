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
from tests.web.conftest import served

README = ROOT / "README.md"
PAGES = [README, *sorted((ROOT / "docs").glob("*.md"))]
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


def test_the_other_commands_of_the_readme_run(cli):
    commands = re.findall(r"\| `rvconfig (\w[^`]*)` \|", README.read_text(encoding="utf-8"))
    assert commands
    assert [command for command in commands if cli(*shlex.split(command))[0] > 1] == []


def test_the_readme_starts_a_desk():
    (command,) = blocks(README, "bat")
    with served(*command.removeprefix("py -m rvconfig serve").split()) as api:
        assert api.get("/health").json()["desk"]


def test_the_clerk_reads_the_words_of_the_page_and_no_option():
    guide = (ROOT / "docs" / "clerk.md").read_text(encoding="utf-8")
    scripts = (ROOT / "rvconfig" / "web" / "page").rglob("*.js")
    page = "".join(script.read_text(encoding="utf-8") for script in scripts)
    page += (ROOT / "rvconfig" / "web" / "page" / "index.html").read_text(encoding="utf-8")
    labels = " … ".join(re.findall(r"\*\*(.+?)\*\*", guide)).split(" … ")
    assert [label for label in labels if label not in page] == []
    assert not re.search(r"`|--\w", guide)


def anchors(page):
    headings = re.findall(r"^#+ (.+)", page.read_text(encoding="utf-8"), re.M)
    return [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)", page.read_text(encoding="utf-8")):
        target = page.parent / file if file else page
        assert target.exists()
        assert not anchor or anchor in anchors(target)


def test_the_page_on_versions_names_this_one():
    text = (ROOT / "docs" / "versions.md").read_text(encoding="utf-8")
    assert f"This is version {rvconfig.__version__.rpartition('.')[0]}." in text


def test_the_docs_name_every_public_name_rule_and_code_fact():
    text = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    facts = [name for name in CODE_FACTS if not name.endswith("_row")]
    names = [*rvconfig.__all__, *(rule.id for rule in load_products().rules), *facts]
    assert [name for name in names if not re.search(rf"[`.]{re.escape(name)}\b", text)] == []
