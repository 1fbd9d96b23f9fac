"""Retrieval over individuals with values or Horn edges, by carrying their precompletion further."""

import time
from collections import defaultdict
from collections.abc import Collection

from protocol.owl import terms as owl
from protocol.owl.structure import signature
from proxy.reasoning.components import Part, with_values_of
from proxy.reasoning.explanation import Route
from proxy.reasoning.horn import is_premise, premise_passages
from proxy.reasoning.jobs import fresh_class
from proxy.reasoning.membership import has_only_positive_nominals, replace_nominals
from proxy.reasoning.precompletion import Precompletion
from proxy.reasoning.view import View
from storage import abox, derived
from storage.naming import find_names
from storage.selections import Selection


def is_horn_query(query: owl.ClassExpression) -> bool:
    """Whether precompletion finds all its instances among the individuals with Horn edges."""
    return has_only_positive_nominals(query) and is_premise(replace_nominals(query, lambda _: _ANY))


_ANY = fresh_class()


async def completed_instances(
    view: View, context: Part, queries: Collection[owl.ClassExpression]
) -> dict[owl.ClassExpression, Selection]:
    """Complete for the role-free, and for Horn queries also for those with Horn edges."""
    kb, tbox = view.kb, (await view.reasoner()).tbox
    markers = defaultdict[owl.Individual, owl.Class](fresh_class)
    asked = {
        q: replace_nominals(q, markers.__getitem__) if has_only_positive_nominals(q) else q
        for q in queries
    }
    named = await abox.find(kb, markers)
    hard = await derived.hard_among(kb, [place.id for place in named.values()])
    marks = {place.id: markers[each] for each, place in named.items() if place.id not in hard}
    stored = await derived.completions(kb)
    terms = [*queries, *context.axioms]
    uses = await view.data_uses(terms)
    concerned = uses.families_in(terms)
    if not (stored or marks or concerned):
        return {query: Selection() for query in queries}

    start = time.perf_counter()
    run = await Precompletion.start(view, context.axioms)
    # Stand-in values were chosen with no thought of the queries, so those concerned start again.
    unfit = with_values_of(stored, concerned)
    if concerned:
        await run.worklist.enlist_holders(unfit)
        await run.worklist.enlist_valued((await find_names(kb, concerned)).values())
        await run.restart(uses, reuse=False)
        await run.worklist.enlist_neighbours()
        await run.saturate()
    if marks:
        await run.mark(marks)

    targets = set(asked.values())
    passages = premise_passages(tbox, filter(is_premise, targets))
    run.use(passages, targets)
    sources = [tbox.sources_of_instances(test) for test in targets.union(p.test for p in passages)]
    run.completions.conjuncts |= stored
    symbols = {id: signature(stored[id]) for id in stored.keys() - unfit}
    promising = {
        id for id in symbols if any(not any(map(symbols[id].isdisjoint, each)) for each in sources)
    }
    offers = await run.offers({*promising, *await run.worklist.completions()}, unconditional=True)
    if givers := [id for id in offers if offers[id]]:
        await run.worklist.enlist_holders(givers)
        await run.saturate()

    reached = await run.worklist.completions()
    await run.offers(reached)
    found = {}
    for query, target in asked.items():
        shared = {id for id in promising if run.completions.passes(id, target)}
        others = [id for id in reached if id not in shared and run.completions.passes(id, target)]
        found[query] = Selection(shared, await run.worklist.holders(others))
    view.explanation.add(Route.PRECOMPLETION, start)
    return found
