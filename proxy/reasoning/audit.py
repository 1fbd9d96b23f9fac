"""Comparing a random sample of the stored taxonomy and types with what the backend says now.

The backend is given each individual's component as it was told, so no shortcut is trusted. Where
that is too large for a job, or the KB is entangled, the KB is realised afresh for the comparison.
"""

from collections.abc import Collection, Iterable, Mapping, Set
from copy import copy
from dataclasses import replace

from protocol.errors import InconsistentError
from protocol.owl.terms import Class, Individual
from protocol.owl.vocabulary import NOTHING, THING
from proxy.backends.job import Focus
from proxy.reasoning.as_told import for_job, shown
from proxy.reasoning.hierarchy import Hierarchy
from proxy.reasoning.realisation import realise
from proxy.reasoning.view import View
from storage import abox, derived, invariants, neighbourhoods, schema
from storage.abox import Stored
from storage.interning import load_terms

_LARGEST_COMPONENT = 300

Found = dict[Class | Individual, Set[Class]]
"""All the classes above each class or individual."""


async def audit(view: View, size: int) -> list[str]:
    """A line for each difference. The KB must be realised, and recorded as consistent."""
    kb, taxonomy = view.kb, await view.taxonomy()
    ids = await invariants.random_ids(kb, schema.entities, size, kind=Class.__name__)
    classes = (await load_terms(kb, schema.entities, ids)).values()
    ids = await invariants.random_ids(kb, schema.individuals, size)
    places = await abox.find(kb, (await neighbourhoods.individuals(kb, ids)).values())

    stored, types = _superclasses(taxonomy, classes), await derived.types_of(kb, places.values())
    stored |= {each: taxonomy.above_any(types[place]) for each, place in places.items()}
    try:
        right = {} if kb.entangled else await _as_told(view, classes, places)
        if right.keys() != stored.keys():
            right = await _afresh(view, classes, places) | right
    except InconsistentError:
        return ["it is recorded as consistent, but the backend finds it inconsistent"]
    return [
        f"{shown(subject)} {verb} under {', '.join(sorted(map(shown, difference)))}"
        for subject in stored
        for verb, difference in (
            ("is wrongly stored", stored[subject] - right[subject]),
            ("should be stored", right[subject] - stored[subject]),
        )
        if difference
    ]


def _superclasses(hierarchy: Hierarchy[Class], classes: Iterable[Class]) -> Found:
    return {c: {NOTHING} if c in hierarchy.empty else hierarchy.above(c) for c in classes}


async def _as_told(
    view: View, classes: Collection[Class], places: Mapping[Individual, Stored]
) -> Found:
    reasoner, uses = await view.reasoner(), await view.data_uses()
    found = _superclasses((await reasoner.run([], about=classes)).classes, classes)
    jobs: list[tuple[set[int], list[Individual]]] = []
    for individual, place in places.items():
        if members := await neighbourhoods.component(view.kb, place.id, _LARGEST_COMPONENT):
            if not jobs or len(jobs[-1][0]) > _LARGEST_COMPONENT:
                jobs.append((set(), []))
            jobs[-1][0].update(members)
            jobs[-1][1].append(individual)
    for members, subjects in jobs:
        told = await neighbourhoods.told_of(view.kb, sorted(members), uses.by_attribute)
        entailed = await reasoner.run(await for_job(view, told), realise=True, focus=Focus())
        found |= {i: entailed.classes.above_any(entailed.types.get(i, ())) for i in subjects}
    return found


async def _afresh(
    view: View, classes: Collection[Class], places: Mapping[Individual, Stored]
) -> Found:
    unrealised = copy(view)
    unrealised.kb = replace(view.kb, realised_revision=0)
    fresh = await realise(unrealised)
    if not fresh.consistent:
        raise InconsistentError
    kinds = {place.id: place.description for place in places.values()}
    if fresh.worklist:
        async for page in fresh.worklist.everyone():
            kinds.update((id, completion) for id, completion in page if id in kinds)
    taxonomy = Hierarchy(fresh.taxonomy, THING, NOTHING)
    found = _superclasses(taxonomy, classes)
    for individual, (id, *_) in places.items():
        types = (*fresh.individual_types.get(id, ()), *fresh.description_types.get(kinds[id], ()))
        found[individual] = taxonomy.above_any(types)
    return found
