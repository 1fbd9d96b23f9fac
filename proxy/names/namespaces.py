"""A KB's prefixes and its default namespace."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Self
from urllib.parse import quote

from protocol.manchester.tokens import bracketed
from protocol.obo.vocabulary import OBO, obo_iri
from protocol.owl.abbreviations import Abbreviations
from protocol.owl.terms import AnnotationProperty
from protocol.owl.vocabulary import STANDARD_PREFIXES
from protocol.owllink.names import iri_of
from storage import catalogue, schema, searching
from storage.kbs import KB

_ABSOLUTE = re.compile(r"([A-Za-z][A-Za-z0-9+.-]*://|(urn|mailto|tag|doi|file):)\S+")
_CURIE = re.compile(r"([\w.-]*):(\S*)")
_NOT_IN_IRIS = re.compile(r'[\x00-\x20\x7f-\x9f<>"{}|\\^`#\[\]]|%(?![0-9A-Fa-f]{2})')


def short_name(iri: str) -> str:
    return iri[max(iri.rfind("#"), iri.rfind("/"), iri.rfind(":")) + 1 :]


def escaped(name: str) -> str:
    """What the end of an IRI cannot hold is percent-encoded."""
    return _NOT_IN_IRIS.sub(lambda found: quote(found[0]), name)


def printable(name: str) -> str:
    """A name told over DIG may hold a line break, or a code that a terminal would obey."""
    return name if name.isprintable() else iri_of(name)


def is_absolute(name: str) -> bool:
    """Whether it is surely an IRI, and not a CURIE with a mistyped prefix."""
    return bool(_ABSOLUTE.fullmatch(name))


def prefix_of(name: str) -> str | None:
    return curie[1] if (curie := _CURIE.fullmatch(name)) else None


class Namespaces:
    def __init__(self, prefixes: Mapping[str, str], ontologies: Sequence[str]) -> None:
        self.prefixes = {**STANDARD_PREFIXES, **prefixes}
        self.ontologies = [iri for iri in ontologies if not iri.startswith("file:")]
        self._of_ontologies = [
            namespace
            for iri in self.ontologies
            for namespace in ([iri] if iri.endswith(("#", "/")) else [iri + "#", iri + "/"])
        ]
        self._abbreviations = Abbreviations(dict(sorted(self.prefixes.items())))

    @classmethod
    async def of(cls, kb: KB) -> Self:
        prefixes = await catalogue.named_values(kb, schema.prefixes)
        return cls(prefixes, await searching.ontology_names(kb))

    def declared(self) -> set[str]:
        """Those that have a prefix or belong to a loaded ontology."""
        return {*self.prefixes.values(), *self._of_ontologies} - {*STANDARD_PREFIXES.values()}

    async def default(self, kb: KB) -> str:
        """That of the empty prefix, else the first ontology's, else that of most entities."""
        if "" in self.prefixes:
            return self.prefixes[""]
        for namespace in self._of_ontologies:
            if await searching.has_entity_starting(kb, namespace):
                return namespace
        if self._of_ontologies:
            return self._of_ontologies[0]
        used = Counter(
            entity.iri.removesuffix(short_name(entity.iri))
            for entity in await searching.all_entities(kb)
            if not isinstance(entity, AnnotationProperty)
            and not entity.iri.startswith(tuple(STANDARD_PREFIXES.values()))
        )
        return max(sorted(used), key=used.__getitem__, default=f"{kb.iri}#")

    def expand(self, name: str) -> str | None:
        """The IRI of a CURIE whose prefix is declared."""
        prefix = prefix_of(name)
        if prefix is None or prefix not in self.prefixes:
            return None
        return self.prefixes[prefix] + name[len(prefix) + 1 :]

    def readings(self, name: str) -> list[str]:
        """The IRIs that a CURIE may stand for. OBO ids need no declared prefix."""
        if (iri := self.expand(name)) is not None:
            return [iri, obo_iri(name)] if iri.startswith(OBO) and iri != obo_iri(name) else [iri]
        joined = OBO + name.replace(":", "_", 1)
        return list(dict.fromkeys([joined, obo_iri(name)])) if prefix_of(name) else []

    def abbreviate(self, iri: str) -> str:
        """A CURIE if there is one, or else the IRI in angle brackets."""
        return self._abbreviations.of(iri) or bracketed(printable(iri))
