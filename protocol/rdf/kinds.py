"""What kind of entity each IRI names, which a triple alone does not say.

Declarations decide. A property declared nowhere takes its kind from the first of these that gives
one: its use in axioms, its vocabulary, its values. After each step, properties that are still
open take the kinds of those they are linked to by rdfs:subPropertyOf and the like.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set

from protocol.owl.terms import (
    AnnotationProperty,
    Class,
    DataProperty,
    Datatype,
    Entity,
    ObjectProperty,
)
from protocol.owl.vocabulary import BUILT_IN
from protocol.rdf import vocabulary as words
from protocol.rdf.graph import Graph
from protocol.rdf.triples import Node, Triple, is_blank

Kind = type[Entity]
PROPERTY_KINDS: tuple[Kind, ...] = (ObjectProperty, DataProperty, AnnotationProperty)
KINDS: tuple[Kind, ...] = (Class, Datatype, *PROPERTY_KINDS)

DECLARATIONS: dict[Node, Kind] = {
    "owl:Class": Class,
    "rdfs:Class": Class,
    "owl:Restriction": Class,
    "rdfs:Datatype": Datatype,
    "owl:DataRange": Datatype,
    "owl:ObjectProperty": ObjectProperty,
    "owl:DatatypeProperty": DataProperty,
    "owl:AnnotationProperty": AnnotationProperty,
    "owl:OntologyProperty": AnnotationProperty,
}
_OF_ANY_PROPERTY = ("rdf:Property", "owl:FunctionalProperty", "owl:DeprecatedProperty")
_LINKED_TO_RANGES = ("owl:intersectionOf", "owl:unionOf")


class Kinds:
    """The kinds of the names in one load."""

    def __init__(
        self,
        known: Mapping[Kind, Set[str]],
        graphs: Sequence[Graph],
        by_values: Mapping[Kind, Set[str]],
    ) -> None:
        """`by_values` has the predicates seen with a resource, and those seen with a literal."""
        self._names = {kind: set(known.get(kind, ())) for kind in KINDS}
        self._names[AnnotationProperty] |= words.BUILT_IN_ANNOTATIONS
        for entity in BUILT_IN:
            self._names[type(entity)].add(entity.iri)
        for graph in graphs:
            self._declare(graph)
        for graph in graphs:
            self._define_datatypes(graph)

        self._links = defaultdict[str, set[str]](set)
        uses = defaultdict[str, set[Kind]](set)
        for graph in graphs:
            for triple in graph:
                for node, kind in self._uses(graph, triple):
                    if isinstance(node, str) and not is_blank(node):
                        uses[node].update([kind] if kind else [])
        self._open = {iri for iri in uses if not self.of_property(iri)}
        self._settle(lambda iri: uses[iri])
        self._settle(lambda iri: [AnnotationProperty] if words.usually_annotates(iri) else [])
        self._settle(lambda iri: [kind for kind, iris in by_values.items() if iri in iris])
        self.vocabulary: Set[str] = set[str]().union(*self._names.values())

    def of_property(self, node: Node) -> list[Kind]:
        """Several for an IRI that is punned, none for one that nothing tells about."""
        if is_blank(node):
            return [ObjectProperty]
        return [kind for kind in PROPERTY_KINDS if node in self._names[kind]]

    def names(self, iri: Node, kind: Kind) -> bool:
        return iri in self._names[kind]

    def of_filler(self, graph: Graph, node: Node) -> Kind | None:
        """The kind of property whose values this class or data range can hold, if that shows."""
        pending, seen = [node], set()
        while pending:
            if (node := pending.pop()) in seen:
                continue
            seen.add(node)
            if kind := self._of_outermost(graph, node):
                return kind
            for predicate in _LINKED_TO_RANGES:
                for operands in graph.targets(node, predicate):
                    pending += graph.members(operands)
        return None

    def _of_outermost(self, graph: Graph, node: Node) -> Kind | None:
        if isinstance(node, tuple):
            return None
        if node in self._names[Datatype] or words.is_built_in_datatype(node):
            return DataProperty
        about = graph.about(node)
        for members in about.get("owl:oneOf", ()):
            for member in graph.members(members):
                return _of_value(member)
        if graph.has_type(node, "rdfs:Datatype", "owl:DataRange"):
            return DataProperty
        if about.keys() & words.DATA_CONSTRUCTORS:
            return DataProperty
        if node in self._names[Class] or about.keys() & {"owl:onProperty", "owl:complementOf"}:
            return ObjectProperty
        return None

    def _declare(self, graph: Graph) -> None:
        for subject, predicate, target in graph:
            if predicate == "rdf:type" and target in DECLARATIONS and not is_blank(subject):
                self._names[DECLARATIONS[target]].add(subject)

    def _define_datatypes(self, graph: Graph) -> None:
        """A name that is declared nowhere is a datatype if it is defined as a data range."""
        for subject, predicate, target in graph:
            if is_blank(subject) or subject in self._names[Class]:
                continue
            if predicate == "owl:equivalentClass" or predicate in words.CONSTRUCTORS:
                definition = target if predicate == "owl:equivalentClass" else subject
                if self.of_filler(graph, definition) is DataProperty:
                    self._names[Datatype].add(subject)

    def _uses(self, graph: Graph, triple: Triple) -> Iterator[tuple[Node, Kind | None]]:
        """The properties in the triple, each with the kind that it must have there."""
        subject, predicate, target = triple
        match predicate:
            case "rdf:type" if target in _OF_ANY_PROPERTY:
                yield subject, None
            case "rdf:type" if target not in DECLARATIONS and str(target).endswith("Property"):
                yield subject, ObjectProperty
            case "rdfs:domain":
                yield subject, None
            case "rdfs:range":
                yield subject, self.of_filler(graph, target)
            case "owl:inverseOf":
                yield from ((each, ObjectProperty) for each in (subject, target))
            case "owl:propertyChainAxiom":
                yield from ((each, ObjectProperty) for each in (subject, *graph.members(target)))
            case "owl:hasKey":
                yield from ((each, None) for each in graph.members(target))
            case "owl:onProperty":
                yield target, self.of_restriction(graph, subject)
            case "owl:assertionProperty":
                has_value = "owl:targetValue" in graph.about(subject)
                yield target, DataProperty if has_value else ObjectProperty
            case "owl:members" if graph.has_type(subject, "owl:AllDisjointProperties"):
                yield from self._link(graph.members(target))
            case _ if predicate in words.PROPERTY_LINKS:
                yield from self._link([subject, target])

    def of_restriction(self, graph: Graph, node: Node) -> Kind | None:
        """The kind of property that the rest of a restriction calls for."""
        for predicate, (target, *_) in graph.about(node).items():
            if predicate in words.QUANTIFIERS:
                return self.of_filler(graph, target)
            if predicate == "owl:hasValue":
                return _of_value(target)
            if predicate in ("owl:hasSelf", "owl:onClass"):
                return ObjectProperty
            if predicate == "owl:onDataRange":
                return DataProperty
        return None

    def _link(self, properties: Sequence[Node]) -> Iterator[tuple[Node, None]]:
        iris = [each for each in properties if isinstance(each, str)]
        for iri in iris[1:]:
            self._links[iri].add(iris[0])
            self._links[iris[0]].add(iri)
        return ((iri, None) for iri in iris)

    def _settle(self, evidence: Callable[[str], Iterable[Kind]]) -> None:
        for iri in self._open:
            for kind in evidence(iri):
                self._names[kind].add(iri)
        still_open = {iri for iri in self._open if not self.of_property(iri)}
        pending = list(self._links.keys() - still_open)
        while pending:
            source = pending.pop()
            for iri in self._links[source] & still_open:
                for kind in set(self.of_property(source)) - set(self.of_property(iri)):
                    self._names[kind].add(iri)
                    pending.append(iri)
        self._open = {iri for iri in still_open if not self.of_property(iri)}


def _of_value(node: Node) -> Kind:
    return DataProperty if isinstance(node, tuple) else ObjectProperty
