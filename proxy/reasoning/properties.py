"""The property hierarchies, found by classifying a class for each property."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from itertools import chain
from typing import cast

from protocol.errors import UnsupportedError
from protocol.messages import Kin
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import complement
from protocol.owl.vocabulary import (
    BOTTOM_DATA_PROPERTY,
    BOTTOM_OBJECT_PROPERTY,
    BUILT_IN,
    LITERAL,
    THING,
    TOP_DATA_PROPERTY,
    TOP_OBJECT_PROPERTY,
)
from proxy.backends.job import Focus
from proxy.reasoning import components
from proxy.reasoning.hierarchy import Hierarchy
from proxy.reasoning.jobs import fresh_class, fresh_name
from proxy.reasoning.samples import samples
from proxy.reasoning.view import View
from storage import answers, told
from storage.encoding import encode

Property = owl.PropertyExpression
Named = owl.ObjectProperty | owl.DataProperty

# Up to this many sample values, trying each is cheaper than marking one.
_FEW_SAMPLES = 20


async def property_hierarchy(
    view: View, kind: type[Named], asked: Collection[Property] = ()
) -> Hierarchy[Property]:
    """The KB's properties of one kind, and the inverses among `asked`."""
    named: Mapping[int, Property] = await told.entities(view.kb, kind)
    inverses = {each for each in asked if isinstance(each, owl.ObjectInverseOf)}
    properties = sorted({*named.values(), *inverses} - BUILT_IN, key=encode)
    top, bottom = (
        (TOP_DATA_PROPERTY, BOTTOM_DATA_PROPERTY)
        if kind is owl.DataProperty
        else (TOP_OBJECT_PROPERTY, BOTTOM_OBJECT_PROPERTY)
    )
    question = answers.question("properties", properties)
    if known := await answers.recall(view.kb, question):
        above = known.answer
    else:
        above = await _classify(view, properties) if properties else []
        view.learn(question, above)
    listed: list[Property] = [*properties, top, bottom]
    edges = {sub: [listed[i] for i in sups] for sub, sups in zip(listed, above, strict=False)}
    return Hierarchy(edges, top, bottom)


def named_kin(hierarchy: Hierarchy[Property], asked: Property, kin: Kin) -> list[frozenset[Named]]:
    """The relatives among the named properties: an inverse hides nothing and is never listed."""
    inverses = {each for each in hierarchy.elements if isinstance(each, owl.ObjectInverseOf)}
    synsets = hierarchy.kin_between(
        hierarchy.above(asked) - inverses,
        hierarchy.synset(asked) - inverses,
        lambda: hierarchy.below(asked) - inverses,
        kin,
    )
    return [cast(frozenset[Named], synset - inverses) for synset in synsets]


def without_inverses(hierarchy: Hierarchy[Property]) -> Hierarchy[Property]:
    named = {each for each in hierarchy.elements if not isinstance(each, owl.ObjectInverseOf)}
    return Hierarchy(
        {each: hierarchy.above(each) & named for each in named}, hierarchy.top, hierarchy.bottom
    )


async def _classify(view: View, properties: Sequence[Property]) -> list[list[int]]:
    """The positions of each property's superproperties. Top, then bottom, follow the last."""
    attributes = [each for each in properties if isinstance(each, owl.DataProperty)]
    # With nominals, told values can be all the values that a property may have.
    having = [owl.DataSomeValuesFrom(each, LITERAL) for each in attributes]
    context = (await components.context(view, having)).axioms
    values = samples(await view.data_uses(context), attributes) if attributes else None
    if values is None:
        return await _by_marking(view, context, properties)
    if len(values) > _FEW_SAMPLES:
        # Not every backend can mark a value.
        with suppress(UnsupportedError):
            return await _by_marking(view, context, properties)
    return await _by_samples(view, context, attributes, values)


async def _by_samples(
    view: View,
    context: Sequence[ax.Axiom],
    attributes: Sequence[owl.DataProperty],
    values: Sequence[owl.Literal],
) -> list[list[int]]:
    """d ⊑ e exactly when ∃d.{v} ⊑ ∃e.{v} for every value v, and like values agree on that."""
    having = [[owl.DataHasValue(each, value) for value in values] for each in attributes]
    subs = {each: fresh_class() for each in chain.from_iterable(having)}
    sups = {each: fresh_class() for each in subs}
    axioms = [
        *context,
        *(ax.SubClassOf(name, each) for each, name in subs.items()),
        *(ax.SubClassOf(each, name) for each, name in sups.items()),
    ]
    classes = (await (await view.reasoner()).run(axioms)).classes
    positions = {sups[each]: position for position, row in enumerate(having) for each in row}
    sampled = {name: each.value for each, name in sups.items()}

    def above(row: Sequence[owl.DataHasValue]) -> list[int]:
        sharing = [
            {positions[sup] for sup in classes.above(subs[each]) if sampled.get(sup) == each.value}
            for each in row
            if subs[each] not in classes.empty
        ]
        return sorted(set.intersection(*sharing)) if sharing else [len(attributes) + 1]

    return list(map(above, having))


async def _by_marking(
    view: View, context: Sequence[ax.Axiom], properties: Sequence[Property]
) -> list[list[int]]:
    axioms = list(context)
    subs, sups = [fresh_class() for _ in properties], [fresh_class() for _ in properties]
    marker, marked_value = fresh_class(), owl.DataProperty(fresh_name())
    if view.kb.entangled:
        # With M not empty, a role is universal exactly when everything is an ∃r.M.
        axioms.append(ax.ClassAssertion(marker, owl.NamedIndividual(fresh_name())))
    for each, sub, sup in zip(properties, subs, sups, strict=True):
        if isinstance(each, owl.DataProperty):
            axioms += marked_value_axioms(each, marked_value, sub, sup)
        else:
            # r ⊑ s exactly when ∃r.M ⊑ ∃s.M for a fresh M, since M may be any one element.
            marked = owl.ObjectSomeValuesFrom(each, marker)
            axioms += [ax.SubClassOf(sub, marked), ax.SubClassOf(marked, sup)]
    classes = (
        await (await view.reasoner()).run(list(dict.fromkeys(axioms)), focus=Focus(subs, sups))
    ).classes
    positions = {sup: position for position, sup in enumerate(sups)}
    return [
        [len(properties) + 1]
        if sub in classes.empty
        else [positions[each] for each in classes.above(sub) if each in positions]
        for sub in (*subs, THING)
    ]


def marked_value_axioms(
    attribute: owl.DataProperty, marker: owl.DataProperty, sub: owl.Class, sup: owl.Class
) -> list[ax.Axiom]:
    """A class cannot mark a data value, so a fresh functional property does.

    `sub` says that the marked value is one of the attribute's, `sup` that it cannot fail to be.
    """
    within, without = owl.DataProperty(fresh_name()), owl.DataProperty(fresh_name())
    return [
        ax.FunctionalDataProperty(marker),
        ax.SubDataPropertyOf(within, marker),
        ax.SubDataPropertyOf(without, marker),
        ax.SubDataPropertyOf(within, attribute),
        ax.DisjointDataProperties((without, attribute)),
        ax.SubClassOf(sub, owl.DataSomeValuesFrom(within, LITERAL)),
        ax.SubClassOf(complement(owl.DataSomeValuesFrom(without, LITERAL)), sup),
    ]
