"""Class assertions as descriptions hold them: lists of the ids of conjuncts."""

from collections import defaultdict
from collections.abc import Awaitable, Callable, Collection, Mapping, Set
from itertools import chain
from typing import Any

from protocol.owl.document import ClassAssertions, Described, expression_of
from protocol.owl.memo import Memo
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
        self._intersections = Memo(unit=80)
        """The stored text of an assertion, by its operands."""
        self._tuples: dict[int, tuple[str, Described]] = {}
        """The same by address, with the tuple itself so that the address stays its own."""

    def suits(self, kb: KB) -> bool:
        return self._version == _version(kb)

    async def encode(self, assertions: ClassAssertions, intern: Interner) -> dict[str, str]:
        """What is told of each individual, as a description. `intern` gives ids to conjuncts."""
        # A reader gives one object for repeated text, and an address hashes far faster than a term.
        addresses = list(map(id, assertions.descriptions))
        distinct = dict(zip(addresses, assertions.descriptions, strict=True))
        texts = list(map((await self._texts(distinct, intern)).__getitem__, addresses))
        by_name = dict(zip(assertions.individuals, texts, strict=True))
        if len(by_name) == len(texts):
            return by_name
        several = defaultdict[str, set[str]](set)
        for name, text in zip(assertions.individuals, texts, strict=True):
            several[name].add(text)
        return {name: encode_description(its) for name, its in several.items()}

    async def _texts(self, told: Mapping[int, Described], intern: Interner) -> dict[int, str]:
        if len(self._tuples) > CACHE_SIZE:
            self._tuples.clear()
        texts, unseen = {}, dict[int, Collection[ClassExpression]]()
        for address, each in told.items():
            if known := self._tuples.get(address):
                texts[address] = known[0]
            elif isinstance(each, tuple):
                unseen[address] = each
            elif type(each) is not ObjectIntersectionOf:
                unseen[address] = conjuncts(each)
            elif text := self._intersections.terms.get(each.operands):
                texts[address] = text
            else:
                unseen[address] = each.operands
        listed = list(chain.from_iterable(unseen.values()))
        operands = dict(zip(map(id, listed), listed, strict=True))
        found = await self._conjuncts_of(operands.values(), intern)
        ids_at = dict(zip(operands, found, strict=True)).__getitem__
        for address, its in unseen.items():
            texts[address] = _assertion_text(each := told[address], [*map(ids_at, map(id, its))])
            if type(each) is ObjectIntersectionOf:
                self._intersections.keep_if_repeated(each.operands, texts[address])
            elif isinstance(each, tuple):
                self._tuples[address] = texts[address], each
        return texts

    async def _conjuncts_of(
        self, operands: Collection[ClassExpression], intern: Interner
    ) -> list[int | list[int]]:
        known = self._conjuncts_by_operand
        if len(known) > CACHE_SIZE:
            known.clear()
        found = list(map(known.get, operands))
        unseen = (operand for operand, its in zip(operands, found, strict=True) if its is None)
        parts = {operand: _stored_conjuncts(operand) for operand in unseen}
        ids = await intern(set[ClassExpression]().union(*parts.values()))
        for operand, its in parts.items():
            known[operand] = [ids[each] for each in its] if its != {operand} else ids[operand]
        return [its or known[operand] for operand, its in zip(operands, found, strict=True)]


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
