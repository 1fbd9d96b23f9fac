"""How much a KB holds."""

from typing import NamedTuple

from sqlalchemy import Table

from protocol.owl.terms import Class, DataProperty, ObjectProperty
from storage import abox, schema
from storage.facts import AxiomKind
from storage.kbs import KB


class Size(NamedTuple):
    individuals: int
    classes: int


class Contents(NamedTuple):
    object_properties: int
    data_properties: int
    tbox_axioms: int
    descriptions: int
    edges: int
    data_values: int
    other_assertions: int
    annotations: int


async def size(kb: KB) -> Size:
    """owl:Thing and owl:Nothing, which every KB has, are not counted."""
    entities = schema.entities
    classes = await kb.count(entities, entities.c.kind == Class.__name__, entities.c.id > 0)
    return Size(await abox.count(kb), classes)


async def contents(kb: KB) -> Contents:
    async def of_kind(table: Table, *kinds: str) -> int:
        return await kb.count(table, table.c.kind.in_(list(map(str, kinds))))

    return Contents(
        object_properties=await of_kind(schema.entities, ObjectProperty.__name__),
        data_properties=await of_kind(schema.entities, DataProperty.__name__),
        tbox_axioms=await of_kind(schema.axioms, AxiomKind.TBOX),
        descriptions=await kb.count(schema.descriptions),
        edges=await kb.count(schema.edges),
        data_values=await kb.count(schema.data_values),
        other_assertions=await of_kind(schema.axioms, AxiomKind.LINK, AxiomKind.INEQUALITY),
        annotations=await of_kind(schema.axioms, AxiomKind.ANNOTATION),
    )


def state(kb: KB) -> str:
    return ("consistent" if kb.consistent else "inconsistent") if kb.is_realised else "not realised"
