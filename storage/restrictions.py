"""Finding the told conjuncts that restrict some properties."""

from collections.abc import Collection, Iterable

from sqlalchemy import or_

from protocol.owl.terms import ClassExpression, ObjectProperty
from storage import schema, told
from storage.dialects import among
from storage.interning import find_terms
from storage.kbs import KB


async def conjuncts_restricting(
    kb: KB, roles: Iterable[ObjectProperty], kinds: Iterable[type]
) -> Collection[ClassExpression]:
    """Those that name one of the roles and may hold a term of one of the kinds."""
    index, table = schema.conjuncts_by_name, schema.conjuncts
    ids = await find_terms(kb, schema.entities, roles)
    naming = kb.select(index, "term").where(among(index.c.name, ids.values()))
    holding = or_(*(table.c.text.contains(kind.__name__) for kind in kinds))
    statement = kb.select(table, "id").where(table.c.id.in_(naming), holding)
    return (await told.conjuncts(kb, await kb.values(statement))).values()
