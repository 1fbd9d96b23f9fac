"""The values that individuals are entailed to have, beyond those told of them for a sub-property.

If no class expression names the property or a sub-property, then shrinking it to the told values
keeps a model a model. So a value can only come from an equal individual. Otherwise an axiom can
also force a value that it names, or counting can make a demanded value one that was told of a
related property.
"""

from collections import defaultdict
from collections.abc import AsyncIterator, Mapping, Set

from protocol.owl import terms as owl
from protocol.owl.structure import signature
from protocol.owl.values import identity
from protocol.owl.vocabulary import LITERAL
from proxy.reasoning import components
from proxy.reasoning.components import Part
from proxy.reasoning.jobs import batches
from proxy.reasoning.membership import members
from proxy.reasoning.retrieval import retrieve
from proxy.reasoning.roles import role_hierarchy
from proxy.reasoning.view import View
from storage import abox, answers, derived
from storage.encoding import decode_all, encode
from storage.selections import Selection


async def untold_values(
    view: View, attribute: owl.DataProperty, only: owl.Literal | None = None
) -> Mapping[owl.Literal, Selection]:
    """Who has each such value, or `only` one. Told values may be among them."""
    uses = await view.data_uses()
    below = (await view.reasoner()).tbox.analysis(role_hierarchy).attributes_below(attribute)
    restrictions = (term for term in uses.mentions if isinstance(term, owl.ClassExpression))
    found = defaultdict[owl.Literal, Selection](Selection)
    merging: Set[owl.DataProperty] = frozenset()
    if not below.isdisjoint(signature(restrictions)):
        use = uses.by_attribute[attribute]
        forced = [only] if only and not use.is_blind else use.forced_values()
        queries = {owl.DataHasValue(attribute, value): value for value in forced}
        retrieved = await retrieve(view, queries)
        found |= {value: retrieved[query] for query, value in queries.items()}
        merging = use.family - below if use.counts_to else merging
    for value, having in (await _passed_on(view, attribute, only, below, merging)).items():
        found[value].update(having)
    return {value: having for value, having in found.items() if having != Selection()}


async def _passed_on(
    view: View,
    attribute: owl.DataProperty,
    only: owl.Literal | None,
    below: Set[owl.DataProperty],
    merging: Set[owl.DataProperty],
) -> Mapping[owl.Literal, Selection]:
    """Each told value that might pass on is tried on everyone in the part that holds it."""
    kb, question = view.kb, answers.question("values", [attribute, only] if only else [attribute])
    known = await answers.recall(kb, question)
    if known and known.revision == kb.revision:
        selections = (Selection(*map(set, ids)) for ids in known.answer.values())
        return dict(zip(decode_all(known.answer), selections, strict=True))

    terms = [owl.DataSomeValuesFrom(attribute, LITERAL)]
    uses = await view.data_uses(terms)
    found = defaultdict[owl.Literal, Selection](Selection)
    async for part in _parts(view, terms, below, merging):
        told = await abox.values(kb, await abox.find(kb, part.members), below | merging)
        values = {identity(each.value): each.value for each in told}
        for batch in batches([s for s in values if only is None or s == identity(only)]):
            queries: dict[owl.ClassExpression, owl.Literal] = {
                owl.DataHasValue(attribute, uses.for_job(attribute, values[same])): values[same]
                for same in batch
            }
            for query, having in (await members(await view.reasoner(), part, queries)).items():
                found[queries[query]].update(part.select(having))
    if found:
        listed = {encode(v): [list(s.descriptions), list(s.individuals)] for v, s in found.items()}
        view.learn(question, listed)
    return found


async def _parts(
    view: View,
    terms: list[owl.DataSomeValuesFrom],
    below: Set[owl.DataProperty],
    merging: Set[owl.DataProperty],
) -> AsyncIterator[Part]:
    kb = view.kb
    if kb.entangled:
        yield await components.whole(view, terms)
        return
    seeds = set(await derived.hard_since(kb, 0, only_open=True))
    if seeds:
        seeds.intersection_update(await abox.having_values(kb, below))
    if merging:
        seeds.update(await abox.having_values(kb, merging))
    async for part in components.parts_around(view, seeds, terms):
        yield part
