"""The term that a node stands for. Whatever is half-formed or ambiguous is an UnmappableError."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar, cast

from protocol.errors import MalformedError
from protocol.owl import grammar
from protocol.owl import terms as owl
from protocol.owl.literals import LANG_STRING, literal
from protocol.owl.names import Names
from protocol.owl.vocabulary import BUILT_IN, LITERAL, NOTHING, RDFS, THING
from protocol.rdf import vocabulary as words
from protocol.rdf.graph import Graph
from protocol.rdf.kinds import Kind, Kinds
from protocol.rdf.triples import Node, Resource, UnmappableError, is_blank, show

T = TypeVar("T")

_ANYTHING = RDFS + "Resource"
# A few shared nodes can stand for an expression of exponential size.
_MOST_TRIPLES = 5_000_000

# For an object property, and for a data property.
_RESTRICTIONS: dict[str, tuple[Any, Any]] = {
    "owl:someValuesFrom": (owl.ObjectSomeValuesFrom, owl.DataSomeValuesFrom),
    "owl:allValuesFrom": (owl.ObjectAllValuesFrom, owl.DataAllValuesFrom),
    "owl:hasValue": (owl.ObjectHasValue, owl.DataHasValue),
    "owl:minCardinality": (owl.ObjectMinCardinality, owl.DataMinCardinality),
    "owl:maxCardinality": (owl.ObjectMaxCardinality, owl.DataMaxCardinality),
    "owl:cardinality": (owl.ObjectExactCardinality, owl.DataExactCardinality),
    "owl:minQualifiedCardinality": (owl.ObjectMinCardinality, owl.DataMinCardinality),
    "owl:maxQualifiedCardinality": (owl.ObjectMaxCardinality, owl.DataMaxCardinality),
    "owl:qualifiedCardinality": (owl.ObjectExactCardinality, owl.DataExactCardinality),
}
_NOUNS: dict[Kind, str] = {
    owl.Class: "a class",
    owl.Datatype: "a datatype",
    owl.ObjectProperty: "an object property",
    owl.DataProperty: "a data property",
    owl.AnnotationProperty: "an annotation property",
    owl.NamedIndividual: "an individual",
}


def mismatch(node: Node, kind: Kind) -> UnmappableError:
    return UnmappableError(f"{show(node)} is not {_NOUNS[kind]}")


def literal_of(node: Node, build: Callable[..., owl.Literal] = literal) -> owl.Literal:
    if isinstance(node, str):
        raise UnmappableError(f"{show(node)} is not a literal")
    lexical, datatype, language = node
    if datatype == LANG_STRING.iri:
        return build(lexical, None, language or "")
    return build(lexical, owl.Datatype(datatype))


class Expressions:
    def __init__(self, graph: Graph, kinds: Kinds) -> None:
        self._graph = graph
        self._kinds = kinds
        self._names = Names()
        self._enclosing: set[Resource] = set()

    def individual(self, node: Node) -> owl.Individual:
        if isinstance(node, tuple) or node.startswith(words.RESERVED):
            raise mismatch(node, owl.NamedIndividual)
        if not node.startswith("_:"):
            return owl.NamedIndividual(node)
        if node in self._graph:
            raise UnmappableError("a list, an expression or an axiom is not an individual")
        return self._names.blank_node(node)

    def annotated(self, node: Resource) -> Any:
        """A resource as the subject or value of an annotation."""
        return self.individual(node) if is_blank(node) else owl.IRI(node)

    def property_kinds(self, *nodes: Node) -> list[Kind]:
        """The kinds that all these properties can have. Logical kinds win over annotation."""
        found = [self._kinds.of_property(node) or [owl.ObjectProperty] for node in nodes]
        shared = [kind for kind in found[0] if all(kind in kinds for kinds in found)]
        if not shared:
            raise UnmappableError("the properties are of different kinds")
        return [kind for kind in shared if kind is not owl.AnnotationProperty] or shared

    def logical_kind(self, node: Node, wanted: Kind | None = None) -> Kind:
        """Object or data property, where an axiom has room for only one of them."""
        kinds = self.property_kinds(node)
        if wanted in kinds:
            return wanted
        if kinds == [owl.AnnotationProperty]:
            raise UnmappableError(f"{show(node)} is an annotation property")
        if len(kinds) > 1:
            raise UnmappableError(f"{show(node)} is both an object and a data property")
        return kinds[0]

    def property(self, node: Node, kind: Kind = owl.ObjectProperty) -> Any:
        if kind not in (self._kinds.of_property(node) or [owl.ObjectProperty]):
            raise mismatch(node, kind)
        if not is_blank(node):
            return self.entity(node, kind)
        with self._inside(node):
            inverted = self.property(self._graph.take(node, "owl:inverseOf"))
        self._graph.take_types(node, "owl:ObjectProperty", "rdf:Property")
        is_inverse = isinstance(inverted, owl.ObjectInverseOf)
        return inverted.property if is_inverse else owl.ObjectInverseOf(inverted)

    def entity(self, node: Node, kind: Kind) -> Any:
        if isinstance(node, tuple) or is_blank(node):
            raise mismatch(node, kind)
        if node.startswith(words.RESERVED) and not _is_built_in(node, kind):
            raise mismatch(node, kind)
        return kind(node)

    def class_expression(self, node: Node) -> owl.ClassExpression:
        if is_blank(node):
            with self._inside(node):
                self._graph.take_types(node, "owl:Class", "rdfs:Class", "owl:Restriction")
                return self.construct_class(node, *self._constructor(node))
        if self._kinds.names(node, owl.Datatype) and not self._kinds.names(node, owl.Class):
            raise mismatch(node, owl.Class)
        return THING if node == _ANYTHING else self.entity(node, owl.Class)

    def data_range(self, node: Node) -> owl.DataRange:
        if is_blank(node):
            with self._inside(node):
                self._graph.take_types(node, "rdfs:Datatype", "owl:DataRange", "rdfs:Class")
                return self.construct_range(node, *self._constructor(node))
        if self._kinds.of_filler(self._graph, node) is owl.ObjectProperty:
            raise mismatch(node, owl.Datatype)
        if "owl:onDataRange" in self._graph.about(node):
            raise UnmappableError(f"{show(node)} is defined in the words of a draft of OWL 2")
        return LITERAL if node == _ANYTHING else self.entity(node, owl.Datatype)

    def construct_class(
        self, node: Resource, constructor: str, target: Node
    ) -> owl.ClassExpression:
        """OWL 1 allows lists of one operand, or of none."""
        match constructor:
            case "owl:intersectionOf":
                operands = self.listed(target, self.class_expression)
                return _junction(owl.ObjectIntersectionOf, operands, THING)
            case "owl:unionOf":
                operands = self.listed(target, self.class_expression)
                return _junction(owl.ObjectUnionOf, operands, NOTHING)
            case "owl:oneOf":
                operands = self.listed(target, self.individual)
                return owl.ObjectOneOf(frozenset(operands)) if operands else NOTHING
            case "owl:complementOf":
                return owl.ObjectComplementOf(self.class_expression(target))
            case "owl:hasSelf":
                return self._self_restriction(node, target)
            case _ if constructor in _RESTRICTIONS:
                return cast(owl.ClassExpression, self._restriction(node, constructor, target))
        raise mismatch(node, owl.Class)

    def construct_range(self, node: Resource, constructor: str, target: Node) -> owl.DataRange:
        empty = owl.DataComplementOf(LITERAL)
        match constructor:
            case "owl:intersectionOf":
                operands = self.listed(target, self.data_range)
                return _junction(owl.DataIntersectionOf, operands, LITERAL)
            case "owl:unionOf":
                operands = self.listed(target, self.data_range)
                return _junction(owl.DataUnionOf, operands, empty)
            case "owl:oneOf":
                operands = self.listed(target, literal_of)
                return owl.DataOneOf(frozenset(operands)) if operands else empty
            case "owl:datatypeComplementOf" | "owl:complementOf":
                return owl.DataComplementOf(self.data_range(target))
            case "owl:onDatatype":
                datatype = self.entity(target, owl.Datatype)
                facets = self.listed(self._graph.take(node, "owl:withRestrictions"), self._facets)
                restricted = owl.DatatypeRestriction(datatype, frozenset().union(*facets))
                return restricted if facets else datatype
        raise mismatch(node, owl.Datatype)

    def listed(self, node: Node, read: Callable[[Node], Any]) -> list[Any]:
        return list(map(read, self._graph.take_list(node)))

    def _constructor(self, node: Resource) -> tuple[str, Node]:
        """The predicate and object of the one triple that says what a blank node is."""
        predicates = self._graph.about(node).keys()
        # A misspelt owl:onClass, say, would change what the rest means.
        for unknown in sorted(predicates - words.SCHEMA_PREDICATES - {"rdf:type"}):
            raise UnmappableError(f"{unknown} is not part of OWL 2")
        found = sorted(predicates & words.CONSTRUCTORS)
        if not found and self._graph.has_type(node, "owl:SelfRestriction"):
            self._graph.take_types(node, "owl:SelfRestriction")
            return "owl:hasSelf", words.TRUE
        if not found:
            raise UnmappableError("an expression is incomplete")
        if len(found) > 1:
            raise UnmappableError(f"one expression has both {found[0]} and {found[1]}")
        return found[0], self._graph.take(node, found[0])

    def _restriction(self, node: Resource, constructor: str, target: Node) -> Any:
        restricted = self._restricted(node)
        kind = self.logical_kind(restricted, self._kinds.of_restriction(self._graph, node))
        is_data, role = kind is owl.DataProperty, self.property(restricted, kind)
        make = _RESTRICTIONS[constructor][is_data]
        filler = self.data_range if is_data else self.class_expression
        if constructor == "owl:hasValue":
            return make(role, literal_of(target) if is_data else self.individual(target))
        if constructor in words.QUANTIFIERS:
            return make(role, filler(target))
        # The drafts of OWL 2 qualified the plain cardinalities.
        qualifiers = self._graph.about(node).keys() & {"owl:onClass", "owl:onDataRange"}
        if not qualifiers and "qualified" not in constructor.lower():
            return make(_cardinality(target), role, LITERAL if is_data else THING)
        if len(qualifiers) != 1:
            raise UnmappableError(f"{constructor} needs either owl:onClass or owl:onDataRange")
        return make(_cardinality(target), role, filler(self._graph.take(node, qualifiers.pop())))

    def _self_restriction(self, node: Resource, flag: Node) -> owl.ObjectHasSelf:
        if isinstance(flag, str) or flag[0].strip() not in ("true", "1"):
            raise UnmappableError("owl:hasSelf must be true")
        return owl.ObjectHasSelf(self.property(self._restricted(node)))

    def _restricted(self, node: Resource) -> Node:
        if "owl:onProperties" not in self._graph.about(node):
            return self._graph.take(node, "owl:onProperty")
        properties = self._graph.take_list(self._graph.take(node, "owl:onProperties"))
        if len(properties) != 1:
            raise MalformedError("n-ary data ranges are not supported: found owl:onProperties")
        return properties[0]

    def _facets(self, node: Node) -> set[owl.FacetRestriction]:
        facets = self._graph.about(node).keys() & words.FACETS.keys()
        if isinstance(node, tuple) or not facets:
            raise UnmappableError("a datatype restriction has no facet")
        return {
            owl.FacetRestriction(words.FACETS[facet], literal_of(self._graph.take(node, facet)))
            for facet in facets
        }

    @contextmanager
    def _inside(self, node: Resource) -> Iterator[None]:
        if node in self._enclosing:
            raise UnmappableError("an expression contains itself")
        if len(self._enclosing) >= grammar.MAX_DEPTH:
            raise MalformedError(grammar.TOO_DEEP)
        if len(self._graph.taken) > _MOST_TRIPLES:
            raise MalformedError(f"one axiom unfolds into more than {_MOST_TRIPLES:,} triples")
        self._enclosing.add(node)
        try:
            yield
        finally:
            self._enclosing.remove(node)


def _is_built_in(iri: str, kind: Kind) -> bool:
    if kind is owl.Datatype:
        return words.is_built_in_datatype(iri)
    if kind is owl.AnnotationProperty:
        return iri in words.BUILT_IN_ANNOTATIONS
    return kind(iri) in BUILT_IN


def _junction(make: Callable[[frozenset[T]], T], operands: Sequence[T], unit: T) -> T:
    return make(frozenset(operands)) if len(operands) > 1 else next(iter(operands), unit)


def _cardinality(node: Node) -> int:
    try:
        return grammar.cardinality(node[0] if isinstance(node, tuple) else show(node))
    except MalformedError as error:
        raise UnmappableError(str(error)) from None
