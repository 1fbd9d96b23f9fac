"""The instances of class expressions, each kind of individual by its own route."""

import time
from collections import defaultdict
from collections.abc import Collection, Mapping

from protocol.owl.structure import individuals_in, signature
from protocol.owl.terms import Class, ClassExpression
from protocol.owl.vocabulary import NOTHING
from proxy.reasoning import components
from proxy.reasoning.completed import completed_instances, is_horn_query
from proxy.reasoning.components import Part
from proxy.reasoning.emptying import Clause, needs
from proxy.reasoning.explanation import Route
from proxy.reasoning.membership import has_only_positive_nominals, members, replace_nominals
from proxy.reasoning.paths import instances_by_edges
from proxy.reasoning.role_free import instances_of_class, subsumed_descriptions
from proxy.reasoning.values import DataUses
from proxy.reasoning.view import View
from storage import abox, answers, derived
from storage.selections import Selection

Found = Mapping[ClassExpression, Selection]


async def retrieve(view: View, queries: Collection[ClassExpression]) -> Found:
    """Answers are remembered, and a later ask only looks at what has changed since."""
    explanation, start = view.explanation, time.perf_counter()
    if found := await instances_by_edges(view, queries):
        explanation.add(Route.EDGES, start)
    pending = defaultdict[int, dict[ClassExpression, Selection]](dict)
    for query in set(queries) - found.keys():
        if isinstance(query, Class):
            with explanation.taking(Route.TYPES):
                found[query] = await instances_of_class(view, query)
            continue
        start = time.perf_counter()
        known = await answers.recall(view.kb, _question(query))
        since, found[query] = 0, Selection()
        if known and (known.revision == view.kb.revision or _is_local(view, query)):
            since, found[query] = known.revision, Selection(*map(set, known.answer))
            explanation.add(Route.REMEMBERED, start)
        if since < view.kb.revision:
            pending[since][query] = found[query]

    for since, batch in pending.items():
        await _update(view, batch, since)
        # What the indexes alone have given, they give again sooner than it is stored.
        if not ((await view.reasoner()).jobs_run or view.kb.scratch_tables):
            continue
        for query, selection in batch.items():
            view.learn(
                _question(query), [list(selection.descriptions), list(selection.individuals)]
            )
    return found


def _question(query: ClassExpression) -> str:
    return answers.question("instances", [query])


def _is_local(view: View, query: ClassExpression) -> bool:
    """Whether a change to the ABox can only matter to the individuals connected to it."""
    return not individuals_in([query]) and not components.needs_whole_abox(view.kb, [query])


async def _update(view: View, found: Found, since: int) -> None:
    whole = {query for query in found if components.needs_whole_abox(view.kb, [query])}
    if whole:
        with view.explanation.taking(Route.WHOLE):
            await _add_members(view, await components.context(view, whole), whole, found)
    # Away from b's component {b} can be empty. So where it occurs only positively it may as well
    # be owl:Nothing, and b's component is not needed there.
    elsewhere = {
        query: replace_nominals(query, lambda _: NOTHING)
        if has_only_positive_nominals(query)
        else query
        for query in found.keys() - whole
    }
    if not elsewhere:
        return
    context = await components.context(view, [*elsewhere.values(), *DataUses(elsewhere).mentions])
    if naming := [query for query, far in elsewhere.items() if individuals_in([far])]:
        with view.explanation.taking(Route.COMPONENTS):
            await _add_members(view, context, naming, found)
    possible = {query: far for query, far in elsewhere.items() if Clause() not in needs(far)}

    for is_horn in (True, False):
        if batch := [query for query in elsewhere if is_horn_query(query) == is_horn]:
            await _update_components(
                view, context, {q: found[q] for q in batch}, possible, since, is_horn
            )
    with view.explanation.taking(Route.DESCRIPTIONS):
        subsumed = await subsumed_descriptions(view, context, set(possible.values()), since)
    for query, completed in (await completed_instances(view, context, elsewhere)).items():
        told = {id for id in found[query].descriptions if id > 0}
        found[query].descriptions = told | subsumed.get(elsewhere[query], set())
        found[query].update(completed)


async def _update_components(
    view: View,
    context: Part,
    found: Found,
    possible: Collection[ClassExpression],
    since: int,
    is_horn: bool,
) -> None:
    """The backend takes the hard components, or all if the queries are beyond precompletion."""
    kb, tbox = view.kb, (await view.reasoner()).tbox

    async def for_backend(ids: Collection[int]) -> set[int]:
        return set(await (derived.hard_among if is_horn else abox.linked_among)(kb, ids))

    if since:
        for selection in found.values():
            selection.individuals = await for_backend(selection.individuals)
    seeds = await for_backend(
        [each.id for each in (await abox.find(kb, individuals_in(found))).values()]
    )
    if any(query in possible for query in found):
        seeds.update(await (derived.hard_since if is_horn else abox.linked_since)(kb, since))
    terms, named = [*found, *context.axioms], context.members.values()
    async for part in components.parts_around(view, seeds, terms, alongside=named):
        symbols, relevant = signature(part.axioms), []
        for query, selection in found.items():
            selection.individuals.difference_update(part.members.values() if since else ())
            if not any(map(symbols.isdisjoint, tbox.sources_of_instances(query))):
                relevant.append(query)
        with view.explanation.taking(Route.COMPONENTS):
            await _add_members(view, part, relevant, found)


async def _add_members(
    view: View, part: Part, queries: Collection[ClassExpression], found: Found
) -> None:
    if queries and part.axioms:
        for query, instances in (await members(await view.reasoner(), part, queries)).items():
            found[query].update(part.select(instances))
