"""Bringing a KB's consistency, taxonomy and types up to its revision."""

import asyncio
from collections.abc import Collection, Iterable, Mapping

from protocol.errors import InconsistentError
from protocol.owl.axioms import SubClassOf
from protocol.owl.normal import intersection
from protocol.owl.structure import signature
from protocol.owl.terms import Class, ClassExpression, NamedIndividual
from protocol.owl.vocabulary import NOTHING, THING
from proxy.reasoning import components
from proxy.reasoning.jobs import Entailments, Reasoner, batches, fresh_class, is_told
from proxy.reasoning.separability import is_el_conclusion, probes
from proxy.reasoning.values import blur
from storage import told
from storage.derived import Realisation, TypesById
from storage.kbs import KB

_PAGE = 100_000

Description = frozenset[ClassExpression]


async def realise(kb: KB, reasoner: Reasoner) -> Realisation:
    """Reason about whatever is new since the KB was last realised."""
    found = Realisation(kb.id, kb.revision)
    since = kb.realised_revision if kb.realised_revision >= kb.basis else 0
    try:
        if since and not kb.consistent:
            raise InconsistentError
        if kb.entangled:
            await _realise_whole(kb, reasoner, found)
            return found
        if not since:
            found.taxonomy = (await reasoner.run_whole()).classes.edges
        async for page in told.description_pages(kb, await told.description_ids(kb, since), _PAGE):
            await _realise_descriptions(reasoner, page, found)
        async for part in components.touched_since(kb, since):
            entailed = await reasoner.run(part.axioms, realise=True)
            found.individual_types |= _types_by_id(entailed, part.members)
    except InconsistentError:
        return Realisation(kb.id, kb.revision, consistent=False)
    return found


async def _realise_whole(kb: KB, reasoner: Reasoner, found: Realisation) -> None:
    part = await components.whole(kb)
    entailed = await reasoner.run_whole(part.axioms, realise=True)
    found.taxonomy = entailed.classes.edges
    found.description_types = _types_by_id(entailed, part.representatives)
    found.individual_types = _types_by_id(entailed, part.members)


def _types_by_id(entailed: Entailments, ids: Mapping[NamedIndividual, int]) -> TypesById:
    return {id: set(entailed.types.get(individual, ())) - {THING} for individual, id in ids.items()}


async def _realise_descriptions(
    reasoner: Reasoner, page: told.Descriptions, found: Realisation
) -> None:
    """A role-free individual's types are the subsumers of its description."""
    simple = await asyncio.to_thread(_simple_conjuncts, reasoner, page.conjuncts)
    separable = {id: parts for id, parts in page.parts.items() if simple.issuperset(parts)}
    found.inseparable |= page.parts.keys() - separable.keys()

    used = set[int]().union(*separable.values())
    descriptions: dict[int, Description] = {}
    if len(separable) > len(used):
        profiles = await _profiles(reasoner, {id: page.conjuncts[id] for id in used})
        descriptions = await asyncio.to_thread(_summaries, separable, profiles)
    uses = reasoner.tbox.data_uses
    for id in page.parts.keys() - descriptions.keys():
        descriptions[id] = blur(page.conjuncts_of(id), uses)

    types = await _subsumers(reasoner, set(descriptions.values()))
    found.description_types |= {id: types[each] for id, each in descriptions.items()}


def _simple_conjuncts(reasoner: Reasoner, conjuncts: Mapping[int, ClassExpression]) -> set[int]:
    intricate = reasoner.tbox.sources_of_intricacy
    if intricate is None:
        return set()
    return {
        id
        for id, conjunct in conjuncts.items()
        if is_el_conclusion(conjunct) and intricate.isdisjoint(signature([conjunct]))
    }


async def _profiles(
    reasoner: Reasoner, conjuncts: Mapping[int, ClassExpression]
) -> dict[int, Description]:
    """For each conjunct, the class names and probes that subsume it.

    The TBox sees nothing else of a separable description's conjuncts. So the description has the
    same named subsumers as its *summary*, the union of their profiles, and far more descriptions
    share a summary.
    """
    uses = reasoner.tbox.data_uses
    blurred = {id: intersection(blur([conjunct], uses)) for id, conjunct in conjuncts.items()}
    names = {each: fresh_class() for each in set(blurred.values())}
    module = await asyncio.to_thread(lambda: reasoner.tbox.module(signature(names)))
    probe_names = {fresh_class(): probe for probe in probes(module)}
    axioms = [SubClassOf(name, conjunct) for conjunct, name in names.items()]
    axioms += [SubClassOf(probe, name) for name, probe in probe_names.items()]
    classes = (await reasoner.run(axioms)).classes

    def profile(name: Class) -> Description:
        if name in classes.empty:
            return frozenset({NOTHING})
        above = classes.nearest([name], lambda each: is_told(each) or each in probe_names)
        return frozenset(probe_names.get(each, each) for each in above)

    by_conjunct = {conjunct: profile(name) for conjunct, name in names.items()}
    return {id: by_conjunct[conjunct] for id, conjunct in blurred.items()}


def _summaries(
    descriptions: Mapping[int, Iterable[int]], profiles: Mapping[int, Description]
) -> dict[int, Description]:
    shared: dict[Description, Description] = {}
    summaries = (
        Description().union(*(profiles[p] for p in parts)) for parts in descriptions.values()
    )
    return {id: shared.setdefault(s, s) for id, s in zip(descriptions, summaries, strict=True)}


async def _subsumers(
    reasoner: Reasoner, descriptions: Collection[Description]
) -> dict[Description, Collection[Class]]:
    types: dict[Description, Collection[Class]] = {}
    for batch in batches(descriptions):
        # An inclusion is enough, and spares the reasoner comparing descriptions with each other.
        names = {description: fresh_class() for description in batch}
        axioms = [SubClassOf(name, intersection(each)) for each, name in names.items()]
        classes = (await reasoner.run(axioms)).classes
        if not classes.empty.isdisjoint(names.values()):
            raise InconsistentError
        types |= {each: classes.nearest([name], is_told) - {THING} for each, name in names.items()}
    return types
