"""IRIs as prefixed names."""

import re
from collections.abc import Mapping

# Narrower than what any of the syntaxes allows.
_LOCAL = re.compile(r"\w([\w.-]*[\w-])?", re.ASCII)
_PREFIX = re.compile(r"([A-Za-z]([\w.-]*[\w-])?)?", re.ASCII)


class Abbreviations:
    def __init__(self, prefixes: Mapping[str, str]) -> None:
        usable = [(name, iri) for name, iri in prefixes.items() if _PREFIX.fullmatch(name)]
        self.prefixes = sorted(usable, key=lambda prefix: -len(prefix[1]))

    def of(self, iri: str) -> str | None:
        for name, start in self.prefixes:
            if iri.startswith(start) and _LOCAL.fullmatch(iri, len(start)):
                return f"{name}:{iri[len(start) :]}"
        return None
