"""Reading and writing what reasoning has found."""

import json
import time
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import Table, exists

from protocol.owl.terms import Class, Entity, Term
from storage import schema
from storage.abox import Selection, Stored
from storage.dialects import among
from storage.encoding import encode, text_hash
from storage.interning import find_terms, load_terms
from storage.kbs import KB

_ANSWERS_KEPT = 1000

TypesById = dict[int, Collection[Class]]


@dataclass
class Realisation:
    """What holds at `revision`, for all that had changed since the last realisation.

    Types and taxonomy edges need not be direct or complete: their transitive closure is.
    """

    kb_id: int
    revision: int
    consistent: bool = True
    taxonomy: Mapping[Class, Collection[Class]] = field(default_factory=dict)
    description_types: TypesById = field(default_factory=dict)
    individual_types: TypesById = field(default_factory=dict)
    inseparable: set[int] = field(default_factory=set)


@dataclass(frozen=True)
class Remembered:
    """An answer, as JSON, and the revision it is right for."""

    revision: int
    answer: Any


async def store_realisation(kb: KB, found: Realisation) -> None:
    """Store it, unless a tell has voided it or someone else has got further."""
    if kb.id != found.kb_id or not max(kb.basis - 1, kb.realised_revision) < found.revision:
        return
    if kb.realised_revision < kb.basis:
        for table in schema.DERIVED:
            await kb.delete(table)
    classes = set(found.taxonomy)
    for lists in (found.taxonomy, found.description_types, found.individual_types):
        classes.update(*lists.values())
    ids: Mapping[Any, int] = await find_terms(kb, schema.entities, classes)
    await kb.insert(
        schema.taxonomy,
        ((ids[sub], ids[sup]) for sub in found.taxonomy for sup in found.taxonomy[sub]),
    )
    for table, types in (
        (schema.description_types, found.description_types),
        (schema.individual_types, found.individual_types),
    ):
        await kb.delete(table, among(table.c.subject, types))
        await kb.insert(table, sorted((ids[t], id) for id in types for t in types[id]))
    await kb.insert(schema.inseparable, ((id,) for id in sorted(found.inseparable)))
    kb.realised_revision, kb.consistent = found.revision, found.consistent
    await kb.save()


async def taxonomy(kb: KB) -> Sequence[tuple[int, int]]:
    """Edges from class to superclass, as entity ids."""
    return [(sub, sup) for sub, sup in await kb.rows(kb.select(schema.taxonomy, "sub", "sup"))]


async def having_types(kb: KB, classes: Iterable[Class], since: int = 0) -> Selection:
    """Whatever has one of these among its stored types. `since` limits the descriptions."""
    ids = (await find_terms(kb, schema.entities, classes)).values()

    async def subjects(table: Table, since: int) -> set[int]:
        statement = kb.select(table, "subject").where(among(table.c.type, ids))
        return {subject for subject in await kb.values(statement) if subject > since}

    return Selection(
        await subjects(schema.description_types, since), await subjects(schema.individual_types, 0)
    )


async def types_in_use(kb: KB, classes: Iterable[Entity] | None) -> list[Class]:
    """Those of the classes, or of all classes, that are a stored type of some description."""
    entities, types = schema.entities, schema.description_types
    statement = kb.select(entities, "id").where(
        exists().where(kb.owns(types), types.c.type == entities.c.id)
    )
    if classes is not None:
        ids = (await find_terms(kb, entities, classes)).values()
        statement = statement.where(among(entities.c.id, ids))
    return list((await load_terms(kb, entities, await kb.values(statement))).values())


async def types_of(kb: KB, individuals: Collection[Stored]) -> dict[Stored, set[Class]]:
    rows: list[tuple[int, int]] = []
    for table, subjects in (
        (schema.description_types, {each.description for each in individuals}),
        (schema.individual_types, {each.id for each in individuals}),
    ):
        statement = kb.select(table, "subject", "type").where(among(table.c.subject, subjects))
        rows.extend(await kb.rows(statement))
    classes = await load_terms(kb, schema.entities, {type for _, type in rows})
    types: dict[int, set[Class]] = {}
    for subject, type in rows:
        types.setdefault(subject, set()).add(classes[type])
    return {i: types.get(i.id, set()) | types.get(i.description, set()) for i in individuals}


async def inseparable_among(kb: KB, descriptions: Collection[int]) -> set[int]:
    table = schema.inseparable
    statement = kb.select(table, "description").where(among(table.c.description, descriptions))
    return set(await kb.values(statement))


def question(kind: str, terms: Iterable[Term]) -> str:
    """The key under which an answer about this set of terms is remembered."""
    return " ".join([kind, *sorted(map(encode, terms))])


async def recall(kb: KB, question: str) -> Remembered | None:
    table = schema.answers
    statement = kb.select(table, "question", "revision", "answer").where(
        table.c.hash == text_hash(question), table.c.revision >= kb.basis
    )
    for asked, revision, answer in await kb.rows(statement):
        if asked == question:
            return Remembered(revision, json.loads(answer))
    return None


async def remember(kb: KB, answers: Mapping[str, Remembered]) -> None:
    """Store answers, and forget the oldest beyond a fixed number."""
    table = schema.answers
    rows = [
        (text_hash(asked), asked, each.revision, json.dumps(each.answer), time.time_ns())
        for asked, each in answers.items()
    ]
    await kb.delete(table, among(table.c.hash, [row[0] for row in rows]))
    await kb.insert(table, rows)
    newest_first = kb.select(table, "hash").order_by(table.c.stored_at.desc())
    await kb.delete(table, table.c.hash.in_(newest_first.offset(_ANSWERS_KEPT)))
