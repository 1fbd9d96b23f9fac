"""Alembic migrations. `versions/` holds one file for each schema version."""

from pathlib import Path

from sqlalchemy import Connection, column, inspect, select, table

from protocol.errors import DatabaseError

_FOLDER = Path(__file__).parent


def is_current(connection: Connection) -> bool:
    """Whether there is nothing to upgrade. Found without Alembic, which is slow to import."""
    if not inspect(connection).has_table("alembic_version"):
        return False
    version = connection.scalar(select(table("alembic_version", column("version_num"))))
    known = sorted(path.name[:4] for path in (_FOLDER / "versions").glob("[0-9]*.py"))
    if version is not None and version not in known:
        raise DatabaseError(
            f"the database has schema version {version}, which is unknown to this release: "
            "upgrade instancestore"
        )
    return bool(version == known[-1])


def upgrade(connection: Connection, version: str = "head") -> None:
    """Migrate within the caller's transaction."""
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(_FOLDER).replace("%", "%%"))
    command.upgrade(config, version)
