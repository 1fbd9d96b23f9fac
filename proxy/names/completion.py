"""The names that begin with what someone has typed."""

from typing import NamedTuple

from protocol.owl import terms as owl
from proxy.names.labelling import labels_of
from proxy.names.lexicon import Lexicon
from proxy.names.meanings import STANDARD, entities_at
from proxy.names.namespaces import short_name
from storage import abox, labels, searching


class Completion(NamedTuple):
    text: str
    """What to put in the expression."""
    entity: owl.Entity
    label: str | None


async def complete(lexicon: Lexicon, typed: str, limit: int = 20) -> list[Completion]:
    """By label, short name or CURIE, case apart. Individuals come last, and short names first."""
    kb, start = lexicon.kb, typed.lstrip("'\"‘“<")
    iri = lexicon.namespaces.expand(start) or start
    matches: dict[owl.Entity, str] = {}

    folded, folded_iri = start.casefold(), iri.casefold()
    individuals = map(owl.NamedIndividual, await searching.some_individuals(kb, iri))
    for entity in (*await searching.entities_containing(kb, iri), *STANDARD, *individuals):
        short = short_name(entity.iri)
        is_match = short.casefold().startswith(folded) or (
            ":" in start and entity.iri.casefold().startswith(folded_iri)
        )
        if is_match and not isinstance(entity, owl.AnnotationProperty):
            matches[entity] = short

    # Asked apart, so that a million labelled individuals cannot crowd out the classes.
    found = await labels.starting(kb, start, 10 * limit, of_classes=True)
    found += await labels.starting(kb, start, limit)
    found += await labels.of(kb, (each.iri for each in await searching.properties(kb)))
    texts = {each.iri: each.text for each in found if each.text.casefold().startswith(folded)}
    known = await abox.find(kb, map(owl.NamedIndividual, texts))
    for each in set[owl.Term](known).union(*(await entities_at(kb, texts)).values()):
        if isinstance(each, owl.Entity):
            matches.setdefault(each, texts[each.iri])

    best = sorted(
        matches,
        key=lambda each: (isinstance(each, owl.Individual), len(matches[each]), matches[each]),
    )[:limit]
    spelt, labelled = await lexicon.spellings(best), await labels_of(kb, (e.iri for e in best))
    return [Completion(spelt[entity], entity, labelled.get(entity.iri)) for entity in best]
