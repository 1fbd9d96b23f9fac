"""What an ontology file yields, in the order it is read."""

from dataclasses import dataclass

from protocol.owl.axioms import Axiom


@dataclass(frozen=True, slots=True)
class Prefix:
    """`name` has no colon and may be empty."""

    name: str
    iri: str


@dataclass(frozen=True, slots=True)
class OntologyName:
    """The ontology's IRI or version IRI, by which other files import it."""

    iri: str


@dataclass(frozen=True, slots=True)
class Import:
    iri: str


Statement = Axiom | Prefix | OntologyName | Import
