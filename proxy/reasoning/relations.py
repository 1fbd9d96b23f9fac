"""The pairs of individuals that a role relates, and those that are the same.

Paths of told edges give most pairs. The backend is asked only about the components in which they
may not give all, and its answers are remembered until a tell touches their component.
"""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence, Set
from enum import StrEnum, auto

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.structure import signature
from protocol.owl.vocabulary import THING
from proxy.graphs import reachable
from proxy.reasoning import components
from proxy.reasoning.components import Part
from proxy.reasoning.detours import looping_by_transitivity, may_loop
from proxy.reasoning.jobs import batches, fresh_class
from proxy.reasoning.membership import members
from proxy.reasoning.paths import paths_of
from proxy.reasoning.retrieval import retrieve
from proxy.reasoning.roles import Role, role_hierarchy
from proxy.reasoning.view import View
from storage import abox, answers, derived, selections, told
from storage.kbs import KB
from storage.pairs import Relation


class _Scope(StrEnum):
    """The components that go to the backend."""

    OPEN = auto()
    HARD = auto()
    LINKED = auto()

    async def changed_since(self, kb: KB, revision: int) -> Sequence[int]:
        if self is _Scope.LINKED:
            return await abox.linked_since(kb, revision)
        return await derived.hard_since(kb, revision, only_open=self is _Scope.OPEN)

    async def among(self, kb: KB, ids: Collection[int]) -> Set[int]:
        if self is _Scope.LINKED:
            return await abox.linked_among(kb, ids)
        hard = await derived.hard_among(kb, ids)
        return {id for id, is_open in hard.items() if is_open or self is _Scope.HARD}


async def relation(view: View, role: Role) -> Relation:
    if components.needs_whole_abox(view.kb, [role]):
        return await _in_whole_abox(view, role)
    if (paths := await paths_of(view, role)) is None:
        pairs = await _by_component(view, role, _Scope.LINKED)
        return Relation(pairs=pairs, loops=await _role_free_loops(view, role))

    roles = (await view.reasoner()).tbox.analysis(role_hierarchy)
    is_chained = any(sup in paths.automaton.letters for _, sup in roles.chains)
    # A component in which a chain can apply is hard.
    scope = _Scope.HARD if paths.has_detours and is_chained else _Scope.OPEN
    pairs, loops = await _by_component(view, role, scope), set[int]()
    if paths.has_detours:
        for looping in (await retrieve(view, [looping_by_transitivity(roles, role)])).values():
            loops |= looping.descriptions | looping.individuals
    if (paths.has_detours and is_chained) or await may_loop(view, paths.automaton):
        loops |= await _role_free_loops(view, role)
    return Relation(paths.forward, paths.backward, pairs, loops)


async def sameness(view: View) -> Relation:
    if view.kb.entangled:
        return Relation(pairs=(await _in_whole_abox(view, None)).pairs, is_reflexive=True)
    return Relation(pairs=await _by_component(view, None, _Scope.OPEN), is_reflexive=True)


async def synsets_by_name(view: View) -> Mapping[str, frozenset[str]]:
    """The synset of each individual that is the same as another."""
    equals = defaultdict[int, list[int]](list)
    for one, other in (await sameness(view)).pairs:
        equals[one].append(other)
    names = await selections.names_by_id(view.kb, equals)
    found: dict[str, frozenset[str]] = {}
    while equals:
        ids = reachable([next(iter(equals))], equals)
        synset = frozenset(name for id in ids for name in names[id])
        found |= dict.fromkeys(synset, synset)
        for id in ids:
            del equals[id]
    return found


async def _in_whole_abox(view: View, role: Role | None) -> Relation:
    """Here and below, no role means being the same."""
    question = answers.question("pairs", [role] if role else [])
    known = await answers.recall(view.kb, question)
    if known and known.revision == view.kb.revision:
        return Relation(pairs={(a, b) for a, b in known.answer[0]}, loops=set(known.answer[1]))
    part = await components.whole(view, copies=2)
    found = await _relate(view, role, part, [[*part.members, *part.representatives]])
    view.learn(question, [list(found.pairs), list(found.loops)])
    return found


async def _by_component(view: View, role: Role | None, scope: _Scope) -> set[tuple[int, int]]:
    kb, question = view.kb, answers.question(f"{scope} pairs", [role] if role else [])
    known = await answers.recall(kb, question)
    since, remembered = (known.revision, known.answer) if known else (0, [])
    redone, pairs = set[int](), set[tuple[int, int]]()
    async for part in components.parts_around(view, await scope.changed_since(kb, since)):
        redone.update(part.members.values())
        found = await _relate(view, role, part, part.components())
        pairs.update(found.pairs, ((id, id) for id in found.loops if role))
    unchanged = await scope.among(kb, {source for source, _ in remembered} - redone)
    pairs.update((source, target) for source, target in remembered if source in unchanged)
    if since < kb.revision and (known or redone):
        view.learn(question, list(pairs))
    return pairs


async def _role_free_loops(view: View, role: Role) -> set[int]:
    """The descriptions and completions whose holders the role relates to themselves."""
    kb, question = view.kb, answers.question("loops", [role])
    known = await answers.recall(kb, question)
    since, (looping, tried) = (known.revision, known.answer) if known else (0, ([], []))
    loops, completions = set(looping), await derived.completions(kb)

    async def add(descriptions: Mapping[int, components.Conjuncts]) -> None:
        part = components.represent(descriptions)
        loops.update((await _relate(view, role, part, part.components())).loops)

    if since < kb.revision:
        for batch in batches(await told.description_ids(kb, since)):
            await add(await components.describe(kb, batch))
        await add({id: completions[id] for id in completions.keys() - tried})
        view.learn(question, [list(loops), list(completions)])
    return loops


async def _relate(
    view: View, role: Role | None, part: Part, groups: Sequence[Sequence[owl.Individual]]
) -> Relation:
    """r(a, b) holds when a is an ∃r.M for a fresh class M asserted of b alone.

    Groups cannot affect each other, so the n-th member of every group can share a marker.
    """
    reasoner = await view.reasoner()
    groups = [
        list[owl.Individual](each for each in group if isinstance(each, owl.NamedIndividual))
        for group in groups
    ]
    markers = [fresh_class() for _ in range(max(map(len, groups), default=0))]
    needed = (
        reasoner.tbox.sources_of_instances(owl.ObjectSomeValuesFrom(role, THING)) if role else []
    )
    if not markers or any(map(signature(part.axioms).isdisjoint, needed)):
        return Relation()
    marks = [
        ax.ClassAssertion(m, each)
        for group in groups
        for m, each in zip(markers, group, strict=False)
    ]
    queries = [owl.ObjectSomeValuesFrom(role, marker) if role else marker for marker in markers]
    sources = await members(reasoner, part | Part([*marks]), queries)
    ids = part.members | part.representatives
    group_of = {each: group for group in groups for each in group}
    pairs, loops = set[tuple[int, int]](), set[int]()
    for position, query in enumerate(queries):
        for source in sources[query]:
            if position < len(group_of.get(source, ())):
                if source == (target := group_of[source][position]):
                    loops.add(ids[source])
                else:
                    pairs.add((ids[source], ids[target]))
    return Relation(pairs=pairs, loops=loops)
