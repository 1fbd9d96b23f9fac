"""The manual against the product.

A `console` block is run and must print what it shows, in any order and with any times. A `pycon`
block is a doctest. The blocks of a page share a folder that holds only the examples.
"""

import doctest
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest
import typer

from instancestore import cli
from instancestore.commands.app import app
from proxy.endpoint import Endpoint
from proxy.loading import load
from proxy.questions import read_expression
from tests.outside import PROJECT, program
from tests.servers import serving

PAGES = [PROJECT / "README.md", *sorted(PROJECT.glob("docs/*.md"))]


def blocks(page, language=r"\w*"):
    found = re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)
    return [text for tag, text in found if re.fullmatch(language, tag)]


def pages_with(language):
    pages = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


def options_by_command(group=None, path=()):
    found = {}
    for name, each in (group or typer.main.get_command(app)).commands.items():
        if hasattr(each, "commands"):
            found |= options_by_command(each, (*path, name))
        else:
            found[*path, name] = {o for p in each.params for o in p.opts if o.startswith("--")}
    return found


@pytest.fixture
def folder(tmp_path, monkeypatch):
    shutil.copytree(PROJECT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pages_with("console")
def test_shell_sessions(page, folder, capsys):
    def timeless(text):
        return sorted(re.sub(r"\d+\.\d+ s", "", text).splitlines())

    session = "".join(blocks(page, "console"))
    for line, shown in re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", session, re.MULTILINE):
        command, _, file = line.partition(" > ")
        program, *arguments = shlex.split(command, comments=True)
        assert program == "instancestore"
        status, (out, err) = cli.run(arguments), capsys.readouterr()
        if file:
            Path(file).write_text(out)
        assert timeless(err if file else out + err) == timeless(shown), line
        assert bool(status) == shown.startswith("instancestore: "), line


@pages_with("pycon")
def test_python_sessions(page, folder):
    session = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page.name, None, 0
    )
    outcome = doctest.DocTestRunner().run(session)
    assert outcome.attempted
    assert not outcome.failed


def test_the_curl_lines(folder):
    program("curl")
    examples = [
        shlex.split(block[block.index("curl ") :])
        for page in PAGES
        for block in blocks(page, "sh")
        if re.search(r"^curl http://127.0.0.1:8080/ ", block, re.MULTILINE)
    ]
    assert examples
    assert cli.run(["load", "pets", "examples/pets.ofn"]) == 0
    with serving(folder / "instancestore.db") as server:
        for _, _, *options in examples:
            command = ["curl", server.url, *options, "--noproxy", "*"]
            reply = subprocess.run(command, capture_output=True, text=True).stdout
            wanted = {"tom"} if "CreateKB" in options[-1] else {"tom", "rex", "shadow"}
            assert set(re.findall(r'(?:pets#|urn:ex:)(\w+)"/>', reply)) - {"pets"} == wanted


def test_other_command_lines_use_real_commands_and_options():
    known = options_by_command()
    for page in PAGES:
        for line in re.findall(r"(?<!from )\binstancestore ([a-z].*)", "".join(blocks(page))):
            words = tuple(line.split())
            options = known.get(words[:1], known.get(words[:2]))
            assert options is not None, line
            assert set(re.findall(r"(?<![\w-])--[\w-]+", line)) <= options, line


def test_the_commands_and_options_are_those_documented():
    known = options_by_command()
    manual = "".join(page.read_text() for page in PAGES)
    documented = set(re.findall(r"^\| `(--[\w-]+)`", manual, re.MULTILINE))
    assert documented == set().union(*known.values())
    reference = (PROJECT / "docs/command-line.md").read_text()
    assert [each for each in known if f"`{' '.join(each)}" not in reference] == []


async def test_the_example_expressions(kb):
    table = (PROJECT / "docs/expressions.md").read_text().partition("\nKeywords")[0]
    await load(Endpoint(kb.store), kb.iri, [PROJECT / "examples/pets.ofn"])
    examples = set(re.findall("`(.*?)`", table)) - {"that"}
    assert len({await read_expression(kb.store, kb.iri, text) for text in examples}) == len(
        examples
    )


def test_links_lead_somewhere():
    for page in PAGES:
        for target in re.findall(r"\]\(([^):#]+)[)#]", page.read_text()):
            assert (page.parent / target).exists(), (page.name, target)
