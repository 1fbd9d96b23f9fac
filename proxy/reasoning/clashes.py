"""Why a KB is inconsistent: the individuals, and the assertions about them, that clash.

Realisation is run again, and notes each place where it would have stopped. The backend is then
given told assertions from around that place, fewer and fewer. So each set that is reported is
inconsistent with the TBox by the backend's own verdict, and no job holds more than realisation's.
"""

import heapq
from collections import Counter, defaultdict
from collections.abc import AsyncGenerator, AsyncIterator, Mapping, Sequence, Set
from contextlib import aclosing
from dataclasses import dataclass

from protocol.errors import InconsistentError
from protocol.owl import axioms as ax
from protocol.owl.functional_writer import write
from protocol.owl.structure import individuals_in, signature
from protocol.owl.terms import Individual
from proxy.backends.job import Focus
from proxy.reasoning.as_told import for_job, shown
from proxy.reasoning.conflicts import smallest_conflict
from proxy.reasoning.emptying import rules
from proxy.reasoning.jobs import Reasoner
from proxy.reasoning.modules import TBox
from proxy.reasoning.realisation import realise
from proxy.reasoning.view import View
from storage import neighbourhoods, schema
from storage.interning import load_terms
from storage.neighbourhoods import Told
from storage.selections import Selection

# How many individuals around a clash are tried in turn, until they hold its cause.
_REACHES = (1, 8, 64, 512, 4096)
_NAMES_SHOWN = 8


@dataclass(frozen=True)
class Clash:
    """Told axioms that cannot all hold. Retracting any one of them ends this clash."""

    individuals: Sequence[Individual]
    """Empty if the TBox is inconsistent by itself."""
    told: Sequence[Told]
    """Empty if the cause lies too far from the one individual at which the clash shows."""

    @property
    def heading(self) -> str:
        if not self.individuals:
            return "the TBox contradicts itself, whatever the individuals"
        names = [shown(each) for each in self.individuals[:_NAMES_SHOWN]]
        if others := len(self.individuals) - len(names):
            names.append(f"{others:,} more")
        listed = " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))
        if not self.told:
            return f"what follows about {listed} from distant assertions cannot hold"
        return f"what is told of {listed} cannot hold"

    def lines(self) -> list[str]:
        """The axioms in functional syntax."""
        remark = " # told in another form, which a retraction must repeat"
        return [shown(each.axiom) + remark * (not each.is_verbatim) for each in self.told]

    def __str__(self) -> str:
        return "\n  ".join([self.heading + ":" * bool(self.told), *self.lines()])


async def find_clashes(view: View, limit: int) -> list[Clash]:
    """Up to `limit` clashes, or none if the KB is consistent. One can hide another."""
    reasoner = await view.reasoner()
    if await _is_inconsistent(reasoner, []):
        return [await _in_tbox(view, reasoner)]
    view.suspects = suspects = list[Selection]()
    try:
        worklist = (await realise(view)).worklist
    finally:
        view.suspects = None
    completions: dict[int, int] = {}
    if suspects and worklist:
        async for page in worklist.everyone():
            completions.update(map(tuple, page))

    found: dict[object, Clash] = {}
    search = _Search(view, completions)
    for each in suspects:
        async with aclosing(search.clashes(each)) as clashes:
            async for clash in clashes:
                found.setdefault(frozenset(clash.told or clash.individuals), clash)
                if len(found) == limit:
                    return list(found.values())
    return list(found.values())


async def _is_inconsistent(reasoner: Reasoner, axioms: Sequence[ax.Axiom]) -> bool:
    try:
        await reasoner.run(axioms, focus=Focus())
    except InconsistentError:
        return True
    return False


async def _in_tbox(view: View, reasoner: Reasoner) -> Clash:
    axioms, module = reasoner.tbox.axioms, set(reasoner.tbox.module([]))
    # A job that uses a defined datatype is refused without its definition.
    kept = {id: each for id, each in axioms.items() if isinstance(each, ax.DatatypeDefinition)}
    bare = Reasoner(TBox().changed(kept), reasoner.backend)
    others = sorted(axioms.keys() - kept.keys())
    ids = await smallest_conflict(
        [id for id in others if any(rule.axiom in module for rule in rules(axioms[id]))],
        lambda some: _is_inconsistent(bare, [axioms[id] for id in some]),
        lambda id: signature([axioms[id]]),
    )
    return Clash((), list(map(Told, (await load_terms(view.kb, schema.axioms, ids)).values())))


