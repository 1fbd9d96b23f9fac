"""The tables. They are the same for every ontology, and a change to them needs a migration.

Each KB has one counter. A new row takes the next number as its id, and the KB's revision is the
last number taken. So no id is used twice, and `id > r` finds what is newer than revision r.
"""

from typing import Any

from sqlalchemy import BigInteger, Boolean, Column, Index, Integer, MetaData, Table, Text

metadata = MetaData()

kbs = Table(
    "kbs",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("iri", Text, nullable=False, unique=True),
    Column("revision", BigInteger, nullable=False),
    Column("tbox_revision", BigInteger, nullable=False),
    Column("entangled", Boolean, nullable=False),
    Column("basis", BigInteger, nullable=False),
    Column("realised_revision", BigInteger, nullable=False),
    Column("consistent", Boolean, nullable=False),
    sqlite_autoincrement=True,
)


def _key(name: str) -> Column[int]:
    return Column(name, BigInteger, primary_key=True, autoincrement=False)


def _table(name: str, *columns: Column[Any]) -> Table:
    return Table(name, metadata, _key("kb"), *columns, sqlite_with_rowid=False)


def _interned(name: str, *columns: Column[Any]) -> Table:
    """A table of distinct texts. They are found by hash, as a text may be too long to index."""
    table = _table(
        name,
        _key("id"),
        Column("hash", BigInteger, nullable=False),
        Column("text", Text, nullable=False),
        *columns,
    )
    _index(table, "hash")
    return table


def _index(table: Table, *columns: str) -> None:
    Index(f"{table.name}_by_{columns[0]}", table.c.kb, *(table.c[name] for name in columns))


# Told data: the truth.

prefixes = _table(
    "prefixes", Column("name", Text, primary_key=True), Column("iri", Text, nullable=False)
)
ontologies = _interned("ontologies")
entities = _interned("entities", Column("kind", Text, nullable=False))
_index(entities, "kind")
# Every axiom that is not part of a description, an edge, or an individual's declaration.
axioms = _interned("axioms", Column("kind", Text, nullable=False))
_index(axioms, "kind")

conjuncts = _interned("conjuncts")
conjuncts_by_symbol = _table("conjuncts_by_symbol", _key("symbol"), _key("conjunct"))
descriptions = _interned("descriptions")
descriptions_by_conjunct = _table("descriptions_by_conjunct", _key("conjunct"), _key("description"))

individuals = _interned(
    "individuals",
    Column("description", BigInteger, nullable=False),
    Column("anonymous", Boolean, nullable=False),
    Column("declared", Boolean, nullable=False),
)
_index(individuals, "description")
# The individuals that are not role-free, each with the revision that last touched it.
linked = _table("linked", _key("individual"), Column("revision", BigInteger, nullable=False))
_index(linked, "revision")
edges = _table("edges", _key("source"), _key("property"), _key("target"))
_index(edges, "target", "property")
# Equalities, inequalities and negative edges, under each individual they name.
links = _table("links", _key("individual"), _key("axiom"))

# Derived data: a cache that can always be rebuilt.

taxonomy = _table("taxonomy", _key("sub"), _key("sup"))
description_types = _table("description_types", _key("type"), _key("subject"))
_index(description_types, "subject")
individual_types = _table("individual_types", _key("type"), _key("subject"))
_index(individual_types, "subject")
inseparable = _table("inseparable", _key("description"))
answers = _table(
    "answers",
    _key("hash"),
    Column("question", Text, nullable=False),
    Column("revision", BigInteger, nullable=False),
    Column("answer", Text, nullable=False),
    Column("stored_at", BigInteger, nullable=False),
)

DERIVED = (taxonomy, description_types, individual_types, inseparable, answers)
CONTENT = tuple(table for table in metadata.sorted_tables if table is not kbs)
