"""Sorting axioms by the table that holds them, and making their rows."""

import math
from collections.abc import Iterable, Iterator, Mapping
from enum import StrEnum
from functools import cached_property
from typing import Any

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.document import ClassAssertions
from protocol.owl.normal import named_property, says_nothing
from protocol.owl.values import identity, magnitude
from protocol.owl.vocabulary import BUILT_IN_IRIS, STRING, THING
from storage.encoding import text_hash
from storage.interning import hashes_of
from storage.naming import name_of


class AxiomKind(StrEnum):
    TBOX = "tbox"
    LINK = "link"
    """Any other assertion: an equality, a negative one, or one with a built-in property."""
    INEQUALITY = "inequality"
    DECLARATION = "declaration"
    ANNOTATION = "annotation"
    TRIVIAL = "trivial"


def kind_of(axiom: ax.Axiom) -> AxiomKind:
    if type(axiom) is ax.SubClassOf:  # Most of any large ontology, so worth a short cut.
        return AxiomKind.TRIVIAL if axiom.sup == THING else AxiomKind.TBOX
    if isinstance(axiom, ax.Declaration):
        return AxiomKind.DECLARATION
    if isinstance(axiom, ax.AnnotationAxiom):
        return AxiomKind.ANNOTATION
    if says_nothing(axiom):
        return AxiomKind.TRIVIAL
    if isinstance(axiom, ax.DifferentIndividuals) and len(set(axiom.operands)) == len(
        axiom.operands
    ):
        return AxiomKind.INEQUALITY
    return AxiomKind.TBOX if isinstance(axiom, ax.TBoxAxiom) else AxiomKind.LINK


class Facts:
    """A batch of axioms. Individuals go by name here, since a string hashes fastest."""

    def __init__(self, axioms: Iterable[ax.Axiom | ClassAssertions]) -> None:
        self.assertions = ClassAssertions([], [])
        self.anonymous: set[str] = set()
        """Those of the individuals in `assertions` that are."""
        self.declared: set[str] = set()
        self.edges: list[tuple[str, str, str, int]] = []
        """Source, property, target, and 1 if told through the inverse."""
        self.values: list[tuple[str, str, owl.Literal]] = []
        self.others: list[ax.Axiom] = []
        for axiom in axioms:
            if type(axiom) is ax.ClassAssertion:
                self.assertions.individuals.append(name := name_of(axiom.individual))
                self.assertions.descriptions.append(axiom.expression)
                if type(axiom.individual) is owl.AnonymousIndividual:
                    self.anonymous.add(name)
            elif isinstance(axiom, ClassAssertions):
                self.assertions.individuals.extend(axiom.individuals)
                self.assertions.descriptions.extend(axiom.descriptions)
            elif type(axiom) is ax.ObjectPropertyAssertion:
                self._add_edge(axiom)
            elif (
                type(axiom) is ax.DataPropertyAssertion and axiom.property.iri not in BUILT_IN_IRIS
            ):
                self.values.append((name_of(axiom.source), axiom.property.iri, axiom.value))
            elif type(axiom) is ax.Declaration and isinstance(axiom.entity, owl.NamedIndividual):
                self.declared.add(axiom.entity.iri)
            else:
                self.others.append(axiom)
        self.ends = {edge[0] for edge in self.edges} | {edge[2] for edge in self.edges}
        self.valued = {source for source, _, _ in self.values}
        named = [*self.assertions.individuals, *self.declared, *self.ends, *self.valued]
        self.hashes = hashes_of(dict.fromkeys(named))
        """Of every individual's name, but for those in `others`."""

    def _add_edge(self, edge: ax.ObjectPropertyAssertion) -> None:
        role = named_property(edge.property)
        if role.iri in BUILT_IN_IRIS:
            self.others.append(edge)
        elif role is edge.property:
            self.edges.append((name_of(edge.source), role.iri, name_of(edge.target), 0))
        else:
            self.edges.append((name_of(edge.target), role.iri, name_of(edge.source), 1))

    @cached_property
    def symbols(self) -> list[owl.Entity]:
        """The properties and datatypes of the edges and values."""
        return [
            *map(owl.ObjectProperty, {role for _, role, _, _ in self.edges}),
            *map(owl.DataProperty, {attribute for _, attribute, _ in self.values}),
            *map(owl.Datatype, {value.datatype.iri for _, _, value in self.values}),
        ]

    def edge_rows(
        self, ids: Mapping[str, int], symbols: Mapping[Any, int]
    ) -> list[tuple[int, ...]]:
        roles = self._ids_of(owl.ObjectProperty, symbols)
        return sorted(
            (ids[s], roles[role], ids[t], inverted) for s, role, t, inverted in self.edges
        )

    def value_rows(
        self, ids: Mapping[str, int], symbols: Mapping[Any, int]
    ) -> Iterator[tuple[Any, ...]]:
        attributes = self._ids_of(owl.DataProperty, symbols)
        datatypes = self._ids_of(owl.Datatype, symbols)
        for source, attribute, value in self.values:
            lexical, datatype, language = value.lexical, value.datatype.iri, value.language
            same = spelling = text_hash(identity(value))
            number = None
            if datatype != STRING.iri:
                spelling, number = (
                    text_hash(f"{datatype} {language} {lexical}"),
                    nearest_number(value),
                )
            yield (
                *(ids[source], attributes[attribute], spelling),
                *(lexical, datatypes[datatype], language, same, number),
            )

    def _ids_of(self, kind: type[owl.Entity], symbols: Mapping[Any, int]) -> dict[str, int]:
        return {each.iri: symbols[each] for each in self.symbols if type(each) is kind}


def nearest_number(value: owl.Literal) -> float | None:
    """The `number` column of a value."""
    if (exact := magnitude(value)) is None or exact != exact:
        return None
    try:
        return float(exact)
    except OverflowError:
        return math.inf if exact > 0 else -math.inf
