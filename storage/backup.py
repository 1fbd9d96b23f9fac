"""Copying one state of a database in use to a new file or an empty PostgreSQL database."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import func, select
from sqlalchemy.ext.asyncio import AsyncConnection

from protocol.errors import DatabaseError
from storage import schema
from storage.copying import copy
from storage.database import Database, sqlite_path
from storage.kbs import PAGE


async def back_up(source: str, destination: str) -> str:
    """The copy appears whole or not at all. Gives its name."""
    path = sqlite_path(destination)
    if path is None:
        return await _copy_rows(source, destination)
    with _new_file(Path(path)) as draft:
        if sqlite_path(source) is None:
            await _copy_rows(source, str(draft))
        else:
            # As it is, so that a backup made before an upgrade is one of the old schema.
            async with Database.open_as_is(source, create=False) as old, old.read() as connection:
                await connection.rollback()  # The statement must be its own transaction.
                await connection.exec_driver_sql("VACUUM INTO ?", (str(draft),))
    return path


@contextmanager
def _new_file(path: Path) -> Iterator[Path]:
    _check_free(path)
    try:
        with TemporaryDirectory(".partial", f"{path.name}.", path.absolute().parent) as folder:
            yield (draft := Path(folder, "draft"))
            # SQLite does not say so if it cannot move its log into the file, as on a full disk.
            if (log := Path(f"{draft}-wal")).exists() and log.stat().st_size:
                raise DatabaseError("SQLite could not finish the file; is the disk full?")
            _flush(draft)
            _check_free(path)
            draft.rename(path)
        if os.name == "posix":
            _flush(path.absolute().parent)
    except OSError as error:
        raise DatabaseError(f"cannot write {path}: {error.strerror}") from None
    except DatabaseError as error:
        raise DatabaseError(f"{path} is not written: {error}") from None


def _check_free(path: Path) -> None:
    # A log left by an earlier file of this name would be applied to the new one.
    for each in (path, Path(f"{path}-wal")):
        if os.path.lexists(each):
            raise DatabaseError(f"{each} exists, and a backup overwrites nothing")


def _flush(path: Path) -> None:
    descriptor = os.open(path, os.O_RDONLY if path.is_dir() else os.O_RDWR)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


async def _copy_rows(source: str, destination: str) -> str:
    async with (
        Database.open(source, create=False) as old,
        Database.open(destination) as new,
        old.read() as reading,
        new.write(lock="backup") as writing,
    ):
        if await writing.scalar(select(func.count()).select_from(schema.kbs)):
            raise DatabaseError(f"{new.name} holds KBs, and a backup overwrites nothing")
        for table in schema.metadata.sorted_tables:
            async with reading.stream(select(table)) as result:
                async for page in result.partitions(PAGE):
                    rows = list(map(tuple, page))
                    if new.is_file:
                        insert = str(table.insert().compile(writing.sync_connection))
                        await writing.exec_driver_sql(insert, rows)
                    else:
                        await copy(writing, table.name, table.c.keys(), rows)
        if not new.is_file:
            await _prepare_for_use(writing)
    return new.name


async def _prepare_for_use(connection: AsyncConnection) -> None:
    sequence = func.pg_get_serial_sequence(schema.kbs.name, "id")
    await connection.execute(select(func.setval(sequence, func.max(schema.kbs.c.id))))
    await connection.exec_driver_sql(f"ANALYZE {', '.join(schema.metadata.tables)}")
