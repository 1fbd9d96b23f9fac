"""Fixed statistics for SQLite's planner.

Without any, it takes `kb = ?` for a narrow condition and scans a whole KB rather than use an index.
Measured ones would be stale all through the first large load.
"""

from sqlalchemy import Connection

from storage import schema

_ROWS = 10_000_000
# The rows that share a value of a column that comes first after `kb`. Ten, for any other.
_SHARING = {"id": 1, "hash": 1, "individual": 1, "property": 100_000, "kind": 100_000}


def describe_tables(connection: Connection) -> None:
    rows = []
    for table in schema.CONTENT:
        keys = {table.name: table.primary_key.columns}
        keys |= {str(index.name): index.columns for index in table.indexes}
        for name, columns in keys.items():
            _, first, *others = columns.keys()
            counts = [_ROWS, _ROWS, _SHARING.get(first, 10), *[1] * len(others)]
            rows.append((table.name, name, " ".join(map(str, counts))))
    connection.exec_driver_sql("ANALYZE sqlite_schema")
    connection.exec_driver_sql("DELETE FROM sqlite_stat1")
    connection.exec_driver_sql("INSERT INTO sqlite_stat1 VALUES (?, ?, ?)", rows)
    connection.exec_driver_sql("ANALYZE sqlite_schema")
