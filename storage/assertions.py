"""Class assertions as descriptions hold them: lists of the ids of conjuncts."""

from collections import defaultdict
from collections.abc import Awaitable, Callable, Collection, Mapping, Set
from itertools import chain, filterfalse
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
        self._ids_by_operand: dict[ClassExpression, int | list[int]] = {}
        """An operand's own id or, if it is not in normal form, those of its conjuncts."""
        # A reader gives one object for repeated text, and an address hashes far faster than a term.
        self._ids_by_address: dict[int, int | list[int]] = {}
        self._texts_by_address: dict[int, str] = {}
        self._held: list[object] = []
        """What is at those addresses, so that they stay its own."""

    def suits(self, kb: KB) -> bool:
        return self._version == _version(kb)

    def prepare(self, assertions: ClassAssertions) -> None:
        """Do what needs no database, ahead of `encode`. Any thread may, while no other is at it."""
        if len(self._held) > CACHE_SIZE:
            for cache in (self._ids_by_address, self._texts_by_address, self._held):
                cache.clear()
        if len(self._ids_by_operand) > CACHE_SIZE:
            self._ids_by_operand.clear()
        self._add_texts(assertions.descriptions)

    async def encode(self, assertions: ClassAssertions, intern: Interner) -> dict[str, str]:
        """What is told of each individual, as a description. `intern` gives ids to conjuncts."""
        left = self._add_texts(assertions.descriptions)
        unknown = set(chain.from_iterable(map(self._unplaced, left)))
        parts = {operand: _stored_conjuncts(operand) for operand in unknown}
        ids = await intern(set[ClassExpression]().union(*parts.values()))
        for operand, its in parts.items():
            found = [ids[each] for each in its] if its != {operand} else ids[operand]
            self._ids_by_operand[operand] = found
        self._add_texts(left)

        texts = list(map(self._texts_by_address.__getitem__, map(id, assertions.descriptions)))
        by_name = dict(zip(assertions.individuals, texts, strict=True))
        if len(by_name) == len(texts):
            return by_name
        several = defaultdict[str, set[str]](set)
        for name, text in zip(assertions.individuals, texts, strict=True):
            several[name].add(text)
        return {name: encode_description(its) for name, its in several.items()}

    def _add_texts(self, told: list[Described]) -> list[Described]:
        """Gives those that have an operand with no id yet."""
        texts, ids_at, left = self._texts_by_address, self._ids_by_address.get, []
        by_address = dict(zip(map(id, told), told, strict=True))
        for address in filterfalse(texts.__contains__, by_address):
            each = by_address[address]
            ids = [*map(ids_at, map(id, _operands(each)))]
            if None in ids:
                if self._unplaced(each):
                    left.append(each)
                    continue
                ids = [*map(ids_at, map(id, _operands(each)))]
            texts[address] = _assertion_text(each, ids)
            self._held.append(each)
        return left

    def _unplaced(self, told: Described) -> list[ClassExpression]:
        """Its operands that have no id. The others can then be found by their addresses."""
        unplaced = []
        for operand in _operands(told):
            if id(operand) not in self._ids_by_address:
                if (found := self._ids_by_operand.get(operand)) is None:
                    unplaced.append(operand)
                else:
                    self._ids_by_address[id(operand)] = found
                    self._held.append(operand)
        return unplaced


def _operands(told: Described) -> Collection[ClassExpression]:
    return told if isinstance(told, tuple) else conjuncts(told)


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
