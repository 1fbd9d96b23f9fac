"""Precompletion: adding to each individual what its values and edges give it.

Under Horn axioms, whatever an edge contributes is the gift of some passage. Once no gift is left
to make, each individual's types are the subsumers of its *completion*, as if it were role-free.
The backend sees only the distinct completions.
"""

import asyncio
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence, Set
from functools import lru_cache
from itertools import groupby
from operator import itemgetter
from typing import Any, Self

from protocol.owl import terms as owl
from protocol.owl.axioms import Axiom
from protocol.owl.normal import intersection, named_property
from protocol.owl.vocabulary import THING
from proxy.reasoning.completions import Completions
from proxy.reasoning.horn import Passage, conclusion_passages, is_horn_conjunct, tbox_passages
from proxy.reasoning.jobs import Reasoner
from proxy.reasoning.roles import role_hierarchy
from proxy.reasoning.values import DataUses, StandIns
from proxy.reasoning.view import View
from storage import derived, told
from storage.worklist import Worklist

Route = tuple[int, int]
"""1 if it leads from an edge's source to its target or else 0, and the edge's property."""

_REMEMBERED = 100_000


class Precompletion:
    """One run over a worklist. It changes nothing that is stored."""

    def __init__(
        self,
        view: View,
        reasoner: Reasoner,
        worklist: Worklist,
        roles: Mapping[int, owl.ObjectProperty],
        context: Sequence[Axiom],
    ) -> None:
        self.worklist = worklist
        self.completions = Completions(view, reasoner, context)
        self._view, self._tbox = view, reasoner.tbox
        self._role_ids = {role: id for id, role in roles.items()}
        self._gifts: dict[owl.ClassExpression, int] = {}
        self._routes: dict[Passage, list[Route]] = {}
        self._passages: Set[Passage] | None = None
        self._queries: Set[owl.ClassExpression] = frozenset()

    @classmethod
    async def start(cls, view: View, context: Sequence[Axiom] = ()) -> Self:
        roles = await told.asserted_properties(view.kb, owl.ObjectProperty)
        return cls(view, await view.reasoner(), await Worklist.create(view.kb), roles, context)

    def use(self, passages: Set[Passage], queries: Set[owl.ClassExpression]) -> None:
        """From now on follow these passages, not the KB's, and test for the queries on the way."""
        self._passages, self._queries = passages, queries

    async def enlist_dependants(self) -> None:
        """Add all whose stored completion may rest on that of someone enlisted."""
        while givers := [id for id in await self.worklist.completions(giving=True) if id < 0]:
            if not await self._pass_on(givers, unconditional=False):
                return
            await self.worklist.enlist_receivers(giving=True)

    async def restart(self, uses: DataUses, *, reuse: bool, may_merge: bool = False) -> None:
        """Complete those enlisted with their values alone. `reuse` keeps the stored stand-ins."""
        kb, worklist = self._view.kb, self.worklist
        await worklist.restart()
        await worklist.receive([], afresh=True)
        attributes = await told.asserted_properties(kb, owl.DataProperty)
        if attributes := {id: each for id, each in attributes.items() if each in uses.by_attribute}:
            stored = (await derived.completions(kb)).values() if reuse else ()
            earlier = (
                (c.property, c.value)
                for each in stored
                for c in each
                if isinstance(c, owl.DataHasValue)
            )
            await self._receive_values(
                attributes, uses, StandIns(uses, earlier, may_merge=may_merge)
            )
        await worklist.receive_nothing_if_linked()
        moves = await self._moves()
        await worklist.move({delivery: (new, True) for delivery, new in moves.items()})

    async def mark(self, markers: Mapping[int, owl.Class]) -> None:
        """Add a class to each of some individuals."""
        await self.worklist.enlist(markers)
        await self.worklist.receive(
            ((id, [self._number(each)]) for id, each in markers.items()), afresh=True
        )
        await self.worklist.move(
            {delivery: (new, False) for delivery, new in (await self._moves()).items()}
        )

    async def saturate(self) -> None:
        """Pass gifts on from the current round until nothing changes."""
        is_first = True
        while givers := await self.worklist.completions(giving=True):
            if not await self._pass_on(givers, unconditional=is_first):
                return
            is_first = False
            await self.worklist.enlist_receivers(giving=False)
            moves = {
                delivery: new
                for delivery, new in (await self._moves()).items()
                if new != delivery[0]
            }
            offers = await self.offers({*moves.values(), *(old for old, _ in moves)})
            await self.worklist.move(
                {key: (new, offers[new] != offers[key[0]]) for key, new in moves.items()}
            )

    async def offers(
        self, ids: Collection[int], *, unconditional: bool = False
    ) -> dict[int, frozenset[Passage]]:
        """What each completion passes on. The `unconditional` gifts are those that any would."""
        await self.completions.load(ids)
        passages = {
            id: [each for each in self._passages_of(id) if self._routes_of(each)] for id in ids
        }
        await self.completions.classify(
            {id: {p.test for p in passages[id]}.union(self._queries) for id in ids}
        )
        return {
            id: frozenset(
                passage
                for passage in passages[id]
                if self.completions.passes(id, passage.test)
                and (unconditional or passage.test != THING)
            )
            for id in ids
        }

    async def _pass_on(self, givers: Collection[int], *, unconditional: bool) -> bool:
        offers = await self.offers(givers, unconditional=unconditional)
        bundles = {passages: self._bundles(passages) for passages in set(offers.values())}
        return await self.worklist.pass_on(
            (id, *each) for id in givers for each in bundles[offers[id]]
        )

    def _bundles(self, passages: Iterable[Passage]) -> list[tuple[int, int, int]]:
        """Each route, with all that goes along it as one gift."""
        gifts = defaultdict[Route, list[owl.ClassExpression]](list)
        for passage in passages:
            for route in self._routes_of(passage):
                gifts[route].append(passage.gift)
        return [(*route, self._number(intersection(its))) for route, its in gifts.items()]

    async def _moves(self) -> dict[tuple[int, str], int]:
        deliveries, gifts = await self.worklist.deliveries(), list(self._gifts)
        await self.completions.load(old for old, _ in deliveries)
        return {
            (old, listed): self.completions.extended(
                old, (gifts[int(n)] for n in listed.split(",") if n)
            )
            for old, listed in deliveries
        }

    async def _receive_values(
        self, attributes: Mapping[int, owl.DataProperty], uses: DataUses, stand_ins: StandIns
    ) -> None:
        datatypes = await told.entities(self._view.kb, owl.Datatype)
        # Where a value's text cannot matter, the first one met saves looking at the others.
        unread = {
            (p, d)
            for p in attributes
            for d in datatypes
            if uses.by_attribute[attributes[p]].ignores_text_of(datatypes[d])
        }
        first: dict[tuple[int, int], tuple[Any, ...]] = {}

        @lru_cache(_REMEMBERED)
        def numbers(*rows: tuple[Any, ...]) -> list[int]:
            values = [
                (attributes[p], owl.Literal(text, datatypes[d], tag)) for p, text, d, tag in rows
            ]
            return sorted(
                {self._number(owl.DataHasValue(*each)) for each in stand_ins.replace(values)}
            )

        def value(row: Any) -> tuple[Any, ...]:
            kind, whole = (row[1], row[3]), tuple(row[1:])
            return first.setdefault(kind, whole) if kind in unread else whole

        def gifts(rows: Iterable[Any]) -> list[tuple[int, list[int]]]:
            return [(id, numbers(*map(value, its))) for id, its in groupby(rows, itemgetter(0))]

        async for page in self.worklist.values(attributes):
            await self.worklist.receive(await asyncio.to_thread(gifts, page))

    def _passages_of(self, id: int) -> Set[Passage]:
        if self._passages is not None:
            return self._passages
        own = filter(is_horn_conjunct, self.completions.conjuncts[id])
        return self._tbox.analysis(tbox_passages) | conclusion_passages(self._tbox, own)

    def _routes_of(self, passage: Passage) -> list[Route]:
        if passage not in self._routes:
            self._routes[passage] = [
                (int(role == named), self._role_ids[named])
                for role in self._tbox.analysis(role_hierarchy).below(passage.role)
                if (named := named_property(role)) in self._role_ids
            ]
        return self._routes[passage]

    def _number(self, gift: owl.ClassExpression) -> int:
        return self._gifts.setdefault(gift, len(self._gifts))
