"""instancestore as a user runs it: the command line, and the protocols over HTTP."""

import csv
import io
import subprocess
import sys
import urllib.request
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from http.client import HTTPConnection
from pathlib import Path
from subprocess import PIPE
from urllib.parse import urlsplit

from benchmarks import wire
from protocol.dig.writing import write_concept
from protocol.errors import UnsupportedError
from protocol.owl.terms import ClassExpression
from protocol.owl.xml_writer import write_element
from protocol.owllink.client import request

NAME = "benchmark"
KB = f"urn:instancestore:{NAME}"
_COMMAND = [sys.executable, "-m", "instancestore"]


def load(files: Iterable[Path], db: Path, backend: str = "auto") -> None:
    arguments = ["load", KB, *map(str, files), "--db", str(db), "--backend", backend]
    subprocess.run([*_COMMAND, *arguments], check=True, stdout=subprocess.DEVNULL)


@contextmanager
def serving(db: Path, backend: str = "auto", *options: str) -> Iterator[str]:
    arguments = ["serve", "--port", "0", "--db", str(db), "--backend", backend, *options]
    with (
        db.with_suffix(".log").open("w") as log,
        subprocess.Popen([*_COMMAND, *arguments], stdout=PIPE, stderr=log, text=True) as server,
    ):
        try:
            assert server.stdout
            yield server.stdout.readline().split()[-1]
        finally:
            server.terminate()


class Client:
    """One connection. Replies come back as bytes, so that reading them need not be timed."""

    def __init__(self, url: str, path: str = "/") -> None:
        self._connection = HTTPConnection(urlsplit(url).netloc)
        self._path = path

    def post(self, body: bytes) -> bytes:
        self._connection.request("POST", self._path, body)
        return self._connection.getresponse().read()

    def dig(self, tag: str, content: str = "", kb: str = KB) -> bytes:
        return self.post(wire.dig(tag, content, kb))

    def owllink(self, *requests: str) -> bytes:
        return self.post(wire.owllink(requests))

    def instances(self, query: ClassExpression, kb: str = KB) -> bytes:
        """Over DIG if it can express the query, and otherwise over OWLlink."""
        try:
            return self.dig("asks", f'<instances id="q">{write_concept(query)}</instances>', kb)
        except UnsupportedError:
            return self.unabbreviated(
                request("GetFlattenedInstances", kb, write_element(query)), kb
            )

    def unabbreviated(self, ask: str = "", kb: str = KB) -> bytes:
        """Have OWLlink replies give full IRIs from now on, and ask."""
        setting = f'<Set kb="{kb}" key="abbreviatesIRIs"><Literal>false</Literal></Set>'
        return self.owllink(setting, ask)


def select(url: str, query: str) -> list[tuple[str, ...]]:
    """The solutions, each with its values in the order of the variables' names."""
    headers = {"Content-Type": "application/sparql-query", "Accept": "text/csv"}
    request = urllib.request.Request(f"{url}kb/{NAME}/sparql", query.encode(), headers)
    with urllib.request.urlopen(request) as reply:
        variables, *rows = csv.reader(io.StringIO(reply.read().decode(), newline=""))
    order = sorted(range(len(variables)), key=variables.__getitem__)
    return [tuple([each[position] for position in order]) for each in rows]
