"""A database that the first release wrote still gives right answers, and takes changes."""

import sqlite3
from contextlib import closing
from functools import cache
from pathlib import Path

from sqlalchemy import MetaData

from protocol import messages as m
from protocol.owl import terms as owl
from proxy.endpoint import Endpoint
from storage.database import Database
from storage.migrations import upgrade
from tests.differential.expectation import expected
from tests.differential.oracle import Oracle
from tests.durability.first_schema import FARM, TOLD
from tests.outside import program
from tests.stores import opened
from tests.terms import axioms, expression

DUMP = Path(__file__).with_name("first-schema.sql").read_text()
QUERIES = (":Animal", ":Farmer", ":Adult", ":Rest", "ObjectSomeValuesFrom(:keeps :Goat)")
ASKS = [
    *(m.Instances(expression(each)) for each in QUERIES),
    m.Fillers(owl.NamedIndividual("coop"), owl.ObjectProperty("within")),
    m.ClassKin(owl.Class("Goat"), m.Kin.ANCESTORS),
]


@cache
def right(*told):
    oracle = Oracle(told)
    return [expected(oracle, ask) for ask in ASKS] if oracle.allows() else None


async def restore(db):
    with closing(sqlite3.connect(db if isinstance(db, Path) else ":memory:")) as file:
        file.executescript(DUMP)
        if not isinstance(db, Path):
            async with Database.open_as_is(db, create=True) as server, server.write() as connection:
                await connection.run_sync(_fill, file)


def _fill(connection, file):
    upgrade(connection, "0001")
    (tables := MetaData()).reflect(connection)
    file.row_factory = sqlite3.Row
    for name, table in tables.tables.items():
        if name != "alembic_version":
            rows = file.execute(f"SELECT * FROM {name}")
            connection.execute(table.insert(), list(map(dict, rows)))
    connection.exec_driver_sql("SELECT setval('kbs_id_seq', max(id)) FROM kbs")


async def test_a_database_of_the_first_schema(any_db):
    program("FaCT++")
    await restore(any_db)
    async with opened(any_db) as kb:
        for kb.iri, told in TOLD.items():
            answers = await kb.ask_all(ASKS) if await kb.ask(m.IsConsistent()) else None
            assert answers == right(*told), kb.iri

        kb.iri = "urn:test:farm"
        profile = await Endpoint(kb.store).profile(kb.iri)
        assert (profile.prefixes, profile.settings) == ({"farm": f"{kb.iri}#"}, {"name": "Farm"})
        # What is told again must be recognised, or the retraction would leave a copy.
        added = axioms("ObjectPropertyAssertion(:milks :cy :g2) SubClassOf(:Adult :Animal)")
        await kb.tell(FARM + added)
        assert await kb.ask_all(ASKS) == right(*TOLD[kb.iri], *added)
        await kb.retract(TOLD[kb.iri] + added)
        assert await kb.ask(m.Signature(owl.NamedIndividual)) == set()

        kb.iri = "urn:test:attached"
        assert await kb.ask_all(ASKS) == right(*TOLD[kb.iri])
