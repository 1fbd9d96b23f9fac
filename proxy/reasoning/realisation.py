"""Bringing a KB's consistency, taxonomy and types up to its revision."""

import asyncio
from collections.abc import Collection, Iterable, Set

from protocol.errors import InconsistentError
from protocol.owl.terms import Class, Entity
from protocol.owl.vocabulary import BUILT_IN, NOTHING
from proxy.backends.job import Focus
from proxy.background import Lane
from proxy.reasoning import components
from proxy.reasoning.descriptions import realise_descriptions
from proxy.reasoning.hardness import non_horn_individuals, openness
from proxy.reasoning.hierarchy import Hierarchy
from proxy.reasoning.jobs import Reasoner
from proxy.reasoning.precompletion import Precompletion
from proxy.reasoning.separability import sources_of_surprise
from proxy.reasoning.view import View
from storage import abox, derived, told
from storage.realisations import Realisation

# In revisions, of which each name and axiom takes one.
_SMALL_KB = 1000


async def realise(view: View) -> Realisation:
    """Reason about whatever has changed since the KB was last realised."""
    kb = view.kb
    found = Realisation(kb.id, kb.revision)
    try:
        if kb.entangled:
            await _realise_whole(view, found)
        else:
            await _realise_changes(view, found)
    except InconsistentError:
        return Realisation(kb.id, kb.revision, consistent=False)
    return found


async def _realise_whole(view: View, found: Realisation) -> None:
    found.afresh = True
    if await abox.has_changed_since(view.kb, 0):
        run = await Precompletion.start(view)
        await run.worklist.enlist_changed(0, besides=(), but=await abox.linked_since(view.kb, 0))
        await run.restart(await view.data_uses(), reuse=False, may_merge=True)
        await _adopt(run, found)
    part = await components.whole(view, completions=found.completions)
    try:
        entailed = await (await view.reasoner()).run_whole(part.axioms, realise=True)
    except InconsistentError:
        view.refute(part.select([*part.members, *part.representatives]))
        return
    found.taxonomy = _edges(entailed.classes, entailed.classes.edges)
    found.description_types = entailed.types_by_id(part.representatives)
    found.individual_types = entailed.types_by_id(part.members)
    found.hard = dict.fromkeys(part.members.values(), True)


async def _realise_changes(view: View, found: Realisation) -> None:
    kb, reasoner = view.kb, await view.reasoner()
    since = kb.realised_revision
    affected = await _affected(view, found) if since >= kb.basis else None
    if affected is None:
        found.afresh, since = True, 0
    # Jobs need no database, so they run beside the reading that the next ones need.
    async with Lane(InconsistentError) as classes, Lane(InconsistentError) as descriptions:
        await classes.start(_classify, reasoner, affected, found)
        stale = await told.description_ids(kb, since)
        if affected:
            stale = [*{*stale, *await told.holders(kb, await told.conjunct_ids(kb, affected))}]
        await realise_descriptions(view, stale, found, descriptions)
        since = 0 if kb.tbox_revision > since else since
        if await abox.has_changed_since(kb, since):
            await _finish_unless_small(descriptions, view)
            await _realise_individuals(view, since, found)


async def _finish_unless_small(lane: Lane, view: View) -> None:
    """An inconsistency that it may find would make the long work ahead needless."""
    if view.kb.revision > _SMALL_KB:
        await lane.finish()


async def _classify(reasoner: Reasoner, affected: Set[Entity] | None, found: Realisation) -> None:
    if affected is None:
        found.taxonomy = await _classify_all(reasoner)
    elif names := _classes_among(affected):
        found.taxonomy = _edges((await reasoner.run([], about=names)).classes, names)


async def _classify_all(reasoner: Reasoner) -> dict[Class, Collection[Class]]:
    tbox = reasoner.tbox
    surprising = await asyncio.to_thread(sources_of_surprise, tbox)
    if surprising is None or 4 * len(surprising) > len(tbox.axioms):
        classes = (await reasoner.run_whole()).classes
        return _edges(classes, classes.edges)
    # With every notable axiom, so that a TBox outside OWL 2 DL is still refused.
    names = _classes_among(surprising)
    classes = (await reasoner.run(tbox.notable, about=names)).classes
    return {**await asyncio.to_thread(tbox.told_parents), **_edges(classes, names)}


def _classes_among(symbols: Iterable[Entity]) -> list[Class]:
    return [each for each in symbols if isinstance(each, Class) and each not in BUILT_IN]


async def _affected(view: View, found: Realisation) -> Set[Entity] | None:
    """The symbols whose module may have gained or lost an axiom. None if it is best to redo all."""
    kb, tbox = view.kb, (await view.reasoner()).tbox
    if kb.tbox_revision <= kb.realised_revision:
        return frozenset()
    added = [axiom for id, axiom in tbox.axioms.items() if id > kb.realised_revision]
    removed = await told.retracted_axioms(kb, kb.realised_revision)
    found.only_grew = not removed
    if 2 * (len(added) + len(removed)) > len(tbox.axioms):
        return None
    either = tbox.changed(removed) if removed else tbox
    # A stored path to a superclass may run through a defined class, which a retraction can move.
    changed = [*added, *removed.values()]
    return await asyncio.to_thread(
        either.sources_of_axioms, changed, whole_definitions=bool(removed)
    )


def _edges(classes: Hierarchy[Class], names: Iterable[Class]) -> dict[Class, Collection[Class]]:
    """No edge leads from an empty class to another, so that each can be redone alone."""
    return {
        name: [NOTHING] if name in classes.empty else classes.edges.get(name, ())
        for name in names
        if name != NOTHING
    }


async def _realise_individuals(view: View, since: int, found: Realisation) -> None:
    """Those with links or values: by component where that is not Horn, else by precompletion."""
    kb, reasoner = view.kb, await view.reasoner()
    were_hard: set[int] = set()
    if since:
        around = await abox.connected(kb, await derived.hard_since(kb, since))
        were_hard = {each.id for each in around.individuals.values()}

    async def realise_part(part: components.Part) -> None:
        try:
            entailed = await reasoner.run(part.axioms, realise=True, focus=Focus())
            found.individual_types |= entailed.types_by_id(part.members)
        except InconsistentError:
            view.refute(part.select(part.members))

    async with Lane(InconsistentError) as lane:
        seeds = await non_horn_individuals(view, since, were_hard)
        async for part in components.parts_around(view, seeds):
            await lane.start(realise_part, part)
            found.hard |= openness(reasoner.tbox, part)
        softened = were_hard - found.hard.keys()
        if softened or await abox.has_changed_since(kb, since, but=found.hard):
            await _finish_unless_small(lane, view)
            await _precomplete(view, since, softened, found)


async def _precomplete(view: View, since: int, softened: Set[int], found: Realisation) -> None:
    """Those who have changed and are not hard, and those who are hard no longer."""
    run = await Precompletion.start(view)
    await run.worklist.enlist_changed(since, besides=softened, but=found.hard)
    if since and view.kb.retracted_revision > since:
        await run.enlist_dependants()
    await run.restart(await view.data_uses(), reuse=bool(since))
    if since:
        await run.worklist.enlist_neighbours()
    await run.saturate()
    await _adopt(run, found)
    await run.offers(found.completions)
    found.description_types |= {id: run.completions.types[id] for id in found.completions}


async def _adopt(run: Precompletion, found: Realisation) -> None:
    ids = [id for id in await run.worklist.completions() if id < 0]
    await run.completions.load(ids)
    found.completions = {id: run.completions.conjuncts[id] for id in ids}
    found.worklist = run.worklist
