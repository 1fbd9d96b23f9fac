"""The manual against the product."""

import re
import shlex
import subprocess

import typer

from instancestore.commands.app import app
from tests.outside import PROJECT, program
from tests.servers import run, serving


def test_the_curl_line_in_the_readme(tmp_path):
    program("curl")
    (line,) = re.findall(r"^curl .*", (PROJECT / "README.md").read_text(), re.MULTILINE)
    assert run("load", "pets", PROJECT / "examples/pets.ofn", cwd=tmp_path).returncode == 0
    with serving(tmp_path / "instancestore.db") as server:
        command = shlex.split(line.replace("http://127.0.0.1:8080/", server.url))
        reply = subprocess.run([*command, "--noproxy", "*"], capture_output=True, text=True).stdout
    assert set(re.findall(r"pets#(\w+)", reply)) == {"tom", "rex", "shadow"}


def test_the_options_are_those_documented():
    commands = typer.main.get_command(app).commands.values()
    options = {
        name for each in commands for p in each.params for name in p.opts if name[:2] == "--"
    }
    manual = "".join(page.read_text() for page in PROJECT.glob("docs/*.md"))
    assert set(re.findall(r"^\| `(--[\w-]+)`", manual, re.MULTILINE)) == options


def test_links_lead_somewhere():
    for page in (PROJECT / "README.md", *PROJECT.glob("docs/*.md")):
        for target in re.findall(r"\]\(([^):#]+)[)#]", page.read_text()):
            assert (page.parent / target).exists(), (page.name, target)
