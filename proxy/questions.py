"""Single questions, as people put them. A failure is raised, not given as an answer."""

from collections.abc import AsyncIterator, Sequence
from typing import Any

from protocol import messages as m
from protocol.errors import StoreError
from protocol.owl.normal import normalise
from protocol.owl.terms import ClassExpression, Individual
from protocol.owl.vocabulary import THING
from proxy.names.lexicon import Lexicon
from proxy.reasoning.answering import answer
from proxy.reasoning.retrieval import retrieve
from proxy.reasoning.view import View
from proxy.store import Store
from storage import census


async def read_expression(store: Store, iri: str, text: str) -> ClassExpression:
    """It waits for no realisation, so that a mistake is reported at once."""
    async with store.reading(iri) as view:
        return await (await Lexicon.of(view.kb)).expression(text)


async def read_individual(store: Store, iri: str, text: str) -> Individual:
    async with store.reading(iri) as view:
        return await (await Lexicon.of(view.kb)).individual(text)


async def ask_all(view: View, asks: Sequence[m.Ask]) -> list[Any]:
    answers = await answer(view, asks)
    for each in answers:
        if isinstance(each, StoreError):
            raise each
    return answers


async def instances(
    view: View, expression: ClassExpression, *, direct: bool = False
) -> AsyncIterator[Sequence[str]]:
    """Pages of names, to be read while the view is open."""
    found: m.Individuals = (await ask_all(view, [m.Instances(expression, direct)]))[0]
    return found.pages


async def count(view: View, expression: ClassExpression, *, direct: bool = False) -> int:
    if direct or not view.kb.consistent:
        return sum([len(page) async for page in await instances(view, expression, direct=direct)])
    return (await page(view, expression, 0, 0))[0]


async def page(
    view: View, expression: ClassExpression, offset: int, size: int
) -> tuple[int, Sequence[str]]:
    """The number of instances in a consistent KB, and the names of some."""
    query = normalise(expression)
    selection = (await retrieve(view, {query} - {THING})).get(query)
    return await census.page(view.kb, selection, offset, size)


async def types(view: View, individual: Individual, *, direct: bool = False) -> list[str]:
    """The IRIs of its classes, in order. owl:Thing is listed only if there is no other."""
    found: m.ClassSynsets = (await ask_all(view, [m.Types(individual, direct)]))[0]
    classes = {each.iri for synset in found.synsets for each in synset}
    return sorted(classes - {THING.iri} or classes)
