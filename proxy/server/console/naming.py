"""How the console presents a name."""

from collections.abc import Iterable

from proxy.names.labelling import labels_of
from proxy.names.lexicon import Lexicon
from proxy.names.namespaces import short_name


async def presented(lexicon: Lexicon, iris: Iterable[str]) -> dict[str, dict[str, str | None]]:
    """For each IRI, its label if it has one, and its CURIE or else its short name."""
    iris = list(iris)
    labels = await labels_of(lexicon.kb, iris)
    return {
        iri: {"iri": iri, "label": labels.get(iri), "short": _short(lexicon, iri)} for iri in iris
    }


def _short(lexicon: Lexicon, iri: str) -> str:
    curie = lexicon.namespaces.abbreviate(iri)
    return short_name(iri) or iri if curie.startswith("<") else curie.removeprefix(":")
