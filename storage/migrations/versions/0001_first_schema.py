"""The first schema."""

from typing import Any

from alembic import op
from sqlalchemy import BigInteger, Boolean, Column, Integer, Text

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "kbs",
        Column("id", Integer, primary_key=True),
        Column("iri", Text, nullable=False, unique=True),
        _number("revision"),
        _number("tbox_revision"),
        _flag("entangled"),
        _number("basis"),
        _number("realised_revision"),
        _flag("consistent"),
        sqlite_autoincrement=True,
    )
    _table("prefixes", Column("name", Text, primary_key=True), _text("iri"))
    _interned("ontologies")
    for name in ("entities", "axioms"):
        _interned(name, _text("kind"))
        _index(name, "kind")
    _interned("conjuncts")
    _table("conjuncts_by_symbol", _key("symbol"), _key("conjunct"))
    _interned("descriptions")
    _table("descriptions_by_conjunct", _key("conjunct"), _key("description"))
    _interned("individuals", _number("description"), _flag("anonymous"), _flag("declared"))
    _index("individuals", "description")
    _table("linked", _key("individual"), _number("revision"))
    _index("linked", "revision")
    _table("edges", _key("source"), _key("property"), _key("target"))
    _index("edges", "target", "property")
    _table("links", _key("individual"), _key("axiom"))
    _table("taxonomy", _key("sub"), _key("sup"))
    for name in ("description_types", "individual_types"):
        _table(name, _key("type"), _key("subject"))
        _index(name, "subject")
    _table("inseparable", _key("description"))
    _table(
        "answers",
        _key("hash"),
        _text("question"),
        _number("revision"),
        _text("answer"),
        _number("stored_at"),
    )


def _table(name: str, *columns: Column[Any]) -> None:
    op.create_table(name, _key("kb"), *columns, sqlite_with_rowid=False)


def _interned(name: str, *columns: Column[Any]) -> None:
    _table(name, _key("id"), _number("hash"), _text("text"), *columns)
    _index(name, "hash")


def _index(table: str, *columns: str) -> None:
    op.create_index(f"{table}_by_{columns[0]}", table, ["kb", *columns])


def _key(name: str) -> Column[int]:
    return Column(name, BigInteger, primary_key=True, autoincrement=False)


def _number(name: str) -> Column[int]:
    return Column(name, BigInteger, nullable=False)


def _text(name: str) -> Column[str]:
    return Column(name, Text, nullable=False)


def _flag(name: str) -> Column[bool]:
    return Column(name, Boolean, nullable=False)
