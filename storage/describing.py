"""Moving individuals between shared descriptions as assertions arrive."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence, Set

from sqlalchemy import bindparam, exists, update

from protocol.owl.normal import conjuncts, normalise
from protocol.owl.structure import entangles, individuals_in, signature, subterms
from protocol.owl.terms import AnonymousIndividual, ClassExpression, Individual, NamedIndividual
from storage import schema
from storage.dialects import among
from storage.encoding import (
    Told,
    assertions_of,
    conjuncts_of,
    encode,
    encode_assertion,
    encode_description,
    text_hash,
)
from storage.interning import find_rows, intern
from storage.kbs import KB
from storage.naming import Symbols, name_of

_CACHE_SIZE = 100_000


class Describer:
    """Writes individuals and their descriptions, for the length of one transaction."""

    def __init__(self, kb: KB, symbols: Symbols) -> None:
        self._kb = kb
        self._symbols = symbols
        self._conjuncts_by_operand: dict[ClassExpression, list[int]] = {}
        self._assertion_texts: dict[tuple[Told, ClassExpression], str] = {}
        self._description_ids: dict[str, int] = {}
        self._vacated: set[int] = set()

    async def describe(
        self,
        assertions: Sequence[tuple[Individual, Told, ClassExpression]],
        declared: Collection[Individual],
    ) -> None:
        for cache in (self._conjuncts_by_operand, self._assertion_texts, self._description_ids):
            if len(cache) > _CACHE_SIZE:
                cache.clear()
        texts = await self._encode([(kind, expression) for _, kind, expression in assertions])
        told = defaultdict[Individual, set[str]](set, {each: set() for each in declared})
        for (individual, _, _), text in zip(assertions, texts, strict=True):
            told[individual].add(text)
        await self._move(told, set(declared))

    async def introduce(self, individuals: Iterable[Individual]) -> dict[Individual, int]:
        """The ids of these individuals. A new one gets the empty description."""
        return await self._move(dict.fromkeys(individuals, frozenset[str]()), frozenset())

    async def link(self, individual_ids: Collection[int]) -> None:
        """Record that these individuals are not role-free, and that this tell touched them."""
        if individual_ids:
            await self._touch(individual_ids)
            await self._kb.insert(schema.linked, ((id, self._kb.revision) for id in individual_ids))

    async def drop_unused_descriptions(self) -> None:
        """Descriptions that nobody holds must go: an unsatisfiable one would spoil the KB."""
        if not self._vacated:
            return
        kb, descriptions, index = self._kb, schema.descriptions, schema.descriptions_by_conjunct
        is_held = exists().where(
            kb.owns(schema.individuals), schema.individuals.c.description == descriptions.c.id
        )
        unused = await kb.rows(
            kb.select(descriptions, "id", "text").where(
                among(descriptions.c.id, self._vacated), ~is_held
            )
        )
        ids = [id for id, _ in unused]
        if entries := [{"c": c, "d": id} for id, text in unused for c in conjuncts_of(text)]:
            is_entry = (index.c.conjunct == bindparam("c"), index.c.description == bindparam("d"))
            await kb.connection.execute(index.delete().where(kb.owns(index), *is_entry), entries)
        for column in (
            descriptions.c.id,
            schema.description_types.c.subject,
            schema.inseparable.c.description,
        ):
            await kb.delete(column.table, among(column, ids))

    async def _encode(self, assertions: Sequence[tuple[Told, ClassExpression]]) -> list[str]:
        texts, known = self._assertion_texts, self._conjuncts_by_operand
        unseen = {assertion for assertion in assertions if assertion not in texts}
        operands = set[ClassExpression]().union(*(conjuncts(told) for _, told in unseen))
        parts = {operand: conjuncts(normalise(operand)) for operand in operands.difference(known)}
        ids = await self._intern_conjuncts(set[ClassExpression]().union(*parts.values()))
        known.update((operand, [ids[c] for c in its]) for operand, its in parts.items())
        for kind, told in unseen:
            told_ids = {id for operand in conjuncts(told) for id in known[operand]}
            texts[kind, told] = encode_assertion(kind, told_ids)
        # Normalising can drop a name, as from `A or not-Nothing`, but the KB has still met it.
        await self._symbols.intern(parts)
        await self.introduce(individuals_in(parts))
        return [texts[assertion] for assertion in assertions]

    async def _intern_conjuncts(self, terms: Set[ClassExpression]) -> dict[ClassExpression, int]:
        by_text = {encode(term): term for term in terms}
        ids, new_texts = await intern(self._kb, schema.conjuncts, sorted(by_text))
        new = {ids[text]: by_text[text] for text in new_texts}
        symbol_ids = await self._symbols.intern(new.values())
        await self._kb.insert(
            schema.conjuncts_by_symbol,
            (
                (symbol_ids[symbol], id)
                for id, conjunct in new.items()
                for symbol in signature([conjunct])
                if not isinstance(symbol, NamedIndividual)
            ),
        )
        self._kb.entangled |= any(map(entangles, subterms(terms)))
        await self.link((await self.introduce(individuals_in(new.values()))).values())
        return {by_text[text]: id for text, id in ids.items()}

    async def _move(
        self, told: Mapping[Individual, Set[str]], declared: Set[Individual]
    ) -> dict[Individual, int]:
        """Add assertions to individuals, creating those that are new. Gives their ids."""
        kb = self._kb
        names = {name_of(individual): individual for individual in told}
        stored = await find_rows(kb, schema.individuals, names, "description", "declared")
        before = await self._assertions(
            {r.description for n, r in stored.items() if told[names[n]]}
        )

        targets = {}
        for name, individual in names.items():
            if name not in stored:
                targets[name] = encode_description(told[individual])
            elif not told[individual] <= (old := before.get(stored[name].description, set())):
                targets[name] = encode_description(old | told[individual])
        description_ids = await self._intern_descriptions(targets.values())

        ids, created, changed, anonymous = {}, [], [], []
        for name, individual in names.items():
            is_declared = individual in declared
            if (row := stored.get(name)) is None:
                id = ids[individual] = kb.next_id()
                is_anonymous = isinstance(individual, AnonymousIndividual)
                description = description_ids[targets[name]]
                created.append((id, text_hash(name), name, description, is_anonymous, is_declared))
                if is_anonymous:
                    anonymous.append(id)
                continue
            ids[individual] = row.id
            if name in targets or (is_declared and not row.declared):
                description = description_ids[targets[name]] if name in targets else row.description
                self._vacated.add(row.description)
                changed.append({"i": row.id, "d": description, "x": is_declared or row.declared})
        await kb.insert(schema.individuals, created)
        await self._update(changed)
        # A named representative could not stand in for them: keys apply to named individuals only.
        await self.link(anonymous)
        return ids

    async def _assertions(self, description_ids: Collection[int]) -> dict[int, set[str]]:
        if not description_ids:
            return {}
        table = schema.descriptions
        statement = self._kb.select(table, "id", "text").where(among(table.c.id, description_ids))
        return {id: assertions_of(text) for id, text in await self._kb.rows(statement)}

    async def _intern_descriptions(self, texts: Iterable[str]) -> Mapping[str, int]:
        unseen = [text for text in dict.fromkeys(texts) if text not in self._description_ids]
        ids, new = await intern(self._kb, schema.descriptions, unseen)
        await self._kb.insert(
            schema.descriptions_by_conjunct,
            sorted((conjunct, ids[text]) for text in new for conjunct in conjuncts_of(text)),
        )
        self._description_ids.update(ids)
        return self._description_ids

    async def _update(self, changed: Sequence[Mapping[str, int]]) -> None:
        if not changed:
            return
        table = schema.individuals
        statement = (
            update(table)
            .where(self._kb.owns(table), table.c.id == bindparam("i"))
            .values(description=bindparam("d"), declared=bindparam("x"))
        )
        await self._kb.connection.execute(statement, changed)
        await self._touch([row["i"] for row in changed])

    async def _touch(self, individual_ids: Iterable[int]) -> None:
        table = schema.linked
        await self._kb.connection.execute(
            update(table)
            .where(self._kb.owns(table), among(table.c.individual, individual_ids))
            .values(revision=self._kb.next_id())
        )
