"""What a KB entails about its names, as axioms."""

from collections.abc import AsyncGenerator, Sequence
from contextlib import aclosing
from typing import cast

from protocol import messages as m
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.vocabulary import BUILT_IN, NOTHING, THING
from protocol.sparql.query import Query, Solutions, Triple, Variable
from proxy.questions import ask_all
from proxy.reasoning.assertions import stored_types
from proxy.reasoning.relations import synsets_by_name
from proxy.reasoning.solutions import solve
from proxy.reasoning.view import View
from storage import selections, told

Pages = AsyncGenerator[Sequence[ax.Axiom], None]


async def inferences(view: View) -> Pages:
    """The class hierarchy, and every type, equality, edge and value of the named individuals."""
    for part in (_hierarchy, _types, _equalities, _edges, _values):
        async with aclosing(part(view)) as pages:
            async for page in pages:
                yield page


def is_inferred_anyway(axiom: ax.Axiom) -> bool:
    """Whether a told axiom is surely among the inferences."""
    match axiom:
        case (
            ax.ClassAssertion(owl.Class() as name, owl.NamedIndividual())
            | ax.ObjectPropertyAssertion(
                owl.ObjectProperty() as name, owl.NamedIndividual(), owl.NamedIndividual()
            )
            | ax.DataPropertyAssertion(name, owl.NamedIndividual())
        ):
            return name not in BUILT_IN
    return False


async def _hierarchy(view: View) -> Pages:
    (tree,) = await ask_all(view, [m.Subtree(THING)])
    found: list[ax.Axiom] = [ax.SubClassOf(each, NOTHING) for each in tree.bottom - {NOTHING}]
    synsets = {*tree.children, *(child for its in tree.children.values() for child in its)}
    synsets.add((await view.taxonomy()).synset(THING))
    found += (ax.EquivalentClasses(synset) for synset in synsets if len(synset) > 1)
    for parent, children in tree.children.items():
        found += (
            ax.SubClassOf(sub, sup)
            for child in children
            for sub in child
            for sup in parent - {THING}
        )
    yield found


async def _types(view: View) -> Pages:
    taxonomy = await view.taxonomy()
    async for names in selections.names(view.kb, None):
        stored = await stored_types(view, list(map(owl.NamedIndividual, names)))
        yield [
            ax.ClassAssertion(each, individual)
            for individual, types in stored.items()
            for each in sorted(taxonomy.above_any(types) - {THING}, key=lambda each: each.iri)
        ]


async def _equalities(view: View) -> Pages:
    synsets = set((await synsets_by_name(view)).values())
    yield [ax.SameIndividual(frozenset(map(owl.NamedIndividual, each))) for each in synsets]


async def _edges(view: View) -> Pages:
    for role in (await told.entities(view.kb, owl.ObjectProperty)).values():
        if role not in BUILT_IN:
            (pairs,) = await ask_all(view, [m.RelatedPairs(role)])
            async for page in pairs.pages:
                yield [
                    ax.ObjectPropertyAssertion(role, *map(owl.NamedIndividual, pair))
                    for pair in page
                ]


async def _values(view: View) -> Pages:
    source, value = Variable("source"), Variable("value")
    for attribute in (await told.entities(view.kb, owl.DataProperty)).values():
        if attribute not in BUILT_IN:
            query = Query([Triple(source, attribute.iri, value)], (), [source, value])
            async with aclosing(cast(Solutions, await solve(view, query)).pages) as pages:
                async for page in pages:
                    yield [
                        ax.DataPropertyAssertion(attribute, owl.NamedIndividual(name), literal)
                        for name, literal in cast(Sequence[tuple[str, owl.Literal]], page)
                    ]
