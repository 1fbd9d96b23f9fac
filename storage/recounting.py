"""Reading told data back as axioms: all of it, or what names some individuals."""

from collections import defaultdict
from collections.abc import AsyncGenerator, Collection, Iterable, Mapping, Sequence
from contextlib import aclosing
from typing import Any

from sqlalchemy import ColumnElement, Select, Table, false, or_, select, true

from protocol.owl import axioms as ax
from protocol.owl import terms as owl
from protocol.owl.vocabulary import THING
from storage import schema
from storage.dialects import among, in_order
from storage.encoding import assertions_of, conjuncts_of, decode_all, encode
from storage.facts import AxiomKind
from storage.interning import load_terms
from storage.kbs import KB
from storage.naming import individual_named

Operands = frozenset[owl.ClassExpression]
Assertions = Mapping[str, Operands]
"""Class assertions as a description holds them, each with its conjuncts."""

_INDIVIDUALS, _AXIOMS = schema.individuals.c, schema.axioms.c
# For more IRIs than these, reading every annotation once is quicker than searching.
_FEW = 50


async def everything(kb: KB) -> AsyncGenerator[Sequence[ax.Axiom], None]:
    """A page at a time. A class assertion comes back in normal form."""
    individuals = kb.select(schema.individuals, "text", "description", "declared")
    statements = (
        (kb.select(schema.axioms, "text"), _axioms),
        # In this order a description is decoded once, however many hold it.
        (individuals.order_by(_INDIVIDUALS.description), _described),
        (_edge_rows(kb), _edges),
        (_value_rows(kb), _values),
    )
    for statement, read in statements:
        async with aclosing(kb.pages(statement)) as pages:
            async for page in pages:
                yield await read(kb, page)


async def facts_of(kb: KB, ids: Collection[int]) -> list[ax.Axiom]:
    """The edges to or from these individuals, and their values."""
    edges, values = schema.edges.c, schema.data_values.c
    rows = {
        tuple(row)
        for end in (edges.source, edges.target)
        for row in await kb.rows(_edge_rows(kb).where(among(end, ids)))
    }
    valued = await kb.rows(_value_rows(kb).where(among(values.source, ids)))
    return [*await _edges(kb, list(rows)), *await _values(kb, valued)]


async def axioms_naming(kb: KB, ids: Collection[int]) -> list[ax.Axiom]:
    """Those that are no class assertion, edge or value. A bare IRI is not found here."""
    index = schema.axioms_by_name
    terms = await kb.values(kb.select(index, "term").where(among(index.c.name, ids)))
    return list((await load_terms(kb, schema.axioms, set(terms))).values())


async def annotations_naming(kb: KB, iris: Collection[str]) -> list[ax.AnnotationAssertion]:
    """Those whose subject or value is one of the IRIs. They have no index, so all are searched."""
    wanted, found = set(map(owl.IRI, iris)), list[ax.AnnotationAssertion]()
    tests = (_AXIOMS.text.contains(encode(iri), autoescape=True) for iri in wanted)
    statement = kb.select(schema.axioms, "text").where(
        _AXIOMS.kind == AxiomKind.ANNOTATION.value,
        or_(false(), *tests) if len(wanted) <= _FEW else true(),
    )
    async for page in kb.pages(statement):
        found += (
            each
            for each in await _axioms(kb, page)
            if isinstance(each, ax.AnnotationAssertion) and wanted & {each.subject, each.value}
        )
    return found


async def class_assertions_naming(kb: KB, ids: Collection[int]) -> dict[str, Assertions]:
    """All the class assertions of these individuals, and of those whose descriptions name one."""
    by_name, by_conjunct = schema.conjuncts_by_name, schema.descriptions_by_conjunct
    conjuncts = kb.select(by_name, "term").where(among(by_name.c.name, ids))
    naming = kb.select(by_conjunct, "description").where(by_conjunct.c.conjunct.in_(conjuncts))
    holders = kb.select(schema.individuals, "text", "description")
    conditions: list[ColumnElement[bool]] = [
        among(_INDIVIDUALS.id, ids),
        _INDIVIDUALS.description.in_(naming),
    ]
    rows = [row for condition in conditions for row in await kb.rows(holders.where(condition))]
    assertions = await class_assertions(kb, {description for _, description in rows})
    return {name: assertions[description] for name, description in rows}


async def class_assertions(kb: KB, descriptions: Collection[int]) -> Mapping[int, Assertions]:
    table = schema.descriptions
    rows = await kb.rows(kb.select(table, "id", "text").where(among(table.c.id, descriptions)))
    ids = set[int]().union(*(conjuncts_of(text) for _, text in rows))
    conjuncts = await load_terms(kb, schema.conjuncts, ids)
    found = defaultdict[int, dict[str, Operands]](dict)
    for id, text in rows:
        for assertion in sorted(assertions_of(text)):
            found[id][assertion] = frozenset(map(conjuncts.__getitem__, conjuncts_of(assertion)))
    return found


async def _axioms(_: KB, rows: Sequence[Any]) -> list[ax.Axiom]:
    return decode_all(row[0] for row in rows)


async def _described(kb: KB, rows: Sequence[Any]) -> list[ax.Axiom]:
    assertions = await class_assertions(kb, {row.description for row in rows})
    told = {id: list(map(conjunction, its.values())) for id, its in assertions.items()}
    found: list[ax.Axiom] = []
    for name, description, declared in rows:
        individual = individual_named(name)
        if declared:
            found.append(ax.Declaration(owl.NamedIndividual(name)))
        found += (ax.ClassAssertion(each, individual) for each in told.get(description, ()))
    return found


def conjunction(operands: Operands) -> owl.ClassExpression:
    """Unlike the normal form, this keeps the names beside an owl:Nothing."""
    return owl.ObjectIntersectionOf(operands) if len(operands) > 1 else next(iter(operands), THING)


def _edge_rows(kb: KB) -> Select[Any]:
    return _with_names(kb, schema.edges, ("source", "target"), ("property", "inverted"))


def _value_rows(kb: KB) -> Select[Any]:
    columns = ("property", "lexical", "datatype", "language")
    return _with_names(kb, schema.data_values, ("source",), columns)


def _with_names(kb: KB, table: Table, ends: Sequence[str], others: Iterable[str]) -> Select[Any]:
    """The columns `ends` as the names of individuals, and then the others."""
    aliases = {end: schema.individuals.alias() for end in ends}
    return (
        select(*(alias.c.text for alias in aliases.values()), *(table.c[name] for name in others))
        .select_from(in_order(table, *aliases.values()))
        .where(kb.owns(table))
        .where(*(kb.owns(alias) & (alias.c.id == table.c[end]) for end, alias in aliases.items()))
    )


async def _edges(kb: KB, rows: Sequence[Any]) -> list[ax.Axiom]:
    roles = await load_terms(kb, schema.entities, {row[2] for row in rows})
    found: list[ax.Axiom] = []
    for source, target, id, inverted in rows:
        role = owl.ObjectInverseOf(roles[id]) if inverted else roles[id]
        ends = (target, source) if inverted else (source, target)
        found.append(ax.ObjectPropertyAssertion(role, *map(individual_named, ends)))
    return found


async def _values(kb: KB, rows: Sequence[Any]) -> list[ax.Axiom]:
    symbols = await load_terms(kb, schema.entities, {row[n] for row in rows for n in (1, 3)})
    return [
        ax.DataPropertyAssertion(
            symbols[attribute], individual_named(source), owl.Literal(text, symbols[datatype], tag)
        )
        for source, attribute, text, datatype, tag in rows
    ]
