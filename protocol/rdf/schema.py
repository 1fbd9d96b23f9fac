"""The axioms that the triples of a graph stand for, by the W3C mapping from RDF to OWL 2.

Each axiom has one main triple. The others are taken as its expressions and lists are read, and
count as mapped only if the whole axiom can be.
"""

from collections.abc import Iterator, Sequence
from typing import Any

from protocol.errors import MalformedError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.document import Import, OntologyName
from protocol.owl.literals import annotation_literal
from protocol.owl.vocabulary import OWL
from protocol.rdf import vocabulary as words
from protocol.rdf.expressions import Expressions, literal_of
from protocol.rdf.graph import Graph
from protocol.rdf.kinds import DECLARATIONS, Kind, Kinds
from protocol.rdf.triples import Node, Resource, Triple, UnmappableError, is_blank, show

_CHARACTERISTICS: dict[Node, Any] = {
    "owl:InverseFunctionalProperty": ax.InverseFunctionalObjectProperty,
    "owl:ReflexiveProperty": ax.ReflexiveObjectProperty,
    "owl:IrreflexiveProperty": ax.IrreflexiveObjectProperty,
    "owl:SymmetricProperty": ax.SymmetricObjectProperty,
    "owl:AsymmetricProperty": ax.AsymmetricObjectProperty,
    "owl:TransitiveProperty": ax.TransitiveObjectProperty,
}
_BY_KIND: dict[str, dict[Kind, Any]] = {
    "owl:FunctionalProperty": {
        owl.ObjectProperty: ax.FunctionalObjectProperty,
        owl.DataProperty: ax.FunctionalDataProperty,
    },
    "rdfs:subPropertyOf": {
        owl.ObjectProperty: ax.SubObjectPropertyOf,
        owl.DataProperty: ax.SubDataPropertyOf,
        owl.AnnotationProperty: ax.SubAnnotationPropertyOf,
    },
    "owl:equivalentProperty": {
        owl.ObjectProperty: lambda *pair: ax.EquivalentObjectProperties(frozenset(pair)),
        owl.DataProperty: lambda *pair: ax.EquivalentDataProperties(frozenset(pair)),
    },
    "owl:propertyDisjointWith": {
        owl.ObjectProperty: lambda *operands: ax.DisjointObjectProperties(operands),
        owl.DataProperty: lambda *operands: ax.DisjointDataProperties(operands),
    },
}
REIFICATION = ("owl:annotatedSource", "owl:annotatedProperty", "owl:annotatedTarget")
_DEPRECATED = owl.AnnotationProperty(OWL + "deprecated")


def header(graph: Graph) -> Iterator[OntologyName | Import]:
    """The ontology's names and imports. OWL 1 also gives owl:Ontology to those it refers to."""
    links = {"owl:imports", "owl:versionIRI", *words.ONTOLOGY_LINKS}
    ontologies = graph.typed("owl:Ontology")
    linking = [each for each in ontologies if graph.about(each).keys() & links]
    referred = {
        target
        for each in linking
        for link in links
        for target in graph.targets(each, link)
        if target != each
    }
    for own in [each for each in (*linking, *ontologies) if each not in referred][:1]:
        for name in (own, *graph.targets(own, "owl:versionIRI")):
            if isinstance(name, str) and not is_blank(name):
                yield OntologyName(name)
    for _, predicate, target in graph:
        if predicate == "owl:imports" and not is_blank(target):
            yield Import(target if isinstance(target, str) else target[0].strip())


