"""Class assertions as descriptions hold them: lists of the ids of conjuncts."""

from collections import defaultdict
from collections.abc import Awaitable, Callable, Mapping, Set
from itertools import chain
from operator import itemgetter
from typing import Any

from protocol.owl.document import ClassAssertions, Described, expression_of
from protocol.owl.normal import conjuncts, normalise
from protocol.owl.structure import names_in, subterms
from protocol.owl.terms import ClassExpression, ObjectIntersectionOf
from storage.describing import CACHE_SIZE
from storage.encoding import encode_assertion, encode_description
from storage.kbs import KB

Interner = Callable[[Set[ClassExpression]], Awaitable[Mapping[ClassExpression, int]]]


class Encoder:
    """It remembers ids, so it may serve a later transaction only if its own was committed."""

    def __init__(self, kb: KB) -> None:
        self._version = _version(kb)
        self._conjuncts_by_operand: dict[ClassExpression, int | list[int]] = {}
        """An operand's own id or, if it is not in normal form, those of its conjuncts."""
        self._texts: dict[int, tuple[str, Described]] = {}
        """By address, which hashes far faster than a term: a reader gives one object for repeated
        text. Each entry holds its object, so that the address stays its own."""

    def suits(self, kb: KB) -> bool:
        return self._version == _version(kb)

    def prepare(self, assertions: ClassAssertions) -> None:
        """Do what needs no database, ahead of `encode`. Any thread may, while no other is at it."""
        if len(self._texts) + len(self._conjuncts_by_operand) > CACHE_SIZE:
            self._texts.clear()
        if len(self._conjuncts_by_operand) > CACHE_SIZE:
            self._conjuncts_by_operand.clear()
        self._add_texts(assertions.descriptions)

    async def encode(self, assertions: ClassAssertions, intern: Interner) -> dict[str, str]:
        """What is told of each individual, as a description. `intern` gives ids to conjuncts."""
        left, unknown = self._add_texts(assertions.descriptions)
        parts = {operand: _stored_conjuncts(operand) for operand in unknown}
        ids = await intern(set[ClassExpression]().union(*parts.values()))
        for operand, its in parts.items():
            found = [ids[each] for each in its] if its != {operand} else ids[operand]
            self._conjuncts_by_operand[operand] = found
        self._add_texts(left)

        entries = map(self._texts.__getitem__, map(id, assertions.descriptions))
        texts = list(map(itemgetter(0), entries))
        by_name = dict(zip(assertions.individuals, texts, strict=True))
        if len(by_name) == len(texts):
            return by_name
        several = defaultdict[str, set[str]](set)
        for name, text in zip(assertions.individuals, texts, strict=True):
            several[name].add(text)
        return {name: encode_description(its) for name, its in several.items()}

    def _add_texts(self, told: list[Described]) -> tuple[list[Described], list[ClassExpression]]:
        """Gives the expressions that must wait, and the operands with no id that they wait for."""
        by_address = dict(zip(map(id, told), told, strict=True))
        unseen = [each for address, each in by_address.items() if address not in self._texts]
        listed = [each if isinstance(each, tuple) else conjuncts(each) for each in unseen]
        everything = list(chain.from_iterable(listed))
        operands = dict(zip(map(id, everything), everything, strict=True))
        known = map(self._conjuncts_by_operand.get, operands.values())
        ids_by_address, left = dict(zip(operands, known, strict=True)), []
        for each, its in zip(unseen, listed, strict=True):
            if None in (ids := [*map(ids_by_address.__getitem__, map(id, its))]):
                left.append(each)
            else:
                self._texts[id(each)] = _assertion_text(each, ids), each
        return left, [operands[at] for at, found in ids_by_address.items() if found is None]


def _version(kb: KB) -> tuple[int, ...]:
    """A conjunct keeps its id until something is retracted, or the KB is cleared."""
    return kb.id, kb.basis, kb.retracted_revision


def _assertion_text(told: Described, operands: list[Any]) -> str:
    if list not in map(type, operands):
        ids = set(operands)
        if len(ids) > 1 or not isinstance(told, (tuple, ObjectIntersectionOf)):
            return encode_assertion(ids)
    ids = {id for each in operands for id in (each if isinstance(each, list) else [each])}
    return encode_assertion(ids, expression_of(told))


def _stored_conjuncts(operand: ClassExpression) -> Set[ClassExpression]:
    """The normal form's conjuncts, unless they would lose a name, as `A or owl:Thing` does."""
    normal = normalise(operand)
    if normal != operand and names_in(subterms([normal])) != names_in(subterms([operand])):
        return {operand}
    return conjuncts(normal)
