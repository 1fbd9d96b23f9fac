"""An RDF document, read in two steps, since a triple's meaning may rest on any later one.

The first step keeps the schema in memory and spools the plain triples: those that are an axiom
each. The second maps both, once the kinds of all names in the load are known.
"""

import marshal
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from functools import lru_cache
from itertools import islice
from typing import IO

from protocol.errors import MalformedError
from protocol.owl.document import Prefix, Statement
from protocol.owl.terms import DataProperty, ObjectProperty
from protocol.rdf import vocabulary as words
from protocol.rdf.assertions import Assertions
from protocol.rdf.expressions import Expressions
from protocol.rdf.graph import Graph
from protocol.rdf.kinds import Kind, Kinds
from protocol.rdf.schema import REIFICATION, Schema, header
from protocol.rdf.triples import Node, Parse, Triple, UnmappableError, Unmapped, show

_BATCH = 5000
_LENGTH_BYTES = 8


class RdfDocument:
    def __init__(self, parse: Parse, spool: IO[bytes]) -> None:
        """Reads all of `parse`, and writes to `spool` what `statements` is to be given."""
        self.graph = Graph()
        self.predicates_by_value: dict[Kind, set[str]] = {
            ObjectProperty: set(),
            DataProperty: set(),
        }
        self.unmapped = Unmapped()
        self._sort(parse.triples, spool)
        self._sort(iter(self._reified()), spool)
        self._prefixes = parse.prefixes
        self.header = list(header(self.graph))

    def statements(self, kinds: Kinds, spool: IO[bytes]) -> Iterator[Statement]:
        """`unmapped` is complete once these are exhausted."""
        yield from (Prefix(*p) for p in self._prefixes.items() if p[1] not in words.RESERVED)
        yield from self.header
        graph, expressions = self.graph, Expressions(self.graph, kinds)
        mapped: set[Triple] = set()
        taken = graph.taken

        schema, reasons = Schema(graph, kinds, expressions), {}
        for triple in graph:
            try:
                if (axioms := schema.axioms(triple)) is not None:
                    mapped.update(taken, [triple])
                    yield from axioms
            except UnmappableError as error:
                reasons[triple] = str(error)
            except MalformedError as error:
                raise _within(triple, error) from None
            taken.clear()

        reading = Assertions(graph, kinds, expressions).reading
        for batch in _batches(spool):
            for triple in batch:
                try:
                    axiom = reading(triple[1])(triple[0], triple[2])
                except UnmappableError as error:
                    self.unmapped.add(triple, str(error))
                    taken.clear()
                    continue
                except MalformedError as error:
                    raise _within(triple, error) from None
                if taken:
                    mapped.update(taken)
                    taken.clear()
                if axiom is not None:
                    yield axiom

        # The main triples come first, since they make the better examples.
        for triple in (*reasons, *(each for each in graph if each not in reasons)):
            if triple not in mapped:
                self.unmapped.add(triple, reasons.get(triple, "it is part of no axiom"))

    def _sort(self, triples: Iterator[Triple], spool: IO[bytes]) -> None:
        with_resource = self.predicates_by_value[ObjectProperty].add
        with_literal = self.predicates_by_value[DataProperty].add
        while batch := list(islice(triples, _BATCH)):
            plain = []
            for triple in batch:
                subject, predicate, target = triple
                if predicate == words.TYPE:
                    if name := _schema_type(target):
                        self.graph.add(subject, "rdf:type", name)
                        continue
                elif name := _schema_predicate(predicate):
                    self.graph.add(subject, name, target)
                    continue
                else:
                    (with_literal if type(target) is tuple else with_resource)(predicate)
                plain.append(triple)
            data = marshal.dumps(plain)
            spool.write(len(data).to_bytes(_LENGTH_BYTES) + data)

    def _reified(self) -> list[Triple]:
        """An annotated axiom is asserted, as for the OWL API, even if its main triple is absent."""
        found: list[Triple] = []
        for node in self.graph.typed("owl:Axiom"):
            match [list(set(self.graph.targets(node, part))) for part in REIFICATION]:
                case [[str(subject)], [str(predicate)], [target]]:
                    found.append((subject, predicate, target))
        return found


def kinds_in(documents: Sequence[RdfDocument], known: Mapping[Kind, Set[str]]) -> Kinds:
    """`known` has the names of the KB, and of the documents in other syntaxes."""
    by_values: dict[Kind, set[str]] = {
        kind: set().union(*(document.predicates_by_value[kind] for document in documents))
        for kind in (ObjectProperty, DataProperty)
    }
    return Kinds(known, [document.graph for document in documents], by_values)


@lru_cache(4096)
def _schema_predicate(iri: str) -> str | None:
    """An unknown word in OWL's namespace is kept too, as it may spoil an expression."""
    name = words.prefixed(iri)
    if name in words.PLAIN_PREDICATES:
        return None
    return name if name in words.SCHEMA_PREDICATES or iri.startswith(words.OWL_NAMESPACES) else None


@lru_cache(4096)
def _schema_type(node: Node) -> str | None:
    if node == words.RULE_TYPE:
        raise MalformedError("SWRL rules are not supported: found swrl:Imp")
    name = words.prefixed(node) if isinstance(node, str) else None
    return name if name in words.SCHEMA_TYPES else None


def _batches(spool: IO[bytes]) -> Iterator[Iterable[Triple]]:
    while length := spool.read(_LENGTH_BYTES):
        yield marshal.loads(spool.read(int.from_bytes(length)))


def _within(triple: Triple, error: MalformedError) -> MalformedError:
    return MalformedError(f"{error}, in {' '.join(map(show, triple))}")
