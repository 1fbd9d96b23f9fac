"""The pairs of individuals that a role relates, and those that are the same."""

from collections import defaultdict
from collections.abc import AsyncIterator, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice, product

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.structure import subterms
from proxy.reasoning import components
from proxy.reasoning.components import Part
from proxy.reasoning.hierarchy import reachable
from proxy.reasoning.jobs import batches, fresh_class
from proxy.reasoning.membership import members
from proxy.reasoning.view import View
from storage import abox, answers, derived, selections, told
from storage.kbs import KB, PAGE


@dataclass
class Relation:
    """Each id is of an individual, or of a description standing for its role-free holders."""

    pairs: set[tuple[int, int]] = field(default_factory=set)
    loops: set[int] = field(default_factory=set)
    """Those related to themselves."""


async def relation(view: View, role: owl.ObjectPropertyExpression | None) -> Relation:
    """With no role, the relation of being the same."""
    kb, terms = view.kb, [role] if role else []
    question, is_whole = answers.question("pairs", terms), components.needs_whole_abox(kb, terms)
    known = await answers.recall(kb, question)
    if known and known.revision == kb.revision:
        return Relation({(a, b) for a, b in known.answer[0]}, set(known.answer[1]))
    found = Relation()
    if is_whole:
        part = await components.whole(view, copies=2)
        await _relate(view, role, part, [[*part.members, *part.representatives]], found)
    else:
        async for part in _parts(view, role):
            await _relate(view, role, part, part.components(), found)
    view.learn(question, [list(found.pairs), list(found.loops)])
    return found


async def _parts(view: View, role: owl.ObjectPropertyExpression | None) -> AsyncIterator[Part]:
    kb = view.kb
    seeds = await (abox.linked_since(kb, 0) if role else derived.hard_since(kb, 0, only_open=True))
    async for part in components.parts_around(view, seeds):
        yield part
    # A role-free individual has a tree model, and so no loop, unless one is demanded outright.
    demands = (owl.ObjectHasSelf, ax.ReflexiveObjectProperty)
    in_tbox = any(isinstance(t, demands) for t in subterms((await view.reasoner()).tbox.notable))
    if role and (in_tbox or await told.has_self_restriction(kb)):
        for batch in batches(await told.description_ids(kb)):
            yield components.represent(await components.describe(kb, batch))
        yield components.represent(await derived.completions(kb))


async def _relate(
    view: View,
    role: owl.ObjectPropertyExpression | None,
    part: Part,
    groups: Sequence[Sequence[owl.Individual]],
    found: Relation,
) -> None:
    """r(a, b) holds when a is an ∃r.M for a fresh class M asserted of b alone.

    Groups cannot affect each other, so the n-th member of every group can share a marker.
    """
    groups = [
        list[owl.Individual](each for each in group if isinstance(each, owl.NamedIndividual))
        for group in groups
    ]
    markers = [fresh_class() for _ in range(max(map(len, groups), default=0))]
    if not markers:
        return
    marks = [
        ax.ClassAssertion(m, each)
        for group in groups
        for m, each in zip(markers, group, strict=False)
    ]
    queries = [owl.ObjectSomeValuesFrom(role, marker) if role else marker for marker in markers]
    sources = await members(await view.reasoner(), part | Part([*marks]), queries)
    ids = part.members | part.representatives
    group_of = {each: group for group in groups for each in group}
    for position, query in enumerate(queries):
        for source in sources[query]:
            if position < len(group_of.get(source, ())):
                if source == (target := group_of[source][position]):
                    found.loops.add(ids[source])
                else:
                    found.pairs.add((ids[source], ids[target]))


async def pair_names(kb: KB, found: Relation) -> AsyncIterator[Sequence[tuple[str, str]]]:
    names = await selections.names_by_id(kb, found.loops.union(*found.pairs))

    def pairs() -> Iterator[tuple[str, str]]:
        yield from ((name, name) for name in {name for id in found.loops for name in names[id]})
        for source, target in found.pairs:
            yield from (
                pair for pair in product(names[source], names[target]) if pair[0] != pair[1]
            )

    remaining = pairs()
    while page := list(islice(remaining, PAGE)):
        yield page


async def synsets_by_name(view: View) -> Mapping[str, frozenset[str]]:
    """The synset of each individual that is the same as another."""
    equals = defaultdict[int, list[int]](list)
    for one, other in (await relation(view, None)).pairs:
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
