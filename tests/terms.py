"""Short ways to write terms in tests."""

import io

from protocol.owl import terms as owl
from protocol.owl.axioms import Axiom
from protocol.owl.files import read_ontology


def axioms(text):
    """Functional syntax in which `:A` is the name `A`."""
    document = f"Prefix(:=<>) Ontology({text})"
    return [
        each for each in read_ontology(io.BytesIO(document.encode())) if isinstance(each, Axiom)
    ]


def expression(text):
    return axioms(f"SubClassOf({text} owl:Thing)")[0].sub


def individual(name):
    return owl.NamedIndividual(name)
