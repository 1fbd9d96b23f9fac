"""The tables. They are the same for every ontology, and a change to them needs a migration.

Each KB has one counter. A new row takes the next number as its id, and the KB's revision is the
last number taken. So no id is used twice, and `id > r` finds what is newer than revision r.
"""

from typing import Any

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    Double,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
    text,
)

from storage.unestimated import KB_ID

metadata = MetaData()

# `storage.kbs.KB` says what the columns mean.
kbs = Table(
    "kbs",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("iri", Text, unique=True),
    *(
        Column(name, BigInteger, nullable=False)
        for name in (
            *("revision", "tbox_revision", "retracted_revision"),
            *("basis", "realised_revision", "refuted_revision"),
            *("fork", "used_at"),
        )
    ),
    Column("entangled", Boolean, nullable=False),
    Column("base", Integer),
    Column("borrowed", Text, nullable=False),
    sqlite_autoincrement=True,
)


def _key(name: str) -> Column[int]:
    return Column(name, BigInteger, primary_key=True, autoincrement=False)


def _table(name: str, *columns: Column[Any]) -> Table:
    kb = Column("kb", KB_ID, primary_key=True, autoincrement=False)
    return Table(name, metadata, kb, *columns, sqlite_with_rowid=False)


def _interned(name: str, *columns: Column[Any]) -> Table:
    """A table of distinct texts. They are found by hash, as a text may be too long to index."""
    table = _table(name, _key("id"), _number("hash"), _text("text"), *columns)
    _index(table, "hash")
    return table


def _index(table: Table, *columns: str, only: str | None = None) -> None:
    where = text(only) if only else None
    Index(
        f"{table.name}_by_{columns[-1] if only else columns[0]}",
        table.c.kb,
        *(table.c[name] for name in columns),
        sqlite_where=where,
        postgresql_where=where,
    )


def _types(name: str) -> Table:
    table = _table(name, _key("type"), _key("subject"))
    _index(table, "subject")
    return table


def _number(name: str) -> Column[int]:
    return Column(name, BigInteger, nullable=False)


def _text(name: str) -> Column[str]:
    return Column(name, Text, nullable=False)


def _flag(name: str) -> Column[bool]:
    return Column(name, Boolean, nullable=False)


# Told data: the truth.

prefixes = _table("prefixes", Column("name", Text, primary_key=True), _text("value"))
settings = _table("settings", Column("name", Text, primary_key=True), _text("value"))
ontologies = _interned("ontologies")
entities = _interned("entities", _text("kind"))
_index(entities, "kind")

# Every axiom that is not part of a description, an edge, a value or an individual's declaration.
axioms = _interned("axioms", _text("kind"))
_index(axioms, "kind")
conjuncts = _interned("conjuncts")
# A name is an entity or an individual.
axioms_by_name = _table("axioms_by_name", _key("name"), _key("term"))
conjuncts_by_name = _table("conjuncts_by_name", _key("name"), _key("term"))
# The axioms that are labels. `storage.labels` says what the columns mean.
labels = _table(
    "labels", _key("term"), Column("key", LargeBinary, nullable=False), _number("subject")
)
_index(labels, "key")
_index(labels, "subject", "key")
# The axioms and conjuncts that hold a nominal, a key or the universal role.
entangling = _table("entangling", _key("term"))

descriptions = _interned("descriptions")
descriptions_by_conjunct = _table("descriptions_by_conjunct", _key("conjunct"), _key("description"))
individuals = _interned(
    "individuals",
    _number("description"),
    _flag("anonymous"),
    _flag("declared"),
    # Whether an edge, another individual's assertion or the TBox names it: if not, it is role-free.
    _flag("linked"),
    # When it last changed, or 0 if it has never been linked or had a value.
    _number("touched"),
)
_index(individuals, "description")
_index(individuals, "touched", only="touched > 0")

# `inverted` marks an edge told through the inverse property, which is retracted separately.
edges = _table("edges", _key("source"), _key("property"), _key("target"), _key("inverted"))
_index(edges, "target", "property")
_index(edges, "property")
data_values = _table(
    "data_values",
    *(_key("source"), _key("property"), _key("spelling")),
    *(_text("lexical"), _number("datatype"), _text("language")),
    # `spelling` hashes the literal and `identity` its value. `number` is its nearest magnitude.
    _number("identity"),
    Column("number", Double),
)
_index(data_values, "property", "identity")
_index(data_values, "property", "number", only="number IS NOT NULL")

# Derived data: a cache that can always be rebuilt.

# The TBox axioms retracted since the last realisation.
retracted = _table("retracted", _key("id"), _text("text"))
taxonomy = _table("taxonomy", _key("sub"), _key("sup"))
inseparable = _table("inseparable", _key("description"))
# A completion is a told description with what values and edges add to it. Its id is negative.
completions = _table("completions", _key("id"), _text("text"))
completed = _table("completed", _key("individual"), _number("completion"))
_index(completed, "completion")
# The individuals whose component goes to the backend. `open`: role axioms may not give all pairs.
hard = _table("hard", _key("individual"), _flag("open"))
# The subject is a description or a completion.
description_types = _types("description_types")
individual_types = _types("individual_types")
answers = _table(
    "answers",
    *(_key("hash"), _text("question"), _number("revision"), _text("answer"), _number("stored_at")),
)

OF_INDIVIDUALS = (completed.c.individual, hard.c.individual, individual_types.c.subject)
DERIVED = (
    *(retracted, taxonomy, inseparable, completions, completed, hard),
    *(description_types, individual_types, answers),
)
CONTENT = tuple(table for table in metadata.sorted_tables if table is not kbs)
