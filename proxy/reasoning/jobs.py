"""Turning some axioms into a job: adding their module, and naming expressions."""

import asyncio
from collections.abc import Awaitable, Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import count
from typing import Any, TypeVar

from protocol.errors import InconsistentError
from protocol.owl.axioms import Assertion, Axiom, HasKey
from protocol.owl.normal import says_nothing
from protocol.owl.structure import individuals_in, rebuild, signature
from protocol.owl.terms import AnonymousIndividual, Class, Entity, Individual, NamedIndividual, Term
from protocol.owl.vocabulary import NOTHING, THING
from proxy.backends.job import Backend, Focus, Job, Outcome
from proxy.reasoning.hierarchy import Hierarchy
from proxy.reasoning.modules import TBox

# Neither XML nor an IRI can hold this character, so no client's name starts with it.
_FRESH = "\0"
_serial = count()
_BATCH = 10_000

T = TypeVar("T")


def fresh_name() -> str:
    return f"{_FRESH}{next(_serial)}"


def fresh_class() -> Class:
    return Class(fresh_name())


def is_told(entity: Entity) -> bool:
    """Whether a client gave this name, as opposed to `fresh_name`."""
    return not entity.iri.startswith(_FRESH)


def batches(items: Collection[T]) -> Iterator[list[T]]:
    """The items, as many at a time as one job should define."""
    listed = list(items)
    return (listed[start : start + _BATCH] for start in range(0, len(listed), _BATCH))


async def two_at_a_time(run: Callable[[T], Awaitable[None]], items: Iterable[T]) -> None:
    """So that one job is written or read while a reasoner does another."""
    pending = iter(items)

    async def work() -> None:
        for item in pending:
            await run(item)

    workers = [asyncio.create_task(work()) for _ in range(2)]
    try:
        await asyncio.gather(*workers)
    finally:
        for worker in workers:
            worker.cancel()
        await asyncio.wait(workers)


@dataclass(frozen=True)
class Entailments:
    """The outcome of a consistent job."""

    classes: Hierarchy[Class]
    types: Mapping[Individual, Collection[Class]]

    def told_above(self, name: Class) -> Collection[Class]:
        """Told classes whose superclasses are all that subsume a fresh, satisfiable name."""
        return self.classes.nearest([name], is_told) - {THING}

    def types_by_id(self, ids: Mapping[Individual, int]) -> dict[int, Collection[Class]]:
        return {id: set(self.types.get(individual, ())) - {THING} for individual, id in ids.items()}


@dataclass
class Reasoner:
    """A TBox and the backend that reasons with it."""

    tbox: TBox
    backend: Backend
    jobs_run: int = 0

    async def run(
        self,
        axioms: Collection[Axiom],
        *,
        about: Iterable[Entity] = (),
        tests: Collection[Axiom] = (),
        realise: bool = False,
        equivalents: bool = False,
        focus: Focus | None = None,
    ) -> Entailments:
        """What the TBox and these axioms entail about their own entities and those in `about`.

        That includes the classes that subsume them and, if asked, which of those are `equivalents`.
        Each of the `tests` puts an EL premise below a fresh name. Emptying entities cannot make a
        premise true, so theirs need no module.
        """
        seeds = {*await asyncio.to_thread(signature, axioms), *about}
        module = await asyncio.to_thread(self.tbox.module, seeds, whole_definitions=equivalents)
        return await self._run(module, [*axioms, *tests], realise, focus)

    async def run_whole(
        self, axioms: Collection[Axiom] = (), *, realise: bool = False
    ) -> Entailments:
        """What the TBox and these axioms entail about anything."""
        return await self._run(self.tbox.axioms.values(), axioms, realise)

    async def _run(
        self,
        tbox: Iterable[Axiom],
        added: Iterable[Axiom],
        realise: bool,
        focus: Focus | None = None,
    ) -> Entailments:
        axioms = [*tbox, *(axiom for axiom in added if not says_nothing(axiom))]
        blanks: Mapping[Individual, Individual] = {}
        if realise:
            axioms, blanks = await asyncio.to_thread(_with_blanks_named, axioms)
        self.jobs_run += bool(axioms)
        outcome = await self.backend.run(Job(axioms, realise, focus)) if axioms else Outcome(True)
        if not outcome.consistent:
            raise InconsistentError
        types = {blanks.get(each, each): its for each, its in outcome.types.items()}
        return Entailments(Hierarchy(outcome.above, THING, NOTHING), types)


def _with_blanks_named(axioms: list[Axiom]) -> tuple[list[Axiom], dict[Individual, Individual]]:
    """A backend gives the types of named individuals only. Only a key can tell the difference."""
    assertions = (axiom for axiom in axioms if isinstance(axiom, Assertion))
    blanks = [each for each in individuals_in(assertions) if isinstance(each, AnonymousIndividual)]
    if not blanks or any(isinstance(axiom, HasKey) for axiom in axioms):
        return axioms, {}
    names: dict[Term, Individual] = {each: NamedIndividual(fresh_name()) for each in blanks}

    def name(term: Any) -> Any:
        return (
            names.get(term, term) if isinstance(term, (Entity, Individual)) else rebuild(term, name)
        )

    return list(map(name, axioms)), {names[each]: each for each in blanks}
