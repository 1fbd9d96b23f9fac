"""Count what the backend is sent as the individuals grow tenfold."""

import asyncio
import time
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from random import Random

from lxml import etree

from benchmarks.measuring import row, table
from protocol.errors import StoreError
from protocol.messages import Individuals, Instances
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.vocabulary import INTEGER, MAX_EXCLUSIVE, MIN_INCLUSIVE, STRING
from proxy.backends.job import Job, Outcome
from proxy.backends.selection import select_backend
from proxy.endpoint import Endpoint
from proxy.loading import load
from proxy.store import Store

_KB = "urn:benchmark"
_PIZZAS = ("Margherita", "American", "Soho", "Veneziana", "Napoletana", "SloppyGiuseppe")
# By the ontology's definition of VegetarianPizza: no meat and no fish topping.
_VEGETARIAN = ("Margherita", "Soho", "Veneziana")
# The ontology allows these only a thin base.
_ITALIAN = ("Veneziana", "Napoletana")
_AGES = {"Child": (0, 13), "Teenager": (13, 20), "Adult": (18, 200), "Senior": (65, 200)}
_AGE, _NAME = owl.DataProperty("age"), owl.DataProperty("name")


@dataclass
class Population:
    files: Sequence[Path]
    tbox: Sequence[ax.Axiom]
    query: owl.Class
    member: Callable[[owl.NamedIndividual, Random], tuple[list[ax.Axiom], bool]]
    """One individual's assertions, and whether it is an instance of the query."""


class Counting:
    def __init__(self) -> None:
        self.jobs = self.axioms = 0
        self._backend = select_backend("auto", 600)

    async def run(self, job: Job) -> Outcome:
        self.jobs, self.axioms = self.jobs + 1, self.axioms + len(job.axioms)
        return await self._backend.run(job)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("pizza", type=Path, help="the Manchester pizza ontology")


def run(arguments: Namespace, folder: Path) -> Iterator[str]:
    table("Individuals", "Jobs", "Axioms sent", "Time")
    for name, population, most in (
        ("pizzas", _pizzas(arguments.pizza), 100_000),
        ("people", _people(), 1_000_000),
    ):
        for size in (most // 10, most):
            backend, start = Counting(), time.perf_counter()
            if not asyncio.run(
                _is_answered(folder / f"{name}{size}.db", backend, population, size)
            ):
                yield f"{population.query.iri} has the wrong instances among {size} {name}"
            row(
                f"{size:,} {name}",
                backend.jobs,
                backend.axioms,
                f"{time.perf_counter() - start:.1f} s",
            )


async def _is_answered(db: Path, backend: Counting, population: Population, size: int) -> bool:
    expected, random = set(), Random(1)

    def assertions() -> Iterator[ax.Axiom]:
        for number in range(size):
            told, is_instance = population.member(owl.NamedIndividual(f"urn:i:{number}"), random)
            if is_instance:
                expected.add(f"urn:i:{number}")
            yield from told

    async with Store.open(db, backend) as store:
        await load(Endpoint(store), _KB, population.files)
        async with store.telling(_KB) as transaction:
            await transaction.tell(population.tbox)
            await transaction.tell(assertions())
        async with Endpoint(store).answering(_KB, [Instances(population.query)]) as (answer,):
            if not isinstance(answer, Individuals):
                raise StoreError(answer)
            found = {name async for page in answer.pages for name in page}
    return {name for name in found if name.startswith("urn:i:")} == expected


def _pizzas(path: Path) -> Population:
    namespace = f"{etree.parse(path).getroot().base}#"
    has_base = owl.ObjectProperty(namespace + "hasBase")

    def member(pizza: owl.NamedIndividual, random: Random) -> tuple[list[ax.Axiom], bool]:
        kind = random.choice(_PIZZAS)
        base = (
            "DeepPanBase" if kind not in _ITALIAN and random.randrange(2) else "ThinAndCrispyBase"
        )
        said = (
            owl.Class(namespace + kind),
            owl.ObjectSomeValuesFrom(has_base, owl.Class(namespace + base)),
        )
        return [ax.ClassAssertion(each, pizza) for each in said], kind in _VEGETARIAN

    return Population([path], [], owl.Class(namespace + "VegetarianPizza"), member)


def _people() -> Population:
    person = owl.Class("Person")
    tbox: list[ax.Axiom] = [
        ax.DataPropertyDomain(_NAME, person),
        ax.DataPropertyRange(_NAME, STRING),
    ]
    tbox += [ax.FunctionalDataProperty(_AGE), ax.DataPropertyRange(_AGE, INTEGER)]
    for name, ends in _AGES.items():
        bounds = zip((MIN_INCLUSIVE, MAX_EXCLUSIVE), map(_integer, ends), strict=True)
        ages = owl.DatatypeRestriction(INTEGER, frozenset(owl.FacetRestriction(*b) for b in bounds))
        aged = owl.ObjectIntersectionOf(frozenset({person, owl.DataSomeValuesFrom(_AGE, ages)}))
        tbox.append(ax.EquivalentClasses(frozenset({owl.Class(name), aged})))

    def member(someone: owl.NamedIndividual, random: Random) -> tuple[list[ax.Axiom], bool]:
        age = random.randrange(100)
        values = {_NAME: owl.Literal(f"Name of {someone.iri}", STRING), _AGE: _integer(age)}
        told: list[ax.Axiom] = [ax.DataPropertyAssertion(d, someone, values[d]) for d in values]
        return told, age in range(*_AGES["Teenager"])

    return Population([], tbox, owl.Class("Teenager"), member)


def _integer(number: int) -> owl.Literal:
    return owl.Literal(str(number), INTEGER)
