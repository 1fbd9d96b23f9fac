"""The few pieces of SQL that SQLite and PostgreSQL spell differently."""

import json
from collections.abc import Iterable
from functools import reduce
from typing import Any, Self

from sqlalchemy import (
    ARRAY,
    BigInteger,
    Boolean,
    ColumnElement,
    Dialect,
    FromClause,
    Insert,
    Join,
    Table,
    Text,
    TypeDecorator,
    literal,
    true,
)
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.compiler import SQLCompiler
from sqlalchemy.sql.functions import FunctionElement
from sqlalchemy.types import TypeEngine


def among(column: ColumnElement[int], values: Iterable[int]) -> ColumnElement[Any]:
    """`column IN values`, with the values as one parameter, so that there may be any number."""
    return _Among(column, literal(sorted(values), _Integers()))


def in_order(first: FromClause, *others: FromClause) -> FromClause:
    """The product of the tables. SQLite, which has no statistics on them, loops in this order."""
    return reduce(lambda outer, inner: _InOrder(outer, inner, true()), others, first)


def insert_new(dialect: Dialect, table: Table) -> Insert:
    """An INSERT that passes over rows whose key is taken."""
    if dialect.name == "sqlite":
        return sqlite.insert(table).on_conflict_do_nothing()
    return postgresql.insert(table).on_conflict_do_nothing()


def insert_rows(
    dialect: Dialect, table: Table, kb: int, count: int, ending: tuple[int, ...]
) -> str:
    """The same for `count` rows of positional parameters, which leave out `kb` and the `ending`.

    It is written by hand, being several times faster than what SQLAlchemy does with many rows.
    """
    cells = [str(int(kb)) if column.name == "kb" else "?" for column in table.c]
    cells[len(cells) - len(ending) :] = map(str, ending)
    rows = ",".join([f"({','.join(cells)})"] * count)
    columns = ",".join(map(dialect.identifier_preparer.format_column, table.c))
    if dialect.name == "sqlite":
        # Unlike ON CONFLICT, this cannot fail half-way, so SQLite keeps no journal to undo it.
        return f"INSERT OR IGNORE INTO {table.name} ({columns}) VALUES {rows}"
    rows = rows.replace("?", "${}").format(*range(1, rows.count("?") + 1))
    return f"INSERT INTO {table.name} ({columns}) VALUES {rows} ON CONFLICT DO NOTHING"


def insert_inverted(dialect: Dialect, table: Table, kb: int) -> str:
    """An INSERT of (member, key) for each member of each array in a JSON object, its parameter."""
    rows = f"SELECT {int(kb)}, CAST(member.value AS BIGINT), CAST(list.key AS BIGINT) FROM"
    if dialect.name == "sqlite":
        lists = "json_each(?) AS list, json_each(list.value) AS member"
        return f"INSERT OR IGNORE INTO {table.name} {rows} {lists} ORDER BY 2"
    lists = "json_each(CAST($1 AS TEXT)::json) AS list, json_array_elements_text(list.value) member"
    return f"INSERT INTO {table.name} {rows} {lists} ORDER BY 2 ON CONFLICT DO NOTHING"


class _Integers(TypeDecorator[list[int]]):
    impl = Text
    cache_ok = True

    def load_dialect_impl(self, dialect: Dialect) -> TypeEngine[Any]:
        return dialect.type_descriptor(Text() if dialect.name == "sqlite" else ARRAY(BigInteger))

    def process_bind_param(self, value: list[int] | None, dialect: Dialect) -> Any:
        return json.dumps(value) if dialect.name == "sqlite" else value


class _Among(FunctionElement[bool]):
    type = Boolean()
    inherit_cache = True

    @property
    def comparator(self) -> Any:
        # SQLAlchemy would keep it, in a cycle that holds all the values until it is collected.
        return self.type.comparator_factory(self)

    def self_group(self, against: Any = None) -> Self:
        # Keeps SQLAlchemy from appending "= 1", which hides the condition from SQLite's planner.
        return self


@compiles(_Among)
def _compile_among(element: _Among, compiler: SQLCompiler, **options: Any) -> str:
    column, values = (compiler.process(clause, **options) for clause in element.clauses)
    if compiler.dialect.name == "sqlite":
        return f"({column} IN (SELECT value FROM json_each({values})))"
    return f"({column} = ANY({values}))"


class JsonArray(FunctionElement[str]):
    """The aggregate of a column as JSON text, or NULL if there are no rows."""

    type = Text()
    inherit_cache = True


@compiles(JsonArray)
def _compile_json_array(element: JsonArray, compiler: SQLCompiler, **options: Any) -> str:
    column = compiler.process(element.clauses, **options)
    if compiler.dialect.name == "sqlite":
        return f"json_group_array({column})"
    return f"CAST(json_agg({column}) AS TEXT)"


class _InOrder(Join):
    inherit_cache = True


@compiles(_InOrder)
def _compile_in_order(element: _InOrder, compiler: SQLCompiler, **options: Any) -> str:
    options["asfrom"] = True
    return " CROSS JOIN ".join(
        compiler.process(side, **options) for side in (element.left, element.right)
    )
