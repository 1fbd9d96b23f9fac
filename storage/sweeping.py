"""Removing the descriptions, conjuncts and names that nothing uses any more.

They cannot stay: an unsatisfiable description would spoil the KB, and a name would be listed.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from sqlalchemy import Column, Table, exists

from protocol.owl.structure import names_in, subterms
from protocol.owl.terms import Datatype, Individual, Term
from storage import schema
from storage.describing import Describer
from storage.dialects import among
from storage.encoding import conjuncts_of
from storage.interning import load_terms
from storage.kbs import KB
from storage.naming import find_names


@dataclass
class Leftovers:
    """The ids of what may have lost its last user."""

    descriptions: set[int] = field(default_factory=set)
    conjuncts: set[int] = field(default_factory=set)
    names: set[int] = field(default_factory=set)


async def sweep(kb: KB, leftovers: Leftovers, describer: Describer) -> None:
    leftovers.conjuncts |= await _sweep_descriptions(kb, leftovers.descriptions)
    index = schema.descriptions_by_conjunct
    unused = await _unused(kb, schema.conjuncts, leftovers.conjuncts, index.c.conjunct)
    terms = await load_terms(kb, schema.conjuncts, unused)
    leftovers.names |= await forget_terms(kb, schema.conjuncts, terms, describer)
    if leftovers.names:
        await _sweep_descriptions(kb, await _sweep_individuals(kb, leftovers.names, describer))
        await _sweep_entities(kb, leftovers.names)


async def forget_terms(
    kb: KB, table: Table, terms: Mapping[int, Term], describer: Describer
) -> set[int]:
    """Delete axioms or conjuncts. Gives the ids of the names they held."""
    if not terms:
        return set()
    names = {id: names_in(subterms([term])) for id, term in terms.items()}
    ids = await find_names(kb, set[Term]().union(*names.values()))
    index = schema.axioms_by_name if table is schema.axioms else schema.conjuncts_by_name
    await kb.delete_by_key(index, [(ids[name], id) for id in names for name in names[id]])
    await kb.delete(table, among(table.c.id, terms))
    await kb.delete(schema.entangling, among(schema.entangling.c.term, terms))
    await describer.touch([id for name, id in ids.items() if isinstance(name, Individual)])
    return set(ids.values())


async def _sweep_descriptions(kb: KB, candidates: Collection[int]) -> set[int]:
    """Gives the conjuncts of those that went."""
    table = schema.descriptions
    unused = await _unused(kb, table, candidates, schema.individuals.c.description)
    if not unused:
        return set()
    rows = await kb.rows(kb.select(table, "id", "text").where(among(table.c.id, unused)))
    entries = [(conjunct, id) for id, text in rows for conjunct in conjuncts_of(text)]
    await kb.delete_by_key(schema.descriptions_by_conjunct, entries)
    for column in (
        table.c.id,
        schema.description_types.c.subject,
        schema.inseparable.c.description,
    ):
        await kb.delete(column.table, among(column, unused))
    return {conjunct for conjunct, _ in entries}


async def _sweep_individuals(kb: KB, candidates: Collection[int], describer: Describer) -> set[int]:
    """Unlink those that nothing names, and delete bare ones. Gives the descriptions of those."""
    table, edges = schema.individuals, schema.edges
    namers = (
        edges.c.source,
        edges.c.target,
        schema.axioms_by_name.c.name,
        schema.conjuncts_by_name.c.name,
    )
    alone = await _unused(kb, table, candidates, *namers)
    was_linked = among(table.c.id, alone) & table.c.linked & ~table.c.anonymous
    await kb.update(table, was_linked, linked=False, touched=describer.stamp)

    descriptions = schema.descriptions
    is_bare = exists().where(
        kb.owns(descriptions), descriptions.c.id == table.c.description, descriptions.c.text == ""
    )
    valueless = await _unused(kb, table, alone, schema.data_values.c.source)
    gone = dict(
        await kb.rows(
            kb.select(table, "id", "description").where(
                among(table.c.id, valueless), ~table.c.declared, is_bare
            )
        )
    )
    for column in (table.c.id, *schema.OF_INDIVIDUALS):
        await kb.delete(column.table, among(column, gone))
    return set(gone.values())


async def _sweep_entities(kb: KB, candidates: Collection[int]) -> None:
    table, values = schema.entities, schema.data_values
    users = (
        schema.axioms_by_name.c.name,
        schema.conjuncts_by_name.c.name,
        schema.edges.c.property,
        values.c.property,
    )
    unused = await _unused(kb, table, [id for id in candidates if id > 0], *users)
    # Values have no index by datatype, so only a datatype is looked for among them.
    datatypes = kb.select(table, "id").where(
        among(table.c.id, unused), table.c.kind == Datatype.__name__
    )
    for id in await kb.values(datatypes):
        if await kb.any(kb.select(values, "source").where(values.c.datatype == id)):
            unused.remove(id)
    for column in (table.c.id, schema.taxonomy.c.sub):
        await kb.delete(column.table, among(column, unused))


async def _unused(
    kb: KB, table: Table, candidates: Collection[int], *users: Column[int]
) -> set[int]:
    if not candidates:
        return set()
    uses = (~exists().where(kb.owns(user.table), user == table.c.id) for user in users)
    return set(await kb.values(kb.select(table, "id").where(among(table.c.id, candidates), *uses)))