class Schema:
    def __init__(self, graph: Graph, kinds: Kinds, expressions: Expressions) -> None:
        self._graph = graph
        self._kinds = kinds
        self._read = expressions

    def axioms(self, triple: Triple) -> Sequence[ax.Axiom] | None:
        """None if this is no main triple. No axioms if it is understood but says nothing more."""
        subject, predicate, target = triple
        read = self._read
        match predicate:
            case "rdf:type":
                return self._typing(subject, target)
            case "owl:imports" | "owl:versionIRI":
                return None if is_blank(target) else []
            case "rdfs:subClassOf":
                return [ax.SubClassOf(*map(read.class_expression, (subject, target)))]
            case "owl:equivalentClass" if self._kinds.names(subject, owl.Datatype):
                defined = read.entity(subject, owl.Datatype)
                return [ax.DatatypeDefinition(defined, read.data_range(target))]
            case "owl:equivalentClass":
                pair = frozenset(map(read.class_expression, (subject, target)))
                return [ax.EquivalentClasses(pair)]
            case "owl:disjointWith":
                return [ax.DisjointClasses(tuple(map(read.class_expression, (subject, target))))]
            case "owl:disjointUnionOf":
                parts = tuple(self._some(target, read.class_expression))
                return [ax.DisjointUnion(read.entity(subject, owl.Class), parts)]
            case "owl:hasKey":
                return [self._key(subject, target)]
            case "rdfs:domain" | "rdfs:range":
                return self._bounds(subject, predicate, target)
            case "owl:inverseOf" if not is_blank(subject):
                return [ax.InverseObjectProperties(read.property(subject), read.property(target))]
            case "owl:propertyChainAxiom":
                links = tuple(self._some(target, read.property))
                chain = owl.ObjectPropertyChain(links) if len(links) > 1 else links[0]
                return [ax.SubObjectPropertyOf(chain, read.property(subject))]
            case "owl:members" | "owl:distinctMembers":
                return self._pairwise(subject, predicate, target)
            case "owl:sourceIndividual":
                return [self._negative_assertion(subject)]
            case _ if predicate in words.PROPERTY_LINKS:
                return self._of_properties(predicate, subject, target)
            case _ if predicate in words.ONTOLOGY_LINKS:
                return self._ontology_link(subject, predicate, target)
            case _ if predicate in words.CONSTRUCTORS and not is_blank(subject):
                return [self._definition(subject, predicate, target)]
        return None

    def _typing(self, subject: Resource, given: Node) -> Sequence[ax.Axiom] | None:
        match given:
            case "owl:Ontology":
                return []
            case "owl:Axiom" | "owl:Annotation":
                for predicate in REIFICATION:
                    self._graph.take(subject, predicate)
                return []
            case "owl:FunctionalProperty":
                return self._of_properties("owl:FunctionalProperty", subject)
            case _ if given in _CHARACTERISTICS:
                return [_CHARACTERISTICS[given](self._read.property(subject))]
            case _ if is_blank(subject):
                return None
            case "owl:DeprecatedClass" | "owl:DeprecatedProperty":
                return [
                    ax.AnnotationAssertion(_DEPRECATED, owl.IRI(subject), literal_of(words.TRUE))
                ]
            case "rdf:Property":
                if not (kinds := self._kinds.of_property(subject)):
                    raise UnmappableError("nothing shows what kind of property this is")
                return [ax.Declaration(self._read.entity(subject, kind)) for kind in kinds]
            case "rdfs:Class" if self._kinds.names(subject, owl.Datatype):
                return []
            case _ if given in DECLARATIONS:
                return [ax.Declaration(self._read.entity(subject, DECLARATIONS[given]))]
        return None

    def _definition(self, name: Resource, constructor: str, target: Node) -> ax.Axiom:
        """OWL 1 puts a constructor directly on the name that it defines."""
        read = self._read
        if self._kinds.names(name, owl.Datatype):
            defined = read.entity(name, owl.Datatype)
            return ax.DatatypeDefinition(defined, read.construct_range(name, constructor, target))
        pair = read.class_expression(name), read.construct_class(name, constructor, target)
        return ax.EquivalentClasses(frozenset(pair))

    def _of_properties(self, word: str, *nodes: Node) -> list[ax.Axiom]:
        makers, kinds = _BY_KIND[word], self._read.property_kinds(*nodes)
        if kinds[0] not in makers:
            raise UnmappableError(f"{show(nodes[0])} is an annotation property")
        return [makers[kind](*(self._read.property(n, kind) for n in nodes)) for kind in kinds]

    def _bounds(self, subject: Resource, predicate: str, target: Node) -> list[ax.Axiom]:
        read, kinds = self._read, self._read.property_kinds(subject)
        is_domain = predicate == "rdfs:domain"
        if kinds == [owl.AnnotationProperty]:
            if isinstance(target, tuple) or is_blank(target):
                raise UnmappableError(f"the {predicate} of an annotation property must be an IRI")
            make = ax.AnnotationPropertyDomain if is_domain else ax.AnnotationPropertyRange
            return [make(read.property(subject, kinds[0]), owl.IRI(target))]
        if is_domain:
            domain = read.class_expression(target)
            return [
                (ax.DataPropertyDomain if kind is owl.DataProperty else ax.ObjectPropertyDomain)(
                    read.property(subject, kind), domain
                )
                for kind in kinds
            ]
        kind = read.logical_kind(subject, self._kinds.of_filler(self._graph, target))
        if kind is owl.DataProperty:
            return [ax.DataPropertyRange(read.property(subject, kind), read.data_range(target))]
        return [ax.ObjectPropertyRange(read.property(subject), read.class_expression(target))]

    def _key(self, keyed: Resource, target: Node) -> ax.HasKey:
        read = self._read
        properties = self._some(target, lambda node: read.property(node, read.logical_kind(node)))
        data = frozenset(each for each in properties if isinstance(each, owl.DataProperty))
        return ax.HasKey(read.class_expression(keyed), frozenset(properties) - data, data)

    def _pairwise(self, node: Resource, predicate: str, members: Node) -> Sequence[ax.Axiom]:
        graph = self._graph
        types = set(graph.targets(node, "rdf:type"))
        if predicate == "owl:distinctMembers":
            types.add("owl:AllDifferent")
        graph.take_types(node, "owl:AllDifferent", "owl:AllDisjointClasses")
        graph.take_types(node, "owl:AllDisjointProperties")
        match list(types):
            case ["owl:AllDifferent"]:
                individuals = tuple(self._read.listed(members, self._read.individual))
                return [ax.DifferentIndividuals(individuals)] if individuals else []
            case ["owl:AllDisjointClasses"]:
                classes = tuple(self._some(members, self._read.class_expression))
                if len(classes) < 2:
                    raise MalformedError("owl:AllDisjointClasses has too few members: expected two")
                return [ax.DisjointClasses(classes)]
            case ["owl:AllDisjointProperties"]:
                properties = self._some(members, lambda member: member)
                return self._of_properties("owl:propertyDisjointWith", *properties)
        raise UnmappableError("its rdf:type does not say what the members are")

    def _negative_assertion(self, node: Resource) -> ax.Axiom:
        graph, read = self._graph, self._read
        graph.take_types(node, "owl:NegativePropertyAssertion")
        source = read.individual(graph.take(node, "owl:sourceIndividual"))
        denied = graph.take(node, "owl:assertionProperty")
        if "owl:targetValue" in graph.about(node):
            value = literal_of(graph.take(node, "owl:targetValue"))
            attribute = read.property(denied, owl.DataProperty)
            return ax.NegativeDataPropertyAssertion(attribute, source, value)
        target = read.individual(graph.take(node, "owl:targetIndividual"))
        return ax.NegativeObjectPropertyAssertion(read.property(denied), source, target)

    def _ontology_link(self, subject: Resource, predicate: str, target: Node) -> list[ax.Axiom]:
        if is_blank(subject) or self._graph.has_type(subject, "owl:Ontology"):
            return []
        read = self._read
        value = (
            read.annotated(target)
            if isinstance(target, str)
            else literal_of(target, annotation_literal)
        )
        link = owl.AnnotationProperty(words.in_full(predicate))
        return [ax.AnnotationAssertion(link, owl.IRI(subject), value)]

    def _some(self, node: Node, read: Any) -> list[Any]:
        if not (members := self._read.listed(node, read)):
            raise UnmappableError("the list is empty")
        return members
