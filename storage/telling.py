"""Writing what a client tells and retracts, a batch at a time, inside one transaction."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence, Set
from itertools import chain
from typing import Any

from sqlalchemy import Table

from protocol.owl.axioms import Axiom
from protocol.owl.memo import Memo
from protocol.owl.normal import conjuncts, normalise
from protocol.owl.structure import entangles, names_in, subterms
from protocol.owl.terms import ClassExpression, Individual, ObjectIntersectionOf, Term
from storage import labels, schema
from storage.describing import CACHE_SIZE, Changes, Describer
from storage.encoding import encode, encode_assertion
from storage.facts import AxiomKind, Facts, kind_of
from storage.interning import find_rows, intern
from storage.kbs import KB
from storage.naming import Symbols, find_names, name_of
from storage.sweeping import Leftovers, forget_terms, sweep

_LOGICAL = (AxiomKind.TBOX, AxiomKind.LINK, AxiomKind.INEQUALITY)


class Telling:
    """Any number of `add` and `remove`, then `finish`. Telling what is known changes nothing."""

    def __init__(self, kb: KB) -> None:
        self._kb = kb
        self._start = kb.revision
        self._symbols = Symbols(kb)
        self._describer = Describer(kb)
        self._leftovers = Leftovers(descriptions=self._describer.vacated)
        self._conjuncts_by_operand: dict[ClassExpression, int | list[int]] = {}
        """An operand's own id or, if it is not in normal form, those of its conjuncts."""
        self._intersections = Memo(unit=80)
        """The stored text of an assertion, by its operands."""

    async def add(self, facts: Facts) -> None:
        await self._add_others(facts.others)
        symbols = await self._symbols.intern(facts.symbols)
        told = await self._encode(facts.assertions)
        ids, untouched = await self._describer.add(
            Changes(told, facts.declared, facts.ends(), facts.valued())
        )
        has_new_edge = await self._kb.insert(schema.edges, facts.edge_rows(ids, symbols))
        has_new_value = await self._kb.insert(schema.data_values, facts.value_rows(ids, symbols))
        if has_new_edge or has_new_value:
            await self._describer.touch(untouched)

    async def remove(self, facts: Facts) -> None:
        """An axiom that the KB does not hold is passed over."""
        kb = self._kb
        kb.retracted_revision = self._describer.stamp
        told = await self._encode(facts.assertions, retracting=True)
        ids = await self._describer.remove(
            Changes(told, facts.declared, facts.ends(), facts.valued())
        )
        symbols = await find_names(kb, facts.symbols)
        self._leftovers.names.update(ids.values(), symbols.values())

        # An id that nothing has stands in for each name that the KB does not know.
        known_ids, known_symbols = defaultdict(int, ids), defaultdict(int, symbols)
        await kb.delete_by_key(schema.edges, facts.edge_rows(known_ids, known_symbols))
        values = facts.value_rows(known_ids, known_symbols)
        await kb.delete_by_key(schema.data_values, [row[:3] for row in values])
        await self._describer.touch(
            [ids[name] for name in (facts.ends() | facts.valued()) & ids.keys()]
        )
        await self._remove_others(facts.others)

    async def remove_stored(self, assertions: Mapping[str, Set[str]]) -> None:
        """Class assertions by individual, as descriptions hold them, however they were told."""
        self._kb.retracted_revision = self._describer.stamp
        ids = await self._describer.remove(Changes(assertions))
        self._leftovers.names.update(ids.values())

    async def finish(self) -> None:
        kb = self._kb
        if kb.revision > self._start:
            await sweep(kb, self._leftovers, self._describer)
            was_entangled = kb.entangled
            kb.entangled = await kb.any(kb.select(schema.entangling, "term"))
            if was_entangled or kb.entangled:
                kb.basis = kb.revision
            if kb.retracted_revision <= kb.refuted_revision == self._start:
                kb.refuted_revision = kb.revision
        await kb.save()

    async def _encode(
        self, assertions: Sequence[tuple[str, ClassExpression]], *, retracting: bool = False
    ) -> dict[str, set[str]]:
        """Each individual's class assertions, as they are written in a description."""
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
        found = await self._conjuncts_of(operands.values(), retracting)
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
        self, operands: Collection[ClassExpression], retracting: bool
    ) -> list[int | list[int]]:
        known = self._conjuncts_by_operand
        if len(known) > CACHE_SIZE:
            known.clear()
        found = list(map(known.get, operands))
        unseen = (operand for operand, its in zip(operands, found, strict=True) if its is None)
        parts = {operand: _stored_conjuncts(operand) for operand in unseen}
        ids = await self._add_conjuncts(set[ClassExpression]().union(*parts.values()))
        for operand, its in parts.items():
            known[operand] = [ids[each] for each in its] if its != {operand} else ids[operand]
        if retracting:
            self._leftovers.conjuncts.update(ids.values())
        return [its or known[operand] for operand, its in zip(operands, found, strict=True)]

    async def _add_conjuncts(self, terms: Set[ClassExpression]) -> dict[ClassExpression, int]:
        by_text = {encode(term): term for term in terms}
        ids, new = await intern(self._kb, schema.conjuncts, sorted(by_text))
        added = {ids[text]: by_text[text] for text in new}
        await self._index(schema.conjuncts_by_name, added, logical=added)
        return {by_text[text]: id for text, id in ids.items()}

    async def _add_others(self, axioms: Collection[Axiom]) -> None:
        by_text = {encode(axiom): axiom for axiom in axioms}
        kinds = {text: kind_of(axiom) for text, axiom in by_text.items()}
        ids, new = await intern(self._kb, schema.axioms, by_text, lambda t: (kinds[t].value,))
        logical = {ids[text] for text in new if kinds[text] in _LOGICAL}
        added = {ids[text]: by_text[text] for text in new}
        await self._index(schema.axioms_by_name, added, logical)
        await labels.add(self._kb, added)
        if any(kinds[text] is AxiomKind.TBOX for text in new):
            self._kb.tbox_revision = self._kb.revision

    async def _index(
        self, index: Table, terms: Mapping[int, Term], logical: Collection[int]
    ) -> None:
        """File new terms under their names. A logical one links the individuals it names."""
        if not terms:
            return
        names, entangling = {}, []
        for id, term in terms.items():
            inside = list(subterms([term]))
            names[id] = names_in(inside)
            if id in logical and any(map(entangles, inside)):
                entangling.append((id,))
        everything = set[Term]().union(*names.values())
        individuals: dict[Term, str] = {
            each: name_of(each) for each in everything if isinstance(each, Individual)
        }
        linked = (
            {individuals[each] for id in logical for each in names[id] if each in individuals}
            if individuals
            else set()
        )
        by_name, untouched = await self._describer.add(
            Changes(linked=linked, mentioned=set(individuals.values()))
        )
        await self._describer.touch(untouched)
        symbols = await self._symbols.intern(everything - individuals.keys())
        await self._kb.insert(
            index,
            sorted(
                (symbols.get(each) or by_name[individuals[each]], id)
                for id in names
                for each in names[id]
            ),
        )
        await self._kb.insert(schema.entangling, entangling)

    async def _remove_others(self, axioms: Collection[Axiom]) -> None:
        kb, by_text = self._kb, {encode(axiom): axiom for axiom in axioms}
        rows = await find_rows(kb, schema.axioms, by_text, "kind")
        gone = {row.id: by_text[text] for text, row in rows.items()}
        self._leftovers.names |= await forget_terms(kb, schema.axioms, gone, self._describer)
        await labels.remove(kb, gone)
        if tbox := [
            (kb.next_id(), text) for text, row in rows.items() if row.kind == AxiomKind.TBOX
        ]:
            await kb.insert(schema.retracted, tbox)
            kb.tbox_revision = kb.revision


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
