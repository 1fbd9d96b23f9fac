"""The database in first-schema.sql, which the first release wrote, and what it was told."""

import sqlite3
from contextlib import closing
from pathlib import Path

from sqlalchemy import MetaData

from storage.database import Database
from storage.migrations import upgrade
from tests.terms import axioms

DUMP = Path(__file__).with_name("first-schema.sql").read_text()
FARM = axioms("""
    SubClassOf(:Goat :Animal) SubClassOf(:Hen :Animal) DisjointClasses(:Goat :Hen)
    SubObjectPropertyOf(:milks :keeps) TransitiveObjectProperty(:within)
    EquivalentClasses(:Farmer ObjectSomeValuesFrom(:keeps :Animal))
    SubClassOf(DataSomeValuesFrom(:age DatatypeRestriction(xsd:integer
        xsd:minInclusive "18"^^xsd:integer)) :Adult)
    FunctionalObjectProperty(:mother) Declaration(NamedIndividual(:stray))
    ClassAssertion(:Goat :nanny) ClassAssertion(ObjectIntersectionOf(:Hen :Brown) :pip)
    ClassAssertion(ObjectUnionOf(:Goat :Hen) :noise) ClassAssertion(:Goat :g1)
    ClassAssertion(ObjectComplementOf(ObjectComplementOf(:Hen)) :dot)
    ObjectPropertyAssertion(:milks :ada :nanny)
    ObjectPropertyAssertion(ObjectInverseOf(:keeps) :pip :bo)
    ObjectPropertyAssertion(:within :coop :yard) ObjectPropertyAssertion(:within :yard :farm)
    ObjectPropertyAssertion(:mother :kid :g1) ObjectPropertyAssertion(:mother :kid :g2)
    DifferentIndividuals(:ada :bo)
    DataPropertyAssertion(:age :ada "30"^^xsd:integer)
    DataPropertyAssertion(:age :cy "10"^^xsd:integer) DataPropertyAssertion(:nick :bo "x")
""")
WEEKEND = axioms("""
    EquivalentClasses(:Weekend ObjectOneOf(:sat :sun)) ClassAssertion(:Rest :sat)
    ClassAssertion(:Rest :sun) ClassAssertion(:Weekend :today)
""")
LATE = axioms("ClassAssertion(:Hen :late)")
OWN = axioms("ClassAssertion(:Hen :own) ObjectPropertyAssertion(:keeps :cy :own)")

TOLD = {
    "urn:test:farm": FARM + LATE,
    # Snapshots of the farm: one from before LATE, which reads a nameless copy, and one from after.
    "urn:test:early": FARM + OWN,
    "urn:test:attached": FARM + LATE,
    "urn:test:weekend": WEEKEND,
    # It lost FARM[0] after its last realisation.
    "urn:test:unrealised": FARM[1:],
    "urn:test:inconsistent": FARM + axioms("ClassAssertion(:Hen :nanny)"),
}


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
