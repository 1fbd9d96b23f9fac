"""instancestore as a user runs it: the command line, and the protocols over HTTP."""

import csv
import io
import subprocess
import sys
import urllib.request
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from lxml import etree

from protocol.dig.vocabulary import NAMESPACE
from protocol.dig.writing import write_concept
from protocol.owl.terms import ClassExpression, Term
from protocol.owl.xml_writer import write_element
from protocol.owllink import client
from protocol.owllink.vocabulary import RETRACTION_NAMESPACE

NAME = "benchmark"
KB = f"urn:instancestore:{NAME}"
_COMMAND = [sys.executable, "-m", "instancestore"]


def load(files: Iterable[Path], db: Path, backend: str = "auto") -> None:
    arguments = ["load", KB, *map(str, files), "--db", str(db), "--backend", backend]
    subprocess.run([*_COMMAND, *arguments], check=True, stdout=subprocess.DEVNULL)


@contextmanager
def serving(db: Path, backend: str = "auto") -> Iterator[str]:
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


def owllink(url: str, *requests: tuple[str, Term]) -> None:
    """Send requests that each have one argument."""
    written = [client.request(tag, KB, write_element(term)) for tag, term in requests]
    body = client.message(written).replace("<Retract ", f'<Retract xmlns="{RETRACTION_NAMESPACE}" ')
    with urllib.request.urlopen(url, body.encode()) as reply:
        for response in etree.fromstring(reply.read()):
            if error := response.get("error"):
                raise SystemExit(f"instancestore refused a request: {error}")


def instances(url: str, query: ClassExpression, kb: str = KB) -> set[str]:
    answer = post(url, "asks", f'<instances id="q">{write_concept(query)}</instances>', kb)
    return {each.get("name", "") for each in answer}


def select(url: str, query: str) -> list[tuple[str, ...]]:
    """The solutions, each with its values in the order of the variables' names."""
    headers = {"Content-Type": "application/sparql-query", "Accept": "text/csv"}
    request = urllib.request.Request(f"{url}kb/{NAME}/sparql", query.encode(), headers)
    with urllib.request.urlopen(request) as reply:
        variables, *rows = csv.reader(io.StringIO(reply.read().decode(), newline=""))
    order = sorted(range(len(variables)), key=variables.__getitem__)
    return [tuple([each[position] for position in order]) for each in rows]
