"""Data properties as roles, because every reasoner has faults on data that it has not on classes.

Among DIG servers, Pellet also discards most comparisons, and FaCT++ allows an attribute one value.
So a value becomes an element, in the classes that `ValueClasses` gives it. A model of the rewritten
axioms gives one of the original by choosing a value of the right kind for each such element. The
other way round needs an element for each value, which copies of the model supply.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from protocol.errors import UnsupportedError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import intersection
from protocol.owl.structure import arguments, rebuild, signature
from protocol.owl.terms import DATA_CARDINALITIES
from protocol.owl.vocabulary import BUILT_IN, THING, TOP_OBJECT_PROPERTY
from proxy.backends.constructs import NOMINALS, Constructs, survey
from proxy.backends.inclusions import as_inclusions
from proxy.backends.names import OBJECT, AuxiliaryDataProperty, AuxiliaryProperty
from proxy.backends.value_classes import ValueClasses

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
_QUANTIFIERS = (owl.DataSomeValuesFrom, owl.DataAllValuesFrom)


def without_data(axioms: Sequence[ax.Axiom]) -> Sequence[ax.Axiom]:
    """Axioms that entail the same about classes.

    What cannot be rewritten raises an UnsupportedError, whose message is just a name for it.
    """
    constructs = survey(axioms)
    attributes = set(constructs.of(owl.DataProperty, AuxiliaryDataProperty))
    if not attributes:
        return axioms
    if constructs.has(ax.HasKey):
        raise UnsupportedError("HasKey")
    values = ValueClasses(constructs)

    def replace(term: Any) -> Any:
        match term:
            case owl.DataProperty():
                return _role(term)
            case owl.DataRange() | owl.Literal():
                return values.of(term)
            case int() | owl.Entity():
                return term
            case ax.DisjointDataProperties(operands):
                return ax.DisjointObjectProperties(tuple(map(_role, operands)))
        if counterpart := _COUNTERPARTS.get(type(term)):
            return counterpart(*map(replace, arguments(term)))
        return rebuild(term, replace)

    # Nominals can bound the size of a model, so then values need elements of their own.
    about_objects = _confined(axioms) if constructs.has(*NOMINALS) else axioms
    rewritten = [replace(each) for axiom in about_objects for each in _as_sub_properties(axiom)]
    rewritten += values.axioms()
    if wanted := _distinct_values_needed(constructs):
        limits = [
            ax.SubClassOf(THING, owl.ObjectMaxCardinality(size, _ANY_ATTRIBUTE, alike))
            for alike, size in values.scarce(wanted)
        ]
        if limits:
            rewritten += limits
            rewritten += (ax.SubObjectPropertyOf(_role(d), _ANY_ATTRIBUTE) for d in attributes)
    return rewritten


def _distinct_values_needed(constructs: Constructs) -> int:
    """Two elements may get the same value, unless they are counted or their properties disjoint."""
    counted = sum(each.cardinality + 1 for each in set(constructs.of(*DATA_CARDINALITIES)))
    if constructs.has(ax.DisjointDataProperties):
        return counted + len(set(constructs.of(*_QUANTIFIERS))) + 1
    return counted


def _role(attribute: owl.DataProperty) -> owl.ObjectProperty:
    return AuxiliaryProperty(f"the data property {attribute.iri}")


def _as_sub_properties(axiom: ax.Axiom) -> list[ax.Axiom]:
    if not isinstance(axiom, ax.EquivalentDataProperties):
        return [axiom]
    members = list(axiom.operands)
    return [ax.SubDataPropertyOf(*pair) for pair in pairwise([*members, members[0]])]


def _confined(axioms: Sequence[ax.Axiom]) -> Iterator[ax.Axiom]:
    """The axioms, made to say nothing of the elements outside OBJECT."""
    entities = signature(axioms)
    if TOP_OBJECT_PROPERTY in entities:
        raise UnsupportedError("owl:topObjectProperty together with nominals and data")
    for axiom in as_inclusions(axioms):
        match axiom:
            case ax.ReflexiveObjectProperty(role):
                loop = AuxiliaryProperty(f"the loop of {role}")
                yield ax.SubObjectPropertyOf(loop, role)
                yield ax.SubClassOf(OBJECT, owl.ObjectHasSelf(loop))
            case ax.SubClassOf(sub, sup) if sub == THING or not isinstance(sub, owl.Class):
                yield ax.SubClassOf(intersection([OBJECT, sub]), sup)
            case ax.DisjointClasses(operands):
                yield ax.DisjointClasses(tuple(intersection([OBJECT, each]) for each in operands))
            case _:
                yield axiom
    for entity in entities - BUILT_IN:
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
