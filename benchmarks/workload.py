"""An ontology file and the queries to put to it."""

import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from protocol.owl.axioms import Axiom, SubClassOf
from protocol.owl.document import Import, Prefix, Statement
from protocol.owl.files import read_document, read_ontology
from protocol.owl.functional_writer import write
from protocol.owl.terms import ClassExpression
from protocol.rdf.document import RdfDocument, kinds_in
from protocol.rdf.triples import Parse


@dataclass(frozen=True)
class Query:
    text: str
    expression: ClassExpression
    count: int | None = None
    """The published number of instances, if there is one."""


@dataclass(frozen=True)
class Workload:
    ontology: Path
    """In functional syntax, which Konclude reads best."""
    queries: Sequence[Query]

    @classmethod
    def of(cls, ontology: Path, table: Path, folder: Path) -> "Workload":
        """The table may have a header. Each row is a class expression, and perhaps its count.

        The expressions are in functional syntax, with the ontology's prefixes.
        """
        if ontology.suffix != ".ofn":
            ontology = _converted(ontology, folder / "converted.ofn")
        prefixes = ""
        for statement in _statements(ontology):
            if not isinstance(statement, Prefix):
                break
            prefixes += _declaration(statement)
        queries = []
        for number, row in enumerate(table.read_text(encoding="utf-8-sig").splitlines()):
            text, _, count = row.partition("\t")
            if not row.strip() or (number == 0 and ":" not in text):
                continue
            document = f"{prefixes} Ontology(SubClassOf({text} owl:Thing))"
            *_, axiom = read_ontology(io.BytesIO(document.encode()))
            assert isinstance(axiom, SubClassOf)
            queries.append(Query(text, axiom.sub, int(count) if count else None))
        return cls(ontology, queries)

    def axioms(self) -> Iterator[Axiom]:
        return (each for each in _statements(self.ontology) if isinstance(each, Axiom))


def _statements(path: Path) -> Iterator[Statement]:
    with path.open("rb") as file:
        document = read_document(file, path.absolute().as_uri())
        if not isinstance(document, Parse):
            yield from document
            return
        spool = io.BytesIO()
        rdf = RdfDocument(document, spool)
    spool.seek(0)
    yield from rdf.header
    yield from rdf.statements(kinds_in([rdf], {}), spool)


def _converted(source: Path, target: Path) -> Path:
    statements = list(_statements(source))
    if any(isinstance(each, Import) for each in statements):
        raise SystemExit(f"{source} has imports: merge them into one file first")
    with target.open("w", encoding="utf-8") as file:
        file.writelines(_declaration(each) for each in statements if isinstance(each, Prefix))
        file.write("Ontology(\n")
        file.writelines(write(each) + "\n" for each in statements if isinstance(each, Axiom))
        file.write(")\n")
    return target


def _declaration(prefix: Prefix) -> str:
    return f"Prefix({prefix.name}:=<{prefix.iri}>)\n"