class _Search:
    def __init__(self, view: View, completions: Mapping[int, int]) -> None:
        self._view, self._kb = view, view.kb
        self._completions = completions
        self._verdicts: dict[Set[object], bool] = {}

    async def clashes(self, suspects: Selection) -> AsyncGenerator[Clash, None]:
        """The suspects are a job's individuals, or else unsatisfiable descriptions."""
        kinds = await neighbourhoods.holders(self._kb, suspects.descriptions)
        kinds |= {id: c for id, c in self._completions.items() if c in suspects.descriptions}
        if self._kb.entangled or suspects.individuals:
            async for clash in self._among(suspects.individuals, kinds):
                yield clash
        else:
            for id in sorted(kinds):
                async for clash in self._around(id):
                    yield clash

    async def _among(self, members: Set[int], kinds: Mapping[int, int]) -> AsyncIterator[Clash]:
        """One stands for all of a kind, as in the job. Once it clashes, the next takes over."""
        waiting = defaultdict[int, list[int]](list)
        for id in sorted(kinds.keys() - members, reverse=True):
            waiting[kinds[id]].append(id)
        standing = [its.pop() for its in waiting.values()]
        pool = await self._told_of(sorted([*members, *standing]))
        ids = {i: id for id, i in (await neighbourhoods.individuals(self._kb, standing)).items()}
        while clash := await self._take_clash(pool):
            yield clash
            clashing = (waiting[kinds[ids.pop(each)]] for each in clash.individuals if each in ids)
            standing = [its.pop() for its in clashing if its]
            pool += await self._told_of(standing)
            ids |= {i: n for n, i in (await neighbourhoods.individuals(self._kb, standing)).items()}

    async def _around(self, id: int) -> AsyncIterator[Clash]:
        """The clashes near an individual whose description or completion is unsatisfiable."""
        individual = (await neighbourhoods.individuals(self._kb, [id]))[id]
        near: list[int] = []
        async with aclosing(self._nearest_first(id)) as others:
            for reach in _REACHES:
                known, is_named = len(near), False
                while len(near) < reach and (other := await anext(others, None)):
                    near.append(other)
                if len(near) == known:
                    return
                pool = await self._told_of(near)
                while clash := await self._take_clash(pool):
                    is_named |= individual in clash.individuals
                    yield clash
                if is_named:
                    return
        yield Clash([individual], ())

    async def _nearest_first(self, start: int) -> AsyncGenerator[int, None]:
        """An individual's component. Like neighbours pass on the same, so each counts as further
        away than the one before it, and a hub does not crowd out the rest."""
        queue, seen = [(0, start)], set()
        while queue:
            distance, id = heapq.heappop(queue)
            if id not in seen:
                seen.add(id)
                yield id
                alike = Counter[object]()
                for other, stored, edge in sorted(await neighbourhoods.neighbours(self._kb, id)):
                    kind = (edge, self._completions.get(other, stored))
                    if other not in seen and alike[kind] < _REACHES[-1]:
                        alike[kind] += 1
                        heapq.heappush(queue, (distance + alike[kind] ** 2, other))

    async def _told_of(self, ids: Sequence[int]) -> list[Told]:
        return await neighbourhoods.told_of(
            self._kb, ids, (await self._view.data_uses()).by_attribute
        )

    async def _take_clash(self, pool: list[Told]) -> Clash | None:
        if not await self._conflict(pool):
            return None
        told = await smallest_conflict(pool, self._conflict, lambda t: individuals_in([t.axiom]))
        pool[:] = [each for each in pool if each not in told]
        # An inequality may list any number who have nothing to do with it.
        telling = [t.axiom for t in told if not isinstance(t.axiom, ax.DifferentIndividuals)]
        named = individuals_in(telling or [each.axiom for each in told])
        return Clash(sorted(named, key=write), told)

    async def _conflict(self, told: Sequence[Told]) -> bool:
        axioms, reasoner = await for_job(self._view, told), await self._view.reasoner()
        if self._kb.entangled or len(individuals_in(axioms)) > 1:
            return await _is_inconsistent(reasoner, axioms)
        # Whom it is told of makes no difference, and many may have been told the same.
        key = frozenset(a.expression if isinstance(a, ax.ClassAssertion) else a for a in axioms)
        if key not in self._verdicts:
            self._verdicts[key] = await _is_inconsistent(reasoner, axioms)
        return self._verdicts[key]
