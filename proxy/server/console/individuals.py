"""One individual: what was told of it, and its inferred types and relations."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from typing import Any

from protocol import messages as m
from protocol.errors import InconsistentError, StoreError
from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.normal import inverse
from protocol.owl.vocabulary import BUILT_IN
from proxy import questions
from proxy.names.lexicon import Lexicon
from proxy.reasoning.answering import answer
from proxy.reasoning.view import View
from proxy.server.console.naming import presented
from storage import abox, recounting
from storage.abox import Stored
from storage.told import entities

_SHOWN = 50
_SAME, _DIFFERENT = "same as", "different from"

# A property, or words for what relates individuals without one.
Link = owl.Term | str


async def told(view: View, name: str) -> dict[str, Any]:
    individual, place = await _find(view, name)
    kb, lexicon = view.kb, await Lexicon.of(view.kb)
    assertions = (await recounting.class_assertions(kb, [place.description]))[place.description]
    conjuncts = set[owl.ClassExpression]().union(*assertions.values())
    ends = defaultdict[Link, set[owl.Term]](set)
    for axiom in await recounting.facts_of(kb, [place.id]) + await recounting.axioms_naming(
        kb, [place.id]
    ):
        match axiom:
            case ax.ObjectPropertyAssertion(role, source, target):
                if source == individual:
                    ends[role].add(target)
                if target == individual:
                    ends[inverse(role)].add(source)
            case ax.DataPropertyAssertion(attribute, _, value):
                ends[attribute].add(value)
            case ax.NegativeObjectPropertyAssertion(role, source, target):
                if source != individual:
                    role, target = inverse(role), source
                conjuncts.add(owl.ObjectComplementOf(owl.ObjectHasValue(role, target)))
            case ax.NegativeDataPropertyAssertion(attribute, _, value):
                conjuncts.add(owl.ObjectComplementOf(owl.DataHasValue(attribute, value)))
            case ax.SameIndividual(members) | ax.DifferentIndividuals(members):
                link = _SAME if isinstance(axiom, ax.SameIndividual) else _DIFFERENT
                ends[link].update(set(members) - {individual})
    return (await presented(lexicon, [name]))[name] | {
        "types": sorted(await lexicon.write(conjuncts), key=str.casefold),
        "relations": await _relations(lexicon, {link: (len(e), e) for link, e in ends.items()}),
    }


async def types(view: View, name: str) -> list[dict[str, Any]]:
    """The direct ones first."""
    individual, _ = await _find(view, name)
    lexicon, direct = (
        await Lexicon.of(view.kb),
        await questions.types(view, individual, direct=True),
    )
    classes = list(map(owl.Class, await questions.types(view, individual)))
    rows = [
        {"query": text, "direct": each.iri in direct}
        for each, text in (await lexicon.spellings(classes)).items()
    ]
    return sorted(rows, key=lambda row: (not row["direct"], str(row["query"]).casefold()))


async def relations(view: View, name: str) -> list[dict[str, Any]]:
    """A property whose fillers cannot be found is listed with the reason."""
    individual, _ = await _find(view, name)
    if not view.kb.consistent:
        raise InconsistentError
    asks: dict[Link, m.Ask] = {_SAME: m.Instances(owl.ObjectOneOf(frozenset([individual])))}
    for role in set((await entities(view.kb, owl.ObjectProperty)).values()) - BUILT_IN:
        asks |= {each: m.Fillers(individual, each) for each in (role, inverse(role))}
    for attribute in set((await entities(view.kb, owl.DataProperty)).values()) - BUILT_IN:
        asks[attribute] = m.Values(individual, attribute)
    ends: dict[Link, tuple[int, Collection[owl.Term]] | StoreError] = {}
    for link, found in zip(asks, await answer(view, list(asks.values())), strict=True):
        match found:
            case m.Individuals(pages):
                total, first = 0, list[str]()
                async for page in pages:
                    names = [each for each in page if link != _SAME or each != name]
                    total, first = total + len(names), sorted([*first, *names])[:_SHOWN]
                ends[link] = total, list(map(owl.NamedIndividual, first))
            case m.Literals(values):
                ends[link] = len(values), values
            case StoreError():
                ends[link] = found
    return await _relations(await Lexicon.of(view.kb), ends)


async def _find(view: View, name: str) -> tuple[owl.NamedIndividual, Stored]:
    individual = owl.NamedIndividual(name)
    if place := (await abox.find(view.kb, [individual])).get(individual):
        return individual, place
    raise StoreError(f"This KB has no individual {name}")


async def _relations(
    lexicon: Lexicon, ends: Mapping[Link, tuple[int, Collection[owl.Term]] | StoreError]
) -> list[dict[str, Any]]:
    """For each link that leads anywhere, how many ends it has, and the first of them."""
    rows: list[dict[str, Any]] = []
    for link, found in ends.items():
        if isinstance(found, StoreError) or found[0]:
            title = link if isinstance(link, str) else (await lexicon.write([link]))[0]
            if isinstance(found, StoreError):
                rows.append({"link": title, "error": str(found)})
            else:
                rows.append({"link": title, "total": found[0]} | await _ends(lexicon, found[1]))
    return sorted(
        rows, key=lambda row: (row["link"].startswith("inverse "), row["link"].casefold())
    )


async def _ends(lexicon: Lexicon, ends: Collection[owl.Term]) -> dict[str, Any]:
    """Literals and anonymous individuals are mere texts."""
    iris = sorted(each.iri for each in ends if isinstance(each, owl.NamedIndividual))
    others = [each for each in ends if not isinstance(each, owl.NamedIndividual)]
    return {
        "individuals": list((await presented(lexicon, iris[:_SHOWN])).values()),
        "texts": sorted(await lexicon.write(others[:_SHOWN])),
    }
