"""backup, check and rebuild."""

import asyncio
import shutil
import sqlite3
from contextlib import closing
from itertools import pairwise

import pytest
from sqlalchemy import select
from typer.testing import CliRunner

from instancestore.commands.app import app
from protocol import messages as m
from protocol.errors import DatabaseError
from proxy.checking import Findings, check
from storage import schema
from storage.backup import back_up
from storage.database import Database
from tests.durability.first_schema import TOLD, restore
from tests.stores import opened

FARM = "urn:test:farm"


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    async def upgraded(db):
        await restore(db)
        async with opened(db) as kb:
            for iri in TOLD:
                async with kb.store.asking(iri):
                    pass

    asyncio.run(upgraded(db := tmp_path_factory.mktemp("original") / "store.db"))
    return db


@pytest.fixture
def db(original, tmp_path):
    return shutil.copy(original, tmp_path / "store.db")


def command(db, *arguments):
    result = CliRunner().invoke(app, [*arguments, "--db", str(db)], catch_exceptions=False)
    return result.exit_code, result.output


def execute(db, statement):
    with closing(sqlite3.connect(db)) as connection, connection:
        assert connection.execute(statement).rowcount != 0


async def administer(url, statement):
    async with Database.open(url) as database, database.write() as connection:
        await connection.exec_driver_sql(statement)


async def contents(db):
    async with Database.open(db) as database, database.read() as connection:
        tables = schema.metadata.sorted_tables
        return {each.name: set(await connection.execute(select(each))) for each in tables}


def test_check_reports_each_kb(db):
    status, output = command(db, "check", "--sample", "5")
    assert status == 1
    assert output.count("is sound") == len(TOLD) - 1
    assert "what is told of <nanny> cannot hold:\n    ClassAssertion(" in output
    assert command(db, "check", "absent")[0] == 1


def named(name, table="individuals"):
    return f"(SELECT id FROM {table} WHERE kb = 1 AND text LIKE '%{name}%')"


@pytest.mark.parametrize(
    ("statement", "finding"),
    [
        ("DROP INDEX edges_by_target", "index edges_by_target is missing"),
        ("DELETE FROM kbs WHERE iri IS NULL", "base of the snapshot urn:test:early is missing"),
        ("UPDATE settings SET kb = 99", "settings has rows of no KB"),
        ("DELETE FROM individuals WHERE text = 'yard'", "source that is not in individuals.id"),
        ("UPDATE individuals SET text = 'Ada' WHERE text = 'ada'", "does not match its hash"),
        ("UPDATE individuals SET linked = 0 WHERE text = 'ada'", "an unmarked edge"),
        ("UPDATE individuals SET touched = 0 WHERE text = 'cy'", "no time of change"),
        ("UPDATE data_values SET lexical = '31' WHERE lexical = '30'", "does not match its hash"),
        (f"DELETE FROM axioms_by_name WHERE name = {named('Adult', 'entities')}", "axioms_by_name"),
        ("DELETE FROM descriptions_by_conjunct", "descriptions_by_conjunct does not match"),
        ("INSERT INTO labels VALUES (1, 1, x'00', 1)", "labels does not match"),
        ("UPDATE axioms SET kind = 'annotation' WHERE kind = 'tbox'", "axioms have a kind"),
        ("UPDATE entities SET kind = 'Datatype' WHERE kind = 'Class'", "entities have a kind"),
        ("UPDATE individuals SET anonymous = 1 WHERE text = 'ada'", "individuals has a kind"),
        ("UPDATE kbs SET revision = 5", "beyond the KB's revision"),
        ("UPDATE kbs SET entangled = 1", "kbs.entangled"),
    ],
)
def test_damage_to_what_was_told_is_found(db, statement, finding):
    execute(db, statement)
    status, output = command(db, "check", FARM)
    assert status == 1 and finding in output and "restore a backup" in output


def test_a_damaged_page_is_found(db):
    content = db.read_bytes()
    with closing(sqlite3.connect(db)) as connection:
        ((page, size),) = connection.execute(
            "SELECT rootpage, page_size FROM sqlite_schema, pragma_page_size"
            " WHERE name = 'edges_by_property'"
        )
    db.write_bytes(content[: (page - 1) * size] + bytes(size) + content[page * size :])
    status, output = command(db, "check")
    assert status == 1 and "The database is damaged" in output


