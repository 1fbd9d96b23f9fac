"""What is entailed about one individual: class assertions and data values."""

from collections.abc import Collection

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import conjuncts, intersection
from protocol.owl.structure import individuals_in, signature, subterms
from protocol.owl.vocabulary import THING
from proxy.reasoning import components
from proxy.reasoning.membership import members
from proxy.reasoning.subsumption import entailed_inclusions
from proxy.reasoning.values import possible_values
from proxy.reasoning.view import View
from storage import abox, derived, told

_MERGING = (
    ax.SameIndividual,
    ax.FunctionalObjectProperty,
    ax.InverseFunctionalObjectProperty,
    owl.ObjectMinCardinality,
    owl.ObjectMaxCardinality,
    owl.ObjectExactCardinality,
)


async def stored_types(
    view: View, individuals: Collection[owl.Individual]
) -> dict[owl.Individual, set[owl.Class]]:
    """Types whose superclasses are all the individual's types. An unknown individual has none."""
    stored = await abox.find(view.kb, individuals)
    types = await derived.types_of(view.kb, stored.values())
    return {each: types[stored[each]] if each in stored else set() for each in individuals}


async def entailed_assertions(
    view: View, assertions: Collection[ax.ClassAssertion]
) -> set[ax.ClassAssertion]:
    kb, taxonomy = view.kb, await view.taxonomy()
    named = {each for each in assertions if isinstance(each.expression, owl.Class)}
    types = await stored_types(view, {each.individual for each in named})
    entailed = {
        each for each in named if each.expression in taxonomy.above_any(types[each.individual])
    }
    others = set(assertions) - named
    if not others:
        return entailed

    # An individual that nothing else mentions is a C exactly when C subsumes its description.
    expressions = {each.expression for each in others}
    descriptions = await _role_free_descriptions(
        view, {each.individual for each in others} - individuals_in(expressions)
    )
    if components.needs_whole_abox(kb, expressions):
        descriptions = {}
    reasoner = await view.reasoner()
    inclusions = {
        each: ax.SubClassOf(descriptions[each.individual], each.expression)
        for each in others
        if each.individual in descriptions
    }
    if inclusions:
        context = await components.context(kb, expressions)
        holding = await entailed_inclusions(reasoner, context, set(inclusions.values()))
        entailed |= {each for each, inclusion in inclusions.items() if inclusion in holding}
    if rest := others - inclusions.keys():
        subjects = [i for each in rest if isinstance(i := each.individual, owl.NamedIndividual)]
        part = await components.context(kb, rest)
        found = await members(reasoner, part, {each.expression for each in rest}, subjects)
        entailed |= {each for each in rest if each.individual in found[each.expression]}
    return entailed


async def _role_free_descriptions(
    view: View, individuals: Collection[owl.Individual]
) -> dict[owl.Individual, owl.ClassExpression]:
    stored = await abox.find(view.kb, individuals)
    linked = await abox.linked_among(view.kb, [each.id for each in stored.values()])
    free = {each: place.description for each, place in stored.items() if place.id not in linked}
    descriptions = await told.descriptions(view.kb, set(free.values()))
    return {each: THING for each in individuals if each not in stored} | {
        each: intersection(descriptions.conjuncts_of(id)) for each, id in free.items()
    }


async def values(
    view: View, individual: owl.NamedIndividual, attribute: owl.DataProperty
) -> set[owl.Literal]:
    """The told values, and those others that the backend confirms."""
    part = await components.context(view.kb, [individual])
    module = (await view.reasoner()).tbox.module(signature(part.axioms))
    own = {
        conjunct
        for axiom in part.axioms
        if isinstance(axiom, ax.ClassAssertion) and axiom.individual == individual
        for conjunct in conjuncts(axiom.expression)
    }
    relevant: list[owl.Term] = [*module, *own]
    if view.kb.entangled or any(isinstance(t, _MERGING) for t in subterms([*module, *part.axioms])):
        relevant += part.axioms
    else:
        # Nobody else can be this individual, so their own values are beside the point.
        relevant += [
            conjunct
            for axiom in part.axioms
            if isinstance(axiom, ax.ClassAssertion)
            for conjunct in conjuncts(axiom.expression)
            if not isinstance(conjunct, owl.DataHasValue)
        ]
    candidates = {
        value: owl.DataHasValue(attribute, value) for value in possible_values(attribute, relevant)
    }
    doubtful = {ax.ClassAssertion(has, individual) for has in candidates.values() if has not in own}
    holding = own | {each.expression for each in await entailed_assertions(view, doubtful)}
    return {value for value, has in candidates.items() if has in holding}
