"""What is entailed about one individual: class assertions and data values."""

from collections.abc import Collection, Iterable

from protocol.errors import UnsupportedError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import intersection
from protocol.owl.structure import individuals_in
from protocol.owl.values import identity
from protocol.owl.vocabulary import LITERAL, THING
from proxy.backends.job import Focus
from proxy.reasoning import components
from proxy.reasoning.completed import completed_instances, is_horn_query
from proxy.reasoning.components import Part
from proxy.reasoning.jobs import fresh_class
from proxy.reasoning.membership import members
from proxy.reasoning.paths import assertions_by_edges
from proxy.reasoning.roles import role_hierarchy
from proxy.reasoning.subsumption import entailed_inclusions
from proxy.reasoning.view import View
from storage import abox, derived, selections
from storage.abox import Connected


async def stored_types(
    view: View, individuals: Collection[owl.Individual]
) -> dict[owl.Individual, set[owl.Class]]:
    """Types whose superclasses are all the individual's types."""
    await _check_answerable(view, individuals)
    stored = await abox.find(view.kb, individuals)
    types = await derived.types_of(view.kb, stored.values())
    found = {each: types[stored[each]] if each in stored else set() for each in individuals}
    # Only a key can make more of an unknown name than of any element.
    if (unknown := found.keys() - stored.keys()) and await _has_keys(view):
        told = (await components.whole(view)).axioms + [
            ax.ClassAssertion(THING, i) for i in unknown
        ]
        entailed = await (await view.reasoner()).run(told, realise=True, focus=Focus())
        found |= {each: set(entailed.types.get(each, ())) for each in unknown}
    return found


async def _check_answerable(view: View, individuals: Iterable[owl.Individual]) -> None:
    if any(isinstance(i, owl.AnonymousIndividual) for i in individuals) and await _has_keys(view):
        raise UnsupportedError("A KB with keys cannot be asked about an anonymous individual")


async def _has_keys(view: View) -> bool:
    if not view.kb.entangled:
        return False
    return any(isinstance(axiom, ax.HasKey) for axiom in (await view.reasoner()).tbox.notable)


async def entailed_assertions(
    view: View, assertions: Collection[ax.ClassAssertion]
) -> set[ax.ClassAssertion]:
    await _check_answerable(view, (each.individual for each in assertions))
    named = {each for each in assertions if isinstance(each.expression, owl.Class)}
    types, taxonomy = (
        await stored_types(view, {each.individual for each in named}),
        await view.taxonomy(),
    )
    entailed = {
        each for each in named if each.expression in taxonomy.above_any(types[each.individual])
    }
    rest = set(assertions) - named
    if rest and not components.needs_whole_abox(view.kb, rest):
        for route in (assertions_by_edges, _by_description, _by_precompletion):
            verdicts = await route(view, rest)
            entailed |= {each for each, holds in verdicts.items() if holds}
            rest -= verdicts.keys()
    if rest:
        expressions, subjects = (
            {each.expression for each in rest},
            {each.individual for each in rest},
        )
        found = await members(
            await view.reasoner(), await components.context(view, rest), expressions, subjects
        )
        entailed |= {each for each in rest if each.individual in found[each.expression]}
    return entailed


async def _by_description(
    view: View, assertions: Collection[ax.ClassAssertion]
) -> dict[ax.ClassAssertion, bool]:
    """An individual that nothing else mentions is a C exactly when C subsumes its description."""
    expressions = {each.expression for each in assertions}
    subjects = {each.individual for each in assertions} - individuals_in(expressions)
    stored = await abox.find(view.kb, subjects)
    free = {each: place for each, place in stored.items() if not place.linked}
    said = {
        each: list[owl.ClassExpression]() for each in subjects if each in free or each not in stored
    }
    if not said:
        return {}
    for axiom in (await components.part_of(view, Connected(free), expressions)).axioms:
        match axiom:
            case ax.ClassAssertion(expression, individual):
                said[individual].append(expression)
            case ax.DataPropertyAssertion(attribute, individual, value):
                said[individual].append(owl.DataHasValue(attribute, value))
    inclusions = {
        each: ax.SubClassOf(intersection(said[each.individual]), each.expression)
        for each in assertions
        if each.individual in said
    }
    context = await components.context(view, expressions)
    holding = await entailed_inclusions(await view.reasoner(), context, set(inclusions.values()))
    return {each: inclusion in holding for each, inclusion in inclusions.items()}


async def _by_precompletion(
    view: View, assertions: Collection[ax.ClassAssertion]
) -> dict[ax.ClassAssertion, bool]:
    stored = await abox.find(view.kb, {each.individual for each in assertions})
    hard = await derived.hard_among(view.kb, [place.id for place in stored.values()])
    ids = {
        each: place.id for each, place in stored.items() if place.linked and place.id not in hard
    }
    horn = [
        each for each in assertions if each.individual in ids and is_horn_query(each.expression)
    ]
    if not horn:
        return {}
    found = await completed_instances(view, Part(), {each.expression for each in horn})
    holders = {q: await selections.selected_among(view.kb, found[q], ids.values()) for q in found}
    return {each: ids[each.individual] in holders[each.expression] for each in horn}


async def values(
    view: View, individual: owl.Individual, attribute: owl.DataProperty
) -> list[owl.Literal]:
    """The told values, those of sub-properties, and any others that the backend confirms."""
    kb, stored = view.kb, await abox.find(view.kb, [individual])
    use = (await view.data_uses()).by_attribute.get(attribute)
    family = use.family if use else {attribute}
    below = (await view.reasoner()).tbox.analysis(role_hierarchy).attributes_below(attribute)
    told = await abox.values(kb, stored, family)
    certain = {identity(each.value): each.value for each in told if each.property in below}

    ids = [place.id for place in stored.values()]
    is_open = kb.entangled or any((await derived.hard_among(kb, ids)).values())
    if is_open and await _is_someone_else(view, individual):
        others = await abox.connected(
            kb, await abox.having_values(kb, family) if kb.entangled else ids
        )
        told = await abox.values(kb, others.individuals, family)
    possible = {each.value for each in told} | (use.forced_values() if use else set())
    doubtful = {
        ax.ClassAssertion(owl.DataHasValue(attribute, value), individual): value
        for same, value in {identity(each): each for each in possible}.items()
        if same not in certain
    }
    return [
        *certain.values(),
        *(doubtful[each] for each in await entailed_assertions(view, doubtful)),
    ]


async def _is_someone_else(view: View, individual: owl.Individual) -> bool:
    """Whether each model makes it one of the others. If not, their values are not forced on it."""
    part, other = await components.context(view, [individual]), fresh_class()
    marks = [
        ax.ClassAssertion(other, each)
        for each in (part.members | part.representatives)
        if each != individual
    ]
    found = await members(await view.reasoner(), part | Part([*marks]), [other], [individual])
    return individual in found[other]


async def kinds_of_value(
    view: View, individual: owl.Individual, attribute: owl.DataProperty
) -> list[owl.Literal]:
    """One of each kind of value that the KB can tell apart, as values of this individual."""
    anything = owl.DataSomeValuesFrom(attribute, LITERAL)
    family = (await view.data_uses([anything])).by_attribute[attribute].family
    own = [
        owl.DataHasValue(each, value)
        for each in family
        for value in await values(view, individual, each)
    ]
    return (await view.data_uses([anything, *own])).by_attribute[attribute].every_kind_of_value()
