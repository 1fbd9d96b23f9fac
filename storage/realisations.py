"""Storing a realisation, whole or not at all."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import Any

from sqlalchemy import Column, Table, exists

from protocol.owl.terms import Class, ClassExpression
from storage import schema
from storage.dialects import among
from storage.encoding import encode_completion
from storage.interning import find_terms
from storage.kbs import KB, PAGE
from storage.worklist import Worklist

TypesById = dict[int, Collection[Class]]


@dataclass
class Realisation:
    """What holds at `revision`, for all that had changed since the last realisation.

    Types and taxonomy edges need not be direct or complete: their transitive closure is.
    """

    kb_id: int
    revision: int
    consistent: bool = True
    afresh: bool = False
    """Whether it replaces all that was derived before."""
    only_grew: bool = True
    """Whether the taxonomy and descriptions' types found before still hold."""
    taxonomy: Mapping[Class, Collection[Class]] = field(default_factory=dict)
    description_types: TypesById = field(default_factory=dict)
    inseparable: list[int] = field(default_factory=list)
    individual_types: TypesById = field(default_factory=dict)
    hard: dict[int, bool] = field(default_factory=dict)
    completions: dict[int, frozenset[ClassExpression]] = field(default_factory=dict)
    worklist: Worklist | None = None
    """Who has which completion. Its transaction must still be open."""


async def store_realisation(kb: KB, found: Realisation) -> None:
    """Store it, unless a tell has voided it or someone else has got further."""
    latest = max(kb.basis - 1, kb.realised_revision, kb.refuted_revision)
    if kb.id != found.kb_id or found.revision <= latest:
        return
    if found.consistent:
        await _store(kb, found)
        kb.realised_revision = found.revision
    else:
        kb.refuted_revision = found.revision
    await kb.save()


async def _store(kb: KB, found: Realisation) -> None:
    if found.afresh:
        for table in schema.DERIVED:
            if table is not schema.retracted:
                await kb.delete(table)
    if kb.tbox_revision > kb.realised_revision:
        await kb.delete(schema.retracted, schema.retracted.c.id <= found.revision)
    lists = (found.taxonomy, found.description_types, found.individual_types)
    named = chain(found.taxonomy, *(chain.from_iterable(each.values()) for each in lists))
    # By IRI, which hashes far faster than a term.
    classes = {each.iri: each for each in named}.values()
    # A class may have been retracted meanwhile. Whatever named it is then realised again.
    ids: Mapping[Any, int] = await find_terms(kb, schema.entities, classes)
    edges = {ids[sub]: sups for sub, sups in found.taxonomy.items() if sub in ids}

    redone: dict[Column[int], Collection[int]] = {
        schema.description_types.c.subject: found.completions.keys()
    }
    if not found.only_grew and not found.afresh:
        redone = {
            schema.description_types.c.subject: found.description_types.keys(),
            schema.inseparable.c.description: found.description_types.keys(),
            schema.taxonomy.c.sub: edges.keys(),
        }
    for column, stale in redone.items():
        await _forget(kb, column, stale)
    await _store_individuals(kb, found)

    await kb.insert(
        schema.taxonomy, sorted((sub, ids[c]) for sub in edges for c in edges[sub] if c in ids)
    )
    numerals = {each.iri: str(id) for each, id in ids.items()}

    def listed(types: Collection[Class]) -> str:
        return ",".join(filter(None, [numerals.get(each.iri) for each in types]))

    for table, types in (
        (schema.description_types, found.description_types),
        (schema.individual_types, found.individual_types),
    ):
        subjects = iter(types.items())
        while page := {id: listed(its) for id, its in islice(subjects, PAGE)}:
            await kb.insert_index(table, page)
    await kb.insert(schema.inseparable, ((id,) for id in sorted(found.inseparable)))


async def _store_individuals(kb: KB, found: Realisation) -> None:
    await _place(kb, found, schema.hard, sorted(found.hard.items()))
    if found.worklist:
        async for page in found.worklist.everyone():
            await _place(kb, found, schema.completed, page)

    table, completed = schema.completions, schema.completed
    known = set(await kb.values(kb.select(table, "id")))
    if not (known or found.completions):
        return
    await kb.insert(
        table,
        (encode_completion(each) for id, each in found.completions.items() if id not in known),
    )
    is_held = exists().where(kb.owns(completed), completed.c.completion == table.c.id)
    unheld = await kb.values(kb.select(table, "id").where(~is_held))
    for column in (table.c.id, schema.description_types.c.subject):
        await _forget(kb, column, unheld)


async def _forget(kb: KB, column: Column[int], ids: Collection[int]) -> None:
    if ids:
        await kb.delete(column.table, among(column, ids))


async def _place(kb: KB, found: Realisation, table: Table, rows: Sequence[Any]) -> None:
    """Replace what is derived of some individuals by their rows in `hard` or `completed`."""
    ids = [id for id, _ in rows]
    if not ids:
        return
    for column in () if found.afresh else schema.OF_INDIVIDUALS:
        await _forget(kb, column, ids)
    if kb.retracted_revision > found.revision:
        everyone = kb.select(schema.individuals, "id")
        remaining = set(await kb.values(everyone.where(among(schema.individuals.c.id, ids))))
        rows = [row for row in rows if row[0] in remaining]
    # A positive completion is just the told description.
    await kb.insert(table, (row for row in rows if table is schema.hard or row[1] < 0))
