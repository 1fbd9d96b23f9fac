"""The first schema."""

from typing import Any

from alembic import op
from sqlalchemy import BigInteger, Boolean, Column, Double, Integer, Text, text

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "kbs",
        Column("id", Integer, primary_key=True),
        Column("iri", Text, unique=True),
        *map(_number, ("revision", "tbox_revision", "retracted_revision")),
        *map(_number, ("basis", "realised_revision", "refuted_revision", "fork", "used_at")),
        _flag("entangled"),
        Column("base", Integer),
        _text("borrowed"),
        sqlite_autoincrement=True,
    )
    for name in ("prefixes", "settings"):
        _table(name, Column("name", Text, primary_key=True), _text("value"))
    for name in ("ontologies", "conjuncts", "descriptions"):
        _interned(name)
    for name in ("entities", "axioms"):
        _interned(name, _text("kind"))
        _index(name, "kind")
    for name in ("axioms_by_name", "conjuncts_by_name"):
        _table(name, _key("name"), _key("term"))
    _table("entangling", _key("term"))
    _table("descriptions_by_conjunct", _key("conjunct"), _key("description"))
    flags = map(_flag, ("anonymous", "declared", "linked"))
    _interned("individuals", _number("description"), *flags, _number("touched"))
    _index("individuals", "description")
    _index("individuals", "touched", only="touched > 0")
    _table("edges", *map(_key, ("source", "property", "target", "inverted")))
    _index("edges", "target", "property")
    _index("edges", "property")
    _table(
        "data_values",
        *map(_key, ("source", "property", "spelling")),
        *(_text("lexical"), _number("datatype"), _text("language")),
        *(_number("identity"), Column("number", Double)),
    )
    _index("data_values", "property", "identity")
    _index("data_values", "property", "number", only="number IS NOT NULL")

    for name in ("retracted", "completions"):
        _table(name, _key("id"), _text("text"))
    _table("taxonomy", _key("sub"), _key("sup"))
    _table("inseparable", _key("description"))
    _table("completed", _key("individual"), _number("completion"))
    _index("completed", "completion")
    _table("hard", _key("individual"), _flag("open"))
    for name in ("description_types", "individual_types"):
        _table(name, _key("type"), _key("subject"))
        _index(name, "subject")
    _table(
        "answers",
        *(_key("hash"), _text("question"), _number("revision")),
        *(_text("answer"), _number("stored_at")),
    )


def _table(name: str, *columns: Column[Any]) -> None:
    op.create_table(name, _key("kb"), *columns, sqlite_with_rowid=False)


def _interned(name: str, *columns: Column[Any]) -> None:
    _table(name, _key("id"), _number("hash"), _text("text"), *columns)
    _index(name, "hash")


def _index(table: str, *columns: str, only: str | None = None) -> None:
    name, where = f"{table}_by_{columns[-1] if only else columns[0]}", text(only) if only else None
    op.create_index(name, table, ["kb", *columns], sqlite_where=where, postgresql_where=where)


def _key(name: str) -> Column[int]:
    return Column(name, BigInteger, primary_key=True, autoincrement=False)


def _number(name: str) -> Column[int]:
    return Column(name, BigInteger, nullable=False)


def _text(name: str) -> Column[str]:
    return Column(name, Text, nullable=False)


def _flag(name: str) -> Column[bool]:
    return Column(name, Boolean, nullable=False)
