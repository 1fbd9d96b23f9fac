"""One file of a load: looked into before the transaction opens, and told within it."""

import asyncio
import shutil
import threading
from collections.abc import Callable, Generator, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field
from itertools import takewhile
from pathlib import Path
from typing import IO, TypeVar, cast

from protocol.errors import MalformedError, StoreError
from protocol.lines import proves_unicode, read_lines
from protocol.owl.axioms import Axiom
from protocol.owl.catalog import Catalog
from protocol.owl.document import Import, OntologyName, Statement
from protocol.owl.files import read_document
from protocol.rdf.document import RdfDocument
from protocol.rdf.kinds import Kinds
from protocol.rdf.triples import Parse, is_absolute
from protocol.remarks import Remarks
from protocol.syntaxes import Syntax, recognise
from protocol.unpacking import unpacked

T = TypeVar("T")

# Opens a file, given the name by which to show its progress.
Opener = Callable[[Path, str], AbstractContextManager[IO[bytes]]]


def open_plainly(path: Path, name: str) -> IO[bytes]:
    return path.open("rb")


def fault_in(label: str, line: int | None, error: Exception) -> MalformedError:
    return MalformedError(f"{label}:{line}: {error}" if line else f"{label}: {error}", line)


@contextmanager
def faults_of(label: str) -> Iterator[None]:
    """Put the name of a file, and the line, in front of whatever goes wrong with it."""
    try:
        yield
    except MalformedError as error:
        raise fault_in(label, error.line, error) from None
    except OSError as error:
        raise StoreError(f"{label}: {error.strerror or error}") from None


@dataclass
class Source:
    """`label` is what messages call it, `iri` what it was asked for by, and `catalogs` those
    of the files that led to it. `encoding` is for a syntax that cannot declare its own.
    """

    label: str
    iri: str
    path: Path
    scratch: Path
    opener: Opener
    catalogs: list[Catalog]
    encoding: str | None = None
    syntax: Syntax | None = None
    remarks: Remarks = field(default_factory=Remarks)
    names: set[str] = field(default_factory=set)
    imports: list[str] = field(default_factory=list)
    rdf: RdfDocument | None = None

    async def scan(self) -> None:
        """Find the names and imports: in the header, or anywhere in RDF."""
        abandoned = threading.Event()
        try:
            await asyncio.to_thread(self._scan, abandoned)
        finally:
            abandoned.set()

    @property
    def is_ontology(self) -> bool:
        return self.syntax not in (Syntax.GAF, Syntax.TABLE)

    def statements(self) -> Iterator[Statement]:
        """Those of an ontology that is not RDF."""
        with faults_of(self.label), self.opener(self.path, self._title) as file:
            document = read_document(file, self._base, self.remarks, self.encoding, in_runs=True)
            for statement in cast(Iterator[Statement], document):
                if isinstance(statement, Import) and statement.iri not in self.imports:
                    self.imports.append(statement.iri)
                yield statement

    def mapped_statements(self, kinds: Kinds) -> Iterator[Statement]:
        assert self.rdf
        with faults_of(self.label), self.opener(self.scratch, self._title) as spool:
            yield from self.rdf.statements(kinds, spool)

    def read(
        self, reader: Callable[[Iterator[str], Remarks], Iterator[T]]
    ) -> Generator[T, None, None]:
        """What a reader makes of the file's lines."""
        with faults_of(self.label), self.opener(self.path, self._title) as file:
            _, content = unpacked(file)
            yield from reader(read_lines(content, self.remarks, self.encoding), self.remarks)

    def warnings(self) -> list[str]:
        return [f"{self.label}: {each}" for each in (*self.remarks.report(), *self._unmapped())]

    def _unmapped(self) -> list[str]:
        if not (self.rdf and (count := self.rdf.unmapped.count)):
            return []
        counted = "1 triple maps" if count == 1 else f"{count:,} triples map"
        examples = "".join(f"\n  {example}" for example in self.rdf.unmapped.examples)
        return [f"{counted} to no axiom{', such as' if count > 1 else ''}:{examples}"]

    @property
    def _base(self) -> str:
        return self.iri if is_absolute(self.iri) else self.path.absolute().as_uri()

    @property
    def _title(self) -> str:
        return Path(self.label).name

    def _scan(self, abandoned: threading.Event) -> None:
        with faults_of(self.label):
            if not self.path.is_file():
                self._copy_pipe()
            with self.opener(self.path, self._title) as file:
                self.syntax, content = recognise(file)
                self._settle_encoding()
                if not self.is_ontology:
                    return
                document = read_document(content, self._base, encoding=self.encoding)
                if isinstance(document, Parse):
                    triples = takewhile(lambda _: not abandoned.is_set(), document.triples)
                    with self.scratch.open("wb") as spool:
                        self.rdf = RdfDocument(Parse(triples, document.prefixes), spool)
                    header: list[Statement] = list(self.rdf.header)
                else:
                    header = list(takewhile(lambda each: not isinstance(each, Axiom), document))
        self.names |= {each.iri for each in header if isinstance(each, OntologyName)}
        self.imports += dict.fromkeys(each.iri for each in header if isinstance(each, Import))

    def _settle_encoding(self) -> None:
        """One is named for the whole load, whose other files may well be UTF-8."""
        is_lines = self.syntax in (Syntax.OBO, Syntax.GAF, Syntax.TABLE)
        if is_lines and self.encoding not in (None, "utf-8"):
            with self.path.open("rb") as file:
                if proves_unicode(unpacked(file)[1], self.remarks):
                    self.encoding = None

    def _copy_pipe(self) -> None:
        """A pipe can be read only once."""
        with self.path.open("rb") as pipe:
            self.path = self.scratch.with_suffix(".copy")
            with self.path.open("wb") as copy:
                shutil.copyfileobj(pipe, copy)
