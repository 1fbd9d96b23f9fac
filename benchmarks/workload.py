"""An ontology file and the queries to put to it."""

import io
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path

from protocol.owl.axioms import SubClassOf
from protocol.owl.document import Prefix
from protocol.owl.files import read_ontology
from protocol.owl.terms import ClassExpression


@dataclass(frozen=True)
class Query:
    text: str
    expression: ClassExpression
    count: int | None
    """The published number of instances, if there is one."""


def read_queries(table: Path, ontology: Path) -> list[Query]:
    """Rows of a class expression and perhaps its count, under a header line.

    The expressions are in functional syntax, with the ontology's prefixes.
    """
    with ontology.open("rb") as file:
        head = list(takewhile(lambda each: isinstance(each, Prefix), read_ontology(file)))
    prefixes = "".join(f"Prefix({p.name}:=<{p.iri}>)" for p in head if isinstance(p, Prefix))
    queries = []
    for row in table.read_text(encoding="utf-8").splitlines()[1:]:
        text, _, count = row.partition("\t")
        document = f"{prefixes} Ontology(SubClassOf({text} owl:Thing))"
        *_, axiom = read_ontology(io.BytesIO(document.encode()))
        assert isinstance(axiom, SubClassOf)
        queries.append(Query(text, axiom.sub, int(count) if count else None))
    return queries
