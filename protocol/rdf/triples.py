"""Triples as plain strings and tuples, which are quick to make, compare and spool."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, TypeGuard

import pyoxigraph as ox

from protocol.errors import MalformedError
from protocol.owl.vocabulary import STRING
from protocol.rdf.vocabulary import prefixed

# An IRI, or a blank node's label after "_:".
Resource = str
# The lexical form, the datatype's IRI and the language tag.
Value = tuple[str, str, str | None]
Node = Resource | Value
Triple = tuple[Resource, str, Node]

_EXAMPLES = 3
_SHARED = 5000


class UnmappableError(Exception):
    """The triple at hand stands for no axiom. The message says why."""


@dataclass(frozen=True)
class Parse:
    """A document being parsed. `prefixes` is complete once `triples` is exhausted."""

    triples: Iterator[Triple]
    prefixes: dict[str, str]


@dataclass
class Unmapped:
    """The triples of one document that map to no axiom."""

    count: int = 0
    examples: list[str] = field(default_factory=list)

    def add(self, triple: Triple, reason: str) -> None:
        self.count += 1
        if len(self.examples) < _EXAMPLES and not any(e.endswith(reason) for e in self.examples):
            self.examples.append(f"{' '.join(map(show, triple))}: {reason}")


def is_absolute(iri: str) -> bool:
    try:
        ox.NamedNode(iri)
    except ValueError:
        return False
    return True


def is_blank(node: Node) -> TypeGuard[Resource]:
    return isinstance(node, str) and node.startswith("_:")


def show(node: Node) -> str:
    if isinstance(node, tuple):
        lexical, datatype, language = node
        suffix = "" if datatype == STRING.iri else f"^^{show(datatype)}"
        return repr(lexical[:60]) + (f"@{language}" if language else suffix)
    if node.startswith(("owl:", "rdf:", "rdfs:", "xsd:")):
        return node
    return "[]" if is_blank(node) else prefixed(node) or f"<{node}>"


def plain_triples(quads: Iterable[Any]) -> Iterator[Triple]:
    """Repeated IRIs are one object, which is hashed and spooled once."""
    named, blank, literal = ox.NamedNode, ox.BlankNode, ox.Literal
    recent: dict[str, str] = {}
    share = recent.setdefault
    for quad in quads:
        if len(recent) > _SHARED:
            recent.clear()
        subject, target = quad.subject, quad.object
        kind = type(target)
        if kind is named:
            node: Node = share(iri := target.value, iri)
        elif kind is literal:
            node = (target.value, share(iri := target.datatype.value, iri), target.language)
        elif kind is blank:
            node = "_:" + target.value
        else:
            raise MalformedError(f"the triple terms of RDF 1.2 are not supported: found {target}")
        source = (
            share(iri := subject.value, iri) if type(subject) is named else "_:" + subject.value
        )
        yield source, share(iri := quad.predicate.value, iri), node
