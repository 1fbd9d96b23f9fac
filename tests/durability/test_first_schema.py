"""A database that the first release wrote still gives right answers, and takes changes."""

from functools import cache

from protocol import messages as m
from protocol.owl import terms as owl
from proxy.endpoint import Endpoint
from tests.differential.expectation import expected
from tests.differential.oracle import Oracle
from tests.durability.first_schema import FARM, TOLD, restore
from tests.outside import program
from tests.stores import opened
from tests.terms import axioms, expression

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
