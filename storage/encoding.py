"""How terms and descriptions are written in the database. This is part of the stored format."""

import json
from collections import defaultdict
from collections.abc import Iterable
from hashlib import blake2b
from json.encoder import encode_basestring_ascii as _quoted
from typing import Any, cast

from protocol.owl import axioms, terms
from protocol.owl.structure import arguments
from protocol.owl.terms import (
    ClassExpression,
    Entity,
    ObjectIntersectionOf,
    ObjectPropertyChain,
    Term,
)

_KINDS: dict[str, Any] = {
    name: kind
    for module in (terms, axioms)
    for name, kind in vars(module).items()
    if isinstance(kind, type) and issubclass(kind, Term)
}
_COLLECTIONS = {"frozenset": frozenset, "tuple": tuple}
_HASHER = blake2b(digest_size=8)


def text_hash(text: str) -> int:
    hasher = _HASHER.copy()
    hasher.update(text.encode("utf-8", "surrogatepass"))
    return int.from_bytes(hasher.digest(), signed=True)


def encode(term: Term) -> str:
    """A term as JSON, `[kind, argument...]`. Structurally equal terms get the same text."""
    if isinstance(term, Entity):
        return f'["{type(term).__name__}",{_quoted(term.iri)}]'
    parts = []
    for argument in arguments(term):
        if isinstance(argument, Term):
            parts.append(encode(argument))
        elif isinstance(argument, (frozenset, tuple)):
            members = list(map(encode, argument))
            if not isinstance(term, ObjectPropertyChain):
                members.sort()
            parts.append("[" + ",".join([f'"{type(argument).__name__}"', *members]) + "]")
        else:
            parts.append(_quoted(argument) if isinstance(argument, str) else json.dumps(argument))
    return f'["{type(term).__name__}",{",".join(parts)}]'


def decode_all(texts: Iterable[str]) -> list[Any]:
    """The terms, with one object for each entity however often it occurs."""
    entities = defaultdict[str, dict[str, Term]](dict)

    def build(value: Any) -> Any:
        if type(value) is not list:
            return value
        kind = value[0]
        if len(value) == 2 and type(name := value[1]) is str:
            known = entities[kind]
            return known.get(name) or known.setdefault(name, _KINDS[kind](name))
        if kind in _COLLECTIONS:
            return _COLLECTIONS[kind](map(build, value[1:]))
        if len(value) == 3:
            return _KINDS[kind](build(value[1]), build(value[2]))
        return _KINDS[kind](*map(build, value[1:]))

    return list(map(build, json.loads(f"[{','.join(texts)}]")))


def encode_assertion(conjunct_ids: Iterable[int], told: Term | None = None) -> str:
    """A class assertion as its conjuncts, such as `c3,17`.

    One that is not told in normal form also has the hash of how it was `told`, as in `c3,17#-52`.
    It is another axiom than its normal form, and must outlast the retraction of that.
    """
    listed = "c" + ",".join(map(str, sorted(conjunct_ids)))
    return listed if told is None else f"{listed}#{text_hash(encode(told))}"


def encode_description(assertions: Iterable[str]) -> str:
    """A set of assertions, such as `c3,17;c9`. Each stays whole, so that it can be retracted."""
    return ";".join(sorted(assertions))


def assertions_of(description: str) -> set[str]:
    return set(description.split(";")) if description else set()


def listed_conjuncts(description: str) -> str:
    """Each of them once, as in `3,17,9`."""
    if ";" not in description and "#" not in description:
        return description[1:]
    listed = (assertion[1:].partition("#")[0] for assertion in description.split(";"))
    return ",".join(dict.fromkeys(filter(None, ",".join(listed).split(","))))


def conjuncts_of(description: str) -> list[int]:
    return conjuncts_of_all([description])[0]


def conjuncts_of_all(descriptions: Iterable[str]) -> list[list[int]]:
    lists = ",".join([f"[{listed_conjuncts(each)}]" for each in descriptions])
    return cast(list[list[int]], json.loads(f"[{lists}]"))


def encode_completion(conjuncts: frozenset[ClassExpression]) -> tuple[int, str]:
    """Its id and text. The id comes from the text, so that deriving it takes no revision."""
    text = encode(ObjectIntersectionOf(conjuncts))
    return -1 - (text_hash(text) & (2**63 - 1)), text
