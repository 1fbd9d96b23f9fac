"""Class assertions as descriptions hold them: lists of the ids of conjuncts."""

from collections import defaultdict
from collections.abc import Awaitable, Callable, Collection, Mapping, Sequence, Set
from itertools import chain
from typing import Any

from protocol.owl.memo import Memo
from protocol.owl.normal import conjuncts, normalise
from protocol.owl.structure import names_in, subterms
from protocol.owl.terms import ClassExpression, ObjectIntersectionOf
from storage.describing import CACHE_SIZE
from storage.encoding import encode_assertion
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

    def suits(self, kb: KB) -> bool:
        return self._version == _version(kb)

    async def encode(
        self, assertions: Sequence[tuple[str, ClassExpression]], intern: Interner
    ) -> dict[str, set[str]]:
        """Each individual's assertions. `intern` gives the ids of conjuncts not met before."""
        # A reader gives one object for repeated text, and an address hashes far faster than a term.
        distinct = {id(told): told for _, told in assertions}
        texts, unseen = {}, {}
        for address, told in distinct.items():
            is_intersection = type(told) is ObjectIntersectionOf
            if is_intersection and (text := self._intersections.terms.get(conjuncts(told))):
                texts[address] = text
            else:
                unseen[address] = told
        listed = list(chain.from_iterable(map(conjuncts, unseen.values())))
        operands = dict(zip(map(id, listed), listed, strict=True))
        found = await self._conjuncts_of(operands.values(), intern)
        by_address = dict(zip(operands, found, strict=True))
        for address, told in unseen.items():
            its = conjuncts(told)
            texts[address] = _assertion_text(told, [by_address[id(each)] for each in its])
            if type(told) is ObjectIntersectionOf:
                self._intersections.keep_if_repeated(its, texts[address])
        by_name = defaultdict[str, set[str]](set)
        for name, told in assertions:
            by_name[name].add(texts[id(told)])
        return by_name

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


def _assertion_text(told: ClassExpression, operands: list[Any]) -> str:
    is_padded = len(operands) < 2 and isinstance(told, ObjectIntersectionOf)
    if not is_padded and list not in map(type, operands):
        return encode_assertion(operands)
    ids = {id for each in operands for id in (each if isinstance(each, list) else [each])}
    return encode_assertion(ids, told)


def _stored_conjuncts(operand: ClassExpression) -> Set[ClassExpression]:
    """The normal form's conjuncts, unless they would lose a name, as `A or owl:Thing` does."""
    normal = normalise(operand)
    if normal != operand and names_in(subterms([normal])) != names_in(subterms([operand])):
        return {operand}
    return conjuncts(normal)
