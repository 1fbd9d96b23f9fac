"""Data properties as roles, because no two DIG servers treat attributes alike or as OWL 2 does.

Pellet discards most comparisons, FaCT++ allows one value for each attribute, and Racer may too.
So a value becomes an element, in the classes that `ValueClasses` gives it. A model of the rewritten
axioms gives one of the original by choosing a value of the right kind for each such element. The
other way round needs an element for each value, which copies of the model supply.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import intersection
from protocol.owl.structure import arguments, rebuild, signature
from protocol.owl.vocabulary import BUILT_IN, THING
from proxy.backends.constructs import DATA_CARDINALITIES, NOMINALS, survey
from proxy.backends.inclusions import as_inclusions
from proxy.backends.names import AuxiliaryClass, AuxiliaryDataProperty, AuxiliaryProperty
from proxy.backends.value_classes import ValueClasses

OBJECT = AuxiliaryClass("object")
"""Where the rewritten axioms use this class, it stands for owl:Thing."""

_ANY_ATTRIBUTE = AuxiliaryProperty("any data property")
_COUNTERPARTS: dict[type, type] = {
    owl.DataSomeValuesFrom: owl.ObjectSomeValuesFrom,
    owl.DataHasValue: owl.ObjectSomeValuesFrom,
    owl.DataAllValuesFrom: owl.ObjectAllValuesFrom,
    owl.DataMinCardinality: owl.ObjectMinCardinality,
    owl.DataMaxCardinality: owl.ObjectMaxCardinality,
    owl.DataExactCardinality: owl.ObjectExactCardinality,
    ax.SubDataPropertyOf: ax.SubObjectPropertyOf,
    ax.DataPropertyDomain: ax.ObjectPropertyDomain,
    ax.DataPropertyRange: ax.ObjectPropertyRange,
    ax.FunctionalDataProperty: ax.FunctionalObjectProperty,
}


def without_data(axioms: Sequence[ax.Axiom]) -> Sequence[ax.Axiom]:
    """Axioms that entail the same about classes. Keys and disjoint properties stay as they are."""
    constructs = survey(axioms)
    attributes = set(constructs.of(owl.DataProperty, AuxiliaryDataProperty))
    if not attributes:
        return axioms
    values = ValueClasses(constructs)

    def replace(term: Any) -> Any:
        match term:
            case owl.DataProperty():
                return _role(term)
            case owl.DataRange() | owl.Literal():
                return values.of(term)
            case int() | owl.Entity() | ax.HasKey() | ax.DisjointDataProperties():
                return term
        if counterpart := _COUNTERPARTS.get(type(term)):
            return counterpart(*map(replace, arguments(term)))
        return rebuild(term, replace)

    # Nominals can bound the size of a model, so then values need elements of their own.
    about_objects = _confined(axioms) if constructs.has(*NOMINALS) else axioms
    rewritten = [replace(each) for axiom in about_objects for each in _as_sub_properties(axiom)]
    rewritten += values.axioms()
    # Two elements may get the same value, which matters only where values are counted.
    if wanted := sum(each.cardinality + 1 for each in set(constructs.of(*DATA_CARDINALITIES))):
        limits = [
            ax.SubClassOf(THING, owl.ObjectMaxCardinality(size, _ANY_ATTRIBUTE, alike))
            for alike, size in values.scarce(wanted)
        ]
        if limits:
            rewritten += limits
            rewritten += (ax.SubObjectPropertyOf(_role(d), _ANY_ATTRIBUTE) for d in attributes)
    return rewritten


def _role(attribute: owl.DataProperty) -> owl.ObjectProperty:
    return AuxiliaryProperty(f"the data property {attribute.iri}")


def _as_sub_properties(axiom: ax.Axiom) -> list[ax.Axiom]:
    if not isinstance(axiom, ax.EquivalentDataProperties):
        return [axiom]
    members = list(axiom.operands)
    return [ax.SubDataPropertyOf(*pair) for pair in pairwise([*members, members[0]])]


def _confined(axioms: Sequence[ax.Axiom]) -> Iterator[ax.Axiom]:
    """The axioms, made to say nothing of the elements outside OBJECT."""
    for axiom in as_inclusions(axioms):
        match axiom:
            case ax.SubClassOf(sub, sup) if sub == THING or not isinstance(sub, owl.Class):
                yield ax.SubClassOf(intersection([OBJECT, sub]), sup)
            case ax.DisjointClasses(operands):
                yield ax.DisjointClasses(tuple(intersection([OBJECT, each]) for each in operands))
            case _:
                yield axiom
    for entity in signature(axioms) - BUILT_IN:
        match entity:
            case owl.Class():
                yield ax.SubClassOf(entity, OBJECT)
            case owl.NamedIndividual():
                yield ax.ClassAssertion(OBJECT, entity)
            case owl.ObjectProperty():
                yield ax.ObjectPropertyDomain(entity, OBJECT)
                yield ax.ObjectPropertyRange(entity, OBJECT)
            case owl.DataProperty():
                yield ax.DataPropertyDomain(entity, OBJECT)
