"""Entities as the elements of a reply, in full or abbreviated."""

import re
from collections.abc import Mapping, Sequence

from protocol.escaping import escape_all
from protocol.owl.vocabulary import STANDARD_PREFIXES
from protocol.owllink.names import iri_of
from protocol.owllink.settings import abbreviates

# Narrower than what abbreviatedIRI allows. Any other name is written in full.
_LOCAL = re.compile(r"\w([\w.-]*[\w-])?", re.ASCII)
_PREFIX = re.compile(r"([A-Za-z]([\w.-]*[\w-])?)?", re.ASCII)


class Spelling:
    def __init__(self, prefixes: Mapping[str, str], settings: Mapping[str, str]) -> None:
        known = {**STANDARD_PREFIXES, **prefixes} if abbreviates(settings) else {}
        usable = [(name, iri) for name, iri in known.items() if _PREFIX.fullmatch(name)]
        self._prefixes = sorted(usable, key=lambda prefix: -len(prefix[1]))

    def elements(self, kind: str, names: Sequence[str]) -> list[str]:
        """An element of this kind, such as Class, for each name."""
        iris = list(map(iri_of, names))
        full = [f'<owl:{kind} IRI="{iri}"/>' for iri in escape_all(iris)]
        if not self._prefixes:
            return full
        return [
            f'<owl:{kind} abbreviatedIRI="{short}"/>' if short else element
            for short, element in zip(map(self._abbreviated, iris), full, strict=True)
        ]

    def _abbreviated(self, iri: str) -> str | None:
        for name, start in self._prefixes:
            if iri.startswith(start) and _LOCAL.fullmatch(iri, len(start)):
                return f"{name}:{iri[len(start) :]}"
        return None
