"""instancestore as a user runs it: the command line, and DIG over HTTP."""

import subprocess
import sys
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from lxml import etree

from protocol.dig.vocabulary import NAMESPACE
from protocol.dig.writing import write_concept
from protocol.owl.terms import ClassExpression

KB = "urn:instancestore:benchmark"
_COMMAND = [sys.executable, "-m", "instancestore"]


def load(ontology: Path, db: Path, backend: str) -> None:
    arguments = ["load", KB, str(ontology), "--db", str(db), "--backend", backend]
    subprocess.run([*_COMMAND, *arguments], check=True, stdout=subprocess.DEVNULL)


@contextmanager
def serving(db: Path, backend: str) -> Iterator[str]:
    arguments = ["serve", "--port", "0", "--db", str(db), "--backend", backend]
    with subprocess.Popen([*_COMMAND, *arguments], stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            yield server.stdout.readline().split()[-1]
        finally:
            server.terminate()


def post(url: str, tag: str, content: str = "", kb: str = KB) -> etree._Element:
    """The first answer in the reply to a DIG request."""
    body = f'<{tag} xmlns="{NAMESPACE}" uri="{kb}">{content}</{tag}>'
    with urllib.request.urlopen(url, body.encode()) as reply:
        answer = etree.fromstring(reply.read())[0]
    if answer.tag.endswith("}error"):
        raise SystemExit(f"instancestore refused <{tag}>: {answer.text}")
    return answer


def instances(url: str, query: ClassExpression, kb: str = KB) -> set[str]:
    answer = post(url, "asks", f'<instances id="q">{write_concept(query)}</instances>', kb)
    return {each.get("name", "") for each in answer}
