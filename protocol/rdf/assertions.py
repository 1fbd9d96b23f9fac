"""The axiom that a plain triple stands for. Such triples are many, so names are remembered."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.literals import annotation_literal
from protocol.owl.vocabulary import OWL
from protocol.rdf import vocabulary as words
from protocol.rdf.expressions import Expressions, literal_of, mismatch
from protocol.rdf.graph import Graph
from protocol.rdf.kinds import Kind, Kinds
from protocol.rdf.triples import Node, Resource, UnmappableError, is_blank, show

# Gives None for an annotation of an ontology or of an axiom, which is not kept.
Reading = Callable[[Resource, Any], ax.Axiom | None]

_REMEMBERED = 1 << 15
_LONGEST_REMEMBERED = 200
_NAMED_INDIVIDUAL = OWL + "NamedIndividual"


class Assertions:
    """`reading(predicate)(subject, target)` is the axiom of a triple."""

    def __init__(self, graph: Graph, kinds: Kinds, expressions: Expressions) -> None:
        self._graph = graph
        self._kinds = kinds
        self._read = expressions
        remember = lru_cache(_REMEMBERED)
        self.reading = remember(self._reading)
        self._individual = remember(expressions.individual)
        self._class = remember(expressions.class_expression)
        self._literal = remember(literal_of)

    def _reading(self, predicate: str) -> Reading:
        individual = self._individual
        match words.prefixed(predicate):
            case "rdf:type":
                return self._typing
            case "owl:sameAs":
                return lambda *pair: ax.SameIndividual(frozenset(map(individual, pair)))
            case "owl:differentFrom":
                return lambda *pair: ax.DifferentIndividuals(tuple(map(individual, pair)))
        kinds = self._kinds.of_property(predicate)
        if not kinds and words.usually_annotates(predicate):
            kinds = [owl.AnnotationProperty]
        if not kinds:
            return self._undeclared(predicate)
        with_resource = self._of_kind(predicate, kinds, owl.ObjectProperty)
        with_literal = self._of_kind(predicate, kinds, owl.DataProperty)
        if kinds == [owl.ObjectProperty]:
            return with_resource
        if kinds == [owl.DataProperty]:
            return with_literal
        return lambda s, o: with_literal(s, o) if isinstance(o, tuple) else with_resource(s, o)

    def _typing(self, subject: Resource, target: Node) -> ax.Axiom:
        individual = self._individual(subject)
        if target != _NAMED_INDIVIDUAL:
            return ax.ClassAssertion(self._class(target), individual)
        if isinstance(individual, owl.NamedIndividual):
            return ax.Declaration(individual)
        raise UnmappableError("a blank node is not a named individual")

    def _undeclared(self, predicate: str) -> Reading:
        """The value decides, but what is said of a class, property or ontology is an annotation."""
        if predicate.startswith(words.RESERVED):
            raise UnmappableError(f"{show(predicate)} has no meaning in OWL 2 DL")
        relate, attribute = self._relation(predicate), self._attribute(predicate)
        annotate, graph = self._annotation(predicate), self._graph

        def read(subject: Resource, target: Node) -> ax.Axiom | None:
            if subject in graph or subject in self._kinds.vocabulary:
                return annotate(subject, target)
            return (attribute if isinstance(target, tuple) else relate)(subject, target)

        return read

    def _of_kind(self, predicate: str, kinds: list[Kind], wanted: Kind) -> Reading:
        if wanted in kinds:
            return (self._attribute if wanted is owl.DataProperty else self._relation)(predicate)
        if owl.AnnotationProperty in kinds:
            return self._annotation(predicate)

        def refuse(subject: Resource, target: Node) -> None:
            raise mismatch(predicate, wanted)

        return refuse

    def _relation(self, predicate: str) -> Reading:
        role, individual = self._read.entity(predicate, owl.ObjectProperty), self._individual
        return lambda s, o: ax.ObjectPropertyAssertion(role, individual(s), individual(o))

    def _attribute(self, predicate: str) -> Reading:
        attribute = self._read.entity(predicate, owl.DataProperty)
        individual, remembered = self._individual, self._literal

        def read(subject: Resource, target: Node) -> ax.Axiom:
            build = remembered if len(target[0]) < _LONGEST_REMEMBERED else literal_of
            return ax.DataPropertyAssertion(attribute, individual(subject), build(target))

        return read

    def _annotation(self, predicate: str) -> Reading:
        annotation = self._read.entity(predicate, owl.AnnotationProperty)
        annotated, graph = self._read.annotated, self._graph

        def read(subject: Resource, target: Node) -> ax.Axiom | None:
            if subject in graph and _is_annotated_apart(graph, subject):
                return None
            if isinstance(target, tuple):
                value = literal_of(target, annotation_literal)
                return ax.AnnotationAssertion(annotation, annotated(subject), value)
            return ax.AnnotationAssertion(annotation, annotated(subject), annotated(target))

        return read


def _is_annotated_apart(graph: Graph, node: Resource) -> bool:
    """Whether the node is an ontology or an axiom, and so no subject of annotation assertions."""
    if graph.has_type(node, "owl:Ontology", "owl:Axiom", "owl:Annotation"):
        return True
    axiom_parts = {"owl:members", "owl:distinctMembers", "owl:sourceIndividual"}
    return is_blank(node) and not axiom_parts.isdisjoint(graph.about(node))
