"""The known names that most resemble an unknown one."""

import asyncio
import re
from collections import defaultdict
from collections.abc import Collection
from difflib import get_close_matches

from protocol.manchester.reader import CLASS, INDIVIDUAL, Kinds
from protocol.owl import terms as owl
from proxy.names.meanings import ENTITY_KINDS, STANDARD
from proxy.names.namespaces import short_name
from storage import labels, searching
from storage.kbs import KB
from storage.naming import find_names

_MOST = 3
_NEARBY_LABELS = 2000


async def resembling(kb: KB, text: str, kinds: Kinds) -> list[owl.Entity]:
    """The best first, by short name or by label."""
    names: list[owl.Entity]
    if kinds == INDIVIDUAL:
        names = list(map(owl.NamedIndividual, await searching.some_individuals(kb)))
        nearby = await labels.starting(kb, text[: max(2, len(text) // 2)], _NEARBY_LABELS)
        texts = [label.text.casefold() for label in nearby]
    else:
        names = [e for e in {*await searching.all_entities(kb), *STANDARD} if isinstance(e, kinds)]
        if kinds == CLASS:
            texts = await labels.folded_class_labels(kb)
        else:
            texts = [label.text.casefold() for label in await labels.of(kb, (e.iri for e in names))]
    by_text = defaultdict[str, list[owl.Entity]](list)
    for name in names:
        by_text[short_name(name.iri).casefold()].append(name)

    wanted = text if " " in text else short_name(text)
    closest = await asyncio.to_thread(_closest, wanted.casefold(), {*by_text, *texts})
    for label in await labels.reading(kb, closest):
        by_text[label.text.casefold()] += await _known(kb, label.iri, kinds)
    ranked = (name for text in closest for name in sorted(by_text[text], key=lambda e: e.iri))
    return list(dict.fromkeys(ranked))[:_MOST]


def _closest(wanted: str, texts: Collection[str]) -> list[str]:
    if wanted in texts:
        return [wanted]
    if re.search("[0-9]{5}", wanted):  # Ids that look alike need have nothing in common.
        return []
    # A high cutoff lets difflib pass over nearly everything, so it is tried first.
    for cutoff in (0.9, 0.8, 0.65):
        if found := get_close_matches(wanted, texts, _MOST, cutoff):
            return found
    longer = [text for text in texts if wanted in text] if len(wanted) > 2 else []
    return sorted(longer, key=lambda text: (len(text), text))[:_MOST]


async def _known(kb: KB, iri: str, kinds: Kinds) -> list[owl.Entity]:
    every = (*ENTITY_KINDS, owl.NamedIndividual)
    return list(await find_names(kb, [kind(iri) for kind in every if issubclass(kind, kinds)]))