@pytest.mark.parametrize(
    ("iri", "statement", "finding"),
    [
        (FARM, "DELETE FROM taxonomy", "<Goat> should be stored under <Animal>"),
        (FARM, "DELETE FROM individual_types", "<g2> should be stored under <Animal>, <Goat>"),
        (
            FARM,
            f"UPDATE description_types SET type = {named('Adult', 'entities')}"
            f" WHERE type = {named('Brown', 'entities')}",
            "<pip> is wrongly stored under <Adult>",
        ),
        (FARM, "UPDATE description_types SET type = type + 9999", "type that is not in entities"),
        (FARM, "DELETE FROM completed", "links but no realisation"),
        (FARM, "UPDATE completions SET text = '['", "does not match its id"),
        (FARM, "UPDATE kbs SET refuted_revision = revision", "recorded as inconsistent"),
        ("urn:test:weekend", "DELETE FROM taxonomy", "<Weekend> should be stored under <Rest>"),
    ],
)
def test_wrong_derived_data_is_found(db, iri, statement, finding):
    execute(db, statement)
    status, output = command(db, "check", iri)
    assert status == 1 and finding in output and "rebuild" in output


def test_a_rebuild_trusts_nothing_that_was_derived(db):
    execute(db, "DELETE FROM taxonomy")
    execute(db, "DELETE FROM individual_types")
    execute(db, "UPDATE completions SET text = '['")
    execute(db, f"UPDATE OR REPLACE description_types SET type = {named('Adult', 'entities')}")
    execute(db, "UPDATE kbs SET refuted_revision = revision")
    assert command(db, "rebuild", FARM) == (0, f"{FARM} is rebuilt\n")
    assert command(db, "check", FARM) == (0, f"The database is intact\n{FARM} is sound\n")


async def test_a_component_too_large_for_a_job_is_checked_too(db, monkeypatch):
    monkeypatch.setattr("proxy.reasoning.audit._LARGEST_COMPONENT", 1)
    async with opened(db) as kb:
        assert await check(kb.store, FARM, sample=100, clashes=1) == Findings()
        execute(db, f"DELETE FROM description_types WHERE type = {named('Farmer', 'entities')}")
        findings = await check(kb.store, FARM, sample=100, clashes=1)
    assert "<bo> should be stored under <Farmer>" in findings.stale


async def test_backups_between_both_kinds_of_database(db, tmp_path, postgres_db):
    copies = [db, tmp_path / "first.db", postgres_db, tmp_path / "second.db"]
    right = await contents(db)
    for source, destination in pairwise(map(str, copies)):
        async with opened(source) as kb, kb.store.telling(FARM) as unfinished:
            await unfinished.tell([m.Clear()])
            await back_up(source, destination)
        assert await contents(destination) == right
        with pytest.raises(DatabaseError, match="overwrites nothing"):
            await back_up(source, destination)
    assert not list(tmp_path.glob("*.partial"))


async def test_a_restored_server_database_is_sound_and_takes_new_kbs(db, postgres_db):
    await back_up(str(db), url := postgres_db)
    await administer(url, "CREATE EXTENSION amcheck")
    async with opened(url) as kb:
        await kb.tell("ClassAssertion(:Cat :tom)")
        assert await kb.instances(":Cat") == {"tom"}
        assert await kb.store.faults() == []
        assert await check(kb.store, FARM, sample=100, clashes=1) == Findings()


async def test_postgresqls_indexes_are_checked_or_said_not_to_be(postgres_db):
    switch = "UPDATE pg_index SET indisready = {0}, indisvalid = {0} WHERE indexrelid = {1}".format
    async with opened(postgres_db) as kb:
        await administer(postgres_db, switch("false", "'edges_by_target'::regclass"))
        await kb.tell("ObjectPropertyAssertion(:r :x :y)")
        await administer(postgres_db, switch("true", "'edges_by_target'::regclass"))
    assert "its indexes need amcheck" in (await asyncio.to_thread(command, postgres_db, "check"))[1]
    await administer(postgres_db, "CREATE EXTENSION amcheck")
    status, output = await asyncio.to_thread(command, postgres_db, "check")
    assert status == 1 and "edges_by_target" in output


@pytest.mark.parametrize("arguments", [("check",), ("rebuild",), ("backup", "copy.db")])
def test_a_mistyped_database_is_not_created(tmp_path, monkeypatch, arguments):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(DatabaseError, match="there is no database typo"):
        command("typo", *arguments)
    assert list(tmp_path.iterdir()) == []
