"""Retrieval over descriptions: a role-free individual is a Q when Q subsumes its description.

1. Names are looked up, and an intersection intersects its operands' answers.
2. Certainly in: descriptions with a named type or a conjunct that is subsumed.
3. Certainly out: descriptions that leave Q empty, miss a parent of Q, or are separable.
4. The rest go to the backend.
"""

import time
from collections import defaultdict
from collections.abc import Collection, Mapping, Set
from dataclasses import dataclass

from protocol.owl.axioms import SubClassOf
from protocol.owl.normal import conjuncts, intersection
from protocol.owl.structure import signature
from protocol.owl.terms import (
    Class,
    ClassExpression,
    ObjectIntersectionOf,
    ObjectUnionOf,
)
from protocol.owl.vocabulary import NOTHING, THING
from proxy.reasoning.components import Part
from proxy.reasoning.explanation import Sifting
from proxy.reasoning.hierarchy import Hierarchy
from proxy.reasoning.jobs import fresh_class, is_told
from proxy.reasoning.search import Search, search_for
from proxy.reasoning.separability import atoms
from proxy.reasoning.subsumption import entailed_inclusions
from proxy.reasoning.view import View
from storage import derived, told
from storage.selections import Selection

_PAGE = 50_000


@dataclass
class Bounds:
    """The descriptions known to be subsumed by an expression, and the others that may be."""

    certain: set[int]
    undecided: set[int]


async def instances_of_class(view: View, named: Class) -> Selection:
    taxonomy = await view.taxonomy()
    if taxonomy.subsumes(named, THING):
        return Selection(set(await told.description_ids(view.kb)))
    return await derived.having_types(view.kb, taxonomy.below(named))


def _newer(selection: Selection, since: int) -> set[int]:
    """Completions, with their negative ids, are left out too."""
    return {id for id in selection.descriptions if id > since}


async def subsumed_descriptions(
    view: View, context: Part, queries: Collection[ClassExpression], since: int
) -> dict[ClassExpression, set[int]]:
    """For each query, the descriptions newer than `since` that it subsumes."""
    start = time.perf_counter()
    operands = {query: conjuncts(query) or {THING} for query in queries}
    bounds = await _bound(view, context, set[ClassExpression]().union(*operands.values()), since)
    subsumed, undecided = {}, {}
    for query in queries:
        its = [bounds[operand] for operand in operands[query]]
        subsumed[query] = set.intersection(*(each.certain for each in its))
        possible = set.intersection(*(each.certain | each.undecided for each in its))
        undecided[query] = possible - subsumed[query]
    bounded = time.perf_counter()
    confirmed = await _check(view, context, undecided)
    certain, checked, found = (sum(map(len, e.values())) for e in (subsumed, undecided, confirmed))
    view.explanation.sifting = Sifting(
        since, certain, checked, found, bounded - start, time.perf_counter() - bounded
    )
    for query, ids in confirmed.items():
        subsumed[query] |= ids
    return subsumed


async def _bound(
    view: View, context: Part, operands: Set[ClassExpression], since: int
) -> dict[ClassExpression, Bounds]:
    """Steps 1 to 3, with at most one job, which places the operands among what can matter."""
    kb, targets = view.kb, {*operands, *(atom for each in operands for atom in atoms(each))}
    bounds: dict[ClassExpression, Bounds] = {}
    searches: list[Search] = []
    for target in targets:
        if isinstance(target, Class):
            bounds[target] = Bounds(_newer(await instances_of_class(view, target), since), set())
        else:
            searches.append(await search_for(view, target, since, is_operand=target in operands))

    names = defaultdict[ClassExpression, Class](fresh_class)
    asking = [search for search in searches if search.needs_backend]
    classes = Hierarchy[Class]({}, THING, NOTHING)
    if asking:
        axioms = list(dict.fromkeys(each for search in asking for each in search.axioms(names)))
        about = {each for search in asking for each in (*search.types, *search.fillers.values())}
        classes = (await (await view.reasoner()).run(axioms + context.axioms, about=about)).classes

    for search in searches:
        if classes.subsumes(search.name, THING):
            certain = _newer(await instances_of_class(view, THING), since)
        else:
            below = classes.below(search.name)
            certain = _newer(await derived.having_types(kb, search.types & below), since)
            certain |= await told.holders(kb, search.subsumed(classes, names), since)
        bounds[search.target] = Bounds(certain, search.undecided)
    for search in searches:
        if search.target in operands:
            bounds[search.target].certain |= _combined(search.target, bounds)
            await _rule_out(view, bounds[search.target], classes, search.name, since)
    return bounds


def _combined(expression: ClassExpression, bounds: Mapping[ClassExpression, Bounds]) -> set[int]:
    match expression:
        case ObjectIntersectionOf(operands):
            return set.intersection(*(_combined(operand, bounds) for operand in operands))
        case ObjectUnionOf(operands):
            return set[int]().union(*(_combined(operand, bounds) for operand in operands))
    return bounds[expression].certain


async def _rule_out(
    view: View, bounds: Bounds, classes: Hierarchy[Class], name: Class, since: int
) -> None:
    bounds.undecided -= bounds.certain
    if name in classes.empty:
        bounds.undecided.clear()
    for parent in classes.nearest([name], is_told) if bounds.undecided else ():
        bounds.undecided &= _newer(await instances_of_class(view, parent), since)


async def _check(
    view: View, context: Part, undecided: Mapping[ClassExpression, Set[int]]
) -> dict[ClassExpression, set[int]]:
    """Step 4."""
    reasoner = await view.reasoner()
    sources = {q: reasoner.tbox.sources_of_instances(q) for q, ids in undecided.items() if ids}
    confirmed = {query: set[int]() for query in sources}
    async for page in told.description_pages(view.kb, set[int]().union(*undecided.values()), _PAGE):
        inclusions = {}
        for id in page.parts:
            description = page.conjuncts_of(id)
            symbols = signature(description)
            for query in sources:
                if id in undecided[query] and not any(map(symbols.isdisjoint, sources[query])):
                    inclusions[query, id] = SubClassOf(intersection(description), query)
        entailed = await entailed_inclusions(reasoner, context, dict.fromkeys(inclusions.values()))
        for (query, id), inclusion in inclusions.items():
            if inclusion in entailed:
                confirmed[query].add(id)
    return confirmed
