"""Damage to the database as a whole: to its pages, its schema, or its list of KBs."""

from sqlalchemy import Connection, exists, inspect, select, text
from sqlalchemy.exc import DBAPIError

from storage import schema

_MOST_FAULTS = 20


def database_faults(connection: Connection) -> list[str]:
    """One line for each. Later kinds are looked for only if the earlier ones are absent."""
    return _schema_faults(connection) or _page_faults(connection) or _ownership_faults(connection)


def can_check_indexes(connection: Connection) -> bool:
    """Only an administrator can install PostgreSQL's amcheck, or allow its use."""
    if connection.dialect.name == "sqlite":
        return True
    function = "to_regprocedure('bt_index_check(regclass, boolean)')"
    return bool(connection.scalar(text(f"SELECT has_function_privilege({function}, 'execute')")))


def _schema_faults(connection: Connection) -> list[str]:
    inspector, faults = inspect(connection), []
    for table in schema.metadata.sorted_tables:
        if not inspector.has_table(table.name):
            faults.append(f"the table {table.name} is missing")
            continue
        present = {index["name"] for index in inspector.get_indexes(table.name)}
        faults += (f"the index {i.name} is missing" for i in table.indexes if i.name not in present)
    return faults


def _page_faults(connection: Connection) -> list[str]:
    try:
        if connection.dialect.name == "sqlite":
            found = connection.scalars(text(f"PRAGMA integrity_check({_MOST_FAULTS})"))
            return [line for each in found if each != "ok" for line in each.splitlines()]
        if can_check_indexes(connection):
            check = text(
                "SELECT bt_index_check(indexrelid, true) FROM pg_index "
                "WHERE indrelid = to_regclass(:table)"
            )
            for table in schema.metadata.tables:
                connection.execute(check, {"table": table})
    except DBAPIError as error:
        return [str(error.orig)]
    return []


def _ownership_faults(connection: Connection) -> list[str]:
    kbs, base = schema.kbs.c, schema.kbs.alias().c
    baseless = select(kbs.iri).where(kbs.base.is_not(None), ~exists().where(base.id == kbs.base))
    faults = [f"the base of the snapshot {iri} is missing" for iri in connection.scalars(baseless)]
    for table in schema.CONTENT:
        strays = select(table.c.kb).where(~exists().where(kbs.id == table.c.kb)).limit(1)
        faults += (f"{table.name} has rows of no KB" for _ in connection.scalars(strays))
    return faults
