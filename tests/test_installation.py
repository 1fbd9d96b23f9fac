"""The package as users get it: outside the checkout, with no Java and no reasoner on PATH."""

import subprocess
import sys
import venv

import pytest

from protocol.owl.terms import Class
from tests.dig_client import DigKB
from tests.outside import PROJECT, missing, program
from tests.servers import serving
from tests.terms import axioms


@pytest.fixture(scope="module")
def programs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    venv.create(folder, with_pip=True)
    return folder / "bin"


def wheel(folder):
    subprocess.run([sys.executable, "-m", "build", "--wheel", "-o", folder, PROJECT], check=True)
    return next(folder.glob("*.whl"))


def git_url(_):
    program("git")
    if not (PROJECT / ".git").exists():
        missing("the project is not a git checkout")
    return f"git+{PROJECT.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_it_reasons_with_nothing_else_installed(programs, tmp_path, source):
    pip = [programs / "pip", "--quiet"]
    subprocess.run([*pip, "uninstall", "--yes", "instancestore"], check=True)
    subprocess.run([*pip, "install", "--no-compile", source(tmp_path)], check=True)
    options = {"command": [programs / "instancestore"], "env": {"PATH": str(programs)}}
    with serving(tmp_path / "store.db", cwd=tmp_path, **options) as server:
        kb = DigKB(server).tell(
            *axioms("SubClassOf(:Cat :Pet) SubClassOf(:Dog :Pet)"),
            *axioms("ClassAssertion(ObjectUnionOf(:Cat :Dog) :x)"),
        )
        assert kb.instances(Class("Pet")) == {"x"}
        assert kb.instances(Class("Cat")) == set()
