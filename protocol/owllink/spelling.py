"""Entities as the elements of a reply, in full or abbreviated."""

from collections.abc import Mapping, Sequence

from protocol.escaping import escape_all
from protocol.owl.abbreviations import Abbreviations
from protocol.owl.vocabulary import STANDARD_PREFIXES
from protocol.owllink.names import iri_of
from protocol.owllink.settings import abbreviates


class Spelling:
    def __init__(self, prefixes: Mapping[str, str], settings: Mapping[str, str]) -> None:
        known = {**STANDARD_PREFIXES, **prefixes} if abbreviates(settings) else {}
        self._abbreviations = Abbreviations(known)

    def elements(self, kind: str, names: Sequence[str]) -> list[str]:
        """An element of this kind, such as Class, for each name."""
        iris = list(map(iri_of, names))
        full = [f'<owl:{kind} IRI="{iri}"/>' for iri in escape_all(iris)]
        if not self._abbreviations.prefixes:
            return full
        return [
            f'<owl:{kind} abbreviatedIRI="{short}"/>' if short else element
            for short, element in zip(map(self._abbreviations.of, iris), full, strict=True)
        ]
