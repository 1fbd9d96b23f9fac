"""The class tree, one level at a time, with the number of instances of each class."""

import asyncio
from collections import Counter
from collections.abc import Mapping, Set
from typing import Any

from protocol.errors import InconsistentError
from protocol.messages import Kin
from protocol.owl.terms import Class
from protocol.owl.vocabulary import NOTHING, THING
from proxy.names.lexicon import Lexicon
from proxy.reasoning.hierarchy import Hierarchy
from proxy.reasoning.view import Recent, View
from proxy.server.console.naming import presented
from storage.census import holders_by_types

_PAGE = 200


class ClassTree:
    def __init__(self) -> None:
        self._counts = Recent[Counter[Class]]()

    async def children(self, view: View, parent: str, offset: int) -> dict[str, Any]:
        """The fullest first. With no parent: owl:Thing, and owl:Nothing if any class is empty."""
        if not view.kb.consistent:
            raise InconsistentError
        taxonomy, lexicon = await view.taxonomy(), await Lexicon.of(view.kb)
        counts = await self._instance_counts(view, taxonomy)
        synsets = await asyncio.to_thread(_children, taxonomy, Class(parent) if parent else None)
        names = await presented(lexicon, (each.iri for synset in synsets for each in synset))

        def rank(each: Class) -> tuple[bool, int, bool, str, str]:
            label, short = names[each.iri]["label"], names[each.iri]["short"]
            return each != THING, -counts[each], not label, str(label or short).casefold(), each.iri

        ordered = sorted((sorted(synset, key=rank) for synset in synsets), key=lambda s: rank(s[0]))
        page = ordered[offset : offset + _PAGE]
        spellings = await lexicon.spellings([first for first, *_ in page])
        branching = await asyncio.to_thread(lambda: [_has_children(taxonomy, s[0]) for s in page])
        rows = [
            names[first.iri]
            | {
                "query": spellings[first],
                "equivalents": [names[each.iri] for each in others],
                "count": counts[first],
                "branches": branches,
            }
            for (first, *others), branches in zip(page, branching, strict=True)
        ]
        return {"total": len(ordered), "rows": rows}

    async def _instance_counts(self, view: View, taxonomy: Hierarchy[Class]) -> Counter[Class]:
        kb = view.kb
        if (known := self._counts.get(kb.id)) and known[0] == kb.revision:
            return known[1]
        counts = await asyncio.to_thread(_summed, taxonomy, await holders_by_types(kb))
        return self._counts.put(kb.id, kb.revision, counts)


def _summed(taxonomy: Hierarchy[Class], holders: Mapping[frozenset[Class], int]) -> Counter[Class]:
    counts = Counter[Class]()
    for types, number in holders.items():
        for each in taxonomy.above_any(types):
            counts[each] += number
    return counts


def _children(taxonomy: Hierarchy[Class], parent: Class | None) -> list[Set[Class]]:
    """The empty classes are listed one by one under owl:Nothing."""
    if parent is None:
        return [taxonomy.synset(THING), *([{NOTHING}] if len(taxonomy.empty) > 1 else [])]
    if parent == NOTHING:
        return [{each} for each in taxonomy.empty - {NOTHING}]
    return [synset for synset in taxonomy.kin(parent, Kin.CHILDREN) if NOTHING not in synset]


def _has_children(taxonomy: Hierarchy[Class], parent: Class) -> bool:
    if parent in taxonomy.empty:
        return parent == NOTHING
    return len(taxonomy.below(parent)) > len(taxonomy.synset(parent)) + len(taxonomy.empty)
