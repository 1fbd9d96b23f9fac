"""What the short names in one document stand for."""

import secrets
from collections.abc import Mapping

from protocol.errors import MalformedError
from protocol.owl.document import Prefix
from protocol.owl.terms import AnonymousIndividual
from protocol.owl.vocabulary import STANDARD_PREFIXES


class Names:
    """Prefixes and blank nodes. Two documents share blank nodes only if given the same `scope`."""

    def __init__(self, prefixes: Mapping[str, str] | None = None, scope: str | None = None) -> None:
        self._declared = dict(prefixes or {})
        self.prefixes = STANDARD_PREFIXES | self._declared
        self._scope = scope or "b" + secrets.token_hex(8)

    def declare(self, name: str, iri: str) -> Prefix:
        if self._declared.setdefault(name, iri) != iri:
            raise MalformedError(
                f"the prefix '{name}:' is declared as both <{self._declared[name]}> and <{iri}>"
            )
        self.prefixes[name] = iri
        return Prefix(name, iri)

    def expand(self, prefix: str, local: str) -> str:
        try:
            return self.prefixes[prefix] + local
        except KeyError:
            raise MalformedError(f"unknown prefix '{prefix}:' in {prefix}:{local}") from None

    def blank_node(self, label: str) -> AnonymousIndividual:
        if not (label := label.removeprefix("_:")):
            raise MalformedError("a blank node has no label")
        return AnonymousIndividual(f"{self._scope}_{label}")
