"""Writing what a client tells and retracts, a batch at a time, inside one transaction."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Set

from sqlalchemy import Table

from protocol.owl.axioms import Axiom
from protocol.owl.structure import names_and_entanglement
from protocol.owl.terms import ClassExpression, Individual, Term
from storage import labels, schema
from storage.assertions import Encoder
from storage.backlog import Backlog
from storage.describing import Changes, Describer
from storage.encoding import encode, encode_description
from storage.facts import AxiomKind, Facts, kind_of
from storage.interning import find_rows, hashes_of, intern
from storage.kbs import KB
from storage.naming import Symbols, find_names, name_of
from storage.sweeping import Leftovers, forget_terms, sweep

_LOGICAL = (AxiomKind.TBOX, AxiomKind.LINK, AxiomKind.INEQUALITY)


class Telling:
    """Any number of `add` and `remove`, then `finish`. Telling what is known changes nothing."""

    def __init__(self, kb: KB, encoder: Encoder | None = None) -> None:
        self.encoder = encoder if encoder and encoder.suits(kb) else Encoder(kb)
        self.tbox: dict[int, Axiom] = {}
        """The TBox axioms that were added, by id."""
        self._kb = kb
        self._start = kb.revision
        self._symbols = Symbols(kb)
        self._backlog = Backlog(kb)
        self._describer = Describer(kb, self._backlog)
        self._leftovers = Leftovers(descriptions=self._describer.vacated)

    async def add(self, facts: Facts) -> None:
        """The bulk of the rows is written by the next `flush`, which must come before all else."""
        await self._add_others(facts.others)
        symbols = await self._symbols.intern(facts.symbols)
        told = await self.encoder.encode(facts.assertions, self._add_conjuncts)
        ids, untouched = await self._describer.add(
            Changes(facts.hashes, told, facts.declared, facts.ends | facts.anonymous, facts.valued)
        )
        if untouched:
            await self.flush()
        self._backlog.add(schema.edges, facts.edge_rows(ids, symbols))
        self._backlog.add(schema.data_values, facts.value_rows(ids, symbols))
        if untouched and await self._backlog.flush():
            await self._describer.touch(untouched)

    async def flush(self) -> None:
        await self._backlog.flush()

    async def remove(self, facts: Facts) -> None:
        """An axiom that the KB does not hold is passed over."""
        kb = self._kb
        kb.retracted_revision = self._describer.stamp
        told = await self.encoder.encode(facts.assertions, self._add_passing_conjuncts)
        ids = await self._describer.remove(
            Changes(facts.hashes, told, facts.declared, facts.ends | facts.anonymous, facts.valued)
        )
        await self.flush()
        symbols = await find_names(kb, facts.symbols)
        self._leftovers.names.update(ids.values(), symbols.values())

        # An id that nothing has stands in for each name that the KB does not know.
        known_ids, known_symbols = defaultdict(int, ids), defaultdict(int, symbols)
        await kb.delete_by_key(schema.edges, facts.edge_rows(known_ids, known_symbols))
        values = facts.value_rows(known_ids, known_symbols)
        await kb.delete_by_key(schema.data_values, [row[:3] for row in values])
        await self._describer.touch(
            [ids[name] for name in (facts.ends | facts.valued) & ids.keys()]
        )
        await self._remove_others(facts.others)

    async def remove_stored(self, assertions: Mapping[str, Set[str]]) -> None:
        """Class assertions by individual, as descriptions hold them, however they were told."""
        self._kb.retracted_revision = self._describer.stamp
        told = {name: encode_description(its) for name, its in assertions.items()}
        ids = await self._describer.remove(Changes(hashes_of(told), told))
        await self.flush()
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

    async def _add_passing_conjuncts(
        self, terms: Set[ClassExpression]
    ) -> dict[ClassExpression, int]:
        """Those of a retraction, which go again unless a description has them."""
        ids = await self._add_conjuncts(terms)
        self._leftovers.conjuncts.update(ids.values())
        return ids

    async def _add_conjuncts(self, terms: Set[ClassExpression]) -> dict[ClassExpression, int]:
        by_text = {encode(term): term for term in terms}
        ids, new = await intern(self._kb, schema.conjuncts, sorted(by_text))
        added = {ids[text]: by_text[text] for text in new}
        await self._index(schema.conjuncts_by_name, added, logical=added)
        return {by_text[text]: id for text, id in ids.items()}

    async def _add_others(self, axioms: Collection[Axiom]) -> None:
        by_text = {encode(axiom): axiom for axiom in axioms}
        kinds = {text: kind_of(axiom) for text, axiom in by_text.items()}
        ids, new = await intern(
            self._kb, schema.axioms, by_text, lambda text: (kinds[text].value,), self._backlog
        )
        logical = {ids[text] for text in new if kinds[text] in _LOGICAL}
        added = {ids[text]: by_text[text] for text in new}
        await self._index(schema.axioms_by_name, added, logical)
        self._backlog.add(schema.labels, labels.label_rows(added))
        if tbox := {ids[text]: by_text[text] for text in new if kinds[text] is AxiomKind.TBOX}:
            self.tbox |= tbox
            self._kb.tbox_revision = self._kb.revision

    async def _index(
        self, index: Table, terms: Mapping[int, Term], logical: Collection[int]
    ) -> None:
        """File new terms under their names. A logical one links the individuals it names."""
        if not terms:
            return
        names, entangling = {}, []
        for id, term in terms.items():
            names[id], is_entangling = names_and_entanglement(term)
            if is_entangling and id in logical:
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
            Changes(hashes_of(individuals.values()), linked=linked)
        )
        if individuals:
            await self.flush()
        await self._describer.touch(untouched)
        symbols = await self._symbols.intern(everything - individuals.keys())
        self._backlog.add(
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
