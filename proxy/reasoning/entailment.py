"""Whether an axiom of any kind is entailed, by reducing it to inclusions and class assertions.

A fresh class M may be any set, so what holds of M holds of each single element. A fresh
sub-property does the same for each single pair.
"""

import math
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import combinations, pairwise, product

from protocol.errors import ProfileViolationError, UnsupportedError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import complement, intersection, inverse, just, says_nothing, union
from protocol.owl.structure import individuals_in, subterms
from protocol.owl.vocabulary import LITERAL, NOTHING, THING, TOP_OBJECT_PROPERTY
from proxy.reasoning import components
from proxy.reasoning.assertions import entailed_assertions
from proxy.reasoning.components import Part
from proxy.reasoning.emptying import ring
from proxy.reasoning.jobs import fresh_class, fresh_name
from proxy.reasoning.properties import marked_value_axioms
from proxy.reasoning.subsumption import entailed_inclusions
from proxy.reasoning.values import DataUses
from proxy.reasoning.view import View
from storage import abox

_MOST_KEY_CASES = 1000

Some = owl.ObjectSomeValuesFrom
Goal = ax.SubClassOf | ax.ClassAssertion


async def entailed_axioms(view: View, axioms: Collection[ax.Axiom]) -> set[ax.Axiom]:
    """The axioms must be in normal form."""
    blank = {each for each in individuals_in(axioms) if isinstance(each, owl.AnonymousIndividual)}
    keys = [axiom for axiom in axioms if isinstance(axiom, ax.HasKey)]
    reducer = _Reducer(
        blank - (await abox.find(view.kb, blank)).keys(),
        await view.data_uses(keys) if keys else DataUses([]),
    )
    goals = {axiom: list(reducer.goals(axiom)) for axiom in axioms}
    everything = {goal for its in goals.values() for goal in its}

    reached: set[ax.Axiom] = set()
    if assertions := {goal for goal in everything if isinstance(goal, ax.ClassAssertion)}:
        reached |= await entailed_assertions(view, assertions)
    if inclusions := {goal for goal in everything if isinstance(goal, ax.SubClassOf)}:
        context = await components.context(view, [*inclusions, *reducer.auxiliary]) | Part(
            reducer.auxiliary
        )
        reached |= await entailed_inclusions(await view.reasoner(), context, inclusions)
    return {axiom for axiom in axioms if reached.issuperset(goals[axiom])}


