"""Counting and paging through individuals without fetching them all."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from sqlalchemy import Table, false, func, or_, select

from protocol.owl.terms import Class, ObjectProperty
from storage import schema, told
from storage.abox import touched_since
from storage.dialects import among
from storage.interning import load_terms
from storage.kbs import KB
from storage.selections import Selection

_INDIVIDUALS = schema.individuals.c
_SORTED = 10_000


async def page(
    kb: KB, selection: Selection | None, offset: int, size: int
) -> tuple[int, Sequence[str]]:
    """How many named individuals are selected, or there are, and some of them.

    A few come in order of name. Many come in the order of an index, so that no other row is read.
    """
    table, others = schema.individuals, schema.individuals.alias()
    anonymous = kb.select(table, "id").where(touched_since(0), _INDIVIDUALS.anonymous)
    ids = kb.select(others, "id").where(others.c.id.not_in(anonymous))
    if selection is not None:
        ids = ids.where(or_(false(), *(search for search, _ in selection.routes(kb, others))))
    (total,) = await kb.values(ids.with_only_columns(func.count()))
    if total <= _SORTED:
        names = ids.with_only_columns(others.c.text).order_by(others.c.text)
        return total, await kb.values(names.offset(offset).limit(size))
    ids = ids.order_by(others.c.description, others.c.id).offset(offset).limit(size)
    names = kb.select(table, "text").where(among(_INDIVIDUALS.id, await kb.values(ids)))
    return total, sorted(await kb.values(names))


async def roles_in_descriptions(kb: KB) -> list[ObjectProperty]:
    entities, index = schema.entities, schema.conjuncts_by_name
    is_used = kb.select(index, "term").where(index.c.name == entities.c.id).exists()
    ids = kb.select(entities, "id").where(entities.c.kind == ObjectProperty.__name__, is_used)
    return list((await load_terms(kb, entities, await kb.values(ids))).values())


async def holders_by_types(kb: KB) -> Mapping[frozenset[Class], int]:
    """How many named individuals have each set of stored types. The KB must be realised."""
    classes = await told.entities(kb, Class)

    async def types_in(table: Table) -> defaultdict[int | None, set[Class]]:
        found = defaultdict[int | None, set[Class]](set)
        for subject, type in await kb.rows(kb.select(table, "subject", "type")):
            found[subject].add(classes[type])
        return found

    shared, own = await types_in(schema.description_types), await types_in(schema.individual_types)
    holders = Counter[frozenset[Class]]()
    for (description, completion, individual), number in (await _groups(kb)).items():
        holders[frozenset(shared[description] | shared[completion] | own[individual])] += number
    return holders


async def _groups(kb: KB) -> Counter[tuple[int, int | None, int | None]]:
    """The named individuals by description, completion and, if it has types of its own, id."""
    table, completed, types = schema.individuals, schema.completed, schema.individual_types
    # Most have only a description, and are counted from an index alone.
    everyone = kb.select(table, "description").add_columns(func.count()).group_by("description")
    groups = Counter[tuple[int, int | None, int | None]](
        {(description, None, None): number for description, number in await kb.rows(everyone)}
    )
    completion = kb.select(completed, "completion").where(completed.c.individual == table.c.id)
    typed = kb.select(types, "subject").where(types.c.subject == table.c.id).limit(1)
    others = (
        kb.select(table, "description", "anonymous")
        .add_columns(completion.scalar_subquery().label("c"), typed.scalar_subquery().label("t"))
        .where(touched_since(0))
        .subquery()
    )
    for description, is_anonymous, its, individual, number in await kb.rows(
        select(*others.c, func.count()).group_by(*others.c)
    ):
        groups[description, None, None] -= number
        if not is_anonymous:
            groups[description, its, individual] += number
    return groups
