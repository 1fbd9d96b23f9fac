"""The pairs of individuals that a role relates."""

from collections.abc import AsyncIterator, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice, product

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.structure import subterms
from proxy.reasoning import components
from proxy.reasoning.components import Part
from proxy.reasoning.jobs import batches, fresh_class
from proxy.reasoning.membership import members
from proxy.reasoning.view import View
from storage import abox, derived, told
from storage.kbs import KB

_PAGE = 10_000


@dataclass
class Relation:
    """Each id is of an individual, or of a description standing for its role-free holders."""

    pairs: set[tuple[int, int]] = field(default_factory=set)
    loops: set[int] = field(default_factory=set)
    """Those related to themselves."""


async def relation(view: View, role: owl.ObjectPropertyExpression) -> Relation:
    kb, question = view.kb, derived.question("pairs", [role])
    is_whole = components.needs_whole_abox(kb, [role])
    found, since = Relation(), 0
    known = await derived.recall(kb, question)
    if known and (known.revision == kb.revision or not is_whole):
        found = Relation({(a, b) for a, b in known.answer[0]}, set(known.answer[1]))
        since = known.revision
    if since == kb.revision:
        return found

    if is_whole:
        part = await components.whole(kb, copies=2)
        await _relate(view, role, part, [[*part.members, *part.representatives]], found)
    else:
        async for part in _parts(view, role, since):
            await _relate(view, role, part, part.components(), found)
    view.learn(question, [list(found.pairs), list(found.loops)])
    return found


async def _parts(view: View, role: owl.ObjectPropertyExpression, since: int) -> AsyncIterator[Part]:
    async for part in components.touched_since(view.kb, since):
        yield part
    # A role-free individual has a tree model, and so no loop, unless one is demanded outright.
    tbox = (await view.reasoner()).tbox
    demands = (owl.ObjectHasSelf, ax.ReflexiveObjectProperty)
    in_tbox = any(isinstance(term, demands) for term in subterms(tbox.axioms))
    if in_tbox or await told.has_self_restriction(view.kb):
        for batch in batches(await told.description_ids(view.kb, since)):
            yield await components.represent(view.kb, batch)


async def _relate(
    view: View,
    role: owl.ObjectPropertyExpression,
    part: Part,
    groups: Sequence[Sequence[owl.NamedIndividual]],
    found: Relation,
) -> None:
    """r(a, b) holds when a is an ∃r.M for a fresh class M asserted of b alone.

    Groups cannot affect each other, so the n-th member of every group can share a marker.
    """
    markers = [fresh_class() for _ in range(max(map(len, groups), default=0))]
    if not markers:
        return
    marks = [
        ax.ClassAssertion(m, each)
        for group in groups
        for m, each in zip(markers, group, strict=False)
    ]
    queries = [owl.ObjectSomeValuesFrom(role, marker) for marker in markers]
    sources = await members(await view.reasoner(), part | Part([*marks]), queries)
    ids = part.members | part.representatives
    group_of = {each: group for group in groups for each in group}
    for position, query in enumerate(queries):
        for source in sources[query]:
            if position < len(group_of[source]):
                if source == (target := group_of[source][position]):
                    found.loops.add(ids[source])
                else:
                    found.pairs.add((ids[source], ids[target]))


async def pair_names(kb: KB, found: Relation) -> AsyncIterator[Sequence[tuple[str, str]]]:
    names = await abox.names_by_id(kb, found.loops.union(*found.pairs))

    def pairs() -> Iterator[tuple[str, str]]:
        yield from ((name, name) for name in {name for id in found.loops for name in names[id]})
        for source, target in found.pairs:
            yield from (
                pair for pair in product(names[source], names[target]) if pair[0] != pair[1]
            )

    remaining = pairs()
    while page := list(islice(remaining, _PAGE)):
        yield page