@dataclass
class _Reducer:
    unknown_blanks: Collection[owl.Individual]
    uses: DataUses
    auxiliary: list[ax.Axiom] = field(default_factory=list)
    """Axioms about fresh properties, which the goals use."""
    marker: owl.Class = field(default_factory=fresh_class)

    def goals(self, axiom: ax.Axiom) -> Iterator[Goal]:
        """What is entailed, all of it, exactly when the axiom is."""
        if says_nothing(axiom) or not isinstance(axiom, (ax.TBoxAxiom, ax.Assertion)):
            return
        if isinstance(axiom, ax.Assertion):
            yield from map(self._without_blanks, _memberships(axiom))
            return
        if not individuals_in([axiom]).isdisjoint(self.unknown_blanks):
            raise UnsupportedError(
                "An anonymous individual in a class axiom must be one of the KB's"
            )
        pairs = [
            *_class_inclusions(axiom),
            *self._role_inclusions(axiom),
            *self._data_inclusions(axiom),
        ]
        if isinstance(axiom, ax.HasKey):
            pairs += ((breach, NOTHING) for breach in self._key_breaches(axiom))
        yield from (ax.SubClassOf(sub, sup) for sub, sup in pairs)

    def _without_blanks(self, assertion: ax.ClassAssertion) -> Goal:
        """A blank node that the KB does not know stands for some element or other."""
        blanks = [t for t in subterms([assertion]) if t in self.unknown_blanks]
        expression, individual = assertion.expression, assertion.individual
        if not blanks:
            return assertion
        if blanks == [individual]:
            return ax.SubClassOf(THING, Some(TOP_OBJECT_PROPERTY, expression))
        match expression:
            case owl.ObjectHasValue(role, value) if blanks == [value]:
                return ax.ClassAssertion(Some(role, THING), individual)
            case owl.ObjectHasValue(role, value) if value in blanks:
                source = owl.ObjectHasSelf(role) if value == individual else Some(role, THING)
                return ax.SubClassOf(THING, Some(TOP_OBJECT_PROPERTY, source))
        raise ProfileViolationError("OWL 2 DL does not allow an anonymous individual in this place")

    def _role_inclusions(
        self, axiom: ax.Axiom
    ) -> Iterable[tuple[owl.ClassExpression, owl.ClassExpression]]:
        m = self.marker

        def path(*roles: owl.ObjectPropertyExpression) -> owl.ClassExpression:
            return Some(roles[0], path(*roles[1:])) if roles else m

        match axiom:
            case ax.SubObjectPropertyOf(owl.ObjectPropertyChain(links), sup):
                return [(path(*links), path(sup))]
            case ax.SubObjectPropertyOf(owl.ObjectPropertyExpression() as sub, sup):
                return [(path(sub), path(sup))]
            case ax.EquivalentObjectProperties(roles):
                return ring(map(path, roles))
            case ax.InverseObjectProperties(first, second):
                return ring([path(first), path(inverse(second))])
            case ax.SymmetricObjectProperty(role):
                return [(path(role), path(inverse(role)))]
            case ax.TransitiveObjectProperty(role):
                return [(path(role, role), path(role))]
            case ax.ReflexiveObjectProperty(role):
                return [(m, path(role))]
            case ax.FunctionalObjectProperty(role):
                return [(path(role), owl.ObjectAllValuesFrom(role, m))]
            case ax.InverseFunctionalObjectProperty(role):
                return self._role_inclusions(ax.FunctionalObjectProperty(inverse(role)))
            case ax.IrreflexiveObjectProperty(role):
                return [(owl.ObjectHasSelf(self._within(role)), NOTHING)]
            case ax.AsymmetricObjectProperty(role):
                return self._role_inclusions(ax.DisjointObjectProperties((role, inverse(role))))
            case ax.DisjointObjectProperties(listed):
                return [
                    (Some(self._within(*pair), THING), NOTHING) for pair in combinations(listed, 2)
                ]
        return ()

    def _within(self, *roles: owl.ObjectPropertyExpression) -> owl.ObjectProperty:
        shared = owl.ObjectProperty(fresh_name())
        self.auxiliary += [ax.SubObjectPropertyOf(shared, role) for role in roles]
        return shared

    def _data_inclusions(
        self, axiom: ax.Axiom
    ) -> Iterator[tuple[owl.ClassExpression, owl.ClassExpression]]:
        match axiom:
            case ax.SubDataPropertyOf(sub, sup):
                marker, classes = _fresh_attribute(), [fresh_class() for _ in range(4)]
                self.auxiliary += marked_value_axioms(sub, marker, *classes[:2])
                self.auxiliary += marked_value_axioms(sup, marker, *classes[2:])
                yield classes[0], classes[3]
            case ax.EquivalentDataProperties(attributes):
                for sub, sup in ring(attributes):
                    if not says_nothing(inclusion := ax.SubDataPropertyOf(sub, sup)):
                        yield from self._data_inclusions(inclusion)
            case ax.DisjointDataProperties(listed):
                for pair in combinations(listed, 2):
                    shared = _fresh_attribute()
                    self.auxiliary += [ax.SubDataPropertyOf(shared, each) for each in pair]
                    yield owl.DataSomeValuesFrom(shared, LITERAL), NOTHING
            case ax.FunctionalDataProperty(attribute):
                yield owl.DataMinCardinality(2, attribute, LITERAL), NOTHING
            case ax.DataPropertyRange(attribute, filler):
                yield THING, owl.DataAllValuesFrom(attribute, filler)
            case ax.DatatypeDefinition(datatype, filler):
                attribute = _fresh_attribute()
                yield from ring(
                    owl.DataSomeValuesFrom(attribute, each) for each in (datatype, filler)
                )

    def _key_breaches(self, key: ax.HasKey) -> Iterator[owl.ClassExpression]:
        """Two named instances that differ yet share the key, for each kind of value it can have."""
        one, other = (just(owl.NamedIndividual(fresh_name())) for _ in range(2))
        fillers = [
            owl.ObjectHasValue(each, owl.NamedIndividual(fresh_name()))
            for each in key.object_properties
        ]
        kinds = [
            [
                owl.DataHasValue(each, value)
                for value in self.uses.by_attribute[each].every_kind_of_value()
            ]
            for each in key.data_properties
        ]
        if math.prod(map(len, kinds)) > _MOST_KEY_CASES:
            raise UnsupportedError(
                f"The key has more than {_MOST_KEY_CASES} kinds of value to check"
            )
        meets = owl.ObjectProperty(fresh_name())
        for values in product(*kinds):
            shared = [key.keyed, *fillers, *values]
            yield intersection(
                [one, *shared, Some(meets, intersection([other, complement(one), *shared]))]
            )


def _class_inclusions(axiom: ax.Axiom) -> Iterable[tuple[owl.ClassExpression, owl.ClassExpression]]:
    match axiom:
        case ax.SubClassOf(sub, sup):
            return [(sub, sup)]
        case ax.EquivalentClasses(operands):
            return ring(operands)
        case ax.DisjointClasses(listed):
            return [(intersection(pair), NOTHING) for pair in combinations(listed, 2)]
        case ax.DisjointUnion(whole, listed):
            return [*ring([whole, union(listed)]), *_class_inclusions(ax.DisjointClasses(listed))]
        case ax.ObjectPropertyDomain(role, domain):
            return [(Some(role, THING), domain)]
        case ax.ObjectPropertyRange(role, filler):
            return [(Some(inverse(role), THING), filler)]
        case ax.DataPropertyDomain(attribute, domain):
            return [(owl.DataSomeValuesFrom(attribute, LITERAL), domain)]
    return ()


def _memberships(assertion: ax.Assertion) -> Iterator[ax.ClassAssertion]:
    match assertion:
        case ax.ClassAssertion():
            yield assertion
        case ax.ObjectPropertyAssertion(role, source, target):
            yield ax.ClassAssertion(owl.ObjectHasValue(role, target), source)
        case ax.NegativeObjectPropertyAssertion(role, source, target):
            yield ax.ClassAssertion(complement(owl.ObjectHasValue(role, target)), source)
        case ax.DataPropertyAssertion(attribute, source, value):
            yield ax.ClassAssertion(owl.DataHasValue(attribute, value), source)
        case ax.NegativeDataPropertyAssertion(attribute, source, value):
            yield ax.ClassAssertion(complement(owl.DataHasValue(attribute, value)), source)
        case ax.SameIndividual(individuals):
            yield from (ax.ClassAssertion(just(a), b) for a, b in pairwise(individuals))
        case ax.DifferentIndividuals(listed):
            yield from (
                ax.ClassAssertion(complement(just(a)), b) for a, b in combinations(listed, 2)
            )


def _fresh_attribute() -> owl.DataProperty:
    return owl.DataProperty(fresh_name())
