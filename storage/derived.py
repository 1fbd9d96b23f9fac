"""Reading what reasoning has found."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from sqlalchemy import Table, exists

from protocol.owl.terms import Class, ClassExpression, Entity
from storage import schema
from storage.abox import Stored, touched_since
from storage.dialects import among
from storage.interning import find_terms, load_terms
from storage.kbs import KB
from storage.naming import entity_ids
from storage.selections import Selection


async def taxonomy(kb: KB) -> Iterable[tuple[int, int]]:
    """Edges from class to superclass, as entity ids."""
    return zip(*await kb.columns(kb.select(schema.taxonomy, "sub", "sup")), strict=True)


async def having_types(kb: KB, classes: Collection[Class]) -> Selection:
    """Whatever has one of these among its stored types."""
    if not classes:
        return Selection()
    ids = (await find_terms(kb, schema.entities, classes)).values()

    async def subjects(table: Table) -> set[int]:
        return set(await kb.column(kb.select(table, "subject").where(among(table.c.type, ids))))

    return Selection(
        await subjects(schema.description_types), await subjects(schema.individual_types)
    )


async def types_in_use(kb: KB, classes: Iterable[Entity] | None) -> set[Class]:
    """The stored types of descriptions: at least those among the classes, if these are given."""
    entities, types = schema.entities, schema.description_types
    ids = kb.select(entities, "id") if classes is None else entity_ids(kb, classes)
    (id,) = ids.selected_columns
    used = await kb.column(ids.where(exists().where(kb.owns(types), types.c.type == id)))
    return set((await load_terms(kb, schema.entities, used)).values())


async def types_of(kb: KB, individuals: Collection[Stored]) -> dict[Stored, set[Class]]:
    completed = schema.completed
    statement = kb.select(completed, "individual", "completion")
    completion = dict(
        await kb.rows(statement.where(among(completed.c.individual, [i.id for i in individuals])))
    )
    subjects = {each: (each.id, completion.get(each.id, each.description)) for each in individuals}
    rows: list[tuple[int, int]] = []
    for position, table in enumerate((schema.individual_types, schema.description_types)):
        is_wanted = among(table.c.subject, {ids[position] for ids in subjects.values()})
        rows += await kb.rows(kb.select(table, "subject", "type").where(is_wanted))
    classes = await load_terms(kb, schema.entities, {type for _, type in rows})
    types = defaultdict[int, set[Class]](set)
    for subject, type in rows:
        types[subject].add(classes[type])
    return {each: types[own] | types[shared] for each, (own, shared) in subjects.items()}


async def has_inseparable(kb: KB) -> bool:
    return await kb.any(kb.select(schema.inseparable, "description"))


async def completions(
    kb: KB, ids: Collection[int] | None = None
) -> dict[int, frozenset[ClassExpression]]:
    if ids is None:
        ids = await kb.values(kb.select(schema.completions, "id"))
    return {
        id: term.operands for id, term in (await load_terms(kb, schema.completions, ids)).items()
    }


async def hard_among(kb: KB, ids: Collection[int]) -> dict[int, bool]:
    """Those who are hard, each with whether their component is open."""
    table = schema.hard
    return dict(
        await kb.rows(kb.select(table, "individual", "open").where(among(table.c.individual, ids)))
    )


async def hard_since(kb: KB, revision: int, *, only_open: bool = False) -> Sequence[int]:
    """The hard individuals that have changed since a revision."""
    hard, individuals = schema.hard, schema.individuals
    statement = kb.select(hard, "individual")
    if only_open:
        statement = statement.where(hard.c.open)
    if revision:
        changed = kb.select(individuals, "id").where(touched_since(revision))
        statement = statement.where(hard.c.individual.in_(changed))
    return await kb.values(statement)
